"""The rank of a matrix."""

from gauss_tutor.command import NUMBERS, ROUTE, Command, Task
from gauss_tutor.commands import MATRICES, later
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import is_echelon
from gauss_tutor.methods.echelon import rank

TASK = Task(
    name="rank",
    title=N_("Rank"),
    request=N_("Find the rank of the matrix."),
    answers=("rank",),
    word="RANK",
    axes=("row", "column"),
    shows_answer=lambda matrix, field: is_echelon(matrix.columns),
    plan=lambda problem, options: rank(problem, options).traces,
    usual_rank="either",
)
COMMAND = Command(
    name="rank",
    place=(MATRICES, 5),
    help=N_("Find the rank."),
    example='"1 2 3; 4 5 6; 7 8 9"',
    title=N_("The rank of a matrix"),
    method=rank,
    options=f"{ROUTE} by {NUMBERS}",
    by_determinant=later("methods.cofactors.rank"),
    task=TASK,
)
