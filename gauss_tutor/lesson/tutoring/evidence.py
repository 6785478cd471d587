"""What shows that a line of written work is wrong, in words."""

from gauss_tutor import formula as f
from gauss_tutor.formula import Mark, Math
from gauss_tutor.lesson.language import N_, _, ngettext
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import ABOUT, U, times
from gauss_tutor.lesson.tutoring.expressions import as_read
from gauss_tutor.lesson.tutoring.slips import say_cells
from gauss_tutor.lesson.tutoring.unmet import tell_unmet
from gauss_tutor.matrix import Position, dot
from gauss_tutor.tutor.findings import (
    BadBasis,
    BadEquations,
    BadFactors,
    Dependence,
    FalseEquation,
    Mismatch,
    Uncovered,
    Unmet,
)
from gauss_tutor.tutor.steps.slips import Cell
from gauss_tutor.tutor.values import Array, Form, letters_of, matrix_of, plus

OUTSIDE = {
    "kernel": N_("{vector} is not in the kernel: it does not solve the homogeneous system."),
    "image": N_("{vector} is no combination of the columns of the matrix."),
    "rows": N_("{vector} is no combination of the rows of the matrix."),
    "intersection": N_("{vector} does not lie in both subspaces."),
    "sum": N_("{vector} is no combination of vectors of the two subspaces."),
    "given": N_("{vector} does not lie in the subspace."),
    "member": N_("{vector} does not lie in the subspace."),
    "": N_("{vector} lies in only one of the two sides."),
}


FACTOR_FLAWS = {
    "lower": N_("L has to have only zeros above its diagonal."),
    "upper": N_("U has to have only zeros under its diagonal."),
    "product": N_("The factors do not multiply to the matrix."),
    "signs": N_("The signs under the diagonal of L are reversed. L holds what was subtracted: II − 2·I gives it a 2."),
    "order": N_("The product has the rows of the matrix in another order. The swaps have to be in P, with PA = LU."),
}


NAMED_SLIPS = {
    "cofactor-sign": N_(
        "This looks like the sign of a cofactor. It is minus where the row and the column add up to an odd number."
    ),
    "not-transposed": N_("The matrix of cofactors has not been transposed. Its rows have to become the columns."),
    "other-order": N_("This is the product in the other order. For matrices the order matters."),
    "reduced-columns": N_(
        "These are columns of the reduced matrix, and row operations change the image. Take the same columns of the "
        "first matrix."
    ),
}


MEANT_AS = {
    "copy": N_("This matrix is not copied as the problem has it."),
    "recopy": N_("This matrix is not copied as your last step left it."),
    "cofactors": N_("This looks like the matrix of cofactors."),
    "adjugate": N_("This looks like the adjugate."),
    "minors": N_("This looks like the matrix of minors."),
}


def tell_evidence(evidence: object, n: Narrator) -> None:
    match evidence:
        case Mismatch():
            _tell_mismatch(evidence, n)
        case FalseEquation():
            _tell_equation(evidence, n)
        case BadBasis():
            _tell_basis(evidence, n)
        case BadFactors():
            _tell_factors(evidence, n)
        case BadEquations():
            _tell_span_equation(evidence, n)
        case Uncovered():
            _tell_uncovered(evidence, n)
        case Dependence():
            _tell_dependence(evidence, n)
        case Unmet():
            tell_unmet(evidence, n)


def _tell_factors(found: BadFactors, n: Narrator) -> None:
    marked = n.grid(found.product, dict.fromkeys(found.cells, "wrong"))
    if found.flaw in ("lower", "upper"):
        n.show(marked)
    else:
        n.show(times(f.name("L"), U), f.EQUALS, marked, f.UNEQUAL, n.grid(found.matrix))
    n.say(_(FACTOR_FLAWS[found.flaw]), "bad")


def _tell_span_equation(found: BadEquations, n: Narrator) -> None:
    vector = n.vector(found.vector)
    if found.equation is None:
        n.say(
            _("An equation is missing: {vector} satisfies all of these, and is not in the span."), "bad", vector=vector
        )
        return
    n.show(n.linear(found.equation, map(f.name, found.unknowns)), f.EQUALS, n.number(n.field.zero))
    value = n.number(dot(found.equation, found.vector))
    n.say(_("{vector} lies in the span, but for it the left side is {value}."), "bad", vector=vector, value=value)


