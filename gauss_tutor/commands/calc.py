"""An expression in matrices."""

from gauss_tutor.command import Command, Task
from gauss_tutor.commands import MATRICES, later
from gauss_tutor.lesson.language import N_

TASK = Task(
    name="calc",
    title=N_("A calculation with matrices"),
    request=N_("Work out the expression."),
    answers=("value",),
    need="expression",
    make=later("tutor.making.questions.calc"),
    usual_size=(2, 2),
)
COMMAND = Command(
    name="calc",
    place=(MATRICES, 9),
    help=N_("Work out an expression in matrices."),
    example='"A = [1 2; 3 4], A^2 - 3A^T + 2E"',
    title=TASK.title,
    method=later("methods.calculation.calc"),
    options="strategy mod params set",
    need="expression",
    task=TASK,
)
