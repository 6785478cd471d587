"""The determinant."""

from gauss_tutor.command import NUMBERS, ROUTE, Command, Task
from gauss_tutor.commands import MATRICES, later
from gauss_tutor.fields import Field
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix, is_triangular
from gauss_tutor.methods import determinant, development


def _is_plain(matrix: Matrix, field: Field) -> bool:
    """Whether the determinant can be read off: the matrix is triangular, or has a line of zeros."""
    return is_triangular(matrix) or not all(map(any, matrix.rows + matrix.columns))


TASK = Task(
    name="det",
    title=N_("Determinant"),
    request=N_("Find the determinant of the matrix."),
    answers=("determinant",),
    word="DET",
    need="square",
    axes=("row", "column"),
    keeps_rows=True,
    takes_any_modulus=True,
    tracks_determinant=True,
    shows_answer=_is_plain,
    plan=lambda problem, options: determinant.det(problem, options).traces,
)
COMMAND = Command(
    name="det",
    place=(MATRICES, 6),
    help=N_("Find the determinant."),
    example='"1 2 3; 1 3 6; 2 4 5"',
    title=N_("The determinant"),
    method=development.det,
    options=f"{ROUTE} by {NUMBERS}",
    need="square",
    other_methods={"cofactor": later("methods.cofactors.det")},
    task=TASK,
)
