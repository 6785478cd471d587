"""Two subspaces: their intersection, their sum, and how they lie to each other."""

from typing import Literal, NamedTuple

from gauss_tutor.engine.reduction import reduce_quietly
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Vector, combination, dot
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.subspaces import Description, Subspace, describe, describe_problem, given_lines
from gauss_tutor.methods.systems import Solved, solve
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem, default_unknowns


class Meeting(NamedTuple):
    """The intersection or the sum, found by putting the basis of U into the equations of V."""

    is_sum: bool
    first: Description
    second: Description
    coefficients: (
        Description  # of the vectors that satisfy the equations, or of the equations that vanish on the vectors
    )
    description: Description
    other_dimension: int  # that of the sum for an intersection and the other way round, found apart as a check

    @property
    def space(self) -> Subspace:
        return self.description.space

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.first.traces + self.second.traces + self.coefficients.traces + self.description.traces

    def summary(self) -> dict[str, object]:
        return self.space.summary()


class Witness(NamedTuple):
    """A vector of one subspace, and an equation of the other that it does not satisfy."""

    vector: Vector
    equation: Vector


class Comparison(NamedTuple):
    relation: Literal["equal", "inside", "contains", "neither"]
    first: Description
    second: Description
    only_in_first: Witness | None
    only_in_second: Witness | None
    membership: Solved | None  # if one side is a single vector: that vector as a combination of the other's
    single: int = 0  # which side that is

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.first.traces + self.second.traces + (self.membership.traces if self.membership else ())

    def summary(self) -> dict[str, object]:
        return {
            "relation": self.relation,
            "only_in_first": self.only_in_first and self.only_in_first.vector,
            "only_in_second": self.only_in_second and self.only_in_second.vector,
            "coefficients": self.membership and self.membership.solutions[0].particular,
        }


def _described(first: Problem, second: Problem, options: Options) -> tuple[Description, Description]:
    sizes = [len(given_lines(problem, options)[0][0]) for problem in (first, second)]
    if sizes[0] != sizes[1]:
        raise Refusal("different-spaces", first=sizes[0], second=sizes[1])
    return describe_problem(first, options), describe_problem(second, options)


def _meet(is_sum: bool, first: Problem, second: Problem, options: Options) -> Meeting:
    field, (u, v) = first.field, _described(first, second, options)
    combined, tested = (v.space.equations, u.space.basis) if is_sum else (u.space.basis, v.space.equations)
    conditions = field.product(Matrix(tested), Matrix(combined).transposed()).rows if tested and combined else ()
    coefficients = describe(conditions, len(combined), True, field, options)
    lines = [field.primitive(combination(c, combined)) for c in coefficients.space.basis]
    description = describe(lines, u.space.size, is_sum, field, options)
    if is_sum:
        other = u.space.size - _rank(u.space.equations + v.space.equations, field)
    else:
        other = _rank(u.space.basis + v.space.basis, field)
    return Meeting(is_sum, u, v, coefficients, description, other)


def _rank(vectors: tuple[Vector, ...], field: Field) -> int:
    return reduce_quietly(field.restated(Matrix(vectors)), field, reduced=False).rank if vectors else 0


def intersect(first: Problem, second: Problem, options: Options) -> Meeting:
    return _meet(False, first, second, options)


def sum(first: Problem, second: Problem, options: Options) -> Meeting:
    return _meet(True, first, second, options)


def _witness(inner: Description, outer: Description, field: Field) -> Witness | None:
    for vector in inner.space.basis if inner.by_equations else inner.given:
        for equation in outer.space.equations:
            field.settle(dot(equation, vector))
            if dot(equation, vector):
                return Witness(vector, equation)
    return None


def compare(first: Problem, second: Problem, options: Options) -> Comparison:
    field, sides = first.field, _described(first, second, options)
    witnesses = _witness(*sides, field), _witness(*sides[::-1], field)
    relations: tuple[Literal["equal", "inside", "contains", "neither"], ...] = (
        "equal",
        "inside",
        "contains",
        "neither",
    )
    relation = relations[2 * bool(witnesses[0]) + bool(witnesses[1])]
    for k, (one, other) in enumerate((sides, sides[::-1])):
        vectors = other.space.basis if other.by_equations else other.given
        if len(one.given) == 1 and not one.by_equations and vectors and not witnesses[k]:
            system = field.restated(Matrix.of(zip(*vectors, *one.given), len(vectors)))
            membership = solve(Problem(system, field, unknowns=default_unknowns(len(vectors))), options)
            return Comparison(relation, *sides, *witnesses, membership, k)
    return Comparison(relation, *sides, *witnesses, None)
