"""What the rows of an environment are: a matrix, lines under one another, or a layout for other things."""

import re
from collections.abc import Iterator, Sequence

from gauss_tutor.reading.syntax.brackets import pair_brackets
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    RELATIONS,
    WIDE,
    RawGrid,
    Token,
    Tokens,
    has,
    holding,
    leaves,
    split,
    trimmed,
    without,
)

ROW_END = "\\\\"


def rows_of(body: Tokens) -> list[Tokens]:
    ends = [k for k, token in enumerate(body) if token.text == ROW_END]
    return [without(body[a + 1 : b], ("newline", "edge")) for a, b in zip([-1, *ends], [*ends, len(body)])]


def arranged(body: Tokens, first: Token, last: Token, layout: str = "", may_be_matrix: bool = True) -> list[Token]:
    rows = rows_of(body)
    ruled = [k for k, row in enumerate(rows) if has(row[:1], ("hline",))]
    rows = [without(row, ("hline",)) for row in rows]
    filled = [row for row in rows if trimmed(row, ("&",))]
    if not filled:
        return []
    if any(token.kind == "grid" for row in rows for token in row):
        return _blocks(filled, layout) or list(_laid_out(filled, first))
    if not may_be_matrix or any(map(_is_statement, filled)):
        return [holding(RawGrid([pair_brackets(_closed_up(row)) for row in rows]), first, last, "stack")]
    inner = [k for k in ruled if 0 < k < len(filled)]
    grid = RawGrid(
        [_paired(row) for row in rows], is_typeset=True, bar=bar_in(layout), rule=inner[0] if len(inner) == 1 else None
    )
    return [holding(grid, first, last)] if any(grid.rows) else []


def _is_statement(row: Tokens) -> bool:
    """An = between numbers is only a bar."""
    has_letters = has(list(leaves(row)), LETTERS)
    return has(row, RELATIONS - {"="}) or has(row, ("stack",)) or (has(row, ("=",)) and has_letters)


def _paired(row: Tokens) -> Tokens:
    """A bracket that closes nothing at the end of a cell changes no entry, nor does the full stop of the sentence."""
    found = pair_brackets(row[: -1 if len(row) > 1 and has(row[-1:], ".,;") else None])
    ends = [*(token.kind == "&" for token in found[1:]), True]
    return [token for token, is_last in zip(found, ends) if not (is_last and token.kind in (")", "]"))]


def _closed_up(row: Tokens) -> Tokens:
    """An & only aligns."""
    return [
        token._replace(gap=WIDE) if k and row[k - 1].kind == "&" else token
        for k, token in enumerate(row)
        if token.kind != "&"
    ]


def _blocks(rows: Sequence[Tokens], layout: str) -> list[Token]:
    """Two matrices side by side in one array."""
    left, *rest = blocks = without(rows[0], ("&", "|"))
    if len(rows) > 1 or len(rest) != 1 or not (left.grid and rest[0].grid) or has(blocks, ("stack",)):
        return []
    is_barred = bar_in(layout) is not None or has(rows[0], ("|",))
    return [left._replace(grid=left.grid.continued(rest[0].grid, is_barred)).through(rest[0])] if is_barred else []


def _laid_out(rows: Sequence[Tokens], place: Token) -> Iterator[Token]:
    """A row without matrices, with as many cells as the row under it, labels the cells of that row."""
    labels: list[Tokens] = []
    for row, below in zip(rows, [*rows[1:], ()]):
        cells = split(row, ("&",))
        if not has(row, ("grid",)) and has(below, ("grid",)) and 3 < len(cells) == len(split(below, ("&",))):
            labels = cells
            continue
        for j, cell in enumerate(cells):
            if labels and labels[j]:
                yield from (place.made("newline", ROW_END), *labels[j], place.made("newline", ROW_END))
            yield from (cell[0]._replace(gap=WIDE), *cell[1:]) if cell else ()
        labels = []
        yield row[-1].made("newline", ROW_END)


def bar_in(layout: str) -> int | None:
    """One inner line of {cc|c} is a bar. More of them are the lines of a table."""
    if layout.isdecimal():
        return int(layout[:3])
    layout = re.sub(r"[@><]\{(?:[^{}]|\{[^{}]*\})*\}", "", layout)
    layout = re.sub(r"\*\{?(\d\d?)\}?\{?(\w)\}?", lambda found: found[2] * int(found[1]), layout)
    layout = re.sub(r"[pmb]\{[^{}]*\}", "c", re.sub(r"!\{(?:[^{}]|\{[^{}]*\})*\}", "|", layout))
    widths = [width for part in re.split(r"[|:]", layout) if (width := len(re.findall("[lcrLCR]", part)))]
    return widths[0] if len(widths) == 2 else None
