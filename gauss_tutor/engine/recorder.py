"""Applies operations to a matrix and records them. No other code changes a matrix by an operation."""

from gauss_tutor.engine.operations import Operation
from gauss_tutor.engine.trace import Purpose, Reason, Step, Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix

GIVEN = Reason(Purpose.GIVEN)


class Recorder:
    def __init__(self, start: Matrix, field: Field, keep: bool = True) -> None:
        self.start = self.matrix = start
        self.field = field
        self.keep = keep
        self.steps: list[Step] = []
        self.gain = field.one  # det(matrix) = gain · det(start)

    def apply(self, operation: Operation, reason: Reason = GIVEN) -> Step:
        after = operation.apply(self.matrix)
        if not self.field.exact:
            after = self._as_intended(after, operation, reason)
        step = Step(operation, reason, self.matrix, after)
        if self.keep:
            self.steps.append(step)
        self.matrix = after
        self.gain = self.gain * operation.determinant(self.field)
        return step

    def undo(self) -> None:
        step = self.steps.pop()
        self.matrix = step.before
        self.gain = self.gain / step.operation.determinant(self.field)

    def restate(self) -> None:
        """Put in what has become known about the parameters. No value changes."""
        self.matrix = self.field.restated(self.matrix)

    def trace(self) -> Trace:
        return Trace(self.start, tuple(self.steps), self.matrix)

    def _as_intended(self, matrix: Matrix, operation: Operation, reason: Reason) -> Matrix:
        """With rounding, the entry that a step clears is written as 0 and not computed, as by hand."""
        if reason.purpose is not Purpose.CLEAR or reason.pivot is None:
            return matrix
        rows, j = list(matrix.rows), reason.pivot[1]
        row = rows[operation.target]
        rows[operation.target] = (*row[:j], self.field.zero, *row[j + 1 :])
        return matrix.with_rows(rows)
