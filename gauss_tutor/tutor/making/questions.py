"""Inputs for the questions that are more than one elimination. Each is built backwards from a whole answer.

A maker may give nothing, and is then asked again.
"""

from collections.abc import Sequence
from fractions import Fraction

from gauss_tutor.command import Wish
from gauss_tutor.engine.operations import Add
from gauss_tutor.fields import RATIONALS
from gauss_tutor.matrix import Matrix, Vector, combination, is_echelon
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.orthogonality import orthogonalise
from gauss_tutor.methods.subspaces import describe
from gauss_tutor.options import Options

EXPRESSIONS = ("AB - BA", "A^2 - {k}B + {m}E", "{k}A^T B - {m}A", "(A + B)^2", "A^T A - {k}B^T", "(A - {k}E)(B + {m}E)")
SMALL = 3


def _random(height: int, width: int, largest: int, wish: Wish) -> Matrix:
    return Matrix.of((Fraction(wish.chance.randint(-largest, largest)) for _ in range(width)) for _ in range(height))


def _unimodular(size: int, wish: Wish) -> tuple[Matrix, Matrix]:
    """A matrix and its inverse, both whole."""
    matrix = inverse = RATIONALS.identity(size)
    for _ in range(2 * size if size < 5 else size + 3):
        i, j = wish.chance.sample(range(size), 2)
        factor = Fraction(wish.chance.choice((-1, 1, -1, 1, 2, -2)))
        matrix, inverse = Add(i, j, factor).apply(matrix), Add(j, i, -factor, axis="column").apply(inverse)
    return matrix, inverse


def _text(matrix: Matrix) -> str:
    return "[" + "; ".join(", ".join(map(str, row)) for row in matrix.rows) + "]"


def _texts(wish: Wish, *matrices: Matrix) -> list[str]:
    """The inputs as text. There are none if the first is too plain, or any has a large entry."""
    largest = max(abs(x) for matrix in matrices for row in matrix.rows for x in row)
    first = matrices[0]
    is_plain = any(is_echelon(lines) or not all(map(any, lines)) for lines in (first.rows, first.columns))
    is_plain |= wish.height < 5 and 3 * sum(not x for row in first.rows for x in row) > first.height * first.width
    return [] if is_plain or largest > wish.largest * max(1, wish.height // 2) else list(map(_text, matrices))


def _require(holds: bool, wish: Wish) -> None:
    if not holds:
        raise Refusal("exercise-size", size=f"{wish.height}x{wish.width}")


def calc(wish: Wish) -> Sequence[str]:
    _require(wish.height == wish.width, wish)
    texts = _texts(wish, *(_random(wish.height, wish.width, wish.largest // 2 + 1, wish) for _ in range(2)))
    expression = wish.chance.choice(EXPRESSIONS).format(k=wish.chance.randint(2, 4), m=wish.chance.randint(2, 5))
    return texts and [f"A = {texts[0]}\nB = {texts[1]}\n{expression}"]


def _independent(wish: Wish) -> Matrix:
    return Matrix(_unimodular(wish.width, wish)[0].rows[: wish.height])


def coordinates(wish: Wish) -> Sequence[str]:
    _require(wish.height <= wish.width, wish)
    basis, weights = _independent(wish), _random(1, wish.height, SMALL, wish)
    return _texts(wish, basis, weights @ basis) if all(weights.rows[0]) else []


def transition(wish: Wish) -> Sequence[str]:
    _require(wish.height <= wish.width, wish)
    old = _independent(wish)
    return _texts(wish, old, _unimodular(wish.height, wish)[0] @ old)


def linear_map(wish: Wish) -> Sequence[str]:
    vectors = _unimodular(wish.width, wish)[0]
    images = vectors @ _random(wish.width, wish.height, SMALL, wish)
    lines = (f"T({_listed(v)}) = ({_listed(w)})" for v, w in zip(vectors.rows, images.rows))
    return _texts(wish, vectors, images) and ["\n".join(lines)]


def _listed(vector: Vector) -> str:
    return ", ".join(map(str, vector))


def eigen(wish: Wish) -> Sequence[str]:
    size, (p, inverse) = wish.height, _unimodular(wish.height, wish)
    values = [Fraction(wish.chance.randint(-SMALL, SMALL + 1)) for _ in range(size)]
    diagonal = Matrix.of((x * value for x in row) for value, row in zip(values, RATIONALS.identity(size).rows))
    return _texts(wish, p @ diagonal @ inverse) if len(set(values)) > size // 2 else []


def gram_schmidt(wish: Wish) -> Sequence[str]:
    _require(wish.height <= wish.width, wish)
    orthogonal = orthogonalise(_random(wish.height, wish.width, 1 + (wish.height < 3), wish).rows, RATIONALS).orthogonal
    if len(orthogonal) < wish.height:
        return []
    weights = ([*(Fraction(wish.chance.choice((-1, 1, 2))) for _ in range(k)), Fraction(1)] for k in range(wish.height))
    return _texts(wish, Matrix.of(combination(row, orthogonal) for row in weights))


def complement(wish: Wish) -> Sequence[str]:
    _require(wish.height < wish.width, wish)
    reduced = RATIONALS.identity(wish.height).beside(_random(wish.height, wish.width - wish.height, SMALL, wish))
    return _texts(wish, _unimodular(wish.height, wish)[0] @ reduced)


def least_squares(wish: Wish) -> Sequence[str]:
    _require(wish.height > wish.width, wish)
    matrix = _random(wish.height, wish.width, 2 if wish.width < 4 else 1, wish)
    others = describe(matrix.columns, wish.height, True, RATIONALS, Options(record=False)).space.basis
    if len(others) > wish.height - wish.width:
        return []
    exact = (matrix @ _random(wish.width, 1, SMALL, wish)).columns[0]
    side = Matrix((combination([Fraction(1)] * 2, [exact, wish.chance.choice(others)]),)).transposed()
    return _texts(wish, matrix.beside(side))
