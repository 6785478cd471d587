"""Where an exercise starts: at a heading, at a word such as "Problem", or at a number such as `2 б)`."""

import re
from collections import Counter
from collections.abc import Iterator

from gauss_tutor.reading.layout.drawings import lines_of
from gauss_tutor.reading.syntax.tokens import (
    LETTERS,
    Token,
    Tokens,
    count,
    cut_before,
    has,
    kind_at,
    opening,
    spelt,
    trimmed,
    without,
)
from gauss_tutor.reading.words import meanings_of
from gauss_tutor.reading.work.exercises import LETTERED, NAMED, NUMBERED, Exercise

_NUMBER = r"\d{1,3}(?:\.\d{1,3}){0,3}"
_LETTER = r"[a-zа-иA-H]|[ivx]{1,4}"
_MARKS = (
    rf"(?P<number>{_NUMBER})\.? ?\(?(?P<both>{_LETTER})\)|\(?(?P<letter>{_LETTER})\)"
    rf"|(?P<bare>{_NUMBER})\*?[.)]|\((?P<tag>\d\d?)\)"
)
_COUNTED = "#"  # in place of the number that TeX would print

Start = tuple[Exercise | None, Tokens]  # the exercise that a line starts, if any, and the rest of the line


def split_exercises(tokens: Tokens) -> list[Exercise]:
    """The first one is all that stands before any heading."""
    exercises = [Exercise("", None)]
    for piece in _pieces(tokens):
        last = exercises[-1]
        if not isinstance(piece, Exercise):
            last.tokens += piece
            continue
        if piece.number and last.number == _COUNTED and not without(last.tokens, ("newline", "word")):
            exercises.pop()  # the environment that prints this very heading
        piece.parent = next((outer for outer in exercises[-1].lineage if outer.depth < piece.depth), None)
        exercises.append(piece)
    counts: Counter[int] = Counter()
    for exercise in (exercise for exercise in exercises if exercise.number == _COUNTED):
        counts[exercise.depth] += 1
        exercise.number = str(counts[exercise.depth])
    return exercises


def _pieces(tokens: Tokens) -> Iterator[Tokens | Exercise]:
    lines = [part for line, end in lines_of(tokens) for part in _cut_at_headings(line, end)]
    is_in_formula = False
    for k, (line, end) in enumerate(lines):
        exercise, rest = None, line
        if has(line[:1], ("heading",)):
            exercise, rest = _from_heading(line[0], line[1:])
        elif line and not is_in_formula:
            exercise, rest = _named(line) or _numbered(
                line, next((later for later, _ in lines[k + 1 : k + 9] if later), ())
            )
        is_in_formula ^= count(line, "edge") % 2 == 1
        if exercise:
            yield exercise
            if exercise.depth < LETTERED and (part := opening(rest, rf"\(?({_LETTER})\)")):
                yield Exercise(part[0][1], exercise.span, LETTERED)
                rest = part[1]
        yield [*rest, *end]


def _cut_at_headings(line: Tokens, end: Tokens) -> Iterator[tuple[Tokens, Tokens]]:
    *first, last = cut_before(line, lambda k: line[k].kind == "heading") or [line]
    yield from ((part, [part[-1].made("newline", "\n\n")]) for part in first)
    yield last, end


def _from_heading(heading: Token, after: Tokens) -> Start:
    """A heading such as "Solution" or "Step 2" goes on with the exercise that it stands in."""
    depth, is_item = int(heading.sub), heading.text == "item"
    title = without(heading.inner or (() if is_item else after), ("edge", "*"))
    rest = [*heading.inner, heading.made("newline", "\n\n"), *after] if heading.inner and not is_item else after
    if has(title[:1], LETTERS) and "STAGE" in meanings_of(title[0].text) and heading.text != "exercise":
        return None, [*heading.inner, *after]
    named, text = _named(title) or (_named(after) if is_item else None) or (None, rest)
    if named:
        depth = depth if named.is_named else max(depth, NAMED + 1)
        return Exercise(named.number, heading.span, depth, named.is_named), rest if heading.inner else text
    start = spelt((heading.inner or after if heading.text == "exercise" else title)[:12])
    number = re.match(rf"[\s(\[№#§]*({_NUMBER}(?: ?[a-z](?=\)))?|(?:{_LETTER})(?=[.)]|$))", start)
    if heading.text == "exercise":
        return Exercise(number[1] if number else _COUNTED, heading.span, depth, True), rest
    if not number:
        section = Exercise(spelt(title[:12])[:24].strip(" .:"), heading.span, depth)
        return (None, [*heading.inner, *after]) if is_item else (section, rest)
    mark = None if heading.inner else opening(rest, _MARKS)
    depth = max(depth, NAMED + 1) if number[1].isalpha() else depth
    return Exercise(number[1], heading.span, depth), mark[1] if mark else rest


def _named(line: Tokens) -> tuple[Exercise, Tokens] | None:
    """Problem 2, Q7, № 3 or Part b."""
    line = trimmed(line, "*_")
    if not line or line[0].kind not in (*LETTERS, "№"):
        return None
    word, rest = line[0], line[1:]
    meanings = meanings_of(word.text)
    continues_sentence = word.text[0].islower() and len(rest) > 1
    if continues_sentence or not (word.kind == "№" or meanings & {"EXERCISE", "PART"}):
        return None
    if word.sub:
        is_title = kind_at(rest, 0) in ("", ".", ":", ")") or (rest[0].kind in LETTERS and len(rest[0].text) > 2)
        return (Exercise(word.sub, word.span, NAMED, True), trimmed(rest, ".:)")) if is_title else None
    is_part = "PART" in meanings
    letters = f"|{_LETTER}|[IVX]+" if is_part else ""
    found = opening(rest, rf"[.#№ ]*\(?({_NUMBER}(?: ?[a-zа-и](?=[).:]|$))?{letters})\)?[.:)]?")
    if not found or has(found[1][:1], "=|") or re.fullmatch("[A-Za-z]", word.text):
        return None
    return Exercise(found[0][1], word.span, NAMED + is_part, not is_part), found[1]


def _numbered(line: Tokens, following: Tokens) -> Start:
    """`2 б)`, `(a)` or `3.`. Before one equation or one row it is only the label of that."""
    mark, rest = opening(line, _MARKS, 8) or (None, line)
    if not mark or (rest and not rest[0].gap and rest[0].kind not in ("edge", "*")):
        return None, line
    is_bare = bool(rest) and sum(token.kind in LETTERS and len(token.text) > 2 for token in rest) < 2
    is_short = is_bare and not has(rest, ("grid", "stack", "edge", "group", ";")) and count(rest, "=") < 2
    is_label = is_short and (not mark["letter"] or not following or opening(following, _MARKS, 8))
    is_tag = mark["tag"] and is_bare and not has(rest, ("edge",))
    if is_label or is_tag or (has(rest[:1], "+-*/=:") and not mark["letter"]):
        return None, line
    number = f"{mark['number']} {mark['both']}" if mark["both"] else mark["letter"] or mark["bare"] or mark["tag"]
    return Exercise(number, line[0].span, LETTERED if mark["letter"] else NUMBERED + bool(mark["tag"])), rest
