"""Numbers and names written before rows and equations."""

import re

from gauss_tutor.reading.text import Span

_ROMAN = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))
_WORD = r"(?i:r|w|l|z|row|eq|eqn|equation|wiersz|równanie|строка|ур|уравнение)\.? ?_?"
# Each form holds one mark: a number, a Roman numeral or a letter.
_FORMS = (
    rf"{_WORD}(\d+)(?:\s*[:)]|\s*=(?=.*=)|[\s,;](?!\s*[-+*/=]\s))",
    r"\(([IVXLC]+|\d+|[a-z])\)[:.]?\s",
    r"([IVXLC]+|\d+|[a-z])\s*[:)]",
    r"(\d+)\.\s(?!.*\d\.(?:\s|$))",
    r"([IVXLC]+)(?:\.|[\s,;]|$)",
    r"\[(\d+),\]",
)


def roman(n: int) -> str:
    letters = ""
    for value, numeral in _ROMAN:
        count, n = divmod(n, value)
        letters += numeral * count
    return letters


def count_up(marks: list[str]) -> bool:
    """Whether the marks are 1, 2, 3 or I, II, III or a, b, c."""
    numbers = range(1, len(marks) + 1)
    return marks in ([str(n) for n in numbers], [roman(n) for n in numbers], [chr(ord("a") + n - 1) for n in numbers])


def without_labels(lines: list[Span]) -> list[Span] | None:
    """The lines without their labels, if each has one and they count up."""
    for form in _FORMS:
        found = [match for line in lines if (match := re.match(rf"\s*{form}", line.text[:2000]))]
        is_certain = len(lines) > 1 or (found and found[0][0].rstrip()[-1] in ":)")
        if len(found) == len(lines) and is_certain and count_up([match[1] for match in found]):
            return [line.part(match.end()) for line, match in zip(lines, found)]
    return None
