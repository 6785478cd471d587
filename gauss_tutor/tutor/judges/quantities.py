"""The last value that a chain gives to a determinant, a rank or an inverse is an answer."""

from fractions import Fraction

from gauss_tutor import limits
from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import Matrix, Number
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.syntax.trees import Call, Name, walk
from gauss_tutor.reading.work.statements import Term
from gauss_tutor.tutor.claims import Claim, ClaimedDeterminant, ClaimedInverse, ClaimedRank
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Finding
from gauss_tutor.tutor.judges.answers import conclude
from gauss_tutor.tutor.judges.equalities import places_in
from gauss_tutor.tutor.judges.line import Line, Quantity
from gauss_tutor.tutor.routes import Route
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import Array, Value, letters_of, matrix_of, number_of, rank, unjudged


def give_answer(line: Line, claim: Claim, route: Route, matrix: Matrix, supersedes: bool = False) -> Finding:
    """With `supersedes` it is announced as the answer, so that an earlier wrong value was only an attempt."""
    desk = line.desk
    earlier = [found for found, other in desk.answers[-30:] if other is route]
    found = conclude(desk, claim, route, matrix, line.terms[-1].span, line.wording)
    for old in (old for old in earlier if old.kind == found.kind and found.answer):
        if supersedes or (old.status == "right" and found.kind != "rank"):
            old.answer = None
        if supersedes and old.status == "wrong" and found.answer == "right":
            old.status = "doubtful"
    return found


def take_answer(line: Line, equal: list[int], last: Term) -> None:
    desk, first, value = line.desk, line.terms[equal[0]], line.value(last)
    quantity = line.quantity(first.tree)
    if not quantity or last is first or value is None or letters_of(value) or not _is_worked_out(line, last):
        return
    links = [line.found[k] for k in equal if k in line.found]
    statuses = {found.status for found in links}
    if "unchecked" in statuses or (last.entry and places_in(last.entry) is not None and "wrong" not in statuses):
        if statuses == {"right"}:
            links[-1].answer = "right"  # to the digits that are written
        return
    reading = Reading(line.scope)
    try:
        claim, matrix = _claim(quantity, value, reading)
    except Refusal:
        return
    route = _route_of(desk, matrix) or (line.scope.subject if reading.has_choices else None)
    if route and not (reading.is_guess and statuses - {"right"}):
        _report_once(line, give_answer(line, claim, route, matrix), equal)


def _is_worked_out(line: Line, term: Term) -> bool:
    nodes = list(walk(term.tree)) if term.tree is not None else []
    names = (node.name for node in nodes if isinstance(node, Name))
    is_closed = all(line.scope.is_parameter(name) or name in line.scope.names for name in names)
    return is_closed and not any(isinstance(node, Call) for node in nodes)


def _route_of(desk: Desk, matrix: Matrix) -> Route | None:
    """The route that starts at the matrix. If it was posed twice, that is the one with steps."""
    routes = [route for route in desk.recent if matrix.rows in (route.problem.rows, route.problem.left.rows)]
    if all(route.is_derived for route in routes):
        return None
    return min(routes, key=lambda route: (not route.has_steps, route.is_derived))


def _report_once(line: Line, answer: Finding, equal: list[int]) -> None:
    """`det A = 7` is one finding, and not a link and an answer. After a wrong link, the answer is no further slip."""
    links = [line.found[k] for k in equal if k in line.found]
    is_direct = len(equal) == 2 or answer.kind == "inverse" or not any(term.grids for term in line.terms[1:])
    is_same = equal[1] in line.found and (answer.answer == "wrong") == (links[0].status == "wrong")
    if is_direct and is_same and all(found.status != "wrong" for found in links[1:]):
        line.desk.findings.remove(links[0])
        if len(equal) > 2 or line.terms[equal[0]].span.line == line.terms[equal[-1]].span.line:
            answer.span = links[0].span
    elif answer.answer == "wrong" and links:
        answer.status = "right"


def _claim(quantity: Quantity, value: Value, reading: Reading) -> tuple[Claim, Matrix]:
    """The claim and its matrix, under the reading of the name in which it is right, if there is one."""
    field = reading.field
    matrices = [reading.matrix(quantity.argument), Reading(reading.scope, 1).matrix(quantity.argument)]
    if quantity.function == "rank":
        claimed = _count(number_of(value, field), field)
        options = [Matrix(matrix.rows) for matrix in matrices]
        options += [matrices[0].left] if isinstance(quantity.argument, Name) else []
        return ClaimedRank(claimed), next((m for m in options if rank(m.rows, field) == claimed), options[0])
    square = next((matrix.left for matrix in matrices if matrix.left.height == matrix.left.width), None)
    if square and quantity.function == "det":
        return ClaimedDeterminant(number_of(value, field)), square
    if square and isinstance(value, Array) and value.size == (square.height, square.width):
        return ClaimedInverse(Matrix(matrix_of(value, field).rows)), square
    raise unjudged()


def _count(number: Number, field: Field) -> int:
    found = next((k for k in range(limits.SHOWN_COLUMNS + 1) if field.rational(Fraction(k)) == number), None)
    if found is None:
        raise unjudged()
    return found
