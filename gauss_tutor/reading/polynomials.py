"""A polynomial of a matrix: f(x) = x² − 5x + 3 makes f(A) stand for A² − 5A + 3E."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice

from gauss_tutor.reading.syntax.trees import Call, Entry, Name, Power, Product, Sum, Tree, names_in, walk
from gauss_tutor.reading.work.statements import Chain

MOST_NODES = 2_000  # of the expression, once the definitions are put into it


def is_definition(chain: Chain) -> bool:
    match chain.terms[0].tree:
        case Product((Name() as name, Name(variable))) if len(chain.entries) == 2 and not chain.terms[1].tables:
            is_used = any(node.name == variable for node in names_in(chain.entries[1].tree))
            return is_used and _is_applied(name) and (variable.islower() or name.name in "fghpq")
    return False


def _is_applied(name: Name) -> bool:
    """Brackets follow it. They hold a letter or a matrix, since a number has moved to the front of the product."""
    return bool(re.match(r" *(?:\\left)?\((?:[^)]*[^\W\d]| *\[)", name.span.page.text[name.span.end :]))


class Polynomials:
    def __init__(self, definitions: Sequence[Chain], identity: str) -> None:
        self.identity = identity
        self.known: dict[str, tuple[str, Entry]] = {}
        for chain in definitions:
            name, variable = chain.letters[:2] if chain.letters[1:] else chain.letters * 2
            if name in self.known:
                raise chain.span.refusal("one-expression-wanted")
            self.known[name] = variable, chain.entries[1]

    def put_into(self, entry: Entry) -> Entry:
        tree = self._expanded(entry.tree) if self.known else entry.tree
        if any(node.name in self.known for node in names_in(tree)):
            raise entry.span.refusal("not-understood", text=entry.span.quoted)
        return entry._replace(tree=tree)

    def _expanded(self, tree: Tree) -> Tree:
        match tree:
            case Sum(terms):
                return Sum(tuple(map(self._expanded, terms)))
            case Product(factors):
                return tree._replace(factors=tuple(self._factors(factors)))
            case Power(base):
                return tree._replace(base=self._expanded(base))
            case Call(_, arguments):
                return tree._replace(arguments=tuple(map(self._expanded, arguments)))
        return tree

    def _factors(self, factors: Sequence[Tree]) -> Iterator[Tree]:
        """The parser has read f(A) as a product, and −f(A) as (−f)·A."""
        rest = iter(factors)
        for factor in rest:
            match factor:
                case Product((Fraction() as sign, Name() as name)) if name.name in self.known:
                    yield sign
                    factor = name
            if isinstance(factor, Name) and factor.name in self.known and _is_applied(factor):
                argument = next(rest, None)
                yield factor if argument is None else self._applied(factor, argument)
            else:
                yield self._expanded(factor)

    def _applied(self, name: Name, argument: Tree) -> Tree:
        # The power in f(A)² starts at the bracket, and that in f(A²) after it.
        if isinstance(argument, Power | Call) and "(" not in name.span.page.text[name.span.end : argument.span.start]:
            if isinstance(argument, Power):
                return argument._replace(base=self._applied(name, argument.base))
            return argument._replace(arguments=tuple(self._applied(name, x) for x in argument.arguments))
        variable, body = self.known[name.name]
        value = self._at(body.tree, variable, self._expanded(argument), name)
        if any(True for _ in islice(walk(value), MOST_NODES, None)):
            raise name.span.refusal("equation-too-long", most=MOST_NODES)
        return value

    def _at(self, tree: Tree, variable: str, matrix: Tree, name: Name) -> Tree:
        def term(tree: Tree) -> Tree:
            is_number = not any(node.name == variable or node.name[0].isupper() for node in names_in(tree))
            return Product((tree, name._replace(name=self.identity)), name.span) if is_number else value(tree)

        def value(tree: Tree) -> Tree:
            if all(node.name != variable for node in names_in(tree)):
                return tree
            match tree:
                case Sum(terms):
                    return Sum(tuple(map(term, terms)))
                case Product(factors):
                    return tree._replace(factors=tuple(map(value, factors)))
                case Power(base):
                    return tree._replace(base=value(base))
                case Name():
                    return matrix
            raise name.span.refusal("not-a-polynomial", entry=self.known[name.name][1].span.quoted)

        return value(tree)
