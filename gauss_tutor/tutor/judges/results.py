"""What a chain leaves behind: the value of a name or of an unknown, an answer, a vector, or a new matrix."""

from itertools import takewhile

from gauss_tutor.matrix import Matrix
from gauss_tutor.reading.syntax.trees import Call, Entry, Table
from gauss_tutor.reading.work.statements import Term
from gauss_tutor.tutor.customs import DETERMINANTS
from gauss_tutor.tutor.judges.equalities import places_in
from gauss_tutor.tutor.judges.line import Line
from gauss_tutor.tutor.judges.matrices import is_matrix, stage_of
from gauss_tutor.tutor.judges.quantities import take_answer
from gauss_tutor.tutor.judges.subspaces import judge_list
from gauss_tutor.tutor.judges.vectors import Stated, take_vector, unknowns_in_column
from gauss_tutor.tutor.questions.judge import are_asked_for
from gauss_tutor.tutor.routes import Route
from gauss_tutor.tutor.scope import Binding, key_of
from gauss_tutor.tutor.solving import Assignment, Solving
from gauss_tutor.tutor.values import Array, Family, Form, Value, letters_of, matrix_of, minus, part


def take_result(line: Line, rest: list[int], named: list[int]) -> None:
    equal = [k for k in rest if all(link.sign in "=≈≡∈" for link in line.chain.links[:k])]
    if not equal:
        return
    first = line.terms[equal[0]]
    if equal[1:] and equal[-1] not in line.found and line.quantity(first.tree):
        equal = equal[: -1 if isinstance(line.value(line.terms[equal[-1]]), dict) else None]  # det A = t² − 1 = 0
    exact = next((k for k in reversed(equal[1:]) if not _is_decimal(line.terms[k])), equal[-1])
    value, believed = line.value(first), line.value(line.terms[exact], believes=True)
    if believed is None:
        return
    value = believed if value is None or (isinstance(value, dict) and letters_of(value)) else value
    for k in named:
        _define(line, line.terms[k], Binding(value, believed, line.desk.exercise, first.tree))
        line.used.update(equal[:1])
        if isinstance(value, Array) and value.is_set and len(equal) == 1:
            line.desk.announced = _lines_in(line, first)
    if equal[1:]:
        _believe(line, first, value, believed)
    take_answer(line, equal, line.terms[exact])
    if line.solving and isinstance(believed, dict) and equal[1:]:
        _take_values(line, line.solving, equal, exact, believed)
    elif isinstance(believed, Family) or (isinstance(believed, Array) and believed.is_vector):
        _take_vector(line, equal[-1], line.terms[exact], believed)
    else:
        _take_matrix(line, equal[-1])


def _lines_in(line: Line, term: Term) -> Matrix | None:
    """The vectors or the matrix that a subspace is given by."""
    values = [line.value(term._replace(entry=Entry(table, term.span))) for table in term.tables]
    arrays = [value for value in values if isinstance(value, Array) and not letters_of(value)]
    if len(arrays) == len(values) == 1 and not arrays[0].is_vector:
        return Matrix(matrix_of(arrays[0], line.desk.field).rows)
    is_list = (
        arrays and len(arrays) == len(values) and len({array.size for array in arrays}) == 1 and arrays[0].is_vector
    )
    return Matrix.of(part(array, None, line.desk.field) for array in arrays) if is_list else None


def _is_decimal(term: Term) -> bool:
    return term.entry is not None and places_in(term.entry) is not None


def _define(line: Line, term: Term, binding: Binding) -> None:
    scope, value = line.scope, binding.value
    if key := key_of(term.tree):
        scope.beliefs[key] = binding.believed
        scope.given.add(key)
    elif term.name and term.name not in scope.unknowns:
        is_open = (isinstance(value, dict) and letters_of(value)) or unknowns_in_column(value, line.desk)
        if not is_open:
            scope.define(term.name, binding)


def _believe(line: Line, term: Term, value: Value, believed: Value) -> None:
    scope = line.scope
    if key := key_of(term.tree):
        scope.beliefs[key] = believed
    elif term.name and term.name not in scope.unknowns and not letters_of(believed):
        tree = Call("det", (), term.span) if term.name in DETERMINANTS else None
        binding = scope.names.get(term.name, Binding(value, value, line.desk.exercise, tree))
        scope.names[term.name] = binding._replace(believed=believed)


def _take_values(line: Line, solving: Solving, equal: list[int], exact: int, form: Form) -> None:
    """x = … gives an unknown its value, and x = y = 0 gives two."""
    desk, chain = line.desk, line.chain
    links = [line.found[k] for k in equal if k in line.found]
    is_meant = links or desk.is_asserted(line.wording._replace(meanings=frozenset()), [solving.route.exercise])
    if not is_meant or line.wording.says("WOULD", "INSTANCE", "ASKING") or any(f.status == "unchecked" for f in links):
        return
    finding = next((found for found in links if found.status == "wrong"), links[-1] if links else None)
    may_be_rounded = _is_decimal(line.terms[exact]) or any(link.sign == "≈" for link in chain.links[:exact])
    may_be_rounded &= not (finding and finding.status == "wrong")
    for term in takewhile(lambda term: term.name, line.terms[: equal[-1]]):
        if term.name and term.name in solving.unknowns:
            row = solving.row(minus({term.name: desk.field.one}, form))
            is_rounded = may_be_rounded and not (row and solving.holds(row))
            is_trial = not any(form) and row is not None and solving.is_choice(row)
            given = Assignment(form, chain.span, line.wording, finding, len(line.terms) == 2, is_rounded)
            (solving.trials if is_trial else solving.values)[term.name] = given


def _take_vector(line: Line, last: int, term: Term, value: Array | Family) -> None:
    desk, name = line.desk, line.terms[0].name
    order = next(filter(None, (unknowns_in_column(line.value(other), desk) for other in line.terms[:-1])), ())
    is_worked_out = last in line.found and not order and name not in ("x", "X")
    if not order and are_asked_for(desk, line.chain, value, is_worked_out):
        line.used.add(last)
        return
    if is_worked_out or not (term.tables or len(line.terms) == 1 or order):
        return
    before = len(desk.findings)
    line.used.add(last)
    take_vector(desk, Stated(value, line.chain, term.span, name, order))
    if any(found.status == "wrong" for found in line.found.values()):  # the slip is in a link
        for found in desk.findings[before:]:
            if (found.status, found.kind) == ("wrong", "solution"):
                found.status = "right"


def _take_matrix(line: Line, k: int) -> None:
    """A product or an inverse that was worked out may be where steps start."""
    desk, table = line.desk, line.terms[k].tree
    is_accounted = k in line.used
    if isinstance(table, Table) and is_matrix(table) and table.size[0] > 1 and (stage := stage_of(line, k, table)):
        judge_list(desk)
        desk.labels = []
        desk.start(Route(desk.field, [stage], meanings=line.wording.meanings, is_derived=True))
        if not is_accounted and not desk.is_continued:
            line.used.discard(k)
