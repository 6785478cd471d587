"""Lines above a matrix that look like rows but may be none: a size line, a header, a short title."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.messages import Refusal, note
from gauss_tutor.reading.layout.captions import without_labels, without_problem_number, without_tags
from gauss_tutor.reading.layout.table import Fits, read_table
from gauss_tutor.reading.syntax import names
from gauss_tutor.reading.syntax.names import LETTER
from gauss_tutor.reading.syntax.tokens import LETTERS, RawGrid, Tokens, has, leaves, span_of, spelt
from gauss_tutor.reading.syntax.trees import Table

_SHORT_TITLE = r"""(?x: [A-Z]{1,3} \.? (?:\ ?\d[\d.]*[a-z]?)? [:.)]?   # A   Q1   HW 2.3
    | \(?[a-z]\) | \d[\d.]*[a-z]?\)                                    # (a)   2b)
    | \d+(?:\.\d+){2,} | \d{4}-\d\d-\d\d                               # 1.2.3   a date
)"""
Lines = Sequence[Tokens]


class Headed(NamedTuple):
    table: Table
    header: tuple[str, ...]
    prose: list[Tokens]  # the lines that are neither rows nor the header


def read_headed(
    grid: RawGrid, prose: Lines, declared: Collection[str], parameters: Collection[str], fits: Fits, may_head: bool
) -> Headed:
    """`may_head` says whether a first row of names is a header also outside a spreadsheet."""
    rows, prose, header = [row for row in grid.rows if row], list(prose), None
    if not rows:
        raise Refusal("empty")
    while len(rows) > 1 and not grid.is_enclosed and _is_title(rows[0], rows[-1]):
        prose.append(rows.pop(0))
    is_spreadsheet = rows[0][0].page.is_spreadsheet
    if is_spreadsheet and len(rows) == 1 and _is_header(rows[0], [], parameters):
        raise span_of(rows[0]).refusal("only-header")
    above = max((line for line in prose if line[0].start < rows[0][0].start), key=_start, default=None)
    if (may_head or is_spreadsheet) and not grid.is_enclosed and rows[1:] and _is_header(rows[0], rows[1:], parameters):
        header, rows = rows[0], rows[1:]
    elif above and len(_fields(above)) > 1 and re.search(r"\S[,;\t]\S|\|", spelt(above)) and _are_names(_fields(above)):
        header = above
    table = _read_body(grid, rows, declared, fits, may_head)
    fields = _fields(header) if header else []
    if header and len(fields) not in (table.size[1], table.bar or table.size[1] - 1):
        if header not in prose:
            raise span_of(header).refusal("ragged", count=len(fields), expected=table.size[1])
        header = None
    prose = sorted((line for line in prose if line != header), key=_start)
    for line in prose:
        _refuse_if_row(line, table)
    if not header:
        return Headed(table, (), prose)
    noted = table._replace(notes=(note("header", line=span_of(header).line), *table.notes))
    return Headed(noted, tuple(names.as_name(field) or field for field in fields), prose)


def _start(line: Tokens) -> int:
    return line[0].start


def split_titles(lines: Lines) -> tuple[Lines, Lines]:
    """The short titles above equations, such as "2." or "a)", and the equations."""
    count = 0
    while count + 1 < len(lines) and re.fullmatch(rf"{_SHORT_TITLE}|\d+\.", spelt(lines[count][:20])):
        count += 1
    return lines[:count], lines[count:]


def _fields(line: Tokens) -> list[str]:
    text = spelt(line)
    separator = r"[,;\t|=]" if re.search(r"[,;\t]|\|.*\|", text) else r"[\s|=]"
    return [name for field in re.split(separator, text) if (name := field.strip(" \"'"))]


def _are_names(fields: list[str]) -> bool:
    return bool(fields) and all(re.fullmatch(rf"{LETTER}[\w {{}}]*", field) for field in fields)


def _is_header(first: Tokens, rest: Lines, parameters: Collection[str]) -> bool:
    if not has(first, LETTERS) or not _are_names(fields := _fields(first)):
        return False
    is_plain = not any(has(list(leaves(row)), LETTERS) for row in without_labels(rest) or rest)
    are_new = {"i", *parameters}.isdisjoint(map(names.as_name, fields))
    return is_plain and are_new and len(set(fields)) == len(fields)


def _is_title(line: Tokens, row: Tokens) -> bool:
    """Titles without a long word are known by being too short for a row."""
    text = spelt(line[:31]).strip(" \t,;")
    if len(text) > 30 or (" " in text and not text[0].isalpha()):
        return False
    return bool(re.fullmatch(_SHORT_TITLE, text)) and len(text.split()) < len(_fields(row))


def _read_body(grid: RawGrid, rows: Lines, declared: Collection[str], fits: Fits, is_system: bool) -> Table:
    def read(rows: Lines) -> Table:
        bare = None if grid.is_typeset else without_labels(rows) or without_tags(rows) or without_problem_number(rows)
        table = read_table(grid._replace(rows=bare or rows), declared, fits)
        return table._replace(notes=(note("labels"), *table.notes)) if bare else table

    size, count, is_marked = _size_above(rows)
    if not size or grid.is_enclosed:
        return read(rows)
    if is_marked and spelt(rows[0]).count(" ") == 2 and _is_row_of_three(rows, size):
        return read(rows)
    try:
        rest = read(rows[count:])
    except Refusal:
        if is_marked:
            raise
        return read(rows)
    (height, width), first = rest.size, span_of(rows[0])
    widths = (width, width - 1) if is_system or rest.bar else (width,)
    agrees = size[0] == height and size[-1] in widths
    if is_marked and not agrees and width > 1:
        raise first.refusal("wrong-size", size=f"{height}x{width}")
    is_row_wide = not is_marked and width * count == len(size)
    could_be_row = is_row_wide and (fits(height + count, width) or not fits(height, width))
    if agrees and not could_be_row:
        return rest._replace(notes=(note("size-line", line=first.line), *rest.notes))
    table = read(rows)
    return table._replace(notes=(note("size-line-kept", line=first.line), *table.notes)) if agrees else table


def _is_row_of_three(rows: Lines, size: list[int]) -> bool:
    """`1 x 1` is a row with a letter in it, unless it is the size of what follows."""
    is_letter = "x" in span_of(rows[0]).shown or "х" in span_of(rows[0]).shown
    return is_letter and len(_fields(rows[1])) == 3 and size != [len(rows) - 1, 3] and size != [len(rows) - 1, 2]


def _size_above(rows: Lines) -> tuple[list[int], int, bool]:
    """The numbers that may give the size, how many lines they take, and whether an x between them proves it.

    One row under them proves nothing, since `1 3` above `4 5 6` is likelier a row that lacks an entry.
    """
    if len(rows) < 3:
        return [], 0, False
    first, second = (spelt(row[:50])[:99].rstrip(",;") for row in rows[:2])
    if first.isdecimal() and second.isdecimal() and len(rows) > 3:
        return [int(first), int(second)], 2, False
    found = re.fullmatch(r"(\d{1,3})(?:(?: ?([x*х]) ?| +|[,;\t] ?)(\d{1,3}))?", first)
    return ([int(n) for n in (found[1], found[3]) if n], 1, bool(found[2])) if found else ([], 0, False)


def _refuse_if_row(line: Tokens, table: Table) -> None:
    """A line with a word in it is still no title if it has the numbers of a row, or is a row but for one word."""
    fields, width, text = _fields(line)[: 2 * limits.COLUMNS], table.size[1], spelt(line)
    if width == 1 or not fields:
        return
    shape = "".join("1" if re.fullmatch(r"[-+]?[\d.,/]*\d", field[:200]) else "w" for field in fields)
    is_heading = fields[0][0].isupper() or fields[0][0] == "№" or text.endswith(":")
    has_row = "1" * width in shape and (width > 2 or shape.count("w") == 1 or shape[0] == "1" or ":" in text)
    lacks_one = len(shape) == width and shape.count("w") == 1 and (width > 2 or not is_heading)
    has_one_word = len(shape) == width > 2 and not is_heading and sum(map(names.has_word, fields)) == 1
    if has_row or lacks_one or has_one_word:
        raise span_of(line).refusal("row-or-title")
