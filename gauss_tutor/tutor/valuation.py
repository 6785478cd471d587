"""The value of an expression, under each way to read its names."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import TypeVar

from gauss_tutor import limits
from gauss_tutor.matrix import Matrix, Vector, dot
from gauss_tutor.methods.orthogonality import inner
from gauss_tutor.problem import default_unknowns
from gauss_tutor.reading.syntax.trees import Call, Name, Power, Product, SquareRoot, Sum, Table, Tree, letters_in
from gauss_tutor.reading.work.exercises import Exercise
from gauss_tutor.tutor import algebra
from gauss_tutor.tutor.customs import IDENTITY
from gauss_tutor.tutor.routes import Route
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.scope import Binding, Scope, key_of
from gauss_tutor.tutor.spaces import quotient_of, solved, whole_space
from gauss_tutor.tutor.values import (
    Array,
    Family,
    Form,
    Value,
    add,
    array_of,
    column,
    constant,
    directions_of,
    letters_of,
    matrix_of,
    multiply,
    number_of,
    part,
    rank,
    unjudged,
)

T = TypeVar("T")
READINGS = 3  # the most that one name has
_VECTORS = ("x", "X", "v", "y", "u")  # after a matrix, the column of unknowns
_OF_VECTORS = ("complement", "set", "span", "intersect", "sum", "dimension")


class Reading:
    """With `believes`, a name is worth what the student found for it. In a system, no name has a custom."""

    def __init__(self, scope: Scope, index: int = 0, believes: bool = False, is_system: bool = False) -> None:
        self.scope, self.field, self.index = scope, scope.field, index
        self.believes, self.is_system = believes, is_system
        self.has_choices = False  # so that another `index` may give another value
        self.is_guess = False  # at what a name stands for, so that a false result proves nothing
        self.sources: list[Exercise] = []  # in which the names were given
        self.weights = 0  # letters that were made up for spans

    def choose(self, options: Sequence[T]) -> T:
        self.has_choices |= len(options) > 1
        return options[min(self.index, len(options) - 1)]

    def value(self, tree: Tree) -> Value:
        if isinstance(tree, Fraction):
            return constant(self.field.rational(tree))
        key = key_of(tree)
        if key and key in self.scope.beliefs and (self.believes or key in self.scope.given):
            return self.scope.beliefs[key]
        match tree:
            case SquareRoot(radicand):
                return constant(self.field.root(radicand))
            case Name(name):
                return self._name(name)
            case Sum(terms):
                return reduce(add, map(self.value, terms))
            case Product(factors):
                return reduce(self._times, factors[1:], self._factor(factors[0]))
            case Power(base, exponent):
                return self._power(base, exponent)
            case Table():
                return self._table(tree)
        return self._call(tree.function, tree.arguments)

    def matrix(self, tree: Tree | None) -> Matrix:
        """Where a matrix is due, a name that was never given is the matrix in hand."""
        if tree is not None and not (isinstance(tree, Name) and self.scope.is_unnamed(tree.name)):
            return matrix_of(self.value(tree), self.field)
        whole = self._subject().problem
        is_other = isinstance(tree, Name) and tree.name != self.scope.subject_name
        self.is_guess |= is_other
        if is_other or (tree is None and whole.bar):
            return self.choose([Matrix(whole.rows), whole.left])
        may_be_augmented = not whole.bar and whole.width > whole.height and bool(self.scope.unknowns)
        return self.choose([whole, Matrix(whole.rows, whole.width - 1).left]) if may_be_augmented else whole.left

    def _subject(self) -> Route:
        if not self.scope.subject:
            raise unjudged()
        self.sources.append(self.scope.subject.exercise)
        return self.scope.subject

    def _name(self, name: str) -> Value:
        scope = self.scope
        letter: Form = {name: self.field.one}
        if name in scope.unknowns:
            return letter
        if name in scope.names:
            return self._bound(scope.names[name])
        if scope.is_parameter(name):
            return constant(self.field.adopt(scope.evaluator.letter(name)))
        if self.is_system:
            return letter
        if re.fullmatch(IDENTITY, name):
            return constant(self.field.one)
        custom = scope.custom(name)
        if not custom.values:
            return letter
        self._subject()
        self.is_guess |= custom.is_guess
        return self.choose(custom.values)

    def _bound(self, binding: Binding) -> Value:
        """The letters of a set are its own, so that U + V has those of both."""
        self.sources.append(binding.exercise)
        value = binding.believed if self.believes else binding.value
        if self.field is not self.scope.evaluator.field:
            value = algebra.carried(value, self.field)
        if isinstance(value, Array) and value.is_set:
            point = column(map(constant, part(value, None, self.field)))
            return add(point, self._span(directions_of(value, self.field), len(value.forms)))
        return value

    def _factor(self, tree: Tree) -> Value:
        is_elementary = isinstance(tree, Name) and tree.name == "E" and "E" not in self.scope.names
        self.is_guess |= is_elementary and not self.scope.evaluator.field.parameters
        return self.number(tree)

    def number(self, tree: Tree) -> Value:
        """Where a number is due, ⟨u, v⟩ and (u, v) are an inner product."""
        is_pair = isinstance(tree, Call) and tree.function in ("span", "set") and len(tree.arguments) == 2
        entries = [entry.tree for entry in tree.entries] if isinstance(tree, Table) and tree.is_tuple else ()
        pair = tree.arguments if isinstance(tree, Call) and is_pair else entries
        values = [self.value(part) for part in pair] if len(pair) == 2 else []
        if values and all(isinstance(x, Array) and x.is_vector and not letters_of(x) for x in values):
            return self._inner(*_vectors(values))
        return self.value(tree)

    def _inner(self, *pair: Array) -> Form:
        """Books disagree on which of two complex vectors is conjugated."""
        a, b = (part(vector, None, self.field) for vector in pair)
        found = inner(a, b, self.field)
        return constant(self.choose(list(dict.fromkeys([found, self.field.conjugate(found), dot(a, b)]))))

    def _times(self, product: Value, factor: Tree) -> Value:
        """After a matrix, x is the column of unknowns and b is the right side."""
        name = factor.name if isinstance(factor, Name) and self.scope.is_unnamed(factor.name) else ""
        if not (isinstance(product, Array) and min(product.size) > 1 and name):
            other = self._factor(factor) if isinstance(product, Array) else self.number(factor)
            are_tuples = all(isinstance(x, Array) and x.is_tuple and not letters_of(x) for x in (product, other))
            return self._inner(*_vectors([product, other])) if are_tuples else multiply(product, other)
        if name == "b" and self.scope.subject and self.scope.subject.problem.bar:
            self.is_guess = True
            return multiply(product, array_of(self._subject().problem.right))
        if name not in _VECTORS:
            return multiply(product, self.value(factor))
        width = product.bar or product.size[1]
        unknowns = self.scope.unknowns if len(self.scope.unknowns) == width else default_unknowns(width)
        left = Array(tuple(row[:width] for row in product.rows))
        return multiply(left, column({unknown: self.field.one} for unknown in unknowns))

    def _power(self, base: Tree, exponent: int) -> Value:
        is_subject = (
            isinstance(base, Name) and base.name == self.scope.subject_name and self.scope.is_unnamed(base.name)
        )
        value = array_of(self.matrix(base)) if is_subject and not self.is_system else self.number(base)
        is_sign = isinstance(value, dict) and self.field.is_sign(value.get(None, self.field.zero))
        if abs(exponent) > limits.MATRIX_POWER and not is_sign:
            raise unjudged()
        return algebra.power(value, exponent, self.field)

    def _table(self, table: Table) -> Value:
        """The value of a table of numbers, or of one row of columns."""
        cells = [[self.value(entry.tree) for entry in row] for row in table.rows]
        rows = tuple(tuple(cell for cell in row if isinstance(cell, dict)) for row in cells)
        if all(len(row) == table.size[1] for row in rows):
            return Array(rows, table.bar, table.is_tuple)
        if len(cells) > 1 and not table.is_tuple:
            raise unjudged()
        vectors = _vectors([cell for row in cells for cell in row])
        return Family(tuple(vectors)) if table.is_tuple else Array(tuple(zip(*(vector.forms for vector in vectors))))

    def _call(self, function: str, arguments: Sequence[Tree]) -> Value:
        if function == "solutions":
            return self._solutions(arguments[0], arguments[1:])
        if function == "dimension" and (found := self._dimension(arguments[0] if arguments else None)) is not None:
            return constant(self.field.rational(Fraction(found)))
        if function in _OF_VECTORS:
            return self._of_vectors(function, _vectors([self.value(argument) for argument in arguments]))
        if function == "beside":
            return self._beside([self.value(argument) for argument in arguments])
        if function in ("empty", "either"):
            raise unjudged()
        argument = arguments[0] if arguments else None
        if argument is not None and function in ("transpose", "det", "bars"):
            value = self.value(argument)
            if function == "transpose" and isinstance(value, Array):
                return value.transposed()
            if function != "transpose" and isinstance(argument, Name) and isinstance(value, dict) and not any(value):
                return value  # it was named when it stood between bars
            is_capital = isinstance(argument, Name) and argument.name[0].isupper()
            if function == "bars" and not (min(value.size) > 1 if isinstance(value, Array) else is_capital):
                raise unjudged()
        route = self.scope.subject
        if route and route.root.tableau and isinstance(argument, Name) and self.scope.is_unnamed(argument.name):
            bases = Rules(route.root.tableau, self.field).bases(self._subject().problem)
            if not bases.get(function):
                raise unjudged()
            return self._span(bases[function], 0)
        believes, self.believes = self.believes, self.believes and function != "image"  # row operations change it
        matrix, self.believes = self._argument(function, argument), believes
        return self._of_matrix(function, matrix)

    def space(self, tree: Tree) -> Value:
        """Where a set is due, ℝ³ is one."""
        size = whole_space(tree)
        return self._span(self.field.identity(size).rows, size) if size else self.value(tree)

    def _solutions(self, shape: Tree, equations: Sequence[Tree]) -> Value:
        size = whole_space(shape)
        names = default_unknowns(size) if size else letters_in(shape.entries) if isinstance(shape, Table) else []
        forms = [Reading(self.scope, is_system=True).value(tree) for tree in equations]
        is_plain = size or (isinstance(shape, Table) and [getattr(x.tree, "name", "") for x in shape.entries] == names)
        if not is_plain or not all(isinstance(form, dict) for form in forms):
            raise unjudged()
        point, directions = solved(names, [form for form in forms if isinstance(form, dict)], self.field)
        return add(column(map(constant, point)), self._span(directions, len(names)))

    def _dimension(self, tree: Tree | None) -> int | None:
        """Of V/U, of ℝ³, or of a space that has no other meaning than the one which the work is about."""
        if pair := quotient_of(tree):
            spaces = _vectors([self.space(part) for part in pair])
            top, bottom = (rank(directions_of(space, self.field), self.field) for space in spaces)
            return top - bottom
        if tree is not None and not (isinstance(tree, Name) and self.scope.is_unnamed(tree.name)):
            return whole_space(tree)
        route = self._subject()
        meanings, matrix = route.meanings | route.exercise.meanings, route.problem.left
        if not route.has_steps or route.root.tableau or meanings & {"INTERSECTION", "SUM", "OTHER-VECTORS"}:
            raise unjudged()
        found = rank((route.last.left if self.believes else matrix).rows, self.field)
        is_span = bool(meanings & {"SPAN", "IMAGE", "ROW-SPACE"})
        is_kernel = bool(meanings & {"KERNEL", "HOMOGENEOUS", "QUOTIENT"} or route.root.unknowns)
        self.is_guess |= is_span == is_kernel or not self.scope.is_subject_alone
        return self.choose(
            [found, matrix.width - found] if is_span == is_kernel else [found if is_span else matrix.width - found]
        )

    def _argument(self, function: str, tree: Tree | None) -> Matrix:
        matrix, route = self.matrix(tree), self.scope.subject
        if function == "kernel" and isinstance(tree, Table) and tree.is_tuple:
            return matrix.transposed()
        if matrix.bar and isinstance(tree, Name):
            matrix = self.choose([Matrix(matrix.rows), matrix.left]) if function == "rank" else matrix.left
        is_read_off = self.believes and function in ("rank", "kernel", "nullity")
        if is_read_off and route and matrix.rows in (route.problem.rows, route.problem.left.rows):
            return Matrix.of(row[: matrix.width] for row in route.last.rows)
        return Matrix(matrix.rows)

    def _of_matrix(self, function: str, matrix: Matrix) -> Value:
        if function == "kernel":
            return self._span(algebra.kernel(matrix, self.field), matrix.width)
        if function == "image":
            return self._span(self.choose([matrix.columns, matrix.rows]), matrix.width)
        if function == "star":
            self.is_guess, function = True, self.choose(["adjugate", "cofactors", "transpose"])
        return algebra.applied(function, matrix, self.field)

    def _span(self, vectors: Sequence[Vector], size: int) -> Array:
        forms: list[Form] = [{} for _ in range(len(vectors[0]) if vectors else size)]
        for vector in vectors:
            self.weights += 1
            for form, x in zip(forms, vector):
                form.update({f"λ{self.weights}": x} if x else {})
        return column(forms, is_set=True)

    def _beside(self, values: Sequence[Value]) -> Array:
        """(A|b) with names that were never given is the problem."""
        if any(isinstance(value, Array) for value in values) and not any(map(letters_of, values)):
            return algebra.beside(*values)
        route = self._subject()
        self.is_guess |= route.is_inversion
        return array_of(Matrix(route.problem.rows))

    def _of_vectors(self, function: str, vectors: list[Array]) -> Value:
        field, first = self.field, vectors[0]
        if function == "set":
            return first._replace(is_set=True) if len(vectors) == 1 and letters_of(first) else Family(tuple(vectors))
        spans = [
            directions_of(vector, field) if vector.is_set else [tuple(number_of(form, field) for form in vector.forms)]
            for vector in vectors
        ]
        lines = [line for span in spans for line in span]
        if function == "dimension":
            return constant(field.rational(Fraction(rank(lines, field))))
        if function == "complement":
            if not first.is_set or not lines:
                raise unjudged()
            lines = list(algebra.kernel(Matrix.of(lines).map(field.conjugate), field))
        if function == "intersect":
            lines = algebra.intersection(spans[0], spans[-1], field)
        return self._span(lines, len(first.forms))


def _vectors(values: Sequence[Value]) -> list[Array]:
    """Refuses anything but vectors of one length."""
    members = [member for value in values for member in (value.members if isinstance(value, Family) else (value,))]
    vectors = [member for member in members if isinstance(member, Array) and member.is_vector]
    if len(vectors) < len(members) or len({len(vector.forms) for vector in vectors}) != 1:
        raise unjudged()
    return vectors
