"""What the page of a fit or of a map of the plane draws."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from gauss_tutor import limits
from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Plot, Spot, Trail
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.matrix import Matrix, Number, Vector

SAMPLES = 240
ORIGIN = (Fraction(0), Fraction(0))


def _real(vectors: Sequence[Vector], n: Narrator) -> list[list[Fraction]] | None:
    found = [[n.field.real(n.field.adopt(x)) for x in vector] for vector in vectors]
    plain = [[x for x in vector if x is not None and abs(x) <= limits.DRAWN_NUMBER] for vector in found]
    return plain if n.options.pictures and plain == found else None


def draw_fit(points: Sequence[Vector], coefficients: Vector, curve: Math, n: Narrator) -> None:
    if not (real := _real([coefficients, *points], n)):
        return
    terms, spots = real[0], [(x, y) for x, y in real[1:]]

    def on_curve(x: Fraction) -> Spot:
        return x, reduce(lambda total, c: total * x + c, terms)

    xs = [x for x, _y in spots]
    middle, reach = (min(xs) + max(xs)) / 2, (max(xs) - min(xs) or Fraction(2)) * Fraction(3, 2)
    line = tuple(on_curve(middle + reach * Fraction(2 * k - SAMPLES, SAMPLES)) for k in range(SAMPLES + 1))
    gaps = tuple(end for spot in spots for end in (spot, on_curve(spot[0])))
    trails = (
        Trail("curve", line, (curve,)),
        Trail("gaps", gaps, text(_("The residuals"))),
        Trail("dots", tuple(spots), text(_("The given points"))),
    )
    n.blocks.append(Plot(_("The points and the curve"), trails, keeps_shapes=False))


def draw_map(matrix: Matrix, n: Narrator, eigenvectors: Sequence[tuple[Number, Vector]] = ()) -> None:
    """The unit square and its image, and each real eigenvector with its image."""
    if (matrix.height, matrix.width) != (2, 2) or not (columns := _real(matrix.columns, n)):
        return
    (a, c), (b, d), one = *columns, Fraction(1)
    trails = [
        Trail("former", (ORIGIN, (one, ORIGIN[0]), (one, one), (ORIGIN[0], one)), text(_("The unit square")), 1),
        Trail("outline", (ORIGIN, (a, c), (a + b, c + d), (b, d)), text(_("Its image"))),
    ]
    for k, (value, vector) in enumerate(eigenvectors):
        if real := _real([(value, *vector)], n):
            factor, x, y = real[0]
            x, y = x / max(abs(x), abs(y)), y / max(abs(x), abs(y))
            sentence = (
                _("Vectors along {vector} stay as they are")
                if factor == 1
                else _("Vectors along {vector} are multiplied by {factor}")
            )
            words = text(sentence, vector=n.vector(vector), factor=n.number(value))
            trails += [
                Trail("arrow", (ORIGIN, (x, y)), (), 2 + k),
                Trail("arrow", (ORIGIN, (factor * x, factor * y)), words, 2 + k),
            ]
    n.blocks.append(Plot(_("What the map does"), tuple(trails)))
