"""Tell labels from rows, also where they share a line."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from gauss_tutor.reading.names import has_word
from gauss_tutor.reading.text import Span
from gauss_tutor.reading.work.statements import LONGEST_LABEL, Statement, names_a_line, read_statements

_MOST_CUTS = 14  # words in a margin
_BRACKETED = r"^[(\[]\d[)\]] ?[/:]|\* ?[(\[]\d[)\]]$|[(\[]\d[)\]].*[(\[]\d[)\]]"  # as in (2)/3, or (2) - (1)


class Label(NamedTuple):
    span: Span
    statements: list[Statement] | None  # None where it cannot be read

    @property
    def text(self) -> str:
        return " ".join(self.span.text.strip(" \t~|").split())[:200]

    @property
    def is_idle(self) -> bool:
        return self.statements is not None and all(statement.is_idle for statement in self.statements)


def may_be_label(text: str) -> bool:
    """A quick test that spares the rows of plain numbers."""
    return bool(re.search(r"[^\d\s|/.,;+-]|\s/", text))


def as_label(span: Span, taken: Collection[str], row: int | None = None) -> Label | None:
    """The span as a label, if it reads as one and not as a row with a number or a name before it."""
    if re.match(r"\s*-?[\d./]+\s+-?[\d.]", span.text):  # two entries, and perhaps a margin after them
        return None
    statements = read_statements(span.text, taken, row) if may_be_label(span.text) or row is not None else None
    if statements is None:
        return None
    if any(0 in statement.degrees for statement in statements):
        looks_like_row = re.search(r"(?<![-+*/=>:])\s[-+][\d.]", span.text)
        if looks_like_row or not names_a_line(span.text, taken):
            return None
    return Label(span, statements)


def split_margin(line: Span, taken: Collection[str], row: int, is_first: bool) -> tuple[Span, Label | None]:
    """A row and the label to its left or right. In the problem itself only a clear label counts."""
    line = line.strip()
    if not may_be_label(line.text) or len(line.text) > 20 * LONGEST_LABEL:
        return line, None
    left = None
    if found := _left_margin(line, taken, row):
        line, left = found
    if several := re.search(r"\|\s*[*:][^|]*\|\s*[*:]", line.text):  # factors for rows that arrows would point at
        return line.part(0, several.start()).strip(), Label(line.part(several.start()), None)
    cuts = list(_right_margins(line, taken, row))
    if cuts:
        _, content, label = max(cuts, key=lambda cut: cut[0])
        return content, label
    if not is_first and not left and (start := _unreadable_margin(line, taken)):
        return line.part(0, start).strip(" \t|"), Label(line.part(start), None)
    return line, left


def _left_margin(line: Span, taken: Collection[str], row: int) -> tuple[Span, Label] | None:
    for gap in re.finditer(r"(?<=[^-+*/=\s])[:.]?\s+(?=[-+]?(?:[\d(\[]|\w\b|\w\d))|:(?=\S+\s)", line.text[:40]):
        head, rest = line.part(0, gap.start()), line.part(gap.end())
        is_named = names_a_line(head.text, taken) or bool(
            ":" in gap[0] and re.fullmatch(r".*\(\d\).*\(\d\)", head.text)
        )
        is_whole = is_named and not names_a_line(rest.text.split()[0], taken)
        label = as_label(head, taken, row) if is_whole else None
        if label and not any(0 in statement.degrees for statement in label.statements or ()):
            return rest, label
    return None


def _right_margins(line: Span, taken: Collection[str], row: int) -> Iterator[tuple[tuple[bool, int], Span, Label]]:
    """Each way to cut a label off the end. A wide gap is the best place, and else the last one."""
    for gap in list(re.finditer(r"\s*\|+\s*|\s+", line.text))[-_MOST_CUTS:]:
        content, rest = line.part(0, gap.start()), line.part(gap.end())
        if has_word(content.text, taken) or names_a_line(content.text, taken):
            return
        is_bar = gap[0].strip() == "|" and "|" not in content.text and rest.text[:1] not in "*/:"
        is_wide = gap[0] != " " and not is_bar
        if not re.search(r"[\w)\]}|]$", content.text) or not _may_be_margin(rest.text, taken, is_wide):
            continue
        label = as_label(rest, taken, row)
        if label and (is_wide or not label.is_idle):
            closes_row = content.text.startswith("|") and "|" in gap[0]
            yield (
                (is_wide and "|" not in gap[0], gap.start()),
                line.part(0, gap.end()) if closes_row else content,
                label,
            )


def _may_be_margin(text: str, taken: Collection[str], is_set_off: bool) -> bool:
    """`/ 2` and `(2) - (1)` could be part of a row, so they count only after a wide gap."""
    if re.match(r":|[*/]\S", text) or names_a_line(text, taken):
        return True
    return is_set_off and (text.startswith(("*", "/")) or bool(re.search(_BRACKETED, text)))


def _unreadable_margin(line: Span, taken: Collection[str]) -> int | None:
    """Where a remark starts that follows the entries."""
    for found in re.finditer(r"(?<=[\d)|])\s+(?=\S*[^\W\d_]|[<←])", line.text):
        first = line.text[found.end() :].split()[0]
        if first[0] in "<←" or has_word(first, taken) or names_a_line(first, taken):
            return found.end()
    return None
