"""One route once all of it is read: what its task was, the verdict on each step, and what is left to do."""

from functools import reduce
from typing import NamedTuple

from gauss_tutor.command import Task
from gauss_tutor.engine.trace import Step
from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import Matrix
from gauss_tutor.problem import Problem, default_unknowns
from gauss_tutor.questions import check_numbers
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.work.exercises import Exercise
from gauss_tutor.tutor.claims import trace_back
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Finding, OfAnswer, OfStep, Status
from gauss_tutor.tutor.judges.cases import is_thought_of
from gauss_tutor.tutor.judges.steps import flagged, judge_steps, new_risks
from gauss_tutor.tutor.purposes import fits, inferred_task
from gauss_tutor.tutor.routes import Route, Stage
from gauss_tutor.tutor.rules import Lack, Rules
from gauss_tutor.tutor.steps.verdict import Judged


class Review(NamedTuple):
    problem: Problem
    rules: Rules
    goal: Task  # that of the rules, or the one that the elimination only served
    is_task_inferred: bool
    start: Matrix
    steps: list[Judged]
    route: Route
    evaluator: Evaluator

    @property
    def exercise(self) -> Exercise:
        return self.route.exercise

    @property
    def task(self) -> Task:
        return self.rules.task

    @property
    def last(self) -> Matrix:
        return self.steps[-1].written.matrix if self.steps else self.start

    @property
    def lack(self) -> Lack | None:
        """Free pivots do not finish an echelon form that was asked for, nor a determinant or an inverse."""
        words = self.route.meanings | self.exercise.meanings
        is_ordered = self.task.keeps_rows or (
            self.task.ends_in_matrix and (not self.is_task_inferred or "ECHELON" in words)
        )
        return (
            None
            if self.steps and not is_ordered and self.rules.has_free_pivots(self.last)
            else self.rules.lack(self.last)
        )

    @property
    def is_finished(self) -> bool:
        """To say only that a system has one solution does not finish it."""
        answers = self.route.claims - {"unique", "infinite", "regular", "part"}
        return self.lack is None or bool(answers and (not self.task.ends_in_matrix or "basis" in answers))

    def next_step(self) -> Step | None:
        is_bare = self.task.inverts and self.last.height == self.last.width and not self.steps
        start = self.last.beside(self.rules.field.identity(self.last.height)) if is_bare else self.last
        return next(iter(self.rules.route(start)), None)


def review(desk: Desk, route: Route, name: str) -> Review:
    given = next((task for task in desk.brief.given_in(route.exercise) if fits(task, route)), None)
    task, is_certain = (given, not given.bases) if given else inferred_task(route, desk.brief)
    if route.has_steps or route.claims or given:
        check_numbers(desk.options._replace(modulus=route.field.modulus), task.takes_any_modulus)
    start, evaluator = _start(route, task), desk.scope.evaluator
    rules = Rules(task, route.field, start.rule is not None and task.inverts)
    steps = judge_steps(route, start, rules, evaluator)
    if (
        not is_certain
        and any(flagged(steps))
        and "column" not in rules.axes
        and not start.bar
        and "kernel" not in task.answers
    ):
        wider = rules._replace(task=desk.task_for("rank"))
        both = judge_steps(route, start, wider, evaluator)
        if any(map(_needs_columns, both, steps)):
            rules, steps = wider, both
    steps = _record(desk, route, steps, rules)
    _trace_answers(desk, route, steps)
    goal = given if given and given.bases else _served(desk, route) or rules.task
    return Review(_problem(desk, route, rules.task, name), rules, goal, not given, start, steps, route, evaluator)


def _served(desk: Desk, route: Route) -> Task | None:
    """The task that asks for most of the bases that the work ends with."""
    answered = (task for task in desk.brief.tasks.values() if task.bases and route.claims.issuperset(task.answers))
    return route.root.tableau or max(answered, key=lambda task: len(task.answers), default=None)


def _needs_columns(with_columns: Judged, without: Judged) -> bool:
    is_mended = with_columns.verdict == "right" and without.verdict != "right"
    return is_mended and any(operation.axis == "column" for operation in with_columns.operations)


def _problem(desk: Desk, route: Route, task: Task, name: str) -> Problem:
    matrix, root = route.problem if task.inverts else _start(route.root, task), route.root
    if not task.is_system:
        return Problem(matrix, route.field, name)
    named = (found.unknowns for found in desk.solvings if found.route is route and len(found.unknowns) == matrix.bar)
    usual = default_unknowns(matrix.bar or 0, "y" if "x1" in route.field.parameters else "x")
    unknowns = root.unknowns or next(named, ()) or desk.options.unknowns or usual
    return Problem(matrix, route.field, name, "equations" if root.stages[0].is_equations else "matrix", unknowns)


