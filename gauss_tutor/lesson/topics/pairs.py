"""Lessons on two subspaces."""

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import N_, _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, verify
from gauss_tutor.lesson.notation import U, V
from gauss_tutor.lesson.topics.subspaces import conclude_space, coordinates, dimension, explain_description, numbered
from gauss_tutor.lesson.working import show_reduction
from gauss_tutor.matrix import dot
from gauss_tutor.methods.pairs import Comparison, Meeting, Witness
from gauss_tutor.methods.subspaces import Description

SUM, INTERSECTION = f.seq(U, f.PLUS, V), f.seq(U, f.Atom("operator", "∩"), V)
RELATIONS = {
    "equal": N_("{u} and {v} are equal."),
    "inside": N_("{u} lies inside {v}, and is smaller."),
    "contains": N_("{u} contains {v}, and is larger."),
    "neither": N_("Neither of {u} and {v} contains the other."),
}


def _explain_both(first: Description, second: Description, n: Narrator) -> None:
    for name, description in ((U, first), (V, second)):
        with n.section(text(_("The subspace {name}"), name=name)):
            explain_description(description, n)
            conclude_space(description.space, name, n)


@explain.register(Meeting)
def _explain_meeting(result: Meeting, n: Narrator) -> None:
    _explain_both(result.first, result.second, n)
    weights, unknowns = numbered("λ", result.coefficients.space.size), coordinates(result.space.size, n)
    with n.section(text(_("The sum") if result.is_sum else _("The intersection"))):
        if result.is_sum:
            n.say(
                _(
                    "The equations of {sum} are the combinations of those of {v} that hold on {u} too. "
                    "Put each basis vector of {u} into:"
                ),
                sum=SUM,
                u=U,
                v=V,
            )
            parts = [f.brackets(n.linear(row, unknowns)) for row in result.second.space.equations]
        else:
            n.say(_("A vector of {u} is a combination of its basis. Put this into the equations of {v}:"), u=U, v=V)
            parts = [n.vector(vector) for vector in result.first.space.basis]
        general = f.sum_of(f.seq(weight, f.DOT, part) for weight, part in zip(weights, parts))
        n.show(f.equation(general, f.ZERO) if result.is_sum else f.equation(f.tuple_of(unknowns), general))
        if not result.coefficients.given:
            n.say(_("That sets no condition on the coefficients."))
        explain_description(result.coefficients, n, weights)
        if not result.description.given:
            n.say(_("Only the zero combination is left."))
            return
        found = zip(result.coefficients.space.basis, result.description.given)
        for coefficients, line in found:
            outcome = f.equation(n.linear(line, unknowns), f.ZERO) if result.is_sum else n.vector(line)
            n.say(
                _("{coefficients} gives, up to a factor, {result}."),
                coefficients=f.equation(f.name("λ"), n.vector(coefficients)),
                result=outcome,
            )
        explain_description(result.description, n)


@conclude.register(Meeting)
def _conclude_meeting(result: Meeting, n: Narrator) -> None:
    conclude_space(result.space, SUM if result.is_sum else INTERSECTION, n)


@verify.register(Meeting)
def _verify_meeting(result: Meeting, n: Narrator) -> None:
    found = [result.space.dimension, result.other_dimension][:: 1 if result.is_sum else -1]
    given = [result.first.space.dimension, result.second.space.dimension]
    law = f.equation(f.sum_of(map(dimension, (SUM, INTERSECTION))), f.sum_of(map(dimension, (U, V))))
    numbers = f.equation(f.sum_of(map(f.rational, found)), f.sum_of(map(f.rational, given)))
    n.check([(f.seq(law, f.COMMA, numbers), sum(found) == sum(given))])


@explain.register(Comparison)
def _explain_comparison(result: Comparison, n: Narrator) -> None:
    _explain_both(result.first, result.second, n)
    with n.section(text(_("The comparison"))):
        _explain_witness(result.only_in_first, U, V, n)
        _explain_witness(result.only_in_second, V, U, n)
        if result.membership:
            n.say(
                _(
                    "To find the coefficients of the single vector, solve the system with the other vectors as its "
                    "columns:"
                )
            )
            show_reduction(n, result.membership.reduction)


def _explain_witness(witness: Witness | None, inner: Math, outer: Math, n: Narrator) -> None:
    if witness is None:
        n.say(_("The vectors that span {inner} satisfy every equation of {outer}."), inner=inner, outer=outer)
        return
    vector, equation = witness
    value = f.seq(f.equation(n.substituted(equation, vector), n.number(dot(equation, vector))), f.UNEQUAL, f.ZERO)
    n.say(
        _("The vector {vector} of {inner} breaks an equation of {outer}: {value}."),
        vector=n.vector(vector),
        inner=inner,
        outer=outer,
        value=value,
    )


@conclude.register(Comparison)
def _conclude_comparison(result: Comparison, n: Narrator) -> None:
    n.say(_(RELATIONS[result.relation]), "answer", u=U, v=V)
    for witness, inner, outer in ((result.only_in_first, U, V), (result.only_in_second, V, U)):
        if witness:
            n.say(
                _("{vector} is in {inner}, but not in {outer}."),
                vector=n.vector(witness.vector),
                inner=inner,
                outer=outer,
            )
    if result.membership and (coefficients := result.membership.solutions[0].particular):
        one, other = (result.first, result.second)[:: -1 if result.single else 1]
        vectors = other.space.basis if other.by_equations else other.given
        n.say(_("The vector is in the span:"), "answer")
        n.show(f.equation(n.vector(one.given[0]), n.linear(coefficients, map(n.vector, vectors))), tone="answer")
