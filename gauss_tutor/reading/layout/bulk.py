"""A bare table of whole numbers leaves nothing to guess.

It is the commonest input. Loading the general reader would take a tenth of a short run, and its tokens a third of a
long one.
"""

import re
from fractions import Fraction
from functools import cache

from gauss_tutor import limits
from gauss_tutor.reading.syntax.pages import Page, Span
from gauss_tutor.reading.syntax.trees import Entry, Table

_NUMBER = "(?:0|-?[1-9][0-9]{0,8})"


def whole_table(page: Page, is_square: bool) -> Table | None:
    """None for anything else, for what may start with its size, and for whatever is to be refused."""
    text = page.text.rstrip("\n")
    if not set(text) <= set("0123456789- ;\n"):
        return None
    lines = text.split("\n" if "\n" in text else ";", limits.ROWS)
    widths = {len(line.split(None, limits.COLUMNS)) for line in lines}
    if len(widths) > 1 or not (1 < len(lines) <= limits.ROWS and 1 < (width := widths.pop()) <= limits.COLUMNS):
        return None
    may_be_size = width == 2 and lines[0].split()[0] == str(len(lines) - 1)
    if may_be_size or (is_square and width != len(lines)):
        return None
    if not all(re.fullmatch(f" *{_NUMBER}(?: +{_NUMBER})* *", line) for line in lines):
        return None
    number = cache(Fraction)
    entries = [Entry(number(found[0]), Span(page, *found.span())) for found in re.finditer("[-0-9]+", text)]
    return Table([entries[k : k + width] for k in range(0, len(entries), width)])
