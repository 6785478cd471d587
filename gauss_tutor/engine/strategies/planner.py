"""A beam search for the cheapest route in whole numbers, one column at a time.

Its moves are a teacher's habits, and no others: divide a row by its common factor, keep the top row unless
another has a smaller entry, make a 1 by one subtraction where the column has none, and clear with the pivot row.
Its breadth depends on the size of the matrix and never on a clock, so a problem has one route.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations
from math import gcd
from typing import NamedTuple

from gauss_tutor.engine.strategies.draft import Draft, DraftRow, written
from gauss_tutor.engine.trace import Purpose
from gauss_tutor.matrix import Position

WORK = 1_200  # the beam is as wide as this allows, where a draft costs about height³
WIDEST_BEAM = 16
LARGEST_MULTIPLE = 5  # nobody spots that II − 17·I makes a 1
DETOUR = 3  # a 1 that is made should stand in its place and have its sign, unless that costs more digits than this
UNWIELDY = 10_000  # a row with such an entry always has its common factor cancelled


class Plan(NamedTuple):
    echelon: Draft
    finished: Draft


def plan(rows: Sequence[Sequence[int]], columns: Sequence[int], reduced: bool, scaling_toll: int = 0) -> list[Plan]:
    """The best routes that were found, the cheapest first."""
    height = len(rows)
    choices = 4 if height <= 4 else 3 if height <= 8 else 2
    breadth = max(1, min(WIDEST_BEAM, WORK // (height**3 * max(2, len(rows[0]) // 4))))
    beam = [Draft([tuple(row) for row in rows], [], scaling_toll=scaling_toll)]
    pivots: list[Position] = []
    for j in columns:
        top = len(pivots)
        if any(row[j] for row in beam[0].rows[top:]):
            drafts = [done for draft in beam for done in _column_done(draft, top, j, choices, reduced)]
            pivots.append((top, j))
            beam = _most_promising(drafts, top + 1, reduced, breadth)
    plans = (Plan(draft, _way_back(draft, pivots) if reduced else draft) for draft in beam)
    return sorted(plans, key=lambda candidate: candidate.finished.cost + candidate.finished.toll)


def _most_promising(drafts: list[Draft], done: int, reduced: bool, breadth: int) -> list[Draft]:
    """Rank by the cost so far and the digits that later steps will have to carry."""

    def outlook(draft: Draft) -> float:
        waiting = draft.rows[done:]
        later = sum(map(written, waiting)) * min(4, len(waiting) - 1 + 2 * reduced) if waiting else 0
        return draft.cost + draft.toll + later + (sum(map(written, draft.rows[:done])) if reduced else 0)

    distinct: dict[tuple[DraftRow, ...], Draft] = {}
    for draft in sorted(drafts, key=outlook):
        distinct.setdefault(tuple(draft.rows), draft)
    return list(distinct.values())[:breadth]


def _column_done(draft: Draft, top: int, j: int, choices: int, reduced: bool) -> Iterator[Draft]:
    """Each way of bringing a pivot to row `top` of column j, and clearing under it."""
    for tidied in _tidied(draft, top, j):
        for opened, i in _openings(tidied, top, j, choices):
            if i != top:
                opened.swap(top, i, _swap_purpose(opened.rows[top][j], opened.rows[i][j]), j)
            row = opened.rows[top]
            if abs(row[j]) > 1 and gcd(*row) > 1 and _live(opened, top + 1, j):
                cancelled = opened.copy()
                _cancel(cancelled, top, j)
                yield cancelled.cleared(range(top + 1, len(draft.rows)), (top, j))
            if reduced and row[j] == -1:
                opened.divide(top, -1, Purpose.NORMALISE, (top, j))
            yield opened.cleared(range(top + 1, len(draft.rows)), (top, j))


def _live(draft: Draft, top: int, j: int) -> list[int]:
    return [i for i in range(top, len(draft.rows)) if draft.rows[i][j]]


def _cancel(draft: Draft, i: int, j: int) -> None:
    row = draft.rows[i]
    draft.divide(i, gcd(*row) if row[j] > 0 else -gcd(*row), Purpose.CANCEL)


def _tidied(draft: Draft, top: int, j: int) -> Iterator[Draft]:
    """Up to three drafts: this one, one with a row cancelled to give a 1, and one with all rows cancelled."""
    live = _live(draft, top, j)
    reducible = [i for i in live if gcd(*draft.rows[i]) > 1] if len(live) > 1 else []
    if not any(max(map(abs, draft.rows[i])) >= UNWIELDY for i in reducible):
        yield draft
        giving_one = [i for i in reducible if abs(draft.rows[i][j]) == gcd(*draft.rows[i])]
        if giving_one and len(reducible) > 1:
            yield _cancelled(draft, giving_one[:1], j)
    if reducible:
        yield _cancelled(draft, reducible, j)


def _cancelled(draft: Draft, rows: list[int], j: int) -> Draft:
    tidied = draft.copy()
    for i in rows:
        _cancel(tidied, i, j)
    return tidied


def _openings(draft: Draft, top: int, j: int, choices: int) -> Iterator[tuple[Draft, int]]:
    """Ways to get a pivot in column j: each is a new draft and the pivot's row."""
    rows, live = draft.rows, _live(draft, top, j)
    smallest = min(abs(rows[i][j]) for i in live)
    if top in live and (smallest > 1 or abs(rows[top][j]) == 1):
        yield draft.copy(), top
    if abs(rows[top][j]) != smallest:
        lightest = sorted((i for i in live if abs(rows[i][j]) == smallest), key=lambda i: written(rows[i]))
        yield from ((draft.copy(), i) for i in lightest[:choices])
    for i, source, factor in _making_one(rows, live, j)[: 2 * choices - 2] if smallest > 1 else ():
        made = draft.copy()
        made.add(i, source, factor, Purpose.MAKE_ONE, (i, j))
        made.toll += DETOUR * ((i != top) + (made.rows[i][j] != 1))
        yield made, i


