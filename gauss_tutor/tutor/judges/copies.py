"""The problem, written down once more in another shape. A few entries that differ are slips in copying."""

from collections.abc import Sequence

from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import Matrix, Position, Vector, is_echelon
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import Mismatch
from gauss_tutor.tutor.routes import Route, Stage
from gauss_tutor.tutor.steps.stated import differences
from gauss_tutor.tutor.values import array_of, rank


def _is_miscopied(cells: Sequence[Position], matrix: Matrix) -> bool:
    return 0 < len(cells) <= min(3, matrix.height * matrix.width // 4)


def take_copy(desk: Desk, route: Route) -> bool:
    """(A|b) or (A|E) after A, A after its system, or the transpose of the matrix before."""
    stage, new = route.stages[0], route.start
    for earlier in desk.recent[:3]:
        old = earlier.start
        width = min(old.width, new.width)
        is_part = old.bar == width if old.width > new.width else old.width < new.width and not old.bar
        if old.height != new.height or width < 2 or not is_part:
            continue
        first, second = (Matrix.of(row[:width] for row in matrix.rows) for matrix in (old, new))
        cells = differences(first, second)
        if cells and not (
            len(cells) < 3 and _is_miscopied(cells, first) and (new.bar or old.bar or route.is_inversion)
        ):
            continue
        route.meanings |= earlier.meanings
        route.is_derived = old.width > new.width
        if cells and not (earlier.has_steps or is_echelon(new.rows)):
            mismatch = Mismatch(array_of(first), array_of(second), cells, "copy")
            desk.find("doubtful" if route.is_derived else "wrong", "copy", stage.span, mismatch)
        if earlier is desk.route and not earlier.has_steps and not route.is_derived:
            route.names |= {f"{name}|" for name in earlier.names}
        return True
    return any(earlier.start.transposed().rows == new.rows for earlier in desk.recent[:1])


def _nearest_layout(lines: Matrix, written: Matrix) -> Matrix | None:
    """The lines as rows or as columns, whichever has the size of the written matrix and differs least from it."""
    fitting = (
        side for side in (lines, lines.transposed()) if (side.height, side.width) == (written.height, written.width)
    )
    return min(fitting, key=lambda side: len(differences(side, written)), default=None)


def _report_copy(desk: Desk, stage: Stage, meant: Matrix, written: Matrix) -> None:
    mismatch = Mismatch(array_of(meant), array_of(written), differences(meant, written), "copy")
    desk.find("wrong", "copy", stage.span, mismatch)


def take_announced(desk: Desk, stage: Stage) -> bool:
    """Whether a matrix holds the lines of the subspace that was just named, so that the work on it starts here."""
    lines, desk.announced, written = desk.announced, None, Matrix(stage.matrix.rows)
    meant = _nearest_layout(lines, written) if lines else None
    if not meant:
        return False
    cells = differences(meant, written)
    if len(cells) == 1 and not _is_same_span(written.rows, meant.rows, desk.field) and desk.is_continued:
        _report_copy(desk, stage, meant, written)
        return True
    return not cells


def compare_with_givens(desk: Desk, stage: Stage) -> None:
    """The first matrix of an exercise holds the vectors that were given, as its rows or as its columns."""
    givens = [found.vector for found in desk.givens if desk.is_own(found.exercise)]
    if len(givens) < 2 or desk.own_routes:
        return
    written = Matrix(stage.matrix.rows)
    meant = _nearest_layout(Matrix.of(givens), written)
    sides = (
        side for side in (written.rows, written.columns) if (len(side), len(side[0])) == (len(givens), len(givens[0]))
    )
    if not meant or any(_is_same_span(side, givens, desk.field) for side in sides):
        return
    if _is_miscopied(differences(meant, written), written) and written.height * written.width > 4:
        _report_copy(desk, stage, meant, written)


def _is_same_span(first: Sequence[Vector], second: Sequence[Vector], field: Field) -> bool:
    """The whole space is spanned by almost anything, so there the vectors themselves must agree."""
    ranks = {rank(vectors, field) for vectors in (first, second, [*first, *second])}
    return set(first) == set(second) or (len(ranks) == 1 and min(ranks) < len(first[0]))
