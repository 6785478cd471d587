"""Tell a problem that fills an input from what surrounds it: titles, names and captions.

Whatever might change the matrix and is not understood is refused.
"""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from gauss_tutor.reading.layout import cells, prose
from gauss_tutor.reading.layout.captions import count_up
from gauss_tutor.reading.layout.drawings import lines_of
from gauss_tutor.reading.layout.lists import TRANSPOSED
from gauss_tutor.reading.layout.prose import NAME
from gauss_tutor.reading.syntax import names
from gauss_tutor.reading.syntax.brackets import PARTNERS
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    RawGrid,
    Token,
    Tokens,
    has,
    is_decimal_comma,
    leaves,
    opening,
    span_of,
    spelt,
    split,
    trimmed,
)

# The caption over a part of a wide matrix. What follows a comma in it says that a bar stands before the part.
_COLUMNS = r"""(?ix) (?:[^=]{1,20}=\s*)? (?:columns?|столб[а-я]+|kolumn[ay]) \s+ (\d+)
    (?: \s*(?:-|through|to|and)\s*\d+ )? \s* (,[^:]*)? :?"""
_ROW_LABEL = r"(?:[RrwLZ]_?)?(\d+|[IVXLC]+)[:.)]?|\(?(\w+)\)"


class Cluster(NamedTuple):
    """Rows of numbers or equations that belong together."""

    grid: RawGrid
    span: Span


class Fragment(NamedTuple):
    """A line, or the part of one that is no matrix."""

    tokens: Tokens
    follows_block: bool = False  # on the same line
    leads_block: bool = False


def _items(tokens: Tokens) -> Iterator[Fragment | Cluster]:
    for line, _ in lines_of(tokens):
        grids = [token for token in line if token.grid]
        for k, text in enumerate(split(line, ("grid",))):
            block = grids[k] if k < len(grids) else None
            pieces = [text, *block.grid.leads] if block and block.grid else [text]
            for piece in filter(None, pieces):
                if prose.is_elision(piece) and ">>>" not in piece[0].page.shown[:9999]:
                    raise span_of(piece).refusal("elided")
                if not (piece[0].kind != "number" and prose.is_rule(spelt(piece))):
                    yield Fragment(piece, k > 0, block is not None)
            if block and block.grid:
                yield Cluster(block.grid, block.span)


