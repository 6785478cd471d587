"""How rows, operations, matrices and equations are written."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from gauss_tutor import formula as f
from gauss_tutor.engine.operations import Operation, Swap, terms
from gauss_tutor.fields import Field
from gauss_tutor.formula import Atom, Grid, Mark, Math
from gauss_tutor.lesson.language import _, current, text
from gauss_tutor.matrix import Matrix, Number, Position, Vector
from gauss_tutor.options import Axis
from gauss_tutor.reading.syntax.names import roman

NOTATIONS = ("roman", "r", "w")
A, B, U, V = map(f.name, "ABUV")
A_INVERSE = f.power(A, -1)
TICK, CROSS, QUESTION = Atom("symbol", "✓"), Atom("symbol", "✗"), Atom("symbol", "?")
ABOUT, CONGRUENT = Atom("relation", "≈"), Atom("relation", "≡")
COLON = f.seq(Atom("symbol", ":"), f.SPACE, f.SPACE)


def function(name: str, argument: Math) -> Math:
    """det A, or rank(A|b)."""
    return f.seq(f.word(name), *(() if isinstance(argument, f.Fenced) else (f.SPACE,)), argument)


def rank_of(matrix: Math, rank: int) -> Math:
    return f.equation(function(_("rank"), matrix), f.rational(rank))


def barred(left: Math, right: Math) -> Math:
    body = f.seq(left, f.BAR, right)
    return f.Fenced("[", body, "]") if current() == "pl" else f.brackets(body)


def identity() -> Math:
    """The name of the identity matrix: E, but I in Polish, where E is an elementary matrix."""
    return f.name("I" if current() == "pl" else "E")


def usual_notation() -> str:
    return "w" if current() == "pl" else "roman"


def transposed(matrix: Math, sign: str = "T") -> Math:
    mark = f.word(sign)
    return matrix._replace(sup=mark) if isinstance(matrix, f.Script) and not matrix.sup else f.Script(matrix, sup=mark)


def times(*factors: Math) -> Math:
    return f.joined(f.DOT, factors)


def listed(parts: Iterable[Math]) -> Math:
    return f.joined(f.COMMA, parts)


def verdict(claim: Math, holds: object) -> Math:
    return f.seq(claim, f.SPACE, TICK if holds else CROSS)


def distinct(*sides: Math) -> Math:
    """An equation without the sides that only repeat the one before."""
    return f.equation(*(side for k, side in enumerate(sides) if not k or side != sides[k - 1]))


def without_repeats(sides: Sequence[Math]) -> list[Math]:
    """Drop each side that a later one repeats but for its dots, as ad − bc repeats a·d − b·c."""

    def dotless(side: Math) -> object:
        return [item for item in side.items if item not in (f.DOT, f.TIMES)] if isinstance(side, f.Seq) else side

    return [side for k, side in enumerate(sides) if dotless(side) not in map(dotless, sides[k + 1 :])]


class Notation:
    def __init__(self, field: Field, style: str | None = None) -> None:
        self.field = field
        self.style = style or usual_notation()
        self._rows: dict[int, tuple[Vector, tuple[Math, ...]]] = {}

    def number(self, x: Number) -> Math:
        return self.field.show(x)

    def operand(self, x: Number) -> Math:
        return f.operand(self.field.show(x))

    def factor(self, x: Number) -> Math:
        """x before a dot, in brackets if it is a fraction: −(3/2)."""
        negative, size = f.split_sign(f.grouped(self.field.signed(x)))
        return f.with_sign(negative, f.brackets(size) if isinstance(size, f.Frac) else size)

    def computed(self, *sides: Math) -> Math:
        """A calculation and its value, which modulo n is only congruent to it."""
        return f.joined(CONGRUENT if self.field.modulus else f.EQUALS if self.field.exact else ABOUT, sides)

    def vector(self, vector: Iterable[Number]) -> Math:
        return f.tuple_of(map(self.number, vector))

    def grid(
        self,
        matrix: Matrix,
        marks: Mapping[Position, Mark] = {},
        fence: Literal["(", "|"] = "(",
        labelled: bool = False,
    ) -> Grid:
        labels = tuple(map(self.line, range(matrix.height))) if labelled else ()
        return Grid(tuple(map(self._cells, matrix.rows)), fence, matrix.bar, matrix.rule, marks, labels)

    def _cells(self, row: Vector) -> tuple[Math, ...]:
        """The cells of a row, cached because a step leaves most rows as they were.

        The cache holds the row too, so that no other object can take over its id.
        """
        if id(row) not in self._rows:
            self._rows[id(row)] = row, tuple(map(self.number, row))
        return self._rows[id(row)][1]

    def line(self, i: int, axis: Axis = "row") -> Math:
        if axis == "column":
            return f.name("k" if self.style == "w" else "C", i + 1)
        return f.word(roman(i + 1)) if self.style == "roman" else f.name("w" if self.style == "w" else "R", i + 1)

    def operation(self, operation: Operation) -> Math:
        target = self.line(operation.target, operation.axis)
        if isinstance(operation, Swap):
            source = self.line(operation.source, operation.axis)
            if self.style != "roman":
                return f.seq(target, Atom("relation", "↔"), source)
            words = text(_("swap {first},{second}"), first=target, second=source)
            return f.seq(*(f.word(part) if isinstance(part, str) else part for part in words))
        parts = terms(operation, self.field)
        value = f.sum_of(self._term(c, self.line(i, operation.axis), len(parts) == 1) for c, i in parts)
        return f.seq(target, Atom("relation", "←"), value) if self.style == "r" else value

    def _term(self, coefficient: Number, line: Math, alone: bool) -> Math:
        dot = f.DOT if self.style == "roman" else f.TIMES
        if not alone:
            return f.multiple(self.factor(coefficient), line, dot)
        shown = self.field.scaling(coefficient)
        if f.split_sign(shown)[0] or isinstance(shown, f.Frac):
            return f.seq(f.brackets(shown), dot, line)
        return f.multiple(shown, line, dot)

    def linear(self, coefficients: Iterable[Number], things: Iterable[Math], constant: Number | None = None) -> Math:
        """A constant and multiples of things, without the terms that are zero."""
        found = [f.multiple(self.number(c), thing) for c, thing in zip(coefficients, things) if c]
        return f.sum_of([self.number(constant), *found] if constant else found)

    def products(self, a: Sequence[Number], b: Sequence[Number]) -> Math:
        """a₁·b₁ + a₂·b₂ + …, as it is worked out by hand."""
        return f.sum_of(times(f.grouped(self.number(x)), self.operand(y)) for x, y in zip(a, b))

    def substituted(self, coefficients: Sequence[Number], values: Sequence[Number]) -> Math:
        """The left side of an equation with values in the place of its unknowns."""
        pairs = [(self.number(c), self.operand(x)) for c, x in zip(coefficients, values) if c]
        return f.sum_of(f.multiple(c, x, f.DOT) for c, x in pairs)

    def system(self, rows: Iterable[Vector], unknowns: Sequence[Math]) -> Grid:
        """Equations with their terms in columns. A row holds the coefficients and, unless it is 0, the right side."""
        return Grid(tuple(self._equation(row, unknowns) for row in rows), "{")

    def _equation(self, row: Vector, unknowns: Sequence[Math]) -> tuple[Math, ...]:
        cells: list[Math] = []
        for k, (coefficient, unknown) in enumerate(zip(row, unknowns)):
            term = f.multiple(self.number(coefficient), unknown) if coefficient else f.NOTHING
            negative, size = f.split_sign(term)
            cells += [f.MINUS if negative else f.PLUS, size] if coefficient and any(row[:k]) else [f.NOTHING, term]
        if not any(row[: len(unknowns)]):
            cells[-1] = f.ZERO
        return (*cells[1:], f.EQUALS, self.number(row[-1]) if len(row) > len(unknowns) else f.ZERO)
