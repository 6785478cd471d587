"""The forms of the page are the commands' own parameters, so that a new command or option appears by itself."""

import shlex
from collections.abc import Mapping
from typing import Any, TypedDict

import click

from gauss_tutor import commands
from gauss_tutor.cli.options import Flags
from gauss_tutor.cli.program import OWN_WORK, program
from gauss_tutor.lesson.language import LANGUAGES, N_, _, speaking
from gauss_tutor.messages import Refusal
from gauss_tutor.site.words import WORDS

# They are about files and terminals, or the page has a control of its own for them.
LEFT_OUT = ("format", "output", "fragment", "ascii", "lang", "strict", "by-hand")
NOT_FOR_CHECK = ("answer",)
IN_SIGHT = ("input", "task", "steps", "size", "level", "count", "key", "fit", "orthogonal")
LABELS = {
    "work": N_("Your work: plain text, LaTeX or Markdown"),
    "practice": N_("The problem. Leave it empty to have one made up."),
    "second": N_("The second input"),
    "more": N_("A further input, if there is one"),
    "task": N_("Question"),
    "level": N_("Level"),
    "method": N_("Method"),
    "notation": N_("Notation of the operations"),
}
INPUT_LABELS = {
    "basis": N_("The basis"),
    "vector": N_("The vector"),
    "old": N_("The old basis"),
    "new": N_("The new basis"),
}
PROBLEM = N_("The problem: a matrix, equations or vectors")
WORK_EXAMPLE = "2 4 | 6\n1 5 | 9\n(1/2)*I\n1 2 | 3\n1 5 | 9\nII - I\n1 2 | 3\n0 3 | 12\nx = -5, y = 4"

Values = Mapping[str, str]  # by the names of the command line, as a link holds them


class Field(TypedDict):
    name: str
    kind: str  # input, flag, choice, number or text
    label: str
    choices: list[tuple[str, str]]
    hint: str
    isRequired: bool
    isInSight: bool


def _command(name: str) -> click.Command:
    found = program.get_command(click.Context(program), name)
    if not found:
        raise Refusal("no-such-command", name=name[:40])
    return found


def _is_input(parameter: click.Parameter) -> bool:
    return isinstance(parameter, click.Argument) and isinstance(parameter.type, click.Path)


def _parameters(command: click.Command) -> dict[str, click.Parameter]:
    """The first input is always called `input`."""
    found: dict[str, click.Parameter] = {}
    for parameter in command.params:
        name = "input" if _is_input(parameter) and not found else (parameter.name or "").replace("_", "-")
        if name not in LEFT_OUT and not (command.name == "check" and name in NOT_FOR_CHECK):
            found[name] = parameter
    return found


def inputs_of(name: str, values: Values) -> list[str]:
    """An empty one is left out, unless the command cannot do without it."""
    inputs = {key: found for key, found in _parameters(_command(name)).items() if _is_input(found)}
    texts = {key: values.get(key, "") for key in inputs}
    return [text for key, text in texts.items() if text.strip() or _is_required(name, key, inputs[key])]


def _is_required(command: str, name: str, parameter: click.Parameter) -> bool:
    """A command line may leave out the first input, since it has standard input. Practice makes one up."""
    return parameter.required or (name == "input" and command != "practice")


def flags_of(name: str, values: Values) -> Flags:
    """click tries the values as it does those of a command line. The inputs are text, and never name a file."""
    command = _command(name)
    options: list[str] = []
    arguments: list[str] = []
    for key, parameter in _parameters(command).items():
        value = values.get(key, "")
        if isinstance(parameter, click.Argument):
            arguments.append("-" if _is_input(parameter) else value)
        elif isinstance(parameter, click.Option) and parameter.is_flag:
            options += [f"--{key}"] if value not in ("", "0", "false") else []
        elif value.strip():
            options.append(f"--{key}={value}")
    try:
        return command.make_context(name, [*options, "--", *arguments]).params
    except click.BadParameter as error:
        assert error.param
        raise Refusal("bad-option", label=_label(name, error.param.name or "", error.param)) from None


def _label(command: str, name: str, parameter: click.Parameter) -> str:
    key = parameter.name or ""
    if own := LABELS.get(key) or (LABELS.get(command) if name == "input" else None):
        return _(own)
    if not _is_input(parameter):
        return getattr(parameter, "help", None) or key
    return key.upper() if len(key) == 1 else _(INPUT_LABELS.get(key, PROBLEM))


def _field(command: str, name: str, parameter: click.Parameter) -> Field:
    choices = list(parameter.type.choices) if isinstance(parameter.type, click.Choice) else []
    kinds = {
        "input": _is_input(parameter),
        "flag": getattr(parameter, "is_flag", False),
        "choice": bool(choices),
        "number": isinstance(parameter.type, click.types.IntParamType),
        "text": True,
    }
    return Field(
        name=name,
        kind=next(kind for kind, holds in kinds.items() if holds),
        label=_label(command, name, parameter),
        choices=[(x, _(commands.tasks()[x].title) if name == "task" else x) for x in choices],
        hint=(parameter.metavar or "").strip('"'),
        isRequired=_is_required(command, name, parameter),
        isInSight=name in IN_SIGHT or parameter.required,
    )


def _example(name: str) -> Values:
    if name in OWN_WORK:
        return {"input": WORK_EXAMPLE} if name == "check" else {}
    command = _command(name)
    given = command.make_context(name, shlex.split(commands.named(name).example))
    typed = (
        (key, given.params[found.name or ""])
        for key, found in _parameters(command).items()
        if given.get_parameter_source(found.name or "") is click.core.ParameterSource.COMMANDLINE
    )
    return {key: "1" if value is True else str(value) for key, value in typed if value not in ((), None)}


def _form(name: str) -> dict[str, Any]:
    own = None if name in OWN_WORK else commands.named(name)
    return {
        "name": name,
        "title": _(own.title) if own else "",
        "heading": _(own.place[0]) if own else "",
        "hasBar": bool(own and own.need == "system"),
        "fields": [_field(name, key, found) for key, found in _parameters(_command(name)).items()],
        "example": _example(name),
    }


def catalogue() -> dict[str, Any]:
    """All that the page says before Python has loaded, in each language. It is written when the site is built."""
    found = {}
    for language in LANGUAGES:
        with speaking(language):
            names = [*(command.name for command in commands.every()), *OWN_WORK]
            found[language] = {"words": {key: _(x) for key, x in WORDS.items()}, "forms": list(map(_form, names))}
    return found
