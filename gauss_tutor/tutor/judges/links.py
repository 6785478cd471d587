"""Each link of a chain is an equality that is worked out, or an equation that the solutions must satisfy."""

import re
from fractions import Fraction
from itertools import pairwise

from gauss_tutor.matrix import are_proportional
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.trees import Call, Tree, letters_in
from gauss_tutor.reading.work.statements import Term
from gauss_tutor.tutor.findings import BadBasis, Finding, Mismatch
from gauss_tutor.tutor.judges.demands import UNKNOWN
from gauss_tutor.tutor.judges.equalities import Sides, compare, places_in
from gauss_tutor.tutor.judges.equations import judge_equation
from gauss_tutor.tutor.judges.line import Line
from gauss_tutor.tutor.judges.vectors import unknowns_in_column
from gauss_tutor.tutor.questions.eigen import VARIABLE
from gauss_tutor.tutor.values import Array, Form, constant_part, forms_of, letters_of, minus, part

_EQUAL = ("=", "≈", "≡")


def judge_links(line: Line, places: list[int]) -> None:
    places = _without_inner_zeros(line, places)
    is_shared = line.solving and all(term.name in line.solving.unknowns for term in line.terms[:-1])
    for left, right in pairwise(places):
        if is_shared and right != places[-1]:  # x = y = 0 gives each its value, and says nothing of x − y
            _judge_link(line, left, places[-1])
        else:
            _judge_link(line, left, right)
    for a, b, c in zip(places, places[1:], places[2:]):  # a slip in one term breaks the links on both sides of it
        is_twice = all(k in line.found and line.found[k].status == "wrong" for k in (b, c)) and c not in line.stages
        if is_twice and (line.found[b].kind == "equation" or line.holds(a, c)):
            line.found[c].status = "right"


def _without_inner_zeros(line: Line, places: list[int]) -> list[int]:
    """An equation may be rewritten line by line, as in `det = t² − 1 = 0`, `= (t − 1)(t + 1) = 0`."""

    def is_demand(before: int, k: int) -> bool:
        value = line.value(line.terms[before]) if line.terms[k].tree == 0 else None
        return isinstance(value, dict) and not all(map(line.desk.field.is_constant, value.values()))

    demands = {k for before, k in pairwise(places[:-1]) if is_demand(before, k)}
    return [k for k in places if k not in demands]


def _judge_link(line: Line, left: int, right: int) -> None:
    first, second = line.terms[left], line.terms[right]
    assert first.entry and second.entry
    sign = next((link.sign for link in line.chain.links[left:right] if link.sign != "="), "=")
    is_apart = first.span.last_line < second.span.line - 1 or (left and first.span.line < second.span.line)
    span = second.span if is_apart or left in line.stages else first.span.with_(second.span)
    try:
        found = compare(line.scope, first.entry, second.entry, sign)
    except Refusal as refusal:
        if sign in _EQUAL and _is_claim(line, first, second):
            line.desk.leave("equality", span, refusal)
        return
    unknowns = line.solving.unknowns if line.solving else ()
    cancels = found.status == "wrong" and not set(letters_in([first.entry, second.entry])).isdisjoint(unknowns)
    if found.status and not cancels:  # 0·x = 1 is an equation
        finding = _equality(line, found, left, right, span)
    elif sign not in _EQUAL:
        finding = None
    elif isinstance(found.left, dict) and isinstance(found.right, dict):
        is_known = not found.is_guess or line.solving is None or line.solving.is_true(minus(found.left, found.right))
        finding = _equation(line, minus(found.left, found.right), first, second, sign) if is_known else None
    else:
        finding = _rewriting(line, found, first, second, span)
    if finding:
        line.found[right] = finding
        line.used |= {left, right}
        if left in line.stages and right in line.stages:
            line.stages[right].equality = finding


def _is_claim(line: Line, first: Term, second: Term) -> bool:
    """Whether a link claims something. One with names that are still to be given only states the problem."""
    if first.grids or second.grids:
        return bool(line.desk.own_routes) or not line.chain.letters
    if UNKNOWN in line.chain.letters and line.scope.is_unnamed(UNKNOWN) and not second.tables:
        return False
    is_known = any(name in line.scope.names for name in letters_in(filter(None, [first.entry])))
    return second.has_numbers and (line.speaks_of_the_work(first) or (is_known and bool(second.tables)))


def _equality(line: Line, found: Sides, left: int, right: int, span: Span) -> Finding | None:
    desk, evidence = line.desk, found.evidence
    has_matrix = line.chain.has_grids or (isinstance(found.right, Array) and found.right.is_set)
    has_matrix |= bool(found.sources) and not _are_mere_numbers(line)
    is_bare = len(line.terms) == 2 and (
        line.terms[0].span.shown == "0" or all(re.fullmatch(r"[-−\s\d]+", term.span.shown) for term in line.terms)
    )
    is_near = desk.own_routes and desk.is_fresh(line.wording) and line.terms[0].name != "i"
    if not (has_matrix or (is_near and not is_bare)) or not found.status:
        return None  # 0 = 1 is a row that was read off, and a sum far from any matrix is another subject
    if found.status != "right" and _is_supposed(line, found, left, right, has_matrix):
        return None
    if isinstance(evidence, Mismatch) and left in line.stages and right in line.stages:
        evidence = evidence._replace(is_determinant=True)
    if isinstance(evidence, BadBasis):
        evidence = _of_named_space(line, evidence, line.terms[left].tree)
    finding = desk.find(found.status, "equality" if isinstance(evidence, Mismatch) else "basis", span, evidence)
    if finding.kind == "basis" and found.sources and not found.is_guess and line.chain.links[right - 1].sign == "=":
        finding.answer = "right" if found.status == "right" and not found.follows else "wrong"
        _note_claim(line, line.terms[left].tree)
    is_closed = has_matrix and not found.sources
    wording = line.wording.without("IF", "INSTANCE") if is_closed else line.wording
    has_rank = _is_rank(line, left) or _is_rank(line, right)
    may_be_equivalent = line.chain.links[right - 1].sign == "≡" and not desk.field.modulus and line.terms[right].grids
    if (
        found.is_guess
        or may_be_equivalent
        or _may_be_shorthand(line, left, right)
        or (line.chain.links[right - 1].sign in "∈∉⊂" and wording.says("ASKING", "NOT"))
        or (wording.says("ASKING") and not line.chain.has_grids)  # "find C from A = BC" speaks of a new C
        or not desk.is_asserted(wording, found.sources)
        or (has_rank and not desk.is_settled)
    ):
        finding.set_aside()
    return finding


