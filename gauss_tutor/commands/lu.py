"""The factorisation PA = LU."""

from gauss_tutor.command import NUMBERS, Command, Restriction, Task
from gauss_tutor.commands import MATRICES
from gauss_tutor.lesson.language import N_
from gauss_tutor.methods.products import factors_of, lu

TASK = Task(
    name="lu",
    title=N_("LU factorisation"),
    request=N_("Find an LU factorisation of the matrix."),
    answers=("factors",),
    word="FACTORS",
    column_fault=N_("A column operation has no place in L. Work on the rows."),
    restriction=Restriction(
        factors_of,
        N_(
            "That does not fit into L and P. Only add multiples of a row to rows below it, and swap only rows that "
            "have not yet served as pivot rows."
        ),
    ),
    keeps_rows=True,
    plan=lambda problem, options: lu(problem, options).traces,
)
COMMAND = Command(
    name="lu",
    place=(MATRICES, 7),
    help=N_("Factorise a matrix as PA = LU."),
    example='"2 1 1; 4 3 3; 8 7 9"',
    title=N_("The LU factorisation"),
    method=lu,
    options=f"strategy elementary {NUMBERS}",
    depends_on_route=True,
    task=TASK,
)
