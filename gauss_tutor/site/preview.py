"""A problem as it was read, while it is being typed. Nothing is solved, so that it is quick."""

from gauss_tutor import commands
from gauss_tutor.lesson.as_read import as_read
from gauss_tutor.lesson.blocks import Lesson
from gauss_tutor.lesson.language import current
from gauss_tutor.questions import read
from gauss_tutor.site.replies import Asked, Reply


def reply(asked: Asked) -> Reply:
    problems, notes = read(commands.named(asked.command), asked.sources, asked.options())
    return asked.shown(Lesson("", as_read(problems, asked.style), False, current()), notes)
