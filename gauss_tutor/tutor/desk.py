"""All that is known at one place of the work: its names, its routes, and what has been found so far."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gauss_tutor.command import Task
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Vector
from gauss_tutor.messages import Note, Refusal
from gauss_tutor.options import Options
from gauss_tutor.reading.operations.labels import Label
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.work.exercises import NAMED, Exercise
from gauss_tutor.reading.work.statements import Chain, Statement, Wording
from gauss_tutor.tutor.findings import Answer, Evidence, Finding, Status
from gauss_tutor.tutor.questions.posed import Question
from gauss_tutor.tutor.routes import Route
from gauss_tutor.tutor.scope import Scope
from gauss_tutor.tutor.solving import Solving

DIGRESSION = 50  # words, after which a sentence need no longer speak of the work before it
RECENT = 8  # routes that a statement may speak of, so that a long exercise takes linear time


class Brief(NamedTuple):
    """The tasks that work may be about, by name, and the one that the user says it is."""

    tasks: Mapping[str, Task]
    asked: Task | None = None

    def task_for(self, *answers: str) -> Task:
        return next(task for task in self.tasks.values() if task.answers == answers)

    def given_in(self, exercise: Exercise) -> list[Task]:
        """The eliminations that are asked for. Of a wider question, that is the one which it becomes, if any."""
        named = (self.tasks.get(task.becomes) if task.make else task for task in self.questions_in(exercise))
        return list(filter(None, named))

    def questions_in(self, exercise: Exercise) -> list[Task]:
        return [task for task in (self.asked, self.tasks.get(exercise.task or "")) if task]


class Listed(NamedTuple):
    vector: Vector
    span: Span
    wording: Wording
    exercise: Exercise


class SpanEquation(NamedTuple):
    row: Vector
    span: tuple[Vector, ...]
    unknowns: tuple[str, ...]
    finding: Finding


class Mention(NamedTuple):
    """A subspace that was just spoken of, as in "a basis of U ∩ V"."""

    kind: str
    vectors: Sequence[Vector]
    size: int
    wording: Wording


class Condition(NamedTuple):
    """It is said of `polynomial` that it is 0, or that it is not. None if that could not be worked out."""

    polynomial: Number | None
    is_zero: bool
    span: Span
    exercise: Exercise


class Named(NamedTuple):
    matrix: Matrix
    span: Span
    exercise: Exercise


@dataclass
class Desk:
    """One desk serves an exercise and its parts, and further headings that pose no problem of their own."""

    scope: Scope
    options: Options
    brief: Brief
    exercise: Exercise
    notes: list[Note]
    findings: list[Finding] = dataclasses.field(default_factory=list)
    routes: list[Route] = dataclasses.field(default_factory=list)
    route: Route | None = None  # that the next step would go on with
    lost: Route | None = None  # whose last matrix could not be read
    labels: list[Label] = dataclasses.field(default_factory=list)  # that wait for their matrix
    solvings: list[Solving] = dataclasses.field(default_factory=list)
    listed: list[Listed] = dataclasses.field(default_factory=list)  # vectors that wait for the rest of their list
    givens: list[Listed] = dataclasses.field(default_factory=list)  # vectors that the problem starts from
    answers: list[tuple[Finding, Route]] = dataclasses.field(default_factory=list)  # that the steps may explain
    verdicts: list[Finding] = dataclasses.field(default_factory=list)  # in words, since the last mathematics
    equations: list[SpanEquation] = dataclasses.field(default_factory=list)  # of a span, that wait for the rest
    announced: Matrix | None = None  # the lines of the last subspace that was named, until a matrix comes
    question: Question | None = None
    eigenvectors: list[Vector] = dataclasses.field(default_factory=list)
    demand: Chain | None = None  # such as AX = B
    mention: Mention | None = None
    topic: int | None = None  # the last sentence that spoke of another matrix than the one in hand
    conditions: list[Condition] = dataclasses.field(default_factory=list)  # that the exercise has put so far
    alternatives: list[list[Number]] = dataclasses.field(default_factory=list)  # the cases of "t = 1 or t = 2:"
    general: int | None = None  # the sentence that excluded the special values
    factors: dict[str, Named] = dataclasses.field(default_factory=dict)  # the last L, U, D and P
    factorisations: list[Finding] = dataclasses.field(default_factory=list)
    upcoming: Sequence[Statement] = ()
    position: int = 0  # in words, of the last piece of work
    case: int | None = None  # the sentence that put a value in for a parameter
    is_case_certain: bool = False
    has_conditions: bool = False  # on a parameter, anywhere in the exercise

    @property
    def field(self) -> Field:
        return self.scope.field

    def task_for(self, *answers: str) -> Task:
        return self.brief.task_for(*answers)

    def asks_for(self, answer: str) -> bool:
        """Whether the task is named, and wants this kind of answer."""
        exercise = self.scope.subject.exercise if self.scope.subject else self.exercise
        return any(answer in task.answers for task in self.brief.given_in(exercise)[:1])

    @property
    def recent(self) -> list[Route]:
        """The routes of the present case, the latest first."""
        return [route for route in reversed(self.routes[-RECENT:]) if route.field is self.field]

    @property
    def own_routes(self) -> list[Route]:
        return [route for route in self.recent if self.is_own(route.stages[-1].exercise)]

    @property
    def following(self) -> Chain | None:
        return next((found for found in self.upcoming[:1] if isinstance(found, Chain)), None)

    @property
    def is_continued(self) -> bool:
        """Whether an arrow comes next."""
        return bool(self.following and self.following.arrow)

    @property
    def is_settled(self) -> bool:
        """Whether it is certain of which values of the parameters a rank or a number of solutions is claimed."""
        subject = self.scope.subject
        entries = (x for row in (subject.problem.rows if subject else ()) for x in row)
        return (
            not self.field.parameters
            or (self.is_case_certain and all(map(self.field.is_constant, entries)))
            or not self.has_conditions
            or self.general is not None
        )

    def find(self, status: Status, kind: str, span: Span, evidence: Evidence = None, answer: Answer = None) -> Finding:
        self.findings.append(Finding(status, kind, span, self.exercise, self.field, evidence, answer))
        return self.findings[-1]

    def leave(self, kind: str, span: Span, reason: Refusal | str = "not-judged") -> None:
        """What looks like work and cannot be judged is listed, once for each line."""
        last = self.findings[-1] if self.findings else None
        if last and last.status == "unchecked" and last.span.page is span.page and last.span.last_line >= span.line:
            return
        self.find("unchecked", kind, span, Refusal(reason) if isinstance(reason, str) else reason)

    def start(self, route: Route) -> Route:
        self.routes.append(route)
        self.route, self.lost = route, None
        old = self.scope.subject
        is_aside = route.is_determinant and old and old.exercise is route.exercise and not old.is_determinant
        if not (route.is_derived or is_aside):
            self.scope.subject = route
            self.scope.is_subject_alone = not any(other.has_steps for other in self.own_routes)
        if self.verdicts and not (route.origin or route.is_derived or route.is_case):
            # "Now one with no solution:" spoke of what was to come.
            self.findings = [found for found in self.findings if found.status == "right" or found not in self.verdicts]
        return route

    def is_own(self, exercise: Exercise) -> bool:
        """Whether what was given there surely holds here. It does in a list whose items are the steps of one route."""
        is_preface = not exercise.span and NAMED >= self.exercise.depth > 0  # of the whole file, before a heading
        if self.exercise.lies_in(exercise) and not is_preface:
            return True
        if (
            exercise.is_section
            and self.exercise.is_section
            and self.scope.subject
            and exercise is self.scope.subject.exercise
        ):
            return True  # "The cofactors" after "The determinant"
        for route in self.routes[-RECENT:]:
            first, last = route.exercise, route.stages[-1].exercise
            is_next_item = first is not last and last.parent is self.exercise.parent and not self.exercise.is_named
            if exercise in (first, last) and (last is self.exercise or (is_next_item and last.number.isdigit())):
                return True
        return False

    def is_fresh(self, wording: Wording) -> bool:
        return wording.position - self.position <= DIGRESSION

    def is_asserted(self, wording: Wording, sources: Sequence[Exercise] = ()) -> bool:
        """Whether a false statement with this wording is the student's mistake, and not a supposition or a denial."""
        is_case = self.case is not None and (self.is_case_certain or self.case == wording.sentence)
        is_case |= self.general == wording.sentence
        is_supposed = wording.says("WOULD", "ELSEWHERE", "INSTANCE") or (wording.says("IF") and not is_case)
        is_tied = not sources or (self.is_fresh(wording) and all(map(self.is_own, sources)))
        return is_tied and not is_supposed and (self.case is None or is_case)
