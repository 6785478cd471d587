"""The reply to each request of the page."""

import json
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, NamedTuple

from gauss_tutor import commands
from gauss_tutor.cli.options import Flags, to_options, to_style
from gauss_tutor.lesson.blocks import Lesson, Style
from gauss_tutor.lesson.compose import compose
from gauss_tutor.lesson.language import LANGUAGES, speaking
from gauss_tutor.lesson.messages import note_text, refusal_lines
from gauss_tutor.messages import Note, Refusal
from gauss_tutor.options import Options
from gauss_tutor.questions import ask, ask_sizes
from gauss_tutor.reading.source import Source
from gauss_tutor.render.html import article
from gauss_tutor.site.forms import Values, flags_of, inputs_of

DOWNLOADS = ("latex", "markdown")
Reply = dict[str, Any]


class Asked(NamedTuple):
    command: str
    values: Values
    given: Flags
    sources: list[Source]
    format: str  # html, or one of the downloads
    lines: Sequence[str]  # that the student has typed in practice

    @property
    def style(self) -> Style:
        return to_style(self.given, self.format)

    def options(self) -> Options:
        return to_options(self.given)._replace(extras=_extras(self.command, self.given))

    def shown(self, lesson: Lesson, notes: Sequence[Note] = ()) -> Reply:
        if self.format in DOWNLOADS:
            return {"text": import_module(f"gauss_tutor.render.{self.format}").render(lesson, False)}
        return {"html": article(lesson, ""), "notes": list(map(note_text, notes))}


def reply(request: str) -> str:
    """If it `needs` a library, the page fetches that and asks again."""
    wish = json.loads(request)
    with speaking(wish["lang"] if wish["lang"] in LANGUAGES else "en"):
        try:
            found = _handler(wish)(_asked(wish))
        except Refusal as refusal:
            found = {"error": refusal_lines(refusal)}
        except (MemoryError, RecursionError):
            found = {"error": refusal_lines(Refusal("out-of-memory"))}
        except ModuleNotFoundError as error:
            if (error.name or "").partition(".")[0] != "sympy":
                raise
            found = {"needs": "sympy"}
    return json.dumps(found)


def _handler(wish: dict[str, Any]) -> Callable[[Asked], Reply]:
    """Each is loaded when it is first used, so that the first lesson comes soon."""
    name = wish["action"] if wish["action"] in ("preview", "upload") else wish["command"]
    if name not in ("preview", "upload", "check", "practice", "generate"):
        return _lesson
    handler: Callable[[Asked], Reply] = import_module(f"gauss_tutor.site.{name}").reply
    return handler


def _extras(name: str, given: Flags) -> tuple[str, ...]:
    return tuple(key for key in (commands.named(name).extras if name in commands.names() else ()) if given[key])


def _asked(wish: dict[str, Any]) -> Asked:
    name, values = wish["command"], wish["values"]
    given = flags_of(name, values)
    texts = [*inputs_of(name, values), *(given[key] for key in _extras(name, given))]
    sources = [Source(text, "" if k else values.get("file", "")) for k, text in enumerate(texts)]
    format = wish["action"] if wish["action"] in DOWNLOADS else "html"
    return Asked(name, values, given, sources, format, wish.get("lines", ()))


def _lesson(asked: Asked) -> Reply:
    own = commands.named(asked.command)
    if own.sizes:
        report = ask_sizes(own, [asked.given[size] for size in own.sizes], asked.options())
    else:
        report = ask(own, asked.sources, asked.options())
    return asked.shown(compose(report, asked.style), report.notes)
