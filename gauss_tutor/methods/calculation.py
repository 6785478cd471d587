"""The value of an expression in matrices, with each operation on the way."""

from fractions import Fraction
from functools import reduce
from operator import add
from typing import Literal, NamedTuple, TypeAlias

from gauss_tutor import limits
from gauss_tutor.command import Outcome
from gauss_tutor.engine.trace import Trace
from gauss_tutor.expressions import (
    Applied,
    Expression,
    Factors,
    Given,
    Identity,
    Raised,
    Scalar,
    Terms,
    Unknown,
    is_scalar,
    product_of,
)
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.determinant import Determinant
from gauss_tutor.methods.development import Development, det
from gauss_tutor.methods.echelon import rank
from gauss_tutor.methods.inverse import inverse
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


class Unit(NamedTuple):
    """A multiple of the identity, whose size is not known yet."""

    factor: Number


Value: TypeAlias = Matrix | Unit | Number
Kind = Literal["sum", "multiple", "product", "transpose", "inverse", "det", "rank", "trace", "number"]


class Computation(NamedTuple):
    kind: Kind
    expression: Expression
    parts: tuple[Expression, ...]
    operands: tuple[Value, ...]  # the values of the parts
    value: Value | None  # None for the inverse of a singular matrix
    working: Outcome | None = None


class Undefined(Exception):
    """The expression needs an inverse that does not exist."""


class Calculation(NamedTuple):
    expression: Expression
    steps: tuple[Computation, ...]
    result: Matrix | Number | None

    @property
    def traces(self) -> tuple[Trace, ...]:
        return traces_of(self.steps)

    def summary(self) -> dict[str, object]:
        is_number = is_scalar(self.expression) and not isinstance(self.result, Matrix)
        return {"value" if is_number else "matrix": self.result}


def traces_of(steps: tuple[Computation, ...]) -> tuple[Trace, ...]:
    return tuple(trace for step in steps if step.working for trace in step.working.traces)


def sized(value: Value, size: int, field: Field) -> Matrix:
    """A matrix as it is, or a multiple of the identity written out in this size."""
    return value if isinstance(value, Matrix) else field.identity(size).map(lambda x: x * value.factor)


