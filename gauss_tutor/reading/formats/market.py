"""The MatrixMarket exchange format: a banner, the size, and then the entries by columns or with their places."""

import re
from collections.abc import Iterator
from fractions import Fraction

from gauss_tutor import limits
from gauss_tutor.reading.layout.entries import EntryReader
from gauss_tutor.reading.syntax.lexer import lex
from gauss_tutor.reading.syntax.pages import Page, Span, masked
from gauss_tutor.reading.syntax.tokens import Tokens, cut_before, parts, span_of, spelt
from gauss_tutor.reading.syntax.trees import Entry, Product, SquareRoot, Sum, Table, negated

_BANNER = r"""(?ix) \s* %%?MatrixMarket \ +matrix \ +(coordinate|array) \ +(real|double|integer|complex|pattern)
    \ +(general|symmetric|skew-symmetric|hermitian) \s"""
_NUMBERS_IN_ENTRY = {"pattern": 0, "complex": 2}


def read_market(page: Page) -> Table:
    banner = re.match(_BANNER, page.text)
    lines = [_fields(line) for line in parts(lex(page, masked(page.text, r"(?m)^\s*%.*")), ("newline",))]
    if not banner or not lines:
        raise Span(page, 0, 1).refusal("market")
    layout, kind, symmetry = (word.lower() for word in banner.groups())
    (head, *body), is_sparse = lines, layout == "coordinate"
    height, width, *count = _counts(head, 2 + is_sparse)
    _refuse_size(height, width, symmetry, _whole(head))
    places = [_place(line, height, width) for line in body] if is_sparse else list(_in_order(height, width, symmetry))
    if len(body) != (count[0] if is_sparse else len(places)) or len(set(places)) < len(places):
        raise _whole(head).refusal("market")
    rows = [[Entry(Fraction(0), _whole(head))] * width for _ in range(height)]
    reader = EntryReader((), is_sheet=False, is_typeset=False)
    for (i, j), line in zip(places, body):
        numbers = [reader.read(field) for field in line[2 * is_sparse :]]
        if len(numbers) != _NUMBERS_IN_ENTRY.get(kind, 1) or not all(isinstance(x.tree, Fraction) for x in numbers):
            raise _whole(line).refusal("market")
        if symmetry != "general":
            rows[j][i] = _entry(_mirrored(numbers, symmetry), _whole(line))
        rows[i][j] = _entry(numbers, _whole(line))
    return Table(rows)


def _fields(line: Tokens) -> list[Tokens]:
    return cut_before(line, lambda k: line[k].gap)


def _whole(line: list[Tokens]) -> Span:
    return span_of(line[0]).with_(span_of(line[-1]))


def _counts(fields: list[Tokens], expected: int) -> list[int]:
    texts = [spelt(field).strip() for field in fields]
    if len(texts) != expected or not all(re.fullmatch("[0-9]{1,9}", text) for text in texts):
        raise _whole(fields).refusal("market")
    return list(map(int, texts))


def _refuse_size(height: int, width: int, symmetry: str, span: Span) -> None:
    if height > limits.ROWS:
        raise span.refusal("too-many-rows", most=limits.ROWS)
    if width > limits.COLUMNS:
        raise span.refusal("too-many-columns", most=limits.COLUMNS)
    if not height or not width or (symmetry != "general" and height != width):
        raise span.refusal("market")


def _place(line: list[Tokens], height: int, width: int) -> tuple[int, int]:
    i, j = _counts(line[:2], 2)
    if not (1 <= i <= height and 1 <= j <= width):
        raise _whole(line).refusal("market")
    return i - 1, j - 1


def _in_order(height: int, width: int, symmetry: str) -> Iterator[tuple[int, int]]:
    """Column by column. Of a symmetric matrix only the lower half is stored."""
    for j in range(width):
        first = 0 if symmetry == "general" else j + (symmetry == "skew-symmetric")
        yield from ((i, j) for i in range(first, height))


def _mirrored(numbers: list[Entry], symmetry: str) -> list[Entry]:
    kept = {"symmetric": 2, "hermitian": 1, "skew-symmetric": 0}[symmetry]
    return numbers[:kept] + [x._replace(tree=negated(x.tree, x.span)) for x in numbers[kept:]]


def _entry(numbers: list[Entry], span: Span) -> Entry:
    if len(numbers) < 2:
        return numbers[0] if numbers else Entry(Fraction(1), span)
    return Entry(Sum((numbers[0].tree, Product((numbers[1].tree, SquareRoot(Fraction(-1), span)), span))), span)
