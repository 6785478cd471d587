"""The verdict on the student's answer, in words."""

from gauss_tutor import formula as f
from gauss_tutor.engine.operations import Swap
from gauss_tutor.formula import Mark, Math
from gauss_tutor.lesson.blocks import Paragraph
from gauss_tutor.lesson.language import N_, _, text
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import A_INVERSE, CROSS, QUESTION, TICK, A, listed, rank_of
from gauss_tutor.lesson.topics.cofactors import DET_A
from gauss_tutor.lesson.tutoring.slips import say_cells
from gauss_tutor.matrix import Matrix, Position, dot
from gauss_tutor.methods.systems import Solution
from gauss_tutor.problem import default_unknowns
from gauss_tutor.tutor.claims import (
    Claim,
    ClaimedDeterminant,
    ClaimedInverse,
    ClaimedKind,
    ClaimedRank,
    ClaimedSolution,
    Conclusion,
)
from gauss_tutor.tutor.steps.slips import Cell

KINDS = {
    "none": N_("no solution"),
    "unique": N_("one solution"),
    "infinite": N_("infinitely many solutions"),
    "singular": N_("no inverse"),
    "regular": N_("invertible"),
}


def tell_conclusion(conclusion: Conclusion, place: str, status: str, n: Narrator) -> None:
    mark = CROSS if conclusion.is_wrong and status != "doubtful" else QUESTION if conclusion.flaw else TICK
    with n.section(
        (*text(_("Your answer")), "  ", mark),
        tone="bad" if conclusion.is_wrong else "warning" if conclusion.flaw else "good",
    ):
        claim = conclusion.claim
        if conclusion.flaw:
            n.blocks.append(Paragraph((place,)))
        if isinstance(claim, ClaimedKind):
            n.say(_(KINDS[claim.kind]))
        else:
            n.show(_as_read(claim, conclusion, n))
        if conclusion.flaw:
            _explain(conclusion._replace(uncounted=()) if status == "right" else conclusion, n)
        if conclusion.follows:
            n.say(_("It does follow from your last matrix, so it is no further mistake."))
        elif conclusion.is_wrong and status == "right":
            n.say(_("It does follow from your lines before it, so it is no further mistake."))


def hint_at_flaw(conclusion: Conclusion, n: Narrator) -> None:
    if conclusion.flaw in ("point", "direction"):
        _explain_failure(conclusion, n)
    elif conclusion.flaw == "too-few":
        n.say(_("All of these are solutions, but there are more."), "bad")
    elif conclusion.cells:
        row, column = conclusion.cells[0]
        n.say(_("Look at row {row}, column {column}."), row=n.line(row), column=column + 1)
    _explain_uncounted(conclusion, n)


def _unknowns(n: Narrator) -> list[Math]:
    return [f.name(name) for name in n.problem.unknowns or default_unknowns(n.problem.matrix.width - 1)]


def _as_read(claim: Claim, conclusion: Conclusion, n: Narrator) -> Math:
    match claim:
        case ClaimedDeterminant(value):
            return f.equation(DET_A, n.number(value))
        case ClaimedRank(value):
            return rank_of(A, value)
        case ClaimedInverse(matrix):
            marks: dict[Position, Mark] = dict.fromkeys(conclusion.cells, "wrong")
            return f.equation(A_INVERSE, n.grid(matrix, marks))
    assert isinstance(claim, ClaimedSolution)
    weights = [f.name(name) for name in claim.weights]
    values = [n.linear((u[j] for u in claim.directions), weights, x) for j, x in enumerate(claim.point)]
    pairs = [(name, value) for name, value in zip(_unknowns(n), values) if name != value]
    return listed(f.equation(*pair) for pair in pairs or zip(_unknowns(n), values))


