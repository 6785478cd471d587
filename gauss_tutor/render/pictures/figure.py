"""A picture with its key, which says in words all that the drawing shows."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from gauss_tutor import formula as f
from gauss_tutor.fields.rounded import to_digits
from gauss_tutor.formula import Math
from gauss_tutor.lesson import page
from gauss_tutor.lesson.blocks import Picture, Text
from gauss_tutor.lesson.notation import ABOUT
from gauss_tutor.render.html.mathml import prose
from gauss_tutor.render.pictures import lines, planes
from gauss_tutor.render.pictures.canvas import Canvas, Locus, style_of
from gauss_tutor.render.pictures.geometry import Polygon, outline
from gauss_tutor.render.pictures.view import Exact, View, view_of

LONGEST = 10**9  # a larger denominator is taken for a rounded root, and would be too long for a key anyway
STROKE = '<path class="{}" d="M0 6H36"/>'
_PATCH = '<path class="{}" d="M6 0H36L30 12H0Z"/>'
_CROSS = '<path class="never" d="M12 0l12 12m0-12l-12 12"/>'
DOT = '<circle class="solution" cx="18" cy="6" r="6"/>'


class Key(NamedTuple):
    swatch: str  # elements of SVG
    text: Text
    note: Text = ()


class Figure(NamedTuple):
    name: str
    canvas: Canvas
    keys: Sequence[Key]
    outcome: Key | None = None


def figure(picture: Picture, before: Sequence[Exact] = ()) -> str:
    return as_html(drawn(picture, before))


def as_html(figure: Figure) -> str:
    """A <figure>. Its outcome is hidden until the last step, and without a key for that the whole figure is."""
    keys = "".join(map(_key_as_html, figure.keys))
    outcome = f'<div class="outcome">{_key_as_html(figure.outcome)}</div>' if figure.outcome else ""
    opening = "<figure>" if outcome else '<figure class="outcome">'
    return f"{opening}{figure.canvas.svg(figure.name)}\n<figcaption>{keys}{outcome}</figcaption></figure>"


def drawn(picture: Picture, before: Sequence[Exact] = ()) -> Figure:
    """Draw a system with its key. `before` holds the rows of the step before, whose lines are shown faintly."""
    dimension, view = len(picture.unknowns), view_of(picture.first, picture.point)
    shapes: dict[int, Locus] = {}
    keys = []
    for i, row in enumerate(picture.rows):
        if (flat := view.flat(row)) is None:
            keys.append(Key(_CROSS * bool(row[-1]), _equation(picture, i), page.empty_row(not row[-1])))
            continue
        kin = next((k for k in shapes if _is_multiple(row, picture.rows[k])), i)
        shape = shapes.setdefault(kin, Locus([], flat, outline(flat)))
        shape.rows.append(i)
        note = _kinship(picture, i) or (() if shape.outline else page.out_of_view())
        keys.append(Key(_swatch(i, dimension), _equation(picture, i), note))
    seen = [shape for shape in shapes.values() if shape.outline]
    if dimension == 2:
        former = list(_former(picture, before, view))
        keys += [Key(STROKE.format(f"former {style_of(i)}"), page.former(picture.labels[i])) for i, _ends in former]
        canvas = lines.draw(picture, view, seen, former)
    else:
        canvas = planes.draw(picture, view, seen)
    return Figure(page.picture_name(dimension), canvas, keys, _solutions(picture))


def _former(picture: Picture, before: Sequence[Exact], view: View) -> Iterator[tuple[int, Polygon]]:
    """The lines that this step has moved, where they were."""
    for i, row in enumerate(before):
        is_gone = not any(_is_multiple(row, other) for other in picture.rows)
        if is_gone and (flat := view.flat(row)) and (ends := outline(flat)):
            yield i, ends


def _is_multiple(row: Exact, other: Exact) -> bool:
    """Whether a row is a multiple of the other, up to the last few digits, since roots come rounded."""
    j = max(range(len(other)), key=lambda j: abs(other[j]))
    pairs = ((x * other[j], y * row[j]) for x, y in zip(row, other))
    return bool(row[j] and other[j]) and all(abs(a - b) * 10**13 <= abs(a) for a, b in pairs)


def _kinship(picture: Picture, i: int) -> Text:
    kinds: list[tuple[page.Kinship, int | None]] = [("same", None), ("parallel", -1)]
    for kind, end in kinds:
        for other, label in zip(picture.rows[:i], picture.labels):
            if _is_multiple(picture.rows[i][:end], other[:end]):
                return page.kinship(kind, len(picture.unknowns), label)
    return ()


def _swatch(row: int, dimension: int) -> str:
    if dimension == 2:
        return STROKE.format(f"trace {style_of(row)}")
    return _PATCH.format(f"face edge {style_of(row)}")


def _key_as_html(key: Key) -> str:
    swatch, text, note = key
    remark = f"<small>{prose(note)}</small>" if note else ""
    return f'<p><svg viewBox="0 0 36 12" aria-hidden="true">{swatch}</svg><span>{prose(text)}{remark}</span></p>'


def _is_short(value: Fraction) -> bool:
    return value.denominator < LONGEST


def _numbers(values: Exact) -> Iterator[Math]:
    return (f.rational(x) if _is_short(x) else to_digits(x, 4) for x in values)


def _sign(values: Sequence[Fraction]) -> Math:
    return f.EQUALS if all(map(_is_short, values)) else ABOUT


def _equation(picture: Picture, i: int) -> Text:
    row = picture.rows[i]
    *coefficients, side = _numbers(row)
    terms = (f.multiple(shown, f.name(name)) for a, shown, name in zip(row, coefficients, picture.unknowns) if a)
    return picture.labels[i], ":\u2002", f.seq(f.sum_of(terms), _sign(row), side)


def _solutions(picture: Picture) -> Key:
    freedom, dimension = len(picture.directions), len(picture.unknowns)
    if picture.point is None:
        return Key("", page.no_solution())
    if not freedom:
        place = f.seq(
            f.tuple_of(map(f.name, picture.unknowns)), _sign(picture.point), f.tuple_of(_numbers(picture.point))
        )
        return Key(DOT, page.one_solution(place))
    if freedom == dimension:
        swatch = _PATCH.format("everywhere")
    else:
        swatch = STROKE.format("band" if freedom == dimension - 1 else "solutions")
    return Key(swatch, page.many_solutions(freedom, dimension))
