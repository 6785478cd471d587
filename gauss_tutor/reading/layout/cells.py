"""Ways to cut a row into cells."""

import re
from collections.abc import Callable, Collection

from gauss_tutor import limits
from gauss_tutor.reading.syntax.names import TRIGONOMETRIC
from gauss_tutor.reading.syntax.tokens import Token, Tokens, cut_before, grouped, has, span_of, spelt, trimmed

Cutter = Callable[[Tokens], list[Tokens]]
SEPARATORS = (",", ";", "&")


def _few(cells: list[Tokens], row: Tokens) -> list[Tokens]:
    if len(cells) > limits.COLUMNS:
        raise span_of(row).refusal("too-many-columns", most=limits.COLUMNS)
    return cells


def with_quotes_paired(row: Tokens) -> Tokens:
    """No separator cuts what stands in quotes."""
    marks = [k for k, token in enumerate(row) if token.kind == '"']
    found: list[Token] = []
    done = 0
    for a, b in zip(marks[::2], marks[1::2]):
        found += [*row[done:a], grouped(row[a + 1 : b], row[a], '""').through(row[b])]
        done = b + 1
    return [*found, *row[done:]] if done else row


def unquoted(cell: Tokens) -> Tokens:
    cell = cell[0].inner if len(cell) == 1 and cell[0].text == '""' else cell
    return trimmed(cell, ('"', "'")) if cell and {cell[0].kind, cell[-1].kind} & {'"', "'"} else cell


def blank_after(token: Token) -> Tokens:
    """A cell with nothing in it still has a place."""
    return [token.made("blank", "")._replace(start=token.end)]


def at(kinds: Collection[str], only_before_gap: bool = False, keeps_blanks: bool = False) -> Cutter:
    """Cut at separators. Empty cells at the end of a row do not count, unless it `keeps_blanks`."""

    def cut(row: Tokens) -> list[Tokens]:
        end = len(row)
        while end > 1 and not keeps_blanks and (row[end - 1].kind in SEPARATORS or _is_empty_quote(row[end - 1])):
            end -= 1
        cuts = [
            k for k in range(end) if row[k].kind in kinds and (not only_before_gap or k + 1 == end or row[k + 1].gap)
        ]
        cells = [
            unquoted(row[a + 1 : b]) or blank_after(row[a] if a >= 0 else row[0]._replace(end=row[0].start))
            for a, b in zip([-1, *cuts[: limits.COLUMNS]], [*cuts, end])
        ]
        return _few(cells, row)

    return cut


def _is_empty_quote(token: Token) -> bool:
    return token.text == '""' and not token.inner


def at_tabs(row: Tokens) -> list[Tokens]:
    cells: list[Tokens] = []
    for k, cell in enumerate(cut_before(row, lambda k: "\t" in row[k].gap)):
        blanks = min(cell[0].gap.count("\t") - bool(k), limits.COLUMNS + 1)
        for place in range(blanks, 0, -1):
            cells.append(blank_after(cell[0]._replace(end=cell[0].start - place)))
        cells.append(unquoted(cell) or blank_after(cell[0]))
    return _few(cells, row)


def at_spaces(row: Tokens, signs_join: bool = True) -> list[Tokens]:
    """Cut at white space. A sign with a space on each side is an operator if `signs_join`, else it starts an entry."""
    bare = trimmed(row, (",", ";")) or row
    pieces = cut_before(bare, lambda k: bare[k].gap)
    cells: list[list[Token]] = []
    for k, piece in enumerate(pieces):
        if k and _continues(pieces, k, signs_join):
            cells[-1] += piece
        else:
            cells.append(list(piece))
    return _few([unquoted(cell) or cell for cell in cells], row)


def _continues(pieces: list[Tokens], k: int, signs_join: bool) -> bool:
    before, piece = pieces[k - 1], pieces[k]
    if before[-1].kind in ("+", "-", "*", "/", "^", "√") or piece[0].kind in ("*", "/", "^"):
        return True
    if any(
        token.kind == "letters" and re.fullmatch(f"[a-z]?{TRIGONOMETRIC}", token.text + token.sub)
        for token in _bare_end(before)
    ):
        return True
    if piece[-1].text == "j" and re.fullmatch(r"[-+]\d+\.\d*(?:e[-+]\d+)?j", spelt(piece)):
        return "." in spelt(before) and "j" not in spelt(before)  # NumPy pads the real part: `1. +2.5j`
    if len(piece) > 1 or piece[0].kind not in ("+", "-") or k + 1 == len(pieces):
        return False
    # In "3  - 1" the sign stands nearer to what follows it.
    return signs_join and len(piece[0].gap) <= len(pieces[k + 1][0].gap)


def _bare_end(piece: Tokens) -> Tokens:
    """The last token, or that before a last exponent: the cos of `cos t` and of `cos^2 t`."""
    return piece[-3:-2] if len(piece) > 2 and piece[-2].kind == "^" else piece[-1:]


def at_minus_signs(row: Tokens) -> list[Tokens]:
    """Cut at white space, and before a minus that follows a digit."""

    def cut(piece: Tokens) -> list[Tokens]:
        return cut_before(piece, lambda k: piece[k].kind == "-" and piece[k - 1].kind == "number")

    return _few([cell for piece in at_spaces(row) for cell in cut(piece)], row)


def by_row(row: Tokens) -> list[Tokens]:
    """The cells of one row by its own separators, for a table whose rows were typed in different ways."""
    return at((",",))(row) if has(trimmed(row, (",",)), (",",)) else at_spaces(row)


def holds_several(tokens: Tokens) -> bool:
    """Whether the tokens are a list of entries, and not one entry."""
    bare = trimmed(tokens, (",", ";", "newline"))[: limits.COLUMNS]
    is_separated = has(bare, SEPARATORS) or any("\t" in token.gap for token in bare[1:])
    return is_separated or len(at_spaces(bare)) > 1
