"""One spelling for the signs and the names of lines in a label. Row 2 becomes Ř2, and column 2 becomes Č2."""

import re
from collections.abc import Collection

from gauss_tutor import limits
from gauss_tutor.reading.labels import roman
from gauss_tutor.reading.text import LETTER

ROW, COLUMN = "Ř", "Č"
LINE = r"[ŘČ]\d{1,3}"
LINE_NAMES = frozenset(f"{mark}{k}" for mark in (ROW, COLUMN) for k in range(limits.COLUMNS + 1))

_SIGNS = (
    (r"\\(?:math(?:rm|bf|it|sf)|boldsymbol|rm|bf|tiny|small|footnotesize|(?:script)+s(?:tyle|ize))(?![a-z])", " "),
    (r"\\(?:leftrightarrows?|rightleftarrows|(?:long)?leftrightarrow|updownarrow|iff)(?![a-z])|<[-=]*>|[⟷⇄⇆⇔⟺↕⇌]", "↔"),
    (r"\\(?:(?:long)?(?:rightarrow|mapsto)|to|leadsto|implies)(?![a-z])|[-=]+>|[⟶⇒⟹↦➔➜⇝]", "→"),
    (r"\\(?:(?:long)?leftarrow|gets)(?![a-z])|<[-=]+|[⟵⇐]", "←"),
    (r"\\coloneqq?|:=|=:|≔", "="),
    (r"\\(?:cdot|times|ast)(?![a-z])", "*"),
    (r"\\div(?![a-z])", "/"),
    (r"\\rho(?![a-z])", "ρ"),
    (r"\\(?:left|right)(?![a-z])|\^\{?(?:\\prime|\*|\(?new\)?)\}?|'", ""),
    (r"\\sim(?![a-z])|~|─", " ; "),  # which is what Word's ┴ before a label has become
)
# Row, wiersz, ligne, Zeile, fila, equation, Gleichung; column, kolumna, Spalte. Cyrillic С is строка.
_ROW_LETTERS, _COLUMN_LETTERS = "RrWwLlZzFfρEeGСсРрУу", "CcKkКкS"
_INDEX = r"(?:_?(\d{1,3})|_\{ ?(\d{1,3}) ?\}|_?[(\[](\d{1,3})[)\]])(?!\d)"
_AFTER_A_ROW = r"and|or|to|from|by|with|times|minus|plus|is|becomes|\w+ed by|oraz|do|od|przez|razy|ze?"
_PRONOUN = rf"\bI(?= (?!(?:{_AFTER_A_ROW})\b)[a-z]{{2,}}\b)"  # as in "I swap"
_NUMERALS = {roman(k): k for k in range(1, 40)}


def respell(text: str, taken: Collection[str] = ()) -> str:
    """`taken` holds the names of unknowns and parameters, which are no lines."""
    for pattern, sign in _SIGNS:
        text = re.sub(pattern, sign, text, flags=re.IGNORECASE)
    text = re.sub(_PRONOUN, "", text)
    text = re.sub(r"\{\s*([A-Za-z]{1,4})\s*\}(?=\s*_)", r"\1", text)
    text = re.sub(rf"(?<=[{_ROW_LETTERS}{_COLUMN_LETTERS}]) +(?=_)", "", text)
    return _numerals(_lettered(text, taken), taken)


def _lettered(text: str, taken: Collection[str]) -> str:
    def line(found: re.Match[str]) -> str:
        letter, index = found[1], found[2] or found[3] or found[4]
        if letter + index in taken or (found[4] and letter in taken):
            return found[0]
        return (COLUMN if letter in _COLUMN_LETTERS else ROW) + str(int(index))

    # A small letter after two others ends a word, as in "col2", and an e after a digit is an exponent.
    start = rf"(?:(?=[A-Z])|(?<!{LETTER}{LETTER}))(?!(?<=[\d.])e)"
    return re.sub(rf"{start}([{_ROW_LETTERS}{_COLUMN_LETTERS}]){_INDEX}", line, text)


def _numerals(text: str, taken: Collection[str]) -> str:
    def line(found: re.Match[str]) -> str:
        k = _NUMERALS.get(found[1].upper())
        return found[0] if k is None or found[1] in taken else f"{ROW}{k}" + found[2] * (found[2] in taken)

    if re.search(r"(?<![a-z])(?:ii|iv)", text) and not re.search(LINE, text):
        text = re.sub(rf"(?<!{LETTER})([ivx]+)()(?!{LETTER})", line, text)
    # German notes call the new versions of row II "IIa" and "IIb".
    return re.sub(rf"(?<![A-Z])(?<!{LETTER}{LETTER})([IVX]+)([a-c]?)(?!{LETTER}|[\d_])", line, text)


def with_bracketed_lines(text: str) -> str:
    """(2) and [2] are lines only where nothing else is, as `R2 + (3)*R1` shows."""
    for pattern in (r"\[(\d{1,2})\]", r"\((\d{1,2})\)"):
        if not re.search(LINE, text):
            text = re.sub(pattern, rf"{ROW}\1", text)
    return text
