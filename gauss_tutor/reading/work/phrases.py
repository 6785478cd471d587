"""Operations in English, Russian or Polish words, rewritten with signs: "add R1 to R2" is `Ř2 += Ř1`."""

import re
from collections.abc import Iterator
from functools import lru_cache

from gauss_tutor.reading.work.spelling import COLUMN, LINE, ROW

_ORDINALS = (
    r"first|перв\w+|pierwsz\w+",
    r"second|втор\w+|drug\w+",
    r"third|трет\w+|trzec\w+",
    r"fourth|четв[её]рт\w+|czwart\w+",
    r"fifth|пят[аоуы]\w+|piąt\w+",
    r"sixth|шест[аоуы]\w+|szóst\w+",
)
_COUNTS = ("one", "two|dwa", "three|trzy", "four|cztery", "five|pięć", "six", "seven", "eight", "nine", "ten")
_ROWS = r"rows?|lines?|equations?|eqn?s?\.?|стро\w+|стр\.?|уравнени\w+|ур\.?|wiersz\w*|równani\w+"
_COLUMNS = r"columns?|cols?\.?|столб\w+|kolumn\w+"
# In order, since "multiplied by" is no verb where "multiplied" alone is one.
_VOCABULARY = (
    (r"(?:one|a)[ -]third(?: of)?", "1/3 *"),
    (r"(?:(?:one|a)[ -])?half(?: of)?|половину|połowę", "1/2 *"),
    (r"twice|double|удвоенн\w+|podwojon\w+|dwukrotność", "2 *"),
    (r"thrice|triple|утроенн\w+|potrojon\w+|trzykrotność", "3 *"),
    (r"(?:multiplied|scaled) by|(?:у|до)множенн\w+ на|(?:po|prze)mnożon\w+ przez", "TIMES"),
    (r"divided by|(?:раз|по)?дел[её]нн\w+ на|podzielon\w+ przez", "OVER"),
    (r"(?-i:times)|razy|copies of", "*"),
    (r"plus|плюс", "+"),
    (r"minus|negative|минус", "-"),
    (r"negated?|change the signs? (?:of|in)|(?:с|по)?мен\w+ знаки? [ву]|zmie\w+ znaki? w", "NEGATE"),
    (
        r"swap\w*|(?:ex|inter)chang\w+|switch\w*|перестав\w+|перестановка|(?:по)?меня\w+|zamie\w+|zamiana|przestaw\w*",
        "SWAP",
    ),
    (r"add|adds|added|adding|прибав\w+|добав\w+|doda\w+", "ADD"),
    (r"subtract\w*|take away|выч[еи]?т\w+|вычесть|отним\w+|отнять|odejm\w+|odjąć", "SUBTRACT"),
    (r"multipl\w+|scal(?:e|ed|ing)|(?:у|до)множ\w+|(?:po|prze)?mn[oó]ż\w*", "MULTIPLY"),
    (r"divid\w+|(?:раз|по)?дел[ия]\w*|сократ\w+|(?:po)?dziel\w*", "DIVIDE"),
    (r"replac\w+|замен\w+|zast[ąę]p\w*", "REPLACE"),
    (r"becomes", "="),
    (r"to|onto|ко?|do", "TO"),
    (r"from|из|от|od", "FROM"),
    (r"by|with|на|со?|przez|ze?", "BY"),
    (r"then|затем|потом|potem|następnie", ";"),
    (r"and|и|oraz|(?<=\d )i(?= [^-+*/\s])", "AND"),
    (
        r"the|we|now|next|first|new|it|result|its|of|use[ds]?|using|appl(?:y|ied)|did|doing|perform\w*|operations?"
        r"|местами|мы|теперь|её|ее|miejscami|teraz|go",
        "",
    ),
)
_VERB = r"(?:SWAP|ADD|SUBTRACT|MULTIPLY|DIVIDE|REPLACE|NEGATE)"
_TARGETS = rf"(?P<targets>{LINE}(?: ?(?:,|AND) ?{LINE})*)"
_SENTENCES = (
    (
        rf"(?:MULTIPLY (?P<a>{LINE})|(?P<b>{LINE}) MULTIPLY) BY (?P<e>.+?),? (?:AND )?ADD TO {_TARGETS}",
        "{t} += ({e})*{a}{b}",
    ),
    (
        rf"(?:MULTIPLY (?P<a>{LINE})|(?P<b>{LINE}) MULTIPLY) BY (?P<e>.+?),? (?:AND )?SUBTRACT FROM {_TARGETS}",
        "{t} -= ({e})*{a}{b}",
    ),
    (rf"ADD (?P<e>.+?),? TO {_TARGETS}", "{t} += {e}"),
    (rf"(?:ADD TO|TO) {_TARGETS},? (?:ADD )?(?P<e>.+)", "{t} += {e}"),
    (rf"(?P<e>.+?),? ADD TO {_TARGETS}", "{t} += {e}"),
    (rf"SUBTRACT (?P<e>.+?),? FROM {_TARGETS}", "{t} -= {e}"),
    (rf"(?:SUBTRACT FROM|FROM) {_TARGETS},? (?:SUBTRACT )?(?P<e>.+)", "{t} -= {e}"),
    (rf"(?P<e>.+?),? SUBTRACT FROM {_TARGETS}", "{t} -= {e}"),
    (rf"(?:MULTIPLY )?{_TARGETS} (?:MULTIPLY )?BY (?P<e>.+)", "{t} *= {e}"),
    (rf"DIVIDE {_TARGETS} BY (?P<e>.+)", "{t} /= {e}"),
    (rf"{_TARGETS} DIVIDE BY (?P<e>.+)", "{t} /= {e}"),
    (rf"REPLACE {_TARGETS} BY (?P<e>.+)", "{t} = {e}"),
    (rf"NEGATE {_TARGETS}", "{t} *= -1"),
)
_PURPOSE = (
    r"(?i)\b(?:to (?:get|make|clear|eliminate|obtain|create)|(?:we |which |this )?(?:gives?|gets?|got|yields?|obtain)"
    r"|получ\w+|чтобы|otrzym\w+|aby|żeby)\b.*"
)


