"""The matrices in a chain of determinants are steps as well."""

from fractions import Fraction
from itertools import product

from gauss_tutor.matrix import Matrix
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.trees import Call, Name, Product, Table, Tree
from gauss_tutor.reading.work.statements import Chain, Link, Term
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.judges.line import Line
from gauss_tutor.tutor.judges.matrices import is_matrix, place, stage_of
from gauss_tutor.tutor.routes import Route, Stage
from gauss_tutor.tutor.scope import key_of


def _factors(tree: Tree | None) -> list[Tree | None]:
    return [part for factor in tree.factors for part in _factors(factor)] if isinstance(tree, Product) else [tree]


def _is_square(tree: Tree | None) -> bool:
    return isinstance(tree, Table) and is_matrix(tree) and tree.size[0] == tree.size[1]


def determinant_in(term: Term) -> Table | None:
    """The matrix of c·|M|."""
    calls = (factor for factor in _factors(term.tree) if isinstance(factor, Call))
    is_one = any(call.function in ("det", "bars") and any(map(_is_square, call.arguments)) for call in calls)
    return term.tables[0] if is_one and len(term.tables) == 1 else None


def _square_in(term: Term) -> Table | None:
    """The matrix of c·M."""
    is_scaled = any(map(_is_square, _factors(term.tree))) and len(term.tables) == 1
    names = (factor.name for factor in _factors(term.tree) if isinstance(factor, Name))
    return term.tables[0] if is_scaled and all(name.islower() and name != "x" for name in names) else None


def as_determinants(desk: Desk, chain: Chain, terms: list[Term]) -> list[Term]:
    """Brackets stand for bars where a matrix is said to equal a smaller one, a determinant or a number."""
    squares = [table for table in map(_square_in, terms) if table]
    if not squares or any(link.sign != "=" for link in chain.links):
        return terms
    first, last = terms[0].tree, terms[-1].tree
    is_named = isinstance(first, Call) and first.function in ("det", "bars")
    is_asked = "DET" in desk.exercise.meanings and "INVERSE" not in desk.exercise.meanings
    is_step = chain.arrow and (isinstance(first, Product) or (desk.route and desk.route.is_determinant))
    is_number = isinstance(last, Fraction) and last not in (0, 1)
    if not (len({table.size for table in squares}) > 1 or is_named or is_number or (is_asked and is_step)):
        return terms
    return [
        term._replace(entry=term.entry._replace(tree=_between_bars(term.entry.tree, term.span)))
        if term.entry and _square_in(term)
        else term
        for term in terms
    ]


def _between_bars(tree: Tree, span: Span) -> Tree:
    if isinstance(tree, Product):
        return tree._replace(factors=tuple(_between_bars(factor, span) for factor in tree.factors))
    return Call("det", (tree,), span) if isinstance(tree, Table) else tree


def take_determinants(line: Line) -> None:
    first = line.terms[0]
    name = first.name or (None if first.grids else key_of(first.tree))
    for k, term in enumerate(line.terms):
        table = determinant_in(term)
        if table and (stage := stage_of(line, k, table)) and (route := _route_of(line, k, stage, name)):
            route.is_determinant |= route.start.height == route.start.width and not route.start.bar
            route.names.update([name] if name else [])
            line.stages[k] = stage


def _is_cut_from(minor: Matrix, route: Route | None) -> bool:
    """By striking out one row and one column of the problem, or of the matrix that it was brought to."""
    wholes = (route.problem.left, route.last.left) if route else ()
    return any(
        whole.minor(i, j).rows == minor.rows
        for whole in wholes
        if whole.height == whole.width == minor.height + 1
        for i, j in product(range(whole.height), repeat=2)
    )


def _route_of(line: Line, k: int, stage: Stage, name: str | None) -> Route | None:
    desk, chain, before = line.desk, line.chain, line.desk.route
    is_bare = not line.terms[k].grids[0].is_typeset
    if before and before.fitted(stage.matrix):
        arrow = [chain.arrow] if chain.arrow and not line.stages else []
        labels = [label for link in (*chain.links[max(line.stages, default=0) : k], *arrow) for label in link.labels]
        is_renamed = before.is_determinant and name in before.names and desk.is_own(before.stages[-1].exercise)
        is_minor = stage.matrix.width < before.last.width
        is_announced = any(label.instructions or not is_minor for label in desk.labels)
        if k - 1 in line.stages or labels or is_announced or (arrow and not k) or is_renamed:
            return place(line, stage, Link("=", labels), None, is_bare)
        if before.last.rows == stage.matrix.rows or (is_bare and not k and not chain.follows_words):
            return place(line, stage, None, None, is_bare)
    is_part = any(route.problem.left.rows == stage.matrix.rows != route.root.start.rows for route in desk.recent)
    is_minor = bool(line.stages) or not isinstance(line.terms[k].tree, Call) or (k > 0 and not name) or is_part
    is_minor |= _is_cut_from(stage.matrix, desk.scope.subject)
    line.route = Route(desk.field, [stage], meanings=line.wording.meanings, is_determinant=True, is_derived=is_minor)
    return desk.start(line.route)
