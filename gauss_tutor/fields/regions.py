"""Sets of parameter values: some polynomials are zero on them, and others are not."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import product
from math import prod

from gauss_tutor.fields.polynomials import Polynomial, Polynomials, degree, variables

MOST_POINTS = 3_000  # a finite field's values are tried one by one up to this many


class Region:
    """Where all of `zero` vanish and none of `nonzero`.

    `zero` is a reduced Gröbner basis. `nonzero` holds distinct factors, reduced by it.
    """

    def __init__(
        self, algebra: Polynomials, zero: Sequence[Polynomial] = (), nonzero: Iterable[Polynomial] = ()
    ) -> None:
        self.algebra = algebra
        self.zero = list(zero)
        remainders = [self.reduce(p) for p in nonzero]
        self.is_contradictory = not all(remainders) or any(p.is_ground for p in zero)
        self.nonzero = list(dict.fromkeys(factor for p in remainders if p for factor, _ in algebra.factors(p)))
        self._narrower: dict[tuple[bool, Polynomial], Region] = {}

    def reduce(self, p: Polynomial) -> Polynomial:
        return p.rem(self.zero) if self.zero and not p.is_ground else p

    def where(self, p: Polynomial, is_zero: bool) -> "Region":
        """The part where p is zero, or where it is not. It is cached, since each case asks the same questions."""
        if (is_zero, p) not in self._narrower:
            self._narrower[is_zero, p] = self.within([p], []) if is_zero else self.within([], [p])
        return self._narrower[is_zero, p]

    def within(self, zero: Sequence[Polynomial], nonzero: Sequence[Polynomial]) -> "Region":
        basis = self.algebra.basis([*self.zero, *zero]) if zero else self.zero
        region = Region(self.algebra, basis, [*self.nonzero, *nonzero])
        if region.is_contradictory:
            return region
        # t²(t − 1) = 0 with t ≠ 1 says t = 0.
        one = self.algebra.ring.one
        simpler = [prod((f for f, _ in self.algebra.factors(p) if f not in region.nonzero), start=one) for p in basis]
        is_simpler = any(degree(new) < degree(old) for new, old in zip(simpler, basis))
        return region.within(simpler, []) if is_simpler else region

    @cached_property
    def is_empty(self) -> bool:
        if self.is_contradictory:
            return True
        modulus, count = self.algebra.base.modulus, len(self.algebra.names)
        if modulus and modulus**count <= MOST_POINTS:
            return not any(map(self._holds_at, product(range(modulus), repeat=count)))
        if modulus and any(
            len(variables(p)) == 1 and min(degree(f) for f, _ in self.algebra.factors(p)) > 1 for p in self.zero
        ):
            return True
        curved = [p for p in self.zero if sum(p.LM) > 1]
        if not curved or (len(curved) == 1 and self.algebra.is_irreducible(curved[0])):
            return False  # the ideal is prime, so only what reduces to 0 vanishes on all of it
        return not self.algebra.have_common_point(self.zero, self.nonzero)

    def _holds_at(self, point: tuple[int, ...]) -> bool:
        def vanishes(p: Polynomial) -> bool:
            return not sum(int(c) * prod(map(pow, point, m)) for m, c in p.items()) % (self.algebra.base.modulus or 1)

        return all(map(vanishes, self.zero)) and not any(map(vanishes, self.nonzero))

    def meets(self, other: "Region") -> bool:
        return not self.within(other.zero, other.nonzero).is_empty

    def holds(self, other: "Region") -> bool:
        """Whether all of the other region lies in this one."""
        return all(other.where(p, False).is_empty for p in self.zero) and all(
            other.where(p, True).is_empty for p in self.nonzero
        )

    @cached_property
    def tidied(self) -> "Region":
        """The same region without the conditions that follow from the others, such as t ≠ 0 where t² = 2."""
        nonzero = self.nonzero
        for p in self.nonzero if self.zero else ():
            others = [q for q in nonzero if q != p]
            if Region(self.algebra, self.zero, others).where(p, True).is_empty:
                nonzero = others
        return Region(self.algebra, self.zero, nonzero)


def merge(members: Sequence[Region], outsiders: Sequence[Region], whole: Region) -> list[Region]:
    """Fewer and simpler regions with the same union. Members and outsiders together make up `whole`."""
    merged: list[Region] = []
    for region in members:
        if any(wider.holds(region) for wider in merged):
            continue
        for p in reversed([*region.zero, *region.nonzero] if len(members) > 1 else []):
            zero, nonzero = ([q for q in side if q != p] for side in (region.zero, region.nonzero))
            wider = whole.within(zero, nonzero)
            if not any(map(wider.meets, outsiders)):
                region = wider
        merged = [*(kept for kept in merged if not region.holds(kept)), region]
    return [region.tidied for region in merged]
