"""From a cell to an entry, and the doubts that a spelling leaves."""

import re
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

from gauss_tutor import limits
from gauss_tutor.messages import Note, note
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.parser import parse
from gauss_tutor.reading.syntax.tokens import Tokens, inside, is_decimal_comma, span_of, spelt
from gauss_tutor.reading.syntax.trees import Entry, digits_in

# How a spreadsheet shows a cell in the format "Fraction", and one with its thousands set apart.
_MIXED = r"(-?)(\d+) {1,2}(\d+)/(0*[1-9]\d*)"
_GROUPED = r"-?[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?"
_THOUSANDS = r"[1-9]\d{0,2},\d{3}"
_DOTTED = r"-?[1-9]\d{0,2}\.\d{3}"  # thousands, perhaps, where the comma is decimal
_DATE = r"(?:\d\d?([-./])\d\d?\1(?:19|20)\d\d|(?:19|20)\d\d([-./])\d\d?\2\d\d?)(?:[ T]\d\d?:\d\d.*)?"
_SHORT_DATE = r"\d\d?([-./])\d\d?\3\d\d"
_NO_VALUE = ("N/A", "NA", "Н/Д")
_FRACTION_BEFORE_FACTOR = r"(?<![\w.])[\w.]*/[\d.]*\d(?![eE][-+]?\d)(?:[^\W\d_]|[(√])\w*"


@lru_cache(maxsize=4096)
def _whole(text: str) -> Fraction | None:
    """Most entries need no parser. Equal ones become one object, which also makes rows quick to compare."""
    return Fraction(int(text)) if re.fullmatch("0|-?[1-9][0-9]{0,5}", text) else None


class EntryReader:
    """Parses each spelling once, and keeps count of the digits."""

    def __init__(self, declared: Collection[str], is_sheet: bool, is_typeset: bool) -> None:
        self.declared = declared
        self.is_sheet = is_sheet  # the cells are so well separated that a space may stand inside a number
        self.is_typeset = is_typeset
        self.seen: dict[tuple[str, ...], tuple[Entry, float]] = {}
        self.unusual: list[Tokens] = []  # the cells that are more than a whole number
        self.digits = 0.0

    def read(self, cell: Tokens) -> Entry:
        span = span_of(cell)
        # A token with others inside is left out, and its cell is parsed anew: two fractions may be spelt alike.
        key = tuple([token.gap + token.text + token.sub for token in cell if not token.inner])
        if len(key) < len(cell):
            key = ()
        if not key or key not in self.seen:
            entry = self._parse(cell, span)
            self.seen[key] = entry, digits_in(entry.tree)
            if len(cell) > 2 or not cell[-1].text.isdigit():
                self.unusual.append(cell)
        entry, digits = self.seen[key]
        self.digits += digits
        if self.digits > limits.INPUT_DIGITS:
            raise span.refusal("too-many-digits-in-all", most=limits.INPUT_DIGITS)
        return Entry(entry.tree, span, entry.places)

    def _parse(self, cell: Tokens, span: Span) -> Entry:
        if cell[0].kind == "blank":
            if self.is_typeset:
                return Entry(Fraction(0), span)
            raise span.refusal("empty-cell")
        text = spelt(cell)
        if len(cell) == 1 + (cell[0].kind == "-") and cell[-1].kind == "number" and (whole := _whole(text)) is not None:
            return Entry(whole, span)
        if len(text) > limits.ENTRY_CHARACTERS:
            raise span.refusal("entry-too-long", most=limits.ENTRY_CHARACTERS)
        if text.upper() in _NO_VALUE:
            raise span.refusal("no-value", entry=span.quoted)
        if len(text) > 5 and re.fullmatch(_DATE if not span.page.is_spreadsheet else f"{_DATE}|{_SHORT_DATE}", text):
            raise span.refusal("date", entry=span.quoted)
        if span.page.is_spreadsheet and (accounted := re.fullmatch(r"\(([\d.,]+)\)", text)):
            raise span.refusal("bracketed-negative", entry=span.quoted, number=accounted[1])
        if len(cell) > 2 and (cell[0].kind, cell[-1].kind) == ("<", ">"):  # how `check --ascii` marks an entry
            cell = cell[1:-1]
        is_spaced = not self.is_typeset and (" " in text or "\t" in text)
        return (self._spaced(cell, text, span) if is_spaced else None) or parse(cell, self.declared)

    def _spaced(self, cell: Tokens, text: str, span: Span) -> Entry | None:
        if self.is_sheet and (mixed := re.fullmatch(_MIXED, text)):
            size = int(mixed[2]) + Fraction(int(mixed[3]), int(mixed[4]))
            return Entry(-size if mixed[1] else size, span)
        if self.is_sheet and re.fullmatch(_GROUPED, text):
            return Entry(Fraction(text.replace(" ", "").replace(",", ".")), span)
        if re.search(r"\d\s+[-+][\d.]", text) and inside(cell) is None and not text.endswith("j"):
            raise span.refusal("missing-operator", entry=span.quoted)  # two entries, and not their sum
        return None


def doubts(pieces: Sequence[Tokens], has_decimal_commas: bool = False) -> Iterator[Note]:
    """A note on each kind of spelling that has a second reading. The pieces are entries or equations."""
    texts = [(spelt(piece), piece) for piece in pieces]
    if commas := [number for text, piece in texts if "," in text for number in _with_comma(piece)]:
        first = spelt(commas[0])
        if not has_decimal_commas and all(re.fullmatch(_THOUSANDS, spelt(number).lstrip("-")) for number in commas):
            raise span_of(commas[0]).refusal(
                "two-readings", first=first.replace(",", "."), second=first.replace(",", "")
            )
        for text, piece in texts:
            if re.fullmatch(_DOTTED, text):
                raise span_of(piece).refusal("two-readings", first=text, second=text.replace(".", ""))
        yield note("decimal-comma", entry=span_of(commas[0]).quoted)
    slashed = (text for text, piece in texts if any(token.kind == "/" for token in piece))
    if found := next(filter(None, (re.search(_FRACTION_BEFORE_FACTOR, text) for text in slashed)), None):
        yield note("fraction-before-factor", entry=found[0][:50])
    for code, pattern in (("mixed-number", _MIXED), ("grouped-digits", _GROUPED)):
        if spaced := next((text for text, _ in texts if " " in text and re.fullmatch(pattern, text)), None):
            yield note(code, entry=spaced[:50])


def _with_comma(tokens: Tokens) -> Iterator[Tokens]:
    """The numbers with a comma in them. That of Fraction(1,2) is another kind."""
    for k, token in enumerate(tokens):
        if is_decimal_comma(tokens, k):
            yield tokens[k - 1 - (k > 1 and tokens[k - 2].kind == "-" and not tokens[k - 1].gap) : k + 2]
        elif token.kind == "group" and not (k and tokens[k - 1].text in ("Rational", "Fraction")):
            yield from _with_comma(token.inner)
