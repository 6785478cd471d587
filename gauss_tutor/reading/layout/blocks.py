"""Gather the rows among the lines of written work into matrices."""

import re
from collections.abc import Collection, Sequence

from gauss_tutor.reading.layout.drawings import DrawnLine, is_row, lines_of, with_drawings
from gauss_tutor.reading.layout.prose import is_rule
from gauss_tutor.reading.layout.rows import Row, RowFinder, is_matrix, is_numbers
from gauss_tutor.reading.operations.instructions import names_a_line
from gauss_tutor.reading.syntax.tokens import (
    ARROWS,
    LETTERS,
    RawGrid,
    Token,
    Tokens,
    count,
    grouped,
    has,
    holding,
    kind_at,
    leaves,
    parts,
    spelt,
    split,
    trimmed,
)


def with_matrices(tokens: Tokens, taken: Collection[str]) -> list[Token]:
    """The tokens with each matrix as one token: first those drawn with brackets or pipes, then the bare ones."""
    piped = [token for line, end in lines_of(tokens) for token in (*_with_pipes_paired(line), *end)]
    opened: list[Token] = []
    for token in with_drawings(piped, lambda line, k: _is_drawn_row(line, k, taken), least=2):
        opened += [token.made("|"), *token.inner, token.made("|")] if token.text == "||" and token.inner else [token]
    return _Blocks(taken).read(lines_of(opened))


def _with_pipes_paired(line: Tokens) -> Tokens:
    """The pipes of a determinant are brackets. Those of |A| and of a bar are not."""
    pipes = [k for k, token in enumerate(line) if token.kind == "|"]
    if not pipes or len(pipes) % 2:
        return line
    if kind_at(line, pipes[0] - 1) in ("number", "group") and is_numbers(line[: pipes[0]]):
        return line
    found = list(line)
    for a, b in reversed(list(zip(pipes[::2], pipes[1::2]))):
        inner = line[a + 1 : b]
        if is_numbers(inner) and not has(inner, ";=:"):
            found[a : b + 1] = [grouped(inner, line[a], "||").through(line[b])]
        elif has(inner, ";") and is_matrix(inner):
            found[a : b + 1] = [holding(RawGrid(parts(inner, ";"), is_determinant=True), line[a], line[b])]
    return found


def _is_drawn_row(line: Tokens, k: int, taken: Collection[str]) -> bool:
    """Vectors in a list, each with its name or after words, are not the rows of a matrix."""
    group = line[k]
    if group.text == "||" or (group.kind == "group" and group.text and not trimmed(group.inner, "-─┼|+")):
        return True
    if group.text not in ("()", "[]") or not is_row(line, k) or not is_numbers(group.inner, least=1):
        return False
    is_in_text = has(line[:k], (*LETTERS, *"=:,")) or has(line[k + 1 : k + 2], ",^+")
    is_listed = group.text == "()" and has(group.inner, ",;") and is_in_text
    is_vector = kind_at(line, k - 1) == "=" and k > 1 and line[k - 2].text.islower()
    is_name = re.fullmatch(r"[A-Z]\S* ?\| ?[A-Zb]\S*", spelt(group.inner))
    return not (is_listed or is_vector or is_name or names_a_line(group.inner, taken) or has(line, ("edge",)))


def _ends_paragraph(end: Tokens) -> bool:
    return bool(end) and end[0].text == "\n\n"


