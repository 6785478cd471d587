"""The two descriptions of a subspace, by vectors and by equations, and the way from one to the other."""

from collections.abc import Sequence
from operator import itemgetter

from gauss_tutor import formula as f
from gauss_tutor.engine.reduction import Reduction
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import _, ngettext, text
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import A, function, listed
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.methods.subspaces import Description, Subspace
from gauss_tutor.methods.systems import free_columns, null_vectors
from gauss_tutor.problem import Problem, default_unknowns


def dimension(space: Math) -> Math:
    return function("dim", f.brackets(space) if isinstance(space, f.Seq) and f.is_sum(space) else space)


def coordinates(size: int, n: Narrator) -> list[Math]:
    named = (problem.unknowns for problem in n.problems if len(problem.unknowns) == size)
    return [f.name(name) for name in next(named, default_unknowns(size))]


def numbered(letter: str, count: int) -> list[Math]:
    return [f.name(letter, k + 1) for k in range(count)]


def spanned(vectors: Sequence[Math]) -> Math:
    return f.Fenced("⟨", listed(vectors), "⟩")


def state_vectors(names: Sequence[Math], vectors: Sequence[Vector], n: Narrator) -> None:
    n.show_all(f.equation(name, n.vector(vector)) for name, vector in zip(names, vectors))


def state_map(problem: Problem, n: Narrator, with_matrix: bool = True) -> None:
    """Show a map that is given by a formula, and the matrix that it gives."""
    variables = list(map(f.name, problem.unknowns))
    components = (n.linear(row, variables) for row in problem.matrix.rows)
    n.show(f.equation(f.seq(f.name(problem.map_name), f.tuple_of(variables)), f.tuple_of(components)))
    n.say(_("Each row of its matrix holds the coefficients of one coordinate of the image:"))
    if with_matrix:
        n.show(f.equation(A, n.grid(problem.matrix)))


def state_images(problem: Problem, n: Narrator) -> None:
    """Show a map that is given by the images of some vectors."""
    name, pairs = f.name(problem.map_name), zip(problem.matrix.left.rows, problem.matrix.right.rows)
    n.show_all(f.equation(f.seq(name, n.vector(vector)), n.vector(image)) for vector, image in pairs)


def state_elements(n: Narrator) -> None:
    """Show how polynomials or matrices become rows of numbers."""
    elements, size = n.problem.elements, n.problem.matrix.width
    if elements and elements.letter:
        powers = listed(f.power(f.name(elements.letter), k) if k else f.ONE for k in range(size))
        n.say(_("Write each polynomial as the vector of its coefficients of {powers}:"), powers=powers)
    else:
        n.say(_("Write each matrix as the vector of its entries, row after row:"))
    rows = (row for problem in n.problems for row in problem.matrix.rows)
    n.show_all(f.seq(n.element(row), f.Atom("relation", "→"), n.vector(row)) for row in rows)


def state_subspace(name: Math, result: Description, n: Narrator) -> None:
    if not result.given:
        return
    lines = (
        function(_("ker"), n.grid(Matrix(result.given)))
        if result.by_equations
        else spanned(list(map(n.vector, result.given)))
    )
    n.show(f.equation(name, lines))


def introduce_description(result: Description, n: Narrator) -> None:
    if result.reduction is None:
        return
    if result.by_equations:
        n.say(_("Row operations keep the solutions of these equations:"))
        n.show(n.system(result.given, coordinates(result.space.size, n)))
    elif result.reduction.axis == "row":
        n.say(_("The vectors stand in the rows. Row operations keep their span."))
    else:
        n.say(_("The vectors stand in the columns. Column operations keep their span."))


def explain_description(result: Description, n: Narrator, is_first: bool = True) -> None:
    """Introduce and work a description. A case of the parameters skips the introduction to the first one."""
    if not (is_first and n.is_case):
        introduce_description(result, n)
    read_description(result, coordinates(result.space.size, n), n)


