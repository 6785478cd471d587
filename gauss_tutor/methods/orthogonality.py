"""Gram–Schmidt with QR, and the orthogonal complement. Complex vectors use the Hermitian product."""

from collections.abc import Sequence
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.engine.operations import Add, Scale
from gauss_tutor.engine.recorder import Recorder
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.fields.surds import Surd, as_rational, square_root, widened
from gauss_tutor.matrix import Matrix, Number, Vector, dot
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.bases import Vectors, vectors_of
from gauss_tutor.methods.subspaces import Description, describe, given_lines, lines_as
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


class Straightening(NamedTuple):
    """One step of Gram–Schmidt. `rest` is the vector less its projections, and `kept` is that without fractions."""

    vector: Vector
    products: tuple[Number, ...]  # with each earlier vector that was kept
    rest: Vector
    kept: Vector | None  # None if the vector depends on the earlier ones


class Orthogonalised(NamedTuple):
    steps: tuple[Straightening, ...]
    orthogonal: Vectors
    squares: tuple[Number, ...]  # of their lengths
    trace: Trace
    field: Field


class GramSchmidt(NamedTuple):
    """`orthonormal` and `R` are None if a length is the root of an irrational or of a very large number."""

    process: Orthogonalised
    lengths: tuple[Number, ...] | None
    orthonormal: Vectors | None
    R: Matrix | None
    field: Field

    @property
    def orthogonal(self) -> Vectors:
        return self.process.orthogonal

    @property
    def traces(self) -> tuple[Trace, ...]:
        return (self.process.trace,)

    def summary(self) -> dict[str, object]:
        return {"orthogonal": self.orthogonal, "orthonormal": self.orthonormal, "R": self.R}


class Complement(NamedTuple):
    lines: Vectors  # as they were given, and not conjugated
    description: Description

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.description.traces

    def summary(self) -> dict[str, object]:
        return self.description.summary()


def inner(a: Vector, b: Vector, field: Field) -> Number:
    return dot(a, tuple(map(field.conjugate, b)))


def adjoint(matrix: Matrix, field: Field) -> Matrix:
    return Matrix(matrix.columns).map(field.conjugate)


def refuse_lengthless(field: Field) -> None:
    if field.parameters or field.modulus:
        raise Refusal("lengths-need-numbers")


def orthogonalise(vectors: Vectors, field: Field) -> Orthogonalised:
    """Run Gram–Schmidt. Taking away a projection is a row operation, and is recorded as one."""
    recorder = Recorder(Matrix(vectors), field)
    kept: dict[int, tuple[Vector, Number]] = {}
    steps = []
    for i, vector in enumerate(vectors):
        products = tuple(inner(vector, u, field) for u, _ in kept.values())
        for (k, (_, square)), product in zip(kept.items(), products):
            if product:
                recorder.apply(Add(i, k, -(product / square)))
        rest = recorder.matrix.rows[i]
        if any(rest):
            if not field.is_sign(content := field.content(rest)):
                recorder.apply(Scale(i, field.one / content))
            kept[i] = (u := recorder.matrix.rows[i]), inner(u, u, field)
        steps.append(Straightening(vector, products, rest, kept[i][0] if i in kept else None))
    orthogonal, squares = (tuple(pair[k] for pair in kept.values()) for k in (0, 1))
    return Orthogonalised(tuple(steps), orthogonal, squares, recorder.trace(), field)


def lengths_of(squares: Sequence[Number]) -> tuple[Surd, ...] | None:
    """The square roots of the squares. None if one of them is irrational or too large to take the root of."""
    rationals = [x for x in map(as_rational, squares) if x and max(x.numerator, x.denominator) <= limits.RADICAND]
    return tuple(map(square_root, rationals)) if len(rationals) == len(squares) else None


def carried(x: Number, field: Field) -> Number:
    """x as a number of `field`. In the rationals, a root that came out rational becomes a plain fraction."""
    return as_rational(x) if field.is_rational else field.adopt(x)


def gram_schmidt(problem: Problem, options: Options) -> GramSchmidt:
    refuse_lengthless(problem.field)
    vectors = vectors_of(problem, options)
    if not options.record:
        raise Refusal("too-large-to-orthogonalise", rows=limits.SHOWN_ROWS, columns=limits.SHOWN_COLUMNS)
    process = orthogonalise(vectors, problem.field)
    if (roots := lengths_of(process.squares)) is None:
        return GramSchmidt(process, None, None, None, problem.field)
    field = widened(problem.field, roots, is_for_results=True)
    lengths = tuple(carried(x, field) for x in roots)
    units = tuple(tuple(field.adopt(x) / length for x in u) for u, length in zip(process.orthogonal, lengths))
    triangle = (
        Matrix.of((inner(tuple(map(field.adopt, v)), e, field) for v in vectors) for e in units) if units else None
    )
    return GramSchmidt(process, lengths, units, triangle, field)


def complement_start(problems: Sequence[Problem]) -> Matrix:
    return Matrix(lines_as(problems[0], by_equations=False)).map(problems[0].field.conjugate)


def complement(problem: Problem, options: Options) -> Complement:
    """Describe the complement of U. Vectors of U give its equations, and the equations of U give its vectors."""
    field, (lines, by_equations, _) = problem.field, given_lines(problem, options)
    if field.parameters and -1 in getattr(field.constants, "generators", ()):
        raise Refusal("lengths-need-numbers")
    conjugated = Matrix(lines).map(field.conjugate).rows
    return Complement(lines, describe(conjugated, len(lines[0]), not by_equations, field, options))
