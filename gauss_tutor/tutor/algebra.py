"""The functions of a matrix that written work speaks of."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from gauss_tutor import limits
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Vector, combination
from gauss_tutor.methods.inverse import inverse
from gauss_tutor.problem import Problem
from gauss_tutor.tutor.claims import QUIET, determinant, solutions
from gauss_tutor.tutor.values import (
    Array,
    Family,
    Form,
    Value,
    alike,
    array_of,
    constant,
    forms_of,
    matrix_of,
    multiply,
    number_of,
    rank,
    unjudged,
)


def kernel(matrix: Matrix, field: Field) -> Sequence[Vector]:
    return solutions(Matrix.of(((*row, field.zero) for row in matrix.rows), matrix.width), field).directions


def intersection(first: Sequence[Vector], second: Sequence[Vector], field: Field) -> list[Vector]:
    if not (first and second):
        return []
    relations = kernel(Matrix.of([*first, *second]).transposed(), field)
    return [combination(relation[: len(first)], first) for relation in relations]


def inverse_of(matrix: Matrix, field: Field) -> Matrix | None:
    return inverse(Problem(matrix, field), QUIET).inverse if matrix.height == matrix.width else None


def minors(matrix: Matrix, field: Field) -> Matrix:
    if not 1 < matrix.height == matrix.width <= limits.COFACTOR_SIZE:
        raise unjudged()
    return Matrix.of(
        (determinant(matrix.minor(i, j), field) for j in range(matrix.width)) for i in range(matrix.height)
    )


def with_signs(matrix: Matrix) -> Matrix:
    return Matrix.of((-x if (i + j) % 2 else x for j, x in enumerate(row)) for i, row in enumerate(matrix.rows))


def applied(function: str, matrix: Matrix, field: Field) -> Value:
    if function in ("rank", "nullity"):
        found = rank(matrix.rows, field)
        return constant(field.rational(Fraction(found if function == "rank" else matrix.width - found)))
    if function == "transpose":
        return array_of(matrix.transposed())
    if matrix.height != matrix.width:
        raise unjudged()
    if function in ("det", "bars"):
        return constant(determinant(matrix, field))
    if function == "trace":
        return constant(sum((matrix[k, k] for k in range(matrix.height)), field.zero))
    if function == "inverse":
        return power(array_of(matrix), -1, field)
    cofactors = with_signs(minors(matrix, field))
    return array_of(cofactors if function == "cofactors" else cofactors.transposed())


def power(value: Value, exponent: int, field: Field) -> Value:
    if exponent < 0 and isinstance(value, Array):
        undone = inverse_of(matrix_of(value, field).left, field)
        if undone is None:
            raise unjudged()
        value = array_of(undone)
    elif exponent < 0:
        if not field.is_unit(x := number_of(value, field)):
            raise unjudged()
        value = constant(field.one / x)
    found: Value = constant(field.one)
    for bit in f"{abs(exponent):b}":
        found = reduce(multiply, [found, found, value] if bit == "1" else [found, found])
        for x in (x for form in forms_of(found) for x in form.values()):
            field.limit(x)
            if field.size(x) > limits.ENTRY_DIGITS:
                raise unjudged()
    return found


def beside(left: Value, right: Value) -> Array:
    """(A|b), (A|E) or (A|0)."""
    height = next(value.size[0] for value in (left, right) if isinstance(value, Array))

    def block(value: Value) -> Array:
        if isinstance(value, Array) and value.size[0] == height:
            return value
        if not isinstance(value, dict):
            raise unjudged()
        return alike(Array((({},) * (height if value else 1),) * height), value)[1]

    first, second = block(left), block(right)
    return Array(tuple(a + b for a, b in zip(first.rows, second.rows)), first.size[1])


def carried(value: Value, field: Field) -> Value:
    """The value with what a case knows of the parameters put in."""

    def adopted(form: Form) -> Form:
        return {letter: y for letter, x in form.items() if (y := field.adopt(x))}

    if isinstance(value, Family):
        return Family(tuple(member.map(adopted) for member in value.members))
    return value.map(adopted) if isinstance(value, Array) else adopted(value)


def differ_on_diagonal(first: Matrix, second: Matrix) -> bool:
    """Whether they differ on the diagonal only, and do so there."""
    is_alike = (first.height, first.width) == (second.height, second.width)
    places = ((i, j) for i in range(first.height) for j in range(first.width))
    return is_alike and all((first[i, j] == second[i, j]) == (i != j) for i, j in places)
