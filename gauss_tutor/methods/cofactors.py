"""Methods built on minors: expansion along a line, the adjugate, and Cramer's rule."""

from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Position
from gauss_tutor.messages import Refusal
from gauss_tutor.methods import echelon, systems
from gauss_tutor.methods.echelon import Echelon, Minor
from gauss_tutor.methods.systems import Solution, Solved
from gauss_tutor.options import Axis, Options
from gauss_tutor.problem import Problem


class CofactorTerm(NamedTuple):
    position: Position
    minor: "Expansion"

    @property
    def is_negative(self) -> bool:
        return sum(self.position) % 2 == 1


class Expansion(NamedTuple):
    """A determinant along the line with the most zeros. Up to 2×2 it has no terms."""

    matrix: Matrix
    value: Number
    axis: Axis = "row"
    line: int = 0
    terms: tuple[CofactorTerm, ...] = ()

    @property
    def determinant(self) -> Number:
        return self.value

    @property
    def traces(self) -> tuple[Trace, ...]:
        return ()

    def summary(self) -> dict[str, object]:
        return {"determinant": self.value}


class Adjugate(NamedTuple):
    expansion: Expansion
    minors: tuple[CofactorTerm, ...]
    cofactors: Matrix | None
    inverse: Matrix | None
    traces: tuple[Trace, ...] = ()

    @property
    def invertible(self) -> bool:
        return self.inverse is not None

    def summary(self) -> dict[str, object]:
        return {"invertible": self.invertible, "inverse": self.inverse}


class Cramer(NamedTuple):
    """For each right side, the determinants with one column replaced."""

    main: Expansion
    replaced: tuple[tuple[Expansion, ...], ...]
    solutions: tuple[Solution, ...]
    unknowns: tuple[str, ...]
    traces: tuple[Trace, ...] = ()

    def summary(self) -> dict[str, object]:
        return {"solutions": [solution.summary() for solution in self.solutions]}


class BeyondCramer(NamedTuple):
    """A case of the parameters in which the determinant is 0, so that elimination has to take over."""

    main: Expansion
    solved: Solved

    @property
    def solutions(self) -> tuple[Solution, ...]:
        return self.solved.solutions

    @property
    def unknowns(self) -> tuple[str, ...]:
        return self.solved.unknowns

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.solved.traces

    def summary(self) -> dict[str, object]:
        return self.solved.summary()


class RankOfSquare(NamedTuple):
    """The rank is full where the determinant is not 0. Elsewhere elimination finds it."""

    main: Expansion
    echelon: Echelon | None

    @property
    def rank(self) -> int:
        return self.echelon.rank if self.echelon else self.main.matrix.height

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.echelon.traces if self.echelon else _untouched(self.main.matrix)

    def summary(self) -> dict[str, object]:
        whole = tuple(range(self.rank))
        return self.echelon.summary() if self.echelon else {"rank": self.rank, "minor": Minor(whole, whole).summary()}


class _Minors:
    """Expands the minors of one matrix, each only once."""

    def __init__(self, matrix: Matrix, field: Field) -> None:
        if matrix.height > limits.COFACTOR_SIZE:
            raise Refusal("too-large-for-cofactors", most=limits.COFACTOR_SIZE)
        self.matrix, self.field = matrix, field
        self.all = tuple(range(matrix.height))
        self.known: dict[tuple[tuple[int, ...], tuple[int, ...]], Expansion] = {}

    def without(self, rows: tuple[int, ...], columns: tuple[int, ...], i: int, j: int) -> CofactorTerm:
        return CofactorTerm((i, j), self.at(rows[:i] + rows[i + 1 :], columns[:j] + columns[j + 1 :]))

    def at(self, rows: tuple[int, ...], columns: tuple[int, ...]) -> Expansion:
        if (rows, columns) not in self.known:
            self.known[rows, columns] = self._expand(rows, columns)
        return self.known[rows, columns]

    def _expand(self, rows: tuple[int, ...], columns: tuple[int, ...]) -> Expansion:
        m, n = Matrix.of((self.matrix[i, j] for j in columns) for i in rows), len(rows)
        if n < 2:
            return Expansion(m, m[0, 0] if n else self.field.one)
        if n == 2:
            return Expansion(m, m[0, 0] * m[1, 1] - m[0, 1] * m[1, 0])
        lines = m.rows + m.columns
        best = min(range(2 * n), key=lambda k: sum(map(bool, lines[k])))
        positions = [(best, k) if best < n else (k, best - n) for k in range(n)]
        terms = tuple(self.without(rows, columns, *position) for position in positions if m[position])
        value = self.field.zero
        for term in terms:
            value = value + m[term.position] * cofactor(term)
        return Expansion(m, value, "row" if best < n else "column", best % n, terms)


