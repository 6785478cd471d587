"""The image of a matrix, which is the span of its columns."""

from collections.abc import Sequence

from gauss_tutor.command import EXACT, ROUTE, Bases, Command, Task
from gauss_tutor.commands import SUBSPACES
from gauss_tutor.fields import Field
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix, leads
from gauss_tutor.methods.subspaces import image, lines_as
from gauss_tutor.problem import Problem


def _columns(problems: Sequence[Problem]) -> Matrix:
    return Matrix(lines_as(problems[0], by_equations=False, plain="im")).transposed()


def _pivot_columns(start: Matrix, end: Matrix, field: Field) -> Bases:
    return {"image": [start.columns[j] for _, j in leads(end.rows)]}


TASK = Task(
    name="image",
    title=N_("Basis of a span"),
    request=N_("Find a basis of the span of the columns."),
    answers=("image",),
    need="space",
    start=_columns,
    start_told=N_(
        "Row operations keep the relations between the columns, so the pivots will show which columns of the first "
        "matrix to take."
    ),
    column_fault=N_(
        "A column operation mixes the columns, so the pivots would no longer show which to take. Work on the rows."
    ),
    bases=_pivot_columns,
    usual_rank="short",
)
COMMAND = Command(
    name="image",
    place=(SUBSPACES, 2),
    help=N_("Find equations for the span of the columns."),
    example='"1 5; 2 4; 5 3"',
    title=N_("The image"),
    method=image,
    options=f"{ROUTE} {EXACT}",
    need="space",
    task=TASK,
)
