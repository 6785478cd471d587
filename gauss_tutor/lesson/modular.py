"""How an inverse modulo n is found."""

from collections.abc import Iterable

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
    """Each pivot that the steps divide by."""
    dividing = (Purpose.NORMALISE, Purpose.CLEAR)
    pivots = (
        step.before[step.reason.pivot]
        for step in steps
        if step.reason.pivot and step.reason.purpose in dividing and isinstance(step.operation, Scale | Add)
    )
    for pivot in dict.fromkeys(pivots):
        explain_inverse(n, pivot)


def explain_inverse(n: Narrator, x: Number) -> None:
    if x == n.field.one or not n.field.is_unit(x) or not n.field.modulus:
        return
    modulus, a, b = n.field.modulus, int(x), int(n.field.reciprocal(x))
    a_shown, b_shown = f.rational(a), f.rational(b)
    product = f.equation(times(a_shown, b_shown), f.rational(a * b), _division(modulus, a * b // modulus, 1))
    if modulus <= LARGEST_BY_TRIAL:
        n.say(
            _("To divide by {a}, try its multiples until one leaves remainder 1: {product}. So its inverse is {b}."),
            a=a_shown,
            b=b_shown,
            product=product,
        )
        return
    divisions, dividend, divisor = [], modulus, a
    while divisor > 1:
        quotient, remainder = divmod(dividend, divisor)
        divisions.append(f.equation(f.rational(dividend), _division(divisor, quotient, remainder)))
        dividend, divisor = divisor, remainder
    n.say(
        _(
            "To divide by {a}, use Euclid's algorithm: {divisions}. Read backwards, it gives {product}. "
            "So its inverse is {b}."
        ),
        a=a_shown,
        b=b_shown,
        product=product,
        divisions=listed(divisions),
    )


def _division(divisor: int, quotient: int, remainder: int) -> Math:
    return f.seq(times(f.rational(quotient), f.rational(divisor)), f.PLUS, f.rational(remainder))
