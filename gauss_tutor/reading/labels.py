"""Numbers and names written before rows and equations."""

import re
from collections.abc import Callable

from gauss_tutor.reading.text import Span

_ROMAN = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))
_WORD = r"(?i:r|w|l|z|row|eq|eqn|equation|wiersz|równanie|строка|ур|уравнение)\.? ?_?"
_MARK = r"([IVXLC]+|[ivx]+|\d+|[a-z])"
# Each form holds one mark: a number, a Roman numeral or a letter.
_BEFORE = (
    rf"{_WORD}(\d+)(?:\s*[:)]|\s*=(?=.*=)|[\s,;](?!\s*[-+*/=]\s))",  # R1:   eq1 =   w1
    rf"\((?:{_WORD}|[Ee])?{_MARK}\)[:.]?\s",  # (1)   (E1)
    rf"[Ee]?{_MARK}\s*[:)]",  # 1)   I:   E1:
    r"(\d+)\.\s(?!.*\d\.(?:\s|$))",  # 1.   unless other numbers end in a point too
    r"([IVXLC]+)(?:\.|[\s,;]|$)",  # II
    r"\[(\d+),\]",  # as R prints them
    r"\[(\d+)\]\s(?=.*=)",  # [1] before an equation. In a row it is a boxed pivot
)
_LEADER = r"(?:\s?[-.…]{2,}\s*|\s)"
_AFTER = (
    rf"{_LEADER}\((?:{_WORD}|[Ee])?{_MARK}\)",  # (1)   ... (a)   ---(ii)
    rf"(?:\s\|?|\|)(?:{_WORD}(?=\d)|(?=[IVX]))(\d+|[IVXLC]+)",  # R1   | II
)
_AFTER_EQUATIONS = (rf"{_LEADER}\[(\d+)\]", rf"{_LEADER}\((\d+\.\d+|\d+)\)")


def roman(n: int) -> str:
    letters = ""
    for value, numeral in _ROMAN:
        count, n = divmod(n, value)
        letters += numeral * count
    return letters


def count_up(marks: list[str]) -> bool:
    """Whether the marks are 1, 2, 3 or I, II, III or i, ii, iii or a, b, c."""
    numbers = range(1, len(marks) + 1)
    spellings = (str, roman, lambda n: roman(n).lower(), lambda n: chr(ord("a") + n - 1))
    return any(all(mark == spelt(n) for n, mark in zip(numbers, marks)) for spelt in spellings)


def _count_on(found: list[re.Match[str]]) -> bool:
    """3) and 4) can be nothing but labels, wherever they start."""
    if not all(re.fullmatch(r"\s*\d{1,3}\)", match[0]) for match in found):
        return False
    return [int(match[1]) - k for k, match in enumerate(found)] == [int(found[0][1])] * len(found)


def without_labels(lines: list[Span]) -> list[Span] | None:
    """The lines without their labels, if each has one and they count up."""
    if not lines or not any(character.isalpha() or character in ":).]*" for character in lines[0].text[:200]):
        return None
    if all(line.text.lstrip().startswith("* ") for line in lines):  # bullets
        return [line.part(line.text.index("*") + 1) for line in lines]
    for form in _BEFORE:
        found = _in_each(lines, lambda text: re.match(rf"\s*{form}", text[:2000]))  # noqa: B023
        is_certain = len(lines) > 1 or (found and found[0][0].rstrip()[-1] in ":)")
        if found and is_certain and (count_up([match[1] for match in found]) or _count_on(found)):
            return [line.part(match.end()) for line, match in zip(lines, found)]
    return None


def without_problem_number(lines: list[Span]) -> list[Span] | None:
    """The lines without the `a)` or `2)` that stands before the first of them."""
    number = lines and ")" in lines[0].text[:99] and re.match(r"\s*(?:[^\W\d]|\d[\d.]*[a-z]?)\)\s", lines[0].text)
    return [lines[0].part(number.end()), *lines[1:]] if number and lines[0].text[number.end() :].strip() else None


def without_tags(lines: list[Span], are_equations: bool = False) -> list[Span] | None:
    """The lines without labels that follow them, as in `x + y = 5   (1)`. A book may number equations from anywhere."""
    lines = [line.part(0, len(line.text.rstrip())) for line in lines]
    if not lines or not re.search(r"[)\]IVX]$|[^\W\d]_? ?1$", lines[0].text[-9:]):
        return None
    for form in (*_AFTER, *(_AFTER_EQUATIONS if are_equations else ())):
        found = _in_each(lines, lambda text: re.search(f"{form}$", text[-80:]))  # noqa: B023
        marks = [match[1] for match in found]
        are_labels = len(set(marks)) == len(lines) if form in _AFTER_EQUATIONS else len(marks) > 1 and count_up(marks)
        bare = [line.part(0, len(line.text) - len(match[0])).strip(" \t,.|") for line, match in zip(lines, found)]
        if are_labels and not any(line.text.endswith(tuple("+-*/^=")) for line in bare):
            return bare
    return None


def _in_each(lines: list[Span], find: Callable[[str], re.Match[str] | None]) -> list[re.Match[str]]:
    """A match for every line, or none at all."""
    found = []
    for line in lines:
        if not (match := find(line.text)):
            return []
        found.append(match)
    return found
