"""What a problem may be wrapped in: a modulus, a word for a subspace, a call of a solver, the braces of a set."""

import re
from collections.abc import Iterable
from itertools import accumulate

from gauss_tutor.messages import Note, note
from gauss_tutor.problem import Presentation
from gauss_tutor.reading.syntax import names
from gauss_tutor.reading.syntax.names import LETTER
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    Token,
    Tokens,
    has,
    inside,
    kind_at,
    leaves,
    opening,
    parts,
    span_of,
    spelt,
    split,
    trimmed,
    without,
)

_MODULUS = r"""(?x) \(? (?: \b(?i:mod|modulo) | по\ модулю ) \ {0,9} (\d{1,18}) \)?
    | \b(?:GF|Zmod|Integers) \( (\d{1,18}) \) ,?
    | (?<=over\ ) [ZF] [_/]? \{? (\d{1,18}) \}?"""
# By the first three letters of the word.
_FORMS: dict[str, Presentation] = {
    "ker": "ker",
    "nul": "ker",
    "im": "im",
    "ima": "im",
    "col": "im",
    "spa": "span",
    "lin": "span",
}
# A long word with a capital is a title, unless a name and = stand before it.
_KEYWORD = rf"""(?mx) (?: ^ | (?<=:) )
    [ \t]{{0,80}} (?P<name> {LETTER} _?\d? (?: [ \t]{{0,9}} = [ \t]{{0,9}} | \ (?:is|be)\ the\ ) )?
    (?P<word> (?i: ker | im | span | lin ) | kernel | image | null(?:space)? | Null? | Col(?=[ (][A-Z(\[])
        | (?(name) (?:Kernel|Image) | (?!) ) ) (?(name) (?:\ of)? )
    (?: (?: [ \t]{{1,9}}[A-Z] | \ ?\([A-Z]\) ) [ \t]{{0,9}} ,? (?= [ \t]{{0,9}} (?: $ | [A-Z]\ ?= ) ) )?  # ker A, A = …
    :? (?: [,;]+ $ )?
    (?= [ \t]* (?: $ | [-\d(\[{{⟨■] | [A-Z]\ ?= )
        | (?(name) (?!) ) [ \t]+ {LETTER}\d? [ \t,;] (?! .* {LETTER}{{4}} ) )  # a row that starts with a parameter"""
# x ∈ R^4 :   or   (x, y, z) |
_SET = r"(?:\((?P<names>[^()=\n]+)\)|[^\W\d])(?: ?∈ ?[RQCKF]\^?\{?(?P<size>[0-9]{1,3})\}?)? ?[:|]"


def _matching(tokens: Tokens, pattern: str) -> list[tuple[re.Match[str], range]]:
    """Each match in the spelling of the tokens, with the tokens that it touches."""
    texts = [spelt([token]) for token in tokens]
    ends = list(accumulate(len(token.gap) + len(text) for token, text in zip(tokens, texts)))
    found = []
    for match in re.finditer(pattern, "".join(token.gap + text for token, text in zip(tokens, texts))):
        inner = [k for k, end in enumerate(ends) if end > match.start() and end - len(texts[k]) < match.end()]
        found.append((match, range(inner[0], inner[-1] + 1)))
        if len(found) > 500:
            break
    return found


def _less(tokens: Tokens, places: Iterable[int]) -> list[Token]:
    gone = set(places)
    return without([token.made("gone") if k in gone else token for k, token in enumerate(tokens)], ("gone",))


def without_modulus(tokens: Tokens, modulus: int | None) -> tuple[Tokens, list[Note]]:
    """Only --mod sets one. In a line of words another modulus earns a note. Beside the mathematics it is refused."""
    notes: list[Note] = []
    gone: list[int] = []
    for found, places in _matching(tokens, _MODULUS):
        written = int(found[1] or found[2] or found[3])
        before = found.string[max(0, found.start() - 200) : found.start()].rpartition("\n")[2]
        if re.search(r"[^\W\d]{3}", before) and not re.search(r"[=≡(\[{■]", before):
            notes = [] if written == modulus else [note("modulus-in-text", modulus=written)]
        elif written == modulus:
            gone += places
        else:
            raise span_of(tokens[places.start : places.stop]).refusal("other-field", modulus=written)
    return [token.made("=") if modulus and token.kind == "≡" else token for token in _less(tokens, gone)], notes


