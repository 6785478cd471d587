"""Two subspaces: their intersection, their sum, and how they lie to each other."""

from collections.abc import Sequence
from itertools import product
from typing import Any, Literal, NamedTuple, get_args

from gauss_tutor.engine.reduction import reduce, reduce_quietly, whole_width
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Vector, combination
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.subspaces import Description, Subspace, describe, describe_problem, given_lines, lines_as
from gauss_tutor.methods.systems import Solved, solve
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem, default_unknowns

Relation = Literal["equal", "inside", "contains", "neither"]


class Meeting(NamedTuple):
    """The intersection or the sum, found by putting the basis of U into the equations of V."""

    is_sum: bool
    first: Description
    second: Description
    # The combinations of U's basis that satisfy V's equations or, for a sum, of V's equations that vanish on U.
    # None if no working is kept.
    coefficients: Description | None
    description: Description
    other_dimension: int  # that of the sum for an intersection and the other way round, found apart as a check

    @property
    def space(self) -> Subspace:
        return self.description.space

    @property
    def traces(self) -> tuple[Trace, ...]:
        parts = (self.first, self.second, self.coefficients, self.description)
        return tuple(trace for part in parts if part for trace in part.traces)

    def summary(self) -> dict[str, object]:
        return self.space.summary()


class Stacked(NamedTuple):
    """A sum of spans, or an intersection of solution sets: their lines are simply put together."""

    parts: tuple[tuple[Vector, ...], ...]  # the lines of each subspace
    description: Description
    origins: tuple[Description | None, ...]  # for each: how its lines were found, if the other kind was given

    @property
    def is_sum(self) -> bool:
        return not self.description.by_equations

    @property
    def space(self) -> Subspace:
        return self.description.space

    @property
    def traces(self) -> tuple[Trace, ...]:
        return tuple(trace for part in (*self.origins, self.description) if part for trace in part.traces)

    def summary(self) -> dict[str, object]:
        return self.space.summary()


class Witness(NamedTuple):
    """A vector of one subspace, and an equation of the other that it does not satisfy."""

    vector: Vector
    equation: Vector


class Comparison(NamedTuple):
    relation: Relation
    first: Description
    second: Description
    only_in_first: Witness | None
    only_in_second: Witness | None
    membership: Solved | None  # if one side is a single vector: that vector as a combination of the other's
    single: int | None = None  # which side that is

    @property
    def spanning(self) -> tuple[Vector, ...]:
        """The vectors that the coefficients of the membership belong to."""
        return spanning_vectors(self.first if self.single else self.second) if self.membership else ()

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.first.traces + self.second.traces + (self.membership.traces if self.membership else ())

    def summary(self) -> dict[str, object]:
        return {
            "relation": self.relation,
            "only_in_first": self.only_in_first and self.only_in_first.vector,
            "only_in_second": self.only_in_second and self.only_in_second.vector,
            "coefficients": self.membership and self.membership.solutions[0].particular,
            "spanning": self.spanning,
        }


def _refuse_different_spaces(first: Problem, second: Problem, options: Options) -> None:
    sizes = [len(given_lines(problem, options)[0][0]) for problem in (first, second)]
    if sizes[0] != sizes[1]:
        raise Refusal("different-spaces", first=sizes[0], second=sizes[1])


def spanning_pair(first: Problem, second: Problem) -> tuple[tuple[Vector, ...], tuple[Vector, ...]]:
    _refuse_different_spaces(first, second, Options())
    return lines_as(first, by_equations=False), lines_as(second, by_equations=False)


def _described(first: Problem, second: Problem, options: Options) -> tuple[Description, Description]:
    _refuse_different_spaces(first, second, options)
    return describe_problem(first, options), describe_problem(second, options)


def _stacked(is_sum: bool, problems: Sequence[Problem], options: Options) -> Stacked | None:
    """Put the lines of all the subspaces together, and reduce them.

    Returns None for two subspaces where substitution is the shorter way, or the one that a chosen route asks for.
    """
    for other in problems[1:]:
        _refuse_different_spaces(problems[0], other, options)
    field, given = problems[0].field, [given_lines(problem, options) for problem in problems]
    unfit = [by_equations == is_sum for _lines, by_equations, _axis in given]
    may_solve = is_sum and options.record and not field.parameters
    if len(problems) == 2 and (options.strategy != "friendly" or options.pivots or (any(unfit) and not may_solve)):
        return None
    origins = tuple(describe_problem(problem, options) if needs else None for problem, needs in zip(problems, unfit))
    parts = tuple(
        (origin.space.basis if is_sum else origin.space.equations) if origin else lines
        for origin, (lines, _, _) in zip(origins, given)
    )
    lines = [line for part in parts for line in part]
    return Stacked(parts, describe(lines, len(given[0][0][0]), not is_sum, field, options), origins)


