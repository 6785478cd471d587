"""Eigenvalues, eigenspaces, and the diagonal form."""

from collections.abc import Sequence
from itertools import combinations, combinations_with_replacement
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.fields.surds import Surd, widened
from gauss_tutor.fields.univariate import Poly, Univariate
from gauss_tutor.matrix import Matrix, Number, Vector
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.cofactors import Expansion
from gauss_tutor.methods.development import Descent, Development, Extraction, develop
from gauss_tutor.methods.orthogonality import (
    Orthogonalised,
    adjoint,
    carried,
    lengths_of,
    orthogonalise,
    refuse_lengthless,
)
from gauss_tutor.methods.roots import RootStep, find_roots
from gauss_tutor.methods.subspaces import Description, describe
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


class Eigenspace(NamedTuple):
    """An eigenvalue with its eigenvectors, worked out in the smallest `field` that holds the value."""

    value: Number
    multiplicity: int
    description: Description
    field: Field
    process: Orthogonalised | None = None

    @property
    def basis(self) -> tuple[Vector, ...]:
        return (
            self.process.orthogonal if self.process else self.field.restated(Matrix(self.description.space.basis)).rows
        )

    def summary(self) -> dict[str, object]:
        return {"value": self.value, "multiplicity": self.multiplicity, "basis": self.basis}


class Eigensystem(NamedTuple):
    ring: Univariate
    development: Development  # of det(A − λE)
    steps: tuple[RootStep, ...]
    eigenvalues: tuple[Eigenspace, ...]
    unsolved: tuple[Poly, ...]
    P: Matrix | None
    D: Matrix | None
    lengths: tuple[Number, ...] | None  # that the columns of P were divided by
    field: Field

    @property
    def polynomial(self) -> Vector:
        return tuple(map(self.field.adopt, reversed(self.development.determinant.monic().terms)))

    @property
    def traces(self) -> tuple[Trace, ...]:
        return tuple(trace for space in self.eigenvalues for trace in space.description.traces)

    def summary(self) -> dict[str, object]:
        return {
            "polynomial": self.polynomial,
            "eigenvalues": [space.summary() for space in self.eigenvalues],
            "unsolved": [factor.monic().terms[::-1] for factor in self.unsolved],
            "P": self.P,
            "D": self.D,
        }


def eigen(problem: Problem, options: Options) -> Eigensystem:
    field, matrix = problem.field, problem.matrix
    _refuse_unfit(matrix, field, options)
    ring = Univariate(field, next(letter for letter in "λμtszuvwpqrκν" if letter not in field.parameters))
    shifted = Matrix.of(
        (ring.of(x, -field.one) if i == j else ring.of(x) for j, x in enumerate(row))
        for i, row in enumerate(matrix.rows)
    )
    development = develop(shifted, ring)
    assert development
    steps = tuple(step for piece in _pieces(development) for step in find_roots(piece))
    unsolved = tuple(step.polynomial for step in steps if step.kind == "unsolved")
    if unsolved and field.parameters:  # at some values it might have one of the other roots too
        raise Refusal("eigen-parameters", degree=unsolved[0].degree)
    values = [root for step in steps for root in step.roots]
    spaces = _eigenspaces(matrix, values, field, options)
    if field.conditions()[0]:  # only now is the case known, and its working should start from its own matrix
        spaces = _eigenspaces(matrix, values, field, options)
    vectors = [(space.value, v) for space in spaces for v in space.basis]
    is_complete = len(vectors) == matrix.height
    roots = lengths_of(squares_of(spaces)) if options.orthogonal and is_complete else None
    whole = widened(field, [*(space.value for space in spaces), *(roots or ())], is_for_results=True)
    lengths = roots and tuple(carried(x, whole) for x in roots)
    p, d = _diagonal_form(vectors, lengths, whole) if is_complete else (None, None)
    return Eigensystem(ring, development, steps, spaces, unsolved, p, d, lengths, whole)


def squares_of(spaces: Sequence[Eigenspace]) -> list[Number]:
    """The squared lengths of the eigenvectors, if they were made orthogonal."""
    return [x for space in spaces if space.process for x in space.process.squares]


def _refuse_unfit(matrix: Matrix, field: Field, options: Options) -> None:
    if matrix.height > limits.EIGEN_SIZE:
        raise Refusal("too-large-for-eigen", most=limits.EIGEN_SIZE)
    if max(map(field.size, matrix.entries)) > limits.EIGEN_DIGITS:
        raise Refusal("too-many-digits", most=limits.EIGEN_DIGITS)
    if options.orthogonal:
        refuse_lengthless(field)
        mirrored = adjoint(matrix, field)
        for i, j in combinations_with_replacement(range(matrix.height), 2):
            if matrix[i, j] != mirrored[i, j]:
                raise Refusal("not-symmetric", row=i + 1, column=j + 1)


def _pieces(development: Development) -> list[Poly]:
    """The factors of the polynomial that the working has shown."""
    found = [x for move in development.moves if isinstance(move, Extraction) for _, x in move.factors]
    found += [move.entry for move in development.moves if isinstance(move, Descent)]
    ending = development.ending
    found += [ending.value] if isinstance(ending, Expansion) else development.end.diagonal
    return [piece for piece in found if piece.degree > 0]


def _counted(roots: Sequence[Number], field: Field) -> list[tuple[Number, int]]:
    """Each value with its multiplicity: the real ones from the least up, and then the others."""
    if field.parameters:
        for a, b in combinations(roots, 2):
            field.settle(field.adopt(a - b))
        values = list(map(field.adopt, roots))
    elif field.modulus:
        values = sorted(roots, key=int)
    else:
        surds = [x if isinstance(x, Surd) else Surd([(1, x)]) for x in roots]
        values = sorted(surds, key=lambda x: (bool(x.parts()[1]), x.parts()[0], -x.parts()[1]))
        values = [carried(x, widened(field, [x])) for x in values]
    return [(x, values.count(x)) for k, x in enumerate(values) if x not in values[:k]]


def _eigenspaces(matrix: Matrix, roots: Sequence[Number], field: Field, options: Options) -> tuple[Eigenspace, ...]:
    return tuple(_eigenspace(matrix, value, count, field, options) for value, count in _counted(roots, field))


def _eigenspace(matrix: Matrix, value: Number, multiplicity: int, field: Field, options: Options) -> Eigenspace:
    own = widened(field, [value], is_for_results=True)
    rows = [
        tuple(own.adopt(x) - value if i == j else own.adopt(x) for j, x in enumerate(row))
        for i, row in enumerate(matrix.rows)
    ]
    description = describe(rows, matrix.width, True, own, options.aside())
    process = orthogonalise(description.space.basis, own) if options.orthogonal else None
    return Eigenspace(value, multiplicity, description, own, process)


def _diagonal_form(
    vectors: Sequence[tuple[Number, Vector]], lengths: Sequence[Number] | None, field: Field
) -> tuple[Matrix, Matrix]:
    divisors = lengths or [field.one] * len(vectors)
    columns = Matrix.of((field.adopt(x) / length for x in v) for (_, v), length in zip(vectors, divisors))
    diagonal = Matrix.of(
        (field.adopt(value) * x for x in row) for (value, _), row in zip(vectors, field.identity(len(vectors)).rows)
    )
    return columns.transposed(), diagonal
