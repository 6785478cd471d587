"""Eigenvalues and eigenvectors."""

from gauss_tutor.command import Command, Task
from gauss_tutor.commands import MAPS, later
from gauss_tutor.lesson.language import N_

TASK = Task(
    name="eigen",
    title=N_("Eigenvalues and eigenvectors"),
    request=N_("Find the eigenvalues and eigenvectors of the matrix."),
    answers=("eigenvalues",),
    need="square",
    make=later("tutor.making.questions.eigen"),
    usual_size=(3, 3),
)
COMMAND = Command(
    name="eigen",
    place=(MAPS, 4),
    help=N_("Find eigenvalues and eigenvectors, and diagonalise."),
    example='"2 1; 1 2" --orthogonal',
    title=TASK.title,
    method=later("methods.eigen.eigen"),
    options="orthogonal strategy mod params set",
    need="square",
    task=TASK,
)
