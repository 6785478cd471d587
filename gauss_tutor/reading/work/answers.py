"""The conclusion of a piece of work, as it is written.

A line is taken for the student's answer only where that is clear. All others are listed as unread,
so that nobody is accused of a remark, and no wrong answer passes in silence.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from gauss_tutor.messages import Refusal
from gauss_tutor.reading.expression import Entry, names_in, parse
from gauss_tutor.reading.names import INDEXED, as_name, has_word
from gauss_tutor.reading.text import LETTER, Span
from gauss_tutor.reading.work import vocabulary as words
from gauss_tutor.reading.work.vectors import VectorForm, read_vector_form

_NOISE = r"\(?\\?\b(?:[bp]?mod|modulo)\s*\{?\d+\}?\)?|[✓✔]|\*\*(?!\d)|(?:≠|!=|\\neq?\b)[^,;:=]*"
_CUTS = r";|,(?!\d)|(?<!\d),|:(?!=)|[-=]>|[→⇒⟹∴]|\\(?:Rightarrow|implies|therefore)\b|(?<=\s)[иi](?=\s+\w+\s*=)"


@dataclass
class Conclusion:
    verdicts: list[tuple[words.Verdict, Span]] = field(default_factory=list)
    determinants: dict[str, Entry] = field(default_factory=dict)  # by the name of the matrix
    ranks: list[tuple[int, Span]] = field(default_factory=list)
    numbers: list[Entry] = field(default_factory=list)  # as in "Answer: 2", which the task gives a meaning
    values: dict[str, Entry] = field(default_factory=dict)
    free: list[str] = field(default_factory=list)
    vectors: list[VectorForm] = field(default_factory=list)
    unread: list[Span] = field(default_factory=list)

    @property
    def entries(self) -> list[Entry]:
        return [*self.determinants.values(), *self.numbers, *self.values.values()]


def read_conclusion(lines: Sequence[Span], taken: Collection[str], is_determinant: bool) -> Conclusion:
    reader = _Reader(taken, is_determinant)
    is_aside = False
    for sentence in (sentence for line in lines for sentence in _sentences(line)):
        own = re.search(words.OWN, sentence.text)
        if not own and (is_aside or re.search(words.ASIDE, sentence.text)):
            reader.found.unread.append(sentence)
            is_aside = is_aside or sentence.text.endswith(":")  # it heads the lines under it
        else:
            is_aside = False
            reader.take(sentence.part(own.end()) if own else sentence)
    return reader.found


def _sentences(line: Span) -> Iterator[Span]:
    ends = r"(?<!e\.g)(?<!np)(?<![Oo]dp)[.!]\s|(?<=\?)\s|\b(?:but|но|ale)\s"
    for sentence in line.part(0, 5000).blanked(_NOISE).split(ends):
        if re.search(r"\w|∅", sentence.text):
            yield sentence.strip(" \t.,;$")


def are_values(lines: Sequence[Span]) -> bool:
    """Whether each equation has an unknown alone on its left."""
    return all(re.match(rf"\\?{INDEXED}\s*=", piece.text) for line in lines for piece in _pieces(line))


def _pieces(text: Span) -> Iterator[Span]:
    """Cut at commas and at words, and between `x = 1 y = 2`."""
    for clause in text.split(_CUTS):
        spoken = [
            found for found in re.finditer(rf"(?<![\\\w]){LETTER}{{2,}}", clause.text) if _is_spoken(found, clause)
        ]
        gaps = re.finditer(rf"(?<=[\w)])\s+(?=\\?{INDEXED}\s*=)", clause.text)
        start = 0
        for cut in sorted([*spoken, *gaps], key=lambda found: found.start()):
            if not cut[0].isspace() or "=" in clause.text[start : cut.start()]:
                yield from _filled(clause.part(start, cut.start()))
                start = cut.end()
        yield from _filled(clause.part(start))


def _is_spoken(word: re.Match[str], clause: Span) -> bool:
    """A short word passes for a product of letters, unless it stands clear of all signs."""
    before, after = clause.text[: word.start()], clause.text[word.end() :]
    stands_clear = re.search(r"(?:^|[\w)]\s)\s*$", before) and re.match(rf"\s+\\?{LETTER}|\s*$", after)
    return has_word(word[0]) or bool(stands_clear and (before.strip() or after.strip()))


def _filled(piece: Span) -> Iterator[Span]:
    piece = piece.strip(" \t.{~")
    if re.search(r"\w", piece.text):
        yield piece


class _Reader:
    def __init__(self, taken: Collection[str], is_determinant: bool) -> None:
        self.found = Conclusion()
        self.taken = taken
        self.is_determinant = is_determinant

    def take(self, sentence: Span) -> None:
        verdicts = [(verdict, sentence) for verdict in words.verdicts(sentence.text)]
        self.found.verdicts += verdicts
        try:
            is_read = self._number(sentence) or self._vector(sentence) or self._values(sentence)
        except Refusal:
            is_read = False
        is_lead_in = sentence.text.endswith(":") or re.fullmatch(rf"{LETTER}+|[-\d/\s=]+", sentence.text)
        if not (is_read or verdicts or is_lead_in):
            self.found.unread.append(sentence)

    def _number(self, sentence: Span) -> bool:
        text = sentence.text
        if named := re.search(words.DETERMINANT, text):
            name = named["in_brackets"] or named["bare"] or named["in_pipes"] or "A"
            self.found.determinants[name] = self._determinant(sentence.part(named.end()))
        elif self.is_determinant and re.match(r"\W*=", text):
            self.found.determinants["A"] = self._determinant(sentence)
        elif rank := re.search(rf"{words.RANK}(?:[^=,;<>]*=)*\s*(?P<rank>\d{{1,3}})(?![.,]?\d|\s*[-+*/=])", text):
            self.found.ranks.append((int(rank["rank"]), sentence))
        elif number := re.fullmatch(rf"\W*{words.ANSWER}(?: is)?[\s:.]+(-?[\d/.]+)", text):
            self.found.numbers.append(self._entry(sentence.part(*number.span(1))))
        else:
            return False
        return True

    def _determinant(self, text: Span) -> Entry:
        """Of `2·3·(−8) = −48`, what counts is the end. But in `t² − 1 = 0` the 0 is asked for, and not claimed."""
        *earlier, last = next(_pieces(text), text).split("=")
        value = self._entry(last)
        if value.tree == Fraction(0) and earlier and re.search(LETTER, re.sub(r"\\cdot|\\times", "", earlier[-1].text)):
            before = self._entry(earlier[-1])
            return before if names_in(before.tree) else value
        return value

    def _entry(self, text: Span) -> Entry:
        exact = next(text.split(r"≈|\\approx")).strip(" \t.").blanked(r"(?<=\d )[AVN]$")  # less its unit
        return Entry(parse(exact, self.taken), exact)

    def _vector(self, sentence: Span) -> bool:
        form = read_vector_form(sentence)
        self.found.vectors += [form] if form else []
        return bool(form)

    def _values(self, sentence: Span) -> bool:
        """Whether anything was read. The equations that lead to a value are listed as unread by themselves."""
        is_free, is_read = bool(re.search(words.FREE, sentence.text)), False
        unread: list[Span] = []
        for piece in _pieces(sentence.blanked(r"\(?\b\w+\s*(?:∈|\\in\b)[^,;]*|(?<=\s)\((?=\w{3})", ",")):
            *lefts, last = piece.split("=")
            names = [as_name(side.strip().text) for side in lefts]
            if names and names[0] and re.search(r"\w", last.text) and self._is_unknown(names[0]):
                self.found.values |= dict.fromkeys(filter(None, names), self._entry(last))  # x = y = 0 gives both
                is_read = True
            elif lefts and re.search(LETTER, piece.text) and not is_free:
                unread.append(piece)
        if is_free:
            letters = map(as_name, re.findall(rf"(?<![\w\\]){LETTER}(?:_?\{{?\d+\}}?)?(?!\w)", sentence.text))
            self.found.free += filter(None, letters)
        self.found.unread += unread if is_read else []
        return is_read or is_free

    def _is_unknown(self, name: str) -> bool:
        """Not a minor such as M12, nor the n of "rank = n = 3"."""
        return name in self.taken or not re.fullmatch(r"[A-Z]\d\d|[nrАA]|Δ.*|[DW]_?\w", name)
