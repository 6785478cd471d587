"""A practice session: the student chooses the operations, and the arithmetic is done for them."""

from collections.abc import Sequence
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.command import Task
from gauss_tutor.engine.effort import effort
from gauss_tutor.engine.operations import Add, Combine, Operation
from gauss_tutor.engine.recorder import Recorder
from gauss_tutor.engine.trace import Step
from gauss_tutor.matrix import Matrix, Number, Position, is_echelon, lead
from gauss_tutor.messages import Refusal
from gauss_tutor.problem import Problem
from gauss_tutor.reading.typed import read_operations, read_row
from gauss_tutor.tutor.desk import Brief
from gauss_tutor.tutor.judges.steps import new_risks
from gauss_tutor.tutor.practice.transcript import transcript
from gauss_tutor.tutor.reviews import Review
from gauss_tutor.tutor.steps.judge import compared
from gauss_tutor.tutor.steps.slips import Cell
from gauss_tutor.tutor.steps.stated import Calculation, Effect, history, readings
from gauss_tutor.tutor.steps.verdict import Judged
from gauss_tutor.tutor.steps.written import Written


class Tally(NamedTuple):
    operations: int
    effort: int


class Question(NamedTuple):
    """What was asked, where that had to be turned into an elimination."""

    task: Task
    problems: Sequence[Problem]


