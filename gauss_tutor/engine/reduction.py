"""Reduce a matrix towards a goal, by the route that the options ask for."""

from typing import NamedTuple

from gauss_tutor.engine.elimination import Elimination, Goal
from gauss_tutor.engine.recorder import Recorder
from gauss_tutor.engine.strategies import Strategy, strategy_named
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Position
from gauss_tutor.messages import Refusal
from gauss_tutor.options import Axis, Options


class Reduction(NamedTuple):
    """The result of an elimination.

    With `axis` "column" the work was done on the transpose, and every field but `trace` describes that transpose.
    """

    matrix: Matrix
    pivots: tuple[Position, ...]
    gain: Number  # what the determinant was multiplied by
    trace: Trace | None  # None where the working is not kept
    axis: Axis = "row"
    chosen: tuple[Position, ...] = ()  # the pivots that the student chose
    chosen_steps: int = 0  # how many of the first steps clear those pivots' columns

    @property
    def rank(self) -> int:
        return len(self.pivots)

    @property
    def pivot_columns(self) -> list[int]:
        return sorted(j for _, j in self.pivots)

    @property
    def traces(self) -> tuple[Trace, ...]:
        return (self.trace,) if self.trace else ()


def whole_width(matrix: Matrix, reduced: bool = True) -> Goal:
    """The goal of taking pivots from all columns, from left to right."""
    return Goal(tuple(range(matrix.width)), reduced)


def reduce(matrix: Matrix, field: Field, goal: Goal, options: Options, strategy: Strategy | None = None) -> Reduction:
    """Work on the rows of `matrix`. For column operations, pass the transpose and `axis="column"`."""
    chosen = tuple(p if options.axis == "row" else (p[1], p[0]) for p in options.pivots)
    _validate(chosen, matrix, goal, options)
    if goal.any_order:
        first = [j for _, j in chosen]
        goal = goal._replace(columns=(*first, *(j for j in goal.columns if j not in first)))
    recorder = Recorder(matrix, field, keep=options.record)
    work = Elimination(recorder, goal._replace(stop=None), options.progress)
    for pivot in chosen:
        _take_pivot(work, pivot, options.axis)
    chosen_steps = len(recorder.steps)
    if not options.record and strategy is None and field.has_bulk_kernel:
        from gauss_tutor.engine import bulk

        recorder.matrix, gain = bulk.eliminate(recorder.matrix, field, goal, options.progress or unwatched)
        recorder.gain *= gain
    else:
        work.goal = goal
        work.run(strategy or strategy_named(strategy_for(field, options)))
    trace = recorder.trace() if options.record else None
    if trace and options.axis == "column":
        trace = trace.transposed()
    return Reduction(recorder.matrix, tuple(work.pivots()), recorder.gain, trace, options.axis, chosen, chosen_steps)


def reduce_quietly(matrix: Matrix, field: Field, reduced: bool = True) -> Reduction:
    """Reduce without keeping the steps, for a side calculation."""
    return reduce(matrix, field, whole_width(matrix, reduced), Options(record=False))


def unwatched(done: int, total: int) -> None:
    """Ignore a report of progress."""


def strategy_for(field: Field, options: Options) -> str:
    """The name of the strategy that the options come to in this field."""
    if options.strategy == "partial-pivot" and not field.ordered:
        raise Refusal("no-absolute-value")
    # With rounding no route is whole, and the friendly thing is to keep the errors small.
    return "partial-pivot" if options.strategy == "friendly" and not field.exact else options.strategy


def _validate(chosen: tuple[Position, ...], matrix: Matrix, goal: Goal, options: Options) -> None:
    for k, ((i, j), typed) in enumerate(zip(chosen, options.pivots)):
        if not (0 <= i < matrix.height and 0 <= j < matrix.width):
            raise Refusal("pivot-outside", pivot=_named(typed))
        if j not in goal.columns:
            raise Refusal("pivot-after-bar", pivot=_named(typed))
        for earlier in options.pivots[:k]:
            if earlier[0] == typed[0]:
                raise Refusal("pivot-row-repeated", pivot=_named(typed), earlier=_named(earlier))
            if earlier[1] == typed[1]:
                raise Refusal("pivot-column-repeated", pivot=_named(typed), earlier=_named(earlier))


def _take_pivot(work: Elimination, pivot: Position, axis: Axis) -> None:
    typed = _named(pivot if axis == "row" else (pivot[1], pivot[0]))
    entry = work.recorder.matrix[pivot]
    if not entry:
        raise Refusal("pivot-zero", pivot=typed)
    if not work.field.is_unit(entry):
        raise Refusal("pivot-no-unit", pivot=typed, entry=work.field.text(entry))
    work.clear(pivot, [i for i in range(len(work.rows)) if i != pivot[0]])


def _named(pivot: Position) -> str:
    return f"{pivot[0] + 1},{pivot[1] + 1}"
