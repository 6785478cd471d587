"""An eigenvalue makes A − λE singular, A sends an eigenvector to a multiple, and A·P = P·D."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import Matrix, Number, Vector, dot
from gauss_tutor.reading.syntax.trees import Call, Name, Power, Table, Tree, letters_in, walk
from gauss_tutor.reading.work.statements import Chain
from gauss_tutor.tutor.algebra import differ_on_diagonal
from gauss_tutor.tutor.claims import determinant
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Unmet
from gauss_tutor.tutor.judges.equalities import places_in
from gauss_tutor.tutor.questions.posed import Question
from gauss_tutor.tutor.questions.verdicts import accept, give_name, matrix_at, reject
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import Array, array_of, lies_in, number_of, rank, unjudged

VARIABLE = "λ"
VALUE_NAME = r"λ(?:\d+|_.*)?"
BASIS_NAMES, DIAGONAL_NAMES = tuple("PCSTQUV"), tuple("DΛ")
MOST_MATRICES = 4  # of one exercise, that a claim is tried on
MOST_VECTORS = 24


class Subject(NamedTuple):
    """The matrices that the question may be about. If it `is_certain`, there is one, and no power of it is meant."""

    matrices: list[Matrix]
    is_certain: bool


def _is_value(chain: Chain) -> bool:
    is_named = re.fullmatch(VALUE_NAME, chain.terms[0].name or "")
    return bool(is_named and chain.links) and not chain.has_grids and all(x.sign in "=≈∈" for x in chain.links)


def _posing(question: Question) -> Iterator[tuple[Chain, Table]]:
    """The first square matrix, and any later one with a name that is not that of a result."""
    is_first = True
    for chain in question.chains:
        name, tables = chain.terms[0].name, chain.matrices
        is_literal = len(chain.terms) == 1 + bool(name) and isinstance(chain.terms[-1].tree, Table)
        if tables and tables[0].size[0] == tables[0].size[1] and not tables[0].bar:
            is_new = is_literal and name and name not in (*BASIS_NAMES, *DIAGONAL_NAMES, "J", "E", "I")
            if is_new or (is_first and (is_literal or _is_shifted(tables[0]))):
                yield chain, tables[0]
        is_first &= not (tables or _is_value(chain))


def _is_shifted(table: Table) -> bool:
    return all((VARIABLE in letters_in([x])) == (i == j) for i, row in enumerate(table.rows) for j, x in enumerate(row))


def _unshifted(desk: Desk, table: Table) -> Matrix:
    """A itself, also where the work starts at A − λE or at λE − A."""
    if not _is_shifted(table):
        return matrix_at(desk, table)
    value, field = Reading(replace(desk.scope, unknowns=(VARIABLE,))).value(table), desk.field
    assert isinstance(value, Array)
    signs: list[Number] = [row[i].get(VARIABLE, field.zero) for i, row in enumerate(value.rows)]
    if not field.is_sign(signs[0]) or any(sign != signs[0] for sign in signs):
        raise unjudged()
    return Matrix.of((-signs[0] * form.get(None, field.zero) for form in row) for row in value.rows)


def _subject(desk: Desk, question: Question) -> Subject:
    posing = list(_posing(question))[:MOST_MATRICES]
    matrices = list(dict.fromkeys(_unshifted(desk, table) for _, table in posing))
    if not matrices:
        raise unjudged()
    chain, table = posing[0]
    is_posed = bool(chain.terms[0].name) or chain.wording.says("EIGEN") or _is_shifted(table)
    is_posed &= bool(chain.terms[0].name) or not _is_diagonal(matrices[0])  # which is likelier the result
    is_posed &= not any(_is_result(x) for x in takewhile(lambda other: other is not chain, question.chains))
    is_constant = all(desk.field.is_constant(x) for row in matrices[0].rows for x in row)
    is_alone = len(matrices) == 1 and not any(map(_names_other_matrix, question.chains))
    return Subject(matrices, is_posed and is_constant and is_alone and not desk.field.has_zero_divisors)


def _is_result(chain: Chain) -> bool:
    return _is_value(chain) or (chain.terms[0].name in DIAGONAL_NAMES and bool(chain.matrices))


def _is_diagonal(matrix: Matrix) -> bool:
    return not any(x for i, row in enumerate(matrix.rows) for x in (*row[:i], *row[i + 1 :]))


def _names_other_matrix(chain: Chain) -> bool:
    """Whether a sentence on eigenvalues speaks of another matrix, as "the eigenvalues of A²" does."""
    tree = chain.terms[0].tree
    if chain.links or tree is None or isinstance(tree, Name | Table) or not chain.wording.says("EIGEN"):
        return False
    return any(map(str.isupper, chain.letters)) and (
        VARIABLE not in chain.letters or any(isinstance(node, Power) for node in walk(tree))
    )


def _shifted(matrix: Matrix, value: Number) -> Matrix:
    return Matrix.of((x - value if i == j else x for j, x in enumerate(row)) for i, row in enumerate(matrix.rows))


def _multiplicity(matrix: Matrix, value: Number, field: Field) -> int:
    """The algebraic one, which is the dimension of the kernel of a high power of A − λE."""
    power = shifted = _shifted(matrix, value)
    before, found = 0, matrix.height - rank(shifted.rows, field)
    while found > before:
        power = power @ shifted
        before, found = found, matrix.height - rank(power.rows, field)
    return found


def _image(matrix: Matrix, vector: Vector) -> Vector:
    return tuple(dot(row, vector) for row in matrix.rows)


def _values_in(desk: Desk, chain: Chain) -> list[Number]:
    tree = chain.terms[-1].tree
    if tree is None:
        raise unjudged()
    trees: Sequence[Tree] = tree.arguments if isinstance(tree, Call) and tree.function in ("either", "set") else [tree]
    if VARIABLE in letters_in(chain.entries[-1:]):
        raise unjudged()
    return [number_of(Reading(desk.scope).value(tree), desk.field) for tree in trees]


def _is_root(matrix: Matrix, value: Number, places: int | None, field: Field) -> bool:
    """A decimal is near one if the polynomial changes its sign within its last digit."""
    if not determinant(_shifted(matrix, value), field):
        return True
    if places is None or field.modulus:
        return False
    step = field.rational(Fraction(1, 10**places))
    low, high = (field.real(determinant(_shifted(matrix, value + gap), field)) for gap in (-step, step))
    return low is not None and high is not None and low * high < 0


def _sentence(question: Question, chain: Chain) -> list[Chain]:
    return [other for other in question.chains if other.wording.sentence == chain.wording.sentence]


def take_chain(desk: Desk, question: Question, chain: Chain) -> bool:
    name, last = chain.terms[0].name, chain.terms[-1].tree
    if _is_value(chain):
        _judge_value(desk, question, chain)
        return True
    if chain.links and chain.letters == [VARIABLE] and not desk.scope.is_parameter(VARIABLE):
        return True  # it asks for λ, and is no line of a system
    if chain.is_number and chain.wording.says("EIGEN"):
        return _judge_listed(desk, question, chain)
    is_result = name in (*BASIS_NAMES, *DIAGONAL_NAMES) and len(chain.terms) == 2 and isinstance(last, Table)
    return is_result and not desk.is_continued and _judge_matrix(desk, question, chain)


def _judge_value(desk: Desk, question: Question, chain: Chain) -> None:
    """A lone "λ = 1" may be a divisor that is being tried."""
    subject, field = _subject(desk, question), desk.field
    if chain.terms[-1].tree is None:
        desk.leave("eigenvalues", chain.span, chain.terms[-1].refusal or "not-judged")
        return
    values, places = _values_in(desk, chain), places_in(chain.entries[-1])
    for matrix in subject.matrices:
        if all(_is_root(matrix, value, places, field) for value in values):
            accept(desk, chain, False)
            return
    matrix, sentence = subject.matrices[0], _sentence(question, chain)
    value = next(value for value in values if not _is_root(matrix, value, places, field))
    is_listed = sum(map(_is_value, sentence)) > 1 and all(_is_value(x) or not x.links for x in sentence)
    is_listed &= any(VARIABLE in other.letters for other in _determinants(question))
    is_claimed = chain.terms[0].name != VARIABLE or chain.wording.says("EIGEN") or is_listed
    details = {"value": value, "found": determinant(_shifted(matrix, value), field)}
    reject(desk, chain, Unmet("no-eigenvalue", details), subject.is_certain and is_claimed)


def _determinants(question: Question) -> Iterator[Chain]:
    for chain in question.chains:
        if any(isinstance(term.tree, Call) and term.tree.function in ("det", "bars") for term in chain.terms):
            yield chain


def _judge_listed(desk: Desk, question: Question, chain: Chain) -> bool:
    """The numbers of "the eigenvalues are 1 and 3". In other sentences they may be multiplicities."""
    sentence, field = _sentence(question, chain), desk.field
    numbers = [other for other in sentence if other.is_number]
    if any(map(_is_value, sentence)) or len(numbers) < 2 or chain.wording.says("ASKING"):
        return False
    value, matrices = _values_in(desk, chain)[0], _subject(desk, question).matrices
    if any(_is_root(matrix, value, places_in(*chain.entries), field) for matrix in matrices):
        accept(desk, chain, False)
    else:
        desk.leave("eigenvalues", chain.span, "not-certain")
    return True


def _judge_matrix(desk: Desk, question: Question, chain: Chain) -> bool:
    subject, name = _subject(desk, question), chain.terms[0].name
    matrix = matrix_at(desk, tree := chain.entries[-1].tree)
    fitting = [other for other in subject.matrices if other.height == matrix.height == matrix.width]
    if not fitting or any(chain is other for other, _ in _posing(question)):
        return False
    if name in DIAGONAL_NAMES and not _is_diagonal(matrix):
        desk.leave("eigenvalues", chain.span)
        return True
    kind, flaw_in = ("D", _flaw_in_diagonal) if name in DIAGONAL_NAMES else ("P", _flaw_in_basis)
    flaws = [flaw_in(other, matrix, desk.field) for other in fitting]
    partner = question.stated.pop("P" if kind == "D" else "D", {}).get(0)
    if None not in flaws and flaws[0]:
        is_claimed = subject.is_certain and "JORDAN" not in question.meanings and name not in ("U", "T", "C", "S")
        reject(desk, chain, flaws[0], is_claimed)
    elif partner is None:
        question.keep(kind, tree, 0)
        accept(desk, chain, True)
    else:
        basis, diagonal = (matrix, matrix_at(desk, partner))[:: 1 if kind == "P" else -1]
        if any(other @ basis == basis @ diagonal for other in fitting):
            accept(desk, chain, True)
        else:
            reject(desk, chain, Unmet("other-order", {}), subject.is_certain)
    give_name(desk, chain, array_of(matrix))
    return True


def _flaw_in_diagonal(matrix: Matrix, diagonal: Matrix, field: Field) -> Unmet | None:
    values = [row[i] for i, row in enumerate(diagonal.rows)]
    for value in values:
        if found := determinant(_shifted(matrix, value), field):
            return Unmet("no-eigenvalue", {"value": value, "found": found})
    for value in values:
        if (count := matrix.height - rank(_shifted(matrix, value).rows, field)) < values.count(value):
            return Unmet("too-often", {"value": value, "count": field.rational(Fraction(count))})
    return None


def _flaw_in_basis(matrix: Matrix, basis: Matrix, field: Field) -> Unmet | None:
    if flaw := _flaw_in_vectors(matrix, basis.columns, None, field):
        return flaw
    return Unmet("dependent-columns", {}) if rank(basis.rows, field) < basis.height else None


def _flaw_in_vectors(matrix: Matrix, vectors: Sequence[Vector], value: Number | None, field: Field) -> Unmet | None:
    for vector in vectors:
        image = _image(matrix, vector)
        if not lies_in(image, [vector], field):
            return Unmet("no-eigenvector", {"vector": vector, "image": image})
        if value is not None and image != tuple(value * x for x in vector):
            return Unmet("other-eigenvalue", {"vector": vector, "image": image, "value": value})
    return None


def take_vectors(desk: Desk, question: Question, chain: Chain, vectors: list[Vector], is_worked_out: bool) -> bool:
    """A vector that is no eigenvector is a mistake only where it is the outcome of work on an eigenvalue."""
    subject, field = _subject(desk, question), desk.field
    fitting = [matrix for matrix in subject.matrices if matrix.height == len(vectors[0])]
    if is_worked_out or not fitting:
        return False
    stated = [x for other in _sentence(question, chain) if _is_value(other) for x in _values_in(desk, other)]
    value = stated[0] if len(stated) == 1 and _is_root(fitting[0], stated[0], None, field) else None
    flaws = [_flaw_in_vectors(matrix, vectors, value, field) for matrix in fitting]
    if None in flaws or not flaws[0]:
        accept(desk, chain, _completes(desk, fitting[flaws.index(None)], vectors))
        return True
    route = desk.route
    is_reduced = bool(route and route.has_steps and differ_on_diagonal(route.problem.left, fitting[0]))
    is_claimed = chain.wording.says("EIGEN") or bool(stated) or (is_reduced and desk.is_fresh(chain.wording))
    if is_claimed:
        reject(desk, chain, flaws[0], subject.is_certain and "JORDAN" not in question.meanings)
    return is_claimed


def _completes(desk: Desk, matrix: Matrix, vectors: Sequence[Vector]) -> bool:
    """Whether the answer is whole: the eigenvectors so far span every eigenspace."""
    field = desk.field
    desk.eigenvectors += vectors
    earlier = (tuple(map(field.adopt, vector)) for vector in desk.eigenvectors[-MOST_VECTORS:])
    found = [u for u in earlier if len(u) == matrix.height and not _flaw_in_vectors(matrix, [u], None, field)]
    values = {y / x for vector in found for x, y in zip(vector, _image(matrix, vector)) if x}
    dimensions = sum(matrix.height - rank(_shifted(matrix, value).rows, field) for value in values)
    return rank(found, field) == dimensions and sum(_multiplicity(matrix, x, field) for x in values) == matrix.height


def excuse_cases(desk: Desk, question: Question) -> None:
    """The cases of another parameter hold across those of λ, which is not followed."""
    others = set(desk.field.parameters) - {VARIABLE}
    if any(chain.links and chain.terms[0].name in others for chain in question.chains):
        for found in desk.findings:
            found.set_aside()
