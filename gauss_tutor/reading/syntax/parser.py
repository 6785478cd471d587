"""Tokens to the tree of an arithmetic expression."""

import math
import re
from collections.abc import Collection, Iterator
from fractions import Fraction

from gauss_tutor import limits
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.syntax import names
from gauss_tutor.reading.syntax.brackets import PARTNERS
from gauss_tutor.reading.syntax.numerals import decimal_places, number_at, value_of
from gauss_tutor.reading.syntax.pages import UNREADABLE, Span
from gauss_tutor.reading.syntax.tokens import INEQUALITIES, OPERATORS, Token, Tokens, has, leaves, span_of, spelt, split
from gauss_tutor.reading.syntax.trees import Entry, Name, Power, Product, SquareRoot, Sum, Tree, digits_in, negated

_ANGULAR = rf"\\({names.TRIGONOMETRIC})(?:applied)?$"
_ONE = Fraction(1)
_LETTERS = frozenset(("letters", "name", "word"))


def parse(tokens: Tokens, declared: Collection[str] = ()) -> Entry:
    """`declared` holds the names that may be longer than one letter."""
    span = span_of(tokens)
    return Entry(Parser(tokens, span, declared).whole(), span, decimal_places(tokens))


class Parser:
    starts_factor = frozenset(("name", "group", "√", "angular"))

    def __init__(self, tokens: Tokens, span: Span, declared: Collection[str], depth: int = 0) -> None:
        if len(tokens) > limits.EQUATION_TOKENS:
            raise tokens[limits.EQUATION_TOKENS].span.refusal("equation-too-long", most=limits.EQUATION_TOKENS)
        self.span, self.declared, self.depth = span, declared, depth
        self.tokens = [*self._spelt_out(tokens), Token("end", "", span.end, span.end, span.page)]
        self.position = 0

    def _spelt_out(self, tokens: Tokens) -> Iterator[Token]:
        for token in tokens:
            if token.kind in _LETTERS:
                yield from self.lettered(token)
            elif token.kind in ("unknown", "command") and (found := re.match(_ANGULAR, token.text)):
                yield token.made("angular", found[1])
            else:
                yield token

    def lettered(self, token: Token) -> Iterator[Token]:
        """A run of letters is one name, a root, or a product of letters."""
        letters, index = token.text, token.sub
        name = names.canonical(letters, index)
        if len(letters) + len(index) > limits.ENTRY_CHARACTERS:
            raise token.span.refusal("entry-too-long", most=limits.ENTRY_CHARACTERS)
        if (len(letters) == 1 and letters.isascii()) or name in self.declared or letters in names.GREEK:
            yield token.made("name", name)
        elif found := names.with_angle(letters):
            yield from [token.made("name", found[1])] if found[1] else ()
            yield token.made("angular", found[2].lower())
            yield from (
                [token.made("name", found[3] + index)] if found[3] else [token.made("number", index)] if index else ()
            )
        elif letters in names.FRACTION_WORDS:
            yield token.made("ratio")
        elif names.is_root(letters):  # as in isqrt(2)
            yield from self._factors(token, letters[: -len("sqrt")], "") if len(letters) > len("sqrt") else ()
            yield from (token.made("√"), token.made("number", index)) if index else (token.made("√"),)
        else:
            yield from self._factors(token, letters, index)

    def _factors(self, token: Token, letters: str, index: str) -> Iterator[Token]:
        factors = [*map(names.canonical, letters[:-1]), names.canonical(letters[-1], index)]
        if not all(factor in self.declared for factor in factors):
            if any(names.is_function(part) for part in (letters, letters[1:], letters[:-1], *letters)):
                raise token.span.refusal("function", word=token.span.quoted)
            if names.is_word(letters) or not re.fullmatch("[A-Za-zΑ-ωА-яі]+", letters):
                raise token.span.refusal("unknown-word", word=token.span.quoted)
        return (token.made("name", factor) for factor in factors)

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def since(self, first: Token) -> Span:
        return first.span.with_(self.tokens[self.position - 1].span)

    def whole(self) -> Tree:
        tree = self.sum()
        if self.next.kind != "end":
            raise self.unexpected()
        return tree

    def inner(self, tokens: Tokens, group: Token) -> Tree:
        self.descend(group)
        tree = type(self)(tokens, self.span, self.declared, self.depth).whole()
        self.depth -= 1
        return tree

    def unexpected(self) -> Refusal:
        token, entry = self.next, self.span.quoted
        if token.kind == "end":
            return self.span.refusal("unfinished", entry=entry)
        if token.kind in ("unknown", "command"):
            is_function = names.is_function(token.text[1:]) or token.text.startswith("\\sqrt")
            return token.span.refusal("function" if is_function else "unknown-word", word=token.text[:50])
        if token.kind == "number" or token.kind in OPERATORS:
            return token.span.refusal("missing-operator" if token.kind == "number" else "misplaced-sign", entry=entry)
        for code, kinds in _STRAYS.items():
            if token.kind in kinds:
                return token.span.refusal(code)
        return token.span.refusal("stray-character", character=token.span.quoted, entry=entry)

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
        if constant or not terms:
            terms.append(constant)
        return terms[0] if len(terms) == 1 else Sum(tuple(terms))

    def product(self) -> Tree:
        first, constant = self.next, _ONE
        factors: list[Tree] = []
        factor = self.signed()
        while True:
            if not isinstance(factor, Fraction):
                factors.append(factor)
            elif constant is _ONE:
                constant = factor
            else:
                constant *= factor
                self.bounded(constant, first.span)
            if self.next.kind in ("*", "/"):
                sign = self.take()
                factor = self.signed() if sign.kind == "*" else self.raised(self.signed(), -_ONE, sign)
            elif self.next.kind in self.starts_factor or self.next.kind == "ratio":
                factor = self.juxtaposed()
            else:
                break
        if constant != 1 or not factors:
            factors.insert(0, constant)
        span = self.since(first)
        return factors[0] if len(factors) == 1 else self.bounded(Product(tuple(factors), span), span)

    def juxtaposed(self) -> Tree:
        r"""1\frac{1}{2} is one and a half to some, and a half to others."""
        before, token = self.tokens[self.position - 1], self.next
        factor = self.power()
        if before.text.isdigit() and token.sub == "fraction" and isinstance(factor, Fraction):
            raise self.since(before).refusal("mixed-or-product", entry=self.since(before).quoted)
        return factor

    def signed(self) -> Tree:
        first, negative = self.next, False
        while self.next.kind in ("+", "-"):
            negative ^= self.take().kind == "-"
        tree = self.power()
        return negated(tree, self.since(first)) if negative else tree

    def power(self) -> Tree:
        first, base = self.next, self.atom()
        return self.with_exponent(base, first) if self.next.kind == "^" else base

    def with_exponent(self, base: Tree, first: Token) -> Tree:
        self.descend(self.take())
        exponent = self.signed()
        self.depth -= 1
        return self.raised(base, exponent, first)

    def raised(self, base: Tree, exponent: Tree, first: Token) -> Tree:
        span = self.since(first)
        if not isinstance(exponent, Fraction) or exponent.denominator > 2:
            raise span.refusal("exponent", entry=span.quoted)
        if exponent.denominator == 2:
            base = _root(base, span)
        n = exponent.numerator
        if abs(n) > 10**9 or digits_in(base) * abs(n) >= limits.ENTRY_DIGITS:
            raise span.refusal("too-many-digits", most=limits.ENTRY_DIGITS)
        if not isinstance(base, Fraction):
            return Power(base, n, span)
        if not base and n < 0:
            raise span.refusal("zero-denominator")
        return base**n

    def descend(self, token: Token) -> None:
        self.depth += 1
        if self.depth > limits.BRACKET_DEPTH:
            raise token.span.refusal("too-deep", most=limits.BRACKET_DEPTH)

    def atom(self) -> Tree:
        kind = self.next.kind
        if kind == "number":
            value, self.position = number_at(self.tokens, self.position)
            return value
        if kind == "angular":
            return self.angular(self.take())
        if kind not in ("name", "group", "√", "ratio"):
            raise self.unexpected()
        token = self.take()
        if kind == "name":
            return Name(token.text, token.span)
        if kind == "group":
            return self.inner(token.inner, token)
        if kind == "ratio":
            return self.ratio(token)
        self.descend(token)
        radicand = (
            value_of(self.take()) if self.next.kind == "number" and self.next.start == token.start else self.atom()
        )
        self.depth -= 1
        return _root(radicand, self.since(token))

    def angular(self, function: Token) -> Tree:
        """cos(30°), cos²t or cos 2φ. Without brackets, the angle is a number and a letter, or a multiple of π."""
        from gauss_tutor.reading.syntax.angles import trigonometric

        exponent = self.take() and self.atom() if self.next.kind == "^" else _ONE
        start = self.position
        if self.next.kind == "group" and self.next.text:
            self.take()
        else:
            self.position += self.next.kind in ("number", "group")
            self.position += 2 if self.next.kind == "^" else self.next.kind in ("name", "°", "unknown")
            has_pi = any(token.text == "π" for token in leaves(_with_angle_names(self.tokens[start : self.position])))
            while has_pi and self._sees_factor():  # nobody means (cos π)/3 by cos π/3
                self.position += 1 + (self.next.kind in ("*", "/"))
        tokens, span = self.tokens[start : self.position], self.since(function)
        if not tokens or not isinstance(exponent, Fraction) or exponent < 0:  # cos⁻¹ is the arccosine
            raise span.refusal("angle", entry=span.quoted)
        self.descend(function)
        angle = Parser(_with_angle_names(tokens), self.span, {*self.declared, "π", "°"}, self.depth).whole()
        self.depth -= 1
        return self.raised(trigonometric(function.text, angle, span), exponent, function)

    def _sees_factor(self) -> bool:
        """Whether a number or a fraction comes next, with or without its · or /, or a letter without one."""
        factor = self.tokens[self.position + (self.next.kind in ("*", "/"))]
        is_fraction = factor.kind == "group" and not factor.text
        return is_fraction or factor.kind == "number" or (factor.kind == "name" and factor is self.next)

    def ratio(self, word: Token) -> Tree:
        """Fraction(1, 2)."""
        halves = split(self.next.inner, (",",))
        if self.next.kind != "group" or len(halves) != 2:
            raise word.span.refusal("unknown-word", word=word.span.quoted)
        top, bottom = (self.inner(half, self.next) for half in halves)
        self.take()
        reciprocal = self.raised(bottom, -_ONE, word)
        if isinstance(top, Fraction) and isinstance(reciprocal, Fraction):
            return top * reciprocal
        return Product((top, reciprocal), self.since(word))


