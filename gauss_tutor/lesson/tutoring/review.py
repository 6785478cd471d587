"""The report on a whole piece of work, and the one line that a teacher sees of it."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.engine.trace import Purpose, Step
from gauss_tutor.lesson.blocks import Block, Lesson, Paragraph, Section, Style, Table, Tone
from gauss_tutor.lesson.language import N_, _, current, ngettext, text
from gauss_tutor.lesson.messages import cause, where
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import CROSS, TICK, E, listed
from gauss_tutor.lesson.reasons import reason
from gauss_tutor.lesson.tutoring.findings import tell_finding
from gauss_tutor.lesson.tutoring.steps import tell_step
from gauss_tutor.lesson.tutoring.tasks import REQUESTS, say_lack, state_problem
from gauss_tutor.messages import Refusal
from gauss_tutor.tutor.checking import Review
from gauss_tutor.tutor.goals import Lack

SLIP_NAMES = {
    "sign": N_("a sign slip"),
    "arithmetic": N_("a slip in the arithmetic"),
    "miscopied": N_("an entry miscopied"),
    "right-side-forgotten": N_("the right side forgotten"),
    "wished-zero": N_("a zero that was wished for"),
    "rounded": N_("a rounded value"),
    "illegal-operation": N_("an illegal operation"),
    "equations-miscopied": N_("the equations miscopied"),
}


def report(review: Review, style: Style) -> list[Block]:
    work = review.work
    n = Narrator(review.task.field, style, (work.problem,))
    if n.is_brief:
        return [brief(review)]
    n.say(_(REQUESTS[work.task]))
    if work.is_task_inferred:
        n.say(_("That is what the work looks like. If the task was another, name it with --task."))
    state_problem(work.problem, work.start, n)
    for number, (step, risks) in enumerate(zip(review.steps, review.risks), 1):
        tell_step(number, step, risks, review.task, n)
    wrong = [finding for finding in review.findings if finding.flaw]
    for finding in wrong[:1] or review.findings[-1:]:
        tell_finding(finding, n)
    _sum_up(review, n)
    if not review.is_finished and not review.mistakes:
        _go_on(review, n)
    return n.blocks


def lesson_of(blocks: Sequence[Block]) -> Lesson:
    return Lesson(_("Your work, checked"), blocks, False, current())


def _sum_up(review: Review, n: Narrator) -> None:
    mistakes, doubts = review.mistakes, _doubts(review)
    is_answer_own_fault = any(finding.is_wrong and not finding.follows for finding in review.findings)
    if len(mistakes) > 1:
        sentence = _("Each step was judged from your own matrix before it. There are mistakes in steps {steps}.")
        n.say(sentence, "bad", steps=listed(map(f.rational, mistakes)))
    elif mistakes and is_answer_own_fault:
        n.say(
            _("Step {step} is wrong, and your answer does not follow from your last matrix either."),
            "bad",
            step=mistakes[0],
        )
    elif mistakes and any(k > mistakes[0] for k in doubts):
        n.say(
            _("Step {step} is the only one that is surely wrong. Look at those with a question mark too."),
            "bad",
            step=mistakes[0],
        )
    elif mistakes and mistakes[0] < len(review.steps):
        n.say(
            _("The later steps follow from your matrix, so step {step} is your only mistake."), "bad", step=mistakes[0]
        )
    elif mistakes:
        n.say(_("Step {step} is your only mistake."), "bad", step=mistakes[0])
    elif review.answer == "wrong" and doubts and not any(finding.uncounted for finding in review.findings):
        n.say(_("The answer is wrong. The slip may hide in a step with a question mark."), "bad")
    elif review.answer == "wrong" and review.steps:
        n.say(_("No step is wrong. The only mistake is in the answer."), "bad")
    elif doubts:
        n.say(_("No mistake shows, but look at the steps with a question mark."), "warning")
    elif review.is_correct and not review.is_read_in_full:
        n.say(_("No mistake shows, but a part of your work could not be checked."), "warning")
    elif review.steps and review.is_correct:
        done = _("The steps and the answer are right.") if review.answer else _("Every step is right.")
        n.say(done if review.is_finished else _("Every step so far is right."), "good")


def _doubts(review: Review) -> list[int]:
    return [k for k, step in enumerate(review.steps, 1) if step.verdict in ("mislabelled", "unverified")]


def _go_on(review: Review, n: Narrator) -> None:
    step = review.next_step()
    if (lack := _addressed(step) or review.lack) is None:
        return
    with n.section(text(_("The work is not finished"))):
        if review.task.name == "inverse" and review.last.width == review.last.height:
            n.say(_("Write {e} beside the matrix, and apply each operation to both halves."), e=E)
        elif review.steps:
            n.show(n.grid(review.last, {lack.place: "changed"}, labelled=True))
        say_lack(lack, review.last, review.task, n)
        if step:
            n.say(_("A good next step is {operation}."), operation=n.operation(step.operation))
            n.blocks.append(Paragraph(reason(step, n)))


def _addressed(step: Step | None) -> Lack | None:
    """What the suggested step puts right, which need not be the first thing that is lacking."""
    if not step or not (pivot := step.reason.pivot) or step.operation.axis != "row":
        return None
    if step.reason.purpose in (Purpose.CLEAR, Purpose.CLEAR_BY_NEIGHBOUR):
        return Lack("below" if step.operation.target > pivot[0] else "above", (step.operation.target, pivot[1]))
    return Lack("one", pivot) if step.reason.purpose is Purpose.NORMALISE else None


def brief(review: Review) -> Paragraph:
    sentence, tone = _in_brief(review)
    step = review.steps[review.mistakes[0] - 1] if review.mistakes else None
    parts = text(sentence, step=next(iter(review.mistakes or _doubts(review)), 0), count=len(review.mistakes))
    slip = (" (", _(SLIP_NAMES[step.slip]), ")") if step and step.slip else ()
    return Paragraph((TICK if review.is_correct else CROSS, " ", *parts, *slip), tone)


def _in_brief(review: Review) -> tuple[str, Tone]:
    if len(review.mistakes) > 1:
        count = len(review.mistakes)
        return ngettext("{count} wrong step, first step {step}", "{count} wrong steps, first step {step}", count), "bad"
    if review.mistakes:
        return _("step {step} is wrong"), "bad"
    if review.answer == "wrong":
        return _("the answer is wrong"), "bad"
    if not review.is_finished:
        return _("no mistake, but not finished"), "warning"
    if _doubts(review):
        return _("no mistake, but look at step {step}"), "warning"
    return (_("right"), "good") if review.is_read_in_full else (_("no mistake, but not all was checked"), "warning")


def unreadable(refusal: Refusal) -> Paragraph:
    spot = where(refusal.place._replace(source="")) if refusal.place else ""
    return Paragraph(
        ("? ", *text(_("cannot be read: {reason}"), reason=": ".join(filter(None, [spot, cause(refusal)])))), "warning"
    )


def roster(reports: Sequence[tuple[str, Sequence[Block]]], in_full: bool) -> list[Block]:
    if in_full:
        return [Section((name,), blocks) for name, blocks in reports]
    return [Table([((name,), blocks) for name, blocks in reports])]
