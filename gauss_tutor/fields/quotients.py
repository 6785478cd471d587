"""A quotient of polynomials in the parameters: its arithmetic, and how it is written."""

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from gauss_tutor import formula
from gauss_tutor.fields.polynomials import Polynomial, Polynomials, TooMuchWork, degree
from gauss_tutor.formula import Math

if TYPE_CHECKING:
    from gauss_tutor.fields.parametric import Parametric

LONGEST_COMPACTED = 30  # terms; every entry that is shown gets factored, so that has to be quick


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
    def tidied(self) -> "Quotient":
        """The form to show. The arithmetic has 1 − sin² for every cos², but people write 1/cos²."""
        is_long = max(len(self.top), len(self.bottom)) > LONGEST_COMPACTED
        if not self.field.has_relations or self.bottom.is_one or is_long:
            return self
        return min([self, *self.field.with_cosines(self)], key=lambda x: len(x.top) + len(x.bottom))

    @cached_property
    def written(self) -> Math:
        if self.tidied is not self:
            return self.tidied.written
        algebra = self.field.algebra
        if self.bottom.is_one:
            return algebra.show(self.top)
        scale = 1 / algebra.content([self.top, self.bottom])
        top, bottom = (algebra.show(algebra.scaled(p, scale)) for p in (self.top, self.bottom))
        return _fraction(top, bottom)

    @cached_property
    def compact(self) -> Math:
        """In factors where that is shorter, and so is a long denominator: its factors say where it vanishes."""
        if self.tidied is not self:
            return self.tidied.compact
        algebra = self.field.algebra
        if max(len(self.top), len(self.bottom)) > LONGEST_COMPACTED or (self.bottom.is_one and len(self.top) < 2):
            return self.written
        scale = 1 / algebra.content([self.top, self.bottom])
        top, bottom = (self.field.polynomial(algebra.scaled(p, scale)) for p in (self.top, self.bottom))
        if bottom.top.is_one:
            return _shorter(self.written, factored(self, algebra)) if degree(self.top) > 1 else self.written
        below = factored(bottom, algebra) if len(bottom.top) > 2 else bottom.written
        if len(top.top) > 1 and formula.split_sign(top.written)[0]:
            return formula.seq(formula.NEGATIVE, formula.Frac((-top).compact, below))
        return _fraction(top.compact, below)


def _shorter(*forms: Math) -> Math:
    return min(forms, key=lambda form: len(formula.plain(form).replace("*", "").replace("^", "")))


def factored(x: Quotient, algebra: Polynomials) -> Math:
    try:
        (top, a), (bottom, b) = _factors(x.top, algebra, may_turn=True), _factors(x.bottom, algebra)
    except TooMuchWork:
        return x.written
    if not top and not bottom:
        return x.written
    constant = algebra.number(a) / algebra.number(b)
    if not isinstance(constant, Fraction):
        return _over(_product(algebra.base.show(constant), top), _product(formula.ONE, bottom))
    numerator, denominator = map(formula.rational, (constant.numerator, constant.denominator))
    return _over(_product(numerator, top), _product(denominator, bottom))


def _factors(p: Polynomial, algebra: Polynomials, may_turn: bool = False) -> tuple[list[Math], Polynomial]:
    """The factors as they are written, and the constant that is left. A difference takes up a minus: 1 − a."""
    factors, constant = list(algebra.factors(p)), p.LC
    for factor, k in factors:
        constant /= factor.LC**k
    if may_turn and algebra.text(algebra.ring.ground_new(constant)).startswith("-"):
        for m, (factor, k) in enumerate(factors):
            if k % 2 and len(factor) == 2 and not algebra.text(-factor).startswith("-"):
                factors[m], constant = (-factor, k), -constant
                break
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
