"""Notes on a matrix that was read as it stands, but was perhaps meant otherwise."""

from collections.abc import Iterator
from fractions import Fraction
from math import isqrt

from gauss_tutor.messages import Note, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Need
from gauss_tutor.reading.syntax.trees import Entry, Power, Table, letters_in, names_in, walk

FEWEST_PLACES = 3
LONG_ROW = 6


def remarks_on(table: Table, need: Need, options: Options) -> Iterator[Note]:
    if not options.rounds and (meant := _fractions_meant(table.entries)):
        yield note("rounded-entries", pairs=", ".join(f"{typed} ~ {x}" for typed, x in list(meant.items())[:6]))
    height, width = table.size
    side = isqrt(width)
    if height == 1 and width >= LONG_ROW and width in (side * side, side * (side + 1)) and table.bar is None:
        yield note("one-long-row", count=width, size=f"{side}x{width // side}")
    if options.command == "least-squares" and options.fit is None and height > 1 and width == 2 and table.bar is None:
        yield note("points")
    if need == "space" and 1 in table.size and (letter := _variable_of_polynomials(table.entries, options)):
        yield note("polynomials", name=letter)


def _fractions_meant(entries: list[Entry]) -> dict[str, Fraction]:
    """Measured data would hit a small fraction now and then, so most of the long decimals have to."""
    meant: dict[str, Fraction] = {}
    misses = 0
    for x, span, places in entries:
        if places and places >= FEWEST_PLACES and isinstance(x, Fraction) and x.denominator > 10 ** (FEWEST_PLACES - 1):
            digits = min(places, 15)  # a binary float is no better than that
            near = x.limit_denominator(min(1000, isqrt(10**digits) // 3))
            if near != x and near.denominator > 1 and abs(near - x) * 10**digits <= 1:
                meant[span.quoted] = near
            else:
                misses += 1
    return meant if len(meant) > misses else {}


def _variable_of_polynomials(entries: list[Entry], options: Options) -> str | None:
    letters = [name for name in letters_in(entries) if name != "i"]
    if len(letters) != 1 or letters[0] in options.declared or sum(bool(names_in(x.tree)) for x in entries) < 2:
        return None
    has_power = any(isinstance(node, Power) and node.exponent > 1 for x in entries for node in walk(x.tree))
    return letters[0] if has_power or letters[0] == "x" else None
