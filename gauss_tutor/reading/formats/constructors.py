"""Matrices that a program builds column by column or place by place: those of R and Maple."""

import re
from collections.abc import Sequence
from itertools import chain

from gauss_tutor import limits
from gauss_tutor.reading.syntax.tokens import (
    RawGrid,
    Token,
    Tokens,
    has,
    holding,
    kind_at,
    parts,
    span_of,
    spelt,
    without,
)

Cells = Sequence[Sequence[Tokens]]  # row by row
_ARGUMENTS = ("data", "nrow", "ncol", "byrow", "dimnames")  # of R's matrix, in their order


def with_constructed(tokens: Tokens) -> list[Token]:
    found: list[Token] = []
    for token in tokens:
        name = (
            found[-1]
            if token.kind == "group" and not token.gap and kind_at(found, len(found) - 1) == "letters"
            else None
        )
        if token.text == "⟨⟩" and _is_maple_matrix(token):
            found.append(_as_grid(_angled(token), token, token))
        elif name and (cells := _called(name.text, token, is_assigned=has(found[-2:-1], "=←"))):
            found[-1] = _as_grid(cells, name, token)
        elif name and (inner := with_constructed(token.inner)) and len(inner) == 1 and inner[0].grid:
            found.append(token._replace(inner=inner))
        else:
            found.append(token)
    return found


def _as_grid(cells: Cells, first: Token, last: Token) -> Token:
    rows = [[token for cell in row for token in (cell[0].made("&"), *cell)][1:] for row in cells]
    return holding(RawGrid(rows), first, last)


def _items(tokens: Tokens, separator: str) -> list[Tokens]:
    return parts(without(tokens, ("newline",)), (separator,))


def _beside(blocks: Sequence[Cells], place: Token) -> Cells:
    if len(set(map(len, blocks))) != 1:
        raise place.span.refusal("columns-differ")
    return [list(chain(*rows)) for rows in zip(*blocks)]


def _is_maple_matrix(group: Token) -> bool:
    """Without a bar or a semicolon, angle brackets hold one vector or a span."""
    inner = (token for token in group.inner if token.text == "⟨⟩")
    return (
        has(group.inner, "|;") and not any(token.text == "()" and has(token.inner, ",;") for token in group.inner)
    ) or any(map(_is_maple_matrix, inner))


def _angled(group: Token) -> Cells:
    """A bar puts things side by side. So does a comma where a semicolon ends the rows, and else it stacks them."""

    def block(item: Tokens) -> Cells:
        return _angled(item[0]) if len(item) == 1 and item[0].text == "⟨⟩" else [[item]]

    if has(group.inner, ";"):
        rows = (_beside([block(item) for item in _items(row, ",")], group) for row in _items(group.inner, ";"))
        return list(chain(*rows))
    columns = (_items(column, ",") for column in _items(group.inner, "|"))
    return _beside([list(chain(*map(block, column))) for column in columns], group)


def _called(name: str, call: Token, is_assigned: bool) -> Cells | None:
    arguments = _items(call.inner, ",")
    if name == "c" and is_assigned and arguments[1:]:
        return [arguments]
    if name in ("rbind", "cbind"):
        lines = [_vector(argument[2:] if kind_at(argument, 1) == "=" else argument) for argument in arguments]
        if lines and all(lines):
            return lines if name == "rbind" else _beside([[[cell] for cell in line] for line in lines], call)
    return _filled(arguments, call) if name == "matrix" else _by_places(arguments) if name == "Matrix" else None


def _vector(tokens: Tokens) -> list[Tokens]:
    """The entries of c(1, 2, 3), of 1:3 or of c(1:2, 3)."""
    if len(tokens) == 2 and tokens[0].text == "c" and tokens[1].text == "()":
        return [cell for item in _items(tokens[1].inner, ",") for cell in _vector(item) or [item]]
    if not (found := re.fullmatch(r"(-?\d{1,9}) ?: ?(-?\d{1,9})", spelt(tokens[:9]))):
        return []
    first, last = map(int, found.groups())
    if abs(last - first) >= limits.COLUMNS:
        raise span_of(tokens).refusal("too-many-columns", most=limits.COLUMNS)
    place = tokens[0].through(tokens[-1])
    numbers = range(first, last + 1) if first <= last else range(first, last - 1, -1)
    return [
        [place.made("-"), place.made("number", str(-n))] if n < 0 else [place.made("number", str(n))] for n in numbers
    ]


def _filled(arguments: list[Tokens], call: Token) -> Cells | None:
    """R fills by columns unless it is told `byrow`. It would repeat entries that are too few, which is refused."""
    given = {item[0].text: item[2:] for item in arguments if kind_at(item, 1) == "="}
    unnamed = (item for item in arguments if kind_at(item, 1) != "=")
    given |= zip([name for name in _ARGUMENTS if name not in given], unnamed)
    if not (entries := _vector(given.get("data", ()))):
        return None
    settings = {name: spelt(value).strip() for name, value in given.items() if name not in ("data", "dimnames")}
    for name, value in settings.items():
        if name not in _ARGUMENTS or not re.fullmatch(
            "T|TRUE|F|FALSE" if name == "byrow" else r"[1-9]\d{0,5}L?", value
        ):
            raise (span_of(given[name]) if given[name] else call.span).refusal(
                "stray-text", text=f"{name}={value}"[:50]
            )
    height, width = (int(settings.get(name, "0").rstrip("L")) for name in ("nrow", "ncol"))
    height = height or len(entries) // (width or 1)
    width = width or len(entries) // height
    if height * width != len(entries):
        raise call.span.refusal("entries-do-not-fill", count=len(entries))
    if settings.get("byrow", "F")[0] == "T":
        return [entries[k : k + width] for k in range(0, len(entries), width)]
    return [entries[i::height] for i in range(height)]


def _by_places(arguments: list[Tokens]) -> Cells | None:
    """Maple's Matrix(2, 2, {(1, 1) = 5, (2, 2) = 7}), as it is copied from a worksheet."""
    sizes = [spelt(argument).strip() for argument in arguments[:2]]
    if len(arguments) != 3 or arguments[2][0].text != "{}" or not all(re.fullmatch(r"[1-9]\d{0,2}", n) for n in sizes):
        return None
    braces, (height, width) = arguments[2][0], map(int, sizes)
    cells: list[list[Tokens]] = [[[braces.made("number", "0")]] * width for _ in range(height)]
    for item in _items(braces.inner, ","):
        place = re.fullmatch(r"\(([1-9]\d{0,2}), ?([1-9]\d{0,2})\)", spelt(item[:1]).strip())
        if not place or kind_at(item, 1) != "=" or not item[2:] or int(place[1]) > height or int(place[2]) > width:
            return None
        cells[int(place[1]) - 1][int(place[2]) - 1] = item[2:]
    return cells