def _with_angle_names(tokens: Tokens) -> list[Token]:
    """π and the degree become names, however they are spelt."""
    found: list[Token] = []
    for token in tokens:
        spelling = spelt(list(leaves([token]))[:2]).strip()
        if spelling in ("°", "deg", "Degree", "o", "\\circ", "\\degree"):
            found[len(found) - has(found[-1:], "^") :] = [token.made("name", "°")]
        elif spelling in ("pi", "Pi", "π", "\\pi") and token.kind != "group":
            found.append(token.made("name", "π"))
        else:
            found.append(token._replace(inner=_with_angle_names(token.inner)))
    return found


_STRAYS = {
    "unmatched-bracket": {*PARTNERS, *PARTNERS.values()},
    "inequality": INEQUALITIES,
    "elided": {"…"},
    "unreadable-character": {UNREADABLE},
    "unended-environment": {"unended"},
    "unfollowed-input": {"unfollowed"},
}


def _root(radicand: Tree, span: Span) -> Tree:
    if not isinstance(radicand, Fraction):
        raise span.refusal("radicand", entry=span.quoted)
    whole = Fraction(math.isqrt(abs(radicand.numerator)), math.isqrt(radicand.denominator))
    return whole if whole * whole == radicand else SquareRoot(radicand, span)
