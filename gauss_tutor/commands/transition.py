"""The change from one basis to another."""

from gauss_tutor.command import EXACT, Command, Task
from gauss_tutor.commands import MAPS, later
from gauss_tutor.lesson.language import N_

TASK = Task(
    name="transition",
    title=N_("The transition matrix"),
    request=N_("Find the transition matrix from the first basis to the second."),
    answers=("transition",),
    need="space",
    inputs=2,
    becomes="solve",
    start=later("methods.bases.transition_start"),
    start_told=N_(
        "The old basis stands in the columns, and the new one after the bar. The right half becomes the transition "
        "matrix."
    ),
    make=later("tutor.making.questions.transition"),
    usual_size=(3, 3),
)
COMMAND = Command(
    name="transition",
    place=(MAPS, 2),
    help=N_("Find the transition matrix between two bases."),
    example='"1 1; 1 2" "3 4; 0 1"',
    title=TASK.title,
    method=later("methods.bases.transition"),
    options=f"strategy vectors {EXACT}",
    need="space",
    inputs=("old", "new"),
    task=TASK,
)
