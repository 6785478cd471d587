"""The conclusion of a piece of work, as it is written."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Literal, NamedTuple

from gauss_tutor.reading import cells
from gauss_tutor.reading.names import INDEXED, as_name, has_word
from gauss_tutor.reading.text import LETTER, Span

Verdict = Literal["none", "unique", "infinite", "singular"]

INVERSE = (
    r"(?:\b\w\s*(?:⁻¹|\^\s*[{(]?\s*-\s*1\s*[})]?)|\binv\w*\s*\(?\w?\)?)\s*="
    r"|(?i:\binverse|обратная|odwrotna)\b[^=\d]{0,30}(?:[:=]|\bis\b|равна)"
)
_IS = r"\s*(?:=|:|\bis\b|\bequals\b|рав[её]?на?|wynosi|jest równy|\bto\b)"
_OF = r"(?:\s*\([^()=]{1,9}\)|(?:\s+(?:of|the|matrix|матрицы|macierzy)\b)*(?:\s*[A-ZА-Я]\b)?)"
_DETERMINANT = rf"(?:(?i:\\?\bdet(?:erminant)?|определитель|wyznacznik){_OF}|\|\s*[A-Z]\s*\||Δ|\\Delta|^\s*[DW]){_IS}"
_RANK = rf"(?i:\b(?:rank|rang|rk|rg|rz|ранг|rząd|r(?=\s*[(=]))){_OF}{_IS}"
_VERDICTS: dict[Verdict, str] = {
    "none": r"no solutions?|(?<!not )inconsistent|not consistent|contradiction|not solvable|"
    r"∅|\\(?:emptyset|varnothing)|"
    r"противоречи|нет решени|решени[йя] нет|не имеет решени|несовместн|brak rozwiąza|nie ma rozwiąza|(?<!nie)sprzeczn",
    "infinite": r"infinite|бесконечн|nieskończenie|nieoznaczon",
    "unique": r"(?<!no )(?:unique|exactly one) solution|(?<!не )единственное решение|dokładnie jedno rozwiązanie",
    "singular": r"(?<!non-)(?<!not )\bsingular|(?:not |non-?)invertible|no inverse|inverse does not exist|"
    r"(?<!не )\bвырожден|необратим|обратной(?: матрицы)? (?:нет|не существует)|нет обратной|"
    r"(?<!nie jest )\bosobliwa|nieodwracalna|nie jest odwracalna|odwrotna nie istnieje|nie ma macierzy odwrotnej",
}
_FREE = r"(?i:\bfree\b|\barbitrary|\bany\b|свободн|произвольн|\bлюб|dowoln|\bwoln|swobodn|parametr|∈|\\in\b)"
_LEAD = (
    r"(?i)^\W*?(?:(?:the |general |final |общее )*(?:answer|solutions?|result|so|thus|hence|therefore|then|let|ответ|"
    r"итак|значит|тогда|пусть|решение|odp|odpowiedź|zatem|więc|stąd|niech|rozwiązanie)\b(?: is| are)?[\s:.,]*)+"
    r"|^\s*(?:[-=]+>|[→⇒⟹∴{~]|\\(?:Rightarrow|implies|therefore)\b)+"
)
_TUPLE = rf"[(\[]\s*\\?{INDEXED}(?:\s*[,;]\s*\\?{INDEXED})+\s*[)\]]"
_COLUMN = r"\\begin\{(\w*matrix|array)\}(?:\{[lcr]+\})?((?:(?!\\end|\\begin).){1,2000})\\end\{\1\}"
_VECTOR_NAME = (
    rf"(?:(?:\\(?:vec|mathbf|bar|overline)\s*)?\{{?[xXvSL]\}}?|{_TUPLE}(?:\^\{{?\\?[Tt]\w*\}}?|ᵀ)?)\s*(?:=|∈|\\in\b)"
)
_SEVERAL = r"[(\[][^()\[\]=\n]*(?:[,;]|\w\s+-?\w)[^()\[\]=\n]*[)\]]"


class Conclusion(NamedTuple):
    """What was found in the last lines. The spans are still to be parsed."""

    verdicts: list[tuple[Verdict, Span]]
    determinants: list[Span]
    ranks: list[Span]
    values: list[tuple[str, Span]]  # an unknown, and what it equals
    free: list[str]
    vectors: list[tuple[tuple[str, ...], Span]]  # the names in (x, y, z), and what that equals
    unread: list[Span]


def is_conclusion(text: str) -> bool:
    text = text[:2000]
    if re.search(rf"{_DETERMINANT}[^|]*$|{_RANK}|{_FREE}", text) or any(_verdicts(text)):
        return True
    return bool(re.match(_LEAD.partition("|^")[0], text)) and "=" in text


def _verdicts(text: str) -> Iterator[Verdict]:
    return (verdict for verdict, words in _VERDICTS.items() if re.search(words, text, re.IGNORECASE))


def ends_the_work(text: str, parameters: Collection[str]) -> bool:
    return is_own_check(text) or any(
        re.search(rf"(?:^\W*|[,;:(]\s*|{LETTER}{{2}}\s+|\d[).]\s+)\\?{re.escape(name)}\s*=(?![=>])", text[:2000])
        for name in parameters
    )


def is_own_check(text: str) -> bool:
    return bool(re.match(r"(?i)\W*(?:check|verif|проверка|проверим|sprawdz)", text))


def are_values(lines: Sequence[Span]) -> bool:
    """Whether each equation has an unknown alone on its left."""
    return all(re.match(rf"\s*\\?{INDEXED}\s*=", piece.text) for line in lines for piece in _statements(line))


def vector_start(text: Span) -> int | None:
    """Where a solution in vector form starts. Its brackets must not be taken for matrices."""
    lead = r"(?:[ \t]*\\[(\[])?[^\n=\d(\[]{0,40}?(?<![\w\\])"
    tail = rf"(?:[^\n=]{{0,200}}?{_SEVERAL}|[^=]{{0,200}}?\\begin\{{)"
    starts = (
        rf"{lead}{_VECTOR_NAME}{tail}",
        r"(?i:[^\n\w]*(?:answer|solution|ответ|odp\w*))\W*(?:is\s*)?\{?\([^()\n]*[,;][^()\n]*\)(?![^\n]*\n\s*\()",
        rf"[ \t{{]*{_SEVERAL}[ \t]*\+[^\n=]{{0,20}}{_SEVERAL}",
        r"[^\n=]{0,20}\\begin\{\w+\}\s*[a-z]_?\{?1?\}?\s*\\\\[^=\n]{0,200}=",
    )
    for found in re.finditer("(?m)^(?:" + "|".join(starts) + ")", text.text):
        if re.search(r"\d[^\n]*[\n;][^\n]*\d|=.*\d", text.text[: found.start()][-2000:]):
            return found.start()
    return None


def with_inline_columns(text: Span) -> Span:
    """A LaTeX column becomes (1; 2; 3), on one line."""

    def inline(found: re.Match[str]) -> str:
        return ("(" + re.sub(r"\\\\|&", ";", " ".join(found[2].split())).strip("; ") + ")").ljust(len(found[0]))

    text = text.rewritten(re.sub(_COLUMN, inline, text.text, flags=re.DOTALL))
    text = text.blanked(r"\\(?:left|right|q?quad|mathbb|vec|mathbf)\b|\\(?:begin|end)\{[\w*]+\}|\\[,;! \[\]()]|[$&]")
    text = text.blanked(r"\\\{|\\langle", "{").blanked(r"\\\}|\\rangle", "}").blanked(r"\\\\", "\n")
    text = text.rewritten(
        re.sub(r"\\(?:text\w*|operatorname)\{([^{}]*)\}", lambda m: m[1].center(len(m[0])), text.text)
    )
    return text.blanked(r"\n(?=\s*[+=])|(?<=[+=])[ \t]*\n")


def read_conclusion(lines: Sequence[Span], declared: Collection[str], is_determinant: bool) -> Conclusion:
    found = Conclusion([], [], [], [], [], [], [])
    for line in lines:
        line = line.part(0, 5000).blanked(r"\(?\b(?:[bp]?mod|modulo)\s*\{?\d+\}?\)?|[✓✔]").strip(" \t.,;$")
        found.verdicts.extend((verdict, line) for verdict in _verdicts(line.text))
        if determinant := re.search(_DETERMINANT, line.text):
            found.determinants.extend(_last_side(line.part(determinant.end())))
        elif rank := re.search(rf"{_RANK}(?:[^=]*=)*\s*(\d{{1,3}})\b", line.text):
            found.ranks.append(line.part(*rank.span(1)))
        elif is_determinant and re.match(r"\W*=", line.text):
            found.determinants.extend(_last_side(line))
        elif not _read_vector(line.blanked(_LEAD).strip(" \t:"), found):
            _read_values(line, declared, found)
    return found


def _last_side(text: Span) -> list[Span]:
    """Of `2·3·(−8) = −48`, what counts is the end."""
    first = next(text.split(r",\s|;|≠|\\neq?\b|!=|=>|[→⇒]|\s(?:so|and)\s"))
    last = list(first.split("="))[-1].strip(" \t.")
    return [last] if last.text else []


def _pieces(line: Span) -> Iterator[Span]:
    cuts = r";|,(?!\d)|(?<!\d),|\.\s|[-=]>|[→⇒⟹]|\s(?:and|и|oraz|where|so|где|gdzie)\s"
    for piece in line.split(cuts):
        start = 0
        for gap in re.finditer(rf"(?<=[\w)])\s+(?=\\?{INDEXED}\s*=)", piece.text):  # as in "x = 1 y = 2"
            if "=" in piece.text[start : gap.start()]:
                yield piece.part(start, gap.start())
                start = gap.end()
        yield piece.part(start)


def _statements(line: Span) -> list[Span]:
    return [bare for piece in _pieces(line) if (bare := piece.blanked(_LEAD).strip(" \t.:{")).text.strip("}")]


def _read_vector(line: Span, found: Conclusion) -> bool:
    name = re.match(rf"[^=\d(\[]{{0,40}}?(?<![\w\\]){_VECTOR_NAME}", line.text)
    value = line.part(name.end()) if name else line
    if not (re.search(_SEVERAL, value.text) and (name or re.match(r"[{(\[]", line.text))) or _holds_values(value):
        return False
    order = re.search(_TUPLE, name[0]) if name else None
    listed = tuple(filter(None, map(as_name, re.findall(r"[^\s,;]+", order[0][1:-1])))) if order else ()
    found.vectors.append((listed, _without_range(value)))
    return True


def _read_values(line: Span, declared: Collection[str], found: Conclusion) -> None:
    waiting: list[str] = []  # the x2 of "x2, x3 free"
    for piece in _statements(line.blanked(r"\b\w+\s*(?:≠|!=|\\neq?\b)[^,;:]*[,;:]?")):
        free = re.search(_FREE, piece.text)
        *lefts, _ = (as_name(side.strip().text) for side in piece.split("="))
        names = [name for word in re.findall(rf"\\?{LETTER}[\w{{}}]*", piece.text) if (name := _unknown(word))]
        if lefts and lefts[0] and (lefts[0] in declared or not has_word(lefts[0])):
            value = piece.part(piece.text.index("=") + 1, free.start() if free else None)
            sides = _last_side(value.blanked(r"\(\s*\w?\s*$|\bis\s*$"))
            found.values.extend((name, side) for name in lefts if name for side in sides)  # x = y = 0 gives both
            found.free.extend([lefts[0]] * (not sides))
        elif free:
            found.free.extend([*waiting, *names])
            waiting = []
        elif not lefts:
            waiting += names
        elif re.search(LETTER, piece.text):
            found.unread.append(piece)


def _holds_values(text: Span) -> bool:
    return bool(re.search(rf"[,;]\s*{LETTER}\w*\s*=", text.text))


def _unknown(word: str) -> str | None:
    return as_name(word) if re.fullmatch(r"[a-zα-ωху]_?\{?\d*\}?", word) and word not in "ai" else None


def _without_range(value: Span) -> Span:
    """Leave out the braces of a set, and the "t ∈ ℝ" that follows."""
    value = value.strip(" \t.")
    value = (value.inside() or value) if value.text.startswith("{") and re.search(r"[:|]|\\mid", value.text) else value
    first = next(value.split(r"[,;:|]|\\mid\b|\s(?:for|where|with|где|dla|gdzie)\s|\s\s+(?=\S+\s*(?:∈|\\in\b))"))
    return list(first.split("="))[-1].blanked(r"\^\{?\\?[Tt](?:op)?\}?|ᵀ|'").strip()


def entries_of(vector: Span) -> list[Span]:
    """Semicolons separate where there are any, since a comma may then be decimal."""
    for separator in (";", r",\s", ","):
        if len(found := cells.at(separator)(vector)) > 1:
            return found
    return cells.at_spaces(vector)
