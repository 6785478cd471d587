"""Lessons on one subspace."""

from itertools import accumulate

from gauss_tutor import formula as f
from gauss_tutor.engine.reduction import Reduction
from gauss_tutor.formula import Math
from gauss_tutor.lesson.descriptions import (
    conclude_space,
    coordinates,
    dimension,
    explain_description,
    introduce_description,
    numbered,
    read_description,
    spanned,
    state_subspace,
    state_vectors,
    verify_description,
)
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, introduce, tell, verify
from gauss_tutor.lesson.notation import A, U, barred, function, identity, listed, times, transposed
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.matrix import Matrix, combination
from gauss_tutor.methods.subspaces import Description, KernelImage, QuotientSpace, SpanAnalysis
from gauss_tutor.methods.systems import free_columns

P, Q, D = map(f.name, "PQD")


def _with_transpose() -> Math:
    return barred(identity(), transposed(A))


def _name(result: Description, n: Narrator) -> Math:
    if n.problem.form not in ("matrix", "ker", "im"):
        return U
    return function(_("ker"), A) if result.by_equations else function(_("im"), A)


introduce.register(Description, introduce_description)
explain.register(Description, explain_description)
verify.register(Description, verify_description)


@conclude.register(Description)
def _conclude_description(result: Description, n: Narrator) -> None:
    conclude_space(result.space, _name(result, n), n)


def _state_vectors(result: Description, n: Narrator) -> None:
    state_vectors(numbered("v", len(result.given)), result.given, n)


@introduce.register(SpanAnalysis)
@introduce.register(QuotientSpace)
def _introduce_vectors(result: SpanAnalysis | QuotientSpace, n: Narrator) -> None:
    if isinstance(result, SpanAnalysis) and not result.as_given.by_equations:
        _state_vectors(result.description, n)
        n.show(f.equation(U, spanned(numbered("v", len(result.description.given)))))
    else:
        state_subspace(U, result.origin or result.description, n)
    introduce_description(result.origin or result.description, n)


def _explain_vectors(result: QuotientSpace, n: Narrator) -> None:
    """Everything that comes before the reduction of the vectors."""
    if not n.is_case:
        _introduce_vectors(result, n)
    if result.origin:
        read_description(result.origin, coordinates(result.origin.space.size, n), n)
        _state_vectors(result.description, n)
        introduce_description(result.description, n)


@tell.register(SpanAnalysis)
def _tell_span(result: SpanAnalysis, n: Narrator) -> None:
    """Give the basis and the equations first. The further descriptions are worked only with --steps."""
    first, explains = result.as_given, not n.is_brief and n.shows_working
    if explains:
        if not n.is_case:
            _introduce_vectors(result, n)
        read_description(first, coordinates(first.space.size, n), n)
    _conclude_first(result, n)
    if not n.is_brief:
        verify_description(first, n)
    if explains and n.is_detailed:
        _explain_further(result, n)
    _conclude_further(result, n)
    if result.dependence and not n.is_brief:
        sums = (combination(c, result.description.given) for c in result.dependence.space.basis)
        n.confirm(_("Check: each relation gives the zero vector {mark}"), all(map(n.vanishes, sums)))


def _explain_further(result: SpanAnalysis, n: Narrator) -> None:
    if result.origin and (reduction := result.description.reduction) and reduction.trace and reduction.trace.steps:
        with n.section(text(_("The reduced basis"))):
            introduce_description(result.description, n)
            show_reduction(n, reduction)
    if result.dependence and result.dependence.reduction:
        with n.section(text(_("Relations between the vectors"))):
            _explain_relations(result.dependence.reduction, n)
    if result.standard and any(trace.steps for trace in result.standard.traces):
        with n.section(text(_("The standard basis"))):
            n.say(
                _(
                    "In the standard basis each vector ends in a 1, where the others have 0. So write the basis from "
                    "its last vector to its first, and reduce it from the last column to the first."
                )
            )
            show_reduction(n, result.standard)


def _explain_relations(reduction: Reduction, n: Narrator) -> None:
    n.say(
        _(
            "Write the vectors as columns. Row operations keep each relation between columns, and the columns with a "
            "pivot are independent."
        )
    )
    show_reduction(n, reduction)
    names, columns = numbered("v", reduction.matrix.width), reduction.matrix.columns
    basis = [names[j] for _i, j in reduction.pivots]
    n.say(_("Each column without a pivot holds the coefficients of its vector:"))
    n.show_all(f.equation(names[j], n.linear(columns[j], basis)) for j in free_columns(reduction.pivots, len(names)))


@conclude.register(SpanAnalysis)
def _conclude_span(result: SpanAnalysis, n: Narrator) -> None:
    _conclude_first(result, n)
    _conclude_further(result, n)


def _conclude_first(result: SpanAnalysis, n: Narrator) -> None:
    conclude_space(result.as_given.space.restated(n.field), U, n)
    if result.independent and not result.as_given.by_equations:
        n.say(_("The vectors are independent."), "answer")


