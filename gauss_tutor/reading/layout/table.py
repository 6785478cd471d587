"""From the rows of a grid to a table of entries.

Each way of separating cells that the rows suggest is tried in full. The other rows and the
command's needs rule most of them out. If two likely ones remain, the input is refused.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.reading.layout import cells
from gauss_tutor.reading.layout.entries import EntryReader, doubts
from gauss_tutor.reading.syntax.tokens import (
    RawGrid,
    Tokens,
    count,
    has,
    inside,
    is_decimal_comma,
    parts,
    span_of,
    spelt,
    split,
    trimmed,
    without,
)
from gauss_tutor.reading.syntax.trees import Table

Fits = Callable[[int, int], bool]
Rows = Sequence[Tokens]
# Refusals that a wrong guess at the separator also gives. Any other one says more.
_VAGUE = ("missing-operator", "stray-character", "leading-zero")
# Refusals that no other separator would mend.
_FINAL = ("too-many-rows", "too-many-digits", "too-many-digits-in-all")


class Dialect(NamedTuple):
    rows: Rows
    cut: cells.Cutter
    rivalry: str = ""  # dialects that share one are equally likely
    note: Note | None = None
    is_sheet: bool = False
    has_decimal_commas: bool = False  # for certain, so that 1,000 is not a thousand
    is_typeset: bool = False


def several_columns(height: int, width: int) -> bool:
    return width > 1


def any_size(height: int, width: int) -> bool:
    return True


def read_table(grid: RawGrid, declared: Collection[str] = (), fits: Fits = several_columns) -> Table:
    rows = [cells.with_quotes_paired(without(row, ("newline",))) for row in grid.rows[: limits.ROWS + 1]]
    table = _choose(grid._replace(rows=[row for row in rows if row]), declared, fits)
    if grid.bar is not None and 0 < grid.bar < table.size[1]:
        table = table._replace(bar=grid.bar)
    for sequel, barred in grid.sequels:
        table = table.beside(read_table(sequel, declared, any_size), barred)
    return table._replace(rule=grid.rule)


def _choose(grid: RawGrid, declared: Collection[str], fits: Fits) -> Table:
    readings: list[tuple[Dialect, Table, EntryReader]] = []
    refusals: list[Refusal] = []
    for k, dialect in enumerate(_dialects(grid)):
        if refusals and refusals[-1].code in _FINAL:
            break
        if readings and fits(*readings[0][1].size) and dialect.rivalry != (readings[0][0].rivalry or None):
            continue
        try:
            table, reader = _read(dialect, declared)
        except Refusal as refusal:
            refusals.append(refusal)
            continue
        # Almost anything can be read as one column, so a broken matrix must not end up as one.
        if k == 0 or table.size[1] > 1 or fits(*table.size) or (refusals[:1] and refusals[0].code == "leading-zero"):
            readings.append((dialect, table, reader))
    if not readings:
        raise min(refusals, key=lambda refusal: refusal.code in _VAGUE)
    likely = [reading for reading in readings if fits(*reading[1].size)] or readings
    dialect, table, reader = likely[0]
    for rival, other, _ in likely[1:]:
        if rival.rivalry == (dialect.rivalry or None) and other.size != table.size:
            raise span_of(grid.rows[0]).refusal("two-readings", first=_sample(table), second=_sample(other))
    spellings = doubts(reader.unusual, dialect.has_decimal_commas)
    return table._replace(notes=(*table.notes, *filter(None, [dialect.note]), *spellings))


def _sample(table: Table) -> str:
    row = "  ".join(f"[{entry.span.quoted}]" for entry in table.rows[0][:6])
    return row + ("  ..." if table.size[1] > 6 else "")


def _framed(rows: Rows) -> Rows:
    """Take off what stands round each row: pipes, brackets about a bar, quotes about the whole of it."""
    if is_piped := all(len(row) > 2 and row[0].kind == row[-1].kind == "|" for row in rows):
        rows = [row[1:-1] for row in rows]
    if all(map(_is_quoted, rows)):
        rows = [row[0].inner for row in rows]
    if all(map(_has_colon_bar, rows)):
        rows = _with_sign(rows, ":", "|")
    if not all("|" in spelt(row[:1]) or has(row, ("|",)) for row in rows) or any("||" in spelt(row) for row in rows):
        return rows
    rows = [inside(row) or row for row in rows]
    # Pipes are the lines of a table, and not a bar, if single entries stand between them.
    if (is_piped or all(count(row, "|") > 1 for row in rows)) and any(map(_has_lone_cells, rows)):
        return _with_sign(rows, "|", "&")
    return rows


def _with_sign(rows: Rows, old: str, new: str) -> Rows:
    return [[token.made(new) if token.kind == old else token for token in row] for row in rows]


def _has_colon_bar(row: Tokens) -> bool:
    colons = [token for token in row if token.kind == ":"]
    return bool(colons) and (row[0].page.is_spreadsheet or (len(colons) == 1 and " : " in spelt(row)))


def _is_quoted(row: Tokens) -> bool:
    """Whether a spreadsheet held the whole row in one cell. "0,5" is only one number."""
    inner = row[0].inner if len(row) == 1 and row[0].text == '""' else ()
    return count(inner, ",") > 1 or has(inner, (";",)) or any(token.gap for token in inner)


def _has_lone_cells(row: Tokens) -> bool:
    plain = [token for k, token in enumerate(row) if not is_decimal_comma(row, k)]
    return not any(map(cells.holds_several, split(plain, ("|",))[:3]))


def _dialects(grid: RawGrid) -> Iterator[Dialect]:
    """The ways to read the rows, the likeliest first."""
    rows = grid.rows
    if grid.is_typeset:
        yield Dialect(rows, cells.at(("&",), keeps_blanks=True), is_typeset=True)
        if any(has(row, ("&",)) for row in rows) or not any(re.search(r"\d[ ,]+\d", spelt(row)) for row in rows):
            return
    whole = [row[0].inner if _is_quoted(row) else row for row in rows]
    if not any(has(trimmed(row, (";",)) if row[0].kind != ";" else row[:1], (";",)) for row in whole):
        yield from _cell_dialects(_framed(rows), grid.is_enclosed)
        return
    if len(rows) > 1 or grid.is_enclosed or rows[0][0].page.is_spreadsheet:
        yield Dialect(_framed(rows), cells.at((";",)), is_sheet=True, has_decimal_commas=True)
    pieces = [piece for row in whole for piece in parts(row, (";",))]
    yield from _cell_dialects(_framed(pieces[: limits.ROWS + 1]), grid.is_enclosed)


def _cell_dialects(rows: Rows, enclosed: bool) -> Iterator[Dialect]:
    inner = [trimmed(row, (",", ";")) for row in rows]
    kinds = {token.kind for row in inner for token in row}
    if "&" in kinds:
        yield Dialect(rows, cells.at(("&",)))
        return
    if any("\t" in token.gap for row in inner for token in row[1:]):
        yield Dialect(rows, cells.at_tabs, is_sheet=True)
        if _is_pasted(rows):
            return
    if "," in kinds:
        yield from _comma_dialects(rows, enclosed)
    yield from _space_dialects(rows, kinds)
    if "," in kinds:
        yield Dialect(rows, cells.by_row)
    if "," in kinds and len(rows) == 1 and len(rows[0]) < limits.COLUMNS:
        yield Dialect(cells.at((",",), only_before_gap=True)(inner[0]), cells.at_spaces, note=note("commas-end-rows"))


def _comma_dialects(rows: Rows, enclosed: bool) -> Iterator[Dialect]:
    may_be_column = not enclosed and all(re.fullmatch(r"-?\d+,\d+\s*(?:\|.*)?", spelt(row)) for row in rows)
    remark = note("commas-separate") if may_be_column else None
    yield Dialect(rows, cells.at((",",)), "commas", remark, is_sheet=rows[0][0].page.is_spreadsheet)
    commas = [(row, k) for row in rows for k in range(len(row) - 1) if row[k].kind == ","]
    if any(is_decimal_comma(row, k) for row, k in commas) and any(row[k + 1].gap for row, k in commas):
        yield Dialect(rows, cells.at((",",), only_before_gap=True), "commas")


def _space_dialects(rows: Rows, kinds: Collection[str]) -> Iterator[Dialect]:
    slash = next((token for token in rows[0] if token.kind == "/" and token.gap), None) if len(rows) == 1 else None
    if slash and "," not in kinds and re.search(r"\S \S+ / \S+ \S", spelt(rows[0][:2000])):
        raise slash.span.refusal("slash-between-rows")
    signs = [(row, k) for row in rows for k in range(len(row) - 1) if row[k].kind in ("+", "-")]
    if any(row[k + 1].gap and (row[k].gap or not k) for row, k in signs):
        # Wider gaps between the entries show that the narrow ones lie inside them.
        rivalry = "" if any(re.search(r"[^\s|]\s\s+[^\s|]", spelt(row)) for row in rows) else "signs"
        yield Dialect(rows, cells.at_spaces, rivalry, note("detached-sign"))
        yield Dialect(rows, partial(cells.at_spaces, signs_join=False), rivalry, note("detached-sign"))
    elif any(
        re.search(r"(?<![\w./^])\d+−\d+(?!\S)", span_of(row).shown) for row in rows if not row[0].page.shown.isascii()
    ):
        # A PDF drops the space before a typeset minus, so that the entries 2 and −1 come as 2−1.
        yield Dialect(rows, cells.at_spaces, "minus")
        yield Dialect(rows, cells.at_minus_signs, "minus", note("glued-minus"))
    else:
        yield Dialect(rows, cells.at_spaces)


def _is_pasted(rows: Rows) -> bool:
    """Cells from a spreadsheet have as many tabs in each row, so that two tabs in a row hold an empty cell."""
    lines = [row[0].span.place().text for row in rows]
    if len({line.count("\t") for line in lines}) > 1:
        return False
    return len({tuple(not cell.strip() for cell in line.split("\t")) for line in lines}) > 1


def _read(dialect: Dialect, declared: Collection[str]) -> tuple[Table, EntryReader]:
    rows = dialect.rows
    if len(rows) > limits.ROWS:
        raise span_of(rows[limits.ROWS]).refusal("too-many-rows", most=limits.ROWS)
    if not rows:
        raise Refusal("empty")
    cut, bars = zip(*(_cut(row, dialect) for row in rows))
    margin = (
        0 if dialect.is_typeset else min(next((j for j, c in enumerate(row) if c[0].kind != "blank"), 0) for row in cut)
    )
    notes = _fill_blanks(cut) if dialect.is_typeset else ()
    reader = EntryReader(declared, len(rows) > 1 and len(cut[0]) > margin + 1 and dialect.is_sheet, dialect.is_typeset)
    entries = [[reader.read(cell) for cell in row[margin:]] for row in cut]
    width, usual_bar = _commonest(map(len, entries)), _commonest(bars)
    for row, found in zip(rows, entries):
        if len(found) != width:
            raise span_of(row).refusal("ragged", count=len(found), expected=width)
    for row, bar in zip(rows, bars):
        if bar != usual_bar:
            raise span_of(row).refusal("bars-out-of-line")
    return Table(entries, bars[0] and bars[0] - margin, notes), reader


def _fill_blanks(rows: Sequence[list[Tokens]]) -> tuple[Note, ...]:
    """TeX prints a row that ends early with blanks, and prints nothing for a last column that is blank throughout."""
    while all(len(row) > 1 and row[-1][0].kind == "blank" for row in rows if len(row) == max(map(len, rows))):
        width = max(map(len, rows))
        for row in rows:
            del row[width - 1 :]
    if not any(cell[0].kind == "blank" for row in rows for cell in row):
        return ()
    for row in rows:
        row += [cells.blank_after(row[-1][-1])] * (max(map(len, rows)) - len(row))
    return (note("blank-cells"),)


def _commonest(counts: Iterable[int | None]) -> int | None:
    return Counter(counts).most_common(1)[0][0]


def _cut(row: Tokens, dialect: Dialect) -> tuple[list[Tokens], int | None]:
    left, *right = [half for half in split(row, ("|", "=")) if trimmed(half, cells.SEPARATORS)] or [row]
    if len(right) > 1:
        raise span_of(right[1]).refusal("two-bars")
    if right and dialect.is_typeset:  # the bar may have a cell of its own
        left = left[: len(left) - (left[-1].kind == "&")]
        right = [right[0][right[0][0].kind == "&" :]]
    elif right:
        first = trimmed(right[0], cells.SEPARATORS)
        right = [[first[0]._replace(gap=""), *first[1:]]]
    before, after = dialect.cut(left), dialect.cut(right[0]) if right else []
    if len(before) + len(after) > limits.COLUMNS:
        raise span_of(row).refusal("too-many-columns", most=limits.COLUMNS)
    return before + after, len(before) if right else None
