"""The sum of two subspaces."""

from collections.abc import Sequence

from gauss_tutor.command import EXACT, Command, Task
from gauss_tutor.commands import CHANGES_ROW_SPAN, SUBSPACES
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.pairs import spanning_pair, sum
from gauss_tutor.problem import Problem


def _stacked(problems: Sequence[Problem]) -> Matrix:
    first, second = spanning_pair(*problems)
    return Matrix((*first, *second))


TASK = Task(
    name="sum",
    title=N_("Sum of subspaces"),
    request=N_("Find a basis of the sum of the two subspaces."),
    answers=("sum",),
    need="space",
    inputs=2,
    start=_stacked,
    start_told=N_("The vectors of both subspaces together span the sum. They stand here as rows."),
    column_fault=CHANGES_ROW_SPAN,
    bases=lambda start, end, field: {"sum": [row for row in end.rows if any(row)]},
    usual_size=(2, 4),
    usual_rank="short",
)
COMMAND = Command(
    name="sum",
    place=(SUBSPACES, 6),
    help=N_("Add two or more subspaces."),
    example='"1 0 1" "ker 1 1 1; 1 -1 0"',
    title=N_("The sum of subspaces"),
    method=sum,
    options=f"strategy vectors {EXACT}",
    need="space",
    inputs=("u", "v"),
    takes_more=True,
    task=TASK,
)
