"""Exact fractions."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import mul

from gauss_tutor import formula
from gauss_tutor.fields.base import Field
from gauss_tutor.formula import Math
from gauss_tutor.matrix import Matrix


def rational_content(values: Iterable[Fraction]) -> Fraction:
    """The largest positive fraction of which all the values are whole multiples."""
    values = list(values)
    return Fraction(math.gcd(*(x.numerator for x in values)) or 1, math.lcm(*(x.denominator for x in values)))


def whole_multiple(values: Sequence[Fraction]) -> tuple[list[int], int]:
    """The values times their common denominator, and that denominator."""
    scale = math.lcm(*(x.denominator for x in values))
    return [x.numerator * (scale // x.denominator) for x in values], scale


class Rationals(Field):
    name = "Q"
    is_rational = has_bulk_kernel = True

    def rational(self, value: Fraction) -> Fraction:
        return value

    def show(self, x: Fraction) -> Math:
        return formula.rational(x)

    def text(self, x: Fraction) -> str:
        top = formula.digits(x.numerator)
        return top if x.denominator == 1 else f"{top}/{formula.digits(x.denominator)}"

    def content(self, row: Sequence[Fraction]) -> Fraction:
        return rational_content(row)

    def product(self, a: Matrix, b: Matrix) -> Matrix:
        """The product a·b. Denominators are taken out first, since sums of integers are many times faster."""
        columns = [whole_multiple(column) for column in b.columns]
        rows = map(whole_multiple, a.rows)
        return Matrix.of((Fraction(sum(map(mul, x, y)), p * q) for y, q in columns) for x, p in rows)

    def is_whole(self, x: Fraction) -> bool:
        return x.denominator == 1

    def size(self, x: Fraction) -> int:
        """The number of digits. Those of a fraction count double, as they take more care."""
        top = len(formula.digits(abs(x.numerator)))
        return top if x.denominator == 1 else 2 * (top + len(formula.digits(x.denominator)))

    def real(self, x: Fraction) -> Fraction:
        return x


RATIONALS = Rationals()
