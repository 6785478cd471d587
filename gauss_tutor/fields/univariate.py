"""Polynomials in one letter over any of our fields. A characteristic polynomial needs no more, and so no SymPy."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import reduce
from itertools import zip_longest

from gauss_tutor import formula
from gauss_tutor.fields.base import Field
from gauss_tutor.formula import Math
from gauss_tutor.matrix import Number


class Poly:
    """`terms` are the coefficients by rising powers, and the last is not 0."""

    __slots__ = ("base", "terms")

    def __init__(self, terms: Iterable[Number], base: Field) -> None:
        found = list(terms)
        while found and not found[-1]:
            found.pop()
        self.terms, self.base = tuple(found), base

    @property
    def degree(self) -> int:
        return len(self.terms) - 1

    def __add__(self, other: "Poly") -> "Poly":
        return Poly((a + b for a, b in zip_longest(self.terms, other.terms, fillvalue=self.base.zero)), self.base)

    def __sub__(self, other: "Poly") -> "Poly":
        return self + -other

    def __neg__(self) -> "Poly":
        return Poly((-a for a in self.terms), self.base)

    def __mul__(self, other: "Poly") -> "Poly":
        total = [self.base.zero] * (len(self.terms) + len(other.terms))
        for i, a in enumerate(self.terms):
            for j, b in enumerate(other.terms):
                total[i + j] += a * b
        return Poly(total, self.base)

    def __divmod__(self, other: "Poly") -> tuple["Poly", "Poly"]:
        rest, quotient = list(self.terms), []
        for shift in range(self.degree - other.degree, -1, -1):
            quotient.append(factor := rest[shift + other.degree] / other.terms[-1])
            for k, b in enumerate(other.terms):
                rest[shift + k] -= factor * b
        return Poly(reversed(quotient), self.base), Poly(rest, self.base)

    def __truediv__(self, other: "Poly") -> "Poly | None":
        """The exact quotient. None if there is a remainder, or if that might depend on a parameter."""
        if not self.base.is_constant(other.terms[-1]):
            return Poly([self.base.one], self.base) if self == other else None
        quotient, rest = divmod(self, other)
        return None if rest else quotient

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(self.terms)

    def at(self, x: Number) -> Number:
        return reduce(lambda total, a: total * x + a, reversed(self.terms), self.base.zero)

    def over(self, divisor: Number) -> "Poly":
        return Poly((a / divisor for a in self.terms), self.base)

    def monic(self) -> "Poly":
        return self.over(self.terms[-1])

    def primitive(self) -> "Poly":
        """The multiple with whole coefficients and no common factor. With parameters it is at most made monic."""
        monic = self.monic() if self.base.is_constant(self.terms[-1]) else self
        return monic if self.base.parameters else monic.over(self.base.content(monic.terms))


def polynomial(coefficients: Sequence[Number], letter: str, field: Field) -> Math:
    """Write the polynomial that has these coefficients by rising powers, with its highest power first."""
    terms = [
        formula.multiple(field.signed(c), formula.power(formula.name(letter), k)) if k else field.show(c)
        for k, c in reversed(list(enumerate(coefficients)))
        if c
    ]
    return formula.polynomial_of(terms)


class Univariate(Field):
    ordered = False

    def __init__(self, base: Field, letter: str) -> None:
        self.base, self.letter_name = base, letter
        self.parameters, self.modulus, self.name = (letter,), base.modulus, f"{base.name}[{letter}]"
        super().__init__()

    def of(self, *terms: Number) -> Poly:
        return Poly(terms, self.base)

    def rational(self, value: Fraction) -> Poly:
        return self.of(self.base.rational(value))

    def show(self, x: Poly) -> Math:
        return polynomial(x.terms, self.letter_name, self.base)

    def signed(self, x: Poly) -> Math:
        if x.degree == 0:
            return self.base.signed(x.terms[0])
        shown = self.show(x)
        is_turned = formula.is_sum(shown) and formula.split_sign(shown)[0]
        return formula.seq(formula.NEGATIVE, formula.grouped(self.show(-x))) if is_turned else shown

    def is_constant(self, x: Poly) -> bool:
        return x.degree < 1

    def is_whole(self, x: Poly | None) -> bool:
        return x is not None and all(map(self.base.is_whole, x.terms))

    def size(self, x: Poly) -> int:
        return sum(self.base.size(a) + 2 * k for k, a in enumerate(x.terms) if a) or 1

    def factors(self, x: Poly) -> list[tuple[Poly, int]]:
        """x as a single factor. It is not split here, since finding its roots is a step of the lesson."""
        return [(x.primitive(), 1)] if x.degree > 0 else []

    def common_factor(self, line: Sequence[Poly]) -> Poly:
        entries = sorted(filter(None, line), key=lambda x: x.degree)
        if self.base.parameters:  # Euclid's algorithm would divide by what may be 0
            is_common = entries and entries[0].degree > 0 and all(x / entries[0] for x in entries)
            return entries[0] if is_common else self.one
        common = reduce(_gcd, entries).primitive() if entries else self.one
        return common * self.of(self.base.content([a for x in entries for a in divmod(x, common)[0].terms]))


def _gcd(a: Poly, b: Poly) -> Poly:
    while b and a.degree:
        a, b = b, divmod(a, b)[1]
    return a
