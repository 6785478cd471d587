"""The route of least hand arithmetic.

The planner searches in whole numbers. Routes that it cannot find compete with its best one: dividing
by each pivot on the way back, leaving the problem's own fractions in, and the textbook route,
which bounds the worst case.
"""

from collections.abc import Callable
from fractions import Fraction

from gauss_tutor.engine.effort import effort, step_effort
from gauss_tutor.engine.elimination import Elimination, simplest
from gauss_tutor.engine.recorder import Recorder
from gauss_tutor.engine.strategies import planner, textbook
from gauss_tutor.engine.trace import Step
from gauss_tutor.matrix import Matrix

SCALING_TOLL = 10  # a·II − b·I in a determinant puts 1/a in front, which is easily forgotten


def eliminate(work: Elimination) -> None:
    if not work.field.is_rational:
        from gauss_tutor.engine.strategies import greedy

        greedy.eliminate(work)
        return
    whole = _scratch(work, work.recorder.matrix)
    for i, row in enumerate(work.rows):
        if not all(map(work.field.is_whole, row)):
            whole.cancel(i)
    numerators = [[x.numerator for x in row] for row in whole.rows]
    plan = planner.plan(numerators, work.columns, work.goal.reduced, SCALING_TOLL * work.goal.counts_scalings)
    opening = [(step.operation, step.reason) for step in whole.recorder.steps]
    opening_cost = effort(whole.recorder.steps, work.field)
    route, cost = opening + plan.finished.route(), opening_cost + plan.finished.cost

    if plan.finished.has_fractions:
        echelon = work.recorder.matrix.with_rows(tuple(map(Fraction, row)) for row in plan.echelon.rows)
        spent = opening_cost + plan.echelon.cost
        if (steps := _rival(work, echelon, Elimination.substitute_back, cost - spent + 1)) is not None:
            route = opening + plan.echelon.route() + [(step.operation, step.reason) for step in steps]
            cost = spent + effort(steps, work.field)
    for strategy in [_keeping_fractions] * bool(opening) + [textbook.eliminate]:
        if (steps := _rival(work, work.recorder.matrix, strategy, cost)) is not None:
            route, cost = [(step.operation, step.reason) for step in steps], effort(steps, work.field)

    for operation, reason in route:
        work.do(operation, *reason)


def _keeping_fractions(work: Elimination) -> None:
    for pivot in work.descend(simplest):
        work.clear(pivot, work.below(pivot))
    for pivot in work.pivots() if work.goal.reduced else ():
        work.normalise(pivot)
    work.substitute_back()


def _scratch(work: Elimination, start: Matrix, stop: Callable[[Elimination], object] | None = None) -> Elimination:
    return Elimination(Recorder(start, work.field), work.goal._replace(stop=stop))


def _rival(work: Elimination, start: Matrix, strategy: Callable[[Elimination], None], bound: int) -> list[Step] | None:
    """The steps of another route, if it costs less than `bound` and has no needless fraction."""
    spent = 0

    def is_over(trial: Elimination) -> object:
        nonlocal spent
        spent += step_effort(trial.last, work.field) if trial.last else 0
        return spent >= bound or (work.goal.stop and work.goal.stop(trial))

    def is_whole(matrix: Matrix) -> bool:
        return all(x.denominator == 1 for row in matrix.rows for x in row)

    trial = _scratch(work, start, is_over)
    finished = trial.run(strategy)
    if spent >= bound:
        return None
    steps = trial.recorder.steps
    unavoidable = not is_whole(start) or (finished and work.goal.reduced and not is_whole(trial.recorder.matrix))
    return steps if unavoidable or all(is_whole(step.matrix) for step in steps) else None
