"""Sentences and formulas in Typst's markup, in pieces that a line may break between."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Formulas, Text
from gauss_tutor.render.breaking import (
    ends_in_comma,
    is_large,
    is_short,
    items_of,
    links,
    pieces,
)
from gauss_tutor.render.measure import width
from gauss_tutor.render.typst.formulas import spell
from gauss_tutor.render.typst.text import string, words

SLACK = 1.15  # on top of an estimated width
LOW = 12  # rows that fit a sheet, whatever they hold


def lines_for(formulas: Sequence[Math], is_flush: bool) -> str:
    """The call of `gtlines` for these formulas. It states their width, unless one may have to shrink for height."""
    parts = [link for formula in formulas for link in links(formula)]
    is_low = all(len(item.cells) <= LOW for part in parts for item in items_of(part) if isinstance(item, f.Grid))
    settings = ["indent: 0pt"] * is_flush + [f"widest: {SLACK * max(map(width, parts), default=0) + 1:.0f}em"] * is_low
    return f"gtlines({', '.join(settings)})"


def prose(text: Text) -> str:
    written = []
    for is_words, run in groupby(text, lambda part: isinstance(part, str)):
        parts = list(run)
        if is_words:
            written.append(words("".join(map(str, parts))))
        written += [" ".join(broken(p)) if is_large(p) else whole(p) for p in parts if not isinstance(p, str)]
    return "".join(written)


def whole(node: Math, goes_on: bool = False) -> str:
    """A formula in dollars. With `goes_on` it starts with an empty string.

    Typst spaces a leading sign by that string, and `check` knows from it that the piece continues a formula.
    """
    spelt = spell(node).strip()
    return "$" + '"" ' * goes_on + spelt + "$" if spelt else ""


def broken(node: Math) -> Iterator[str]:
    for k, (body, caption) in enumerate(pieces(node)):
        if caption is not None:
            yield f"#gtcaption({string(caption + ':')})" if caption else "#parbreak()"
        gap = f.SPACE if ends_in_comma(body) else f.NOTHING
        yield whole(f.seq(body, gap), goes_on=k > 0 and caption is None)


def side_by_side(block: Formulas) -> Iterator[str]:
    if block.lead:
        yield prose(block.lead) + "#h(1em, weak: true)"
    for k, item in enumerate(block.items):
        if k:
            yield "#h(2em, weak: true)"
        yield from [whole(item)] if is_short(item) else broken(item)
