"""A sheet of exercises, and its key."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.lesson.blocks import Block, Formula, Lesson, Listing, PageBreak, Paragraph, Section, Style, Text
from gauss_tutor.lesson.compose import compose
from gauss_tutor.lesson.descriptions import spanned
from gauss_tutor.lesson.language import _, current, text
from gauss_tutor.lesson.narrator import Narrator, learn_about, pose
from gauss_tutor.lesson.notation import Notation
from gauss_tutor.problem import Problem
from gauss_tutor.questions import Report
from gauss_tutor.tutor.making.requests import Request
from gauss_tutor.tutor.making.variants import Variant


def worksheet(request: Request, exercises: Sequence[Variant], with_key: bool, style: Style) -> Lesson:
    """The sheet. Its request and seed share one line, which is read as a title if the sheet is given to a command."""
    blocks: list[Block] = [Paragraph((*_request(request), " ", *text(_("(Seed {seed})"), seed=request.seed)))]
    blocks += _numbered([posed(exercise.report, style) for exercise in exercises])
    if with_key:
        blocks += [PageBreak(), Section(text(_("Key")), _key(exercises, style))]
    return Lesson(_("Exercises"), blocks, False, current())


def _request(request: Request) -> Text:
    if request.parameters:
        return text(_("Solve the system for each value of {parameter}."), parameter=f.name(request.parameters[0]))
    if request.modulus:
        return (_(request.task.request), " ", *text(_("All arithmetic is modulo {modulus}."), modulus=request.modulus))
    return (_(request.task.request),)


def posed(report: Report, style: Style) -> list[Block]:
    """The problem alone, as a sheet states it."""
    outcome, n = report.cases[0].outcome, Narrator(report.field, style, report.problems)
    learn_about(outcome)
    return n.blocks if pose(outcome, n) else _stated(report.problems)


def _stated(problems: Sequence[Problem]) -> list[Block]:
    first, n = problems[0], Notation(problems[0].field)
    if first.unknowns:
        return [Formula(n.system(first.matrix.rows, [f.name(name) for name in first.unknowns]))]
    if len(problems) == 1:
        return [Formula(n.grid(first.matrix))]
    spans = (spanned([n.vector(row) for row in problem.matrix.rows]) for problem in problems)
    return [Formula(f.equation(f.name(name), span)) for name, span in zip("UV", spans)]


def _numbered(items: Sequence[Sequence[Block]]) -> Sequence[Block]:
    return items[0] if len(items) == 1 else [Listing([((f"{k}.",), blocks) for k, blocks in enumerate(items, 1)])]


def _key(exercises: Sequence[Variant], style: Style) -> Sequence[Block]:
    is_worked = style.detail == "steps"
    style = style._replace(detail="steps" if is_worked else "answer", pictures=False)
    lessons = [compose(exercise.report, style).blocks for exercise in exercises]
    if is_worked and len(lessons) > 1:
        return [Section(text(_("Exercise {number}"), number=k), blocks) for k, blocks in enumerate(lessons, 1)]
    return _numbered(lessons)
