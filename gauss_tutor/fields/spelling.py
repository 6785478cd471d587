"""How a quotient of polynomials is written: multiplied out, or in factors."""

from fractions import Fraction

from gauss_tutor import formula
from gauss_tutor.fields.polynomials import Polynomial, Polynomials, TooMuchWork
from gauss_tutor.formula import Math


def shorter(*forms: Math) -> Math:
    return min(forms, key=lambda form: len(formula.plain(form).replace("*", "").replace("^", "")))


def in_factors(top: Polynomial, bottom: Polynomial, algebra: Polynomials) -> Math | None:
    """top/bottom with both factored. None if both are constant, or if factoring takes too much work."""
    try:
        (above, a), (below, b) = _factors(top, algebra, may_turn=True), _factors(bottom, algebra)
    except TooMuchWork:
        return None
    if not above and not below:
        return None
    constant = algebra.number(a) / algebra.number(b)
    if not isinstance(constant, Fraction):
        return _over(_product(algebra.base.show(constant), above), _product(formula.ONE, below))
    numerator, denominator = map(formula.rational, (constant.numerator, constant.denominator))
    return _over(_product(numerator, above), _product(denominator, below))


def _factors(p: Polynomial, algebra: Polynomials, may_turn: bool = False) -> tuple[list[Math], Polynomial]:
    """The factors as they are written, and the constant that is left.

    With `may_turn`, a negative constant gives its sign to a difference: 1 − a, and not −(a − 1).
    """
    factors, constant = list(algebra.factors(p)), p.LC
    for factor, k in factors:
        constant /= factor.LC**k
    if may_turn and algebra.text(algebra.ring.ground_new(constant)).startswith("-"):
        for m, (factor, k) in enumerate(factors):
            if k % 2 and len(factor) == 2 and not algebra.text(-factor).startswith("-"):
                factors[m], constant = (-factor, k), -constant
                break
    return [formula.power(algebra.show(factor), k) for factor, k in factors], constant


def _product(constant: Math, factors: list[Math]) -> Math:
    if not factors or (constant == formula.ONE and len(factors) == 1):
        return factors[0] if factors else constant
    return formula.multiple(constant, formula.joined(formula.TIMES, map(formula.grouped, factors)))


def _over(top: Math, bottom: Math) -> Math:
    return top if bottom == formula.ONE else fraction(top, bottom)


def fraction(top: Math, bottom: Math) -> Math:
    """top/bottom, with the minus of a single term in front of the fraction."""
    negative, size = (False, top) if formula.is_sum(top) else formula.split_sign(top)
    return formula.with_sign(negative, formula.Frac(size, bottom))
