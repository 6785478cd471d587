"""Parameters as a student first treats them: whatever is not zero for every value may be divided by."""

from gauss_tutor.fields.parametric import Parametric
from gauss_tutor.fields.polynomials import TooMuchWork
from gauss_tutor.fields.quotients import Quotient


class Generic(Parametric):
    def is_unit(self, x: Quotient) -> bool:
        return bool(x)

    def divisor(self, x: Quotient) -> Quotient:
        inverse: Quotient = self.one / x
        return inverse

    def is_defined(self, x: Quotient) -> bool:
        """Whether a number from the general case does not divide by 0 here."""
        return bool(self.region.reduce(x.bottom))

    def where(self, zero: Quotient) -> "Generic":
        """The case in which this is 0."""
        return Generic(self.region.where(zero.top, True))

    def settle(self, x: Quotient) -> bool:
        return False

    def risks(self, factor: Quotient, is_scale: bool) -> list[Quotient]:
        """The polynomials at whose zeros the factor is undefined or, if it scales a line, wipes that line out."""
        parts = [self.doubtful_part(p) for p in (factor.bottom, factor.top)[: 1 + is_scale]]
        try:
            return [self.polynomial(p) for part in parts if not part.is_ground for p, _ in self.algebra.factors(part)]
        except TooMuchWork:
            return [self.polynomial(part) for part in parts if not part.is_ground]
