"""The lesson on eigenvalues and eigenvectors."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.fields.surds import Surds
from gauss_tutor.fields.univariate import Poly, polynomial
from gauss_tutor.formula import Math
from gauss_tutor.lesson.descriptions import coordinates, numbered, read_description, state_vectors
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, preface, verify
from gauss_tutor.lesson.notation import ABOUT, A, function, identity, listed, times
from gauss_tutor.lesson.plots import draw_map
from gauss_tutor.lesson.topics.development import explain_development
from gauss_tutor.lesson.topics.orthogonality import adjoint_of, is_complex, length_of, tell_process
from gauss_tutor.lesson.topics.roots import approximate, tell_roots
from gauss_tutor.matrix import Matrix, Number, dot
from gauss_tutor.methods.eigen import Eigenspace, Eigensystem, squares_of
from gauss_tutor.methods.orthogonality import adjoint
from gauss_tutor.problem import Problem

P, Q, D = map(f.name, "PQD")


def _letter(result: Eigensystem) -> Math:
    return f.name(result.ring.letter_name)


def _shifted(value: Math) -> Math:
    """A + value·E. A plain number stands before E with no dot, so that A − 2E looks like A − λE."""
    size = f.split_sign(value)[1]
    is_bare = isinstance(size, f.Atom) and size != f.ONE
    return f.sum_of([A, f.seq(value, identity()) if is_bare else f.multiple(value, identity())])


@preface.register(Eigensystem)
def _tell_polynomial(result: Eigensystem, n: Narrator, with_values: bool = False) -> bool:
    letter = _letter(result)
    name = function("det", f.brackets(_shifted(f.seq(f.NEGATIVE, letter))))
    if not n.problem.map_name:
        n.show(f.equation(A, n.grid(n.problem.matrix)))
    with n.section(text(_("The characteristic polynomial"))):
        n.say(
            _("An eigenvalue {letter} makes {matrix} singular, so it solves {equation}."),
            equation=f.equation(name, f.ZERO),
            letter=letter,
            matrix=_shifted(f.seq(f.NEGATIVE, letter)),
        )
        with n.about(Problem(result.development.start, result.ring)):
            explain_development(result.development, n, name)
        for k, step in enumerate(result.steps):
            if step.kind != "linear" and step not in result.steps[:k]:
                tell_roots(step, result.ring.letter_name, n)
                if step.kind == "quadratic" and not (with_values and len(result.steps) == 1):
                    n.say(_("That gives {roots}."), roots=listed(map(Surds(()).show, dict.fromkeys(step.roots))))
        if with_values:
            _tell_values(result, n)
    return True


def _named_values(result: Eigensystem, n: Narrator) -> list[Math]:
    letter, several = result.ring.letter_name, len(result.eigenvalues) > 1
    return [
        f.equation(f.name(letter, k if several else None), n.number(space.value))
        for k, space in enumerate(result.eigenvalues, 1)
    ]


def _tell_values(result: Eigensystem, n: Narrator) -> None:
    if not (values := _named_values(result, n)):
        return
    if result.unsolved and not n.field.modulus:
        sentence = _("So of the eigenvalues we know {values} exactly.")
    else:
        sentence = _("So the eigenvalues are {values}.") if values[1:] else _("So the only eigenvalue is {values}.")
    n.say(sentence, values=listed(values))


@explain.register(Eigensystem)
def _explain(result: Eigensystem, n: Narrator) -> None:
    if n.is_case:
        _tell_values(result, n)
    else:
        _tell_polynomial(result, n, with_values=True)
    for space in result.eigenvalues:
        value = space.field.show(space.value)
        with (
            n.section(text(_("The eigenvectors for {value}"), value=value)),
            n.about(Problem(n.problem.matrix, space.field)),
        ):
            _tell_eigenspace(space, n)


def _tell_eigenspace(space: Eigenspace, n: Narrator) -> None:
    description = space.description
    name = _shifted(n.factor(-space.value)) if space.value else A
    n.say(_("They are the non-zero vectors of the kernel of {matrix}."), matrix=name)
    read_description(description, coordinates(description.space.size, n), n, name)
    if space.process and any(any(step.products) for step in space.process.steps):
        n.say(_("Make these vectors orthogonal to each other."))
        state_vectors(numbered("v", len(description.space.basis)), description.space.basis, n)
        tell_process(space.process, n)


@conclude.register(Eigensystem)
def _conclude(result: Eigensystem, n: Narrator) -> None:
    for value, space in zip(_named_values(result, n), result.eigenvalues):
        n.say(
            _("Eigenvalue {value}: algebraic multiplicity {algebraic}, geometric multiplicity {geometric}."),
            "answer",
            value=value,
            algebraic=space.multiplicity,
            geometric=len(space.basis),
        )
        lead = _("Eigenvectors:") if space.basis[1:] else _("Eigenvector:")
        n.show_all(map(n.vector, space.basis), text(lead), "answer")
    for k, factor in enumerate(result.unsolved):
        if factor not in result.unsolved[:k]:
            _conclude_unsolved(factor, result.ring.letter_name, n)
    _conclude_form(result, n)
    if not n.is_brief:
        draw_map(n.problem.matrix, n, [(space.value, v) for space in result.eigenvalues for v in space.basis])


def _conclude_unsolved(factor: Poly, letter: str, n: Narrator) -> None:
    shown = polynomial(factor.terms, letter, factor.base)
    if n.field.modulus:
        n.say(_("The factor {factor} gives no eigenvalue."), "answer", factor=shown)
        return
    from gauss_tutor.fields.factoring import approximate_roots

    n.say(
        _(
            "The roots of {factor} are eigenvalues. They are not found exactly, so neither are their eigenvectors, "
            "P and D."
        ),
        "answer",
        factor=shown,
    )
    roots = (f.seq(f.name(letter), ABOUT, approximate(z)) for z in approximate_roots(factor))
    n.show_all(roots, text(_("Approximately:")))


def _conclude_form(result: Eigensystem, n: Narrator) -> None:
    short = next((space for space in result.eigenvalues if len(space.basis) < space.multiplicity), None)
    if short:
        sentence = _(
            "{a} is not diagonalisable: the eigenvalue {value} has fewer independent eigenvectors than its "
            "algebraic multiplicity."
        )
        n.say(sentence, "answer", a=A, value=n.number(short.value))
    elif result.unsolved and n.field.modulus:
        n.say(_("{a} is not diagonalisable modulo {modulus}."), "answer", a=A, modulus=n.field.modulus)
    elif result.P and result.D:
        n.say(
            _("{a} is diagonalisable: {equation}, with the eigenvectors as the columns of {p}."),
            a=A,
            p=P,
            equation=f.equation(A, times(P, D, f.power(P, -1))),
        )
        _show_factors(result, result.P, result.D, n)
        if is_complex(result.D.rows, n) and not is_complex(n.problem.matrix.rows, n):
            n.say(_("That takes complex numbers. Over the real ones it is not diagonalisable."))


def _show_factors(result: Eigensystem, p: Matrix, d: Matrix, n: Narrator) -> None:
    if result.lengths:
        inverse = f.equation(f.power(P, -1), adjoint_of(P, p, n))
        n.say(_("Each is divided by its length, so that {equation}."), equation=inverse)
    squares = squares_of(result.eigenvalues)
    is_unfinished = squares and not result.lengths
    n.show_all([f.equation(P, n.grid(p)), f.equation(D, n.grid(d))], tone="plain" if is_unfinished else "answer")
    if is_unfinished:
        _show_orthogonal(p, squares, n)


def _show_orthogonal(p: Matrix, squares: Sequence[Number], n: Narrator) -> None:
    """Show P with each column over its length. The division is only written, as the field has no nested roots."""
    if is_complex(p.rows, n):
        sentence = _(
            "The columns of {p} are orthogonal, but not all have length 1. Dividing each by its length gives the "
            "unitary matrix {q}, with {equation}:"
        )
    else:
        sentence = _(
            "The columns of {p} are orthogonal, but not all have length 1. Dividing each by its length gives the "
            "orthogonal matrix {q}, with {equation}:"
        )
    n.say(sentence, "answer", p=P, q=Q, equation=f.equation(A, times(Q, D, adjoint_of(Q, p, n))))
    lengths = [length_of(x, n) for x in squares]
    cells = tuple(
        tuple(f.Frac(n.number(x), size) if x and size != f.ONE else n.number(x) for x, size in zip(row, lengths))
        for row in p.rows
    )
    n.show(f.equation(Q, n.grid(p)._replace(cells=cells)), tone="answer")


@verify.register(Eigensystem)
def _verify(result: Eigensystem, n: Narrator) -> None:
    field, matrix = n.field, n.problem.matrix
    if result.P and result.D:
        holds = n.agree(field.product(matrix, result.P), field.product(result.P, result.D))
        claims = [(n.computed(times(A, P), times(P, D)), holds)]
        if result.lengths:
            is_unitary = n.agree(field.product(adjoint(result.P, field), result.P), field.identity(matrix.height))
            claims.append((f.equation(times(adjoint_of(P, result.P, n), P), identity()), is_unitary))
        n.check(claims)
        return
    pairs = [
        (field.adopt(space.value), tuple(map(field.adopt, v))) for space in result.eigenvalues for v in space.basis
    ]
    n.check(
        (
            n.computed(times(A, n.vector(v)), times(n.operand(value), n.vector(v))),
            field.agree([dot(row, v) for row in matrix.rows], [value * x for x in v]),
        )
        for value, v in pairs
    )
