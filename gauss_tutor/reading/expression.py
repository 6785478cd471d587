"""Arithmetic expressions as trees. Rational parts are worked out as they are read, within the limits."""

import math
import re
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from gauss_tutor import limits
from gauss_tutor.reading.text import CLOSING, OPENING, Span
from gauss_tutor.reading.tokens import Token, tokens

Tree: TypeAlias = "Fraction | Name | SquareRoot | Sum | Product | Power"


class Name(NamedTuple):
    name: str
    span: Span


class SquareRoot(NamedTuple):
    radicand: Fraction
    span: Span


class Sum(NamedTuple):
    terms: tuple[Tree, ...]


class Product(NamedTuple):
    factors: tuple[Tree, ...]
    span: Span


class Power(NamedTuple):
    """A division is a power with exponent −1."""

    base: Tree
    exponent: int
    span: Span


class Entry(NamedTuple):
    tree: Tree
    span: Span


# A whole number, a fraction or a decimal: nearly every entry, and ten times quicker to read without the parser.
_SIMPLE = re.compile(r"(-?(?:0|[1-9][0-9]{0,99}))(?:/([1-9][0-9]{0,99})|[.,]([0-9]{1,99}))?")
# A sum of terms such as -3x1, of which a large system has tens of thousands. 2e3 is none: it is a number.
_TERM = r"(?:([1-9][0-9]{0,99}(?:\.[0-9]{1,99})?|0\.[0-9]{1,99}|0)\*?)?([a-df-zA-DF-Z])(?:_?([0-9]{1,9}))?"
_LONG = 100  # characters, below which compiling its pattern takes longer than it saves
_MOST_TERMS = limits.EQUATION_TOKENS // 5
_STARTS_FACTOR = ("name", "(", "√", "frac")


def parse(span: Span, declared: Collection[str] = ()) -> Tree:
    """`declared` holds the names that may be longer than one letter."""
    if simple := _SIMPLE.fullmatch(span.text):
        whole, denominator, decimals = simple.groups("")
        return Fraction(int(whole + decimals), int(denominator or 10 ** len(decimals)))
    if len(span.text) > _LONG and (terms := _plain_terms(span)):
        return terms[0] if len(terms) == 1 else Sum(tuple(terms))
    parser = _Parser(span, declared)
    tree = parser.sum()
    if parser.next.kind != "end":
        raise parser.unexpected()
    return tree


def _plain_terms(span: Span) -> list[Tree] | None:
    """The terms that the parser would find, if all are plain multiples of a name."""
    pattern = re.compile(rf"((?:[-+] {{0,99}}|^){_TERM}) {{0,99}}")
    terms: list[Tree] = []
    position = 0
    while position < len(span.text):
        found = pattern.match(span.text, position)
        if not found or len(terms) >= _MOST_TERMS:
            return None
        term, number, letter, index = found.groups("")
        name = Name(letter + index, span.part(found.start(3), found.end(1)))
        factor = _coefficient("-" * term.startswith("-") + (number or "1"))
        terms.append(name if factor == 1 else Product((factor, name), span.part(*found.span(1))))
        position = found.end()
    return terms


_coefficient = lru_cache(maxsize=1024)(Fraction)


def walk(tree: Tree) -> Iterator[Tree]:
    """Each node before its parts."""
    waiting = [tree]
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, Power):
            waiting.append(node.base)
        elif isinstance(node, (Sum, Product)):
            waiting += reversed(node[0])


def names_in(tree: Tree) -> list[Name]:
    return [] if isinstance(tree, Fraction) else [node for node in walk(tree) if isinstance(node, Name)]


def letters_in(entries: Iterable[Entry]) -> list[str]:
    """Each name once, in the order in which they are written."""
    return list(dict.fromkeys(node.name for entry in entries for node in names_in(entry.tree)))


def negated(tree: Tree, span: Span) -> Tree:
    return -tree if isinstance(tree, Fraction) else Product((Fraction(-1), tree), span)


def digits_in(tree: Tree) -> float:
    """About how many digits the value has. For a tree with letters or roots it is an upper bound."""
    match tree:
        case Fraction():
            return math.log10(max(abs(tree.numerator), tree.denominator))
        case Sum(terms):
            return sum(map(digits_in, terms)) + math.log10(len(terms))
        case Product(factors):
            return sum(map(digits_in, factors))
        case Power(base, exponent):
            return digits_in(base) * abs(exponent)
        case SquareRoot(radicand):
            return digits_in(radicand)
    return 0


