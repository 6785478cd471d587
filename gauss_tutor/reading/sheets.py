"""The column of row names that a spreadsheet, R or pandas puts before the numbers."""

import re
from collections.abc import Collection

from gauss_tutor import limits
from gauss_tutor.reading import names
from gauss_tutor.reading.labels import count_up
from gauss_tutor.reading.prose import is_rule
from gauss_tutor.reading.text import Span

_CORNERS = ("", "№", "n°", "nr", "no", "lp", "id", "row", "index", "eq", "equation", "wiersz", "строка")
_FIRST_CELL = r"([ |]{0,9}?)((?<=\|)[^|,;\t]{0,60}\||[^|,;\t]{0,60}[,;\t])(.*)"


def without_row_names(text: Span, declared: Collection[str]) -> Span | None:
    """The text with that column blanked, if every row of numbers has a name in it."""
    lines = [line for line in text.lines()[: 2 * limits.ROWS] if not is_rule(line.text)]
    found = [(line, cell) for line in lines if (cell := re.fullmatch(_FIRST_CELL, line.text))]
    rows = [(line, cell) for line, cell in found if _holds_numbers(cell[3])]
    above = [(line, cell) for line, cell in found if rows and line.start < rows[0][0].start][-1:]
    if rows and not _name(rows[0][1]) and _counts_from_zero(re.findall(r"\d+", rows[0][1][3])):
        above, rows = rows[:1], rows[1:]
        text = text.without(above[0][0].start, above[0][0].end) if _are_names(rows, above, declared) else text
    if len(rows) < 2 or rows[-1][0].start - rows[0][0].start != _stretch(lines, rows):
        return None
    if not _are_names(rows, above, declared):
        return None
    for line, cell in above + rows:
        text = text.without(line.start + cell.start(2), line.start + cell.end(2))
    return text


def _holds_numbers(cells: str) -> bool:
    return not cells.strip('-+0123456789 \t.,;/|"eE=') and any(map(str.isdigit, cells))


def _stretch(lines: list[Span], rows: list[tuple[Span, re.Match[str]]]) -> int:
    """How far the rows would reach if no other line stood among them."""
    first = lines.index(rows[0][0])
    return lines[first + len(rows) - 1].start - lines[first].start


def _name(cell: re.Match[str]) -> str:
    return cell[2][:-1].strip(' "')


def _counts_from_zero(marks: list[str]) -> bool:
    return marks == [str(n) for n in range(len(marks))]


def _are_names(
    rows: list[tuple[Span, re.Match[str]]], above: list[tuple[Span, re.Match[str]]], declared: Collection[str]
) -> bool:
    """Words are names in any case. Numbers and letters are so only under a corner cell that says it."""
    marks = [_name(cell) for _, cell in rows]
    if not marks:
        return False
    if all(_is_word(mark, declared) for mark in marks):
        return len(set(marks)) == len(marks) and len(re.findall(r"[^\s,;|]+", rows[0][1][3])) > 1
    if not above or _name(above[0][1]).lower().rstrip(".") not in _CORNERS or not above[0][1][3].strip(' \t,;|"'):
        return False
    return count_up(marks) or _counts_from_zero(marks) or all(map(str.isidentifier, marks))


def _is_word(mark: str, declared: Collection[str]) -> bool:
    """Jan-02 is not: a spreadsheet has made a date of 1/2."""
    return bool(re.fullmatch(r"[^\W\d]\w*(?: \w+)?", mark)) and names.has_word(mark, declared)
