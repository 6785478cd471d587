"""An expression in matrices, as it was read."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gauss_tutor.matrix import Matrix, Number


@dataclass(frozen=True)
class Given:
    name: str
    matrix: Matrix


@dataclass(frozen=True)
class Scalar:
    value: Number


@dataclass(frozen=True)
class Identity:
    """The identity matrix, whose size follows from what it is added to or multiplied by."""


@dataclass(frozen=True)
class Unknown:
    name: str


@dataclass(frozen=True)
class Terms:
    terms: "tuple[Signed, ...]"


@dataclass(frozen=True)
class Factors:
    factors: "tuple[Expression, ...]"


@dataclass(frozen=True)
class Raised:
    base: "Expression"
    exponent: int


@dataclass(frozen=True)
class Applied:
    function: Literal["transpose", "det", "rank", "trace"]
    argument: "Expression"


Expression: TypeAlias = Given | Scalar | Identity | Unknown | Terms | Factors | Raised | Applied
Signed: TypeAlias = tuple[bool, Expression]  # whether it is subtracted, and the term


def parts_of(expression: Expression) -> tuple[Expression, ...]:
    match expression:
        case Terms(terms):
            return tuple(term for _, term in terms)
        case Factors(factors):
            return factors
        case Raised(inner, _) | Applied(_, inner):
            return (inner,)
    return ()


def leaves(*expressions: Expression) -> Iterator[Expression]:
    for expression in expressions:
        yield from leaves(*parts) if (parts := parts_of(expression)) else (expression,)


def givens(*expressions: Expression) -> list[Given]:
    """The named matrices that occur in the expressions, once each and in the order of their names."""
    return sorted(
        {leaf.name: leaf for leaf in leaves(*expressions) if isinstance(leaf, Given)}.values(),
        key=lambda leaf: leaf.name,
    )


def is_scalar(expression: Expression) -> bool:
    """Whether it is a number or a multiple of the identity, so that it commutes with everything."""
    if isinstance(expression, Applied) and expression.function != "transpose":
        return True
    return not isinstance(expression, Given | Unknown) and all(map(is_scalar, parts_of(expression)))


def product_of(factors: tuple[Expression, ...]) -> Expression:
    return Factors(factors) if factors[1:] else factors[0] if factors else Identity()


def sum_of(terms: tuple[Signed, ...]) -> Expression:
    return terms[0][1] if len(terms) == 1 and not terms[0][0] else Terms(terms)
