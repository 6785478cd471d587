"""The coordinates of a vector in a basis."""

from gauss_tutor.command import EXACT, ROUTE, Command, Task
from gauss_tutor.commands import MAPS, later
from gauss_tutor.lesson.language import N_

TASK = Task(
    name="coordinates",
    title=N_("Coordinates in a basis"),
    request=N_("Find the coordinates of the vector in the basis."),
    answers=("coordinates",),
    need="space",
    inputs=2,
    becomes="solve",
    start=later("methods.bases.coordinates_start"),
    start_told=N_("The basis stands in the columns, and the vector after the bar. The solution is its coordinates."),
    make=later("tutor.making.questions.coordinates"),
    usual_size=(3, 3),
)
COMMAND = Command(
    name="coordinates",
    place=(MAPS, 1),
    help=N_("Find the coordinates of a vector in a basis."),
    example='"1 1; 1 -1" "5 1"',
    title=TASK.title,
    method=later("methods.bases.coordinates"),
    options=f"{ROUTE} vectors {EXACT}",
    need="space",
    inputs=("basis", "vector"),
    task=TASK,
)
