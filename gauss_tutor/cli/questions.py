"""The commands that work a problem."""

from functools import partial

import click

from gauss_tutor import commands
from gauss_tutor.cli import console, inputs
from gauss_tutor.cli.options import OUTPUT, Flags, command, options_named, to_options
from gauss_tutor.cli.output import deliver, refuse_overwriting
from gauss_tutor.command import Command
from gauss_tutor.lesson.compose import compose
from gauss_tutor.lesson.language import N_, _
from gauss_tutor.questions import Report, ask, ask_sizes

INPUT_HELP = N_("An input is a file, - for standard input, or the problem itself in quotes.")


def build(name: str) -> click.Command:
    own = commands.named(name)
    kind = click.Path(readable=False)  # for shell completion: a literal is no path, and is not checked as one
    parameters: list[click.Parameter] = [click.Argument([x], type=kind, required=x != "input") for x in own.inputs]
    parameters += [click.Argument(["more"], type=kind, nargs=-1)] if own.takes_more else []
    parameters += [*(click.Argument([size], type=int) for size in own.sizes), *options_named("steps answer")]
    if own.other_methods:
        choices = click.Choice(["elimination", *own.other_methods])
        parameters.append(click.Option(["--method"], type=choices, help=_("The default is elimination.")))
    if own.sizes:
        parameters += options_named(f"{own.options} {OUTPUT}")
        return command(name, partial(_count, own), parameters, _(own.help), own.example)
    parameters += options_named(f"{' '.join(own.extras).replace('_', '-')} {own.options} exercise {OUTPUT}")
    return command(name, partial(_work, own), parameters, f"{_(own.help)}\n\n{_(INPUT_HELP)}", own.example)


def _work(own: Command, given: Flags) -> int:
    extras = tuple(name for name in own.extras if given[name] is not None)
    arguments = [*(given[key] for key in (*own.inputs, *extras)), *given.get("more", ())]
    refuse_overwriting(given["output"], arguments)
    options, sources = to_options(given), inputs.sources(arguments)
    with console.progress() as progress:
        report = ask(own, sources, options._replace(progress=progress, extras=extras))
    return _deliver(report, given)


def _count(own: Command, given: Flags) -> int:
    return _deliver(ask_sizes(own, [given[size] for size in own.sizes], to_options(given)), given)


def _deliver(report: Report, given: Flags) -> int:
    def documents() -> list[dict[str, object]]:
        from gauss_tutor.render.json import report_document

        return [report_document(report)]

    console.report_notes(report.notes)
    deliver(given, partial(compose, report), documents)
    return 0
