"""An elimination in progress: the moves that every strategy is made of."""

from collections.abc import Callable, Iterable, Iterator
from itertools import permutations
from typing import NamedTuple

from gauss_tutor.engine.operations import Add, Operation, Scale, combine, swap
from gauss_tutor.engine.recorder import Recorder
from gauss_tutor.engine.trace import Purpose, Reason, Step
from gauss_tutor.matrix import Number, Position, Vector, leads
from gauss_tutor.options import Progress


class Goal(NamedTuple):
    """What an elimination works towards.

    Pivots come from `columns`, in that order unless `any_order` lets a strategy depart from it.
    """

    columns: tuple[int, ...]
    reduced: bool = True
    any_order: bool = False
    free_pivots: bool = False  # whether to depart from that order just to save work
    puts_off_division: bool = False  # as in an inverse, where finished rows may be multiplied to stay whole
    may_shrink: bool = True  # whether rows may be subtracted from each other to find a safe pivot
    counts_scalings: bool = False  # as in a determinant, where each leaves a factor to carry along
    stop: "Callable[[Elimination], object] | None" = None  # true once the answer shows


class Stopped(Exception):
    """The answer shows already, so the rest of the route is not needed."""


# Picks the pivot among the rows that could give one, and says what a swap would be for.
Choice = Callable[["Elimination", list[int], int], tuple[int, Purpose]]


