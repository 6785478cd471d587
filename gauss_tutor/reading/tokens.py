"""The words of an arithmetic expression, in every spelling."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.reading import names
from gauss_tutor.reading.text import CLOSING, OPENING, UNREADABLE, Span

_TOKEN = rf"""(?x) (?P<space> \s+ | \\[,;:!\ ] )
    | (?P<repeating> [0-9]+ [.,] [0-9]* \([0-9]+\) )
    | (?P<vulgar> [0-9]* [¼-¾⅐-⅞] )
    | (?P<stacked> [⁰¹²³⁴-⁹]+ / [₀-₉]+ )
    | (?P<number> (?: [0-9]+ (?: (?:,|\{{,\}})[0-9]+ | \.[0-9]* )? | \.[0-9]+ ) (?: (?:[eE]|\*\^) [-+]?[0-9]+ )? )
    | (?:{"|".join(names.FRACTION_WORDS)}) \(\ ? (?P<pair> -?[0-9]+ \ ?,\ ? -?[0-9]+ ) \ ?\)
    | \\[dtc]?frac\ ? (?P<digits> [0-9]\ ?[0-9] )
    | (?P<superscript> ⁻?[⁰¹²³⁴-⁹]+ )
    | \\\[ (?P<wolfram> [A-Z][a-z]+ ) \]
    | \\? (?P<letters> {names.INDEXED} )
    | (?P<sign> \*\* | %i | [-+*/^√()\[\]{{}}] )"""
_COMMANDS = {"cdot": "*", "times": "*", "div": "/", "sqrt": "√", **dict.fromkeys(("frac", "dfrac", "tfrac"), "frac")}
_DECORATIONS = ("left", "right", "boxed", "mathbf", "mathrm", "mathit", "displaystyle", "textstyle")
_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "-01234567890123456789")


class Token(NamedTuple):
    kind: str  # "number", "name", "frac", "end", or the sign itself, with "(" for any opening bracket
    span: Span
    value: Fraction = Fraction(0)
    name: str = ""


def tokens(span: Span, declared: Collection[str]) -> Iterator[Token]:
    pattern, position = re.compile(_TOKEN), 0
    while position < len(span.text):
        found = pattern.match(span.text, position)
        if not found:
            raise _stray(span.part(position, position + 1), span)
        here, position = span.part(*found.span()), found.end()
        if len(here.text) > limits.ENTRY_CHARACTERS and not found["space"]:
            raise here.refusal("entry-too-long", most=limits.ENTRY_CHARACTERS)
        if found["letters"]:
            yield from _lettered(here, declared)
        elif found["wolfram"]:
            yield _greek(found["wolfram"].lower(), here)
        elif sign := found["sign"]:
            kind = "(" if sign in OPENING else ")" if sign in CLOSING else sign.replace("**", "^")
            yield Token("name", here, name="i") if sign == "%i" else Token(kind, here)
        elif found["superscript"]:
            yield Token("^", here)
            yield Token("number", here, Fraction(here.text.translate(_SUPERSCRIPTS)))
        elif not found["space"]:
            yield Token("number", here, _value(found, here))


def _greek(word: str, here: Span) -> Token:
    if word not in names.GREEK:
        raise here.refusal("unknown-word", word=here.quoted)
    return Token("name", here, name=names.GREEK[word])


def _stray(character: Span, entry: Span) -> Exception:
    if character.text in "…⋯⋱" or (character.text == "." and "..." in entry.text):
        return character.refusal("elided")
    if character.text in "<>≤≥≠⩽⩾":
        return character.refusal("inequality")
    if character.text == UNREADABLE:
        return character.refusal("unreadable-character")
    return character.refusal("stray-character", character=character.shown, entry=entry.quoted)


def _value(found: re.Match[str], here: Span) -> Fraction:
    if found["number"]:
        return decimal(here)
    if found["vulgar"]:
        top, bottom = unicodedata.normalize("NFKC", here.text[-1]).split("⁄")
        return int(here.text[:-1] or 0) + Fraction(int(top), int(bottom))
    if found["repeating"]:
        whole, fixed, period = re.split(r"[.,(]", here.text[:-1])
        if fixed:
            raise here.refusal("repeating-or-product", entry=here.quoted)
        return int(whole) + Fraction(int(period), 10 ** len(period) - 1)
    if found["digits"]:
        top, bottom = found["digits"].replace(" ", "")[0], found["digits"][-1]
    else:
        top, bottom = re.split("[,/]", (found["pair"] or found["stacked"]).translate(_SUPERSCRIPTS))
    if not int(bottom):
        raise here.refusal("zero-denominator")
    return Fraction(int(top), int(bottom))


def decimal(here: Span) -> Fraction:
    text = here.text.lower().replace("{,}", ".").replace(",", ".").replace("*^", "e")
    mantissa, _, exponent = text.partition("e")
    if re.match("0[0-9]", mantissa):  # the tail of 1 000 or 1,05, cut off by a wrong guess at the separator
        raise here.refusal("leading-zero", entry=here.quoted)
    if abs(int(exponent or 0)) >= limits.ENTRY_DIGITS:
        raise here.refusal("too-many-digits", most=limits.ENTRY_DIGITS)
    return Fraction(mantissa) * Fraction(10) ** int(exponent or 0)


def _lettered(here: Span, declared: Collection[str]) -> Iterator[Token]:
    is_command = here.text.startswith("\\")
    found = re.fullmatch(names.INDEXED, here.text.removeprefix("\\"))
    assert found
    letters, index = found[1], names.index_of(found)
    name = names.canonical(letters, index)
    if name in declared or letters in names.GREEK:
        yield Token("name", here, name=name)
    elif (is_command and letters in (*_COMMANDS, *_DECORATIONS)) or names.is_root(letters):
        if here.text.startswith("\\sqrt["):
            raise here.refusal("function", word="\\sqrt[...]")
        if not is_command:  # as in isqrt(2)
            yield from tokens(here.part(0, len(letters) - len("sqrt")), declared)
        if letters not in _DECORATIONS:
            yield Token(_COMMANDS.get(letters, "√"), here)
        if index:
            yield from tokens(here.part(len(letters) + is_command), declared)
    else:
        yield from _product(here, letters, index, declared)


def _product(here: Span, letters: str, index: str | None, declared: Collection[str]) -> Iterator[Token]:
    if re.fullmatch(r"\\(?:[lg]eq?|neq?|[lg]t|[lg]eqslant)", here.text):
        raise here.refusal("inequality")
    if re.fullmatch(r"\\[lcvd]?dots", here.text):
        raise here.refusal("elided")
    factors = [*map(names.canonical, letters[:-1]), names.canonical(letters[-1], index)]
    if not all(factor in declared for factor in factors):
        if any(names.FUNCTIONS.fullmatch(part) for part in (letters, letters[1:], letters[:-1], *letters)):
            raise here.refusal("function", word=here.quoted)
        if here.text.startswith("\\") or names.is_word(letters) or not all(map(_is_spelt, letters)):
            raise here.refusal("unknown-word", word=here.quoted)
    for factor in factors:
        yield Token("name", here, name=factor)


def _is_spelt(letter: str) -> bool:
    """Whether it is a letter of the Latin, Greek or Cyrillic alphabet."""
    return bool(re.fullmatch("[A-Za-zΑ-ωА-яі]", letter))