def _meet(is_sum: bool, first: Problem, second: Problem, options: Options) -> Meeting:
    """The sum or the intersection of two subspaces, by putting the basis of one into the equations of the other."""
    field, (u, v) = first.field, _described(first, second, options)
    if not options.record and field.has_bulk_kernel:
        found, other_space = (_directly(kind, u, v, field, options) for kind in (is_sum, not is_sum))
        return Meeting(is_sum, u, v, None, found, other_space.space.dimension)
    combined, tested = (v.space.equations, u.space.basis) if is_sum else (u.space.basis, v.space.equations)
    conditions = field.product(Matrix(tested), Matrix(combined).transposed()).rows if tested and combined else ()
    coefficients = describe(conditions, len(combined), True, field, options)
    lines = [field.primitive(combination(c, combined)) for c in coefficients.space.basis]
    description = describe(lines, u.space.size, is_sum, field, options)
    if is_sum:
        other = u.space.size - _rank(u.space.equations + v.space.equations, field)
    else:
        other = _rank(u.space.basis + v.space.basis, field)
    return Meeting(is_sum, u, v, coefficients, description._replace(space=description.space.restated(field)), other)


def _directly(is_sum: bool, u: Description, v: Description, field: Field, options: Options) -> Description:
    """The sum or the intersection from the given lines alone.

    In a large problem, substitution would reduce entries that are long already.
    """
    size = u.space.size
    if u.by_equations == v.by_equations != is_sum:
        return describe(u.given + v.given, size, not is_sum, field, options)
    if u.by_equations != is_sum:
        u, v = v, u
    # Zassenhaus's method: a combination of these rows whose left half is zero has a common line on the right.
    if v.by_equations == is_sum:
        zeros = Matrix(((field.zero,) * size,) * len(v.given))
        matrix = Matrix(u.given + v.given).beside(Matrix(u.given + zeros.rows))
    else:
        matrix = field.product(Matrix(u.given), Matrix(v.given).transposed()).beside(Matrix(u.given))
    reduction = reduce(matrix, field, whole_width(matrix), options)
    common = [reduction.matrix.rows[i][-size:] for i, j in reduction.pivots if j >= matrix.width - size]
    return describe(common, size, is_sum, field, options)


def _rank(vectors: tuple[Vector, ...], field: Field) -> int:
    return reduce_quietly(field.restated(Matrix(vectors)), field, reduced=False).rank if vectors else 0


def intersect(*arguments: Any) -> Meeting | Stacked:
    """Intersect subspaces. The arguments are two or more problems, and last the options."""
    *problems, options = arguments
    return _stacked(False, problems, options) or _meet(False, problems[0], problems[1], options)


def sum(*arguments: Any) -> Meeting | Stacked:
    """Add subspaces. The arguments are two or more problems, and last the options."""
    *problems, options = arguments
    return _stacked(True, problems, options) or _meet(True, problems[0], problems[1], options)


def spanning_vectors(description: Description) -> tuple[Vector, ...]:
    return description.space.basis if description.by_equations else description.given


def _witness(inner: Description, outer: Description, field: Field) -> Witness | None:
    """A vector of `inner` that breaks an equation of `outer`, or None if `inner` lies inside it."""
    vectors, equations = spanning_vectors(inner), outer.space.equations
    if not vectors or not equations:
        return None
    values = field.product(Matrix(vectors), Matrix(equations).transposed())
    # A value that cannot be 0 settles the matter without a split into cases.
    for i, j in sorted(product(range(values.height), range(values.width)), key=lambda p: not field.is_unit(values[p])):
        field.settle(values[i, j])
        if field.adopt(values[i, j]):
            return Witness(vectors[i], equations[j])
    return None


def compare(first: Problem, second: Problem, options: Options) -> Comparison:
    field, sides = first.field, _described(first, second, options)
    witnesses = _witness(*sides, field), _witness(*sides[::-1], field)
    relation: Relation = get_args(Relation)[2 * bool(witnesses[0]) + bool(witnesses[1])]
    single = next((k for k, side in enumerate(sides) if len(side.given) == 1 and not side.by_equations), None)
    membership = None
    if single is not None and not witnesses[single] and (vectors := spanning_vectors(sides[1 - single])):
        system = field.restated(Matrix.of(zip(*vectors, *sides[single].given), len(vectors)))
        membership = solve(Problem(system, field, unknowns=default_unknowns(len(vectors))), options)
    return Comparison(relation, *sides, *witnesses, membership, single)
