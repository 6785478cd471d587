"""How the roots of a polynomial are found, as a part of the lesson on eigenvalues."""

from decimal import Decimal

from gauss_tutor import formula as f
from gauss_tutor.fields.rounded import as_decimal
from gauss_tutor.fields.surds import Surds
from gauss_tutor.fields.univariate import Poly, polynomial
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import distinct, times
from gauss_tutor.methods.roots import RootStep

DISCRIMINANT = f.name("Δ")
PLUS_MINUS = f.Atom("operator", "±")


def tell_roots(step: RootStep, letter: str, n: Narrator) -> None:
    base = step.polynomial.base

    def shown(p: Poly) -> Math:
        return polynomial(p.terms, letter, base)

    whole = shown(step.polynomial)
    if step.kind == "divisor":
        _tell_divisor(step, whole, letter, n)
        factor = Poly((-step.roots[0], base.one), base).primitive()
        n.show(f.equation(whole, f.joined(f.TIMES, (f.grouped(shown(p)) for p in (factor, *step.rest)))))
    elif step.kind == "quadratic":
        _tell_formula(step, whole, letter, n)
    elif step.kind == "factored":
        n.say(
            _("Try each residue as a root, and divide by what is found:") if base.modulus else _("This splits further:")
        )
        n.show(n.computed(whole, f.joined(f.TIMES, (f.grouped(shown(p)) for p in step.rest))))
    elif base.modulus:
        n.say(_("{factor} has no root modulo {modulus}."), factor=whole, modulus=base.modulus)
    elif base.is_rational:
        n.say(_("{factor} has no rational root."), factor=whole)


def _tell_divisor(step: RootStep, whole: Math, letter: str, n: Narrator) -> None:
    constant, *_middle, lead = step.polynomial.terms
    if not constant:
        n.say(_("Take {letter} out:"), letter=f.name(letter))
        return
    parts = {"polynomial": whole, "constant": f.rational(abs(constant)), "root": f.rational(step.roots[0])}
    if lead == 1:
        n.say(
            _("An integer root of {polynomial} divides {constant}. Trying the divisors finds {root}, so divide:"),
            **parts,
        )
    else:
        sentence = _(
            "A rational root of {polynomial} is a fraction whose numerator divides {constant} and whose denominator "
            "divides {lead}. Trying such fractions finds {root}, so divide:"
        )
        n.say(sentence, lead=f.rational(lead), **parts)


def _tell_formula(step: RootStep, whole: Math, letter: str, n: Narrator) -> None:
    (c, b, a), field = step.polynomial.terms, Surds(())
    first, second, third = (f.operand(field.show(x)) for x in (a, b, c))
    worked = f.seq(f.power(second, 2), f.MINUS, times(f.rational(4), first, third))
    square = field.show(step.discriminant)
    n.say(_("Solve {equation} by the quadratic formula:"), equation=f.equation(whole, f.ZERO))
    n.show(f.equation(DISCRIMINANT, worked, square))
    root = (step.roots[1] - step.roots[0]) * field.adopt(a)
    # Nobody writes √1 or √0.
    roots = [*([] if square in (f.ZERO, f.ONE) else [f.Root(square)]), f.operand(field.show(root))]
    tops = (f.seq(field.show(-b), PLUS_MINUS, shown) for shown in roots)
    n.show(distinct(f.name(letter), *(f.Frac(top, f.operand(field.show(a + a))) for top in tops)))


def approximate(z: complex) -> Math:
    def part(x: float) -> Math:
        return as_decimal(Decimal(f"{x:.5g}"))

    real, imaginary = (x if abs(x) > 1e-9 * abs(z) else 0 for x in (z.real, z.imag))
    return f.sum_of(
        [*([part(real)] if real else []), *([f.multiple(part(imaginary), f.name("i"))] if imaginary else [])]
    )
