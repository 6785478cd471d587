"""Cut a work file into its matrices or systems, each with what is written before and beside it."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from gauss_tutor.reading import cells
from gauss_tutor.reading.brackets import find_items
from gauss_tutor.reading.equations import are_equations
from gauss_tutor.reading.layout import Block
from gauss_tutor.reading.names import INDEXED, canonical, has_word
from gauss_tutor.reading.text import LETTER, Span
from gauss_tutor.reading.work import answers
from gauss_tutor.reading.work.margins import Label, as_label, split_margin
from gauss_tutor.reading.work.phrases import has_verb
from gauss_tutor.reading.work.statements import names_a_line

_ARROW = r"~|[-=]+>|<[-=]+>|[→⟶⇒⟹⇔⟺↓≈]"
_NAME = rf"(?:det\s*)?(?:[(\[]\w+ ?\| ?[\w⁻¹^{{}}-]+[)\]]|\|\w\||\(?[A-ZΔ]\w?\)?|det)"
_NOISE = r"\\(?:left|right)[.(\[|)\]]?|\\(?!.?frac|sqrt|cdot|rho)[a-zA-Z]+(?:\{document\})?"
_SIGN = rf"(?:{_ARROW}|[-\s=_*|.,;:+─━(){{}}\[\]]|{_NOISE})*"


@dataclass
class Page:
    """One matrix or system."""

    block: Block
    labels: list[Label]  # between the page before and this one
    texts: list[Span]  # all else that stands there
    is_system: bool = False
    margins: list[Label] = field(default_factory=list)

    @property
    def is_one_line(self) -> bool:
        rows = self.block.rows
        return len(rows) == 1 and not re.search(r";.|=.*=" if self.is_system else r";.", rows[0].text.strip())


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
        items = find_items(text, self._is_no_matrix)
        for k, item in enumerate(items):
            if isinstance(item, Block):
                self._take_block(item)
            elif self.pages and answers.ends_the_work(item.text, self.parameters):
                self.stop = item
                break
            else:
                beside = [other.span for other in items[max(0, k - 1) : k + 2] if isinstance(other, Block)]
                leads = k + 1 < len(items) and isinstance(items[k + 1], Block)
                self._take_line(item, any(_shares_line(item, span) for span in beside) or (leads and _is_inset(item)))
        self.pages = _double_spaced(self.pages)

    def _is_no_matrix(self, body: str) -> bool:
        if re.search(r"\]\s*[,;\n]", body) or not re.search(r"[^\W\d_]", body):
            return False
        document = self.pages[0].block.span.document if self.pages else None
        label = as_label(Span(body, 0, document or answers.NOWHERE), self.taken)
        return bool(label and not label.is_idle) or (has_word(body, self.taken) and not re.search(r"[(\[]", body))

    def _take_block(self, block: Block) -> None:
        stacked = [as_label(row.blanked("&"), self.taken) for row in block.rows[:20]] if self.pages else [None]
        if all(stacked):  # labels in an array of their own
            self.labels += filter(None, stacked)
            return
        self._start(block._replace(margins=()))
        self._learn_names(*block.rows)
        self.is_open = False
        for row, text in block.margins:
            label = as_label(text.strip(" \t~,;"), self.taken, row)
            if label:
                self.pages[-1].margins.append(label)
            else:
                self._take_remark(text)

    def _start(self, block: Block, is_system: bool = False) -> None:
        self.pages.append(Page(block, self.labels, self.texts, is_system))
        self.labels, self.texts, self.is_open = [], [], True

    def _learn_names(self, *rows: Span) -> None:
        """The problem's own letters are never lines. With c1 among them, neither is c2."""
        for row in rows if len(self.pages) == 1 else ():
            for found in re.finditer(rf"(?<![\\\w]){INDEXED}|(?<=\d){INDEXED}", row.text):
                letters, *indices = filter(None, found.groups())
                names = {canonical(letters, str(k)) for k in range(30)} if indices else {canonical(letters)}
                self.taken |= names - ({"I"} if self.pages[0].is_system else set())
                self.parameters |= set() if self.pages[0].is_system else {canonical(letters, *indices)}

    def _take_line(self, line: Span, is_beside_block: bool) -> None:
        if self.is_open and re.search(
            r"\n[ \t]*\n", line.document.shown[self.pages[-1].block.rows[-1].end : line.start]
        ):
            self.is_open = False
        label = as_label(line, self.taken) if self.pages else None
        if label and not self._is_row_after_all(line):
            self.labels.append(label)
            self.is_open = False
        elif is_beside_block or re.fullmatch(_SIGN, line.text[:2000]):
            self._take_remark(line)
        else:
            self._take_content(line)

    def _is_row_after_all(self, line: Span) -> bool:
        """`3(2) 2(1)` is a row where one of two entries is due."""
        if not self.is_open or names_a_line(line.text, self.taken) or self.pages[-1].is_system:
            return False
        first, last = self.pages[0].block.rows, self.pages[-1].block.rows
        return len(last) < len(first) and len(cells.at_spaces(line)) == len(cells.at_spaces(last[-1]))

    def _take_remark(self, text: Span) -> None:
        self.is_open = False
        is_operation = names_a_line(text.text, self.taken) or has_verb(text.text)
        if self.pages and is_operation and not answers.is_conclusion(text.text):
            self.labels.append(Label(text, None))
        else:
            self.texts.append(text)

    def _take_content(self, line: Span) -> None:
        parts = [part for part in line.split(r"~|[-=]>(?=[-\d\s]*;)") if part.text.strip()]
        if len(parts) > 1 and any(";" in part.text for part in parts):
            for part in parts:
                self._take_line(part, False)
                self.is_open = False
            return
        if len(parts) > 1 and all(re.match(r"[\s|]*-?\d\S*\s+-?\d", part.text) for part in parts):
            raise parts[1].strip().refusal("side-by-side")
        if self.pages and answers.is_conclusion(line.text):
            self._take_remark(line)
            return
        line = self._without_lead(line.blanked(rf"^\s*(?:{_ARROW})|(?:{_ARROW})\s*$").blanked("~"))
        if not line.text.strip():
            return
        is_first = len(self.pages) <= self.is_open
        row, margin = split_margin(line, self.taken, len(self.pages[-1].block.rows) if self.is_open else 0, is_first)
        if self._is_row(row):
            self._take_row(row, margin)
        elif self.pages and not (has_word(line.text, self.taken) or re.search(r"\d", line.text) or len(line.text) < 4):
            self.labels.append(Label(line, None))
            self.is_open = False
        else:
            self._take_remark(line)

    def _without_lead(self, line: Span) -> Span:
        """Take "A =", "A⁻¹ = 1/6 *", "= -2" or "Solve:" off the front of a row."""
        scalar = r"(?:\s*-?[\d/()]*\s*(?:\*|(?=\|)))?"
        lead = re.match(rf"\s*(?:{answers.INVERSE}|(?:{_NAME}\s*:?)?=(?![>=])){scalar}", line.text[:200])
        rest = line.part(lead.end()) if lead else line
        if not lead or "=" in rest.text or re.search(rf"\s[-+]\s|^\s*[^\s;]+\s*$", rest.text):
            lead = re.match(rf"[^:=]*{LETTER}{{4}}[^:=]*:(?!=)", line.text[:200])
            if not lead or names_a_line(lead[0], self.taken) or has_word(line.text[lead.end() :], self.taken):
                return line
        is_inside = self.is_open and line.text[lead.end() :].lstrip().startswith("|")  # on a middle row
        (self.pages[-1].texts if is_inside else self.texts).append(line.part(0, lead.end()))
        self.is_open = is_inside
        return line.part(lead.end())

    def _is_row(self, line: Span) -> bool:
        """A line that starts as a row does is one, so that a typo in it is refused and not skipped."""
        text = line.text.strip()
        if has_word(text, self.taken):
            return bool(re.match(r"(?:[-+]?[\d./]+[\s,|]+){2}|[-+]?\d\S*\s*[-+=].*=", text) or _has_many_numbers(text))
        if self.pages and names_a_line(text, self.taken) or text.startswith("="):
            return False
        return (
            "=" in text
            or "|" in text
            or cells.holds_several(line)
            and not re.fullmatch(r"\w\W* \d+\W*", text[1:] * text[0].isupper())
        )

    def _take_row(self, row: Span, margin: Label | None) -> None:
        is_system = are_equations([row]) or bool(
            self.pages and re.fullmatch(r"\s*[-\d/]+\s*=\s*[-\d/]+\W*", row.text)  # 0 = 1
        )
        if (
            self.is_open
            and is_system == self.pages[-1].is_system
            and ";" not in row.text.rstrip("; ") * (not is_system)
        ):
            self.pages[-1].block.rows.append(row)
        elif self.is_open and ";" in row.text and len(self.pages) and _is_spreadsheet_row(row, self.pages[-1]):
            self.pages[-1].block.rows.append(row)
        else:
            self._start(Block(row, [row], enclosed=False), is_system)
        self._learn_names(row)
        self.pages[-1].margins += [margin] if margin else []