class Surroundings:
    def __init__(self, tokens: Tokens, declared: Collection[str]) -> None:
        self.declared = declared
        self.blocks: list[Cluster] = []
        self.prose: list[Tokens] = []
        self.factor: Tokens = ()  # a number that multiplies the whole matrix
        self.size: Tokens = ()  # a line such as "A = 2×3"
        self._marks: list[Tokens] = []  # the labels before the rows of the next block
        self._names: list[str] = []  # of the blocks so far
        self._rows: list[Tokens] | None = None  # of the block that further lines would join
        self._sequel: bool | None = None  # whether a bar stands before the next block, if that holds further columns
        items = list(_items(tokens))
        self._refuse_unclosed(
            [*(line for line, _ in lines_of(tokens)), *(lead for t in tokens if t.grid for lead in t.grid.leads)]
        )
        for item, after in zip(items, [*items[1:], None]):
            if isinstance(item, Cluster):
                self._take_block(item)
            else:
                self._take_piece(item, isinstance(after, Cluster) or item.leads_block, after)

    @property
    def right_side_name(self) -> str:
        """b or B, if the last block is that of "A = …, b = …". After a vector named a, b is just the next vector."""
        is_last = self._names and self._names[-1] in ("b", "B") and self._names[0] != "a"
        return self._names[-1] if is_last else ""

    @property
    def are_named(self) -> bool:
        """Whether each block has a name of its own. The last is not x, which would be a solution."""
        return len(set(self._names)) == len(self.blocks) and self._names[-1] not in ("x", "X")

    def _refuse_unclosed(self, lines: list[Tokens]) -> None:
        """A list that was cut short may have lost rows. Before equations, a lone bracket is the brace of the system."""
        for line in lines:
            if has(line, ("unended", "unfollowed")):
                token = next(token for token in line if token.kind in ("unended", "unfollowed"))
                raise token.span.refusal("unended-environment" if token.kind == "unended" else "unfollowed-input")
        opened = [line for line in lines if has(line, PARTNERS) and not prose.is_prose(line, self.declared)]
        if opened and not any(re.search(r"[^A-Z\s]\s*=", spelt(line)) for line in lines):
            raise next(token for token in opened[0] if token.kind in PARTNERS).span.refusal("unmatched-bracket")

    def _take_block(self, block: Cluster) -> None:
        self._add(block)
        self._rows = None
        margins = [margin for _, margin in block.grid.margins]
        if not (len(margins) == len(block.grid.rows) > 1 and not spelt(margins[0]).isdigit() and _are_labels(margins)):
            for margin in margins:
                self._take_margin(margin)

    def _take_piece(self, piece: Fragment, precedes_block: bool, after: Fragment | Cluster | None) -> None:
        line = piece.tokens
        block = after if isinstance(after, Cluster) else None
        if piece.follows_block:
            self._take_neighbour(piece, block)
        elif not precedes_block and _has_only_numbers(line):
            self._add_row(line)
        elif len(line) < 50 and (caption := re.fullmatch(_COLUMNS, spelt(line))):
            self._rows, self._sequel = None, bool(caption[2]) if self.blocks and caption[1] != "1" else None
        else:
            self._take_line(piece, block)

    def _add(self, block: Cluster) -> None:
        if (len(self._marks) > 1 or (self._marks and self.blocks)) and not _are_labels(self._marks):
            raise span_of(self._marks[0]).refusal("stray-row")
        if self._sequel is None:
            self.blocks.append(block)
        else:
            self._change_last(self.blocks[-1].grid.continued(block.grid, self._sequel))
        self._marks, self._sequel = [], None

    def _change_last(self, grid: RawGrid) -> None:
        self.blocks[-1] = self.blocks[-1]._replace(grid=grid)

    def _add_row(self, row: Tokens) -> None:
        if self._rows is None:
            self._rows = [row]
            self._add(Cluster(RawGrid(self._rows, is_enclosed=False), span_of(row)))
        else:
            self._rows.append(row)

    def _add_prose(self, line: Tokens) -> None:
        self.prose.append(line)
        self._rows = None

    def _take_margin(self, margin: Tokens) -> None:
        rest = trimmed(self._without_transposition(margin), ",;:.)}")
        text = spelt(rest)
        if not text or re.fullmatch(r"(?:rref|rank|det|inv|inverse|echelon_form)\(\)", text) or prose.is_command(text):
            return
        if text[0] in "^*/+-" or "(" in text.split()[0] or not names.has_word(text, self.declared):
            raise _stray(margin)
        _refuse_if_operation(rest)
        self.prose.append(rest)

    def _without_transposition(self, text: Tokens) -> Tokens:
        sign, grid = opening(text, TRANSPOSED), self.blocks[-1].grid
        if (
            not sign
            or grid.is_transposed
            or (sign[1] and not sign[1][0].gap and sign[1][0].kind in ("group", "number"))
        ):
            return text
        if sign[0][0] == "'" and any(re.search("[ij]", spelt(row)) for row in grid.rows):
            raise span_of(text).refusal("conjugate-or-transpose")
        self._change_last(grid._replace(is_transposed=True))
        return sign[1]

    def _take_neighbour(self, piece: Fragment, block: Cluster | None) -> None:
        """Text on the line where a block ends."""
        rest = trimmed(self._without_transposition(piece.tokens), ",;.")
        if spelt(rest).strip() == "*" and len(self.blocks) == 1 and _is_unknowns(block):
            return
        if block and spelt(rest) == "=" and len(self.blocks) == 2:
            self._names = ["A", "b"]
        elif block and rest and re.fullmatch(NAME, spelt(rest)):
            self._take_line(piece._replace(tokens=rest), block)
        else:
            self._take_margin(rest)

    def _take_line(self, piece: Fragment, block: Cluster | None) -> None:
        line = piece.tokens
        if not self.blocks and not self.size and prose.is_size(line):
            self.size = line
        elif self.blocks and prose.is_command(spelt(line)):
            self._add_prose(line)
        elif piece.leads_block:
            self._take_lead(trimmed(line, ",;{"), block)
        elif text := self._without_name(self._without_heading(line)):
            self._take_text(text, block)

    def _take_text(self, text: Tokens, block: Cluster | None) -> None:
        if not self.blocks and not self.factor and text[-1].kind == "*" and (factor := _factor(text)):
            self.factor = factor  # the `1.0e+03 *` that MATLAB prints above a matrix
        elif prose.is_prose(text, self.declared) or (block and re.fullmatch(r"[A-Z]|det|\(?\w{1,3}[.)]", spelt(text))):
            self._add_prose(text)
        else:
            self._add_row(text)

    def _take_lead(self, lead: Tokens, block: Cluster | None) -> None:
        """What stands before a block on its line: a label or words, then a name, then a factor, each if at all."""
        text = spelt(lead)
        if (text, len(self.blocks)) == ("=", 2) or (
            text == "*" and self.blocks and _is_unknowns(block)
        ):  # A·x = b, drawn
            self._names = ["A", "b"] if text == "=" else self._names
            return
        is_first_of_several = text == "1" and (block is None or len(block.grid.rows) > 1)
        if (
            re.fullmatch(_ROW_LABEL, text)
            and text != "C"
            and (not text.isdigit() or self._marks or is_first_of_several)
        ):
            self._marks.append(lead)  # a lone number before a matrix is a factor, but before each row a label
            return
        words, name, rest = _split_at_name(lead)
        if name:
            self._names.append(spelt(name).strip(" \t:=<-"))
        if words:
            self._take_words(words)
        rest = rest[: len(rest) - (bool(rest) and rest[-1].text == "det")]
        if not self.blocks and not self.factor and (factor := _factor(rest)):
            self.factor = factor
        elif rest:
            touches = block and rest[-1].end == block.span.start and rest[-1].text.isalnum()  # as in Transpose[…]
            if (touches and not (block and block.grid.is_typeset)) or name or rest[-1].kind in "*/+-^=(":
                raise _stray(rest)
            self._take_words(rest)

    def _take_words(self, words: Tokens) -> None:
        text = spelt(words)
        if re.fullmatch(r"[A-Z]|det|\(?\w{1,3}(?:\.\d+)*[.)]", text):
            return
        ends_in_number = text[-1].isdigit() and len(text.split()) > 2  # "Task 2" is a title, "the rank of 2" is not
        if ends_in_number or not names.has_word(text, self.declared):
            raise _stray(words)
        _refuse_if_operation(words)
        self._add_prose(words)

    def _without_heading(self, line: Tokens) -> Tokens:
        heading, content = ((), line) if self.blocks else prose.split_heading(line, self.declared)
        self.prose += [heading] if heading else []
        return content

    def _without_name(self, text: Tokens) -> Tokens:
        found = opening(text, NAME) if has(text[:14], "=:←") else None
        if not found or found[0][0].endswith("=") != (text[-len(found[1]) - 1].text in ("=", ":=")):
            return text
        name, rest = found[0][0], found[1]
        names_system = not self.blocks and re.fullmatch(r"[U-W]\d?:", name) and has(rest, ("=",))
        if (rest and not names_system and not _is_row(name, rest)) or (
            name.endswith(":") and names.has_word(name, self.declared)
        ):
            return text
        self._names.append(name.strip(" \t:=<-"))
        if self.right_side_name or (not rest and self._names[-1][0].isupper()):
            self._rows = None
        return rest[:-1] if has(rest[-1:], ".") and rest[-1].gap else rest  # a PDF ends its sentence in the middle row


