"""Help in the user's language. click has no catalogues, so its own few words are put through ours."""

import os
from collections.abc import Iterable, Sequence
from itertools import pairwise

import click

from gauss_tutor.lesson.language import LANGUAGES, N_, _, from_locale

CLICKS_WORDS = (N_("Options"), N_("Show this message and exit."), N_("Show the version and exit."))


def language_of(arguments: Sequence[str]) -> str:
    """Help is printed before click has read the options, so --lang is looked for here."""
    given = [b for a, b in pairwise(arguments) if a == "--lang"]
    given += [argument.removeprefix("--lang=") for argument in arguments if argument.startswith("--lang=")]
    wishes = [*reversed(given), os.environ.get("GAUSS_TUTOR_LANG")]
    return next((wish for wish in wishes if wish in LANGUAGES), None) or from_locale()


def _translated(words: str) -> str:
    return _(words) if words in CLICKS_WORDS else words


class _Formatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, _("Usage:") + " ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(_translated(heading))

    def write_dl(self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2) -> None:
        super().write_dl([(term, _translated(words)) for term, words in rows], col_max, col_spacing)


class TranslatedContext(click.Context):
    formatter_class = _Formatter


class TranslatedCommand(click.Command):
    context_class = TranslatedContext
