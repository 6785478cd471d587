"""Lessons on products and on PA = LU."""

from gauss_tutor import formula as f
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, verify
from gauss_tutor.lesson.notation import A, B, U, distinct, times
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.products import Factorisation, Product

P, L = f.name("P"), f.name("L")


def _entry(letter: str, i: int, j: int) -> f.Math:
    index = f"{i + 1}{j + 1}" if max(i, j) < 9 else f"{i + 1},{j + 1}"
    return f.Script(f.name(letter), f.Atom("number", index))


@explain.register(Product)
def _explain_product(result: Product, n: Narrator) -> None:
    n.show(f.equation(times(A, B), times(n.grid(result.left), n.grid(result.right))))
    n.say(_("Each entry of the product is a row of {a} times a column of {b}."), a=A, b=B)
    for i, row in enumerate(result.left.rows if n.is_detailed else ()):
        sums = ((j, n.products(row, column)) for j, column in enumerate(result.right.columns))
        n.show_all(n.equal(_entry("c", i, j), worked, n.number(result.matrix[i, j])) for j, worked in sums)


@conclude.register(Product)
def _conclude_product(result: Product, n: Narrator) -> None:
    n.show(n.equal(f.seq(A, f.TIMES, B), n.grid(result.matrix)), tone="answer")


@explain.register(Factorisation)
def _explain_factorisation(result: Factorisation, n: Narrator) -> None:
    show_reduction(n, result.reduction, Look(A, U))
    if result.origins:
        n.say(_("{l} records how many times each pivot row was subtracted from a row below it:"), l=L)
    for (i, j), operation in sorted(result.origins.items(), key=lambda item: item[0][::-1]):
        entry = distinct(_entry("l", i, j), n.number(result.L[i, j]))
        if operation.target == i:
            n.say(_("{operation} gives {entry}."), operation=n.operation(operation), entry=entry)
        else:
            n.say(
                _("{operation} gives {entry}, as a later swap moves that row."),
                operation=n.operation(operation),
                entry=entry,
            )
    if n.field.identity(result.P.height) == result.P:
        n.say(_("No swap was needed, so {p} is the identity matrix."), p=P)
    else:
        n.say(_("{p} is the identity matrix after the same swaps."), p=P)


@conclude.register(Factorisation)
def _conclude_factorisation(result: Factorisation, n: Narrator) -> None:
    factors = ((P, result.P), (L, result.L), (U, result.U))
    n.show_all((n.equal(name, n.grid(matrix)) for name, matrix in factors), tone="answer")


@verify.register(Factorisation)
def _verify(result: Factorisation, n: Narrator) -> None:
    permuted = n.field.product(result.P, Matrix(n.problem.matrix.rows))
    n.check([(f.equation(times(P, A), times(L, U)), permuted == n.field.product(result.L, result.U))])
