"""Join the formulas of an exercise into chains and systems, across the lines and the words between them."""

import re
from collections.abc import Collection
from contextlib import suppress

from gauss_tutor.messages import Refusal
from gauss_tutor.reading.operations.labels import Label, on_arrow
from gauss_tutor.reading.operations.margins import without_margins
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.syntax.tokens import (
    ARROWS,
    OPERATORS,
    RELATIONS,
    Token,
    Tokens,
    has,
    kind_at,
    leaves,
    span_of,
    split,
    trimmed,
)
from gauss_tutor.reading.syntax.trees import Call, Entry, letters_in
from gauss_tutor.reading.words import meanings_of
from gauss_tutor.reading.work import boundaries
from gauss_tutor.reading.work.statements import Chain, Link, Statement, System, Term, Unread, Wording
from gauss_tutor.reading.work.terms import parse_term

_UNITS = ("A", "V", "N")


class Letters:
    """The problem's own letters, which are never the names of rows."""

    def __init__(self, declared: Collection[str]) -> None:
        self.declared = declared
        self.taken = set(declared)
        self.has_problem = False

    def learn(self, entries: list[Entry]) -> None:
        """Note the letters of the problem. With c1 among them, c2 names no column either."""
        self.has_problem = True
        for name in letters_in(entries) if len(self.taken) < 2000 else ():
            stem, index = natural_order(name)
            if name != "I":
                self.taken |= {f"{stem}{k}" for k in range(41)} if index >= 0 else {name}


