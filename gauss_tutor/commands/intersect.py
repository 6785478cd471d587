"""The intersection of two subspaces. By hand it is practised by Zassenhaus's method."""

from collections.abc import Sequence

from gauss_tutor.command import EXACT, Bases, Command, Task
from gauss_tutor.commands import MIXES_HALVES, SUBSPACES
from gauss_tutor.fields import Field
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.pairs import intersect, spanning_pair
from gauss_tutor.problem import Problem


def _doubled(problems: Sequence[Problem]) -> Matrix:
    first, second = spanning_pair(*problems)
    zeros = (problems[0].field.zero,) * len(first[0])
    return Matrix.of([*(u + u for u in first), *(v + zeros for v in second)], len(zeros))


def _recognise(matrix: Matrix, field: Field, given: Sequence[Matrix], is_asked: bool) -> Matrix | None:
    """The matrix with its bar, if it has rows (u|u) and (v|0) as Zassenhaus's method starts with.

    A small matrix may look so by chance, so it counts only if the task was asked.
    """
    size, odd = divmod(matrix.width, 2)
    if odd or not ((matrix.bar == size and (is_asked or size > 1)) or (matrix.bar is None and (is_asked or size > 2))):
        return None
    halves = Matrix(matrix.rows, size)
    kinds = {
        "u" if left == right else "v" if not any(right) else ""
        for left, right in zip(halves.left.rows, halves.right.rows)
    }
    return halves if kinds == {"u", "v"} or (is_asked and matrix.bar and "" not in kinds) else None


def _halves(start: Matrix, end: Matrix, field: Field) -> Bases:
    pairs = list(zip(end.left.rows, end.right.rows))
    return {
        "intersection": [right for left, right in pairs if any(right) and not any(left)],
        "sum": [left for left, _ in pairs if any(left)],
    }


TASK = Task(
    name="intersect",
    title=N_("Intersection"),
    request=N_("Find a basis of the intersection of the two subspaces."),
    answers=("intersection",),
    need="space",
    inputs=2,
    start=_doubled,
    start_told=N_(
        "Each vector of the first subspace stands twice in its row, and each of the second stands before zeros. In "
        "echelon form, the rows whose left half is zero hold a basis of the intersection."
    ),
    recognise=_recognise,
    column_fault=MIXES_HALVES,
    bases=_halves,
    usual_size=(2, 4),
    usual_rank="short",
)
COMMAND = Command(
    name="intersect",
    place=(SUBSPACES, 5),
    help=N_("Intersect two or more subspaces."),
    example='"1 0 1; 0 1 1" "x+y+z=0"',
    title=N_("The intersection of subspaces"),
    method=intersect,
    options=f"strategy vectors {EXACT}",
    need="space",
    inputs=("u", "v"),
    takes_more=True,
    task=TASK,
)
