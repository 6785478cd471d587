"""The best solution of a system that has none."""

from gauss_tutor.command import ROUTE, Command, Task
from gauss_tutor.commands import LENGTHS, later
from gauss_tutor.lesson.language import N_

TASK = Task(
    name="least-squares",
    title=N_("Least squares"),
    request=N_("Solve the system by least squares."),
    answers=("least squares",),
    need="system",
    becomes="solve",
    start=later("methods.least_squares.normal_start"),
    start_told=N_(
        "Multiply both sides by the transpose of the matrix of coefficients. That gives the normal equations, whose "
        "solution is the answer."
    ),
    make=later("tutor.making.questions.least_squares"),
    usual_size=(4, 2),
)
COMMAND = Command(
    name="least-squares",
    place=(LENGTHS, 3),
    help=N_("Solve a system by least squares, or fit a curve."),
    example='"(0, 1), (1, 3), (2, 4)" --fit 1',
    title=TASK.title,
    method=later("methods.least_squares.least_squares"),
    options=f"fit {ROUTE} unknowns set",
    need="system",
    task=TASK,
)