def _split_at_name(lead: Tokens) -> tuple[Tokens, Tokens, Tokens]:
    """The words, the `A =` and what follows it."""
    end = max((k + 1 for k, token in enumerate(lead) if token.kind in "=:←"), default=0)
    for start in range(max(0, end - 12), end):
        is_apart = not start or lead[start].gap or lead[start - 1].kind == ":"
        if is_apart and re.fullmatch(NAME, name := spelt(lead[start:end])):
            is_word = name.endswith(":") and len(name) > 5
            return lead[: end if is_word else start], lead[start:end], lead[end:]
    return (), (), lead


def _is_unknowns(block: Cluster | None) -> bool:
    return bool(block and all(names.as_name(spelt(row).strip()) for row in block.grid.rows))


def _stray(text: Tokens) -> Exception:
    return span_of(text).refusal("stray-text", text=span_of(text).quoted)


def _refuse_if_operation(text: Tokens) -> None:
    if re.search("(?i)transpo|транспо|\\b(?:minus|plus|times|twice|squared)\\b", spelt(text)):
        raise _stray(text)


def _are_labels(texts: list[Tokens]) -> bool:
    found = [re.fullmatch(_ROW_LABEL, spelt(text)) for text in texts]
    return all(found) and count_up([match[1] or match[2] for match in found if match])


def _has_only_numbers(line: Tokens) -> bool:
    """Most lines are such rows, and need no further look. A factor ends in *."""
    return not any(token.kind in (*LETTERS, "word", "№", "command") for token in leaves(line)) and line[-1].kind != "*"


def _is_row(name: str, text: Tokens) -> bool:
    """Whether what follows `A =` is a row, and not the other side of an equation."""
    if has(text, ("=",)) or re.search(r"\s[-+]\s", spelt(text)):
        return False
    is_unknown = name[0].islower() and name.endswith("=") and has(list(leaves(text)), LETTERS)
    first = split(text, (";",))[0]
    is_decimal = len(first) > 2 and is_decimal_comma(first, len(first) - 2)
    return not is_unknown and cells.holds_several(first[:-2] if is_decimal else first)


def _factor(text: Tokens) -> list[Token]:
    """The 1/6 or the minus before a bracket."""
    factor = list(text[: len(text) - has(text[-1:], ("*",))])
    if spelt(factor) == "-":
        return [*factor, factor[0].made("number", "1")]
    return factor if re.fullmatch(r"[-\d./()e+{}]+", spelt(factor)) else []
