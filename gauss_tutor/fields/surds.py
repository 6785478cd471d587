"""Rational combinations of square roots and i.

The roots of distinct squarefree numbers are linearly independent. So such a sum has one form, in
which zero is plain to see and no denominator holds a root. SymPy's algebraic fields work in powers
of one primitive element instead, which would have to be turned into this form for every entry shown.
"""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from functools import cache
from math import gcd, isqrt, prod

from gauss_tutor import formula, limits
from gauss_tutor.fields.base import Field
from gauss_tutor.fields.rationals import RATIONALS, rational_content, whole_multiple
from gauss_tutor.formula import Math
from gauss_tutor.messages import Refusal

PRECISION = 10 ** (2 * limits.ROUNDING_DIGITS)


@cache
def odd_primes(n: int) -> tuple[int, ...]:
    """The primes that divide n an odd number of times, and −1 if it is negative."""
    found, rest, p = {-1} if n < 0 else set(), abs(n), 2
    while p * p <= rest:
        while rest % p == 0:
            found ^= {p}
            rest //= p
        p += 1
    return tuple(sorted(found ^ {rest} if rest > 1 else found))


class Surd:
    """`terms` maps each squarefree d to the coefficient of √d, where √−d is i·√d."""

    __slots__ = ("terms",)

    def __init__(self, terms: Iterable[tuple[int, Fraction]]) -> None:
        total: dict[int, Fraction] = {}
        for d, c in terms:
            total[d] = total[d] + c if d in total else c
        self.terms = {d: c for d, c in total.items() if c}

    def __add__(self, other: "Surd") -> "Surd":
        return Surd([*self.terms.items(), *other.terms.items()])

    def __sub__(self, other: "Surd") -> "Surd":
        return self + -other

    def __neg__(self) -> "Surd":
        return Surd((d, -c) for d, c in self.terms.items())

    def __mul__(self, other: "Surd") -> "Surd":
        """The terms are multiplied as whole numbers, so that each coefficient is cancelled only once."""
        (left, p), (right, q) = (whole_multiple(list(x.terms.values())) for x in (self, other))
        total: dict[int, int] = {}
        for d, a in zip(self.terms, left):
            for e, b in zip(other.terms, right):
                common = gcd(d, e)
                root = d * e // common**2
                total[root] = total.get(root, 0) + a * b * (-common if d < 0 > e else common)
        return Surd((d, Fraction(c, p * q)) for d, c in total.items())

    def __truediv__(self, other: "Surd") -> "Surd":
        """Multiply by conjugates until the denominator is rational."""
        top, bottom = self, other
        while root := next((d for d in bottom.terms if d != 1), None):
            for d in bottom.terms:  # narrow it to a factor that each radicand has whole or not at all
                root = root if root < 0 or gcd(root, d) == 1 else gcd(root, d)
            conjugate = bottom.conjugate(max(root, -1))
            top, bottom = top * conjugate, bottom * conjugate
        return Surd((d, c / bottom.terms.get(1, 0)) for d, c in top.terms.items())

    def conjugate(self, root: int) -> "Surd":
        """Change the sign of √root wherever it is a factor. With −1 that is the complex conjugate."""
        return Surd((d, -c if (d < 0 if root < 0 else d % root == 0) else c) for d, c in self.terms.items())

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | Fraction):
            other = Surd([(1, Fraction(other))])
        return isinstance(other, Surd) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(self.terms.get(1, 0))

    def __complex__(self) -> complex:
        return complex(*map(float, self.parts()))

    def __repr__(self) -> str:
        return formula.plain(self.shown())

    def parts(self) -> tuple[Fraction, Fraction]:
        """The real and the imaginary part, to far more digits than any rounding keeps."""
        values = [(d, c * Fraction(isqrt(abs(d) * PRECISION**2), PRECISION)) for d, c in self.terms.items()]
        return sum((x for d, x in values if d > 0), Fraction(0)), sum((x for d, x in values if d < 0), Fraction(0))

    def monomials(self) -> list[tuple[Fraction, list[Math]]]:
        def factors(d: int) -> list[Math]:
            return [*[formula.name("i")] * (d < 0), *[formula.Root(formula.rational(abs(d)))] * (abs(d) > 1)]

        return [(self.terms[d], factors(d)) for d in sorted(self.terms, key=lambda d: (d < 0, abs(d)))]

    def shown(self) -> Math:
        return formula.sum_of(formula.monomial(*term) for term in self.monomials())


