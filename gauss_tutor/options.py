"""What the user may choose about how a problem is read and worked."""

from collections.abc import Callable
from typing import Literal, NamedTuple

Axis = Literal["row", "column"]
Progress = Callable[[int, int], None]

STRATEGIES = ("friendly", "textbook", "gauss", "fraction-free", "partial-pivot")
ELEMENTS = ("polynomials", "matrices")


class Options(NamedTuple):
    strategy: str = "friendly"
    pivots: tuple[tuple[int, int], ...] = ()  # counted from 0
    axis: Axis = "row"
    method: str | None = None
    vectors: Axis = "row"
    elements: str | None = None  # "polynomials" or "matrices", if those are the vectors
    orthogonal: bool = False
    fit: int | None = None  # the degree of a curve through points
    extras: tuple[str, ...] = ()  # the options that the inputs after the first were given for, such as "basis"
    modulus: int | None = None
    digits: int | None = None
    double: bool = False
    parameters: tuple[str, ...] = ()
    unknowns: tuple[str, ...] = ()
    values: tuple[tuple[str, str], ...] = ()
    exercise: str | None = None  # the exercise to take from a file, by its label or else its position
    command: str | None = None  # the name of the command that the problem is read for
    record: bool = True  # whether the steps are kept
    progress: Progress | None = None

    @property
    def rounds(self) -> bool:
        return self.double or self.digits is not None

    @property
    def declared(self) -> frozenset[str]:
        """The names that the user has given a meaning, which may be longer than one letter."""
        return frozenset((*self.parameters, *self.unknowns, *(name for name, _ in self.values)))

    def aside(self) -> "Options":
        """The options for a side calculation, which the student's own pivots do not concern."""
        return self._replace(pivots=(), axis="row")
