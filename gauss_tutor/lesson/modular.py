"""How an inverse modulo n is found."""

from collections.abc import Iterable
from itertools import pairwise

from gauss_tutor import formula as f
from gauss_tutor.engine.operations import Add, Scale
from gauss_tutor.engine.trace import Purpose, Step
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import listed, times
from gauss_tutor.matrix import Number

LARGEST_BY_TRIAL = 13


def explain_inverses(n: Narrator, steps: Iterable[Step]) -> None:
    """Say how the inverse is found, for each pivot that the steps divide by."""
    dividing = (Purpose.NORMALISE, Purpose.CLEAR)
    pivots = (
        step.before[step.reason.pivot]
        for step in steps
        if step.reason.pivot and step.reason.purpose in dividing and isinstance(step.operation, Scale | Add)
    )
    for pivot in dict.fromkeys(pivots):
        explain_inverse(n, pivot)


def explain_inverse(n: Narrator, x: Number) -> None:
    """Say how the inverse of x is found, unless the lesson has said so or is not one on residues."""
    modulus = n.field.modulus
    if not modulus or n.field.parameters or x == n.field.one or not n.field.is_unit(x) or int(x) in n.inverses_told:
        return
    a, b = int(x), int(n.field.reciprocal(x))
    n.inverses_told.add(a)
    if a == modulus - 1:
        minus_one = n.computed(f.rational(a), f.rational(-1))
        n.say(_("Since {congruence}, the number {a} is its own inverse."), congruence=minus_one, a=f.rational(a))
    elif modulus <= LARGEST_BY_TRIAL:
        product = times(f.rational(a), f.rational(b))
        n.say(
            _("To divide by {a}, try its multiples until one leaves remainder 1: {product}. So its inverse is {b}."),
            a=f.rational(a),
            b=f.rational(b),
            product=f.equation(product, f.rational(a * b), _division(modulus, a * b // modulus, 1)),
        )
    else:
        _explain_euclid(n, a, modulus)


def _explain_euclid(n: Narrator, a: int, modulus: int) -> None:
    remainders = [modulus, a]
    while remainders[-1] > 1:
        remainders.append(remainders[-2] % remainders[-1])
    pairs = list(pairwise(remainders[:-1]))
    divisions = [f.equation(f.rational(x), _division(y, *divmod(x, y))) for x, y in pairs]
    sides, u, v = [], 0, 1
    for x, y in reversed(pairs):
        u, v = v, u - v * (x // y)  # 1 = u·x + v·y
        terms = sorted([(u, x), (v, y)], reverse=True)
        sides.append(f.sum_of(f.multiple(f.rational(c), f.rational(r), f.DOT) for c, r in terms))
    n.say(
        _(
            "To divide by {a}, use Euclid's algorithm: {divisions}. Read backwards, it gives {sum}. "
            "So the inverse of {a} is {b}."
        ),
        a=f.rational(a),
        divisions=listed(divisions),
        sum=f.equation(f.ONE, *sides),
        b=n.computed(*map(f.rational, dict.fromkeys([v, v % modulus]))),
    )


def _division(divisor: int, quotient: int, remainder: int) -> Math:
    return f.seq(times(f.rational(quotient), f.rational(divisor)), f.PLUS, f.rational(remainder))
