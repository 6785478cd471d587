"""Coordinates in a basis, the change from one basis to another, and the matrix of a map."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from gauss_tutor.engine.reduction import reduce_quietly
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.subspaces import given_lines
from gauss_tutor.methods.systems import Columns, solve_columns
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem

Vectors = tuple[Vector, ...]


class Coordinates(NamedTuple):
    basis: Vectors
    vector: Vector
    system: Columns

    @property
    def coordinates(self) -> Vector | None:
        return self.system.particular.columns[0] if self.system.particular and not self.system.null else None

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.system.reduction.traces

    def summary(self) -> dict[str, object]:
        return {"coordinates": self.coordinates}


class Transition(NamedTuple):
    """The columns of `matrix` are the new vectors in the old basis."""

    old: Vectors
    new: Vectors
    forth: Columns
    back: Columns

    @property
    def exists(self) -> bool:
        return all(way.particular and not way.null for way in (self.forth, self.back))

    @property
    def matrix(self) -> Matrix | None:
        return self.forth.particular if self.exists else None

    @property
    def inverse(self) -> Matrix | None:
        return self.back.particular if self.exists else None

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.forth.reduction.traces + self.back.reduction.traces

    def summary(self) -> dict[str, object]:
        return {"matrix": self.matrix, "inverse": self.inverse}


class Change(NamedTuple):
    """Other bases for a map. None stands for the standard one."""

    basis: Vectors | None
    target: Vectors | None
    images: Matrix  # of the basis, as columns
    system: Columns | None  # the system that writes the images in the target's basis


class LinearMap(NamedTuple):
    kind: Literal["unique", "undetermined", "contradictory", "no basis"]
    matrix: Matrix | None
    standard: Matrix | None  # in the standard bases
    from_images: Columns | None
    change: Change | None = None

    @property
    def traces(self) -> tuple[Trace, ...]:
        systems = (self.from_images, self.change and self.change.system)
        return tuple(trace for system in systems if system for trace in system.reduction.traces)

    def summary(self) -> dict[str, object]:
        return {"kind": self.kind, "matrix": self.matrix}


def vectors_of(problem: Problem, options: Options) -> Vectors:
    lines, by_equations, _ = given_lines(problem, options)
    if by_equations:
        raise Refusal("vectors-wanted")
    return lines


def _one_vector(problem: Problem, options: Options) -> Vector:
    vectors_of(problem, options)
    if min(problem.matrix.height, problem.matrix.width) > 1:
        raise Refusal("one-vector-wanted")
    return tuple(problem.matrix.entries)


def in_columns(basis: Vectors, others: Vectors) -> Matrix:
    if len(basis[0]) != len(others[0]):
        raise Refusal("vector-sizes-differ", first=len(basis[0]), second=len(others[0]))
    return Matrix(basis).transposed().beside(Matrix(others).transposed())


def _in_basis(basis: Vectors, others: Vectors, field: Field, options: Options) -> Columns:
    """Find the coordinates of `others` in `basis`.

    A dependent basis is refused as bad input. With parameters it is not, since it is one case among others.
    """
    start = in_columns(basis, others)
    system = solve_columns(start.left, start.right, field, options)
    if system.null and not field.parameters:
        raise Refusal("no-basis", count=len(basis), rank=system.reduction.rank)
    return system


def coordinates_start(problems: Sequence[Problem]) -> Matrix:
    return in_columns(vectors_of(problems[0], Options()), (_one_vector(problems[1], Options()),))


def transition_start(problems: Sequence[Problem]) -> Matrix:
    return in_columns(*(vectors_of(problem, Options()) for problem in problems))


def coordinates(first: Problem, second: Problem, options: Options) -> Coordinates:
    basis, vector = vectors_of(first, options), _one_vector(second, options)
    return Coordinates(basis, vector, _in_basis(basis, (vector,), first.field, options))


def transition(first: Problem, second: Problem, options: Options) -> Transition:
    field, old, new = first.field, vectors_of(first, options), vectors_of(second, options)
    result = Transition(old, new, _in_basis(old, new, field, options), _in_basis(new, old, field, options))
    if not result.exists and not field.parameters:
        raise Refusal("bases-of-different-spaces")
    return result


def linear_map(problem: Problem, *rest: Any) -> LinearMap:
    """The matrix of a map. `rest` holds a problem for each basis in `options.extras`, and last the options."""
    *extras, options = rest
    field, system = problem.field, None
    standard: Matrix | None = Matrix(problem.matrix.rows)
    if problem.form == "images":  # each row (v | T(v)) says v·Mᵀ = T(v)
        system = solve_columns(problem.matrix.left, problem.matrix.right, field, options)
        if system.particular is None or system.null:
            return LinearMap("undetermined" if system.particular else "contradictory", None, None, system)
        standard = system.particular.transposed()
    assert standard
    bases = {name: vectors_of(extra, options) for name, extra in zip(options.extras, extras)}
    if not bases:
        return LinearMap("unique", standard, standard, system)
    change = _changed(standard, bases.get("basis"), bases.get("target_basis"), field, options)
    if change is None:
        return LinearMap("no basis", None, standard, system)
    return LinearMap("unique", change.system.particular if change.system else change.images, standard, system, change)


def _changed(
    standard: Matrix, basis: Vectors | None, target: Vectors | None, field: Field, options: Options
) -> Change | None:
    """The map in other bases, or None in a case of the parameters where the vectors are no basis.

    A map of a space to itself has the same basis at both ends, unless a target is given.
    """
    target = target or (basis if standard.height == standard.width else None)
    for vectors, size in ((basis, standard.width), (target, standard.height)):
        if vectors and (len(vectors), len(vectors[0])) != (size, size):
            raise Refusal("basis-size", size=size)
        if vectors and (rank := reduce_quietly(field.restated(Matrix(vectors)), field, reduced=False).rank) < size:
            if field.parameters:
                return None
            raise Refusal("no-basis", count=size, rank=rank)
    images = field.product(standard, Matrix(basis).transposed()) if basis else standard
    return Change(basis, target, images, _in_basis(target, images.columns, field, options) if target else None)
