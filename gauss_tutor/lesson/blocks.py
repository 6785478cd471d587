"""The parts of a lesson. Each format draws these and nothing else.

A `str` anywhere in them is text and never markup. It may come from the user.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from gauss_tutor.formula import Math

Text: TypeAlias = tuple[str | Math, ...]
Tone = Literal["plain", "answer", "good", "bad", "warning"]
Block: TypeAlias = "Paragraph | Formula | Formulas | Section | Listing | Picture | Plot | PageBreak"


class Paragraph(NamedTuple):
    text: Text
    tone: Tone = "plain"


class Formula(NamedTuple):
    """Mathematics on lines of its own. A chain of matrices is one too: it has an `Arrow` before each link."""

    body: Math
    tone: Tone = "plain"


class Formulas(NamedTuple):
    """Short formulas side by side, perhaps after a word or two."""

    items: tuple[Math, ...]
    lead: Text = ()
    tone: Tone = "plain"


class Section(NamedTuple):
    """Blocks under a heading. On a web page, the sections that are steps can be revealed one at a time."""

    heading: Text
    blocks: Sequence[Block]
    is_step: bool = False
    tone: Tone = "plain"


class Listing(NamedTuple):
    """Two columns: a label, and what holds for it."""

    rows: Sequence[tuple[Text, Sequence[Block]]]


class Picture(NamedTuple):
    """A real system in two or three unknowns, as lines or planes.

    Each row holds the coefficients and then the right side. The solutions are `point` plus the span
    of `directions`, and there are none if `point` is None. `first` is the system that the working
    started from, so that all pictures of one lesson can show the same piece of space.
    """

    rows: tuple[tuple[Fraction, ...], ...]
    labels: tuple[Math, ...]
    unknowns: tuple[str, ...]
    point: tuple[Fraction, ...] | None
    directions: tuple[tuple[Fraction, ...], ...]
    first: tuple[tuple[Fraction, ...], ...]

    def rows_before(self, last: "Picture | None") -> tuple[tuple[Fraction, ...], ...]:
        """The rows of the picture before this one, if that showed an earlier step of the same working."""
        return last.rows if last and last.first == self.first != self.rows else ()


Spot: TypeAlias = tuple[Fraction, Fraction]


class Trail(NamedTuple):
    """A part of a plot, with its words in the key. An arrow and each of the gaps have two spots."""

    kind: Literal["dots", "curve", "gaps", "outline", "former", "arrow"]
    spots: tuple[Spot, ...]
    key: Text
    colour: int = 0


class Plot(NamedTuple):
    """Points, curves and arrows in the plane."""

    name: str
    trails: tuple[Trail, ...]
    keeps_shapes: bool = True  # whether both axes have the same scale


class PageBreak(NamedTuple):
    """What follows starts a new sheet of paper."""


class Lesson(NamedTuple):
    title: str  # of the document
    blocks: Sequence[Block]
    shows_title: bool = False  # true if the user wrote the title, which a terminal then shows too
    language: str = "en"


class Style(NamedTuple):
    detail: Literal["chain", "steps", "answer"] = "chain"
    notation: str | None = None  # None for the one that is usual in the language
    elementary: bool = False
    pictures: bool = False


def is_answer(block: Block) -> bool:
    return isinstance(block, Paragraph | Formula | Formulas) and block.tone == "answer"
