"""The sides of a relation in written work: numbers, matrices, tuples, sets, and functions of them."""

import re
from collections.abc import Collection, Iterator
from fractions import Fraction
from itertools import pairwise

from gauss_tutor.reading.layout import cells
from gauss_tutor.reading.layout.headers import read_headed
from gauss_tutor.reading.layout.table import any_size
from gauss_tutor.reading.syntax.numerals import decimal_places
from gauss_tutor.reading.syntax.parser import Parser
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    RawGrid,
    Token,
    Tokens,
    count,
    has,
    is_decimal_comma,
    kind_at,
    leaves,
    parts,
    span_of,
    spelt,
    split,
    trimmed,
    without,
)
from gauss_tutor.reading.syntax.trees import Call, Entry, Name, Table, Tree, difference, tables_in

_MARKS = {"T": "transpose", "t": "transpose", "tr": "transpose", "*": "star", "⊥": "complement", "⊃": "complement"}


def parse_term(tokens: Tokens, declared: Collection[str]) -> Entry:
    span = span_of(tokens)
    if count(list(leaves(tokens)), "±") == 1:
        trees = tuple(_TermParser(_signed(tokens, sign), span, declared).whole() for sign in "+-")
        return Entry(Call("either", trees, span), span, decimal_places(tokens))
    return Entry(_TermParser(tokens, span, declared).whole(), span, decimal_places(tokens))


def _signed(tokens: Tokens, sign: str) -> list[Token]:
    return [
        token.made(sign) if token.kind == "±" else token._replace(inner=_signed(token.inner, sign)) for token in tokens
    ]


def table_of(grid: RawGrid, declared: Collection[str], width: int | None = None) -> tuple[Table, tuple[str, ...]]:
    """The table, and the names that stand over its columns. A `width` that is due settles doubts about the cells."""
    if grid.is_typeset:
        grid = _without_unknowns(_padded(grid, width) if width else grid)
    is_system = not grid.is_enclosed and any(has(row, "|") for row in grid.rows)
    fits = (
        any_size
        if grid.is_typeset or (len(grid.rows) > 1 and not any(map(cells.holds_several, filter(None, grid.rows))))
        else (lambda _, found: found == width if width else found > 1)
    )
    table, header, _ = read_headed(grid, [], declared, (), fits, is_system)
    return table, header


def _padded(grid: RawGrid, width: int) -> RawGrid:
    """TeX prints a row that ends early with blanks."""
    counts = [count(row, "&") + 1 for row in grid.rows]
    if max(counts) != width:
        return grid
    return grid._replace(rows=[[*row, *[row[-1].made("&")] * (width - n)] for row, n in zip(grid.rows, counts) if row])


def _without_unknowns(grid: RawGrid) -> RawGrid:
    """The grid less the row that names the unknowns, over or under the columns of a system."""
    rows = [row for row in grid.rows if row]
    named = [row for row in rows if has(list(leaves(row)), LETTERS)]
    if not grid.bar or len(rows) < 3 or len(named) != 1 or not (named[0] is rows[0] or named[0] is rows[-1]):
        return grid
    cells = [spelt(cell) for cell in split(named[0], "&")][: grid.bar]
    are_names = all(re.fullmatch(r"[a-z]\d?", cell) for cell in cells) and len(set(cells)) == len(cells) > 1
    return grid._replace(rows=[row for row in rows if row is not named[0]], rule=None) if are_names else grid


