"""Lessons on Gram–Schmidt and on the orthogonal complement."""

from collections.abc import Sequence
from itertools import combinations

from gauss_tutor import formula as f
from gauss_tutor.fields.surds import as_rational
from gauss_tutor.formula import Math
from gauss_tutor.lesson.descriptions import (
    conclude_space,
    coordinates,
    introduce_description,
    numbered,
    read_description,
    state_subspace,
    state_vectors,
)
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, pose, preface, verify
from gauss_tutor.lesson.notation import A, U, distinct, identity, listed, times, transposed
from gauss_tutor.matrix import Matrix, Number, Vector
from gauss_tutor.methods.orthogonality import (
    Complement,
    GramSchmidt,
    Orthogonalised,
    Straightening,
    adjoint,
    inner,
    lengths_of,
)
from gauss_tutor.methods.subspaces import lines_as
from gauss_tutor.problem import Problem

Q, R = map(f.name, "QR")
PERPENDICULAR = f.Script(U, sup=f.Atom("symbol", "⊥"))


def is_complex(vectors: Sequence[Vector], n: Narrator) -> bool:
    return any(n.field.conjugate(x) != x for vector in vectors for x in map(n.field.adopt, vector))


def adjoint_of(name: Math, matrix: Matrix, n: Narrator) -> Math:
    return transposed(name, "H" if is_complex(matrix.rows, n) else "T")


def _product(a: Math, b: Math) -> Math:
    return f.Fenced("⟨", listed([a, b]), "⟩")


def _say_product(n: Narrator) -> None:
    """Say which inner product is used for polynomials or matrices, since a sheet may mean an integral."""
    if elements := n.problem.elements:
        n.say(
            _("The inner product used here is the dot product of the coefficients, and not an integral.")
            if elements.letter
            else _("The inner product used here is the dot product of the entries.")
        )


def tell_process(process: Orthogonalised, n: Narrator, letters: str = "vu") -> None:
    given, made = numbered(letters[0], len(process.steps)), numbered(letters[1], len(process.orthogonal))
    if is_complex([step.vector for step in process.steps], n):
        n.say(_("The product is Hermitian: the entries of its second vector are conjugated."))
    for name, step in zip(given, process.steps):
        with n.section(n.next_step(), is_step=True):
            _straighten(step, name, made, process, n)


def _straighten(step: Straightening, name: Math, made: list[Math], process: Orthogonalised, n: Narrator) -> None:
    k, named, worked = len(step.products), [name], [n.vector(step.vector)]
    for u, vector, square, product in zip(made, process.orthogonal, process.squares, step.products):
        sides = [n.products(step.vector, tuple(map(n.field.conjugate, vector)))] if n.is_detailed else []
        n.show_all(
            [f.equation(_product(name, u), *sides, n.number(product)), f.equation(_product(u, u), n.number(square))]
        )
        if product:
            named.append(f.multiple(n.factor(-(product / square)), u, f.DOT))
            worked.append(f.multiple(n.factor(-(product / square)), n.vector(vector), f.DOT))
    rest = [f.sum_of(named), f.sum_of(worked), n.vector(step.rest)]
    n.show(distinct(*([made[k]] if step.kept == step.rest else []), *rest))
    if step.kept is None:
        n.say(_("Nothing is left, so {vector} depends on the earlier vectors, and is dropped."), vector=name)
    elif step.kept != step.rest:
        n.say(
            _("A multiple is just as orthogonal, and simpler: {vector}."),
            vector=f.equation(made[k], n.vector(step.kept)),
        )


@pose.register(GramSchmidt)
def _state_vectors(result: GramSchmidt, n: Narrator) -> bool:
    state_vectors(numbered("v", len(result.process.steps)), [step.vector for step in result.process.steps], n)
    return True


@explain.register(GramSchmidt)
def _explain_process(result: GramSchmidt, n: Narrator) -> None:
    _state_vectors(result, n)
    _say_product(n)
    v, u = f.name("v"), f.name("u")
    projection = times(f.Frac(_product(v, u), _product(u, u)), u)
    n.say(
        _("From each vector {v}, take away its projection {projection} on each earlier {u}."),
        v=v,
        u=u,
        projection=projection,
    )
    with n.about(Problem(result.process.trace.start, result.process.field)):
        tell_process(result.process, n)
    if result.lengths:
        n.say(_("Last, divide each vector by its length:"))
        lengths = zip(numbered("u", len(result.lengths)), result.process.squares, result.lengths)
        n.show_all(
            distinct(f.Fenced("‖", name, "‖"), f.Root(n.number(square)), n.number(x)) for name, square, x in lengths
        )


