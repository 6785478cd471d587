"""Work for one value of a parameter is judged with that value put in."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import groupby, pairwise, takewhile
from typing import TYPE_CHECKING

from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import Number
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.syntax.trees import Call, Power, Tree, letters_in, walk
from gauss_tutor.reading.work.statements import Chain, Statement, System, Wording, chains_in
from gauss_tutor.tutor.desk import Condition, Desk
from gauss_tutor.tutor.judges.subspaces import judge_list
from gauss_tutor.tutor.routes import Stage
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import number_of, rank

if TYPE_CHECKING:
    from gauss_tutor.fields.generic import Generic

SEVERAL = -1  # in place of the sentence of a case: it is not known which one holds


MOST_VALUES = 4  # that one sentence is judged for


def is_condition(desk: Desk, chain: Chain) -> bool:
    """Whether the chain speaks of the value of a parameter, as k = 1 and k ≠ 0 do."""
    return bool(chain.links) and chain.terms[0].name in desk.field.parameters


def with_conditions_apart(desk: Desk, statement: Statement) -> list[Statement]:
    """A line such as "t = 1:" belongs to no system with the equations next to it."""
    if not isinstance(statement, System):
        return [statement]
    lines = {chain.wording.sentence for chain in statement.equations if is_condition(desk, chain)}
    groups = groupby(statement.equations, lambda chain: lines & {chain.wording.sentence})
    return [statement._replace(equations=list(group)) for _, group in groups]


def in_each_case(desk: Desk, sentence: Sequence[Statement], wording: Wording) -> Iterator[None]:
    """Pauses once in each case that a sentence speaks of. One case holds on until the parameter is written again."""
    chains = list(chains_in(sentence))
    conditions = [chain for chain in chains if is_condition(desk, chain)]
    _note_conditions(desk, chains)
    letters = letters_in(entry for chain in chains for table in chain.matrices for entry in table.entries)
    is_written = not set(letters).isdisjoint(desk.field.parameters)
    is_over = (is_written and not desk.is_case_certain) or any(_is_polynomial(desk, chain) for chain in chains)
    if desk.case is not None and (conditions or wording.says("OTHERWISE") or is_over):
        leave_case(desk)
    equalities = [chain for chain in conditions if _is_equality(chain)]
    if conditions or wording.says("OTHERWISE"):
        is_general = all(chain.links[0].sign in "≠∉" for chain in conditions)
        desk.general = wording.sentence if is_general else None
    is_supposed = any(chain.wording.says("IF", "FOR") for chain in equalities)
    has_grids, is_plain = (
        any(chain.has_grids for chain in chains),
        equalities == conditions and not wording.says("OTHERWISE"),
    )
    if desk.case == SEVERAL and desk.alternatives and not (conditions or has_grids):
        yield from _in_cases(desk, desk.alternatives, wording, False)
    elif not equalities or (is_written and not is_supposed):
        yield
    else:
        cases = _cases(desk, equalities, chains)
        desk.alternatives = cases if len(cases) > 1 and is_plain else []
        is_open = len(cases) > 1 and (has_grids or not is_plain)
        yield from _in_cases(desk, [] if is_open else cases, wording, is_supposed and is_plain)


def _is_polynomial(desk: Desk, chain: Chain) -> bool:
    """After the work on one eigenvalue, a determinant or a power with λ in it belongs to the next matrix."""
    nodes = (node for entry in chain.entries for node in walk(entry.tree))
    is_raised = (isinstance(x, Power) or (isinstance(x, Call) and x.function in ("det", "bars")) for x in nodes)
    return desk.scope.seeks_roots and not set(chain.letters).isdisjoint(desk.field.parameters) and any(is_raised)


def _in_cases(desk: Desk, cases: Sequence[list[Number]], wording: Wording, is_certain: bool) -> Iterator[None]:
    """Pause once in each case. With no case, or after several, it is not known which one holds."""
    entered: Sequence[list[Number] | None] = cases
    for zeros in entered or [None]:
        leave_case(desk)
        desk.case = SEVERAL
        with suppress(Refusal, ZeroDivisionError):
            if zeros is not None:
                _enter(desk, zeros)
                desk.case, desk.is_case_certain = wording.sentence, is_certain
        yield
    if len(cases) > 1:
        leave_case(desk)
        desk.case = SEVERAL


def _is_equality(chain: Chain) -> bool:
    last = chain.terms[-1].tree
    return chain.links[0].sign == "=" or (
        chain.links[0].sign == "∈" and isinstance(last, Call) and last.function == "set"
    )


def _values(chain: Chain, chains: Sequence[Chain]) -> list[Tree]:
    """The values that t = ±1, t ∈ {1, 2} or t = 1, 2 gives the parameter."""
    last = chain.entries[-1].tree
    if isinstance(last, Call) and last.function in ("either", "set"):
        return list(last.arguments)
    later = takewhile(
        lambda other: not (other.links or other.letters or other.has_grids), chains[chains.index(chain) + 1 :]
    )
    return [last, *(entry.tree for other in later for entry in other.entries)]


def _zeros(desk: Desk, chain: Chain, chains: Sequence[Chain]) -> list[Number] | None:
    """For each value of the parameter, a number that vanishes there. None if that cannot be worked out."""
    if (
        len(chain.entries) < len(chain.terms)
        or len({link.sign for link in chain.links}) > 1
        or chain.links[0].sign not in "=≠∈∉"
    ):
        return None
    reading = Reading(replace(desk.scope, field=desk.scope.evaluator.field))
    try:
        left = number_of(reading.value(chain.entries[0].tree), reading.field)
        return [left - number_of(reading.value(tree), reading.field) for tree in _values(chain, chains)]
    except (Refusal, ZeroDivisionError):
        return None


def _cases(desk: Desk, equalities: Sequence[Chain], chains: Sequence[Chain]) -> list[list[Number]]:
    """Conditions on one parameter are alternatives, and those on several hold together."""
    found = [_zeros(desk, chain, chains) or [] for chain in equalities]
    names = {chain.terms[0].name for chain in equalities}
    zeros = [zero for group in found for zero in group if zero]
    if not all(found):
        return []
    if len(names) == 1 and len(zeros) > 1:
        return [[zero] for zero in zeros] if len(zeros) <= MOST_VALUES else []
    return [zeros] if len(names) == len(equalities) == sum(map(len, found)) else []


def _note_conditions(desk: Desk, chains: Sequence[Chain]) -> None:
    """Also t² = 1 and det A ≠ 0, which enter no case, but show that their roots were thought of."""
    for chain in (chain for chain in chains if chain.links and not chain.has_grids):
        is_own = chain.letters and set(chain.letters) <= set(desk.field.parameters) and len(chain.terms) == 2
        is_range = chain.links[0].sign == "∈" and not _is_equality(chain)
        if (is_condition(desk, chain) or (is_own and chain.links[0].sign == "≠")) and not is_range:
            for zero in _zeros(desk, chain, chains) or [None]:
                desk.conditions.append(Condition(zero, _is_equality(chain), chain.span, desk.exercise))


def is_thought_of(polynomial: Number, desk: Desk, as_case: bool = False) -> bool:
    """Whether a condition speaks of the roots of an irreducible polynomial."""
    said = (found.polynomial for found in desk.conditions if found.is_zero or not as_case)
    return any(other and not other.top.rem(polynomial.top) for other in said)


def _enter(desk: Desk, zeros: Sequence[Number]) -> None:
    """The problem starts anew in the case, and so does the last matrix that holds in it."""
    from gauss_tutor.fields.generic import Generic

    field, scope = desk.field, desk.scope
    assert isinstance(field, Generic)
    for zero in zeros:
        field = field.where(zero)
    general = [route for route in desk.recent if route is scope.subject or route.has_steps][:2]
    scope.field, scope.subject, scope.beliefs, scope.given, desk.route = field, None, {}, set(), None
    for route in reversed(general):
        stages = [_in_case(route.root.stages[0], field)]
        start = replace(route.root, field=field, stages=stages, names=route.names, claims=set(), is_case=True)
        desk.start(replace(start, is_derived=False))
        if kept := list(takewhile(partial(_holds_in, field), pairwise(route.stages))):
            desk.start(replace(start, stages=[_in_case(kept[-1][1], field)], origin=desk.route, claims=set()))


def _holds_in(case: "Generic", step: tuple[Stage, Stage]) -> bool:
    """A step does not if it divides by what is 0 there, or multiplies by it."""
    before, after = (stage.matrix for stage in step)
    if not all(case.is_defined(x) for row in after.rows for x in row):
        return False
    if before.width != after.width:
        return True

    def is_kept(field: Field) -> bool:
        old, new = (matrix.map(field.adopt).rows for matrix in (before, after))
        return rank(old, field) == rank(new, field) == rank(old + new, field)

    return is_kept(case) or not is_kept(before[0, 0].field)


def _in_case(stage: Stage, field: Field) -> Stage:
    return replace(stage, matrix=stage.matrix.map(field.adopt), labels=(), margins=(), equality=None)


def leave_case(desk: Desk) -> None:
    judge_list(desk)
    scope, desk.case, desk.is_case_certain = desk.scope, None, False
    if scope.field is not scope.evaluator.field:
        scope.field, scope.beliefs, scope.given = scope.evaluator.field, {}, set()
        desk.routes.sort(key=lambda route: route.field is scope.field)
        desk.route = scope.subject = next((route for route in desk.recent if not route.is_derived), None)
