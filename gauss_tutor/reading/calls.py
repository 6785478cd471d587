"""Equations inside something else: a call of a solver, SymPy's Eq, or the braces of a set."""

import re
from itertools import islice

from gauss_tutor import limits
from gauss_tutor.reading import names
from gauss_tutor.reading.brackets import pair_brackets
from gauss_tutor.reading.text import Span

_CALL = r"(?<![\w.])(?:\w{1,9}\.)?(?:[Ll]in|N)?[Ss]olve(?=[(\[])|\\systeme(?=\{)"
# {x ∈ R^4 : …}  or  {(x, y, z) | …}
_SET = r"""(?x) (?:\b[A-Z]_?\d?\ ?=\ ?)? (?:\\left)? \\?\{ \ ?
    (?: \( (?P<names>[^()=\n]{1,500}) \) | [^\W\d] )
    (?: \ ?(?:∈|\\in\b) \ ? (?:\\mathbb)?\{?[RQCKF]\}? \^?\{?(?P<size>[0-9]{1,3}|[²³⁴-⁹])\}? )?
    \ ? (?: [:|] | \\mid\b | \\colon\b )"""


def without_wrapping(text: Span) -> tuple[Span, tuple[str, ...]]:
    """The bare equations, and the unknowns if the wrapping lists them."""
    unknowns: tuple[str, ...] = ()
    if call := re.search(_CALL, text.text):
        text, unknowns = _arguments(text, call)
    elif "=" in text.text and (opening := re.search(_SET, text.text)):
        text, unknowns = _conditions(text, opening)
    if "Eq(" in text.text:
        equation = r"\b(?:\w{1,9}\.)?Eq\(((?:[^(),]|\([^()]{0,99}\)){1,999}),((?:[^(),]|\([^()]{0,99}\)){1,999})\)"
        text = text.rewritten(re.sub(equation, lambda eq: f"{eq[1]}={eq[2]} ".rjust(len(eq[0])), text.text))
    return text, unknowns


def _arguments(text: Span, call: re.Match[str]) -> tuple[Span, tuple[str, ...]]:
    pairs = pair_brackets(text.part(call.end()))[0]
    if not pairs or pairs[0][0]:
        return text, ()
    end = call.end() + pairs[0][1]
    arguments = list(islice(text.part(call.end() + 1, end - 1).split(","), limits.ROWS + limits.COLUMNS))
    listed = [_names_in(argument) for argument in arguments]
    count = max((k + 1 for k, found in enumerate(listed) if not found), default=0)
    if not count:  # solve(A, b) names things that stand elsewhere
        return text, ()
    # The unknowns come after all the equations, each once.
    unknowns = tuple(dict.fromkeys(name for found in listed[count:] for name in found))
    assigned = re.search(r"\w{1,20} ?= ?$", text.text[max(0, call.start() - 30) : call.start()])
    start = call.start() - (len(assigned[0]) if assigned else 0)
    end += text.text.startswith((";", "$"), end)
    return text.without(start, call.end() + 1).without(arguments[count - 1].end - text.start, end), unknowns


def _names_in(argument: Span) -> list[str]:
    found = [names.as_name(part.strip()) for part in (argument.inside() or argument).text.split(",")]
    return list(filter(None, found)) if all(found) else []


def _conditions(text: Span, opening: re.Match[str]) -> tuple[Span, tuple[str, ...]]:
    closing = list(re.finditer(r"(?:\\right)?\\?\}", text.text))[-1:]
    if not closing or closing[0].start() < opening.end():
        return text, ()
    bare = text.without(*opening.span()).without(*closing[0].span())
    if opening["names"]:
        return bare, tuple(dict.fromkeys(_names_in(text.part(*opening.span("names")))))
    indexed = re.search(r"([^\W\d_])_?\{?\d", bare.text[opening.end() :])
    size = int(opening["size"].translate(str.maketrans("²³⁴⁵⁶⁷⁸⁹", "23456789"))) if opening["size"] else 0
    return bare, tuple(names.canonical(indexed[1], str(k + 1)) for k in range(size)) if indexed else ()
