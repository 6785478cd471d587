"""The inverse, by reducing (A|E) to (E|A⁻¹)."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from gauss_tutor.engine.elimination import Elimination, Goal
from gauss_tutor.engine.reduction import Reduction, reduce
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Vector, are_proportional
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


class Obstacle(NamedTuple):
    """What shows that a matrix is singular, and in which rows or at which place on the diagonal."""

    kind: Literal["zero-row", "proportional", "no-pivot", "no-unit"]
    lines: tuple[int, ...]


class Inversion(NamedTuple):
    inverse: Matrix | None
    obstacle: Obstacle | None
    reduction: Reduction

    @property
    def invertible(self) -> bool:
        return self.inverse is not None

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.reduction.traces

    def summary(self) -> dict[str, object]:
        return {"invertible": self.invertible, "inverse": self.inverse}


def inverse(problem: Problem, options: Options) -> Inversion:
    field, n, by_rows = problem.field, problem.matrix.height, options.axis == "row"
    start = (problem.matrix if by_rows else problem.matrix.transposed()).beside(field.identity(n))
    reduction = invert_left_half(start, field, options)
    if obstacle := find_obstacle(reduction.matrix.rows, field, range(n)):
        return Inversion(None, obstacle, reduction)
    right = reduction.matrix.right
    return Inversion(right if by_rows else right.transposed(), None, reduction)


def invert_left_half(matrix: Matrix, field: Field, options: Options) -> Reduction:
    """Work towards E before the bar, and stop as soon as it shows that E cannot be reached."""
    return reduce(
        matrix, field, Goal(tuple(range(matrix.height)), puts_off_division=True, stop=_shows_singular), options
    )


def _shows_singular(work: Elimination) -> Obstacle | None:
    changed = [work.last.operation.target] if work.last else range(len(work.rows))
    return find_obstacle(work.rows, work.field, changed)


def find_obstacle(rows: Sequence[Vector], field: Field, changed: Iterable[int]) -> Obstacle | None:
    """What shows that the square part of the rows is singular, if anything does yet.

    Only the `changed` rows are looked at for being zero or a multiple of another.
    """
    n, changed = len(rows), list(changed)
    for i in changed:
        if not any(rows[i][:n]):
            return Obstacle("zero-row", (i,))
    for i in changed if field.exact and not field.has_zero_divisors else ():
        for k in range(n):
            if k != i and are_proportional(rows[i][:n], rows[k][:n]):
                return Obstacle("proportional", (min(i, k), max(i, k)))
    for j in range(n):
        if any(row[j] for row in rows[j + 1 :]):
            break
        if not rows[j][j]:
            return Obstacle("no-pivot", (j,))
        if field.has_zero_divisors and not field.is_unit(rows[j][j]):
            return Obstacle("no-unit", (j,))
    return None
