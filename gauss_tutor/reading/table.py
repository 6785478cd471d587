"""From rows of text to a table of entries.

Each way of separating cells that the text suggests is tried in full. The other rows and the
command's needs rule most of them out. If two likely ones remain, the input is refused.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.reading import cells
from gauss_tutor.reading.entries import EntryReader, doubts
from gauss_tutor.reading.expression import Entry
from gauss_tutor.reading.layout import Block
from gauss_tutor.reading.text import Span

Fits = Callable[[int, int], bool]

# Refusals that a wrong guess at the separator also gives. Any other one says more.
_VAGUE = ("missing-operator", "stray-character", "leading-zero")
# Refusals that no other separator would mend.
_FINAL = ("too-many-rows", "too-many-digits", "too-many-digits-in-all")


class Table(NamedTuple):
    rows: list[list[Entry]]
    bar: int | None
    notes: tuple[Note, ...] = ()

    @property
    def size(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    @property
    def entries(self) -> list[Entry]:
        return [entry for row in self.rows for entry in row]

    def beside(self, other: "Table", barred: bool) -> "Table":
        if len(self.rows) != len(other.rows):
            raise other.rows[0][0].span.refusal("several-matrices")
        rows = [a + b for a, b in zip(self.rows, other.rows)]
        if len(rows[0]) > limits.COLUMNS:
            raise rows[0][limits.COLUMNS].span.refusal("too-many-columns", most=limits.COLUMNS)
        bar = self.size[1] if barred else self.bar if other.bar is None else self.size[1] + other.bar
        return Table(rows, bar, self.notes + other.notes)


class Dialect(NamedTuple):
    rows: list[Span]
    cut: cells.Cutter
    rivalry: str = ""  # dialects that share one are equally likely
    note: Note | None = None
    is_sheet: bool = False
    has_decimal_commas: bool = False  # for certain, so that 1,000 is not a thousand


def any_size(height: int, width: int) -> bool:
    return width > 1


def read_table(block: Block, declared: Collection[str] = (), fits: Fits = any_size) -> Table:
    table = _choose(block.rows[: limits.ROWS + 1], block.enclosed, declared, fits)
    if block.bar is not None and 0 < block.bar < table.size[1]:
        table = table._replace(bar=block.bar)
    for sequel, barred in block.sequels:
        table = table.beside(read_table(sequel, declared, lambda *_: True), barred)
    return table


def _choose(rows: list[Span], enclosed: bool, declared: Collection[str], fits: Fits) -> Table:
    readings: list[tuple[Dialect, Table]] = []
    refusals: list[Refusal] = []
    for k, dialect in enumerate(_dialects(rows, enclosed)):
        if refusals and refusals[-1].code in _FINAL:
            break
        if readings and fits(*readings[0][1].size) and dialect.rivalry != (readings[0][0].rivalry or None):
            continue
        try:
            table = _read(dialect, declared)
        except Refusal as refusal:
            refusals.append(refusal)
            continue
        # Almost anything can be read as one column, so a broken matrix must not end up as one.
        if k == 0 or table.size[1] > 1 or fits(*table.size) or (refusals[:1] and refusals[0].code == "leading-zero"):
            readings.append((dialect, table))
    if not readings:
        raise min(refusals, key=lambda refusal: refusal.code in _VAGUE)
    likely = [reading for reading in readings if fits(*reading[1].size)] or readings
    dialect, table = likely[0]
    for rival, other in likely[1:]:
        if rival.rivalry == (dialect.rivalry or None) and other.size != table.size:
            raise rows[0].strip().refusal("two-readings", first=_sample(table), second=_sample(other))
    spellings = doubts([entry.span for entry in table.entries], dialect.has_decimal_commas)
    return table._replace(notes=(*filter(None, [dialect.note]), *spellings))


def _sample(table: Table) -> str:
    row = "  ".join(f"[{entry.span.quoted}]" for entry in table.rows[0][:6])
    return row + ("  ..." if table.size[1] > 6 else "")


def _framed(rows: list[Span]) -> list[Span]:
    """Take off what stands round each row: pipes, brackets about a bar, quotes about the whole of it."""
    rows = [row.strip(" \n") for row in rows]
    if is_piped := all(_is_between(row, "|") for row in rows):
        rows = [row.strip().part(1, -1) for row in rows]
    if all(_is_quoted(row) for row in rows):
        rows = [row.strip().part(1, -1) for row in rows]
    if all(row.text.count(" : ") == 1 or (row.document.is_spreadsheet and ":" in row.text) for row in rows):
        rows = [row.rewritten(row.text.replace(":", "|")) for row in rows]
    if not all("|" in row.text and "||" not in row.text for row in rows):
        return rows
    rows = [row.inside() or row for row in rows]
    # Pipes are the lines of a table, and not a bar, if single entries stand between them.
    if (is_piped or all(row.text.count("|") > 1 for row in rows)) and any(map(_has_lone_cells, rows)):
        return [row.rewritten(row.text.replace("|", "&")) for row in rows]
    return rows


def _is_between(row: Span, edges: str) -> bool:
    text = row.text.strip()
    return len(text) > 1 and text[0] in edges and text[-1] in edges


def _is_quoted(row: Span) -> bool:
    """Whether a spreadsheet held the whole row in one cell. "0,5" is only one number."""
    text = row.text.strip()
    is_one_cell = _is_between(row, '"') and text.count('"') == 2
    return is_one_cell and (text.count(",") > 1 or any(separator in text for separator in " ;\t"))


def _has_lone_cells(row: Span) -> bool:
    parts = islice(row.blanked(r"(?<=\d),(?=\d)", ".").split(r"\|"), 3)
    return not any(map(cells.holds_several, parts))


def _dialects(rows: list[Span], enclosed: bool) -> Iterator[Dialect]:
    """The ways to read the rows, the likeliest first."""
    if not any(";" in row.text.rstrip("; \t\n") for row in rows):
        yield from _cell_dialects(_framed(rows), enclosed)
        return
    if len(rows) > 1 or enclosed or rows[0].document.is_spreadsheet:
        yield Dialect(_framed(rows), cells.at(";"), is_sheet=True, has_decimal_commas=True)
    whole = [row.strip().part(1, -1) if _is_quoted(row) else row for row in rows]
    parts = (part for row in whole for part in row.split(r";[;\s]*") if part.text.strip())
    yield from _cell_dialects(_framed(list(islice(parts, limits.ROWS + 1))), enclosed)


def _cell_dialects(rows: list[Span], enclosed: bool) -> Iterator[Dialect]:
    text = "\n".join(row.text.strip(" ,;\n") for row in rows)
    if "&" in text:
        yield Dialect(rows, cells.at("&"))
        return
    if "\t" in text:
        yield Dialect(rows, cells.at("\t"), is_sheet=True)
        if _is_pasted(rows):
            return
    if "," in text:
        yield from _comma_dialects(rows, text, enclosed)
    yield from _space_dialects(rows, text)
    if "," in text:
        yield Dialect(rows, cells.by_row)
    if "," in text and len(rows) == 1:
        parts = list(islice(rows[0].strip(" ,").split(r",\s"), limits.ROWS + 1))
        yield Dialect(parts, cells.at_spaces, note=note("commas-end-rows"))


def _comma_dialects(rows: list[Span], text: str, enclosed: bool) -> Iterator[Dialect]:
    may_be_column = not enclosed and all(re.fullmatch(r"\s*-?\d+,\d+\s*(?:\|.*)?", row.text) for row in rows)
    remark = note("commas-separate") if may_be_column else None
    yield Dialect(rows, cells.at(","), "commas", remark, is_sheet=rows[0].document.is_spreadsheet)
    if re.search(r"\d,\d", text) and re.search(r",\s", text):
        yield Dialect(rows, cells.at(r",\s"), "commas")


def _space_dialects(rows: list[Span], text: str) -> Iterator[Dialect]:
    if len(rows) == 1 and "," not in text and (slash := re.search(r"\S \S+ (/) \S+ \S", rows[0].text[:2000])):
        raise rows[0].part(*slash.span(1)).refusal("slash-between-rows")
    if re.search(r"\s[-+]\s", text):
        # Wider gaps between the entries show that the narrow ones lie inside them.
        rivalry = "" if re.search(r"[^\s|]\s\s+[^\s|]", text) else "signs"
        yield Dialect(rows, cells.at_spaces, rivalry, note("detached-sign"))
        yield Dialect(rows, partial(cells.at_spaces, signs_join=False), rivalry, note("detached-sign"))
    elif any("−" in row.shown and re.search(r"(?<![\w./^])\d+−\d+(?!\S)", row.shown) for row in rows):
        # A PDF drops the space before a typeset minus, so that the entries 2 and −1 come as 2−1.
        yield Dialect(rows, cells.at_spaces, "minus")
        yield Dialect(rows, cells.at_minus_signs, "minus", note("glued-minus"))
    else:
        yield Dialect(rows, cells.at_spaces)


def _is_pasted(rows: list[Span]) -> bool:
    """Cells from a spreadsheet have as many tabs in each row, so that two tabs in a row hold an empty cell."""
    if len({row.text.count("\t") for row in rows}) > 1:
        return False
    return len({tuple(not cell.strip() for cell in row.text.split("\t")) for row in rows}) > 1


def _read(dialect: Dialect, declared: Collection[str]) -> Table:
    rows = dialect.rows
    if len(rows) > limits.ROWS:
        raise rows[limits.ROWS].strip().refusal("too-many-rows", most=limits.ROWS)
    if not rows:
        raise Refusal("empty")
    cut, bars = zip(*(_cut(row, dialect.cut) for row in rows))
    margin = min(next((j for j, cell in enumerate(row) if cell.text), 0) for row in cut)
    reader = EntryReader(declared, is_sheet=len(rows) > 1 and len(cut[0]) > margin + 1 and dialect.is_sheet)
    entries = [[reader.read(cell) for cell in row[margin:]] for row in cut]
    width, usual_bar = _commonest(map(len, entries)), _commonest(bars)
    for row, found in zip(rows, entries):
        if len(found) != width:
            raise row.strip().refusal("ragged", count=len(found), expected=width)
    for row, bar in zip(rows, bars):
        if bar != usual_bar:
            raise row.strip().refusal("bars-out-of-line")
    return Table(entries, bars[0] and bars[0] - margin)


def _commonest(counts: Iterable[int | None]) -> int | None:
    return Counter(counts).most_common(1)[0][0]


def _cut(row: Span, cut: cells.Cutter) -> tuple[list[Span], int | None]:
    halves = islice(row.split(r"\|\|?|==?"), limits.COLUMNS) if "|" in row.text or "=" in row.text else [row]
    left, *right = [part for part in halves if part.text.strip(" \t,;&")] or [row]
    if len(right) > 1:
        raise right[1].strip().refusal("two-bars")
    before = cut(left)
    after = cut(right[0].strip(" \t\n,;&")) if right else []
    if len(before) + len(after) > limits.COLUMNS:
        raise row.refusal("too-many-columns", most=limits.COLUMNS)
    return before + after, len(before) if right else None
