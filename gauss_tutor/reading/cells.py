"""Ways to cut a row into cells."""

import re
from collections.abc import Callable, Iterator
from itertools import islice

from gauss_tutor import limits
from gauss_tutor.reading.text import Span

Cutter = Callable[[Span], list[Span]]


def _few(cells: Iterator[Span], row: Span, most: int = limits.COLUMNS) -> list[Span]:
    found = list(islice(cells, most + 1))
    if len(found) > most:
        raise row.refusal("too-many-columns", most=limits.COLUMNS)
    return found


def at(separator: str) -> Cutter:
    """Cut at a pattern. Empty cells at the end of a row do not count."""

    def cut(row: Span) -> list[Span]:
        used = row.part(0, len(row.text.replace('""', "  ").rstrip(" \t\n,;&")))
        return [cell.strip().strip("\"' ") for cell in _few(used.split(separator), row)]

    return cut


def at_spaces(row: Span, signs_join: bool = True) -> list[Span]:
    """Cut at white space. A sign with a space on each side is an operator if `signs_join`, else it starts an entry."""
    row = row.strip(" \t\n,;")
    if not row.text.strip("0123456789 -") and "- " not in row.text:  # whole numbers, by far the commonest row
        return _few((row.part(*found.span()) for found in re.finditer(r"\S+", row.text)), row) or [row]
    pieces = _few(row.split(r"\s+"), row, 20 * limits.COLUMNS)
    bounds: list[list[int]] = []
    for k, piece in enumerate(pieces):
        if k and _continues(pieces, k, signs_join):
            bounds[-1][1] = piece.end
        else:
            bounds.append([piece.start, piece.end])
    return _few((row.part(start - row.start, end - row.start).strip("\"'") for start, end in bounds), row)


def _continues(pieces: list[Span], k: int, signs_join: bool) -> bool:
    before, piece = pieces[k - 1], pieces[k]
    if before.text.endswith(tuple("+-*/^√")) or piece.text.startswith(tuple("*/^")):
        return True
    is_imaginary = piece.text.endswith("j") and re.fullmatch(r"[-+]\d+\.\d*(?:e[-+]\d+)?j", piece.text)
    if is_imaginary and "." in before.text and "j" not in before.text:  # NumPy pads the real part: `1. +2.5j`
        return True
    if "\\" in before.text + piece.text:
        is_open = re.search(r"\\(?:.?frac(?:\{[^{}]*\}|\d)?|sqrt|cdot|times|left)$", before.text[-100:])
        if is_open or piece.text.startswith(("\\cdot", "\\times", "\\right")):
            return True
    if piece.text not in ("+", "-") or k + 1 == len(pieces):
        return False
    # In "3  - 1" the sign stands nearer to what follows it.
    return signs_join and piece.start - before.end <= pieces[k + 1].start - piece.end


def at_minus_signs(row: Span) -> list[Span]:
    """Cut at white space, and before a minus that follows a digit."""
    return _few((cell for piece in at_spaces(row) for cell in piece.split(r"(?<=\d)(?=-)")), row)


def by_row(row: Span) -> list[Span]:
    """For rows that were typed in different ways."""
    return at(",")(row) if "," in row.text.rstrip(" ,") else at_spaces(row)


def holds_several(text: Span) -> bool:
    """Whether the text is a list of entries, and not one entry."""
    return len(list(islice(text.strip(" \t\n,;").split("[,;&\t]"), 2))) > 1 or len(at_spaces(text)) > 1
