"""The span of vectors."""

from gauss_tutor.command import EXACT, ROUTE, Command, Task
from gauss_tutor.commands import CHANGES_ROW_SPAN, SUBSPACES
from gauss_tutor.lesson.language import N_
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.subspaces import lines_as, span

TASK = Task(
    name="span",
    title=N_("Basis of a span"),
    request=N_("Find a basis of the span of the rows."),
    answers=("rows",),
    need="space",
    start=lambda problems: Matrix(lines_as(problems[0], by_equations=False)),
    column_fault=CHANGES_ROW_SPAN,
    bases=lambda start, end, field: {"rows": [row for row in end.rows if any(row)]},
    usual_size=(3, 4),
    usual_rank="short",
)
COMMAND = Command(
    name="span",
    place=(SUBSPACES, 4),
    help=N_("Find a basis of a span, and test independence."),
    example='"1 2 3; 4 5 6; 7 8 9"',
    title=N_("The span of vectors"),
    method=span,
    options=f"{ROUTE} vectors {EXACT}",
    need="space",
    task=TASK,
)
