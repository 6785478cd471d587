"""From Python values to what the command line would have been given."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Complex, Integral, Rational, Real
from typing import Any, Literal, TypeAlias, TypedDict

from gauss_tutor import limits
from gauss_tutor.api.objects import from_objects
from gauss_tutor.command import Command
from gauss_tutor.formula import digits
from gauss_tutor.messages import Refusal
from gauss_tutor.options import ELEMENTS, STRATEGIES, Options
from gauss_tutor.reading.options import read_names, read_pivots
from gauss_tutor.reading.source import Source, from_file

# Text, a path, rows of numbers, SymPy equations, or anything with `tolist`, such as a NumPy array or a SymPy matrix.
Input: TypeAlias = str | os.PathLike[str] | Iterable[Any]


class Settings(TypedDict, total=False):
    """The command's options, under the same names."""

    strategy: Literal["friendly", "textbook", "gauss", "fraction-free", "partial-pivot"]
    pivots: str | Sequence[tuple[int, int]]
    by: Literal["rows", "columns"]
    method: Literal["elimination", "adjugate", "cofactor", "cramer", "inverse", "lu"]
    vectors: Literal["rows", "columns", "polynomials", "matrices"]
    orthogonal: bool
    fit: int
    basis: Input
    target_basis: Input
    mod: int
    digits: int
    float: bool
    params: str | Sequence[str]
    unknowns: str | Sequence[str]
    set: Mapping[str, object]


def to_source(given: Input, declared: frozenset[str] = frozenset()) -> Source:
    if isinstance(given, str):
        return Source(given)
    return from_file(os.fspath(given)) if isinstance(given, os.PathLike) else from_objects(given, declared)


def _value(x: object) -> str:
    """The text of a value for `set`. A float means the decimal that Python prints for it, so 0.1 is 1/10."""
    if isinstance(x, Rational):
        return f"{digits(int(x.numerator))}/{digits(int(x.denominator))}"
    if isinstance(x, Complex) and not isinstance(x, Real):
        return f"{x.real} + {x.imag}*sqrt(-1)"
    if isinstance(x, str | Real | Decimal) or type(x).__module__.startswith(("sympy.", "gauss_tutor.")):
        return str(x)
    raise Refusal("not-rows")


def _names(given: str | Iterable[object]) -> tuple[str, ...]:
    """The names in a string or a list. The name of a SymPy symbol is taken as it is."""
    if isinstance(given, str):
        return read_names(given)
    return tuple(dict.fromkeys(name for x in given for name in (read_names([x]) if isinstance(x, str) else [str(x)])))


def choice(option: str, value: Any, choices: Sequence[str | None]) -> Any:
    if value not in choices:
        raise Refusal("bad-choice", option=option, value=value, choices=", ".join(filter(None, choices)))
    return value


def whole_number(option: str, value: int | None, least: int, most: int) -> int | None:
    """The value as an `int`, or a refusal if it is out of range. NumPy's integers are accepted too."""
    if value is None:
        return None
    if not (isinstance(value, Integral) and least <= value <= most):
        raise Refusal("bad-range", option=option, least=least, most=most)
    return int(value)


def to_options(command: Command, settings: Settings) -> Options:
    allowed = {*command.options.split(), *command.extras, *(["method"] if command.other_methods else [])}
    allowed.discard("elementary")  # it is an option of `render`
    refuse_unexpected(command.name, settings, allowed)
    return options_from(settings, list(command.other_methods))


def refuse_unexpected(function: str, settings: Settings, allowed: Collection[str]) -> None:
    if unexpected := [name for name in settings if name not in allowed]:
        raise TypeError(f"{function} takes no option {min(unexpected)!r}")


def options_from(settings: Settings, other_methods: Sequence[str] = ()) -> Options:
    pivots, values = settings.get("pivots", ""), settings.get("set", {})
    by = choice("by", settings.get("by", "rows"), ("rows", "columns"))
    vectors = choice("vectors", settings.get("vectors", "rows"), ("rows", "columns", *ELEMENTS))
    return Options(
        strategy=choice("strategy", settings.get("strategy", "friendly"), STRATEGIES),
        pivots=read_pivots(pivots if isinstance(pivots, str) else " ".join(f"{i},{j}" for i, j in pivots)),
        axis="row" if by == "rows" else "column",
        method=choice("method", settings.get("method"), (None, "elimination", *other_methods)),
        vectors="column" if vectors == "columns" else "row",
        elements=vectors if vectors in ELEMENTS else None,
        orthogonal=settings.get("orthogonal", False),
        fit=whole_number("fit", settings.get("fit"), 0, limits.FIT_DEGREE),
        modulus=whole_number("mod", settings.get("mod"), 2, 10**limits.MODULUS_DIGITS),
        digits=whole_number("digits", settings.get("digits"), 1, limits.ROUNDING_DIGITS),
        double=settings.get("float", False),
        parameters=_names(settings.get("params", "")),
        unknowns=_names(settings.get("unknowns", "")),
        values=tuple(zip(_names(values), map(_value, values.values()))),
    )
