"""Find the operations that lead from one matrix to the next.

Equivalence alone proves nothing, since all invertible matrices of one size are equivalent. So each new
row has to be a multiple of one old row plus multiples of one or two others, as they stand at that moment.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from gauss_tutor.engine.operations import Combine, Operation, Swap, swap
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Vector, dot
from gauss_tutor.reading.operations.moves import Replace, Terms
from gauss_tutor.tutor.steps.stated import operations_of

BUDGET = 4000  # rows fitted in one search: a count and not a time, so that verdicts are reproducible


class Derivation(NamedTuple):
    """New row `row` is made in the place `slot`, from the rows that stand in the places of `terms`."""

    row: int
    slot: int
    terms: Terms


def coefficients(target: Vector, lines: Sequence[Vector], field: Field) -> list[Number] | None:
    """The factors with which independent lines add up to the target, if there are any."""
    pivots: list[tuple[int, list[Number]]] = []
    count = len(lines)
    for j, value in enumerate(target):
        equation = [*(line[j] for line in lines), value]
        for k, row in pivots:
            if factor := equation[k]:
                equation = [x - factor * y for x, y in zip(equation, row)]
        k = next((k for k in range(count) if field.is_unit(equation[k])), count)
        if k < count:
            pivots.append((k, [x / equation[k] for x in equation]))
            if len(pivots) == count:
                break
    if len(pivots) < count:
        return None
    found = [field.zero] * count
    for k, row in reversed(pivots):
        found[k] = row[-1] - dot(row[:-1], found)
    holds = all(dot(found, column) == value for value, column in zip(reversed(target), reversed(list(zip(*lines)))))
    return found if holds else None


def weight(operations: Sequence[Operation]) -> int:
    """How many elementary operations they amount to. a·II − b·I counts as two."""
    return sum(1 + isinstance(operation, Combine) for operation in operations)


class Search:
    """Depth first, the cheapest link first. `best` is the lightest chain of links among the longest."""

    def __init__(self, before: Matrix, after: Matrix, field: Field) -> None:
        self.before, self.after, self.field = before.rows, after.rows, field
        self.bar = before.bar
        self.fitted: dict[tuple[int, ...], list[Number] | None] = {}
        self.seen: dict[frozenset[tuple[int, int]], float] = {}
        self.work = 0
        same_place = range(len(self.after)) if len(self.after) == len(self.before) else ()
        unchanged = [Derivation(i, i, ()) for i in same_place if self.before[i] == self.after[i]]
        self.best, self.cost = unchanged, 0.0
        self._extend(unchanged, 0.0)

    @property
    def is_complete(self) -> bool:
        return len(self.best) == len(self.after)

    def rows(self, links: Sequence[Derivation]) -> list[Vector]:
        made = {link.slot: self.after[link.row] for link in links}
        return [made.get(slot, row) for slot, row in enumerate(self.before)]

    def open_places(self, links: Sequence[Derivation]) -> list[tuple[int, int]]:
        """Each new row that is left, with each place that is left. Its own comes first."""
        rows = sorted(set(range(len(self.after))) - {link.row for link in links})
        slots = sorted(set(range(len(self.before))) - {link.slot for link in links})
        return sorted(((i, slot) for i in rows for slot in slots), key=lambda pair: pair[0] != pair[1])

    def _extend(self, links: list[Derivation], cost: float) -> None:
        if (len(links), -cost) > (len(self.best), -self.cost):
            self.best, self.cost = links, cost
        state = frozenset((link.row, link.slot) for link in links)
        if self.seen.get(state, cost + 1) <= cost or len(links) == len(self.after):
            return
        self.seen[state] = cost
        found = list(self._links(links, 1)) or list(self._links(links, 2))
        for price, link in sorted(((self._price(link), link) for link in found), key=lambda pair: pair[0]):
            if self.work < BUDGET and not (self.is_complete and cost + price >= self.cost):
                self._extend([*links, link], cost + price)

    def _price(self, link: Derivation) -> float:
        """A swap moves two rows. Among equals, simple factors are likelier."""
        is_moved = link.row != link.slot and len(self.before) == len(self.after)
        factors = [c for k, (c, _) in enumerate(link.terms) if k or c != self.field.one]
        return len(factors) + is_moved * 0.6 + min(0.2, sum(map(self.field.size, factors)) / 100)

    def _links(self, links: list[Derivation], sources: int) -> Iterator[Derivation]:
        rows = self.rows(links)
        for i, slot in self.open_places(links):
            self.work += 1
            if sources == 1 and rows[slot] == self.after[i]:
                yield Derivation(i, slot, ())
            elif sources == 1 and (link := self._fit(i, (slot,), rows)):
                yield link
            elif self.work < BUDGET:
                others = combinations((k for k, row in enumerate(rows) if k != slot and any(row)), sources)
                yield from filter(None, (self._fit(i, (slot, *more), rows) for more in others))

    def _fit(self, i: int, slots: tuple[int, ...], rows: list[Vector]) -> Derivation | None:
        field, target, lines = self.field, self.after[i], [rows[slot] for slot in slots]
        key = (i, *map(id, lines))
        if key not in self.fitted:
            self.work += 1
            self.fitted[key] = self._factors(target, lines)
        found = self.fitted[key]
        if not found or not all(found) or not field.is_unit(found[0]):
            return None
        if len(slots) > 1 and not self.is_likely(found[0], target, is_tidied=len(slots) == 2):
            return None
        # Three rows make any row of three entries, so there a fit shows nothing unless it is a plain sum.
        if len(slots) > 2 and sum(map(any, zip(*lines))) <= len(slots) and not all(map(field.is_sign, found)):
            return None
        return Derivation(i, slots[0], tuple(zip(found, slots)))

    def is_likely(self, scale: Number, row: Vector, is_tidied: bool = True) -> bool:
        """Nobody scales by 109/111 unless it tidies the row. In a short row such a factor only fits a slip."""
        field = self.field
        if field.is_whole(scale) or field.is_whole(field.one / scale):
            return True
        return field.is_sign(next(filter(None, row), field.one)) or (is_tidied and field.is_sign(field.content(row)))

    def _factors(self, target: Vector, lines: list[Vector]) -> list[Number] | None:
        """With dependent rows, as when one is cleared by its multiple, the row's own factor is taken to be 1."""
        found = coefficients(target, lines, self.field)
        if found is None and len(lines) > 1:
            rest = coefficients(tuple(x - y for x, y in zip(target, lines[0])), lines[1:], self.field)
            return rest and [self.field.one, *rest]
        return found


def operations_along(links: Sequence[Derivation], field: Field) -> list[Operation]:
    """First the swaps that put the rows in their new order, and then what changes them."""
    order = [link.slot for link in sorted(links)]
    places = sorted(order)
    moved = dict(zip(order, places))
    standing = list(places)
    swaps: list[Swap] = []
    for k, slot in enumerate(order):
        if (at := standing.index(slot)) != k:
            swaps.append(swap(places[k], places[at]))
            standing[k], standing[at] = standing[at], standing[k]
    moves = (
        Replace("row", moved[link.slot], tuple((c, moved.get(slot, slot)) for c, slot in link.terms))
        for link in links
        if link.terms
    )
    return [*swaps, *(operation for move in moves for operation in operations_of(move, field))]
