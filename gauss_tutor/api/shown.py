"""How whatever the API returns is shown, and what it raises."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING, cast

from gauss_tutor.api.arguments import choice
from gauss_tutor.lesson.blocks import Lesson, Style
from gauss_tutor.lesson.language import LANGUAGES, speaking
from gauss_tutor.lesson.messages import refusal_lines
from gauss_tutor.lesson.notation import NOTATIONS
from gauss_tutor.messages import Refusal
from gauss_tutor.render import FORMATS, WITH_PICTURES, harmless, terminal
from gauss_tutor.render.json import dumps

if TYPE_CHECKING:
    from rich.console import Console, ConsoleOptions, RenderResult

_TEXT_FORMATS = tuple(format for format in FORMATS if format != "pdf")


class InputError(ValueError):
    """A problem or an option was refused. The message names the place and the cause."""


@contextmanager
def in_words() -> Iterator[None]:
    """Turn a `Refusal` into an `InputError` with its message."""
    try:
        yield
    except Refusal as refusal:
        raise InputError("\n".join(map(harmless, refusal_lines(refusal)))) from None


def _style(format: str, steps: bool, answer: bool, elementary: bool, notation: str | None) -> Style:
    return Style(
        "steps" if steps else "answer" if answer else "chain",
        None if notation is None else choice("notation", notation, NOTATIONS),
        elementary,
        pictures=format in WITH_PICTURES,
    )


class Shown(ABC):
    """The base of all that the API returns. It prints as its command would, also with rich and in a notebook."""

    @abstractmethod
    def _lesson(self, style: Style) -> Lesson: ...

    @abstractmethod
    def _document(self) -> Mapping[str, object]: ...

    def render(
        self,
        format: str = "terminal",
        *,
        steps: bool = False,
        answer: bool = False,
        elementary: bool = False,
        notation: str | None = None,
        lang: str = "en",
        ascii: bool = False,
        fragment: bool = False,
        width: int = 80,
    ) -> str:
        """What the command would print with these options."""
        with in_words(), speaking(choice("lang", lang, LANGUAGES)):
            if choice("format", format, _TEXT_FORMATS) == "json":
                return dumps(self._document())
            lesson = self._lesson(_style(format, steps, answer, elementary, notation))
            if format == "terminal":
                return terminal.as_text(terminal.lines_of(lesson, width, ascii))
            return cast(str, import_module(f"gauss_tutor.render.{format}").render(lesson, fragment))

    def pdf(
        self,
        *,
        steps: bool = False,
        answer: bool = False,
        elementary: bool = False,
        notation: str | None = None,
        lang: str = "en",
    ) -> bytes:
        """What the command would write to a .pdf file. It needs the extra `pdf`."""
        from gauss_tutor.render import pdf

        with in_words(), speaking(choice("lang", lang, LANGUAGES)):
            return pdf.render(self._lesson(_style("pdf", steps, answer, elementary, notation)))

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return self.render(answer=True).rstrip()

    def _repr_markdown_(self) -> str:
        return self.render("markdown", fragment=True)

    def __rich_console__(self, console: "Console", options: "ConsoleOptions") -> "RenderResult":
        yield terminal.as_segments(terminal.lines_of(self._lesson(Style()), options.max_width, options.ascii_only))
