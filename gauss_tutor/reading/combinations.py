"""Vectors that are written in a basis, as e1 + 2e2 is."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

from gauss_tutor import limits
from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import default_unknowns
from gauss_tutor.reading.elements import listed_entries
from gauss_tutor.reading.posed import Posed, posed
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.statements import statements_of
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.syntax.trees import Entry, Table, Tree, degrees, letters_in, substituted, tables_in

Basis = Mapping[str, Sequence[Tree]]  # the coordinates of each name


def without_exponents(source: Source) -> Source:
    """Beside e1, the 2e2 is no longer 200."""
    return source._replace(text=re.sub(r"(?<=\d)(?=e\d)", "*", source.text))


def indices(entries: Sequence[Entry], stem: str) -> list[int]:
    found = [k for own, k in map(natural_order, letters_in(entries)) if own == stem and k >= 0]
    if max(found, default=0) > limits.ROWS:
        raise entries[0].span.refusal("too-many-rows", most=limits.ROWS)
    return found


def stem_of(entries: Sequence[Entry], options: Options) -> str | None:
    """The e of e1, e2, …, if each entry is 0 or has one of them in each term."""
    if any(tables_in(entry.tree) for entry in entries):
        return None
    letters = [name for name in letters_in(entries) if name not in options.declared]
    stems = {stem for stem, k in map(natural_order, letters) if k > 0}
    for stem in sorted(stems, key=lambda stem: (stem != "e", stem)):
        names = set(default_unknowns(max(indices(entries, stem)), stem)) & set(letters)
        is_whole = names == {name for name in letters if natural_order(name)[0] == stem}
        if is_whole and all(entry.tree == 0 or degrees(entry.tree, names) == {1} for entry in entries):
            return stem
    return None


def standard_basis(stem: str, size: int, notes: list[Note]) -> Basis:
    names = default_unknowns(size, stem)
    notes.append(note("standard-basis", names=", ".join(names)))
    return {name: [Fraction(name == other) for other in names] for name in names}


def coordinates_of(entry: Entry, basis: Basis) -> list[Entry]:
    return [Entry(substituted(entry.tree, dict(zip(basis, row))), entry.span) for row in zip(*basis.values())]


def posed_combinations(sources: Sequence[Source], options: Options) -> list[Posed] | None:
    """None unless some input is a list of such vectors. The other inputs may define the basis, or tell its size."""
    lists = [_combinations(source, options) for source in sources]
    every = [entry for found in lists for entry in found]
    is_named = any(re.search(r"(?<![\d.])[eе]_?\{?[\d₀-₉]", source.text) for source in sources)
    stem = stem_of(every, options) if every else None
    if not stem or (stem == "e" and not is_named):
        return None
    others = {k: posed(source, "space", options) for k, source in enumerate(sources) if not lists[k]}
    notes: list[Note] = []
    basis = _defined([sources[k] for k in others], stem, options)
    if basis and (missing := [f"{stem}{k}" for k in indices(every, stem) if f"{stem}{k}" not in basis]):
        raise every[0].span.refusal("undefined-vector", name=missing[0])
    size = max(*indices(every, stem), 0, *(found.space_size(options) for found in others.values()))
    basis = basis or standard_basis(stem, size, notes)
    return [others.get(k) or _posed(source, lists[k], basis, options, notes) for k, source in enumerate(sources)]


def _combinations(source: Source, options: Options) -> list[Entry]:
    """In other commands than `transition`, the list a1, a2 is likelier one vector with parameters."""
    with suppress(Refusal):
        entries = listed_entries(without_exponents(source), options)
        stem = stem_of(entries, options)
        is_equation = re.search(rf"{stem}_?\{{?[\d₀-₉]+\}}? *=", source.text)
        if stem and not is_equation and (stem == "e" or options.command == "transition"):
            return entries
    return []


def _defined(sources: Sequence[Source], stem: str, options: Options) -> Basis:
    found: dict[str, list[Tree]] = {}
    for source in (source for source in sources if "=" in source.text):
        for chain in statements_of(source, options):
            name, value = chain.terms[0].name, chain.terms[-1].tree
            if name and natural_order(name)[0] == stem and chain.links:
                if not isinstance(value, Table) or 1 not in value.size:
                    raise chain.span.refusal("not-understood", text=chain.span.quoted)
                found[name] = [entry.tree for entry in value.entries]
    return found


def _posed(source: Source, entries: list[Entry], basis: Basis, options: Options, notes: list[Note]) -> Posed:
    if len(entries) > limits.ROWS:
        raise Refusal("too-many-rows", most=limits.ROWS)
    table = Table([coordinates_of(entry, basis) for entry in entries])
    table = table if options.vectors == "row" else table.transposed()
    return Posed(source.name, "span", table, [], (), "", [*source.notes, *notes])
