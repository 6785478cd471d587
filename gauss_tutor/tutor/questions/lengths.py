"""Gram–Schmidt gives orthogonal vectors of the same span, and least squares an orthogonal residual."""

from collections.abc import Sequence

from gauss_tutor.matrix import Matrix, Vector, combination, dot
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.orthogonality import inner
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.syntax.trees import SquareRoot, Table, walk
from gauss_tutor.reading.work.statements import Chain
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Unmet
from gauss_tutor.tutor.questions.posed import Question, group_key, groups_in, is_vector
from gauss_tutor.tutor.questions.verdicts import accept, give_name, matrix_at, reject, vector_at, vectors_at
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import array_of, lies_in, matrix_of, rank, unjudged


def take_orthogonal(desk: Desk, question: Question, chain: Chain, vectors: list[Vector], is_worked_out: bool) -> bool:
    """The vectors of one name, such as u1, u2 and u3, or of one list. Any order and any multiples will do."""
    groups, name, field = groups_in(question), chain.terms[0].name, desk.field
    if not groups or chain in groups[0].chains:
        return False
    given, key = vectors_at(desk, groups[0].vectors), group_key(chain)
    index = natural_order(name.replace("'", ""))[1] if name else -1
    is_listed = not is_worked_out and (len(vectors) > 1 or not name) and chain.wording.says("ANSWER", "BASIS")
    if len(vectors[0]) != len(given[0]) or not (is_listed or (index >= 0 and len(vectors) == 1)):
        return False
    if not all(lies_in(vector, given, field) for vector in vectors):  # the first ones may only be completed
        later = (vectors_at(desk, group.vectors) for group in groups[1:] if chain not in group.chains)
        given = [*given, *(vector for listed in later for vector in listed if len(vector) == len(given[0]))]
    kept = question.stated.get(key, {})
    if not is_listed and not kept and index > 1:
        return False  # a projection, or the like
    others = [vector_at(desk, tree) for k, tree in kept.items() if k != index]
    if flaw := _flaw_in_orthogonal(desk, chain, vectors, others, given):
        reject(desk, chain, flaw, (is_listed or bool(kept)) and "INNER-PRODUCT" not in question.meanings)
        return True
    if len(vectors) == 1:
        question.keep(key, chain.entries[-1].tree, index)
    accept(desk, chain, len(others) + len(vectors) == rank(given, field))
    return True


def take_factor(desk: Desk, question: Question, chain: Chain) -> bool:
    """The Q and the R of A = Q·R."""
    name, tree = chain.terms[0].name, chain.terms[-1].tree
    if name not in ("Q", "R") or len(chain.terms) != 2 or not isinstance(tree, Table):
        return False
    matrix, given = matrix_at(desk, tree), _columns_given(desk, question)
    if name == "Q" and matrix.height == given.height >= matrix.width == rank(given.rows, desk.field):
        flaw = _flaw_in_orthogonal(desk, chain, matrix.columns, (), given.columns)
        question.keep("Q", tree, 0)
    elif name == "R" and (kept := question.stated.get("Q")) and (q := matrix_at(desk, kept[0])).width == matrix.height:
        pairs = zip((q @ matrix).columns, given.columns)
        flaw = next((Unmet("other-column", {"found": u, "other": v}) for u, v in pairs if u != v), None)
    else:
        return False
    if flaw:
        reject(desk, chain, flaw, "INNER-PRODUCT" not in question.meanings)
    else:
        accept(desk, chain, True)
    give_name(desk, chain, array_of(matrix))
    return True


def _columns_given(desk: Desk, question: Question) -> Matrix:
    if groups := groups_in(question):
        return Matrix.of(vectors_at(desk, groups[0].vectors)).transposed()
    if "A" not in desk.scope.names:
        raise unjudged()
    return matrix_of(desk.scope.names["A"].value, desk.field)


