"""How a practice session starts: from a problem, or from work that was saved."""

from collections.abc import Sequence
from contextlib import suppress

from gauss_tutor import limits
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem, default_unknowns
from gauss_tutor.reading.problem import read_problems
from gauss_tutor.reading.source import Source
from gauss_tutor.tutor.checking import Checked, check
from gauss_tutor.tutor.desk import Brief
from gauss_tutor.tutor.practice.session import Question, Session
from gauss_tutor.tutor.practice.transcript import transcript


def open_sources(sources: Sequence[Source], brief: Brief, options: Options) -> tuple[Session, list[Note]]:
    """A bare problem is left to the reader of problems, which knows more forms."""
    source, found = sources[0], None
    with suppress(Refusal):
        found = check(source, brief, options) if len(sources) == 1 else None
    main = found.whole.main if found else None
    if found and main and (main.steps or main.route.tableau or source.text.startswith("Task:")):
        return _resumed(found, brief)
    task = brief.asked or (main.task if main else brief.task_for("reduced form"))
    if len(sources) != task.inputs:
        raise Refusal("two-inputs" if task.inputs > 1 else "one-input")
    try:
        problems, notes = read_problems(sources, task.need, options)
    except Refusal as refusal:
        if refusal.code in ("several-matrices", "stray-row") and len(sources) == 1:
            # The checker may say what is wrong with the work.
            return _resumed(check(source, brief._replace(asked=task), options), brief)
        raise
    return open_problems(problems, brief._replace(asked=task), options), notes


def open_problems(problems: Sequence[Problem], brief: Brief, options: Options) -> Session:
    """It goes through the text that would be saved, so that a saved session is sure to open again."""
    task, first = brief.asked, problems[0]
    assert task
    task = task.adapted(problems) if task.adapted else task
    start, question = task.start(problems), Question(task, problems) if task.becomes else None
    if task.becomes:
        names = first.unknowns if task.need == "system" else ()
        task = brief.tasks[task.becomes]._replace(start_told=task.start_told)
        brief, first = brief._replace(asked=task), first._replace(unknowns=names or default_unknowns(start.bar or 0))
    if not limits.is_shown(start.height, start.width):
        raise Refusal("too-large-to-check", Place(first.source), rows=limits.SHOWN_ROWS, columns=limits.SHOWN_COLUMNS)
    unknowns = first.unknowns if task.is_system else ()
    given = Options(modulus=options.modulus, parameters=first.field.parameters, unknowns=unknowns)
    try:
        session = _resumed(check(Source(transcript(task.name, start, (), (), first.field)), brief, given), brief)[0]
    except Refusal as refusal:
        if refusal.code == "nothing-to-check" and start.height == 1:
            raise Refusal("one-row-to-practise", command=(question.task if question else task).name) from None
        raise
    session.question = question
    return session


def _resumed(checked: Checked, brief: Brief) -> tuple[Session, list[Note]]:
    found = checked.whole.main
    if not found:
        raise Refusal("nothing-to-check", Place(checked.name))
    if sum(bool(work.main) for work in checked.exercises) > 1:
        raise Refusal("several-exercises", Place(checked.name))
    start, steps = found.start, found.steps
    notes = [remark for remark in checked.notes if remark.code != "general-case"]
    if mistakes := [k for k, step in enumerate(steps) if step.verdict == "wrong"]:
        notes.append(note("resumed-before-mistake", step=mistakes[0] + 1))
        steps = steps[: mistakes[0]]
    if steps and steps[-1].written.matrix.width < steps[-1].before.width and not steps[-1].expanded:
        steps = steps[:-1]  # one minor of several
    if found.task.inverts and start.height == start.width:
        start, steps = start.beside(found.rules.field.identity(start.height)), []
    return Session(found, brief, start, steps), notes