def _explain(conclusion: Conclusion, n: Narrator) -> None:
    claim, true = conclusion.claim, conclusion.true
    if isinstance(true, Solution):
        _explain_solution(conclusion, true, n)
    elif isinstance(claim, ClaimedDeterminant):
        n.say(_("The right value is {value}."), "bad", value=f.equation(DET_A, n.field.factored(true)))
        _explain_uncounted(conclusion, n)
    elif isinstance(claim, ClaimedRank) and isinstance(true, int):
        n.say(_("The right value is {value}."), "bad", value=rank_of(A, true))
        if not conclusion.follows:
            n.say(_("The rank is the number of non-zero rows, but only once the matrix is in echelon form."))
    elif claim == ClaimedKind("regular"):
        n.say(_("{a} is singular: it has no inverse."), "bad", a=A)
    elif isinstance(claim, ClaimedKind):
        n.say(_("{a} has an inverse, since {determinant}."), "bad", a=A, determinant=f.equation(DET_A, n.number(true)))
    elif isinstance(claim, ClaimedInverse):
        _explain_inverse(claim.matrix, true if isinstance(true, Matrix) else None, conclusion, n)


def _explain_uncounted(conclusion: Conclusion, n: Narrator) -> None:
    for step, operation, gain in conclusion.uncounted:
        if operation is None:
            sentence = _("Step {step} multiplies the determinant by {gain}, and that has to be divided out at the end.")
        elif isinstance(operation, Swap):
            sentence = _("{operation} in step {step} changes the sign of the determinant, and that was not counted.")
        elif conclusion.is_inverted:
            sentence = _(
                "{operation} in step {step} multiplies the determinant by {gain}. "
                "At the end you have to divide by that, but you multiplied."
            )
        else:
            sentence = _(
                "{operation} in step {step} multiplies the determinant by {gain}, and that was not counted. "
                "Divide by it at the end."
            )
        n.say(sentence, operation=n.operation(operation) if operation else "", step=step, gain=n.number(gain))


def _explain_inverse(written: Matrix, true: Matrix | None, conclusion: Conclusion, n: Narrator) -> None:
    if true is None:
        n.say(_("{a} is singular: it has no inverse."), "bad", a=A)
    elif written == true.transposed():
        n.say(_("This is the transpose of the inverse: its rows should be its columns."), "bad")
        n.say(_("If you worked with cofactors, their matrix has to be transposed."))
    elif len(conclusion.cells) <= written.width:
        say_cells([Cell(place, written[place], true[place]) for place in conclusion.cells], n)
    else:
        n.say(_("Most entries are off. The inverse is:"), "bad")
        n.show(n.grid(true))


def _explain_solution(conclusion: Conclusion, true: Solution, n: Narrator) -> None:
    claim = conclusion.claim
    if isinstance(claim, ClaimedSolution) and conclusion.flaw == "incomplete":
        missing = listed(_unknowns(n)[j] for j in claim.missing)
        n.say(_("What you give is right, but it says nothing of {unknowns}."), "warning", unknowns=missing)
    elif conclusion.flaw in ("point", "direction"):
        _explain_failure(conclusion, n)
    elif conclusion.flaw == "too-few":
        n.say(
            _(
                "All of these are solutions, but some are missing, such as {vector}. "
                "The number of free unknowns is {count}."
            ),
            "bad",
            vector=n.vector(conclusion.vector),
            count=len(true.free),
        )
    elif true.kind == "unique":
        n.say(_("The system has exactly one solution: {vector}."), "bad", vector=n.vector(true.particular or ()))
    elif true.kind == "infinite":
        n.say(
            _("The system has more than one solution. One is {vector}."), "bad", vector=n.vector(true.particular or ())
        )
    if true.kind == "none":
        n.say(_("The system has no solution."), "bad")


def _explain_failure(conclusion: Conclusion, n: Narrator) -> None:
    row = n.problem.matrix.rows[conclusion.row]
    if conclusion.flaw == "point":
        sentence = _("The point {vector} does not solve equation {row}: {calculation}, and not {wanted}.")
    else:
        sentence = _(
            "Your point is a solution, but the direction {vector} is wrong. "
            "In the left side of equation {row} it gives {calculation}, and not {wanted}."
        )
    n.say(
        sentence,
        "bad",
        vector=n.vector(conclusion.vector),
        row=n.line(conclusion.row),
        calculation=n.computed(n.substituted(row[:-1], conclusion.vector), n.number(dot(row[:-1], conclusion.vector))),
        wanted=n.number(row[-1] if conclusion.flaw == "point" else n.field.zero),
    )
