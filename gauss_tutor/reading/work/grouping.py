"""Which rows make one matrix, where blank lines do not tell."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from gauss_tutor import limits
from gauss_tutor.reading.layout import Block
from gauss_tutor.reading.names import INDEXED
from gauss_tutor.reading.text import Span
from gauss_tutor.reading.work import answers
from gauss_tutor.reading.work.margins import Label

SCRATCH_PAGES = 20  # in a row


@dataclass
class Page:
    """One matrix or system."""

    block: Block
    labels: list[Label]  # between the page before and this one
    texts: list[Span]  # all else that stands there
    is_system: bool = False
    margins: list[Label] = field(default_factory=list)
    arrows: set[int] = field(default_factory=set)  # for each arrow on a row's line, how many rows stand before it

    @property
    def rows(self) -> list[Span]:
        return self.block.rows

    @property
    def is_single_row(self) -> bool:
        return len(self.rows) == 1 and not re.search(r";.|=[^=]*=", self.rows[0].text.strip())


def regrouped(pages: list[Page]) -> list[Page]:
    heights = [len(page.rows) for page in pages]
    pages = _double_spaced([part for page in pages for part in _cut_at_arrows(page, heights)])
    return [part for page in pages for part in _cut_before_values(page, pages[0])]


def _cut_before_values(page: Page, problem: Page) -> list[Page]:
    """An answer, or back substitution, may stand right under a system."""
    rows = page.rows
    if not page.is_system or len(rows) > limits.ROWS:
        return [page]
    cut = _answer_start(rows) if page is problem else None
    if page is not problem and problem.is_system and len(rows) > len(problem.rows) > 1:
        cut = None if answers.are_values(rows) else len(problem.rows)
    if not cut:
        return [page]
    upper, lower = (page.block._replace(span=part[0], rows=part) for part in (rows[:cut], rows[cut:]))
    return [Page(upper, page.labels, page.texts, True, page.margins), Page(lower, [], [], True)]


def _answer_start(rows: list[Span]) -> int | None:
    """The last lines are an answer if they speak of every unknown, and the system is long enough without them."""
    given: set[str] = set()
    for cut in range(len(rows) - 1, 0, -1):
        if not answers.are_values([rows[cut]]):
            return None
        given |= _letters(rf"{INDEXED}\s*=", [rows[cut]])
        unknowns = _letters(INDEXED, rows[:cut]) - {"i", "sqrt", "frac"}
        is_general = _letters(INDEXED, rows[cut:]) >= unknowns and not answers.are_values([rows[cut - 1]])
        if len(given) > 1 and (given >= unknowns or (is_general and cut + len(given) > len(unknowns))):
            return cut
    return None


def _letters(pattern: str, rows: list[Span]) -> set[str]:
    return {"".join(found) for row in rows for found in re.findall(pattern, row.text)}


def without_scratch(pages: list[Page]) -> tuple[list[Page], list[Page]]:
    """Set aside the rows that are worked out between two matrices, and hand their labels on to the next matrix."""
    kept: list[Page] = pages[:1]
    scratch: list[Page] = []
    waiting: list[Label] = []
    for k, page in enumerate(pages[1:], 1):
        if _is_scratch(page, pages[k + 1 : k + 2 + SCRATCH_PAGES]):
            scratch.append(page)
            waiting += [label for label in page.labels if label.statements]
        else:
            page.labels[:0], waiting = waiting, []
            kept.append(page)
    return kept, scratch


def _is_scratch(page: Page, following: list[Page]) -> bool:
    """A lone row before a matrix is, and so are rows that stand over a line with their sum under it."""
    if page.is_system or not following:
        return False
    if page.is_single_row:
        return any(not later.is_single_row and not later.is_system for later in following)
    is_ruled = any(re.fullmatch(r"[-_─= ]{4,}", text.text) for text in following[0].texts)
    return is_ruled and following[0].is_single_row and _is_scratch(following[0], following[1:])


def _cut_at_arrows(page: Page, heights: list[int]) -> list[Page]:
    """An arrow beside a row ends its matrix, unless it only stands halfway up one."""
    bounds = sorted({0, *page.arrows, len(page.rows)})
    sizes = [end - start for start, end in pairwise(bounds)]
    if len(sizes) < 2 or min(sizes) < 2 or sizes[0] < max(sizes) or heights.count(len(page.rows)) > 1:
        return [page]
    parts: list[Page] = []
    for start, end in pairwise(bounds):
        rows = page.rows[start:end]
        margins = [label for label in page.margins if rows[0].line <= label.span.line <= rows[-1].line]
        labels, texts = ([], []) if start else (page.labels, page.texts)
        parts.append(Page(page.block._replace(span=rows[0], rows=rows), labels, texts, page.is_system, margins))
    return parts


def _double_spaced(pages: list[Page]) -> list[Page]:
    """Single rows with only blank lines between them are one matrix."""
    joined: list[Page] = []
    may_grow = False
    for page in pages:
        if may_grow and _continues(page, joined):
            joined[-1].rows.extend(page.rows)
            joined[-1].margins += page.margins
        else:
            joined.append(page)
            may_grow = page.is_single_row
    return joined


def _continues(page: Page, earlier: list[Page]) -> bool:
    if not page.is_single_row or page.labels or page.texts or page.is_system != earlier[-1].is_system:
        return False
    if len(earlier) == 1:
        return not (page.is_system and answers.are_values(page.rows))
    return len(earlier[-1].rows) < len(earlier[0].rows)
