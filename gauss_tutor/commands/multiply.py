"""A product of matrices."""

from gauss_tutor.command import Command
from gauss_tutor.commands import MATRICES
from gauss_tutor.lesson.language import N_
from gauss_tutor.methods.products import multiply

COMMAND = Command(
    name="multiply",
    place=(MATRICES, 8),
    help=N_("Multiply two matrices."),
    example='"1 2; -4 6; 5 -3" "4; 3" --steps',
    title=N_("A product of matrices"),
    method=multiply,
    options="mod params set digits float",
    need="factor",
    inputs=("a", "b"),
)
