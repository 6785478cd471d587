"""Operations in words, rewritten with signs: "add R1 to R2" is `R2 = R2 + (R1)`.

The patterns speak of the shape of a label, which `lines.shape` explains.
"""

import re
from collections.abc import Iterator

from gauss_tutor.reading.operations.lines import line, rewritten, shape
from gauss_tutor.reading.syntax.tokens import Token, Tokens, grouped, parts, trimmed

_TARGETS = r"(?P<targets>L(?:[,&]L)*)"
_SCALED = r"(?:M(?P<a>L)|(?P<b>L)M)b(?P<e>.+?),?&?"
# Each sentence, with the sign between the target and the rest.
_SENTENCES = {
    rf"{_SCALED}At{_TARGETS}": "+",
    rf"{_SCALED}Sf{_TARGETS}": "-",
    rf"A(?P<e>.+?),?t{_TARGETS}": "+",
    rf"A?t{_TARGETS},?A?(?P<e>.+)": "+",
    rf"(?P<e>.+?),?At{_TARGETS}": "+",
    rf"S(?P<e>.+?),?f{_TARGETS}": "-",
    rf"S?f{_TARGETS},?S?(?P<e>.+)": "-",
    rf"(?P<e>.+?),?Sf{_TARGETS}": "-",
    rf"(?:M{_TARGETS}M?|(?P<target>L)M)b(?P<e>.+)": "*",
    rf"D{_TARGETS}b(?P<e>.+)": "/",
    rf"{_TARGETS}Db(?P<e>.+)": "/",
    rf"R{_TARGETS}b(?P<e>.+)": "=",
    rf"N{_TARGETS}": "*",
}
_VERB = "[WASMDRN]"


def clauses(tokens: Tokens) -> Iterator[Tokens]:
    """The operations that a sentence tells, each rewritten in signs."""
    if not any(token.kind == "said" for token in tokens):
        yield tokens
        return
    found = rewritten(tokens, "P[^;,]*", lambda part: ())  # "to get a zero"
    found = rewritten(found, "W(?:g|L[,&b]?L)[,&]", lambda part: [*part[:-1], part[-1].made(";")])
    starts = rf"{_VERB}(?![tf]L(?:[;.,&]|$))|[tf]L{_VERB}|L[-+/=←→↔]"
    found = rewritten(found, rf"[,&]+(?={starts})", lambda part: [part[0].made(";")])
    found = [token.made(";") if code == ";" else token for token, code in zip(found, shape(found))]
    for clause in parts(found, (";", "newline")):
        inner = re.fullmatch(r"[&,:]*(.*?)[&,:.]*", shape(clause))
        yield from _in_signs(clause[inner.start(1) : inner.end(1)]) if inner and inner[1] else ()


def _in_signs(clause: Tokens) -> Iterator[Tokens]:
    codes, place = shape(clause), clause[0]
    if codes == "Wg":
        clause = [place, *clause[1].inner]
    if re.fullmatch("W[Ln][,&b↔]?[Ln]|LWbL|L&LW|WbL", shape(clause)):
        lines = [
            token if token.kind == "line" else line(token, token.text)
            for token in clause
            if token.kind == "line" or token.text.isdecimal()
        ]
        yield [*lines[:-1], place.made("↔"), *lines[-1:]]
        return
    clause = rewritten(clause, ",?[XO]-?(?:n[/,]n|[nga])", _factor)
    for pattern, sign in _SENTENCES.items():
        if found := re.fullmatch(pattern, shape(clause)):
            pieces = {name: clause[slice(*found.span(name))] for name, text in found.groupdict().items() if text}
            value = [
                grouped(pieces.get("e") or [place.made("-"), place.made("number", "1")], place),
                *pieces.get("a", ()),
                *pieces.get("b", ()),
            ]
            for target in (token for token in pieces.get("targets") or pieces["target"] if token.kind == "line"):
                own: list[Token] = [] if sign == "=" else [target._replace(gap=""), place.made(sign)]
                yield [target, place.made("="), *own, *(token._replace(gap="") for token in value)]
            return
    yield [token.made(";") if code == "&" else token for token, code in zip(clause, shape(clause))]


def _factor(part: Tokens) -> Tokens:
    """ ", multiplied by 2" is `*(2)`."""
    word, *rest = trimmed(part, (",",))
    return [word.made("*" if word.text == "X" else "/"), grouped(rest, word)]
