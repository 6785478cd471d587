"""The steps of a route, under the reading of its labels that fits best."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.engine.operations import Swap, terms
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.operations.labels import Label
from gauss_tutor.reading.operations.moves import meanings
from gauss_tutor.tutor.routes import Route, Stage
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.steps.judge import judge
from gauss_tutor.tutor.steps.slips import Cell, is_cut
from gauss_tutor.tutor.steps.unlabelled import as_jump
from gauss_tutor.tutor.steps.verdict import Judged
from gauss_tutor.tutor.steps.written import Written
from gauss_tutor.tutor.values import ROUGH, size_of


class Habit(NamedTuple):
    """How a student writes labels."""

    looks_ahead: bool = False  # a margin says what will be done to its matrix, and not what has been done
    first: int = 1  # the number of the top row
    is_late: bool = False  # a label comes after the matrix that it has made


def judge_steps(route: Route, start: Matrix, rules: Rules, evaluator: Evaluator) -> list[Judged]:
    """A rare habit has to make all of several steps right."""
    usual, *others = _habits(route, start.height)
    best = _judged(route, start, rules, evaluator, usual)
    for habit in others if any(flagged(best)) else ():
        steps = _judged(route, start, rules, evaluator, habit)
        is_common = habit == usual._replace(looks_ahead=True)
        if flagged(steps) < flagged(best) and (is_common or (len(steps) > 1 and not flagged(steps)[0])):
            best = steps
    return best


def _habits(route: Route, height: int) -> list[Habit]:
    """The likeliest first."""
    stages = route.stages
    labels = [label for stage in stages for label in (*stage.labels, *stage.margins)]
    names = (name for label in labels for found in label.instructions or () for name in (*found.lines, found.target))
    numbers = {int(name[1:]) for name in names if name}
    habits = [Habit(first=0 if 0 in numbers else 1)]
    if any(stage.margins for stage in stages):
        habits.append(habits[0]._replace(looks_ahead=True))
    if numbers and 0 < min(numbers) <= max(numbers) < height and not any(label.text[:1] == "I" for label in labels):
        habits += [habit._replace(first=0) for habit in habits]
    if len(stages) > 2 and not stages[1].labels and stages[2].labels:
        habits.append(habits[0]._replace(is_late=True))
    return habits


def flagged(steps: Sequence[Judged]) -> tuple[int, int]:
    return sum(step.verdict != "right" for step in steps), sum(len(step.cells) for step in steps)


def _judged(route: Route, start: Matrix, rules: Rules, evaluator: Evaluator, habit: Habit) -> list[Judged]:
    steps: list[Judged] = []
    is_rounded = False
    for (earlier, stage), labels in zip(pairwise(route.stages), _labels(route.stages, habit)):
        before = steps[-1].written.matrix if steps else start
        written = _written(stage, start.with_rows(stage.matrix.rows), before, labels, evaluator, habit)
        step = judge(before, written._replace(is_copy=earlier.is_equations != stage.is_equations), rules)
        if written.moves and step.verdict != "right" and not all(label.is_certain for label in labels):
            step = _with_partial_label(step, rules)
        if rules.task.is_system and _reorders_unknowns(step):
            step = step._replace(verdict="right", fault=None)
        if step.verdict != "right" and (stage.decimals or is_rounded):
            rounded = _as_rounded(step, stage, rules.field, is_rounded)
            if not (rounded or written.moves) and written.matrix.height == before.height:
                rounded = _as_rounded(as_jump(before, written, rules), stage, rules.field, is_rounded)
            step, is_rounded = rounded or step, is_rounded or bool(rounded)
        steps.append(step)
    return steps


def _reorders_unknowns(step: Judged) -> bool:
    """Two columns of coefficients may be exchanged, if the step says so."""
    on_columns = [operation for operation in step.operations if operation.axis == "column"]
    are_swaps = all(isinstance(op, Swap) and max(op.target, op.source) < (step.before.bar or 0) for op in on_columns)
    return step.fault == "column" and not step.cells and bool(step.written.moves) and are_swaps


def _labels(stages: Sequence[Stage], habit: Habit) -> Iterator[list[Label]]:
    """A margin says what has been done, unless it looks ahead. One beside the problem itself must."""
    margins = [[label for label in stage.margins if not label.is_idle] for stage in stages]
    looks_ahead = habit.looks_ahead or bool(margins[0])
    for k in range(1, len(stages)):
        at = k + habit.is_late
        between = [label for stage in stages[at : at + 1] for label in stage.labels if not label.is_idle]
        if margins[k] and not looks_ahead and not any(label.is_certain for label in between):
            between = []  # the sentence before the matrix says what its margin says again
        before, margins[k - 1] = margins[k - 1], []
        after = [] if looks_ahead or (between and k + 1 < len(stages)) else margins[k]
        margins[k] = [] if after else margins[k]
        yield [*before, *between, *after]


def _written(
    stage: Stage, matrix: Matrix, before: Matrix, labels: Sequence[Label], evaluator: Evaluator, habit: Habit
) -> Written:
    text = "; ".join(label.text for label in labels) if all(label.text and label.is_certain for label in labels) else ""
    step = Written(matrix, (), text, False, stage.span.line, stage.decimals)
    instructions = [found for label in labels for found in label.instructions or ()]
    is_unread = any(label.instructions is None for label in labels)
    if len(instructions) > limits.STATEMENTS or (
        is_unread and (not instructions or all(label.is_certain for label in labels))
    ):
        return step._replace(
            is_unreadable=True,
            label=text or "; ".join(label.text for label in labels if not label.instructions and len(label.text) < 40),
        )
    try:
        return step._replace(moves=meanings(instructions, before, evaluator, habit.first))
    except (Refusal, ZeroDivisionError):
        return step._replace(is_unreadable=True)


def _with_partial_label(stated: Judged, rules: Rules) -> Judged:
    """A sentence may tell only a part of what was done."""
    inferred = judge(stated.before, stated.written._replace(moves=(), label=""), rules)
    is_one_slip = len(stated.cells) == 1 and not stated.fault
    if inferred.verdict == "right":
        tells_all = stated.verdict == "mislabelled" and len(stated.operations) == len(inferred.operations)
        if inferred.operations and (is_one_slip or tells_all):
            return stated._replace(verdict="mislabelled", instead=inferred.operations, gain=inferred.gain)
        return inferred
    is_nearer = 0 < len(inferred.cells) < len(stated.cells)
    return stated if is_one_slip or (inferred.verdict == "wrong" and not stated.fault and not is_nearer) else inferred


def _as_rounded(step: Judged, stage: Stage, field: Field, was_rounded: bool) -> Judged | None:
    """Who writes decimals and no fractions rounds on purpose. After that, small errors are carried along."""
    matrix = step.written.matrix
    has_fractions = any(
        not field.is_whole(x) and (i, j) not in stage.decimals
        for i, row in enumerate(matrix.rows)
        for j, x in enumerate(row)
    )
    if not step.cells or step.fault or has_fractions:
        return None
    others = [cell for cell in step.cells if not is_cut(cell, stage.decimals.get(cell.place), field)]
    # Without labels, the other entries of the same step may have been found from one that was cut.
    is_carried = was_rounded or (len(others) < len(step.cells) and not step.written.moves)
    is_right = all(is_carried and _is_near(cell, stage.decimals.get(cell.place), field) for cell in others)
    return step._replace(verdict="right", cells=(), instead=()) if is_right else None


def _is_near(cell: Cell, places: int | None, field: Field) -> bool:
    """Whether the error is small beside the terms, or no more than their last digits can bring in."""
    error, terms = field.real(cell.written - cell.expected), [term for line in cell.history for term in line]
    scale = size_of((cell.expected, *(c * x for c, x in terms)), field)
    carried = size_of((c for c, _ in terms), field) / 10**places if terms and places and places > 1 else 0
    return error is not None and abs(error) <= max(ROUGH / 10 * scale, min(carried, ROUGH * scale))


def new_risks(steps: Sequence[Judged], field: Field) -> Iterator[list[Number]]:
    known: list[Number] = []
    for step in steps:
        fresh: list[Number] = []
        for polynomial in _risks(step, field):
            if polynomial not in known + fresh:
                fresh.append(polynomial)
        known += fresh
        yield fresh


def _risks(step: Judged, field: Field) -> Iterator[Number]:
    if not field.parameters or step.verdict not in ("right", "mislabelled"):
        return
    from gauss_tutor.fields.generic import Generic

    assert isinstance(field, Generic)
    for operation in step.done:
        for factor, line in () if isinstance(operation, Swap) else terms(operation, field):
            yield from field.risks(factor, line == operation.target and not step.at_once)
    if step.at_once and step.gain is not None:
        yield from field.risks(step.gain, True)