def _flaw_in_orthogonal(
    desk: Desk, chain: Chain, vectors: Sequence[Vector], others: Sequence[Vector], given: Sequence[Vector]
) -> Unmet | None:
    """The first property that fails. A root in what was rational shows that length 1 is meant."""
    field = desk.field
    has_root = any(isinstance(node, SquareRoot) and node.radicand > 0 for node in walk(chain.entries[-1].tree))
    is_normalised = has_root and not any("√" in field.text(x) or "sqrt" in field.text(x) for u in given for x in u)
    for k, vector in enumerate(vectors):
        for other in (*others, *vectors[:k]):
            if product := inner(vector, other, field):
                return Unmet("not-orthogonal", {"vector": vector, "other": other, "found": product})
        if not lies_in(vector, given, field):
            return Unmet("not-in-span", {"vector": vector})
        if is_normalised and (square := inner(vector, vector, field)) != field.one:
            return Unmet("not-unit", {"vector": vector, "found": square})
    return None


def _points(desk: Desk, question: Question) -> list[Vector]:
    groups = groups_in(question)
    points = vectors_at(desk, groups[0].vectors) if groups else []
    return points if len(points) > 2 and len(points[0]) == 2 else []


def _system(desk: Desk, question: Question) -> Matrix:
    """(A|b), from the two by name, or from the first system with more equations than unknowns."""
    named = {
        chain.terms[0].name: tree
        for chain in reversed(question.chains)
        if len(chain.terms) == 2 and isinstance(tree := chain.terms[1].tree, Table)
    }
    if "A" in named and (side := named.get("b") or named.get("y")) and is_vector(side):
        matrix, right = matrix_at(desk, named["A"]), vector_at(desk, side)
        if len(right) == matrix.height:
            return matrix.beside(Matrix.of([right]).transposed())
    posed = (route.problem for route in desk.own_routes if 0 < (route.problem.bar or 0) < route.problem.height)
    if found := next(posed, None):
        return found
    raise unjudged()


def take_solution(desk: Desk, question: Question, chain: Chain, vectors: list[Vector], is_worked_out: bool) -> bool:
    """The solution, the projection of b, or the residual."""
    system, field, name = _system(desk, question), desk.field, chain.terms[0].name
    matrix, right, vector = system.left, system.columns[-1], vectors[0]
    if len(vectors) > 1 or vector == right or (is_worked_out and name != "x"):
        return False

    def misses(image: Vector) -> Vector:
        return tuple(inner(tuple(y - x for x, y in zip(image, right)), line, field) for line in matrix.columns)

    if len(vector) == matrix.width and not any(misses(combination(vector, matrix.columns))):
        accept(desk, chain, True)
    elif len(vector) == matrix.width and (name == "x" or chain.wording.says("ANSWER")):
        details = {"vector": vector, "found": misses(combination(vector, matrix.columns))}
        reject(desk, chain, Unmet("not-least", details), rank(matrix.rows, field) == matrix.width)
    elif len(vector) == matrix.height and any(
        lies_in(image, matrix.columns, field) and not any(misses(image))
        for image in (vector, *(tuple(y + sign * x for x, y in zip(vector, right)) for sign in (-field.one, field.one)))
    ):
        accept(desk, chain, False)
    else:
        return False
    return True


def take_line(desk: Desk, question: Question, chain: Chain) -> bool:
    """The y = a + b·x that is fitted to points is no equation of a system. Another curve is only listed."""
    points, field = _points(desk, question), desk.field
    if chain.terms[0].name != "y" or chain.letters not in (["y", "x"], ["y", "t"]):
        return False
    if not points:
        desk.leave("least squares", chain.span)
        return True
    try:
        line = Reading(desk.scope, is_system=True).value(chain.entries[-1].tree)
    except Refusal as refusal:
        desk.leave("least squares", chain.span, refusal)
        return True
    assert isinstance(line, dict)
    errors = [y - line.get(None, field.zero) - line.get(chain.letters[1], field.zero) * x for x, y in points]
    if any(found := (sum(errors, field.zero), dot(errors, [x for x, _ in points]))):
        reject(desk, chain, Unmet("not-fitted", {"vector": tuple(errors), "found": found}), None in line)
    else:
        accept(desk, chain, True)
    return True
