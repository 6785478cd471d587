"""The route that a teacher would take: of those made of a teacher's habits, the one of least arithmetic.

The planner searches in whole numbers. Two routes that it cannot find compete with its best one:
leaving the problem's own fractions in, and the textbook route, which bounds the worst case.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from gauss_tutor.engine.effort import effort, step_effort
from gauss_tutor.engine.elimination import Elimination, simplest
from gauss_tutor.engine.operations import Operation
from gauss_tutor.engine.recorder import Recorder
from gauss_tutor.engine.strategies import free_pivots, planner, textbook
from gauss_tutor.engine.trace import Reason, Step
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix

SCALING_TOLL = 10  # a·II − b·I in a determinant puts 1/a in front, which is easily forgotten
FINALISTS = 4  # echelon forms whose way back is worked out in fractions
WORTH_DEPARTING = 0.7  # pivots from left to right are what students expect, so free ones must cost less than this share


class Route(NamedTuple):
    cost: int
    moves: list[tuple[Operation, Reason]]

    @classmethod
    def of(cls, steps: Sequence[Step], field: Field) -> "Route":
        return cls(effort(steps, field), [(step.operation, step.reason) for step in steps])

    def then(self, other: "Route") -> "Route":
        return Route(self.cost + other.cost, self.moves + other.moves)


def eliminate(work: Elimination) -> None:
    if work.goal.free_pivots and (order := free_pivots.order_if_reduced(work.rows, work.columns, work.field)):
        work.columns = order
    if not work.field.is_rational:
        from gauss_tutor.engine.strategies import greedy

        greedy.eliminate(work)
        return
    route = _cheapest(work)
    if work.goal.free_pivots and route.cost:
        free = _scratch(work, work.recorder.matrix, work.goal.stop)
        free.columns = free_pivots.easiest_order(work.rows, work.columns, work.field)
        if free.columns != work.columns and (other := _cheapest(free)).cost < WORTH_DEPARTING * route.cost:
            route, work.columns = other, free.columns
    for operation, reason in route.moves:
        work.do(operation, *reason)


def _cheapest(work: Elimination) -> Route:
    """The planner's best route, unless the textbook route or one that keeps the given fractions costs less."""
    whole = _scratch(work, work.recorder.matrix)
    for i, row in enumerate(work.rows):
        if not all(map(work.field.is_whole, row)):
            whole.cancel(i)
    opening = Route.of(whole.recorder.steps, work.field)
    route = opening.then(min(_planned(whole), key=lambda candidate: candidate.cost))
    for strategy in [_keeping_fractions, textbook.eliminate] if opening.moves else [textbook.eliminate]:
        route = _rival(work, work.recorder.matrix, strategy, route.cost) or route
    return route


def _planned(work: Elimination) -> Iterator[Route]:
    """Routes for a matrix of whole numbers."""
    goal, numerators = work.goal, [[x.numerator for x in row] for row in work.rows]
    plans = planner.plan(numerators, work.columns, goal.reduced, SCALING_TOLL if goal.counts_scalings else 0)
    best = plans[0].finished
    if goal.puts_off_division or not best.has_fractions:
        yield Route(best.cost, best.route())
    for draft in (plan.echelon for plan in plans[:FINALISTS]) if best.has_fractions else ():
        echelon = work.recorder.matrix.with_rows(tuple(map(Fraction, row)) for row in draft.rows)
        back = _scratch(work, echelon)
        back.substitute_back()
        yield Route(draft.cost, draft.route()).then(Route.of(back.recorder.steps, work.field))


def _keeping_fractions(work: Elimination) -> None:
    for pivot in work.descend(simplest):
        work.clear(pivot, work.below(pivot))
    for pivot in work.pivots() if work.goal.reduced else ():
        work.normalise(pivot)
    work.substitute_back()


def _scratch(work: Elimination, start: Matrix, stop: Callable[[Elimination], object] | None = None) -> Elimination:
    """A separate elimination with the same goal, on which a route can be tried out."""
    return Elimination(Recorder(start, work.field), work.goal._replace(columns=tuple(work.columns), stop=stop))


def _rival(work: Elimination, start: Matrix, strategy: Callable[[Elimination], None], bound: int) -> Route | None:
    """Another route, if it costs less than `bound` and has no needless fraction."""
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
    return Route.of(steps, work.field) if unavoidable or all(is_whole(step.matrix) for step in steps) else None
