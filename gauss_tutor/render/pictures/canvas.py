"""SVG elements. The style sheet gives them their colours, so that they follow dark mode."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from gauss_tutor import formula as f
from gauss_tutor.render.html.mathml import escaped
from gauss_tutor.render.pictures.geometry import Flat, Point, Polygon
from gauss_tutor.render.terminal.characters import Speller

SIZE = 340
LETTER = 7  # the width of a digit on a scale
STYLES = 6  # colours and patterns of dashes


class Locus(NamedTuple):
    """A line or a plane, and the rows that all stand for it."""

    rows: list[int]
    flat: Flat
    outline: Polygon


def style_of(row: int) -> str:
    return f"row{row % STYLES}"


def spelt(node: f.Math) -> str:
    return escaped(Speller(ascii=False).spell(node))


class Canvas:
    def __init__(self, project: Callable[[Point], Point]) -> None:
        self.project = project
        self.elements: list[str] = []
        self.taken: list[Point] = []  # where something stands that a name should not cover
        self.left, self.right = 0.0, float(SIZE)  # they move out to make room for long numbers

    def frame(self) -> str:
        return f"{self.left:.0f} -4 {self.right - self.left:.0f} {SIZE + 4}"

    def svg(self, name: str) -> str:
        return f'<svg viewBox="{self.frame()}" role="img" aria-label="{escaped(name)}">{"".join(self.elements)}</svg>'

    def path(self, lines: Iterable[Sequence[Point]], style: str, closed: bool = False) -> None:
        runs = ("M" + "L".join("{:.1f} {:.1f}".format(*self.project(p)) for p in line) + "Z" * closed for line in lines)
        if course := "".join(runs):
            self.elements.append(f'<path class="{style}" d="{course}"/>')

    def dot(self, point: Point) -> None:
        x, y = self.project(point)
        self.taken.append((x, y))
        self.elements.append(f'<circle class="solution" cx="{x:.1f}" cy="{y:.1f}" r="6"/>')

    def write(self, spot: Point, markup: str, style: str) -> None:
        """Write text at a spot on the screen, which is the middle of its height."""
        size = len(re.sub("<.*?>", "", markup)) * LETTER * (1 if "tick" in style else 1.5)
        end = spot[0] + (0 if "end" in style else size / 2)
        self.left, self.right = min(self.left, end - size - 2), max(self.right, end + 2)
        self.elements.append(f'<text class="{style}" x="{spot[0]:.1f}" y="{spot[1] + 4:.1f}">{markup}</text>')

    def name(self, shape: Locus, labels: Sequence[f.Math], spots: Iterable[Point]) -> None:
        """Name a line or plane at the first of the spots that is free, or else at the least crowded."""
        spot = max(spots, key=lambda spot: min([34, *(math.dist(spot, other) for other in self.taken)]))
        self.taken.append(spot)
        names = [f'<tspan class="{style_of(row)}">{spelt(labels[row])}</tspan>' for row in shape.rows]
        self.write(spot, ", ".join(names if len(names) < 5 else [*names[:3], "…"]), "name")
