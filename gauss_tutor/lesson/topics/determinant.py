"""The lesson on the determinant by elimination."""

from gauss_tutor import formula as f
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator, conclude, explain
from gauss_tutor.lesson.notation import times
from gauss_tutor.lesson.topics.cofactors import DET_A, conclude_determinant, show_expansion
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.methods.determinant import Determinant


@explain.register(Determinant)
def _explain(result: Determinant, n: Narrator) -> None:
    show_reduction(n, result.reduction, Look(DET_A, is_determinant=True))
    factors = [n.operand(x) for x in result.diagonal]
    if result.corner:
        n.say(_("To go on we would have to divide by something that may be 0, so we expand the block that is left."))
        show_expansion(result.corner, n, None)
        factors.append(n.operand(result.corner.value))
    else:
        n.say(_("The matrix is triangular, so its determinant is the product of its diagonal."))
    product = f.multiple(n.number(n.field.one / result.reduction.gain), times(*factors), f.DOT)
    if len(factors) > 1 or result.reduction.gain != n.field.one:
        n.show(DET_A, f.EQUALS, product)


@conclude.register(Determinant)
def _conclude(result: Determinant, n: Narrator) -> None:
    conclude_determinant(result.determinant, n)
