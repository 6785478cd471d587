"""The inverse of a matrix."""

from gauss_tutor.command import NUMBERS, ROUTE, Command, Task, to_reduced
from gauss_tutor.commands import MATRICES, later
from gauss_tutor.fields import Field
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.inverse import find_obstacle, inverse, invert_left_half


def _is_singular(matrix: Matrix, field: Field) -> bool:
    """Whether the left half shows that it cannot become E."""
    return bool(find_obstacle(matrix.rows, field, range(matrix.height)))


TASK = Task(
    name="inverse",
    title=N_("Inverse"),
    request=N_("Find the inverse of the matrix."),
    answers=("inverse",),
    word="INVERSE",
    need="square",
    beside="identity",
    column_fault=N_("A column operation changes which matrix is inverted. Beside E, work on the rows alone."),
    keeps_rows=True,
    takes_any_modulus=True,
    goal=lambda matrix: to_reduced(matrix.left),
    shows_answer=_is_singular,
    plan=lambda problem, options: invert_left_half(problem.matrix, problem.field, options).traces,
)
COMMAND = Command(
    name="inverse",
    place=(MATRICES, 2),
    help=N_("Invert a square matrix."),
    example='"2 4; 1 5"',
    title=N_("The inverse of a matrix"),
    method=inverse,
    options=f"{ROUTE} by {NUMBERS}",
    need="square",
    other_methods={"adjugate": later("methods.cofactors.inverse")},
    by_determinant=later("methods.cofactors.inverse_in_cases"),
    task=TASK,
)
