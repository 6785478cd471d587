"""What a conclusion claims, with numbers of the field."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from gauss_tutor.matrix import Matrix, Number, Vector
from gauss_tutor.reading.evaluation import Evaluator, Linear
from gauss_tutor.reading.expression import Entry, names_in, parse
from gauss_tutor.reading.names import natural_order
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.text import Span, normalise
from gauss_tutor.reading.work.answers import Verdict, entries_of

_ALPHABETS = ("xyzwuv", "xyztuv", "xyzuvw", "xyzvw", "xyzst", "abcdefgh", "uvw", "pqrs", "rstu", "αβγδ")


class ClaimedDeterminant(NamedTuple):
    value: Number


class ClaimedRank(NamedTuple):
    value: int


class ClaimedInverse(NamedTuple):
    matrix: Matrix


class ClaimedKind(NamedTuple):
    kind: Verdict


class ClaimedSolution(NamedTuple):
    """`point` plus any combination of `directions`. Of the unknowns in `missing` nothing is said."""

    point: Vector
    directions: tuple[Vector, ...]
    weights: tuple[str, ...]  # the student's letter for each direction
    missing: tuple[int, ...] = ()


Claim: TypeAlias = ClaimedDeterminant | ClaimedRank | ClaimedInverse | ClaimedKind | ClaimedSolution


def name_unknowns(bound: Sequence[str], others: Collection[str], count: int) -> tuple[str, ...] | None:
    """The names that a student gave to the columns, from those that were solved for and the other letters."""
    stems, indices = zip(*map(natural_order, bound))
    if len(set(stems)) == 1 and min(indices) >= 0:
        first = int(f"{stems[0]}0" not in {*bound, *others})
        return tuple(f"{stems[0]}{k + first}" for k in range(count)) if max(indices) < count + first else None
    alphabets = ("wxyz",) * (list(bound[:2]) == ["w", "x"]) + _ALPHABETS
    fitting = [tuple(letters[:count]) for letters in alphabets if len(letters) >= count]
    fitting = [letters for letters in fitting if set(letters) >= set(bound)]
    if fitting:
        return max(fitting, key=lambda letters: len(set(letters) & set(others)))
    return tuple(sorted(set(bound), key=natural_order)) if len(set(bound)) == count else None


def coordinates(formula: Span, count: int, declared: Collection[str]) -> list[Entry]:
    """Each coordinate of `(1, 0) + t(2, 1)` is that formula with the vectors cut to one entry."""
    vectors = list(_vectors(formula))
    for _, entries in vectors:
        if len(entries) != count:
            raise formula.refusal("answer-size", count=len(entries), expected=count)
    if not vectors:
        raise formula.refusal("unreadable-answer")
    found: list[Entry] = []
    for j in range(count):
        text = formula.text
        for span, entries in reversed(vectors):
            text = f"{text[: span.start - formula.start]}({entries[j].text}){text[span.end - formula.start :]}"
        found.append(Entry(parse(normalise(Source(_spanned(text))).strip(), declared), formula))
    return found


def _vectors(formula: Span) -> Iterator[tuple[Span, list[Span]]]:
    opened: list[int] = []
    for found in re.finditer(r"[(\[]|[)\]]", formula.text):
        if found[0] in "([":
            opened.append(found.start())
        elif opened:
            span = formula.part(opened.pop(), found.end())
            entries = entries_of(span.part(1, -1))
            if len(entries) > 1 and not any(any(_vectors(entry)) for entry in entries):
                yield span, entries


def _spanned(text: str) -> str:
    """Write span{u, v} and ⟨u, v⟩ as λ1·u + λ2·v."""
    found = re.search(r"(?i:span|lin)\s*[{(<](.*)[})>]\s*$|(?<=\+)\s*[{<](.*)[}>]\s*$", text)
    if not found:
        return text.strip("{ }") if text.startswith("{") else text
    body = normalise(Source(found[1] or found[2] or ""))
    return text[: found.start()] + " + ".join(f"λ{k}*({part.text})" for k, part in enumerate(body.split("[,;]"), 1))


def solution_of(
    values: dict[str, Entry], free: Collection[str], unknowns: Sequence[str], evaluator: Evaluator
) -> Claim:
    """A letter that is neither a parameter nor an unknown with a value stands for any number."""
    field = evaluator.field
    letters = {node.name for entry in values.values() for node in names_in(entry.tree)}
    letters = (letters - {*evaluator.letters, *evaluator.imaginary, *evaluator.values}) | set(unknowns)
    forms = {name: evaluator.linear(entry, letters) for name, entry in values.items()}
    forms = {name: form for name, form in forms.items() if form != {name: field.one}}  # z = z says that z is free
    for name, form in forms.items():
        if form.get(name):
            raise values[name].span.refusal("unreadable-answer")
        for other in forms:
            forms[other] = _substituted(forms[other], name, forms[name])
    used = {letter for form in forms.values() for letter in form}
    rows = [forms.get(name, {name: field.one}) for name in unknowns]
    missing = tuple(j for j, name in enumerate(unknowns) if name not in {*values, *used, *free})
    weights = sorted({letter for row in rows for letter in row if letter}, key=natural_order)
    directions = {weight: tuple(row.get(weight, field.zero) for row in rows) for weight in weights}
    point = tuple(row.get(None, field.zero) for row in rows)
    return ClaimedSolution(point, tuple(directions.values()), tuple(directions), missing)


def _substituted(form: Linear, name: str, value: Linear) -> Linear:
    if name not in form:
        return form
    result = {key: x for key, x in form.items() if key != name}
    for key, x in value.items():
        result[key] = result[key] + form[name] * x if key in result else form[name] * x
    return result
