"""Make one matrix of the blocks that an input holds, or say why they are not one."""

import re
from collections.abc import Collection
from typing import NamedTuple

from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.reading import cells, names
from gauss_tutor.reading.expression import Entry, Product, parse
from gauss_tutor.reading.layout import Block
from gauss_tutor.reading.outline import Outline
from gauss_tutor.reading.prose import size_in
from gauss_tutor.reading.table import Table, read_table


class Parts(NamedTuple):
    block: Block
    right_side: Block | None = None
    unknowns: tuple[str, ...] = ()
    are_vectors: bool = False  # the columns of the matrix were written one by one
    columns: tuple[Block, ...] = ()  # further column vectors


def parts_of(found: Outline, is_system: bool, is_space: bool) -> Parts:
    first, *others = found.blocks
    if not others:
        is_vector = (_is_row(first) and first.is_transposed) or (_is_column(first) and found.keyword == "span")
        return Parts(first, are_vectors=is_vector and is_space)
    has_right_side = found.right_side_name == "b" or (found.right_side_name == "B" and is_system)
    if len(others) == 1 and has_right_side:
        return Parts(first, others[0])
    if all(_is_row(block) and block.is_transposed == first.is_transposed for block in found.blocks):
        rows = [block.rows[0] for block in found.blocks]
        return Parts(first._replace(rows=rows), are_vectors=first.is_transposed)
    if all(map(_is_column, found.blocks)):
        return Parts(first, are_vectors=True, columns=tuple(others))
    if len(others) == 2 and has_right_side and (unknowns := _names_in(others[0])):
        return Parts(first, others[1], unknowns)
    if len(others) == 1 and _is_echo(first, others[0]):
        return Parts(first)
    raise _not_one(first, others[0], found)


def _is_row(block: Block) -> bool:
    return len(block.rows) == 1 and block.enclosed and not block.sequels


def _is_column(block: Block) -> bool:
    is_plain = block.enclosed and not block.sequels and not block.is_transposed
    return is_plain and len(block.rows) > 1 and not any(map(cells.holds_several, block.rows))


def _names_in(column: Block) -> tuple[str, ...]:
    found = [names.as_name(row.text.strip()) for row in column.rows]
    return tuple(filter(None, found)) if all(found) else ()


def _is_echo(typed: Block, printed: Block) -> bool:
    """Whether a program has printed back what was typed at its prompt."""
    has_prompt = re.search(r">>|sage:|Out ?\[|\(%o", typed.span.document.shown)
    return bool(has_prompt or not printed.enclosed) and not typed.is_transposed and _signs(typed) == _signs(printed)


def _signs(block: Block) -> list[list[str]]:
    return [re.findall(r"[^\s,]+", row.text) for row in block.rows]


def _not_one(first: Block, second: Block, found: Outline) -> Refusal:
    between = [line for line in found.prose if first.span.start < line.start < second.span.start]
    # A line set close under a row is likelier a damaged row than the title of a second problem.
    if between and not (first.enclosed or second.enclosed) and first.rows[-1].line + 1 == between[0].line:
        return between[0].strip().refusal("text-between-rows")
    if first.enclosed == second.enclosed:
        return second.span.strip().refusal("several-matrices")
    return (second if first.enclosed else first).span.strip().refusal("stray-row")


def completed(table: Table, parts: Parts, found: Outline, declared: Collection[str]) -> Table:
    """Take in what stands round the matrix: more vectors, a transposition, a factor, a right side and a size."""
    for column in parts.columns:
        table = table.beside(_any_table(column, declared), barred=False)
    if parts.block.is_transposed:
        table = _transposed(table)
    if parts.are_vectors or parts.block.is_transposed:
        table = _noted(table, note("columns-joined" if parts.are_vectors else "transposed"))
    if found.factor:
        factor = parse(found.factor.rewritten("-1") if found.factor.text == "-" else found.factor)
        rows = [[Entry(Product((factor, tree), span), span) for tree, span in row] for row in table.rows]
        table = _noted(table._replace(rows=rows), note("factor", factor=found.factor.quoted))
    if found.size:
        table = _noted(table, _size_note(table, found))
    if parts.right_side:
        right = _any_table(parts.right_side, declared)
        is_lying = right.size[0] == 1 or parts.right_side.is_transposed
        table = table.beside(_noted(_transposed(right) if is_lying else right, note("right-side")), barred=True)
    return table


def _any_table(block: Block, declared: Collection[str]) -> Table:
    return read_table(block, declared, lambda height, width: True)


def _noted(table: Table, remark: Note) -> Table:
    return table._replace(notes=(*table.notes, remark))


def _transposed(table: Table) -> Table:
    return Table([list(column) for column in zip(*table.rows)], None, table.notes)


def _size_note(table: Table, found: Outline) -> Note:
    assert found.size
    height, width = table.size
    given = size_in(found.size.text)
    if not set(given) <= {height, width, width - 1}:
        raise found.size.refusal("wrong-size", size=f"{height}x{width}")
    return note("size-line", line=found.size.line)
