"""One file for each command that works a problem. Nothing else lists them, and a run imports only its own."""

import os
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

from gauss_tutor.command import Command, Task
from gauss_tutor.lesson.language import N_

MATRICES = N_("Systems and matrices")
SUBSPACES = N_("Subspaces")
MAPS = N_("Bases and maps")
LENGTHS = N_("Orthogonality")
HEADINGS = (MATRICES, SUBSPACES, MAPS, LENGTHS)

# Why a column operation is not legal, where several tasks have the same reason.
CHANGES_ROW_SPAN = N_("A column operation keeps the rank, but changes the span of the rows. Work on the rows.")
MIXES_HALVES = N_("Each row has to stay a combination of the first rows. Work on the rows.")


@cache
def names() -> frozenset[str]:
    stems = (os.path.splitext(file) for file in os.listdir(os.path.dirname(__file__)))
    return frozenset(stem.replace("_", "-") for stem, suffix in stems if suffix in (".py", ".pyc") and stem[0] != "_")


def named(name: str) -> Command:
    command: Command = import_module(f"{__name__}.{name.replace('-', '_')}").COMMAND
    return command


def every() -> list[Command]:
    """All the commands, in the order of the help."""
    # The built-in `map` cannot be used here: once the submodule `map` is imported, it takes that name.
    return sorted(
        (named(name) for name in names()), key=lambda command: (HEADINGS.index(command.place[0]), command.place)
    )


@cache
def tasks() -> dict[str, Task]:
    return {command.name: command.task for command in every() if command.task}


def later(name: str) -> Callable[..., Any]:
    """A function such as "methods.eigen.eigen". Its module is loaded when it is called, which most runs never do."""

    def function(*arguments: Any) -> Any:
        module, _, attribute = name.rpartition(".")
        return getattr(import_module(f"gauss_tutor.{module}"), attribute)(*arguments)

    return function


def practised() -> list[str]:
    """The names of the tasks that can be practised, because they come down to one elimination."""
    return [name for name, task in tasks().items() if task.becomes or not task.make]
