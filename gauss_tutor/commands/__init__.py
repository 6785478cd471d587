"""One file for each command that works a problem. Nothing else lists them, and a run imports only its own."""

import os
from collections.abc import Callable
from functools import cache
from importlib import import_module

from gauss_tutor.command import Command, Outcome, Task
from gauss_tutor.lesson.language import N_
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem

MATRICES = N_("Systems and matrices")
SUBSPACES = N_("Subspaces")


@cache
def names() -> frozenset[str]:
    stems = (os.path.splitext(file) for file in os.listdir(os.path.dirname(__file__)))
    return frozenset(stem.replace("_", "-") for stem, suffix in stems if suffix == ".py" and stem[0] != "_")


def named(name: str) -> Command:
    command: Command = import_module(f"{__name__}.{name.replace('-', '_')}").COMMAND
    return command


def every() -> list[Command]:
    """In the order of the help."""
    return sorted(map(named, names()), key=lambda command: (command.place[0] != MATRICES, command.place))


@cache
def tasks() -> dict[str, Task]:
    return {command.name: command.task for command in every() if command.task}


def by_minors(function: str) -> Callable[[Problem, Options], Outcome]:
    """A method of `methods.cofactors`, which most runs need not load."""

    def method(problem: Problem, options: Options) -> Outcome:
        outcome: Outcome = getattr(import_module("gauss_tutor.methods.cofactors"), function)(problem, options)
        return outcome

    return method
