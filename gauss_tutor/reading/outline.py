"""Tell the problem from what surrounds it: titles, names and captions."""

import re
from collections.abc import Collection
from typing import NamedTuple

from gauss_tutor.messages import Place, Refusal
from gauss_tutor.reading import cells, names
from gauss_tutor.reading.brackets import find_items
from gauss_tutor.reading.equations import RELATION
from gauss_tutor.reading.labels import count_up
from gauss_tutor.reading.layout import Block, Item
from gauss_tutor.reading.text import LETTER, Span

# A name for a matrix, as in "A =", "A⁻¹ =", "det A =", "(A|E) =" or "v1 :=".
NAME = rf"(?:(?:det|let|Let)\s*)?(?:\(?\w+ ?\| ?\w+\)|\|\w\||\(?{LETTER}[\w.{{}}]{{0,20}}\)?(?:⁻¹|\^[-(){{}}1]+|[ᵀ*])?)\s*(?::?=|:|<-)"
RULE = r"[\s|+:]*(?:[-=─━_*]{3}[-=─━_*┼+|:]*|(?::?-+:?\s*\|\s*)+:?-+:?)[\s|+]*|[\s,;|\"()\[\]{}.]*"
_COLUMNS = r"(?i)\s*(?:columns?|столб[а-я]+|kolumn[ay])\s+(\d+)(?:\s*(?:-|through|to|and)\s*\d+)?\s*(,[^:]*)?:?\s*"
_KEYWORD = (
    rf"(?m)^[ \t]*(?:{LETTER}\d?[ \t]*=[ \t]*)?(?i:(ker|im|span|lin))"
    r"(?:[ \t]+[A-Z][ \t]*,?(?![^\n]*=\s*$)(?=[ \t]*(?:$|[A-Z] ?=)))?:?(?=[ \t]*(?:$|[-\d(\[{\\■]|[A-Z] ?=))"
)


class Outline(NamedTuple):
    """`block` holds rows or equations."""

    block: Block
    keyword: str | None
    factor: Span | None  # a number that multiplies the whole matrix
    right_side: Block | None  # the b of "A = …, b = …"
    prose: list[Span]


def outline(text: Span, declared: Collection[str]) -> Outline:
    keyword = re.search(_KEYWORD, text.text)
    if keyword:
        text = text.rewritten(text.text[: keyword.start()] + " " * len(keyword[0]) + text.text[keyword.end() :])
    sorter = _Sorter(declared)
    items = [item for item in find_items(text) if isinstance(item, Block) or not re.fullmatch(RULE, item.text[:999])]
    for k, item in enumerate(items):
        sorter.take(item, items[k + 1] if k + 1 < len(items) else None)
    if not sorter.blocks:
        if sorter.prose:
            raise sorter.prose[0].strip().refusal("prose")
        raise Refusal("empty", Place(text.document.name))
    first, *others = _stacked(sorter.blocks)
    right_side = others.pop() if others and sorter.names_right_side else None
    if others:
        raise (
            others[0].span.strip().refusal("several-matrices" if first.enclosed == others[0].enclosed else "stray-row")
        )
    kind = keyword and keyword[1].lower().replace("lin", "span")
    return Outline(first, kind, sorter.factor, right_side, sorter.prose)


def _stacked(blocks: list[Block]) -> list[Block]:
    """Vectors that were written one by one are the rows of one matrix."""
    if len(blocks) > 1 and all(len(block.rows) == 1 and block.enclosed and not block.sequels for block in blocks):
        return [blocks[0]._replace(rows=[block.rows[0] for block in blocks])]
    return blocks


