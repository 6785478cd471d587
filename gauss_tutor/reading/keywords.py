"""The ker, im or span that says which subspace a matrix stands for."""

import re

from gauss_tutor.problem import Form
from gauss_tutor.reading.text import LETTER, Span

# By the first three letters of the word.
_FORMS: dict[str, Form] = {
    "ker": "ker",
    "nul": "ker",
    "im": "im",
    "ima": "im",
    "col": "im",
    "spa": "span",
    "lin": "span",
}
# A long word with a capital is a title, unless a name and = stand before it.
_KEYWORD = rf"""(?mx) (?: ^ | (?<=[:$]) | (?<=\\\[) )
    [ \t$]{{0,80}} (?P<name> {LETTER} _?\d? (?: [ \t]{{0,9}} = [ \t]{{0,9}} | \ (?:is|be)\ the\ ) )?
    (?: \\(?:operatorname|mathrm|text)\{{ | \\ )?
    (?P<word> (?i: ker | im | span | lin ) | kernel | image | null(?:space)? | Null? | Col(?=[ (][A-Z(\[])
        | (?(name) (?:Kernel|Image) | (?!) ) ) \}}? (?(name) (?:\ of)? )
    (?: (?: [ \t]{{1,9}}[A-Z] | \ ?\([A-Z]\) ) [ \t]{{0,9}} ,? (?= [ \t]{{0,9}} (?: $ | [A-Z]\ ?= ) ) )?  # ker A, A = …
    :? (?: [,;]+ $ )?
    (?= [ \t]* (?: $ | [-\d(\[{{<\\■] | [A-Z]\ ?= )
        | (?(name) (?!) ) [ \t]+ {LETTER}\d? [ \t,;] (?! .* {LETTER}{{4}} ) )  # a row that starts with a parameter"""


def without_keyword(text: Span) -> tuple[Span, Form | None]:
    lower = text.text.lower()
    if not any(hint in lower for hint in _FORMS) or not (found := re.search(_KEYWORD, text.text)):
        return text, None
    rest = text.without(*found.span())
    if second := re.search(_KEYWORD, rest.text):
        raise rest.part(*second.span("word")).refusal("several-matrices")
    return rest, _FORMS[found["word"].lower()[:3]]
