"""Echelon forms and the rank."""

from typing import Literal, NamedTuple

from gauss_tutor.engine.reduction import Reduction, reduce, whole_width
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Position
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


class Minor(NamedTuple):
    rows: tuple[int, ...]
    columns: tuple[int, ...]

    def of(self, matrix: Matrix) -> Matrix:
        return Matrix.of((matrix[i, j] for j in self.columns) for i in self.rows)

    def summary(self) -> dict[str, object]:
        return {"rows": [i + 1 for i in self.rows], "columns": [j + 1 for j in self.columns]}


class Echelon(NamedTuple):
    """With column operations, `matrix` is in column echelon form. Pivots count from 0."""

    task: Literal["rref", "ref", "rank"]
    matrix: Matrix
    pivots: tuple[Position, ...]
    reduction: Reduction

    @property
    def is_reduced(self) -> bool:
        return self.task == "rref"

    @property
    def is_answer(self) -> bool:
        """Whether the matrix itself was asked for, and not only its rank."""
        return self.task != "rank"

    @property
    def rank(self) -> int:
        return len(self.pivots)

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.reduction.traces

    def summary(self) -> dict[str, object]:
        if not self.is_answer:
            return {"rank": self.rank}
        return {"matrix": self.matrix, "rank": self.rank, "pivots": [[i + 1, j + 1] for i, j in self.pivots]}


class Rank(Echelon):
    """An echelon form with a basis minor. That is an attribute and no field, so callers can still unpack four."""

    minor: Minor | None = None  # a largest one that is not 0

    def summary(self) -> dict[str, object]:
        return super().summary() | {"minor": self.minor and self.minor.summary()}


def _echelon(task: Literal["rref", "ref", "rank"], problem: Problem, options: Options) -> Echelon:
    by_rows = options.axis == "row"
    lines = problem.matrix if by_rows else problem.matrix.transposed()
    goal = whole_width(lines, reduced=task == "rref")._replace(any_order=task == "rank")
    reduction = reduce(lines, problem.field, goal, options)
    if by_rows:
        return Echelon(task, reduction.matrix, reduction.pivots, reduction)
    return Echelon(task, reduction.matrix.transposed(), tuple((j, i) for i, j in reduction.pivots), reduction)


def rref(problem: Problem, options: Options) -> Echelon:
    return _echelon("rref", problem, options)


def ref(problem: Problem, options: Options) -> Echelon:
    return _echelon("ref", problem, options)


def rank(problem: Problem, options: Options) -> Rank:
    result = Rank(*_echelon("rank", problem, options))
    result.minor = _basis_minor(problem, result) if problem.field.exact else None
    return result


def _basis_minor(problem: Problem, result: Echelon) -> Minor | None:
    """A largest minor that is not 0, or None if no single one serves throughout a case of the parameters.

    The lines with a pivot are independent, and the first independent lines across them complete the minor.
    """
    by_rows, field = result.reduction.axis == "row", problem.field
    chosen = tuple(result.reduction.pivot_columns)
    lines = problem.matrix.columns if by_rows else problem.matrix.rows

    def across(field: Field) -> tuple[int, ...]:
        if len(chosen) in (0, len(lines[0])):
            return tuple(range(len(chosen)))
        part = field.restated(Matrix.of(lines[j] for j in chosen))
        goal = whole_width(part, reduced=False)._replace(any_order=True)
        return tuple(reduce(part, field, goal, Options(record=False)).pivot_columns)

    if field.would_split(across):
        return None
    return Minor(across(field), chosen) if by_rows else Minor(chosen, across(field))
