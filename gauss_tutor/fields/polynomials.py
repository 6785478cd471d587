"""Polynomials in the parameters, on SymPy's sparse rings. No text of the user's reaches SymPy."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy

from gauss_tutor import formula, limits
from gauss_tutor.fields.base import Field
from gauss_tutor.fields.rationals import rational_content
from gauss_tutor.fields.surds import Surd, Surds, square_root
from gauss_tutor.formula import Math
from gauss_tutor.matrix import Number
from gauss_tutor.messages import Refusal

Polynomial = Any  # SymPy's PolyElement
OVERHEAD = 8  # what an operation costs before its first term
LARGEST_FACTORED = 300  # terms
LONGEST_NORM, LARGEST_NORM = 24, 64  # coefficients, in one letter and in several; at these it takes about a second


class TooMuchWork(Exception):
    """Factoring or a Gröbner basis would pass its limit. The caller may be able to do without it."""

    pass


class Polynomials:
    def __init__(self, base: Field, names: tuple[str, ...]) -> None:
        self.base, self.names = base, names
        self.domain = _domain(base)
        self.ring = sympy.ring(f"p:{len(names)}", self.domain, sympy.lex)[0]
        self.work = 0
        self.effort = 1 if base.degree == 1 else 3 * base.degree  # the work of multiplying two coefficients
        self._numbers: dict[Any, Number] = {}
        self._roots: dict[int, Any] = {}
        self._unfactored: set[Polynomial] = set()
        self._factors: dict[Polynomial, list[tuple[Polynomial, int]]] = {}

    def spend(self, a: Polynomial, b: Polynomial, weight: int = 1) -> None:
        """Count the work of multiplying a by b, and refuse the problem once it has passed a limit."""
        if max(len(a), len(b)) > limits.TERMS or len(a) * len(b) > 100 * limits.TERMS:
            raise Refusal("too-many-terms", most=limits.TERMS)
        words = 1 + (self._bits(a) + self._bits(b)) // 400
        self.work += OVERHEAD + len(a) * len(b) * weight * self.effort * words**2
        if self.work > limits.ARITHMETIC_WORK:
            raise Refusal("too-much-work", most=limits.ARITHMETIC_WORK)

    def _bits(self, p: Polynomial) -> int:
        """The length in bits of one coefficient, as an estimate for all of them."""
        if self.base.modulus or not p:
            return 0
        c = next(iter(p.values()))
        c = c if self.base.is_rational else c.LC()
        return int(c.numerator).bit_length() + int(c.denominator).bit_length()

    def times(self, a: Polynomial, b: Polynomial) -> Polynomial:
        self.spend(a, b)
        return a * b

    def constant(self, x: Number) -> Polynomial:
        """A number of the base field, as a constant polynomial."""
        if not isinstance(x, Surd):
            return self.ring.ground_new(
                self.domain(int(x)) if self.base.modulus else sympy.QQ(x.numerator, x.denominator)
            )
        total = self.domain.zero
        for d, c in x.terms.items():
            if d not in self._roots:
                self._roots[d] = self.domain.from_sympy(sympy.sqrt(d))
            total += self._roots[d] * self.domain.convert(sympy.QQ(c.numerator, c.denominator))
        return self.ring.ground_new(total)

    def number(self, coefficient: Any) -> Number:
        """A coefficient, as a number of the base field."""
        if self.base.modulus:
            return self.base.rational(Fraction(int(coefficient)))
        if self.base.is_rational:
            return Fraction(int(coefficient.numerator), int(coefficient.denominator))
        if coefficient not in self._numbers:
            terms = sympy.expand(self.domain.to_sympy(coefficient)).as_coefficients_dict().items()
            self._numbers[coefficient] = Surd((int(root**2), Fraction(int(c.p), int(c.q))) for root, c in terms)
        return self._numbers[coefficient]

    def content(self, polynomials: Iterable[Polynomial]) -> Fraction:
        if self.base.modulus:
            return Fraction(1)
        numbers = [self.number(c) for p in polynomials for c in p.values()]
        return rational_content(numbers if self.base.is_rational else (c for x in numbers for c in x.terms.values()))

    def scaled(self, p: Polynomial, factor: Fraction) -> Polynomial:
        return p if factor == 1 else p * self.constant(self.base.rational(factor))

    def primitive(self, p: Polynomial) -> Polynomial:
        """The one multiple of p that has whole coefficients without a common factor, the first of them positive."""
        p = p.monic()
        return self.scaled(p, 1 / self.content([p]))

    def factors(self, p: Polynomial) -> list[tuple[Polynomial, int]]:
        """The primitive factors with their exponents. They are irreducible wherever SymPy can factor in time."""
        if p not in self._factors:
            if len(p) * self.effort > LARGEST_FACTORED * (4 if self.effort > 1 else 1) and degree(p) > 1:
                raise TooMuchWork
            found = [(self.primitive(factor), k) for factor, k in ([] if p.is_ground else self._factor(p))]
            self._factors[p] = sorted(found, key=lambda pair: (degree(pair[0]), len(pair[0]), self.text(pair[0])))
        return self._factors[p]

    def _factor(self, p: Polynomial) -> list[tuple[Polynomial, int]]:
        if self.base.is_rational:
            return list(p.factor_list()[1])
        if not self.base.modulus:
            return [(factor, k * m) for part, k in self._rational_factors(p) for factor, m in self._with_roots(part)]
        used = variables(p)
        if len(used) > 1:  # SymPy cannot factor these over a finite field
            return [(p, 1)]
        line = sympy.ring([self.ring.symbols[used[0]]], self.domain)[0]
        return [(factor.set_ring(self.ring), k) for factor, k in p.set_ring(line).factor_list()[1]]

    def _rational_factors(self, p: Polynomial) -> list[tuple[Polynomial, int]]:
        """The factors of p that have rational coefficients, and last whatever they leave.

        Such a factor divides each rational component of p, so it is found in their greatest common divisor.
        """
        ring, parts = self.ring.clone(domain=sympy.QQ), defaultdict[int, dict[Any, Any]](dict)
        for monomial, c in p.items():
            for k, x in enumerate(reversed(c.to_list())):
                parts[k][monomial] = x
        common = reduce(lambda a, b: a.gcd(b), map(ring.from_dict, parts.values()))
        found = [(factor.set_ring(self.ring), k) for factor, k in common.factor_list()[1]]
        rest = p.quo(common.set_ring(self.ring))
        return found if rest.is_ground else [*found, (rest, 1)]

    def _with_roots(self, p: Polynomial) -> list[tuple[Polynomial, int]]:
        """The factors of p over a field with roots, or p itself if finding them would take too long.

        SymPy factors the norm of p, whose degree is that of p times that of the field. That can take minutes.
        """
        used = variables(p)
        if any(p.degree(x) == 1 and p.coeff_wrt(x, 1).is_ground for x in self.ring.gens):
            return [(p, 1)]
        if (degree(p) * self.base.degree) ** len(used) > (LONGEST_NORM if len(used) == 1 else LARGEST_NORM):
            self._unfactored.add(self.primitive(p))
            return [(p, 1)]
        ring = self.ring.clone(symbols=tuple(self.ring.symbols[k] for k in used))
        return [(factor.set_ring(self.ring), k) for factor, k in p.set_ring(ring).factor_list()[1]]

    def is_irreducible(self, p: Polynomial) -> bool:
        """Whether p is certainly irreducible. False may also mean that it is not known."""
        found = self.factors(p)
        return [k for _, k in found] == [1] and not self.base.modulus and found[0][0] not in self._unfactored

    def basis(self, polynomials: Sequence[Polynomial]) -> list[Polynomial]:
        """The reduced Gröbner basis."""
        ring = self._counting_ring(sympy.lex, 0)
        found = sympy.polys.groebnertools.groebner([ring.from_dict(p) for p in polynomials], ring)
        return [self.primitive(self.ring.from_dict(p)) for p in found]

    def have_common_point(self, zero: Sequence[Polynomial], nonzero: Sequence[Polynomial]) -> bool:
        """Whether at some point over the algebraic closure all of `zero` vanish and none of `nonzero`.

        This uses Rabinowitsch's trick: p ≠ 0 exactly where w·p = 1 for some w.
        """
        ring = self._counting_ring(sympy.grevlex, len(nonzero))

        def lifted(p: Polynomial) -> Polynomial:
            return ring.from_dict({m + (0,) * len(nonzero): c for m, c in p.items()})

        inverses = [w * lifted(p) - 1 for w, p in zip(ring.gens[len(self.names) :], nonzero)]
        return not sympy.polys.groebnertools.groebner([*map(lifted, zero), *inverses], ring)[0].is_ground

    def _counting_ring(self, order: Callable[[Any], Any], extra: int) -> Any:
        """A ring with `extra` more letters, whose monomial order counts its calls and raises TooMuchWork.

        SymPy's Gröbner algorithm has no bound of its own, but it calls the monomial order all the time.
        """
        calls = 0

        def counting(monomial: Any) -> Any:
            nonlocal calls
            calls += 1
            self.work += self.effort
            if calls > limits.BASIS_WORK or self.work > limits.ARITHMETIC_WORK:
                raise TooMuchWork
            return order(monomial)

        return sympy.ring(f"p:{len(self.names) + extra}", self.domain, counting)[0]

    def show(self, p: Polynomial) -> Math:
        terms = sorted(p.items(), key=lambda term: (sum(term[0]), term[0]), reverse=True)
        shown = [part for monomial, c in terms for part in self._terms(self.number(c), monomial)]
        return formula.polynomial_of(shown)

    def _terms(self, c: Number, monomial: tuple[int, ...]) -> list[Math]:
        letters = [formula.power(formula.name(name), k) for name, k in zip(self.names, monomial) if k]
        if not isinstance(c, Surd):
            return [formula.monomial(Fraction(int(c)) if self.base.modulus else c, letters)]
        # i stands before the letters and a root after them, where it cannot seem to cover them.
        return [
            formula.monomial(x, sorted([*roots, *letters], key=lambda part: isinstance(part, formula.Root)))
            for x, roots in c.monomials()
        ]

    def text(self, p: Polynomial) -> str:
        return formula.plain(self.show(p))

    def quadratic_roots(self, p: Polynomial) -> tuple[Surd, Surd] | None:
        """The centre c and the radius r of the roots c ± r, for a rational quadratic in one letter."""
        if not self.base.is_rational or len(variables(p)) != 1 or degree(p) != 2:
            return None
        by_degree = {sum(monomial): self.number(x) for monomial, x in p.items()}
        c, b, a = (by_degree.get(k, Fraction(0)) for k in range(3))
        square = (b * b - 4 * a * c) / (4 * a * a)
        if max(abs(square.numerator), square.denominator) > limits.RADICAND or not square:
            return None
        return Surd([(1, -b / (2 * a))]), square_root(square)

    def has_no_real_root(self, p: Polynomial) -> bool:
        """Whether p certainly has no real root. False may also mean that it is not known."""
        if not self.base.is_rational:
            return False
        if len(variables(p)) == 1:
            return not sympy.Poly.from_dict(
                {(sum(m),): c for m, c in p.items()}, sympy.Dummy(), domain=self.domain
            ).count_roots()
        return bool(p.const()) and all(c > 0 and not any(k % 2 for k in m) for m, c in p.items())


def degree(p: Polynomial) -> int:
    return max(map(sum, p), default=0)


def variables(p: Polynomial) -> list[int]:
    return [k for k, d in enumerate(p.degrees()) if d > 0]


def _domain(base: Field) -> Any:
    if base.has_zero_divisors:
        raise Refusal("composite-with-parameters")
    if base.modulus:
        return sympy.GF(base.modulus, symmetric=False)
    if not isinstance(base, Surds):
        return sympy.QQ
    if len(base.generators) > limits.ROOTS_WITH_PARAMETERS:
        raise Refusal("too-many-roots", most=limits.ROOTS_WITH_PARAMETERS)
    return sympy.QQ.algebraic_field(*map(sympy.sqrt, base.generators))
