"""The elementary operations, as values. Rows and columns count from 0."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace

from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Vector
from gauss_tutor.options import Axis


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Operation(ABC):
    """An elementary operation on the row or column `target`.

    To keep start-up short, the subclasses inherit `__eq__`, `__hash__` and `__repr__`, and have docstrings of their
    own. Otherwise `dataclass` would generate all four for each of them.
    """

    target: int
    axis: Axis = field(default="row", kw_only=True)

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in vars(self).items())})"

    def apply(self, matrix: Matrix) -> Matrix:
        lines = list(matrix.rows if self.axis == "row" else matrix.columns)
        self.change(lines)
        return matrix.with_rows(lines if self.axis == "row" else zip(*lines))

    def along(self, axis: Axis) -> "Operation":
        return replace(self, axis=axis)

    @abstractmethod
    def change(self, lines: list[Vector]) -> None: ...

    @abstractmethod
    def inverse(self, numbers: Field) -> "Operation": ...

    @abstractmethod
    def determinant(self, numbers: Field) -> Number:
        """What the operation multiplies a determinant by."""


@dataclass(frozen=True, repr=False, eq=False)
class Swap(Operation):
    """target ↔ source"""

    source: int

    def change(self, lines: list[Vector]) -> None:
        lines[self.target], lines[self.source] = lines[self.source], lines[self.target]

    def inverse(self, numbers: Field) -> Operation:
        return self

    def determinant(self, numbers: Field) -> Number:
        return -numbers.one


@dataclass(frozen=True, repr=False, eq=False)
class Scale(Operation):
    """target ← factor·target"""

    factor: Number

    def change(self, lines: list[Vector]) -> None:
        lines[self.target] = tuple(self.factor * x if x else x for x in lines[self.target])

    def inverse(self, numbers: Field) -> Operation:
        return replace(self, factor=numbers.one / self.factor)

    def determinant(self, numbers: Field) -> Number:
        return self.factor


@dataclass(frozen=True, repr=False, eq=False)
class Add(Operation):
    """target ← target + factor·source"""

    source: int
    factor: Number

    def change(self, lines: list[Vector]) -> None:
        pairs = zip(lines[self.target], lines[self.source])
        lines[self.target] = tuple(x + self.factor * y if y else x for x, y in pairs)

    def inverse(self, numbers: Field) -> Operation:
        return replace(self, factor=-self.factor)

    def determinant(self, numbers: Field) -> Number:
        return numbers.one


@dataclass(frozen=True, repr=False, eq=False)
class Combine(Operation):
    """target ← scale·target + factor·source"""

    source: int
    scale: Number
    factor: Number

    def change(self, lines: list[Vector]) -> None:
        pairs = zip(lines[self.target], lines[self.source])
        lines[self.target] = tuple(self.scale * x + self.factor * y if x or y else x for x, y in pairs)

    def inverse(self, numbers: Field) -> Operation:
        return replace(self, scale=numbers.one / self.scale, factor=-self.factor / self.scale)

    def determinant(self, numbers: Field) -> Number:
        return self.scale


def swap(a: int, b: int, axis: Axis = "row") -> Swap:
    return Swap(min(a, b), max(a, b), axis=axis)


def combine(target: int, source: int, scale: Number, factor: Number, numbers: Field) -> Operation:
    """scale·target + factor·source, as the simplest operation that does it."""
    if not factor:
        return Scale(target, scale)
    return Add(target, source, factor) if scale == numbers.one else Combine(target, source, scale, factor)


def terms(operation: Operation, numbers: Field) -> list[tuple[Number, int]]:
    """The new target line, as pairs of a coefficient and an old line."""
    match operation:
        case Scale(target, factor):
            return [(factor, target)]
        case Add(target, source, factor):
            return [(numbers.one, target), (factor, source)]
        case Combine(target, source, scale, factor):
            return [(scale, target), (factor, source)]
    assert isinstance(operation, Swap)
    return [(numbers.one, operation.source)]
