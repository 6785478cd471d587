"""A system of linear equations."""

from gauss_tutor.command import NUMBERS, ROUTE, Command, Task, to_reduced
from gauss_tutor.commands import MATRICES, by_minors
from gauss_tutor.fields import Field
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.systems import solve


def _is_contradictory(matrix: Matrix, field: Field) -> bool:
    """Each right side has a row that says 0 = 1."""
    empty = [row for row in matrix.rows if not any(row[: matrix.bar])]
    return all(any(row[j] for row in empty) for j in range(matrix.bar or 0, matrix.width))


TASK = Task(
    name="solve",
    title=N_("Solve the system"),
    request=N_("Solve the system."),
    answers=("solution",),
    word="SOLVE",
    need="system",
    beside="right side",
    column_fault=N_(
        "A column operation changes the unknowns, so the new system has other solutions. Work on the rows."
    ),
    goal=lambda matrix: to_reduced(matrix.left),
    shows_answer=_is_contradictory,
    plan=lambda problem, options: solve(problem, options).traces,
)
COMMAND = Command(
    name="solve",
    place=(MATRICES, 1),
    help=N_("Solve a system of linear equations."),
    example='"x+2y=5, 3x-y=1" --steps',
    title=N_("A system of linear equations"),
    method=solve,
    options=f"{ROUTE} {NUMBERS}",
    need="system",
    by_minors=("cramer", by_minors("solve")),
    by_determinant=by_minors("solve_in_cases"),
    task=TASK,
)
