"""The rounded result beside the exact one."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from gauss_tutor import formula as f
from gauss_tutor.fields import RATIONALS
from gauss_tutor.fields.rounded import to_digits
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator, conclude
from gauss_tutor.lesson.notation import A_INVERSE, A, U, identity, times
from gauss_tutor.matrix import Matrix, Number, dot
from gauss_tutor.methods.systems import Solution
from gauss_tutor.questions import Case


def _roughly(value: Fraction) -> Math:
    return to_digits(value, 3)


def _reals(values: Sequence[Number], case: Case) -> list[Fraction]:
    return [case.field.real(x) or Fraction(0) for x in values]


def _shape(case: Case) -> object:
    """What rounding should not change: the rank, in whatever form the result tells of it."""
    summary, reduction = case.outcome.summary(), getattr(case.outcome, "reduction", None)
    if solutions := getattr(case.outcome, "solutions", None):
        return [(solution.kind, len(solution.free)) for solution in solutions]
    if "determinant" in summary:
        return bool(summary["determinant"])
    return summary.get("invertible", reduction and reduction.rank)


def compare_with_exact(rounded: Case, exact: Case, n: Narrator) -> None:
    other = Narrator(exact.field, n.options._replace(detail="answer"), exact.problems)
    conclude(exact.outcome, other)
    with n.section(text(_("Without rounding"))):
        n.blocks += other.blocks
        if _shape(rounded) != _shape(exact):
            n.say(_("Warning: rounding has changed the rank, so the rounded result is of the wrong kind."), "warning")
        elif not n.is_brief:
            _show_errors(rounded, exact, n)


def _show_errors(rounded: Case, exact: Case, n: Narrator) -> None:
    ours, theirs, problem = rounded.outcome.summary(), exact.outcome.summary(), exact.problems[0]
    for k, pair in enumerate(zip(getattr(rounded.outcome, "solutions", ()), getattr(exact.outcome, "solutions", ()))):
        _show_solution_errors(pair, k, rounded, exact, n)
    # An echelon form, or L and U, depend on the route, so the exact ones are no measure for them.
    for key in ["inverse", "determinant"] + ["matrix"] * (getattr(exact.outcome, "task", None) != "ref"):
        if ours.get(key) is not None:
            errors = map(Fraction.__sub__, _reals(_entries(ours[key]), rounded), _reals(_entries(theirs[key]), exact))
            if error := max(map(abs, errors)):
                n.say(_("The largest error is {error}."), error=_roughly(error))
            else:
                n.say(_("Rounding has left no error in the result."))
    a = _real_matrix(problem.matrix, exact)
    if isinstance(inverse := ours.get("inverse"), Matrix):
        residual = f.seq(times(A, A_INVERSE), f.MINUS, identity())
        _show_residual(residual, RATIONALS.product(a, _real_matrix(inverse, rounded)), RATIONALS.identity(a.height), n)
    if factors := [_real_matrix(m, rounded) for key in "PLU" if isinstance(m := ours.get(key), Matrix)]:
        residual = f.seq(times(f.name("P"), A), f.MINUS, times(f.name("L"), U))
        _show_residual(residual, RATIONALS.product(factors[0], a), RATIONALS.product(*factors[1:]), n)


def _real_matrix(matrix: Matrix, case: Case) -> Matrix:
    return Matrix.of(_reals(row, case) for row in matrix.rows)


def _show_residual(name: Math, first: Matrix, second: Matrix, n: Narrator) -> None:
    error = max(abs(x - y) for x, y in zip(_entries(first), _entries(second)))
    n.say(_("The largest entry of the residual {residual} is {error}."), residual=name, error=_roughly(error))


def _entries(value: object) -> list[Number]:
    return value.entries if isinstance(value, Matrix) else [value]


def _show_solution_errors(pair: tuple[Solution, Solution], side: int, rounded: Case, exact: Case, n: Narrator) -> None:
    ours, theirs = (solution._replace(particular=solution.chosen or solution.particular) for solution in pair)
    if not ours.particular or not theirs.particular:
        return
    problem, point = exact.problems[0], _reals(ours.particular, rounded)

    def rows() -> Iterator[tuple[Math, ...]]:
        yield f.NOTHING, f.word(_("rounded")), f.word(_("exact")), f.word(_("error"))
        for j, x in enumerate(theirs.particular or ()):
            error = abs(point[j] - _reals([x], exact)[0])
            yield (
                f.name(problem.unknowns[j]),
                n.number((ours.particular or ())[j]),
                exact.field.show(x),
                _roughly(error),
            )

    if ours.free == theirs.free:
        n.show(f.Grid(tuple(rows()), ""))
    equations = (_reals(row, exact) for row in problem.matrix.rows)
    residuals = (row[len(point) + side] - dot(row[: len(point)], point) for row in equations)
    n.say(
        _("The residuals {residual} of the rounded solution are {values}. The exact solution leaves none."),
        residual=f.seq(f.name("b"), f.MINUS, times(A, f.name("x"))),
        values=f.tuple_of(map(_roughly, residuals)),
    )