class _Blocks:
    def __init__(self, taken: Collection[str]) -> None:
        self.taken = taken
        self.found: list[Token] = []
        self.run: list[Row] = []
        self.ends: list[Tokens] = []  # the line end after each row of the run
        self.rule: int | None = None
        self.last: RawGrid | None = None

    @property
    def height(self) -> int | None:
        return len(self.last.rows) if self.last else None

    def read(self, lines: Sequence[DrawnLine]) -> list[Token]:
        is_in_formula = False
        final = max((k for k, (line, _) in enumerate(lines) if line), default=0)
        for k, (line, end) in enumerate(lines):
            is_marked_up = is_in_formula or has(line, ("edge", "grid", "stack", "heading"))
            rows = [] if is_marked_up else RowFinder(self.taken, self.run, self.height).rows_in(line)
            is_in_formula ^= count(line, "edge") % 2 == 1
            for row in rows:
                self._take(row, end if row is rows[-1] else (), _ends_paragraph(end) or k == final)
            if not rows and self._is_rule(line, end):
                self.rule = None if has(line, "|+") else len(self.run)
            elif not rows:
                self._flush()
                self.found += [*line, *end]
        self._flush()
        return self.found

    def _is_rule(self, line: Tokens, end: Tokens) -> bool:
        is_between = bool(self.run) and not _ends_paragraph(self.ends[-1]) and not _ends_paragraph(end)
        return is_between and self.rule is None and has(line, "-─=_") and is_rule(spelt(line))

    def _take(self, row: Row, end: Tokens, is_alone: bool) -> None:
        """Single rows with only blank lines between them are one matrix."""
        is_short = not self.height or len(self.run) < self.height
        is_double_spaced = is_alone and is_short and all(map(_ends_paragraph, self.ends))
        if (
            row.is_whole
            or self._is_named_anew(row)
            or (self.run and _ends_paragraph(self.ends[-1]) and not is_double_spaced)
        ):
            self._flush()
        self.run.append(row)
        self.ends.append(end)
        if row.is_whole:
            self._flush()

    def _is_named_anew(self, row: Row) -> bool:
        """A name or an arrow may also stand before a middle row."""
        if not (row.lead and self.run) or has(row.tokens[:1], "|"):
            return False
        is_complete = len(self.run) >= max(2, self.height or 0)
        return is_complete or has(row.lead, ":") or bool(self.run[0].lead and not has(row.lead, ARROWS))

    def _flush(self) -> None:
        run, ends, rule = self.run, self.ends, self.rule
        self.run, self.ends, self.rule = [], [], None
        cuts = self._cuts(run)
        if rule and not self._is_vertical(run, rule):
            if len(run) == rule + 1 and self.last:  # rows over a line, with their sum under it
                grid = RawGrid([row.tokens for row in run])
                self.found += [holding(grid, run[0].tokens[0], run[-1].tokens[-1], "scratch"), *ends[-1]]
                return
            cuts, rule = [rule], None
        for a, b in zip([0, *cuts], [*cuts, len(run)]):
            if a < b:
                self._put(run[a:b], ends[a:b], rule)

    def _cuts(self, run: Sequence[Row]) -> list[int]:
        """An arrow after a row ends its matrix, unless that is the middle row."""
        arrows = [k + 1 for k, row in enumerate(run[:-2]) if k and has(row.tail, ARROWS)]
        ends_matrix = len(arrows) > 1 or (bool(arrows) and 2 * arrows[0] >= len(run))
        return arrows if ends_matrix and len(run) != self.height else []

    def _is_vertical(self, run: Sequence[Row], rule: int) -> bool:
        """A over E."""
        lower = [re.findall(r"\d+", spelt(row.tokens)) for row in run[rule:]]
        is_identity = lower == [[str(int(i == j)) for j in range(rule)] for i in range(rule)]
        return len(run) == 2 * rule and (is_identity or bool(self.last and self.last.rule))

    def _put(self, run: Sequence[Row], ends: Sequence[Tokens], rule: int | None) -> None:
        if _is_text(run):
            self.found += (token for row, end in zip(run, ends) for token in (*row.line, *end))
            return
        rows = parts(run[0].tokens, ";") if run[0].is_whole else [row.tokens for row in run]
        leads, margins = (
            [row.lead for row in run if row.lead],
            [(i, row.margin) for i, row in enumerate(run) if row.margin],
        )
        self.last = RawGrid(rows, is_enclosed=run[0].is_whole, rule=rule, leads=leads, margins=margins)
        self._join_factor()
        tails = [token for row in run for token in row.tail]
        self.found += [holding(self.last, run[0].tokens[0], run[-1].tokens[-1]), *tails, *ends[-1]]

    def _join_factor(self) -> None:
        """The factor of `A⁻¹ = 1/6` may stand on the line above its matrix."""
        above = split(self.found[-15:], ("newline",))[-2:-1]
        if above and re.fullmatch(r"[A-Z]\^\S+ ?= ?[-\d/()]+", spelt(above[0])):
            self.found.pop()


def _is_text(run: Sequence[Row]) -> bool:
    """One line is a matrix only if it has a bar, or nothing but numbers."""
    flat = [token for row in run for token in leaves(row.tokens)]
    is_lone = len(run) == 1 and not run[0].is_whole
    if not has(flat, ("number",)):
        return is_lone or has(flat, ",")
    is_mixed = has(flat, (*LETTERS, "word")) or has(run[0].tokens, ("group", ",")) or bool(run[0].lead)
    return is_lone and is_mixed and not has(flat, "|")
