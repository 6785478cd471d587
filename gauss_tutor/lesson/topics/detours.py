"""Lessons on a system by way of the inverse, or of PA = LU."""

from gauss_tutor import formula as f
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, learn_about, preface, verify
from gauss_tutor.lesson.notation import A_INVERSE, A, U, times
from gauss_tutor.lesson.topics.products import L, P
from gauss_tutor.lesson.topics.systems import RIGHT_SIDE, conclude_solutions, each_side, state_system, verify_solutions
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.methods.detours import Detour
from gauss_tutor.methods.products import Factorisation
from gauss_tutor.problem import Problem

X = f.name("x")


@preface.register(Detour)
def _state(result: Detour, n: Narrator) -> bool:
    state_system(n, with_matrix=n.problem.matrix.right.width > 1)
    return True


@explain.register(Detour)
def _explain(result: Detour, n: Narrator) -> None:
    if not n.is_case:
        _state(result, n)
    working, sides = result.working, n.field.restated(n.problem.matrix.right)
    if result.fallback:
        n.say(_("Here {a} is singular, so we use elimination."), a=A)
        explain(result.fallback, n)
        return
    learn_about(working)
    if sides.width == 1:
        n.show(f.equation(RIGHT_SIDE, n.grid(sides)))
    with n.about(Problem(n.problem.matrix.left, n.field)):
        explain(working, n)
        if isinstance(working, Factorisation):
            n.show_all(f.equation(name, n.grid(m)) for name, m in ((P, working.P), (L, working.L), (U, working.U)))
    for k, side in each_side(list(enumerate(sides.columns)), n):
        point = result.solutions[k].particular or ()
        if isinstance(working, Factorisation):
            _two_triangles(working, side, result.middle[k], n)
        elif working.inverse:
            product = times(n.grid(working.inverse), n.grid(_column(side)))
            n.show(n.computed(f.equation(times(A_INVERSE, RIGHT_SIDE), product), n.grid(_column(point))))


def _column(vector: Vector) -> Matrix:
    return Matrix((vector,)).transposed()


def _two_triangles(factors: Factorisation, side: Vector, middle: Vector, n: Narrator) -> None:
    letter = next(c for c in "yuvwpqrs" if not any(name[0] == c for name in (*n.problem.unknowns, *n.field.parameters)))
    between = [f.name(letter, k + 1) for k in range(len(side))]
    n.say(_("Solve {equation} from the top down:"), equation=f.equation(times(L, f.name(letter)), times(P, RIGHT_SIDE)))
    n.show(n.system(factors.L.beside(n.field.product(factors.P, _column(side))).rows, between))
    n.show_all(f.equation(name, n.number(y)) for name, y in zip(between, middle))
    n.say(_("Then solve {equation} from the bottom up:"), equation=f.equation(times(U, X), f.name(letter)))
    n.show(n.system(n.field.restated(factors.U).beside(_column(middle)).rows, list(map(f.name, n.problem.unknowns))))


@conclude.register(Detour)
def _conclude(result: Detour, n: Narrator) -> None:
    conclude_solutions(result.solutions, result.unknowns, n)


@verify.register(Detour)
def _verify(result: Detour, n: Narrator) -> None:
    verify_solutions(result.solutions, n)
