"""The matrices of a chain as the stages of a route: M ~ M′, A = M, and A·x = b."""

import re
from itertools import pairwise

from gauss_tutor.matrix import Matrix, Position
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.syntax.trees import Call, Name, Product, Table, Tree, letters_in
from gauss_tutor.reading.work.arithmetic import is_general
from gauss_tutor.reading.work.statements import Link, Term
from gauss_tutor.reading.work.terms import table_of
from gauss_tutor.tutor.customs import IDENTITY
from gauss_tutor.tutor.findings import Mismatch
from gauss_tutor.tutor.judges.copies import compare_with_givens
from gauss_tutor.tutor.judges.line import Line
from gauss_tutor.tutor.judges.linking import Arrival, link
from gauss_tutor.tutor.judges.subspaces import judge_list
from gauss_tutor.tutor.judges.systems import augmented, follow_column_order
from gauss_tutor.tutor.judges.vectors import unknowns_in_column
from gauss_tutor.tutor.routes import Route, Stage
from gauss_tutor.tutor.scope import Binding, key_of
from gauss_tutor.tutor.steps.stated import differences
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import Array, Form, Value, alike, array_of, letters_of, matrix_of, minus


def is_matrix(tree: Tree | None) -> bool:
    return isinstance(tree, Table) and not tree.is_tuple and tree.size[1] > 1 and not is_general(tree)


def _decimals(table: Table) -> dict[Position, int]:
    places = {(i, j): entry.places for i, row in enumerate(table.rows) for j, entry in enumerate(row)}
    return {position: count for position, count in places.items() if count is not None}


def stage_of(line: Line, k: int, table: Table) -> Stage | None:
    desk, term = line.desk, line.terms[k]
    line.used.add(k)
    try:
        matrix = matrix_of(Reading(line.scope).value(table), desk.field)
    except (Refusal, ZeroDivisionError) as error:
        if not letters_in(table.entries) or (desk.route and table.size[0] > 1):
            desk.leave("step", term.span, error if isinstance(error, Refusal) else "zero-denominator")
        return None
    size = matrix.width
    is_over_identity = size > 1 and Matrix(matrix.rows[size:]) == desk.field.identity(size)
    rule = size if matrix.height == 2 * size and (table.rule == size or is_over_identity) else None
    desk.notes += [remark for remark in table.notes if remark.code not in ("labels", "blank-cells")]
    return Stage(
        Matrix(matrix.rows, matrix.bar, rule),
        term.span,
        desk.exercise,
        margins=[*term.margins, *line.chain.margins],
        decimals=_decimals(table),
        rows=[row[0].span for row in table.rows],
        is_guess=term.is_guess,
    )


def place(line: Line, stage: Stage, joint: Link | None, name: str | None = None, is_bare: bool = False) -> Route | None:
    judge_list(line.desk)
    compare_with_givens(line.desk, stage)
    follow_column_order(line.desk, stage.matrix)
    line.route = link(line.desk, Arrival(stage, line.chain, joint, name, is_bare))
    return line.route


def take_matrices(line: Line) -> bool:
    """Matrices with nothing but names beside them. Between them, = may be meant as ~."""
    tables = {
        k: t.tree
        for k, t in enumerate(line.terms)
        if isinstance(t.tree, Table) and (is_matrix(t.tree) or _is_worked_column(line, t.tree))
    }
    if not tables or not all(_is_title(line, t) for k, t in enumerate(line.terms) if k not in tables and t.entry):
        return False
    first = min(tables)
    for k, table in tables.items():
        if _is_quoted_row(line, table):
            line.used.add(k)
            continue
        if _is_vector(line, table, k > first):
            return False
        if stage := stage_of(line, k, table):
            _take_matrix(line, k, stage, k == first)
    return True


def _is_worked_column(line: Line, table: Table) -> bool:
    """One column is a matrix if an operation leads to it or from it."""
    following = line.desk.following
    arrows = (line.chain.arrow, following.arrow if following else None)
    is_column = table.size[1] == 1 and not table.is_tuple and not letters_in(table.entries) and len(line.terms) == 1
    return is_column and any(arrow and any(label.instructions for label in arrow.labels) for arrow in arrows)


def _is_title(line: Line, term: Term) -> bool:
    """A name, or such as (A|E), or something that cannot be worked out."""
    tree, route = term.tree, line.desk.route
    if term.name or (isinstance(tree, Call) and tree.function == "beside") or (route and key_of(tree) in route.names):
        return True
    if term.grids:
        return isinstance(tree, Table) and is_general(tree)
    quantity, value = line.quantity(tree), line.value(term)
    if isinstance(tree, Call) and tree.function == "transpose" and _is_far(value, line.value(line.terms[-1])):
        return True  # the name of a route, as A is
    is_inverse = quantity and quantity.function == "inverse" and line.scope.subject
    return not is_inverse and (value is None or bool(letters_of(value)))


