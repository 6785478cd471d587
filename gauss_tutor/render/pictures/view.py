"""Which piece of space a lesson shows. It depends only on the problem, so it is the same at every step."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, count, product
from typing import NamedTuple

from gauss_tutor.render.pictures.geometry import TINY, Flat, Point, cross, dot

Exact = tuple[Fraction, ...]
FAR = Fraction(100)  # in half-widths of the view; a float could not hold every distance
CLEAR = 0.34  # the sine of the angle at which a plane is plainly seen not to be a line


class Camera(NamedTuple):
    right: Point
    up: Point
    eye: Point  # towards the reader


class View(NamedTuple):
    """A square or a cube, whose mesh has round numbers."""

    centre: Exact
    reach: Fraction
    step: Fraction

    def place(self, point: Exact) -> Point:
        return tuple(float((x - c) / self.reach) for x, c in zip(point, self.centre))

    def flat(self, row: Exact) -> Flat | None:
        """An equation in the view's own coordinates. One that says 0 = c has no line."""
        if not (largest := max(map(abs, row[:-1]))):
            return None
        normal = [float(a / largest) for a in row[:-1]]
        offset: Fraction = (row[-1] - _inner(row, self.centre)) / largest / self.reach
        size = math.hypot(*normal)
        return Flat(tuple(a / size for a in normal), float(max(-FAR, min(offset, FAR))) / size)

    def ticks(self, axis: int) -> list[tuple[float, Fraction]]:
        """The place and the value of each line of the mesh."""
        half = int(self.reach / self.step)
        return [(k / half, self.centre[axis] + k * self.step) for k in range(-half, half + 1)]


def unit(vector: Exact) -> Point:
    largest = max(map(abs, vector))
    scaled = [float(x / largest) for x in vector]
    return tuple(x / math.hypot(*scaled) for x in scaled)


@lru_cache(maxsize=4)
def view_of(first: tuple[Exact, ...], point: Exact | None) -> View:
    origin = (Fraction(0),) * (len(first[0]) - 1)
    rows = [row for row in first if any(row[:-1])]
    sights = [_nearest(rows) or point] if point else list(_landmarks(rows)) or [origin]
    # With the origin in view, lines that are close together and far from it would look like one.
    if not _spread(sights) or (len(origin) == 2 and _spread([*sights, origin]) < 6 * _spread(sights)):
        sights.append(origin)
    spread = _spread(sights)
    if point and len(origin) == 3:  # planes are largest, and cross most clearly, in the middle of the cube
        return framed(sights[0], (spread or Fraction(2)) * Fraction(9, 10), 2)
    centre = tuple((max(values) + min(values)) / 2 for values in zip(*sights))
    if len(origin) == 3:
        return framed(centre, (spread or Fraction(2)) * Fraction(3, 2), 2)
    return framed(centre, (spread or Fraction(2)) * Fraction(5, 4), 4)


def framed(centre: Exact, reach: Fraction, lines: int, likes_whole: bool = True) -> View:
    least = reach / lines
    if likes_whole and Fraction(1, 8) <= least < 1:  # whole numbers are the easiest to read
        least = Fraction(1)
    decade = Fraction(10) ** math.floor(math.log10(least.numerator) - math.log10(least.denominator))
    step = next(step for k in count() for m in (1, 2, 5) if (step := m * decade * 10**k) >= least * Fraction(2, 3))
    return View(tuple(round(x / step) * step for x in centre), max(lines, math.ceil(reach / step)) * step, step)


def _spread(points: Sequence[Exact]) -> Fraction:
    spreads: list[Fraction] = [max(values) - min(values) for values in zip(*points)]
    return max(spreads)


def _inner(a: Sequence[Fraction], b: Sequence[Fraction]) -> Fraction:
    return sum((x * y for x, y in zip(a, b)), Fraction(0))


def _nearest(rows: Sequence[Exact]) -> Exact | None:
    """The point nearest the origin that satisfies those of the rows whose left sides are independent."""
    square: list[Exact] = []  # the same equations, made perpendicular to each other
    for row in rows:
        size = _inner(row, row[:-1])
        for other in square:
            share = _inner(row, other[:-1]) / _inner(other, other[:-1])
            row = tuple(x - share * y for x, y in zip(row, other))
        if _inner(row, row[:-1]) > size / 10**20:  # roots come rounded, so dependent rows may leave a trace
            square.append(row)
    feet = [[a * row[-1] / _inner(row, row[:-1]) for a in row[:-1]] for row in square]
    return tuple(sum(values, Fraction(0)) for values in zip(*feet)) or None


def _landmarks(rows: Sequence[Exact]) -> Iterator[Exact]:
    """What shows that there is no solution: the places where all but a few of the equations hold."""
    rows = rows[:8]
    for size in (1, 2, 3):
        for chosen in combinations(rows, size):
            if (size > 1 or len(rows) < 3) and (point := _nearest(chosen)):
                yield point
                yield _nearest(chosen[::-1]) or point  # the other one of two parallel rows


@lru_cache(maxsize=4)
def camera_of(first: tuple[Exact, ...], is_solvable: bool, directions: tuple[Exact, ...]) -> Camera:
    """Stand where no plane is seen edge on, and no line of solutions end on."""
    normals = [unit(row[:-1]) for row in first if any(row[:-1])]
    parallel = [a for a, b in combinations(normals, 2) if abs(dot(a, b)) > 1 - TINY]

    def merit(angles: tuple[int, int]) -> float:
        eye = _camera(*angles).eye
        facing = [abs(dot(normal, eye)) for normal in normals] or [1]
        score = (
            min(CLEAR if is_solvable else 0.7 * CLEAR, *facing) - (abs(angles[0] - 30) + 2 * abs(angles[1] - 22)) / 3000
        )
        if len(directions) == 1:
            score += min(0, 0.8 - abs(dot(unit(directions[0]), eye)))
            score -= 0.2 * max(facing)  # from near their common line, planes open like the pages of a book
        if not is_solvable:  # a gap shows only from the side
            score -= 0.5 * max([abs(dot(normal, eye)) for normal in parallel] or facing)
        return score

    turns = [quarter + turn for quarter in (0, -90, 90, 180) for turn in range(20, 71, 10)]
    return _camera(*max(product(turns, (16, 22, 30, 38)), key=merit))


def _camera(turn: int, rise: int) -> Camera:
    a, b = math.radians(turn), math.radians(rise)
    eye, right = (math.cos(a) * math.cos(b), math.sin(a) * math.cos(b), math.sin(b)), (-math.sin(a), math.cos(a), 0.0)
    return Camera(right, cross(eye, right), eye)
