"""The best solution of a system that has none, and the curve that best fits points."""

from collections.abc import Sequence
from functools import reduce
from operator import mul
from typing import NamedTuple

from gauss_tutor.engine.trace import Trace
from gauss_tutor.matrix import Matrix, Vector, dot
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.bases import Vectors
from gauss_tutor.methods.orthogonality import adjoint, refuse_lengthless
from gauss_tutor.methods.systems import Solution, Solved, solve
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


class LeastSquares(NamedTuple):
    system: Problem  # the system that was given, or that the points lead to
    normal: Problem
    solved: Solved
    projection: Vector
    residual: Vector
    degree: int | None  # of the curve, if points were given

    @property
    def solutions(self) -> tuple[Solution, ...]:
        return self.solved.solutions

    @property
    def coefficients(self) -> Vector:
        return self.solutions[0].particular or ()

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.solved.traces

    def summary(self) -> dict[str, object]:
        curve = {} if self.degree is None else {"coefficients": self.coefficients}
        return self.solved.summary() | {"projection": self.projection, "residual": self.residual} | curve


def points_of(matrix: Matrix) -> Vectors:
    """The points stand in the rows of two columns, or else in the columns of two rows."""
    return matrix.rows if matrix.width == 2 else matrix.columns


def _through_points(problem: Problem, degree: int) -> Problem:
    """One equation for each point, in the coefficients from the highest power down."""
    points, one = points_of(problem.matrix), problem.field.one
    if len(points[0]) != 2:
        raise Refusal("points-wanted")
    rows = ((*(reduce(mul, [x] * k, one) for k in range(degree, -1, -1)), y) for x, y in points)
    names = tuple(f"c{k}" for k in range(degree, -1, -1))
    return Problem(Matrix.of(rows, degree + 1), problem.field, unknowns=names)


def normal_start(problems: Sequence[Problem]) -> Matrix:
    field, matrix = problems[0].field, problems[0].matrix
    refuse_lengthless(field)
    if matrix.right.width > 1:
        raise Refusal("one-side-wanted")
    return Matrix(field.product(adjoint(matrix.left, field), matrix).rows, matrix.bar)


def least_squares(problem: Problem, options: Options) -> LeastSquares:
    field = problem.field
    refuse_lengthless(field)
    system = problem if options.fit is None else _through_points(problem, options.fit)
    normal = system._replace(matrix=normal_start([system]))
    solved = solve(normal, options)
    projection = tuple(dot(row, solved.solutions[0].particular or ()) for row in system.matrix.left.rows)
    residual = tuple(row[-1] - x for row, x in zip(system.matrix.rows, projection))
    return LeastSquares(system, normal, solved, projection, residual, options.fit)
