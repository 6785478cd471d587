"""Tell the labels from what stands round them: a sentence, a row, or an equation."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from gauss_tutor.reading.operations.instructions import LONGEST_LABEL, Instruction, names_a_line, read_instructions
from gauss_tutor.reading.operations.lines import MEANINGS, VERBS
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.tokens import (
    ARROWS,
    LETTERS,
    OPERATORS,
    Token,
    Tokens,
    has,
    kind_at,
    leaves,
    span_of,
    spelt,
    trimmed,
    without,
)
from gauss_tutor.reading.words import meanings_of, phrases_in

_MOST_CUTS = 14  # words in a margin
_BRACKETED = r"^[(\[]\d[)\]] ?[/:]|\* ?[(\[]\d[)\]]$|[(\[]\d[)\]].*[(\[]\d[)\]]"  # as in (2)/3, or (2) - (1)
_AUGMENTED = r"[(\[]\s*\w+\s*\|\s*\w+\s*[)\]]"  # (A|I)
_SHIFTED = r"\b[A-DMT] ?[-+][^=]*(?<![A-Z])I\b|I ?- ?[A-DMT]\b"  # A − 2I
_PUNCTUATION = ("edge", "newline", ",", ";", ":", ".", "(", ")", "*")


class Label(NamedTuple):
    span: Span
    instructions: list[Instruction] | None  # None where it cannot be read
    text: str = ""
    is_certain: bool = True  # that it is all of the step. One in a sentence may tell only a part
    is_beside: bool = False  # the rows of a matrix, so that it may tell what was done or what will be

    @property
    def is_idle(self) -> bool:
        return self.instructions is not None and all(instruction.is_idle for instruction in self.instructions)


def label_of(tokens: Tokens, instructions: list[Instruction] | None) -> Label:
    """Markup is not for reading, so a label that has any is shown as it was understood."""
    span = span_of(trimmed(tokens, ("newline", "edge")) or tokens)
    text = " ".join(span.shown[:1000].strip(" \t~|").split())[:200]
    return Label(span, instructions, "" if instructions and re.search(r"[\\${}]", text) else text)


def as_label(tokens: Tokens, taken: Collection[str], row: int | None = None) -> Label | None:
    """The tokens as a label, if they read as one and not as a row, a sum of vectors or an equation."""
    if row is None and not _may_hold_label(tokens[:LONGEST_LABEL], taken) and not has(tokens, "↔"):
        return None
    if _is_image(trimmed(tokens, ("edge", "newline", "=")), taken):
        return None
    text = spelt(without(tokens[:LONGEST_LABEL], ("edge",)))
    is_named = names_a_line(tokens, taken)
    if re.match(r"-?[\d./]+\s+-?[\d.]", text) or not (
        is_named or row is not None or re.search(rf"{_BRACKETED}|[=↔]|(?i:swap)", text)
    ):
        return None
    instructions = read_instructions(tokens, taken, row)
    if instructions is None or re.search(f"{_AUGMENTED}|{_SHIFTED}", text):
        return None
    # Only of the usual names of rows is it believed that a student breaks the rules with them.
    is_plain = re.search(r"(?<![^\W\d])(?:[RrwLFZρ]\d|I[IV]*\b|(?i:row))", text)
    is_legal = all(
        found.degrees == {1} and (found.kind != "set" or found.target in (None, *found.lines)) for found in instructions
    )
    looks_like_row = re.search(r"(?<![-+*/=>:→←])\s[-+][\d.]", text) and any(
        0 in found.degrees for found in instructions
    )
    is_bracketed_rule = not is_named and all(found.degrees == {1} for found in instructions)
    return (
        label_of(tokens, instructions) if is_legal or is_bracketed_rule or (is_plain and not looks_like_row) else None
    )


def _is_image(tokens: Tokens, taken: Collection[str]) -> bool:
    """φ(e1) is the image of a vector, and no multiple of the first equation."""
    if len(tokens) != 2 or tokens[0].kind not in LETTERS or len(tokens[0].text) > 1 or tokens[0].text in taken:
        return False
    return tokens[1].text == "()" and not tokens[1].gap and has(tokens[1].inner, LETTERS)


def on_arrow(sign: Token, taken: Collection[str]) -> Label | None:
    """Words that name no line, such as "Gauss", are no label."""
    tokens = trimmed(sign.inner, ("newline", "edge"))
    if not tokens:
        return None
    if instructions := read_instructions(tokens, taken, is_on_arrow=True):
        return label_of(tokens, instructions)._replace(is_certain=names_a_line(tokens, taken) or sign.kind != "=")
    is_meant = names_a_line(tokens, taken) or any(token.kind == "number" for token in leaves(tokens))
    return label_of(tokens, None) if is_meant and sign.kind in ARROWS else None


def labels_in(stretch: Tokens, taken: Collection[str]) -> list[Tokens | Label]:
    """A stretch of a sentence without a matrix, cut into its labels and the rest."""
    if len(stretch) > 4 * LONGEST_LABEL or not _may_hold_label(stretch, taken):
        return [stretch]
    found = [part for segment in _segments(stretch) for part in _read(segment, taken, 0)]
    rest = [token for part in found if not isinstance(part, Label) for token in part]
    is_certain = not without(rest, {*_PUNCTUATION, *ARROWS, "="}) and all(
        part.instructions for part in found if isinstance(part, Label)
    )
    return [part._replace(is_certain=is_certain) if isinstance(part, Label) else part for part in found]


def _may_hold_label(tokens: Tokens, taken: Collection[str]) -> bool:
    flat = list(leaves(tokens))
    indexed = [
        (token.text[-1], token.sub)
        for token in flat
        if token.kind in LETTERS and token.sub and token.text[-1] not in "xy"
    ]
    return bool(indexed) or _has_verb(flat) or bool(re.search(_BRACKETED, spelt(tokens))) or names_a_line(tokens, taken)


def _has_verb(tokens: Tokens) -> bool:
    return any(token.kind == "word" and not meanings_of(token.text).isdisjoint(VERBS) for token in tokens)


def _segments(tokens: Tokens) -> Iterator[Tokens]:
    """A word that has no part in an operation parts two segments, and so does the start of a second formula."""
    words = [token.text if token.kind == "word" else "" for token in tokens]
    known = {
        k
        for said in phrases_in([token.text for token in tokens])
        if said.meanings & MEANINGS
        for k in range(said.start, said.end)
    }
    start = 0
    for k, token in enumerate(tokens):
        if (words[k] and k not in known) or (token.kind == "edge" and kind_at(tokens, k - 1) in ("edge", "newline")):
            yield from filter(None, (tokens[start:k], tokens[k : k + 1]))
            start = k + 1
    if start < len(tokens):
        yield tokens[start:]


def _read(segment: Tokens, taken: Collection[str], tier: int) -> Iterator[Tokens | Label]:
    """What cannot be read as a whole is tried in ever smaller parts."""
    tiers = ((":", "⇒"), (",", ";", "word"), ("=",))
    label = as_label(segment, taken) if len(segment) > 1 or segment[0].kind in ("group", "stack") else None
    if label and not label.is_idle:
        inner = trimmed(segment, {*_PUNCTUATION, *ARROWS, "="})
        before = next(k for k, token in enumerate(segment) if not inner or token is inner[0])
        yield from filter(None, (segment[:before], label, segment[before + len(inner) :]))
    elif label or len(segment) == 1 or not (names_a_line(segment, taken) or _has_verb(segment) or has(segment, ":⇒,;")):
        yield segment
    elif tier < len(tiers):
        cuts = [
            k
            for k, token in enumerate(segment)
            if token.kind in tiers[tier] and (token.kind != "word" or "AND" in meanings_of(token.text))
        ]
        cuts = cuts[:1] if tiers[tier] == ("=",) else cuts
        found = [
            part
            for a, b in zip([-1, *cuts], [*cuts, len(segment)])
            for part in (*(_read(segment[a + 1 : b], taken, tier + 1) if b > a + 1 else ()), segment[b : b + 1])
        ]
        is_side_sum = (
            tiers[tier] == ("=",) and cuts and not (isinstance(found[0], Label) and has(segment[cuts[0] :], ("group",)))
        )
        yield from _unread(segment, taken) if is_side_sum else filter(None, found)
    else:
        yield from _unread(segment, taken)


def _unread(segment: Tokens, taken: Collection[str]) -> Iterator[Tokens | Label]:
    is_meant = _has_verb(segment) or (
        has(segment, {*OPERATORS, *"↔←?"})
        and re.search(r"\b(?:[RLFw]\d|II)", spelt(segment))
        and names_a_line(segment, taken)
    )
    yield from (label_of(segment, None), segment) if is_meant else (segment,)


def split_margin(line: Tokens, taken: Collection[str], row: int) -> tuple[Tokens, Label | None]:
    """A row or an equation, and the label to its right. A wide gap is the best place to cut, and else the last one."""
    cuts: list[tuple[bool, int, Label]] = []
    starts = [k for k in range(1, len(line)) if (line[k].gap or line[k - 1].kind == "|") and line[k].kind != "|"]
    if not has(
        list(leaves(line[1:])),
        (*LETTERS, "word", "*", ":", "/", "number") if has(line, ("group",)) else (*LETTERS, "word", "*", ":", "/"),
    ):
        return line, None
    for k in starts[-_MOST_CUTS:]:
        is_piped = line[k - 1].kind == "|"
        content, rest = line[: k - is_piped], line[k:]
        if has(content, ("word",)) or names_a_line(content, taken):
            break
        is_bar = is_piped and not has(content, "|=") and rest[0].kind not in "*/:"
        is_wide = (is_piped or len(rest[0].gap) > 1 or "\t" in rest[0].gap) and not is_bar
        if kind_at(content, len(content) - 1) in (*LETTERS, "number", "group", "|", ",") and _may_be_margin(
            rest, taken, is_wide
        ):
            label = as_label(rest, taken, row)
            if label and (is_wide or not label.is_idle):
                cuts.append((is_wide and not is_piped, k - (is_piped and line[0].kind != "|"), label))
    if not cuts:
        return line, None
    _, end, label = max(cuts, key=lambda cut: cut[:2])
    return line[:end], label


def _may_be_margin(tokens: Tokens, taken: Collection[str], is_set_off: bool) -> bool:
    """`/ 2` and `(2) - (1)` could be part of a row, so they count only after a wide gap."""
    text = spelt(tokens)
    if re.match(r":|[*/]\S", text) and tokens[0].gap and not (has(tokens, ("=",)) or len(tokens) > 9):
        return is_set_off or text[0] != ":" or text[1:2] != " "
    return names_a_line(tokens, taken) or (
        is_set_off and (text.startswith(("*", "/")) or bool(re.search(_BRACKETED, text)))
    )
