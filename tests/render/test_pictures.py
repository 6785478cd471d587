"""The drawings are read back from the SVG, and compared with the equations."""

import math
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import as_text, run

from gauss_tutor import formula as f
from gauss_tutor.lesson.blocks import Picture
from gauss_tutor.render.pictures.figure import figure
from gauss_tutor.render.pictures.geometry import Flat, back_to_front, outline
from gauss_tutor.render.pictures.view import view_of
from tests.render.lessons import TRAPS


class Figure:
    def __init__(self, markup):
        self.drawing, key = ElementTree.fromstring(markup.replace("<wbr>", "").replace("&emsp;", " "))
        self.key = "".join(key.itertext())

    def all(self, style):
        return [element for element in self.drawing if element.get("class").split()[0] == style]

    def paths(self, style):
        points = (re.findall(r"([-\d.]+) ([-\d.]+)", path.get("d")) for path in self.all(style))
        return [[(float(x), float(y)) for x, y in path] for path in points]

    @property
    def dots(self):
        return [(float(dot.get("cx")), float(dot.get("cy"))) for dot in self.all("solution")]

    def reading(self, spot):
        """What a student reads off the scales of a flat picture."""
        values = []
        for axis, style, shift in [(0, "tick", 0), (1, "tick end", 4)]:
            ticks = [tick for tick in self.all("tick") if tick.get("class") == style]
            marks = [(float(tick.get("xy"[axis])) - shift, float(tick.text.replace("−", "-"))) for tick in ticks]
            (a, low), (b, high) = marks[0], marks[-1]
            values.append(low + (spot[axis] - a) * (high - low) / (b - a))
        return values


def figures(problem, *options):
    done = run("solve", problem, "--format", "html", *options)
    assert done.status == 0, done.err
    return [Figure(markup) for markup in re.findall("(?s)<figure>.*?</figure>", done.out)]


def distance(point, line):
    (x, y), ((a, b), (c, d)) = point, line
    return abs((c - a) * (y - b) - (d - b) * (x - a)) / math.dist(*line)


def systems(unknowns):
    row = st.lists(st.integers(-9, 9), min_size=unknowns + 1, max_size=unknowns + 1)
    return st.lists(row, min_size=1, max_size=4)


def test_lines_turn_while_the_solution_stays():
    steps = figures("x+2y=5, 3x-y=1", "--steps")
    assert len({str(step.paths("trace")) for step in steps}) == 3  # scaling a row leaves its line
    assert [step.reading(step.dots[0]) for step in steps] == [pytest.approx([1, 2], abs=0.01)] * 4


def test_a_line_that_moved_leaves_a_faint_copy():
    start, turned, scaled, _last = figures("x+2y=5, 3x-y=1", "--steps")
    assert turned.paths("former") == start.paths("trace")[1:]
    assert start.paths("former") == scaled.paths("former") == []


@given(systems(2))
def test_lines_are_those_of_the_equations_and_pass_through_the_solution(rows):
    steps = figures(as_text(rows, 2))
    start, equations = steps[0], [row for row in rows if any(row[:2])]
    pixel = start.reading((1, 0))[0] - start.reading((0, 0))[0]
    assert len(start.paths("trace")) == len(equations)
    for line in start.paths("trace"):
        ends = [start.reading(end) for end in line]
        assert any(all(abs(a * x + b * y - c) < pixel * math.hypot(a, b) for x, y in ends) for a, b, c in equations)
    for step in steps:
        assert step.dots == start.dots
        assert all(distance(dot, line) < 0.5 for dot in step.dots for line in step.paths("trace"))


@given(systems(3))
def test_solutions_and_scales_in_space_stay_put(rows):
    start, *later = figures(as_text(rows, 3))
    assert len(start.paths("edge")) == sum(any(row[:3]) for row in rows)
    for step in later:
        assert (step.dots, step.paths("solutions")) == (start.dots, start.paths("solutions"))
        assert [tick.text for tick in step.all("tick")] == [tick.text for tick in start.all("tick")]


@given(systems(3))
def test_corners_of_a_plane_satisfy_its_equation(rows):
    exact = tuple(tuple(map(Fraction, row)) for row in rows)
    view = view_of(exact, None)
    for row in exact:
        for corner in outline(view.flat(row)) if any(row[:3]) else ():
            point = [c + view.reach * x for c, x in zip(view.centre, corner)]
            assert max(map(abs, corner)) == pytest.approx(1)
            assert sum(a * x for a, x in zip(row, point)) == pytest.approx(float(row[3]), abs=1e-6)


def test_nearer_parts_of_planes_are_painted_later():
    flats = {0: Flat((1, 0, 0), 0), 1: Flat((0, 0, 1), 0)}
    far, wall, near = back_to_front([(row, outline(flat)) for row, flat in flats.items()], flats, (0.6, 0.6, 0.5))
    assert wall[0] == 0 and max(x for x, *_ in far[1]) == 0 == min(x for x, *_ in near[1])


@pytest.mark.parametrize(
    ("problem", "marked", "first", "last"),
    [
        ("x+2y=5, 2x+4y=10", "band", "The same line as I.", "rules nothing out"),
        ("x+2y=5, 2x+4y=3", None, "Parallel to I", "nothing to draw"),
        ("x+y=2, x-y=0, x+3y=9", None, "No point satisfies all", "nothing to draw"),
        ("0 0 | 0", "everywhere", "rules nothing out", "Every point is a solution"),
        ("x+y+z=6, 2x-y+z=3, x+2y-z=2", "solution", "(1,2,3)", "(1,2,3)"),
        ("x+y+z=6, x-y+2z=5, 2x+3z=11", "solutions", "marked line", "rules nothing out"),
        ("x+y+z=1, 2x+2y+2z=2", "band", "The same plane as I.", "marked plane"),
        ("x+y+z=6, x-y+2z=5, 2x+3z=2", None, "No point satisfies all", "nothing to draw"),
        ("x+y+z=1, x+y+z=4", None, "Parallel to I", "nothing to draw"),
        ("sqrt(2)*x+y=1, x-y=0", "solution", "≈(0.4142,0.4142)", "≈(0.4142,0.4142)"),
    ],
)
def test_each_kind_of_system_is_marked_and_named(problem, marked, first, last):
    steps = figures(problem)
    for step in steps:
        assert {style for style in ("solution", "solutions", "band", "everywhere") if step.all(style)} == {marked} - {
            None
        }
    assert first in steps[0].key and last in steps[-1].key


def test_long_numbers_on_a_scale_are_not_cut_off():
    (picture,) = figures("x=1, y=-250000")
    left = float(picture.drawing.get("viewBox").split()[0])
    upright = [tick for tick in picture.all("tick") if tick.get("class") == "tick end"]
    assert min(float(tick.get("x")) - 7 * len(tick.text) for tick in upright) >= left


@pytest.mark.parametrize(
    "arguments",
    [("x+y=1, x-y=0", "--mod", "5"), ("1 1+i 1; 0 1 2",), ("x+y+z+w=1",), ("x+y=1, x-y=0", "--digits", "3")],
)
def test_no_picture_where_it_would_mislead(arguments):
    assert figures(*arguments) == []


@pytest.mark.parametrize("name", TRAPS)
def test_name_of_an_unknown_stays_text(name):
    rows = ((Fraction(1), Fraction(1), Fraction(2)),)
    picture = Figure(figure(Picture(rows, (f.word("I"),), (name, "y"), None, (), rows)))
    assert [label.text for label in picture.all("unknown")] == [name, "y"]
