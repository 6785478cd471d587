"""Matrices that one pair of brackets holds: nested lists, and MATLAB's rows."""

import re

from gauss_tutor import limits
from gauss_tutor.reading.layout import cells
from gauss_tutor.reading.layout.calls import QUESTIONS
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    RawGrid,
    Token,
    Tokens,
    has,
    holding,
    inside,
    kind_at,
    leaves,
    opening,
    parts,
    spelt,
    trimmed,
)

# Functions that make a matrix.
_MAKERS = r"(?:as)?array|(?:Immutable)?(?:Dense)?[Mm]atrix|mat|tensor|[Vv]ector|sym|MatrixForm"
TRANSPOSED = r"(?:\^ ?\{?[Tt]\}?|\.?'|\.T|\.transpose\(\))"
_BETWEEN = ("newline", ",", ";")


def with_lists(tokens: Tokens, is_work: bool = False) -> list[Token]:
    """In a problem, `det(…)` only repeats the question. In work it is a value, and brackets may hold remarks."""
    found: list[Token] = []
    for token in tokens:
        if token.kind != "group" or not token.text:
            found.append(token)
            continue
        start = _wrapper_start(found, token, is_work)
        is_remark = has(token.inner, ("=",)) and has(list(leaves(token.inner)), LETTERS)
        if is_work and not is_remark:
            is_remark = _is_no_list(token, start < len(found))
        if not is_remark and (rows := _rows(token, spelt(found[start:]))):
            found[start:] = [holding(RawGrid(rows), (*found[start:], token)[0], token)]
        else:
            found.append(token._replace(inner=with_lists(token.inner, is_work)) if is_work else token)
    return found


def _is_no_list(group: Token, is_wrapped: bool) -> bool:
    """A set or a span of vectors, or words."""
    has_words = any(
        token.kind in LETTERS and len(token.text) > 3 and token.text.lower() != "sqrt" for token in group.inner
    )
    is_set = group.text != "[]" and has(group.inner, ("group", "grid")) and not has(group.inner, (";", "newline"))
    is_nested = group.text == "{}" and group.inner[:1] and group.inner[0].text == "{}"
    return not is_wrapped and (has_words or (is_set and not is_nested) or group.text == "⟨⟩")


def _wrapper_start(before: Tokens, group: Token, is_work: bool = False) -> int:
    """Where the `np.array` starts that stands before a bracket, or else the bracket itself."""
    start = len(before)
    if (group.gap and kind_at(before, start - 2) != ".") or kind_at(before, start - 1) not in LETTERS:
        return start
    start -= 1
    while len(before) - start < 5 and not before[start].gap and kind_at(before, start - 1) == ".":
        if kind_at(before, start - 2) not in LETTERS:
            break
        start -= 2
    name = before[-1].text + ("_" + before[-1].sub if before[-1].sub else "")
    return start if re.fullmatch(_MAKERS, name) or (not is_work and name.lower() in QUESTIONS) else len(before)


def _rows(group: Token, wrapper: str) -> list[Tokens]:
    """The rows that the brackets hold, or none if they hold no more than a row."""
    body = trimmed(group.inner, ("newline", ","))
    if wrapper and (sized := opening(body, r"(\d{1,3})\s*,(?:\s*\d{1,3}\s*,)?")):
        return _reshaped(sized[1], int(sized[0][1]))
    if not wrapper and not has(body, (";", "newline", "group", "grid")):
        return []
    return _inner_lists(group, body, wrapper) or _separated_rows(group)


def _children(group: Token, body: Tokens) -> list[tuple[Token, str]] | None:
    """The lists in a list, each with the function that is applied to it. None if anything else stands there."""
    children: list[tuple[Token, str]] = []
    loose: list[Token] = []
    for k, token in enumerate(body):
        if token.kind == "group" and token.text:
            start = _wrapper_start(loose, token)
            rest = spelt(trimmed(loose[:start], _BETWEEN))
            if rest and not (group.text in ("{}", "⟨⟩") and re.fullmatch(TRANSPOSED, rest)):
                return None
            children.append((token, spelt(loose[start:])))
            loose = []
        elif token.kind == "…" and kind_at(body, k - 1) == "newline":  # as NumPy prints a large array
            raise token.span.refusal("elided")
        else:
            loose.append(token)
    rest = spelt(trimmed(loose, _BETWEEN))
    return None if rest and not (group.text in ("{}", "⟨⟩") and re.fullmatch(TRANSPOSED, rest)) else children


