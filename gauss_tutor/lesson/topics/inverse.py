"""The lesson on the inverse by elimination."""

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import N_, _
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, introduce, verify
from gauss_tutor.lesson.notation import A_INVERSE, A, barred, identity, times
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.inverse import Inversion, Obstacle
from gauss_tutor.options import Axis

# Each has a sentence for row operations and one for column operations.
OBSTACLES = {
    "zero-row": (
        N_("In the left half, row {first} holds only zeros. So that half can never become {e}."),
        N_("In the upper half, column {first} holds only zeros. So that half can never become {e}."),
    ),
    "proportional": (
        N_(
            "In the left half, rows {first} and {second} are proportional. "
            "One more step would leave only zeros in one of them, so that half can never become {e}."
        ),
        N_(
            "In the upper half, columns {first} and {second} are proportional. "
            "One more step would leave only zeros in one of them, so that half can never become {e}."
        ),
    ),
    "no-pivot": (
        N_(
            "Column {number} has only zeros where its pivot would have to come from. "
            "So the left half can never become {e}."
        ),
        N_(
            "Row {number} has only zeros where its pivot would have to come from. "
            "So the upper half can never become {e}."
        ),
    ),
}


def joined_with_identity(axis: Axis) -> Look:
    if axis == "row":
        return Look(barred(A, identity()), barred(identity(), A_INVERSE))
    return Look(f.Grid(((A,), (identity(),)), rule=1), f.Grid(((identity(),), (A_INVERSE,)), rule=1))


@introduce.register(Inversion)
def _introduce(result: Inversion, n: Narrator) -> Math | None:
    return joined_with_identity(result.reduction.axis).start


@explain.register(Inversion)
def _explain(result: Inversion, n: Narrator) -> None:
    axis, names = result.reduction.axis, {"a": A, "e": identity(), "inverse": A_INVERSE}
    if axis == "column" and not n.is_case:
        n.say(_("Write {a} over {e}, and work on the columns until {e} stands over {inverse}."), **names)
    elif n.is_detailed and not n.is_case:
        n.say(_("Write {e} beside {a}, and turn the left half into {e}. The right half then is {inverse}."), **names)
    look = joined_with_identity(axis)
    show_reduction(n, result.reduction, look if result.invertible else look._replace(end=None))
    if result.obstacle:
        _explain_obstacle(result.obstacle, result, n)


def _explain_obstacle(obstacle: Obstacle, result: Inversion, n: Narrator) -> None:
    axis, k = result.reduction.axis, obstacle.lines[0]
    if obstacle.kind == "no-unit":
        n.say(
            _(
                "The pivot {pivot} has a common factor with {modulus}, so it has no inverse, and neither has the "
                "determinant."
            ),
            pivot=n.number(result.reduction.matrix[k, k]),
            modulus=n.field.modulus or 0,
        )
        return
    first, second = n.line(k, axis), n.line(obstacle.lines[-1], axis)
    sentence = OBSTACLES[obstacle.kind][axis == "column"]
    n.say(_(sentence), first=first, second=second, number=k + 1, e=identity())


def conclude_inverse(inverse: Matrix | None, n: Narrator) -> None:
    if inverse is None and n.field.modulus:
        n.say(_("{a} has no inverse modulo {modulus}."), "answer", a=A, modulus=n.field.modulus)
        return
    if inverse is None:
        n.say(_("{a} is singular: it has no inverse."), "answer", a=A)
        return
    sides = [A_INVERSE, n.grid(inverse)]
    # One matrix alone can be piped into the next command.
    if not n.is_brief and n.shows_working and (shorter := _without_denominators(inverse, n)):
        sides.append(shorter)
    n.show(n.equal(*sides), tone="answer")


def _without_denominators(matrix: Matrix, n: Narrator) -> Math | None:
    """The matrix with its common denominator pulled out, where that leaves less to write."""
    field, entries = n.field, matrix.entries
    if sum(not field.is_whole(x) for x in entries) < 2:
        return None
    whole, denominator = field.common_denominator(entries)
    if sum(map(field.size, whole)) >= sum(map(field.size, entries)):
        return None
    return f.seq(
        f.Frac(f.ONE, n.number(denominator)), f.Atom("operator", "·"), n.grid(Matrix.folded(whole, matrix.width))
    )


def verify_inverse(inverse: Matrix | None, n: Narrator) -> None:
    if inverse is None:
        return
    product = n.field.product(n.problem.matrix, inverse)
    sides = [times(A, A_INVERSE), identity()]
    if n.is_detailed and n.shows_working:
        sides[1:1] = [times(n.grid(n.problem.matrix), n.grid(inverse)), n.grid(product)]
    n.check([(n.computed(*sides), n.agree(product, n.field.identity(product.height)))])


@conclude.register(Inversion)
def _conclude(result: Inversion, n: Narrator) -> None:
    conclude_inverse(result.inverse, n)


@verify.register(Inversion)
def _verify(result: Inversion, n: Narrator) -> None:
    verify_inverse(result.inverse, n)
