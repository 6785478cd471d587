"""The options that commands share. Each command names those that make sense for it."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import click

from gauss_tutor import limits
from gauss_tutor.cli import console
from gauss_tutor.cli.files import refuse_misnamed
from gauss_tutor.cli.help import TranslatedCommand
from gauss_tutor.lesson.blocks import Style
from gauss_tutor.lesson.language import LANGUAGES, N_, _, current, speaking
from gauss_tutor.lesson.notation import NOTATIONS
from gauss_tutor.messages import Refusal
from gauss_tutor.options import ELEMENTS, STRATEGIES, Options
from gauss_tutor.reading.options import read_names, read_pivots, read_values
from gauss_tutor.render import FORMATS, WITH_PICTURES

Flags = Mapping[str, Any]
AXES = click.Choice(["rows", "columns"])

OPTIONS: dict[str, dict[str, Any]] = {
    "steps": {"is_flag": True, "help": N_("One operation at a time, with its reason and its arithmetic.")},
    "answer": {"is_flag": True, "help": N_("The result alone.")},
    "strategy": {
        "type": click.Choice(STRATEGIES),
        "default": "friendly",
        "envvar": "GAUSS_TUTOR_STRATEGY",
        "help": N_("How the operations are chosen. The default is friendly."),
    },
    "pivots": {"metavar": '"R,C ..."', "help": N_('Take these pivots first, as in "2,1 1,3".')},
    "by": {"type": AXES, "help": N_("Operate on rows (the default) or on columns.")},
    "elementary": {"is_flag": True, "help": N_("Show the matrix of each operation, and their product.")},
    "vectors": {
        "type": click.Choice(["rows", "columns", *ELEMENTS]),
        "help": N_("Where the vectors stand in a matrix, or what they are. The default is rows."),
    },
    "orthogonal": {"is_flag": True, "help": N_("For a symmetric matrix, make P orthogonal.")},
    "fit": {
        "type": click.IntRange(0, limits.FIT_DEGREE),
        "metavar": "N",
        "help": N_("Fit a polynomial of degree N to points."),
    },
    "basis": {"metavar": "VECTORS", "help": N_("Give the matrix in this basis.")},
    "target-basis": {"metavar": "VECTORS", "help": N_("The basis of the space that the map goes to.")},
    "mod": {"type": click.IntRange(2, 10**limits.MODULUS_DIGITS), "metavar": "N", "help": N_("Work modulo N.")},
    "digits": {
        "type": click.IntRange(1, limits.ROUNDING_DIGITS),
        "metavar": "N",
        "help": N_("Round each operation to N significant digits."),
    },
    "float": {"is_flag": True, "help": N_("Work in binary floating point.")},
    "params": {"metavar": "t,a", "help": N_("These letters are parameters.")},
    "unknowns": {"metavar": "z,y,x", "help": N_("Name and order the unknowns.")},
    "set": {"metavar": "x3=1,t=2", "multiple": True, "help": N_("Give free unknowns or parameters a value.")},
    "exercise": {"metavar": "LABEL", "help": N_("Take this exercise of a document, by its label or its position.")},
    "format": {"type": click.Choice(FORMATS), "help": N_("The default is terminal, or what the suffix of -o says.")},
    "output": {
        "type": click.Path(),
        "metavar": "FILE",
        "help": N_("Write to this file, in UTF-8. - is standard output."),
    },
    "fragment": {"is_flag": True, "help": N_("Only the body of a LaTeX, Typst, Markdown or HTML document.")},
    "notation": {
        "type": click.Choice(NOTATIONS),
        "envvar": "GAUSS_TUTOR_NOTATION",
        "help": N_("II - 2*I (the default), R2 <- R2 - 2R1, or w2 - 2w1 (the default in Polish)."),
    },
    "lang": {
        "type": click.Choice(LANGUAGES),
        "envvar": "GAUSS_TUTOR_LANG",
        "help": N_("The default follows the locale."),
    },
    "ascii": {"is_flag": True, "help": N_("No character outside ASCII in the mathematics.")},
}
OUTPUT = "format output fragment notation lang ascii"


def options_named(names: str) -> list[click.Parameter]:
    return [_option(name) for name in names.split()]


def _option(name: str) -> click.Option:
    settings: dict[str, Any] = OPTIONS[name] | {"help": _(OPTIONS[name]["help"])}
    return click.Option(["-o", "--output"] if name == "output" else [f"--{name}"], **settings)


def command(
    name: str, action: Callable[[Flags], int], parameters: Iterable[click.Parameter], help: str, example: str
) -> click.Command:
    """A command that speaks the chosen language, and turns a refusal into a message and exit status 2."""

    def callback(**given: Any) -> int:
        if given.get("steps") and given.get("answer"):
            raise click.UsageError("Give only one of --steps and --answer.")
        with speaking(given["lang"] or current()):
            try:
                refuse_misnamed(given.get("output"))
                return action(given | {"output": None} if given.get("output") == "-" and name != "practice" else given)
            except Refusal as refusal:
                console.report_refusal(refusal)
                return 2
            except MemoryError:
                console.report_refusal(Refusal("out-of-memory"))
                return 2

    epilog = "\b\n" + _("Example:") + f"\n  gauss-tutor {name} {example}"
    return TranslatedCommand(name, callback=callback, params=list(parameters), help=help, epilog=epilog)


def to_options(given: Flags) -> Options:
    return Options(
        strategy=given.get("strategy", "friendly"),
        pivots=read_pivots(given["pivots"]) if given.get("pivots") else (),
        axis="column" if given.get("by") == "columns" else "row",
        method=given.get("method"),
        vectors="column" if given.get("vectors") == "columns" else "row",
        elements=given.get("vectors") if given.get("vectors") in ELEMENTS else None,
        orthogonal=given.get("orthogonal", False),
        fit=given.get("fit"),
        modulus=given.get("mod"),
        digits=given.get("digits"),
        double=given.get("float", False),
        parameters=read_names(given.get("params") or ""),
        exercise=given.get("exercise"),
        unknowns=read_names(given.get("unknowns") or ""),
        values=read_values(",".join(given["set"])) if given.get("set") else (),
    )


def to_style(given: Flags, format: str = "terminal") -> Style:
    style = Style(
        notation=given["notation"], elementary=given.get("elementary", False), pictures=format in WITH_PICTURES
    )
    return style._replace(detail="steps" if given.get("steps") else "answer" if given.get("answer") else "chain")
