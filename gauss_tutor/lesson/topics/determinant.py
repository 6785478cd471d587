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
    if result.zero_line is not None:
        line = n.line(result.zero_line, result.reduction.axis)
        if result.reduction.axis == "row":
            n.say(_("Row {line} holds only zeros, so the determinant is 0."), line=line)
        else:
            n.say(_("Column {line} holds only zeros, so the determinant is 0."), line=line)
        return
    factors = [n.operand(x) for x in result.diagonal]
    if result.corner:
        n.say(_("To go on we would have to divide by something that may be 0, so we expand the block that is left."))
        show_expansion(result.corner, n, None)
        factors.append(n.operand(result.corner.value))
    else:
        n.say(_("The matrix is triangular, so its determinant is the product of its diagonal."))
    if result.reduction.gain != n.field.one:
        front = n.factor(n.field.one / result.reduction.gain)
        product = f.brackets(times(*factors)) if factors[1:] else factors[0]
        n.show(n.computed(DET_A, f.multiple(front, product, f.DOT)))
    elif factors[1:]:
        n.show(n.computed(DET_A, times(*factors)))


@conclude.register(Determinant)
def _conclude(result: Determinant, n: Narrator) -> None:
    conclude_determinant(result.determinant, n)
