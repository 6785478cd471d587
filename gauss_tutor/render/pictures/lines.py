"""A system in two unknowns, as lines on squared paper."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.fields.rounded import to_digits
from gauss_tutor.lesson.blocks import Picture
from gauss_tutor.render.pictures.canvas import SIZE, Canvas, Locus, spelt, style_of
from gauss_tutor.render.pictures.geometry import Point, Polygon, between, segment
from gauss_tutor.render.pictures.view import View, unit

LEFT, TOP, HALF = 38, 22, 140
SQUARE = [(-1, -1), (1, -1), (1, 1), (-1, 1)]


def project(point: Point) -> Point:
    return LEFT + HALF * (1 + point[0]), TOP + HALF * (1 - point[1])


def draw(picture: Picture, view: View, shapes: Sequence[Locus], former: Sequence[tuple[int, Polygon]]) -> Canvas:
    canvas = Canvas(project)
    paper(canvas, view, picture.unknowns)
    point = view.place(picture.point) if picture.point else None
    if point and len(picture.directions) == 2:
        canvas.path([SQUARE], "everywhere", closed=True)
    elif point and picture.directions:
        canvas.path([segment(point, unit(picture.directions[0]))], "band")
    for row, ends in former:
        canvas.path([ends], f"former {style_of(row)}")
    if point and not picture.directions:
        canvas.path([[(point[0], -1), point], [(-1, point[1]), point]], "drop")
    for shape in shapes:
        for row in shape.rows:  # the dashes of a later row let an earlier one show through
            canvas.path([shape.outline], f"trace {style_of(row)}")
    if point and not picture.directions:
        canvas.dot(point)
    for shape in shapes:
        a, b = sorted(shape.outline, reverse=True)
        canvas.name(shape, picture.labels, (project(between(a, b, t)) for t in (0.1, 0.9, 0.22, 0.78, 0.34, 0.66)))
    return canvas


def paper(canvas: Canvas, view: View, unknowns: Sequence[str], upright: View | None = None) -> None:
    """Draw the mesh, the axes and their numbers. `upright` is the view of the second axis, if it has its own."""
    canvas.path([SQUARE], "wall", closed=True)
    across, upward = view.ticks(0), (upright or view).ticks(1)
    mesh = [([(t, -1), (t, 1)], x) for t, x in across] + [([(-1, t), (1, t)], y) for t, y in upward]
    canvas.path((line for line, value in mesh if value), "mesh")
    canvas.path((line for line, value in mesh if not value), "axis")
    longest = max(len(spelt(to_digits(x, 12))) for _t, x in across)
    for t, x in across:
        if x / view.step % (1 + longest * len(across) // 40) == 0:  # long numbers would touch
            canvas.write((project((t, 0))[0], TOP + 2 * HALF + 12), spelt(to_digits(x, 12)), "tick")
    for t, y in upward:
        canvas.write((LEFT - 5, project((0, t))[1]), spelt(to_digits(y, 12)), "tick end")
    canvas.write((LEFT + HALF, SIZE - 10), spelt(f.name(unknowns[0])), "unknown")
    canvas.write((LEFT, 6), spelt(f.name(unknowns[1])), "unknown")
