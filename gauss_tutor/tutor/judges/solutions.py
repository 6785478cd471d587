"""The last value of each unknown, taken together, is the answer to a system."""

from collections.abc import Mapping, Sequence

from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import lead
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.work.statements import Wording
from gauss_tutor.tutor.claims import ClaimedSolution
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Finding
from gauss_tutor.tutor.judges.answers import conclude
from gauss_tutor.tutor.routes import Route
from gauss_tutor.tutor.solving import Assignment, Solving
from gauss_tutor.tutor.values import Form, constant, minus, substituted


def conclude_solving(desk: Desk, solving: Solving) -> None:
    route = solving.route
    if len(solving.unknowns) == route.start.width:
        route.claims.add("homogeneous")
    is_answered = not route.claims.isdisjoint(("solution", "basis", "none"))
    is_general = is_answered or any(any(given.form) for given in solving.values.values())
    values = solving.values if is_general else {**solving.trials, **solving.values}
    forms = _posed_values(solving) | {name: given.form for name, given in values.items()}
    claim = _claim(solving, forms) if values else None
    if not claim or (is_answered and claim.missing):
        return
    givens = sorted(values.values(), key=lambda given: given.span.start)
    lines = [given.finding for given in givens if given.finding]
    if any(given.is_rounded for given in givens) or any(found.status == "doubtful" for found in lines):
        if lines and not claim.missing and all(found.status == "right" for found in lines):
            _accept_rounded(desk, route, lines[-1])
        return
    blamed = next((found.span for found in lines if found.status == "wrong"), givens[0].span.with_(givens[-1].span))
    desk.exercise, desk.case = lines[-1].exercise if lines else route.stages[-1].exercise, None
    answer = conclude(desk, claim, route, solving.problem, blamed, Wording(), solving.unknowns)
    if answer.is_wrong and values.keys() - solving.values.keys() and _is_trial(givens, claim, route):
        desk.findings.remove(answer)
        return
    if not solving.is_firm:
        answer.set_aside()
    if answer.status != "unchecked":
        _report_once(desk, solving, answer, values)


def _posed_values(solving: Solving) -> dict[str, Form]:
    """The y = 4 of a problem need not be said again."""
    found: dict[str, Form] = {}
    for *left, right in solving.problem.rows if solving.route.root.stages[0].is_equations else ():
        if [x for x in left if x] == [solving.route.field.one]:
            found[solving.unknowns[lead(left) or 0]] = constant(right)
    return found


def _accept_rounded(desk: Desk, route: Route, last: Finding) -> None:
    route.claims.add("solution")
    if not any(found.status == "wrong" and found.exercise is route.exercise for found in desk.findings):
        last.answer = "right"


def _is_trial(givens: Sequence[Assignment], claim: ClaimedSolution, route: Route) -> bool:
    """Numbers for the free unknowns may only serve to find one vector."""
    seeks_vectors = not route.exercise.meanings.isdisjoint(("BASIS", "KERNEL", "EIGEN", "OTHER-VECTORS"))
    return seeks_vectors or bool(claim.missing) or any(given.wording.words > 4 for given in givens)


def _report_once(desk: Desk, solving: Solving, answer: Finding, values: Mapping[str, Assignment]) -> None:
    """A line that only states a value is part of the answer. One that works it out holds its own slip."""
    givens, one = values.values(), solving.route.field.one
    bare = {given.finding for given in givens if given.is_bare}
    desk.findings = [found for found in desk.findings if found not in bare]
    rows = [solving.row(minus({name: one}, given.form)) for name, given in values.items()]
    follows = all(given.finding and given.finding.status == "right" for given in givens)
    is_inherited = follows and all(rows) and not all(map(solving.holds, filter(None, rows)))
    has_slip = any(given.finding and given.finding.status == "wrong" and not given.is_bare for given in givens)
    if has_slip or (
        answer.is_wrong and is_inherited and all(g.form.keys() <= {None, *solving.unknowns} for g in givens)
    ):
        answer.status = "right"


def _claim(solving: Solving, forms: dict[str, Form]) -> ClaimedSolution | None:
    """A letter that is no unknown with a value stands for any number. None if the values go round in a circle."""
    field = solving.route.field
    forms = {name: form for name, form in forms.items() if form != {name: field.one}}  # z = z says that z is free
    stated = set(solving.values) | set(forms)
    for name in list(forms):
        if name in forms[name]:
            return None
        forms = {other: substituted(form, name, forms[name]) for other, form in forms.items()}
    used = {letter for form in forms.values() for letter in form}
    rows = [forms.get(name, {name: field.one}) for name in solving.unknowns]
    missing = tuple(j for j, name in enumerate(solving.unknowns) if name not in {*stated, *used, *solving.free})
    return solution_claim(rows, field)._replace(missing=missing)


def solution_claim(coordinates: Sequence[Form], field: Field) -> ClaimedSolution:
    weights = tuple(sorted({letter for form in coordinates for letter in form if letter}, key=natural_order))
    point, *directions = (tuple(form.get(letter, field.zero) for form in coordinates) for letter in (None, *weights))
    return ClaimedSolution(point, tuple(directions), weights)
