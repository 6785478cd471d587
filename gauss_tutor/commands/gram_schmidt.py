"""An orthonormal basis, and A = QR."""

from gauss_tutor.command import Command, Task
from gauss_tutor.commands import LENGTHS, later
from gauss_tutor.lesson.language import N_

TASK = Task(
    name="gram-schmidt",
    title=N_("The Gram-Schmidt process"),
    request=N_("Make the vectors orthogonal by the Gram-Schmidt process."),
    answers=("orthogonal",),
    need="space",
    make=later("tutor.making.questions.gram_schmidt"),
    usual_size=(3, 4),
)
COMMAND = Command(
    name="gram-schmidt",
    place=(LENGTHS, 1),
    help=N_("Make vectors orthonormal, and find A = QR."),
    example='"1 1 0; 1 0 1"',
    title=TASK.title,
    method=later("methods.orthogonality.gram_schmidt"),
    options="vectors set",
    need="space",
    task=TASK,
)
