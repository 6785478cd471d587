"""Elimination on plain integers, for problems whose working is not shown."""

import math
from fractions import Fraction
from operator import mul

from gauss_tutor.engine.elimination import Goal
from gauss_tutor.fields import Field
from gauss_tutor.fields.rationals import whole_multiple
from gauss_tutor.matrix import Matrix, Number, is_reduced
from gauss_tutor.options import Progress

WholeRows = list[list[int]]


def eliminate(matrix: Matrix, field: Field, goal: Goal, progress: Progress) -> tuple[Matrix, Number]:
    """The echelon or reduced form, and what the determinant was multiplied by on the way."""
    # The kernels take their pivots from the left, so the goal's columns go first.
    order = [*goal.columns, *(j for j in range(matrix.width) if j not in goal.columns)]
    ordered = [[row[j] for j in order] for row in matrix.rows]
    if is_reduced(ordered, field.one):  # its long entries would grow longer still
        return matrix, field.one
    kernel = _over_rationals if field.is_rational else _over_residues
    rows, gain = kernel(ordered, field, goal, progress)
    back = sorted(range(matrix.width), key=order.__getitem__)
    return matrix.with_rows(tuple(row[k] for k in back) for row in rows), gain


def _raise_pivot(rows: WholeRows, top: int, j: int) -> int:
    """Swap a non-zero entry of column j into row `top`. Give the swap's sign, or 0 if there is no such entry."""
    i = next((i for i in range(top, len(rows)) if rows[i][j]), None)
    if i is None:
        return 0
    rows[top], rows[i] = rows[i], rows[top]
    return 1 if i == top else -1


def _over_rationals(
    fractions: list[list[Number]], field: Field, goal: Goal, progress: Progress
) -> tuple[list[list[Number]], Number]:
    """Bareiss's method: each new entry is a minor, so dividing by the previous pivot is exact."""
    rows, scales = map(list, zip(*map(whole_multiple, fractions)))
    gain, previous = Fraction(math.prod(scales)), 1
    pivots: list[int] = []
    rounds = min(len(rows), len(goal.columns))
    for j in range(len(goal.columns)):
        top = len(pivots)
        if j in pivots[-1:] or not (sign := _raise_pivot(rows, top, j)):
            continue
        progress(top, rounds * (1 + goal.reduced))
        if j + 1 < len(goal.columns) and top + 1 < len(rows) and _minor(rows[top], rows[top + 1], j):
            _clear_two_columns(rows[top:], j, previous)
            pivots += [j, j + 1]
        else:
            _clear_column(rows[top:], j, previous)
            pivots.append(j)
        gain *= 1 if goal.reduced else sign
        for i in range(top, len(pivots)):
            if not goal.reduced:
                gain *= Fraction(rows[i][pivots[i]], previous) ** (len(rows) - i - 1)
            previous = rows[i][pivots[i]]
    done = _substitute_back(rows, pivots, progress) if goal.reduced and pivots else []
    return done + [list(map(Fraction, row)) for row in rows[len(done) :]], gain


def _minor(upper: list[int], lower: list[int], j: int) -> int:
    return upper[j] * lower[j + 1] - upper[j + 1] * lower[j]


def _clear_column(rows: WholeRows, j: int, previous: int) -> None:
    """Clear column j under the first row."""
    pivot, source = rows[0][j], rows[0][j:]
    for row in rows[1:]:
        entry = row[j]
        row[j:] = [(pivot * x - entry * y) // previous for x, y in zip(row[j:], source)]


def _clear_two_columns(rows: WholeRows, j: int, previous: int) -> None:
    """Clear columns j and j + 1 in one pass, by Sylvester's identity, which halves the long divisions."""
    first, second = rows[0], rows[1]
    a = _minor(first, second, j) // previous
    for row in rows[2:]:
        b, c = _minor(second, row, j) // previous, _minor(row, first, j) // previous
        row[j:] = [(a * x + b * y + c * z) // previous for x, y, z in zip(row[j:], first[j:], second[j:])]
    _clear_column([first, second], j, previous)


def factorise(matrix: Matrix, by_size: bool, progress: Progress) -> tuple[list[int], Matrix, Matrix]:
    """PA = LU over the rationals, by Bareiss's method. The list tells where each row of PA stood in A."""
    rows, scales = map(list, zip(*map(whole_multiple, matrix.rows)))
    order, previous, top = list(range(len(rows))), 1, 0
    multipliers: list[list[Fraction]] = [[] for _ in rows]
    upper = [[Fraction(0)] * matrix.width for _ in rows]
    for j in range(matrix.width):
        if not (live := [i for i in range(top, len(rows)) if rows[order[i]][j]]):
            continue
        progress(top, min(matrix.height, matrix.width))
        best = max(live, key=lambda i: Fraction(abs(rows[order[i]][j]), scales[order[i]])) if by_size else live[0]
        order[top], order[best] = order[best], order[top]
        source, scale = rows[order[top]][j:], scales[order[top]]
        upper[top][j:] = [Fraction(x, previous * scale) for x in source]
        for i in order[top + 1 :]:
            entry = rows[i][j]
            multipliers[i].append(Fraction(entry * scale, source[0] * scales[i]))
            rows[i][j:] = [(source[0] * x - entry * y) // previous for x, y in zip(rows[i][j:], source)]
        previous, top = source[0], top + 1
    lower = (
        multipliers[i] + [Fraction(j == k) for j in range(len(multipliers[i]), len(rows))] for k, i in enumerate(order)
    )
    return order, Matrix.of(lower), Matrix.of(upper)


def _substitute_back(rows: WholeRows, pivots: list[int], progress: Progress) -> list[list[Fraction]]:
    """The reduced form times the last pivot is whole, by Cramer's rule, so it is found column by column."""
    rank, width = len(pivots), len(rows[0])
    last = rows[rank - 1][pivots[-1]]
    triangle = [[row[j] for j in reversed(pivots[i + 1 :])] for i, row in enumerate(rows[:rank])]
    zero, one = Fraction(0), Fraction(1)
    reduced = [[one if j == pivot else zero for j in range(width)] for pivot in pivots]
    others = sorted(set(range(width)) - set(pivots))
    for k, j in enumerate(others):
        progress(len(others) + k, 2 * len(others))
        found: list[int] = []
        for i in reversed(range(rank)):
            found.append((last * rows[i][j] - sum(map(mul, triangle[i], found))) // rows[i][pivots[i]])
            reduced[i][j] = Fraction(found[-1], last)
    return reduced


def _over_residues(
    residues: list[list[Number]], field: Field, goal: Goal, progress: Progress
) -> tuple[list[list[Number]], Number]:
    """Gauss–Jordan modulo a prime. Returns the rows, and what the determinant was multiplied by."""
    assert field.modulus
    p, rows, gain, top = field.modulus, [[int(x) for x in row] for row in residues], 1, 0
    for j in range(len(goal.columns)):
        if sign := _raise_pivot(rows, top, j):
            progress(top, min(len(rows), len(goal.columns)))
            inverse = pow(rows[top][j], -1, p)
            gain = sign * gain * inverse % p
            rows[top][j:] = source = [x * inverse % p for x in rows[top][j:]]
            for row in (rows[:top] if goal.reduced else []) + rows[top + 1 :]:
                if entry := row[j]:
                    row[j:] = [(x - entry * y) % p for x, y in zip(row[j:], source)]
            top += 1
    return [[field.rational(Fraction(x)) for x in row] for row in rows], field.rational(Fraction(gain))
