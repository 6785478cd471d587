"""The working of A·X = B, for the questions that come down to it."""

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.methods.systems import Columns


def show_columns(system: Columns, n: Narrator, name: Math | None = None) -> None:
    """Show the reduction and, if there is no solution, the row that says 0 = c."""
    show_reduction(n, system.reduction, Look(name))
    matrix = system.reduction.matrix
    for side, solution in enumerate(system.solutions):
        if (i := solution.contradiction) is not None:
            equation = f.equation(f.ZERO, n.number(matrix.right[i, side]))
            n.say(_("Row {row} says {equation}, which is impossible."), row=n.line(i), equation=equation)
            return
