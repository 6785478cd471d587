"""Lines and planes inside the square or cube from −1 to 1."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

Point = tuple[float, ...]
Polygon = list[Point]
TINY = 1e-9


class Flat(NamedTuple):
    """A line in the plane or a plane in space: normal · x = offset, with a normal of length 1."""

    normal: Point
    offset: float

    def height(self, point: Point) -> float:
        value = dot(self.normal, point) - self.offset
        return value if abs(value) > TINY else 0


def dot(a: Iterable[float], b: Iterable[float]) -> float:
    return sum(x * y for x, y in zip(a, b))


def cross(a: Point, b: Point) -> Point:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def between(a: Point, b: Point, share: float) -> Point:
    return tuple(x + share * (y - x) for x, y in zip(a, b))


def middle(points: Sequence[Point]) -> Point:
    return tuple(sum(values) / len(points) for values in zip(*points))


def sides(polygon: Polygon) -> Iterator[tuple[Point, Point]]:
    return zip(polygon, polygon[1:] + polygon[:1])


def segment(point: Point, direction: Point) -> Polygon:
    """The ends of the part of a line that is in view, or nothing."""
    if any(abs(d) < TINY and abs(x) > 1 for x, d in zip(point, direction)):
        return []
    spans = [sorted(((-1 - x) / d, (1 - x) / d)) for x, d in zip(point, direction) if abs(d) >= TINY]
    start, end = max(span[0] for span in spans), min(span[1] for span in spans)
    return [tuple(x + t * d for x, d in zip(point, direction)) for t in (start, end)] if end - start > TINY else []


def outline(flat: Flat) -> Polygon:
    """The part in view: the two ends of a line, the corners of a plane in order, or nothing."""
    foot = tuple(flat.offset * x for x in flat.normal)
    if len(foot) == 2:
        return sorted(segment(foot, (-flat.normal[1], flat.normal[0])))  # or a change of sign would move its dashes
    axes = [tuple(float(i == j) for j in range(3)) for i in range(3)]
    u = cross(flat.normal, min(axes, key=lambda axis: abs(dot(axis, flat.normal))))
    v = cross(flat.normal, u)
    polygon = [tuple(x + s * a + t * b for x, a, b in zip(foot, u, v)) for s, t in ((4, 4), (-4, 4), (-4, -4), (4, -4))]
    for axis, sign in product(axes, (1, -1)):
        polygon = part(polygon, Flat(axis, sign), -sign)
    return polygon


def part(polygon: Polygon, flat: Flat, side: int) -> Polygon:
    """What lies on one side of a plane, 1 being the side that its normal points to."""
    kept = []
    for a, b in sides(polygon):
        here, there = side * flat.height(a), side * flat.height(b)
        if here >= 0:
            kept.append(a)
        if here * there < 0:
            kept.append(between(a, b, here / (here - there)))
    return kept if len(kept) > 2 else []


def back_to_front(
    faces: Sequence[tuple[int, Polygon]], flats: dict[int, Flat], eye: Point
) -> list[tuple[int, Polygon]]:
    """Cut planes where they cross, and order the parts so that a nearer one is painted later."""
    if not faces:
        return []
    first, *rest = faces
    knife = flats[first[0]]
    near = 1 if dot(knife.normal, eye) > 0 else -1
    behind, before = (
        back_to_front([(row, cut) for row, face in rest if (cut := part(face, knife, side))], flats, eye)
        for side in (-near, near)
    )
    return [*behind, first, *before]


def meetings(flats: Iterable[Flat]) -> Iterator[Polygon]:
    """The lines in which the planes meet, two at a time."""
    for a, b in combinations(flats, 2):
        along = cross(a.normal, b.normal)
        if (size := dot(along, along)) > TINY**2:
            u, v = cross(b.normal, along), cross(along, a.normal)
            point = tuple((a.offset * x + b.offset * y) / size for x, y in zip(u, v))
            if ends := segment(point, tuple(x / math.sqrt(size) for x in along)):
                yield ends
