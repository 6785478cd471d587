"""The verdict on a step whose operations are not stated."""

from collections.abc import Sequence

from gauss_tutor.engine.operations import Operation
from gauss_tutor.matrix import Matrix, Vector, dot, is_reduced
from gauss_tutor.options import Axis
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.steps import nearest
from gauss_tutor.tutor.steps.inference import Derivation, Search, operations_along, weight
from gauss_tutor.tutor.steps.slips import Cell, name_slips
from gauss_tutor.tutor.steps.stated import along, differences
from gauss_tutor.tutor.steps.verdict import Judged, are_equivalent, explanation, gain_of, search_along
from gauss_tutor.tutor.steps.written import Written


def judge_unlabelled(before: Matrix, step: Written, rules: Rules) -> Judged:
    after, axis = step.matrix, rules.axes[0]
    if after.height < before.height and not rules.may_drop_rows:
        return Judged("wrong", before, step, fault="row-dropped")
    search = search_along(before, after, rules, axis)
    found = explanation(before, after, rules, axis, search)
    if found is not None and not (step.is_copy and _is_miscopied(found, before, after)):
        return Judged("right", before, step, found, gain=gain_of(found, rules))
    near = _nearest(Judged("wrong", before, step), search, rules, axis)
    return _by_columns(near, rules) or _unverified(near, rules) or _wrong(near, rules)


def _by_columns(near: Judged, rules: Rules) -> Judged | None:
    """Column operations explain the step if they are fewer than the row operations and their misses."""
    before, step = near.before, near.written
    found = None if rules.is_vertical else explanation(before, step.matrix, rules, "column")
    if found is None or (near.cells and len(found) >= len(near.cells) + len(near.operations)):
        return None
    if "column" in rules.axes:
        return Judged("right", before, step, found, gain=gain_of(found, rules))
    is_plain = len(found) == 1 and len(near.cells) != 1 and not are_equivalent(before, step.matrix, rules)
    return Judged("wrong", before, step, found, fault="column") if is_plain else None


def _unverified(near: Judged, rules: Rules) -> Judged | None:
    before, step = near.before, near.written
    if step.is_copy and len(near.cells) == 1 and not near.operations:
        return None
    by_rows = rules.by_rows() if len(rules.axes) > 1 and not rules.field.has_zero_divisors else rules
    is_equivalent = are_equivalent(before, step.matrix, by_rows)
    # With columns allowed only the rank is kept, which a slip keeps too. So one miss of plain row operations decides.
    is_near_miss = rules.keeps_only_rank and len(near.cells) == 1 and weight(near.operations) == len(near.operations)
    if not is_equivalent and (is_near_miss or not are_equivalent(before, step.matrix, rules)):
        return None
    is_jump = is_equivalent and _is_reduced(step.matrix, rules)
    hint = near if len(near.cells) == 1 and not is_jump else Judged("wrong", before, step)
    return hint._replace(verdict="unverified", is_jump=is_jump)


def _wrong(near: Judged, rules: Rules) -> Judged:
    before, step = near.before, near.written
    if _is_reduced(step.matrix, rules):
        jump = as_jump(before, step, rules)
        return near if near.cells and len(near.cells) <= len(jump.cells) else jump
    return near._replace(fault="row-dropped") if not near.cells and step.matrix.height < before.height else near


def _is_reduced(matrix: Matrix, rules: Rules) -> bool:
    return is_reduced(along(matrix, rules.axes[0]).rows, rules.field.one) and not rules.field.has_zero_divisors


def _is_miscopied(found: Sequence[Operation], before: Matrix, after: Matrix) -> bool:
    return weight(found) > 1 and after.height == before.height and len(differences(before, after)) == 1


def _nearest(judged: Judged, search: Search, rules: Rules, axis: Axis) -> Judged:
    field = rules.field
    links = nearest.complete(search)
    if links is None:
        return judged
    cells: list[Cell] = []
    for k, link in enumerate(links):
        cells += _missed(link, search.rows(links[:k]), search.after[link.row])
    cells = sorted(
        (cell if axis == "row" else cell._replace(place=cell.place[::-1]) for cell in cells), key=lambda c: c.place
    )
    mended = {cell.place: cell.expected for cell in cells}
    rows = enumerate(judged.written.matrix.rows)
    expected = judged.written.matrix.with_rows(
        tuple(mended.get((i, j), x) for j, x in enumerate(row)) for i, row in rows
    )
    operations = tuple(operation.along(axis) for operation in operations_along(links, field))
    cells = name_slips(cells, judged.before, expected, judged.written, field)
    return judged._replace(operations=operations, cells=cells, gain=gain_of(operations, rules))


def _missed(link: Derivation, rows: list[Vector], row: Vector) -> list[Cell]:
    cells: list[Cell] = []
    for j, written in enumerate(row):
        calculation = tuple((c, rows[slot][j]) for c, slot in link.terms)
        expected = dot(*zip(*calculation)) if calculation else rows[link.slot][j]
        if expected != written:
            cells.append(Cell((link.row, j), written, expected, (calculation,) * bool(calculation)))
    return cells


def as_jump(before: Matrix, step: Written, rules: Rules) -> Judged:
    """The step compared with the true reduced form."""
    true, written = along(rules.canonical(before), rules.axes[0]), step.matrix
    cells = [Cell(place, written[place], true[place]) for place in differences(true, written)]
    return Judged("wrong", before, step, cells=cells, is_jump=True, fault=None if cells else "row-dropped")
