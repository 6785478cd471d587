"""The determinant as it is done on a board: make zeros, expand, take out common factors, finish by a formula."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from itertools import combinations, permutations, product
from operator import add, mul
from typing import Literal, NamedTuple, TypeAlias

from gauss_tutor import limits
from gauss_tutor.engine.effort import effort
from gauss_tutor.engine.operations import Add
from gauss_tutor.engine.recorder import Recorder
from gauss_tutor.engine.trace import Purpose, Reason, Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Position, Vector, are_proportional, is_triangular
from gauss_tutor.methods import determinant
from gauss_tutor.methods.cofactors import Expansion, expand
from gauss_tutor.options import Axis, Options
from gauss_tutor.problem import Problem

AXES: tuple[Axis, ...] = ("row", "column")
LARGEST_OF_NUMBERS = 6  # beyond it, people too go for the triangular form
PIVOTS_TRIED = 16
MULTIPLES = (-1, 1, -2, 2, -3, 3)  # that someone would try in order to make a 1


class Extraction(NamedTuple):
    """Common factors are taken out of these lines."""

    axis: Axis
    factors: tuple[tuple[int, Number], ...]
    end: Matrix

    @property
    def factor(self) -> Number:
        return reduce(mul, (x for _, x in self.factors))


class Descent(NamedTuple):
    """An expansion along a line whose only entry other than 0 stands at `position`."""

    axis: Axis
    position: Position
    entry: Number
    end: Matrix

    @property
    def is_negative(self) -> bool:
        return sum(self.position) % 2 == 1

    @property
    def factor(self) -> Number:
        return -self.entry if self.is_negative else self.entry


class Degenerate(NamedTuple):
    """One line of zeros, or two lines that are multiples of each other."""

    axis: Axis
    lines: tuple[int, ...]


Move: TypeAlias = Trace | Extraction | Descent
Ending: TypeAlias = Degenerate | Expansion | Literal["triangular"]


class Development(NamedTuple):
    determinant: Number
    start: Matrix
    moves: tuple[Move, ...]
    ending: Ending

    @property
    def end(self) -> Matrix:
        """The matrix that the moves leave."""
        return self.moves[-1].end if self.moves else self.start

    @property
    def traces(self) -> tuple[Trace, ...]:
        """Each run of operations. The first starts at the problem, even if it has none."""
        runs = tuple(move for move in self.moves if isinstance(move, Trace))
        return runs if runs and runs[0] is self.moves[0] else (Trace(self.start, (), self.start), *runs)

    def summary(self) -> dict[str, object]:
        return {"determinant": self.determinant}


def det(problem: Problem, options: Options) -> Development | determinant.Determinant:
    """Develop the determinant. If a route is asked for or the matrix does not suit, reduce it to a triangle."""
    field = problem.field
    is_free = options.strategy == "friendly" and options.axis == "row" and not options.pivots
    largest = limits.COFACTOR_SIZE if field.parameters else LARGEST_OF_NUMBERS
    suits = options.record and field.exact and not field.has_zero_divisors and problem.matrix.height <= largest
    return (is_free and suits and develop(Matrix(problem.matrix.rows), field)) or determinant.det(problem, options)


def develop(start: Matrix, field: Field) -> Development | None:
    """Make moves until the determinant can be read off. None if a large matrix of numbers has no easy pivot."""
    matrix, front = start, field.one
    moves: list[Move] = []
    while not (ending := _plain_ending(matrix, field)) and (move := _next_move(matrix, moves, field)):
        moves.append(move)
        matrix, front = move.end, front if isinstance(move, Trace) else front * move.factor
    if isinstance(ending, Degenerate):
        return Development(field.zero, start, tuple(moves), ending)
    if ending:
        return Development(reduce(mul, matrix.diagonal, front), start, tuple(moves), ending)
    if matrix.height > 3 and not field.parameters:
        return None
    expansion = expand(matrix, field)
    return Development(front * expansion.value, start, tuple(moves), expansion)


def _lines(matrix: Matrix, axis: Axis) -> tuple[Vector, ...]:
    return matrix.rows if axis == "row" else matrix.columns


def _facing(matrix: Matrix, axis: Axis) -> Matrix:
    """The matrix with the lines of this axis as its rows. Done twice, it gives the matrix back."""
    return matrix if axis == "row" else matrix.transposed()


def _plain_ending(matrix: Matrix, field: Field) -> Ending | None:
    if matrix.height < 3:  # with letters, the diagonal of a triangle is the answer in factors
        return "triangular" if field.parameters and matrix.height == 2 and not matrix[0, 1] * matrix[1, 0] else None
    for axis, i in product(AXES, range(matrix.height)):
        if not any(_lines(matrix, axis)[i]):
            return Degenerate(axis, (i,))
    if is_triangular(matrix):
        return "triangular"
    for axis, pair in product(AXES, combinations(range(matrix.height), 2)):
        if are_proportional(*(_lines(matrix, axis)[i] for i in pair)):
            return Degenerate(axis, pair)
    return None


def _next_move(matrix: Matrix, moves: Sequence[Move], field: Field) -> Move | None:
    if matrix.height < 3:
        return _extraction(matrix, field) if matrix.height == 2 and field.parameters else None
    if move := _descent(matrix) or _extraction(matrix, field):
        return move
    # Each trick only prepares the next move, and a bound on them makes sure that the matrix gets smaller.
    may_prepare = sum(move.end.height == matrix.height for move in moves) < 3 * matrix.height
    if field.parameters and may_prepare and (trick := _equal_sums(matrix, field)):
        return trick
    zeros = min(_clearings(matrix, field), key=lambda trace: _burden(trace, field), default=None)
    if not may_prepare or (zeros and (not field.parameters or _shows_factor(zeros, field))):
        return zeros
    if field.parameters:
        return _difference_with_factor(matrix, field) or zeros
    return None if matrix.height == 3 and not all(map(all, matrix.rows)) else _making_one(matrix, field)


def _descent(matrix: Matrix) -> Descent | None:
    for axis in reversed(AXES):
        for i, line in enumerate(_lines(matrix, axis)):
            if len(places := [k for k, x in enumerate(line) if x]) == 1:
                position = (i, places[0]) if axis == "row" else (places[0], i)
                return Descent(axis, position, matrix[position], matrix.minor(*position))
    return None


def _extraction(matrix: Matrix, field: Field) -> Extraction | None:
    has_one = any(map(field.is_sign, matrix.entries))
    for axis in AXES:
        lines = _lines(matrix, axis)
        common = ((i, _common_factor(line, field)) for i, line in enumerate(lines) if any(line))
        factors = {i: x for i, x in common if not field.is_sign(x)}
        is_worth_it = any(_is_worth_taking_out(x, lines[i], has_one, field) for i, x in factors.items())
        if is_worth_it and (matrix.height > 2 or not all(map(field.is_constant, factors.values()))):
            rest = Matrix.of((x / factors.get(i, field.one) for x in line) for i, line in enumerate(lines))
            return Extraction(axis, tuple(factors.items()), _facing(rest, axis))
    return None


def _common_factor(line: Vector, field: Field) -> Number:
    """The common factor of a line. With letters, its sign is chosen so that the rest starts without a minus."""
    factor = field.common_factor(line)
    if field.is_constant(factor):
        return factor
    return -factor if field.text(next(filter(None, line)) / factor).startswith("-") else factor


def _is_worth_taking_out(factor: Number, line: Vector, has_one: bool, field: Field) -> bool:
    """False for a whole factor of one-digit entries, which saves nothing where there is a 1 to clear with."""
    return not (has_one and field.is_constant(factor) and field.is_whole(factor) and max(map(field.size, line)) < 2)


def _run(matrix: Matrix, axis: Axis, moves: Sequence[tuple[Add, Reason]], field: Field) -> Trace:
    """Apply row operations to the lines of `axis`, and return their trace."""
    recorder = Recorder(_facing(matrix, axis), field)
    for operation, reason in moves:
        recorder.apply(operation, reason)
    return recorder.trace() if axis == "row" else recorder.trace().transposed()


def _clearings(matrix: Matrix, field: Field) -> Iterator[Trace]:
    """The ways to leave one entry in a line, with a pivot that divides the others."""

    def difficulty(pivot: tuple[Axis, tuple[Vector, ...], int, int]) -> tuple[bool, int]:
        _axis, lines, i, j = pivot
        return not field.is_sign(lines[i][j]), sum(bool(line[j]) for line in lines)

    size = range(matrix.height)
    pivots = [(axis, _lines(matrix, axis), i, j) for axis in AXES for j in size for i in size]
    found = 0
    for axis, lines, i, j in sorted(pivots, key=difficulty):
        others = [k for k in size if k != i and lines[k][j]]
        if found < PIVOTS_TRIED and lines[i][j] and all(field.is_whole(lines[k][j] / lines[i][j]) for k in others):
            found += 1
            reason = Reason(Purpose.CLEAR, (i, j))
            yield _run(matrix, axis, [(Add(k, i, -(lines[k][j] / lines[i][j])), reason) for k in others], field)


def _minor_after(clearing: Trace) -> Matrix:
    return clearing.end.minor(*clearing.steps[0].reason.pivot or (0, 0))


def _burden(clearing: Trace, field: Field) -> tuple[bool, float]:
    """A key that ranks clearings: first those that show a factor, then by the work done and the work left.

    A pivot other than ±1, a column operation and a pivot off the corner each cost extra, since people think of them
    later.
    """
    minor, first = _minor_after(clearing), clearing.steps[0]
    later = sum(field.size(x) for x in minor.entries if x) * minor.height
    pivot = first.reason.pivot or (0, 0)
    unusual = (first.operation.axis == "column") + (pivot != (0, 0)) + 5 * (not field.is_sign(first.before[pivot]))
    return not _shows_factor(clearing, field), (effort(clearing.steps, field) + later) * (1 + unusual / 10)


def _shows_factor(clearing: Trace, field: Field) -> bool:
    minor = _minor_after(clearing)
    return bool(field.parameters) and any(_has_factor(line, field) for line in minor.rows + minor.columns)


def _has_factor(line: Vector, field: Field) -> bool:
    return not field.is_constant(field.common_factor(line))


def _equal_sums(matrix: Matrix, field: Field) -> Trace | None:
    """Where all rows have the same sum, adding every column to the first makes that sum a common factor."""
    for axis in reversed(AXES):
        total, *others = (reduce(add, line) for line in _facing(matrix, axis).columns)
        if not field.is_constant(total) and all(other == total for other in others):
            moves = [(Add(0, k, field.one), Reason(Purpose.GATHER_SUM)) for k in range(1, matrix.height)]
            return _run(matrix, axis, moves, field)
    return None


def _difference_with_factor(matrix: Matrix, field: Field) -> Trace | None:
    for sign, axis in product((-field.one, field.one), AXES):
        lines = _lines(matrix, axis)
        for source, i in combinations(range(matrix.height), 2):
            if _has_factor(tuple(x + sign * y for x, y in zip(lines[i], lines[source])), field):
                return _run(matrix, axis, [(Add(i, source, sign), Reason(Purpose.MAKE_FACTOR))], field)
    return None


def _making_one(matrix: Matrix, field: Field) -> Trace | None:
    size = range(matrix.height)
    for multiple, axis, j, (source, i) in product(MULTIPLES, AXES, size, permutations(size, 2)):
        lines, factor = _lines(matrix, axis), field.rational(Fraction(multiple))
        if field.is_sign(lines[i][j] + factor * lines[source][j]):
            return _run(matrix, axis, [(Add(i, source, factor), Reason(Purpose.MAKE_ONE, (i, j)))], field)
    return None
