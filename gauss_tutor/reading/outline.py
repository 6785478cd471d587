"""Tell the problem from what surrounds it: titles, names and captions."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from gauss_tutor.messages import Place, Refusal
from gauss_tutor.problem import Form
from gauss_tutor.reading import cells, names, prose
from gauss_tutor.reading.brackets import TRANSPOSED, find_items, pair_brackets
from gauss_tutor.reading.keywords import without_keyword
from gauss_tutor.reading.labels import count_up
from gauss_tutor.reading.layout import Block, Item
from gauss_tutor.reading.prose import NAME
from gauss_tutor.reading.text import LETTER, Span

# The caption over a part of a wide matrix. What follows a comma in it says that a bar stands before the part.
_COLUMNS = r"""(?ix) (?:[^=]{1,20}=\s*)? (?:columns?|столб[а-я]+|kolumn[ay]) \s+ (\d+)
    (?: \s*(?:-|through|to|and)\s*\d+ )? \s* (,[^:]*)? :?"""
_ROW_LABEL = r"(?:[RrwLZ]_?)?(\d+|[IVXLC]+)[:.)]?|\(?(\w+)\)"


class Outline(NamedTuple):
    """Each block holds rows or equations. `assembly` makes one problem of them."""

    blocks: list[Block]
    keyword: Form | None
    factor: Span | None  # a number that multiplies the whole matrix
    right_side_name: str  # b or B, if the last block is that of "A = …, b = …" or of "A x = b"
    prose: list[Span]
    size: Span | None  # a line such as "A = 2×3"
    has_ruled_header: bool  # as in a Markdown table


def outline(text: Span, declared: Collection[str]) -> Outline:
    text, keyword = without_keyword(text)
    found = find_items(prose.without_asides(text, declared))
    sorter = _Sorter(declared)
    for item, block in _with_next_block(list(_without_rules(found))):
        sorter.take(item, block)
    if not sorter.blocks:
        if sorter.prose:
            raise sorter.prose[0].strip().refusal("prose")
        raise Refusal("empty", Place(text.document.name))
    _refuse_unclosed(found, sorter)
    ruled = any(isinstance(line, Span) and "-|" in line.text.replace(" ", "").replace(":", "") for line in found[:9])
    return Outline(sorter.blocks, keyword, sorter.factor, sorter.right_side_name, sorter.prose, sorter.size, ruled)


def _without_rules(items: list[Item]) -> Iterator[Item]:
    for item in items:
        if isinstance(item, Span) and prose.is_elision(item) and ">>>" not in item.document.shown[:9999]:
            raise item.strip().refusal("elided")
        if isinstance(item, Block) or not prose.is_rule(item.text):
            yield item


def _with_next_block(items: list[Item]) -> list[tuple[Item, Block | None]]:
    """Each item, with the block that comes straight after it or that it stands beside."""
    paired: list[tuple[Item, Block | None]] = []
    block, is_next = None, False
    for item in reversed(items):
        is_near = block and isinstance(item, Span) and (is_next or _is_beside(item, block))
        paired.append((item, block if is_near else None))
        block, is_next = (item, True) if isinstance(item, Block) else (block, False)
    return paired[::-1]


def _refuse_unclosed(items: list[Item], sorter: "_Sorter") -> None:
    """A list that was cut short may have lost rows. Before equations, a lone bracket is the brace of the system."""
    skipped = {line.start for line in sorter.prose}
    lines = [item for item in items if isinstance(item, Span) and item.start not in skipped]
    if not any("(" in line.text or "[" in line.text or "{" in line.text for line in lines):
        return
    if any("=" in row.text for block in sorter.blocks for row in block.rows):
        return
    rest = lines[0].rewritten(_laid_out(lines))
    if unclosed := pair_brackets(rest)[1]:
        raise rest.part(unclosed[0], unclosed[0] + 1).refusal("unmatched-bracket")


def _laid_out(lines: list[Span]) -> str:
    """The lines at their places in one text, counted from the first of them."""
    parts, position = [], lines[0].start
    for line in sorted(lines, key=lambda line: line.start):
        if line.start >= position:
            parts += [" " * (line.start - position), line.text]
            position = line.end
    return "".join(parts)


class _Sorter:
    def __init__(self, declared: Collection[str]) -> None:
        self.declared = declared
        self.blocks: list[Block] = []
        self.prose: list[Span] = []
        self.marks: list[Span] = []  # the labels before the rows of the next block
        self.factor: Span | None = None
        self.size: Span | None = None
        self.names: list[str] = []  # of the blocks so far
        self.rows: list[Span] | None = None  # of the block that further lines would join
        self.sequel: bool | None = None  # whether a bar stands before the next block, if that holds further columns

    @property
    def right_side_name(self) -> str:
        """After a vector named a, b is just the next vector."""
        is_last = self.names and self.names[-1] in ("b", "B") and self.names[0] != "a"
        return self.names[-1] if is_last else ""

    def take(self, item: Item, following: Block | None) -> None:
        if isinstance(item, Block):
            self._add(item)
            self.rows = None
            self._take_margins([margin for _, margin in item.margins], len(item.rows))
        elif self.blocks and self.blocks[-1].enclosed and _adjoins(self.blocks[-1].span, item):
            self._take_neighbour(item, following)
        elif not following and _has_only_numbers(item.text):
            self._add_row(item)
        elif len(item.text) < 200 and (caption := re.fullmatch(_COLUMNS, item.text.strip())):
            self.rows, self.sequel = None, bool(caption[2]) if self.blocks and caption[1] != "1" else None
        else:
            self._take_line(item, following)

    def _add(self, block: Block) -> None:
        if (len(self.marks) > 1 or (self.marks and self.blocks)) and not self._are_labels(self.marks):
            raise self.marks[0].refusal("stray-row")
        if self.sequel is None:
            self.blocks.append(block)
        else:
            self.blocks[-1] = self.blocks[-1].continued(block, self.sequel)
        self.marks, self.sequel = [], None

    def _add_row(self, row: Span) -> None:
        if self.rows is None:
            self.rows = [row]
            self._add(Block(row, self.rows, enclosed=False))
        else:
            self.rows.append(row)

    def _add_prose(self, line: Span) -> None:
        self.prose.append(line)
        self.rows = None

    def _are_labels(self, texts: list[Span]) -> bool:
        found = [re.fullmatch(_ROW_LABEL, text.text.strip()) for text in texts]
        return all(found) and count_up([match[1] or match[2] for match in found if match])

    def _take_margins(self, margins: list[Span], height: int) -> None:
        if len(margins) == height > 1 and not margins[0].text.strip().isdigit() and self._are_labels(margins):
            return
        for margin in margins:
            self._take_margin(margin)

    def _take_margin(self, text: Span) -> None:
        rest = self._without_transposition(text).strip(" \t,;.)}")
        if not rest.text or re.fullmatch(r"(?:rref|rank|det|inv|inverse|echelon_form)\(", rest.text):
            return
        if prose.is_command(rest.text) or prose.is_command(rest.text + ")"):
            return
        if rest.text[0] in "^⁻*/+-" or "(" in rest.text.split()[0] or not names.has_word(rest.text, self.declared):
            raise text.strip().refusal("stray-text", text=text.quoted)
        self._refuse_if_operation(rest)
        self.prose.append(rest)

    def _without_transposition(self, text: Span) -> Span:
        sign = re.match(rf"\s{{0,9}}{TRANSPOSED}", text.text)
        if not sign or self.blocks[-1].is_transposed:
            return text
        if sign[0].strip() == "'" and any(re.search("[ij]", row.text) for row in self.blocks[-1].rows):
            raise text.strip().refusal("conjugate-or-transpose")
        self.blocks[-1] = self.blocks[-1]._replace(is_transposed=True)
        return text.part(sign.end())

    def _take_neighbour(self, text: Span, following: Block | None) -> None:
        """Text on the line where a block ends."""
        rest = self._without_transposition(text).strip(" \t,;.")
        if following and rest.text == "=" and len(self.blocks) == 2:
            self.names = ["A", "b"]
        elif following and (not rest.text or re.fullmatch(NAME, rest.text)):
            self._take_line(rest, following)
        else:
            self._take_margin(rest)

    def _take_line(self, line: Span, following: Block | None) -> None:
        bare = line.text.strip()
        if not self.blocks and not self.size and prose.is_size(line):
            self.size = line.strip()
        elif self.blocks and prose.is_command(bare):
            self._add_prose(line)
        elif following and _is_beside(line, following):
            self._take_lead(line, following)
        else:
            self._take_text(self._without_name(self._without_heading(line)), following)

    def _take_text(self, text: Span, following: Block | None) -> None:
        bare = text.strip().text
        if not bare:
            return
        if not self.blocks and not self.factor and bare.endswith("*") and (factor := _factor(text)):
            self.factor = factor  # the `1.0e+03 *` that MATLAB prints above a matrix
        elif prose.is_prose(text, self.declared) or (following and re.fullmatch(r"[A-Z]|\(?\w{1,3}[.)]", bare)):
            self._add_prose(text)
        else:
            self._add_row(text)

    def _take_lead(self, line: Span, block: Block) -> None:
        """What stands before a block on its line: a label or words, then a name, then a factor, each if at all."""
        text = line.blanked(r"\\det\b").strip(" \t,;{")
        if not text.text:
            return
        if re.fullmatch(_ROW_LABEL, text.text) and text.text != "C" and self._labels_row(text, block):
            self.marks.append(text)
            return
        name = re.search(rf"(?<![^\s:]){NAME}(?=[^=:]*$)", text.text[-200:])
        offset = max(0, len(text.text) - 200)
        words, rest = (text.part(0, offset + name.start()), text.part(offset + name.end())) if name else (None, text)
        if name:
            self.names.append(name[0].strip(" \t:=<-"))
            words = text.part(0, offset + name.end()) if name[0].endswith(":") and len(name[0]) > 5 else words
        if words and words.text.strip():
            self._take_words(words)
        if not self.blocks and not self.factor and (factor := _factor(rest)):
            self.factor = factor
        elif rest.text.strip():
            touches = rest.end == block.span.start and rest.text[-1].isalnum()  # as in Transpose[…]
            if touches or name or rest.text[-1] in "*/+-^=(":
                raise rest.strip().refusal("stray-text", text=rest.quoted)
            self._take_words(rest)

    def _labels_row(self, text: Span, block: Block) -> bool:
        """A lone number before a matrix is a factor. Before each of its rows it is a label."""
        return not text.text.isdigit() or bool(self.marks) or (text.text == "1" and len(block.rows) > 1)

    def _take_words(self, text: Span) -> None:
        bare = text.strip().text
        if re.fullmatch(r"[A-Z]|det|\(?\w{1,3}(?:\.\d+)*[.)]", bare):
            return
        ends_in_number = bare[-1].isdigit() and len(bare.split()) > 2  # "Task 2" is a title, "the rank of 2" is not
        if ends_in_number or not names.has_word(bare, self.declared):
            raise text.strip().refusal("stray-text", text=text.quoted)
        self._refuse_if_operation(text)
        self._add_prose(text)

    def _refuse_if_operation(self, text: Span) -> None:
        if re.search("(?i)transpo|транспо|\\b(?:minus|plus|times|twice|squared)\\b", text.text):
            raise text.strip().refusal("stray-text", text=text.quoted)

    def _without_heading(self, line: Span) -> Span:
        heading, content = (None, line) if self.blocks else prose.split_heading(line, self.declared)
        self.prose += [heading] if heading else []
        return content

    def _without_name(self, text: Span) -> Span:
        has_sign = "=" in text.text or ":" in text.text or "<-" in text.text
        name = has_sign and re.match(rf"\s*{NAME}(?!=)", text.text[:200])
        if not name:
            return text
        rest = text.part(name.end())
        names_system = not self.blocks and re.fullmatch(r"\s*[U-W]\d?:", name[0]) and "=" in rest.text
        if rest.text.strip() and not names_system and not _is_row(name[0], rest):
            return text
        if name[0].endswith(":") and names.has_word(name[0], self.declared):
            return text
        self.names.append(name[0].strip(" \t:=<-"))
        if self.right_side_name or (not rest.text.strip() and self.names[-1][0].isupper()):
            self.rows = None
        return rest


def _has_only_numbers(text: str) -> bool:
    """Most lines are such rows, and need no further look. A factor ends in *."""
    return not any(map(str.isalpha, text)) and "№" not in text and not text.rstrip().endswith("*")


def _adjoins(left: Span, right: Span) -> bool:
    return left.end <= right.start and left.document.shown.find("\n", left.end, right.start) < 0


def _is_beside(text: Span, block: Block) -> bool:
    """Whether the text stands to the left of the block, on any of its lines."""
    return _adjoins(text, block.span) or text.start > block.span.start


def _is_row(name: str, text: Span) -> bool:
    """Whether what follows `A =` is a row, and not the other side of an equation."""
    if "=" in text.text or re.search(r"\s[-+]\s", text.text):
        return False
    is_unknown = name.strip()[0].islower() and name.endswith("=") and re.search(LETTER, text.text)
    return not is_unknown and cells.holds_several(text.blanked(r"(?<=\d),(?=\d+\s*$)|;.*", "0"))


def _factor(text: Span) -> Span | None:
    """The 1/6 or the minus before a bracket."""
    factor = text.strip().blanked(r"(?:\*|\\cdot|\\times)$").strip()
    return factor if re.fullmatch(r"[-\d./()e+{}]+", re.sub(r"\\.?frac", "", factor.text)) else None
