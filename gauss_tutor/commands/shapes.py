"""The shapes that a reduced matrix can have."""

from gauss_tutor.command import Command
from gauss_tutor.commands import SUBSPACES
from gauss_tutor.lesson.language import N_
from gauss_tutor.methods.shapes import shapes

COMMAND = Command(
    name="shapes",
    place=(SUBSPACES, 9),
    help=N_("List the shapes of reduced R x N matrices of rank R."),
    example="2 4 --mod 2",
    title=N_("The shapes of reduced matrices"),
    method=shapes,
    options="mod",
    inputs=(),
    sizes=("r", "n"),
)
