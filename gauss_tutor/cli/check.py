"""The command that checks written work."""

import re
import sys
from glob import glob

import click

from gauss_tutor import commands
from gauss_tutor.cli import console, inputs
from gauss_tutor.cli.options import OUTPUT, Flags, command, options_named, to_options, to_style
from gauss_tutor.cli.output import deliver, format_of, refuse_overwriting
from gauss_tutor.lesson.blocks import Block
from gauss_tutor.lesson.language import N_, _
from gauss_tutor.lesson.messages import refusal_lines
from gauss_tutor.lesson.tutoring.review import brief, lesson_of, report, roster, unreadable
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.source import Source, from_stream
from gauss_tutor.render.json import SCHEMA
from gauss_tutor.render.tutoring import check_document
from gauss_tutor.tutor.checking import check
from gauss_tutor.tutor.desk import Brief

HELP = N_("""Check work that was done by hand, and find the slip.

The work is plain text, LaTeX, Markdown, a notebook, Typst or reStructuredText, with one exercise or several.
Several files get one line each. The exit status is 1 if there is a mistake.""")


def build(name: str) -> click.Command:
    parameters = [
        click.Argument(["work"], nargs=-1, type=click.Path(readable=False)),
        click.Option(
            ["--task"],
            type=click.Choice(list(commands.tasks())),
            help=_("What was asked. The default is what the work shows."),
        ),
        click.Option(["--steps"], is_flag=True, help=_("Show the right steps too, and each file in full.")),
        click.Option(["--answer"], is_flag=True, help=_("The verdict alone.")),
        click.Option(["--strict"], is_flag=True, help=_("Exit with 1 also if something is doubtful or not checked.")),
        *options_named(f"mod params unknowns set exercise {OUTPUT}"),
    ]
    return command(name, _check, parameters, _(HELP), "homework.txt")


def brief_of(given: Flags) -> Brief:
    return Brief(commands.tasks(), commands.tasks().get(given["task"]))


def _check(given: Flags) -> int:
    arguments = [path for argument in given["work"] for path in _matching(argument)]
    refuse_overwriting(given["output"], arguments or [None])
    if len(arguments) > 1:
        return _check_all(arguments, given)
    checked = check(_source(arguments[0] if arguments else "-"), brief_of(given), to_options(given))
    console.report_notes(checked.notes)
    deliver(given, lambda style: lesson_of(report(checked, style)), lambda: [check_document(checked)])
    return int(not checked.passes(given["strict"]))


def _matching(argument: str) -> list[str]:
    """The shells of Windows leave hw/*.txt to the program."""
    is_pattern = not inputs.existing_path(argument) and re.fullmatch(r"[^\n;=]*[*?][^\n;=]*\.\w+", argument)
    return (sorted(glob(argument)) if is_pattern else []) or [argument]


def _source(argument: str) -> Source:
    """At a terminal an empty line cannot end the input, since it stands between two matrices."""
    if argument == "-" and sys.stdin and sys.stdin.isatty():
        console.tell(_("Type or paste your work. End it with Ctrl-D, or on Windows with Ctrl-Z and Enter."))
        return from_stream(sys.stdin.buffer, _("standard input"))
    return inputs.source(argument)


def _check_all(arguments: list[str], given: Flags) -> int:
    """Only what will be printed is kept of each file."""
    options, style, as_json = to_options(given), to_style(given), format_of(given) == "json"
    documents: list[dict[str, object]] = []
    reports: list[tuple[str, list[Block]]] = []
    status = 0
    with console.progress() as progress:
        for done, name in enumerate(arguments):
            if progress:
                progress(done, len(arguments))
            try:
                checked = check(_source(name), brief_of(given), options)
            except Refusal as refusal:
                status = 2
                documents.append(
                    {"schema": SCHEMA, "command": "check", "file": name, "error": refusal_lines(refusal)[0]}
                )
                reports.append((name, [unreadable(refusal)]))
                continue
            status = max(status, int(not checked.passes(given["strict"])))
            if as_json:
                documents.append(check_document(checked))
            else:
                reports.append((name, report(checked, style) if given["steps"] else [brief(checked)]))
    deliver(given, lambda style: lesson_of(roster(reports, given["steps"])), lambda: documents, wraps=given["steps"])
    return status
