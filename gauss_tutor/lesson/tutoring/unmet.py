"""Why an answer to a wider question is wrong: the property that it lacks, worked out."""

from gauss_tutor.lesson.language import N_, _
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.tutor.findings import Unmet

SENTENCES = {
    "no-eigenvalue": N_(
        "{value} is no eigenvalue. With it subtracted on the diagonal, the determinant is {found}, and not 0."
    ),
    "no-eigenvector": N_("{vector} is no eigenvector. The matrix sends it to {image}, which is no multiple of it."),
    "other-eigenvalue": N_("{vector} belongs to another eigenvalue than {value}: the matrix sends it to {image}."),
    "too-often": N_("{value} stands on the diagonal too often. Its eigenspace has dimension {count}."),
    "dependent-columns": N_("The columns are eigenvectors, but they are dependent, so the matrix has no inverse."),
    "other-order": N_("The eigenvalues on the diagonal are in another order than their eigenvectors in the columns."),
    "not-orthogonal": N_("{vector} is not orthogonal to {other}: their inner product is {found}."),
    "not-in-span": N_("{vector} does not lie in the subspace."),
    "not-unit": N_("{vector} does not have length 1: the square of its length is {found}."),
    "other-column": N_("The product of Q and R has the column {found}, where {other} is given."),
    "not-least": N_(
        "{vector} does not solve the normal equations. The inner products of its residual with the columns are "
        "{found}, and they have to be 0."
    ),
    "not-fitted": N_(
        "This is not the best line. Its errors at the points are {vector}. Their sum, and their sum with each "
        "multiplied by its x, are {found}, and both have to be 0."
    ),
    "other-vector": N_("With the coordinates {vector} the basis gives {found}, and not {other}."),
    "no-transition": N_(
        "In neither direction do the columns combine the vectors of one basis into those of the other."
    ),
    "other-image": N_("This matrix sends {vector} to {found}, but the map sends it to {image}."),
    "no-image": N_("By what is given, the map does not send {vector} to {image}."),
}


def tell_unmet(unmet: Unmet, n: Narrator) -> None:
    parts = {key: n.vector(x) if type(x) is tuple else n.number(x) for key, x in unmet.details.items()}
    n.say(_(SENTENCES[unmet.code]), "bad", **parts)
