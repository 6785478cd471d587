"""A square system by way of the inverse, or of PA = LU."""

from typing import NamedTuple

from gauss_tutor.engine.trace import Trace
from gauss_tutor.matrix import Matrix, Vector, dot
from gauss_tutor.messages import Refusal
from gauss_tutor.methods import systems
from gauss_tutor.methods.inverse import Inversion, inverse
from gauss_tutor.methods.products import Factorisation, lu
from gauss_tutor.methods.systems import Solution, Solved
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


class Detour(NamedTuple):
    """In a case of the parameters where the matrix is singular, `fallback` is plain elimination."""

    working: Inversion | Factorisation
    solutions: tuple[Solution, ...]
    unknowns: tuple[str, ...]
    middle: tuple[Vector, ...] = ()  # for each right side, the y of L·y = P·b
    fallback: Solved | None = None

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.working.traces + (self.fallback.traces if self.fallback else ())

    def summary(self) -> dict[str, object]:
        return {"solutions": [solution.summary() for solution in self.solutions]}


def _square(problem: Problem, options: Options) -> Problem:
    left = problem.matrix.left
    if left.height != left.width:
        raise Refusal("method-not-square", method=options.method, size=left.dimensions)
    if not problem.field.exact:
        raise Refusal("method-not-rounded", method=options.method)
    return Problem(left, problem.field)


def _singular(working: Inversion | Factorisation, problem: Problem, options: Options) -> Detour:
    if not problem.field.parameters:
        raise Refusal("method-singular", method=options.method)
    solved = systems.solve(problem.over(problem.field), options)
    return Detour(working, solved.solutions, problem.unknowns, fallback=solved)


def by_inverse(problem: Problem, options: Options) -> Detour:
    working = inverse(_square(problem, options), options)
    if working.inverse is None:
        return _singular(working, problem, options)
    systems.refuse_values(problem)
    points = problem.field.product(working.inverse, problem.matrix.right).columns
    return Detour(working, tuple(Solution("unique", point) for point in points), problem.unknowns)


def by_lu(problem: Problem, options: Options) -> Detour:
    field, working = problem.field, lu(_square(problem, options), options._replace(pivots=()))
    size = working.U.height
    field.settle(working.U[size - 1, size - 1])
    upper = field.restated(working.U)
    if not all(upper[k, k] for k in range(size)):
        return _singular(working, problem, options)
    systems.refuse_values(problem)
    middle = tuple(_forward(working.L, side) for side in field.product(working.P, problem.matrix.right).columns)
    triangle, pivots = upper.beside(Matrix(middle).transposed()), [(k, k) for k in range(size)]
    points = (
        systems.substitute_back(triangle, pivots, [field.zero] * size, field, size + k) for k in range(len(middle))
    )
    return Detour(working, tuple(Solution("unique", point) for point in points), problem.unknowns, middle)


def _forward(lower: Matrix, side: Vector) -> Vector:
    found = side[:1]
    for row, b in zip(lower.rows[1:], side[1:]):
        found = (*found, b - dot(row, found))
    return found
