"""Matrices that are drawn: each row in brackets of its own, one under another, and perhaps several side by side."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.reading.layout import cells
from gauss_tutor.reading.syntax.pages import BRACKET_PIECES
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    RawGrid,
    Token,
    Tokens,
    has,
    holding,
    kind_at,
    leaves,
    spelt,
    trimmed,
)


class DrawnLine(NamedTuple):
    tokens: Tokens
    end: Tokens  # the newline after it, unless it is the last


def lines_of(tokens: Tokens) -> list[DrawnLine]:
    ends = [k for k, token in enumerate(tokens) if token.kind == "newline"]
    return [DrawnLine(tokens[a + 1 : b], tokens[b : b + 1]) for a, b in zip([-1, *ends], [*ends, len(tokens)])]


def is_row(line: Tokens, k: int) -> bool:
    token = line[k]
    if token.kind != "group" or not token.text:
        return False
    if token.page.shown[token.start] in BRACKET_PIECES or not token.inner:
        return True
    is_argument = not token.gap and kind_at(line, k - 1) in (*LETTERS, "number", "^", "_")
    if is_argument or (has(token.inner, ("=",)) and has(list(leaves(token.inner)), LETTERS)):
        return False
    if token.text == "[]" and k and line[0].text == "[]" and _is_product(line):
        return True
    is_padded = r"\( +\S+ +\)|\[ [- ]+ \]|\( ?-{3}[-+]* ?\)"
    return cells.holds_several(token.inner) or bool(re.fullmatch(is_padded, token.page.text[token.start : token.end]))


def _is_product(line: Tokens) -> bool:
    """A line of [A] [x] = [b], where the last two brackets hold one entry each."""
    return bool(re.fullmatch(r"g\*?g=?g", "".join("g" if t.text == "[]" else t.kind for t in line[:6])))


def with_drawings(tokens: Tokens, holds_row: Callable[[Tokens, int], bool] = is_row, least: int = 1) -> list[Token]:
    """Lines with as many bracketed rows each are that many matrices, if there are at `least` so many lines."""
    found: list[Token] = []
    band: list[tuple[DrawnLine, list[int]]] = []
    for line in lines_of(tokens):
        places = [k for k in range(len(line.tokens)) if holds_row(line.tokens, k)]
        if len(places) > limits.COLUMNS:
            raise line.tokens[places[limits.ROWS]].span.refusal("too-many-rows", most=limits.ROWS)
        is_top = places and line.tokens[places[0]].span.shown[0] in "⎛⎡"
        fits = band and (len(places) == len(band[0][1]) or _stand_in_line(band[-1], (line, places)))
        if band and (is_top or not fits or band[-1][0].end[0].text != "\n"):
            found += _band(band, least)
            band = []
        band.append((line, places))
    return found + list(_band(band, least))


def _column(token: Token) -> int:
    return token.start - token.page.line_start(token.page.line_at(token.start))


def _stand_in_line(*lines: tuple[DrawnLine, list[int]]) -> bool:
    """Whether determinants of different sizes stand side by side: the bars of one line are among those of the other."""
    rows = [[line.tokens[k] for k in places] for line, places in lines]
    fewer, more = sorted(({(_column(row), row.end - row.start) for row in own} for own in rows), key=len)
    return bool(fewer) and fewer <= more and all(row.text == "||" for own in rows for row in own)


def _uneven_band(band: Sequence[tuple[DrawnLine, list[int]]]) -> Iterator[Token]:
    """What belongs to which determinant is told by where it stands."""
    starts = sorted({_column(line.tokens[k]) for line, places in band for k in places})
    rest = [[token for k, token in enumerate(line.tokens) if k not in places] for line, places in band]
    for left, start in pairwise([-1, *starts]):
        rows = [line.tokens[k] for line, places in band for k in places if _column(line.tokens[k]) == start]
        leads = [[token for token in line if left < _column(token) < start] for line in rest]
        yield from _drawn(rows, leads, [()] * len(rows))
    yield from (token for line in rest for token in line if _column(token) > starts[-1])
    yield from band[-1][0].end


def _band(band: Sequence[tuple[DrawnLine, list[int]]], least: int) -> Iterator[Token]:
    count = len(band[0][1])
    if not count or len(band) < least:
        yield from (token for line, _ in band for token in (*line.tokens, *line.end))
        return
    if any(len(places) != count for _, places in band):
        yield from _uneven_band(band)
        return
    for k in range(count):
        leads = [line.tokens[places[k - 1] + 1 if k else 0 : places[k]] for line, places in band]
        tails = [line.tokens[places[k] + 1 :] if k == count - 1 else () for line, places in band]
        yield from _drawn([line.tokens[places[k]] for line, places in band], leads, tails)
    yield from band[-1][0].end


def _drawn(groups: Tokens, leads: Sequence[Tokens], tails: Sequence[Tokens]) -> Iterator[Token]:
    """Text to the right is a margin if it stands by a row, and else a line of its own."""
    _refuse_tall_entries(groups)
    rows: list[Tokens] = []
    margins: list[tuple[int, Tokens]] = []
    loose: list[Token] = []
    rule = None
    for group, tail in zip(groups, tails):
        if has(tail, ("grid",)):
            loose, tail = [*loose, *tail], ()
        has_text = trimmed(tail, (",", ";", "."))
        if trimmed(group.inner, "|─┼") and not re.fullmatch(r"-{3}[-+]*", spelt(group.inner[:999])):
            margins += [(len(rows), tail)] if has_text else []
            rows.append(group.inner)
        else:
            rule = len(rows) if has(group.inner, "─-") else rule
            loose += [group.made("newline", "\n"), *tail] if has_text else []
    if any(not group.inner for group in groups[1:-1]) and groups[0].text == "[]":
        rows = list(map(_cut_at_wide_gaps, rows))
    before: list[Tokens] = []
    for lead in leads:
        cut = max((k + 1 for k, token in enumerate(lead) if token.grid), default=0)
        yield from lead[:cut]
        before += [lead[cut:]] if lead[cut:] else []
    if rows:
        grid = RawGrid(rows, rule=rule, leads=before, margins=margins, is_determinant=groups[0].text == "||")
        yield holding(grid, groups[0], groups[-1])
    else:
        yield from (token for lead in before for token in lead)
    yield from loose


def _cut_at_wide_gaps(row: Tokens) -> Tokens:
    """Maxima leaves two spaces between entries, and writes a product with one: [ 2 a  3 ]."""
    if not any(len(token.gap) > 1 for token in row[1:]) or not has(row, LETTERS) or has(row, ",&|"):
        return row
    return [
        part
        for k, token in enumerate(row)
        for part in ([token.made("&"), token] if k and len(token.gap) > 1 else [token])
    ]


def _refuse_tall_entries(groups: Tokens) -> None:
    """SymPy and Maxima leave a line empty between rows. Two full lines together are then a power or a fraction."""
    if any(not group.inner for group in groups[1:-1]):
        for upper, lower in pairwise(groups):
            if upper.inner and lower.inner:
                raise upper.span.refusal("drawn-in-two-dimensions")
