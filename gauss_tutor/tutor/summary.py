"""What `check` found, as the data of its JSON."""

from collections.abc import Callable

from gauss_tutor.fields import Field
from gauss_tutor.tutor.checking import Checked, Work
from gauss_tutor.tutor.claims import ClaimedDeterminant, ClaimedInverse, ClaimedRank
from gauss_tutor.tutor.findings import Finding, Mismatch, OfAnswer, OfStep
from gauss_tutor.tutor.values import letters_of, matrix_of

Encode = Callable[[object, Field], object]  # each exercise has its own field


def summary(checked: Checked, encode: Encode) -> dict[str, object]:
    whole, works = checked.whole, checked.exercises
    mistakes = (k for k, found in enumerate(whole.steps, 1) if found.step.verdict == "wrong")
    task = next(filter(None, (work.question or (work.main.task if work.main else None) for work in works)), None)
    return {
        "correct": whole.is_correct,
        "first_mistake": next(mistakes, None),
        "finished": all(work.is_finished for work in works),
        "answer": whole.answer,
        "steps": [encode(_step(found), found.rules.field) for found in whole.steps],
        "task": task.name if task else None,
        "complete": whole.is_complete,
        "exercises": [_exercise(work) for work in works],
        "findings": [
            encode(_finding(found, k), found.field) for k, work in enumerate(works, 1) for found in work.findings
        ],
    }


def _step(found: OfStep) -> dict[str, object]:
    step = found.step
    cells = [
        {"row": cell.place[0] + 1, "column": cell.place[1] + 1, "written": cell.written, "expected": cell.expected}
        for cell in step.cells
    ]
    verdict = {"verdict": step.verdict, "operations": step.operations, "slip": step.slip, "cells": cells}
    return verdict | {
        "line": step.written.line,
        "at_once": step.at_once,
        "unreadable_label": step.written.is_unreadable,
    }


def _exercise(work: Work) -> dict[str, object]:
    assert work.exercise
    spans = [
        work.exercise.span,
        *(found.route.stages[0].span for found in work.reviews),
        *(found.span for found in work.findings),
    ]
    return {
        "label": work.exercise.label,
        "line": next((span.line for span in spans if span), 1),
        "task": work.goal.name if work.goal else None,
        "correct": work.is_correct,
        "complete": work.is_complete,
        "answer": work.answer,
    }


def _finding(found: Finding, position: int) -> dict[str, object]:
    span = found.span
    data: dict[str, object] = {"exercise": position, "status": found.status, "kind": found.kind}
    data |= {"file": span.page.name, "line": span.line, "last_line": span.last_line}
    if span.page.cell:
        data["cell"] = span.page.cell
    if found.status == "wrong" and (values := _values(found)):
        data["written"], data["expected"] = values
    return data


def _values(found: Finding) -> tuple[object, object] | None:
    """What was written, and what should have been."""
    evidence = found.evidence
    if isinstance(evidence, OfStep) and evidence.step.cells:
        return evidence.step.cells[0].written, evidence.step.cells[0].expected
    if isinstance(evidence, Mismatch) and evidence.cells and not letters_of(evidence.left) + letters_of(evidence.right):
        return matrix_of(evidence.right, found.field)[evidence.cells[0]], matrix_of(evidence.left, found.field)[
            evidence.cells[0]
        ]
    if isinstance(evidence, OfAnswer):
        claim, true = evidence.conclusion.claim, evidence.conclusion.true
        if isinstance(claim, ClaimedRank):
            return str(claim.value), str(true)
        if isinstance(claim, ClaimedDeterminant | ClaimedInverse):
            return claim[0], true
    return None