def _start(route: Route, task: Task) -> Matrix:
    first = route.start
    if task.is_system:
        return Matrix(first.rows, first.bar or first.width - 1)
    if task.inverts and first.height != first.width:
        return Matrix(first.rows, first.height) if first.width > first.height else Matrix(first.rows, rule=first.width)
    return Matrix(first.rows, None if task.need == "square" else first.bar)


def _record(desk: Desk, route: Route, judged: list[Judged], rules: Rules) -> list[Judged]:
    steps = [_beside_equality(desk, step, stage) for step, stage in zip(judged, route.stages[1:])]
    for k, (step, every_risk) in enumerate(zip(steps, new_risks(steps, rules.field)), 1):
        before, stage = route.stages[k - 1 : k + 1]
        # A factor that is taken out of a determinant stands before it, so the equality holds where it is 0 too.
        is_equality = stage.equality and stage.equality.status == "right"
        risks = [risk for risk in every_risk if not (is_equality or is_thought_of(risk, desk))]
        evidence = OfStep(k, step, risks, rules, _place(stage, step))
        found = Finding(_status(step, stage, bool(risks)), "step", _span(stage), stage.exercise, route.field, evidence)
        if before.is_guess or stage.is_guess:
            found.set_aside("unknown-command")
        if stage.is_equations != before.is_equations and "OTHER-VECTORS" in stage.exercise.meanings:
            found.set_aside()  # the equations of an eigenvector are no copy of the matrix
        desk.findings.append(found)
    return steps


def _status(step: Judged, stage: Stage, has_risks: bool) -> Status:
    if step.written.matrix.width < step.before.width and not (step.expanded or stage.equality):
        return "unchecked"
    return "wrong" if step.verdict == "wrong" else "right" if step.verdict == "right" and not has_risks else "doubtful"


def _span(stage: Stage) -> Span:
    """The place of a matrix, together with the labels that stand close to it."""
    near = (label.span for label in (*stage.labels, *stage.margins) if label.span.last_line >= stage.span.line - 3)
    return reduce(Span.with_, near, stage.span)


def _trace_answers(desk: Desk, route: Route, steps: list[Judged]) -> None:
    """A wrong answer that follows from a wrong step is no further mistake."""
    for found in (found for found, other in desk.answers if other is route and steps):
        evidence = found.evidence
        if not isinstance(evidence, OfAnswer) or not evidence.conclusion.is_wrong:
            continue
        matrix = evidence.problem.matrix
        if matrix.rows != route.problem.rows and found.kind not in ("solution", "solvability"):
            continue
        is_homogeneous = matrix.width > route.last.width and not route.is_inversion
        last = _with_zeros(steps[-1], route.field) if is_homogeneous else steps[-1]
        conclusion = trace_back(evidence.conclusion, [*steps[:-1], last], route.field)
        found.evidence = evidence._replace(conclusion=conclusion)
        if conclusion.follows and found.status == "wrong" and any(step.verdict == "wrong" for step in steps):
            found.status = "right"


def _with_zeros(step: Judged, field: Field) -> Judged:
    matrix = step.written.matrix
    augmented = Matrix.of(((*row, field.zero) for row in matrix.rows), matrix.width)
    return step._replace(written=step.written._replace(matrix=augmented))


def _place(stage: Stage, step: Judged) -> Span:
    row = step.cells[0].place[0] if step.cells and step.verdict == "wrong" else len(stage.rows)
    return stage.rows[row] if row < len(stage.rows) else stage.span


def _beside_equality(desk: Desk, step: Judged, stage: Stage) -> Judged:
    """Between determinants the values decide, and the operations tell where the slip is. One finding says both."""
    equality, has_slip = stage.equality, len(step.cells) == 1
    if not equality or equality not in desk.findings:
        return step
    if equality.status == "wrong" and step.verdict == "unverified" and has_slip:
        step = step._replace(verdict="wrong")
    if equality.status == "right" or step.verdict == "wrong":
        desk.findings.remove(equality)
    if equality.status != "right" or step.written.moves or step.verdict == "right":
        return step
    if has_slip:
        return step._replace(verdict="unverified", fault=None)
    return step._replace(verdict="right", cells=(), fault=None, operations=())
