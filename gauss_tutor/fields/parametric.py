"""Quotients of polynomials in the parameters, within one case.

A method does not know about cases. When it has to know whether an entry is zero, the field takes
one answer and narrows its region. The method is then run again for each other answer, and takes
the same steps up to that point.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce

from gauss_tutor import formula, limits
from gauss_tutor.fields.base import Field, T
from gauss_tutor.fields.polynomials import Polynomial, Polynomials, TooMuchWork, degree, variables
from gauss_tutor.fields.regions import Region
from gauss_tutor.formula import Math
from gauss_tutor.messages import Refusal


class Quotient:
    __slots__ = ("bottom", "field", "top")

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
        return not self.field.region.reduce(self.top * other.bottom - other.top * self.bottom)

    def __hash__(self) -> int:
        return 0  # equal quotients can look different within a case

    def __repr__(self) -> str:
        return self.field.text(self)


class Parametric(Field):
    ordered = False

    def __init__(self, region: Region, script: Sequence[bool] = ()) -> None:
        self.region = region
        self.algebra = region.algebra
        self.parameters, self.modulus = self.algebra.names, self.algebra.base.modulus
        self.name = f"{self.algebra.base.name}({','.join(self.parameters)})"
        self.script = script  # the answers to give: whether each polynomial that is asked about is zero
        self.asked: list[tuple[Polynomial, bool]] = []
        self.is_generic = False
        super().__init__()

    @classmethod
    def over(cls, base: Field, names: tuple[str, ...]) -> "Parametric":
        return cls(Region(Polynomials(base, names)))

    def polynomial(self, p: Polynomial) -> Quotient:
        return Quotient(p, self.algebra.ring.one, self)

    def lowest(self, top: Polynomial, bottom: Polynomial) -> Quotient:
        top, bottom = self._cancelled(top, bottom)
        if self.region.zero:
            top, bottom = self._rationalised(*self._cancelled(self.region.reduce(top), self.region.reduce(bottom)))
        if bottom == 1:
            return Quotient(top, bottom, self)
        return Quotient(top.quo_ground(bottom.LC), bottom.monic(), self)

    def _cancelled(self, top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
        if bottom.is_ground:
            return top, bottom
        self.algebra.spend(top, bottom, 2 * len(self.parameters))
        return tuple(top.cofactors(bottom)[1:])

    def _rationalised(self, top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Where t² = 2, 1/t is t/2."""
        for relation in self.region.zero:
            if len(variables(bottom)) == 1 and variables(bottom) == variables(relation):
                ring = bottom.ring
                line = ring.clone(symbols=(ring.symbols[variables(bottom)[0]],))
                inverse, common = bottom.set_ring(line).half_gcdex(relation.set_ring(line))
                if common == 1:
                    return self.region.reduce(top * inverse.set_ring(ring)), ring.one
        return top, bottom

    def rational(self, value: Fraction) -> Quotient:
        return self.polynomial(self.algebra.constant(self.algebra.base.rational(value)))

    def root(self, radicand: Fraction) -> Quotient:
        return self.polynomial(self.algebra.constant(self.algebra.base.root(radicand)))

    def letter(self, name: str) -> Quotient:
        if name not in self.parameters:
            raise Refusal("letter-not-here", name=name)
        return self.polynomial(self.algebra.ring.gens[self.parameters.index(name)])

    def divisor(self, x: Quotient) -> Quotient:
        try:
            self.region = self.region.where(x.top, False)
        except TooMuchWork:
            raise self._undecided(x.top) from None
        if self.region.is_empty:
            raise Refusal("never-defined")
        return self.lowest(x.bottom, x.top)

    def limit(self, x: Quotient) -> None:
        if max(degree(x.top), degree(x.bottom)) > limits.DEGREE:
            raise Refusal("degree", most=limits.DEGREE)

    def adopt(self, x: Quotient) -> Quotient:
        return self.lowest(x.top, x.bottom) if self.region.zero else Quotient(x.top, x.bottom, self)

    def doubtful_part(self, p: Polynomial) -> Polynomial:
        """What is left of p without the factors that are known not to vanish."""
        p = self.region.reduce(p)
        for factor in self.region.nonzero:
            while not p.is_ground and not (division := p.div(factor))[1]:
                p = division[0]
        return p

    def is_unit(self, x: Quotient) -> bool:
        if self.is_generic:
            return bool(x)
        rest = self.doubtful_part(x.top)
        return bool(rest) and rest.is_ground

    def settle(self, x: Quotient) -> bool:
        rest = self.doubtful_part(x.top)
        if rest.is_ground or self.is_generic:
            return False
        try:
            for factor, _ in self.algebra.factors(rest):
                if self._decide(factor):
                    break
        except TooMuchWork:
            raise self._undecided(rest) from None
        return True

    def _decide(self, p: Polynomial) -> bool:
        possible = [is_zero for is_zero in (False, True) if not self.region.where(p, is_zero).is_empty]
        is_zero = possible[0]
        if len(possible) == 2:
            is_zero = len(self.asked) < len(self.script) and self.script[len(self.asked)]
            self.asked.append((p, is_zero))
        self.region = self.region.where(p, is_zero)
        return is_zero

    def _undecided(self, p: Polynomial) -> Refusal:
        return Refusal("undecided", condition=self._excerpt(p))

    def _excerpt(self, p: Polynomial) -> str:
        text = self.algebra.text(p)
        return text if len(text) < 120 else text[:120] + "..."

    def in_each_case(self, run: Callable[[Field], T]) -> list[T]:
        results: list[T] = []
        scripts: list[list[bool]] = [[]]
        while scripts:
            field = Parametric(self.region, scripts.pop())
            try:
                results.append(run(field))
            except Refusal as refusal:
                raise (
                    self._undecided(field.asked[-1][0]) if refusal.code == "too-many-terms" and field.asked else refusal
                ) from None
            answers = [is_zero for _, is_zero in field.asked]
            scripts += [[*answers[:k], True] for k in range(len(field.script), len(answers))]
            if len(results) + len(scripts) > limits.CASES:
                raise Refusal("too-many-cases", most=limits.CASES, condition=self._excerpt(field.asked[-1][0]))
        return results

    def tidy_region(self) -> Region:
        try:
            return self.region.tidied()
        except TooMuchWork:
            return self.region

    def conditions(self) -> tuple[list[Quotient], list[Quotient]]:
        region = self.tidy_region()
        return list(map(self.polynomial, region.zero)), list(map(self.polynomial, region.nonzero))

    def quotient(self, a: Quotient, b: Quotient) -> Quotient | None:
        if a.bottom != 1 or b.bottom != 1 or (self.region.zero and any(sum(p.LM) > 1 for p in self.region.zero)):
            return None
        q, rest = a.top.div(b.top)
        return self.polynomial(q) if not rest or degree(rest) < degree(a.top) else None

    def content(self, row: Sequence[Quotient]) -> Quotient:
        entries = [x for x in row if x]
        if not entries:
            return self.rational(Fraction(1))
        bottom = reduce(lambda a, b: a.lcm(b), (x.bottom for x in entries))
        tops = [x.top * bottom.quo(x.bottom) for x in entries]
        common = reduce(lambda a, b: a.gcd(b), tops)
        known = common.quo(self.doubtful_part(common)) if self.region.reduce(common) == common else bottom.ring.one
        known = self.algebra.primitive(known)
        return self.lowest(self.algebra.scaled(known, self.algebra.content(top.quo(known) for top in tops)), bottom)

    def is_whole(self, x: Quotient) -> bool:
        return bool(x.bottom == 1) and self.algebra.content([x.top]).denominator == 1

    def size(self, x: Quotient) -> int:
        return super().size(x) + 2 * (degree(x.top) + degree(x.bottom))

    def show(self, x: Quotient) -> Math:
        if x.bottom == 1:
            return self.algebra.show(x.top)
        scale = 1 / self.algebra.content([x.top, x.bottom])
        top, bottom = (self.algebra.scaled(p, scale) for p in (x.top, x.bottom))
        return _fraction(self.algebra.show(top), self.algebra.show(bottom))

    def signed(self, x: Quotient) -> Math:
        """II − (t + 1)·I, and not II + (−t − 1)·I."""
        shown = self.show(x)
        first = shown.top if isinstance(shown, formula.Frac) else shown
        if formula.is_sum(first) and formula.split_sign(first)[0] and not self.modulus:
            return formula.seq(formula.NEGATIVE, formula.grouped(self.show(-x)))
        return shown

    def factored(self, x: Quotient) -> Math:
        try:
            (top, a), (bottom, b) = self._product(x.top), self._product(x.bottom)
        except TooMuchWork:
            return self.show(x)
        constant = self.algebra.number(a) / self.algebra.number(b) if x else None
        if not isinstance(constant, Fraction) or len(top) + len(bottom) == 0:
            return self.show(x)
        numerator = _joined(constant.numerator, top)
        return (
            numerator
            if not bottom and constant.denominator == 1
            else _fraction(numerator, _joined(constant.denominator, bottom))
        )

    def _product(self, p: Polynomial) -> tuple[list[Math], Polynomial]:
        """The factors as they are written, and the constant that is left."""
        factors, constant = self.algebra.factors(p), p.LC
        for factor, k in factors:
            constant /= factor.LC**k
        return [formula.power(self.algebra.show(factor), k) for factor, k in factors], constant


def _joined(constant: int, factors: list[Math]) -> Math:
    return (
        factors[0]
        if constant == 1 == len(factors)
        else formula.monomial(Fraction(constant), map(formula.grouped, factors))
    )


def _fraction(top: Math, bottom: Math) -> Math:
    negative, size = (False, top) if formula.is_sum(top) else formula.split_sign(top)
    return formula.seq(*[formula.NEGATIVE] * negative, formula.Frac(size, bottom))
