"""Results as JSON. Keys may be added, and are never removed or changed."""

import json
from collections.abc import Mapping

from gauss_tutor.engine.operations import Operation
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix
from gauss_tutor.problem import Problem
from gauss_tutor.questions import Case, Report

SCHEMA = 1


def encode(value: object, field: Field) -> object:
    """A value as JSON data. Counts and positions stay `int`, and a number of the field becomes its text."""
    match value:
        case None | bool() | int() | str():
            return value
        case Matrix():
            return [[field.text(x) for x in row] for row in value.rows]
        case Operation():
            return _operation(value, field)
        case Trace():
            steps = [{"operation": step.operation, "matrix": step.matrix} for step in value.steps]
            return encode({"start": value.start, "bar": value.start.bar, "steps": steps}, field)
        case Mapping():
            return {key: encode(item, field) for key, item in value.items()}
        case list() | tuple():
            return [encode(item, field) for item in value]
    return field.text(value)


def _operation(operation: Operation, field: Field) -> dict[str, object]:
    found: dict[str, object] = {"kind": type(operation).__name__.lower(), "axis": operation.axis}
    for name, value in vars(operation).items():
        if name != "axis":
            found[name] = value + 1 if name in ("target", "source") else field.text(value)
    return found


def problem_document(problem: Problem) -> dict[str, object]:
    matrix, unknowns = problem.matrix, list(problem.unknowns) or None
    found = {"matrix": encode(matrix, problem.field), "bar": matrix.bar, "unknowns": unknowns, "form": problem.form}
    return found | ({"title": problem.title} if problem.title else {})


def envelope(command: str, field: Field, body: Mapping[str, object]) -> dict[str, object]:
    return {"schema": SCHEMA, "command": command, "field": field.name, **body}


def _worked(case: Case) -> dict[str, object]:
    return {"traces": encode(case.outcome.traces, case.field), "result": encode(case.outcome.summary(), case.field)}


def _conditions(case: Case) -> dict[str, object]:
    zero, nonzero = case.field.conditions()
    return {"zero": encode(zero, case.field), "nonzero": encode(nonzero, case.field)}


def report_document(report: Report) -> dict[str, object]:
    first, *others = [problem_document(problem) for problem in report.problems] or [{}]
    body: dict[str, object] = {"input": first | ({"second": others[0]} if others else {})}
    if not report.field.parameters:
        exact = {"exact": _worked(report.exact)["result"]} if report.exact else {}
        return envelope(report.command.name, report.cases[0].field, body | _worked(report.cases[0]) | exact)
    field = report.field
    body["parameters"] = list(field.parameters)
    body["excluded"] = encode(field.conditions()[1], field)
    body["cases"] = [_conditions(case) | _worked(case) for case in report.cases]
    return envelope(report.command.name, field, body)


def result_document(report: Report) -> dict[str, object]:
    """The `result`, or with parameters that of each case, with no working."""
    results = [{"result": encode(case.outcome.summary(), case.field)} for case in report.cases]
    if not report.field.parameters:
        return results[0]
    cases = [_conditions(case) | result for case, result in zip(report.cases, results)]
    return {"parameters": list(report.field.parameters), "cases": cases}


def dumps(document: Mapping[str, object]) -> str:
    """One line of ASCII, which any console can print and no terminal obeys."""
    return json.dumps(document) + "\n"