def _inner_lists(group: Token, body: Tokens, wrapper: str) -> list[Tokens]:
    """The rows of [[1, 2], [3, 4]]."""
    if len(body) == 1 and body[0].grid:
        return []
    if not (children := _children(group, body)):
        return []
    first, own_wrapper = children[0]
    if len(children) == 1 and (wrapper or own_wrapper):
        is_column = wrapper.endswith("Matrix")  # SymPy's Matrix([1, 2, 3])
        return _rows(first, own_wrapper) or (parts(first.inner, (",",)) if is_column else [first.inner])
    is_wrapped_row = first.text == "[]" and ",\n" in spelt(first.inner)
    if len(children) == 1 and group.text in ("()", "[]") and not is_wrapped_row and (rows := _rows(first, "")):
        return rows  # a second pair round the same matrix, or a tall bracket that a PDF gave in pieces
    if group.text == first.text == "[]" and has(first.inner, (";",)) and not has(body, (";", "newline")):
        raise first.span.refusal("rows-or-columns")  # MATLAB puts these side by side
    is_listed = group.text == first.text != "()" and (len(children) == 1 or len(body) > len(children))
    if is_listed or wrapper or any(cells.holds_several(child.inner) for child, _ in children[:3]):
        return [child.inner or cells.blank_after(child) for child, _ in children]
    return []


def _separated_rows(group: Token) -> list[Tokens]:
    """The rows of [1 2; 3 4]."""
    body = group.inner
    continued = {
        k + step
        for k, token in enumerate(body)
        if token.kind == "…" and kind_at(body, k + 1) == "newline"
        for step in (0, 1)
    }
    rows = parts([token for k, token in enumerate(body) if k not in continued], (";", "newline"))
    if _is_wrapped_list(rows):
        return [[token for token in body if token.kind != "newline"]]
    is_vector = group.text == "()" and not has(body, ("newline",)) and _are_coordinates(rows)
    return rows if len(rows) > 1 and group.text in ("()", "[]") and not is_vector else []


def _is_wrapped_list(rows: list[Tokens]) -> bool:
    """Expressions in letters, on lines that end in a comma. MATLAB would take such lines of numbers for rows."""
    if len(rows) < 2 or not all(row[-1].kind == "," for row in rows[:-1]):
        return False
    items = [item for row in rows for item in parts(row, (",",))]
    return all(has(list(leaves(item)), LETTERS) for item in items) and 2 * sum(
        has(item[1:], "+-") for item in items
    ) > len(items)


def _are_coordinates(rows: list[Tokens]) -> bool:
    """Where the comma is decimal, a vector is written (0,5; 1; 2)."""
    are_numbers = all(re.fullmatch(r"-?\d+(?:,\d+)?", spelt(row)) for row in rows)
    return (are_numbers and not all(has(row, (",",)) for row in rows)) or not any(map(cells.holds_several, rows[:3]))


def _reshaped(entries: Tokens, height: int) -> list[Tokens]:
    """The rows of Matrix(2, 3, [1, 2, 3, 4, 5, 6])."""
    flat = inside(trimmed(entries, _BETWEEN))
    if not flat or not height:
        return []
    if trimmed(flat, _BETWEEN)[:1] and trimmed(flat, _BETWEEN)[0].text == "[]":
        return [token.inner for token in flat if token.kind == "group"]
    commas = [k for k, token in enumerate(flat) if token.kind == ","][: limits.ROWS * limits.COLUMNS + limits.ROWS]
    width = -(-(len(commas) + 1) // height)
    cuts = commas[width - 1 :: width]
    return [flat[a + 1 : b] for a, b in zip([-1, *cuts], [*cuts, len(flat)])]
