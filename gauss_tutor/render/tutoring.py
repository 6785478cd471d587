"""The JSON of `check` and of `generate`."""

from collections.abc import Sequence

from gauss_tutor.lesson.messages import note_text
from gauss_tutor.render.json import encode, envelope, problem_document, result_document
from gauss_tutor.tutor.checking import Checked
from gauss_tutor.tutor.making.requests import Request
from gauss_tutor.tutor.making.variants import Variant
from gauss_tutor.tutor.summary import summary


def check_document(checked: Checked) -> dict[str, object]:
    """The JSON of `check`. Its `input` and its `field` are those of the first exercise."""
    main = next(filter(None, (work.main for work in checked.exercises)), None)
    body: dict[str, object] = {
        "file": checked.name,
        "input": problem_document(main.problem) if main else None,
        "traces": [],
    }
    notes = [note_text(note) for note in checked.notes]
    findings, reviews = checked.whole.findings, checked.whole.reviews
    field = findings[0].field if findings and not main else (main or reviews[0]).rules.field
    return envelope("check", field, {**body, "result": summary(checked, encode), "notes": notes})


def batch_document(request: Request, batch: Sequence[Variant]) -> dict[str, object]:
    asked = {"task": request.task.name, "size": request.size, "rank": request.rank, "solutions": request.solutions}
    body = {
        "seed": request.seed,
        "input": asked | {"level": request.level, "count": request.number},
        "traces": [],
        "result": {"exercises": [_variant(variant) for variant in batch]},
    }
    return envelope("generate", batch[0].report.field, body)


def _variant(variant: Variant) -> dict[str, object]:
    report = variant.report
    first, *others = (problem.matrix for problem in report.problems)
    found: dict[str, object] = {"task": report.command.name, "matrix": encode(first, report.field), "bar": first.bar}
    if others:
        found["second"] = encode(others[0], report.field)
    if report.problems[0].sides:
        from gauss_tutor.expressions import givens

        found["matrices"] = encode(
            {given.name: given.matrix for given in givens(*report.problems[0].sides)}, report.field
        )
    return found | result_document(report) | {"effort": variant.effort}
