"""Where a result goes, and in which format."""

import os
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from importlib import import_module

from gauss_tutor.cli import console
from gauss_tutor.cli.files import save
from gauss_tutor.cli.inputs import existing_path
from gauss_tutor.cli.options import Flags, to_style
from gauss_tutor.lesson.blocks import Lesson, Style
from gauss_tutor.messages import Place, Refusal
from gauss_tutor.render import SUFFIXES, terminal

FILE_WIDTH = 100


def refuse_overwriting(output: str | None, arguments: Iterable[str | None]) -> None:
    if not output or not os.path.isfile(output):
        return
    for argument in arguments:
        with suppress(OSError):
            read = os.fstat(0) if argument in (None, "-") else os.stat(existing_path(argument) or "")
            if os.path.samestat(read, os.stat(output)):
                raise Refusal("overwrites-input", Place(output))


def format_of(given: Flags) -> str:
    return given["format"] or SUFFIXES.get(os.path.splitext(given["output"] or "")[1].lower(), "terminal")


def deliver(
    given: Flags,
    lesson: Callable[[Style], Lesson],
    documents: Callable[[], Iterable[Mapping[str, object]]],
    wraps: bool = True,
) -> None:
    """Only the one of `lesson` and `documents` that the format needs is called."""
    path = given["output"]
    format = format_of(given)
    style = to_style(given, format)
    if format == "pdf":
        from gauss_tutor.render import pdf

        save(path or "-", pdf.render(lesson(style)))
        return
    if (path or "").lower().endswith(".pdf"):
        raise Refusal("pdf-holds-no-text", Place(path or ""), format=format)
    if format == "json":
        from gauss_tutor.render.json import dumps

        text = "".join(map(dumps, documents()))
    elif format != "terminal":
        text = import_module(f"gauss_tutor.render.{format}").render(lesson(style), given["fragment"])
    elif path:
        width = FILE_WIDTH if wraps else console.ENDLESS
        text = terminal.as_text(terminal.lines_of(lesson(style), width, given["ascii"]))
    else:
        console.show(lesson(style), given["ascii"], wraps)
        return
    if path:
        save(path, text)
    else:
        console.write(text, "utf-8")  # a document says that it is UTF-8, whatever the console is
