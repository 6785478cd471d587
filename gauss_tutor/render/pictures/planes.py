"""A system in three unknowns, as translucent planes in the corner of a room."""

import math
from collections.abc import Sequence
from copy import deepcopy
from functools import lru_cache

from gauss_tutor import formula as f
from gauss_tutor.fields.rounded import to_digits
from gauss_tutor.lesson.blocks import Picture
from gauss_tutor.render.pictures import geometry
from gauss_tutor.render.pictures.canvas import LETTER, SIZE, STYLES, Canvas, Locus, spelt, style_of
from gauss_tutor.render.pictures.geometry import Point, Polygon, dot
from gauss_tutor.render.pictures.view import Camera, View, camera_of, unit

SCALE = 96
CENTRE = (SIZE / 2 + 14, SIZE / 2 - 10)


def draw(picture: Picture, view: View, shapes: Sequence[Locus]) -> Canvas:
    camera = camera_of(picture.first, picture.point is not None, picture.directions)
    canvas = deepcopy(_backdrop(view, camera, picture.unknowns, len(picture.directions) == 3))
    _planes(canvas, shapes, camera, len(picture.directions) == 2)
    if picture.point:
        _solutions(canvas, view.place(picture.point), [unit(direction) for direction in picture.directions])
    for shape in shapes:
        canvas.name(shape, picture.labels, _corners(canvas, shape.outline))
    return canvas


@lru_cache(maxsize=1)
def _backdrop(view: View, camera: Camera, unknowns: tuple[str, ...], is_all_solutions: bool) -> Canvas:
    """The walls and scales. They are cached, being the same at each step and half the work of a picture."""
    canvas = Canvas(lambda p: (CENTRE[0] + SCALE * dot(p, camera.right), CENTRE[1] - SCALE * dot(p, camera.up)))
    _room(canvas, view, camera, is_all_solutions)
    for axis, unknown in enumerate(unknowns):
        _scale(canvas, view, camera, axis, unknown)
    return canvas


def _at(axis: int, along: float, second: float, third: float) -> Point:
    """A point, with its coordinates counted round from `axis`."""
    values = along, second, third
    return tuple(values[(k - axis) % 3] for k in range(3))


def _room(canvas: Canvas, view: View, camera: Camera, is_all_solutions: bool) -> None:
    for axis in range(3):
        far = -math.copysign(1, camera.eye[axis])
        wall = [_at(axis, far, s, t) for s, t in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        canvas.path([wall], "wall", closed=True)
        canvas.path([wall] * is_all_solutions, "everywhere", closed=True)
        places = [t for t, _value in view.ticks(axis)[1:-1]]
        canvas.path(([_at(axis, far, t, -1), _at(axis, far, t, 1)] for t in places), "mesh")
        canvas.path(([_at(axis, far, -1, t), _at(axis, far, 1, t)] for t in places), "mesh")


def _scale(canvas: Canvas, view: View, camera: Camera, axis: int, unknown: str) -> None:
    """Numbers along an outer edge: the front two of the floor, and the upright on the left."""
    near = [math.copysign(1, x) for x in camera.eye]
    left = [-math.copysign(1, x) for x in camera.right]
    edge = [(near[1], -1.0), (-1.0, near[0]), (left[0], left[1])][axis]
    start, end = (canvas.project(_at(axis, t, *edge)) for t in (-1, 1))
    canvas.path([[_at(axis, t, *edge) for t in (-1, 1)]], "axis")
    length = math.dist(start, end)
    outward = ((end[1] - start[1]) / length, (start[0] - end[0]) / length)
    side = math.copysign(1, dot(outward, (start[0] - CENTRE[0], start[1] - CENTRE[1])))

    def spot(t: float, distance: float) -> Point:
        return tuple(x + side * distance * d for x, d in zip(geometry.between(start, end, (t + 1) / 2), outward))

    ticks = view.ticks(axis)[1:-1]  # the ends are shared with the next edge
    longest = max(len(spelt(to_digits(value, 12))) for _t, value in ticks)
    across, upward = (abs(a - b) / (len(ticks) + 1) for a, b in zip(start, end))
    every = math.ceil(1 / max(across / (LETTER * longest + 6), upward / 14))  # or the numbers would touch
    for t, value in [tick for tick in ticks if tick[1] / view.step % every == 0] or ticks[:1]:
        canvas.write(spot(t, 5 if axis == 2 else 13), spelt(to_digits(value, 12)), "tick end" if axis == 2 else "tick")
        canvas.taken.append(spot(t, 12))
    place = spot(1, 14) if axis == 2 else spot(0, 32)
    canvas.write(place, spelt(f.name(unknown)), "unknown")
    canvas.taken.append(place)


def _planes(canvas: Canvas, shapes: Sequence[Locus], camera: Camera, are_solutions: bool) -> None:
    faces = [(shape.rows[0], shape.outline) for shape in shapes]
    flats = {shape.rows[0]: shape.flat for shape in shapes}
    is_few = len(shapes) <= STYLES  # the parts of n planes number about n³, and nobody could tell them apart
    for row, face in geometry.back_to_front(faces, flats, camera.eye) if is_few else faces:
        canvas.path([face], f"face {style_of(row)}", closed=True)
    canvas.path(geometry.meetings(flats.values()) if is_few else (), "meeting")
    for shape in shapes:
        canvas.path([shape.outline] * are_solutions, "band", closed=True)
        for row in shape.rows:
            canvas.path([shape.outline], f"edge {style_of(row)}", closed=True)


def _solutions(canvas: Canvas, point: Point, directions: Sequence[Point]) -> None:
    if len(directions) == 1:
        canvas.path([geometry.segment(point, directions[0])], "solutions")
    elif not directions:
        canvas.path([[point, (point[0], point[1], -1)]], "drop")
        canvas.dot(point)


def _corners(canvas: Canvas, outline: Polygon) -> list[Point]:
    """Spots just inside the corners and the sides, those far from the crowded middle first."""
    corners = [canvas.project(corner) for corner in outline]
    centre = geometry.middle(corners)
    rims = sorted(corners, key=lambda spot: -math.dist(spot, CENTRE))
    rims += [geometry.middle(side) for side in geometry.sides(corners)]
    return [geometry.between(rim, centre, min(0.5, 20 / (math.dist(rim, centre) or 1))) for rim in rims]
