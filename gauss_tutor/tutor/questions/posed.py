"""Which wider question an exercise asks, and what it gives.

What is given is kept as it is written, since each heading may have a number system of its own.
"""

import dataclasses
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.syntax.trees import Call, Name, Product, Table, Tree, letters_in
from gauss_tutor.reading.work.exercises import Exercise
from gauss_tutor.reading.work.statements import Chain, chains_in

# The first that fits is taken: eigenvectors are made orthogonal and have coordinates, and not the other way round.
BY_WORD = {
    "EIGEN": "eigen",
    "LEAST-SQUARES": "least-squares",
    "GRAM-SCHMIDT": "gram-schmidt",
    "TRANSITION": "transition",
    "COORDINATES": "coordinates",
}
NAMES = (*BY_WORD.values(), "map")


class Group(NamedTuple):
    """Vectors that go together: v1, v2 and v3, or those of one set or one sentence."""

    key: str
    vectors: list[Table]
    chains: list[Chain]


@dataclass(eq=False)
class Question:
    name: str
    chains: list[Chain]
    meanings: frozenset[str]
    stated: dict[str, dict[int, Tree]] = dataclasses.field(default_factory=dict)  # by kind, and then by index
    has_slip: bool = False

    def keep(self, kind: str, tree: Tree, index: int = -1) -> None:
        kept = self.stated.setdefault(kind, {})
        kept[index if index >= 0 else -1 - len(kept)] = tree


def questions_in(exercises: Sequence[Exercise], asked: str | None) -> dict[Exercise, Question]:
    """A heading of mere words goes on with the question before it, and a part shares what its exercise gives."""
    units: list[list[Exercise]] = []
    for exercise in exercises:
        if exercise.is_section and units:
            units[-1].append(exercise)
        else:
            units.append([exercise])
    found: dict[Exercise, Question] = {}
    for unit in units:
        question = _question([*reversed(unit[0].lineage[1:]), *unit], asked)
        found |= dict.fromkeys(unit, question) if question else {}
    return found


def _question(exercises: Sequence[Exercise], asked: str | None) -> Question | None:
    chains = [chain for exercise in exercises for chain in chains_in(exercise.statements)]
    meanings = frozenset().union(*(exercise.meanings for exercise in exercises))
    if named := asked or next(filter(None, (exercise.task for exercise in reversed(exercises))), None):
        return Question(named, chains, meanings) if named in NAMES else None
    if any(map(_is_characteristic, chains)):
        return Question("eigen", chains, meanings)
    name = next((name for word, name in BY_WORD.items() if word in meanings), None)
    name = "map" if name != "eigen" and any(map(argument_of_map, chains)) else name
    return Question(name, chains, meanings) if name else None


def _is_characteristic(chain: Chain) -> bool:
    """det(A − λE), and no determinant that merely has a parameter."""
    first = chain.terms[0]
    is_determinant = isinstance(first.tree, Call) and first.tree.function in ("det", "bars") and not first.grids
    return is_determinant and "λ" in (letters := letters_in(chain.entries[:1])) and bool({"E", "I"} & set(letters))


def argument_of_map(chain: Chain) -> Table | None:
    """The vector of T(1, 2) = (3, 0)."""
    first, last = chain.terms[0].tree, chain.terms[-1].tree
    if not (isinstance(first, Product) and len(first.factors) == 2 and is_vector(last)):
        return None
    name, argument = first.factors
    is_map = isinstance(name, Name) and re.fullmatch("[FLSTfgφψ]", name.name)
    is_equality = all(link.sign == "=" for link in chain.links)
    return argument if is_map and is_equality and isinstance(argument, Table) and is_vector(argument) else None


def is_vector(tree: Tree | None) -> bool:
    return isinstance(tree, Table) and min(tree.size) == 1 < max(tree.size)


def groups_in(question: Question) -> list[Group]:
    """The vectors that are listed before the first calculation, in their groups."""
    groups: dict[str, Group] = {}
    for chain, vectors in _listed(question.chains):
        key = group_key(chain)
        group = groups.setdefault(key, Group(key, [], []))
        group.vectors.extend(vectors)
        group.chains.append(chain)
    return list(groups.values())


def group_key(chain: Chain) -> str:
    name = chain.terms[0].name
    if not name:
        return str(chain.wording.position + chain.wording.words)  # the same until more words come
    stem, index = natural_order(name.replace("'", ""))
    return stem + "'" * name.count("'") + "#" * (index >= 0)


def _listed(chains: Sequence[Chain]) -> Iterator[tuple[Chain, list[Table]]]:
    names: set[str | None] = set()
    for chain in chains:
        last, name = chain.terms[-1], chain.terms[0].name
        if not last.tables:
            continue
        is_set = isinstance(last.tree, Call) and last.tree.function in ("set", "span")
        is_plain = len(chain.terms) == 1 + bool(name) and (is_set or is_vector(last.tree))
        if not is_plain or not all(map(is_vector, last.tables)) or (name and name in names):
            return
        names.add(name)
        yield chain, last.tables
