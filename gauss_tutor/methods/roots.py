"""The roots of a polynomial as a student finds them: by trying divisors, and by the quadratic formula."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from math import isqrt
from typing import Literal, NamedTuple

from gauss_tutor import limits
from gauss_tutor.fields import RATIONALS
from gauss_tutor.fields.surds import Surd, Surds, as_rational, square_root
from gauss_tutor.fields.univariate import Poly
from gauss_tutor.matrix import Number


class RootStep(NamedTuple):
    """What is done with one polynomial. A root is found once for each time that it occurs."""

    kind: Literal["linear", "divisor", "quadratic", "factored", "unsolved"]
    polynomial: Poly
    roots: tuple[Number, ...] = ()
    rest: tuple[Poly, ...] = ()  # the factors that are left to later steps
    discriminant: Number = None


def find_roots(p: Poly, is_factored: bool = False) -> Iterator[RootStep]:
    step = _step(_rational(p).primitive(), is_factored)
    yield step
    for factor in step.rest:
        yield from find_roots(factor, step.kind == "factored")


def _rational(p: Poly) -> Poly:
    """p over the rationals if its monic multiple is rational, as for a Hermitian matrix. Otherwise p itself."""
    rationals = [as_rational(c) for c in p.monic().terms] if isinstance(p.base, Surds) else [None]
    return p if None in rationals else Poly(rationals, RATIONALS)


def _step(p: Poly, is_factored: bool) -> RootStep:
    base = p.base
    if p.degree == 1 or not any(p.terms[:-1]):
        return RootStep("linear", p, (-p.terms[0] / p.terms[-1],) * p.degree)
    is_tried = base.is_rational and (p.degree > 2 or not p.terms[0])
    if is_tried and (found := rational_roots(p)):
        return RootStep("divisor", p, (found[0],), (divmod(p, Poly((-found[0], base.one), base))[0].primitive(),))
    if p.degree == 2 and not (base.modulus or base.parameters) and (step := _by_formula(p)):
        return step
    if not is_factored and not (base.is_rational and p.degree < 4):
        from gauss_tutor.fields.factoring import factorised

        if (factors := tuple(factor for factor, exponent in factorised(p) for _ in range(exponent)))[1:]:
            return RootStep("factored", p, (), factors)
    return RootStep("unsolved", p)


def _by_formula(p: Poly) -> RootStep | None:
    c, b, a = p.terms
    discriminant = b * b - p.base.rational(Fraction(4)) * a * c
    square = as_rational(discriminant)
    if square is None or (root := _root_of(square)) is None:
        return None
    lifted = Surds(()).adopt
    roots = tuple((sign - lifted(b)) / lifted(a + a) for sign in (-root, root))
    return RootStep("quadratic", p, roots, (), discriminant)


def _root_of(square: Fraction) -> Surd | None:
    whole = Fraction(isqrt(abs(square.numerator)), isqrt(square.denominator))
    if whole * whole == abs(square):
        return Surd([(1 if square >= 0 else -1, whole)])
    return square_root(square) if max(abs(square.numerator), square.denominator) <= limits.RADICAND else None


def rational_roots(p: Poly) -> list[Fraction]:
    """The rational roots of a polynomial with whole coefficients, the simplest first.

    With a as the leading coefficient, y = a·x is a whole root of a monic polynomial, which is easier to search.
    """
    lead = int(p.terms[-1])
    monic = [int(c) * lead ** (p.degree - k) // lead for k, c in enumerate(p.terms)]
    roots = {Fraction(y, lead) for y in _turning_points(monic) if not _at(monic, y)}
    return sorted(roots, key=lambda x: (x.denominator, abs(x), x < 0))


def _at(terms: Sequence[int], x: int) -> int:
    return reduce(lambda total, c: total * x + c, reversed(terms), 0)


def _turning_points(terms: Sequence[int]) -> list[int]:
    """Whole numbers that include the neighbours of each real root.

    Between the roots of its derivative a polynomial is monotonic, so bisection finds where it changes its sign. Listing
    the divisors of the constant term instead would need the factors of a long number.
    """
    if len(terms) < 2:
        return []
    bound = 2 + max(map(abs, terms))
    found = {-bound, bound, *_turning_points([k * c for k, c in enumerate(terms)][1:])}
    for low, high in pairwise(sorted(found)):
        is_positive = _at(terms, low) > 0
        while high - low > 1 and (_at(terms, high) > 0) != is_positive:
            middle = (low + high) // 2
            low, high = (middle, high) if (_at(terms, middle) > 0) == is_positive else (low, middle)
        found |= {low, high}
    return sorted(found)
