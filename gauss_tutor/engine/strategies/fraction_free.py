"""a·II − b·I with common factors divided out. Division by the pivots comes last."""

from collections.abc import Iterable

from gauss_tutor.engine.elimination import Elimination, first_nonzero
from gauss_tutor.matrix import Position


def eliminate(work: Elimination) -> None:
    for i in range(len(work.rows)):
        work.cancel(i)
    for pivot in work.descend(first_nonzero):
        _clear(work, pivot, work.below(pivot))
    if work.goal.reduced:
        for pivot in reversed(work.pivots()):
            _clear(work, pivot, work.above(pivot))
        for pivot in work.pivots():
            work.normalise(pivot)


def _clear(work: Elimination, pivot: Position, rows: Iterable[int]) -> None:
    changed = [i for i in rows if work.rows[i][pivot[1]]]
    work.clear_whole(pivot, changed)
    for i in changed:
        work.cancel(i)
