"""A term that stands alone: a name that an arrow starts from, a letter that is free, or the number of an answer."""

import re
from fractions import Fraction

from gauss_tutor.matrix import Matrix
from gauss_tutor.reading.syntax.trees import Call, Name, Product, Sum
from gauss_tutor.reading.work.statements import Term
from gauss_tutor.tutor.claims import ClaimedDeterminant, ClaimedRank
from gauss_tutor.tutor.customs import LINE_NAME
from gauss_tutor.tutor.desk import Listed, Mention
from gauss_tutor.tutor.judges.in_hand import is_about_quotient
from gauss_tutor.tutor.judges.line import Line
from gauss_tutor.tutor.judges.matrices import place
from gauss_tutor.tutor.judges.quantities import give_answer
from gauss_tutor.tutor.judges.subspaces import add_to_list, judge_list
from gauss_tutor.tutor.routes import Route, Stage
from gauss_tutor.tutor.spaces import quotient_of, whole_space
from gauss_tutor.tutor.values import Array, directions_of, letters_of, matrix_of, part


def take_mention(line: Line) -> bool:
    """Judge a term that stands alone. False if other judges have more to do with the line."""
    if len(line.terms) > 1:
        first = line.terms[0].tree
        if isinstance(first, Call) and first.function == "dimension" and first.arguments and line.terms[0].entry:
            _take_space(line, line.terms[0]._replace(entry=line.terms[0].entry._replace(tree=first.arguments[0])))
        return False
    term, wording = line.terms[0], line.wording
    if _take_space(line, term) or (is_about_quotient(line.desk, wording) and _take_class(line, term)):
        return True
    if isinstance(term.tree, Name | Call | Product) and not term.grids and _is_arrow_next(line):
        _start_at(line, term)
        return True
    if term.name:
        if wording.says("FREE") and line.desk.solvings:
            line.desk.solvings[-1].free.add(term.name)
        is_column = wording.says("ANSWER") and re.fullmatch(LINE_NAME, term.name)
        return not (wording.says("BASIS") and (term.name in line.scope.names or is_column))
    if isinstance(term.tree, Fraction) and line.scope.subject:
        _take_number(line, term.tree, line.scope.subject)
    return isinstance(term.tree, Fraction)


def _take_space(line: Line, term: Term) -> bool:
    """The U ∩ V of "a basis of U ∩ V", or of "dim(U ∩ V) = 1" before a basis."""
    tree, desk = term.tree, line.desk
    if pair := quotient_of(tree):
        is_quotient = bool(whole_space(pair[0])) and isinstance(pair[1], Name)
        if is_quotient:
            desk.mention = Mention("quotient", (), whole_space(pair[0]) or 0, line.wording)
        return is_quotient
    value = None if term.tables else line.value(term)
    if not isinstance(value, Array) or not value.is_set or any(part(value, None, desk.field)):
        return False
    kinds = {"intersect": "intersection", "sum": "sum", "kernel": "kernel", "image": "image"}
    kind = kinds.get(tree.function, "given") if isinstance(tree, Call) else "sum" if isinstance(tree, Sum) else "given"
    if kind not in ("kernel", "image") and not (
        desk.listed and desk.listed[-1].wording.sentence == line.wording.sentence
    ):
        judge_list(desk)
        desk.mention = Mention(kind, directions_of(value, desk.field), len(value.forms), line.wording)
    return kind not in ("kernel", "image")


def _take_class(line: Line, term: Term) -> bool:
    """List a class of a quotient, written as v + U or as [e2]."""
    desk, tree = line.desk, term.tree
    if (
        isinstance(tree, Sum)
        and len(tree.terms) == 2
        and isinstance(tree.terms[1], Name)
        and tree.terms[1].name.isupper()
    ):
        tree = tree.terms[0]
    unit = (
        re.fullmatch(r"e([1-9]\d?)", tree.name) if isinstance(tree, Name) and line.scope.is_unnamed(tree.name) else None
    )
    sets = (found.value for found in line.scope.names.values() if isinstance(found.value, Array) and found.value.is_set)
    size = next((len(value.forms) for value in sets), line.scope.subject.problem.width if line.scope.subject else 0)
    if unit and int(unit[1]) <= size:
        vector = desk.field.identity(size).rows[int(unit[1]) - 1]
    else:
        value = line.value(term._replace(entry=term.entry._replace(tree=tree))) if term.entry and tree else None
        if not isinstance(value, Array) or not value.is_vector or letters_of(value):
            return False
        vector = part(value, None, desk.field)
    add_to_list(desk, Listed(vector, term.span, line.wording, desk.exercise))
    return True


def _is_arrow_next(line: Line) -> bool:
    following = line.desk.following
    return bool(following and following.arrow and following.terms[0].grids and not line.chain.arrow)


def _start_at(line: Line, term: Term) -> None:
    desk, value = line.desk, line.value(term)
    if isinstance(value, Array) and min(value.size) > 1 and not letters_of(value):
        matrix = matrix_of(value, desk.field)
        is_last = desk.route and desk.route.last.rows == matrix.rows
        place(line, Stage(matrix, term.span, desk.exercise), None, None if is_last else "")


def _take_number(line: Line, number: Fraction, route: Route) -> None:
    """`Answer: 6`, or the 6 that the last arrow of a determinant leads to."""
    desk, wording, problem = line.desk, line.wording, route.problem
    is_announced = wording.says("ANSWER") and wording.words <= 3 and not line.chain.arrow
    is_reached = line.chain.arrow and not line.chain.follows_words and route.is_determinant and route.has_steps
    if not (is_announced or is_reached) or (desk.following and desk.following.wording.sentence == wording.sentence):
        return
    meanings = route.exercise.meanings
    is_asked = (
        route.is_determinant or desk.asks_for("determinant") or "determinant" in route.claims or "DET" in meanings
    )
    if is_asked and problem.height == problem.width:
        found = give_answer(line, ClaimedDeterminant(desk.field.rational(number)), route, problem, supersedes=True)
        if is_announced and not all(map(desk.field.is_constant, problem.entries)):
            found.set_aside()  # it may be a root or a coefficient
    elif number.denominator == 1 and (desk.asks_for("rank") or "RANK" in meanings):
        give_answer(line, ClaimedRank(int(number)), route, Matrix(problem.rows), supersedes=True)
    elif wording.words == 1 and route.has_steps:
        desk.leave("equality", line.terms[0].span)
