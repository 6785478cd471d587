"""What becomes of each piece of mathematics in the work, and what shows it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from gauss_tutor.command import Task
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Position, Vector
from gauss_tutor.messages import Refusal
from gauss_tutor.problem import Problem
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.trees import Tree
from gauss_tutor.reading.work.exercises import Exercise
from gauss_tutor.tutor.claims import Conclusion
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.steps.verdict import Judged
from gauss_tutor.tutor.values import Array

Status = Literal["right", "wrong", "doubtful", "unchecked"]
Answer = Literal["right", "wrong"] | None


class OfStep(NamedTuple):
    number: int
    step: Judged
    risks: Sequence[Number]  # the polynomials that it takes to be non-zero for the first time
    rules: Rules
    place: Span  # of the first wrong entry, or else of the matrix


class OfAnswer(NamedTuple):
    conclusion: Conclusion
    problem: Problem


class Mismatch(NamedTuple):
    """The two sides of an equality, worked out."""

    left: Array
    right: Array
    cells: Sequence[Position] = ()
    sign: str = "="
    written: tuple[Tree, ...] = ()  # the two sides
    is_determinant: bool = False  # both sides are multiples of determinants
    slip: str | None = None  # that explains it


class FalseEquation(NamedTuple):
    row: Vector
    unknowns: tuple[str, ...]
    solution: Vector | None  # of the system, at which it fails


class BadBasis(NamedTuple):
    flaw: Literal["outside", "dependent", "missing", "inside"]
    space: str  # such as kernel, image or rows, or nothing for the left side of an equality
    vector: Vector
    dimension: int
    slip: str | None = None


class BadFactors(NamedTuple):
    """L and U are not triangular, or their `product` is not the `matrix`."""

    flaw: Literal["lower", "upper", "product", "signs", "order"]
    product: Matrix
    matrix: Matrix
    cells: Sequence[Position] = ()


class BadEquations(NamedTuple):
    """The `equation` fails at a `vector` of the span. With no equation, all hold at a vector that is not in it."""

    equation: Vector | None
    vector: Vector
    unknowns: tuple[str, ...]


class Uncovered(NamedTuple):
    """Where these vanish the answer is another, and no case says which."""

    polynomials: Sequence[Number]


class Dependence(NamedTuple):
    vectors: int
    rank: int


class Unmet(NamedTuple):
    """An answer lacks the property that defines it. The details are numbers and vectors."""

    code: str
    details: Mapping[str, Number | Vector]


Evidence = (
    OfStep
    | OfAnswer
    | Mismatch
    | FalseEquation
    | BadBasis
    | BadEquations
    | BadFactors
    | Uncovered
    | Dependence
    | Unmet
    | Refusal
    | None
)


@dataclass(eq=False)
class Finding:
    """An answer that is wrong but follows from the student's own slip has the status "right": it is no further one."""

    status: Status
    kind: str
    span: Span
    exercise: Exercise
    field: Field
    evidence: Evidence = None
    answer: Answer = None
    task: Task | None = None  # the wider question that it answers

    @property
    def is_wrong(self) -> bool:
        return "wrong" in (self.status, self.answer)

    def set_aside(self, reason: str = "not-certain") -> None:
        """Turn a mistake into something unchecked, since it is not certain that it was meant as it was read."""
        if self.is_wrong:
            self.status, self.answer, self.evidence = "unchecked", None, Refusal(reason)
