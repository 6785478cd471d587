"""The reduced echelon form."""

from gauss_tutor.command import NUMBERS, ROUTE, Command, Task, to_reduced
from gauss_tutor.commands import MATRICES
from gauss_tutor.lesson.language import N_
from gauss_tutor.methods.echelon import rref

TASK = Task(
    name="rref",
    title=N_("Reduced form"),
    request=N_("Find the reduced echelon form of the matrix."),
    answers=("reduced form",),
    word="REDUCED",
    column_fault=N_("A column operation keeps the rank, but changes the reduced form. Work on the rows."),
    goal=to_reduced,
    ends_in_matrix=True,
    usual_rank="free column",
)
COMMAND = Command(
    name="rref",
    place=(MATRICES, 3),
    help=N_("Find the reduced echelon form."),
    example='"1 2 3; 4 5 6"',
    title=N_("The reduced echelon form"),
    method=rref,
    options=f"{ROUTE} by {NUMBERS}",
    task=TASK,
)
