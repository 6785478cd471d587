"""An equation that is linear in one unknown matrix."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from gauss_tutor import limits
from gauss_tutor.engine.trace import Trace
from gauss_tutor.expressions import (
    Applied,
    Expression,
    Factors,
    Identity,
    Raised,
    Scalar,
    Signed,
    Terms,
    Unknown,
    is_scalar,
    leaves,
    product_of,
    sum_of,
)
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.calculation import Calculator, Computation, Undefined, Unit, Value, sized, traces_of
from gauss_tutor.methods.systems import Columns, Solution, solve_columns
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem

Shape = tuple[int, int]


class Term(NamedTuple):
    """±before·X·after, or the same with the transpose of X."""

    minus: bool
    before: tuple[Expression, ...] = ()
    after: tuple[Expression, ...] = ()
    is_transposed: bool = False


class MatrixSolution(NamedTuple):
    """The solutions for X: `particular` plus any combination of `directions`.

    Unless it goes entry by entry, the equation is brought to left·X·right = side, where one factor may be None.
    """

    name: str
    route: Literal["left", "right", "both", "entries", "inverse"]
    left: Expression | None
    right: Expression | None
    side: Expression
    steps: tuple[Computation, ...]  # the calculation of `left`, `right` and `side`
    stages: tuple[Columns, ...]
    shape: Shape
    particular: Matrix | None
    directions: tuple[Matrix, ...]

    @property
    def kind(self) -> str:
        return "none" if self.particular is None else "infinite" if self.directions else "unique"

    @property
    def solutions(self) -> tuple[Solution, ...]:
        """The solution for each column of X if the equation is A·X = B, and nothing otherwise."""
        if self.route == "inverse" and self.particular:
            return tuple(Solution("unique", column) for column in self.particular.columns)
        return self.stages[0].solutions if self.route == "left" else ()

    @property
    def traces(self) -> tuple[Trace, ...]:
        return tuple(trace for stage in self.stages for trace in stage.reduction.traces) + traces_of(self.steps)

    def summary(self) -> dict[str, object]:
        found = {"kind": self.kind, "particular": self.particular, "directions": self.directions}
        columns = {"solutions": [column.summary() for column in self.solutions]} if self.solutions else {}
        return {**columns, "unknown_matrix": found}


def _has_unknown(expression: Expression) -> bool:
    return any(isinstance(leaf, Unknown) for leaf in leaves(expression))


def _expanded(expression: Expression, minus: bool) -> Iterator[Term | Signed]:
    """Multiply an expression out: a `Term` for each term with the unknown, and a `Signed` for each without."""
    if not _has_unknown(expression):
        if not (isinstance(expression, Scalar) and not expression.value):
            yield minus, expression
    elif isinstance(expression, Unknown):
        yield Term(minus)
    elif isinstance(expression, Terms):
        for is_subtracted, term in expression.terms:
            yield from _expanded(term, minus != is_subtracted)
    elif isinstance(expression, Factors) and sum(map(_has_unknown, expression.factors)) == 1:
        k = next(k for k, factor in enumerate(expression.factors) if _has_unknown(factor))
        before, after = expression.factors[:k], expression.factors[k + 1 :]
        for part in _expanded(expression.factors[k], minus):
            if isinstance(part, Term):
                yield part._replace(before=before + part.before, after=part.after + after)
            else:
                yield part[0], Factors((*before, part[1], *after))
    elif isinstance(expression, Applied) and expression.function == "transpose":
        for part in _expanded(expression.argument, minus):
            if isinstance(part, Term):
                yield Term(part.minus, _turned(part.after), _turned(part.before), not part.is_transposed)
            else:
                yield part[0], Applied("transpose", part[1])
    else:
        raise Refusal("matrix-equation-not-linear")


def _turned(factors: tuple[Expression, ...]) -> tuple[Expression, ...]:
    """The factors of the transpose of a product."""
    return tuple(x if is_scalar(x) else Applied("transpose", x) for x in reversed(factors))


def _collected(terms: list[Term]) -> Expression:
    """The factor that is left when X is taken out of terms that all have it at the same end."""

    def factor(term: Term) -> Expression:
        factors = sorted((*term.before, *term.after), key=lambda x: not is_scalar(x))
        return product_of((*factors, Identity()) if factors and all(map(is_scalar, factors)) else tuple(factors))

    return sum_of(tuple((term.minus, factor(term)) for term in terms))


def solve(problem: Problem, options: Options) -> MatrixSolution:
    try:
        return _Solver(problem, options).solution()
    except Undefined:
        raise Refusal("inverse-in-equation") from None


def by_inverse(problem: Problem, options: Options) -> MatrixSolution:
    """A·X = B as X = A⁻¹·B. In a case of the parameters where A is singular, it is plain elimination."""
    (product, side), left = problem.sides, problem.matrix.left
    assert isinstance(product, Factors)
    factor, unknown = product.factors
    assert isinstance(unknown, Unknown)
    if left.height != left.width:
        raise Refusal("method-not-square", method=options.method, size=left.dimensions)
    calculator = Calculator(problem.field, options)
    calculator.options = options  # the inverse is the main work here, so it takes the student's pivots
    try:
        x = calculator.value(Factors((Raised(factor, -1), side)))
    except Undefined:
        if not problem.field.parameters:
            raise Refusal("method-singular", method=options.method) from None
        return solve(problem, options)
    assert isinstance(x, Matrix)
    return MatrixSolution(
        unknown.name, "inverse", factor, None, side, calculator.working(), (), (x.height, x.width), x, ()
    )


class _Solver:
    def __init__(self, problem: Problem, options: Options) -> None:
        self.field, self.options = problem.field, options
        self.calculator = Calculator(problem.field, options)
        self.name = next(leaf.name for leaf in leaves(*problem.sides) if isinstance(leaf, Unknown))
        sides = sorted(problem.sides, key=lambda side: not _has_unknown(side))
        parts = [*_expanded(sides[0], False), *_expanded(sides[1], True)]
        self.terms = [part for part in parts if isinstance(part, Term)]
        moved = sorted(((not part[0], part[1]) for part in parts if not isinstance(part, Term)), key=lambda x: x[0])
        self.side = sum_of(tuple(moved)) if moved else Scalar(self.field.zero)

    def solution(self) -> MatrixSolution:
        terms = self.terms
        if not any(term.is_transposed for term in terms):
            if all(map(is_scalar, (x for term in terms for x in term.after))):
                return self.by_factors(_collected(terms), None)
            if all(map(is_scalar, (x for term in terms for x in term.before))):
                return self.by_factors(None, _collected(terms))
            if len(terms) == 1:
                left = sum_of(((terms[0].minus, product_of(terms[0].before)),))
                with suppress(_Ambiguous):
                    return self.by_factors(left, product_of(terms[0].after))
        return self.by_entries()

    def sizes(self) -> tuple[Shape, Matrix]:
        """The shape of X, and the right side. A size that no given matrix fixes is chosen to make them square."""
        quiet = Calculator(self.field, Options(record=False))
        pairs = [[quiet.value(product_of(factors)) for factors in (term.before, term.after)] for term in self.terms]
        side = self.calculator.value(self.side)
        if not isinstance(side, Matrix | Unit) and side:
            raise Refusal("number-plus-matrix")
        heights = [m.height for m in (side, *(before for before, _ in pairs)) if isinstance(m, Matrix)]
        widths = [m.width for m in (side, *(after for _, after in pairs)) if isinstance(m, Matrix)]
        height, width = (heights + widths)[0], (widths + heights)[0]
        shapes = {_shape(term, before, after, (height, width)) for term, (before, after) in zip(self.terms, pairs)}
        if (
            len(shapes) > 1
            or {*heights} - {height}
            or {*widths} - {width}
            or (isinstance(side, Unit) and height != width)
        ):
            raise Refusal("no-size-fits", name=self.name)
        zeros = Matrix(((self.field.zero,) * width,) * height)
        return shapes.pop(), sized(side, height, self.field) if isinstance(side, Matrix | Unit) else zeros

    def by_factors(self, left: Expression | None, right: Expression | None) -> MatrixSolution:
        values = [None if factor is None else self.calculator.value(factor) for factor in (left, right)]
        (height, width), side = self.sizes()
        stages: list[Columns] = []
        found: Matrix | None = side
        if left is not None:
            stages.append(solve_columns(sized(values[0], height, self.field), side, self.field, self.options))
            found = stages[0].particular
            if right is not None and found and stages[0].null:
                raise _Ambiguous
        if right is not None and found:
            factor = sized(values[1], width, self.field).transposed()
            stages.append(solve_columns(factor, found.transposed(), self.field, self.options.aside()))
            found = stages[-1].particular and stages[-1].particular.transposed()
        directions = _in_each_column(stages[-1].null, width if right is None else height, self.field) if found else []
        return MatrixSolution(
            self.name,
            "left" if right is None else "right" if left is None else "both",
            left,
            right,
            self.side,
            self.calculator.working(),
            tuple(stages),
            (height, width),
            found,
            tuple(directions if right is None else map(Matrix.transposed, directions)),
        )

    def by_entries(self) -> MatrixSolution:
        (height, width), side = self.sizes()
        if height * width >= limits.COLUMNS or side.height * side.width > limits.ROWS:
            raise Refusal("too-many-rows", most=limits.ROWS)
        images = [self.image(Matrix.folded(unit, width), side) for unit in self.field.identity(height * width).rows]
        options = self.options.aside()._replace(
            record=self.options.record and limits.is_shown(len(images[0]), len(images))
        )
        stage = solve_columns(
            Matrix.of(images).transposed(), Matrix.of((x,) for x in side.entries), self.field, options
        )
        found = stage.particular and Matrix.folded(stage.particular.columns[0], width)
        directions = tuple(Matrix.folded(self.field.primitive(u), width) for u in stage.null) if found else ()
        return MatrixSolution(
            self.name, "entries", None, None, self.side, (), (stage,), (height, width), found, directions
        )

    def image(self, x: Matrix, side: Matrix) -> Vector:
        """The entries of the left side at X = x."""
        quiet = Calculator(self.field, Options(record=False), x)
        unknown = Unknown(self.name)
        middles = (Applied("transpose", unknown) if term.is_transposed else unknown for term in self.terms)
        total = Terms(
            tuple((t.minus, product_of((*t.before, middle, *t.after))) for t, middle in zip(self.terms, middles))
        )
        return tuple(sized(quiet.value(total), side.height, self.field).entries)


class _Ambiguous(Exception):
    """The first of two stages has many solutions, of which only some may pass the second."""


def _shape(term: Term, before: Value, after: Value, side: Shape) -> Shape:
    height = before.width if isinstance(before, Matrix) else side[0]
    width = after.height if isinstance(after, Matrix) else side[1]
    return (width, height) if term.is_transposed else (height, width)


def _in_each_column(null: tuple[Vector, ...], count: int, field: Field) -> list[Matrix]:
    """For each null vector and each of `count` columns, the matrix with that vector there and zeros elsewhere."""
    return [
        Matrix.of((x if k == j else field.zero for k in range(count)) for x in field.primitive(u))
        for j in range(count)
        for u in null
    ]
