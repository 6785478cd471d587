"""Put what is laid out in two dimensions into the order in which it is read."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import takewhile

from gauss_tutor.reading.operations.instructions import names_a_line
from gauss_tutor.reading.operations.labels import as_label
from gauss_tutor.reading.operations.margins import is_label_stack, margin_label
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    RELATIONS,
    RawGrid,
    Token,
    Tokens,
    count,
    has,
    kind_at,
    spelt,
    split,
    trimmed,
)
from gauss_tutor.reading.words import meanings_of
from gauss_tutor.reading.work.functions import FUNCTIONS


def unfolded(tokens: Tokens, taken: Collection[str]) -> Iterator[Token]:
    """Stacks become lines, and brackets round whole statements are opened."""
    for k, token in enumerate(tokens):
        if _holds_statements(token) and not as_label([token], taken):
            yield from (token.made("("), *unfolded(token.inner, taken), token.made(")"))
        elif not token.grid:
            yield token
        elif token.kind != "stack":
            yield from _with_surroundings(token, token.grid, taken)
        elif is_label_stack(token.grid, taken):
            yield token
        elif rows := _value_in_each_case(trimmed(tokens[max(0, k - 12) : k], "{"), token.grid):
            yield from rows
        elif kind_at(tokens, k - 1) == "[":  # one of these holds, and not all
            yield token.made("scratch")
        else:
            yield token.made("stack", "open")
            lines, consequences = _without_consequences(token.grid.rows)
            for row in filter(None, lines):
                yield from (*unfolded(row, taken), _line_end(token))
            yield token.made("stack", "close")
            for row in consequences:
                yield from (token.made("word", "hence"), *unfolded(row, taken), _line_end(token))


def _without_consequences(rows: Sequence[Tokens]) -> tuple[Sequence[Tokens], list[Tokens]]:
    """What follows from one equation of a system may stand beside it, after a ⇒. It is read after the system."""
    pieces = [split(row, ("⇒",)) for row in rows if row]
    is_system = len(pieces) > 1 and all(count(first, "=") == 1 and not has(first, ("grid",)) for first, *_ in pieces)
    if not is_system or all(len(row) > 1 for row in pieces):
        return rows, []
    return [row[0] for row in pieces], [piece for row in pieces for piece in row[1:] if piece]


def _value_in_each_case(before: Tokens, stack: RawGrid) -> list[Token]:
    """`rank A =` before a brace with values and their conditions is said anew for each row."""
    rows = [row for row in stack.rows if row]
    if not has(before[-1:], "=") or not all(
        kind_at(row, 0) == "number" and kind_at(row, 1) in (",", "word", *LETTERS) for row in rows
    ):
        return []
    left = list(takewhile(lambda token: token.kind not in ("edge", "newline", *",.:;⇒"), reversed(before)))[::-1]
    if not any("RANK" in meanings_of(token.text) for token in left):
        return []
    sign = before[-1]
    lines = ([*left, row[0], sign.made(","), sign.made("word", "when"), *row[1:], _line_end(sign)] for row in rows)
    return [token for line in lines for token in line][len(left) :]


def _line_end(place: Token) -> Token:
    return place.made("newline", "\\\\")


def _holds_statements(token: Token) -> bool:
    is_equation = has(token.inner, "=") and not has(token.inner, ":|") and token.text != "{}"
    words = (inner.text for inner in token.inner if inner.kind == "word")
    has_prose = any(meanings_of(word).isdisjoint(FUNCTIONS) for word in words)
    is_described_set = token.text == "{}" and has(token.inner, ":|")
    return token.kind == "group" and not is_described_set and (is_equation or has_prose or has(token.inner, ("stack",)))


def _with_surroundings(token: Token, grid: RawGrid, taken: Collection[str]) -> Iterator[Token]:
    """What is written left and right of a drawn matrix, on whichever of its lines."""
    yield from _leads(grid.leads, _line_end(token), taken)
    yield token
    for row, tail in grid.margins:
        if not margin_label(tail, row, taken):
            yield from tail


def _leads(leads: Sequence[Tokens], end: Token, taken: Collection[str]) -> Iterator[Token]:
    """First the labels, then the signs, and last the factor."""
    signs: list[Token] = []
    factors: list[Token] = []
    for lead in leads:
        cut = len(lead)
        if lead[-1].kind in ("*", "-") and not has(lead, RELATIONS):
            cut = max((k for k, token in enumerate(lead) if token.gap), default=0)
        factors += lead[cut:]
        if names_a_line(lead, taken) and not has(lead, "|") and not re.match(r"[(\[].*\|", spelt(lead)):
            yield from (end, *lead[:cut], end)
        else:
            signs += lead[:cut]
    yield from (*signs, *factors)
