"""Each finding in words, under the file and the line where it stands."""

import os
import re
from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.formula import Mark, Math
from gauss_tutor.lesson.blocks import Block, Paragraph, Style
from gauss_tutor.lesson.language import N_, _, ngettext
from gauss_tutor.lesson.messages import cause
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import ABOUT, CROSS, U, listed, times
from gauss_tutor.lesson.tutoring.answers import hint_at_flaw, tell_conclusion
from gauss_tutor.lesson.tutoring.expressions import as_read
from gauss_tutor.lesson.tutoring.slips import say_cells
from gauss_tutor.lesson.tutoring.steps import tell_step
from gauss_tutor.lesson.tutoring.unmet import tell_unmet
from gauss_tutor.matrix import Number, Position, dot
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.tutor.findings import (
    BadBasis,
    BadEquations,
    BadFactors,
    Dependence,
    FalseEquation,
    Finding,
    Mismatch,
    OfAnswer,
    OfStep,
    Uncovered,
    Unmet,
)
from gauss_tutor.tutor.steps.slips import Cell
from gauss_tutor.tutor.values import Array, Form, letters_of, matrix_of, plus

QUESTION = f.Atom("symbol", "?")
MOST_LINES = 5  # in one list
LONGEST_QUOTE = 120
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


def place_of(span: Span) -> str:
    """As editors and terminals know it."""
    name = span.page.name or _("input")
    cell = _("cell {cell}").format(cell=span.page.cell) + ":" if span.page.cell else ""
    return f"{name}:{cell}{span.line}"


def span_of(found: Finding) -> Span:
    return found.evidence.place if isinstance(found.evidence, OfStep) else found.span


def lines_of(findings: Sequence[Finding]) -> str:
    spans = list(map(span_of, findings))
    if any(span.page.cell or span.page.is_included for span in spans):
        places = list(
            dict.fromkeys(
                place_of(span).removeprefix(os.path.join(os.path.dirname(span.page.name), "")) for span in spans
            )
        )
        return ", ".join(places[:MOST_LINES]) + ", …" * (len(places) > MOST_LINES)
    lines = sorted({span.line for span in spans})
    shown = ", ".join(map(str, lines[:MOST_LINES])) + (", …" if len(lines) > MOST_LINES else "")
    return (_("line {lines}") if len(lines) == 1 else _("lines {lines}")).format(lines=shown)


def tell_findings(findings: Sequence[Finding], style: Style, tells_right_steps: bool) -> list[Block]:
    """Of the answers that are right, only the last one is told."""
    blocks: list[Block] = []
    answers = [found for found in findings if isinstance(found.evidence, OfAnswer)]
    is_flawed = any(found.answer == "wrong" or found.status != "right" for found in answers)
    for found in findings:
        evidence, place = found.evidence, place_of(span_of(found))
        n = Narrator(found.field, style, (evidence.problem,) if isinstance(evidence, OfAnswer) else ())
        if found.is_wrong and (zeros := found.field.conditions()[0]):
            _say_case(zeros, n)
        if isinstance(evidence, OfStep):
            if tells_right_steps or found.status != "right":
                tell_step(evidence.number, evidence.step, evidence.risks, evidence.rules, place, n)
        elif isinstance(evidence, OfAnswer):
            is_final = tells_right_steps and found is answers[-1] and not is_flawed
            if is_final or found.status != "right" or found.is_wrong:
                tell_conclusion(evidence.conclusion, place, found.status, n)
        elif found.status != "right" or found.answer == "wrong":
            _tell(found, place, n)
        blocks += n.blocks
    return blocks


def _say_case(zeros: Sequence[Number], n: Narrator) -> None:
    from gauss_tutor.lesson.conditions import relations

    holds = relations([zero.top for zero in zeros], f.EQUALS, zeros[0].field.algebra)
    n.say(_("In the case {condition}:"), condition=listed(holds))


def without_spoiling(found: Finding, style: Style) -> list[Block]:
    """Why an answer is wrong, where that can be said without giving the right one."""
    evidence = found.evidence
    n = Narrator(found.field, style, (evidence.problem,) if isinstance(evidence, OfAnswer) else ())
    if isinstance(evidence, OfAnswer):
        hint_at_flaw(evidence.conclusion, n)
    elif isinstance(evidence, BadBasis) and evidence.flaw == "missing":
        n.say(_("A vector is missing."), "bad")
    elif isinstance(evidence, BadBasis):
        _tell_basis(evidence, n)
    elif isinstance(evidence, BadFactors):
        _tell_factors(evidence, n)
    return n.blocks


def _tell(found: Finding, place: str, n: Narrator) -> None:
    evidence = found.evidence
    with n.section((place, "  ", CROSS if found.is_wrong else QUESTION), tone="bad" if found.is_wrong else "warning"):
        if isinstance(evidence, Refusal):
            n.blocks.append(Paragraph((_quoted(found.span),)))
            n.say(_("Not checked. {reason}"), "warning", reason=cause(evidence))
        elif isinstance(evidence, Mismatch):
            _tell_mismatch(evidence, n)
        elif isinstance(evidence, FalseEquation):
            _tell_equation(evidence, n)
        elif isinstance(evidence, BadBasis):
            _tell_basis(evidence, n)
        elif isinstance(evidence, BadFactors):
            _tell_factors(evidence, n)
        elif isinstance(evidence, BadEquations):
            _tell_span_equation(evidence, n)
        elif isinstance(evidence, Uncovered):
            _tell_uncovered(evidence, n)
        elif isinstance(evidence, Dependence):
            _tell_dependence(evidence, n)
        elif isinstance(evidence, Unmet):
            n.blocks.append(Paragraph((_quoted(found.span),)))
            tell_unmet(evidence, n)
        if isinstance(evidence, Mismatch) and evidence.slip:
            n.say(_(NAMED_SLIPS[evidence.slip]))
        if found.status == "doubtful" and found.kind not in ("copy", "cases"):
            n.say(_("That is near, and may come from rounding on the way."), "warning")
        elif found.status == "right" and isinstance(evidence, BadFactors | BadEquations | Unmet):
            n.say(_("It may come from the slip before it, so it is not counted as a further mistake."))
        elif found.status == "right":
            n.say(_("It does follow from your last matrix, so it is no further mistake."))


def _quoted(span: Span) -> str:
    """From the start of a command that the span begins in."""
    lead = re.search(r"(?:\\[A-Za-z]+[{(\[]?)*$", span.page.shown[max(0, span.start - 30) : span.start])
    quote = " ".join(((lead[0] if lead else "") + span.shown[: 10 * LONGEST_QUOTE]).split())
    return quote if len(quote) <= LONGEST_QUOTE else quote[: LONGEST_QUOTE - 3] + "..."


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
    from gauss_tutor.lesson.conditions import relations

    for value in found.polynomials:
        condition = next(relations([value.top], f.EQUALS, value.field.algebra))
        n.say(_("No case covers {condition}, where the answer is another one."), "bad", condition=condition)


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
