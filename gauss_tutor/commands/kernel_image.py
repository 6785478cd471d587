"""The kernel and the image at once, from (E|Aᵀ)."""

from collections.abc import Sequence

from gauss_tutor.command import EXACT, Bases, Command, Task
from gauss_tutor.commands import MIXES_HALVES, SUBSPACES
from gauss_tutor.engine.elimination import Goal
from gauss_tutor.fields import Field
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.subspaces import kernel_image
from gauss_tutor.problem import Problem


def _beside_transpose(problems: Sequence[Problem]) -> Matrix:
    matrix = Matrix(problems[0].matrix.rows)
    return problems[0].field.identity(matrix.width).beside(matrix.transposed())


def _recognise(matrix: Matrix, field: Field, given: Sequence[Matrix], is_asked: bool) -> Matrix | None:
    """The matrix with its bar, if it is (E|Aᵀ).

    (E|B) may as well be a solved system, so B must be the transpose of a given matrix, or the task must be asked.
    """
    halves = Matrix(matrix.rows, matrix.height)
    if matrix.width <= matrix.height or matrix.bar not in (None, matrix.height):
        return None
    is_known = any(known.rows == halves.right.columns for known in given)
    return halves if halves.left == field.identity(matrix.height) and (is_known or (is_asked and matrix.bar)) else None


def _goal(matrix: Matrix) -> Goal:
    return Goal(tuple(range(matrix.bar or 0, matrix.width)), reduced=False)


def _halves(start: Matrix, end: Matrix, field: Field) -> Bases:
    pairs = list(zip(end.left.rows, end.right.rows))
    return {
        "kernel": [source for source, image in pairs if not any(image)],
        "image": [image for _, image in pairs if any(image)],
    }


TASK = Task(
    name="kernel-image",
    title=N_("Kernel and image"),
    request=N_("Find bases of the kernel and of the image of the matrix."),
    answers=("kernel", "image"),
    need="space",
    start=_beside_transpose,
    start_told=N_("In each row the right half is the image of the left half. Bring the right half to echelon form."),
    recognise=_recognise,
    column_fault=MIXES_HALVES,
    goal=_goal,
    bases=_halves,
    usual_size=(3, 4),
    usual_rank="short",
)
COMMAND = Command(
    name="kernel-image",
    place=(SUBSPACES, 3),
    help=N_("Find the kernel and the image at once."),
    example='"1 2 3 4; 2 3 4 5; 3 4 5 6"',
    title=N_("The kernel and the image"),
    method=kernel_image,
    options=f"strategy elementary {EXACT}",
    need="space",
    task=TASK,
)
