"""The quotient by a subspace."""

from gauss_tutor.command import EXACT, ROUTE, Command
from gauss_tutor.commands import SUBSPACES
from gauss_tutor.lesson.language import N_
from gauss_tutor.methods.subspaces import quotient

COMMAND = Command(
    name="quotient",
    place=(SUBSPACES, 7),
    help=N_("Find a basis of the quotient by a subspace."),
    example='"1 2 3; 2 4 7"',
    title=N_("A quotient space"),
    method=quotient,
    options=f"{ROUTE} vectors {EXACT}",
    need="space",
)
