"""Lessons as Markdown for GitHub, Obsidian and Jupyter.

GitHub reads a formula as Markdown before it reads it as TeX. So the TeX here has nothing that Markdown would
change: no backslash before punctuation, no star, no square or angle bracket, and no line break. GitHub also
stops typesetting a page after 2,000 opening braces, so they are used sparingly.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Mark, Math
from gauss_tutor.lesson.blocks import (
    Block,
    Formula,
    Formulas,
    Lesson,
    Listing,
    PageBreak,
    Paragraph,
    Section,
    Text,
    Tone,
)
from gauss_tutor.lesson.language import speaking
from gauss_tutor.render import harmless
from gauss_tutor.render.breaking import LINE, items_of, pieces
from gauss_tutor.render.measure import has_grid, width
from gauss_tutor.render.tex import Tex

ROOM = 34  # ems in a line, since none of the three readers wraps a formula
PAGE_BREAK = '<div style="break-after: page"></div>\n\n---'
# No way of escaping these inside \text works in all three readers, so their full-width forms stand in.
_LOOK_ALIKES = {ord(character): ord(character) + 0xFEE0 for character in "\\{}$%#&_^~*`<>[]|"}
# Jupyter and GitHub look for mathematics again in the finished page, but never across the edge of an element.
_ENTITIES = {"$": r"<span>\$</span>", "\\": "<span>&#92;</span>", "<": "&lt;", ">": "&gt;", "&": "&amp;"}
_SPACING = {"operator": " {} ", "relation": " {} ", "comma": "{} "}


def render(lesson: Lesson, fragment: bool) -> str:
    with speaking(lesson.language):
        title = [f"# {_text((lesson.title,))}"] if lesson.shows_title or not fragment else []
        return "\n\n".join(filter(None, [*title, *_blocks(lesson.blocks, 2)])) + "\n"


class _Math(Tex):
    """TeX for Markdown. The names of rows are left out: lining them up takes a phantom, which GitHub refuses."""

    def words(self, text: str, italic: bool = False) -> str:
        return (r"\textit{" if italic else r"\text{") + harmless(text).translate(_LOOK_ALIKES) + "}"

    def fraction(self, top: str, bottom: str) -> str:
        if re.fullmatch("[0-9]/[0-9]", f"{top}/{bottom}"):
            return rf"\frac {top}{bottom} "
        return rf"{{{top} \over {bottom}}}"

    def marked(self, entry: str, mark: Mark) -> str:
        if mark == "pivot":
            return r"\boxed{" + r"\textstyle " * (r"\frac" in entry or r"\over" in entry) + entry + "}"
        return rf"{{\color{{red}} \underline{{\underline{{{entry}}}}}}}" if mark == "wrong" else entry

    def arrow(self, labels: Sequence[str], sign: str) -> str:
        if not labels:
            return f" {sign} "
        above = rf"\textstyle {labels[0]}" if len(labels) == 1 else _table("array", "l", labels)
        return rf"\ \overset{{{above}}}{sign}\ "

    def system(self, rows: Sequence[str], count: int) -> str:
        """`alignedat` is the one table with no space between columns. They go right, left, right, left."""
        return _table("alignedat", str((count + 1) // 2), rows)

    def matrix(self, grid: Grid) -> str:
        """The bar is a column of strokes. GitHub leaves drawing to the browser, and Chrome draws no lines in arrays."""
        rows = self.entries(grid)
        for row in rows if grid.bar else ():
            row.insert(grid.bar or 0, r"\big\vert")
        lines = [r"\hline " * (i == grid.rule) + " & ".join(row) for i, row in enumerate(rows)]
        return _table("array", "r" * max(map(len, rows), default=1), lines)


def _table(environment: str, columns: str, rows: Iterable[str]) -> str:
    return rf"\begin{{{environment}}}{{{columns}}} " + r" \cr ".join(rows) + rf" \end{{{environment}}}"


_MATH = _Math()


def _blocks(blocks: Sequence[Block], level: int) -> Iterator[str]:
    for block in blocks:
        match block:
            case Paragraph(text, tone):
                yield from _paragraph(text, tone in ("answer", "bad"))
            case Formula(body, tone):
                yield from _displays([body], tone)
            case Formulas(items, lead, tone):
                yield from _paragraph(lead, tone == "answer")
                yield from _displays(items, tone)
            case Section(heading, inner, is_step):
                yield f"{'#' * min(max(level, 2 + is_step), 6)} {_text(heading)}"
                yield from _blocks(inner, level + 1)
            case Listing(rows):  # a cell of a Markdown table cannot hold a displayed formula
                for label, inner in rows:
                    yield from _row(label, inner, level + 1)
            case PageBreak():
                yield PAGE_BREAK


def _row(label: Text, blocks: Sequence[Block], level: int) -> Iterator[str]:
    """One row of a listing. If it starts with a sentence, that follows the label on the same line."""
    parts = list(filter(None, _paragraph(label, True)))
    rest = list(filter(None, _blocks(blocks, level)))
    if parts and rest and isinstance(blocks[0], Paragraph) and "\n" not in parts[-1] + rest[0]:
        parts[-1] += " " + rest.pop(0)
    yield from parts + rest


def _paragraph(text: Text, bold: bool) -> Iterator[str]:
    """A matrix or a very long formula interrupts its sentence, and is displayed."""
    for is_large, run in groupby(text, lambda x: not isinstance(x, str) and (has_grid(x) or width(x) > LINE)):
        if is_large:
            yield from _displays([part for part in run if not isinstance(part, str)], "plain")
        else:
            # These would start a list, or underline the line above.
            yield re.sub(r"^(\d+(?=[.)])|(?=[-+=]))", r"\1\\", _text(tuple(run), bold))


def _text(text: Text, bold: bool = False) -> str:
    written = ""
    for is_words, run in groupby(map(_simplest, text), lambda part: isinstance(part, str)):
        parts = list(run)
        if is_words:
            words = _escaped("".join(part for part in parts if isinstance(part, str)), bold)
            written += " " * (written.endswith("$") and words[:1].isalnum()) + words
        elif spelt := _MATH.spell(f.seq(*(part for part in parts if not isinstance(part, str)))):
            # A formula is seen only after a space or a bracket, and only with no space inside its dollars.
            written += " " * (written[-1:] not in " (") + f"${_trimmed(spelt)}$"
    return written.strip()


def _simplest(part: str | Math) -> str | Math:
    """A formula as plain text if it needs no typesetting, as a number or II − 3·I. Otherwise the formula itself."""
    if isinstance(part, str):
        return part
    atoms = [item for item in items_of(part) if isinstance(item, f.Atom) and item.kind not in ("letter", "times")]
    if len(atoms) < len(items_of(part)):
        return part
    return "".join(_SPACING.get(kind, "{}").format(text) for kind, text in atoms)


def _escaped(text: str, bold: bool) -> str:
    def escape(plain: str) -> str:
        special = r"[$\\<>&`*_\[\]#|~^]|%(?=%)|=(?==)|(?<=%)%|(?<==)="
        return re.sub(special, lambda found: _ENTITIES.get(found[0], "\\" + found[0]), plain).replace("  ", " &ensp;")

    text = harmless(text)
    # Stars count only where they touch a letter or a digit.
    parts = re.fullmatch(r"([\W_]*)(.*[^\W_])(.*)", text) if bold else None
    return f"{escape(parts[1])}**{escape(parts[2])}**{escape(parts[3])}" if parts else escape(text)


def _trimmed(tex: str) -> str:
    tex = re.sub(" +", " ", tex).strip()
    return tex + " {}" if tex.endswith("\\") else tex


def _displays(items: Iterable[Math], tone: Tone) -> Iterator[str]:
    for caption, line in _lines(items):
        if caption:
            yield f"{_escaped(caption, False)}:"
        if line := _trimmed(line):
            line = rf"\boxed{{{line}}}" if tone == "answer" else line
            yield f"$$\n{line}\n$$"


def _lines(items: Iterable[Math]) -> Iterator[tuple[str | None, str]]:
    """Each line with the caption over it. A formula that fits on a line is not broken."""
    heading, line, used = None, "", 0.0
    for item in items:
        for k, (body, caption) in enumerate(pieces(item)):
            gap = 0 if k or not line else 2
            if line and (caption is not None or used + gap + width(body if k else item) > ROOM):
                yield heading, line
                heading, line, used, gap = None, "", 0, 0
            heading = heading or caption
            spelt = _MATH.spell(body) if line else _MATH.piece(body)
            # A bare minus would start a list, or after another formula look like a subtraction.
            line += r" \qquad " * bool(gap) + " " + re.sub("^-", "{-}", spelt)
            used += gap + width(body)
    yield heading, line
