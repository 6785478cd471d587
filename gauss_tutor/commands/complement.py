"""The orthogonal complement."""

from collections.abc import Sequence

from gauss_tutor.command import EXACT, ROUTE, Command, Task
from gauss_tutor.commands import LENGTHS, later
from gauss_tutor.lesson.language import N_
from gauss_tutor.problem import Problem


def _adapted(problems: Sequence[Problem]) -> Task:
    """The task for this problem. If equations are given, their coefficients span the complement already."""
    if problems[0].form not in ("ker", "equations"):
        return TASK
    return TASK._replace(
        becomes="span",
        start=lambda given: given[0].matrix.map(given[0].field.conjugate),
        start_told=N_(
            "The coefficients of each equation are orthogonal to the subspace, and together they span the complement. "
            "They stand here as rows. Bring them to echelon form to get a basis."
        ),
    )


TASK = Task(
    name="complement",
    title=N_("The orthogonal complement"),
    request=N_("Find a basis of the orthogonal complement of the subspace."),
    answers=("complement",),
    need="space",
    becomes="kernel",
    start=later("methods.orthogonality.complement_start"),
    start_told=N_(
        "A vector of the complement is orthogonal to each given vector, so it solves the homogeneous system that has "
        "them as its rows. Find the kernel of this matrix."
    ),
    adapted=_adapted,
    make=later("tutor.making.questions.complement"),
    usual_size=(2, 4),
)
COMMAND = Command(
    name="complement",
    place=(LENGTHS, 2),
    help=N_("Find the orthogonal complement of a subspace."),
    example='"1 2 0 1; 0 1 1 1"',
    title=TASK.title,
    method=later("methods.orthogonality.complement"),
    options=f"{ROUTE} vectors {EXACT}",
    need="space",
    task=TASK,
)
