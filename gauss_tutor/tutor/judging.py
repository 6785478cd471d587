"""The verdict on one step, from the student's own previous matrix."""

from collections.abc import Sequence
from functools import reduce
from operator import mul
from typing import Literal, NamedTuple

from gauss_tutor.engine.operations import Operation
from gauss_tutor.matrix import Matrix, Number, Position, Vector, are_proportional, dot, is_reduced
from gauss_tutor.options import Axis
from gauss_tutor.reading.work.files import Written
from gauss_tutor.tutor import nearest
from gauss_tutor.tutor.goals import Task
from gauss_tutor.tutor.inference import Link, Search, operations_along, weight
from gauss_tutor.tutor.slips import Cell, Slip, name_slips
from gauss_tutor.tutor.stated import Fault, Outcome, differences, history, kept_rows, readings

Verdict = Literal["right", "mislabelled", "unverified", "wrong"]


class Judged(NamedTuple):
    verdict: Verdict
    before: Matrix
    written: Written
    operations: tuple[Operation, ...] = ()  # as stated, else as inferred
    cells: Sequence[Cell] = ()
    fault: Fault | Literal["row-dropped"] | None = None
    instead: tuple[Operation, ...] = ()  # what was really done, where the label says something else
    gain: Number | None = None  # what the determinant was multiplied by, if that is known
    is_equivalent: bool = False  # a wrong step that does no harm to the result
    is_jump: bool = False  # to a reduced form, which was compared with the true one
    at_once: bool = False
    expanded: Position | None = None  # the entry whose minor the new matrix is

    @property
    def slip(self) -> Slip | None:
        if self.verdict != "wrong":
            return None
        return "illegal-operation" if self.fault else next((cell.slip for cell in self.cells if cell.slip), None)


def judge(before: Matrix, step: Written, task: Task) -> Judged:
    if step.matrix.width < before.width:
        from gauss_tutor.tutor.minors import judge_expansion

        return judge_expansion(before, step, task)
    zero_row = (task.field.zero,) * before.width
    before = before.with_rows(before.rows + (zero_row,) * (step.matrix.height - before.height))
    return _stated(before, step, task) if step.moves else _inferred(before, step, task)


def gain_of(operations: Sequence[Operation], task: Task) -> Number:
    return reduce(mul, (operation.determinant(task.field) for operation in operations), task.field.one)


def are_equivalent(a: Matrix, b: Matrix, task: Task) -> bool:
    """Whether legal operations of some number lead from one to the other."""
    if task.name == "det" and task.field.has_zero_divisors:
        return True  # modulo a composite number there is no reduced form that could tell
    first, second = ([row for row in task.canonical(matrix).rows if any(row)] for matrix in (a, b))
    return len(first) == len(second) if len(task.axes) > 1 else first == second


def _stated(before: Matrix, step: Written, task: Task) -> Judged:
    outcome = best_reading(before, step, task)
    judged = Judged("wrong", before, step, outcome.operations, fault=outcome.fault, at_once=bool(outcome.at_once))
    if outcome.matrix is not None:
        judged = compared(judged, outcome, task)
        if not judged.cells:
            if not judged.fault:
                return judged._replace(verdict="right", gain=outcome.gain or gain_of(outcome.operations, task))
            is_harmless = (
                judged.fault == "row-dropped" and task.may_drop_rows and are_equivalent(before, step.matrix, task)
            )
            return judged._replace(verdict="unverified", fault=None) if is_harmless else judged
    longer: tuple[Operation, ...] = ()
    axes = {operation.axis for operation in outcome.operations} & set(task.axes) or task.axes[:1]
    for axis in sorted(axes):
        found = _explanation(before, step.matrix, task, axis)
        if found is not None and _is_as_few(found, judged):
            return judged._replace(verdict="mislabelled", fault=None, instead=found, gain=gain_of(found, task))
        longer = longer or found or ()
    if longer and not judged.fault and len(judged.cells) > 1:  # no slip shows, only a label that says too little
        cells = [cell._replace(slip=None) for cell in judged.cells]
        return judged._replace(cells=cells, instead=longer, gain=gain_of(longer, task))
    is_equivalent = len(task.axes) == 1 and are_equivalent(before, step.matrix, task)
    gain = None if judged.fault else outcome.gain or gain_of(outcome.operations, task)
    return judged._replace(is_equivalent=is_equivalent, gain=gain)


def best_reading(before: Matrix, step: Written, task: Task) -> Outcome:
    def misfit(outcome: Outcome) -> tuple[int, bool]:
        if outcome.matrix is None or outcome.matrix.width != step.matrix.width:
            return before.height * before.width, bool(outcome.fault)
        kept = Matrix.of(outcome.matrix.rows[i] for i in kept_rows(outcome.matrix, step.matrix))
        return len(differences(kept, step.matrix)), bool(outcome.fault)

    best: tuple[tuple[int, bool], Outcome] | None = None
    for outcome in readings(step.moves, before, step.matrix, task.field):
        if not best or misfit(outcome) < best[0]:
            best = misfit(outcome), outcome
        if best[0] == (0, False):
            break
    assert best
    foreign = [operation.axis for operation in best[1].operations if operation.axis not in task.axes]
    return best[1]._replace(fault=foreign[0]) if foreign else best[1]


