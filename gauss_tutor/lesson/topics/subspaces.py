"""Lessons on one subspace."""

from collections.abc import Sequence
from itertools import accumulate

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, verify
from gauss_tutor.lesson.notation import A, E, U, barred, function, listed, times
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.matrix import Matrix, Vector, combination
from gauss_tutor.methods.subspaces import Description, KernelImage, Quotient, Span, Subspace
from gauss_tutor.methods.systems import free_columns, null_vectors
from gauss_tutor.problem import default_unknowns

KERNEL, IMAGE = function("ker", A), function("im", A)


def dimension(space: Math) -> Math:
    return function("dim", f.brackets(space) if isinstance(space, f.Seq) and f.is_sum(space) else space)


def coordinates(size: int, n: Narrator) -> list[Math]:
    named = (problem.unknowns for problem in n.problems if len(problem.unknowns) == size)
    return [f.name(name) for name in next(named, default_unknowns(size))]


def numbered(letter: str, count: int) -> list[Math]:
    return [f.name(letter, k + 1) for k in range(count)]


def spanned(vectors: Sequence[Math]) -> Math:
    return f.Fenced("⟨", listed(vectors), "⟩")


def explain_description(result: Description, n: Narrator, unknowns: Sequence[Math] | None = None) -> None:
    """The reduction, and how the other description is read off it."""
    reduction, size = result.reduction, result.space.size
    if reduction is None:
        return
    unknowns = unknowns or coordinates(size, n)
    if result.by_equations:
        n.say(_("Row operations keep the solutions of these equations:"))
        n.show(n.system(result.given, unknowns))
    elif reduction.axis == "row":
        n.say(_("The vectors stand in the rows. Row operations keep their span."))
    else:
        n.say(_("The vectors stand in the columns. Column operations keep their span."))
    show_reduction(n, reduction)
    free = free_columns(reduction.pivots, size)
    if not free or not reduction.pivots:
        return
    if result.by_equations:
        null = null_vectors(reduction.matrix, reduction.pivots, size, n.field)
        n.say(_("Solve for the unknowns that have a pivot:"))
        n.show_all(
            f.equation(unknowns[j], n.linear((u[j] for u in null), (unknowns[k] for k in free)))
            for _i, j in reduction.pivots
        )
        n.say(
            _("Give each free unknown in turn the value 1, and the others 0. Multiples of those solutions are a basis.")
        )
    else:
        n.say(
            _(
                "The non-zero vectors that are left are a basis. In a combination of them, the coordinates with a "
                "pivot are the coefficients, and they fix the other coordinates:"
            )
        )
        rows, bound = reduction.matrix.rows, [unknowns[j] for _i, j in reduction.pivots]
        n.show_all(f.equation(unknowns[k], n.linear((row[k] for row in rows), bound)) for k in free)


def conclude_space(space: Subspace, name: Math, n: Narrator) -> None:
    n.show(f.equation(dimension(name), f.rational(space.dimension)), tone="answer")
    if space.basis:
        n.show_all(map(n.vector, space.basis), text(_("Basis:")), "answer")
    else:
        n.say(_("It holds only the zero vector, so its basis is empty."), "answer")
    if space.equations:
        unknowns = coordinates(space.size, n)
        n.show_all(
            (f.equation(n.linear(row, unknowns), f.ZERO) for row in space.equations), text(_("Equations:")), "answer"
        )
    else:
        n.say(_("It is the whole space, so it needs no equation."), "answer")


def satisfy(vectors: Sequence[Vector], equations: Sequence[Vector], n: Narrator) -> bool:
    if not vectors or not equations:
        return True
    return not any(map(any, n.field.product(Matrix(tuple(equations)), Matrix(tuple(vectors)).transposed()).rows))


def verify_description(result: Description, n: Narrator) -> None:
    space = result.space
    if result.by_equations and space.basis:
        n.check([(f.word(_("the basis satisfies the given equations")), satisfy(space.basis, result.given, n))])
    elif not result.by_equations and space.equations and result.given:
        n.check([(f.word(_("the given vectors satisfy the equations")), satisfy(result.given, space.equations, n))])


def _name(result: Description, n: Narrator) -> Math:
    if n.problem.form not in ("matrix", "ker", "im"):
        return U
    return KERNEL if result.by_equations else IMAGE


explain.register(Description, explain_description)
verify.register(Description, verify_description)


@conclude.register(Description)
def _conclude_description(result: Description, n: Narrator) -> None:
    conclude_space(result.space, _name(result, n), n)


def _explain_origin(origin: Description | None, n: Narrator) -> None:
    if origin:
        with n.section(text(_("From equations to vectors"))):
            explain_description(origin, n)


