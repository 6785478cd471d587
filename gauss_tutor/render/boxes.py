"""Rectangles of styled characters, and how they flow into lines. Nothing here ever cuts one."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

Line = list[tuple[str, str]]  # pieces of text, each with the name of a style
LONG_PIECE = 200  # to join such a piece to its neighbours would copy more than it saves


class Box(NamedTuple):
    """All lines are `width` long. Boxes side by side meet at their `baseline`."""

    lines: list[Line]
    width: int
    baseline: int = 0
    sinks: bool = False  # it aims at its neighbours' middle, and goes lower so as not to stand out above them


def length(line: Line) -> int:
    return sum(len(text) for text, _style in line)


def word(text: str, style: str = "") -> Box:
    return Box([[(text, style)]], len(text))


def stacked(lines: Sequence[Line], baseline: int = 0) -> Box:
    width = max(map(length, lines), default=0)
    return Box([[*line, (" " * (width - length(line)), "")] for line in lines], width, baseline)


def piled(boxes: Sequence[Box]) -> Box:
    width = max(box.width for box in boxes)
    return Box([[*line, (" " * (width - box.width), "")] for box in boxes for line in box.lines], width)


def beside(boxes: Sequence[Box]) -> Box:
    if len(boxes) == 1:
        return boxes[0]
    firm = [box for box in boxes if not box.sinks and len(box.lines) > 1]
    baseline = max((box.baseline for box in firm or boxes), default=0)
    middle = max((len(box.lines) // 2 for box in firm), default=baseline)
    tops = [max(0, (middle if box.sinks else baseline) - box.baseline) for box in boxes]
    height = max((top + len(box.lines) for top, box in zip(tops, boxes)), default=1)
    lines: list[Line] = [[] for _ in range(height)]
    for top, box in zip(tops, boxes):
        for y, line in enumerate(lines):
            line += box.lines[y - top] if 0 <= y - top < len(box.lines) else [(" " * box.width, "")]
    return Box(lines, sum(box.width for box in boxes), baseline)


class Run(NamedTuple):
    """Boxes that stay on one line, and the spaces before them unless they start it."""

    boxes: list[Box]
    gap: int = 0

    @property
    def width(self) -> int:
        return sum(box.width for box in self.boxes)


def flow(runs: Iterable[Run], width: int, indent: int = 0) -> list[Line]:
    """Fill lines with runs. Lines after the first are indented where there is room."""
    rows = list(_rows(runs, width, indent))
    lines: list[Line] = []
    for k, row in enumerate(rows):
        if k and max(len(row.lines), len(rows[k - 1].lines)) > 1:
            lines.append([])
        lines += map(_compact, row.lines)
    return lines


def _compact(line: Line) -> Line:
    """Neighbouring pieces of one style as one, which saves most of the memory of a long lesson."""
    if any(len(text) > LONG_PIECE for text, _style in line):
        return line
    if not any(map(itemgetter(1), line)):
        return [("".join(map(itemgetter(0), line)), "")]
    return [("".join(map(itemgetter(0), pieces)), style) for style, pieces in groupby(line, itemgetter(1))]


def _rows(runs: Iterable[Run], width: int, indent: int) -> Iterator[Box]:
    row: list[Box] = []
    used = 0
    for run in runs:
        gap = run.gap if row else 0
        if row and used + gap + run.width > width:
            yield beside(row)
            row, used, gap = [], 0, max(0, min(indent, width - run.width))
        row += [word(" " * gap), *run.boxes]
        used += gap + run.width
    if row:
        yield beside(row)
