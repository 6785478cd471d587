"""Find the names of rows and columns among tokens: R2, w₂, II, (2), "the second row"."""

import re
from collections.abc import Callable, Collection, Iterator

from gauss_tutor.reading.syntax.names import canonical, roman
from gauss_tutor.reading.syntax.tokens import LETTERS, Token, Tokens, has, kind_at, leaves, spelt
from gauss_tutor.reading.words import meanings_of, phrases_in

# Row, wiersz, ligne, Zeile, fila, equation, Gleichung; column, kolumna, Spalte. Cyrillic С is строка.
ROW_LETTERS, COLUMN_LETTERS = "RrWwLlZzFfρEeGСсРрУу", "CcKkКкS"
_NUMERALS = {roman(k): k for k in range(1, 40)}
VERBS = {"SWAP": "W", "ADD": "A", "SUBTRACT": "S", "MULTIPLY": "M", "DIVIDE": "D", "REPLACE": "R", "NEGATE": "N"}
# Each word of an operation has one letter in the shape of a label. An earlier meaning is preferred.
_CODES = {
    **{"TIMES": "X", "OVER": "O", "NEGATE": "N", **VERBS, "ROW": "r", "COLUMN": "c", "PURPOSE": "P"},
    **{"TO": "t", "FROM": "f", "BY": "b", "THEN": ";", "AND": "&", "FILLER": " "},
}
_SPELT = (*(f"{k}." for k in range(1, 7)), *map(str, range(1, 11)), "1/2 *", "1/3 *", "2 *", "3 *", "*", "+", "-", "=")
MEANINGS = frozenset((*_CODES, *_SPELT, "ORDINAL"))
_WORDY = (*LETTERS, "word")


def shape(tokens: Tokens) -> str:
    """One character for each token, so that a pattern can speak of them: L is a line, n a number, g a bracket."""
    codes = {"line": "L", "number": "n", "group": "g", "ordinal": "o", "newline": ";"}
    return "".join(
        token.text if token.kind == "said" else codes.get(token.kind, token.kind if len(token.kind) == 1 else "a")
        for token in tokens
    )


def rewritten(tokens: Tokens, pattern: str, rewrite: Callable[[Tokens], Tokens]) -> list[Token]:
    found = list(tokens)
    for match in reversed(list(re.finditer(pattern, shape(tokens)))):
        found[match.start() : match.end()] = rewrite(tokens[match.start() : match.end()])
    return found


def line(place: Token, number: str | int, axis: str = "row") -> Token:
    return place.made("line", axis)._replace(sub=str(int(str(number)[:4])))


def has_line(tokens: Tokens) -> bool:
    return has(list(leaves(tokens)), ("line",))


def with_lines(tokens: Tokens, taken: Collection[str], any_stem: bool = False) -> list[Token]:
    """`taken` holds the names of unknowns and parameters. With `any_stem`, each other indexed letter is a row."""
    words = [token.text for token in leaves(tokens) if token.kind in _WORDY]
    has_small_numerals = any(re.fullmatch("i{2,3}|iv", word) for word in words)
    return _by_words(_with_meanings(_by_names(tokens, taken, any_stem, has_small_numerals)))


def with_bracketed_lines(tokens: Tokens) -> list[Token]:
    """(2) and [2] are lines only where nothing else is, as `R2 + (3)*R1` shows."""

    def marked(tokens: Tokens, brackets: str) -> list[Token]:
        return [
            line(token, token.inner[0].text)
            if token.text == brackets and re.fullmatch(r"\d\d?", spelt(token.inner[:2]))
            else token._replace(inner=marked(token.inner, brackets))
            for token in tokens
        ]

    return next((found for brackets in ("[]", "()") if has_line(found := marked(tokens, brackets))), list(tokens))


def _by_names(tokens: Tokens, taken: Collection[str], any_stem: bool, has_small_numerals: bool) -> list[Token]:
    found: list[Token] = []
    for k, token in enumerate(tokens):
        before = found[-1] if found else token
        if (
            token.kind == "group"
            and before.kind in LETTERS
            and not token.gap
            and _is_stem(before, taken)
            and spelt(token.inner[:2]).isdecimal()
        ):
            found[-1:] = _named(before._replace(sub=token.inner[0].text), taken, any_stem)  # R(2)
        elif token.kind == "group" and not _is_block_matrix(token):
            found.append(token._replace(inner=_by_names(token.inner, taken, any_stem, has_small_numerals)))
        elif token.kind not in LETTERS:
            found.append(token)
        elif token.sub:
            found += _named(token, taken, any_stem)
        elif not (token.text == "I" and _is_pronoun(tokens, k)):
            found += _numbered(token, taken, has_small_numerals)
    return found


def _is_block_matrix(group: Token) -> bool:
    """In (A|I) and [I|B], the I is no row."""
    return kind_at(group.inner, 1) == "|" and all(kind_at(group.inner, k) in LETTERS for k in (0, 2))


def _is_stem(token: Token, taken: Collection[str]) -> bool:
    return (
        len(token.text) == 1
        and not token.sub
        and token.text in ROW_LETTERS + COLUMN_LETTERS
        and token.text not in taken
    )


