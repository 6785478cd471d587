"""The elementary operations, as values. Rows and columns count from 0."""

from abc import ABC, abstractmethod

from gauss_tutor.fields import Field
from gauss_tutor.frozen import Frozen
from gauss_tutor.matrix import Matrix, Number, Vector
from gauss_tutor.options import Axis


class Operation(Frozen, ABC):
    """An elementary operation on the row or column `target`."""

    target: int
    axis: Axis

    def apply(self, matrix: Matrix) -> Matrix:
        lines = list(matrix.rows if self.axis == "row" else matrix.columns)
        self.change(lines)
        return matrix.with_rows(lines if self.axis == "row" else zip(*lines))

    def along(self, axis: Axis) -> "Operation":
        return self.changed(axis=axis)

    @abstractmethod
    def change(self, lines: list[Vector]) -> None: ...

    @abstractmethod
    def inverse(self, numbers: Field) -> "Operation": ...

    @abstractmethod
    def determinant(self, numbers: Field) -> Number:
        """What the operation multiplies a determinant by."""


class Swap(Operation):
    """target ↔ source"""

    source: int
    __match_args__ = ("target", "source")

    def __init__(self, target: int, source: int, *, axis: Axis = "row") -> None:
        super().__init__(target=target, axis=axis, source=source)

    def change(self, lines: list[Vector]) -> None:
        lines[self.target], lines[self.source] = lines[self.source], lines[self.target]

    def inverse(self, numbers: Field) -> Operation:
        return self

    def determinant(self, numbers: Field) -> Number:
        return -numbers.one


class Scale(Operation):
    """target ← factor·target"""

    factor: Number
    __match_args__ = ("target", "factor")

    def __init__(self, target: int, factor: Number, *, axis: Axis = "row") -> None:
        super().__init__(target=target, axis=axis, factor=factor)

    def change(self, lines: list[Vector]) -> None:
        lines[self.target] = tuple(self.factor * x if x else x for x in lines[self.target])

    def inverse(self, numbers: Field) -> Operation:
        return self.changed(factor=numbers.one / self.factor)

    def determinant(self, numbers: Field) -> Number:
        return self.factor


class Add(Operation):
    """target ← target + factor·source"""

    source: int
    factor: Number
    __match_args__ = ("target", "source", "factor")

    def __init__(self, target: int, source: int, factor: Number, *, axis: Axis = "row") -> None:
        super().__init__(target=target, axis=axis, source=source, factor=factor)

    def change(self, lines: list[Vector]) -> None:
        pairs = zip(lines[self.target], lines[self.source])
        lines[self.target] = tuple(x + self.factor * y if y else x for x, y in pairs)

    def inverse(self, numbers: Field) -> Operation:
        return self.changed(factor=-self.factor)

    def determinant(self, numbers: Field) -> Number:
        return numbers.one


class Combine(Operation):
    """target ← scale·target + factor·source"""

    source: int
    scale: Number
    factor: Number
    __match_args__ = ("target", "source", "scale", "factor")

    def __init__(self, target: int, source: int, scale: Number, factor: Number, *, axis: Axis = "row") -> None:
        super().__init__(target=target, axis=axis, source=source, scale=scale, factor=factor)

    def change(self, lines: list[Vector]) -> None:
        pairs = zip(lines[self.target], lines[self.source])
        lines[self.target] = tuple(self.scale * x + self.factor * y if x or y else x for x, y in pairs)

    def inverse(self, numbers: Field) -> Operation:
        return self.changed(scale=numbers.one / self.scale, factor=-self.factor / self.scale)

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
