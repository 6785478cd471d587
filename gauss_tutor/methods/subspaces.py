"""One subspace: from vectors to equations and back, the span, the quotient, and kernel with image."""

from collections.abc import Sequence
from typing import NamedTuple

from gauss_tutor.engine.elimination import Goal
from gauss_tutor.engine.reduction import Reduction, reduce, whole_width
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.messages import Refusal
from gauss_tutor.methods.systems import free_columns, null_vectors
from gauss_tutor.options import Axis, Options
from gauss_tutor.problem import Problem


class Subspace(NamedTuple):
    """A basis and independent equations in a space with `size` coordinates."""

    size: int
    basis: tuple[Vector, ...]
    equations: tuple[Vector, ...]

    @property
    def dimension(self) -> int:
        return len(self.basis)

    def restated(self, field: Field) -> "Subspace":
        """The subspace with what has since become known about the parameters put in."""
        return Subspace(self.size, *(field.restated(Matrix(lines)).rows for lines in (self.basis, self.equations)))

    def summary(self) -> dict[str, object]:
        return {"dimension": self.dimension, "basis": self.basis, "equations": self.equations}


class Description(NamedTuple):
    """A subspace with both of its descriptions, and the reduction that led from the given one to the other."""

    space: Subspace
    given: tuple[Vector, ...]
    by_equations: bool
    reduction: Reduction | None  # none if nothing was given

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.reduction.traces if self.reduction else ()

    def summary(self) -> dict[str, object]:
        return self.space.summary()


class SpanAnalysis(NamedTuple):
    description: Description
    origin: Description | None  # if equations were given, how they led to vectors
    # These three are None where equations were given, and only further cases of the parameters would tell.
    reduced_basis: tuple[Vector, ...] | None
    type: tuple[int, ...] | None  # the pivot columns, counted from 0
    standard_basis: tuple[Vector, ...] | None
    dependence: Description | None  # the relations between the vectors, if there are any
    standard: Reduction | None

    @property
    def as_given(self) -> Description:
        return self.origin or self.description

    @property
    def independent(self) -> bool:
        return self.dependence is None

    @property
    def traces(self) -> tuple[Trace, ...]:
        parts = (self.origin, self.description, self.dependence, self.standard)
        return tuple(trace for part in parts if part for trace in part.traces)

    def summary(self) -> dict[str, object]:
        return self.description.summary() | {
            "independent": self.independent,
            "type": None if self.type is None else [j + 1 for j in self.type],
            "standard_basis": self.standard_basis,
            "reduced_basis": self.reduced_basis,
            "relations": self.dependence.space.basis if self.dependence else (),
        }


class QuotientSpace(NamedTuple):
    description: Description
    origin: Description | None
    columns: tuple[int, ...]  # those without a pivot
    basis: tuple[Vector, ...]

    @property
    def traces(self) -> tuple[Trace, ...]:
        return (self.origin.traces if self.origin else ()) + self.description.traces

    def summary(self) -> dict[str, object]:
        return {"basis": self.basis, "dimension": len(self.basis)}


class KernelImage(NamedTuple):
    """In the bases P and Q, given as vectors, the matrix has `image.dimension` ones on its diagonal."""

    kernel: Subspace
    image: Subspace
    P: tuple[Vector, ...]
    Q: tuple[Vector, ...]
    reduction: Reduction

    @property
    def traces(self) -> tuple[Trace, ...]:
        return self.reduction.traces

    def summary(self) -> dict[str, object]:
        return {"kernel": self.kernel.summary(), "image": self.image.summary(), "P": self.P, "Q": self.Q}


def describe(
    lines: Sequence[Vector], size: int, by_equations: bool, field: Field, options: Options, any_order: bool = True
) -> Description:
    """Reduce vectors or equations. The non-zero lines replace them, and the null vectors are the other description.

    With `any_order`, pivots are free: the student's own are kept, easy ones are preferred, and one that may vanish
    is passed over.
    """
    reduction = None
    kept: tuple[Vector, ...] = ()
    dual = field.identity(size).rows
    if lines:
        matrix = field.restated(Matrix(tuple(lines)))
        goal = whole_width(matrix)._replace(any_order=any_order, free_pivots=any_order and not options.pivots)
        reduction = reduce(matrix, field, goal, options)
        tidy = field.upright if by_equations and options.strategy == "friendly" else field.primitive
        kept = tuple(map(tidy, reduction.matrix.rows[: reduction.rank]))
        null = null_vectors(reduction.matrix, reduction.pivots, size, field)
        dual = tuple(map(field.primitive if by_equations else field.upright, null))
    space = Subspace(size, dual, kept) if by_equations else Subspace(size, kept, dual)
    return Description(space, tuple(lines), by_equations, reduction)


def given_lines(problem: Problem, options: Options, plain: str = "span") -> tuple[tuple[Vector, ...], bool, Axis]:
    """The vectors or equations of a problem, whether they are equations, and where they stand in its matrix."""
    form = plain if problem.form == "matrix" else problem.form
    by_equations = form in ("ker", "equations")
    if by_equations or (form == "span" and options.vectors == "row"):
        return problem.matrix.rows, by_equations, "row"
    return problem.matrix.columns, False, "column"