def _is_far(first: Value | None, second: Value | None) -> bool:
    if not (isinstance(first, Array) and isinstance(second, Array) and first.size == second.size):
        return False
    return sum(a != b for a, b in zip(first.forms, second.forms)) > max(2, len(first.forms) // 4)


def _is_quoted_row(line: Line, table: Table) -> bool:
    route, value = line.desk.route, line.value(line.terms[0])
    if not (route and table.bar and table.size[0] == 1 and line.chain.follows_words and isinstance(value, Array)):
        return False
    return not letters_of(value) and matrix_of(value, route.field).rows[0] in route.last.rows


def _is_vector(line: Line, table: Table, is_joined: bool) -> bool:
    """One row is a matrix only if a step leads to it or from it."""
    desk = line.desk
    if table.size[0] > 1 or table.bar:
        return False
    following = desk.following
    if following and following.arrow and following.arrow.labels and following.terms[0].grids:
        return False
    fits = desk.route and desk.route.fitted(Matrix.of([(desk.field.zero,) * table.size[1]]))
    return not (fits and (line.chain.arrow or desk.labels or is_joined))


def _take_matrix(line: Line, k: int, stage: Stage, is_first: bool) -> None:
    chain, grid = line.chain, line.terms[k].grids[0]
    labels = [label for found in (chain.links[:k] if is_first else chain.links[k - 1 : k]) for label in found.labels]
    joint = Link("=", labels) if labels or not is_first else chain.arrow
    titles = [term.name or key_of(term.tree) for term in line.terms[:k] if term.entry] if is_first else []
    if titles and not line.terms[0].name and (joint or stage.matrix.bar):
        titles = []  # (A|b) is no other matrix than the system before it
    route = place(line, stage, joint, next(filter(None, titles), "") if titles else None, not grid.is_typeset)
    if route and not route.has_steps and not route.root.unknowns and stage.matrix.bar and not grid.is_enclosed:
        route.unknowns = table_of(grid, line.desk.options.declared)[1][: stage.matrix.bar]
    if is_first and k:
        _compare_with_identity(line, line.terms[k - 1].tree, stage)
    if route and not route.has_steps:
        route.names.update(title or "?" for title in titles)  # so that A is not taken to be what is called A − 3I
    for j in (k - 1, k + 1):
        name = line.terms[j].name if 0 <= j < len(line.terms) else None
        if name and (not re.fullmatch(IDENTITY, name) or (j < k and name != "I")):
            _name_matrix(line, name, line.terms[k].tables[0])


def _compare_with_identity(line: Line, title: Tree | None, stage: Stage) -> None:
    """The half that (A|E) or (E|Aᵀ) calls E."""
    matrix, halves = stage.matrix, title.arguments if isinstance(title, Call) and title.function == "beside" else ()
    for half, block in zip(halves, (matrix.left, matrix.right) if matrix.bar else ()):
        if isinstance(half, Name) and re.fullmatch(IDENTITY, half.name) and block.height == block.width:
            unit = line.desk.field.identity(block.height)
            if len(cells := differences(unit, block)) == 1 and not (line.route and line.route.has_steps):
                line.desk.find("wrong", "copy", stage.span, Mismatch(array_of(unit), array_of(block), cells, "copy"))


def _name_matrix(line: Line, name: str, table: Table) -> None:
    """Bind a name. A student who calls each matrix of a route A still means the first one by det A."""
    route, scope, value = line.route, line.scope, Reading(line.scope).value(table)
    if route and route.has_steps and name in route.names and name in scope.names:
        scope.names[name] = scope.names[name]._replace(believed=value)
    else:
        scope.define(name, Binding(value, value, line.desk.exercise, table=table))
    if route:
        route.names.add(name)


def take_matrix_equation(line: Line) -> bool:
    """A·x = b is a system, and so is a combination of vectors that is to equal another."""
    desk, chain = line.desk, line.chain
    if line.terms[0].name or not chain.links or any(link.sign != "=" for link in chain.links):
        return False
    _free_unknown(line)
    for left, right in (*pairwise(line.terms), *pairwise(reversed(line.terms[:2]))):
        forms = _equations(line.value(left), line.value(right))
        is_product = any(min(table.size) > 1 for table in left.tables)
        if forms and (is_product or not unknowns_in_column(line.value(left), desk)):
            line.used.update(range(len(line.terms)))
            if chain.has_grids or not (desk.route and desk.route.has_steps):  # or else it only recalls the problem
                _pose_equation(line, forms, left, right)
            return True
    return False


def _free_unknown(line: Line) -> None:
    """After one equation has been solved, the x of the next one is unknown again."""
    first = line.terms[0].tree
    name = first.factors[-1] if isinstance(first, Product) and line.terms[0].grids else None
    if isinstance(name, Name) and name.name in ("x", "X") and line.terms[1:] and not line.holds(0, 1):
        line.scope.names.pop(name.name, None)


def _pose_equation(line: Line, forms: list[Form], left: Term, right: Term) -> None:
    desk, chain = line.desk, line.chain
    used = list(dict.fromkeys(letter for form in forms for letter in form if letter))
    columns = (unknowns_in_column(Reading(line.scope).value(table), desk) for table in left.tables)
    written = next(filter(None, columns), ()) or tuple(name for name in chain.letters if name in used)
    unknowns = written if set(written) >= set(used) else tuple(sorted(used, key=natural_order))
    decimals = {
        (i, j if table.size[1] > 1 else len(unknowns)): places
        for table in (*left.tables, *right.tables)
        for (i, j), places in _decimals(table).items()
    }
    stage = Stage(augmented(forms, unknowns, desk), chain.span, desk.exercise, decimals=decimals)
    route = place(line, stage, chain.arrow if chain.has_grids else None)
    if route and not route.has_steps and written:
        route.unknowns = unknowns


def _equations(left: Value | None, right: Value | None) -> list[Form]:
    """The equations that result if a vector with letters equals one without."""
    if not isinstance(left, Array) or left.is_set or not left.is_vector or not letters_of(left):
        return []
    if right is None or letters_of(right):
        return []
    try:
        return list(map(minus, *(side.forms for side in alike(left, right))))
    except Refusal:
        return []
