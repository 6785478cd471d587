"""A quotient of polynomials in the parameters: its arithmetic, and how it is written."""

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from gauss_tutor import formula
from gauss_tutor.fields.polynomials import Polynomial, Polynomials, TooMuchWork
from gauss_tutor.formula import Math

if TYPE_CHECKING:
    from gauss_tutor.fields.parametric import Parametric


class Quotient:
    def __init__(self, top: Polynomial, bottom: Polynomial, field: "Parametric") -> None:
        self.top, self.bottom, self.field = top, bottom, field

    def __add__(self, other: "Quotient") -> "Quotient":
        if self.bottom == other.bottom:
            return self.field.lowest(self.top + other.top, self.bottom)
        times = self.field.algebra.times
        return self.field.lowest(
            times(self.top, other.bottom) + times(other.top, self.bottom), times(self.bottom, other.bottom)
        )

    def __sub__(self, other: "Quotient") -> "Quotient":
        return self + -other

    def __mul__(self, other: "Quotient") -> "Quotient":
        times = self.field.algebra.times
        return self.field.lowest(times(self.top, other.top), times(self.bottom, other.bottom))

    def __truediv__(self, other: "Quotient") -> "Quotient":
        return self * Quotient(other.bottom, other.top, self.field)

    def __neg__(self) -> "Quotient":
        return Quotient(-self.top, self.bottom, self.field)

    def __bool__(self) -> bool:
        return bool(self.top)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | Fraction):
            other = self.field.rational(Fraction(other))
        if not isinstance(other, Quotient):
            return False
        if self.bottom == other.bottom:
            return not self.field.region.reduce(self.top - other.top)
        return not self.field.region.reduce(self.top * other.bottom - other.top * self.bottom)

    def __hash__(self) -> int:
        return 0  # equal quotients can look different within a case

    def __repr__(self) -> str:
        return self.field.text(self)

    @cached_property
    def written(self) -> Math:
        algebra = self.field.algebra
        if self.bottom.is_one:
            return algebra.show(self.top)
        scale = 1 / algebra.content([self.top, self.bottom])
        top, bottom = (algebra.show(algebra.scaled(p, scale)) for p in (self.top, self.bottom))
        return _fraction(top, bottom)


def factored(x: Quotient, algebra: Polynomials) -> Math:
    try:
        (top, a), (bottom, b) = _factors(x.top, algebra), _factors(x.bottom, algebra)
    except TooMuchWork:
        return x.written
    if not top and not bottom:
        return x.written
    constant = algebra.number(a) / algebra.number(b)
    if not isinstance(constant, Fraction):
        return _over(_product(algebra.base.show(constant), top), _product(formula.ONE, bottom))
    numerator, denominator = map(formula.rational, (constant.numerator, constant.denominator))
    return _over(_product(numerator, top), _product(denominator, bottom))


def _factors(p: Polynomial, algebra: Polynomials) -> tuple[list[Math], Polynomial]:
    """The factors as they are written, and the constant that is left."""
    factors, constant = algebra.factors(p), p.LC
    for factor, k in factors:
        constant /= factor.LC**k
    return [formula.power(algebra.show(factor), k) for factor, k in factors], constant


def _product(constant: Math, factors: list[Math]) -> Math:
    if not factors or (constant == formula.ONE and len(factors) == 1):
        return factors[0] if factors else constant
    return formula.multiple(constant, formula.joined(formula.TIMES, map(formula.grouped, factors)))


def _over(top: Math, bottom: Math) -> Math:
    return top if bottom == formula.ONE else _fraction(top, bottom)


def _fraction(top: Math, bottom: Math) -> Math:
    negative, size = (False, top) if formula.is_sum(top) else formula.split_sign(top)
    return formula.seq(*[formula.NEGATIVE] * negative, formula.Frac(size, bottom))
