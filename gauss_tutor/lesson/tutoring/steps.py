"""The verdict on one of the student's steps, in words."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.engine.operations import Operation
from gauss_tutor.formula import Arrow, Mark, Math
from gauss_tutor.lesson.blocks import Paragraph, Text, Tone
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import CROSS, QUESTION, TICK
from gauss_tutor.lesson.tutoring.slips import say_cells, say_fault
from gauss_tutor.matrix import Number, Position
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.steps.verdict import Judged

MOST_LABELS = 6  # over one sign
_ILLEGAL = ("product", "constant", "mixed", "zero", "lost", "no-unit")  # in any task
TONES: dict[str, Tone] = {"right": "good", "mislabelled": "warning", "unverified": "warning", "wrong": "bad"}


def named(operations: Sequence[Operation], n: Narrator) -> Math:
    return f.joined(f.Atom("comma", ";"), map(n.operation, operations))


def tell_step(number: int, step: Judged, risks: Sequence[Number], rules: Rules, place: str, n: Narrator) -> None:
    with n.section(_heading(number, step, n), step.verdict != "right" or n.is_detailed, TONES[step.verdict]):
        if step.verdict != "right" or risks or step.written.is_unreadable:
            n.blocks.append(Paragraph((place,)))
        if step.written.is_unreadable:
            n.say(_("This label could not be read, so the step is judged without it."), "warning")
        is_one_of_several_minors = step.written.matrix.width < step.before.width and not step.expanded
        if (step.verdict != "right" or n.is_detailed) and not is_one_of_several_minors:
            _show(step, n)
        if step.verdict == "wrong":
            _explain_wrong(step, rules, n)
        elif step.verdict == "mislabelled":
            _explain_mislabelled(step, n)
        elif step.verdict == "unverified":
            _explain_unverified(step, n)
        warn_of_risks(risks, n)


def _heading(number: int, step: Judged, n: Narrator) -> Text:
    """The heading of a step. It quotes the student's label if there is one, so the step can be found on the page."""
    mark = {"right": TICK, "wrong": CROSS}.get(step.verdict, QUESTION)
    what: Text = (step.written.label,)
    if step.written.moves and not step.written.label and step.operations:
        what = (named(step.operations, n),)
    elif not step.written.label and step.verdict == "right":
        what = (named(step.operations, n),) if step.operations else (_without_operations(step),)
    parts = [part for part in what if part]
    return (*text(_("Step {number}"), number=number), "  ", *parts, *["  "] * bool(parts), mark)


def _without_operations(step: Judged) -> str:
    if step.expanded:
        return _("expanded")
    return _("copied") if step.written.is_copy else _("tidied")


def _show(step: Judged, n: Narrator) -> None:
    is_marked = step.verdict != "mislabelled" and not step.instead and step.fault not in _ILLEGAL
    marks: dict[Position, Mark] = {cell.place: "wrong" for cell in step.cells if is_marked}
    operations = step.instead if step.verdict == "mislabelled" else step.operations
    is_shown = len(operations) <= MOST_LABELS and step.fault not in _ILLEGAL
    arrow = Arrow(tuple(map(n.operation, operations)) if is_shown else ())
    n.show(n.grid(step.before, labelled=True), arrow, n.grid(step.written.matrix, marks))


def _explain_wrong(step: Judged, rules: Rules, n: Narrator) -> None:
    if step.instead:
        sentence = _(
            "Your matrix is sound, but you did more than the label says. It follows from {operations}, so write all "
            "of that down."
        )
        n.say(sentence, "bad", operations=named(step.instead, n))
        return
    if step.fault:
        say_fault(step.fault, step.operations, rules, n)
        if step.fault in _ILLEGAL:
            return
    elif step.is_jump:
        n.say(_("This is a reduced form, but not the one that the matrix before it has."))
    elif not step.cells:
        n.say(_("No legal operations lead to this matrix. Write yours beside the step to have the entry found."), "bad")
    elif not step.written.moves and step.operations:
        n.say(_("The step is nearest to {operations}."), operations=named(step.operations, n))
    say_cells(step.cells, n)
    if step.is_equivalent and not step.fault:
        n.say(
            _(
                "The new matrix is sound all the same: it is equivalent to the one before. Perhaps you did more "
                "than you wrote down."
            )
        )


def _explain_mislabelled(step: Judged, n: Narrator) -> None:
    if step.instead:
        sentence = _("The label does not give this matrix, but {operations} does, which is legal too.")
        n.say(sentence, "warning", operations=named(step.instead, n))
    else:
        n.say(_("The matrix has not changed, so this operation is still to be done."), "warning")
    if step.instead and 0 < len(step.cells) < 3:
        n.say(_("If you meant what you wrote:"))
        say_cells(step.cells, n, is_certain=False)


def _explain_unverified(step: Judged, n: Narrator) -> None:
    if step.is_jump:
        n.say(_("This is the true reduced form. The steps to it are not shown, so they cannot be checked."), "warning")
    elif step.written.matrix.width < step.before.width:
        n.say(
            _("This is not the minor of an entry that is alone in its row or column, so it is not checked."), "warning"
        )
    elif step.cells:
        if step.operations:
            n.say(
                _("No short way leads to this matrix. If you meant {operations}, there is a slip:"),
                "warning",
                operations=named(step.operations, n),
            )
        else:
            n.say(_("No short way leads to this matrix. If you meant to copy it, there is a slip:"), "warning")
        say_cells(step.cells, n, is_certain=False)
    else:
        n.say(
            _(
                "This matrix is equivalent, but it takes many operations. "
                "Write yours beside the step to have it checked."
            ),
            "warning",
        )


def warn_of_risks(risks: Sequence[Number], n: Narrator) -> None:
    if not risks:
        return
    from gauss_tutor.lesson.conditions import vanishing

    for risk in risks:
        n.say(
            _("This step fails at {condition}, where {factor} is 0. That case needs a solution of its own."),
            "warning",
            condition=vanishing([risk]),
            factor=n.number(risk),
        )
