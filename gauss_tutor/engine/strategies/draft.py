"""A route being tried out on whole numbers, with its running cost.

It prices each move as `engine.effort` does. Plain integers make that fast enough for a search.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import compress
from math import gcd

from gauss_tutor.engine.effort import SWAP_EFFORT
from gauss_tutor.engine.operations import Operation, Scale, combine, swap
from gauss_tutor.engine.trace import Purpose, Reason
from gauss_tutor.fields import RATIONALS
from gauss_tutor.formula import digits
from gauss_tutor.matrix import Position

DraftRow = tuple[int, ...]
# target, source, scale, factor. A swap has scale 0, and a division has factor 0 and its divisor as the scale.
DraftMove = tuple[int, int, int, int, Purpose, Position | None]
# Making a 1 has to be spotted, so it pays a toll and is taken only where it really saves work.
TOLL = 0.5


class _Lengths(dict[int, int]):
    def __missing__(self, n: int) -> int:
        return len(digits(abs(n)))


length = _Lengths((n, 1 + (abs(n) > 9) + (abs(n) > 99)) for n in range(-999, 1000)).__getitem__


def written(row: Iterable[int]) -> int:
    """The digits of the entries that are not zero."""
    return sum(map(length, filter(None, row)))


class Draft:
    __slots__ = ("cost", "has_fractions", "moves", "rows", "scaling_toll", "toll")

    def __init__(
        self, rows: list[DraftRow], moves: list[DraftMove], cost: int = 0, toll: float = 0, scaling_toll: int = 0
    ) -> None:
        self.rows = rows
        self.moves = moves
        self.cost = cost
        self.toll = toll
        self.scaling_toll = scaling_toll
        self.has_fractions = False

    def copy(self) -> "Draft":
        return Draft(self.rows[:], self.moves[:], self.cost, self.toll, self.scaling_toll)

    def swap(self, top: int, i: int, purpose: Purpose, j: int) -> None:
        self.rows[top], self.rows[i] = self.rows[i], self.rows[top]
        self.cost += SWAP_EFFORT
        self.moves.append((top, i, 0, 0, purpose, (i, j)))

    def divide(self, i: int, divisor: int, purpose: Purpose, pivot: Position | None = None) -> None:
        self.rows[i] = row = tuple([x // divisor for x in self.rows[i]])
        self.cost += length(divisor) + written(row)
        self.moves.append((i, i, divisor, 0, purpose, pivot))

    def divide_last(self, pivot: Position) -> None:
        """Divide by a pivot that leaves fractions. Nothing can follow, so the row is left as it is."""
        i, j = pivot
        divisor = self.rows[i][j]
        self.cost += length(divisor)
        for x in filter(None, self.rows[i]):
            common = gcd(x, divisor)
            whole = common == abs(divisor)
            self.cost += length(x // common) if whole else 2 * (length(x // common) + length(divisor // common))
            self.has_fractions |= not whole
        self.moves.append((i, i, divisor, 0, Purpose.NORMALISE, pivot))

    def add(self, i: int, source: int, factor: int, purpose: Purpose, pivot: Position, scale: int = 1) -> None:
        target, term = self.rows[i], self.rows[source]
        if scale != 1:
            target = tuple([scale * x for x in target])
            self.cost += length(scale) + written(target)
            self.toll += self.scaling_toll
        if factor != 1:
            term = tuple([factor * y for y in term])
            self.cost += 0 if factor == -1 else written(term)
        self.rows[i] = row = tuple(map(int.__add__, target, term))
        self.cost += length(factor) + sum(map(length, compress(row, term)))
        if purpose is Purpose.MAKE_ONE:
            self.toll += TOLL
        self.moves.append((i, source, scale, factor, purpose, pivot))

    def clear(self, i: int, pivot: Position) -> None:
        source, j = pivot
        a, b = self.rows[source][j], self.rows[i][j]
        common = gcd(a, b) if a > 0 else -gcd(a, b)
        self.add(i, source, -b // common, Purpose.CLEAR, pivot, a // common)

    def cleared(self, rows: Iterable[int], pivot: Position) -> "Draft":
        for i in rows:
            if self.rows[i][pivot[1]]:
                self.clear(i, pivot)
        return self

    def route(self) -> list[tuple[Operation, Reason]]:
        return [(_operation(*move[:4]), Reason(*move[4:])) for move in self.moves]


def _operation(target: int, source: int, scale: int, factor: int) -> Operation:
    if not scale:
        return swap(target, source)
    if not factor:
        return Scale(target, Fraction(1, scale))
    return combine(target, source, Fraction(scale), Fraction(factor), RATIONALS)
