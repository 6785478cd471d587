"""A vector that is written down is a solution, or one of a list."""

from fractions import Fraction
from typing import NamedTuple

from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import dot
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.work.statements import Chain
from gauss_tutor.tutor.claims import ClaimedSolution, Conclusion, examine
from gauss_tutor.tutor.desk import Desk, Listed
from gauss_tutor.tutor.judges.answers import conclude
from gauss_tutor.tutor.judges.equalities import places_in
from gauss_tutor.tutor.judges.in_hand import is_about_quotient, named_sets, named_spaces
from gauss_tutor.tutor.judges.solutions import solution_claim
from gauss_tutor.tutor.judges.subspaces import CLAIMS, COMBINED, WORD_FOR, add_to_list, flaw_in
from gauss_tutor.tutor.judges.unknowns import readings_by_size, solving_for
from gauss_tutor.tutor.judges.words import PLAIN
from gauss_tutor.tutor.solving import Solving
from gauss_tutor.tutor.values import (
    ROUGH,
    Array,
    Family,
    Form,
    Value,
    column,
    constant,
    directions_of,
    letters_of,
    part,
)

SOLUTION_NAMES = ("x", "X", "L", "S", "x'")


class Stated(NamedTuple):
    """A vector or a set of them, with the name or the column of unknowns that it is said to equal."""

    value: Array | Family
    chain: Chain
    span: Span
    name: str | None
    order: tuple[str, ...]

    @property
    def is_solution(self) -> bool:
        return bool(self.order) or self.name in SOLUTION_NAMES

    @property
    def is_aside(self) -> bool:
        """Numbers in a sentence that claims nothing of them."""
        wording = self.chain.wording
        is_alone = len(self.chain.terms) == 1 and not self.chain.has_grids and not letters_of(self.value)
        return is_alone and wording.words > 0 and not wording.says(*CLAIMS)


def unknowns_in_column(value: Value | None, desk: Desk) -> tuple[str, ...]:
    """The names, if it is (x, y, z)."""
    if not isinstance(value, Array) or not value.is_vector:
        return ()
    names = letters_of(value)
    return tuple(names) if value.forms == [{name: desk.field.one} for name in names] else ()


def take_vector(desk: Desk, stated: Stated) -> None:
    value, wording = stated.value, stated.chain.wording
    members = value.members if isinstance(value, Family) else (value,)
    if wording.says("ELSEWHERE") or unknowns_in_column(value, desk):
        return
    if _is_any_vector_of_named_space(desk, members[0]) or _is_unit_vector(desk, members[0], stated):
        desk.find("right", "vectors", stated.span)
        return
    is_basis = is_about_quotient(desk, wording) or any(map(desk.asks_for, (*WORD_FOR, *COMBINED.values())))
    is_basis |= bool(named_sets(desk)) and not stated.is_solution and not (desk.route and desk.route.start.bar)
    if (
        len(members) == 1
        and not (is_basis and not letters_of(value))
        and _take_solution(desk, _completed(desk, members[0], stated))
    ):
        return
    is_worked = any(route.has_steps or route.start.bar for route in desk.own_routes)
    if stated.is_solution and stated.name not in ("L", "S") and is_worked and not _fits_a_space(desk, members[0]):
        desk.leave("solution", stated.span, "vector-length")
    elif not letters_of(value):
        for member in (member for member in members if any(member.forms) and not stated.is_aside):
            add_to_list(desk, Listed(part(member, None, desk.field), stated.span, wording, desk.exercise))
    elif desk.route and desk.route.has_steps and desk.route in desk.own_routes and _has_numbers(members[0], desk.field):
        _take_directions(desk, members[0], stated)


def _is_any_vector_of_named_space(desk: Desk, vector: Array) -> bool:
    """Whether it is the general vector of a named subspace, as a·u1 + b·u2 is of U."""
    directions = directions_of(vector, desk.field)
    spaces = named_spaces(desk, len(vector.forms)) if directions and not any(part(vector, None, desk.field)) else []
    is_given = vector.is_set and any(vector.forms == other.forms for other in named_sets(desk))
    return not is_given and any(not flaw_in(directions, space.vectors, "", desk.field, False) for space in spaces)


def _is_unit_vector(desk: Desk, vector: Array, stated: Stated) -> bool:
    """Whether the line only says what a name such as e2 means."""
    names = [f"e{k}" for k, form in enumerate(vector.forms, 1) if form]
    is_unit = names == [stated.name] and constant(desk.field.one) in vector.forms
    return is_unit and bool(desk.mention and desk.mention.kind == "quotient")


def _fits_a_space(desk: Desk, vector: Array) -> bool:
    sizes = ((route.problem.height, route.problem.left.width, route.problem.width - 1) for route in desk.own_routes)
    return any(len(vector.forms) in found for found in sizes)


def _has_numbers(vector: Array, field: Field) -> bool:
    """(a, b, 0) has none to speak of."""
    return any(len(form) > 1 or None in form or set(form.values()) - {field.one} for form in vector.forms)


