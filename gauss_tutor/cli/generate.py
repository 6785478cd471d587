"""The command that makes up exercises."""

import click

from gauss_tutor import commands, limits
from gauss_tutor.cli import console
from gauss_tutor.cli.options import OUTPUT, Flags, command, options_named
from gauss_tutor.cli.output import deliver
from gauss_tutor.command import Command
from gauss_tutor.lesson.language import N_, _
from gauss_tutor.lesson.tutoring.worksheet import worksheet
from gauss_tutor.messages import note
from gauss_tutor.reading.options import read_names
from gauss_tutor.render.tutoring import batch_document
from gauss_tutor.tutor.making.batches import generate
from gauss_tutor.tutor.making.requests import SOLUTIONS, Request, new_seed, read_size
from gauss_tutor.tutor.making.scrambling import LEVELS

HELP = N_("""Make up exercises with whole answers.

The exercises of one batch are distinct and equally hard, so each student can get their own.""")


def exercise_options() -> list[click.Parameter]:
    size = _("Rows and columns, as 3 or 3x4. For a system, its equations and unknowns. The default is 3, or near it.")
    seed = _("The same seed gives the same exercises.")
    return [
        click.Option(["--size"], metavar="MxN", help=size),
        click.Option(["--level"], type=click.Choice(list(LEVELS)), default="medium", help=_("The default is medium.")),
        click.Option(["--seed"], type=click.IntRange(0, 2**53), metavar="N", help=seed),
    ]


def to_request(command: Command, given: Flags) -> Request:
    assert command.task
    return Request(
        command,
        read_size(given["size"], command.task),
        given.get("rank"),
        given.get("solutions"),
        given["level"],
        given.get("count", 1),
        new_seed() if given["seed"] is None else given["seed"],
        given["mod"],
    )


def build(name: str) -> click.Command:
    counts = click.IntRange(1, limits.EXERCISES)
    parameters = [
        click.Argument(["task"], type=click.Choice(list(commands.tasks()))),
        *exercise_options(),
        click.Option(["--rank"], type=int, metavar="N", help=_("The rank of the matrix.")),
        click.Option(["--solutions"], type=click.Choice(SOLUTIONS), help=_("How many a system has.")),
        click.Option(["--count"], type=counts, default=1, metavar="N", help=_("How many exercises to make.")),
        click.Option(["--key"], is_flag=True, help=_("Add the answers after the exercises.")),
        click.Option(["--steps"], is_flag=True, help=_("Put worked solutions in the key.")),
        click.Option(["--params"], metavar="t", help=_("Put this parameter into each system.")),
        *options_named(f"mod {OUTPUT}"),
    ]
    return command(name, _generate, parameters, _(HELP), "inverse --size 3 --count 25 --key -o sheet.tex")


def _generate(given: Flags) -> int:
    request = to_request(commands.named(given["task"]), given)._replace(parameters=read_names(given["params"] or ""))
    with console.progress() as progress:
        exercises = generate(request, progress)
    deliver(
        given,
        lambda style: worksheet(request, exercises, given["key"] or given["steps"], style),
        lambda: [batch_document(request, exercises)],
    )
    if given["output"]:
        console.report_notes([note("seed", seed=request.seed)])
    return 0
