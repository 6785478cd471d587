"""One work file, read as far as that is possible before the number system is known."""

import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.reading.equations import read_equations
from gauss_tutor.reading.expression import Entry
from gauss_tutor.reading.headers import read_headed
from gauss_tutor.reading.sketch import declared_names
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.table import Table, any_size
from gauss_tutor.reading.text import Span, normalise
from gauss_tutor.reading.work import vocabulary as words
from gauss_tutor.reading.work.answers import Conclusion, read_conclusion
from gauss_tutor.reading.work.arrows import unwrap_arrows, without_boxes
from gauss_tutor.reading.work.grouping import Page, without_scratch
from gauss_tutor.reading.work.lines import with_bracketed_determinants
from gauss_tutor.reading.work.pages import Pager
from gauss_tutor.reading.work.sorting import Sorter, Stage
from gauss_tutor.reading.work.vectors import vector_start, with_inline_columns

_HOMOGENEOUS = (
    r"(?i)\bA ?\*?x ?= ?0|(?<!non.)(?<!not )\bhomogen|\bоднородн|\bjednorodn|\bkernel|\bnull ?space|\bядр|\bjądr"
)
_EXERCISE = r"(?i)\W*(?:[a-hа-е]\)\s*$|(?:problem|exercise|task|задача|задание|zadanie|aufgabe) ?№? ?\d)"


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


def read_sheet(source: Source, task: str | None, options: Options, looks_ahead: bool) -> Sheet:
    declared, notes = declared_names(options), list(source.notes)
    pager, ending = _read_pages(source, declared, options, notes)
    problem = pager.pages[0]
    heading = " ".join(line.text for line in problem.texts)
    first, header = _first_stage(problem, declared, options, notes)
    may_invert = task == "inverse" or bool(re.search(r"(?i)inver[st]|обратн|odwr[oó]", heading))
    sorter = Sorter(first, problem, declared, notes, may_invert)
    pages, scratch = without_scratch(pager.pages)
    for page in pages[1:]:
        sorter.take(page)
    if pending := [label for label in pager.labels if label.statements and not label.is_idle]:
        notes.append(note("label-without-matrix", line=pending[0].span.line, text=pending[0].text))
    remarks = [label.span for label in pager.labels if label.statements is None]
    lines = [*sorter.tail, *sorted([*pager.texts, *remarks], key=lambda line: line.start), *ending]
    is_determinant = problem.block.is_determinant or bool(re.search(r"\bdet\b|\|\s*A\s*\||Δ", heading))
    between_pipes = bool(re.fullmatch(r"\s*[|│][^|│]*[|│]\s*", problem.block.span.shown))
    taken = frozenset(pager.taken)
    conclusion = read_conclusion(lines, taken, is_determinant or between_pipes or task == "det")
    conclusion.vectors += sorter.vectors
    conclusion.unread += [page.rows[0] for page in scratch]
    notes += [note("matrix-not-judged", line=row.line, text=row.quoted) for row in sorter.aside[:1]]
    conclusion.unread += sorter.aside[1:]
    stages, has_margins = sorter.finish(looks_ahead), any(page.margins for page in pages[1:])
    if re.search(_HOMOGENEOUS, heading) and first.table and any(row[-1].tree for row in first.table.rows):
        stages = [_with_zero_side(stage) for stage in stages]
    is_chain = any("=" in line.text for page in pages[1:] for line in page.texts)
    if (is_determinant or between_pipes) and is_chain and not conclusion.determinants:
        notes.append(note("factors-unchecked"))
    return Sheet(stages, header, heading, is_determinant, sorter.inverses, conclusion, taken, notes, has_margins)


def _with_zero_side(stage: Stage) -> Stage:
    """The right side of a homogeneous system is often left out."""
    if not stage.table or stage.table.bar:
        return stage
    rows = [[*row, Entry(Fraction(0), row[-1].span)] for row in stage.table.rows]
    return stage._replace(table=stage.table._replace(rows=rows, bar=stage.table.size[1]))


def _read_pages(
    source: Source, declared: Collection[str], options: Options, notes: list[Note]
) -> tuple[Pager, list[Span]]:
    """The pages, and the lines from the first answer in vector form on."""
    text = normalise(source).blanked(r"≡|\\equiv\b", "=").blanked(r"= ?\\?\{ ?\\?\}(?=[ .$]*(?:\n|$))", "=∅")
    text = with_bracketed_determinants(unwrap_arrows(without_boxes(text)))
    cut = vector_start(text)
    pager = Pager(declared, options.parameters)
    pager.read(text.part(0, cut))
    if not pager.pages:
        raise pager.texts[0].strip().refusal("prose") if pager.texts else Refusal("empty", Place(source.name))
    if len(pager.pages) > limits.STEPS + 1:
        raise pager.pages[limits.STEPS + 1].block.span.strip().refusal("too-many-steps", most=limits.STEPS)
    _refuse_further_exercises(pager.pages)
    ending = [] if cut is None or pager.stop else with_inline_columns(text.part(cut)).lines()
    stop = pager.stop or next((line for line in ending if pager.ends_the_work(line)), None)
    if stop:
        notes.append(note("own-check" if words.is_own_check(stop.text) else "special-value", line=stop.line))
    return pager, [line for line in ending if not stop or line.start < stop.start]


def _refuse_further_exercises(pages: Sequence[Page]) -> None:
    """The next exercise must not be judged as a step of this one."""
    headings = [[line for line in page.texts if re.match(_EXERCISE, line.text)] for page in pages]
    if headings[0] and (later := next(filter(None, headings[1:]), None)):
        raise later[0].strip().refusal("several-exercises")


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