def _is_spreadsheet_row(row: Span, page: Page) -> bool:
    """In `1;2;3` a semicolon stands between entries, and in `1 2; 3 4` between rows."""
    return not page.is_system and not any(map(cells.holds_several, row.blanked(r"[,|]", "0").split(";")))


def _has_many_numbers(text: str) -> bool:
    words = text.split()
    return len(words) > 2 and sum(bool(re.fullmatch(r"[-+]?[\d./]+|\|", word)) for word in words) >= len(words) - 1


def _shares_line(a: Span, b: Span) -> bool:
    first, second = sorted((a, b), key=lambda span: span.start)
    return "\n" not in a.document.shown[first.end : second.start][:9999]


def _is_inset(line: Span) -> bool:
    """Whether the text stands before a lower row of a drawn matrix."""
    return line.document.shown[line.end : line.end + 1] not in ("", "\n")


def _double_spaced(pages: list[Page]) -> list[Page]:
    """Single rows with only blank lines between them are one matrix."""
    joined: list[Page] = []
    may_grow = False
    for page in pages:
        if may_grow and page.is_one_line and not (page.labels or page.texts) and page.is_system == joined[-1].is_system:
            is_full = len(joined[-1].block.rows) >= len(joined[0].block.rows)
            is_answer = page.is_system and answers.are_values(page.block.rows)
            if not is_full or (len(joined) == 1 and not is_answer):
                joined[-1].block.rows.extend(page.block.rows)
                joined[-1].margins += page.margins
                continue
        joined.append(page)
        may_grow = page.is_one_line
    return joined
