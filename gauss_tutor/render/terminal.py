"""Lessons as lines of characters. Colour only repeats what the characters say."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice, pairwise, takewhile
from operator import itemgetter
from typing import TYPE_CHECKING

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Block, Formula, Formulas, Lesson, Paragraph, Section, Table, Text
from gauss_tutor.render import harmless
from gauss_tutor.render.boxes import BLANK, Box, Line, Run, beside, flow, length, padded, stacked, word
from gauss_tutor.render.characters import Speller
from gauss_tutor.render.grids import GridDrawer, equations_of

if TYPE_CHECKING:
    from rich.segment import Segments

STYLES = {
    "heading": "bold",
    "answer": "bold",
    "good": "green",
    "bad": "bold red",
    "warning": "yellow",
    "operation": "cyan",
    "label": "dim",
    "pivot": "bold magenta",
    "changed": "cyan",
    "zero": "bold green",
    "wrong": "bold red",
}
NARROWEST = 20
ROOM_TO_INDENT = 8
BATCH = 1000  # lines that are joined at a time
SPREAD = 4  # spaces between short formulas


def lines_of(lesson: Lesson, width: int, ascii: bool = False) -> Iterator[Line]:
    """Each block is drawn when its lines are wanted, so a long lesson is never held in pieces."""
    page = _Page(ascii)
    width = max(width, NARROWEST)
    title = [*page.paragraph((lesson.title,), "heading", width), BLANK] if lesson.shows_title else []
    return chain(title, chain.from_iterable(page.spaced(lesson.blocks, width)))


def as_text(lines: Iterable[Line]) -> str:
    text = ""
    for batch in in_batches(lines):
        text += batch  # it grows in place, where `join` would hold the whole text twice
    return text


def in_batches(lines: Iterable[Line]) -> Iterator[str]:
    rest, text = iter(lines), itemgetter(0)
    while batch := ["".join(map(text, line)).rstrip() for line in islice(rest, BATCH)]:
        yield "\n".join(batch) + "\n"


def as_segments(lines: Iterable[Line]) -> "Segments":
    """For a rich console. Segments are printed as they are: no markup is read, and nothing is wrapped."""
    from rich.segment import Segment, Segments
    from rich.style import Style

    styles = {name: Style.parse(style) for name, style in STYLES.items()}
    stretches = groupby(chain.from_iterable(map(_ended, lines)), itemgetter(1))
    return Segments([Segment("".join(map(itemgetter(0), pieces)), styles.get(style)) for style, pieces in stretches])


def _ended(line: Line) -> Line:
    """With a line break in place of the spaces at its end."""
    for end in reversed(range(len(line))):
        text, style = line[end]
        if text := text.rstrip():
            return (*line[:end], (text, style), ("\n", ""))
    return (("\n", ""),)


def _indented(lines: list[Line], depth: int) -> list[Line]:
    margin = ((" " * depth, ""),)
    return [margin + line for line in lines] if depth else lines


def _listed(node: Math) -> list[Math]:
    """The items of a list, each with its comma."""
    if not isinstance(node, f.Seq):
        return [node]
    ends = [k + 1 for k, item in enumerate(node.items[:-1]) if isinstance(item, f.Atom) and item.kind == "comma"]
    return [f.Seq(node.items[start:end]) for start, end in pairwise([0, *ends, len(node.items)])]


def _sides(node: Math) -> list[Math]:
    """The sides of an equation or the links of a chain, each with the sign before it."""
    if not isinstance(node, f.Seq):
        return [node]
    signs = (isinstance(item, f.Arrow) or (isinstance(item, f.Atom) and item.kind == "relation") for item in node.items)
    starts = [k for k, is_sign in enumerate(signs) if is_sign and k]
    return [f.Seq(node.items[start:end]) for start, end in pairwise([0, *starts, len(node.items)])]


def _is_flat(node: Math) -> bool:
    """Whether a formula is one line high."""
    return all(map(_is_flat, node.items)) if isinstance(node, f.Seq) else not isinstance(node, (f.Grid, f.Arrow))


def _welded(runs: Sequence[Run]) -> Run:
    return Run([box for run in runs for box in (word(" " * run.gap), *run.boxes)])


class _Page:
    def __init__(self, ascii: bool) -> None:
        self.speller = Speller(ascii)
        self.grids = GridDrawer(self.speller)

    def blocks(self, blocks: Sequence[Block], width: int, indent: int = 0) -> list[Line]:
        return list(chain.from_iterable(self.spaced(blocks, width, indent)))

    def spaced(self, blocks: Sequence[Block], width: int, indent: int = 0) -> Iterator[list[Line]]:
        """The lines of each block, after the blank line that sets it off."""
        previous: Block | None = None
        for block in blocks:
            if drawn := self.block(block, width, indent):
                is_tight = (
                    isinstance(block, Paragraph) and isinstance(previous, Paragraph) and block.tone == previous.tone
                )
                yield drawn if is_tight or previous is None else [BLANK, *drawn]
                previous = block

    def block(self, block: Block, width: int, indent: int) -> list[Line]:
        match block:
            case Paragraph(text, tone):
                return self.paragraph(text, tone, width)
            case Formula(body, tone):
                return _indented(self.formula(body, tone, width - indent), indent)
            case Formulas():
                return _indented(self.formulas(block, width - indent), indent)
            case Section(heading, blocks, is_step, tone):
                inner = self.blocks(blocks, width, 2 * is_step)
                gap: list[Line] = [] if not blocks or isinstance(blocks[0], Paragraph) else [BLANK]
                return self.paragraph(heading, "heading" if tone == "plain" else tone, width) + gap + inner
            case Table():
                return self.table(block, width)
        return []  # pictures and page breaks are for other formats

    def paragraph(self, text: Text, style: str, width: int) -> list[Line]:
        return flow(self.prose(text, style, width), width)

    def prose(self, text: Text, style: str, width: int) -> list[Run]:
        runs: list[Run] = []
        gap = 0
        for part in text:
            for piece in re.findall(r" +|[^ ]+", harmless(part)) if isinstance(part, str) else [part]:
                if isinstance(piece, str) and piece.isspace():
                    gap += len(piece)
                    continue
                first, *rest = (
                    [Run([word(piece, style)])] if isinstance(piece, str) else self.whole(piece, style, width)
                )
                if runs and not gap and runs[-1].width + first.width <= width:
                    runs[-1].boxes.extend(first.boxes)
                else:
                    runs.append(first._replace(gap=gap))
                runs += rest
                gap = 0
        return runs

    def formula(self, body: Math, style: str, width: int) -> list[Line]:
        if isinstance(body, f.Grid) and self.is_wide_system(body, width):
            return [line for equation in equations_of(body) for line in self.formula(equation, style, width)]
        runs = self.runs(body, style, width)
        is_named = (
            len(runs) > 1
            and not _listed(body)[1:]
            and all(len(box.lines) == 1 for box in runs[0].boxes)
            and runs[0].width < 12
        )
        return flow(runs, width, runs[0].width + 1 if is_named else 2)

    def is_wide_system(self, node: Math, width: int) -> bool:
        return isinstance(node, f.Grid) and node.fence == "{" and not self.grids.draw(node, width)

    def formulas(self, block: Formulas, width: int) -> list[Line]:
        """Side by side after the lead if each fits there, and else under it."""
        lead = self.prose(block.lead, block.tone, width)
        indent = sum(run.gap + run.width for run in lead) + 1 if lead else 0
        indent = indent if indent < width // 4 else 2
        runs = list(takewhile(bool, (self.unbroken(item, block.tone, width - indent) for item in block.items)))
        if len(runs) == len(block.items):
            spread = (run._replace(gap=SPREAD if k else 1) for k, run in enumerate(filter(None, runs)))
            return flow([*lead, *spread], width, indent)
        indent = 2 * bool(lead)
        return flow(lead, width) + _indented(self.one_under_another(block, width - indent), indent)

    def one_under_another(self, block: Formulas, width: int) -> list[Line]:
        lines: list[Line] = []
        for item in block.items:
            lines += [BLANK] * (bool(lines) and not block.lead) + self.formula(item, block.tone, width)
        return lines

    def unbroken(self, node: Math, style: str, width: int) -> Run | None:
        parts = [] if self.is_wide_system(node, width) else self.whole(node, style, width)
        return parts[0] if len(parts) == 1 else None

    def table(self, table: Table, width: int) -> list[Line]:
        labels = [self.paragraph(label, "heading", width) for label, _blocks in table.rows]
        margin = max(length(line) for label in labels for line in label) + 3
        rows: list[list[Line]] = []
        for label, (_text, blocks) in zip(labels, table.rows):
            inner = self.blocks(blocks, width - margin) if margin <= width // 2 else None
            if inner is None or any(margin + length(line) > width for line in inner):
                drawn = label + _indented(self.blocks(blocks, width - SPREAD), SPREAD)
            else:
                left = stacked([*label[:-1], padded(label[-1], margin)])
                drawn = beside([left, stacked(inner or [BLANK])]).lines
            rows.append(drawn)
        is_tight = all(len(drawn) == 1 for drawn in rows)
        lines: list[Line] = []
        for drawn, (_text, blocks) in zip(rows, table.rows):
            lines += [BLANK] * (bool(lines) and not is_tight and (len(drawn) > 1 or bool(blocks))) + drawn
        return lines

    def whole(self, node: Math, style: str, width: int) -> list[Run]:
        """A formula as one run, if it fits on a line."""
        if _is_flat(node) and len(spelt := self.speller.spell(node).strip()) <= width:
            return [Run([word(spelt, style)])]
        runs = self.pieced(node, style, width)
        if sum(run.gap + run.width for run in runs) > width:
            return self.runs(node, style, width)
        return [_welded(runs)]

    def runs(self, node: Math, style: str, width: int) -> list[Run]:
        """A list such as x = 1, y = 2 breaks between its items rather than inside one."""
        items = _listed(node)
        if len(items) == 1:
            return self.by_sides(node, style, width)
        runs: list[Run] = []
        for item in items:
            first, *rest = self.whole(item, style, width)
            runs += [first._replace(gap=int(bool(runs))), *rest]
        return runs

    def by_sides(self, node: Math, style: str, width: int) -> list[Run]:
        """An equation breaks at = rather than inside a side."""
        runs: list[Run] = []
        for side in _sides(node):
            parts = self.pieced(side, style, width)
            if parts[1:] and sum(run.gap + run.width for run in parts) <= width - ROOM_TO_INDENT:
                parts = [_welded(parts)]
            runs += [parts[0]._replace(gap=int(bool(runs))), *parts[1:]]
        return runs

    def pieced(self, node: Math, style: str, width: int) -> list[Run]:
        """Break before a sign, so that each new line starts with the sign that joins it on."""
        runs = [Run([])]
        for piece, gap in self.pieces(node, style, width):
            last = runs[-1]
            if gap is None and (last.width + piece.width <= width or not last.boxes):
                last.boxes.append(piece)
            elif last.boxes:
                runs.append(Run([piece], gap or 0))
            else:
                last.boxes.append(piece)
        return runs

    def pieces(self, node: Math, style: str, width: int) -> Iterator[tuple[Box, int | None]]:
        """Each box with the spaces before it where a line may break there, and else None."""
        follows_comma = False
        for item in self.items(node, width):
            gap = 1 if follows_comma else None
            follows_comma = isinstance(item, f.Atom) and item.kind == "comma"
            match item:
                case f.Grid():
                    yield self.grids.draw(item, width) or stacked(self.formula(item, style, width)), gap
                case f.Arrow():
                    yield self.arrow(item, width), 1
                case f.Atom("operator" | "relation", sign):
                    yield word(self.speller.sign(sign) + " ", style), 1
                case f.Atom("comma", sign):
                    yield word(sign, style), None
                case f.Atom("word", words) if len(words) > NARROWEST:
                    yield from ((word(part, style), 1 if k else gap) for k, part in enumerate(harmless(words).split()))
                case _:
                    yield word(self.speller.spell(item), style), gap

    def items(self, node: Math, width: int) -> Iterator[Math]:
        """Open up sequences, and the brackets that are too long for a line."""
        if isinstance(node, f.Seq):
            for item in self.speller.separated(node.items):
                yield from self.items(item, width)
        elif isinstance(node, f.Frac) and len(self.speller.spell(node)) > width - ROOM_TO_INDENT:
            yield from [node] if all(isinstance(part, f.Atom) for part in node) else self.items(f.slashed(node), width)
        elif isinstance(node, f.Fenced) and len(self.speller.spell(node)) > width - ROOM_TO_INDENT:
            yield from (f.Atom("symbol", node.left), *self.items(node.body, width), f.Atom("symbol", node.right))
        else:
            yield node

    def arrow(self, arrow: f.Arrow, width: int) -> Box:
        labels: list[Line] = []
        for label in arrow.labels:
            spelt = self.speller.spell(label)
            labels += [((spelt, "operation"),)] if len(spelt) < width else self.formula(label, "operation", width - 1)
        sign = self.speller.sign(arrow.sign)
        size = max([len(sign), *map(length, labels)])
        lines = [*labels, ((" " * (size // 2) + sign, ""),)]
        return Box([padded(line, size + 1) for line in lines], size + 1, len(labels), sinks=True)