@lru_cache(maxsize=256)  # a line is looked at several times
def in_signs(text: str) -> str:
    """Take a respelt label, and give its statements with `;` between them."""
    if not re.search(r"[^\W\d_]{2}", re.sub(rf"{LINE}|\\[a-z]+", " ", text)):
        return re.sub(rf"(?<=[{ROW}{COLUMN}]\d) [иi] (?={LINE})", ";", text)
    text = _with_lines(re.sub(_PURPOSE, "", text))
    for words, sign in _VOCABULARY:
        text = re.sub(rf"(?<![^\W\d]|\\)(?i:{words})(?![^\W\d])", f" {sign} " if sign.isalpha() else sign, text)
    return ";".join(_rewritten(clause) for clause in _clauses(text))


def has_verb(text: str) -> bool:
    return any(re.search(rf"(?i)\b(?:{words})\b", text) for words, sign in _VOCABULARY if re.fullmatch(_VERB, sign))


def _with_lines(text: str) -> str:
    """Rewrite "row 2", "the second row", "2-ю строку" and "rows 1 and 3"."""
    mark = COLUMN if re.search(rf"(?i)\b(?:{_COLUMNS})", text) and not re.search(rf"(?i)\b(?:{_ROWS})\b", text) else ROW
    text = re.sub(r"(?i)^\s*first,? (?=we |swap|add|subtract|multiply|divide)", "", text)
    for k, words in enumerate(_ORDINALS, 1):
        text = re.sub(rf"(?i)(?<!one.)(?<!\ba )\b(?:{words})\b", f"{ROW}{k}", text)
    for k, words in enumerate(_COUNTS, 1):
        text = re.sub(rf"(?i)\b(?:{words})\b(?![ -](?:half|third))", str(k), text)
    text = re.sub(r"(?i)\b(\d{1,2})(?:st|nd|rd|th|-?(?:[аоуы]?[йюя]|о?го|о?му|е))\b", rf"{ROW}\1", text)
    noun = rf"(?<![^\W\d])(?i:{_ROWS}|{_COLUMNS})(?![^\W\d])"
    pair = r"(\d{1,3})(\s*(?:,|&|\band\b|\bи\b|\bi\b)\s*)(\d{1,3})(?![\d/*]|\s*(?:\*|times))"
    text = re.sub(rf"{noun}\s*\(?{pair}\)?(?!\s*{noun})", rf"{ROW}\1 AND {ROW}\3", text)
    text = re.sub(rf"{noun}\s*(?:#|№|nr )?_?(?:\((\d{{1,3}})\)|(\d{{1,3}}))", rf"{ROW}\1\2", text)
    text = re.sub(rf"(?<![\d{ROW}]){pair}\s*{noun}", rf"{ROW}\1 AND {ROW}\3", text)
    text = re.sub(rf"(?<![\d{ROW}])(\d{{1,3}})\.?\s*{noun}(?!\s*{LINE})", rf"{ROW}\1", text)
    return re.sub(noun, "", text).replace(ROW, mark)


def _clauses(text: str) -> Iterator[str]:
    """Cut before a verb that follows a comma or "and", unless it goes on with "… and add to"."""
    text = " ".join(text.split())
    text = re.sub(rf"(SWAP ?\(?{LINE} ?(?:,|AND|BY|&|) ?{LINE}\)?) ?(?:,|AND)", r"\1;", text)
    text = re.sub(rf"(?<=\d) ?(?:,|AND)(?= {LINE} ?[-+/=←→↔])", ";", text)
    opening = rf"(?:{_VERB}(?! (?:TO|FROM) {LINE} ?(?:[;.,]|AND|$))|(?:TO|FROM) {LINE} {_VERB})"
    for clause in re.split(rf";|\.(?= |$)|(?:,|\bAND)(?: [аa])? ?(?={opening})", text):
        if clause := re.sub(r"^(?:AND|[ ,:])+|(?:AND|[ ,:])+$", "", clause):
            yield clause


def _rewritten(clause: str) -> str:
    if swapped := re.fullmatch(rf"SWAP ?\(?({LINE}|\d+) ?(?:,|AND|BY|&|↔|) ?({LINE}|\d+)\)?", clause) or re.fullmatch(
        rf"({LINE}) (?:SWAP BY ({LINE})|AND ({LINE}) SWAP)", clause
    ):
        return "↔".join(ROW + line if line.isdigit() else line for line in swapped.groups() if line)
    if swapped := re.fullmatch(rf"SWAP BY ({LINE})", clause):  # in the margin
        return f"↔{swapped[1]}"
    clause = re.sub(r",? TIMES ([^\s,]+(?:,\d+)?)", r"*(\1)", re.sub(r"(TIMES|OVER) - ", r"\1 -", clause))
    clause = re.sub(r",? OVER ([^\s,]+(?:,\d+)?)", r"/(\1)", clause)
    for pattern, template in _SENTENCES:
        if found := re.fullmatch(pattern, clause):
            parts = found.groupdict("")
            return ";".join(template.format(t=target, **parts) for target in re.findall(LINE, parts["targets"]))
    return clause.replace("AND", ";")