def without_keyword(tokens: Tokens) -> tuple[Tokens, Presentation | None]:
    """The ker, im or span that says which subspace a matrix stands for."""
    is_hinted = any(token.text[:3].lower() in _FORMS for token in tokens if token.kind in LETTERS)
    if not is_hinted or not (found := _matching(tokens, _KEYWORD)):
        return tokens, None
    if len(found) > 1:
        raise tokens[found[1][1].start].span.refusal("several-matrices")
    return _less(tokens, found[0][1]), _FORMS[found[0][0]["word"].lower()[:3]]


def without_call(tokens: Tokens) -> tuple[Tokens, tuple[str, ...]]:
    """The bare equations, and the unknowns if the wrapping lists them. The brackets are paired."""
    for k, token in enumerate(tokens):
        is_call = (
            token.kind == "group"
            and k
            and re.fullmatch("(?:[Ll]in|N|f)?[Ss]olve(?:Equations)?", tokens[k - 1].text)
            and not token.gap
        )
        found = _arguments(token) if is_call else _conditions(token) if token.text == "{}" else None
        if found:
            start = k - bool(is_call) - 2 * (kind_at(tokens, k - 2) == "." and bool(is_call))
            start -= 2 * (kind_at(tokens, start - 1) == "=" and kind_at(tokens, start - 2) in LETTERS)
            return _with_equals([*tokens[:start], *found[0], *trimmed(tokens[k + 1 :], (";",))]), found[1]
    return _with_equals(tokens), ()


def _with_equals(tokens: Tokens) -> list[Token]:
    """SymPy's Eq(a, b) is a = b."""
    found: list[Token] = []
    for token in tokens:
        if token.kind == "group" and found and found[-1].text == "Eq" and len(sides := split(token.inner, (",",))) == 2:
            del found[-3 if kind_at(found, len(found) - 2) == "." else -1 :]
            found += [*sides[0], token.made("="), *sides[1]]
        else:
            found.append(token._replace(inner=_with_equals(token.inner)) if token.kind == "group" else token)
    return found


def _arguments(call: Token) -> tuple[Tokens, tuple[str, ...]] | None:
    """The unknowns come after all the equations, each once. solve(A, b) names things that stand elsewhere."""
    arguments = split(call.inner, (",",))
    listed = [_names_in(argument) for argument in arguments]
    count = max((k + 1 for k, found in enumerate(listed) if not found), default=0)
    end = sum(len(argument) + 1 for argument in arguments[:count]) - 1
    unknowns = tuple(dict.fromkeys(name for found in listed[count:] for name in found))
    return (call.inner[:end], unknowns) if count else None


def _names_in(argument: Tokens) -> list[str]:
    bare = trimmed(argument, ("newline",))
    found = [
        len(part) == 1 and part[0].kind in LETTERS and names.canonical(part[0].text, part[0].sub)
        for part in parts(inside(bare) or bare, (",",))
    ]
    return [name for name in found if name] if all(found) else []


def _conditions(group: Token) -> tuple[Tokens, tuple[str, ...]] | None:
    found = opening(group.inner, _SET)
    if not found or not has(list(leaves(found[1])), ("=",)):
        return None
    match, conditions = found
    if match["names"]:
        return conditions, tuple(dict.fromkeys(_names_in(group.inner[:1])))
    stem = next((token.text[-1] for token in leaves(conditions) if token.kind in LETTERS and token.sub.isdigit()), "")
    return conditions, tuple(names.canonical(stem, str(k + 1)) for k in range(int(match["size"] or 0) if stem else 0))
