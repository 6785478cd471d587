"""The friendly route for residues, roots and parameters, whose cost cannot be counted in digits.

It looks one column ahead. It takes a pivot that is certain and simple, makes a 1 where one subtraction does, and
divides by an expression only on the way back.
"""

from functools import partial
from itertools import permutations

from gauss_tutor.engine.elimination import Elimination, simplest
from gauss_tutor.engine.operations import Add, Scale
from gauss_tutor.engine.trace import Purpose
from gauss_tutor.matrix import Number, Position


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
    """Before a pivot is chosen in the k-th column, make its entries as simple as can be done cheaply."""
    if work.goal.any_order:
        _put_off_doubt(work, top, k)
    j = work.columns[k]
    if work.field.parameters:
        _cancel_common_factors(work, top, j)
        _cancel_numbers(work, work.live(top, j), j)
    if not work.field.modulus and not _has_one(work, work.live(top, j), j):
        _make_one(work, work.live(top, j), j)


def _has_one(work: Elimination, rows: list[int], j: int) -> bool:
    return any(work.field.is_sign(work.rows[i][j]) for i in rows)


def _cancel_numbers(work: Elimination, live: list[int], j: int) -> None:
    """Cancel numerical factors in the rows that may become the pivot row, or they would spread to the others."""
    field = work.field
    for i in live if live[1:] and not _has_one(work, live, j) else ():
        if field.is_constant(work.rows[i][j]) and all(map(field.is_whole, work.rows[i])):
            work.cancel(i)


def _make_one(work: Elimination, live: list[int], j: int) -> None:
    if not all(work.field.is_whole(work.rows[i][j]) for i in live):
        return  # a 1 would not save us from fractions
    for i, source in permutations(live, 2):
        for factor in (-work.field.one, work.field.one):
            if work.field.is_sign(work.rows[i][j] + factor * work.rows[source][j]):
                work.do(Add(i, source, factor), Purpose.MAKE_ONE, (i, j))
                return


def _cancel_common_factors(work: Elimination, top: int, j: int) -> None:
    """Where no pivot is safe, decide whether the common factor of a row is 0.

    If it is, the row vanishes. If not, it is divided out. With more rows than pivots, another row might stand in for
    this one, so only a factor that is common to all the remaining rows is asked about.
    """
    field = work.field
    for i in range(top, len(work.rows)):
        live = work.live(top, j)
        if i not in live or any(field.is_unit(work.rows[k][j]) for k in live):
            continue
        if all(field.is_constant(work.rows[k][j] / work.rows[i][j]) for k in live):
            work.clear((live[0], j), live[1:])  # that needs no decision, and may settle the matter
            return
        rest = [x for row in work.rows[top:] for x in row]
        work.settle(field.common_factor(work.rows[i] if len(work.rows) <= len(work.columns) else rest))
        for k in work.live(top, j):
            _cancel_known_factor(work, k, j)


def _cancel_known_factor(work: Elimination, i: int, j: int) -> None:
    field = work.field
    if not field.is_constant(factor := field.content(work.rows[i])) and all(map(field.is_whole, work.rows[i])):
        is_negative = field.text(work.rows[i][j] / factor).startswith("-")
        work.do(Scale(i, field.one / (-factor if is_negative else factor)), Purpose.CANCEL)


def _put_off_doubt(work: Elimination, top: int, k: int) -> None:
    """If every entry of the next column may vanish, take first the column whose best entry does so least often."""
    field = work.field

    def doubt(entry: Number) -> tuple[int, bool]:
        roots = 0 if field.is_unit(entry) else max(1, sum(not field.is_unit(x) for x, _ in field.factors(entry)))
        return roots, not field.is_sign(entry)

    def least_doubt(m: int) -> tuple[int, bool]:
        return min(doubt(work.rows[i][work.columns[m]]) for i in work.live(top, work.columns[m]))

    if work.live(top, work.columns[k]) and least_doubt(k)[0]:
        best = min((m for m in range(k, len(work.columns)) if work.live(top, work.columns[m])), key=least_doubt)
        work.columns.insert(k, work.columns.pop(best))
