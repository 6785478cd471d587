"""The orthogonal complement."""

from gauss_tutor.command import EXACT, ROUTE, Command, Task
from gauss_tutor.commands import LENGTHS, later
from gauss_tutor.lesson.language import N_

TASK = Task(
    name="complement",
    title=N_("The orthogonal complement"),
    request=N_("Find a basis of the orthogonal complement of the subspace."),
    answers=("complement",),
    need="space",
    becomes="kernel",
    start=later("methods.orthogonality.complement_start"),
    start_told=N_("The vectors stand in the rows. The kernel of this matrix is the complement."),
    make=later("tutor.making.questions.complement"),
    usual_size=(2, 4),
)
COMMAND = Command(
    name="complement",
    place=(LENGTHS, 2),
    help=N_("Find the orthogonal complement of a subspace."),
    example='"1 2 0 1; 0 1 1 1"',
    title=TASK.title,
    method=later("methods.orthogonality.complement"),
    options=f"{ROUTE} vectors {EXACT}",
    need="space",
    task=TASK,
)
