"""How two subspaces lie to each other."""

from gauss_tutor.command import EXACT, Command
from gauss_tutor.commands import SUBSPACES
from gauss_tutor.lesson.language import N_
from gauss_tutor.methods.pairs import compare

COMMAND = Command(
    name="compare",
    place=(SUBSPACES, 8),
    help=N_("Tell whether one subspace lies in another."),
    example='"5 7 9" "1 2 3; 4 5 6"',
    title=N_("Two subspaces compared"),
    method=compare,
    options=f"strategy vectors {EXACT}",
    need="space",
    inputs=("u", "v"),
)
