"""The group of commands, its help, and the way from any outcome to an exit status."""

import io
import re
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import click

from gauss_tutor import commands
from gauss_tutor.cli import console
from gauss_tutor.cli.help import TranslatedContext, language_of
from gauss_tutor.lesson.language import LANGUAGES, N_, _, speaking
from gauss_tutor.version import VERSION

OWN_WORK = ("check", "practice", "generate")  # they serve the tasks of the other commands
EXAMPLES = ('inverse "2 4; 1 5"', 'solve "x+2y=5, 3x-y=1" --steps', "check homework.txt")


def groups() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for command in commands.every():
        found.setdefault(command.place[0], []).append(command.name)
    return found | {N_("Your own work"): list(OWN_WORK)}


class Program(click.Group):
    """Builds only the command that is asked for, to start quickly."""

    context_class = TranslatedContext

    # click would answer a closed pipe under its own help with status 1, and a full disk with a traceback.
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with console.guarded_output():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with console.guarded_output():
            return super().invoke(ctx)

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(_("A tutor for Gaussian elimination: it shows every step, and checks yours."))

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section(_("Examples")):
            formatter.write_text("\b\n" + "\n".join(f"gauss-tutor {example}" for example in EXAMPLES))
        formatter.write_paragraph()
        formatter.write_text(_("Each command has its own --help, with an example."))

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for names in groups().values() for name in names]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in OWN_WORK and cmd_name not in commands.names():
            return None
        module = cmd_name if cmd_name in OWN_WORK else "questions"
        command: click.Command = import_module(f"gauss_tutor.cli.{module}").build(cmd_name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, names in groups().items():
            listed = [(name, self.get_command(ctx, name)) for name in names]
            with formatter.section(_(title)):
                formatter.write_dl(
                    [(name.ljust(12), command.get_short_help_str(90)) for name, command in listed if command]
                )


@click.group(
    "gauss-tutor",
    Program,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.option("--lang", type=click.Choice(LANGUAGES), expose_value=False)
@click.version_option(VERSION, prog_name="gauss-tutor")
def program() -> None:
    """A tutor for Gaussian elimination: it shows every step, and checks yours."""


def _protected(argument: str) -> str:
    """click would take "-1 2; 3 4" or "-x+y=1" for an option. With a space before it, it does not."""
    is_option = re.fullmatch(r"-|--|--[a-zA-Z][\w-]*(?:=.*)?|-[a-zA-Z]+|-o[^\s;,=]+", argument, re.DOTALL)
    return f" {argument}" if argument.startswith("-") and not is_option else argument


def run(arguments: Sequence[str]) -> int:
    console.prepare_streams()
    try:
        with speaking(language_of(arguments)):
            if not arguments or {"-h", "--help"} & set(arguments):
                console.prepare_for(_("Show this message and exit.") + _("Usage:"))
            status = program.main(
                list(map(_protected, arguments)), "gauss-tutor", standalone_mode=False, windows_expand_args=False
            )
    except click.Abort:
        raise KeyboardInterrupt from None
    except click.ClickException as error:
        from gauss_tutor.render import harmless

        message = io.StringIO()  # it may quote an argument
        error.show(message)
        console.tell("\n".join(map(harmless, message.getvalue().splitlines())))
        return error.exit_code
    return status or 0
