"""Lessons on two subspaces."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.lesson.descriptions import (
    conclude_space,
    coordinates,
    dimension,
    explain_description,
    introduce_description,
    numbered,
    read_description,
    state_subspace,
    verify_description,
)
from gauss_tutor.lesson.language import N_, _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, introduce, preface, verify
from gauss_tutor.lesson.notation import U, V, listed, times
from gauss_tutor.lesson.working import show_reduction
from gauss_tutor.matrix import dot
from gauss_tutor.methods.pairs import Comparison, Meeting, Stacked, Witness
from gauss_tutor.methods.subspaces import Description

SUM, INTERSECTION = f.seq(U, f.PLUS, V), f.seq(U, f.Atom("operator", "∩"), V)
RELATIONS = {
    "equal": N_("{u} and {v} are equal."),
    "inside": N_("{u} lies inside {v}, and is smaller."),
    "contains": N_("{u} contains {v}, and is larger."),
    "neither": N_("Neither of {u} and {v} contains the other."),
}


@introduce.register(Meeting)
@introduce.register(Comparison)
def _introduce(result: Meeting | Comparison, n: Narrator) -> None:
    n.say(_("We start with {u}."), u=U)
    state_subspace(U, result.first, n)
    introduce_description(result.first, n)


def _explain_subspace(k: int, description: Description, n: Narrator) -> None:
    with n.section(text(_("The subspace {name}"), name=(U, V)[k])):
        if k or not n.is_case:
            state_subspace((U, V)[k], description, n)
        explain_description(description, n, is_first=not k)
        conclude_space(description.space, (U, V)[k], n)


def _explain_both(first: Description, second: Description, n: Narrator) -> None:
    for k in range(n.subspaces_told, 2):
        _explain_subspace(k, (first, second)[k], n)


def tell_shared_subspaces(outcomes: Sequence[object], n: Narrator) -> int:
    """Tell once of U, and of V after it, if that is the same in every case. Give the number told."""

    def look(description: Description) -> object:
        return [(len(trace.steps), n.grid(trace.end).cells) for trace in description.traces]

    pairs = [(outcome.first, outcome.second) for outcome in outcomes if isinstance(outcome, Meeting | Comparison)]
    for k, (description, *others) in enumerate(zip(*pairs)):
        if any(look(other) != look(description) for other in others):
            break
        _explain_subspace(k, description, n)
        n.subspaces_told += 1
    return n.subspaces_told


@explain.register(Meeting)
def _explain_meeting(result: Meeting, n: Narrator) -> None:
    _explain_both(result.first, result.second, n)
    with n.section(text(_("The sum") if result.is_sum else _("The intersection"))):
        if sentence := _evident(result):
            n.say(sentence, u=U, v=V)
        elif result.coefficients:
            _substitute(result, result.coefficients, n)


def _evident(result: Meeting) -> str | None:
    """The sentence that gives the result at once, if there is no vector or no equation to substitute."""
    if not result.first.space.basis:
        if result.is_sum:
            return _("{u} holds only the zero vector, so the sum is {v}.")
        return _("{u} holds only the zero vector, and so does the intersection.")
    if not result.second.space.equations:
        if result.is_sum:
            return _("{v} is the whole space, and so is the sum.")
        return _("{v} is the whole space, so the intersection is {u}.")
    return None


def _substitute(result: Meeting, coefficients: Description, n: Narrator) -> None:
    weights, unknowns = numbered("λ", coefficients.space.size), coordinates(result.space.size, n)
    if result.is_sum:
        n.say(_("An equation of {sum} is a combination of those of {v} that holds on {u} too:"), sum=SUM, u=U, v=V)
        parts = [f.brackets(n.linear(row, unknowns)) for row in result.second.space.equations]
        n.show(f.equation(f.sum_of(map(times, weights, parts)), f.ZERO))
        n.say(_("Put each basis vector of {u} into it. That gives equations for the coefficients:"), u=U)
    else:
        n.say(_("A vector of {u} is a combination of its basis:"), u=U)
        parts = [n.vector(vector) for vector in result.first.space.basis]
        n.show(f.equation(f.tuple_of(unknowns), f.sum_of(map(times, weights, parts))))
        n.say(_("Put it into the equations of {v}. That gives equations for the coefficients:"), v=V)
    n.show(n.system(coefficients.given, weights))
    read_description(coefficients, weights, n)
    if not result.description.given:
        return
    for values, line in zip(coefficients.space.basis, result.description.given):
        n.say(
            _("Up to a factor, {coefficients} gives {result}."),
            coefficients=f.equation(f.name("λ"), n.vector(values)),
            result=f.equation(n.linear(line, unknowns), f.ZERO) if result.is_sum else n.vector(line),
        )
    if result.is_sum:
        n.say(_("That describes the sum. To find a basis of it too, reduce the equations."))
        read_description(result.description, unknowns, n)
    elif n.is_detailed:
        n.say(_("That spans the intersection. To find its equations too, write the vectors as rows and reduce."))
        read_description(result.description, unknowns, n)


@conclude.register(Meeting)
def _conclude_meeting(result: Meeting, n: Narrator) -> None:
    space = result.space
    if result.coefficients and not result.is_sum and not n.is_detailed and not n.is_brief:
        space = space._replace(basis=result.description.given)  # as the working has found it
    conclude_space(space, SUM if result.is_sum else INTERSECTION, n)


@verify.register(Meeting)
def _verify_meeting(result: Meeting, n: Narrator) -> None:
    found = [result.space.dimension, result.other_dimension][:: 1 if result.is_sum else -1]
    given = [result.first.space.dimension, result.second.space.dimension]
    law = f.equation(f.sum_of(map(dimension, (SUM, INTERSECTION))), f.sum_of(map(dimension, (U, V))))
    numbers = f.equation(f.sum_of(map(f.rational, found)), f.sum_of(map(f.rational, given)))
    holds = sum(found) == sum(given)
    n.check([(law, holds), (numbers, holds)])


def _names(result: Stacked) -> list[Math]:
    return [U, V] if len(result.parts) == 2 else numbered("U", len(result.parts))


def _whole(result: Stacked) -> Math:
    return f.joined(f.PLUS if result.is_sum else f.Atom("operator", "∩"), _names(result))


@preface.register(Stacked)
def _preface_stacked(result: Stacked, n: Narrator) -> bool:
    """The cases share no working if a subspace has to be described first, since each does that for itself."""
    return any(result.origins)


@introduce.register(Stacked)
def _introduce_stacked(result: Stacked, n: Narrator) -> None:
    for name, lines, origin in zip(_names(result), result.parts, result.origins):
        if origin:
            state_subspace(name, origin, n)
            explain_description(origin, n, is_first=False)
        state_subspace(name, result.description._replace(given=lines), n)
    if result.is_sum:
        n.say(_("The vectors of {spaces} together span {sum}."), spaces=listed(_names(result)), sum=_whole(result))
    else:
        sentence = _("A vector of {intersection} satisfies the equations of each of {spaces}.")
        n.say(sentence, spaces=listed(_names(result)), intersection=_whole(result))
    introduce_description(result.description, n)


@explain.register(Stacked)
def _explain_stacked(result: Stacked, n: Narrator) -> None:
    if not n.is_case or any(result.origins):
        _introduce_stacked(result, n)
    read_description(result.description, coordinates(result.space.size, n), n)


@conclude.register(Stacked)
def _conclude_stacked(result: Stacked, n: Narrator) -> None:
    conclude_space(result.space, _whole(result), n)


@verify.register(Stacked)
def _verify_stacked(result: Stacked, n: Narrator) -> None:
    verify_description(result.description, n)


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
    value = f.seq(n.computed(n.substituted(equation, vector), n.number(dot(equation, vector))), f.UNEQUAL, f.ZERO)
    n.say(
        _("The vector {vector} of {inner} breaks an equation of {outer}: {value}."),
        vector=n.vector(vector),
        inner=inner,
        outer=outer,
        value=value,
    )


@conclude.register(Comparison)
def _conclude_comparison(result: Comparison, n: Narrator) -> None:
    if result.single is not None:
        _conclude_membership(result, result.single, n)
    n.say(_(RELATIONS[result.relation]), "answer", u=U, v=V)
    for k, (witness, inner, outer) in enumerate(((result.only_in_first, U, V), (result.only_in_second, V, U))):
        if witness and k != result.single:
            sentence = _("The vector {vector} is in {inner}, but not in {outer}.")
            n.say(sentence, vector=n.vector(witness.vector), inner=inner, outer=outer)


def _conclude_membership(result: Comparison, single: int, n: Narrator) -> None:
    vector, other = n.vector((result.first, result.second)[single].given[0]), (V, U)[single]
    if (result.only_in_first, result.only_in_second)[single]:
        n.say(_("The vector {vector} is not in {space}."), "answer", vector=vector, space=other)
        return
    n.say(_("The vector {vector} is in {space}."), "answer", vector=vector, space=other)
    if result.membership and (coefficients := result.membership.solutions[0].particular):
        terms = (times(f.grouped(n.number(c)), n.vector(v)) for c, v in zip(coefficients, result.spanning))
        n.show(n.computed(vector, f.sum_of(terms)), tone="answer")