class Elimination:
    def __init__(self, recorder: Recorder, goal: Goal, progress: Progress | None = None) -> None:
        self.recorder = recorder
        self.field = recorder.field
        self.goal = goal
        self.columns = list(goal.columns)
        self.progress = progress
        self.last: Step | None = None

    @property
    def rows(self) -> tuple[Vector, ...]:
        return self.recorder.matrix.rows

    def run(self, strategy: "Callable[[Elimination], None]") -> bool:
        """Follow a strategy, and say whether it went to the end."""
        try:
            self._stop_if_answered()
            strategy(self)
        except Stopped:
            return False
        return True

    def do(self, operation: Operation, purpose: Purpose, pivot: Position | None = None) -> None:
        self.last = self.recorder.apply(operation, Reason(purpose, pivot))
        self._stop_if_answered()

    def pivots(self) -> list[Position]:
        return leads(self.rows, self.columns)

    def descend(self, choose: Choice, prepare: Callable[[int, int], None] | None = None) -> Iterator[Position]:
        """Column by column, bring a pivot into place. The caller clears under it.

        `prepare(top, k)` may act before the k-th column is searched from row `top` down.
        """
        top = 0
        for k in range(len(self.columns)):
            if top == len(self.rows):
                return
            if self.progress:
                self.progress(k, min(len(self.columns), len(self.rows) + k - top))
            if prepare:
                prepare(top, k)
            j = self.columns[k]
            if candidates := self._candidates(top, j):
                self.bring_up(top, j, candidates, choose)
                yield top, j
                top += 1

    def bring_up(self, top: int, j: int, candidates: list[int], choose: Choice) -> None:
        # A lone candidate may have no inverse, and a choice may divide by each.
        i, purpose = choose(self, candidates, j) if candidates[1:] else (candidates[0], Purpose.RAISE_NONZERO)
        if i != top:
            if not self.rows[top][j]:
                purpose = Purpose.RAISE_NONZERO
            elif top not in candidates:
                purpose = Purpose.RAISE_CERTAIN
            self.do(swap(top, i), purpose, (i, j))

    def live(self, top: int, j: int) -> list[int]:
        """The rows from `top` down that are not zero in column j."""
        return [i for i in range(top, len(self.rows)) if self.rows[i][j]]

    def below(self, pivot: Position) -> range:
        return range(pivot[0] + 1, len(self.rows))

    def above(self, pivot: Position) -> range:
        return range(pivot[0])

    def others(self, pivot: Position) -> list[int]:
        """The rows that a one-pass strategy clears: those above too, if the goal is the reduced form."""
        return [*(self.above(pivot) if self.goal.reduced else ()), *self.below(pivot)]

    def normalise(self, pivot: Position) -> None:
        if self.field.parameters and not self.field.is_unit(self.recorder.matrix[pivot]):
            self.settle(self.recorder.matrix[pivot])  # it is not 0, but a later equation has changed its form
        entry = self.recorder.matrix[pivot]
        if entry != self.field.one and self.field.is_unit(entry):
            self.do(Scale(pivot[0], self.field.reciprocal(entry)), Purpose.NORMALISE, pivot)

    def clear(self, pivot: Position, rows: Iterable[int]) -> None:
        source, j = pivot
        for i in rows:
            if self.rows[i][j]:
                self.do(Add(i, source, -(self.rows[i][j] / self.rows[source][j])), Purpose.CLEAR, pivot)

    def clear_whole(self, pivot: Position, rows: Iterable[int]) -> None:
        """Clear with a·II − b·I wherever II − (b/a)·I would bring a fraction."""
        source, j = pivot
        for i in rows:
            if self.rows[i][j]:
                ratio = self.rows[i][j] / self.rows[source][j]
                scale = self.field.one / self.field.content((self.field.one, ratio))
                self.do(combine(i, source, scale, -(ratio * scale), self.field), Purpose.CLEAR, pivot)

    def cancel(self, i: int) -> None:
        """Make a row whole, and divide out its common factor."""
        content = self.field.content(self.rows[i])
        if not self.field.is_sign(content):
            whole = all(map(self.field.is_whole, self.rows[i]))
            self.do(Scale(i, self.field.one / content), Purpose.CANCEL if whole else Purpose.MAKE_WHOLE)

    def substitute_back(self) -> None:
        """From the last pivot up, divide by it and clear above it."""
        if self.goal.reduced:
            for pivot in reversed(self.pivots()):
                self.normalise(pivot)
                self.clear(pivot, self.above(pivot))

    def settle(self, x: Number) -> bool:
        """Have the field decide whether x is zero, and put what it learns into the matrix."""
        if learnt := self.field.settle(x):
            self.recorder.restate()
            self.last = None
            self._stop_if_answered()
        return learnt

    def shrink(self, rows: list[int], j: int) -> bool:
        """Take one step of Euclid's algorithm in column j, if there is one."""
        for i, source in permutations(rows, 2):
            if (q := self.field.quotient(self.rows[i][j], self.rows[source][j])) is not None:
                rest = self.rows[i][j] - q * self.rows[source][j]
                self.do(Add(i, source, -q), Purpose.SHRINK if rest else Purpose.CLEAR, (source, j))
                return True
        return False

    def _candidates(self, top: int, j: int) -> list[int]:
        """The rows from `top` down whose entry in column j can be a pivot.

        If none is certain to have an inverse, the entries are shrunk or the field decides, until one is or all are 0.
        """
        while live := self.live(top, j):
            if units := [i for i in live if self.field.is_unit(self.rows[i][j])]:
                return units
            if self.goal.may_shrink and self.shrink(live, j):
                continue
            if not self.settle(min((self.rows[i][j] for i in live), key=self.field.size)):
                return live  # modulo a composite number: one entry is left, and it has no inverse
        return []

    def _stop_if_answered(self) -> None:
        if self.goal.stop and self.goal.stop(self):
            raise Stopped


def first_nonzero(work: Elimination, rows: list[int], j: int) -> tuple[int, Purpose]:
    return rows[0], Purpose.RAISE_NONZERO


def largest(work: Elimination, rows: list[int], j: int) -> tuple[int, Purpose]:
    return max(rows, key=lambda i: work.field.magnitude(work.rows[i][j])), Purpose.RAISE_LARGEST


def simplest(work: Elimination, rows: list[int], j: int) -> tuple[int, Purpose]:
    """Choose ±1 as the pivot, or else the entry that brings the fewest fractions, or else the shortest."""
    field = work.field

    def difficulty(i: int) -> tuple[bool, int, int]:
        entry = work.rows[i][j]
        fractions = sum(not field.is_whole(work.rows[k][j] / entry) for k in rows)
        return not field.is_sign(entry), fractions, field.size(entry)

    best = min(rows, key=difficulty)
    return best, Purpose.RAISE_ONE if field.is_sign(work.rows[best][j]) else Purpose.RAISE_EASY
