"""Polynomials and matrices as vectors."""

from collections.abc import Sequence
from functools import reduce
from operator import add, mul

from gauss_tutor import limits
from gauss_tutor.fields.univariate import Poly
from gauss_tutor.matrix import Matrix
from gauss_tutor.messages import Note, Place, Refusal
from gauss_tutor.options import Options
from gauss_tutor.problem import Elements, Problem
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.formats import tokens_of
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.statements import refuse_cut_short, statements_of
from gauss_tutor.reading.syntax.brackets import pair_brackets
from gauss_tutor.reading.syntax.parser import parse
from gauss_tutor.reading.syntax.tokens import LETTERS, has, kind_at, parts, trimmed, without
from gauss_tutor.reading.syntax.trees import Call, Entry, Name, Power, Product, Sum, Table, Tree, letters_in, names_in


def read_elements(sources: Sequence[Source], options: Options) -> tuple[list[Problem], list[Note]]:
    are_matrices = options.elements == "matrices"
    lists = [_matrices(source, options) if are_matrices else listed_entries(source, options) for source in sources]
    every = [entry for found in lists for entry in found]
    elements = Elements(width=_common_width(every)) if are_matrices else Elements(_variable(every, options))
    evaluator = Evaluator(every, options, (elements.letter,))
    vectors = [[_coordinates(entry, elements.letter, evaluator) for entry in found] for found in lists]
    size, zero = max(1, *(len(vector) for found in vectors for vector in found)), evaluator.field.zero
    if size > limits.COLUMNS:
        raise Refusal("too-many-columns", most=limits.COLUMNS)
    if max(map(len, lists)) > limits.ROWS:
        raise Refusal("too-many-rows", most=limits.ROWS)
    problems = [
        Problem(
            Matrix.of((*v, *[zero] * (size - len(v))) for v in found),
            evaluator.field,
            source.name,
            "span",
            elements=elements,
        )
        for source, found in zip(sources, vectors)
    ]
    return problems, [*(remark for source in sources for remark in source.notes), *evaluator.notes]


def _matrices(source: Source, options: Options) -> list[Entry]:
    chains = statements_of(source, options)
    refuse_cut_short(chains)
    found = []
    for entry in (chain.entries[-1] for chain in chains):
        is_list = isinstance(entry.tree, Call) and entry.tree.function in ("set", "span")
        found += (
            [Entry(tree, entry.span) for tree in entry.tree.arguments]
            if isinstance(entry.tree, Call) and is_list
            else [entry]
        )
    return found


def _common_width(entries: list[Entry]) -> int:
    sizes = []
    for entry in entries:
        if not isinstance(entry.tree, Table):
            raise entry.span.refusal("not-understood", text=entry.span.quoted)
        sizes.append("x".join(map(str, entry.tree.size)))
        if sizes[-1] != sizes[0]:
            raise entry.span.refusal("sizes-differ", first=sizes[0], second=sizes[-1])
    return int(sizes[0].partition("x")[2])


def listed_entries(source: Source, options: Options) -> list[Entry]:
    """A list, perhaps in the brackets of a set or a span, where each may have a name."""
    tokens = trimmed(without(pair_brackets(tokens_of(source)), ("edge",)), ("newline", "."))
    is_wrapped = (
        tokens and tokens[-1].kind == "group" and (has(tokens[-1].inner, ",;") or tokens[-1].text in ("{}", "⟨⟩"))
    )
    if is_wrapped and all(token.kind in (*LETTERS, "=", "word") for token in tokens[:-1]):
        tokens = tokens[-1].inner
    items = parts(tokens, (",", ";", "newline"))
    if not items:
        raise Refusal("empty", Place(source.name))
    starts = [next((k + 1 for k in (1, 2) if kind_at(item, k) == "=" and item[k + 1 :]), 0) for item in items]
    return [parse(item[start:], options.declared) for item, start in zip(items, starts)]


def _variable(entries: list[Entry], options: Options) -> str:
    letters = [name for name in letters_in(entries) if name not in ("i", *options.parameters)] or ["x"]
    if len(letters) > 1 and "x" not in letters:
        raise Refusal("which-variable", names=", ".join(letters))
    return "x" if "x" in letters else letters[0]


def _coordinates(entry: Entry, letter: str, evaluator: Evaluator) -> Sequence[object]:
    if isinstance(entry.tree, Table):
        return list(map(evaluator.number, entry.tree.entries))
    field = evaluator.field

    def value(tree: Tree) -> Poly:
        if all(name.name != letter for name in names_in(tree)):
            return Poly([evaluator.number(entry._replace(tree=tree))], field)
        if isinstance(tree, Name):
            return Poly([field.zero, field.one], field)
        if isinstance(tree, Sum):
            return reduce(add, map(value, tree.terms))
        if not isinstance(tree, Product | Power) or (isinstance(tree, Power) and tree.exponent < 0):
            raise entry.span.refusal("not-a-polynomial", entry=entry.span.quoted)
        factors = (
            list(map(value, tree.factors))
            if isinstance(tree, Product)
            else [value(tree.base)] * min(tree.exponent, limits.COLUMNS)
        )
        if sum(factor.degree for factor in factors) > limits.DEGREE:
            raise entry.span.refusal("degree", most=limits.DEGREE)
        return reduce(mul, factors, Poly([field.one], field))

    return value(entry.tree).terms
