"""A sheet of exercises."""

from gauss_tutor import commands
from gauss_tutor.cli.generate import to_request
from gauss_tutor.lesson.tutoring.worksheet import worksheet
from gauss_tutor.reading.options import read_names
from gauss_tutor.site.replies import Asked, Reply
from gauss_tutor.tutor.making.batches import generate


def reply(asked: Asked) -> Reply:
    """The seed goes back into the form, so that the key and the link are those of the same exercises."""
    given = asked.given
    request = to_request(commands.named(given["task"]), given)._replace(parameters=read_names(given["params"] or ""))
    sheet = worksheet(request, generate(request), given["key"] or given["steps"], asked.style)
    return asked.shown(sheet._replace(shows_title=True)) | {"seed": str(request.seed)}
