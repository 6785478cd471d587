"""Lessons on coordinates, on a change of basis, and on the matrix of a map."""

from gauss_tutor import formula as f
from gauss_tutor.lesson.columns import show_columns
from gauss_tutor.lesson.descriptions import numbered, state_images, state_map, state_vectors
from gauss_tutor.lesson.language import N_, _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, pose, preface, verify
from gauss_tutor.lesson.notation import A, identity, times
from gauss_tutor.lesson.plots import draw_map
from gauss_tutor.matrix import Matrix, combination
from gauss_tutor.methods.bases import Change, Coordinates, LinearMap, Transition

V, C, M = map(f.name, "vCM")
VERDICTS = {
    "undetermined": N_("The given vectors do not span the whole space, so their images do not determine the map."),
    "contradictory": N_("The images contradict each other: no linear map has them all."),
    "no basis": N_("The vectors are dependent, so they are no basis."),
}


@pose.register(Coordinates)
@preface.register(Coordinates)
def _state_coordinates(result: Coordinates, n: Narrator) -> bool:
    state_vectors(numbered("b", len(result.basis)), result.basis, n)
    state_vectors([V], [result.vector], n)
    return True


@explain.register(Coordinates)
def _explain_coordinates(result: Coordinates, n: Narrator) -> None:
    if not n.is_case:
        _state_coordinates(result, n)
    count = len(result.basis)
    wanted = f.equation(f.sum_of(map(times, numbered("c", count), numbered("b", count))), V)
    n.say(
        _("We want {equation}. That is a system with the basis in its columns, and {v} after the bar."),
        equation=wanted,
        v=V,
    )
    show_columns(result.system, n)


@conclude.register(Coordinates)
def _conclude_coordinates(result: Coordinates, n: Narrator) -> None:
    if result.system.null:
        n.say(_(VERDICTS["no basis"]), "answer")
    elif result.coordinates is None:
        n.say(_("The vector is outside the span of the basis, so it has no coordinates in it."), "answer")
    else:
        n.show_all([n.vector(result.coordinates)], text(_("Coordinates:")), "answer")
        if n.problem.elements and n.problem.elements.letter:
            terms = (
                f.multiple(n.factor(c), f.grouped(n.element(b)), f.DOT)
                for c, b in zip(result.coordinates, result.basis)
                if c
            )
            n.show(f.equation(n.element(result.vector), f.sum_of(terms)), tone="answer")
        else:
            n.show(f.equation(V, n.linear(result.coordinates, numbered("b", len(result.basis)))), tone="answer")


@verify.register(Coordinates)
def _verify_coordinates(result: Coordinates, n: Narrator) -> None:
    if (found := result.coordinates) is not None:
        total = f.sum_of(times(f.grouped(n.number(c)), n.vector(b)) for c, b in zip(found, result.basis))
        holds = n.field.agree(combination(found, result.basis), result.vector)
        n.check([(n.computed(total, n.vector(result.vector)), holds)])


@pose.register(Transition)
@preface.register(Transition)
def _state_bases(result: Transition, n: Narrator) -> bool:
    for letter, basis in (("b", result.old), ("f", result.new)):
        state_vectors(numbered(letter, len(basis)), basis, n)
    return True


@explain.register(Transition)
def _explain_transition(result: Transition, n: Narrator) -> None:
    if not n.is_case:
        _state_bases(result, n)
    n.say(
        _(
            "Write the old basis in columns, and the new one after the bar. Reducing gives each new vector in the "
            "old basis."
        )
    )
    show_columns(result.forth, n)
    if result.exists:
        n.say(
            _("The right half is now {c}. To find {back}, exchange the two bases and reduce again."),
            c=C,
            back=f.power(C, -1),
        )
        show_columns(result.back, n)


@conclude.register(Transition)
def _conclude_transition(result: Transition, n: Narrator) -> None:
    if result.matrix is None or result.inverse is None:
        n.say(_("These are not two bases of one space."), "answer")
        return
    n.show_all(
        [f.equation(C, n.grid(result.matrix)), f.equation(f.power(C, -1), n.grid(result.inverse))], tone="answer"
    )
    n.say(
        _(
            "The columns of {c} are the new vectors in the old basis. It turns new coordinates into old ones, and "
            "{back} turns old ones into new. Books disagree on which of the two is called the transition matrix "
            "from the old basis to the new."
        ),
        c=C,
        back=f.power(C, -1),
    )


@verify.register(Transition)
def _verify_transition(result: Transition, n: Narrator) -> None:
    if result.matrix and result.inverse:
        field = n.field
        holds = n.agree(field.product(result.matrix.transposed(), Matrix(result.old)), Matrix(result.new))
        n.confirm(_("Check: the columns combine the old vectors into the new ones {mark}"), holds)
        is_inverse = n.agree(field.product(result.matrix, result.inverse), field.identity(result.matrix.height))
        n.check([(n.computed(times(C, f.power(C, -1)), identity()), is_inverse)])


@pose.register(LinearMap)
@preface.register(LinearMap)
def _state_map(result: LinearMap, n: Narrator) -> bool:
    problem = n.problem
    if problem.form == "images":
        state_images(problem, n)
    elif problem.map_name:
        state_map(problem, n, with_matrix=len(n.problems) > 1)
    else:
        n.show(f.equation(A, n.grid(problem.matrix)))
    return True


@explain.register(LinearMap)
def _explain_map(result: LinearMap, n: Narrator) -> None:
    if not n.is_case:
        _state_map(result, n)
    if result.from_images:
        n.say(
            _(
                "Write each vector as a row, with its image after the bar. The map is linear, so after any row "
                "operation the right half of a row is still the image of its left half."
            )
        )
        show_columns(result.from_images, n)
        if result.standard:
            n.say(_("The images of the unit vectors now stand after the bar. They are the columns of the matrix."))
        if result.standard and result.change:
            n.show(f.equation(A, n.grid(result.standard)))
    if result.change:
        _explain_change(result.change, n)


def _explain_change(change: Change, n: Narrator) -> None:
    if change.basis:
        n.say(_("Write the basis as the columns of {c}, and apply the map to them:"), c=C)
        n.show_all(
            [f.equation(C, n.grid(Matrix(change.basis).transposed())), n.computed(times(A, C), n.grid(change.images))]
        )
    if change.system:
        n.say(
            _(
                "The columns of the new matrix are the coordinates of these images. So put them after the basis of "
                "the target, and reduce."
            )
        )
        show_columns(change.system, n)


@conclude.register(LinearMap)
def _conclude_map(result: LinearMap, n: Narrator) -> None:
    if result.matrix is None:
        n.say(_(VERDICTS[result.kind]), "answer")
        return
    n.show(f.equation(M if result.change else A, n.grid(result.matrix)), tone="answer")
    if result.standard and not n.is_brief:
        draw_map(result.standard, n)


@verify.register(LinearMap)
def _verify_map(result: LinearMap, n: Narrator) -> None:
    field, given = n.field, n.problem.matrix
    if result.standard and result.from_images:
        holds = n.agree(field.product(given.left, result.standard.transposed()), given.right)
        n.confirm(_("Check: the matrix sends each given vector to its image {mark}"), holds)
    if result.matrix and result.change and result.change.target:
        images = field.product(Matrix(result.change.target).transposed(), result.matrix)
        n.confirm(
            _("Check: the columns combine the basis of the target into the images {mark}"),
            n.agree(images, result.change.images),
        )
