"""A problem from Python's objects. They become expression trees directly, since text would change their meaning."""

import re
import sys
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from numbers import Complex, Rational, Real
from typing import Any

from gauss_tutor import limits
from gauss_tutor.formula import digits
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.formats import plain
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.brackets import pair_brackets
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.syntax.pages import Page, Span
from gauss_tutor.reading.syntax.parser import parse
from gauss_tutor.reading.syntax.trees import (
    Entry,
    Name,
    Power,
    Product,
    SquareRoot,
    Sum,
    Table,
    Tree,
    digits_in,
    negated,
)

QUOTED = 40  # characters of an entry, for a message about it
LONGEST_NAME = 30
LARGEST_EXPONENT = 10_000


def from_objects(given: Any, declared: frozenset[str] = frozenset()) -> Source:
    rows = _listed(given)
    if not isinstance(rows, list):
        raise Refusal("not-rows")
    if all(isinstance(row, str) for row in rows):
        return Source("\n".join(rows))
    if any(map(_is_equation, rows)):
        return _Builder([[row] for row in rows], declared).equations()
    rows = list(map(_listed, rows))
    if not any(isinstance(row, list) for row in rows):
        rows = [[x] for x in rows]  # a flat list is a column
    if not all(isinstance(row, list) and row for row in rows):
        raise Refusal("not-rows")
    return _Builder(rows, declared).matrix()


def _listed(given: Any) -> Any:
    """An array or a sequence as a list, and anything else as it is.

    NumPy's own `tolist` is avoided, since it would widen a float32, and 0.1 would become 0.10000000149.
    """
    if type(given).__module__.startswith(("numpy", "pandas")) and getattr(given, "ndim", None):
        return list(sys.modules["numpy"].asarray(given))
    if hasattr(given, "tolist") and not isinstance(given, Complex):
        return given.tolist()
    return list(given) if isinstance(given, list | tuple) else given


def _is_sympy(x: object) -> bool:
    return any(kind.__module__.startswith("sympy.") for kind in type(x).__mro__)


def _is_equation(x: Any) -> bool:
    return _is_sympy(x) and bool(getattr(x, "is_Equality", False))


def _quoted(x: object) -> str:
    try:
        text = digits(x) if type(x) is int else str(x)
    except ValueError:  # Python prints no more than 4,300 digits
        text = "..."
    return re.sub(r"[^ -~]", "?", text[:QUOTED]) or "''"