class _Sorter:
    def __init__(self, declared: Collection[str]) -> None:
        self.declared = declared
        self.blocks: list[Block] = []
        self.prose: list[Span] = []
        self.marks: list[Span] = []
        self.factor: Span | None = None
        self.names_right_side = False
        self.rows: list[Span] | None = None  # of the block that further lines would join
        self.sequel: bool | None = None  # whether a bar stands before the next block, if that holds further columns

    def take(self, item: Item, following: Item | None) -> None:
        if isinstance(item, Block):
            self._add(item)
            self.rows = None
            for _, margin in item.margins:
                self._take_margin(margin)
        elif self.blocks and self.blocks[-1].enclosed and _adjoins(self.blocks[-1].span, item):
            self._take_neighbour(item, following)
        elif caption := re.fullmatch(_COLUMNS, item.text):
            self.rows, self.sequel = None, bool(caption[2]) if self.blocks and caption[1] != "1" else None
        else:
            self._take_line(item, following)

    def _add(self, block: Block) -> None:
        if self.marks and not count_up([mark.text for mark in self.marks]):
            raise self.marks[0].refusal("stray-row")
        if self.sequel is None:
            self.blocks.append(block)
        else:
            self.blocks[-1] = self.blocks[-1].continued(block, self.sequel)
        self.marks, self.sequel = [], None

    def _take_margin(self, text: Span) -> None:
        if re.match(r"\s*(?:\^|ᵀ|'|\.T|⁻|T\b|\.\w+\()", text.text) or not names.has_word(text.text, self.declared):
            raise text.strip().refusal("stray-text", text=text.quoted)
        self.prose.append(text)

    def _take_neighbour(self, text: Span, following: Item | None) -> None:
        """Text on the line where a block ends."""
        rest = text.strip(" \t,;.")
        if isinstance(following, Block) and (not rest.text or re.fullmatch(NAME, rest.text)):
            self._take_line(rest, following)
        else:
            self._take_margin(text)

    def _take_line(self, line: Span, following: Item | None) -> None:
        leads_block = isinstance(following, Block) and (_adjoins(line, following.span) or len(following.rows) > 1)
        text = self._without_heading(line)
        if name := re.match(rf"\s*{NAME}(?!=)", text.text[:200]):
            rest = text.part(name.end())
            if not rest.text.strip() or leads_block or _is_row(rest):
                self.names_right_side = bool(self.blocks and re.match(r"\s*[bB]\s*:?=", name[0]))
                self.rows, text = None if self.names_right_side else self.rows, rest
        bare = text.strip().text
        if not bare:
            return
        if self.factor is None and not self.blocks and (factor := _factor(text, following)):
            self.factor = factor
        elif leads_block and re.fullmatch(r"(?:[RrwLZ]_?)?(\d+|[IVXLC]+)[:.)]?|\(\w+\)", bare) and bare != "C":
            self.marks.append(text.strip(" \t():.RrwZ_"))
        elif self._is_prose(text) or (leads_block and re.fullmatch("[A-Z]", bare)):
            if isinstance(following, Block) and text.end == following.span.start and text.text[-1].isalpha():
                raise text.strip().refusal("stray-text", text=text.quoted)  # Transpose[…] is not a title
            self.prose.append(text)
            self.rows = None
        elif self.rows is None:
            self.rows = [text]
            self._add(Block(text, self.rows, enclosed=False))
        else:
            self.rows.append(text)

    def _without_heading(self, line: Span) -> Span:
        """Split "Solve: x + y = 1" into its heading and its content."""
        heading, colon, rest = line.text.partition(":")
        if (
            colon
            and not self.blocks
            and names.has_word(heading, self.declared)
            and not re.match(r"(?i)\s*(row|eq)", heading)
        ):
            content = line.part(len(heading) + 1)
            if not names.has_word(rest, self.declared) and ("=" in rest or cells.holds_several(content)):
                self.prose.append(line.part(0, len(heading)))
                return content
        return line

    def _is_prose(self, line: Span) -> bool:
        """A line is prose if it starts with a word. With a word further on, it may be a row with a typo."""
        if not names.has_word(line.text, self.declared):
            return False
        if re.match(
            r"(?i)\s*(?:row|eqn?|equation|wiersz|równanie|строка|уравнение)\.? ?_?\d+\W+[^:]*\d", line.text[:999]
        ):
            return False
        tokens = [token for token in re.split(r"[\s,;|]+", line.text) if token]
        # Program text, such as f(x).g(), holds words but is none.
        words = [names.has_word(token, self.declared) and not re.search(r"^_|\w\(", token) for token in tokens[:50]]
        if re.search(RELATION, line.text):
            return sum(words) > 1 and not re.search(rf"[-+]\s*\d*{LETTER}[^=]{{0,99}}=", line.text)
        is_numbered = re.fullmatch(r"\d[\d.]*[.)]|[a-z]\)", tokens[0]) and words[1:2] == [True]
        return words[0] or bool(is_numbered) or 2 * sum(words) > len(words) or (sum(words) > 1 and tokens[0].isalpha())


def _adjoins(left: Span, right: Span) -> bool:
    return left.end <= right.start and "\n" not in left.document.shown[left.end : right.start][:9999]


def _is_row(text: Span) -> bool:
    """Whether what follows `A =` is a row, and not the other side of an equation."""
    return "=" not in text.text and not re.search(r"\s[-+]\s", text.text) and len(cells.at_spaces(text)) > 1


def _factor(text: Span, following: Item | None) -> Span | None:
    """The 1/6 before a bracket, or the `1.0e+03 *` that MATLAB prints above a matrix."""
    factor = text.strip().blanked(r"(?:\*|\\cdot|\\times)$").strip()
    if not re.fullmatch(r"[-\d./()e+{}]+", re.sub(r"\\.?frac", "", factor.text)):
        return None
    if len(factor.text) < len(text.strip().text):
        return factor
    is_label = re.fullmatch(r"1|\(?\d+[.)]", factor.text)
    return factor if isinstance(following, Block) and _adjoins(text, following.span) and not is_label else None
