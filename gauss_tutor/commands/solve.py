"""A system of linear equations."""

from gauss_tutor.command import NUMBERS, ROUTE, Command, Outcome, Task, to_reduced
from gauss_tutor.commands import MATRICES, later
from gauss_tutor.fields import Field
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.systems import solve
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


def _is_contradictory(matrix: Matrix, field: Field) -> bool:
    """Whether each right side has a row that says 0 = c."""
    empty = [row for row in matrix.rows if not any(row[: matrix.bar])]
    return all(any(row[j] for row in empty) for j in range(matrix.bar or 0, matrix.width))


def _solve(problem: Problem, options: Options) -> Outcome:
    outcome: Outcome = (later("methods.matrix_equations.solve") if problem.sides else solve)(problem, options)
    return outcome


def _by_inverse(problem: Problem, options: Options) -> Outcome:
    module = "matrix_equations" if problem.sides else "detours"
    outcome: Outcome = later(f"methods.{module}.by_inverse")(problem, options)
    return outcome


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
    help=N_("Solve a system of linear equations, or a matrix equation."),
    example='"x+2y=5, 3x-y=1" --steps',
    title=N_("A system of linear equations"),
    method=_solve,
    options=f"{ROUTE} {NUMBERS}",
    need="system",
    other_methods={
        "cramer": later("methods.cofactors.solve"),
        "inverse": _by_inverse,
        "lu": later("methods.detours.by_lu"),
    },
    by_determinant=later("methods.cofactors.solve_in_cases"),
    task=TASK,
)
