"""Solutions in vector form, such as x = (1, 0) + t(2, 1)."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from gauss_tutor.messages import Refusal
from gauss_tutor.reading import cells
from gauss_tutor.reading.expression import Entry, parse
from gauss_tutor.reading.names import INDEXED, as_name
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.text import LETTER, Span, normalise
from gauss_tutor.reading.work.vocabulary import ANSWER

_TUPLE = rf"[(\[]\s*\\?{INDEXED}(?:\s*[,;]\s*\\?{INDEXED})+\s*[)\]]"
_NAME = (
    rf"(?:(?:\\(?:vec|mathb[fb]|bar|overline)\s*)?\{{?[xXvSL]\}}?|{_TUPLE}(?:\^\{{?\\?[Tt]\w*\}}?|ᵀ)?)\s*(?:=|∈|\\in\b)"
)
_SEVERAL = r"[(\[][^()\[\]=\n]*(?:[,;|]|\w\s+-?\w)[^()\[\]=\n]*[)\]]"
_COLUMN = r"\\begin\{(\w*matrix|array)\}(?:\{[lcr]+\})?((?:(?!\\end|\\begin).){1,2000})\\end\{\1\}"
_LEAD = r"[^\n=\d(\[]{0,60}?(?<![\w\\])"
_STARTS = (
    rf"(?:[ \t]*\\[(\[])?{_LEAD}{_NAME}(?:[^\n=]{{0,200}}?{_SEVERAL}|[^=]{{0,200}}?\\begin\{{)",
    rf"{_LEAD}{ANSWER}\W*(?:is\s*)?\{{?\([^()\n]*[,;][^()\n]*\)(?![^\n]*\n\s*\()",
    rf"[ \t{{]*{_SEVERAL}[ \t]*\+[^\n=]{{0,20}}{_SEVERAL}",
    r"[^\n=]{0,20}\\begin\{\w+\}\s*[a-z]_?\{?1?\}?\s*\\\\[^=\n]{0,200}=",
)


class VectorForm(NamedTuple):
    names: tuple[str, ...]  # of the unknowns, where it starts with (x, y, z) =
    formula: Span


def vector_start(text: Span) -> int | None:
    """Where the first one starts. From there on, brackets must not be taken for matrices."""
    for found in re.finditer("(?m)^(?:" + "|".join(_STARTS) + ")", text.text):
        if re.search(r"\d[^\n]*[\n;&][^\n]*\d|=.*\d", text.text[max(0, found.start() - 2000) : found.start()]):
            return found.start()
    return None


def with_inline_columns(text: Span) -> Span:
    """Take out the markup, and put each formula on one line. A LaTeX column becomes (1; 2; 3)."""

    def inline(found: re.Match[str]) -> str:
        return ("(" + re.sub(r"\\\\|&", ";", " ".join(found[2].split())).strip("; ") + ")").ljust(len(found[0]))

    text = text.rewritten(re.sub(_COLUMN, inline, text.text, flags=re.DOTALL))
    text = text.blanked(r"\\(?:left|right|q?quad|mathbb|vec|mathbf)\b|\\(?:begin|end)\{[\w*]+\}|\\[,;! \[\]()]|[$&]")
    text = text.blanked(r"\\\{|\\langle", "{").blanked(r"\\\}|\\rangle", "}").blanked(r"\\\\", "\n")
    words = r"\\(?:text\w*|operatorname)\{([^{}]*)\}"
    text = text.rewritten(re.sub(words, lambda found: found[1].center(len(found[0])), text.text))
    return text.blanked(r"\n(?=[ \t]*[+=])|(?<=[+=])[ \t]*\n")


def read_vector_form(line: Span) -> VectorForm | None:
    start = re.match(rf"{_LEAD}{_NAME}", line.text) or re.match(
        rf"(?:{_LEAD}{ANSWER}(?: is)?)?[\s:.]*(?=[{{(\[])", line.text
    )
    value = line.part(start.end()) if start else line
    if not start or not re.search(_SEVERAL, value.text) or re.search(rf"[,;]\s*{LETTER}\w*\s*=", value.text):
        return None
    order = re.search(_TUPLE, start[0])
    names = tuple(filter(None, map(as_name, re.findall(r"[^\s,;]+", order[0][1:-1])))) if order else ()
    return VectorForm(names, _without_range(value))


def _without_range(value: Span) -> Span:
    """Leave out the braces of a set, and the "t ∈ ℝ" that follows."""
    value = value.strip(" \t.")
    value = (value.inside() or value) if value.text.startswith("{") else value
    first = next(value.split(r"[,;:|]|\\mid\b|\s(?:for|where|with|где|dla|gdzie)\s|\s\s+(?=\S+\s*(?:∈|\\in\b))"))
    return list(first.split("="))[-1].blanked(r"\^\{?\\?[Tt](?:op)?\}?|ᵀ|'").strip()


def coordinates(formula: Span, count: int, declared: Collection[str]) -> list[Entry]:
    """Each coordinate of `(1, 0) + t(2, 1)` is that formula with the vectors cut to one entry."""
    vectors = list(_vectors(formula))
    for _, entries in vectors:
        if len(entries) != count:
            raise formula.refusal("answer-size", count=len(entries), expected=count)
    if not vectors:
        raise formula.refusal("unreadable-answer")
    found: list[Entry] = []
    for j in range(count):
        text = formula.text
        for span, entries in reversed(vectors):
            text = f"{text[: span.start - formula.start]}({entries[j].text}){text[span.end - formula.start :]}"
        try:
            found.append(Entry(parse(normalise(Source(_spanned(text))).strip(), declared), formula))
        except Refusal:
            raise formula.refusal("unreadable-answer") from None  # its place would be in the rewritten text
    return found


def _vectors(formula: Span) -> Iterator[tuple[Span, list[Span]]]:
    """The innermost brackets that hold several entries."""
    opened: list[int] = []
    end = 0
    for found in re.finditer(r"[()\[\]]", formula.text):
        if found[0] in "([":
            opened.append(found.start())
        elif opened and (start := opened.pop()) >= end:
            span = formula.part(start, found.end())
            if len(entries := _entries(span.part(1, -1))) > 1:
                end = found.end()
                yield span, entries


def _entries(vector: Span) -> list[Span]:
    """Semicolons separate where there are any, since a comma may then be decimal."""
    for separator in (r"[;|]", r",\s", ","):
        if len(found := cells.at(separator)(vector)) > 1:
            return found
    return cells.at_spaces(vector)


def _spanned(text: str) -> str:
    """Write span{u, v} and ⟨u, v⟩ as λ1·u + λ2·v."""
    found = re.search(r"(?i:span|lin)\s*[{(<](.*)[})>]\s*$|(?<=\+)\s*[{<](.*)[}>]\s*$", text)
    if not found:
        return text
    body = normalise(Source(found[1] or found[2] or ""))
    return text[: found.start()] + " + ".join(f"λ{k}*({part.text})" for k, part in enumerate(body.split("[,;]"), 1))
