"""Tell words from mathematics, cut the text into sentences, and find what the words of each one mean."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import takewhile

from gauss_tutor.reading.syntax import names
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    OPERATORS,
    RELATIONS,
    Token,
    Tokens,
    has,
    kind_at,
    leaves,
    without,
)
from gauss_tutor.reading.words import meanings_of, phrases_in
from gauss_tutor.reading.work.functions import FUNCTIONS

SOLVABILITY = {"NONE", "UNIQUE", "INFINITE"}
ALTERNATIVES = (SOLVABILITY, {"SINGULAR", "REGULAR"}, {"DEPENDENT", "INDEPENDENT"})  # of each, only one can hold
CONCLUSIONS = frozenset().union(*ALTERNATIVES)
_SIGNS = OPERATORS | RELATIONS
_WORDY = (*LETTERS, "word")
_OPERANDS = ("name", "number", "group", "grid")
_STOPS = frozenset(".!?。")


def with_words(tokens: Tokens, declared: Collection[str]) -> list[Token]:
    """Letters in running text become words, unless they stand in a formula."""
    found = list(tokens)
    for k, token in enumerate(tokens):
        if token.inner:
            found[k] = token._replace(inner=with_words(token.inner, declared))
        elif token.kind in LETTERS and _is_word(tokens, k, declared):
            found[k] = token._replace(kind="word")
    return found


def _is_word(tokens: Tokens, k: int, declared: Collection[str]) -> bool:
    token, before, after = tokens[k], kind_at(tokens, k - 1), kind_at(tokens, k + 1)
    text = token.text
    if token.sub or re.fullmatch("[IVX]+[a-c]?|i{2,3}|iv", text) or text in names.GREEK or names.is_root(text):
        return False
    if token.kind == "name":  # somebody may have typed a word into a formula
        return len(text) > 4 and not text.isupper() and before not in _SIGNS and meanings_of(text).isdisjoint(FUNCTIONS)
    if len(text) > 1 and names.is_word(text, declared):
        return True
    if len(text) == 1 and not re.fullmatch("[A-Za-zΑ-ω]", names.canonical(text)):
        return True
    if before in _SIGNS - {"-", "⇒", "→", "~"} or (before in ("number", "group", "-") and not token.gap):
        return False
    is_apart = after in ("", "newline", ".", ",", ":", "edge") or (bool(tokens[k + 1].gap) and after not in _SIGNS)
    if len(text) == 1:
        return is_apart and _is_one_letter_word(tokens, k)
    is_entry = before == "-" or (before == "number" and after in ("number", "|", "newline"))
    is_known = bool(meanings_of(text))
    return not text.isupper() and text not in names.FRACTION_WORDS and (is_known or (is_apart and not is_entry))


def _is_one_letter_word(tokens: Tokens, k: int) -> bool:
    """The Spanish y and the Polish w have words or formulas on both sides."""
    text, before, after = tokens[k].text, kind_at(tokens, k - 1), kind_at(tokens, k + 1)
    if after not in (*_WORDY, "edge") or before not in ("letters", "word", "edge", ",", "number", "group"):
        return False
    is_subject = meanings_of(tokens[k + 1].text) & {"FREE", "IS", "AND"}
    is_entry = before == "number" and kind_at(tokens, k + 2) != "=" and after != "edge"
    return (text.islower() or not text.isascii()) and not is_subject and not is_entry


def sentences_in(tokens: Tokens) -> Iterator[Tokens]:
    """A line end closes one, unless the line is wrapped in the middle of its words or of a formula."""
    found: list[Token] = []
    tokens = _with_sums_joined(tokens)
    for k, token in enumerate(tokens):
        if token.kind == "newline" and found and k + 1 < len(tokens) and _is_wrapped(found, token, tokens[k + 1]):
            continue
        if _starts_case(found, token):
            yield found
            found = []
        found.append(token._replace(gap=" ") if kind_at(tokens, k - 1) == "newline" and not token.gap else token)
        if token.kind == "newline" or _is_stop(tokens, k):
            yield found
            found = []
    if found:
        yield found


def _with_sums_joined(tokens: Tokens) -> Tokens:
    """A long sum may go on in the next line or formula. A minus shows that only between terms of one kind."""
    operators = (k for k, token in enumerate(tokens) if token.kind in ("+", "*", "-"))
    dropped = {j for k in operators for j in _edges_beside(tokens, k) if j != k}
    for k in (k for k in range(2, len(tokens)) if tokens[k].kind in "+-" and tokens[k - 1].kind in ("edge", "newline")):
        is_display = [token.kind for token in tokens[max(0, k - 3) : k]] == ["edge", "newline", "edge"]
        start = k - 3 if is_display else k - 1
        before, after = tokens[max(0, start - 60) : start], tokens[k : k + 60]
        kind = _kind_of_terms(reversed(before)) if tokens[start].text != "\n\n" and has(before, "=") else None
        is_own_line = has(list(takewhile(lambda token: token.kind not in ("newline", "edge"), after)), "=")
        goes_on = kind == _kind_of_terms(after) and (kind == "minors" or (kind == "products" and not is_own_line))
        if goes_on or (is_display and tokens[k].kind == "+"):
            dropped.update(range(start, k))
    return [token for k, token in enumerate(tokens) if k not in dropped] if dropped else tokens


def _edges_beside(tokens: Tokens, k: int) -> range:
    """The ends and starts of formulas around an operator, as in `$A$ + $B$` or `$A$ $·$ $B$`.

    A minus there is a dash, unless it parts two matrices.
    """
    start, end = k - _count_edges(tokens[max(0, k - 3) : k][::-1]), k + 1 + _count_edges(tokens[k + 1 : k + 4])
    is_dash = tokens[k].kind == "-" and not kind_at(tokens, start - 1) == kind_at(tokens, end) == "grid"
    is_between = kind_at(tokens, start - 1) in _OPERANDS and kind_at(tokens, end) in _OPERANDS
    return range(start, end) if is_between and not is_dash else range(0)


def _count_edges(tokens: Tokens) -> int:
    """How many tokens at the start only close a formula or open one. The source may go to its next line between."""
    marks = ["$" if token.kind == "edge" else token.text for token in tokens]
    return next((len(edges) for edges in (["$", "\n", "$"], ["$", "$"], ["$"]) if marks[: len(edges)] == edges), 0)


def _kind_of_terms(side: Iterable[Token]) -> str | None:
    """Whether the terms up to the next relation or line end are minors or products."""
    terms = list(takewhile(lambda token: token.kind not in (*RELATIONS, "newline", "edge"), side))
    is_named = any(token.text == "det" for token in terms)
    if any(token.grid and (token.grid.is_determinant or is_named) for token in terms):
        return "minors"
    return "products" if has(terms, "*") and not has(terms, _WORDY) else None


def _starts_case(found: Tokens, token: Token) -> bool:
    """The second half of "if t = 1, …; if t = 2, …" or of "…, otherwise …" is a sentence of its own."""
    if token.kind != "word" or not has(found[-1:], ",;") or not has(found[-200:], "=≠"):
        return False
    meanings = meanings_of(token.text)
    is_parallel = found[0].kind == "word" and found[0].text.lower() == token.text.lower()
    return "OTHERWISE" in meanings or (is_parallel and not meanings.isdisjoint(("IF", "FOR")))


def _is_stop(tokens: Tokens, k: int) -> bool:
    if tokens[k].kind not in _STOPS:
        return tokens[k].kind == "word" and "BUT" in meanings_of(tokens[k].text)
    before = tokens[k - 1].text.lower() if k else ""
    is_abbreviation = "ABBREVIATION" in meanings_of(before) or (before == "g" and kind_at(tokens, k - 2) == ".")
    return not is_abbreviation and (kind_at(tokens, k + 1) in ("", "newline", "edge") or bool(tokens[k + 1].gap))


def _is_wrapped(found: Tokens, end: Token, following: Token) -> bool:
    last, is_paragraph = found[-1], end.text == "\n\n"
    if last.kind == "*":
        return following.kind in ("grid", "group") or end.text != "\n"
    if last.kind == "+" or (last.kind == "-" and following.kind == "grid" and not is_paragraph):
        return True
    if following.text in ("+", "*") and not is_paragraph and last.kind != "word" and has(found[-200:], "="):
        return True
    is_small = following.kind == "word" and following.text[0].islower()
    is_unfinished = last.kind in ("word", ",")
    if is_paragraph:  # blank lines may set a formula off in the middle of its sentence
        is_open = is_unfinished and not last.text.istitle() and following.kind == "edge"
        return is_open or (is_small and last.kind == "edge")
    return end.text == "\n" and (
        is_unfinished or last.kind == "edge" if is_small else is_unfinished and following.kind == "edge"
    )


def _words_of(tokens: Tokens) -> list[str]:
    """A name in a formula is no word, unless it is long. Hyphens and apostrophes do not part a phrase."""
    flat = without(list(leaves(tokens)), ("edge", "-", "'", "."))

    def is_heard(k: int, token: Token) -> bool:
        is_pronoun = token.text == "I" and kind_at(flat, k + 1) == "word"
        is_short_word = token.kind == "letters" and not token.sub and (token.text.islower() or is_pronoun)
        return token.kind == "word" or is_short_word or (token.kind in LETTERS and len(token.text) > 1)

    return [token.text if is_heard(k, token) else token.kind for k, token in enumerate(flat)]


def meanings_in(tokens: Tokens) -> frozenset[str]:
    found = {meaning for phrase in phrases_in(_words_of(tokens)) for meaning in phrase.meanings}
    return frozenset(found | ({"WOULD"} if has(tokens[-2:], "?") else set()))


def conclusions_in(tokens: Tokens) -> Iterator[str]:
    """The conclusions, such as "singular", that a clause asserts and does not deny."""
    for clause in _clauses(_words_of(tokens)):
        meanings = frozenset().union(*clause)
        if "ABSENT" in meanings and ("INVERSE" in meanings or has(tokens, "^")):
            yield "SINGULAR"
        for conclusion in meanings.intersection(CONCLUSIONS):
            is_denied = any("NOT" in other and conclusion not in other for other in clause)
            if not is_denied and not (conclusion == "NONE" and "EXCEPT" in meanings):
                yield conclusion


def _clauses(words: list[str]) -> list[list[frozenset[str]]]:
    """The meanings of the phrases in each."""
    clauses: list[list[frozenset[str]]] = [[]]
    said = {phrase.start: phrase.meanings for phrase in phrases_in(words)}
    for k, word in enumerate(words):
        if word in (",", ";", ":") or said.get(k, frozenset()) & {"SO", "AND"}:
            clauses.append([])
        elif k in said:
            clauses[-1].append(said[k])
    return clauses
