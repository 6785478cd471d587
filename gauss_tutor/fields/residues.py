"""Whole numbers modulo n."""

from fractions import Fraction
from functools import cache
from math import gcd

from gauss_tutor import formula
from gauss_tutor.fields.base import Field
from gauss_tutor.formula import Math
from gauss_tutor.messages import Refusal


@cache
def is_prime(n: int) -> bool:
    if n > 10**8:
        from sympy import isprime

        return bool(isprime(n))
    return n > 1 and all(n % d for d in range(2, min(n, 10**4 + 1)))  # quicker than importing SymPy


class Residue:
    __slots__ = ("modulus", "value")

    def __init__(self, value: int, modulus: int) -> None:
        self.value = value % modulus
        self.modulus = modulus

    def __add__(self, other: "Residue") -> "Residue":
        return Residue(self.value + other.value, self.modulus)

    def __sub__(self, other: "Residue") -> "Residue":
        return Residue(self.value - other.value, self.modulus)

    def __mul__(self, other: "Residue") -> "Residue":
        return Residue(self.value * other.value, self.modulus)

    def __truediv__(self, other: "Residue") -> "Residue":
        if gcd(other.value, self.modulus) != 1:
            raise Refusal("no-inverse-modulo", denominator=other.value, modulus=self.modulus)
        return Residue(self.value * pow(other.value, -1, self.modulus), self.modulus)

    def __neg__(self) -> "Residue":
        return Residue(-self.value, self.modulus)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __int__(self) -> int:
        return self.value

    def __eq__(self, other: object) -> bool:
        return self.value == other.value if isinstance(other, Residue) else self.value == other

    def __hash__(self) -> int:
        return hash(self.value)

    def __repr__(self) -> str:
        return f"{self.value} (mod {self.modulus})"


class Residues(Field):
    ordered = False
    modulus: int

    def __init__(self, modulus: int) -> None:
        self.modulus = modulus
        self.has_bulk_kernel = is_prime(modulus)
        self.has_zero_divisors = not is_prime(modulus)
        self.name = f"GF({modulus})" if is_prime(modulus) else f"Z/{modulus}"
        super().__init__()

    def rational(self, value: Fraction) -> Residue:
        if gcd(value.denominator, self.modulus) != 1:
            denominator = formula.digits(value.denominator)[:40]
            raise Refusal("no-inverse-modulo", denominator=denominator, modulus=self.modulus)
        return Residue(value.numerator * pow(value.denominator, -1, self.modulus), self.modulus)

    def show(self, x: Residue) -> Math:
        return formula.rational(x.value)

    def signed(self, x: Residue) -> Math:
        """The representative nearest to 0, since II − 2·I is easier to follow than II + 24·I."""
        return formula.rational(x.value - self.modulus if 2 * x.value > self.modulus else x.value)

    def is_unit(self, x: Residue) -> bool:
        return gcd(x.value, self.modulus) == 1

    def is_sign(self, x: Residue) -> bool:
        return x.value == 1

    def quotient(self, a: Residue, b: Residue) -> Residue | None:
        return Residue(a.value // b.value, self.modulus) if a.value >= b.value else None
