"""The problem in a JSON object: one that `--format json` wrote, or a plain {"A": …, "b": …}."""

import json
from typing import Any, NamedTuple

from gauss_tutor.messages import Place, Refusal
from gauss_tutor.problem import Need
from gauss_tutor.reading.source import Source


class Stored(NamedTuple):
    text: str  # the matrix, spelt so that the usual stages read it
    bar: int | None
    unknowns: tuple[str, ...]
    form: str
    field: str
    command: str = ""  # that wrote it
    has_second: bool = False


def stored_problem(source: Source) -> Stored:
    try:
        document = json.loads(source.text.lstrip("\ufeff"), parse_float=str, parse_int=str)
        problem = document.get("input", document)
        stored = _stored(problem, str(document.get("field", "")))
        return stored._replace(command=str(document.get("command", "")), has_second="second" in problem)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise Refusal("json", Place(source.name)) from None


def refuse_other_problem(stored: Stored, need: Need, place: Place) -> None:
    """A document holds a matrix, and not always what was asked about it."""
    is_unbarred = stored.bar is None
    is_formula = stored.command == "calc" or (stored.command == "solve" and is_unbarred) or need == "expression"
    if is_formula or (stored.command == "map" and stored.has_second):
        raise Refusal("json-incomplete", place)
    if stored.command == "least-squares" and is_unbarred and need == "system":
        raise Refusal("json-points", place)
    if stored.form == "images" and (need != "map" or is_unbarred):
        raise Refusal("images-not-here", place)


def _stored(problem: dict[str, Any], field: str) -> Stored:
    rows = _lists(problem["matrix" if "matrix" in problem else "A"])
    bar = None if problem.get("bar") is None else int(problem["bar"])
    if "b" in problem:
        bar, sides = len(rows[0]), _lists([x if isinstance(x, list) else [x] for x in problem["b"]])
        rows = [row + side for row, side in zip(rows, sides, strict=True)]
    unknowns = tuple(problem.get("unknowns") or ())
    if not all(name.isidentifier() for name in unknowns):
        raise ValueError
    text = "[" + ",\n".join("[" + " & ".join(row) + "]" for row in rows) + "]"
    return Stored(text, bar, unknowns, str(problem.get("form")), field)


def _lists(rows: list[Any]) -> list[list[str]]:
    if not all(isinstance(row, list) and all(row) for row in rows):
        raise TypeError
    return rows
