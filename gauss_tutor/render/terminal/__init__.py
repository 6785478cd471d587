"""Lessons as lines of characters. Colour only repeats what the characters say."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice, takewhile
from operator import itemgetter
from typing import TYPE_CHECKING

from gauss_tutor.lesson.blocks import Block, Formula, Formulas, Lesson, Listing, Paragraph, Section, Text
from gauss_tutor.render import harmless
from gauss_tutor.render.terminal.boxes import BLANK, Run, Strip, beside, flow, length, padded, stacked, word
from gauss_tutor.render.terminal.setting import NARROWEST, FormulaSetter

if TYPE_CHECKING:
    from rich.segment import Segments

STYLES = {
    "heading": "bold",
    "answer": "bold",
    "good": "green",
    "bad": "bold red",
    "warning": "yellow",
    "operation": "cyan",
    "label": "dim",
    "pivot": "bold magenta",
    "changed": "cyan",
    "zero": "bold green",
    "wrong": "bold red",
}
CODES = {"bold": "1", "dim": "2", "red": "31", "green": "32", "yellow": "33", "magenta": "35", "cyan": "36"}
BATCH = 1000  # lines that are joined at a time
SPREAD = 4  # spaces between short formulas


def lines_of(lesson: Lesson, width: int, ascii: bool = False) -> Iterator[Strip]:
    """The lines of a lesson. Each block is drawn only when its lines are wanted, which saves memory."""
    page = _Page(ascii)
    width = max(width, NARROWEST)
    title = [*page.paragraph((lesson.title,), "heading", width), BLANK] if lesson.shows_title else []
    return chain(title, chain.from_iterable(page.spaced(lesson.blocks, width)))


def as_text(lines: Iterable[Strip]) -> str:
    text = ""
    for batch in in_batches(lines):
        text += batch  # it grows in place, where `join` would hold the whole text twice
    return text


def in_batches(lines: Iterable[Strip]) -> Iterator[str]:
    rest, text = iter(lines), itemgetter(0)
    while batch := ["".join(map(text, line)).rstrip() for line in islice(rest, BATCH)]:
        yield "\n".join(batch) + "\n"


def as_coloured_text(lines: Iterable[Strip]) -> str:
    """The lines as text, with the escape codes that every colour terminal knows."""
    starts = {name: f"\x1b[{';'.join(CODES[word] for word in style.split())}m" for name, style in STYLES.items()}
    text = ""
    for style, pieces in groupby(chain.from_iterable(map(_ended, lines)), itemgetter(1)):
        stretch = "".join(map(itemgetter(0), pieces))
        text += f"{starts[style]}{stretch}\x1b[0m" if stretch and style in starts else stretch
    return text


def as_segments(lines: Iterable[Strip]) -> "Segments":
    """The lines for a rich console, which prints segments as they are, with no markup and no wrapping."""
    from rich.segment import Segment, Segments
    from rich.style import Style

    styles = {name: Style.parse(style) for name, style in STYLES.items()}
    stretches = groupby(chain.from_iterable(map(_ended, lines)), itemgetter(1))
    return Segments([Segment("".join(map(itemgetter(0), pieces)), styles.get(style)) for style, pieces in stretches])


def _ended(line: Strip) -> Strip:
    """The line with a line break in place of the spaces at its end."""
    for end in reversed(range(len(line))):
        text, style = line[end]
        if text := text.rstrip():
            return (*line[:end], (text, style), ("\n", ""))
    return (("\n", ""),)


def _indented(lines: list[Strip], depth: int) -> list[Strip]:
    margin = ((" " * depth, ""),)
    return [margin + line for line in lines] if depth else lines


class _Page:
    def __init__(self, ascii: bool) -> None:
        self.setter = FormulaSetter(ascii)

    def blocks(self, blocks: Sequence[Block], width: int, indent: int = 0) -> list[Strip]:
        return list(chain.from_iterable(self.spaced(blocks, width, indent)))

    def spaced(self, blocks: Sequence[Block], width: int, indent: int = 0) -> Iterator[list[Strip]]:
        """The lines of each block, after the blank line that sets it off."""
        previous: Block | None = None
        for block in blocks:
            if drawn := self.block(block, width, indent):
                is_tight = (
                    isinstance(block, Paragraph) and isinstance(previous, Paragraph) and block.tone == previous.tone
                )
                yield drawn if is_tight or previous is None else [BLANK, *drawn]
                previous = block

    def block(self, block: Block, width: int, indent: int) -> list[Strip]:
        match block:
            case Paragraph(text, tone):
                return self.paragraph(text, tone, width)
            case Formula(body, tone):
                return _indented(self.setter.formula(body, tone, width - indent), indent)
            case Formulas():
                return _indented(self.formulas(block, width - indent), indent)
            case Section(heading, blocks, is_step, tone):
                inner = self.blocks(blocks, width, 2 * is_step)
                gap: list[Strip] = [] if not blocks or isinstance(blocks[0], Paragraph) else [BLANK]
                return self.paragraph(heading, "heading" if tone == "plain" else tone, width) + gap + inner
            case Listing():
                return self.table(block, width)
        return []  # pictures and page breaks are for other formats

    def paragraph(self, text: Text, style: str, width: int) -> list[Strip]:
        return flow(self.prose(text, style, width), width)

    def prose(self, text: Text, style: str, width: int) -> list[Run]:
        runs: list[Run] = []
        gap = 0
        for part in text:
            for piece in re.findall(r" +|[^ ]+", harmless(part)) if isinstance(part, str) else [part]:
                if isinstance(piece, str) and piece.isspace():
                    gap += len(piece)
                    continue
                first, *rest = (
                    [Run([word(piece, style)])] if isinstance(piece, str) else self.setter.whole(piece, style, width)
                )
                if runs and not gap and runs[-1].width + first.width <= width:
                    runs[-1].boxes.extend(first.boxes)
                else:
                    runs.append(first._replace(gap=gap))
                runs += rest
                gap = 0
        return runs

    def formulas(self, block: Formulas, width: int) -> list[Strip]:
        """Set formulas side by side after their lead if each fits there, and else one under another."""
        lead = self.prose(block.lead, block.tone, width)
        indent = sum(run.gap + run.width for run in lead) + 1 if lead else 0
        indent = indent if indent < width // 4 else 2
        runs = list(takewhile(bool, (self.setter.unbroken(item, block.tone, width - indent) for item in block.items)))
        if len(runs) == len(block.items):
            spread = (run._replace(gap=SPREAD if k else 1) for k, run in enumerate(filter(None, runs)))
            return flow([*lead, *spread], width, indent)
        indent = 2 * bool(lead)
        return flow(lead, width) + _indented(self.one_under_another(block, width - indent), indent)

    def one_under_another(self, block: Formulas, width: int) -> list[Strip]:
        lines: list[Strip] = []
        for item in block.items:
            lines += [BLANK] * (bool(lines) and not block.lead) + self.setter.formula(item, block.tone, width)
        return lines

    def table(self, table: Listing, width: int) -> list[Strip]:
        labels = [self.paragraph(label, "heading", width) for label, _blocks in table.rows]
        margin = max(length(line) for label in labels for line in label) + 3
        rows: list[list[Strip]] = []
        for label, (_text, blocks) in zip(labels, table.rows):
            inner = self.blocks(blocks, width - margin) if margin <= width // 2 else None
            if inner is None or any(margin + length(line) > width for line in inner):
                drawn = label + _indented(self.blocks(blocks, width - SPREAD), SPREAD)
            else:
                left = stacked([*label[:-1], padded(label[-1], margin)])
                drawn = beside([left, stacked(inner or [BLANK])]).lines
            rows.append(drawn)
        is_tight = all(len(drawn) == 1 for drawn in rows)
        lines: list[Strip] = []
        for drawn, (_text, blocks) in zip(rows, table.rows):
            lines += [BLANK] * (bool(lines) and not is_tight and (len(drawn) > 1 or bool(blocks))) + drawn
        return lines
