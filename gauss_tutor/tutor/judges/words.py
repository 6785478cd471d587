"""What only words say: no solution, singular, dependent."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from gauss_tutor.matrix import Vector
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.work.sentences import ALTERNATIVES
from gauss_tutor.reading.work.statements import Chain, Said
from gauss_tutor.tutor.claims import ClaimedKind, examine
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Dependence, Finding
from gauss_tutor.tutor.judges.answers import conclude
from gauss_tutor.tutor.judges.unknowns import readings_by_size
from gauss_tutor.tutor.values import Array, letters_of, matrix_of, part, rank

LONGEST = 20  # words. A longer sentence is likelier a piece of theory
PLAIN = 8  # words. A sentence that is no longer can speak only of the problem itself


def judge_said(desk: Desk, said: Said) -> None:
    if (said.wording.says("IF") and said.wording.sentence not in (desk.case, desk.general)) or not desk.is_fresh(
        said.wording
    ):
        return
    if found := _JUDGES.get(said.meaning, _solvability)(desk, said):
        is_open = desk.case is None and (desk.general is None or said.wording.says("FOR", "IF"))
        is_open &= desk.general != said.wording.sentence
        may_mean_a_case = desk.field.parameters and is_open and said.meaning not in ("UNIQUE", "REGULAR")
        if said.wording.words > LONGEST or may_mean_a_case or _is_taken_back(desk, said):
            found.set_aside()
        desk.verdicts.append(found)


def _is_taken_back(desk: Desk, said: Said) -> bool:
    """Whether the opposite is concluded before any new matrix, so that this was the question or a heading."""
    kind = next(kind for kind in ALTERNATIVES if said.meaning in kind)
    ahead = takewhile(lambda later: not (isinstance(later, Chain) and later.terms[-1].matrix), desk.upcoming)
    return any(isinstance(later, Said) and later.meaning in kind - {said.meaning} for later in ahead)


def _solvability(desk: Desk, said: Said) -> Finding | None:
    routes = [route for route in desk.own_routes if route.may_be_system]
    route = min(routes, key=lambda route: not (route.has_steps or route.start.bar), default=None)
    if not route:
        return None
    claim, width = ClaimedKind(said.meaning.lower()), route.problem.width
    readings = [found for size in (width - 1, width) for found in readings_by_size(desk, size) if found.route is route]
    best = min(readings, key=lambda found: examine(claim, found.problem, desk.field).is_wrong, default=None)
    if not best:
        return None
    found = conclude(desk, claim, route, best.problem, said.span, said.wording, best.unknowns)
    if not best.is_firm and said.wording.words > 5:
        found.set_aside()
    return found


def _named(desk: Desk, said: Said) -> list[Array]:
    """The matrices and vectors of numbers that the sentence mentions."""
    values = (desk.scope.names[name].value for name in dict.fromkeys(said.names) if name in desk.scope.names)
    return [value for value in values if isinstance(value, Array) and not letters_of(value)]


def _invertibility(desk: Desk, said: Said) -> Finding | None:
    route, named = desk.scope.subject, _named(desk, said)
    if not route or route.field is not desk.field or not desk.is_own(route.exercise):
        return None
    matrix = matrix_of(named[0], desk.field).left if len(named) == 1 and desk.case is None else route.problem.left
    if matrix.height != matrix.width:
        return None
    found = conclude(desk, ClaimedKind(said.meaning.lower()), route, matrix, said.span, said.wording)
    if len(named) > 1 or len({name for name in said.names if name.isupper()}) > 1:
        found.set_aside()
    if said.meaning == "REGULAR" and found.answer == "right":
        found.answer = None  # the inverse is still to be found
    return found


def _dependence(desk: Desk, said: Said) -> Finding | None:
    field, wording = desk.field, said.wording
    named = [part(value, None, field) for value in _named(desk, said) if value.is_vector]
    sets = [
        vectors for vectors in ([named] if len(named) > 1 else _sets_in_hand(desk)) if len(set(map(len, vectors))) == 1
    ]
    if any((rank(vectors, field) < len(vectors)) == (said.meaning == "DEPENDENT") for vectors in sets):
        return desk.find("right", "dependence", said.span, None, "right")
    if sets and len(named) > 1 and said.meaning == "INDEPENDENT" and _are_independent_apart(desk, said):
        return None
    names_some = any(name[-1].isdigit() for name in said.names) or wording.says(
        "BASIS", "ROW", "COLUMN", "1.", "2", "3"
    )
    is_plain = (
        wording.words <= PLAIN
        and said.wording.position - desk.position <= PLAIN
        and not names_some
        and not (desk.givens and desk.listed)
    )
    is_general = re.search("…|dots", said.span.shown)
    if not sets or not (len(named) > 1 or is_plain) or not desk.is_asserted(wording) or is_general:
        return None
    return desk.find("wrong", "dependence", said.span, Dependence(len(sets[0]), rank(sets[0], field)), "wrong")


def _are_independent_apart(desk: Desk, said: Said) -> bool:
    """Whether it holds of u1, u2 and of w1, w2, which may be meant as two pairs."""
    stems = {natural_order(name)[0] for name in said.names if name in desk.scope.names}
    groups = (said._replace(names=tuple(x for x in said.names if natural_order(x)[0] == stem)) for stem in stems)
    sets = [[part(value, None, desk.field) for value in _named(desk, group) if value.is_vector] for group in groups]
    return len(sets) > 1 and all(rank(vectors, desk.field) == len(vectors) > 1 for vectors in sets)


def _sets_in_hand(desk: Desk) -> Iterator[Sequence[Vector]]:
    listed, route = desk.givens or desk.listed, desk.scope.subject
    if len(listed) > 1:
        yield [found.vector for found in listed]
    if route and route.field is desk.field:
        yield from (route.problem.left.columns, route.problem.left.rows)
    worked = next((other for other in desk.own_routes if other.has_steps and other is not route), None)
    if (
        route and worked and route.problem.height * route.problem.width in (worked.problem.width, worked.problem.height)
    ):  # matrices may be vectors too
        yield from (worked.problem.left.columns, worked.problem.left.rows)


_JUDGES = {"DEPENDENT": _dependence, "INDEPENDENT": _dependence, "SINGULAR": _invertibility, "REGULAR": _invertibility}
