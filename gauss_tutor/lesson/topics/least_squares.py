"""The lesson on least squares."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, verify
from gauss_tutor.lesson.notation import A, times
from gauss_tutor.lesson.plots import draw_fit
from gauss_tutor.lesson.topics.orthogonality import adjoint_of
from gauss_tutor.lesson.topics.systems import RIGHT_SIDE, conclude_solutions
from gauss_tutor.lesson.working import show_reduction
from gauss_tutor.methods.least_squares import LeastSquares, points_of
from gauss_tutor.methods.orthogonality import (
    adjoint,
    inner,
)

X = f.name("x")


def _curve(coefficients: Sequence[Math]) -> Math:
    """The equation of the curve. It runs from the highest power down whatever the signs, as the question does."""
    powers = zip(coefficients, reversed(range(len(coefficients))))
    terms = (f.multiple(c, f.power(X, k)) if k else c for c, k in powers if c != f.ZERO)
    return f.equation(f.name("y"), f.sum_of(terms))


@explain.register(LeastSquares)
def _explain_least_squares(result: LeastSquares, n: Narrator) -> None:
    matrix, unknowns = result.system.matrix, list(map(f.name, result.system.unknowns))
    if result.degree is not None:
        n.show_all(map(n.vector, points_of(n.problem.matrix)))
        n.say(
            _("Put each point into {curve}. That gives equations for the coefficients:"),
            curve=_curve(unknowns),
        )
    n.show(n.system(matrix.rows, unknowns))
    n.show_all([f.equation(A, n.grid(matrix.left)), f.equation(RIGHT_SIDE, n.grid(matrix.right))])
    star, normal = adjoint_of(A, matrix.left, n), result.normal.matrix
    n.say(
        _(
            "The residual is shortest where it is orthogonal to the columns of {a}. That gives the normal equations"
            " {equation}."
        ),
        a=A,
        equation=f.equation(times(star, A, X if result.degree is None else f.name("c")), times(star, RIGHT_SIDE)),
    )
    for name, given, product in ((A, matrix.left, normal.left), (RIGHT_SIDE, matrix.right, normal.right)):
        factors = [times(n.grid(adjoint(matrix.left, n.field)), n.grid(given))] if n.is_detailed else []
        n.show(f.equation(times(star, name), *factors, n.grid(product)))
    show_reduction(n, result.solved.reduction)


@conclude.register(LeastSquares)
def _conclude_least_squares(result: LeastSquares, n: Narrator) -> None:
    if result.solutions[0].free:
        n.say(_("The columns of {a} are dependent, so many solutions are equally good."), a=A)
    conclude_solutions(result.solutions, result.system.unknowns, n)
    curve = _curve(list(map(n.number, result.coefficients)))
    if result.degree is not None:
        n.show(curve, tone="answer")
    n.show_all([n.vector(result.projection)], text(_("The projection of {b} on the columns:"), b=RIGHT_SIDE))
    n.show_all([n.vector(result.residual)], text(_("The residual:")))
    if any(result.residual):
        n.say(
            _("The squared length of the residual is {sum}, and no other choice makes it smaller."),
            sum=n.number(inner(result.residual, result.residual, n.field)),
        )
    else:
        n.say(_("It is zero, so the solution is exact."))
    if result.degree is not None and not n.is_brief:
        draw_fit(points_of(n.problem.matrix), result.coefficients, curve, n)


@verify.register(LeastSquares)
def _verify_least_squares(result: LeastSquares, n: Narrator) -> None:
    products = tuple(inner(result.residual, column, n.field) for column in result.system.matrix.left.columns)
    n.confirm(_("Check: the residual is orthogonal to each column {mark}"), n.vanishes(products))