def _may_be_shorthand(line: Line, left: int, right: int) -> bool:
    """Whether the sides may not be meant as equal: words part them, or the letter of one is missing from the other.

    So it is with `det A = |A − λE|`, and where a value is put in, as in `a + 2 = 3 + 2`.
    """
    first, second = line.terms[left], line.terms[right]
    if line.chain.links[right - 1].follows_words and not (first.grids and second.grids):
        return True
    before, after = (set(letters_in(filter(None, [term.entry]))) for term in (first, second))
    is_put_in = (
        0 < left < right < len(line.terms) - 1
        and not (first.grids or after)
        and any(map(line.scope.is_parameter, before))
    )
    is_shifted = not left and not first.grids and VARIABLE in after - before and bool(second.grids)
    return is_put_in or is_shifted


def _are_mere_numbers(line: Line) -> bool:
    """Whether the names in the chain were only given numbers, in an exercise without a matrix or a system."""
    bindings = [line.scope.names.get(name) for name in line.chain.letters]
    are_numbers = all(binding and isinstance(binding.tree, Fraction) for binding in bindings)
    return are_numbers and not line.desk.own_routes


def _space_named(tree: Tree | None) -> str:
    kinds = {"kernel": "kernel", "image": "image", "intersect": "intersection"}
    return kinds.get(tree.function, "") if isinstance(tree, Call) else ""


def _of_named_space(line: Line, flaw: BadBasis, tree: Tree | None) -> BadBasis:
    route, space = line.scope.subject, flaw.space or _space_named(tree)
    is_reduced = (
        space == "image" and flaw.flaw == "outside" and route and route.has_steps and flaw.vector in route.last.columns
    )
    return flaw._replace(space=space, slip="reduced-columns" if is_reduced else None)


def _note_claim(line: Line, tree: Tree | None) -> None:
    if line.scope.subject and (space := _space_named(tree)):
        line.scope.subject.claims.update(("basis", space))


def _is_rank(line: Line, k: int) -> bool:
    tree = line.terms[k].tree
    return isinstance(tree, Call) and tree.function in ("rank", "dimension", "nullity")


def _is_supposed(line: Line, found: Sides, left: int, right: int, has_matrix: bool) -> bool:
    """`t² − 1 = 0` asks for a value of t, and `2 − 2 = 1` may show that there is no solution."""
    field = line.desk.field
    if not (isinstance(found.left, dict) and isinstance(found.right, dict)):
        is_zero = not any(forms_of(found.right)) and right == len(line.terms) - 1
        return is_zero and not all(field.is_constant(x) for form in forms_of(found.left) for x in form.values())
    if not has_matrix and (line.chain.links[right - 1].sign == "≠" or _is_inconsistent(line)):
        return True
    first, second = (constant_part(side, field) for side in (found.left, found.right))
    if field.is_constant(first - second):
        return False
    if not has_matrix and (len(line.terms) == 2 or (not left and field.is_constant(first))):
        return True
    is_end = right == len(line.terms) - 1 and field.is_constant(second)
    return is_end and (not second or not (found.sources or line.terms[left].grids))


def _is_inconsistent(line: Line) -> bool:
    return line.solving is None and any(solving.truth.kind == "none" for solving in line.desk.solvings[-1:])


def _equation(line: Line, form: Form, first: Term, second: Term, sign: str) -> Finding | None:
    """With a wrong value that the student has found for a name, it is no further mistake."""
    solving = line.solving
    if not solving:
        return None
    left, right = (line.value(term, believes=True) for term in (first, second))
    row = solving.row(form)
    if (
        row
        and not solving.holds(row)
        and isinstance(left, dict)
        and isinstance(right, dict)
        and minus(left, right) != form
    ):
        form = minus(left, right)
        solving.said += filter(None, [solving.row(form)])
    places = places_in(*filter(None, (first.entry, second.entry)))
    places = 0 if places is None and sign == "≈" else places
    return judge_equation(line.desk, solving, form, line.chain, first.span.with_(second.span), places)


def _rewriting(line: Line, found: Sides, first: Term, second: Term, span: Span) -> Finding | None:
    """A column with letters, and the same as a combination of vectors. Each letter may have been rescaled."""
    desk, left, right = line.desk, found.left, found.right
    if (
        not (isinstance(left, Array) and isinstance(right, Array) and first.grids and second.grids)
        or line.chain.matrices
    ):
        return None
    if (
        set(letters_of(left)) != set(letters_of(right))
        or unknowns_in_column(left, desk)
        or unknowns_in_column(right, desk)
    ):
        return None
    is_rescaled = part(left, None, desk.field) == part(right, None, desk.field) and all(
        are_proportional(part(left, letter, desk.field), part(right, letter, desk.field)) for letter in letters_of(left)
    )
    finding = desk.find("right" if is_rescaled else "wrong", "equality", span, found.evidence)
    if not desk.is_asserted(line.wording):
        finding.set_aside()
    return finding