def _making_one(rows: list[DraftRow], live: list[int], j: int) -> list[tuple[int, int, int]]:
    """Each (target, source, factor) that makes a 1 or a −1 in column j, the easiest to spot first."""
    found = []
    for i, source in permutations(live, 2):
        for one in (1, -1):
            factor, rest = divmod(one - rows[i][j], rows[source][j])
            if not rest and abs(factor) <= LARGEST_MULTIPLE:
                growth = sum([abs(x + factor * y) - abs(x) for x, y in zip(rows[i], rows[source])])
                found.append(((abs(factor), growth), (i, source, factor)))
    return [move for _, move in sorted(found)]


def _swap_purpose(old: int, new: int) -> Purpose:
    if not old:
        return Purpose.RAISE_NONZERO
    return Purpose.RAISE_ONE if abs(new) == 1 else Purpose.RAISE_EASY


def _way_back(echelon: Draft, pivots: list[Position]) -> Draft:
    """From the last pivot up, make it 1 and clear above it. A division that brings fractions is left to the end."""
    draft = echelon.copy()
    rows = draft.rows
    for i, j in reversed(pivots):
        common, targets = gcd(*rows[i]), [k for k in range(i) if rows[k][j]]
        if abs(rows[i][j]) == common:
            if rows[i][j] != 1:
                draft.divide(i, rows[i][j], Purpose.NORMALISE, (i, j))
        elif common > 1 and any(rows[k][j] % rows[i][j] for k in targets):
            _cancel(draft, i, j)
        for k in targets:
            draft.clear(k, (i, j))
            if max(map(abs, rows[k])) >= UNWIELDY**2 and gcd(*rows[k]) > 1:
                _cancel(draft, k, pivots[k][1])
    for i, j in pivots:
        if rows[i][j] != 1:
            draft.divide_last((i, j))
    return draft