@explain.register(Span)
def _explain_span(result: Span, n: Narrator) -> None:
    given = result.description.given
    _explain_origin(result.origin, n)
    n.show_all(f.equation(name, n.vector(v)) for name, v in zip(numbered("v", len(given)), given))
    explain_description(result.description, n)
    if result.dependence and result.dependence.reduction:
        with n.section(text(_("Relations between the vectors"))):
            n.say(
                _(
                    "Write the vectors as columns. Row operations keep each relation between columns, and the columns "
                    "with a pivot are independent."
                )
            )
            show_reduction(n, result.dependence.reduction)
    if result.standard and any(trace.steps for trace in result.standard.traces):
        with n.section(text(_("The standard basis"))):
            n.say(_("Reduce the basis again, taking the pivots from the last coordinate to the first."))
            show_reduction(n, result.standard)


@conclude.register(Span)
def _conclude_span(result: Span, n: Narrator) -> None:
    space, names = result.description.space, numbered("v", len(result.description.given))
    conclude_space(space, U, n)
    if result.reduced_basis != space.basis:
        n.show_all(map(n.vector, result.reduced_basis), text(_("Reduced basis:")))
    if result.dependence and result.dependence.reduction:
        relations = (f.equation(n.linear(c, names), f.ZERO) for c in result.dependence.space.basis)
        n.show_all(relations, text(_("The vectors are dependent:")), "answer")
        if chosen := [names[j] for j in result.dependence.reduction.pivot_columns]:
            n.say(_("A basis among the given vectors: {vectors}."), vectors=listed(chosen))
    elif not result.origin:
        n.say(_("The vectors are independent."), "answer")
    if result.type:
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
        n.show_all(map(n.vector, result.standard_basis), text(_("Standard basis:")))


@verify.register(Span)
def _verify_span(result: Span, n: Narrator) -> None:
    verify_description(result.description, n)
    if result.dependence:
        sums = (combination(c, result.description.given) for c in result.dependence.space.basis)
        n.check([(f.word(_("each relation gives the zero vector")), not any(map(any, sums)))])


@explain.register(Quotient)
def _explain_quotient(result: Quotient, n: Narrator) -> None:
    _explain_origin(result.origin, n)
    if reduction := result.description.reduction:
        n.say(_("Reduce the vectors that span {u}."), u=U)
        show_reduction(n, reduction)
    n.say(
        _(
            "Subtracting basis vectors of {u} clears every coordinate that has a pivot. "
            "So the other coordinates tell the classes apart."
        ),
        u=U,
    )


@conclude.register(Quotient)
def _conclude_quotient(result: Quotient, n: Narrator) -> None:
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
    n.show_all(f.equation(e, n.vector(vector)) for e, vector in zip(units, result.basis))
    n.say(_("The coordinate subspace {complement} is a complement of {u}."), complement=spanned(units), u=U)


@explain.register(KernelImage)
def _explain_kernel_image(result: KernelImage, n: Narrator) -> None:
    n.show(f.equation(A, n.grid(Matrix(n.problem.matrix.rows))))
    n.say(_("In each row below, the right half is the image of the left half. Row operations keep that so."))
    show_reduction(n, result.reduction, Look(barred(E, f.Script(A, sup=f.word("T")))))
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
    for heading, space, name in ((_("Kernel"), result.kernel, KERNEL), (_("Image"), result.image, IMAGE)):
        with n.section(text(heading)):
            conclude_space(space, name, n)
    total = f.seq(f.rational(result.image.dimension), f.PLUS, f.rational(result.kernel.dimension))
    n.say(_("Rank plus defect is the number of columns: {sum}."), sum=f.equation(total, f.rational(result.kernel.size)))
    p, q = f.name("P"), f.name("Q")
    n.say(
        _(
            "The columns of {p} are the left halves, with the kernel last. "
            "Those of {q} are the right halves, completed to a basis. In these bases the matrix is simplest:"
        ),
        p=p,
        q=q,
    )
    first, second = _bases(result)
    simplest = f.equation(times(f.power(q, -1), A, p), n.grid(_simplest(result, n)))
    n.show_all([f.equation(p, n.grid(first)), f.equation(q, n.grid(second)), simplest])


@verify.register(KernelImage)
def _verify_kernel_image(result: KernelImage, n: Narrator) -> None:
    (p, q), product = _bases(result), n.field.product
    holds = product(Matrix(n.problem.matrix.rows), p) == product(q, _simplest(result, n))
    n.check([(f.word(_("the matrix takes each vector of the first basis to one of the second, or to 0")), holds)])
