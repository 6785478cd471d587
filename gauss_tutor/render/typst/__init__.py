"""Lessons as Typst source, which needs no package, no file and no font but those that come with Typst."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from textwrap import indent

from gauss_tutor.lesson.blocks import (
    Block,
    Formula,
    Formulas,
    Lesson,
    Listing,
    Paragraph,
    Picture,
    Plot,
    Section,
    Text,
    Tone,
    is_answer,
)
from gauss_tutor.lesson.language import speaking
from gauss_tutor.render.assets import asset
from gauss_tutor.render.breaking import PHRASE, is_large
from gauss_tutor.render.measure import text_width
from gauss_tutor.render.typst.prose import broken, lines_for, prose, side_by_side
from gauss_tutor.render.typst.text import string

_SETTINGS = """#set document(title: {title}, date: none)
#set page(paper: "a4", margin: 2cm, footer: context if counter(page).final().first() > 1 {{
  align(center, counter(page).display())
}})
#set text(font: "New Computer Modern", size: 11pt, lang: {language}, ligatures: false) // or --steps would get a dash
#set par(spacing: 1.1em)
#show math.equation: set text(font: ("New Computer Modern Math", "New Computer Modern"), weight: 400)
#show heading: set block(above: 1.5em, below: 0.9em)
"""


def render(lesson: Lesson, fragment: bool) -> str:
    page = _Page()
    with speaking(lesson.language):
        title = [f"= {prose((lesson.title,))}"] if lesson.shows_title or not fragment else []
        body = "\n\n".join([*title, *page.blocks(lesson.blocks, 0)])
    settings = "" if fragment else _SETTINGS.format(title=string(lesson.title), language=string(lesson.language))
    return f"{settings}{asset('macros.typ')}{page.figure_macros()}\n{body}\n"


def _held(call: str, lines: Iterable[str], separator: str = "\n") -> str:
    return f"#{call}[\n{indent(separator.join(lines), '  ')}\n]"


def _sentence(text: Text, tone: Tone) -> str:
    written = f"#gtfit[{prose(text)}]" if any(map(is_large, text)) else prose(text)
    return _coloured(written, tone)


def _coloured(written: str, tone: Tone) -> str:
    return f"#gt{tone}[{written}]" if tone in ("good", "bad", "warning") else written


class _Page:
    def __init__(self) -> None:
        self.last_picture: Picture | None = None
        self.has_figures = False

    def blocks(self, blocks: Sequence[Block], depth: int, is_item: bool = False) -> Iterator[str]:
        """The source of blocks. Answers are framed, but not in an item, or a key would be nothing but frames."""
        pairs = zip(blocks, [*blocks[1:], None])
        for is_framed, run in groupby(pairs, lambda pair: is_answer(pair[0]) and not is_item):
            drawn = [part for block, after in run for part in self.block(block, after, depth, is_framed or is_item)]
            yield from [_held("gtanswer", drawn, "\n\n")] if is_framed else drawn

    def block(self, block: Block, after: "Block | None", depth: int, is_flush: bool) -> Iterator[str]:
        match block:
            case Paragraph(text, tone):
                written = f"#strong[{_sentence(text, tone)}]" if tone == "bad" else _sentence(text, tone)
                yield f"#gtlead[{written}]" if isinstance(after, Formula | Formulas | Listing) else written
            case Formula(body):
                yield _held(lines_for([body], is_flush), broken(body))
            case Formulas():
                yield _held(lines_for(block.items, is_flush), side_by_side(block))
            case Section(heading, inner, is_step, tone):
                written = f"{'===' if depth or is_step or not inner else '=='} {_coloured(prose(heading), tone)}"
                yield written if inner else _held("gtbare", [written])
                yield from self.blocks(inner, depth + 1)
            case Listing():
                yield from self.items(block, depth)
            case Picture() | Plot():
                yield self.figure(block)
            case _:
                yield "#pagebreak(weak: true)"

    def items(self, listing: Listing, depth: int) -> Iterator[str]:
        widest = max((text_width(label) for label, _blocks in listing.rows), default=0)
        room = f"{widest + 0.3:.1f}em" if widest < PHRASE else "none"
        for label, blocks in listing.rows:
            yield _held(f"gtitem({room})[{prose(label)}]", self.blocks(blocks, depth + 1, is_item=True), "\n\n")

    def figure(self, block: Picture | Plot) -> str:
        from gauss_tutor.render.pictures.figure import drawn
        from gauss_tutor.render.pictures.plots import plotted
        from gauss_tutor.render.typst.figures import framed

        self.has_figures = True
        if isinstance(block, Plot):
            return framed(plotted(block))
        last, self.last_picture = self.last_picture, block
        return framed(drawn(block, block.rows_before(last)))

    def figure_macros(self) -> str:
        if not self.has_figures:
            return ""
        from gauss_tutor.render.typst.figures import figure_macros

        return figure_macros()
