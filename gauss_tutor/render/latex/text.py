"""Any text as LaTeX can print it. Nothing in it is obeyed, and no character stops the run."""

import re
import unicodedata
from itertools import groupby

from gauss_tutor.render import harmless
from gauss_tutor.render.tex import GREEK, SIGNS

# The letters that the font encodings T2A and T1 have.
CYRILLIC = re.compile("[А-яЁёЄєІіЇїЎўҐґЂђЈјЉљЊњЋћЏџЅѕ№]")
_ACCENTED = re.compile("(?![×÷ĦħĸĿŀŉŦŧ])[À-žȘ-ț]")
_SPECIAL = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "`": r"\textasciigrave{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}"},
    **{"[": "{[}", "]": "{]}", "\u00a0": "~", "…": r"\dots{}"},
    **{character: character for character in "–—‘’“”„«»§°"},
}
_MATH = {
    **SIGNS,
    **GREEK,
    **{small: f"{{}}_{{{k}}}" for k, small in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{small: f"{{}}^{{{sign}}}" for sign, small in zip("0123456789-T", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀ")},
    **{"‹": r"\langle", "›": r"\rangle", "⁄": "/"},
}
LONGEST_WORD = 30


def escaped(text: str, language: str) -> str:
    """Text with every special character escaped. Letters that the language's font lacks switch to another."""
    text = unicodedata.normalize("NFC", harmless(text))
    foreign, font = (_ACCENTED, r"\gtlatin") if language == "ru" else (CYRILLIC, r"\gtcyrillic")
    written: list[str] = []
    for chunk in re.findall(rf" +|[^ ]{{1,{LONGEST_WORD}}}", text):
        if written and " " not in (chunk[0], written[-1][-1]):
            written.append(r"\allowbreak{}")
        for is_foreign, run in groupby(chunk, lambda character: bool(foreign.match(character))):
            letters = "".join(_character(character, language) for character in run)
            written.append(f"{font}{{{letters}}}" if is_foreign else letters)
    return re.sub(r"([-,'])(?=\1)", r"\1{}", "".join(written))  # TeX would join the pair into one sign


def _character(character: str, language: str) -> str:
    if character in _SPECIAL:
        return _SPECIAL[character]
    if character.isascii() or CYRILLIC.match(character) or _ACCENTED.match(character):
        return character
    if character in _MATH:
        return rf"\ensuremath{{{_MATH[character]}}}"
    if (simpler := unicodedata.normalize("NFKC", character)) != character:
        return escaped(simpler, language)
    return rf"\allowbreak{{[}}U+{ord(character):04X}{{]}}"
