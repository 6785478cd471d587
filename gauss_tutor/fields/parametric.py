"""The split into cases, by the values of the parameters.

A method does not know about cases. When it has to know whether an entry is zero, the field takes
one answer and narrows its region. The method is then run again for each other answer, and takes
the same steps up to that point.
"""

from collections.abc import Callable, Sequence

from gauss_tutor import limits
from gauss_tutor.fields.base import Field, T
from gauss_tutor.fields.polynomials import Polynomial, Polynomials, TooMuchWork
from gauss_tutor.fields.quotients import Quotient, Quotients
from gauss_tutor.fields.regions import Region
from gauss_tutor.messages import Refusal


class Parametric(Quotients):
    def __init__(self, region: Region, script: Sequence[bool] = ()) -> None:
        self.script = script  # the answers to give: whether each polynomial that is asked about is zero
        self.asked: list[tuple[Polynomial, bool]] = []  # each question so far, with its answer
        self.doubts: dict[int, Quotient] = {}  # each entry that led to questions, by the index of its first one
        super().__init__(region)

    @classmethod
    def over(cls, base: Field, names: tuple[str, ...]) -> "Parametric":
        """The field with these parameters. Each cos(t) among them comes with sin(t), and cos² + sin² = 1."""
        algebra = Polynomials(base, names)
        letters = dict(zip(names, algebra.ring.gens))
        circles = [x**2 + letters[f"sin{name[3:]}"] ** 2 - 1 for name, x in letters.items() if name.startswith("cos(")]
        return cls(Region(algebra, circles))

    def divisor(self, x: Quotient) -> Quotient:
        try:
            self.region = self.region.where(x.top, False)
        except TooMuchWork:
            raise self._undecided(x.top) from None
        if self.region.is_empty:
            raise Refusal("never-defined")
        return self.lowest(x.bottom, x.top)

    def doubtful_part(self, p: Polynomial) -> Polynomial:
        """What is left of p without the factors that are known not to vanish."""
        p = self.region.reduce(p)
        for factor in self.region.nonzero:
            while not p.is_ground and not (division := p.div(factor))[1]:
                p = division[0]
        return p

    def is_unit(self, x: Quotient) -> bool:
        rest = self.doubtful_part(x.top)
        return bool(rest) and rest.is_ground

    def settle(self, x: Quotient) -> bool:
        rest = self.doubtful_part(x.top)
        if rest.is_ground:
            return False
        doubt, questions = self.adopt(x), len(self.asked)
        try:
            for factor, _ in self.algebra.factors(rest):
                if self._decide(factor):
                    break
            self._separate_roots()
        except TooMuchWork:
            raise self._undecided(rest) from None
        if len(self.asked) > questions:
            self.doubts[questions] = doubt
        return True

    def _separate_roots(self) -> None:
        """Split an equation such as (b − 1)(b² − 5) = 0, which two conditions may imply, into a case per factor."""
        while products := [found for p in self.region.zero if len(found := self.algebra.factors(p)) > 1]:
            before = self.region.zero
            self._decide(products[0][0][0])
            if self.region.zero == before:
                return

    def _decide(self, p: Polynomial) -> bool:
        """Take p to be zero or not, narrow the region to match, and return whether it is zero."""
        possible = [is_zero for is_zero in (False, True) if not self.region.where(p, is_zero).is_empty]
        is_zero = possible[0]
        if len(possible) == 2:
            is_zero = len(self.asked) < len(self.script) and self.script[len(self.asked)]
            self.asked.append((p, is_zero))
        self.region = self.region.where(p, is_zero)
        return is_zero

    def _undecided(self, p: Polynomial) -> Refusal:
        return Refusal("undecided", condition=self._excerpt(p))

    def _excerpt(self, p: Polynomial) -> str:
        text = self.algebra.text(p)
        return text if len(text) < 120 else text[:120] + "..."

    def in_each_case(self, run: Callable[[Field], T]) -> list[T]:
        results: list[T] = []
        scripts: list[list[bool]] = [[]]
        while scripts:
            field = Parametric(self.region, scripts.pop())
            try:
                results.append(run(field))
            except Refusal as refusal:
                if refusal.code in ("too-many-terms", "too-much-work") and field.asked:
                    raise self._undecided(field.asked[-1][0]) from None
                raise
            answers = [is_zero for _, is_zero in field.asked]
            scripts += [[*answers[:k], True] for k in range(len(field.script), len(answers))]
            if len(results) + len(scripts) > limits.CASES:
                raise Refusal("too-many-cases", most=limits.CASES, condition=self._excerpt(field.asked[-1][0]))
        return results

    def would_split(self, run: Callable[[Field], object]) -> bool:
        trial = Parametric(self.region)
        run(trial)
        return bool(trial.asked)

    def tidy_region(self) -> Region:
        try:
            return self.region.tidied
        except TooMuchWork:
            return self.region

    def conditions(self) -> tuple[list[Quotient], list[Quotient]]:
        region = self.tidy_region()
        return list(map(self.polynomial, region.zero)), list(map(self.polynomial, region.nonzero))

    def agree(self, first: Sequence[Quotient], second: Sequence[Quotient]) -> bool:
        """Compare at every point of the case. Two quotients may agree there although its equations do not show it."""
        for x, y in zip(first, second):
            difference = self.region.reduce(x.top * y.bottom - y.top * x.bottom)
            try:
                if difference and not self.region.where(difference, False).is_empty:
                    return False
            except TooMuchWork:
                raise self._undecided(difference) from None
        return True
