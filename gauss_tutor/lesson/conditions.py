"""Conditions on the parameters, as a student would write them."""

from collections.abc import Iterator, Sequence

from gauss_tutor import formula as f
from gauss_tutor.fields.polynomials import Polynomial, Polynomials, degree, variables
from gauss_tutor.fields.regions import Region
from gauss_tutor.formula import Math
from gauss_tutor.lesson.notation import listed
from gauss_tutor.matrix import Number

PLUS_MINUS = f.Atom("symbol", "±")


def _solved(p: Polynomial, algebra: Polynomials) -> tuple[Math, Math]:
    """The sides of p = 0, with one letter alone on the left where that is possible."""
    ring = algebra.ring
    for name, letter in zip(algebra.names, ring.gens):
        if p.degree(letter) == 1 and (coefficient := p.coeff_wrt(letter, 1)).is_ground:
            return f.name(name), algebra.show(letter - p.quo_ground(coefficient.LC))
    if roots := algebra.quadratic_roots(p):
        centre, radius = (x.shown() for x in roots)
        value = f.seq(centre, PLUS_MINUS._replace(kind="operator"), radius) if roots[0] else f.seq(PLUS_MINUS, radius)
        return f.name(algebra.names[variables(p)[0]]), value
    constant = ring.ground_new(p.const())
    return (algebra.show(p - constant), algebra.show(-constant)) if len(p) == 2 else (algebra.show(p), f.ZERO)


def relations(polynomials: Sequence[Polynomial], sign: Math, algebra: Polynomials) -> Iterator[Math]:
    """Each polynomial as an equation or an inequality with 0. The pair t ≠ 1, t ≠ −1 becomes t ≠ ±1."""
    sides = [_solved(p, algebra) for p in polynomials]
    for left, right in sides:
        negative, size = f.split_sign(right)
        if sign == f.UNEQUAL and not f.is_sum(right) and (left, size if negative else f.seq(f.NEGATIVE, size)) in sides:
            if not negative:
                yield f.seq(left, sign, PLUS_MINUS, size)
        else:
            yield f.seq(left, sign, right)


def vanishing(zeros: Sequence[Number]) -> Math:
    """The condition that all these polynomials of a parametric field are 0."""
    return listed(relations([zero.top for zero in zeros], f.EQUALS, zeros[0].field.algebra))


def condition(region: Region, whole: Region) -> Math | None:
    """What holds in the region beyond what holds for the whole problem."""
    algebra = region.algebra
    nonzero = [p for p in region.nonzero if p not in whole.nonzero]
    zero = [p for p in region.zero if whole.reduce(p)]
    parts = [*relations(zero, f.EQUALS, algebra), *relations(nonzero, f.UNEQUAL, algebra)]
    return listed(parts) if parts else None


def is_always_real(region: Region, whole: Region) -> bool:
    """Whether the region leaves out only values that are not real."""
    added = [p for p in region.nonzero if p not in whole.nonzero]
    return not region.zero and bool(added) and all(map(region.algebra.has_no_real_root, added))


def is_never_real(region: Region) -> bool:
    return any(degree(p) > 1 and region.algebra.has_no_real_root(p) for p in region.zero)
