"""Read an exercise sentence by sentence, and give each formula the words that go with it."""

import re
from collections.abc import Collection, Iterator

from gauss_tutor.reading.operations.labels import Label, as_label, labels_in
from gauss_tutor.reading.operations.margins import bare_equation, stacked_labels
from gauss_tutor.reading.syntax.names import canonical
from gauss_tutor.reading.syntax.tokens import LETTERS, RELATIONS, Token, Tokens, has, leaves, span_of, spelt, trimmed
from gauss_tutor.reading.work.chaining import Chains, Letters
from gauss_tutor.reading.work.functions import with_functions
from gauss_tutor.reading.work.sentences import SOLVABILITY, conclusions_in, meanings_in, sentences_in
from gauss_tutor.reading.work.statements import Said, Statement, System, Wording
from gauss_tutor.reading.work.unfolding import unfolded

_MARKUP = ("newline", "edge", "stack")


class Discourse:
    """One serves an exercise and its parts."""

    def __init__(self, declared: Collection[str]) -> None:
        self.letters = Letters(declared)
        self.chains = Chains(self.letters, Wording())
        self.heading: frozenset[str] = frozenset()  # what a line of words says of the lines under it

    def read(self, tokens: Tokens) -> tuple[list[Statement], frozenset[str]]:
        """The statements of one part, and all that its words mean."""
        self.chains, self.heading = Chains(self.letters, self.chains.wording), frozenset()
        said: set[str] = set()
        for sentence in sentences_in(list(unfolded(tokens, self.letters.taken))):
            said |= (meanings := meanings_in(sentence))
            self._take(sentence, meanings)
        statements = [
            found.equations[0] if isinstance(found, System) and len(found.equations) == 1 else found
            for found in self.chains.found
        ]
        return statements, frozenset(said)

    def _take(self, sentence: Tokens, meanings: frozenset[str]) -> None:
        chains = self.chains
        chains.wording = self._wording(meanings, sum(token.kind == "word" for token in sentence))
        before = len(chains.found)
        tokens, margin = self._without_margin(sentence)
        for part in self._with_labels(tokens):
            if isinstance(part, Label):
                chains.take_label(part)
            else:
                chains.take_text(with_functions(part))
        if margin and chains.last_chain:
            chains.last_chain.margins.append(margin)
        chains.found += _conclusions(sentence, chains.wording)
        self._follow_heading(sentence, meanings, len(chains.found) > before)
        chains.is_adjacent &= sentence[-1].text != "\n\n"

    def _wording(self, meanings: frozenset[str], words: int) -> Wording:
        if "OWN" in meanings:
            meanings -= {"ELSEWHERE"}
        elif words < 2 and meanings.isdisjoint(("ANSWER", "BASIS")):
            meanings |= self.heading
        before = self.chains.wording
        return Wording(meanings, words, before.sentence + 1, before.position + before.words)

    def _follow_heading(self, sentence: Tokens, meanings: frozenset[str], has_statements: bool) -> None:
        body, words = trimmed(sentence, _MARKUP), self.chains.wording.words
        is_quote_over = "ELSEWHERE" in self.heading and any(token.grid for token in body)
        if words and (has(body[-1:], (":", "word")) or ("ANSWER" in meanings and not has_statements)):
            is_request = not meanings.isdisjoint(("ASKING", "WOULD"))
            self.heading = meanings - {"WOULD", "ASKING", *(("ANSWER",) if is_request else ())}
        elif words or is_quote_over or (sentence[-1].text == "\n\n" and has_statements):
            self.heading = frozenset()
        elif has(body, ("grid",)):
            self.heading -= {"INSTANCE"}

    def _without_margin(self, sentence: Tokens) -> tuple[Tokens, Label | None]:
        start = next((k for k, token in enumerate(sentence) if token.kind not in ("stack", "edge", "{")), len(sentence))
        line, taken = trimmed(sentence[start:], ("newline", "edge")), self.letters.taken
        if not has(line, "=") or has(line, ("grid",)) or (self.letters.has_problem and as_label(line, taken)):
            return sentence, None
        system = self.chains.system
        equation, margin = bare_equation(line, len(system.equations) if system else 0, taken)
        if not has(equation, "="):
            return sentence, None
        return [*sentence[:start], *equation, *sentence[start + len(line) :]], margin

    def _with_labels(self, tokens: Tokens) -> Iterator[Tokens | Label]:
        """The labels, and the stretches of other things between them."""
        text: list[Token] = []
        for part in self._parts(tokens):
            if isinstance(part, Label):
                yield from (text, part)
                text = []
            else:
                text += part
        yield text

    def _parts(self, tokens: Tokens) -> Iterator[Tokens | Label]:
        """Before the problem is known, its equations could pass for labels, so only an arrow makes one."""
        taken, start, has_matrix = self.letters.taken, 0, False
        for k in [*(k for k, token in enumerate(tokens) if _is_no_text(token)), len(tokens)]:
            stretch, other = tokens[start:k], tokens[k : k + 1]
            is_heard = self.letters.has_problem or has_matrix or has(stretch, "←↔→" if other else "←↔")
            is_heard &= not _is_factor(stretch, other, start > 0)
            cut = -2 if has(other, ("grid",)) and _ends_in_title(stretch) else len(stretch)
            yield from labels_in(stretch[:cut], taken) if stretch and is_heard else [stretch[:cut]]
            yield stretch[cut:]
            labels = [label for token in other for label in stacked_labels(token, taken)]
            yield from labels
            yield () if labels else other
            start, has_matrix = k + 1, has_matrix or has(other, ("grid",))


def _ends_in_title(stretch: Tokens) -> bool:
    """After a label and a colon, the S2 of `S2 = M` names the matrix, and no line."""
    kinds = [token.kind for token in stretch[-3:]]
    return len(kinds) == 3 and kinds[0] == ":" and kinds[1] in LETTERS and kinds[2] == "="


def _is_factor(stretch: Tokens, following: Tokens, follows_matrix: bool) -> bool:
    """The `+ c2` before a column, or between two matrices, names no line. Nor does the 2(1) in a fraction there."""
    grid = following[0].grid if following and following[0].kind == "grid" else None
    if not grid or not grid.is_typeset or not stretch:
        return False
    last = stretch[-1]
    if last.kind not in LETTERS:
        return last.kind == "group" and not last.text and not has(list(leaves(stretch)), (*LETTERS, "word"))
    is_column = not any(has(row, "&") for row in grid.rows)
    return is_column or (follows_matrix and stretch[0].kind in "+-" and not has(stretch, RELATIONS))


def _is_no_text(token: Token) -> bool:
    """A matrix, a stack, or a sign with a label of its own."""
    if token.kind in RELATIONS:
        return bool(token.inner)
    return token.kind in ("stack", "label") or any(inner.grid for inner in leaves([token]))


def _conclusions(sentence: Tokens, wording: Wording) -> list[Said]:
    meanings = set(conclusions_in(sentence))
    if re.search(r"= ?(?:∅|\{\})", spelt(sentence[:200])):
        meanings.add("NONE")
    lists_possibilities = len(meanings & SOLVABILITY) > 1
    if not meanings or lists_possibilities or wording.says("WOULD", "ASKING", "ELSEWHERE", "OR"):
        return []
    names = tuple(canonical(token.text, token.sub) for token in leaves(sentence) if token.kind in LETTERS)
    span = span_of(trimmed(sentence, _MARKUP) or sentence)
    return [Said(meaning, span, wording, names) for meaning in sorted(meanings)]
