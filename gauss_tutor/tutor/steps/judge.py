"""The verdict on one step, from the student's own previous matrix and the operations that are stated."""

from collections.abc import Sequence

from gauss_tutor.engine.operations import Operation
from gauss_tutor.matrix import Matrix, Vector, are_proportional
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.steps.inference import weight
from gauss_tutor.tutor.steps.minors import judge_expansion
from gauss_tutor.tutor.steps.slips import Cell, name_slips
from gauss_tutor.tutor.steps.stated import Effect, differences, history, kept_rows, readings
from gauss_tutor.tutor.steps.unlabelled import judge_unlabelled
from gauss_tutor.tutor.steps.verdict import Judged, are_equivalent, explanation, gain_of
from gauss_tutor.tutor.steps.written import Written
from gauss_tutor.tutor.values import rank


def judge(before: Matrix, step: Written, rules: Rules) -> Judged:
    if step.matrix.width < before.width:
        return judge_expansion(before, step, rules)
    zero_row = (rules.field.zero,) * before.width
    before = before.with_rows(before.rows + (zero_row,) * (step.matrix.height - before.height))
    return _stated(before, step, rules) if step.moves else judge_unlabelled(before, step, rules)


def _stated(before: Matrix, step: Written, rules: Rules) -> Judged:
    outcome = _best_reading(before, step, rules)
    judged = Judged("wrong", before, step, outcome.operations, fault=outcome.fault, at_once=bool(outcome.at_once))
    if outcome.matrix is not None:
        judged = compared(judged, outcome, rules)
        if not judged.cells:
            if not judged.fault:
                return judged._replace(verdict="right", gain=outcome.gain)
            is_harmless = (
                judged.fault == "row-dropped" and rules.may_drop_rows and are_equivalent(before, step.matrix, rules)
            )
            return judged._replace(verdict="unverified", fault=None) if is_harmless else judged
    longer: tuple[Operation, ...] = ()
    axes = {operation.axis for operation in outcome.operations} & set(rules.axes) or rules.axes[:1]
    for axis in sorted(axes):
        found = explanation(before, step.matrix, rules, axis)
        if found is not None and _is_as_few(found, judged):
            return judged._replace(verdict="mislabelled", fault=None, instead=found, gain=gain_of(found, rules))
        longer = longer or found or ()
    if longer and not judged.fault and len(judged.cells) > 1:  # no slip shows, only a label that says too little
        cells = [cell._replace(slip=None) for cell in judged.cells]
        return judged._replace(cells=cells, instead=longer, gain=gain_of(longer, rules))
    is_equivalent = len(rules.axes) == 1 and _is_telling(before, rules) and are_equivalent(before, step.matrix, rules)
    gain = None if judged.fault else outcome.gain
    return judged._replace(is_equivalent=is_equivalent, gain=gain)


def _is_telling(matrix: Matrix, rules: Rules) -> bool:
    """Whether equivalence says anything. Almost any slip keeps a matrix invertible, or a system unsolvable."""
    field = rules.field
    return not field.parameters and rank(matrix.rows, field) == rank(matrix.left.rows, field) < matrix.width


def _best_reading(before: Matrix, step: Written, rules: Rules) -> Effect:
    def misfit(outcome: Effect) -> tuple[int, bool]:
        if outcome.matrix is None:
            return before.height * before.width, bool(outcome.fault)
        kept = Matrix.of(outcome.matrix.rows[i] for i in kept_rows(outcome.matrix, step.matrix))
        return len(differences(kept, step.matrix)), bool(outcome.fault)

    tried: list[tuple[tuple[int, bool], Effect]] = []
    for outcome in readings(step.moves, before, step.matrix, rules.field):
        tried.append((misfit(outcome), outcome))
        if tried[-1][0] == (0, False):
            break
    return min(tried, key=lambda reading: reading[0])[1].within(rules.axes)


def compared(judged: Judged, outcome: Effect, rules: Rules) -> Judged:
    """Add the entries that differ from what the operations give."""
    assert outcome.matrix
    before, written, field = judged.before, judged.written.matrix, rules.field
    kept = kept_rows(outcome.matrix, written)
    expected = written.with_rows(outcome.matrix.rows[i] for i in kept)
    cells = [
        Cell((i, j), written[i, j], expected[i, j], history(outcome, before, (kept[i], j), field))
        for i, j in differences(expected, written)
    ]
    dropped = [row for i, row in enumerate(outcome.matrix.rows) if i not in kept]
    is_lost = bool(dropped) and not (rules.may_drop_rows and all(_is_spare(row, expected.rows) for row in dropped))
    fault = judged.fault or ("row-dropped" if is_lost else None)
    return judged._replace(cells=name_slips(cells, before, expected, judged.written, field), fault=fault)


def _is_spare(row: Vector, kept: Sequence[Vector]) -> bool:
    return not any(row) or any(are_proportional(row, other) for other in kept)


def _is_as_few(found: Sequence[Operation], judged: Judged) -> bool:
    """In a short row, a·II − b·I fits almost any slip. It counts as one only if several entries speak for it."""
    stated = judged.operations
    count = max(len(stated), len(judged.written.moves))
    return weight(found) <= max(count, weight(stated)) or (len(found) <= count and len(judged.cells) > 1)
