"""Points with their curve, and what a map does to the plane."""

import math
from fractions import Fraction
from itertools import groupby

from gauss_tutor.lesson.blocks import Plot, Trail
from gauss_tutor.render.pictures.canvas import Canvas, style_of
from gauss_tutor.render.pictures.figure import DOT, STROKE, Figure, Key, as_html
from gauss_tutor.render.pictures.geometry import Point
from gauss_tutor.render.pictures.lines import paper, project
from gauss_tutor.render.pictures.view import View, framed

_STYLES = {"curve": "trace", "gaps": "drop", "outline": "face edge", "former": "former", "arrow": "trace solid"}
HEAD = 0.08  # of an arrow, in half-widths of the view


def plot(drawing: Plot) -> str:
    return as_html(plotted(drawing))


def plotted(drawing: Plot) -> Figure:
    (across, upright), canvas = _views(drawing), Canvas(project)
    paper(canvas, across, ("x", "y"), upright)
    keys = []
    for trail in drawing.trails:
        style = f"{_STYLES.get(trail.kind)} {style_of(trail.colour)}"
        _draw(canvas, trail, [(across.place(spot)[0], upright.place(spot)[1]) for spot in trail.spots], style)
        keys += [Key(DOT if trail.kind == "dots" else STROKE.format(style), trail.key)] if trail.key else []
    return Figure(drawing.name, canvas, keys)


def _views(drawing: Plot) -> list[View]:
    """A view for each axis. They hold all the trails but the curves, which may run off."""
    spots = [spot for trail in drawing.trails if trail.kind != "curve" for spot in trail.spots]
    centre = tuple((max(values) + min(values)) / 2 for values in zip(*spots))
    spreads = [max(values) - min(values) for values in zip(*spots)]
    if drawing.keeps_shapes:
        spreads = [max(spreads)] * 2
    return [framed(centre, (spread or Fraction(2)) * Fraction(3, 4), 4, drawing.keeps_shapes) for spread in spreads]


def _draw(canvas: Canvas, trail: Trail, points: list[Point], style: str) -> None:
    if trail.kind == "dots":
        for point in points:
            canvas.dot(point)
    elif trail.kind == "gaps":
        canvas.path(zip(points[::2], points[1::2]), style)
    elif trail.kind == "arrow":
        if points[0] != points[1]:
            canvas.path([points], style)
            canvas.path([_head(*points)], f"{style} head", closed=True)
    elif trail.kind == "curve":
        runs = groupby(points, lambda point: max(map(abs, point)) <= 1)
        canvas.path((list(run) for is_seen, run in runs if is_seen), style)
    else:
        canvas.path([points], style, closed=True)


def _head(start: Point, end: Point) -> list[Point]:
    angle = math.atan2(start[1] - end[1], start[0] - end[0])
    left, right = ((end[0] + HEAD * math.cos(a), end[1] + HEAD * math.sin(a)) for a in (angle - 0.4, angle + 0.4))
    return [left, end, right]
