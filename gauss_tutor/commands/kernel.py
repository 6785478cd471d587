"""The kernel of a matrix."""

from collections.abc import Sequence

from gauss_tutor.command import EXACT, ROUTE, Bases, Command, Task, to_reduced
from gauss_tutor.commands import SUBSPACES
from gauss_tutor.engine.strategies.free_pivots import order_if_reduced
from gauss_tutor.fields import Field
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix, leads
from gauss_tutor.methods.subspaces import kernel, lines_as
from gauss_tutor.methods.systems import null_vectors
from gauss_tutor.problem import Problem


def _equations(problems: Sequence[Problem]) -> Matrix:
    return Matrix(lines_as(problems[0], by_equations=True, plain="ker"))


def _null_vectors(start: Matrix, end: Matrix, field: Field) -> Bases:
    pivots = leads(end.rows, order_if_reduced(end.rows, range(end.width), field))
    return {"kernel": [field.primitive(u) for u in null_vectors(end, pivots, end.width, field)]}


TASK = Task(
    name="kernel",
    title=N_("Basis of the kernel"),
    request=N_("Find a basis of the kernel of the matrix."),
    answers=("kernel",),
    need="space",
    start=_equations,
    column_fault=N_("A column operation changes the kernel. Work on the rows."),
    goal=lambda matrix: to_reduced(matrix)._replace(any_order=True, free_pivots=True),
    bases=_null_vectors,
    usual_rank="free column",
)
COMMAND = Command(
    name="kernel",
    place=(SUBSPACES, 1),
    help=N_("Find a basis of the kernel, from equations."),
    example='"1 2 3; 4 5 6"',
    title=N_("The kernel"),
    method=kernel,
    options=f"{ROUTE} {EXACT}",
    need="space",
    task=TASK,
)
