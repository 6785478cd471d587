"""Typst. Its code is not run: of a `#let`, only a formula without arguments and a `mat.with(…)` are followed."""

import re

from gauss_tutor import limits
from gauss_tutor.reading.formats import commands
from gauss_tutor.reading.formats.constructs import fraction, labelled
from gauss_tutor.reading.formats.environments import ROW_END, arranged
from gauss_tutor.reading.formats.latex import ITEM_DEPTH
from gauss_tutor.reading.formats.macros import Macros
from gauss_tutor.reading.formats.packages import as_determinant
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.brackets import pair_brackets
from gauss_tutor.reading.syntax.lexer import lex
from gauss_tutor.reading.syntax.names import GREEK
from gauss_tutor.reading.syntax.pages import Page, masked
from gauss_tutor.reading.syntax.tokens import (
    WIDE,
    Token,
    Tokens,
    grouped,
    has,
    kind_at,
    parts,
    spelt,
    split,
    trimmed,
    without,
)
from gauss_tutor.reading.words import meanings_of

_UNPRINTED = r"(?s)/\*.*?(?:\*/|\Z)|```.*?```|(?<!:)//[^\n]*|\\u\{[0-9a-fA-F]{1,6}\}"
# By the longest start of a dotted name.
_SYMBOLS = {
    **{
        name: sign
        for name, sign in commands.SIGNS.items()
        if name in ("times", "div", "approx", "equiv", "in", "therefore")
    },
    **dict.fromkeys(("dot", "ast"), "*"),
    **dict.fromkeys(("arrow", "arrows", "mapsto"), "→"),
    **dict.fromkeys(("arrow.l.r", "arrows.lr", "arrows.rl", "arrow.t.b"), "↔"),
    **dict.fromkeys(("arrow.double", "arrow.r.double"), "⇒"),
    **dict.fromkeys(("sect", "inter"), "∩"),
    **dict.fromkeys(("bar", "divides", "dots.v"), "|"),
    **{"arrow.l": "←", "arrow.l.r.double": "⇔", "tilde": "~", "eq": "=", "eq.not": "≠", "dots": "…", "emptyset": "∅"},
    **{"angle.l": "⟨", "angle.r": "⟩", "chevron.l": "⟨", "chevron.r": "⟩", "plus": "+", "minus": "-"},
    "gtminus": "-",
}
_LETTERS = {
    **GREEK,
    **{name.title(): letter.upper() for name, letter in GREEK.items()},
    **{"top": "T", "RR": "R", "CC": "C", "QQ": "Q"},
}
_SPACES = ("quad", "wide", "space", "thin", "med", "thick")
# Functions that only change how their first argument looks.
_STYLES = (
    "bold|upright|italic|display|inline|script|limits|stretch|lr|mid|op|vb|va|arrow|cal|bb|underline|underbrace"
    "|overbrace|box|boxed|rect|cancel|text|overline|scripts|gtpivot|gtwrong|gtnamed"
)


def read(source: Source) -> list[Token]:
    return _Reader().markup(_lexed(source))


def read_formula(source: Source) -> list[Token]:
    """The tokens of a formula that was copied without its dollars."""
    return _Reader().formula(_paired(_lexed(source)))


def _lexed(source: Source) -> list[Token]:
    page = Page(source)
    text = masked(masked(page.text, _UNPRINTED), r'(?<=")[][(){}](?=")')  # the bracket of delim: "[" opens nothing
    return lex(page, masked(text, r"\\(?=\s|$)", "¶"))  # a backslash ends a row, whatever follows it


def _string_end(tokens: Tokens, k: int) -> int | None:
    """Where the string that starts here is closed, on the same line. Quotation marks of print close none."""
    if not _is_quote(tokens[k]):
        return None
    end = next((j for j in range(k + 1, len(tokens)) if tokens[j].kind == "newline" or _is_quote(tokens[j])), k)
    return end if end > k and tokens[end].kind == '"' else None


def _is_quote(token: Token) -> bool:
    return token.kind == '"' and token.span.shown == '"'


def _paired(tokens: Tokens) -> Tokens:
    """A string becomes one token first, so that no comma or bracket in it is taken for the formula's."""
    found: list[Token] = []
    k = 0
    while k < len(tokens):
        if end := _string_end(tokens, k):
            found.append(tokens[k].made("string", spelt(tokens[k : end + 1]), tokens[k + 1 : end]))
        else:
            found.append(tokens[k])
        k = (end or k) + 1
    return pair_brackets(found)


def _formula_end(tokens: Tokens, k: int) -> tuple[Tokens, int]:
    """What stands between the dollars. A formula that starts with an empty string goes on from the one before it."""
    body: list[Token] = []
    while True:
        end = next((j for j in range(k + 1, len(tokens)) if tokens[j].kind == "$"), len(tokens))
        body += tokens[k + 1 : end]
        k = end + 1 + (kind_at(tokens, end + 1) == "newline" and tokens[end + 1].text == "\n")
        if spelt(tokens[k : k + 3]) != '$""':
            return body, end + 1


