"""The matrix of a linear map."""

from gauss_tutor.command import Command, Task
from gauss_tutor.commands import MAPS, later
from gauss_tutor.lesson.language import N_

TASK = Task(
    name="map",
    title=N_("The matrix of a linear map"),
    request=N_("Find the matrix of the linear map in the standard bases."),
    answers=("map",),
    need="map",
    make=later("tutor.making.questions.linear_map"),
    usual_size=(2, 2),
)
COMMAND = Command(
    name="map",
    place=(MAPS, 3),
    help=N_("Find the matrix of a linear map."),
    example='"T(1, 2) = (3, 0), T(1, 1) = (1, 1)"',
    title=TASK.title,
    method=later("methods.bases.linear_map"),
    options="strategy mod params set",
    need="map",
    extras=("basis", "target_basis"),
    task=TASK,
)
