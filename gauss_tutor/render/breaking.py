"""Where typeset mathematics may break. TeX and the browser then fill their lines with the pieces."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Math
from gauss_tutor.lesson import page
from gauss_tutor.render.measure import column_widths, has_grid, margin, width

LINE = 44  # ems: the widest piece, which is about a line of A4
PHRASE = 17  # ems: what is no wider stays whole, and still fits a phone
TALLEST = 30  # rows of a matrix on one sheet
DIGITS = 30  # in each piece of a number that is longer than a line


class Piece(NamedTuple):
    """A part of a formula that is not broken. One with a caption starts a line, also if the caption is ""."""

    body: Math
    caption: str | None = None


def items_of(node: Math) -> list[Math]:
    return [leaf for item in node.items for leaf in items_of(item)] if isinstance(node, f.Seq) else [node]


def is_kind(node: Math, *kinds: str) -> bool:
    return isinstance(node, f.Atom) and node.kind in kinds


def is_large(part: str | Math) -> bool:
    """Whether a part of a sentence is a formula that has to be set in pieces."""
    return not isinstance(part, str) and (has_grid(part) or width(part) > PHRASE)


def is_short(node: Math) -> bool:
    """Whether a formula among several moves to the next line whole, and is not broken."""
    return width(node) < LINE * 0.8 and not has_grid(node)


def ends_in_comma(node: Math) -> bool:
    return is_kind([f.NOTHING, *items_of(node)][-1], "comma")


def links(node: Math) -> list[Math]:
    """The start of a chain, and then each arrow with what it leads to."""
    return [f.seq(*run) for run in _runs(items_of(node), lambda _before, after: isinstance(after, f.Arrow))]


def pieces(node: Math) -> list[Piece]:
    found = [piece for link in links(node) for piece in _divided(items_of(link), _BREAKS)]
    return [piece for piece in found if piece.body != f.NOTHING]


_Rule = Callable[[Math, Math], bool]
# The best first. A new line starts with the sign that joins it on.
_BREAKS: Sequence[_Rule] = (
    lambda before, _after: is_kind(before, "comma"),
    lambda _before, after: is_kind(after, "relation"),
    lambda _before, after: is_kind(after, "operator"),
)


def _runs(items: Sequence[Math], breaks: _Rule) -> list[Sequence[Math]]:
    cuts = [k for k in range(1, len(items)) if breaks(items[k - 1], items[k])]
    return [items[start:end] for start, end in pairwise([0, *cuts, len(items)])]


def _divided(items: Sequence[Math], rules: Sequence[_Rule]) -> Iterator[Piece]:
    """Break items into pieces no wider than a phrase, trying the rules in order."""
    size = sum(map(width, items))
    is_low = all(len(item.cells) <= TALLEST for item in items if isinstance(item, Grid))
    if size <= PHRASE and is_low:
        yield Piece(f.seq(*items))
    elif rules:
        for run in _runs(items, rules[0]):
            yield from _divided(run, rules[1:])
    elif (opened := [part for item in items for part in _opened(item)]) != list(items):
        yield from _divided(opened, _BREAKS)
    elif size <= LINE and is_low and any(isinstance(item, Grid | f.Frac) for item in items):
        yield Piece(f.seq(*items))
    else:
        yield from _packed(items)


def _opened(node: Math) -> list[Math]:
    """The parts of something long that has no break of its own."""
    size = width(node)
    match node:
        case f.Fenced(left, body, right) if size > PHRASE:
            return [f.Atom("symbol", left), *items_of(body), f.Atom("symbol", right)]
        case f.Frac() if size > LINE - 2:
            return items_of(f.slashed(node))
        case f.Atom("word", text) if size > PHRASE and " " in text.strip():
            return items_of(f.joined(f.SPACE, map(f.word, text.split())))
        case f.Atom("number" | "word" as kind, text) if size > LINE - 2:
            return [f.Atom(kind, text[k : k + DIGITS]) for k in range(0, len(text), DIGITS)]
    return [node]


def _packed(items: Iterable[Math]) -> Iterator[Piece]:
    """Fill pieces with items that no rule could break, and split a matrix that is too large for a page."""
    run: list[Math] = []
    for item in items:
        is_huge = isinstance(item, Grid) and not _fits(item)
        # A sign or a bracket is too slight to stand alone.
        is_full = width(item) > 1 and sum(map(width, run)) > max(2, PHRASE - width(item))
        if run and (is_huge or is_full):
            yield Piece(f.seq(*run))
            run = []
        if isinstance(item, Grid) and is_huge:
            yield from _equations(item) if item.fence == "{" else _parts(item)
        else:
            run.append(item)
        if is_kind(item, "space"):
            yield Piece(f.seq(*run))
            run = []
    yield Piece(f.seq(*run))


def _fits(grid: Grid) -> bool:
    return len(grid.cells) <= TALLEST and width(grid) <= LINE


def _captioned(caption: str, node: Math) -> list[Piece]:
    first, *rest = pieces(node) or [Piece(f.NOTHING)]
    return [first._replace(caption=caption), *rest]


def _equations(system: Grid) -> Iterator[Piece]:
    for row in system.cells:
        yield from _captioned("", f.seq(*row))


def _parts(grid: Grid) -> Iterator[Piece]:
    """Blocks of a matrix, each small enough for a page. A column wider than a line is listed entry by entry."""
    height, widths, room = len(grid.cells), column_widths(grid), LINE - margin(grid)
    for start, end in pairwise(_cuts(widths, room, grid.bar)):
        columns, is_listed = range(start, end), widths[start] > room
        depth = 1 if is_listed else TALLEST
        for top in range(0, height, depth):
            rows = range(top, min(top + depth, height))
            caption = page.part_of_matrix(rows if len(rows) < height else None, columns, start == grid.bar)
            if is_listed:
                yield from _captioned(caption, grid.cells[top][start])
            else:
                yield Piece(_block(grid, rows, columns), caption)


def _cuts(widths: Sequence[float], room: float, bar: int | None) -> list[int]:
    if bar and max(sum(widths[:bar]), sum(widths[bar:])) <= room < sum(widths):
        return [0, bar, len(widths)]
    cuts = [0]
    for j in range(1, len(widths)):
        if sum(widths[cuts[-1] : j + 1]) > room:
            cuts.append(j)
    return [*cuts, len(widths)]


def _block(grid: Grid, rows: range, columns: range) -> Grid:
    def inside(line: int | None, span: range) -> int | None:
        return line - span.start if line is not None and line in span[1:] else None

    return Grid(
        tuple(grid.cells[i][columns.start : columns.stop] for i in rows),
        grid.fence,
        inside(grid.bar, columns),
        inside(grid.rule, rows),
        {
            (i - rows.start, j - columns.start): mark
            for (i, j), mark in grid.marks.items()
            if i in rows and j in columns
        },
        grid.labels[rows.start : rows.stop],
    )
