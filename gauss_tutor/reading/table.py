"""From rows of text to a table of entries.

Each way of separating cells that the text suggests is tried in full. The other rows and the
command's needs rule most of them out. If two likely ones remain, the input is refused.
"""

import re
from collections.abc import Callable, Collection, Iterator
from functools import partial
from statistics import mode
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.reading import cells
from gauss_tutor.reading.expression import Entry, Tree, digits_in, parse
from gauss_tutor.reading.layout import Block
from gauss_tutor.reading.text import Span

Fits = Callable[[int, int], bool]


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


def any_size(height: int, width: int) -> bool:
    return width > 1


def read_table(block: Block, declared: Collection[str] = (), fits: Fits = any_size) -> Table:
    table = _choose(_framed(block.rows), block.enclosed, declared, fits)
    if block.bar is not None and 0 < block.bar < table.size[1]:
        table = table._replace(bar=block.bar)
    for sequel, barred in block.sequels:
        table = table.beside(read_table(sequel, declared, lambda *_: True), barred)
    return table


def _choose(rows: list[Span], enclosed: bool, declared: Collection[str], fits: Fits) -> Table:
    readings: list[tuple[Dialect, Table]] = []
    refusals: list[Refusal] = []
    for k, dialect in enumerate(_dialects(rows, enclosed)):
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
        raise min(refusals, key=lambda refusal: refusal.code in ("missing-operator", "stray-character", "leading-zero"))
    likely = [reading for reading in readings if fits(*reading[1].size)] or readings
    dialect, table = likely[0]
    for rival, other in likely[1:]:
        if rival.rivalry == (dialect.rivalry or None) and other.size != table.size:
            raise rows[0].strip().refusal("two-readings", first=_sample(table), second=_sample(other))
    return table._replace(notes=(*filter(None, [dialect.note]), *_doubts(table)))


def _sample(table: Table) -> str:
    row = "  ".join(f"[{entry.span.quoted}]" for entry in table.rows[0][:6])
    return row + ("  ..." if table.size[1] > 6 else "")


def _framed(rows: list[Span]) -> list[Span]:
    """Take off what stands round each row: pipes, brackets about a bar, quotes about the whole of it."""
    if all(re.fullmatch(r"\s*\|.*\|\s*", row.text, re.DOTALL) for row in rows):
        rows = [row.strip().part(1, -1) for row in rows]
    if all(re.fullmatch(r'\s*"[^"]*(?:[ ;\t]|,[^"]*,)[^"]*"\s*', row.text[:5000]) for row in rows):
        rows = [row.strip().part(1, -1) for row in rows]
    if all("|" in row.text for row in rows):
        rows = [row.inside() or row for row in rows]
    if all(row.text.count("|") > 1 and "||" not in row.text for row in rows):
        rows = [row.rewritten(row.text.replace("|", "&")) for row in rows]
    return rows


def _dialects(rows: list[Span], enclosed: bool) -> Iterator[Dialect]:
    """The ways to read the rows, the likeliest first."""
    if not any(";" in row.text.rstrip("; \t\n") for row in rows):
        yield from _cell_dialects(rows)
        return
    if len(rows) > 1 or enclosed or rows[0].document.is_spreadsheet:
        yield Dialect(rows, cells.at(";"))
    yield from _cell_dialects([part for row in rows for part in row.split(";") if part.text.strip()])


def _cell_dialects(rows: list[Span]) -> Iterator[Dialect]:
    text = "\n".join(row.text.strip(" ,;\n") for row in rows)
    if "&" in text:
        yield Dialect(rows, cells.at("&"))
        return
    if "\t" in text:
        yield Dialect(rows, cells.at("\t"))
        if _is_pasted(rows):
            return
    if "," in text:
        is_column = all(re.fullmatch(r"\s*-?\d+,\d+\s*", row.text) for row in rows)
        yield Dialect(rows, cells.at(","), "commas", note("commas-separate") if is_column else None)
        if re.search(r"\d,\d", text) and re.search(r",\s", text):
            yield Dialect(rows, cells.at(r",\s"), "commas")
    if detached := re.search(r"\S\s+[-+]\s", text):
        # Wider gaps between the entries show that the narrow ones lie inside them.
        rivalry = "" if re.search(r"[^\s|]\s\s+[^\s|]", text) else "signs"
        yield Dialect(rows, cells.at_spaces, rivalry, note("detached-sign"))
        yield Dialect(rows, partial(cells.at_spaces, signs_join=False), rivalry, note("detached-sign"))
    if not detached:
        yield Dialect(rows, cells.at_spaces)
    if "," in text:
        yield Dialect(rows, cells.by_row)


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
    reader = _EntryReader(declared)
    entries = [[reader.read(cell) for cell in row[margin:]] for row in cut]
    width = mode(map(len, entries))
    for row, found in zip(rows, entries):
        if len(found) != width:
            raise row.strip().refusal("ragged", count=len(found), expected=width)
    for row, bar in zip(rows, bars):
        if bar != mode(bars):
            raise row.strip().refusal("bars-out-of-line")
    return Table(entries, bars[0] and bars[0] - margin)


def _cut(row: Span, cut: cells.Cutter) -> tuple[list[Span], int | None]:
    left, *right = [part for part in row.split(r"\|\|?|==?") if part.text.strip(" \t,;&")] or [row]
    if len(right) > 1:
        raise right[1].strip().refusal("two-bars")
    before = cut(left)
    after = cut(right[0].strip(" \t\n,;&")) if right else []
    if len(before) + len(after) > limits.COLUMNS:
        raise row.refusal("too-many-columns", most=limits.COLUMNS)
    return before + after, len(before) if right else None


class _EntryReader:
    def __init__(self, declared: Collection[str]) -> None:
        self.declared = declared
        self.seen: dict[str, Tree] = {}
        self.digits = 0.0

    def read(self, cell: Span) -> Entry:
        if cell.text not in self.seen:
            self.seen[cell.text] = self._parse(cell)
        self.digits += digits_in(self.seen[cell.text])
        if self.digits > limits.INPUT_DIGITS:
            raise cell.refusal("too-many-digits-in-all", most=limits.INPUT_DIGITS)
        return Entry(self.seen[cell.text], cell)

    def _parse(self, cell: Span) -> Tree:
        if not cell.text:
            raise cell.refusal("empty-cell")
        if len(cell.text) > limits.ENTRY_CHARACTERS:
            raise cell.refusal("entry-too-long", most=limits.ENTRY_CHARACTERS)
        if re.search(r"\d\s+[-+][\d.]", cell.text) and not cell.inside():  # two entries, and not their sum
            raise cell.refusal("missing-operator", entry=cell.quoted)
        is_marked = cell.text.startswith("<") and cell.text.endswith(">")
        return parse(cell.part(1, -1) if is_marked else cell, self.declared)


def _doubts(table: Table) -> Iterator[Note]:
    spans = [entry.span for entry in table.entries]
    if commas := [span for span in spans if re.search(r"\d,\d", span.text) and "(" not in span.text]:
        if all(re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", span.text) for span in commas):
            entry = commas[0].text
            raise commas[0].refusal("two-readings", first=entry.replace(",", "."), second=entry.replace(",", ""))
        yield note("decimal-comma", entry=commas[0].quoted)
    if unclear := next((span for span in spans if re.search(r"/[\d.]*(?:\d[^\W\d_]|\d[(√])", span.text)), None):
        yield note("fraction-before-factor", entry=unclear.quoted)
