"""A route read as a system, with what the student has said of its unknowns."""

import dataclasses
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gauss_tutor.matrix import Matrix, Vector, dot
from gauss_tutor.methods.systems import Solution
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.work.statements import Wording
from gauss_tutor.tutor.claims import solutions
from gauss_tutor.tutor.findings import Finding
from gauss_tutor.tutor.routes import Route
from gauss_tutor.tutor.values import Form, lies_in, rank, substituted

LOOK_BACK = 30  # equations


class Assignment(NamedTuple):
    """The value that a line gives to an unknown."""

    form: Form
    span: Span
    wording: Wording
    finding: Finding | None
    is_bare: bool  # the line says nothing more
    is_rounded: bool


@dataclass(eq=False)
class Solving:
    """A route read as a system. With as many unknowns as columns, its right side is 0."""

    route: Route
    unknowns: tuple[str, ...]
    is_firm: bool = True  # that it is one
    said: list[Vector] = dataclasses.field(default_factory=list)
    values: dict[str, Assignment] = dataclasses.field(default_factory=dict)
    trials: dict[str, Assignment] = dataclasses.field(default_factory=dict)  # numbers chosen where there is a choice
    letters: dict[str, Form] = dataclasses.field(default_factory=dict)  # as t is, after z = t
    free: set[str] = dataclasses.field(default_factory=set)

    def as_system(self, matrix: Matrix) -> Matrix:
        count = len(self.unknowns)
        return Matrix.of(((*row, self.route.field.zero)[: count + 1] for row in matrix.rows), count)

    @property
    def problem(self) -> Matrix:
        return self.as_system(self.route.problem)

    @property
    def is_homogeneous(self) -> bool:
        return not any(self.problem.columns[-1])

    @cached_property
    def truth(self) -> Solution:
        return solutions(self.problem, self.route.field)

    def row(self, form: Form) -> Vector | None:
        for letter, value in self.letters.items():
            form = substituted(form, letter, value)
        if any(letter and letter not in self.unknowns for letter in form):
            return None
        zero = self.route.field.zero
        return (*(form.get(name, zero) for name in self.unknowns), zero - form.get(None, zero))

    def holds(self, row: Vector) -> bool:
        true = self.truth
        if not true.particular:
            return lies_in(row, self.problem.rows, self.route.field)
        return dot(row[:-1], true.particular) == row[-1] and not any(dot(row[:-1], line) for line in true.directions)

    def follows(self, row: Vector) -> bool:
        """From the student's own lines, the latest first, as far as they do not contradict each other."""
        field = self.route.field
        believed: list[Vector] = []
        last = self.as_system(self.route.last).rows
        for line in (*self.said[: -LOOK_BACK - 1 : -1], *reversed(last)):
            if rank([known[:-1] for known in (*believed, line)], field) > len(believed):
                believed.append(line)
        return lies_in(row, believed, field) or any(lies_in(row, [line], field) for line in last)

    def is_true(self, form: Form) -> bool:
        row = self.row(form)
        return row is not None and self.holds(row)

    def is_choice(self, row: Vector) -> bool:
        """Whether the equation only chooses a value for a free unknown, as x3 = 1 may."""
        return sum(map(bool, row[:-1])) == 1 and self.allows(row)

    def allows(self, row: Vector) -> bool:
        """Whether some of the solutions have it."""
        return any(dot(row[:-1], line) for line in self.truth.directions)

    def counterexample(self, row: Vector) -> Vector | None:
        point = self.truth.particular
        others = (tuple(x + u for x, u in zip(point, line)) for line in self.truth.directions) if point else ()
        return next((found for found in (point, *others) if found and dot(row[:-1], found) != row[-1]), None)
