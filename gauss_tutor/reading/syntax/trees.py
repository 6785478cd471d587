"""Expressions as trees. Rational parts are worked out as they are read, within the limits."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from gauss_tutor import limits
from gauss_tutor.messages import Note
from gauss_tutor.reading.syntax.pages import Span


class Name(NamedTuple):
    name: str
    span: Span


class SquareRoot(NamedTuple):
    radicand: Fraction
    span: Span


class Sum(NamedTuple):
    terms: tuple["Tree", ...]


class Product(NamedTuple):
    factors: tuple["Tree", ...]
    span: Span


class Power(NamedTuple):
    """A division is a power with exponent −1."""

    base: "Tree"
    exponent: int
    span: Span


class Call(NamedTuple):
    """det, rank, transpose, span and the like. A set is the call `set`, and (A|b) is `beside`."""

    function: str
    arguments: tuple["Tree", ...]
    span: Span


class Entry(NamedTuple):
    tree: "Tree"
    span: Span
    places: int | None = None  # after the point, if it is typed with decimals


class Table(NamedTuple):
    """A matrix as it is written. A tuple is a column that may also be meant as a row."""

    rows: Sequence[Sequence[Entry]]
    bar: int | None = None
    notes: tuple[Note, ...] = ()
    rule: int | None = None
    is_tuple: bool = False

    @property
    def size(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    @property
    def entries(self) -> list[Entry]:
        return [entry for row in self.rows for entry in row]

    def transposed(self) -> "Table":
        return Table(list(zip(*self.rows)), None, self.notes)

    def noted(self, remark: Note) -> "Table":
        return self._replace(notes=(*self.notes, remark))

    def beside(self, other: "Table", barred: bool) -> "Table":
        if len(self.rows) != len(other.rows):
            raise other.rows[0][0].span.refusal("several-matrices")
        rows = [[*a, *b] for a, b in zip(self.rows, other.rows)]
        if len(rows[0]) > limits.COLUMNS:
            raise rows[0][limits.COLUMNS].span.refusal("too-many-columns", most=limits.COLUMNS)
        bar = self.size[1] if barred else self.bar if other.bar is None else self.size[1] + other.bar
        return Table(rows, bar, self.notes + other.notes)


Tree: TypeAlias = Fraction | Name | SquareRoot | Sum | Product | Power | Table | Call


def walk(tree: Tree) -> Iterator[Tree]:
    """Each node before its parts. The plain numbers of a table are left out, since they are most of all nodes."""
    waiting = [tree]
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, (Sum, Product)):
            waiting += reversed(node[0])
        elif isinstance(node, Power):
            waiting.append(node.base)
        elif isinstance(node, Call):
            waiting += reversed(node.arguments)
        elif isinstance(node, Table):
            waiting += [entry.tree for entry in reversed(node.entries) if type(entry.tree) is not Fraction]


def names_in(tree: Tree) -> list[Name]:
    return [] if isinstance(tree, Fraction) else [node for node in walk(tree) if isinstance(node, Name)]


def tables_in(tree: Tree) -> list[Table]:
    return [node for node in walk(tree) if isinstance(node, Table)]


def letters_in(entries: Iterable[Entry]) -> list[str]:
    """Each name once, in the order in which they are written."""
    return list(dict.fromkeys(node.name for entry in entries for node in names_in(entry.tree)))


def substituted(tree: Tree, values: Mapping[str, Tree]) -> Tree:
    match tree:
        case Name(name):
            return values.get(name, tree)
        case Sum(terms):
            return Sum(tuple(substituted(term, values) for term in terms))
        case Product(factors, span):
            return Product(tuple(substituted(factor, values) for factor in factors), span)
        case Power(base, exponent, span):
            return Power(substituted(base, values), exponent, span)
    return tree


def negated(tree: Tree, span: Span) -> Tree:
    return -tree if isinstance(tree, Fraction) else Product((Fraction(-1), tree), span)


def difference(left: Entry, right: Entry) -> Entry:
    """An equation, as the expression that it says is zero."""
    return Entry(Sum((left.tree, negated(right.tree, right.span))), left.span.with_(right.span))


def digits_in(tree: Tree) -> float:
    """About how many digits the value has. For a tree with letters or roots it is an upper bound."""
    match tree:
        case Name():
            return 0
        case Fraction():
            return math.log10(max(abs(tree.numerator), tree.denominator))
        case Sum(terms):
            return sum(map(digits_in, terms)) + math.log10(len(terms))
        case Product(factors) | Call(_, factors):
            return sum(map(digits_in, factors))
        case Power(base, exponent):
            return digits_in(base) * abs(exponent)
        case SquareRoot(radicand):
            return digits_in(radicand)
    return max(digits_in(entry.tree) for entry in tree.entries)


def degrees(tree: Tree, letters: Iterable[str]) -> set[int]:
    """How many of the letters are multiplied in each term. It is −1 where that is not 0, 1 or 2."""
    match tree:
        case Name(name):
            return {int(name in letters)}
        case Sum(terms):
            return {degree for term in terms for degree in degrees(term, letters)}
        case Product(factors):
            found = {0}
            for inner in (degrees(factor, letters) for factor in factors):
                found = {a + b if min(a, b) >= 0 and a + b < 3 else -1 for a in found for b in inner}
            return found
        case Power(base, exponent):
            return {degree if exponent == 1 or not degree else -1 for degree in degrees(base, letters)}
    return {0}
