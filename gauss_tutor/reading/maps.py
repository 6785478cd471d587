"""A linear map, by its formula T(x, y) = (x + y, 2x) or by the images of some vectors."""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations

from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.reading.combinations import coordinates_of, indices, standard_basis, stem_of, without_exponents
from gauss_tutor.reading.posed import Posed
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.statements import refuse_cut_short, statements_of
from gauss_tutor.reading.syntax.trees import Entry, Name, Product, Sum, Table, letters_in, tables_in
from gauss_tutor.reading.work.statements import Chain

Pair = tuple[Sequence[Entry], Sequence[Entry]]  # a vector and its image
_UNIT = r"(?<![\d.a-z])e\d"  # e1, and not the end of 2e1


def posed_map(source: Source, options: Options) -> Posed | None:
    """None if the input is something else, such as a matrix."""
    try:
        chains = statements_of(_respelt(source), options)
    except Refusal:
        return None
    if not any(map(_call, chains)):
        return None
    # What has no = and no vector in it is a heading, such as T: R² → R³.
    chains = [chain for chain in chains if chain.links or any(term.tables for term in chain.terms)]
    refuse_cut_short(chains)
    chains, listed = _without_argument(chains)
    calls = [_call(chain) for chain in chains]
    for chain, call in zip(chains, calls):
        if not call or not calls[0] or call[0] != calls[0][0]:
            raise chain.span.refusal("not-understood", text=chain.span.quoted)
    pairs = [(call[1], _coordinates(chain.entries[1])) for chain, call in zip(chains, calls) if call]
    name, notes = calls[0][0] if calls[0] else "", list(source.notes)
    if len(pairs) == 1 and (variables := _variables(*pairs[0], listed, options, notes)):
        return Posed(source.name, "formula", None, list(pairs[0][1]), variables, "", notes, name)
    pairs = _in_coordinates(pairs, options, notes)
    for chain, pair in zip(chains, pairs):
        for own, first in zip(pair, pairs[0]):
            if len(own) != len(first):
                raise chain.span.refusal("vector-sizes-differ", first=len(first), second=len(own))
    table = Table([[*vector, *image] for vector, image in pairs], len(pairs[0][0]))
    return Posed(source.name, "images", table, [], (), "", notes, name)


def _respelt(source: Source) -> Source:
    """Some books put coordinates in braces, which elsewhere make a set."""
    source = source._replace(text=re.sub(r"(= *)\{([^{}\n=]*,[^{}\n=]*)\}", r"\1(\2)", source.text))
    return without_exponents(source) if re.search(_UNIT, source.text) else source


def _without_argument(chains: list[Chain]) -> tuple[list[Chain], Sequence[Entry]]:
    """The x = (x1, x2, x3) that goes with Ax = …, and its coordinates."""
    for chain, other in permutations(chains, 2) if len(chains) == 2 else ():
        call, value = _call(other), chain.terms[-1].tree
        is_argument = call and len(call[1]) == 1 and letters_in(call[1]) == [chain.terms[0].name]
        if is_argument and isinstance(value, Table) and len(letters_in(value.entries)) == len(value.entries):
            return ([other], value.entries) if all(isinstance(x.tree, Name) for x in value.entries) else (chains, ())
    return chains, ()


def _variables(
    vector: Sequence[Entry], image: Sequence[Entry], listed: Sequence[Entry], options: Options, notes: list[Note]
) -> tuple[str, ...]:
    """The variables of a formula. There are none if the vector is a given one, as e1 is."""
    vector = listed or vector
    names = tuple(x.tree.name for x in vector if isinstance(x.tree, Name))
    if len(set(names) - set(options.parameters)) != len(vector) or re.fullmatch(r"e\d+", "".join(names)):
        return ()
    if len(names) > 1 or names[0] in letters_in(image) or not (found := indices(image, names[0])):
        return names
    # Ax = (x2, x1, 0) is an operator, so x has as many coordinates as its image.
    variables = tuple(f"{names[0]}{k}" for k in range(min(*found, 1), max(*found, len(image) - (0 in found)) + 1))
    notes.append(note("argument", name=names[0], names=", ".join(variables)))
    return variables


def _in_coordinates(pairs: list[Pair], options: Options, notes: list[Note]) -> list[Pair]:
    """T(e1) = e1 + 2e2. Where one basis serves both sides, they have the same size."""
    sides = list(zip(*pairs))
    singles = [[vector[0] for vector in side if len(vector) == 1] for side in sides]
    stems = [stem_of(entries, options) for entries in singles]
    if stems[0] and not stems[1] and indices(singles[1], stems[0]):
        raise singles[1][0].span.with_(singles[1][-1].span).refusal("not-a-combination")
    for k, stem in enumerate(stems):
        if stem and (stems[0] or stem == "e"):
            used = [x for entries, own in zip(singles, stems) if own == stem for x in entries]
            size = max(*indices(singles[k] if len(singles[k]) < len(pairs) else used, stem), *map(len, sides[k]))
            basis = standard_basis(stem, size, notes)
            sides[k] = tuple(coordinates_of(vector[0], basis) if len(vector) == 1 else vector for vector in sides[k])
    return list(zip(*sides))


def _call(chain: Chain) -> tuple[str, Sequence[Entry]] | None:
    """The name and the vector of T(1, 2) = …"""
    tree = chain.terms[0].tree
    if len(chain.terms) != 2 or not isinstance(tree, Product):
        return None
    match tree.factors:
        case (Name() as name, Table() as vector) if 1 in vector.size:
            return name.name, vector.entries
        case (Name() as name, Name() | Sum() | Product() as x) | (Fraction() as x, Name() as name):
            # With one coordinate the brackets make no tuple, so T(2) has been read as the product 2T.
            span = chain.terms[0].span
            is_applied = span.start == name.span.start and span.page.text[span.start : span.end].endswith(")")
            is_applied = is_applied or (isinstance(x, Name) and _is_operator(name, x, chain.entries[1]))
            is_title = any(min(table.size) > 1 for table in chain.terms[1].tables)  # as in A(t) = [1 t; t 1]
            return (name.name, [Entry(x, span)]) if is_applied and not is_title else None
    return None


def _is_operator(name: Name, vector: Name, image: Entry) -> bool:
    """Ax = (x2, x1) and Ae1 = e2 need no brackets. Ax = b and Ax = 0 are titles."""
    is_formula = isinstance(image.tree, Table) and bool(letters_in([image]))
    is_map = name.name.isupper() or not name.name.isascii()
    return is_map and vector.name.islower() and (is_formula or vector.name[-1].isdigit())


def _coordinates(image: Entry) -> Sequence[Entry]:
    if isinstance(image.tree, Table) and 1 in image.tree.size:
        return image.tree.entries
    if tables_in(image.tree):
        raise image.span.refusal("not-understood", text=image.span.quoted)
    return [image]
