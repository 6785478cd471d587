"""Hand a chain, or the vectors that it ends in, to the judge of the question. What that declines goes the usual way."""

from contextlib import suppress

from gauss_tutor.messages import Refusal
from gauss_tutor.reading.work.statements import Chain
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.questions import bases, eigen, lengths
from gauss_tutor.tutor.questions.verdicts import vectors_in
from gauss_tutor.tutor.values import Array, Family, letters_of

_OF_CHAINS = {
    "eigen": eigen.take_chain,
    "gram-schmidt": lengths.take_factor,
    "least-squares": lengths.take_line,
    "transition": bases.take_transition,
    "map": bases.take_map,
}
_OF_VECTORS = {
    "eigen": eigen.take_vectors,
    "gram-schmidt": lengths.take_orthogonal,
    "least-squares": lengths.take_solution,
    "coordinates": bases.take_coordinates,
}


def answers_question(desk: Desk, chain: Chain) -> bool:
    question = desk.question
    if question and question.name in _OF_CHAINS and not chain.wording.says("ELSEWHERE"):
        with suppress(Refusal, ZeroDivisionError):
            return _OF_CHAINS[question.name](desk, question, chain)
    return False


def are_asked_for(desk: Desk, chain: Chain, value: Array | Family, is_worked_out: bool) -> bool:
    """Whether the judge of the question has taken these vectors. Only eigenvectors may have a free factor."""
    question, vectors = desk.question, vectors_in(value, desk)
    if not question or question.name not in _OF_VECTORS or not vectors:
        return False
    if chain.matrices and len(letters_of(value)) >= len(vectors[0]):
        return False  # the λ·x of A·x = λ·x
    if question.name == "eigen" or not letters_of(value):
        with suppress(Refusal, ZeroDivisionError):
            return _OF_VECTORS[question.name](desk, question, chain, vectors, is_worked_out)
    return False
