"""One work file, read as far as that is possible before the number system is known."""

import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.reading.equations import read_equations
from gauss_tutor.reading.expression import Entry, Product, names_in, parse
from gauss_tutor.reading.headers import read_headed
from gauss_tutor.reading.labels import without_labels
from gauss_tutor.reading.names import has_word
from gauss_tutor.reading.sketch import declared_names
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.table import Table, any_size, read_table
from gauss_tutor.reading.text import Span, normalise
from gauss_tutor.reading.work import answers
from gauss_tutor.reading.work.answers import Conclusion
from gauss_tutor.reading.work.arrows import unwrap_arrows
from gauss_tutor.reading.work.grouping import Page, without_scratch
from gauss_tutor.reading.work.margins import Label
from gauss_tutor.reading.work.pages import Pager


class Stage(NamedTuple):
    """A matrix or a system, with the labels of the step that leads to it."""

    span: Span
    table: Table | None
    equations: list[Entry]
    labels: Sequence[Label] = ()

    @property
    def entries(self) -> list[Entry]:
        return self.table.entries if self.table else self.equations


class Sheet(NamedTuple):
    stages: list[Stage]  # the problem, and then one for each step
    header: tuple[str, ...]
    heading: str  # all the words above the problem
    is_determinant: bool  # by the way in which it is written
    inverses: list[Table]
    conclusion: Conclusion
    taken: frozenset[str]
    notes: list[Note]
    has_margins: bool


def read_sheet(source: Source, options: Options, looks_ahead: bool) -> Sheet:
    declared, notes = declared_names(options), list(source.notes)
    text = unwrap_arrows(normalise(source))
    cut = answers.vector_start(text)
    pager = Pager(declared, options.parameters)
    pager.read(text.part(0, cut))
    if not pager.pages:
        raise pager.texts[0].strip().refusal("prose") if pager.texts else Refusal("empty", Place(source.name))
    if len(pager.pages) > limits.STEPS + 1:
        raise pager.pages[limits.STEPS + 1].block.span.strip().refusal("too-many-steps", most=limits.STEPS)
    ending = [] if cut is None or pager.stop else answers.with_inline_columns(text.part(cut)).lines()
    stop = pager.stop or next((line for line in ending if answers.ends_the_work(line.text, pager.parameters)), None)
    if stop and not answers.is_own_check(stop.text):
        notes.append(note("special-value", line=stop.line))
    ending = [line for line in ending if not stop or line.start < stop.start]

    first, header = _first_stage(pager.pages[0], declared, options, notes)
    sorter = _Sorter(first, pager.pages[0], declared, notes)
    pages, scratch = without_scratch(pager.pages)
    notes += [note("not-judged", line=page.rows[0].line, text=page.rows[0].quoted) for page in scratch[:5]]
    for page in pages[1:]:
        sorter.take(page)
    if pending := [label for label in pager.labels if not label.is_idle]:
        notes.append(note("label-without-matrix", line=pending[0].span.line, text=pending[0].text))
    heading = " ".join(line.text for line in pager.pages[0].texts)
    is_determinant = pager.pages[0].block.is_determinant or bool(re.search(r"\bdet\b|\|\s*A\s*\||Δ", heading))
    between_pipes = all(re.fullmatch(r"\s*\|[^|]*\|\s*", row.text) for row in pager.pages[0].block.rows)
    lines = [*sorter.tail, *pager.texts, *ending]
    conclusion = answers.read_conclusion(lines, declared, is_determinant or between_pipes)
    conclusion.vectors.extend(((), vector) for vector in sorter.vectors)
    stages, has_margins = sorter.finish(looks_ahead), any(page.margins for page in pager.pages[1:])
    taken = frozenset(pager.taken)
    return Sheet(stages, header, heading, is_determinant, sorter.inverses, conclusion, taken, notes, has_margins)


def _first_stage(
    page: Page, declared: Collection[str], options: Options, notes: list[Note]
) -> tuple[Stage, tuple[str, ...]]:
    if page.is_system:
        equations, more = read_equations(page.block.rows, declared)
        notes += more
        return Stage(page.block.span, None, equations), ()
    is_system = any("|" in row.text for row in page.block.rows) and not page.block.enclosed
    table, header, _ = read_headed(page.block, [], declared, options.parameters, any_size, is_system)
    notes += table.notes
    return Stage(page.block.span, table, []), header


class _Sorter:
    """Tells the steps from the side calculations and the answers among the pages."""

    def __init__(self, first: Stage, page: Page, declared: Collection[str], notes: list[Note]) -> None:
        self.stages, self.pages = [first], [page]
        self.declared = declared
        self.notes = notes
        self.tail: list[Span] = []  # the lines since the last step
        self.inverses: list[Table] = []
        self.vectors: list[Span] = []
        self.letters = {node.name for entry in first.entries for node in names_in(entry.tree)} - {"i"}

    def take(self, page: Page) -> None:
        if page.is_system:
            self._take_system(page)
            return
        table = self._table(page)
        height, width = self._size(self.stages[-1])
        is_named = any(re.search(answers.INVERSE, line.text) for line in page.texts)
        if is_named or (width == 2 * height and table.size == (height, height)) or self.inverses:
            self.inverses.append(_with_factor(table, page.texts))
        elif table.size == (1, width - 1) and height > 1 and page.block.span.text.startswith(("(", "[")):
            self.vectors.append(page.block.span)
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
        if equations and self._is_whole_system(equations, is_labelled):
            self._add(Stage(page.block.span, None, equations), page)
            self.tail = list(page.block.rows) if are_values else []
        else:
            self.tail += [*page.texts, *page.block.rows]

    def _is_whole_system(self, equations: list[Entry], is_labelled: bool) -> bool:
        """Back substitution looks at one equation at a time, and must not pass for a step that lost the others."""
        last = self.stages[-1]
        height, width = self._size(last)
        letters = {node.name for entry in equations for node in names_in(entry.tree)} - {"i"}
        new = letters - self.letters if self.stages[0].table else letters
        if len(new) >= width or (self.stages[0].equations and letters - self.letters):
            return False
        rows = last.table.rows if last.table else []
        zero_rows = sum(all(entry.tree == Fraction(0) for entry in row) for row in rows)
        if len(equations) in (height, height - zero_rows):
            return is_labelled or len(new) == width - 1
        return is_labelled and len(new) == width - 1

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