def _completed(desk: Desk, vector: Array, stated: Stated) -> Stated:
    """Where only the bound unknowns are given, each free one is itself."""
    letters = [*stated.order, *letters_of(vector)]
    solving = solving_for(desk, letters) if stated.order and len(letters) > len(stated.order) else None
    if not solving or not set(stated.order) < set(letters) <= set(solving.unknowns):
        return stated._replace(value=vector)
    forms = dict(zip(stated.order, vector.forms))
    whole = column(forms.get(name, {name: desk.field.one}) for name in solving.unknowns)
    return stated._replace(value=whole, order=solving.unknowns)


def _take_directions(desk: Desk, vector: Array, stated: Stated) -> None:
    """A combination of vectors that is no solution may still be a space."""
    if any(part(vector, None, desk.field)):
        desk.leave("solution", stated.span)
        return
    for direction in directions_of(vector, desk.field):
        add_to_list(desk, Listed(direction, stated.span, stated.chain.wording.without("BASIS"), desk.exercise))


def _take_solution(desk: Desk, stated: Stated) -> bool:
    vector, wording, order = stated.value, stated.chain.wording, stated.order
    assert isinstance(vector, Array)
    tried = [
        (found, examine(solution_claim(_ordered(vector, order, found), desk.field), found.problem, desk.field))
        for found in readings_by_size(desk, len(vector.forms))
        if found.route is desk.route or found.route in desk.own_routes
    ]
    if not tried or wording.says("ASKING") or stated.name == "b":
        return False
    solving, conclusion = min(tried, key=lambda pair: (pair[1].is_wrong, pair[1].flaw != "too-few"))
    if not _is_meant_as_solution(stated, vector, solving, conclusion):
        return False
    unknowns = order if order and set(order) != set(solving.unknowns) else solving.unknowns
    wording = wording.without("INSTANCE") if conclusion.flaw == "point" else wording
    found = conclude(desk, conclusion.claim, solving.route, solving.problem, stated.span, wording, unknowns)
    if found.answer == "wrong" and _is_rounded(vector, solving, stated.chain):
        found.status, found.answer, found.evidence = "right", "right", None
    if not solving.is_firm or _may_be_other(desk, stated, solving, conclusion):
        found.set_aside()
    return True


def _may_be_other(desk: Desk, stated: Stated, solving: Solving, conclusion: Conclusion) -> bool:
    """Whether the vector may solve another system, or be only one part of the solution."""
    wording, claim, named = stated.chain.wording, conclusion.claim, solving.route.root.unknowns
    if "OTHER-VECTORS" in desk.exercise.meanings or wording.says("NOT") or not isinstance(claim, ClaimedSolution):
        return True
    has_other_unknowns = stated.name == "x" and named and all(name[0] != "x" and name[-1].isdigit() for name in named)
    has_no_right_side = len(solving.unknowns) == solving.route.problem.width and solving.truth.kind == "unique"
    if has_other_unknowns or has_no_right_side:
        return True
    lines = solving.problem.left.rows
    if any(claim.point) or not claim.directions or any(dot(row, u) for row in lines for u in claim.directions):
        return False
    is_told = (wording.words > 0 or stated.chain.follows_words) and not wording.says("ANSWER")
    return is_told if solving.is_homogeneous else not stated.is_solution


def _is_meant_as_solution(stated: Stated, vector: Array, solving: Solving, conclusion: Conclusion) -> bool:
    wording, has_letters = stated.chain.wording, bool(letters_of(vector))
    if not conclusion.is_wrong:
        return stated.is_solution or (any(vector.forms) and (solving.is_firm or has_letters))
    if conclusion.flaw == "too-few" and not has_letters:  # one of many is too few only as the whole answer
        is_whole = (
            (stated.is_solution or wording.says("ANSWER")) and wording.words <= 4 and not wording.says("INSTANCE")
        )
        if not is_whole or solving.is_homogeneous or "solution" in solving.route.claims:
            return False
    if wording.says("BASIS", "IMAGE") or not (solving.is_firm or solving.route.has_steps):
        return False
    if stated.is_solution:
        return True
    may_be_basis = not has_letters and solving.truth.kind == "infinite" and solving.is_homogeneous
    is_displayed = not wording.words and not stated.chain.follows_words
    is_shown = (
        (wording.says("ANSWER") and (wording.words <= PLAIN or stated.chain.has_grids)) or has_letters or is_displayed
    )
    return is_shown and not (stated.name or stated.is_aside or may_be_basis)


def _ordered(vector: Array, order: tuple[str, ...], solving: Solving) -> list[Form]:
    if set(order) != set(solving.unknowns):
        return vector.forms
    return [vector.forms[order.index(name)] for name in solving.unknowns]


def _is_rounded(vector: Array, solving: Solving, chain: Chain) -> bool:
    field, places, true = solving.route.field, places_in(*chain.entries[-1:]), solving.truth
    if true.kind != "unique" or letters_of(vector) or (places is None and not solving.route.has_decimals):
        return False
    least = Fraction(0 if places is None else 1, 10 ** (places or 0))
    gaps = ((field.real(x - y), field.real(y)) for x, y in zip(part(vector, None, field), true.particular or ()))
    return all(gap is not None and y is not None and abs(gap) <= max(ROUGH * abs(y), least) for gap, y in gaps)