class _Reader:
    def __init__(self) -> None:
        self.defined: dict[str, Tokens] = {}
        self.matrices: dict[str, dict[str, Tokens]] = {}  # other names of `mat`, with the settings that they bring
        self.macros = Macros()
        self.items = 0

    def markup(self, tokens: Tokens) -> list[Token]:
        found: list[Token] = []
        k = 0
        while k < len(tokens):
            token, end = tokens[k], k + 1
            if token.kind == "$":
                body, end = _formula_end(tokens, k)
                found += [token.made("edge", "$"), *self.formula(_paired(body)), token.made("edge", "$")]
            elif token.kind == "#" and end < len(tokens) and (closing := _string_end(tokens, end)):
                found += tokens[end + 1 : closing]
                end = closing + 1
            elif token.kind == "#":
                end = self._code(tokens, k, found)
            elif (
                kind_at(tokens, k - 1) in ("", "newline")
                and token.kind in ("=", "+")
                and has(tokens[end : end + 1], ("=", "letters", "number", "$", "*", "#"))
            ):
                end = self._heading(tokens, k, found)
            elif token.kind not in ("*", "_", "[", "]"):
                found.append(token.made("newline", ROW_END) if token.kind == "¶" else token)
            k = end
        return found

    def _heading(self, tokens: Tokens, k: int, found: list[Token]) -> int:
        token = tokens[k]
        if token.kind == "+":
            self.items += 1
            found.append(
                token.made("heading", "item", [token.made("number", str(self.items))])._replace(
                    sub=str(ITEM_DEPTH + len(token.gap))
                )
            )
            return k + 1
        end = next((j for j in range(k, len(tokens)) if tokens[j].kind != "="), len(tokens))
        self.items = 0
        found.append(token.made("heading", "section")._replace(sub=str(min(9, len(spelt(tokens[k:end]))))))
        return end

    def _code(self, tokens: Tokens, k: int, found: list[Token]) -> int:
        """Pass over a call and its arguments in round brackets. What it holds in square ones is read on."""
        name = tokens[k + 1].text if kind_at(tokens, k + 1) == "letters" else ""
        is_statement = name in ("let", "set", "show", "import", "include")
        end, depth = k + 1 + bool(name), 0
        while end < len(tokens) and (
            depth or (tokens[end].kind != "newline" if is_statement else _continues_call(tokens, end))
        ):
            depth = max(0, depth + (tokens[end].kind in "([{") - (tokens[end].kind in ")]}"))
            end = (_string_end(tokens, end) or end) + 1
        if name == "gtitem":
            return self._item(tokens, k, end, found)
        if (
            name == "let"
            and kind_at(tokens, k + 3) == "="
            and kind_at(tokens, k + 4) == kind_at(tokens, end - 1) == "$"
        ):
            self.defined[tokens[k + 2].text] = self.formula(_paired(tokens[k + 5 : end - 1]))
        elif name == "let" and re.match(r"= ?math\.mat(?:\.with\(|$)", spelt(tokens[k + 3 : end])):
            call = _paired(tokens[k + 4 : end])[-1]
            self.matrices[tokens[k + 2].text] = _without_settings(call.inner)[1]
        elif "EXERCISE" in meanings_of(name):
            found.append(tokens[k].made("heading", "exercise")._replace(sub="6"))
        if not is_statement and has(tokens[k:end], ("$",)) and not has(tokens[k + 1 : end], ("#",)):
            found += self.markup(tokens[k + 2 : end])
        return end

    def _item(self, tokens: Tokens, k: int, start: int, found: list[Token]) -> int:
        """Read a list item as our own lessons write it. Its label is the rest of the line."""
        end = next((j for j in range(start, len(tokens)) if tokens[j].kind == "newline"), len(tokens))
        label = [] if any(token.text == "gtitem" for token in tokens[start:end]) else self.markup(tokens[start:end])
        depth = ITEM_DEPTH + len(tokens[k].gap)
        found.append(tokens[k].made("heading", "item", pair_brackets(label))._replace(sub=str(depth)))
        return end

    def formula(self, tokens: Tokens) -> list[Token]:
        found: list[Token] = []
        k, gap = 0, ""
        while k < len(tokens):
            made, end = self._piece(tokens, k)
            if made:
                found += [made[0]._replace(gap=max(gap, tokens[k].gap, key=len)), *made[1:]]
            k, gap = end, "" if made else " " if tokens[k].kind in ("newline", "string") else WIDE
        return pair_brackets(found)

    def _piece(self, tokens: Tokens, k: int) -> tuple[Tokens, int]:
        token = tokens[k]
        if token.kind == "string":
            return token.inner, k + 1
        if token.kind == "command" and len(token.text) == 2 and not token.text[1].isalpha():  # a sign, escaped
            return [token.made(token.text[1])], k + 1
        if token.kind == '"':
            end = next((j for j in range(k + 1, len(tokens)) if tokens[j].kind == '"'), len(tokens))
            return tokens[k + 1 : end], end + 1
        if token.kind == "group":
            is_script = kind_at(tokens, k - 1) in ("^", "_") and token.text == "()"
            return [token._replace(inner=self.formula(token.inner), text="" if is_script else token.text)], k + 1
        if token.kind == "#":
            return (), k + 2 + (kind_at(tokens, k + 2) == "group")
        if token.kind == "letters":
            return self._named(tokens, k)
        if token.inner:
            return [token._replace(inner=self.formula(trimmed(token.inner, ("newline",))))], k + 1
        if token.kind in ("newline", "&"):
            return (), k + 1
        return [token.made("newline", ROW_END) if token.kind == "¶" else token], k + 1

    def _named(self, tokens: Tokens, k: int) -> tuple[Tokens, int]:
        token, end = tokens[k], k + 1
        while (
            len(token.text) > 1
            and kind_at(tokens, end) == "."
            and kind_at(tokens, end + 1) == "letters"
            and not tokens[end + 1].gap
        ):
            end += 2
        names = [part.text for part in tokens[k:end:2]]
        is_call = len(token.text) > 1 and any(after.text == "()" and not after.gap for after in tokens[end : end + 1])
        if is_call and (called := self._call(token, tokens[end])) is not None:
            return called, end + 1
        if token.text in self.defined:
            self.macros.spend(len(spelt(self.defined[token.text])), token)
            return [part._replace(start=token.start, end=token.end) for part in self.defined[token.text]], end
        starts = (".".join(names[:count]) for count in range(len(names), 0, -1))
        if sign := next((_SYMBOLS[start] for start in starts if start in _SYMBOLS), None):
            return [token.made(sign)], end
        letters = _LETTERS.get(token.text, token.text)
        kind = "field" if letters in ("ZZ", "FF") else "name"
        return () if letters in _SPACES else [token._replace(kind=kind, text=letters)], end

    def _call(self, name: Token, call: Token) -> Tokens | None:
        body, settings = _without_settings(call.inner)
        if name.text in self.matrices:
            return self._rows(name._replace(text="mat"), call, body, self.matrices[name.text] | settings)
        if name.text in ("mat", "vec", "cases", "gtsystem"):
            return self._rows(name, call, body, settings)
        arguments = [self.formula(argument) for argument in split(body, (",",))]
        if name.text == "frac" and len(arguments) == 2:
            return [fraction(arguments[0], arguments[1], name).through(call)]
        if name.text == "gtstep" and arguments[0]:
            return [labelled(arguments[0][0], *arguments[1:]).through(call)]
        if name.text == "sqrt":
            return [name.made("√"), grouped(arguments[0], call)]
        if name.text == "attach":
            scripts = [
                token for value in settings.values() for token in (name.made("_"), grouped(self.formula(value), call))
            ]
            return [*arguments[0], *scripts]
        return arguments[0] if re.fullmatch(_STYLES, name.text) else None

    def _rows(self, name: Token, call: Token, body: Tokens, settings: dict[str, Tokens]) -> Tokens:
        rows = [
            split(trimmed(row, (",", "newline")), (",",))
            for row in parts(body, (";",) if name.text in ("mat", "gtsystem") else (",",))
        ]
        typeset: list[Token] = []
        for row in rows[: limits.ROWS + 1]:
            cells = [token for cell in row for token in (call.made("&"), *self.formula(cell))]
            typeset += [*cells[1:], call.made("newline", ROW_END)]
        bar = re.search(r"-?\d{1,3}", re.sub(r"hline: *-?\d+", "", spelt(settings.get("augment", ()))))
        layout = str(int(bar[0]) % len(rows[0])) if bar and rows else ""
        found = arranged(typeset, name, call, layout, may_be_matrix=name.text != "cases")
        return as_determinant(found) if "|" in spelt(settings.get("delim", ())) else found


def _continues_call(tokens: Tokens, k: int) -> bool:
    is_joined = tokens[k].kind in ("-", ".", "_") and kind_at(tokens, k + 1) == "letters"
    return not tokens[k].gap and (is_joined or tokens[k].kind in ("(", "letters"))


def _without_settings(tokens: Tokens) -> tuple[Tokens, dict[str, Tokens]]:
    """Take out `augment: #3` and the like, each up to its comma or semicolon."""
    body: list[Token] = []
    settings: dict[str, Tokens] = {}
    k = 0
    while k < len(tokens):
        if tokens[k].kind == "letters" and kind_at(tokens, k + 1) == ":" and not tokens[k + 1].gap:
            end = next((j for j in range(k + 2, len(tokens)) if tokens[j].kind in (",", ";")), len(tokens))
            settings[tokens[k].text] = without(tokens[k + 2 : end], ("newline",))
            while len(body) > 1 and body[-1].kind == "-" and body[-2].kind == "letters":  # column-gap
                del body[-2:]
            k = end + (kind_at(tokens, end) == ",")
        else:
            body.append(tokens[k])
            k += 1
    return body, settings
