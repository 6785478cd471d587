"""The words in which students conclude: in English, Russian and Polish, and the commonest in three more languages."""

import re
from collections.abc import Collection, Iterator
from typing import Literal

from gauss_tutor.reading.text import LETTER

Verdict = Literal["none", "unique", "infinite", "singular"]

_MINUS_ONE = r"(?:⁻¹|\^\s?[{(]?\s?-\s?1\s?[})]?)"
INVERSE = (
    rf"(?:(?<![\w*|(])(?<!\* )(?<!cdot )\w\s?{_MINUS_ONE}|\binv\w*\s?\(?\w?\)?)\s*="
    r"|(?i:\binverse|обратная|odwrotna)\b[^=\d]{0,30}(?:[:=]|\bis\b|равна)"
)
ANSWER = r"(?i:\b(?:answer|result|solution|ответ|решение|odp|odpowiedź|rozwiązanie|wynik|lösung|ergebnis|solución)\b)"
_IS = r"\s*(?:=|:|\b(?:is|equals|ist|est|es|wynosi|jest równy|to)\b|рав[её]?на?)"
_OF = (
    r"(?:\s?[({]\s?(?P<in_brackets>[A-Z])\s?[)}]"
    r"|(?:\s+(?:of|the|matrix|матрицы|macierzy|von|de)\b)*(?:\s?(?P<bare>[A-ZА-Я])\b)?)"
)
DETERMINANT = (
    rf"(?:(?i:\\?\bdet(?:erminante?)?|определитель|wyznacznik){_OF}|\|\s?(?P<in_pipes>[A-Z])\s?\||Δ|\\Delta|^\s*[DW])"
    + _IS
)
RANK = (
    rf"(?:(?i:\b(?:rank|rango?|rk|rg|rz|ранг|rząd|r(?=\s?[(=]))){_OF}{_IS}"
    r"|(?i:\b(?:has|of|имеет|ma) (?:rank|ранг|rząd)))"
)
FREE = r"(?i:\bfree\b|\barbitrary|\bany\b|свободн|произвольн|\bлюб|dowoln|\bwoln|swobodn|parametr|beliebig|∈|\\in\b)"
# What follows these is somebody else's work, or the answer to another question.
ELSEWHERE = (
    r"(?i:\b(?:(?:text)?book|answer key|teacher|professor|wolfram\w*|calculator|friend|classmate"
    r"|not a solution|не является|друга?|подруг\w|koleg\w+|koleżank\w|nie jest rozwiązaniem"
    r"|(?:correct|right|expected) answer|particular|basis|space"
    r"|в ответ[еа]х?|учебник\w*|частное|базис\w*|фср|фундаментальн\w+"
    r"|książ\w+|podręcznik\w*|odpowiedziach|szczególne|baz[aąy])\b)"
)
# These cast doubt on an answer too. But before a matrix, as in "this should give", they only lead on to it.
_HEDGE = (
    r"(?i:\b(?:key|should|supposed|his|her|their|instead|were|example|e\.g"
    r"|если бы|должн\w+|например|gdyby|powin\w+|przykład\w*|np)\b)"
)
ASIDE = rf"(?:{ELSEWHERE}|{_HEDGE})"
OWN = r"(?i:\b(?:i (?:got|get|have|found)|my answer|у меня|wyszło mi|mi wyszło|mój wynik)\b)"
_VERDICTS: dict[Verdict, str] = {
    "none": r"no solutions?|inconsistent|not consistent|contradiction|not solvable|∅|\\(?:emptyset|varnothing)"
    r"|противоречи|нет решени|решени[йя] нет|не имеет решени|несовместн|brak rozwiąza|nie ma rozwiąza|\bsprzeczn"
    r"|keine lösung|unlösbar|(?:n'a )?pas de solution|aucune solution|incompatible|no tiene solución|sin solución",
    "infinite": r"infinit|бесконечн|nieskończenie|nieoznaczon|unendlich viele",
    "unique": r"(?:unique|exactly one|only the trivial) solution|solution is unique"
    r"|единственное решение|только (?:нулевое|тривиальное)"
    r"|dokładnie jedno rozwiązanie|genau eine lösung|solution unique|solución única",
    "singular": rf"(?<!non-)\bsingul[aä]r|(?:not |non-?)invertible|no inverse"
    rf"|(?:inverse|{_MINUS_ONE}) does(?: not|n't) exist"
    rf"|\bвырожден|необратим|(?:обратн\w+(?: матриц\w)?|{_MINUS_ONE}) (?:нет|не существует)|нет обратной|\bosobliwa"
    rf"|nieodwracalna|nie jest odwracalna|(?:odwrotna|{_MINUS_ONE}) nie istnieje|nie ma macierzy odwrotnej",
}
_NEGATION = r"(?i)\b(?:no|not|never|не|нет|nie|brak|kein\w*|nicht|pas)\b|n't"
_QUALIFIED = (  # as in "no solution but the trivial one"
    r"(?i)except|other|besides|trivial|non-?zero|unique|кроме|ненулев|единствен|других|иных|тривиальн"
    r"|jednoznaczn|innych|niezerow|trywialn|poza|oprócz"
)
_SUPPOSING = r"(?i)\b(?:if|whether|would|если|бы|jeśli|jeżeli|gdyby|wenn)\b|\?"


def verdicts(text: str) -> Iterator[Verdict]:
    """Those that a clause asserts, and does not deny or ask about."""
    if re.search(_SUPPOSING, text):
        return
    for clause in re.split(r"[,;:]|\b(?:so|and|because|since|поэтому|значит|więc|bo)\b", text):
        for verdict, words in _VERDICTS.items():
            rest, count = re.subn(words, " ", clause, flags=re.IGNORECASE)
            if count and not re.search(_NEGATION, rest) and not (verdict == "none" and re.search(_QUALIFIED, clause)):
                yield verdict


def is_conclusion(text: str) -> bool:
    """Whether a line is sure to be neither a row nor an equation of a system."""
    text = text[:2000]
    if re.search(rf"{DETERMINANT}[^|]*$", text) or re.search(RANK, text) or re.search(FREE, text):
        return True
    if re.match(rf"\s*{LETTER}\w{{0,3}}\s*≈\s*-?\d|\W*{ANSWER}[\s:.]+-?[\d/.]+\s*$", text):
        return True
    starts_with_word = re.match(rf"\W*(?:[^=\\]{{0,40}}?{LETTER}{{4}}|(?i:so|let|odp|i got)\b)", text)
    return any(re.search(words, text, re.IGNORECASE) for words in _VERDICTS.values()) or bool(
        starts_with_word and re.search(rf"(?:{LETTER}{{2}}[.:]?|,) +\\?{LETTER}[\w{{}}]{{0,4}} ?=", text)
    )


def is_own_check(text: str) -> bool:
    """The student's substitution of the answer, which is no part of the route."""
    start = r"(?i)\W*(?:check(?:ing)?|verif\w+|vérif\w+|проверка|проверим|sprawdz\w+|probe|comprobación)\b"
    return bool(re.match(rf"{start}(?:\W*$|[^:=]{{0,40}}[:=])", text))


def names_a_special_value(text: str, parameters: Collection[str]) -> bool:
    before = rf"(?:^\W{{0,9}}|[,;:(]\s?|{LETTER}{{2}}\s|\d[).]\s)"
    return any(re.search(rf"{before}\\?{re.escape(name)}\s*=(?![=>])", text[:2000]) for name in parameters)
