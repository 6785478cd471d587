"""A linear map, by its formula T(x, y) = (x + y, 2x) or by the images of some vectors."""

from collections.abc import Sequence
from fractions import Fraction

from gauss_tutor.messages import Refusal
from gauss_tutor.options import Options
from gauss_tutor.reading.posed import Posed
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.statements import refuse_cut_short, statements_of
from gauss_tutor.reading.syntax.trees import Entry, Name, Product, Table, tables_in
from gauss_tutor.reading.work.statements import Chain


def posed_map(source: Source, options: Options) -> Posed | None:
    """None if the input is something else, such as a matrix."""
    try:
        chains = statements_of(source, options)
    except Refusal:
        return None
    if not any(map(_call, chains)):
        return None
    # What has no = and no vector in it is a heading, such as T: R² → R³.
    chains = [chain for chain in chains if chain.links or any(term.tables for term in chain.terms)]
    refuse_cut_short(chains)
    calls = [_call(chain) for chain in chains]
    for chain, call in zip(chains, calls):
        if not call or not calls[0] or call[0] != calls[0][0]:
            raise chain.span.refusal("not-understood", text=chain.span.quoted)
    pairs = [(call[1], _coordinates(chain.entries[1])) for chain, call in zip(chains, calls) if call]
    name, variables = calls[0][0] if calls[0] else "", [x.tree.name for x in pairs[0][0] if isinstance(x.tree, Name)]
    if len(pairs) == 1 and len(set(variables) - set(options.parameters)) == len(pairs[0][0]):
        return Posed(source.name, "formula", None, list(pairs[0][1]), tuple(variables), "", list(source.notes), name)
    for chain, pair in zip(chains, pairs):
        for own, first in zip(pair, pairs[0]):
            if len(own) != len(first):
                raise chain.span.refusal("vector-sizes-differ", first=len(first), second=len(own))
    table = Table([[*vector, *image] for vector, image in pairs], len(pairs[0][0]))
    return Posed(source.name, "images", table, [], (), "", list(source.notes), name)


def _call(chain: Chain) -> tuple[str, Sequence[Entry]] | None:
    """The name and the vector of T(1, 2) = …"""
    tree = chain.terms[0].tree
    if len(chain.terms) != 2 or not isinstance(tree, Product):
        return None
    match tree.factors:
        case (Name() as name, Table() as vector) if 1 in vector.size:
            return name.name, vector.entries
        case (Name() as name, Name() | Fraction() as x) | (Fraction() as x, Name() as name):
            # With one coordinate the brackets make no tuple, so T(2) has been read as the product 2T.
            span = chain.terms[0].span
            is_applied = span.start == name.span.start and span.page.text[span.start : span.end].endswith(")")
            is_title = any(min(table.size) > 1 for table in chain.terms[1].tables)  # as in A(t) = [1 t; t 1]
            return (name.name, [Entry(x, span)]) if is_applied and not is_title else None
    return None


def _coordinates(image: Entry) -> Sequence[Entry]:
    if isinstance(image.tree, Table) and 1 in image.tree.size:
        return image.tree.entries
    if tables_in(image.tree):
        raise image.span.refusal("not-understood", text=image.span.quoted)
    return [image]
