"""The report on a whole file, and the one line that a teacher sees of it."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.command import Task
from gauss_tutor.engine.trace import Purpose, Step
from gauss_tutor.lesson.blocks import Block, Lesson, Listing, Paragraph, Section, Style, Text, Tone
from gauss_tutor.lesson.language import N_, _, current, ngettext, text
from gauss_tutor.lesson.messages import cause, where
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import CROSS, QUESTION, TICK, identity, listed
from gauss_tutor.lesson.reasons import reason
from gauss_tutor.lesson.tutoring.findings import lines_of, tell_findings
from gauss_tutor.lesson.tutoring.posing import say_lack, state_problem
from gauss_tutor.messages import Refusal
from gauss_tutor.tutor.checking import Checked, Work
from gauss_tutor.tutor.findings import OfAnswer, OfStep
from gauss_tutor.tutor.reviews import Review
from gauss_tutor.tutor.rules import Lack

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


def report(checked: Checked, style: Style) -> list[Block]:
    """The report on a file. A single route is told step by step.

    Anything more gets a table of the exercises, and then only the findings that need a look.
    """
    if style.detail == "answer":
        return [brief(checked)]
    works = checked.exercises
    main = works[0].main if len(works) == 1 else None
    if main and len(main.steps) == len(works[0].steps) and not (works[0].is_calculation or works[0].question):
        return _one_route(works[0], main, style)
    blocks: list[Block] = [_table(works)]
    for label, work in ((_label(work, k), work) for k, work in enumerate(works, 1)):
        if told := tell_findings(work.findings, style, tells_right_steps=style.detail == "steps"):
            blocks.append(Section((label, "  ", _title(work)), told))
    return [*blocks, _verdict(checked.whole)]


def _table(works: Sequence[Work]) -> Listing:
    labels = [_label(work, k) for k, work in enumerate(works, 1)]
    width = max(map(len, labels)) + 3
    return Listing([((label.ljust(width) + _title(work),), [_outcome(work)]) for label, work in zip(labels, works)])


def overview(checked: Checked) -> list[Block]:
    """A line for each exercise and the verdict, for where the findings are told elsewhere."""
    return [*([_table(checked.exercises)] if checked.exercises else []), _verdict(checked.whole)]


def lesson_of(blocks: Sequence[Block]) -> Lesson:
    return Lesson(_("Your work, checked"), blocks, False, current())


def _label(work: Work, position: int) -> str:
    return (work.exercise.label if work.exercise else "") or str(position)


def _title(work: Work) -> str:
    return _(work.goal.title) if work.goal else _("Calculation") if work.findings else ""


def _outcome(work: Work) -> Paragraph:
    if not work.findings:
        return Paragraph((_("(nothing to check)"),))
    if not work.is_correct:
        return Paragraph((CROSS, " ", lines_of(work.having("wrong") or work.findings[-1:])), "bad")
    right = _counted(work)
    if unchecked := work.having("unchecked"):
        sentence = _("{checked} right, not checked: {lines}") if right else _("not checked: {lines}")
        return Paragraph((QUESTION, " ", *text(sentence, checked=right, lines=lines_of(unchecked))), "warning")
    if doubtful := work.having("doubtful"):
        return Paragraph(
            (QUESTION, " ", *text(_("no mistake, but look at {lines}"), lines=lines_of(doubtful))), "warning"
        )
    return Paragraph((TICK, " ", right, *(() if work.is_finished else (", ", _("not finished")))), "good")


def _counted(work: Work) -> str:
    """What is right, as in "4 steps and the answer"."""
    right = work.having("right")
    steps = sum(found.kind == "step" for found in right)
    others = sum(found.kind != "step" and not found.answer for found in right)
    parts = [
        ngettext("{count} step", "{count} steps", steps).format(count=steps) if steps else "",
        ngettext("{count} calculation", "{count} calculations", others).format(count=others) if others else "",
        _("the answer") if work.answer == "right" else "",
    ]
    *first, last = [part for part in parts if part] or [""]
    return _("{first} and {last}").format(first=", ".join(first), last=last) if first else last


def _verdict(whole: Work) -> Paragraph:
    if wrong := len(whole.having("wrong")) or int(not whole.is_correct):
        sentence = ngettext("There is {count} mistake.", "There are {count} mistakes.", wrong)
        return Paragraph(text(sentence, count=wrong), "bad")
    if not whole.is_complete:
        return Paragraph(text(_("No mistake shows, but a part of your work could not be checked.")), "warning")
    if whole.having("doubtful"):
        return Paragraph(text(_("No mistake shows, but look at the lines with a question mark.")), "warning")
    return Paragraph(
        text(_("All of the work is right.") if whole.findings else _("There is no work to check yet.")),
        "good" if whole.findings else "plain",
    )


def _one_route(work: Work, review: Review, style: Style) -> list[Block]:
    n = Narrator(review.rules.field, style, (review.problem,))
    n.say(_(review.goal.request))
    if review.is_task_inferred:
        n.say(_("That is what the work looks like. If the task was another, name it with --task."))
    state_problem(review.problem, review.start, n)
    n.blocks += tell_findings(work.findings, style, tells_right_steps=True)
    _sum_up(work, review.rules.task, n)
    if not work.is_finished and work.is_correct:
        _go_on(review, n)
    return n.blocks


def _numbers(work: Work, *verdicts: str) -> list[int]:
    return [k for k, found in enumerate(work.steps, 1) if found.step.verdict in verdicts]


def _sum_up(work: Work, task: Task, n: Narrator) -> None:
    mistakes, doubts = _numbers(work, "wrong"), _numbers(work, "mislabelled", "unverified")
    others = [found for found in work.having("wrong") if not isinstance(found.evidence, OfStep)]
    answers = [found.evidence.conclusion for found in others if isinstance(found.evidence, OfAnswer)]
    if (
        len(others) > len(answers)
        or (not work.is_complete and not mistakes)
        or (work.having("doubtful") and not doubts and work.is_correct)
    ):
        n.blocks.append(_verdict(work))
    elif len(mistakes) > 1:
        sentence = _("Each step was judged from your own matrix before it. There are mistakes in steps {steps}.")
        n.say(sentence, "bad", steps=listed(map(f.rational, mistakes)))
    elif mistakes:
        n.say(_about_one_mistake(work, mistakes[0], doubts, bool(answers)), "bad", step=mistakes[0])
    elif work.answer == "wrong" and doubts and not any(answer.uncounted for answer in answers):
        n.say(_("The answer is wrong. The slip may hide in a step with a question mark."), "bad")
    elif work.answer == "wrong" and work.steps:
        n.say(_("No step is wrong. The only mistake is in the answer."), "bad")
    elif doubts:
        n.say(_("No mistake shows, but look at the steps with a question mark."), "warning")
    elif work.steps and work.is_correct:
        done = _("The steps and the answer are right.") if work.answer else _("Every step is right.")
        n.say(done if work.is_finished else _("Every step so far is right."), "good")
    elif work.is_correct and work.findings and not work.answer and "determinant" in task.answers:
        n.say(_("Every step so far is right."), "good")
    elif (work.is_correct and any(not isinstance(found.evidence, OfAnswer) for found in work.findings)) or (
        work.is_finished and not work.findings
    ):
        n.blocks.append(_verdict(work))


def _about_one_mistake(work: Work, step: int, doubts: Sequence[int], is_answer_wrong_too: bool) -> str:
    if is_answer_wrong_too:
        return _("Step {step} is wrong, and your answer does not follow from your last matrix either.")
    if any(k > step for k in doubts) or not work.is_complete:
        return _("Step {step} is the only one that is surely wrong. Look at those with a question mark too.")
    if step < len(work.steps):
        return _("The later steps follow from your matrix, so step {step} is your only mistake.")
    return _("Step {step} is your only mistake.")


def _go_on(review: Review, n: Narrator) -> None:
    step = review.next_step()
    if (lack := _addressed(step) or review.lack) is None:
        return
    with n.section(text(_("The work is not finished"))):
        if review.task.inverts and review.last.width == review.last.height:
            n.say(_("Write {e} beside the matrix, and apply each operation to both halves."), e=identity())
        elif review.steps:
            n.show(n.grid(review.last, {lack.place: "changed"}, labelled=True))
        say_lack(lack, review.last, review.rules, n)
        if step:
            n.say(_("A good next step is {operation}."), operation=n.operation(step.operation))
            n.blocks.append(Paragraph(reason(step, n)))


def _addressed(step: Step | None) -> Lack | None:
    """What the suggested step puts right, which need not be the first thing that is lacking."""
    if not step or not (pivot := step.reason.pivot) or step.operation.axis != "row":
        return None
    if step.reason.purpose is Purpose.CLEAR:
        return Lack("below" if step.operation.target > pivot[0] else "above", (step.operation.target, pivot[1]))
    return Lack("one", pivot) if step.reason.purpose is Purpose.NORMALISE else None


def brief(checked: Checked) -> Paragraph:
    """The verdict on a file in one line."""
    whole = checked.whole
    parts, tone = _in_brief(checked)
    return Paragraph((CROSS if not whole.is_correct else TICK if whole.is_complete else QUESTION, " ", *parts), tone)


def _in_brief(checked: Checked) -> tuple[Text, Tone]:
    whole = checked.whole
    mistakes, wrong = _numbers(whole, "wrong"), whole.having("wrong")
    if mistakes and len(checked.exercises) == 1:
        slip = whole.steps[mistakes[0] - 1].step.slip
        several = ngettext(
            "{count} wrong step, first step {step}", "{count} wrong steps, first step {step}", len(mistakes)
        )
        parts = text(several if len(mistakes) > 1 else _("step {step} is wrong"), step=mistakes[0], count=len(mistakes))
        return (*parts, *((" (", _(SLIP_NAMES[slip]), ")") if slip else ()), ", ", lines_of(wrong[:1])), "bad"
    if not whole.is_correct:
        is_answer = len(checked.exercises) == 1 and all(found.answer for found in wrong)
        return (
            _("the answer is wrong") if is_answer else _("wrong"),
            ", ",
            lines_of(wrong or whole.findings[-1:]),
        ), "bad"
    if not whole.is_complete:
        return text(_("no mistake, but not checked: {lines}"), lines=lines_of(whole.having("unchecked"))), "warning"
    if not all(work.is_finished for work in checked.exercises if work.findings or len(checked.exercises) == 1):
        return text(_("no mistake, but not finished")), "warning"
    if doubtful := whole.having("doubtful"):
        return text(_("no mistake, but look at {lines}"), lines=lines_of(doubtful)), "warning"
    return text(_("right")), "good"


def unreadable(refusal: Refusal) -> Paragraph:
    spot = where(refusal.place._replace(source="")) if refusal.place else ""
    return Paragraph(
        ("? ", *text(_("cannot be read: {reason}"), reason=": ".join(filter(None, [spot, cause(refusal)])))), "warning"
    )


def roster(reports: Sequence[tuple[str, Sequence[Block]]], in_full: bool) -> list[Block]:
    """The reports on several files, each under its name or beside it."""
    if in_full:
        return [Section((name,), blocks) for name, blocks in reports]
    return [Listing([((name,), blocks) for name, blocks in reports])]
