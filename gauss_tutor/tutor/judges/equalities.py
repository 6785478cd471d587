"""Each link of a chain of equalities is judged from its own left side, so that one slip is reported once."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from gauss_tutor.fields import Field
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.syntax.trees import Call, Entry, Tree, tables_in
from gauss_tutor.reading.work.exercises import Exercise
from gauss_tutor.tutor.findings import BadBasis, Evidence, Mismatch, Status
from gauss_tutor.tutor.judges.explanations import slip_in
from gauss_tutor.tutor.judges.subspaces import flaw_in
from gauss_tutor.tutor.scope import Scope
from gauss_tutor.tutor.valuation import READINGS, Reading
from gauss_tutor.tutor.values import (
    ROUGH,
    Array,
    Family,
    Form,
    Value,
    alike,
    directions_of,
    letters_of,
    lies_in,
    minus,
    part,
    rank,
    unjudged,
)


class Sides(NamedTuple):
    """With no `status`, the sides differ by something with free letters: it is an equation, and no identity."""

    status: Status | None
    left: Value
    right: Value
    evidence: Evidence = None
    follows: bool = False  # only from what the student found before
    is_guess: bool = False
    sources: tuple[Exercise, ...] = ()


def compare(scope: Scope, left: Entry, right: Entry, sign: str) -> Sides:
    """Under the first reading in which it holds. Refuses what no reading can work out."""
    found: list[Sides] = []
    refusal = unjudged()
    for reading in _readings(scope):
        try:
            first, second = _sides(reading, left.tree, right.tree, sign)
            status, evidence = _status(first, second, sign, places_in(left, right), scope.field)
        except Refusal as error:
            refusal = error
        except ZeroDivisionError:
            refusal = Refusal("zero-denominator")
        else:
            if isinstance(evidence, Mismatch):
                evidence = evidence._replace(written=(left.tree, right.tree))
                evidence = evidence._replace(slip=slip_in(evidence, reading)) if status == "wrong" else evidence
            found.append(
                Sides(status, first, second, evidence, reading.believes, reading.is_guess, tuple(reading.sources))
            )
            if status == "right":
                return found[-1]
    if not found:
        raise refusal
    best = min(
        found,
        key=lambda comparison: (
            comparison.status != "doubtful",
            comparison.status != found[0].status,
            _misses(comparison),
        ),
    )
    return best._replace(is_guess=best.is_guess and _misses(best) > 1 / 4)


def _sides(reading: Reading, left: Tree, right: Tree, sign: str) -> tuple[Value, Value]:
    """⟨u, v⟩ is an inner product where it is said to be a number, or another one of the same value."""
    first = reading.value(left)
    is_set = isinstance(first, Array) and first.is_set and sign == "="
    second = reading.space(right) if is_set else reading.value(right)
    pairs = ((first, left), (second, right))
    numbers = [reading.number(tree) if _may_be_pair(x, tree) else x for x, tree in pairs]
    is_number = all(isinstance(x, dict) and not any(x) for x in numbers)
    is_meant = isinstance(first, dict) or isinstance(second, dict) or numbers[0] == numbers[1]
    return (numbers[0], numbers[1]) if is_number and is_meant else (first, second)


def _may_be_pair(value: Value, tree: Tree) -> bool:
    return isinstance(value, Family) or (isinstance(tree, Call) and tree.function == "span")


def _misses(found: Sides) -> float:
    """The share of the entries that differ. If it is small, the guess at a name was right."""
    evidence = found.evidence
    return len(evidence.cells) / len(evidence.left.forms) if isinstance(evidence, Mismatch) else 1


def _readings(scope: Scope) -> Iterator[Reading]:
    for believes in (False, True):
        for index in range(READINGS):
            yield (reading := Reading(scope, index, believes))
            if not reading.has_choices:
                break
        if not reading.sources and not scope.beliefs:
            return


def places_in(*entries: Entry) -> int | None:
    """The fewest places of a decimal in them."""
    inner = [entry for outer in entries for table in tables_in(outer.tree) for entry in table.entries]
    return min((entry.places for entry in (*entries, *inner) if entry.places is not None), default=None)


def _status(left: Value, right: Value, sign: str, places: int | None, field: Field) -> tuple[Status | None, Evidence]:
    if any(isinstance(side, Family) or (isinstance(side, Array) and side.is_set) for side in (left, right)):
        flaw = _of_sets(left, right, "∈" if sign == "∉" else sign, field)
        if sign == "∉" and isinstance(left, Array):
            return ("right", None) if flaw else ("wrong", BadBasis("inside", "", part(left, None, field), 0))
        return "wrong" if flaw else "right", flaw
    if sign not in ("=", "≈", "≡", "≠"):
        raise unjudged()
    first, second = alike(left, right)
    gaps = {
        (i, j): minus(a, b)
        for i, pair in enumerate(zip(first.rows, second.rows))
        for j, (a, b) in enumerate(zip(*pair))
    }
    cells = [place for place, gap in gaps.items() if gap]
    evidence = Mismatch(first, second, cells, sign)
    if any(letter for gap in gaps.values() for letter in gap):
        return None, evidence
    if sign == "≠" or not cells:
        return "right" if bool(cells) == (sign == "≠") else "wrong", evidence
    digits = places if places is not None or sign != "≈" else 0
    nearness = {(i, j): _nearness(gaps[i, j], first.rows[i][j], digits, field) for i, j in cells}
    worst: Status = (
        "wrong" if "wrong" in nearness.values() else "doubtful" if "doubtful" in nearness.values() else "right"
    )
    return worst, evidence._replace(cells=[place for place in cells if nearness[place] == worst])


def _nearness(gap: Form, value: Form, places: int | None, field: Field) -> Status:
    """A decimal may be rounded or cut off at the digits that are written."""
    error, size = field.real(gap[None]), field.real(value.get(None, field.zero))
    if places is None or error is None or size is None:
        return "wrong"
    return (
        "right" if abs(error) < Fraction(1, 10**places) else "doubtful" if abs(error) <= ROUGH * abs(size) else "wrong"
    )


def _of_sets(left: Value, right: Value, sign: str, field: Field) -> BadBasis | None:
    """What is wrong with an equality of sets, or with a vector that is said to lie in one."""
    if isinstance(left, Family) and isinstance(right, Family) and sign == "=":
        first, second = ([member.forms for member in side.members] for side in (left, right))
        if len(first) != len(second) or any(member not in second for member in first):
            raise unjudged()
        return None
    if isinstance(left, Array) and left.is_set and right == {} and sign == "=":  # {0}
        return flaw_in([], directions_of(left, field), "", field, False)
    members = right.members if isinstance(right, Family) else [right]
    if not isinstance(left, Array) or not isinstance(members[0], Array) or len(left.forms) != len(members[0].forms):
        raise unjudged()
    if sign == "⊂" and left.is_set and isinstance(right, Array) and right.is_set and not any(part(right, None, field)):
        space = directions_of(right, field)
        outside = (u for u in (part(left, None, field), *directions_of(left, field)) if not lies_in(u, space, field))
        return next((BadBasis("outside", "member", u, rank(space, field)) for u in outside), None)
    if (
        isinstance(right, Family) and sign == "=" and left.is_set and not letters_of(right)
    ):  # a basis, written for its span
        return flaw_in(
            [part(member, None, field) for member in right.members], directions_of(left, field), "", field, False
        )
    if not isinstance(right, Array) or sign not in ("=", "∈") or (letters_of(left) and not left.is_set):
        raise unjudged()
    return _of_planes(left, right, sign, field)


def _of_planes(left: Array, right: Array, sign: str, field: Field) -> BadBasis | None:
    space, claimed = directions_of(left, field), directions_of(right, field)
    offset = tuple(x - y for x, y in zip(part(right, None, field), part(left, None, field)))
    if sign == "=" and left.is_set and right.is_set:
        return flaw_in(claimed if lies_in(offset, space, field) else [*claimed, offset], space, "", field, False)
    if lies_in(offset, claimed if sign == "∈" or not left.is_set else space, field):
        return None
    if sign != "∈":
        raise unjudged()
    return BadBasis("outside", "member", part(left, None, field), rank(claimed, field))
