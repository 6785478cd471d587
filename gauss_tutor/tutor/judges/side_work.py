"""A square matrix that the numbers show to be the inverse, the adjugate or the like of the one in hand."""

from collections.abc import Iterator

from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import Matrix
from gauss_tutor.reading.work.statements import Chain
from gauss_tutor.tutor import algebra
from gauss_tutor.tutor.claims import ClaimedInverse
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Mismatch
from gauss_tutor.tutor.judges.answers import conclude
from gauss_tutor.tutor.judges.explanations import has_only_wrong_signs
from gauss_tutor.tutor.routes import Route, Stage
from gauss_tutor.tutor.steps.stated import differences
from gauss_tutor.tutor.values import array_of


def take_side_work(desk: Desk, stage: Stage, chain: Chain, name: str | None) -> bool:
    route, matrix = desk.scope.subject, Matrix(stage.matrix.rows)
    if not route or route.field is not desk.field or not desk.is_own(route.exercise):
        return False
    square, halves = route.problem.left, Matrix(matrix.rows, matrix.height)
    is_doubled = (
        matrix.width == 2 * matrix.height == 2 * square.height == 2 * square.width and route.start.rows == square.rows
    )
    if (
        is_doubled
        and halves.left == desk.field.identity(square.height) != square
        and halves.right not in (square, square.transposed())
    ):
        conclude(desk, ClaimedInverse(halves.right), route, square, stage.span, chain.wording)  # only the end is shown
        return True
    if stage.matrix.bar:
        return False
    if not square.height == square.width == matrix.height == matrix.width or matrix == desk.field.identity(
        matrix.height
    ):
        return False
    may_invert = desk.asks_for("inverse") or "INVERSE" in route.exercise.meanings
    is_announced = may_invert and not name and chain.wording.says("ANSWER") and not desk.is_continued
    if is_announced or _is_read_off(route, matrix, not name and not chain.follows_words):
        kind, true = "inverse", matrix
    elif desk.is_continued or (desk.field.parameters and not may_invert):
        return False
    else:
        kind, true = _nearest_relative(square, matrix, desk.field) or ("", matrix)
    if kind == "inverse":
        found = conclude(desk, ClaimedInverse(matrix), route, square, stage.span, chain.wording)
        if matrix.rows == square.rows and chain.wording.words and not chain.follows_words:
            found.set_aside()  # "Answer: a) A" may belong to an earlier part
    elif kind:
        cells = differences(true, matrix)
        mismatch = Mismatch(array_of(true), array_of(matrix), cells, kind)
        if kind != "minors" and has_only_wrong_signs(mismatch):
            mismatch = mismatch._replace(slip="cofactor-sign")
        desk.find("wrong" if cells else "right", "equality", stage.span, mismatch)
    return bool(kind)


def _is_read_off(route: Route, matrix: Matrix, is_next: bool) -> bool:
    """Whether the matrix is copied from the half of (E|A⁻¹) that holds the inverse."""
    if not route.is_inversion:
        return False
    last, size = route.last, matrix.height
    half = Matrix.of(last.rows[size:] if last.height > last.width else (row[size:] for row in last.rows))
    return is_next or 2 * len(differences(half, matrix)) < size * size


def _nearest_relative(square: Matrix, matrix: Matrix, field: Field) -> tuple[str, Matrix] | None:
    """The inverse, adjugate or the like that the matrix is. One or two entries may be off, if it is far from A."""
    nearest = min(_relatives(square, field), key=lambda found: len(differences(found[1], matrix)), default=None)
    if not nearest:
        return None
    misses = len(differences(nearest[1], matrix))
    is_near = matrix.height > 2 and misses <= 2 and misses < len(differences(square, matrix)) - 2
    return nearest if not misses or is_near else None


def _relatives(square: Matrix, field: Field) -> Iterator[tuple[str, Matrix]]:
    if inverse := algebra.inverse_of(square, field):
        yield "inverse", inverse
    if 1 < square.height <= 4:
        minors = algebra.minors(square, field)
        cofactors = algebra.with_signs(minors)
        yield from (("cofactors", cofactors), ("adjugate", cofactors.transposed()))
        yield from (("minors", minors), ("minors", minors.transposed()))
