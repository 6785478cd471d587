"""What an exercise is made of: chains of terms, systems, labels, and verdicts in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from gauss_tutor.messages import Refusal
from gauss_tutor.reading.operations.labels import Label
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.tokens import RawGrid
from gauss_tutor.reading.syntax.trees import Entry, Name, Table, Tree, difference, letters_in, tables_in


class Wording(NamedTuple):
    """What the words say that go with a piece of mathematics."""

    meanings: frozenset[str] = frozenset()
    words: int = 0  # how many there are in its sentence
    sentence: int = 0
    position: int = 0  # how many words come before its sentence

    def says(self, *meanings: str) -> bool:
        return not self.meanings.isdisjoint(meanings)

    def without(self, *meanings: str) -> "Wording":
        return self._replace(meanings=self.meanings.difference(meanings))


class Term(NamedTuple):
    """One side of a relation. Where it cannot be read it has a `refusal`, and no `entry`."""

    span: Span
    entry: Entry | None
    refusal: Refusal | None = None
    grids: Sequence[RawGrid] = ()
    margins: Sequence[Label] = ()
    has_numbers: bool = False
    matrix: RawGrid | None = None  # if it is nothing else
    is_guess: bool = False  # it was read without a command that is not known

    @property
    def tree(self) -> "Tree | None":
        return self.entry.tree if self.entry else None

    @property
    def name(self) -> str | None:
        """If it is nothing but a name."""
        return self.tree.name if isinstance(self.tree, Name) else None

    @property
    def tables(self) -> list[Table]:
        return tables_in(self.entry.tree) if self.entry else []


class Link(NamedTuple):
    sign: str
    labels: Sequence[Label] = ()
    follows_words: bool = False  # which may be its left side, as in "Length = 5"


@dataclass(eq=False)
class Chain:
    """Terms with =, ≈, ∈ or the like between them. An arrow starts a new chain, and is its `arrow`."""

    terms: list[Term]
    links: list[Link]
    wording: Wording
    arrow: Link | None = None
    margins: list[Label] = field(default_factory=list)
    follows_words: bool = False

    @property
    def span(self) -> Span:
        return self.terms[0].span.with_(self.terms[-1].span)

    @property
    def entries(self) -> list[Entry]:
        return [term.entry for term in self.terms if term.entry]

    @property
    def letters(self) -> list[str]:
        return letters_in(self.entries)

    @property
    def matrices(self) -> list[Table]:
        """The tables in it that are no vectors."""
        return [table for term in self.terms for table in term.tables if min(table.size) > 1]

    @property
    def has_grids(self) -> bool:
        return any(term.grids for term in self.terms)

    @property
    def is_number(self) -> bool:
        return not self.links and isinstance(self.terms[0].tree, Fraction)

    @property
    def is_equation(self) -> bool:
        is_single = [link.sign for link in self.links] in (["="], ["≡"])
        return is_single and not any(term.grids or term.tables for term in self.terms)


class System(NamedTuple):
    """Equations that stand together."""

    equations: list[Chain]
    is_braced: bool = False

    @property
    def span(self) -> Span:
        return self.equations[0].span.with_(self.equations[-1].span)

    @property
    def differences(self) -> list[Entry]:
        """Each equation as what it says is 0. Nothing, if one of them cannot be read."""
        is_read = all(len(chain.entries) == 2 for chain in self.equations)
        return [difference(*chain.entries) for chain in self.equations] if is_read else []


class Said(NamedTuple):
    """A conclusion in words: no solution, singular, dependent and the like."""

    meaning: str
    span: Span
    wording: Wording
    names: tuple[str, ...] = ()  # that its sentence mentions


class Unread(NamedTuple):
    span: Span
    refusal: Refusal


Statement: TypeAlias = Chain | System | Label | Said | Unread


def chains_in(statements: Sequence[Statement]) -> Iterator[Chain]:
    for statement in statements:
        if isinstance(statement, System):
            yield from statement.equations
        elif isinstance(statement, Chain):
            yield statement
