"""Recorded working: each operation with its reason and the matrices on both sides of it."""

from enum import Enum, auto
from typing import NamedTuple

from gauss_tutor.engine.operations import Operation
from gauss_tutor.matrix import Matrix, Position


class Purpose(Enum):
    RAISE_ONE = auto()  # swaps, by what they bring to the pivot's place
    RAISE_NONZERO = auto()
    RAISE_EASY = auto()
    RAISE_LARGEST = auto()
    RAISE_CERTAIN = auto()
    MAKE_ONE = auto()
    SHRINK = auto()  # a step of Euclid's algorithm, where no entry is safe to divide by
    MAKE_FACTOR = auto()  # in a determinant, a line whose entries have a common factor
    GATHER_SUM = auto()  # the same, by adding all lines to one
    CANCEL = auto()
    MAKE_WHOLE = auto()
    NORMALISE = auto()
    CLEAR = auto()
    GIVEN = auto()  # the student's own operation


class Reason(NamedTuple):
    """Why a step was taken. `pivot` is the entry that the step is about, in the matrix before it."""

    purpose: Purpose
    pivot: Position | None = None


class Step(NamedTuple):
    operation: Operation
    reason: Reason
    before: Matrix
    matrix: Matrix

    def transposed(self) -> "Step":
        pivot = self.reason.pivot
        return Step(
            self.operation.along("column" if self.operation.axis == "row" else "row"),
            Reason(self.reason.purpose, pivot and (pivot[1], pivot[0])),
            self.before.transposed(),
            self.matrix.transposed(),
        )


class Trace(NamedTuple):
    """A run of steps. `end` is the last step's matrix, with whatever became known about parameters put in."""

    start: Matrix
    steps: tuple[Step, ...]
    end: Matrix

    def replay(self) -> Matrix:
        matrix = self.start
        for step in self.steps:
            matrix = step.operation.apply(matrix)
        return matrix

    def transposed(self) -> "Trace":
        return Trace(self.start.transposed(), tuple(step.transposed() for step in self.steps), self.end.transposed())