def describe_problem(problem: Problem, options: Options, plain: str = "span") -> Description:
    """Describe the subspace of a problem. `plain` is the form of a matrix with no ker, im or span before it."""
    lines, by_equations, axis = given_lines(problem, options, plain)
    return describe(lines, len(lines[0]), by_equations, problem.field, options._replace(axis=axis))


def lines_as(problem: Problem, by_equations: bool, plain: str = "span") -> tuple[Vector, ...]:
    """Equations of a subspace, or vectors that span it.

    Those that were given are returned if they are of the wanted kind. There is always at least one line, if only of
    zeros.
    """
    lines, are_equations, _ = given_lines(problem, Options(), plain)
    if are_equations == by_equations:
        return lines
    space = describe_problem(problem, Options(record=False), plain).space
    return (space.equations if by_equations else space.basis) or ((problem.field.zero,) * space.size,)


def kernel(problem: Problem, options: Options) -> Description:
    return describe_problem(problem, options, "ker")


def image(problem: Problem, options: Options) -> Description:
    return describe_problem(problem, options, "im")


def _as_given(problem: Problem, options: Options) -> Description:
    """Describe the given lines.

    For vectors the pivots go from left to right, since the type and the quotient are read off their echelon form.
    """
    lines, by_equations, axis = given_lines(problem, options)
    return describe(lines, len(lines[0]), by_equations, problem.field, options._replace(axis=axis), by_equations)


def _from_left_to_right(solved: Description, field: Field, options: Options) -> Description:
    return describe(solved.space.basis, solved.space.size, False, field, options.aside(), any_order=False)


def span(problem: Problem, options: Options) -> SpanAnalysis:
    field, first = problem.field, _as_given(problem, options)
    if not first.by_equations:
        return _analysed(first, None, field, options)

    def analyse(field: Field) -> SpanAnalysis:
        return _analysed(_from_left_to_right(first, field, options), first, field, options)

    if options.strategy == "friendly" and field.would_split(analyse):
        return SpanAnalysis(first, None, None, None, None, None, None)
    return analyse(field)


def _analysed(description: Description, origin: Description | None, field: Field, options: Options) -> SpanAnalysis:
    aside = options.aside()
    space, vectors, main = description.space, description.given, description.reduction
    dependence = standard = None
    if space.dimension < len(vectors):
        dependence = describe(Matrix(vectors).columns, len(vectors), True, field, aside)
    if not main or not space.basis:
        return SpanAnalysis(description, origin, (), (), (), dependence, None)
    # The standard basis is the reduced form with the coordinates taken from the last to the first.
    # Where no working is shown it is found from the given vectors, whose entries are far shorter.
    start = Matrix(main.matrix.rows[: main.rank][::-1] if options.record else vectors)
    standard = reduce(field.restated(start), field, Goal(tuple(reversed(range(space.size)))), aside)
    reduced, backwards = (field.restated(part.matrix).rows[: main.rank] for part in (main, standard))
    description = description._replace(space=space.restated(field))
    return SpanAnalysis(description, origin, reduced, tuple(main.pivot_columns), backwards[::-1], dependence, standard)


def quotient(problem: Problem, options: Options) -> QuotientSpace:
    description, origin = _as_given(problem, options), None
    if description.by_equations:
        description, origin = _from_left_to_right(description, problem.field, options), description
    size = description.space.size
    columns = tuple(free_columns(description.reduction.pivots if description.reduction else (), size))
    units = problem.field.identity(size).rows
    return QuotientSpace(description, origin, columns, tuple(units[j] for j in columns))


def kernel_image(problem: Problem, options: Options) -> KernelImage:
    if problem.form == "span":
        raise Refusal("keyword-not-here", keyword=problem.form)
    field, matrix = problem.field, Matrix(problem.matrix.rows)
    m, n = matrix.height, matrix.width
    start = field.identity(n).beside(matrix.transposed())
    reduction = reduce(start, field, Goal(tuple(range(n, n + m)), reduced=False), options)
    by_rows, by_columns = (
        describe(lines, len(lines[0]), by_equations, field, Options(record=False, progress=options.progress)).space
        for lines, by_equations in ((matrix.rows, True), (matrix.columns, False))
    )
    rows, rank = field.restated(reduction.matrix).rows, reduction.rank
    sources, images = tuple(row[:n] for row in rows), tuple(row[n:] for row in rows[:rank])
    units = field.identity(m).rows
    completion = tuple(units[j] for j in free_columns([(i, j - n) for i, j in reduction.pivots], m))
    return KernelImage(
        by_rows.restated(field)._replace(basis=tuple(map(field.primitive, sources[rank:]))),
        by_columns._replace(basis=tuple(map(field.upright, images))),
        sources,
        images + completion,
        reduction,
    )
