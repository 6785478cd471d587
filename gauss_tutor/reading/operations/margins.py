"""Labels that stand beside the rows of a matrix, or beside an equation."""

import re
from collections.abc import Collection, Iterator

from gauss_tutor.reading.layout.captions import BEFORE, label_before
from gauss_tutor.reading.operations.instructions import names_a_line, read_instructions
from gauss_tutor.reading.operations.labels import Label, as_label, label_of, split_margin
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    OPERATORS,
    RELATIONS,
    RawGrid,
    Token,
    Tokens,
    closing,
    has,
    leaves,
    opening,
    spelt,
    split,
    trimmed,
    without,
)

_TAG = r"(?:\s{2,}|\s?[-.…]{2,}\s*)\((?:[\d.]+|[IVX]+|[a-z]|\*+)\)"
_TYPED_TAG = r"\s\((?:\d\d?|[IVX]+)\)"


def _has_letters(tokens: Tokens) -> bool:
    return has(list(leaves(tokens)), (*LETTERS, "word"))


def margin_label(tokens: Tokens, row: int, taken: Collection[str]) -> Label | None:
    bare = trimmed(tokens, "~,;")
    if not bare:
        return None
    is_meant = names_a_line(bare, taken) or bare[0].kind == "←"
    return as_label(bare, taken, row) or (label_of(bare, None) if is_meant else None)


def without_margins(grid: RawGrid, taken: Collection[str]) -> tuple[RawGrid, list[Label]]:
    """The matrix alone, and the labels to its right. An array may have a column for them."""
    labels = [margin_label(tokens, row, taken) for row, tokens in grid.margins]
    if grid.is_typeset:
        rows: list[Tokens] = []
        for i, row in enumerate(filter(None, grid.rows)):
            *entries, last = split(row, "&")
            may_be_label = entries and names_a_line(last, taken) and (len(last) > 2 or re.search("[RLIw]", spelt(last)))
            labels.append(as_label(last, taken, i) if may_be_label else None)
            rows.append(row[: -len(last) - 1] if labels[-1] else row)
        grid = grid._replace(rows=rows)
    return grid, list(filter(None, labels))


def _row_labels(grid: RawGrid, taken: Collection[str]) -> list[Label | None]:
    return [as_label(without(row, "&"), taken, i) for i, row in enumerate(grid.rows[:40]) if trimmed(row, "&")]


def is_label_stack(grid: RawGrid, taken: Collection[str]) -> bool:
    if not any(_has_letters(row) or has(trimmed(row, "&")[:1], "*:/|") for row in grid.rows[:40]):
        return False
    labels = _row_labels(grid, taken)
    names_rows = all(re.fullmatch(r"[RLFZw]\d|[IV]+", spelt(row)) for row in grid.rows if row)
    return all(labels) and (names_rows or not all(label.is_idle for label in filter(None, labels)))


def stacked_labels(token: Token, taken: Collection[str]) -> Iterator[Label]:
    """Those of a column that is typeset like a matrix, and those of the gauss package."""
    grid = token.grid
    if token.kind == "label":
        yield label_of(token.inner, read_instructions(token.inner))._replace(text="")
    elif grid and token.kind != "scratch" and grid.is_enclosed:
        is_column = token.kind == "stack" or not any(has(trimmed(row, "&"), "&") for row in grid.rows)
        if is_column and is_label_stack(grid, taken):
            is_beside = len(grid.rows) > 1 or token.kind == "grid"
            labels = filter(None, _row_labels(grid, taken))
            yield from (label._replace(is_beside=is_beside) for label in labels)


def bare_equation(line: Tokens, row: int, taken: Collection[str]) -> tuple[Tokens, Label | None]:
    """Without the number or the name before it, and without the number or the label after it."""
    line = _without_tag(_without_name(line))
    signs = [k for k, token in enumerate(line) if token.kind == "="]
    if not signs:
        return line, None
    is_set_off = has(line[signs[0] :], "|") or any(len(token.gap) > 1 for token in line[signs[0] + 2 :])
    if is_set_off or names_a_line(line[signs[-1] + 2 :], taken):
        return split_margin(line, taken, row)
    return line, None


def _without_name(line: Tokens) -> Tokens:
    forms = (label_before(line, form) for form in BEFORE)
    found = opening(line, r"[IVX]+[a-c]?'*[:.)]?", 3) or next(filter(None, forms), None)
    if not found or not has(found[1], "="):
        return line
    name, rest = found[0][0], found[1]
    goes_on = (
        not rest[0].gap or rest[0].kind in (RELATIONS | OPERATORS) - {"-"} or (rest[0].kind == "-" and rest[1].gap)
    )
    is_term = re.fullmatch(r"[a-z]\d+ ?=?", name) or (has(line, ("name",)) and re.fullmatch(r"\(\w+\)", name))
    return line if goes_on or is_term else rest


def _without_tag(line: Tokens) -> Tokens:
    found = closing(line, _TAG, 9) or (None if has(line, ("name",)) else closing(line, _TYPED_TAG, 1))
    return found[1] if found and found[1] and found[1][-1].kind not in OPERATORS | RELATIONS else line
