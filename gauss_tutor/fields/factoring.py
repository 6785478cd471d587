"""What SymPy knows of a polynomial in one letter: its factors, and approximations to its roots."""

from typing import Any

import sympy

from gauss_tutor.fields.parametric import Parametric
from gauss_tutor.fields.polynomials import Polynomial, Polynomials, TooMuchWork
from gauss_tutor.fields.univariate import Poly
from gauss_tutor.matrix import Number


def factorised(p: Poly) -> list[tuple[Poly, int]]:
    """The factors with their exponents, as far as they are found. Parameters count as further letters."""
    field = p.base
    algebra = Polynomials(field.constants, ("λ", *field.parameters))
    whole = field.common_denominator(p.terms)[0] if field.parameters else p.terms

    def lifted(k: int, c: Number) -> Polynomial:
        terms: Any = c.top.items() if field.parameters else [((), algebra.constant(c).LC)]
        return algebra.ring.from_dict({(k, *monomial): x for monomial, x in terms})

    def lowered(factor: Polynomial, k: int) -> Number:
        terms = {monomial[1:]: x for monomial, x in factor.items() if monomial[0] == k}
        if isinstance(field, Parametric):
            return field.polynomial(field.algebra.ring.from_dict(terms))
        return algebra.number(terms[()]) if terms else field.zero

    try:
        found = algebra.factors(sum((lifted(k, c) for k, c in enumerate(whole)), algebra.ring.zero))
    except TooMuchWork:
        return [(p, 1)]
    return [
        (Poly((lowered(factor, k) for k in range(factor.degree(0) + 1)), field), m)
        for factor, m in found
        if factor.degree(0)
    ]


def approximate_roots(p: Poly) -> list[complex]:
    """The complex roots, the real ones first. Empty if the numbers overflow or the iteration does not settle."""
    try:
        roots = sympy.Poly([complex(c) for c in reversed(p.monic().terms)], sympy.Dummy()).nroots(maxsteps=200)
    except (OverflowError, sympy.polys.polytools.NoConvergence):
        return []
    return sorted(map(complex, roots), key=lambda z: (abs(z.imag) > 1e-9, z.real, z.imag))