def cofactor(term: CofactorTerm) -> Number:
    return -term.minor.value if term.is_negative else term.minor.value


def expand(matrix: Matrix, field: Field) -> Expansion:
    minors = _Minors(matrix, field)
    return minors.at(minors.all, minors.all)


def det(problem: Problem, options: Options) -> Expansion:
    return expand(problem.matrix, problem.field)


def _is_invertible(determinant: Number, field: Field) -> bool:
    field.settle(determinant)
    return field.is_unit(field.adopt(determinant) if field.parameters else determinant)


def inverse(problem: Problem, options: Options) -> Adjugate:
    field, minors = problem.field, _Minors(problem.matrix, problem.field)
    expansion = minors.at(minors.all, minors.all)
    if not _is_invertible(expansion.value, field):
        return Adjugate(expansion, (), None, None)
    terms = [[minors.without(minors.all, minors.all, i, j) for j in minors.all] for i in minors.all]
    cofactors = Matrix.of(map(cofactor, row) for row in terms)
    result = cofactors.transposed().map(lambda x: x / expansion.value)
    return Adjugate(expansion, tuple(term for row in terms for term in row), cofactors, result)


def solve(problem: Problem, options: Options) -> Cramer | BeyondCramer:
    field, left = problem.field, problem.matrix.left
    if left.height != left.width:
        raise Refusal("cramer-not-square", size=left.dimensions)
    main = expand(left, field)
    if not _is_invertible(main.value, field):
        if field.parameters:  # the rule says nothing about this case, so elimination has to
            return BeyondCramer(main, systems.solve(problem.over(field), options))
        raise Refusal("cramer-singular" if field.exact else "cramer-rounded-to-zero")
    systems.refuse_values(problem)
    columns = left.columns
    replaced = tuple(
        tuple(expand(Matrix((*columns[:j], side, *columns[j + 1 :])).transposed(), field) for j in range(left.width))
        for side in problem.matrix.right.columns
    )
    solutions = tuple(Solution("unique", tuple(part.value / main.value for part in parts)) for parts in replaced)
    return Cramer(main, replaced, solutions, problem.unknowns)


def _untouched(start: Matrix) -> tuple[Trace, ...]:
    """A trace without steps. Callers who asked for elimination count on a trace that starts at the problem."""
    return (Trace(start, (), start),)


def inverse_in_cases(problem: Problem, options: Options) -> Adjugate:
    """The adjugate method, standing in for elimination where it needs fewer cases of the parameters."""
    start = problem.matrix.beside(problem.field.identity(problem.matrix.height))
    return inverse(problem, options)._replace(traces=_untouched(start))


def solve_in_cases(problem: Problem, options: Options) -> Cramer | BeyondCramer:
    """Cramer's rule, standing in for elimination where it needs fewer cases of the parameters."""
    result = solve(problem, options)
    return result._replace(traces=_untouched(problem.matrix)) if isinstance(result, Cramer) else result


def rank(problem: Problem, options: Options) -> RankOfSquare:
    field = problem.field
    main = expand(problem.matrix, field)
    return RankOfSquare(main, None if _is_invertible(main.value, field) else echelon.rank(problem.over(field), options))
