"""The questions that the engine may ask about a number."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeVar

from gauss_tutor import formula
from gauss_tutor.formula import Math
from gauss_tutor.matrix import Matrix, Number, Vector
from gauss_tutor.messages import Refusal

T = TypeVar("T")


class Field(ABC):
    """A number system. Its elements do their own arithmetic, and the field answers everything else."""

    name: str
    exact = True
    ordered = True  # whether entries can be compared by absolute value
    is_rational = False
    has_zero_divisors = False  # as modulo a composite number
    has_bulk_kernel = False  # whether `engine.bulk` can do its arithmetic on plain integers
    has_relations = False  # between its parameters, as between a sine and its cosine
    degree = 1  # how many rational numbers it takes to write one of its numbers
    modulus: int | None = None
    parameters: tuple[str, ...] = ()

    def __init__(self) -> None:
        self.zero = self.rational(Fraction(0))
        self.one = self.rational(Fraction(1))

    @abstractmethod
    def rational(self, value: Fraction) -> Number: ...

    @abstractmethod
    def show(self, x: Number) -> Math: ...

    def root(self, radicand: Fraction) -> Number:
        """The square root of a rational number. The root of −1 is i."""
        raise Refusal("root-not-here")

    def letter(self, name: str) -> Number:
        raise Refusal("letter-not-here", name=name)

    def divisor(self, x: Number) -> Number:
        """The reciprocal of a denominator in the problem. With parameters, its zeros are excluded from then on."""
        return self.one / x

    def limit(self, x: Number) -> None:
        """Refuse an entry that is too large to work with."""
        return

    def adopt(self, x: Number) -> Number:
        """Take over a number from the field that this one was derived from."""
        return x

    def restated(self, matrix: Matrix) -> Matrix:
        """The matrix with what is known about the parameters put in."""
        return matrix.map(self.adopt) if self.parameters else matrix

    def text(self, x: Number) -> str:
        return formula.plain(self.expanded(x))

    def expanded(self, x: Number) -> Math:
        """How to write x multiplied out, where `show` might factor it."""
        return self.show(x)

    def factors(self, x: Number) -> list[tuple[Number, int]]:
        """The polynomials in the parameters that x is a multiple of, with their exponents."""
        return []

    def factored(self, x: Number) -> Math:
        return self.show(x)

    def signed(self, x: Number) -> Math:
        """How to write x as the factor of an operation."""
        return self.show(x)

    def scaling(self, x: Number) -> Math:
        """How to write x as the factor that a whole row is multiplied by."""
        return self.show(x)

    def agree(self, first: Sequence[Number], second: Sequence[Number]) -> bool:
        """Whether two vectors have the same value. Within a case of the parameters, `==` may miss that."""
        return tuple(first) == tuple(second)

    def is_unit(self, x: Number) -> bool:
        """Whether it is certain that one may divide by x."""
        return bool(x)

    def settle(self, x: Number) -> bool:
        """Find out whether x is zero, and say whether anything was learnt."""
        return False

    def in_each_case(self, run: Callable[["Field"], T]) -> list[T]:
        """Run a method once for each way in which `settle` can decide."""
        return [run(self)]

    def would_split(self, run: Callable[["Field"], object]) -> bool:
        """Whether a method would need further cases. It is tried on a copy, so this case does not change."""
        return False

    def conditions(self) -> tuple[list[Number], list[Number]]:
        """The polynomials in the parameters that are taken to be zero, and those taken not to be."""
        return [], []

    def reciprocal(self, x: Number) -> Number:
        return self.one / x

    def conjugate(self, x: Number) -> Number:
        return x

    def quotient(self, a: Number, b: Number) -> Number | None:
        """A q for which a − q·b is smaller than a, as in Euclid's algorithm."""
        return None

    def content(self, row: Sequence[Number]) -> Number:
        """The unit whose removal leaves the row whole and without a common factor."""
        return self.one

    def common_factor(self, line: Sequence[Number]) -> Number:
        """The greatest common factor of the entries. Unlike the content, it may vanish for some parameters."""
        return self.content(line)

    def common_denominator(self, entries: Sequence[Number]) -> tuple[list[Number], Number]:
        """The entries as whole numerators over one denominator, and that denominator."""
        scale = self.one / self.content((self.one, *entries))
        return [x * scale for x in entries], scale

    def is_whole(self, x: Number) -> bool:
        return True

    def size(self, x: Number) -> int:
        """Roughly how many characters it takes to write x."""
        return len(self.text(x).lstrip("-"))

    def magnitude(self, x: Number) -> Number:
        """A key that sorts numbers by their absolute value."""
        return abs(x)

    @property
    def constants(self) -> "Field":
        """The field of its numbers that are free of parameters."""
        return self

    def real(self, x: Number) -> Fraction | None:
        """x as a fraction, approximate if it holds a root. None if it is not a real number."""
        return None

    def is_constant(self, x: Number) -> bool:
        """Whether x is free of parameters."""
        return True

    def is_sign(self, x: Number) -> bool:
        """Whether x is written 1 or −1, so that dividing by it takes no work."""
        return bool(x == self.one or x == -self.one)

    def identity(self, n: int) -> Matrix:
        return Matrix.of((self.one if i == j else self.zero for j in range(n)) for i in range(n))

    def product(self, a: Matrix, b: Matrix) -> Matrix:
        return a @ b

    def primitive(self, vector: Vector) -> Vector:
        """The multiple of a vector that is simplest to write."""
        content = self.content(vector)
        return vector if content == self.one else tuple(x / content for x in vector)

    def upright(self, vector: Vector) -> Vector:
        """The primitive multiple that does not start with a minus."""
        vector = self.primitive(vector)
        first = next(filter(None, vector), self.zero)
        return tuple(-x for x in vector) if formula.split_sign(self.show(first))[0] else vector
