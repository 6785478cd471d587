"""An echelon form."""

from gauss_tutor.command import NUMBERS, ROUTE, Command, Task
from gauss_tutor.commands import CHANGES_ROW_SPAN, MATRICES
from gauss_tutor.lesson.language import N_
from gauss_tutor.methods.echelon import ref

TASK = Task(
    name="ref",
    title=N_("Echelon form"),
    request=N_("Find an echelon form of the matrix."),
    answers=("echelon form",),
    word="ECHELON",
    column_fault=CHANGES_ROW_SPAN,
    ends_in_matrix=True,
    usual_rank="free column",
)
COMMAND = Command(
    name="ref",
    place=(MATRICES, 4),
    help=N_("Find an echelon form."),
    example='"2 1 1; 3 4 -1; 1 5 1"',
    title=N_("An echelon form"),
    method=ref,
    options=f"{ROUTE} by {NUMBERS}",
    depends_on_route=True,
    task=TASK,
)
