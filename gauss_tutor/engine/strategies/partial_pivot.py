"""Gauss with the entry of largest absolute value as each pivot, which keeps rounding errors small."""

from gauss_tutor.engine.elimination import Elimination, largest


def eliminate(work: Elimination) -> None:
    for pivot in work.descend(largest):
        work.clear(pivot, work.below(pivot))
    work.substitute_back()
