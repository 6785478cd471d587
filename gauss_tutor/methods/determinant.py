"""The determinant, by elimination."""

from functools import partial
from functools import reduce as fold
from operator import mul
from typing import NamedTuple

from gauss_tutor.engine.elimination import Choice, Elimination, first_nonzero, simplest
from gauss_tutor.engine.reduction import Reduction, reduce, strategy_for, whole_width
from gauss_tutor.engine.trace import Trace
from gauss_tutor.matrix import Matrix, Number
from gauss_tutor.methods.cofactors import Expansion, expand
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


class Determinant(NamedTuple):
    """The value is the product of `diagonal` and `corner`, divided by what the operations multiplied it by."""

    determinant: Number
    diagonal: tuple[Number, ...]
    corner: Expansion | None  # the block that could not be reduced without a split into cases
    reduction: Reduction
    zero_line: int | None = None  # a row of zeros ends the work at once

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.reduction.traces

    def summary(self) -> dict[str, object]:
        return {"determinant": self.determinant}


def det(problem: Problem, options: Options) -> Determinant:
    field, n = problem.field, problem.matrix.height
    lines = problem.matrix if options.axis == "row" else problem.matrix.transposed()
    goal = whole_width(lines, reduced=False)._replace(counts_scalings=True, stop=_has_zero_row)
    choose = simplest if strategy_for(field, options) == "friendly" else first_nonzero
    strategy = partial(_while_certain, choose=choose) if field.parameters else None
    reduction = reduce(lines, field, goal, options, strategy)
    rows = reduction.matrix.rows
    if zero_lines := [i for i, row in enumerate(rows) if not any(row)]:
        return Determinant(field.zero, (), None, reduction, zero_lines[0])
    size = next((j for j in range(n) if any(row[j] for row in rows[j + 1 :])), n)
    diagonal = tuple(rows[j][j] for j in range(size))
    block = Matrix.of(row[size:] for row in rows[size:])
    corner = expand(block if options.axis == "row" else block.transposed(), field) if size < n else None
    value = fold(mul, diagonal, corner.value if corner else field.one) / reduction.gain
    return Determinant(value, diagonal, corner, reduction)


def _has_zero_row(work: Elimination) -> bool:
    return not all(map(any, work.rows))


def _while_certain(work: Elimination, choose: Choice) -> None:
    """Go on for as long as no division by a parameter is needed, so that one polynomial covers every value."""
    for j in range(len(work.rows)):
        live = work.live(j, j)
        while len(live) > 1 and not any(work.field.is_unit(work.rows[i][j]) for i in live):
            if j >= len(work.rows) - 2 or not work.shrink(live, j):
                return
            live = work.live(j, j)
        if not live:
            continue
        units = [i for i in live if work.field.is_unit(work.rows[i][j])]
        work.bring_up(j, j, units or live, choose if units else first_nonzero)
        work.clear((j, j), work.below((j, j)))
