"""Numbers that are rounded after each operation: to some decimal digits, or to binary doubles."""

import decimal
import math
from decimal import Decimal
from fractions import Fraction

from gauss_tutor import formula
from gauss_tutor.fields.base import Field
from gauss_tutor.formula import Math
from gauss_tutor.matrix import Number
from gauss_tutor.messages import Refusal


class Approximation:
    __slots__ = ("field", "value")

    def __init__(self, value: Number, field: "Rounded") -> None:
        if isinstance(value, float) and not math.isfinite(value):
            raise Refusal("overflow")
        self.value = value
        self.field = field

    def __add__(self, other: "Approximation") -> "Approximation":
        return Approximation(self.field.add(self.value, other.value), self.field)

    def __sub__(self, other: "Approximation") -> "Approximation":
        return self + -other

    def __mul__(self, other: "Approximation") -> "Approximation":
        if isinstance(other, Reciprocal):
            return self / other.divisor
        return Approximation(self.field.multiply(self.value, other.value), self.field)

    def __truediv__(self, other: "Approximation") -> "Approximation":
        if not other:  # only a product that has underflowed gets here
            raise Refusal("overflow")
        return Approximation(self.field.divide(self.value, other.value), self.field)

    def __neg__(self) -> "Approximation":
        return Approximation(self.field.negate(self.value), self.field)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __float__(self) -> float:
        return float(self.value)

    def __eq__(self, other: object) -> bool:
        return bool(self.value == (other.value if isinstance(other, Approximation) else other))

    def __hash__(self) -> int:
        return hash(self.value)

    def __repr__(self) -> str:
        return str(self.value)


class Reciprocal(Approximation):
    """1/d as a factor. To multiply by it is to divide by d, with one rounding and not two, as by hand."""

    __slots__ = ("divisor",)

    def __init__(self, divisor: Approximation) -> None:
        super().__init__(divisor.field.divide(divisor.field.one.value, divisor.value), divisor.field)
        self.divisor = divisor

    def __mul__(self, other: Approximation) -> Approximation:
        return other / self.divisor


def as_decimal(value: Decimal) -> Math:
    """Without trailing zeros, and with an exponent only where it saves many of them."""
    sign, digits, exponent = value.as_tuple()
    value = Decimal((0, digits, int(exponent))).normalize(
        decimal.Context(prec=len(digits), Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)
    )
    size = formula.Atom("number", format(value, "f" if -7 < value.adjusted() < 16 else "e").replace("+", ""))
    return formula.seq(formula.NEGATIVE, size) if sign and value else size


def to_digits(value: Fraction, digits: int) -> Math:
    """A fraction as a decimal with so many significant digits."""
    context = decimal.Context(digits, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
    return as_decimal(context.divide(Decimal(value.numerator), Decimal(value.denominator)))


class Rounded(Field):
    exact = False

    def __init__(self, exact: Field, digits: int | None) -> None:
        self.source = exact
        self.digits = digits
        self.name = f"R({digits} digits)" if digits else "R(double)"
        self.context = decimal.Context(digits or 17, decimal.ROUND_HALF_UP, decimal.MIN_EMIN, decimal.MAX_EMAX)
        self.add: Number = self.context.add if digits else float.__add__
        self.multiply: Number = self.context.multiply if digits else float.__mul__
        self.divide: Number = self.context.divide if digits else float.__truediv__
        self.negate: Number = self.context.minus if digits else float.__neg__
        super().__init__()

    def rational(self, value: Fraction) -> Approximation:
        if self.digits:
            return Approximation(self.context.divide(Decimal(value.numerator), Decimal(value.denominator)), self)
        if value and not Fraction(1, 10**307) < abs(value) < 10**308:
            raise Refusal("overflow")
        return Approximation(float(value), self)

    def adopt(self, x: Number) -> Approximation:
        value = self.source.real(x)
        if value is None:
            raise Refusal("rounding-needs-reals")
        return self.rational(value)

    def show(self, x: Approximation) -> Math:
        if isinstance(x, Reciprocal) and Fraction(x.value) * Fraction(x.divisor.value) != 1:
            negative, size = formula.split_sign(self.show(x.divisor))
            return formula.with_sign(negative, formula.Frac(formula.ONE, size))
        return as_decimal(Decimal(str(x.value)))

    def text(self, x: Approximation) -> str:
        written = format(Decimal(str(x.value)) if x else Decimal(0), "f")
        return written.rstrip("0").rstrip(".") if "." in written else written

    def reciprocal(self, x: Approximation) -> Approximation:
        return x.divisor if isinstance(x, Reciprocal) else Reciprocal(x)

    def is_whole(self, x: Approximation) -> bool:
        return not isinstance(x, Reciprocal)

    def magnitude(self, x: Approximation) -> Number:
        return x.value.copy_abs() if self.digits else abs(x.value)

    def real(self, x: Approximation) -> Fraction:
        return Fraction(x.value)