def read_description(result: Description, unknowns: Sequence[Math], n: Narrator, name: Math | None = None) -> None:
    """Show the reduction, and how the other description is read off it."""
    if (reduction := result.reduction) is None:
        return
    show_reduction(n, reduction, Look(name))
    free = free_columns(reduction.pivots, result.space.size)
    if not reduction.pivots:
        n.say(_("There is no pivot, so every unknown is free.") if result.by_equations else _("Every vector is zero."))
    elif result.by_equations and free:
        _read_solutions(reduction, free, unknowns, result.space.basis, n)
    elif result.by_equations:
        n.say(_("Every unknown has a pivot, so the only solution is zero."))
    elif free:
        n.say(
            _(
                "The non-zero vectors that are left are a basis. In any combination of them, the coordinates with a "
                "pivot are the coefficients, and they fix the other coordinates:"
            )
        )
        pivots = sorted(reduction.pivots, key=itemgetter(1))
        rows, bound = [reduction.matrix.rows[i] for i, _j in pivots], [unknowns[j] for _i, j in pivots]
        n.show_all(f.equation(unknowns[k], n.linear((row[k] for row in rows), bound)) for k in free)
        if not all(n.field.is_whole(x) for row in rows for x in row):
            n.say(_("Multiplying a vector or an equation by its common denominator gets rid of the fractions."))
    else:
        n.say(_("Every coordinate has a pivot, so the vectors span the whole space."))


def _read_solutions(
    reduction: Reduction, free: list[int], unknowns: Sequence[Math], basis: Sequence[Vector], n: Narrator
) -> None:
    null = null_vectors(reduction.matrix, reduction.pivots, len(unknowns), n.field)
    n.say(_("Solve for the unknowns that have a pivot:"))
    n.show_all(
        f.equation(unknowns[j], n.linear((u[j] for u in null), (unknowns[k] for k in free)))
        for j in reduction.pivot_columns
    )
    sentence = ngettext(
        "There is {count} free unknown. Give it the value 1, and that solution is a basis:",
        "There are {count} free unknowns. Give each in turn the value 1, and the rest 0. These solutions are a basis:",
        len(free),
    )
    n.say(sentence, count=len(free))
    n.show_all(map(n.vector, null))
    if not all(n.field.is_whole(x) for u in null for x in u):
        n.say(_("Multiply by the common denominator to get rid of the fractions:"))
        n.show_all(map(n.vector, n.field.restated(Matrix(tuple(basis))).rows))


def conclude_space(space: Subspace, name: Math, n: Narrator) -> None:
    n.show(f.equation(dimension(name), f.rational(space.dimension)), tone="answer")
    if space.basis:
        n.show_all(map(n.element, space.basis), text(_("Basis:")), "answer")
    else:
        n.say(_("This subspace holds only the zero vector, so its basis is empty."), "answer")
    if space.equations:
        unknowns, lead = (
            coordinates(space.size, n),
            _("Equations in the coordinates:") if n.problem.elements else _("Equations:"),
        )
        n.show_all((f.equation(n.linear(row, unknowns), f.ZERO) for row in space.equations), text(lead), "answer")
    else:
        n.say(_("This is the whole space, so it needs no equation."), "answer")


def satisfy(vectors: Sequence[Vector], equations: Sequence[Vector], n: Narrator) -> bool:
    if not vectors or not equations:
        return True
    return all(map(n.vanishes, n.field.product(Matrix(tuple(equations)), Matrix(tuple(vectors)).transposed()).rows))


def verify_description(result: Description, n: Narrator) -> None:
    space = result.space
    if result.by_equations and space.basis:
        n.confirm(_("Check: the basis satisfies the given equations {mark}"), satisfy(space.basis, result.given, n))
    elif not result.by_equations and space.equations and result.given:
        holds = satisfy(result.given, space.equations, n)
        n.confirm(_("Check: the given vectors satisfy the equations {mark}"), holds)
