"""Lines above a matrix that look like rows but may be none: a size line, a header, a short title."""

import re
from collections.abc import Collection
from typing import NamedTuple

from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.reading import names
from gauss_tutor.reading.labels import without_labels
from gauss_tutor.reading.layout import Block
from gauss_tutor.reading.table import Fits, Table, read_table
from gauss_tutor.reading.text import LETTER, Span


class Headed(NamedTuple):
    table: Table
    header: tuple[str, ...]
    prose: list[Span]  # the lines that are neither rows nor the header


def read_headed(
    block: Block, prose: list[Span], declared: Collection[str], parameters: Collection[str], fits: Fits, is_system: bool
) -> Headed:
    rows, prose, header = block.rows, list(prose), None
    while len(rows) > 1 and not block.enclosed and _is_title(rows[0], rows[-1]):
        prose.append(rows[0])
        rows = rows[1:]
    above = max((line for line in prose if line.start < rows[0].start), key=lambda line: line.start, default=None)
    has_header = is_system or block.span.document.is_spreadsheet
    if has_header and not block.enclosed and len(rows) > 1 and _is_header(rows[0], rows[1:], parameters):
        header, rows = rows[0], rows[1:]
    elif above and len(_fields(above)) > 1 and re.search(r"\S[,;\t]\S|\|", above.text) and _are_names(_fields(above)):
        header = above
    table = _read_body(block, rows, header, declared, fits)
    fields = _fields(header) if header else []
    if header and len(fields) not in (table.size[1], table.bar or table.size[1] - 1):
        if header not in prose:
            raise header.strip().refusal("ragged", count=len(fields), expected=table.size[1])
        header = None
    prose = sorted((line for line in prose if line != header), key=lambda line: line.start)
    for line in prose:
        _refuse_if_row(line, table)
    if not header:
        return Headed(table, (), prose)
    noted = table._replace(notes=(note("header", line=header.line), *table.notes))
    return Headed(noted, tuple(names.as_name(field) or field for field in fields), prose)


def _fields(line: Span) -> list[str]:
    separator = r"[,;\t|=]" if re.search(r"[,;\t]|\|.*\|", line.text.strip()) else r"[\s|=]"
    return [name for field in re.split(separator, line.text) if (name := field.strip(" \"'"))]


def _are_names(fields: list[str]) -> bool:
    return all(re.fullmatch(rf"\\?{LETTER}[\w {{}}]*", field) for field in fields)


def _is_header(first: Span, rest: list[Span], parameters: Collection[str]) -> bool:
    fields = _fields(first)
    is_plain = not any(
        re.search(LETTER, re.sub(r"\d[eE]|\\.?frac", "", row.text)) for row in without_labels(rest) or rest
    )
    are_new = {"i", *parameters}.isdisjoint(map(names.as_name, fields))
    return is_plain and are_new and _are_names(fields) and len(set(fields)) == len(fields)


def _is_title(line: Span, row: Span) -> bool:
    """Titles without a long word, such as "A", "Q1", "(a)" or "3x3", where they are too short to be a row."""
    short = r"[A-Z]{1,3}\.?(?: ?\d[\d.]*[a-z]?)?[:.)]?|\(?[a-z]\)|\d[\d.]*[a-z]?\)|\d+(?:\.\d+){2,}|\d{4}-\d\d-\d\d"
    text = line.text.strip(" \t,;")
    return bool(re.fullmatch(short, text)) and len(text.split()) < len(_fields(row))


def _read_body(block: Block, rows: list[Span], header: Span | None, declared: Collection[str], fits: Fits) -> Table:
    notes: list[Note] = []
    if header and re.match(r'(?:"")?[,;\t]', header.text) and not re.match(r"[,;\t]", rows[0].text):
        rows = [row.blanked(r"^[^,;\t]*[,;\t]") for row in rows]  # a spreadsheet's column of row names
        notes.append(note("labels"))

    def read(rows: list[Span]) -> Table:
        bare = without_labels(rows)
        table = read_table(block._replace(rows=bare or rows), declared, fits)
        return table._replace(notes=(*notes, *[note("labels")] * bool(bare), *table.notes))

    size = re.fullmatch(r"\s*(\d{1,3})(?:(?:\s*([x*х])\s*|[\s,;]+)(\d{1,3}))?[\s,;]*", rows[0].text[:99])
    if not size or block.enclosed or len(rows) == 1:
        return read(rows)
    try:
        rest = read(rows[1:])
    except Refusal:
        return read(rows[1:] if size[2] else rows)
    height, width = rest.size
    agrees = int(size[1]) == height and int(size[3] or size[1]) in (width, width - 1)
    could_be_row = not size[2] and width == 1 + bool(size[3]) and (fits(height + 1, width) or not fits(height, width))
    if agrees and not could_be_row:
        return rest._replace(notes=(note("size-line", line=rows[0].line), *rest.notes))
    notes += [note("size-line-kept", line=rows[0].line)] if agrees else []
    return read(rows)


def _refuse_if_row(line: Span, table: Table) -> None:
    """A line with a word in it is still no title if it has as many numbers as a row, or all but one."""
    fields = _fields(line)
    numbers = sum(bool(re.fullmatch(r"[-+]?[\d.,/]*\d", field)) for field in fields)
    width = table.size[1]
    is_heading = fields and (fields[0][0].isupper() or fields[0][0] == "№" or line.text.rstrip().endswith(":"))
    has_all = numbers >= width > 1 and len(fields) == numbers + 1
    lacks_one = len(fields) == width == numbers + 1 > 1 and (width > 2 or not is_heading)
    if has_all or lacks_one:
        raise line.strip().refusal("row-or-title")