class _Parser:
    def __init__(self, span: Span, declared: Collection[str]) -> None:
        self.span = span
        self.rest = tokens(span, declared)
        self.depth = self.count = 0
        self.last = self.next = Token("end", span.part(len(span.text)))
        self.take()

    def take(self) -> Token:
        self.count += 1
        if self.count > limits.EQUATION_TOKENS:
            raise self.next.span.refusal("equation-too-long", most=limits.EQUATION_TOKENS)
        self.last, self.next = self.next, next(self.rest, None) or Token("end", self.span.part(len(self.span.text)))
        return self.last

    def since(self, first: Token) -> Span:
        return self.span.part(first.span.start - self.span.start, self.last.span.end - self.span.start)

    def unexpected(self) -> Exception:
        if self.next.kind == "end":
            return self.span.refusal("unfinished", entry=self.span.quoted)
        if self.next.kind == ")":
            return self.next.span.refusal("unmatched-bracket")
        code = "missing-operator" if self.next.kind == "number" else "misplaced-sign"
        return self.next.span.refusal(code, entry=self.span.quoted)

    def bounded(self, tree: Tree, span: Span) -> Tree:
        if digits_in(tree) >= limits.ENTRY_DIGITS:
            raise span.refusal("too-many-digits", most=limits.ENTRY_DIGITS)
        return tree

    def sum(self) -> Tree:
        first, constant = self.next, Fraction(0)
        terms: list[Tree] = []
        while True:
            term = self.product()
            if isinstance(term, Fraction):
                constant += term
                self.bounded(constant, first.span)
            else:
                terms.append(term)
            if self.next.kind not in ("+", "-"):
                break
        terms += [constant] if constant or not terms else []
        return terms[0] if len(terms) == 1 else Sum(tuple(terms))

    def product(self) -> Tree:
        first, constant = self.next, Fraction(1)
        factors: list[Tree] = []
        factor = self.signed()
        while True:
            if isinstance(factor, Fraction):
                constant *= factor
                self.bounded(constant, first.span)
            else:
                factors.append(factor)
            if self.next.kind in ("*", "/"):
                sign = self.take()
                factor = self.signed() if sign.kind == "*" else self.raised(self.signed(), Fraction(-1), sign)
            elif self.next.kind in _STARTS_FACTOR:
                before = self.last
                factor = self.power()
                if before.kind == "number" and self.since(before).text[len(before.span.text) :].count("frac"):
                    self.refuse_mixed_number(before, factor)
            else:
                break
        factors[:0] = [constant] if constant != 1 or not factors else []
        span = self.since(first)
        return self.bounded(factors[0] if len(factors) == 1 else Product(tuple(factors), span), span)

    def refuse_mixed_number(self, whole: Token, fraction: Tree) -> None:
        r"""1\frac{1}{2} is one and a half to some, and a half to others."""
        span = self.since(whole)
        if isinstance(fraction, Fraction) and re.match(r"\d+\s*\\.?frac", span.text):
            raise span.refusal("mixed-or-product", entry=span.quoted)

    def signed(self) -> Tree:
        first, negative = self.next, False
        while self.next.kind in ("+", "-"):
            negative ^= self.take().kind == "-"
        tree = self.power()
        return negated(tree, self.since(first)) if negative else tree

    def power(self) -> Tree:
        first, base = self.next, self.atom()
        if self.next.kind != "^":
            return base
        self.descend(self.take())
        exponent = self.signed()
        self.depth -= 1
        return self.raised(base, exponent, first)

    def raised(self, base: Tree, exponent: Tree, first: Token) -> Tree:
        span = self.since(first)
        if not isinstance(exponent, Fraction) or exponent.denominator > 2:
            raise span.refusal("exponent", entry=span.quoted)
        if exponent.denominator == 2:
            base = self.root(base, span)
        n = exponent.numerator
        if abs(n) > 10**9 or digits_in(base) * abs(n) >= limits.ENTRY_DIGITS:
            raise span.refusal("too-many-digits", most=limits.ENTRY_DIGITS)
        if not isinstance(base, Fraction):
            return Power(base, n, span)
        if not base and n < 0:
            raise span.refusal("zero-denominator")
        return base**n

    def root(self, radicand: Tree, span: Span) -> Tree:
        if not isinstance(radicand, Fraction):
            raise span.refusal("radicand", entry=span.quoted)
        whole = Fraction(math.isqrt(abs(radicand.numerator)), math.isqrt(radicand.denominator))
        return whole if whole * whole == radicand else SquareRoot(radicand, span)

    def descend(self, token: Token) -> None:
        self.depth += 1
        if self.depth > limits.BRACKET_DEPTH:
            raise token.span.refusal("too-deep", most=limits.BRACKET_DEPTH)

    def atom(self) -> Tree:
        if self.next.kind not in ("number", *_STARTS_FACTOR):
            raise self.unexpected()
        token = self.take()
        if token.kind == "number":
            return token.value
        if token.kind == "name":
            return Name(token.name, token.span)
        self.descend(token)
        tree = self.bracketed(token) if token.kind == "(" else self.function(token)
        self.depth -= 1
        return tree

    def bracketed(self, opening: Token) -> Tree:
        tree = self.sum()
        if self.next.kind not in (")", "end"):
            raise self.unexpected()
        if self.take().span.text != CLOSING[OPENING.index(opening.span.text)]:
            raise opening.span.refusal("unmatched-bracket")
        return tree

    def function(self, token: Token) -> Tree:
        if token.kind == "frac":
            top, bottom = self.atom(), self.raised(self.atom(), Fraction(-1), token)
            if isinstance(top, Fraction) and isinstance(bottom, Fraction):
                return top * bottom
            return Product((top, bottom), self.since(token))
        if token.span.text == "\\sqrt" and self.next.span.text == "[":  # \sqrt[n]{2}
            raise token.span.refusal("function", word="\\sqrt[...]")
        return self.root(self.atom(), self.since(token))
