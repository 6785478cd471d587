"""The friendly route where digits are no measure: with residues, roots or parameters.

It looks one column ahead. It takes a pivot that is certain and simple, makes a 1 where one
subtraction does, and divides by an expression only on the way back.
"""

from functools import partial
from itertools import permutations

from gauss_tutor.engine.elimination import Elimination, simplest
from gauss_tutor.engine.operations import Add
from gauss_tutor.engine.trace import Purpose
from gauss_tutor.matrix import Position


def eliminate(work: Elimination) -> None:
    for pivot in work.descend(simplest, partial(_prepare, work)):
        targets = [i for i in work.below(pivot) if work.rows[i][pivot[1]]]
        if targets and _divides_row(work, pivot):
            work.normalise(pivot)
        _clear(work, pivot, targets)
    work.substitute_back()


def _clear(work: Elimination, pivot: Position, targets: list[int]) -> None:
    if work.field.is_sign(work.recorder.matrix[pivot]) or not (work.recorder.keep or work.field.parameters):
        work.clear(pivot, targets)
        return
    work.clear_whole(pivot, targets)
    # Left in, the factors that a·II − b·I brings would double the length of the entries with each column.
    for i in targets if pivot[0] + 2 < len(work.rows) else ():
        work.cancel(i)


def _divides_row(work: Elimination, pivot: Position) -> bool:
    field, entry = work.field, work.recorder.matrix[pivot]
    return not field.is_sign(entry) and all(field.is_whole(x / entry) for x in work.rows[pivot[0]])


def _prepare(work: Elimination, top: int, k: int) -> None:
    if work.goal.any_order:
        _put_off_doubt(work, top, k)
    j = work.columns[k]
    live = work.live(top, j)
    if work.field.modulus or any(work.field.is_sign(work.rows[i][j]) for i in live):
        return
    if not all(work.field.is_whole(work.rows[i][j]) for i in live):
        return  # a 1 would not save us from fractions
    for i, source in permutations(live, 2):
        for factor in (-work.field.one, work.field.one):
            if work.field.is_sign(work.rows[i][j] + factor * work.rows[source][j]):
                work.do(Add(i, source, factor), Purpose.MAKE_ONE, (i, j))
                return


def _put_off_doubt(work: Elimination, top: int, k: int) -> None:
    """If every entry of the next column may vanish, take first a column that has a safe pivot."""

    def is_safe(j: int) -> bool:
        return any(work.field.is_unit(work.rows[i][j]) for i in work.live(top, j))

    if work.live(top, work.columns[k]):
        safe = next((m for m in range(k, len(work.columns)) if is_safe(work.columns[m])), k)
        work.columns.insert(k, work.columns.pop(safe))
