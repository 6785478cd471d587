"""Which letters of a system are its unknowns, and in which order."""

import heapq
from collections.abc import Collection, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, pairwise

from gauss_tutor import limits
from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.syntax.trees import Entry, Power, Product, letters_in, names_in, walk


def find_unknowns(equations: Sequence[Entry], options: Options, notes: list[Note]) -> tuple[str, ...]:
    if both := set(options.unknowns) & set(options.parameters):
        raise Refusal("unknown-and-parameter", name=min(both))
    others = {"i", *options.parameters, *_angles(equations, options)}
    if options.unknowns:
        return options.unknowns
    unknowns = unknowns_in(equations, others)
    coefficients = coefficient_letters(equations, unknowns)
    unknowns = unknowns_in(equations, others | coefficients) if coefficients else unknowns
    if "I" in unknowns and not any(name[0].isupper() for name in unknowns if name != "I"):
        unknowns = tuple(name for name in unknowns if name != "I")
    imaginary = [node for equation in equations for node in names_in(equation.tree) if node.name == "i"]
    if imaginary and "i" not in options.parameters:
        if "j" in unknowns or "h" in unknowns:
            raise imaginary[0].span.refusal("imaginary-or-unknown")
        notes.append(note("imaginary", name="i"))
    if not unknowns:
        raise equations[0].span.refusal("no-unknowns")
    if len(unknowns) >= limits.COLUMNS:
        raise equations[0].span.refusal("too-many-columns", most=limits.COLUMNS)
    return unknowns


def _angles(equations: Sequence[Entry], options: Options) -> Iterator[str]:
    """The letters under a sine or a cosine. They are parameters, so none may be an unknown, or be named like one."""
    for node in (node for equation in equations for node in names_in(equation.tree) if "(" in node.name):
        letter = node.name.partition("(")[2][:-1]
        looks_unknown = natural_order(letter)[0] in ("x", "y", "z") and letter not in options.declared
        if letter in options.unknowns or (looks_unknown and not options.unknowns):
            raise node.span.refusal("not-linear", term=node.span.quoted)
        yield letter


def coefficient_letters(equations: Sequence[Entry], letters: Sequence[str]) -> set[str]:
    """The letters that must be parameters for the system to be linear, as k is in x + ky = 1, kx + y = 1.

    Of two letters that multiply each other, it is the one that is less like an unknown. If they are
    as like, as in x + xy = 1, nothing is guessed.
    """
    letters = [name for name in letters if "(" not in name]  # cos(t) is never an unknown
    pairs = [pair for equation in equations for pair in _multiplied(equation) if set(pair) <= set(letters)]
    if not pairs:
        return set()
    stems = [natural_order(name)[0] for name in letters if name[-1].isdigit()]

    def likeness(name: str) -> int:
        stem = natural_order(name)[0]
        return 3 if stem in ("x", "y", "z") else 2 if name != stem and stems.count(stem) > 1 else 0

    found = {min(pair, key=likeness) for pair in pairs if likeness(pair[0]) != likeness(pair[1])}
    if any(map(likeness, found)) or not all(found & set(pair) for pair in pairs):
        return set()
    # Beside x, y and the parameter a, a lone b is a parameter too. A lone t or w may be the next unknown.
    return found | {name for name in letters if not likeness(name) and name not in "tuvw"}


def _multiplied(equation: Entry) -> Iterator[tuple[str, str]]:
    for node in walk(equation.tree):
        if isinstance(node, Power) and node.exponent != 1:
            yield from ((name.name, name.name) for name in names_in(node.base))
        elif isinstance(node, Product) and (len(node.factors) > 2 or names_in(node.factors[0])):
            groups = [{name.name for name in names_in(factor)} for factor in node.factors[:20]]
            yield from ((a, b) for first, second in combinations(groups, 2) for a in first for b in second)


def unknowns_in(equations: Sequence[Entry], others: Collection[str]) -> tuple[str, ...]:
    """In the order in which they are written if the equations agree on one, and else in natural order."""
    written = [
        [name for name in letters_in([equation]) if name not in others and "(" not in name] for equation in equations
    ]
    found = sorted({name for order in written for name in order}, key=natural_order)
    graph: TopologicalSorter[str] = TopologicalSorter(dict.fromkeys(found, ()))
    for order in written:
        for earlier, later in pairwise(order):
            graph.add(later, earlier)
    try:
        graph.prepare()
    except CycleError:
        return tuple(found)
    ready: list[tuple[tuple[str, int], str]] = []
    agreed: list[str] = []
    while graph.is_active():
        for name in graph.get_ready():
            heapq.heappush(ready, (natural_order(name), name))
        agreed.append(heapq.heappop(ready)[1])
        graph.done(agreed[-1])
    return tuple(agreed)