def _is_pronoun(tokens: Tokens, k: int) -> bool:
    """Whether an I is the English pronoun, as in "I swap", and no row."""
    word = tokens[k + 1].text if kind_at(tokens, k + 1) in _WORDY else ""
    joins_lines = meanings_of(word) & {"AND", "OR", "TO", "FROM", "BY", "IS", "*", "+", "-", "="}
    return bool(re.fullmatch("[a-z]{2,}", word)) and not joins_lines and word not in ("multiplied", "divided", "scaled")


def _named(token: Token, taken: Collection[str], any_stem: bool) -> list[Token]:
    """R2, row2, or kR2 with its factor."""
    number = token.sub if token.sub.isdecimal() else _NUMERALS.get(token.sub)
    factor, stem = token.text[:-1], token.text[-1]
    if number is None or canonical(stem, token.sub) in taken:
        return [token]
    if factor and (nouns := meanings_of(token.text) & {"ROW", "COLUMN"}):
        return [line(token, number, "row" if "ROW" in nouns else "column")]
    if len(factor) > 1 and not stem.isupper():
        return [token]
    if stem in ROW_LETTERS + COLUMN_LETTERS or any_stem:
        named = line(token, number, "column" if stem in COLUMN_LETTERS else "row")
        return [token.made("name", factor), named._replace(gap="")] if factor else [named]
    return [token]


def _numbered(token: Token, taken: Collection[str], has_small_numerals: bool) -> list[Token]:
    """II, or aII with its factor. German notes call the new versions of row II "IIa" and "IIb"."""
    text = token.text.upper() if has_small_numerals and re.fullmatch("[ivx]+", token.text) else token.text
    found = re.fullmatch(r"([^\WA-Z]?)([IVX]+)([a-c]?)", text)
    if (
        not found
        or found[2] not in _NUMERALS
        or found[2] == "X"
        or token.text in taken
        or (found[1] and found[2] == "V")
    ):
        return [token]
    before = [token.made("name", found[1])] if found[1] else []
    after = [token.made("name", found[3])] if found[3] in taken else []
    return [*before, line(token, _NUMERALS[found[2]]), *after]


def _with_meanings(tokens: Tokens) -> list[Token]:
    found = [token._replace(inner=_with_meanings(token.inner)) if token.kind == "group" else token for token in tokens]
    words = [token.text if token.kind in _WORDY and not token.sub else "" for token in tokens]
    for said in reversed(list(phrases_in(words))):
        token = tokens[said.start]
        if (
            len(token.text) == said.end - said.start == 1
            and token.text.isascii()
            and not _stands_clear(tokens, said.start)
        ):
            continue
        if "ORDINAL" in said.meanings and kind_at(tokens, said.start - 1) in ("number", "-") and not token.gap:
            found[said.start] = token.made("said", "°")
        elif code := next((code for meaning, code in _CODES.items() if meaning in said.meanings), None):
            found[said.start : said.end] = [token.made("said", code)] if code != " " else []
        elif spelling := next((meaning for meaning in _SPELT if meaning in said.meanings), None):
            found[said.start : said.end] = _spelt_out(spelling, token)
    return found


def _stands_clear(tokens: Tokens, k: int) -> bool:
    """Polish i and z are words only between spaces, and next to no sign."""
    is_spaced = k + 1 < len(tokens) and bool(tokens[k].gap and tokens[k + 1].gap)
    return is_spaced and tokens[k].kind != "name" and not has([tokens[k - 1], tokens[k + 1]], "+-*/=")


def _spelt_out(spelling: str, place: Token) -> Iterator[Token]:
    if spelling.endswith("."):
        yield place.made("ordinal", spelling[0])
        return
    for part in re.findall(r"\d+|\S", spelling):
        yield place.made("number" if part.isdigit() else part, part)._replace(gap="")


def _by_words(tokens: Tokens) -> list[Token]:
    """Row 2, the second row, 2-ю строку, and rows 1 and 3."""
    codes = shape(tokens)
    if not re.search("[orc°]", codes):
        return list(tokens)
    axis = "column" if "c" in codes and "r" not in codes else "row"

    def as_lines(part: Tokens) -> Tokens:
        numbers = (
            token.inner[0] if token.inner else token for token in part if token.kind in ("number", "ordinal", "group")
        )
        lines = [line(token, token.text, axis) for token in numbers if token.text.isdecimal()]
        return [joined for found in lines for joined in (found.made("said", "&"), found)][1:] or part

    found = rewritten(tokens, "^o,?(?=[WASMDR]|[aL][-+=←→↔])", lambda part: () if part[0].text == "1" else part)
    for pattern in (
        "o|n-?°",
        "[rc]\\.?n[,&]n(?![/*n]|[rc])",
        "[rc]\\.?[#№]?[ng]",
        "(?<![nL])n[,&]n[rc]",
        "(?<![nL])n\\.?[rc](?!L)",
    ):
        found = rewritten(found, pattern, as_lines)
    found = rewritten(found, "[rc]\\.?(?=L)|(?<=L)[rc]", lambda part: ())
    return [token._replace(text=axis) if token.kind == "line" and axis == "column" else token for token in found]
