"""Quotients of polynomials in the parameters, within one case.

A method does not know about cases. When it has to know whether an entry is zero, the field takes
one answer and narrows its region. The method is then run again for each other answer, and takes
the same steps up to that point.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from gauss_tutor import formula, limits
from gauss_tutor.fields.base import Field, T
from gauss_tutor.fields.polynomials import Polynomial, Polynomials, TooMuchWork, degree, variables
from gauss_tutor.fields.quotients import LONGEST_COMPACTED, Quotient, factored
from gauss_tutor.fields.regions import Region
from gauss_tutor.formula import Math
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.messages import Refusal


class Parametric(Field):
    ordered = False

    def __init__(self, region: Region, script: Sequence[bool] = ()) -> None:
        self.region = region
        self.algebra = region.algebra
        self.parameters, self.modulus = self.algebra.names, self.algebra.base.modulus
        self.name = f"{self.algebra.base.name}({','.join(self.parameters)})"
        self.has_relations = any("(" in name for name in self.parameters)
        self.script = script  # the answers to give: whether each polynomial that is asked about is zero
        self.asked: list[tuple[Polynomial, bool]] = []
        self.doubts: dict[int, Quotient] = {}  # the entries that led to those questions, by the first of them
        super().__init__()

    @classmethod
    def over(cls, base: Field, names: tuple[str, ...]) -> "Parametric":
        """The letters cos(t) and sin(t) come in pairs, and their squares add up to 1."""
        algebra = Polynomials(base, names)
        letters = dict(zip(names, algebra.ring.gens))
        circles = [x**2 + letters[f"sin{name[3:]}"] ** 2 - 1 for name, x in letters.items() if name.startswith("cos(")]
        return cls(Region(algebra, circles))

    def polynomial(self, p: Polynomial) -> Quotient:
        return Quotient(p, self.algebra.ring.one, self)

    def lowest(self, top: Polynomial, bottom: Polynomial) -> Quotient:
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
        """Where t² = 2, 1/t is t/2."""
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
        rest = self.doubtful_part(x.top)
        return bool(rest) and rest.is_ground

    def settle(self, x: Quotient) -> bool:
        rest = self.doubtful_part(x.top)
        if rest.is_ground:
            return False
        doubt, questions = self.adopt(x), len(self.asked)
        try:
            for factor, _ in self.algebra.factors(rest):
                if self._decide(factor):
                    break
            self._separate_roots()
        except TooMuchWork:
            raise self._undecided(rest) from None
        if len(self.asked) > questions:
            self.doubts[questions] = doubt
        return True

    def _separate_roots(self) -> None:
        """Two conditions together may say (b − 1)(b² − 5) = 0. A student would take its factors one by one."""
        while products := [found for p in self.region.zero if len(found := self.algebra.factors(p)) > 1]:
            before = self.region.zero
            self._decide(products[0][0][0])
            if self.region.zero == before:
                return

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
                if refusal.code in ("too-many-terms", "too-much-work") and field.asked:
                    raise self._undecided(field.asked[-1][0]) from None
                raise
            answers = [is_zero for _, is_zero in field.asked]
            scripts += [[*answers[:k], True] for k in range(len(field.script), len(answers))]
            if len(results) + len(scripts) > limits.CASES:
                raise Refusal("too-many-cases", most=limits.CASES, condition=self._excerpt(field.asked[-1][0]))
        return results

    def would_split(self, run: Callable[[Field], object]) -> bool:
        trial = Parametric(self.region)
        run(trial)
        return bool(trial.asked)

    def tidy_region(self) -> Region:
        try:
            return self.region.tidied
        except TooMuchWork:
            return self.region

    def conditions(self) -> tuple[list[Quotient], list[Quotient]]:
        region = self.tidy_region()
        return list(map(self.polynomial, region.zero)), list(map(self.polynomial, region.nonzero))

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
        tops, bottom = self._over_one_line(entries)
        known = self._known_factor(tops)
        return self.lowest(self.algebra.scaled(known, self.algebra.content(top.quo(known) for top in tops)), bottom)

    def common_factor(self, line: Sequence[Quotient]) -> Quotient:
        content = self.content(line)
        common = self.algebra.ring.zero
        for top in (entry.top for entry in (x / content for x in line if x)):
            self.algebra.spend(common, top, 2 * len(self.parameters))
            common = common.gcd(top) if common else top
        return content if common.is_ground else content * self.polynomial(self.algebra.primitive(common))

    def _over_one_line(self, entries: Sequence[Quotient]) -> tuple[list[Polynomial], Polynomial]:
        """The numerators over the common denominator, and that denominator."""
        bottom, bottoms = self.algebra.ring.one, dict.fromkeys(x.bottom for x in entries)
        for other in bottoms:
            bottom = self.algebra.times(bottom, self._cancelled(other, bottom)[0])
        missing = {other: bottom.quo(other) for other in bottoms if other != bottom}
        tops = [self.algebra.times(x.top, missing[x.bottom]) if x.bottom in missing else x.top for x in entries]
        return tops, bottom

    def common_denominator(self, entries: Sequence[Quotient]) -> tuple[list[Quotient], Quotient]:
        tops, bottom = self._over_one_line(entries)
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
        """With the denominators taken out, each entry is cancelled once, and not after every term."""
        columns = [self._over_one_line(column) for column in b.columns]
        return Matrix.of(self._times_columns(row, columns) for row in a.rows)

    def _times_columns(self, row: Vector, columns: Sequence[tuple[list[Polynomial], Polynomial]]) -> Iterator[Quotient]:
        tops, scale = self._over_one_line(row)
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
        """II − (t + 1)·I, and not II + (−t − 1)·I."""
        if self.modulus and x.bottom.is_one and x.top.is_ground:
            return self.algebra.base.signed(self.algebra.number(x.top.const()))
        first = x.compact.top if isinstance(x.compact, formula.Frac) else x.compact
        if formula.is_sum(first) and formula.split_sign(first)[0]:
            return formula.seq(formula.NEGATIVE, formula.grouped(self.show(-x)))
        return x.compact

    def scaling(self, x: Quotient) -> Math:
        """To divide by 1 − t is to multiply by 1/(1 − t), and not by −1/(t − 1)."""
        if x.top.is_ground and len(x.bottom) > 1:
            divisor = self.polynomial(x.bottom.quo_ground(x.top.LC))
            if self.is_whole(divisor):
                return formula.Frac(formula.ONE, self.factored(divisor) if len(divisor.top) > 2 else divisor.compact)
        return x.compact

    def agree(self, first: Sequence[Quotient], second: Sequence[Quotient]) -> bool:
        """Two quotients may be equal at each point of a case without that following from its equations alone."""
        for x, y in zip(first, second):
            difference = self.region.reduce(x.top * y.bottom - y.top * x.bottom)
            try:
                if difference and not self.region.where(difference, False).is_empty:
                    return False
            except TooMuchWork:
                raise self._undecided(difference) from None
        return True

    def factors(self, x: Quotient) -> list[tuple[Quotient, int]]:
        try:
            return [(self.polynomial(factor), k) for factor, k in self.algebra.factors(x.top)]
        except TooMuchWork:
            return [(self.polynomial(self.algebra.primitive(x.top)), 1)]

    def factored(self, x: Quotient) -> Math:
        return factored(x.tidied, self.algebra)