class Session:
    def __init__(self, review: Review, brief: Brief, start: Matrix, steps: Sequence[Judged] = ()) -> None:
        self.problem, self.rules, self.task, self.start = review.problem, review.rules, review.task, start
        self.brief = brief._replace(asked=self.task)
        self.answers: list[str] = []  # the parts of the answer that were given rightly
        self.evaluator, self.taken = review.evaluator, review.exercise.taken
        self.steps = list(steps)
        self.question: Question | None = None
        self.hints = 0  # given for the current matrix
        self._plan: tuple[Step, ...] = ()

    @property
    def matrix(self) -> Matrix:
        return self.steps[-1].written.matrix if self.steps else self.start

    @property
    def is_finished(self) -> bool:
        return self.rules.lack(self.matrix) is None

    def plan(self) -> tuple[Step, ...]:
        """The friendly route from here. A student who follows it stays on it, and so is never sent in a circle."""
        ahead = [k for k, step in enumerate(self._plan) if step.before == self.matrix]
        self._plan = self._plan[ahead[-1] :] if ahead else self.rules.route(self.matrix)
        return self._plan

    def consider(self, text: str) -> Effect:
        """What a typed line would do. Where it names no target, the likeliest one is meant."""
        moves = [found[:1] for found in read_operations(text, self.matrix, self.evaluator, self.taken)]
        effects = list(readings(moves, self.matrix, None, self.rules.field))
        effect = next((found for found in effects if not found.fault), effects[0]).within(self.rules.axes)
        if effect.fault in ("row", "column"):
            return effect
        if len(self.steps) >= limits.STEPS:
            raise Refusal("too-many-steps", most=limits.STEPS)
        for x in (x for row in effect.matrix.rows for x in row) if effect.matrix else ():
            self.rules.field.limit(x)
            if len(self.rules.field.text(x)) > limits.ENTRY_CHARACTERS // 2:
                raise Refusal("entries-too-long", most=limits.ENTRY_CHARACTERS // 2)
        return effect

    @property
    def operations(self) -> list[Operation]:
        return [operation for step in self.steps for operation in _done(step)]

    def is_restricted(self, effect: Effect) -> bool:
        """Whether a legal step would keep the answer from being read off."""
        limit = self.task.restriction
        return bool(
            limit and not limit.allows([*self.operations, *effect.operations], self.start.height, self.rules.field)
        )

    def rows_to_work_out(self, effect: Effect) -> list[int]:
        """The rows that the step calculates, and does not only move."""
        height, width = self.matrix.height, self.matrix.width
        places = ((i, j) for i in range(height) for j in range(width))
        return sorted({place[0] for place in places if history(effect, self.matrix, place, self.rules.field)})

    def calculations(self, effect: Effect, i: int) -> list[Sequence[Calculation]]:
        """The calculations that give each entry of a new row."""
        return [history(effect, self.matrix, (i, j), self.rules.field) for j in range(self.matrix.width)]

    def slips_in_row(self, effect: Effect, i: int, text: str) -> Sequence[Cell]:
        assert effect.matrix
        row, decimals = read_row(text, self.matrix.width, self.evaluator, self.taken)
        rows = effect.matrix.rows
        typed = effect.matrix.with_rows((*rows[:i], row, *rows[i + 1 :]))
        written = Written(typed, decimals={(i, j): places for j, places in decimals.items()})
        return compared(Judged("wrong", self.matrix, written), effect, self.rules).cells

    def apply(self, effect: Effect) -> None:
        assert effect.matrix
        step = Judged("right", self.matrix, Written(effect.matrix), effect.operations, gain=effect.gain)
        self.steps.append(step._replace(at_once=bool(effect.at_once)))
        self.hints = 0

    def undo(self) -> bool:
        self.hints = 0
        return bool(self.steps and self.steps.pop())

    def risks(self) -> list[Number]:
        """What the last step takes to be non-zero."""
        return list(new_risks(self.steps, self.rules.field))[-1]

    def setback(self) -> Position | None:
        """An entry that the last step spoilt, after it had been cleared or put in its place."""
        step = self.steps[-1]
        before, after, goal = step.before, step.written.matrix, self.task.goal(step.before)
        is_planned = any((planned.before, planned.matrix) == (before, after) for planned in self._plan)
        if is_planned or self.is_finished or any(operation.axis == "column" for operation in step.operations):
            return None
        old, new = ([_lead(row, goal.columns) for row in matrix.rows] for matrix in (before, after))
        if sum(new) < sum(old) or (is_echelon(before.left.rows) and not is_echelon(after.left.rows)):
            return next(((i, j) for i, j in enumerate(new) if j < old[i] and i), None)
        cleared = [j for j in old if j in goal.columns and sum(map(bool, before.columns[j])) == 1 and goal.reduced]
        spoilt = [j for j in cleared if sum(map(bool, after.columns[j])) > 1]
        return next(((i, j) for j in spoilt for i in range(after.height) if after[i, j] and not before[i, j]), None)

    def other_sign(self) -> tuple[Operation, Position] | None:
        """The operation that would have cleared an entry, if the last one differs from it only in its sign."""
        step = self.steps[-1]
        if any(planned.matrix == step.written.matrix for planned in self._plan):
            return None
        for operation in (
            found for found in step.operations if isinstance(found, Add | Combine) and found.axis == "row"
        ):
            other, i = operation.changed(factor=-operation.factor), operation.target
            j = lead(step.before.rows[operation.source], self.task.goal(step.before).columns)
            cleared = [k for k, x in enumerate(step.written.matrix.rows[i]) if not x and step.before[i, k]]
            if j is not None and step.written.matrix[i, j] and not other.apply(step.before)[i, j] and not cleared:
                return other, (i, j)
        return None

    def gain(self) -> Number | None:
        """What the determinant has been multiplied by, if every step tells."""
        total = self.rules.field.one
        for step in self.steps:
            if step.gain is None:
                return None
            total = total * step.gain
        return total

    def tallies(self) -> tuple[Tally, Tally]:
        """The student's route, and the friendly one."""
        own: list[Step] = []
        for step in self.steps:
            recorder = Recorder(step.before, self.rules.field)
            own += [recorder.apply(operation) for operation in _done(step)]
        friendly = self.rules.route(self.start)
        return Tally(len(own), effort(own, self.rules.field)), Tally(len(friendly), effort(friendly, self.rules.field))

    def as_text(self) -> str:
        steps = [(_done(step), step.written.matrix) for step in self.steps]
        return transcript(self.task.name, self.start, self.problem.unknowns, steps, self.rules.field)


def _done(step: Judged) -> tuple[Operation, ...]:
    return () if step.verdict == "unverified" else step.done


def _lead(row: Sequence[Number], columns: Sequence[int]) -> int:
    found = lead(row, columns)
    return len(columns) if found is None else found
