"""What an INPUT argument stands for: a file, standard input, rows typed at a prompt, or the problem itself."""

import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress

from gauss_tutor.cli import console
from gauss_tutor.lesson.language import _
from gauss_tutor.messages import Place, Refusal
from gauss_tutor.reading.source import Source, from_file, from_stream


def sources(arguments: Sequence[str | None]) -> list[Source]:
    if sum(argument in (None, "-") for argument in arguments) > 1:
        raise Refusal("stdin-twice")
    return [source(argument) for argument in arguments]


def source(argument: str | None) -> Source:
    if argument is None or argument == "-":
        if sys.stdin is None:
            raise Refusal("empty")
        return _typed() if sys.stdin.isatty() else from_stream(sys.stdin.buffer, _("standard input"))
    if path := existing_path(argument):
        return from_file(path)
    text = argument[1:] if argument.startswith(" -") else argument
    if _is_file_name(text.strip()):
        raise Refusal("no-such-file", Place(text))
    return Source(text)


def existing_path(argument: str | None) -> str | None:
    return next((path for path in (argument, (argument or "").lstrip()) if path and os.path.lexists(path)), None)


def _is_file_name(text: str) -> bool:
    """A mistyped name must not be read as a matrix of parameters."""
    if "\n" in text or re.search(r"[=;&]|\[\[|\{\{", text):
        return False
    has_suffix = re.search(r"\.[A-Za-z][A-Za-z0-9]{0,4}$", text) and not re.search(r"\d\.[eE]\d+$", text)
    starts_as_path = re.match(r"[A-Za-z]:[\\/]|\.{0,2}/|\.\.?\\|~", text)
    is_one_word = re.fullmatch(r"[^\s,|()\[\]{}+*^√]+", text) and re.search(r"[^\W\d_]", text)
    is_number = re.fullmatch(r"-?[\d./]+(?:i|[eE]-?\d+)", text)
    return bool(has_suffix or starts_as_path or (is_one_word and not is_number))


def enable_line_editing() -> None:
    with suppress(ImportError):
        import readline  # noqa: F401  (importing it is what turns it on)


def _typed() -> Source:
    console.tell(_("Type the rows or the equations, one on each line. An empty line ends them."))
    if sys.stdout.isatty():
        enable_line_editing()
    lines: list[str] = []
    with suppress(EOFError):
        while (line := _prompt(f"{len(lines) + 1}> ")).strip():
            lines.append(line)
    return Source("\n".join(lines))


def _prompt(prompt: str) -> str:
    """`input` writes its prompt to standard output, which is right only if that is the terminal."""
    if sys.stdout.isatty():
        return input(prompt)
    console.tell(prompt, end="")
    return input()
