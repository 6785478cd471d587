"""The subspaces that a list of vectors, or of equations, may be about."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.reading.work.statements import Wording
from gauss_tutor.tutor import algebra
from gauss_tutor.tutor.desk import Desk, Mention
from gauss_tutor.tutor.routes import Route
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.values import Array, directions_of, part, rank


class Space(NamedTuple):
    name: str
    route: Route | None  # that it comes from, unless it was given by vectors
    vectors: Sequence[Vector]  # that span it
    dimension: int


def _given(name: str, vectors: Sequence[Vector], size: int, field: Field) -> Space:
    return Space(name, None, vectors or [(field.zero,) * size], rank(vectors, field))


def spaces_of(route: Route, matrix: Matrix, size: int) -> Iterator[Space]:
    """The subspaces that go with a route's problem, or with its last matrix."""
    field, task = route.field, route.root.tableau
    if task:
        for name, vectors in Rules(task, field).bases(matrix).items():
            if all(len(vector) == size for vector in vectors):
                yield Space(name, route, vectors, len(vectors))
        return
    is_augmented = not matrix.bar and matrix.width == size + 1 and matrix.height != size
    left = Matrix(matrix.rows, size).left if is_augmented else matrix.left
    for name, dual, lines in (("rows", "kernel", left), ("image", "relations", left.transposed())):
        if lines.width == size:
            dimension = rank(lines.rows, field)
            yield Space(dual, route, algebra.kernel(lines, field), size - dimension)
            yield Space(name, route, lines.rows, dimension)
    if matrix.bar and matrix.width == size and not any(matrix.columns[-1]):  # the last unknown may occur in no equation
        yield from (space for space in spaces_of(route, Matrix(matrix.rows), size) if space.name == "kernel")
    if not matrix.bar and matrix.width == size + 1 == matrix.height + 1:
        yield from (space for space in spaces_of(route, Matrix(matrix.rows, size), size) if space.name == "kernel")


def named_sets(desk: Desk) -> list[Array]:
    """Those of the exercise, and of the sections before it that are no exercises of their own."""
    bindings = list(desk.scope.names.values())[-20:]
    is_section = desk.exercise.is_section
    values = (
        found.value for found in bindings if desk.is_own(found.exercise) or (is_section and found.exercise.is_section)
    )
    return [
        value
        for value in values
        if isinstance(value, Array) and value.is_set and not any(part(value, None, desk.field))
    ]


def named_spaces(desk: Desk, size: int) -> list[Space]:
    """The U and the V of the exercise, in the order in which they were given."""
    spans = [directions_of(value, desk.field) for value in named_sets(desk) if len(value.forms) == size]
    return [_given("given", vectors, size, desk.field) for vectors in spans]


def combined_spaces(desk: Desk, size: int) -> Iterator[Space]:
    """The intersection and the sum of the first two that have a name."""
    named = named_spaces(desk, size)
    if len(named) > 1:
        first, second = named[0].vectors, named[1].vectors
        for name, vectors in (
            ("intersection", algebra.intersection(first, second, desk.field)),
            ("sum", [*first, *second]),
        ):
            yield _given(name, vectors, size, desk.field)


def _is_recent(mention: Mention, wording: Wording) -> bool:
    """Whether no more words lie between the mention and the sentence than a "Basis:"."""
    between = wording.position - mention.wording.position - mention.wording.words
    return wording.sentence == mention.wording.sentence or between + wording.words <= 1


def is_about_quotient(desk: Desk, wording: Wording) -> bool:
    found = desk.mention
    return wording.says("QUOTIENT") or bool(found and found.kind == "quotient" and _is_recent(found, wording))


def mentioned_space(desk: Desk, wording: Wording, size: int) -> Space | None:
    """The one that the sentence names, or the line of words before it."""
    found = desk.mention
    if not found or found.size != size or found.kind == "quotient" or not _is_recent(found, wording):
        return None
    return _given(found.kind, found.vectors, size, desk.field)


def given_span(desk: Desk, size: int) -> Space | None:
    vectors = [found.vector for found in desk.givens if desk.is_own(found.exercise) and len(found.vector) == size]
    return _given("given", vectors, size, desk.field) if vectors else None
