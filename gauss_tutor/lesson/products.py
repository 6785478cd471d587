"""A product that is kept in factors, as what stands in front of a determinant."""

from functools import reduce
from operator import mul
from typing import NamedTuple

from gauss_tutor import formula as f
from gauss_tutor.fields import Field
from gauss_tutor.formula import Math
from gauss_tutor.lesson.notation import Notation
from gauss_tutor.matrix import Number


class Product(NamedTuple):
    """A constant times powers of polynomials. These keep their order and sign, so that each can be recognised."""

    constant: Number
    powers: tuple[tuple[Number, int], ...] = ()

    def times(self, x: Number, field: Field) -> "Product":
        powers = list(self.powers)
        for factor, exponent in field.factors(x):
            known = next((k for k, (other, _) in enumerate(powers) if factor in (other, -other)), None)
            if known is None:
                powers.append((x if x == -factor and f.is_sum(field.show(x)) and _is_upright(x, field) else factor, 0))
            base, old = powers[-1 if known is None else known]
            powers[-1 if known is None else known] = base, old + exponent
            for _ in range(exponent):
                x = x / base
        return Product(self.constant * x, tuple(powers))

    def cancelled(self, field: Field) -> "Product":
        """The product as one fraction if it has letters in a denominator, so that common factors cancel."""
        if field.is_constant(self.constant) or field.is_whole(self.constant):
            return self
        value = reduce(mul, (base for base, exponent in self.powers for _ in range(exponent)), self.constant)
        return Product(value)

    def shown(self, n: Notation) -> Math:
        if self.powers and (fraction := self.cancelled(n.field)) is not self:
            return n.field.factored(fraction.constant)
        if not self.powers:
            return n.number(self.constant)
        factors = [f.power(n.number(base), exponent) for base, exponent in self.powers]
        if self.constant == n.field.one and len(factors) == 1:
            return factors[0]
        letters_first = sorted(
            factors, key=lambda factor: isinstance(factor, f.Fenced | f.Seq) or _is_bracketed(factor)
        )
        return f.multiple(n.factor(self.constant), f.joined(f.TIMES, map(f.grouped, letters_first)))

    def before(self, thing: Math, n: Notation) -> Math:
        """The product times a thing, with no factor 1 in sight."""
        own = self.cancelled(n.field)
        return f.multiple(own.shown(n) if own.powers else n.factor(own.constant), thing, f.DOT)


def _is_upright(x: Number, field: Field) -> bool:
    return not f.split_sign(field.show(x))[0]


def _is_bracketed(power: Math) -> bool:
    return isinstance(power, f.Script) and isinstance(power.base, f.Fenced)
