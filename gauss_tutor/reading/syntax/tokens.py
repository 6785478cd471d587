"""The one kind of thing that all formats are read into, and the ways to cut a row of them."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from gauss_tutor.reading.syntax.pages import Page, Span

Tokens: TypeAlias = Sequence["Token"]
ARROWS = frozenset("~→←↔⇒⇔")
INEQUALITIES = frozenset("<>≤≥≠")
RELATIONS = frozenset("=≈≡∈∉⊂") | ARROWS | INEQUALITIES
OPERATORS = frozenset("+-*/^∩⊕")
LETTERS = ("letters", "name")
WIDE = "   "  # the gap that stands for a \quad or for the & of an alignment


class Token(NamedTuple):
    """The kind of a sign is the sign itself. The other kinds are:

    number      its digits are the `text`
    letters     in running text: a word, a name or a product of names. `sub` is its index, as in x1
    name        letters that are known to be mathematics
    word        letters that are known to be prose
    group       `inner` stands between the brackets in `text`, or between none that show, as in a fraction
    grid        a matrix
    stack       lines under one another that are no matrix, such as the equations of a system
    newline     the end of a line. Its `text` has two line ends before a new paragraph
    edge        the start or the end of a formula
    heading     its `text` is what kind of heading it is, `sub` is its depth, and `inner` its title
    command     of TeX, and `unknown` once it has turned out to have no meaning here

    The `inner` of a relation is what is written over and under it.
    """

    kind: str
    text: str
    start: int
    end: int
    page: Page
    gap: str = ""  # the white space before it
    sub: str = ""
    inner: Tokens = ()
    grid: "RawGrid | None" = None

    @property
    def span(self) -> Span:
        return Span(self.page, self.start, self.end)

    def made(self, kind: str, text: str | None = None, inner: Tokens = ()) -> "Token":
        """Another token in the same place."""
        return Token(kind, kind if text is None else text, self.start, self.end, self.page, self.gap, "", inner)

    def through(self, last: "Token") -> "Token":
        span = self.span.with_(last.span)
        return self._replace(start=span.start, end=span.end)


class RawGrid(NamedTuple):
    """The rows of a matrix, not yet cut into cells."""

    rows: Sequence[Tokens]
    is_enclosed: bool = True  # by brackets or markup, so that it is certain where each row ends
    is_typeset: bool = False  # so that & alone separates cells, and a blank one is 0
    bar: int | None = None
    rule: int | None = None
    sequels: tuple[tuple["RawGrid", bool], ...] = ()  # further columns, and whether a bar stands before them
    leads: Sequence[Tokens] = ()  # what is written to the left of its rows
    margins: Sequence[tuple[int, Tokens]] = ()  # and to the right, each with its row
    is_determinant: bool = False
    is_transposed: bool = False

    def continued(self, sequel: "RawGrid", barred: bool) -> "RawGrid":
        return self._replace(sequels=(*self.sequels, (sequel, barred)))


def holding(grid: RawGrid, first: Token, last: Token, kind: str = "grid") -> Token:
    return first.made(kind, "").through(last)._replace(grid=grid)


def grouped(tokens: Tokens, place: Token, brackets: str = "") -> Token:
    group = place.made("group", brackets, tokens)
    return group.through(tokens[-1]) if tokens else group


def span_of(tokens: Tokens) -> Span:
    return tokens[0].span if len(tokens) == 1 else tokens[0].span.with_(tokens[-1].span)


def split(tokens: Tokens, kinds: Collection[str]) -> list[Tokens]:
    """The parts between tokens of these kinds, also the empty ones."""
    cuts = [k for k, token in enumerate(tokens) if token.kind in kinds]
    return [tokens[a + 1 : b] for a, b in zip([-1, *cuts], [*cuts, len(tokens)])]


def parts(tokens: Tokens, kinds: Collection[str]) -> list[Tokens]:
    return [part for part in split(tokens, kinds) if part]


def cut_before(tokens: Tokens, starts: Callable[[int], object]) -> list[Tokens]:
    cuts = [k for k in range(1, len(tokens)) if starts(k)]
    return [tokens[a:b] for a, b in zip([0, *cuts], [*cuts, len(tokens)])] if tokens else []


def trimmed(tokens: Tokens, kinds: Collection[str]) -> Tokens:
    start, end = 0, len(tokens)
    while start < end and tokens[start].kind in kinds:
        start += 1
    while start < end and tokens[end - 1].kind in kinds:
        end -= 1
    return tokens[start:end]


def without(tokens: Tokens, kinds: Collection[str]) -> list[Token]:
    """The other tokens, with a gap where one was taken out."""
    kept: list[Token] = []
    gap = ""
    for token in tokens:
        if token.kind in kinds:
            gap = gap or token.gap or " "
        else:
            kept.append(token._replace(gap=gap) if gap and not token.gap else token)
            gap = ""
    return kept


def has(tokens: Tokens, kinds: Collection[str]) -> bool:
    return any(token.kind in kinds for token in tokens)


def count(tokens: Tokens, kind: str) -> int:
    return sum(token.kind == kind for token in tokens)


def kind_at(tokens: Tokens, k: int) -> str:
    """The kind of the k-th token, which is empty before the first token and after the last."""
    return tokens[k].kind if 0 <= k < len(tokens) else ""


def inside(tokens: Tokens) -> "Tokens | None":
    """What stands between the brackets, if one pair holds everything."""
    return tokens[0].inner if len(tokens) == 1 and tokens[0].kind == "group" and tokens[0].text else None


def leaves(tokens: Tokens) -> Iterator[Token]:
    """The tokens with every bracket opened."""
    for token in tokens:
        if token.kind == "group":
            yield from leaves(token.inner)
        else:
            yield token


def is_decimal_comma(tokens: Tokens, k: int) -> bool:
    """Whether the token could be one: it stands tight between two numbers."""
    is_between = tokens[k].kind == "," and kind_at(tokens, k - 1) == kind_at(tokens, k + 1) == "number"
    return is_between and not tokens[k].gap and not tokens[k + 1].gap and tokens[k + 1].text.isascii()  # not 7,8½


def spelt(tokens: Tokens) -> str:
    """The tokens in plain characters, whatever markup they came from."""
    return "".join(token.gap * bool(k) + _spelt(token) for k, token in enumerate(tokens))


def _spelt(token: Token) -> str:
    if token.kind == "group":
        return token.text[:1] + spelt(token.inner) + token.text[1:]
    return "■" if token.grid else token.text + token.sub


def opening(tokens: Tokens, pattern: str, most: int = 14) -> "tuple[re.Match[str], Tokens] | None":
    """The longest start of the tokens that is spelt as the pattern says, and the rest."""
    if not tokens or not re.match(pattern, spelt(tokens[:most])):
        return None
    for k in range(min(most, len(tokens)), 0, -1):
        if found := re.fullmatch(pattern, spelt(tokens[:k])):
            return found, tokens[k:]
    return None


def closing(tokens: Tokens, pattern: str, most: int = 14) -> "tuple[re.Match[str], Tokens] | None":
    """The longest end of the tokens that is spelt so, with the gap before it, and the rest."""
    for k in range(max(0, len(tokens) - most), len(tokens)):
        if found := re.fullmatch(pattern, tokens[k].gap + spelt(tokens[k:])):
            return found, tokens[:k]
    return None
