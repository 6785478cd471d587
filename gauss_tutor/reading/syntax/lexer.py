"""Characters to tokens."""

import re

from gauss_tutor.reading.syntax.names import LETTER
from gauss_tutor.reading.syntax.pages import Page
from gauss_tutor.reading.syntax.tokens import Token

_TOKEN = rf"""(?x) ([ \t]*)(?![ \t]) (?:
      (?P<number> [0-9]*[¼-¾⅐-⅞] | [⁰¹²³⁴-⁹]+/[₀-₉]+
        | (?: [0-9]+ (?:\.[0-9]+)? | (?<![\w.)])\.[0-9]+ ) (?: \.?(?:[eE]|\*\^) [-+]?[0-9]+ )? )
    | (?P<letters> {LETTER}+ ) (?P<index> [0-9]+ | [₀-₉]+ )?
    | (?P<newline> \n (?:[ \t]*\n)* )
    | (?P<command> \\\[[A-Z][a-z]+\] | \\[A-Za-z]+ | \\[^\n] | \\$ )
    | (?P<raised> ⁻?[⁰¹²³⁴-⁹]+ (?: ⁺[⁰¹²³⁴-⁹]+ )? | ᵀ )
    | (?P<sign> <(?=-[^\s<>]+>) | <[-=]{{0,9}}> | [-=]{{1,9}}> | <-{{1,9}}
        | [<>!=:]= | =: | \*\* | \|\| | (?<=\d)//(?=\d) | \.{{3,}} | . ) )"""
_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "-01234567890123456789")
_SPELLINGS = {
    "=": "== := =: ≔",
    "→": "-> ⟶ ↦ ➔ ➜ ⇝ ↓",
    "←": "<- ⟵ ⇐",
    "↔": "<> <-> ⟷ ⇄ ⇆ ↕ ⇌",
    "⇒": "=> ⟹ ∴",
    "⇔": "<=> ⟺",
    "≠": "!=",
    "⊂": "⊆",
    "≤": "<= ⩽",
    ">": ">",
    "≥": ">= ⩾",
    "^": "**",
    "|": "||",
    "/": "//",
    "…": "... ⋯ ⋱",
}
SIGNS = {spelling: sign for sign, spellings in _SPELLINGS.items() for spelling in spellings.split()}


def lex(page: Page, text: str | None = None) -> list[Token]:
    """`text` is the page's own with some of it masked."""
    tokens: list[Token] = []
    for found in re.finditer(_TOKEN, (page.text if text is None else text).rstrip(" \t"), re.MULTILINE):
        kind, gap, start, end = found.lastgroup or "", found[1], found.end(1), found.end()
        if kind == "index":
            tokens.append(Token("letters", found["letters"], start, end, page, gap, found[kind].translate(_DIGITS)))
        elif kind == "sign":
            tokens.append(Token(_sign(found[kind]), found[kind], start, end, page, gap))
        elif kind == "raised":
            caret = Token("^", "^", start, end, page, gap)
            is_letter = found[kind] == "ᵀ"
            power = caret.made("name", "T") if is_letter else _exponent(caret, found[kind].translate(_DIGITS))
            tokens += [caret, power._replace(gap="")]
        elif kind == "newline":
            tokens.append(Token(kind, "\n\n" if end - start > 1 else "\n", start, start + 1, page, gap))
        else:
            tokens.append(Token(kind, found[kind], start, end, page, gap))
    return tokens


def _exponent(caret: Token, digits: str) -> Token:
    """A number, or a sum of two as in the sign (−1)²⁺¹."""
    first, plus, second = digits.partition("⁺")
    if not plus:
        return caret.made("number", digits)
    terms = [caret.made("number", first), caret.made("+"), caret.made("number", second)]
    return caret.made("group", "()", terms)


def _sign(text: str) -> str:
    """An arrow may be drawn at any length."""
    short = re.sub(r"([-=])\1+", r"\1", text)[:3] if len(text) > 2 else text
    return SIGNS.get(short, "→" if len(short) > 1 else short)
