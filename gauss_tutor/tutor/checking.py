"""Check a whole piece of work: each step, the answer, and what is left to do."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from gauss_tutor.engine.operations import Swap, terms
from gauss_tutor.engine.trace import Step
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.questions import check_numbers
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.work.claims import ClaimedDeterminant, ClaimedKind
from gauss_tutor.reading.work.files import Work, read_work
from gauss_tutor.tutor.conclusions import Finding, examine, trace_back
from gauss_tutor.tutor.goals import Lack, Task, task_for
from gauss_tutor.tutor.judging import judge
from gauss_tutor.tutor.verdicts import Judged

# The notes which say that a part of the work was not judged.
UNREAD = (
    "not-judged",
    "matrix-not-judged",
    "special-value",
    "label-without-matrix",
    "expansion-unchecked",
    "factors-unchecked",
)


class Review(NamedTuple):
    work: Work
    task: Task
    steps: list[Judged]
    risks: list[list[Number]]  # for each step, the polynomials that it takes to be non-zero for the first time
    findings: list[Finding]
    lack: Lack | None
    notes: list[Note]

    @property
    def last(self) -> Matrix:
        return self.steps[-1].written.matrix if self.steps else self.work.start

    @property
    def mistakes(self) -> list[int]:
        return [k for k, step in enumerate(self.steps, 1) if step.verdict == "wrong"]

    @property
    def answer(self) -> Literal["right", "wrong"] | None:
        if any(finding.is_wrong for finding in self.findings):
            return "wrong"
        return "right" if self.findings and not any(finding.flaw for finding in self.findings) else None

    @property
    def is_correct(self) -> bool:
        return not self.mistakes and self.answer != "wrong"

    @property
    def is_finished(self) -> bool:
        """To say only that a system has one solution does not finish it."""
        kinds = (ClaimedKind("unique"), ClaimedKind("infinite"))
        is_answered = any(f.flaw != "incomplete" and f.claim not in kinds for f in self.findings)
        return self.lack is None or (is_answered and self.task.name not in ("ref", "rref"))

    @property
    def is_read_in_full(self) -> bool:
        """Side calculations do not matter once the answer is known to be right."""
        codes = {remark.code for remark in self.notes} - ({"not-judged"} if self.answer == "right" else set())
        return codes.isdisjoint(UNREAD) and not any(finding.flaw for finding in self.findings)

    def next_step(self) -> Step | None:
        is_bare = self.task.name == "inverse" and self.last.height == self.last.width and not self.steps
        start = self.last.beside(self.task.field.identity(self.last.height)) if is_bare else self.last
        return next(iter(self.task.route(start)), None)

    def summary(self) -> dict[str, object]:
        return {
            "correct": self.is_correct,
            "first_mistake": next(iter(self.mistakes), None),
            "finished": self.is_finished,
            "answer": self.answer,
            "steps": [_step_summary(step) for step in self.steps],
            "task": self.task.name,
        }


def _step_summary(step: Judged) -> dict[str, object]:
    cells = [
        {"row": cell.place[0] + 1, "column": cell.place[1] + 1, "written": cell.written, "expected": cell.expected}
        for cell in step.cells
    ]
    found = {"verdict": step.verdict, "operations": step.operations, "slip": step.slip, "cells": cells}
    return found | {"line": step.written.line, "at_once": step.at_once, "unreadable_label": step.written.is_unreadable}


def check(source: Source, task_name: str | None, options: Options) -> Review:
    work = read_work(source, task_name, options)
    try:
        check_numbers(work.task, options._replace(modulus=work.problem.field.modulus))
        found = review(work)
        if not (work.has_margins and any(_flagged(found))):
            return found
        # Some write an operation beside the matrix before it, and some beside the one after it.
        return min(found, review(read_work(source, task_name, options, looks_ahead=True)), key=_flagged)
    except Refusal as refusal:
        raise refusal.at(Place(source.name)) from None


def _flagged(found: Review) -> tuple[int, int]:
    return sum(step.verdict != "right" for step in found.steps), sum(len(step.cells) for step in found.steps)


def review(work: Work) -> Review:
    task, notes = task_for(work.task, work.start, work.problem.field), list(work.notes)
    steps: list[Judged] = []
    for written in work.steps:
        before = steps[-1].written.matrix if steps else work.start
        steps.append(judge(before, written, task))
        if written.matrix.width < before.width and steps[-1].expanded is None:
            notes.append(note("expansion-unchecked", line=written.line))
            break  # what follows are further minors, and not steps from this one
    findings = [examine(claim, work.problem.matrix, task.field) for claim in work.claims]
    findings = [trace_back(found, steps, task.field) if found.is_wrong and steps else found for found in findings]
    if task.field.parameters and any(not isinstance(claim, ClaimedDeterminant) for claim in work.claims):
        notes.append(note("general-case"))
    lack = task.lack(steps[-1].written.matrix if steps else work.start)
    return Review(work, task, steps, list(new_risks(steps, task.field)), findings, lack, notes)


def new_risks(steps: Sequence[Judged], field: Field) -> Iterator[list[Number]]:
    known: list[Number] = []
    for step in steps:
        fresh: list[Number] = []
        for polynomial in _risks(step, field):
            fresh += [polynomial] * (polynomial not in known + fresh)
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
