"""Gauss–Jordan: the first non-zero entry, swap, divide, clear the column."""

from gauss_tutor.engine.elimination import Elimination, first_nonzero


def eliminate(work: Elimination) -> None:
    for pivot in work.descend(first_nonzero):
        work.normalise(pivot)
        work.clear(pivot, work.others(pivot))
