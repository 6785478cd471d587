"""Tell the steps from the side calculations and the answers, among the matrices and systems of a file."""

import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple

from gauss_tutor.messages import Note, Refusal
from gauss_tutor.reading.equations import read_equations
from gauss_tutor.reading.expression import Entry, Product, letters_in, parse
from gauss_tutor.reading.labels import without_labels
from gauss_tutor.reading.names import has_word
from gauss_tutor.reading.table import Table, read_table
from gauss_tutor.reading.text import Span
from gauss_tutor.reading.work import answers
from gauss_tutor.reading.work import vocabulary as words
from gauss_tutor.reading.work.grouping import Page
from gauss_tutor.reading.work.margins import Label
from gauss_tutor.reading.work.vectors import VectorForm

# The name of a matrix that no row operations lead to: an adjugate, a transpose, a product.
_OTHER_MATRIX = r"(?i:\badj|cofactor|transpos|присоедин|транспон|dopełnień)|[A-Z](?:\^\{?[T*]|ᵀ|\s?\*\s?[A-Z=])"


class Stage(NamedTuple):
    """A matrix or a system, with the labels of the step that leads to it."""

    span: Span
    table: Table | None
    equations: list[Entry]
    labels: Sequence[Label] = ()

    @property
    def entries(self) -> list[Entry]:
        return self.table.entries if self.table else self.equations


class Sorter:
    def __init__(
        self, first: Stage, page: Page, declared: Collection[str], notes: list[Note], may_invert: bool
    ) -> None:
        self.stages, self.pages = [first], [page]
        self.declared = declared
        self.notes = notes
        self.tail: list[Span] = []  # the lines since the last step
        self.inverses: list[Table] = []
        self.vectors: list[VectorForm] = []
        self.aside: list[Span] = []  # the first rows of matrices that are neither steps nor the answer
        self.is_past = False  # whether the route has ended
        self.may_invert = may_invert
        self.letters = set(letters_in(first.entries)) - {"i"}

    def take(self, page: Page) -> None:
        if page.is_system:
            self._take_system(page)
            return
        lead = " ".join(line.text for line in page.texts[-3:])[-500:]
        is_named = bool(re.search(words.INVERSE, lead))
        goes_on = bool(self.inverses) and bool(re.fullmatch(r"[\s=~]*=[^=A-Z]*", lead))  # = 1/6 · (…)
        self.is_past = self.is_past or bool(self.inverses or re.search(rf"{words.ELSEWHERE}|{_OTHER_MATRIX}", lead))
        self.is_past = self.is_past or bool(re.search(rf"{words.RANK}\s*\d", lead))
        self.is_past = self.is_past or (page.is_single_row and bool(re.search(words.ASIDE, page.rows[0].place().text)))
        if self.is_past and not (is_named or goes_on):
            self.tail += [line for line in page.texts if not re.search(words.ASIDE, line.text)]
            self.aside.append(page.rows[0])
            return
        table = self._table(page)
        height, width = self._size(self.stages[-1])
        is_answer = re.search(words.ANSWER, lead) and len(self.stages) == 1 and self.may_invert
        if is_named or goes_on or (table.size == (height, height) and (width == 2 * height or is_answer)):
            self.tail += [line for line in page.texts if re.search(words.DETERMINANT, line.text)]
            self.inverses.append(_with_factor(table, page.texts))
        elif table.size == (1, width - 1) and height > 1 and page.block.span.text.startswith(("(", "[")):
            self.vectors.append(VectorForm((), page.block.span))
        else:
            self._add(Stage(page.block.span, table, []), page)

    def _size(self, stage: Stage) -> tuple[int, int]:
        return stage.table.size if stage.table else (len(stage.equations), len(self.letters) + 1)

    def _table(self, page: Page) -> Table:
        width = self._size(self.stages[-1])[1]
        block = page.block._replace(rows=without_labels(page.block.rows) or page.block.rows)
        table = read_table(block, self.declared, lambda _, found: found == width)
        self.notes += [remark for remark in table.notes if remark.code != "labels"]
        return table

    def _take_system(self, page: Page) -> None:
        is_labelled = any(label.statements for label in (*page.labels, *page.margins, *self.pages[-1].margins))
        are_values = answers.are_values(page.block.rows)
        try:
            equations = read_equations(page.block.rows, self.declared)[0] if is_labelled or not are_values else []
        except Refusal:
            if is_labelled and not are_values:
                raise
            equations = []
        if equations and not self.is_past and self._is_whole_system(equations, is_labelled):
            self._add(Stage(page.block.span, None, equations), page)
            self.tail = list(page.block.rows) if are_values else []
        else:
            remarks = [label.span for label in page.labels if label.statements is None]
            self.tail += sorted([*page.texts, *remarks, *page.block.rows], key=lambda line: line.start)

    def _is_whole_system(self, equations: list[Entry], is_labelled: bool) -> bool:
        """Back substitution looks at one equation at a time, and must not pass for a step that lost the others."""
        last = self.stages[-1]
        height, width = self._size(last)
        letters = set(letters_in(equations)) - {"i"}
        new = letters - self.letters if self.stages[0].table else letters
        if len(new) != width - 1 or (self.stages[0].equations and letters - self.letters):
            return False
        rows = last.table.rows if last.table else []
        zero_rows = sum(all(entry.tree == Fraction(0) for entry in row) for row in rows)
        return is_labelled or len(equations) in (height, height - zero_rows)

    def _add(self, stage: Stage, page: Page) -> None:
        self.stages.append(stage)
        self.pages.append(page)
        self.tail = []

    def finish(self, looks_ahead: bool) -> list[Stage]:
        """A margin says what has been done, unless it `looks_ahead`. One beside the problem itself must."""
        margins = [[label for label in page.margins if not label.is_idle] for page in self.pages]
        looks_ahead = looks_ahead or bool(margins[0])
        stages = self.stages[:1]
        for k in range(1, len(self.stages)):
            between = [label for label in self.pages[k].labels if not label.is_idle]
            before, margins[k - 1] = margins[k - 1], []
            after = [] if looks_ahead or (between and k + 1 < len(self.stages)) else margins[k]
            margins[k] = [] if after else margins[k]
            stages.append(self.stages[k]._replace(labels=[*before, *between, *after]))
        return stages


def _with_factor(table: Table, texts: list[Span]) -> Table:
    """Take in the 1/6 of `A⁻¹ = 1/6 · (…)`."""
    signs = [k for k, text in enumerate(texts) if "=" in text.text]
    for text in texts[signs[-1] :] if signs else ():
        factor = text.part(text.text.rfind("=") + 1).blanked(r"(?:\*|\\cdot|\\times|\\left[(\[.]?)\s*$").strip(" \t\n~")
        if factor.text and not has_word(factor.text):
            tree = parse(factor.rewritten("-1") if factor.text == "-" else factor)
            rows = [[Entry(Product((tree, entry.tree), entry.span), entry.span) for entry in row] for row in table.rows]
            table = table._replace(rows=rows)
    return table
