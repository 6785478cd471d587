"""Definitions such as A = [1 2; 3 4], and then an expression or an equation in them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import dropwhile
from math import prod
from string import ascii_uppercase

from gauss_tutor.expressions import (
    Applied,
    Expression,
    Factors,
    Given,
    Identity,
    Raised,
    Scalar,
    Signed,
    Terms,
    Unknown,
    givens,
    product_of,
    sum_of,
)
from gauss_tutor.matrix import Matrix
from gauss_tutor.messages import Note, Place, Refusal
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem, default_unknowns
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.polynomials import MOST_NODES, Polynomials, is_definition
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.statements import refuse_cut_short, statements_of
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.trees import (
    Call,
    Entry,
    Name,
    Power,
    Product,
    Sum,
    Table,
    Tree,
    letters_in,
    tables_in,
    walk,
)
from gauss_tutor.reading.work.statements import Chain

IDENTITY = r"[EI]\d?"


def _is_matrix_name(name: str) -> bool:
    return name[0] in ascii_uppercase


def _is_number(chain: Chain) -> bool:
    return chain.is_number and bool(chain.wording.words)


def _without_polynomials(chains: list[Chain]) -> list[Chain]:
    """The chains less those that define a polynomial, which is put in where it is applied."""
    if not (definitions := list(filter(is_definition, chains))) or len(definitions) == len(chains):
        return chains
    polynomials = Polynomials(definitions, "I" if any(chain.terms[0].name == "E" for chain in chains) else "E")
    return [
        replace(
            chain, terms=[term._replace(entry=polynomials.put_into(x)) for term, x in zip(chain.terms, chain.entries)]
        )
        for chain in chains
        if chain not in definitions
    ]


class _Sheet:
    """The definitions, and the chains that are none."""

    def __init__(self, chains: list[Chain], options: Options) -> None:
        self.chains, self.options = chains, options
        self.defined: dict[str, Entry] = {}
        self.others: list[Chain] = []
        # A number in the heading, such as the seed of a generated sheet, is no part of the problem.
        for chain in dropwhile(_is_number, chains) if any(chain.links for chain in chains) else chains:
            name = chain.terms[0].name
            if name and len(chain.terms) == 2 and name not in self.defined and not self.unknowns(chain.entries[1:]):
                self.defined[name] = chain.entries[1]
            else:
                self.others.append(chain)

    def equations(self) -> list[Chain]:
        """If there is no other, X = AB is one too, and no definition."""
        if found := [chain for chain in self.others if len(chain.terms) == 2 and self.unknowns(chain.entries)]:
            return found
        for chain in self.chains:
            name, value = chain.terms[0].name, chain.entries[-1]
            if name in ("X", "Y", "Z") and self.defined.get(name) is value and not isinstance(value.tree, Table):
                del self.defined[name]
                return [chain]
        return []

    def unknowns(self, entries: list[Entry]) -> list[str]:
        names = (name.rstrip("'") for name in letters_in(entries) if name not in self.defined)
        known = {*self.defined, *self.options.parameters}
        return [
            name
            for name in dict.fromkeys(names)
            if _is_matrix_name(name) and name not in known and not re.fullmatch(IDENTITY, name)
        ]


def read_calculation(source: Source, options: Options) -> tuple[Problem, list[Note]]:
    chains = statements_of(source, options)
    refuse_cut_short(chains)
    chains = _without_polynomials(chains)
    sheet = _Sheet(chains, options)
    # A line such as "for A and B" only mentions them.
    asked = (
        [chain for chain in sheet.others if chain.terms[1:] or not chain.terms[0].name] or sheet.others or chains[-1:]
    )
    if len(asked) > 1 or (asked[0] in sheet.others and asked[0].terms[1:]):
        raise asked[-1].span.refusal("one-expression-wanted")
    entry = asked[0].entries[-1]
    if unknown := sheet.unknowns([entry]):
        raise entry.span.refusal("undefined-matrix", name=unknown[0])
    return _problem(source, sheet, [entry], options)


def read_matrix_equation(source: Source, options: Options) -> tuple[Problem, list[Note]] | None:
    """None if the input holds no such equation, and so is a system."""
    try:
        chains = statements_of(source, options)
    except Refusal:
        return None
    sheet = _Sheet(_without_polynomials(chains), options)
    equations = sheet.equations()
    if not equations or not any(tables_in(entry.tree) for chain in chains for entry in chain.entries):
        return None
    if len(unknowns := sheet.unknowns([entry for chain in equations for entry in chain.entries])) > 1:
        if not sheet.defined:
            return None  # it is a title, such as "Solve AX = B", over a matrix without a name
        raise equations[0].span.refusal("undefined-matrix", name=min(unknowns))
    if stray := [
        chain for chain in sheet.others if chain is not equations[0] and not (chain.terms[0].name and not chain.links)
    ]:
        raise stray[0].span.refusal("one-expression-wanted")
    refuse_cut_short(chains)
    problem, notes = _problem(source, sheet, equations[0].entries, options)
    return _with_system(problem, options), notes


def _with_system(problem: Problem, options: Options) -> Problem:
    """A·X = B is the system (A|B) too, and so takes every option that a system does."""
    is_for_systems = options.rounds or options.method not in (None, "elimination")
    match problem.sides:
        case (Factors((Given(_, a), Unknown())), Given(_, b)) if a.height == b.height:
            sides = () if options.rounds or options.method in ("cramer", "lu") else problem.sides
            return problem._replace(matrix=a.beside(b), unknowns=default_unknowns(a.width), sides=sides)
    if is_for_systems:
        raise Refusal("only-for-systems")
    return problem


def _problem(source: Source, sheet: _Sheet, entries: list[Entry], options: Options) -> tuple[Problem, list[Note]]:
    every = [*sheet.defined.values(), *entries]
    matrices = {name for name in letters_in(every) if _is_matrix_name(name) and name not in options.parameters}
    evaluator = Evaluator(every, options, matrices | set(sheet.defined))
    builder = _Builder(sheet.defined, matrices, evaluator)
    sides = tuple(builder.expression(entry.tree, entry.span) for entry in entries)
    if not (found := givens(*sides)):
        raise Refusal("no-matrix", Place(source.name))
    notes = [*source.notes, *(remark for entry in every for table in tables_in(entry.tree) for remark in table.notes)]
    return Problem(found[0].matrix, evaluator.field, source.name, sides=sides), notes + evaluator.notes


class _Builder:
    def __init__(self, defined: dict[str, Entry], matrices: set[str], evaluator: Evaluator) -> None:
        self.defined, self.matrices, self.evaluator = defined, matrices, evaluator
        self.spare = (name for name in (*"ABCDFGHKLMNPQ", *default_unknowns(MOST_NODES, "A")) if name not in matrices)
        self.open: list[str] = []  # the definitions that are being put in
        self.count = 0

    def expression(self, tree: Tree, span: Span, name: str = "") -> Expression:
        self.count += 1
        if self.count > MOST_NODES or len(self.open) > 20:
            raise span.refusal("equation-too-long", most=MOST_NODES)
        if not any(isinstance(node, Table | Call) or self._is_named(node) for node in walk(tree)):
            return Scalar(self.evaluator.number(Entry(tree, span)))
        match tree:
            case Table():
                return Given(name or next(self.spare), Matrix(self._matrix(tree).rows))
            case Call("transpose", (Table() as table,)) if _is_point(table):
                return self.expression(table, span, name)  # (1, 2)ᵀ only stresses that it is a column
            case Name():
                return self._named(tree)
            case Sum(terms):
                return Terms(tuple(self._signed(term, span) for term in terms))
            case Product():
                return sum_of((self._signed(tree, span),))
            case Power(base, exponent):
                return Raised(self.expression(base, span), exponent)
            case Call("inverse", (argument,)):
                return Raised(self.expression(argument, span), -1)
            case Call("transpose" | "det" | "rank" | "trace" as function, (argument,)):
                return Applied(function, self.expression(argument, span))
            case Call("bars", (argument,)):
                return Applied("det", self.expression(argument, span))
        raise span.refusal("not-understood", text=span.quoted)

    def _is_named(self, node: Tree) -> bool:
        return isinstance(node, Name) and (node.name in self.matrices or node.name in self.defined)

    def _matrix(self, table: Table) -> Matrix:
        for entry in table.entries:
            if any(self._is_named(node) for node in walk(entry.tree)):
                raise entry.span.refusal("name-in-matrix")
        return self.evaluator.matrix(table.transposed() if _is_row(table) else table)

    def _named(self, tree: Name) -> Expression:
        name = tree.name
        if name not in self.defined:
            if name.endswith("'"):
                return Applied("transpose", self._named(tree._replace(name=name[:-1])))
            return Identity() if re.fullmatch(IDENTITY, name) else Unknown(name)
        self.open.append(name)
        found = self.expression(self.defined[name].tree, self.defined[name].span, name)
        self.open.pop()
        return found

    def _signed(self, tree: Tree, span: Span) -> Signed:
        factors = list(_flat(tree))
        number = prod((x for x in factors if isinstance(x, Fraction)), start=Fraction(1))
        rest = [self.expression(x, span) for x in factors if not isinstance(x, Fraction)]
        size = [] if abs(number) == 1 and rest else [self.expression(abs(number), span)]
        return number < 0, product_of((*size, *rest))


def _punctuation(table: Table) -> str:
    """The opening bracket of a tuple, and what follows its first entry."""
    first, second = (entry.span for entry in table.entries[:2])
    return first.page.text[: first.start].rstrip()[-1:] + first.page.text[first.end : second.start]


def _is_point(table: Table) -> bool:
    """As (1, 2) is, which stands for a column. Other tuples are matrices, and keep the shape that they are typed in."""
    return table.is_tuple and bool(re.match(r"[^\[].*[,;]", _punctuation(table)))


def _is_row(table: Table) -> bool:
    return table.is_tuple and not _is_point(table) and ";" not in _punctuation(table)


def _flat(tree: Tree) -> Iterator[Tree]:
    if isinstance(tree, Product):
        yield from (inner for factor in tree.factors for inner in _flat(factor))
    else:
        yield tree
