"""Coordinates give back their vector, a transition matrix its basis, and the matrix of a map its images."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from gauss_tutor.matrix import Matrix, Vector, combination
from gauss_tutor.reading.syntax.trees import Table, letters_in
from gauss_tutor.reading.work.statements import Chain
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Unmet
from gauss_tutor.tutor.judges.vectors import unknowns_in_column
from gauss_tutor.tutor.questions.posed import Question, argument_of_map, groups_in
from gauss_tutor.tutor.questions.verdicts import accept, give_name, matrix_at, reject, vectors_at
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import Array, array_of, letters_of, lies_in, part, rank, unjudged


def take_coordinates(desk: Desk, question: Question, chain: Chain, vectors: list[Vector], is_worked_out: bool) -> bool:
    groups = list(takewhile(lambda group: chain not in group.chains, groups_in(question)))
    if len(groups) < 2 or len(vectors) > 1:
        return False
    wanted, basis = sorted((vectors_at(desk, group.vectors) for group in groups[:2]), key=len)
    if not chain.terms[-1].tables and not chain.links:
        return True  # a given vector is only mentioned
    if len(wanted) > 1 or len(vectors[0]) != len(basis) or len(wanted[0]) != len(basis[0]):
        return False
    found = combination(vectors[0], basis)
    if found == wanted[0]:
        accept(desk, chain, True)
    elif not is_worked_out and vectors[0] not in (*wanted, *basis) and _is_announced(chain, "COORDINATES"):
        details = {"vector": vectors[0], "found": found, "other": wanted[0]}
        reject(desk, chain, Unmet("other-vector", details), len(groups) == 2)
    else:
        return False
    return True


def _is_announced(chain: Chain, meaning: str) -> bool:
    return chain.wording.says("ANSWER", meaning)


def _stated_matrix(desk: Desk, chain: Chain, meaning: str) -> Matrix | None:
    """One that has a name or is called the answer, and that no step goes on from."""
    last, is_named = chain.terms[-1].tree, len(chain.terms) == 2 and not chain.terms[0].grids
    if not isinstance(last, Table) or min(last.size) < 2 or last.bar or chain.arrow or desk.is_continued:
        return None
    return matrix_at(desk, last) if is_named or (len(chain.terms) == 1 and _is_announced(chain, meaning)) else None


def _is_plain(chain: Chain) -> bool:
    """No calculation leads to it, which would be judged as an equality."""
    return len(chain.terms) == 1 or bool(chain.terms[0].name) or not chain.terms[0].entry


def take_transition(desk: Desk, question: Question, chain: Chain) -> bool:
    """Books disagree on the direction, so either will do."""
    groups, matrix = groups_in(question), _stated_matrix(desk, chain, "TRANSITION")
    if len(groups) < 2 or not matrix or not _is_plain(chain):
        return False
    old, new = (Matrix.of(vectors_at(desk, group.vectors)).transposed() for group in groups[:2])
    if (old.height, old.width) != (new.height, new.width) or not matrix.height == matrix.width == old.width:
        return False

    def leads(found: Matrix) -> bool:
        return old @ found == new or new @ found == old

    if leads(matrix):
        accept(desk, chain, True)
    elif matrix in (old, new) or not (_is_announced(chain, "TRANSITION") or chain.terms[0].name in tuple("CPST")):
        return False
    else:
        is_claimed = _is_announced(chain, "TRANSITION") or bool(desk.route and desk.route.has_steps)
        is_in_rows = leads(matrix.transposed())  # as some books write it
        reject(desk, chain, Unmet("no-transition", {}), is_claimed and len(groups) == 2 and not is_in_rows)
    give_name(desk, chain, array_of(matrix))
    return True


def _images(desk: Desk, chain: Chain) -> Iterator[tuple[Vector, Vector]]:
    """A formula gives those of the unit vectors."""
    argument = argument_of_map(chain)
    assert argument
    reading = Reading(desk.scope, is_system=True)
    vector, image = reading.value(argument), reading.value(chain.entries[-1].tree)
    if not (isinstance(vector, Array) and isinstance(image, Array)):
        raise unjudged()
    if letters_of(vector) + letters_of(image) and (
        not set(letters_of(image)) <= set(unknowns_in_column(vector, desk)) or any(part(image, None, desk.field))
    ):
        raise unjudged()
    letters: Sequence[str | None] = letters_of(vector)
    for letter in letters or [None]:
        yield part(vector, letter, desk.field), part(image, letter, desk.field)


def _given_images(desk: Desk, question: Question) -> tuple[list[Chain], list[tuple[Vector, Vector]]]:
    """The images that the problem gives: those before any matrix, until they settle the map."""
    chains: list[Chain] = []
    pairs: list[tuple[Vector, Vector]] = []
    for chain in question.chains:
        is_settled = pairs and rank([vector for vector, _ in pairs], desk.field) == len(pairs[0][0])
        if chains and (chain.matrices or (is_settled and chain.wording.sentence != chains[0].wording.sentence)):
            break
        if argument_of_map(chain):
            chains.append(chain)
            pairs += _images(desk, chain)
    if len({(len(vector), len(image)) for vector, image in pairs}) != 1:
        raise unjudged()
    return chains, pairs


def take_map(desk: Desk, question: Question, chain: Chain) -> bool:
    names = {letters_in(other.entries[:1])[0] for other in question.chains if argument_of_map(other)}
    if len(names) != 1 or any(other.terms[0].name in names and other.matrices for other in question.chains[:1]):
        return False
    chains, pairs = _given_images(desk, question)
    if argument_of_map(chain):
        return any(chain is other for other in chains) or _judge_image(desk, chain, pairs)
    matrix = _stated_matrix(desk, chain, "ANSWER")
    if not matrix or not _is_plain(chain) or (matrix.width, matrix.height) != tuple(map(len, pairs[0])):
        return False
    misses = [(u, image) for u, image in pairs if combination(u, matrix.columns) != image]
    if not misses:
        accept(desk, chain, True)
        return not chain.terms[0].name  # with a name, it may be what further work starts from
    is_named = chain.terms[0].name in ("A", *names) or _is_announced(chain, "ANSWER")
    if not is_named or matrix.columns in tuple(zip(*pairs)):
        return False
    vector, image = misses[0]
    details = {"vector": vector, "found": combination(vector, matrix.columns), "image": image}
    reject(desk, chain, Unmet("other-image", details), "BASIS" not in question.meanings)
    give_name(desk, chain, array_of(matrix))
    return True


def _judge_image(desk: Desk, chain: Chain, pairs: list[tuple[Vector, Vector]]) -> bool:
    """A linear map keeps combinations, so a vector beside its image is a combination of the given pairs."""
    stated, field = list(_images(desk, chain)), desk.field
    graph, domain = [(*vector, *image) for vector, image in pairs], [vector for vector, _ in pairs]
    if tuple(map(len, stated[0])) != tuple(map(len, pairs[0])) or not all(lies_in(u, domain, field) for u, _ in stated):
        return False
    wrong = [(vector, image) for vector, image in stated if not lies_in((*vector, *image), graph, field)]
    if wrong:
        reject(desk, chain, Unmet("no-image", {"vector": wrong[0][0], "image": wrong[0][1]}), len(chain.terms) == 2)
    else:
        accept(desk, chain, len(stated) > 1)
    return len(chain.terms) == 2
