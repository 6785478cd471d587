"""Forward elimination, then back substitution."""

from gauss_tutor.engine.elimination import Elimination, first_nonzero


def eliminate(work: Elimination) -> None:
    for pivot in work.descend(first_nonzero):
        work.clear(pivot, work.below(pivot))
    work.substitute_back()
