"""Systems of linear equations."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Literal, NamedTuple

from gauss_tutor.engine.elimination import Elimination, Goal
from gauss_tutor.engine.reduction import Reduction, reduce
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Position, Vector
from gauss_tutor.messages import Refusal
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem, default_unknowns


class Solution(NamedTuple):
    """The solutions for one right side: `particular` plus any combination of `directions`."""

    kind: Literal["none", "unique", "infinite"]
    particular: Vector | None = None
    directions: tuple[Vector, ...] = ()
    free: tuple[str, ...] = ()
    chosen: Vector | None = None  # the solution at the values that were set for free unknowns
    contradiction: int | None = None  # the row that says 0 = c

    def summary(self) -> dict[str, object]:
        point = self.chosen or self.particular
        return {"kind": self.kind, "particular": point, "directions": self.directions, "free": self.free}


class Solved(NamedTuple):
    solutions: tuple[Solution, ...]
    unknowns: tuple[str, ...]
    reduction: Reduction
    substitutes_back: bool  # the working ends at a triangular system
    shows_rank: bool = True  # false if the work stopped at a row 0 = c before the pivots were settled

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.reduction.traces

    def summary(self) -> dict[str, object]:
        return {"solutions": [solution.summary() for solution in self.solutions]}


def solve(problem: Problem, options: Options) -> Solved:
    matrix, count = problem.matrix, len(problem.unknowns)
    triangular = options.strategy == "gauss" and options.record
    # To put off a split, a later unknown may be bound first. That must not happen to one that was given a value.
    any_order = bool(options.pivots or not problem.values)
    # With parameters, going on for the sake of the rank would split cases that all have no solution.
    stops_early = bool(problem.field.parameters) and options.strategy == "friendly"
    stop = partial(_is_contradictory, count=count) if stops_early else _is_hopeless
    goal = Goal(tuple(range(count)), reduced=not triangular, any_order=any_order, stop=stop)
    reduction = reduce(matrix, problem.field, goal, options)
    _settle_sides(reduction, count, problem.field)
    solutions = tuple(read_solution(reduction, j, problem) for j in range(count, matrix.width))
    reduction = reduction._replace(matrix=problem.field.restated(reduction.matrix))
    shows_rank = not stops_early or _are_settled(reduction, problem.field)
    return Solved(solutions, problem.unknowns, reduction, triangular, shows_rank)


class Columns(NamedTuple):
    """The solutions of A·X = B: `particular`, with any solution of A·x = 0 added to each of its columns."""

    particular: Matrix | None
    null: tuple[Vector, ...]
    solutions: tuple[Solution, ...]
    reduction: Reduction

    @property
    def contradiction(self) -> int | None:
        return next((found.contradiction for found in self.solutions if found.particular is None), None)


def solve_columns(left: Matrix, right: Matrix, field: Field, options: Options) -> Columns:
    problem = Problem(field.restated(left.beside(right)), field, unknowns=default_unknowns(left.width))
    goal = Goal(tuple(range(left.width)), any_order=bool(options.pivots), puts_off_division=right.width > 1)
    reduction = reduce(problem.matrix, field, goal, options)
    sides = range(left.width, problem.matrix.width)
    _settle_sides(reduction, left.width, field)
    reduction = reduction._replace(matrix=field.restated(reduction.matrix))
    solutions = tuple(read_solution(reduction, j, problem) for j in sides)
    points = [found.particular for found in solutions if found.particular]
    particular = Matrix.of(points).transposed() if len(points) == len(solutions) else None
    return Columns(
        particular, null_vectors(reduction.matrix, reduction.pivots, left.width, field), solutions, reduction
    )


def _settle_sides(reduction: Reduction, count: int, field: Field) -> None:
    """Decide which right sides are contradictory before any is solved: what one tells of parameters holds for all."""
    for side in range(count, reduction.matrix.width) if field.parameters else ():
        _contradiction(reduction, side, field)


def _is_contradictory(work: Elimination, count: int) -> bool:
    empty = [row for row in work.rows if not any(row[:count])]
    return all(any(work.field.is_unit(row[j]) for row in empty) for j in range(count, len(work.rows[0])))


def _are_settled(reduction: Reduction, field: Field) -> bool:
    """Whether the pivots stand in different columns, and none of them may vanish."""
    pivots = reduction.pivots
    return len({j for _, j in pivots}) == len(pivots) and all(field.is_unit(reduction.matrix[p]) for p in pivots)


def _is_hopeless(work: Elimination) -> bool:
    """Whether the rank shows, and every right side has a row that says 0 = c."""
    count, rows, is_unit = len(work.columns), work.rows, work.field.is_unit
    if any(rows[-1][:count]):
        return False
    pivots = work.pivots()
    places = [work.columns.index(j) for _, j in pivots]
    are_in_place = all(i == k and is_unit(rows[i][j]) for k, (i, j) in enumerate(pivots))
    if not are_in_place or any(a >= b for a, b in pairwise(places)):
        return False
    return all(any(is_unit(row[j]) for row in rows[len(pivots) :]) for j in range(count, len(rows[0])))


def _contradiction(reduction: Reduction, side: int, field: Field) -> int | None:
    """The index of a row that says 0 = c for this right side, or None. It may split into cases."""
    matrix = field.restated(reduction.matrix)
    empty = set(range(matrix.height)) - {i for i, _ in reduction.pivots}
    for i in sorted(sorted(empty), key=lambda i: not field.is_unit(matrix[i, side])):
        if field.settle(matrix[i, side]):
            matrix = field.restated(matrix)
        if matrix[i, side]:
            return i
    return None


def read_solution(reduction: Reduction, side: int, problem: Problem) -> Solution:
    """Read the solutions for the right side in column `side` off an echelon form."""
    field, count = problem.field, len(problem.unknowns)
    if (row := _contradiction(reduction, side, field)) is not None:
        return Solution("none", contradiction=row)
    matrix = field.restated(reduction.matrix)
    particular = substitute_back(matrix, reduction.pivots, [field.zero] * count, field, side)
    directions = null_vectors(matrix, reduction.pivots, count, field)
    free = tuple(problem.unknowns[j] for j in free_columns(reduction.pivots, count))
    chosen = _chosen(particular, dict(zip(free, directions)), problem.values, field)
    return Solution("infinite" if free else "unique", particular, directions, free, chosen)


def free_columns(pivots: Sequence[Position], count: int) -> list[int]:
    return sorted(set(range(count)) - {j for _, j in pivots})


def substitute_back(
    echelon: Matrix, pivots: Sequence[Position], values: list[Number], field: Field, side: int | None = None
) -> Vector:
    """Complete the values of the free unknowns to a solution, of the homogeneous system if there is no `side`."""
    known = [k for k, value in enumerate(values) if value]
    for i, j in reversed(pivots):
        row = echelon.rows[i]
        rest = field.zero if side is None else row[side]
        for k in known:
            if row[k]:
                rest = rest - row[k] * values[k]
        values[j] = rest / row[j]
        known.append(j)
    return tuple(values)


def null_vectors(echelon: Matrix, pivots: Sequence[Position], count: int, field: Field) -> tuple[Vector, ...]:
    """For each free unknown, the solution of the homogeneous system in which it is 1 and the others are 0."""
    starts = ([field.one if k == j else field.zero for k in range(count)] for j in free_columns(pivots, count))
    return tuple(substitute_back(echelon, pivots, start, field) for start in starts)


def _chosen(point: Vector, directions: dict[str, Vector], values: Mapping[str, Number], field: Field) -> Vector | None:
    """The solution at the values that were set for free unknowns, or None if none were set."""
    if bound := [name for name in values if name not in directions]:
        if field.parameters:
            return None  # it may be free in another case
        raise Refusal("set-bound" if directions else "set-none-free", name=bound[0], free=", ".join(directions))
    for name, value in values.items():
        point = tuple(x + value * u for x, u in zip(point, directions[name]))
    return point if values else None


def refuse_values(problem: Problem) -> None:
    """A system with one solution has no free unknown to give a value to. With parameters, another case may."""
    if problem.values and not problem.field.parameters:
        raise Refusal("set-none-free", name=min(problem.values), free="")
