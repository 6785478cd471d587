"""Whether a line of written work is a row of a matrix, and what stands before and after the row."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from gauss_tutor.reading.layout import cells
from gauss_tutor.reading.operations.instructions import names_a_line
from gauss_tutor.reading.operations.labels import as_label, split_margin
from gauss_tutor.reading.syntax import names
from gauss_tutor.reading.syntax.tokens import (
    ARROWS,
    INEQUALITIES,
    LETTERS,
    OPERATORS,
    RELATIONS,
    Tokens,
    count,
    has,
    is_decimal_comma,
    kind_at,
    leaves,
    parts,
    spelt,
    split,
    trimmed,
)

_IN_A_ROW = frozenset((*LETTERS, *OPERATORS, "number", "group", *',;&|=:.√<>"?…'))


class Row(NamedTuple):
    tokens: Tokens
    lead: Tokens = ()
    margin: Tokens = ()
    tail: Tokens = ()  # an arrow, or the value of a determinant
    is_whole: bool = False  # a matrix on one line, as 1 2; 3 4
    line: Tokens = ()  # all of it, as it was written


def is_numbers(tokens: Tokens, least: int = 2) -> bool:
    """Whether it is a row: several entries, and no word."""
    if not tokens or any(token.kind not in _IN_A_ROW for token in tokens):
        return False
    letters = [token.text for token in leaves(tokens) if token.kind in LETTERS and len(token.text) > 1]
    if any(names.is_word(text) for text in letters) or tokens[-1].kind in OPERATORS or tokens[0].kind in "=:*/^.":
        return False
    left = trimmed(split(trimmed(tokens, "|"), "=:")[0], ",;.")
    if has(tokens, "=:"):  # which is a bar only between rows of numbers
        is_sum = re.search(r"\s[-+*]\s|[\d)][-+*]", spelt(left))
        if is_sum or has(left, ",") or not re.search(r"\s-?\d", spelt(left)):
            return False
    return least == 1 or (bool(left) and (has(left, "|") or cells.holds_several(left)))


def is_matrix(tokens: Tokens) -> bool:
    """In `1 2; 3 4` a semicolon stands between rows, and in `1;2;3` between entries."""
    rows = parts(tokens, ";")
    are_short = all(len(row) < 3 or (len(row) < 5 and is_decimal_comma(row, len(row) - 2)) for row in rows)
    are_decimals = are_short and len({len(row) for row in rows}) > 1
    return len(rows) > 1 and all(map(is_numbers, rows)) and not are_decimals


def whole_matrices(line: Tokens) -> list[Row]:
    """`A = 1 2; 3 4 ~ 1 2; 0 -2`."""
    found: list[Row] = []
    done = start = 0
    for k in range(len(line) + 1):
        if k == len(line) or line[k].kind in RELATIONS or line[k].kind in (":", "word"):
            if is_matrix(stretch := trimmed(line[start:k], ".")):
                found.append(Row(stretch, line[done:start], is_whole=True, line=line[done:k]))
                done = k
            start = k + 1
    return [*found[:-1], found[-1]._replace(tail=line[done:])] if found else []


class RowFinder(NamedTuple):
    """What is known where a line stands."""

    taken: Collection[str]
    above: Sequence[Row]  # the rows of the same matrix so far
    height: int | None  # of the matrix before that one

    def rows_in(self, line: Tokens) -> list[Row]:
        if not has(list(leaves(line[:9])), (*LETTERS, "number")):
            return []
        if _is_bare_row(line):
            return [Row(line, line=line)]
        if has(line, ";") and (whole := whole_matrices(line)):
            return whole
        end = len(line) - has(line[-1:], ARROWS)
        closing = max((k + 1 for k, token in enumerate(line) if token.kind == "|"), default=0)
        end = closing if closing and kind_at(line, closing) == "=" else end
        for start in _starts(line[:end]):
            if row := self._row(line[start:end]):
                return [row._replace(lead=line[:start], tail=line[end:], line=line)]
        return []

    def _row(self, line: Tokens) -> Row | None:
        may_be_label = has(line, ("group", *LETTERS, "word")) and not self._is_due(line)
        if len(line) < 2 or (may_be_label and as_label(line, self.taken)):
            return None
        margin, line = self._left_margin(line)
        content, label = split_margin(line, self.taken, len(self.above))
        if not label and self.height and (remark := self._remark(line)):
            content = line[:remark]
        if not (is_numbers(trimmed(content, ".")) or _has_typo(content)):
            return None
        if names_a_line(content, self.taken) and not self.above and not has(content, "|"):
            return None
        return Row(trimmed(content, "."), margin=line[len(content) :] or margin)

    def _is_due(self, line: Tokens) -> bool:
        """`3(2) 2(1)` is a row where one of two entries is due."""
        if not 0 < len(self.above) < (self.height or 0) or names_a_line(line, self.taken):
            return False
        return len(cells.at_spaces(line[:99])) == len(cells.at_spaces(self.above[-1].tokens[:99]))

    def _left_margin(self, line: Tokens) -> tuple[Tokens, Tokens]:
        if not (has(list(leaves(line[:4])), (*LETTERS, "word")) or has(line[:9], ":")):
            return (), line
        for k in range(1, min(len(line) - 1, 14)):
            head, rest, has_colon = trimmed(line[:k], ":."), line[k:], line[k - 1].kind == ":"
            is_cut = has_colon or (rest[0].gap and line[k - 1].kind not in OPERATORS | RELATIONS)
            is_entry = rest[0].kind in (*LETTERS, "number", "group", "|") or (rest[0].kind in "+-" and not rest[1].gap)
            if not (head and is_cut and is_entry and (has_colon or names_a_line(head, self.taken))):
                continue
            label = as_label(head, self.taken, len(self.above))
            is_legal = label and all(found.degrees == {1} for found in label.instructions or ())
            if is_legal and not names_a_line(cells.at_spaces(rest[:20])[0], self.taken):
                return head, rest
        return (), line

    def _remark(self, line: Tokens) -> int:
        """The place at which a margin starts that cannot be read."""
        for k in range(2, len(line)):
            if line[k].gap and (line[k].kind in ("word", "←") or names_a_line(line[k : k + 1], self.taken)):
                is_last = not has(line[k + 1 :], "|") and (len(line[k].gap) > 1 or kind_at(line, k + 1) != "number")
                return k if is_last and is_numbers(line[:k]) and not has(line[:k], ",") else 0
        return 0


def _is_bare_row(line: Tokens) -> bool:
    """Whole numbers and a bar can be nothing else, so no label is looked for in them."""
    is_plain = 2 < len(line) < 200 and all(token.kind in ("number", "-", "|") for token in line)
    return is_plain and bool(re.fullmatch(r"-?[0-9]+ +-?[0-9]+(?: +(?:\| +)?-?[0-9]+)*", spelt(line)))


def _starts(line: Tokens) -> Iterator[int]:
    """Where the row may start: after a name, a heading, an arrow or a factor."""
    yield 0
    for k, token in enumerate(line[:30]):
        is_unknown = token.kind == "=" and k > 0 and line[k - 1].text.islower() and len(line[k - 1].text) == 1
        is_listed = token.kind == ":" and has(line[k:], ",") and not has(line[:k], "=")
        is_sign = token.kind in {":", *RELATIONS} - {"∈", *INEQUALITIES}
        is_after_factor = token.kind in ("*", "-") and kind_at(line, k + 1) == "|"
        if (is_sign or is_after_factor) and not (is_unknown or is_listed or is_numbers(line[:k])):
            yield k + 1


def _has_typo(line: Tokens) -> bool:
    """Whether it is a row but for one word."""
    if len(line) < 3 or has(line, RELATIONS) or count(line, "word") != 1 or line[0].kind == "word":
        return False
    numbers = re.findall(r"(?<!\S)-?\d+(?!\S)", spelt(line))
    return len(numbers) >= max(2, len(spelt(line).split()) - 1 - has(line, "|"))
