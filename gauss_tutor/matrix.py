"""An immutable matrix with an optional bar."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import pairwise
from operator import add, mul
from typing import Any

from gauss_tutor.frozen import Frozen

Number = Any  # an element of some Field: it has + - * /, and is false when it is zero
Vector = tuple[Number, ...]
Position = tuple[int, int]


class Matrix(Frozen):
    """`bar` counts the columns before a vertical line, and `rule` the rows above a horizontal one."""

    rows: tuple[Vector, ...]
    bar: int | None
    rule: int | None
    __match_args__ = ("rows", "bar", "rule")

    def __init__(self, rows: tuple[Vector, ...], bar: int | None = None, rule: int | None = None) -> None:
        super().__init__(rows=rows, bar=bar, rule=rule)

    @classmethod
    def of(cls, rows: Iterable[Iterable[Number]], bar: int | None = None) -> "Matrix":
        return cls(tuple(map(tuple, rows)), bar)

    @classmethod
    def folded(cls, entries: Sequence[Number], width: int) -> "Matrix":
        """The matrix of this width that holds the entries row after row."""
        return cls.of(entries[k : k + width] for k in range(0, len(entries), width))

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.rows[0])

    @property
    def columns(self) -> tuple[Vector, ...]:
        return tuple(zip(*self.rows))

    @property
    def entries(self) -> list[Number]:
        """All of them, row after row."""
        return [x for row in self.rows for x in row]

    @property
    def diagonal(self) -> list[Number]:
        return [row[i] for i, row in enumerate(self.rows[: self.width])]

    @property
    def dimensions(self) -> str:
        """The size as a message names it: 2x3."""
        return f"{self.height}x{self.width}"

    @property
    def left(self) -> "Matrix":
        """The part before the bar, or all of a matrix that has none."""
        return Matrix.of(row[: self.bar] for row in self.rows)

    @property
    def right(self) -> "Matrix":
        return Matrix.of(row[self.bar :] for row in self.rows)

    def __getitem__(self, position: Position) -> Number:
        return self.rows[position[0]][position[1]]

    def __matmul__(self, other: "Matrix") -> "Matrix":
        columns = other.columns
        return Matrix.of((dot(row, column) for column in columns) for row in self.rows)

    def transposed(self) -> "Matrix":
        return Matrix(self.columns, self.rule, self.bar)

    def beside(self, other: "Matrix") -> "Matrix":
        return Matrix(tuple(a + b for a, b in zip(self.rows, other.rows)), self.width)

    def with_rows(self, rows: Iterable[Vector]) -> "Matrix":
        return Matrix(tuple(rows), self.bar, self.rule)

    def map(self, function: Callable[[Number], Number]) -> "Matrix":
        return self.with_rows(tuple(map(function, row)) for row in self.rows)

    def minor(self, i: int, j: int) -> "Matrix":
        """The matrix without row i and column j."""
        return Matrix.of(row[:j] + row[j + 1 :] for k, row in enumerate(self.rows) if k != i)

    def tolist(self) -> list[list[Number]]:
        return [list(row) for row in self.rows]


def dot(a: Sequence[Number], b: Sequence[Number]) -> Number:
    return reduce(add, map(mul, a, b))


def combination(coefficients: Sequence[Number], vectors: Sequence[Vector]) -> Vector:
    return tuple(dot(coefficients, column) for column in zip(*vectors))


def lead(row: Sequence[Number], columns: Iterable[int] | None = None) -> int | None:
    """The first column, in the given order, where the row is not zero."""
    return next((j for j in (range(len(row)) if columns is None else columns) if row[j]), None)


def leads(rows: Iterable[Sequence[Number]], columns: Sequence[int] | None = None) -> list[Position]:
    """Where each non-zero row starts."""
    return [(i, j) for i, row in enumerate(rows) if (j := lead(row, columns)) is not None]


def are_proportional(a: Sequence[Number], b: Sequence[Number]) -> bool:
    """Whether two non-zero rows are multiples of each other."""
    j = lead(a)
    if j is None or j != lead(b):
        return False
    return all(x * b[j] == y * a[j] for x, y in zip(a[j + 1 :], b[j + 1 :]) if x or y)


def is_echelon(rows: Iterable[Sequence[Number]]) -> bool:
    leads = [lead(row) for row in rows]
    return all(b is None or (a is not None and a < b) for a, b in pairwise(leads))


def is_triangular(matrix: Matrix) -> bool:
    """Whether it has only zeros under its diagonal, or only zeros above it."""
    return any(not any(any(line[:k]) for k, line in enumerate(lines)) for lines in (matrix.rows, matrix.columns))


def is_reduced(rows: Sequence[Sequence[Number]], one: Number) -> bool:
    pivots = leads(rows)
    return is_echelon(rows) and all(rows[i][j] == one and not any(row[j] for row in rows[:i]) for i, j in pivots)
