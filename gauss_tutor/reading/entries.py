"""From a cell to an entry, and the doubts that a spelling leaves."""

import re
from collections.abc import Collection, Iterator
from itertools import chain

from gauss_tutor import limits
from gauss_tutor.messages import Note, note
from gauss_tutor.reading.expression import Entry, Tree, digits_in, parse
from gauss_tutor.reading.text import Span

# How a spreadsheet shows a cell in the format "Fraction", and one with its thousands set apart.
_MIXED = r"(-?)(\d+) {1,2}(\d+/\d+)"
_GROUPED = r"-?[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?"
_THOUSANDS = r"-?[1-9]\d{0,2},\d{3}"
_DOTTED = r"-?[1-9]\d{0,2}\.\d{3}"  # thousands, perhaps, where the comma is decimal
_NO_VALUE = ("N/A", "NA", "Н/Д")
_WITH_COMMA = r"(?<![\w.])-?\d+,\d+"
_FRACTION_BEFORE_FACTOR = r"(?<![\w.])[\w.]*/[\d.]*\d(?![eE][-+]?\d)(?:[^\W\d_]|[(√])\w*"


class EntryReader:
    """Parses each spelling once, and keeps count of the digits."""

    def __init__(self, declared: Collection[str], is_sheet: bool) -> None:
        self.declared = declared
        self.is_sheet = is_sheet  # the cells are so well separated that a space may stand inside a number
        self.seen: dict[str, tuple[Tree, float]] = {}
        self.digits = 0.0

    def read(self, cell: Span) -> Entry:
        if cell.text not in self.seen:
            tree = self._parse(cell)
            self.seen[cell.text] = tree, digits_in(tree)
        tree, digits = self.seen[cell.text]
        self.digits += digits
        if self.digits > limits.INPUT_DIGITS:
            raise cell.refusal("too-many-digits-in-all", most=limits.INPUT_DIGITS)
        return Entry(tree, cell)

    def _parse(self, cell: Span) -> Tree:
        if not cell.text:
            raise cell.refusal("empty-cell")
        if len(cell.text) > limits.ENTRY_CHARACTERS:
            raise cell.refusal("entry-too-long", most=limits.ENTRY_CHARACTERS)
        if cell.text.upper() in _NO_VALUE:
            raise cell.refusal("no-value", entry=cell.quoted)
        if cell.document.is_spreadsheet and (accounted := re.fullmatch(r"\(([\d.,]+)\)", cell.text)):
            raise cell.refusal("bracketed-negative", entry=cell.quoted, number=accounted[1])
        if cell.text.startswith("<") and cell.text.endswith(">"):  # how `check --ascii` marks an entry
            cell = cell.part(1, -1)
        return parse(self._closed_up(cell) if " " in cell.text or "\t" in cell.text else cell, self.declared)

    def _closed_up(self, cell: Span) -> Span:
        if self.is_sheet and (mixed := re.fullmatch(_MIXED, cell.text)):
            return cell.rewritten(f"{mixed[1]}({mixed[2]}+{mixed[3]})")
        if self.is_sheet and re.fullmatch(_GROUPED, cell.text):
            return cell.rewritten(cell.text.replace(" ", ""))
        if re.search(r"\d\s+[-+][\d.]", cell.text) and not cell.inside() and not cell.text.endswith("j"):
            raise cell.refusal("missing-operator", entry=cell.quoted)  # two entries, and not their sum
        return cell


def doubts(spans: list[Span], has_decimal_commas: bool = False) -> Iterator[Note]:
    """A note on each kind of spelling that has a second reading. The spans are entries or equations."""
    unusual = list({span.text: span for span in spans if not span.text.lstrip("-").isdigit()}.values())
    commas = (number for span in unusual if "," in span.text for number in _with_comma(span))
    if first := next(commas, None):
        if not has_decimal_commas and all(re.fullmatch(_THOUSANDS, number.text) for number in chain([first], commas)):
            raise first.refusal("two-readings", first=first.text.replace(",", "."), second=first.text.replace(",", ""))
        if dotted := next((span for span in unusual if "." in span.text and re.fullmatch(_DOTTED, span.text)), None):
            raise dotted.refusal("two-readings", first=dotted.text, second=dotted.text.replace(".", ""))
        yield note("decimal-comma", entry=first.quoted)
    for span in (span for span in unusual if "/" in span.text):
        if found := re.search(_FRACTION_BEFORE_FACTOR, span.text):
            yield note("fraction-before-factor", entry=span.part(*found.span()).quoted)
            break
    for code, pattern in (("mixed-number", _MIXED), ("grouped-digits", _GROUPED)):
        if spaced := next((span for span in unusual if " " in span.text and re.fullmatch(pattern, span.text)), None):
            yield note(code, entry=spaced.quoted)


def _with_comma(span: Span) -> Iterator[Span]:
    """The numbers with a comma in them. That of Fraction(1,2) is another kind."""
    text = span.blanked(r"(?:Rational|Fraction)\([^()]*\)") if "(" in span.text else span
    return (span.part(*number.span()) for number in re.finditer(_WITH_COMMA, text.text))