def square_root(radicand: Fraction) -> Surd:
    whole = radicand.numerator * radicand.denominator
    if max(abs(radicand.numerator), radicand.denominator) > limits.RADICAND:
        raise Refusal("radicand-too-large", most=limits.RADICAND)
    d = prod(odd_primes(radicand.numerator)) * prod(odd_primes(radicand.denominator))
    return Surd([(d, Fraction(isqrt(whole // d), radicand.denominator))])


class Surds(Field):
    def __init__(self, radicands: Collection[Fraction], is_for_results: bool = False) -> None:
        """With `is_for_results` the number of roots has no limit, since no elimination is done in that field."""
        self.generators: list[int] = []  # the fewest roots whose products give all the others
        products = {1}
        for radicand in sorted(radicands, key=abs):
            (d,) = square_root(radicand).terms
            if d not in products:
                self.generators.append(d)
                products |= {
                    d * e // gcd(d, e) ** 2 for e in (products if len(self.generators) <= limits.ROOTS else [1])
                }
            if len(self.generators) > limits.ROOTS and not is_for_results:
                raise Refusal("too-many-roots", most=limits.ROOTS)
        self.name = f"Q({','.join(repr(square_root(Fraction(d))) for d in self.generators)})"
        self.degree = len(products)
        super().__init__()

    def rational(self, value: Fraction) -> Surd:
        return Surd([(1, value)])

    def root(self, radicand: Fraction) -> Surd:
        return square_root(radicand)

    def show(self, x: Surd) -> Math:
        """Write x over one denominator, as in (1 + √5)/2."""
        x = self.adopt(x)
        denominator = rational_content(x.terms.values()).denominator
        if len(x.terms) < 2 or denominator == 1:
            return x.shown()
        return formula.Frac((x * self.rational(Fraction(denominator))).shown(), formula.rational(denominator))

    def text(self, x: Surd) -> str:
        return repr(self.adopt(x))

    def adopt(self, x: Surd | Fraction) -> Surd:
        return x if isinstance(x, Surd) else self.rational(x)

    def conjugate(self, x: Surd) -> Surd:
        return x.conjugate(-1)

    def signed(self, x: Surd) -> Math:
        """Take the minus out of a sum, for I − (2 − √2)·II and not I + (−2 + √2)·II."""
        if len(x.terms) > 1 and x.monomials()[0][0] < 0:
            return formula.seq(formula.NEGATIVE, formula.grouped(self.show(-x)))
        return self.show(x)

    def content(self, row: Sequence[Surd]) -> Surd:
        return self.rational(rational_content(c for x in row for c in x.terms.values()))

    def is_whole(self, x: Surd) -> bool:
        return all(c.denominator == 1 for c in x.terms.values())

    def size(self, x: Surd) -> int:
        return sum(RATIONALS.size(c) + (d != 1) for d, c in x.terms.items()) or 1

    def magnitude(self, x: Surd) -> Fraction:
        return sum((part * part for part in x.parts()), Fraction(0))

    def real(self, x: Surd) -> Fraction | None:
        return None if any(d < 0 for d in x.terms) else x.parts()[0]


def as_rational(x: Surd | Fraction) -> Fraction | None:
    if isinstance(x, Fraction):
        return x
    return x.terms.get(1, Fraction(0)) if x.terms.keys() <= {1} else None


def widened(field: Field, numbers: Iterable[object], is_for_results: bool = False) -> Field:
    """The smallest field with this one and these numbers in it."""
    roots = {d for x in numbers if isinstance(x, Surd) for d in x.terms} - {1}
    if not roots:
        return field
    known = field.generators if isinstance(field, Surds) else []
    return Surds([Fraction(d) for d in (*known, *sorted(roots))], is_for_results)