def _tell_uncovered(found: Uncovered, n: Narrator) -> None:
    from gauss_tutor.lesson.conditions import vanishing

    for value in found.polynomials:
        n.say(_("No case covers {condition}, where the answer is another one."), "bad", condition=vanishing([value]))


def _tell_dependence(found: Dependence, n: Narrator) -> None:
    if found.rank < found.vectors:
        sentence = _("The number of vectors is {count} and their rank is {rank}, so they are dependent.")
    else:
        sentence = _("The number of vectors is {count} and so is their rank, so they are independent.")
    n.say(sentence, "bad", count=found.vectors, rank=found.rank)


def _form(form: Form, n: Narrator) -> Math:
    letters = [letter for letter in form if letter]
    return n.linear((form[letter] for letter in letters), map(f.name, letters), form.get(None, n.field.zero))


def _grid(array: Array, marks: dict[Position, Mark], n: Narrator) -> Math:
    return f.Grid(tuple(tuple(_form(form, n) for form in row) for row in array.rows), marks=marks)


def _tell_mismatch(found: Mismatch, n: Narrator) -> None:
    left, right = found.left, found.right
    if found.written:
        n.show(
            as_read(found.written[0]), {"≠": f.UNEQUAL, "≈": ABOUT}.get(found.sign, f.EQUALS), as_read(found.written[1])
        )
    if found.sign == "≠":
        n.say(_("The two sides are equal."), "bad")
    elif left.size == (1, 1):
        first, second = _form(left.forms[0], n), _form(right.forms[0], n)
        n.say(_("The left side is {left}, and the right side is {right}."), "bad", left=first, right=second)
        if found.is_determinant and not plus(left.forms[0], right.forms[0]):
            n.say(_("Each swap of two rows or two columns changes the sign of a determinant."))
        elif found.is_determinant:
            n.say(_("A row that is divided by a number puts that number before the determinant, as a factor."))
    else:
        n.say(_(MEANT_AS[found.sign]) if found.sign in MEANT_AS else _("Worked out, the two sides differ:"))
        n.show(_grid(left, {}, n), f.UNEQUAL, _grid(right, dict.fromkeys(found.cells, "wrong"), n))
        if not letters_of(left) + letters_of(right):
            expected, written = matrix_of(left, n.field), matrix_of(right, n.field)
            say_cells([Cell(place, written[place], expected[place]) for place in found.cells], n)
    if found.slip:
        n.say(_(NAMED_SLIPS[found.slip]))


def _tell_equation(found: FalseEquation, n: Narrator) -> None:
    *left, right = found.row
    n.show(n.linear(left, map(f.name, found.unknowns)), f.EQUALS, n.number(right))
    if not found.solution:
        n.say(_("This does not follow from the system, nor from your lines before it."), "bad")
        return
    sentence = _(
        "This does not follow from your lines before it. "
        "At the solution {vector} its left side is {value}, and not {wanted}."
    )
    n.say(
        sentence,
        "bad",
        vector=n.vector(found.solution),
        value=n.number(dot(left, found.solution)),
        wanted=n.number(right),
    )


def _tell_basis(found: BadBasis, n: Narrator) -> None:
    vector = n.vector(found.vector)
    if found.flaw == "outside":
        n.say(_(OUTSIDE[found.space]), "bad", vector=vector)
        if found.slip:
            n.say(_(NAMED_SLIPS[found.slip]))
    elif found.flaw == "inside":
        n.say(_("{vector} does lie in the subspace."), "bad", vector=vector)
    elif found.flaw == "dependent" and found.space == "quotient":
        n.say(
            _("These classes are dependent: {vector} is a combination of the subspace and the vectors before it."),
            "bad",
            vector=vector,
        )
    elif found.flaw == "dependent":
        n.say(_("These vectors are dependent: {vector} is a combination of those before it."), "bad", vector=vector)
    else:
        sentence = ngettext(
            "A vector is missing: {vector} is no combination of these. A basis has {count} vector.",
            "A vector is missing: {vector} is no combination of these. A basis has {count} vectors.",
            found.dimension,
        )
        n.say(sentence, "bad", vector=vector, count=found.dimension)