class _Builder:
    def __init__(self, rows: Sequence[Sequence[Any]], declared: frozenset[str]) -> None:
        if len(rows) > limits.ROWS:
            raise Refusal("too-many-rows", most=limits.ROWS)
        if max(map(len, rows)) > limits.COLUMNS:
            raise Refusal("too-many-columns", most=limits.COLUMNS)
        self.rows, self.declared = rows, declared
        self.symbols: dict[str, None] = {}
        self.digits = 0.0

    def matrix(self) -> Source:
        rows = [self.line(i) for i in range(len(self.rows))]
        for row in rows:
            if len(row) != len(rows[0]):
                raise row[0].span.with_(row[-1].span).refusal("ragged", count=len(row), expected=len(rows[0]))
        return Source("", built=Table(rows), symbols=tuple(self.symbols))

    def equations(self) -> Source:
        found = [self.line(i)[0] for i in range(len(self.rows))]
        return Source("", built=found, symbols=tuple(self.symbols))

    def line(self, i: int) -> list[Entry]:
        """The entries of row i. They are printed on line i of a page, so that a message can point at one."""
        texts = list(map(_quoted, self.rows[i]))
        page = Page(Source("\n" * i + ", ".join(texts)))
        starts = accumulate((len(text) + 2 for text in texts), initial=i)
        return [
            self.entry(x, Span(page, start, start + len(text))) for x, text, start in zip(self.rows[i], texts, starts)
        ]

    def entry(self, x: Any, span: Span) -> Entry:
        tree = self.tree(x, span)
        size = digits_in(tree)
        self.digits += size
        if size > limits.ENTRY_DIGITS:
            raise span.refusal("too-many-digits", most=limits.ENTRY_DIGITS)
        if self.digits > limits.INPUT_DIGITS:
            raise span.refusal("too-many-digits-in-all", most=limits.INPUT_DIGITS)
        is_float = isinstance(x, Real) and not isinstance(x, Rational) and "e" not in span.shown
        return Entry(tree, span, len(span.shown.partition(".")[2]) if is_float else None)

    def tree(self, x: Any, span: Span) -> Tree:
        if isinstance(x, Rational):
            return Fraction(int(x.numerator), int(x.denominator))
        if _is_sympy(x) and not x.is_Float:
            return self.expression(x, span)
        if isinstance(x, Real | Decimal) or _is_sympy(x):
            return _decimal(str(x), span)
        if isinstance(x, Complex):
            imaginary = Product((self.tree(x.imag, span), SquareRoot(Fraction(-1), span)), span)
            return Sum((self.tree(x.real, span), imaginary)) if x.imag else self.tree(x.real, span)
        if isinstance(x, str) or type(x).__module__.startswith("gauss_tutor."):
            return self.typed(str(x), span)
        raise Refusal("not-rows")

    def typed(self, text: str, span: Span) -> Tree:
        if len(text) > limits.ENTRY_CHARACTERS:
            raise span.refusal("entry-too-long", most=limits.ENTRY_CHARACTERS)
        if not (tokens := pair_brackets(plain.read(Source(text)))):
            raise span.refusal("empty-cell")
        return parse(tokens, self.declared).tree

    def expression(self, x: Any, span: Span, depth: int = 0) -> Tree:
        if depth > limits.BRACKET_DEPTH:
            raise span.refusal("too-deep", most=limits.BRACKET_DEPTH)

        def part(y: Any) -> Tree:
            return self.tree(y, span) if y.is_Rational or y.is_Float else self.expression(y, span, depth + 1)

        if _is_equation(x):
            terms = [(part(term), term) for term in x.lhs.as_ordered_terms()]
            terms += [(negated(part(term), span), term) for term in x.rhs.as_ordered_terms()]
            return Sum(tuple(tree for tree, _ in sorted(terms, key=lambda pair: _last_symbol(pair[1]))))
        if x.is_Symbol and re.fullmatch(rf"[^\W\d]\w{{0,{LONGEST_NAME}}}", x.name):
            self.symbols[x.name] = None
            return Name(x.name, span)
        if type(x).__name__ == "ImaginaryUnit":
            return SquareRoot(Fraction(-1), span)
        if x.is_Add or x.is_Mul:
            return Sum(tuple(map(part, x.args))) if x.is_Add else Product(tuple(map(part, x.args)), span)
        if x.is_Pow and x.exp.is_Rational and abs(x.exp.p) <= LARGEST_EXPONENT:
            base = part(x.base)
            if x.exp.q == 1:
                return Power(base, int(x.exp.p), span)
            if (
                x.exp.q == 2
                and isinstance(base, Fraction)
                and abs(base.numerator * base.denominator) <= limits.RADICAND
            ):
                return Power(SquareRoot(base, span), int(x.exp.p), span)
        raise span.refusal("not-an-entry", entry=_quoted(x))


def _last_symbol(term: Any) -> tuple[str, int]:
    """A key that sorts terms by their unknown, since SymPy forgets the order in which they were written."""
    return max((natural_order(symbol.name) for symbol in term.free_symbols), default=("", 0))


def _decimal(text: str, span: Span) -> Fraction:
    """A float means the decimal that is printed for it, so 0.1 is 1/10."""
    number = Decimal(text)
    if not number.is_finite():
        raise span.refusal("not-an-entry", entry=text)
    if abs(number.adjusted()) > limits.ENTRY_DIGITS:
        raise span.refusal("too-many-digits", most=limits.ENTRY_DIGITS)
    return Fraction(number)
