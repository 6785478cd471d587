"""The shapes that a reduced r×n matrix of rank r can have."""

from itertools import combinations
from math import comb
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.engine.trace import Trace
from gauss_tutor.messages import Refusal


class Shape(NamedTuple):
    type: tuple[int, ...]  # the pivot columns, counted from 0
    size: int

    def is_free(self, i: int, j: int) -> bool:
        return j > self.type[i] and j not in self.type

    @property
    def free(self) -> int:
        rank = len(self.type)
        return rank * (self.size - rank) - sum(j - i for i, j in enumerate(self.type))


class Shapes(NamedTuple):
    rank: int
    size: int
    shapes: tuple[Shape, ...]
    modulus: int | None

    @property
    def subspaces(self) -> int | None:
        """How many subspaces there are over the field with `modulus` elements."""
        q = self.modulus
        return q and sum(q**shape.free for shape in self.shapes)

    @property
    def traces(self) -> tuple[Trace, ...]:
        return ()

    def summary(self) -> dict[str, object]:
        shapes = [{"type": [j + 1 for j in shape.type], "free": shape.free} for shape in self.shapes]
        return {"shapes": shapes} | ({"count": self.subspaces} if self.modulus else {})


def shapes(rank: int, size: int, modulus: int | None = None) -> Shapes:
    if not 0 <= rank <= size or not 1 <= size <= limits.SHOWN_COLUMNS:
        raise Refusal("shapes-size", most=limits.SHOWN_COLUMNS)
    if comb(size, rank) > limits.SHAPES:
        raise Refusal("too-many-shapes", found=comb(size, rank), most=limits.SHAPES)
    return Shapes(rank, size, tuple(Shape(type, size) for type in combinations(range(size), rank)), modulus)