class Chains:
    def __init__(self, letters: Letters, wording: Wording) -> None:
        self.letters = letters
        self.found: list[Statement] = []
        self.wording = wording  # of the present sentence
        self.arrow: Link | None = None  # that waits for what it leads to
        self.open: Link | None = None  # the = that the last chain ended in
        self.is_adjacent = False  # to the last equation, so that the next one joins its system
        self.is_braced = self.follows_words = False

    @property
    def system(self) -> System | None:
        last = self.found[-1] if self.found else None
        return last if self.is_adjacent and isinstance(last, System) else None

    @property
    def last_chain(self) -> Chain | None:
        last = next((found for found in reversed(self.found[-30:]) if isinstance(found, Chain | System)), None)
        return last.equations[-1] if isinstance(last, System) else last

    def take_label(self, label: Label) -> None:
        self.found += [] if label.is_idle else [label]
        self.is_adjacent = False

    def take_text(self, tokens: Tokens) -> None:
        start = 0
        tokens = boundaries.as_meant(tokens)
        for k, token in enumerate(tokens):
            is_break = boundaries.is_break(tokens, start, k)
            if is_break or boundaries.starts_anew(tokens, start, k):
                self._take_run(tokens, start, k)
                start = k + is_break
            if is_break:
                self._take_break(token)
        self._take_run(tokens, start, len(tokens))

    def _take_break(self, token: Token) -> None:
        if token.kind in ARROWS:
            labels = [label for label in self._labels_on(token) if not label.is_idle]
            self.arrow = Link(token.kind, [*(self.arrow.labels if self.arrow else ()), *labels])
            self.is_adjacent = False
        elif token.kind == "stack":
            self.is_adjacent, self.is_braced, self.open = False, token.text == "open", None
        elif token.kind in ("scratch", "unfollowed"):
            code = "side-work" if token.kind == "scratch" else "unfollowed-input"
            self.found.append(Unread(token.span, token.span.refusal(code)))
        elif token.kind == "word" and "AND" not in meanings_of(token.text) and len(token.text) > 1:
            self.is_adjacent, self.follows_words, self.open = False, True, None

    def _labels_on(self, sign: Token) -> list[Label]:
        label = on_arrow(sign, self.letters.taken)
        return [label] if label else []

    def _take_run(self, tokens: Tokens, start: int, end: int) -> None:
        """A dash before a word is punctuation. In "all entries = 0" or "Cofactor(A) = M", words are the left side."""
        run = tokens[start : end - (kind_at(tokens, end) == "word" and kind_at(tokens, end - 1) == "-")]
        if kind_at(tokens, start - 1) == "word" and has(run[:1], RELATIONS) and not has(run, ("grid",)):
            run = run[1:]
        elif kind_at(tokens, start - 1) == "word" and _is_argument(run):
            run = run[2:]
        if not trimmed(run, OPERATORS | {"|", "_", "…", "'", "─", "<", ">"}):
            return
        links = [Link(token.kind, self._labels_on(token)) for token in run if token.kind in RELATIONS]
        waiting = self.open
        for side, link in zip(split(run, RELATIONS), [None, *links]):
            if link:
                waiting = Link(link.sign, [*(waiting.labels if waiting else ()), *link.labels])
            if side:
                self._take_term(self._term(side), waiting)
                waiting = None
        self.open = waiting
        if not waiting:
            self._gather_equation()

    def _take_term(self, term: Term, link: Link | None) -> None:
        if link:
            self._drop_numbers_in_prose()
        chain = self.last_chain
        if link and chain and not self._works_out_label(chain, term):
            self._extend(chain, link, term)
        else:
            self.found.append(Chain([term], [], self.wording, self.arrow, follows_words=self.follows_words))
        self.arrow, self.follows_words = None, False
        if matrices := [table for table in term.tables if min(table.size) > 1]:
            self.letters.learn([entry for table in matrices for entry in table.entries])

    def _drop_numbers_in_prose(self) -> None:
        """An = that starts a new sentence goes on with a formula, and not with the 2 of "from column 2:"."""

        def is_in_prose(found: Statement) -> bool:
            if not (isinstance(found, Chain) and found.is_number):
                return False
            return found.wording.words > 1 and found.wording != self.wording

        kept = len(self.found)
        while kept and (is_in_prose(self.found[kept - 1]) or isinstance(self.found[kept - 1], Label)):
            kept -= 1
        self.found[kept:] = [found for found in self.found[kept:] if isinstance(found, Label)]

    def _works_out_label(self, chain: Chain, term: Term) -> bool:
        """Whether the term is the arithmetic of the label before it, as in `R2 − 3·R1 = (3 −1) − (3 6)`."""
        last = self.found[-1]
        is_beside = isinstance(last, Label) and last.span.last_line == term.span.line
        return is_beside and bool(chain.terms[-1].grids) and bool(term.tables) and not term.grids

    def _extend(self, chain: Chain, link: Link, term: Term) -> None:
        between: list[Label] = []
        while isinstance(last := self.found[-1], Label):
            between.insert(0, last)
            self.found.pop()
        if isinstance(last, System):  # its last line has turned out to be more than an equation
            last.equations.pop()
            self.found[-1:] = [last, chain] if last.equations else [chain]
        labels = [*between, *(self.arrow.labels if self.arrow else ()), *link.labels]
        chain.links.append(Link(link.sign, labels, self.follows_words))
        chain.terms.append(term)

    def _gives_quantity(self, chain: Chain) -> bool:
        """`det = 5` or `Δ1 = 3` under a system is none of its equations."""
        first, before = chain.terms[0], self.found[-2] if len(self.found) > 1 else None
        letters = [name for other in before.equations for name in other.letters] if isinstance(before, System) else []
        is_named = re.fullmatch(r"[ΔDW](\d|_\w+)?", first.name or "") and first.name not in letters
        return isinstance(first.tree, Call) or bool(is_named and not self.is_braced and all(map(str.islower, letters)))

    def _gather_equation(self) -> None:
        chain = self.found[-1] if self.found else None
        is_read = isinstance(chain, Chain) and chain.is_equation and any(t.has_numbers or t.entry for t in chain.terms)
        if not isinstance(chain, Chain) or not is_read or self._gives_quantity(chain):
            self.is_adjacent = False
            return
        self.found.pop()
        if system := self.system:
            system.equations.append(chain)
        else:
            self.found.append(System([chain], self.is_braced))
        self.is_adjacent = True
        if self.is_braced or (len(letters_in(chain.entries[:1])) > 1 and not self.letters.has_problem):
            self.letters.learn(chain.entries)

    def _term(self, tokens: Tokens) -> Term:
        last = tokens[-1]
        if last.kind == "letters" and last.text in _UNITS and last.gap and kind_at(tokens, len(tokens) - 2) == "number":
            tokens = tokens[:-1]
        bare: list[Token] = []
        margins: list[Label] = []
        for token in tokens:
            grid, labels = without_margins(token.grid, self.letters.taken) if token.grid else (None, [])
            bare.append(token._replace(grid=grid) if grid else token)
            margins += labels
        flat = list(leaves(bare))
        grids = [token.grid for token in flat if token.grid]
        matrix = grids[0] if len(bare) == 1 and bare[0].grid and not grids[0].is_determinant else None
        term = Term(span_of(tokens), None, None, grids, margins, bool(grids) or has(flat, ("number",)), matrix)
        try:
            return term._replace(entry=parse_term(bare, self.letters.declared))
        except Refusal as refusal:
            term = term._replace(refusal=refusal)
        if term.refusal and term.refusal.code == "unknown-word" and (known := _without_unknown_commands(bare)):
            with suppress(Refusal):
                return term._replace(entry=parse_term(known, self.letters.declared), refusal=None, is_guess=True)
        return term


def _is_argument(run: Tokens) -> bool:
    """Whether it starts with `(A) =` right after a word, which is then a function that is not known."""
    return len(run) > 2 and run[0].text == "()" and not run[0].gap and len(run[0].inner) == 1 and run[1].kind == "="


def _without_unknown_commands(tokens: Tokens) -> list[Token]:
    r"""Most of them only change how their argument looks, as \vect{v} and \answer{2} do."""
    found: list[Token] = []
    for token in tokens:
        if token.grid:
            token = token._replace(grid=token.grid._replace(rows=list(map(_without_unknown_commands, token.grid.rows))))
        if token.kind != "unknown" or token.sub != "applied":
            found.append(token._replace(inner=_without_unknown_commands(token.inner)))
    return found