class _TermParser(Parser):
    starts_factor = Parser.starts_factor | {"grid", "function"}

    def lettered(self, token: Token) -> Iterator[Token]:
        name = {"Id": "I", "⊥": "⊥"}.get(token.text)
        yield from [token.made("name", name)] if name else super().lettered(token)

    def sum(self) -> Tree:
        first, tree = self.next, super().sum()
        while self.next.kind in ("∩", "⊕"):
            function = "intersect" if self.take().kind == "∩" else "sum"
            tree = Call(function, (tree, super().sum()), self.since(first))
        return tree

    def power(self) -> Tree:
        first, base = self.next, self.atom()
        while self.next.kind in ("^", "'") or self._sees_star():
            is_raised = self.next.kind == "^"
            mark = spelt(list(leaves([self.tokens[self.position + is_raised]])))
            if mark not in (*_MARKS, "'"):
                base = self.with_exponent(base, first)
                continue
            self.position += 1 + is_raised
            if mark == "'" and isinstance(base, Name):
                base = base._replace(name=f"{base.name}'")
            else:
                base = Call(_MARKS.get(mark, "transpose"), (base,), self.since(first))
        return base

    def _sees_star(self) -> bool:
        """The A* of an adjugate has nothing after it."""
        return (
            self.next.kind == "*"
            and self.tokens[self.position + 1].kind == "end"
            and self.tokens[self.position - 1].kind == "name"
        )

    def atom(self) -> Tree:
        token = self.next
        if token.kind == "function":
            return self._call(self.take())
        if token.kind == "grid" and token.grid:
            return self._matrix(self.take(), token.grid)
        if token.kind == "|":
            return self._between_bars(self.take())
        if token.kind == "group" and token.text and (listed := self._listed(token)) is not None:
            self.take()
            return listed
        return super().atom()

    def _matrix(self, token: Token, grid: RawGrid) -> Tree:
        table = table_of(grid, self.declared)[0]
        is_determinant = grid.is_determinant and table.size[0] == table.size[1] and not table.bar
        return Call("det", (table,), token.span) if is_determinant else table

    def _between_bars(self, bar: Token) -> Tree:
        end = next((k for k in range(self.position, len(self.tokens)) if self.tokens[k].kind == "|"), self.position)
        inner, self.position = self.tokens[self.position : end], end + 1
        if not inner:
            raise bar.span.refusal("stray-character", character="|", entry=self.span.quoted)
        return Call("bars", (self.inner(inner, bar),), self.since(bar))

    def _call(self, function: Token) -> Tree:
        """det A, det(A), det AB, or det alone, of the matrix in hand."""
        arguments: tuple[Tree, ...] = ()
        if (
            self.next.kind == "group"
            and function.text == "span"
            and has(self.next.inner, ",;")
            and not has(self.next.inner[:1], ("number", "-"))
        ):
            group = self.take()
            arguments = tuple(self.inner(part, group) for part in parts(group.inner, ",;"))
        elif self.next.kind in self.starts_factor:
            start = self.position
            self.descend(function)
            is_bracketed = self.next.kind == "group"
            arguments = (self.atom() if is_bracketed else self.power(),)
            if (
                function.text == "dimension"
                and self.next.kind == "/"
                and kind_at(self.tokens, self.position + 1) == "name"
            ):
                self.position += 2
                arguments = (self.inner(self.tokens[start : self.position], function),)
            while not is_bracketed and self.next.kind == "name" and self.next.text[0].isupper() and not self.next.gap:
                self.power()
                arguments = (self.inner(self.tokens[start : self.position], function),)
            self.depth -= 1
        return Call(function.text, arguments, self.since(function))

    def _listed(self, group: Token) -> Tree | None:
        """A tuple, a set, a span or (A|b). None if the brackets only hold one thing together."""
        inner = trimmed(without(group.inner, ("newline",)), ",;")
        if group.text in ("{}", "⟨⟩"):
            return self._set(inner, group)
        is_named = bool(inner) and (
            inner[0].kind == "grid" or (inner[0].kind in LETTERS and inner[0].text[0].isupper())
        )
        if is_named and len(halves := split(inner, "|")) == 2:
            return Call("beside", tuple(self.inner(half, group) for half in halves), group.span)
        found = _coordinates(inner)
        if len(found) < 2:
            return None
        entries = [Entry(self.inner(cell, group), span_of(cell), decimal_places(cell)) for cell in found]
        if all(tables_in(entry.tree) for entry in entries):
            return Call("set", tuple(entry.tree for entry in entries), group.span)
        return Table([[entry] for entry in entries], is_tuple=True)

    def _set(self, inner: Tokens, group: Token) -> Tree | None:
        """A set or a span. The range of {(s, −s) : s ∈ ℝ} is left out."""
        if not inner:
            return Call("empty", (), group.span)
        body, *condition = split(inner, ":|")
        if len(condition) == 1 and has(condition[0], "=") and not has(inner, ("stack", *"<>≤≥≠")):
            return self._solutions(body, condition[0], group)
        if condition and (has(condition[0], ("stack", *"=<>≤≥≠")) or has(body, "=∈")):
            raise group.span.refusal("not-judged")
        members = parts(body, ",;")
        ranged = next((k for k, member in enumerate(members) if has(member, "∈")), len(members))
        if ranged < len(members):  # the s of `s, t ∈ ℝ` is no member either
            members = [member for member in members[:ranged] if len(member) > 1 or member[0].kind not in LETTERS]
        trees = tuple(self.inner(member, group) for member in members)
        if len(trees) == 1 and group.text == "{}" and not tables_in(trees[0]):
            return None
        if trees and all(isinstance(tree, Fraction) for tree in trees) and group.text == "⟨⟩":
            return Table([[Entry(tree, span_of(member))] for tree, member in zip(trees, members)], is_tuple=True)
        return Call("span" if group.text == "⟨⟩" else "set", trees, group.span)

    def _solutions(self, body: Tokens, condition: Tokens, group: Token) -> Tree:
        """{(x, y, z) : x = y, z = 0}, or {x ∈ ℝ³ : x1 = x2}. The first argument tells the coordinates."""
        members = split(body, "∈")
        shape = self.inner(members[0], group)
        if isinstance(shape, Name) and len(members) == 2:
            shape = self.inner(members[1], group)
        equations: list[Tree] = []
        for part in parts(condition, (",", ";", "word")):
            sides = [Entry(self.inner(side, group), group.span) for side in split(part, "=")]
            if len(sides) < 2:
                raise group.span.refusal("not-judged")
            equations += (difference(*pair).tree for pair in pairwise(sides))
        return Call("solutions", (shape, *equations), group.span)


def _coordinates(tokens: Tokens) -> list[Tokens]:
    """Semicolons separate where there are any, since a comma may then be decimal."""
    if has(tokens, ";|"):
        return parts(tokens, ";|")
    commas = [k for k, token in enumerate(tokens) if token.kind == ","]
    if len(commas) == 1 and is_decimal_comma(tokens, commas[0]) and re.fullmatch(r"-?0,\d*[1-9]\d+", spelt(tokens)):
        return [tokens]
    if commas:
        return parts(tokens, ",")
    is_spaced = any(
        token.gap and token.kind == "number" and kind_at(tokens, k - 1) in (*LETTERS, "number")
        for k, token in enumerate(tokens)
    )
    is_signed = (
        not has(tokens, ("name",))
        and re.fullmatch(r"-?[\d./]+(?: +-[\d./]+)+", spelt(tokens))
        and "$" not in tokens[0].page.text
        and "\\" not in tokens[0].page.text
    )
    return cells.at_spaces(tokens) if is_spaced or is_signed else [tokens]