def compared(judged: Judged, outcome: Outcome, task: Task) -> Judged:
    """Add the entries that differ from what the operations give."""
    assert outcome.matrix
    before, written, field = judged.before, judged.written.matrix, task.field
    kept = kept_rows(outcome.matrix, written)
    expected = written.with_rows(outcome.matrix.rows[i] for i in kept)
    cells = [
        Cell((i, j), written[i, j], expected[i, j], history(outcome, before, (kept[i], j), field))
        for i, j in differences(expected, written)
    ]
    dropped = [row for i, row in enumerate(outcome.matrix.rows) if i not in kept]
    is_lost = bool(dropped) and not (task.may_drop_rows and all(_is_spare(row, expected.rows) for row in dropped))
    fault = judged.fault or ("row-dropped" if is_lost else None)
    return judged._replace(cells=name_slips(cells, before, expected, judged.written, field), fault=fault)


def _is_spare(row: Vector, kept: Sequence[Vector]) -> bool:
    return not any(row) or any(are_proportional(row, other) for other in kept)


def _is_as_few(found: Sequence[Operation], judged: Judged) -> bool:
    """In a short row, a·II − b·I fits almost any slip. It counts as one only if several entries speak for it."""
    stated = judged.operations
    count = max(len(stated), len(judged.written.moves))
    return weight(found) <= max(count, weight(stated)) or (len(found) <= count and len(judged.cells) > 1)


def _along(matrix: Matrix, axis: Axis) -> Matrix:
    return matrix if axis == "row" else matrix.transposed()


def _explanation(before: Matrix, after: Matrix, task: Task, axis: Axis) -> tuple[Operation, ...] | None:
    if after.height != before.height and (axis == "column" or not task.may_drop_rows):
        return None
    search = Search(_along(before, axis), _along(after, axis), task.field)
    if not search.is_complete or (after.height < before.height and not are_equivalent(before, after, task)):
        return None
    return tuple(operation.along(axis) for operation in operations_along(search.best, task.field))


def _inferred(before: Matrix, step: Written, task: Task) -> Judged:
    after, axis = step.matrix, task.axes[0]
    found = _explanation(before, after, task, axis)
    if found is not None and not (step.is_copy and _is_miscopied(found, before, after)):
        return Judged("right", before, step, found, gain=gain_of(found, task))
    near = _nearest(Judged("wrong", before, step), task, axis)
    by_columns = _explanation(before, after, task, "column") if axis == "row" else None
    if by_columns is not None and (not near.cells or len(by_columns) < len(near.cells) + len(near.operations)):
        if "column" in task.axes:
            return Judged("right", before, step, by_columns, gain=gain_of(by_columns, task))
        if len(by_columns) == 1 and len(near.cells) != 1 and not are_equivalent(before, after, task):
            return Judged("wrong", before, step, by_columns, fault="column")
    if after.height < before.height and not task.may_drop_rows:
        return Judged("wrong", before, step, fault="row-dropped")
    is_reduced_form = is_reduced(_along(after, axis).rows, task.field.one) and not task.field.has_zero_divisors
    # With columns allowed only the rank is kept, which a slip keeps too. So a near miss by rows decides.
    by_rows = task._replace(name="ref") if near.cells and task.name == "rank" else task
    if are_equivalent(before, after, by_rows) and not (step.is_copy and len(near.cells) == 1 and not near.operations):
        hint = near if len(near.cells) == 1 and not is_reduced_form else Judged("wrong", before, step)
        return hint._replace(verdict="unverified", is_jump=is_reduced_form, fault=None)
    if is_reduced_form:
        jump = _jump(before, step, task)
        return near if near.cells and len(near.cells) <= len(jump.cells) else jump
    if not near.cells and after.height < before.height:
        return Judged("wrong", before, step, fault="row-dropped")
    return near


def _is_miscopied(found: Sequence[Operation], before: Matrix, after: Matrix) -> bool:
    return weight(found) > 1 and after.height == before.height and len(differences(before, after)) == 1


def _nearest(judged: Judged, task: Task, axis: Axis) -> Judged:
    before, after, field = _along(judged.before, axis), _along(judged.written.matrix, axis), task.field
    if after.width != before.width:
        return judged
    search = Search(before, after, field)
    links = nearest.complete(search)
    if links is None:
        return judged
    cells = [cell for k, link in enumerate(links) for cell in _missed(link, search.rows(links[:k]), after, task)]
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
    return judged._replace(operations=operations, cells=cells, gain=gain_of(operations, task))


def _missed(link: Link, rows: list[Vector], after: Matrix, task: Task) -> list[Cell]:
    cells: list[Cell] = []
    for j, written in enumerate(after.rows[link.row]):
        calculation = tuple((c, rows[slot][j]) for c, slot in link.terms)
        expected = dot(*zip(*calculation)) if calculation else rows[link.slot][j]
        if expected != written:
            cells.append(Cell((link.row, j), written, expected, (calculation,) * bool(calculation)))
    return cells


def _jump(before: Matrix, step: Written, task: Task) -> Judged:
    true, written = _along(task.canonical(before), task.axes[0]), step.matrix
    cells = [Cell(place, written[place], true[place]) for place in differences(true, written)]
    return Judged("wrong", before, step, cells=cells, is_jump=True, fault=None if cells else "row-dropped")
