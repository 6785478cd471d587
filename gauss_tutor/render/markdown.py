"""Lessons as Markdown for GitHub, Obsidian and Jupyter.

GitHub reads a formula as Markdown before it reads it as TeX. So the TeX here has nothing that Markdown would
change: no backslash before punctuation, no star, no square or angle bracket, and no line break.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from gauss_tutor import formula as f
from gauss_tutor.formula import Mark, Math
from gauss_tutor.lesson.blocks import Block, Formula, Formulas, Lesson, PageBreak, Paragraph, Section, Table, Text, Tone
from gauss_tutor.lesson.language import speaking
from gauss_tutor.render import harmless
from gauss_tutor.render.breaking import LINE, is_kind, pieces
from gauss_tutor.render.measure import has_grid, width
from gauss_tutor.render.tex import Tex

ROOM = 40  # ems in a line, since none of the three readers wraps a formula
PAGE_BREAK = '<div style="break-after: page"></div>\n\n---'
# No way of escaping these inside \text works in all three readers, so their full-width forms stand in.
_LOOK_ALIKES = {ord(character): ord(character) + 0xFEE0 for character in "\\{}$%#&_^~*`<>[]|"}
# Jupyter and GitHub look for mathematics again in the finished page, but never across the edge of an element.
_ENTITIES = {"$": r"<span>\$</span>", "\\": "<span>&#92;</span>", "<": "&lt;", ">": "&gt;", "&": "&amp;"}


def render(lesson: Lesson, fragment: bool) -> str:
    with speaking(lesson.language):
        title = [f"# {_text((lesson.title,))}"] if lesson.shows_title or not fragment else []
        return "\n\n".join(filter(None, [*title, *_blocks(lesson.blocks, 2)])) + "\n"


class _Math(Tex):
    row_end = r" \cr "

    def words(self, text: str, italic: bool = False) -> str:
        return (r"\textit{" if italic else r"\text{") + harmless(text).translate(_LOOK_ALIKES) + "}"

    def marked(self, entry: str, mark: Mark) -> str:
        if mark == "pivot":
            return r"\boxed{" + entry.replace(r"\frac", r"\tfrac") + "}"
        return rf"\underline{{\underline{{\boldsymbol{{{entry}}}}}}}" if mark == "wrong" else entry

    def arrow(self, labels: Sequence[str], sign: str) -> str:
        return rf" \overset{{{self.array('l', labels)}}}{{{sign}}} " if labels else f" {sign} "

    def system(self, rows: Sequence[Sequence[Math]]) -> str:
        """`alignedat` is the one table with no space between columns. They go right, left, right, left."""

        def line(row: Sequence[Math]) -> str:
            cells = [f"{{}}{self.spell(x)}{{}}" if is_kind(x, "operator", "relation") else self.spell(x) for x in row]
            return " & ".join(cells)

        count = (len(rows[0]) + 1) // 2
        return rf"\begin{{alignedat}}{{{count}}} {self.row_end.join(map(line, rows))} \end{{alignedat}}"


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
            case Table(rows):  # a cell of a Markdown table cannot hold a displayed formula
                for label, inner in rows:
                    yield from _paragraph(label, True)
                    yield from _blocks(inner, level + 1)
            case PageBreak():
                yield PAGE_BREAK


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
    for is_words, run in groupby(text, lambda part: isinstance(part, str)):
        parts = list(run)
        if is_words:
            words = _escaped("".join(part for part in parts if isinstance(part, str)), bold)
            written += " " * (written.endswith("$") and words[:1].isalnum()) + words
        elif spelt := _MATH.spell(f.seq(*(part for part in parts if not isinstance(part, str)))):
            # A formula is seen only after a space or a bracket, and only with no space inside its dollars.
            written += " " * (written[-1:] not in " (") + f"${_trimmed(spelt)}$"
    return written.strip()


def _escaped(text: str, bold: bool) -> str:
    def escape(plain: str) -> str:
        special = r"[$\\<>&`*_\[\]#|~^]|%(?=%)|=(?==)|(?<=%)%|(?<==)="
        return re.sub(special, lambda found: _ENTITIES.get(found[0], "\\" + found[0]), plain).replace("  ", " &ensp;")

    # Stars count only where they touch a letter or a digit.
    parts = re.fullmatch(r"([\W_]*)(.*[^\W_])(.*)", text := harmless(text)) if bold else None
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
            yield "$$\n" + "{}" * (line[0] in "+-") + line + "\n$$"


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
            line += r" \qquad " * bool(gap) + " " + (_MATH.spell(body) if line else _MATH.piece(body))
            used += gap + width(body)
    yield heading, line
