"""Make one matrix of the blocks that an input holds, or say why they are not one."""

import re
from collections.abc import Collection
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.reading.layout import cells
from gauss_tutor.reading.layout.prose import size_in
from gauss_tutor.reading.layout.surroundings import Cluster, Surroundings
from gauss_tutor.reading.layout.table import any_size, read_table
from gauss_tutor.reading.syntax import names
from gauss_tutor.reading.syntax.parser import parse
from gauss_tutor.reading.syntax.tokens import RawGrid, Tokens, span_of, spelt
from gauss_tutor.reading.syntax.trees import Entry, Product, Table


class Parts(NamedTuple):
    grid: RawGrid
    right_side: Cluster | None = None
    unknowns: tuple[str, ...] = ()
    are_vectors: bool = False  # the columns of the matrix were written one by one
    columns: tuple[RawGrid, ...] = ()  # further column vectors


def parts_of(found: Surroundings, is_system: bool, is_space: bool, is_span: bool) -> Parts:
    first, *others = grids = [block.grid._replace(rows=list(filter(None, block.grid.rows))) for block in found.blocks]
    if not others:
        is_vector = (_is_row(first) and first.is_transposed) or (_is_column(first) and is_span)
        return Parts(first, are_vectors=is_vector and is_space)
    has_right_side = found.right_side_name == "b" or (found.right_side_name == "B" and is_system)
    if len(others) == 1 and (has_right_side or (is_system and found.are_named and _is_side_of(first, others[0]))):
        return Parts(first, found.blocks[1])
    if all(_is_row(grid) and grid.is_transposed == first.is_transposed for grid in grids):
        return Parts(first._replace(rows=[grid.rows[0] for grid in grids]), are_vectors=first.is_transposed)
    if all(map(_is_column, grids)):
        return Parts(first, are_vectors=True, columns=tuple(others))
    if len(others) == 2 and has_right_side and (unknowns := _names_in(others[0])):
        return Parts(first, found.blocks[2], unknowns)
    if len(others) == 1 and _is_echo(first, others[0]):
        return Parts(first)
    raise _not_one(found.blocks[0], found.blocks[1], found.prose)


def _is_side_of(matrix: RawGrid, vector: RawGrid) -> bool:
    is_matrix = len(matrix.rows) > 1 and cells.holds_several(matrix.rows[0]) and "|" not in spelt(matrix.rows[0])
    return is_matrix and (len(vector.rows) == 1 or not any(map(cells.holds_several, vector.rows)))


def _is_row(grid: RawGrid) -> bool:
    return len(grid.rows) == 1 and grid.is_enclosed and not grid.sequels


def _is_column(grid: RawGrid) -> bool:
    is_plain = grid.is_enclosed and not grid.sequels and not grid.is_transposed
    return is_plain and len(grid.rows) > 1 and not any(map(cells.holds_several, grid.rows))


def _names_in(column: RawGrid) -> tuple[str, ...]:
    found = [names.as_name(spelt(row)) for row in column.rows]
    return tuple(filter(None, found)) if all(found) else ()


def _is_echo(typed: RawGrid, printed: RawGrid) -> bool:
    """Whether a program has printed back what was typed at its prompt."""
    has_prompt = re.search(r">>|sage:|Out ?\[|\(%o", typed.rows[0][0].page.shown)
    first, second = ([re.findall(r"[^\s,]+", spelt(row)) for row in grid.rows] for grid in (typed, printed))
    return bool(has_prompt or not printed.is_enclosed) and not typed.is_transposed and _print_alike(first, second)


def _print_alike(typed: list[list[str]], printed: list[list[str]]) -> bool:
    return list(map(len, typed)) == list(map(len, printed)) and all(map(_is_printed_as, chain(*typed), chain(*printed)))


def _is_printed_as(typed: str, printed: str) -> bool:
    """Whether the print-out agrees with what was typed, up to the last digit that is shown."""
    number = r"[-+]?\d{1,20}(?:\.\d{1,20})?(?:e[-+]?\d{1,2})?"
    if not (re.fullmatch(rf"{number}|-?\d{{1,9}}/[1-9]\d{{0,9}}", typed) and re.fullmatch(number, printed)):
        return typed == printed
    unit = Fraction(10) ** int(Decimal(printed).as_tuple().exponent) if "." in printed else 0
    return abs(Fraction(typed) - Fraction(printed)) <= Fraction(unit, 2)


def _not_one(first: Cluster, second: Cluster, prose: list[Tokens]) -> Refusal:
    between = [span_of(line) for line in prose if first.span.start < line[0].start < second.span.start]
    # A line set close under a row is likelier a damaged row than the title of a second problem.
    are_bare = not (first.grid.is_enclosed or second.grid.is_enclosed)
    if between and are_bare and span_of(first.grid.rows[-1]).line + 1 == between[0].line:
        return between[0].refusal("text-between-rows")
    if first.grid.is_enclosed == second.grid.is_enclosed:
        return second.span.refusal("several-matrices")
    return (second if first.grid.is_enclosed else first).span.refusal("stray-row")


def completed(table: Table, parts: Parts, found: Surroundings, declared: Collection[str]) -> Table:
    """Take in what stands round the matrix: more vectors, a transposition, a factor, a right side and a size."""
    for column in parts.columns:
        table = table.beside(read_table(column, declared, any_size), barred=False)
    if parts.grid.is_transposed:
        table = table.transposed()
    if parts.are_vectors or parts.grid.is_transposed:
        table = table.noted(note("columns-joined" if parts.are_vectors else "transposed"))
    if found.factor:
        factor = parse(found.factor)
        rows = [
            [Entry(Product((factor.tree, entry.tree), entry.span), entry.span) for entry in row] for row in table.rows
        ]
        table = table._replace(rows=rows).noted(note("factor", factor=factor.span.quoted))
    if found.size:
        table = table.noted(_size_note(table, found.size))
    if parts.right_side:
        right = read_table(parts.right_side.grid, declared, any_size)
        is_lying = right.size[0] == 1 or parts.right_side.grid.is_transposed
        table = table.beside((right.transposed() if is_lying else right).noted(note("right-side")), barred=True)
    return table


def _size_note(table: Table, line: Tokens) -> Note:
    height, width = table.size
    if not set(size_in(spelt(line))) <= {height, width, width - 1}:
        raise span_of(line).refusal("wrong-size", size=f"{height}x{width}")
    return note("size-line", line=span_of(line).line)
