"""A task at work in one field: which operations are legal, what keeps a matrix from the end, and the way there."""

from itertools import takewhile
from typing import Literal, NamedTuple

from gauss_tutor.command import Bases, Task
from gauss_tutor.engine.reduction import reduce, reduce_quietly
from gauss_tutor.engine.strategies.free_pivots import order_if_reduced
from gauss_tutor.engine.trace import Step
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Position, is_echelon, lead, leads
from gauss_tutor.methods.inverse import inverse
from gauss_tutor.options import Axis, Options
from gauss_tutor.problem import Problem, default_unknowns


class Lack(NamedTuple):
    """The entry at `place` should be 0 ("below" or "above" a pivot) or 1, or its row is out of order."""

    kind: Literal["order", "below", "one", "above"]
    place: Position


class Rules(NamedTuple):
    task: Task
    field: Field
    is_vertical: bool = False  # A over E

    @property
    def axes(self) -> tuple[Axis, ...]:
        """Whether rows, columns or both may be operated on."""
        return ("column",) if self.is_vertical else self.task.axes

    @property
    def may_drop_rows(self) -> bool:
        return not self.task.keeps_rows

    @property
    def keeps_only_rank(self) -> bool:
        return len(self.axes) > 1 and not self.task.tracks_determinant

    def by_rows(self) -> "Rules":
        return self._replace(task=self.task._replace(axes=("row",)))

    def lack(self, matrix: Matrix) -> Lack | None:
        """The first thing that is left to do, in the order in which one would do it."""
        if self.is_vertical:
            found = self._replace(is_vertical=False).lack(matrix.transposed())
            return found and found._replace(place=(found.place[1], found.place[0]))
        if self.task.shows_answer(matrix, self.field):
            return None
        goal = self.task.goal(matrix)
        if goal.free_pivots and (order := order_if_reduced(matrix.rows, goal.columns, self.field)):
            ones = leads(matrix.rows, order)
            return next((Lack("one", place) for place in ones if matrix[place] != self.field.one), None)
        pivots = leads(matrix.rows, goal.columns)
        for top in range(len(pivots)):
            j = min(j for _, j in pivots[top:])
            first, *others = [i for i, k in pivots[top:] if k == j]
            if first != top:
                return Lack("order", (first, j))
            if others:
                return Lack("below", (others[0], j))
        for i, j in reversed(pivots) if goal.reduced else ():
            if matrix[i, j] != self.field.one:
                return Lack("one", (i, j))
            if above := [k for k in range(i) if matrix[k, j]]:
                return Lack("above", (above[0], j))
        return None

    def has_free_pivots(self, matrix: Matrix) -> bool:
        """Whether it is finished with pivots that do not run down from the left: each is alone in its column."""
        columns = self.task.goal(matrix).columns
        alone = [j for j in columns if sum(map(bool, matrix.columns[j])) == 1]
        live = [row for row in matrix.rows if lead(row, columns) is not None]
        return all(any(row[j] for j in alone) for row in live) and not is_echelon(live)

    def route(self, matrix: Matrix) -> tuple[Step, ...]:
        """The friendly route from here, as far as it is needed."""
        lines = matrix.transposed() if self.is_vertical else matrix
        options = Options(axis="column" if self.is_vertical else "row")
        if self.task.plan:
            traces = self.task.plan(Problem(lines, self.field, unknowns=default_unknowns(lines.bar or 0)), options)
        else:
            traces = reduce(lines, self.field, self.task.goal(lines), options).traces
        return tuple(takewhile(lambda step: self.lack(step.before), traces[0].steps if traces else ()))

    def bases(self, matrix: Matrix) -> Bases:
        """The bases that work from this matrix would end with."""
        end = reduce(matrix, self.field, self.task.goal(matrix), Options(record=False, strategy="textbook")).matrix
        return self.task.bases(matrix, end, self.field) if self.task.bases else {}

    def canonical(self, matrix: Matrix) -> Matrix:
        """The same for all matrices that legal operations lead to, apart from zero rows."""
        lines = matrix.transposed() if self.is_vertical else matrix
        if not self.field.has_zero_divisors:
            return reduce_quietly(lines, self.field).matrix
        # There is no reduced form then. But the half that began as E tells how to undo all that was done.
        undoing = inverse(Problem(lines.right, self.field), Options(record=False)).inverse
        return undoing @ lines if undoing else lines
