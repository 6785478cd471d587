"""Cut a work file into its matrices or systems, each with what is written before and beside it."""

import re
from collections.abc import Collection

from gauss_tutor import limits
from gauss_tutor.reading import cells
from gauss_tutor.reading.brackets import find_items
from gauss_tutor.reading.layout import Block
from gauss_tutor.reading.names import INDEXED, canonical, has_word
from gauss_tutor.reading.text import Span
from gauss_tutor.reading.work import lines
from gauss_tutor.reading.work import vocabulary as words
from gauss_tutor.reading.work.grouping import Page, regrouped
from gauss_tutor.reading.work.margins import Label, as_label, split_margin
from gauss_tutor.reading.work.phrases import has_verb
from gauss_tutor.reading.work.statements import LONGEST_LABEL, names_a_line


class Pager:
    """Takes the items of a file in order. What follows the last page is left in `labels` and `texts`."""

    def __init__(self, declared: Collection[str], parameters: Collection[str]) -> None:
        self.pages: list[Page] = []
        self.labels: list[Label] = []
        self.texts: list[Span] = []
        self.taken = set(declared)
        self.parameters = set(parameters)
        self.is_open = False  # whether a further row would join the last page
        self.stop: Span | None = None  # the line from which nothing is read

    def read(self, text: Span) -> None:
        items = find_items(text, lambda body: self._is_no_matrix(text.rewritten(body)))
        for k, item in enumerate(items):
            if isinstance(item, Block):
                self._take_block(item)
            elif self.pages and self.ends_the_work(item):
                self.stop = item
                break
            else:
                beside = [other.span for other in items[max(0, k - 1) : k + 2] if isinstance(other, Block)]
                self._take_line(item, any(_stands_beside(item, span) for span in beside))
        self.pages = regrouped(self.pages)

    def ends_the_work(self, line: Span) -> bool:
        return words.is_own_check(line.text) or words.names_a_special_value(line.text, self.parameters)

    def _is_no_matrix(self, body: Span) -> bool:
        if re.fullmatch(r" ?[A-Z]\w? ?\| ?[A-Zb][\w⁻¹^{}-]* ?", body.text):
            return True
        if re.search(r"\]\s*[,;\n]", body.text) or not re.search(r"[^\W\d_]", body.text):
            return False
        label = as_label(body, self.taken)
        return bool(label and not label.is_idle) or (
            has_word(body.text, self.taken) and not re.search(r"[(\[]", body.text)
        )

    def _take_block(self, block: Block) -> None:
        stacked = [as_label(row.blanked("&"), self.taken) for row in block.rows[:20]] if self.pages else [None]
        if all(stacked):  # labels in an array of their own
            self.labels += filter(None, stacked)
            return
        self._start(block._replace(margins=()))
        self._learn_names(*block.rows)
        self.is_open = False
        for row, text in block.margins:
            if label := as_label(text.strip(" \t~,;"), self.taken, row):
                self.pages[-1].margins.append(label)
            else:
                self._take_remark(text)

    def _start(self, block: Block, is_system: bool = False) -> None:
        self.pages.append(Page(block, self.labels, self.texts, is_system))
        self.labels, self.texts, self.is_open = [], [], True

    def _learn_names(self, *rows: Span) -> None:
        """The problem's own letters are never lines. With c1 among them, neither is c2."""
        if len(self.pages) > 1:
            return
        is_system = self.pages[0].is_system
        pattern = rf"(?<![\\\w]){INDEXED}|(?<=\d){INDEXED}"
        for letters, *index in {tuple(filter(None, found)) for row in rows for found in re.findall(pattern, row.text)}:
            if (is_system and letters == "I" and not index) or len(self.taken) > 10 * limits.COLUMNS:
                continue
            self.taken |= {canonical(letters, str(k)) for k in range(limits.SHOWN_COLUMNS)} if index else {letters}
            self.parameters |= set() if is_system else {canonical(letters, *index)}

    def _take_line(self, line: Span, is_beside_block: bool) -> None:
        gap = line.document.shown[self.pages[-1].rows[-1].end : line.start] if self.is_open else ""
        self.is_open = self.is_open and not re.search(r"\n[ \t]*\n", gap)
        label = as_label(line, self.taken) if self.pages and not lines.is_name(line) else None
        if label and not self._is_row_after_all(line):
            self.labels.append(label)
            self.is_open = False
        elif is_beside_block or lines.is_sign(line) or lines.is_name(line):
            self._take_remark(line)
        elif parts := lines.one_line_matrices(line):
            for part in parts:
                self._take_line(part, False)
                self.is_open = False
        elif self.pages and words.is_conclusion(line.text):
            self._take_remark(line)
        else:
            self._take_content(line)

    def _is_row_after_all(self, line: Span) -> bool:
        """`3(2) 2(1)` is a row where one of two entries is due."""
        if not self.is_open or names_a_line(line.text, self.taken) or self.pages[-1].is_system:
            return False
        first, last = self.pages[0].rows, self.pages[-1].rows
        return len(last) < len(first) and len(cells.at_spaces(line)) == len(cells.at_spaces(last[-1]))

    def _take_remark(self, text: Span) -> None:
        self.is_open = False
        is_operation = self.pages and (names_a_line(text.text, self.taken) or has_verb(text.text[:LONGEST_LABEL]))
        if is_operation and not words.is_conclusion(text.text) and not lines.is_name(text):
            self.labels.append(Label(text, None))
        else:
            self.texts.append(text)

    def _take_content(self, line: Span) -> None:
        line, follows_arrow, ends_in_arrow = lines.without_arrows(line)
        line = self._without_lead(line)
        if not line.text.strip():
            return
        if value := re.fullmatch(
            r"\s*\|[^|=]+\s[^|=]+\|\s*(=.*)", line.text
        ):  # a determinant's, beside one of its rows
            self._take_content(line.part(0, value.start(1)))
            self.texts.append(line.part(value.start(1)))
            return
        is_problem = len(self.pages) <= self.is_open
        row, margin = split_margin(line, self.taken, len(self.pages[-1].rows) if self.is_open else 0, is_problem)
        if lines.is_row(row, self.taken, is_past_problem=bool(self.pages)):
            is_equation = lines.is_equation(row, is_problem)
            if is_equation and margin and not margin.is_idle and margin.span.start < row.start:
                # "(1) + (2): 3x = 6" follows from the equations. It is none of them, and need not replace one.
                self.is_open, margin = self.is_open and not is_problem, None
            page = self._take_row(row, is_equation)
            page.margins += [margin] if margin else []
            page.arrows |= {*[len(page.rows) - 1] * follows_arrow, *[len(page.rows)] * ends_in_arrow}
        elif self.pages and lines.is_garbled(line, self.taken):
            self.labels.append(Label(line, None))
            self.is_open = False
        else:
            self._take_remark(line)

    def _without_lead(self, line: Span) -> Span:
        length = lines.lead_length(line, self.taken)
        if length:
            # The "det A =" before a pipe may stand on a middle row.
            self.is_open = self.is_open and line.text[length:].lstrip().startswith("|")
            (self.pages[-1].texts if self.is_open else self.texts).append(line.part(0, length))
        return line.part(length)

    def _take_row(self, row: Span, is_system: bool) -> Page:
        if self.is_open and is_system == self.pages[-1].is_system and (is_system or not lines.is_whole_matrix(row)):
            self.pages[-1].rows.append(row)
            if len(self.pages[-1].rows) - max(self.pages[-1].arrows, default=0) > limits.ROWS:
                raise row.refusal("too-many-rows", most=limits.ROWS)
        else:
            self._start(Block(row, [row], enclosed=False), is_system)
        self._learn_names(row)
        return self.pages[-1]


def _stands_beside(text: Span, block: Span) -> bool:
    """On the line of the block's first row, or before one of its lower rows."""
    shown = text.document.shown
    first, second = sorted((text, block), key=lambda span: span.start)
    is_inset = text.start > block.start and shown[text.end : text.end + 1] in tuple("([{⎛⎜⎝⎡⎢⎣")
    return is_inset or shown.find("\n", first.end, second.start) < 0
