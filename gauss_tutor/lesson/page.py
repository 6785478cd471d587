"""The fixed words of an exported page: its buttons, and the captions of pictures and of split matrices."""

from typing import Literal, NamedTuple

from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Text
from gauss_tutor.lesson.language import _, text

Kinship = Literal["same", "parallel"]


class Controls(NamedTuple):
    start: str
    back: str
    next: str
    all: str
    progress: str  # the page fills in {shown} and {total}


def controls() -> Controls:
    return Controls(_("One step at a time"), _("Back"), _("Next step"), _("Show all"), _("{shown} of {total}"))


def part_of_matrix(rows: range | None, columns: range, after_bar: bool) -> str:
    """Say which columns these are, and which rows unless they are all there."""
    if len(columns) == 1:
        caption = _("column {first}").format(first=columns.stop)
    else:
        caption = _("columns {first}–{last}").format(first=columns.start + 1, last=columns.stop)
    if after_bar:
        caption = _("{columns}, after the bar").format(columns=caption)
    if rows is None:
        return caption
    if len(rows) == 1:
        return _("row {first}, {columns}").format(first=rows.stop, columns=caption)
    return _("rows {first}–{last}, {columns}").format(first=rows.start + 1, last=rows.stop, columns=caption)


def picture_name(dimension: int) -> str:
    return _("The equations as lines in the plane") if dimension == 2 else _("The equations as planes in space")


def empty_row(holds: bool) -> Text:
    if holds:
        return text(_("Every point satisfies this, so it rules nothing out."))
    return text(_("No point satisfies this, so there is nothing to draw."))


def former(row: Math) -> Text:
    return text(_("Line {row} before this step."), row=row)


def out_of_view() -> Text:
    return text(_("It lies outside the picture."))


def kinship(kind: Kinship, dimension: int, row: Math) -> Text:
    if kind == "parallel":
        return text(_("Parallel to {row}: they never meet."), row=row)
    return text(_("The same line as {row}.") if dimension == 2 else _("The same plane as {row}."), row=row)


def one_solution(point: Math) -> Text:
    return text(_("The solution is the point {point}."), point=point)


def many_solutions(freedom: int, dimension: int) -> Text:
    if freedom == dimension:
        return text(_("Every point is a solution."))
    if freedom == 1:
        return text(_("Every point of the marked line is a solution."))
    return text(_("Every point of the marked plane is a solution."))


def no_solution() -> Text:
    return text(_("No point satisfies all the equations."))
