"""Products of matrices, and the factorisation PA = LU."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations, islice
from typing import NamedTuple

from gauss_tutor.engine.elimination import Choice, Elimination, first_nonzero, largest, simplest
from gauss_tutor.engine.operations import Add, Operation, Swap
from gauss_tutor.engine.reduction import Reduction, reduce, strategy_for, unwatched, whole_width
from gauss_tutor.engine.trace import Purpose, Trace
from gauss_tutor.fields import RATIONALS, Field
from gauss_tutor.matrix import Matrix, Position, leads
from gauss_tutor.messages import Refusal
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


class MatrixProduct(NamedTuple):
    matrix: Matrix
    left: Matrix
    right: Matrix

    @property
    def traces(self) -> tuple[Trace, ...]:
        return ()

    def summary(self) -> dict[str, object]:
        return {"matrix": self.matrix}


class Factorisation(NamedTuple):
    P: Matrix
    L: Matrix
    U: Matrix
    origins: dict[Position, Add]  # for each multiplier in L, the operation that it comes from
    reduction: Reduction

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.reduction.traces

    def summary(self) -> dict[str, object]:
        return {"P": self.P, "L": self.L, "U": self.U}


def multiply(first: Problem, second: Problem, options: Options) -> MatrixProduct:
    a, b = first.matrix, second.matrix
    if a.width != b.height:
        raise Refusal("sizes-do-not-fit", first=a.dimensions, second=b.dimensions)
    return MatrixProduct(first.field.product(a, b), a, b)


def lu(problem: Problem, options: Options) -> Factorisation:
    field, matrix = problem.field, Matrix(problem.matrix.rows)
    if options.strategy == "fraction-free":
        raise Refusal("lu-fraction-free")
    pivots_by_size = strategy_for(field, options) == "partial-pivot"
    if field.is_rational and not options.record:
        return _in_bulk(matrix, pivots_by_size, options)
    choose = largest if pivots_by_size else _swap_if_needed if options.strategy == "friendly" else first_nonzero
    found: dict[Position, Add] = {}
    order = list(range(matrix.height))
    strategy = partial(_eliminate, choose=choose, order=order, found=found)
    reduction = reduce(matrix, field, whole_width(matrix, reduced=False), options, strategy)
    # A multiplier belongs to its row, and moves with it in later swaps.
    origins = {(order.index(row), k): operation for (row, k), operation in found.items()}
    unit = field.identity(matrix.height)
    lower = Matrix.of(
        (-origins[i, k].factor if (i, k) in origins else x for k, x in enumerate(row))
        for i, row in enumerate(unit.rows)
    )
    return Factorisation(
        Matrix.of(unit.rows[i] for i in order), field.restated(lower), reduction.matrix, origins, reduction
    )


def factors_of(operations: Sequence[Operation], size: int, field: Field) -> tuple[Matrix, Matrix] | None:
    """P and L for a route from A to U, if a permutation and a triangle with ones on its diagonal undo it."""
    permutation = undoing = field.identity(size)
    for operation in reversed(operations):
        undoing = operation.inverse(field).apply(undoing)
    for swap in (operation for operation in operations if isinstance(operation, Swap)):
        permutation = swap.apply(permutation)
    lower = field.product(permutation, undoing)
    is_lower = all(row[i] == field.one and not any(row[i + 1 :]) for i, row in enumerate(lower.rows))
    return (permutation, lower) if is_lower else None


def _in_bulk(matrix: Matrix, by_size: bool, options: Options) -> Factorisation:
    from gauss_tutor.engine.bulk import factorise

    order, lower, upper = factorise(matrix, by_size, options.progress or unwatched)
    unit = RATIONALS.identity(matrix.height)
    pivots = tuple(leads(upper.rows))
    sign = (-1) ** sum(a > b for a, b in combinations(order, 2))
    reduction = Reduction(upper, pivots, sign * RATIONALS.one, None)
    return Factorisation(Matrix.of(unit.rows[i] for i in order), lower, upper, {}, reduction)


def _swap_if_needed(work: Elimination, rows: list[int], j: int) -> tuple[int, Purpose]:
    """Keep the top row as the pivot row wherever it can be one, since a student hopes for A = LU with no P."""
    top = sum(any(row[:j]) for row in work.rows)
    return (top, Purpose.RAISE_NONZERO) if top in rows else simplest(work, rows, j)


def _eliminate(work: Elimination, choose: Choice, order: list[int], found: dict[Position, Add]) -> None:
    """Eliminate with only the operations that fit P and L, and note the swaps in `order`, the rest in `found`."""

    def follow(work: Elimination) -> None:
        operation = work.last.operation if work.last else None
        if isinstance(operation, Swap):
            order[operation.target], order[operation.source] = order[operation.source], order[operation.target]
        elif isinstance(operation, Add):
            found[order[operation.target], operation.source] = operation

    work.goal = work.goal._replace(stop=follow, may_shrink=False)
    # Nothing is divided by the last row's pivot, so it may as well be 0, and calls for no split into cases.
    for pivot in islice(work.descend(choose), len(work.rows) - 1):
        work.clear(pivot, work.below(pivot))