class Calculator:
    def __init__(self, field: Field, options: Options, unknown: Matrix | None = None) -> None:
        self.field, self.options, self.unknown = field, options.aside(), unknown
        self.steps: list[Computation] = []
        self.known: dict[Expression, Value] = {}

    def value(self, expression: Expression) -> Value:
        if expression not in self.known:
            self.known[expression] = self._value(expression)
        found = self.known[expression]
        return self.field.restated(found) if isinstance(found, Matrix) else found

    def working(self) -> tuple[Computation, ...]:
        """The steps so far. A determinant is worked again if a later step has set a parameter to a special value."""
        is_special = bool(self.field.conditions()[0])
        return tuple(self._reworked(step) if is_special and step.kind == "det" else step for step in self.steps)

    def _reworked(self, step: Computation) -> Computation:
        matrix = self.value(step.parts[0])
        assert isinstance(matrix, Matrix)
        working = self._determinant(matrix)
        return step._replace(operands=(matrix,), value=working.determinant, working=working)

    def _determinant(self, matrix: Matrix) -> Development | Determinant:
        return det(Problem(matrix, self.field), self.options._replace(strategy="friendly"))

    def _value(self, expression: Expression) -> Value:
        match expression:
            case Given(_, matrix):
                return matrix.map(self.field.adopt)
            case Scalar(x):
                return self.field.adopt(x)
            case Identity():
                return Unit(self.field.one)
            case Unknown():
                return self.unknown
            case Terms():
                return self._sum(expression)
            case Factors():
                return self._product(expression)
            case Raised():
                return self._power(expression)
        return self._applied(expression)

    def _note(
        self, kind: Kind, whole: Expression, parts: tuple[Expression, ...], value: Value, working: Outcome | None = None
    ) -> Value:
        """Record one step of the calculation, unless it is only a multiple of the identity, and return its value."""
        for x in value.entries if isinstance(value, Matrix) else ():
            self._limit(x)
        if not isinstance(value, Unit):
            self.steps.append(Computation(kind, whole, parts, tuple(map(self.value, parts)), value, working))
        return value

    def _limit(self, x: Number) -> None:
        self.field.limit(x)
        if self.field.size(x) > 2 * limits.ENTRY_DIGITS:
            raise Refusal("too-many-digits", most=limits.ENTRY_DIGITS)

    def _sum(self, whole: Terms) -> Value:
        parts = tuple(term for _, term in whole.terms)
        one = self.field.one
        values = [self._times(-one if minus else one, self.value(term)) for minus, term in whole.terms]
        matrices = [x for x in values if isinstance(x, Matrix)]
        if not any(isinstance(x, Matrix | Unit) for x in values):
            return self._note("number", whole, parts, reduce(add, values))
        if not all(isinstance(x, Matrix | Unit) for x in values):
            raise Refusal("number-plus-matrix")
        if not matrices:
            return Unit(reduce(add, (x.factor for x in values if isinstance(x, Unit))))
        first, *others = [matrices[0], *(sized(x, matrices[0].height, self.field) for x in values)]
        if odd := next((other for other in others if other.dimensions != first.dimensions), None):
            raise Refusal("sizes-differ", first=first.dimensions, second=odd.dimensions)
        rows = ((reduce(add, entries) for entries in zip(*lines)) for lines in zip(*(other.rows for other in others)))
        return self._note("sum", whole, parts, Matrix.of(rows))

    def _times(self, a: Value, b: Value) -> Value:
        if isinstance(a, Matrix) and isinstance(b, Matrix):
            if a.width != b.height:
                raise Refusal("sizes-do-not-fit", first=a.dimensions, second=b.dimensions)
            return self.field.product(a, b)
        a, b = (b, a) if isinstance(a, Matrix) else (a, b)
        factor = a.factor if isinstance(a, Unit) else a
        if isinstance(b, Matrix):
            return b.map(lambda x: factor * x)
        self._limit(product := factor * (b.factor if isinstance(b, Unit) else b))
        return Unit(product) if isinstance(a, Unit) or isinstance(b, Unit) else product

    def _product(self, whole: Factors) -> Value:
        """The matrices are multiplied from the left, and the numbers come last."""
        scalars = tuple(filter(is_scalar, whole.factors))
        matrices = tuple(factor for factor in whole.factors if not is_scalar(factor))
        if scalars and matrices:
            return self._multiplied("multiple", whole, (product_of(scalars), product_of(matrices)))
        return self._multiplied(
            "product" if matrices else "number", whole, (product_of(whole.factors[:-1]), whole.factors[-1])
        )

    def _multiplied(self, kind: Kind, whole: Expression, parts: tuple[Expression, Expression]) -> Value:
        return self._note(kind, whole, parts, self._times(*map(self.value, parts)))

    def _power(self, whole: Raised) -> Value:
        """A power, by squaring: A⁴ is A²·A², and A⁵ is A⁴·A."""
        base, n = whole.base, whole.exponent
        value = self.value(base)
        if abs(n) > limits.MATRIX_POWER:
            raise Refusal("power-too-high", most=limits.MATRIX_POWER)
        if isinstance(value, Matrix):
            self._refuse_oblong(value)
        if n == 0:
            return self._one_like(value)
        if abs(n) == 1:
            return value if n == 1 else self._inverse(whole, value)
        step = 1 if n > 0 else -1
        exponents = (n - step, step) if n % 2 else (n // 2, n // 2)
        first, second = (base if k == 1 else Raised(base, k) for k in exponents)
        return self._multiplied("product" if isinstance(value, Matrix) else "number", whole, (first, second))

    def _one_like(self, value: Value) -> Value:
        """The zeroth power of a value."""
        if isinstance(value, Matrix):
            return self.field.identity(value.height)
        return Unit(self.field.one) if isinstance(value, Unit) else self.field.one

    def _inverse(self, whole: Raised, value: Value) -> Value:
        if isinstance(value, Matrix):
            working = inverse(Problem(value, self.field), self.options)
            if self._note("inverse", whole, (whole.base,), working.inverse, working) is None:
                raise Undefined
            return working.inverse
        number = value.factor if isinstance(value, Unit) else value
        self.field.settle(number)
        if not self.field.is_unit(self.field.adopt(number)):
            raise Undefined
        return Unit(self.field.one / number) if isinstance(value, Unit) else self.field.one / number

    def _applied(self, whole: Applied) -> Value:
        value, parts = self.value(whole.argument), (whole.argument,)
        if whole.function == "transpose":
            return self._note("transpose", whole, parts, value.transposed()) if isinstance(value, Matrix) else value
        if not isinstance(value, Matrix):
            raise Refusal("no-size")
        if whole.function == "rank":
            echelon = rank(Problem(value, self.field), self.options)
            return self._note("rank", whole, parts, self.field.rational(Fraction(echelon.rank)), echelon)
        self._refuse_oblong(value)
        if whole.function == "trace":
            return self._note("trace", whole, parts, reduce(add, value.diagonal))
        working = self._determinant(value)
        return self._note("det", whole, parts, working.determinant, working)

    def _refuse_oblong(self, matrix: Matrix) -> None:
        if matrix.height != matrix.width:
            raise Refusal("not-square", size=matrix.dimensions)


def calc(problem: Problem, options: Options) -> Calculation:
    (expression,), calculator = problem.sides, Calculator(problem.field, options)
    try:
        result = calculator.value(expression)
    except Undefined:
        result = None
    if isinstance(result, Unit):
        result = sized(result, problem.matrix.height, problem.field)
    return Calculation(expression, calculator.working(), result)