def normalised(vectors: Sequence[Vector], squares: Sequence[Number], n: Narrator) -> list[Math]:
    """Each vector over its length, as 1/√3·(1, 1, 1)."""
    return [
        n.element(v)
        if n.field.adopt(x) == n.field.one
        else times(f.brackets(f.Frac(f.ONE, length_of(x, n))), f.operand(n.element(v)))
        for v, x in zip(vectors, squares)
    ]


def length_of(square: Number, n: Narrator) -> Math:
    roots = lengths_of([square])
    return n.number(as_rational(roots[0])) if roots and as_rational(roots[0]) else f.Root(n.number(square))


@conclude.register(GramSchmidt)
def _conclude_process(result: GramSchmidt, n: Narrator) -> None:
    process = result.process
    if not process.orthogonal:
        n.say(_("Every vector is zero."), "answer")
        return
    if n.is_brief:
        _say_product(n)
    basis = [tuple(map(n.field.adopt, u)) for u in process.orthogonal]  # the lengths may have widened the field
    count = len(basis)
    n.show_all(
        map(f.equation, numbered("u", count), map(n.element, basis)),
        text(_("Orthogonal basis:")),
        "answer",
    )
    n.show_all(
        map(f.equation, numbered("e", count), normalised(basis, process.squares, n)),
        text(_("Orthonormal basis:")),
        "answer",
    )
    if result.orthonormal and result.R:
        n.say(
            _("With the given vectors as the columns of {a}, and these as the columns of {q}, {equation}:"),
            a=A,
            q=Q,
            equation=f.equation(A, times(Q, R)),
        )
        n.show_all([f.equation(Q, n.grid(Matrix(result.orthonormal).transposed())), f.equation(R, n.grid(result.R))])


@verify.register(GramSchmidt)
def _verify_process(result: GramSchmidt, n: Narrator) -> None:
    field = n.field
    if not (result.orthonormal and result.R):
        vectors = [tuple(map(field.adopt, u)) for u in result.orthogonal]
        holds = not any(inner(a, b, field) for a, b in combinations(vectors, 2))
        n.confirm(_("Check: each two of them are orthogonal {mark}"), holds)
        return
    q, given = Matrix(result.orthonormal).transposed(), result.process.trace.start.map(field.adopt).transposed()
    is_unitary = n.agree(field.product(adjoint(q, field), q), field.identity(q.width))
    claims = [f.equation(times(adjoint_of(Q, q, n), Q), identity()), f.equation(times(Q, R), A)]
    n.check(zip(claims, (is_unitary, n.agree(field.product(q, result.R), given))))


@pose.register(Complement)
@preface.register(Complement)
def _state_subspace(result: Complement, n: Narrator) -> bool:
    found = result.description
    state_subspace(U, found._replace(given=result.lines, by_equations=not found.by_equations), n)
    return True


@explain.register(Complement)
def _explain_complement(result: Complement, n: Narrator) -> None:
    found = result.description
    if not n.is_case:
        _state_subspace(result, n)
    _say_product(n)
    if found.by_equations:
        n.say(
            _("A vector of {complement} is orthogonal to each vector that spans {u}. Each of them gives an equation."),
            complement=PERPENDICULAR,
            u=U,
        )
    else:
        n.say(
            _("Each equation of {u} says that its coefficients are orthogonal to {u}. So they span {complement}."),
            complement=PERPENDICULAR,
            u=U,
        )
    if is_complex(result.lines, n):
        n.say(_("The product is Hermitian: the entries of its second vector are conjugated."))
    introduce_description(found, n)
    read_description(found, coordinates(found.space.size, n), n)


@conclude.register(Complement)
def _conclude_complement(result: Complement, n: Narrator) -> None:
    if n.is_brief:
        _say_product(n)
    conclude_space(result.description.space, PERPENDICULAR, n)


@verify.register(Complement)
def _verify_complement(result: Complement, n: Narrator) -> None:
    basis, vectors = (
        result.description.space.basis,
        lines_as(n.problem, by_equations=False) if not result.description.by_equations else result.lines,
    )
    if basis:
        products = [inner(a, b, n.field) for a in basis for b in vectors]
        n.confirm(_("Check: the basis is orthogonal to the given subspace {mark}"), n.vanishes(tuple(products)))
