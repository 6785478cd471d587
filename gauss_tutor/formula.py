"""Mathematics as a tree of what is written. The modules of `render/` decide how it is drawn."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

Mark = Literal["pivot", "changed", "zero", "wrong"]


class Atom(NamedTuple):
    """A leaf of a formula. A `symbol` is set tight. A line may break at an `operator`, a `relation` or a `comma`."""

    kind: Literal["number", "letter", "word", "symbol", "operator", "relation", "comma", "times", "space"]
    text: str


class Script(NamedTuple):
    base: Math
    sub: Math | None = None
    sup: Math | None = None


class Frac(NamedTuple):
    top: Math
    bottom: Math


class Root(NamedTuple):
    radicand: Math


class Seq(NamedTuple):
    items: tuple[Math, ...]


class Fenced(NamedTuple):
    left: str
    body: Math
    right: str


class Grid(NamedTuple):
    """A matrix "(", a determinant "|", a system of equations "{", or a bare table ""."""

    cells: tuple[tuple[Math, ...], ...]
    fence: Literal["(", "|", "{", ""] = "("
    bar: int | None = None
    rule: int | None = None
    marks: Mapping[tuple[int, int], Mark] = {}
    labels: tuple[Math, ...] = ()


class Arrow(NamedTuple):
    """Operations standing over the sign that joins two matrices."""

    labels: tuple[Math, ...]
    sign: str = "~"


Math: TypeAlias = Atom | Script | Frac | Root | Seq | Fenced | Grid | Arrow

NOTHING = Seq(())
ZERO, ONE = Atom("number", "0"), Atom("number", "1")
NEGATIVE, DOT, BAR = Atom("symbol", "−"), Atom("symbol", "·"), Atom("symbol", "|")
PLUS, MINUS = Atom("operator", "+"), Atom("operator", "−")
EQUALS, UNEQUAL = Atom("relation", "="), Atom("relation", "≠")
COMMA, SPACE, TIMES = Atom("comma", ","), Atom("space", " "), Atom("times", "")


def digits(n: int) -> str:
    """`str(n)`, which Python itself refuses past 4,300 digits."""
    return str(n) if n.bit_length() < 2000 else format(Decimal(n), "f")


def seq(*parts: Math) -> Math:
    """Put parts in a row. Nested rows are flattened, and a single part is returned as it is."""
    items = tuple(item for part in parts for item in (part.items if isinstance(part, Seq) else (part,)))
    return items[0] if len(items) == 1 else Seq(items)


def joined(separator: Math, parts: Iterable[Math]) -> Math:
    return seq(*[item for part in parts for item in (separator, part)][1:])


def equation(*sides: Math) -> Math:
    return joined(EQUALS, sides)


def word(text: str) -> Atom:
    return Atom("word", text)


def rational(value: Fraction | int) -> Math:
    top = Atom("number", digits(abs(value.numerator)))
    size: Math = top if value.denominator == 1 else Frac(top, Atom("number", digits(value.denominator)))
    return Seq((NEGATIVE, size)) if value.numerator < 0 else size


def name(text: str, index: int | None = None) -> Math:
    """A variable: `x1` and `a_n` get a subscript, and a longer name is set as a word."""
    if index is not None:
        return Script(name(text), rational(index))
    if found := re.fullmatch(r"([^\W\d_]+)(?:([0-9]+)|_([^\W_]+))", text):
        return Script(name(found[1]), Atom("number", found[2]) if found[2] else name(found[3]))
    return Atom("letter", text) if len(text) == 1 and text.isalpha() else word(text)


def power(base: Math, exponent: int) -> Math:
    if exponent == 1:
        return base
    if isinstance(base, Script) and base.sup is None:
        return base._replace(sup=rational(exponent))
    return Script(base if isinstance(base, Atom | Fenced | Grid) else brackets(base), sup=rational(exponent))


def brackets(body: Math) -> Math:
    return Fenced("(", body, ")")


def tuple_of(parts: Iterable[Math]) -> Math:
    return brackets(joined(COMMA, parts))


def is_sum(node: Math) -> bool:
    return isinstance(node, Seq) and any(isinstance(item, Atom) and item.kind == "operator" for item in node.items)


def split_sign(node: Math) -> tuple[bool, Math]:
    """Whether the node starts with a minus, and what follows it."""
    if isinstance(node, Seq) and node.items and node.items[0] == NEGATIVE:
        return True, seq(*node.items[1:])
    return False, node


def with_sign(negative: bool, size: Math) -> Math:
    """The opposite of `split_sign`."""
    return seq(NEGATIVE, size) if negative else size


def grouped(node: Math) -> Math:
    """The node, in brackets if it is a sum."""
    return brackets(node) if is_sum(node) else node


def operand(node: Math) -> Math:
    """The node as it may follow an operator: 3, but (−3) and (1 + i)."""
    return brackets(node) if is_sum(node) or split_sign(node)[0] else node


def divisor(node: Math) -> Math:
    """The node as it may follow a sign of division: 3, but (2t) and (1/2)."""
    return brackets(node) if isinstance(node, Seq | Frac) else node


def sum_of(terms: Iterable[Math]) -> Math:
    """Add terms up, writing a + −b as a − b."""
    items: list[Math] = []
    for term in terms:
        negative, size = split_sign(term)
        items += [MINUS if negative else PLUS, size] if items else [term]
    return seq(*items) if items else ZERO


def polynomial_of(terms: list[Math]) -> Math:
    """Add up the terms of a polynomial. Of just two, the positive one comes first: 1 − t, and not −t + 1."""
    is_turned = len(terms) == 2 and split_sign(terms[0])[0] and not split_sign(terms[1])[0]
    return sum_of(terms[::-1] if is_turned else terms)


def multiple(coefficient: Math, thing: Math, times: Math = TIMES) -> Math:
    """A coefficient before a thing: x, −x, 2x, 3/2·x, (t + 1)x."""
    negative, size = split_sign(grouped(coefficient))
    if size == ONE:
        return with_sign(negative, thing)
    last = size.items[-1] if isinstance(size, Seq) else size
    # Without a dot, 3/2x and √2x could be read two ways, and 1e3x not at all.
    unclear = isinstance(last, Frac | Root) or (isinstance(last, Atom) and "e" in last.text)
    return seq(grouped(coefficient), DOT if unclear else times, thing)


def monomial(coefficient: Fraction, factors: Iterable[Math]) -> Math:
    """A rational multiple of a product, written as one fraction: −3i/5."""
    parts = list(factors)
    if abs(coefficient.numerator) != 1 or not parts:
        parts.insert(0, rational(abs(coefficient.numerator)))
    top = joined(TIMES, parts)
    size = top if coefficient.denominator == 1 else Frac(top, rational(coefficient.denominator))
    return with_sign(coefficient < 0, size)


def slashed(fraction: Frac) -> Math:
    """A fraction on one line, with the brackets that it then needs."""
    top = brackets(fraction.top) if isinstance(split_sign(fraction.top)[1], Frac) else grouped(fraction.top)
    return seq(top, Atom("symbol", "/"), divisor(fraction.bottom))


def plain(node: Math) -> str:
    """A number as programs write it: `-3*i/5`, `sqrt(2)`, `(t^2+1)/(t+1)`."""
    match node:
        case Atom(kind, text):
            return "*" if kind == "times" else text.replace("−", "-").replace("·", "*")
        case Seq(items):
            return "".join(map(plain, items))
        case Frac():
            return plain(slashed(node))
        case Root(radicand):
            return f"sqrt({plain(radicand)})"
        case Fenced(left, body, right):
            return left + plain(body) + right
        case Script(base, sub, sup):
            index = "" if sub is None else plain(sub)
            index = index if index.isdigit() or not index else f"_{index}"
            return plain(base) + index + ("" if sup is None else f"^{plain(sup)}")
    raise TypeError(f"not a number: {node!r}")