def _conclude_further(result: SpanAnalysis, n: Narrator) -> None:
    space, names = result.as_given.space, numbered("v", len(result.description.given))
    if result.dependence and result.dependence.reduction:
        relations = (f.equation(n.linear(n.field.upright(c), names), f.ZERO) for c in result.dependence.space.basis)
        n.show_all(relations, text(_("The vectors are dependent:")), "answer")
        if chosen := [names[j] for j in result.dependence.reduction.pivot_columns]:
            n.say(_("A basis among the given vectors: {vectors}."), vectors=listed(chosen))
    if result.reduced_basis is None:
        n.say(_("The reduced basis and the combinatorial type vary with the parameters. Give them values with --set."))
    elif result.reduced_basis != space.basis:
        n.show_all(map(n.element, result.reduced_basis), text(_("Reduced basis:")))
    if result.type and result.standard_basis:
        growth = accumulate(j in result.type for j in range(space.size))
        n.say(
            _(
                "The combinatorial type, which lists the pivot columns, is {type}. "
                "Cut to its first {k} coordinates, the subspace has dimension {growth}."
            ),
            type=f.tuple_of(f.rational(j + 1) for j in result.type),
            k=f.name("k"),
            growth=f.equation(f.name("d_k"), listed(f.rational(int(d)) for d in growth)),
        )
        n.show_all(map(n.element, result.standard_basis), text(_("Standard basis:")))


@explain.register(QuotientSpace)
def _explain_quotient(result: QuotientSpace, n: Narrator) -> None:
    _explain_vectors(result, n)
    if reduction := result.description.reduction:
        show_reduction(n, reduction)
    if not result.description.space.basis:
        n.say(_("{u} holds only the zero vector, so each vector is a class of its own."), u=U)
    elif result.columns:
        n.say(
            _(
                "Subtracting vectors of {u} clears every coordinate that has a pivot. "
                "So the classes are told apart by the coordinates without one: {numbers}."
            ),
            u=U,
            numbers=listed(f.rational(j + 1) for j in result.columns),
        )


@conclude.register(QuotientSpace)
def _conclude_quotient(result: QuotientSpace, n: Narrator) -> None:
    quotient = f.seq(f.Script(f.name("K"), sup=f.rational(result.description.space.size)), f.Atom("symbol", "/"), U)
    n.show(f.equation(dimension(quotient), f.rational(len(result.basis))), tone="answer")
    if not result.basis:
        n.say(
            _("{u} is the whole space, so the quotient holds only the zero class, and its basis is empty."),
            "answer",
            u=U,
        )
        return
    units = [f.name("e", j + 1) for j in result.columns]
    n.show_all((f.Fenced("[", e, "]") for e in units), text(_("Basis:")), "answer")
    n.show_all(f.equation(e, n.element(vector)) for e, vector in zip(units, result.basis))
    n.say(_("The coordinate subspace {complement} is a complement of {u}."), complement=spanned(units), u=U)


@introduce.register(KernelImage)
def _introduce_kernel_image(result: KernelImage, n: Narrator) -> Math:
    n.show(f.equation(A, n.grid(Matrix(n.problem.matrix.rows))))
    n.say(
        _("In each row below, the right half is the image of the left half. This stays true after any row operation.")
    )
    return _with_transpose()


@explain.register(KernelImage)
def _explain_kernel_image(result: KernelImage, n: Narrator) -> None:
    if not n.is_case:
        _introduce_kernel_image(result, n)
    show_reduction(n, result.reduction, Look(_with_transpose()))
    n.say(
        _(
            "The non-zero right halves are a basis of the image. "
            "The left halves beside the zero ones are a basis of the kernel."
        )
    )


def _bases(result: KernelImage) -> tuple[Matrix, Matrix]:
    return Matrix(result.P).transposed(), Matrix(result.Q).transposed()


def _simplest(result: KernelImage, n: Narrator) -> Matrix:
    rank, field = result.image.dimension, n.field
    return Matrix.of(
        (field.one if i == j < rank else field.zero for j in range(len(result.P))) for i in range(len(result.Q))
    )


@conclude.register(KernelImage)
def _conclude_kernel_image(result: KernelImage, n: Narrator) -> None:
    for heading, space, name in (
        (_("Kernel"), result.kernel, function(_("ker"), A)),
        (_("Image"), result.image, function(_("im"), A)),
    ):
        with n.section(text(heading)):
            conclude_space(space, name, n)
    total = f.seq(f.rational(result.image.dimension), f.PLUS, f.rational(result.kernel.dimension))
    n.say(_("Rank plus defect is the number of columns: {sum}."), sum=f.equation(total, f.rational(result.kernel.size)))
    n.say(
        _(
            "The columns of {p} are a basis that ends with the kernel. Those of {q} are the images of the others, "
            "completed to a basis. In these bases the matrix is simplest:"
        ),
        p=P,
        q=Q,
    )
    first, second = _bases(result)
    simplest = f.equation(D, times(f.power(Q, -1), A, P), n.grid(_simplest(result, n)))
    n.show_all([f.equation(P, n.grid(first)), f.equation(Q, n.grid(second)), simplest])


@verify.register(KernelImage)
def _verify_kernel_image(result: KernelImage, n: Narrator) -> None:
    (p, q), product = _bases(result), n.field.product
    holds = n.agree(product(Matrix(n.problem.matrix.rows), p), product(q, _simplest(result, n)))
    n.check([(n.computed(times(A, P), times(Q, D)), holds)])
