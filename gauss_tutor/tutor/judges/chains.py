"""A chain of terms names things, makes steps, asserts equalities, and may end in an answer.

Whatever looks like work and is taken by no judge is listed as not checked.
"""

import re

from gauss_tutor.messages import Refusal
from gauss_tutor.reading.syntax.tokens import RawGrid, leaves
from gauss_tutor.reading.syntax.trees import Call, Entry, Table, letters_in
from gauss_tutor.reading.work.arithmetic import is_general
from gauss_tutor.reading.work.statements import Chain, Term
from gauss_tutor.reading.work.terms import table_of
from gauss_tutor.tutor.customs import LINE_NAME
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.judges.definitions import is_defined_here
from gauss_tutor.tutor.judges.demands import follow_demand
from gauss_tutor.tutor.judges.determinants import as_determinants, take_determinants
from gauss_tutor.tutor.judges.factors import note_factors
from gauss_tutor.tutor.judges.line import Line
from gauss_tutor.tutor.judges.links import judge_links
from gauss_tutor.tutor.judges.matrices import is_matrix, take_matrices, take_matrix_equation
from gauss_tutor.tutor.judges.mentions import take_mention
from gauss_tutor.tutor.judges.results import take_result
from gauss_tutor.tutor.judges.unknowns import solving_for


def judge_chain(desk: Desk, chain: Chain) -> None:
    if _is_theory(chain):
        return
    line = Line(
        desk, chain, as_determinants(desk, chain, _as_space(chain, [_fitted(term, desk) for term in chain.terms]))
    )
    before = len(desk.findings)
    _report_unread(line)
    if chain.wording.says("ELSEWHERE"):
        if chain.has_grids and desk.route:
            desk.leave("step", chain.span, "not-own")
        return
    if _names_other_matrix(line):
        desk.topic = chain.wording.sentence
    if take_mention(line):
        return
    _find_solving(line)
    if not (take_matrices(line) or take_matrix_equation(line)):
        take_determinants(line)
        named = [k for k in range(len(line.terms)) if is_defined_here(line, k)]
        rest = [k for k, term in enumerate(line.terms) if term.entry and k not in named]
        judge_links(line, rest)
        take_result(line, rest, named)
    note_factors(line)
    follow_demand(line)
    _report_unused(line)
    if any(term.is_guess for term in line.terms):
        for finding in desk.findings[before:]:
            finding.set_aside("unknown-command")
    first = line.terms[0].tree
    if desk.topic == chain.wording.sentence and isinstance(first, Call) and not first.arguments:
        for finding in desk.findings[before:]:
            finding.set_aside()


def _names_other_matrix(line: Line) -> bool:
    """As "A − 5I" does before "has rank 1", and "B" before "the determinant is 4"."""
    term, scope = line.terms[0], line.scope
    if len(line.terms) > 1 or term.tables or not any(re.fullmatch("[A-HJ-Z]", name) for name in line.chain.letters):
        return False
    return not (scope.subject and term.name in (scope.subject.names or {scope.subject_name}))


def _is_theory(chain: Chain) -> bool:
    """Whether the chain has dots for what is left out, or a general matrix such as (a b; c d) that gets no numbers."""
    is_elided = any(term.refusal and term.refusal.code == "elided" for term in chain.terms)
    return is_elided or (any(map(is_general, chain.matrices)) and not _gets_numbers(chain))


def _gets_numbers(chain: Chain) -> bool:
    first, last = chain.terms[0], chain.terms[-1].tree
    are_matrices = bool(first.name) and all(term.matrix for term in chain.terms[1:])
    return are_matrices and isinstance(last, Table) and not letters_in(last.entries)


def _fitted(term: Term, desk: Desk) -> Term:
    """The width that is due may settle how the cells of a matrix are parted, or that a row ends in blanks."""
    if not (desk.route and term.matrix):
        return term
    width = desk.route.last.width
    if isinstance(term.tree, Table) and (term.matrix.is_typeset or term.tree.size[1] == width):
        return term
    try:
        table = table_of(term.matrix, desk.options.declared, width)[0]
    except Refusal:
        return term
    return term._replace(entry=Entry(table, term.span), refusal=None) if table.size[1] == width else term


def _as_space(chain: Chain, terms: list[Term]) -> list[Term]:
    """In "the column space of M = span{…}" the words are the function."""
    first, kinds = terms[0], [kind for kind in ("kernel", "image") if chain.wording.says(kind.upper())]
    is_span = any(isinstance(term.tree, Call) and term.tree.function == "span" for term in terms[1:2])
    if len(kinds) != 1 or not (is_span and first.entry and is_matrix(first.tree)):
        return terms
    call = Call(kinds[0], (first.entry.tree,), first.span)
    return [first._replace(entry=first.entry._replace(tree=call), matrix=None), *terms[1:]]


def _is_numeric(grid: RawGrid) -> bool:
    """Whether the grid holds mostly numbers, and so is no table of words."""
    kinds = [token.kind for row in grid.rows for token in leaves(row)]
    return kinds.count("number") >= max(len(grid.rows), 2 * kinds.count("word"))


def _report_unread(line: Line) -> None:
    desk = line.desk
    for k, term in enumerate(line.terms):
        is_claim = term.has_numbers and k > 0 and line.speaks_of_the_work(line.terms[0])
        if term.refusal and (is_claim or any(map(_is_numeric, term.grids))):
            desk.leave("step" if term.grids else "equality", term.span, term.refusal)
            if term.grids and desk.route:
                desk.lost, desk.route, desk.labels = desk.route, None, []


def _report_unused(line: Line) -> None:
    """Before there is any work, a matrix that nothing is done with belongs to the statement of the problem."""
    for k, term in enumerate(line.terms):
        has_matrix = any(min(table.size) > 1 for table in term.tables)
        is_work = line.chain.arrow or any(route.has_steps for route in line.desk.own_routes)
        if has_matrix and is_work and k not in line.used:
            line.desk.leave("equality", term.span)


def _find_solving(line: Line) -> None:
    """The system whose unknowns the chain speaks of, if it is an equation between numbers."""
    scope, chain, first = line.scope, line.chain, line.terms[0]
    names = [n for n in chain.letters if not scope.is_parameter(n) and (n not in scope.names or n in scope.unknowns)]
    has_tables = any(term.tables for term in line.terms)
    if has_tables and not (first.name and isinstance(line.value(line.terms[-1]), dict)):
        if first.name == "x" and set(names[1:]).isdisjoint(scope.unknowns):
            scope.unknowns = ()  # it is the whole vector now
    elif (
        chain.links
        and names
        and not (line.quantity(first.tree) and not first.name)
        and not _relates_columns(line, names)
    ):
        line.solving = solving_for(line.desk, names, [chain])
        scope.unknowns = line.solving.unknowns if line.solving else scope.unknowns


def _relates_columns(line: Line, names: list[str]) -> bool:
    """Whether the chain is a true relation between columns, such as `v3 = v1 − v2`."""
    are_columns = all(re.fullmatch(LINE_NAME, name) and name not in line.scope.unknowns for name in names)
    return are_columns and len(line.chain.letters) > 1 and line.holds(0, 1)
