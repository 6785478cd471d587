"""Every command with the options that it offers, on edge shapes too: each works or is refused with a reason.

Each value of each option has its turn, and the rest is drawn with a fixed seed.
Set GAUSS_TUTOR_COMBINATIONS to draw more for each command.
"""

import json
import os
from random import Random

import click
import pytest
from support import run

from gauss_tutor.cli.program import groups, program

DRAWS = int(os.environ.get("GAUSS_TUTOR_COMBINATIONS", "40"))
PROBLEMS = [
    *("5", "0", "1 2 3", "1; 2; 3", "0 0; 0 0", "0 0 0; 0 0 0", "2 4; 1 5", "1 2; 2 4", "0 2 1; 1 1 1; 2 1 5"),
    *("1 2 | 3; 4 5 | 6", "1 1 | 1 0; 1 1 | 1 2", "1/2 0.25; 3 1e-3", "1 t; t 1", "1/a 1; 0 b", "1+i 2; sqrt(2) 3"),
    *("t sqrt(2); i 1", "x+y=1, x-y=t", "x+y+z=0", "ker 1 2; 2 4", "im 1 0; 1 1; 0 1"),
]
# Of the commands that few of those suit.
OWN_PROBLEMS = {
    "calc": ["A = [1 2; 3 4], A^2 - 3A^T + 2E", "A = [1 t; t 1], det(A) A^-1", "[1 2; 2 4]^-1", "[1 2 3] [1; 2; 3]"],
    "solve": ["A = [1 2; 1 1], AX = XA", "X [1 2; 2 4] = [1 2; 3 t]", "[1 2; 3 4] X = [1 0; 2 2]"],
    "map": ["T(x, y) = (x + y, 2x)", "T(x) = (x, 2x)", "T(1, 2) = (3, 0), T(1, t) = (1, 1)", "T(1, 2) = (3, 0)"],
    "coordinates": ["2 4; 1 5", "1 2", "1, x + 1", "[1 0; 0 1]"],
    "transition": ["2 4; 1 5", "1 1; 0 1", "1, x + 1", "[1 0; 0 1]"],
    "least-squares": ["(0, 1), (1, 3), (2, 4)", "x = 1, y = 2, x + y = 4"],
}
ENDINGS = [
    "",
    "II - 2I",
    "C1 <-> C2",
    "det = 0",
    "rank = 1",
    "x = 1, y = 2",
    "singular",
    "no solution",
    "A^-1 = [1 0; 0 1]",
]
TYPED = [
    "hint",
    "hint\nhint\nhint",
    "II - 2I",
    "swap I,II",
    "I/2",
    "1 1",
    "C1 + C2",
    "undo",
    "help",
    "t*I",
    "show",
    "(1, 2)",
    "6",
    "no solution",
]
VALUES = {
    "pivots": ["1,1", "2,1 1,2", "1,2"],
    "mod": [2, 7, 26],
    "digits": [1, 3],
    "params": ["t"],
    "unknowns": ["y,x", "u"],
    "set": ["t=1", "x2=1", "a=0"],
    "size": [2, "2x3", "3x2", 3],
    "rank": [1, 2],
    "count": [2],
    "seed": [1],
    "exercise": ["1", "2b"],
    "fit": [0, 1, 3],
    "basis": ["1 1; 1 -1", "1 2; 2 4", "1 t; 0 1"],
    "target_basis": ["0 1; 1 0", "0 2 1; 1 1 1; 2 1 5"],
}


def parameters_of(command):
    return program.get_command(click.Context(program), command).params


def values_of(option):
    return [[]] if option.is_flag else [[x] for x in getattr(option.type, "choices", None) or VALUES[option.name]]


def turns(command):
    """Chance alone leaves some formats and strategies out, even in hundreds of draws."""
    options = [x for x in parameters_of(command) if isinstance(x, click.Option) and x.name != "output"]
    return [{option.name: value} for option in options for value in values_of(option)]


def drawn(command, chance, fixed):
    arguments = [command]
    parameters = parameters_of(command)
    for parameter in parameters:
        choices = getattr(parameter.type, "choices", None)
        if parameter.name == "second" and chance.random() < 0.8:
            continue
        if isinstance(parameter, click.Argument):
            count = chance.choice([0, 0, 1, 2]) if parameter.name == "more" else 1
            arguments += [argument(command, choices, chance) for _ in range(count)]
        elif parameter.name in fixed:
            arguments += [parameter.opts[-1], *fixed[parameter.name]]
        elif parameter.name == "seed" or (parameter.name != "output" and chance.random() < 4 / len(parameters)):
            arguments += [parameter.opts[-1], *chance.choice(values_of(parameter))]
    return arguments


def argument(command, choices, chance):
    if command == "shapes":
        return chance.randint(0, 4)
    is_own = command in OWN_PROBLEMS and chance.random() < 0.5
    problem = chance.choice(choices or (OWN_PROBLEMS[command] if is_own else PROBLEMS))
    if command != "check":
        return problem
    problem = problem.replace("; ", "\n")
    return "\n\n".join([problem, chance.choice(ENDINGS), problem * chance.randint(0, 1), chance.choice(ENDINGS)])


@pytest.mark.parametrize("command", [name for names in groups().values() for name in names])
def test_each_combination_works_or_is_refused(command):
    chance, statuses = Random(command), []
    due = turns(command)
    for k in range(max(DRAWS, len(due))):
        arguments, typed = drawn(command, chance, due[k % len(due)]), "\n".join(chance.choices(TYPED, k=4))
        try:
            done = run(*arguments, stdin=typed)
        except Exception as error:
            raise AssertionError(f"{arguments} with {typed!r} crashed") from error
        statuses.append(done.status)
        if done.status == 2:
            assert done.err.strip() and not done.out, arguments
        else:
            assert done.status in (0, int(command == "check")) and done.out.strip(), arguments
            assert command in ("check", "practice") or "✗" not in done.out, arguments
            assert "json" not in arguments or json.loads(done.out)["command"] == command
            assert not {"--ascii"} <= set(arguments) or {"--lang", "--format"} & set(arguments) or done.out.isascii(), (
                arguments
            )
    assert 0 in statuses
