"""What the judges of the wider questions share."""

from collections.abc import Iterable

from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.reading.syntax.trees import Tree
from gauss_tutor.reading.work.statements import Chain
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Finding, Unmet
from gauss_tutor.tutor.judges.equalities import places_in
from gauss_tutor.tutor.scope import Binding
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import Array, Family, Value, directions_of, matrix_of, part, unjudged


def matrix_at(desk: Desk, tree: Tree) -> Matrix:
    return Matrix(matrix_of(Reading(desk.scope).value(tree), desk.field).rows)


def vector_at(desk: Desk, tree: Tree) -> Vector:
    return tuple(matrix_at(desk, tree).entries)


def vectors_at(desk: Desk, trees: Iterable[Tree]) -> list[Vector]:
    vectors = [vector_at(desk, tree) for tree in trees]
    if len(set(map(len, vectors))) != 1:
        raise unjudged()
    return vectors


def vectors_in(value: Array | Family, desk: Desk) -> list[Vector]:
    """The vectors of a list, or those that t·u + s·v or a span is made of."""
    members = value.members if isinstance(value, Family) else (value,)
    found = (u for member in members for u in (part(member, None, desk.field), *directions_of(member, desk.field)))
    return [vector for vector in found if any(vector)]


def give_name(desk: Desk, chain: Chain, value: Value) -> None:
    """Bind the name of a matrix that is an answer, and keep the other judges from taking it for a step."""
    if name := chain.terms[0].name:
        desk.scope.define(name, Binding(value, value, desk.exercise))
    desk.labels, desk.route = [], None


def accept(desk: Desk, chain: Chain, is_answer: bool) -> Finding:
    assert desk.question
    task = desk.brief.tasks[desk.question.name]
    found = desk.find("right", task.answers[0], chain.span, None, "right" if is_answer else None)
    found.task = task
    return found


def reject(desk: Desk, chain: Chain, unmet: Unmet, is_claimed: bool) -> None:
    """Unless it `is_claimed` to be the answer, it is only listed. After a slip it is no further mistake."""
    question, wording = desk.question, chain.wording
    assert question
    is_later = question.has_slip or any(f.status == "wrong" and f.exercise is desk.exercise for f in desk.findings)
    found = accept(desk, chain, False)
    found.status, found.answer, found.evidence = "wrong", "wrong", unmet
    is_rounded = places_in(*chain.entries) is not None or any(link.sign == "≈" for link in chain.links)
    is_denied = wording.says("NOT", "ASKING", "WOULD", "ELSEWHERE")
    if not is_claimed or is_denied or is_rounded or any(term.is_guess for term in chain.terms):
        found.set_aside()
    elif is_later:
        found.status = "right"
    question.has_slip |= found.is_wrong
