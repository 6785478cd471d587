"""The lesson on an expression in matrices."""

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import add

from gauss_tutor import formula as f
from gauss_tutor.expressions import (
    Applied,
    Expression,
    Factors,
    Given,
    Identity,
    Raised,
    Scalar,
    Terms,
    Unknown,
    givens,
)
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, pose, preface, verify
from gauss_tutor.lesson.notation import barred, function, identity, times, transposed, without_repeats
from gauss_tutor.lesson.topics.development import explain_development
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.matrix import Matrix, Number, dot
from gauss_tutor.methods.calculation import Calculation, Computation, Unit, Value, sized
from gauss_tutor.methods.determinant import Determinant
from gauss_tutor.methods.development import Development
from gauss_tutor.methods.echelon import Echelon
from gauss_tutor.methods.inverse import Inversion
from gauss_tutor.problem import Problem


def spell(expression: Expression, n: Narrator) -> Math:
    match expression:
        case Given(name) | Unknown(name):
            return f.name(name)
        case Scalar(value):
            return n.number(value)
        case Identity():
            return identity()
        case Terms(terms):
            return f.sum_of(f.seq(f.NEGATIVE, f.operand(spell(x, n))) if minus else spell(x, n) for minus, x in terms)
        case Factors((Scalar(value), *rest)):
            return f.multiple(
                n.factor(value),
                times(*(f.operand(spell(x, n)) for x in rest)),
                f.TIMES if isinstance(rest[0], Given | Unknown | Identity | Raised) else f.DOT,
            )
        case Factors(factors):
            return times(*(f.operand(spell(x, n)) for x in factors))
        case Raised(base, exponent):
            return (
                f.Script(_tight(base, n), sup=f.rational(exponent))
                if not isinstance(base, Given)
                else f.power(spell(base, n), exponent)
            )
        case Applied("transpose", argument):
            return transposed(_tight(argument, n))
    return function(
        {"det": "det", "rank": _("rank"), "trace": "tr"}[expression.function], f.brackets(spell(expression.argument, n))
    )


def _tight(expression: Expression, n: Narrator) -> Math:
    """The expression as it may stand under an exponent: in brackets, unless it is a name."""
    return (
        spell(expression, n) if isinstance(expression, Given | Unknown | Identity) else f.brackets(spell(expression, n))
    )


def state_givens(sides: Sequence[Expression], n: Narrator) -> None:
    n.show_all(f.equation(f.name(given.name), n.grid(n.field.restated(given.matrix))) for given in givens(*sides))


def _shown(value: Value, n: Narrator) -> Math:
    return n.grid(value) if isinstance(value, Matrix) else n.number(value)


def _worked(step: Computation, n: Narrator) -> list[Math]:
    """The operation with the values in the place of the names."""
    first = step.operands[0]
    if isinstance(step.expression, Terms):
        size = step.value.height if isinstance(step.value, Matrix) else 0
        terms = (n.grid(sized(x, size, n.field)) if size else n.operand(x) for x in step.operands)
        return [f.sum_of(f.seq(f.NEGATIVE, x) if minus else x for (minus, _x), x in zip(step.expression.terms, terms))]
    if step.kind in ("product", "multiple", "number"):
        values = (x.factor if isinstance(x, Unit) else x for x in step.operands)
        return [times(*(n.grid(x) if isinstance(x, Matrix) else n.operand(x) for x in values))]
    if step.kind == "trace" and isinstance(first, Matrix):
        return [f.sum_of(map(n.number, first.diagonal))]
    return []


def tell_computations(steps: Iterable[Computation], n: Narrator) -> None:
    for step in steps:
        name = spell(step.expression, n)
        if step.working:
            with n.section((name,)):
                _tell_working(step, n)
            continue
        factors = (
            [times(*(f.operand(spell(part, n)) for part in step.parts))] if isinstance(step.expression, Raised) else []
        )
        n.show(n.computed(name, *factors, *without_repeats([*_worked(step, n), _shown(step.value, n)])))
        if n.is_detailed and step.kind == "product":
            _tell_entries(step, n)


def _tell_entries(step: Computation, n: Narrator) -> None:
    left, right, value = *step.operands, step.value
    assert isinstance(left, Matrix) and isinstance(right, Matrix) and isinstance(value, Matrix)
    n.say(_("Each entry is a row of the first factor times a column of the second:"))
    for row, found in zip(left.rows, value.rows):
        n.show_all(n.computed(n.products(row, column), n.number(x)) for column, x in zip(right.columns, found))


def _tell_working(step: Computation, n: Narrator) -> None:
    working, name, whole = step.working, spell(step.parts[0], n), spell(step.expression, n)
    matrix = step.operands[0]
    assert isinstance(matrix, Matrix)
    with n.about(Problem(matrix, n.field)):
        if isinstance(working, Development):
            explain_development(working, n, whole)
            return
        if isinstance(working, Inversion):
            show_reduction(n, working.reduction, Look(barred(name, identity())))
        elif isinstance(working, Echelon | Determinant):
            is_determinant = isinstance(working, Determinant)
            show_reduction(n, working.reduction, Look(whole if is_determinant else name, is_determinant=is_determinant))
    if step.value is None:
        n.say(_("{a} is singular: it has no inverse."), a=name)
    else:
        n.show(f.equation(whole, _shown(step.value, n)))


@preface.register(Calculation)
def _preface(result: Calculation, n: Narrator) -> bool:
    n.show_all(f.equation(f.name(given.name), n.grid(given.matrix)) for given in givens(result.expression))
    return True


@pose.register(Calculation)
def _pose(result: Calculation, n: Narrator) -> bool:
    state_givens([result.expression], n)
    n.show(spell(result.expression, n))
    return True


@explain.register(Calculation)
def _explain(result: Calculation, n: Narrator) -> None:
    if not n.is_case:
        state_givens([result.expression], n)
    tell_computations(result.steps, n)


@conclude.register(Calculation)
def _conclude(result: Calculation, n: Narrator) -> None:
    if result.result is None:
        n.say(_("The expression has no value, since it needs an inverse that does not exist."), "answer")
    else:
        n.show(f.equation(spell(result.expression, n), _shown(result.result, n)), tone="answer")


@verify.register(Calculation)
def _verify(result: Calculation, n: Narrator) -> None:
    """Check as by hand: multiply each inverse back, and find the row sums of each product in another way."""
    field = n.field
    products = []
    for step in result.steps:
        value, first, last = step.value, step.operands[0], step.operands[-1]
        if not (isinstance(value, Matrix) and isinstance(first, Matrix) and isinstance(last, Matrix)):
            continue
        if step.kind == "inverse":
            claim = n.computed(times(f.operand(spell(step.parts[0], n)), spell(step.expression, n)), identity())
            n.check([(claim, n.agree(field.product(first, value), field.identity(value.height)))])
        elif step.kind == "product":
            sums = _row_sums(last)
            products.append(field.agree([dot(row, sums) for row in first.rows], _row_sums(value)))
    if products:
        sentence = _(
            "Check: in each product, the row sums are the first factor times the row sums of the second {mark}"
        )
        n.confirm(sentence, all(products))


def _row_sums(matrix: Matrix) -> list[Number]:
    return [reduce(add, row) for row in matrix.rows]
