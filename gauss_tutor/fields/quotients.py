"""Quotients of polynomials in the parameters, and their field."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from gauss_tutor import formula, limits
from gauss_tutor.fields.base import Field
from gauss_tutor.fields.polynomials import Polynomial, TooMuchWork, degree, variables
from gauss_tutor.fields.regions import Region
from gauss_tutor.fields.spelling import fraction, in_factors, shorter
from gauss_tutor.formula import Math
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.messages import Refusal

LONGEST_COMPACTED = 30  # terms; every entry that is shown gets factored, so that has to be quick


class Quotient:
    def __init__(self, top: Polynomial, bottom: Polynomial, field: "Quotients") -> None:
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
        """The equal quotient with the fewest terms. The arithmetic turns cos² into 1 − sin², which this may undo."""
        is_long = max(len(self.top), len(self.bottom)) > LONGEST_COMPACTED
        if not self.field.has_relations or self.bottom.is_one or is_long:
            return self
        return min([self, *self.field.with_cosines(self)], key=lambda x: len(x.top) + len(x.bottom))

    @cached_property
    def written(self) -> Math:
        """The quotient with its numerator and denominator multiplied out."""
        if self.tidied is not self:
            return self.tidied.written
        algebra = self.field.algebra
        if self.bottom.is_one:
            return algebra.show(self.top)
        scale = 1 / algebra.content([self.top, self.bottom])
        top, bottom = (algebra.show(algebra.scaled(p, scale)) for p in (self.top, self.bottom))
        return fraction(top, bottom)

    @cached_property
    def compact(self) -> Math:
        """The quotient in factors where that is shorter. A long denominator is always factored, to show its zeros."""
        if self.tidied is not self:
            return self.tidied.compact
        algebra = self.field.algebra
        if max(len(self.top), len(self.bottom)) > LONGEST_COMPACTED or (self.bottom.is_one and len(self.top) < 2):
            return self.written
        scale = 1 / algebra.content([self.top, self.bottom])
        top, bottom = (self.field.polynomial(algebra.scaled(p, scale)) for p in (self.top, self.bottom))
        if bottom.top.is_one:
            return shorter(self.written, self.factored) if degree(self.top) > 1 else self.written
        below = bottom.factored if len(bottom.top) > 2 else bottom.written
        if len(top.top) > 1 and formula.split_sign(top.written)[0]:
            return formula.seq(formula.NEGATIVE, formula.Frac((-top).compact, below))
        return fraction(top.compact, below)

    @property
    def factored(self) -> Math:
        return in_factors(self.top, self.bottom, self.field.algebra) or self.written


class Quotients(Field):
    """Their arithmetic within one region of the parameters. `Parametric` adds the split into cases."""

    ordered = False

    def __init__(self, region: Region) -> None:
        self.region = region
        self.algebra = region.algebra
        self.parameters, self.modulus = self.algebra.names, self.algebra.base.modulus
        self.name = f"{self.algebra.base.name}({','.join(self.parameters)})"
        self.has_relations = any("(" in name for name in self.parameters)
        super().__init__()

    def polynomial(self, p: Polynomial) -> Quotient:
        return Quotient(p, self.algebra.ring.one, self)

    def lowest(self, top: Polynomial, bottom: Polynomial) -> Quotient:
        """top/bottom in lowest terms within the region, with a monic denominator."""
        top, bottom = self._cancelled(top, bottom)
        if self.region.zero:
            top, bottom = self._rationalised(*self._cancelled(self.region.reduce(top), self.region.reduce(bottom)))
        if bottom.is_one:
            return Quotient(top, bottom, self)
        return Quotient(top.quo_ground(bottom.LC), bottom.monic(), self)

    def _cancelled(self, top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
        if bottom.is_ground or not top:
            return top, bottom if top else bottom.ring.one
        self.algebra.spend(top, bottom, 2 * len(self.parameters))
        return tuple(top.cofactors(bottom)[1:])

    def _rationalised(self, top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Clear a denominator with an equation of the region: where t² = 2, 1/t becomes t/2."""
        for relation in self.region.zero:
            if len(variables(bottom)) == 1 and variables(bottom) == variables(relation):
                ring = bottom.ring
                line = ring.clone(symbols=(ring.symbols[variables(bottom)[0]],))
                inverse, common = bottom.set_ring(line).half_gcdex(relation.set_ring(line))
                if common.is_one:
                    return self.region.reduce(top * inverse.set_ring(ring)), ring.one
        return top, bottom

    def with_cosines(self, x: Quotient) -> Iterator[Quotient]:
        """Other forms of x, with 1 − cos² for sin² above the line, below it, or in both places."""
        top, bottom = self._without_sines(x.top), self._without_sines(x.bottom)
        for a, b in ((x.top, bottom), (top, x.bottom), (top, bottom)):
            if (a, b) != (x.top, x.bottom) and max(len(a), len(b)) <= LONGEST_COMPACTED:
                _common, above, below = a.cofactors(b)
                yield Quotient(above.quo_ground(below.LC), below.monic(), self)

    def _without_sines(self, p: Polynomial) -> Polynomial:
        letters = dict(zip(self.parameters, self.algebra.ring.gens))
        for name, sine in letters.items():
            if name.startswith("sin(") and p.degree(sine) > 1:
                square = 1 - letters[f"cos{name[3:]}"] ** 2
                powers = range(p.degree(sine) + 1)
                p = sum((p.coeff_wrt(sine, k) * sine ** (k % 2) * square ** (k // 2) for k in powers), p.ring.zero)
        return p

    def rational(self, value: Fraction) -> Quotient:
        return self.polynomial(self.algebra.constant(self.algebra.base.rational(value)))

    def root(self, radicand: Fraction) -> Quotient:
        return self.polynomial(self.algebra.constant(self.algebra.base.root(radicand)))

    def letter(self, name: str) -> Quotient:
        if name not in self.parameters:
            raise Refusal("letter-not-here", name=name)
        return self.polynomial(self.algebra.ring.gens[self.parameters.index(name)])

    def limit(self, x: Quotient) -> None:
        if max(degree(x.top), degree(x.bottom)) > limits.DEGREE:
            raise Refusal("degree", most=limits.DEGREE)

    def adopt(self, x: Quotient) -> Quotient:
        return self.lowest(x.top, x.bottom) if self.region.zero else Quotient(x.top, x.bottom, self)

    def quotient(self, a: Quotient, b: Quotient) -> Quotient | None:
        if not (a.bottom.is_one and b.bottom.is_one) or (
            self.region.zero and any(sum(p.LM) > 1 for p in self.region.zero)
        ):
            return None
        self.algebra.spend(a.top, b.top)
        q, rest = a.top.div(b.top)
        return self.polynomial(q) if not rest or degree(rest) < degree(a.top) else None

    def content(self, row: Sequence[Quotient]) -> Quotient:
        entries = [x for x in row if x]
        if not entries:
            return self.rational(Fraction(1))
        tops, bottom = self._over_one_denominator(entries)
        known = self._known_factor(tops)
        return self.lowest(self.algebra.scaled(known, self.algebra.content(top.quo(known) for top in tops)), bottom)

    def common_factor(self, line: Sequence[Quotient]) -> Quotient:
        content = self.content(line)
        common = self.algebra.ring.zero
        for top in (entry.top for entry in (x / content for x in line if x)):
            self.algebra.spend(common, top, 2 * len(self.parameters))
            common = common.gcd(top) if common else top
        return content if common.is_ground else content * self.polynomial(self.algebra.primitive(common))

    def _over_one_denominator(self, entries: Sequence[Quotient]) -> tuple[list[Polynomial], Polynomial]:
        """The numerators over the common denominator, and that denominator."""
        bottom, bottoms = self.algebra.ring.one, dict.fromkeys(x.bottom for x in entries)
        for other in bottoms:
            bottom = self.algebra.times(bottom, self._cancelled(other, bottom)[0])
        missing = {other: bottom.quo(other) for other in bottoms if other != bottom}
        tops = [self.algebra.times(x.top, missing[x.bottom]) if x.bottom in missing else x.top for x in entries]
        return tops, bottom

    def common_denominator(self, entries: Sequence[Quotient]) -> tuple[list[Quotient], Quotient]:
        tops, bottom = self._over_one_denominator(entries)
        scale = 1 / self.algebra.content([*tops, bottom])
        *whole, denominator = (self.polynomial(self.algebra.scaled(p, scale)) for p in (*tops, bottom))
        return whole, denominator

    def _known_factor(self, polynomials: Sequence[Polynomial]) -> Polynomial:
        """Their greatest common divisor among the products of factors that are known not to vanish."""
        known = self.algebra.ring.one
        for factor in self.region.nonzero:
            while all(not p.rem(known * factor) for p in polynomials):
                known *= factor
        return known

    def product(self, a: Matrix, b: Matrix) -> Matrix:
        """The product a·b. Denominators are taken out first, so that each entry is cancelled only once."""
        columns = [self._over_one_denominator(column) for column in b.columns]
        return Matrix.of(self._times_columns(row, columns) for row in a.rows)

    def _times_columns(self, row: Vector, columns: Sequence[tuple[list[Polynomial], Polynomial]]) -> Iterator[Quotient]:
        tops, scale = self._over_one_denominator(row)
        for column, other in columns:
            top, bottom = sum(map(self.algebra.times, tops, column), self.algebra.ring.zero), scale * other
            yield self.one if not self.region.reduce(top - bottom) else self.lowest(self.region.reduce(top), bottom)

    def is_whole(self, x: Quotient) -> bool:
        return bool(x.bottom.is_one) and self.algebra.content([x.top]).denominator == 1

    def is_constant(self, x: Quotient) -> bool:
        return bool(x.top.is_ground and x.bottom.is_ground)

    @property
    def constants(self) -> Field:
        return self.algebra.base

    def real(self, x: Quotient) -> Fraction | None:
        number = self.algebra.number
        return self.constants.real(number(x.top.LC) / number(x.bottom.LC)) if self.is_constant(x) else None

    def size(self, x: Quotient) -> int:
        return super().size(x) + 2 * (degree(x.top) + degree(x.bottom))

    def show(self, x: Quotient) -> Math:
        return x.compact

    def expanded(self, x: Quotient) -> Math:
        return x.written

    def signed(self, x: Quotient) -> Math:
        """Take the minus out of a sum, for II − (t + 1)·I and not II + (−t − 1)·I."""
        if self.modulus and x.bottom.is_one and x.top.is_ground:
            return self.algebra.base.signed(self.algebra.number(x.top.const()))
        first = x.compact.top if isinstance(x.compact, formula.Frac) else x.compact
        if formula.is_sum(first) and formula.split_sign(first)[0]:
            return formula.seq(formula.NEGATIVE, formula.grouped(self.show(-x)))
        return x.compact

    def scaling(self, x: Quotient) -> Math:
        """Write a division by 1 − t as the factor 1/(1 − t), and not as −1/(t − 1)."""
        if x.top.is_ground and len(x.bottom) > 1:
            divisor = self.polynomial(x.bottom.quo_ground(x.top.LC))
            if self.is_whole(divisor):
                return formula.Frac(formula.ONE, self.factored(divisor) if len(divisor.top) > 2 else divisor.compact)
        return x.compact

    def factors(self, x: Quotient) -> list[tuple[Quotient, int]]:
        try:
            return [(self.polynomial(factor), k) for factor, k in self.algebra.factors(x.top)]
        except TooMuchWork:
            return [(self.polynomial(self.algebra.primitive(x.top)), 1)]

    def factored(self, x: Quotient) -> Math:
        return x.tidied.factored
