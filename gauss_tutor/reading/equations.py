"""From lines of text to equations, each as one expression that equals zero."""

import heapq
import re
from collections.abc import Collection, Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, islice, pairwise

from gauss_tutor import limits
from gauss_tutor.messages import Note, note
from gauss_tutor.reading import cells
from gauss_tutor.reading.entries import doubts
from gauss_tutor.reading.expression import Entry, Sum, digits_in, letters_in, negated, parse
from gauss_tutor.reading.labels import without_labels, without_problem_number, without_tags
from gauss_tutor.reading.names import as_name, natural_order
from gauss_tutor.reading.text import LETTER, Span

RELATION = r"[=<>≤≥≠⩽⩾]|\\[lg]eq?\b|\\neq?\b"
_SEPARATOR = r"(?:;|,(?!\d)|(?<!\d),|&&|∧)[;,&∧\s]*|\s(?:and|и|oraz)\s"
_LABEL_OR_FACTOR = r"""(?x) ^ [(\[]\d+[)\]] (?=\s+[^\s*/+-])       # (1) x + y = 5
    | ^ \d+\. (?=\s) (?!.*\d\.(?:\s|$))                          # 2. x + y = 5
    | (?<=[\w).]) \s+ [(\[]\w{1,4}(?:\.\d+)?[)\]] $              # x + y = 5 (1)
    | (?<=\d) \s{2,} (?: [^\W\d]\w{0,3} | [*/(][^=]{1,12} ) $    # x + y = 5   II    or an operation in the margin
    | (?<=\d) \s [*/][^\s=]{1,12} $                              # x + y = 5 /2"""


def are_equations(lines: list[Span]) -> bool:
    """`t 1 = 2` is a row whose bar is an equals sign, and `x + 2y = 5` is an equation."""
    if not any(sign in line.text for line in lines for sign in "=<>≤≥≠⩽⩾\\"):
        return False
    related = [line for line in lines if re.search(RELATION, re.sub(r"<[^\s<>]+>", "", line.text))]
    if not related or _is_header(related, lines):
        return False
    texts = [re.sub(r"\\[a-z]*frac|\\?sqrt|\de[-+]?\d", "", line.text) for line in without_labels(related) or related]
    if not any(re.search(LETTER, text) for text in texts):
        return False
    lefts = [re.sub(r"^\W*\w+[).:]", "", text.partition("=")[0]) for text in texts]
    is_spaced = any(re.search(r"[\w)]\s+\d", left) for left in lefts)
    return not is_spaced or any(re.search(r"\s[-+]\s", left) for left in lefts)


def _is_header(related: list[Span], lines: list[Span]) -> bool:
    """As `x y = b` is, above rows of numbers."""
    is_alone = related == lines[:1] and len(lines) > 1 and not any(re.search(LETTER, row.text) for row in lines[1:])
    return is_alone and not re.search(r"[-+*/]", lines[0].text)


def read_equations(lines: list[Span], declared: Collection[str]) -> tuple[list[Entry], list[Note]]:
    whole_lines = _continued(_unwrapped(lines))
    pieces = list(islice((piece for line in whole_lines for piece in _separated(line)), limits.ROWS + 1))
    if len(pieces) > limits.ROWS:
        raise pieces[-1].refusal("too-many-rows", most=limits.ROWS)
    if not pieces:
        raise lines[0].strip().refusal("no-unknowns")
    bare = without_labels(pieces) or without_tags(pieces, are_equations=True) or without_problem_number(pieces)
    equations: list[Entry] = []
    letters: set[str] = set()
    digits = 0.0
    for piece in bare or pieces:
        equations.append(_equation(piece.strip(), declared))
        letters |= set(letters_in(equations[-1:])).difference(declared, "iI")
        if len(letters) >= limits.COLUMNS:
            raise piece.refusal("too-many-columns", most=limits.COLUMNS)
        digits += digits_in(equations[-1].tree)
        if digits > limits.INPUT_DIGITS:
            raise piece.refusal("too-many-digits-in-all", most=limits.INPUT_DIGITS)
    _refuse_doubtful_exponents(equations)
    notes = [note("labels")] if bare else []
    if len(pieces) > 1 and all(piece.shown.startswith("- ") for piece in pieces):
        notes.append(note("dashes"))
    return equations, [*notes, *doubts([span for _, span in equations]), *_two_cases(equations)]


def _two_cases(equations: list[Entry]) -> list[Note]:
    """A phone or Word makes a capital of the letter that starts a line."""
    used = set(letters_in(equations))
    capitals = sorted(name for name in used if name != name.lower() and name.lower() in used)
    return [note("two-cases", first=name.lower(), second=name) for name in capitals[:1]]


def refuse_lost_equations(prose: list[Span], equations: list[Entry]) -> None:
    """A line of text is not skipped if it gives an equation in the problem's own letters."""
    if related := [line for line in prose if "=" in line.text]:
        used = set(letters_in(equations))
        for line in related:
            if used.intersection(map(as_name, re.findall(rf"(?<!{LETTER})({LETTER}_?\d{{0,9}}) ?=", line.text))):
                raise line.strip().refusal("equation-in-text")


def read_expressions(rows: list[Span], declared: Collection[str], parameters: Collection[str]) -> list[Entry] | None:
    """A list of expressions that equal zero, if that is what the rows are."""
    if any("|" in row.text or not re.search(LETTER, row.text) for row in rows):
        return None
    lists = [
        [item.strip() for item in islice(row.split(_SEPARATOR), limits.ROWS + 2) if item.text.strip()] for row in rows
    ]
    items = [item for found in lists for item in found]
    is_table = (len(lists) > 1 and len(items) > len(lists)) or re.search(",.*;|;.*,", rows[0].text[:2000])
    if is_table or len(items) > limits.ROWS or not any(re.search(r"\w\s*[-+]", item.text) for item in items):
        return None
    if any(re.search(r"[\w)]\s+(?:\d|[-+]\S)", item.text) and len(cells.at_spaces(item)) > 1 for item in items):
        return None
    entries = [Entry(parse(item, declared), item) for item in items]
    has_unknown = all(set(letters_in([entry])) - {"i", *parameters} for entry in entries)
    return entries if has_unknown else None


def _unwrapped(lines: list[Span]) -> list[Span]:
    """Blank the brackets round a list of equations, or the brace before it."""
    first, last = lines[0], lines[-1]
    opening = re.match(r"\s*(?:\w+\s*:?[=:]\s*(?=\[))?[\[{(]", first.text)
    rest = first.part(opening.end()) if opening else first
    if opening and _stays_open(rest):
        closing = re.search(r"[)\]}][;.\s]{0,9}$", last.text.rstrip())
        lines = [rest, *lines[1:]]
        if closing and sum(map(_unclosed, lines)) < 0:
            lines[-1] = lines[-1].part(0, last.start + closing.start() - lines[-1].start)
    return [line.blanked(r"^\s*(?:\{(?![^{}]*\})|[|/](?=\s)|\\(?=\s))") for line in lines]


def _continued(lines: list[Span]) -> list[Span]:
    """Join a line that breaks off after a sign to the next, where only one of the two has an =."""
    joined = lines[:1]
    for line in lines[1:]:
        last = joined[-1].text
        is_broken = last.rstrip().endswith(("+", "-", "=")) or line.text.lstrip().startswith(("=", "+"))
        if is_broken and not ("=" in last and "=" in line.text) and len(last) < 20 * limits.ENTRY_CHARACTERS:
            joined[-1] = joined[-1].joined(line)
        else:
            joined.append(line)
    return joined


def _stays_open(rest: Span) -> bool:
    """Whether the bracket before it is still open at the first =, unlike that of (1 - sqrt(5))x = 2."""
    brackets = re.findall(r"[()\[\]{}]", rest.text.partition("=")[0])
    return "=" in rest.text and min(accumulate(1 if mark in "([{" else -1 for mark in brackets), default=0) >= 0


def _unclosed(line: Span) -> int:
    return sum(map(line.text.count, "([{")) - sum(map(line.text.count, ")]}"))


def _separated(line: Span) -> Iterator[Span]:
    """The equations on one line. A label after a comma, as in `x + y = 1,  (1)`, is left out."""
    for piece in line.blanked(r"(?<=[,;.])(?<!\.\.)\s{1,80}\(\d+\)\s*$").split(_SEPARATOR):
        piece = piece.strip(' \t\n"')
        piece = piece.part(0, -1) if piece.text.endswith(".") else piece
        signs = re.finditer("==?", piece.text)
        start = 0
        for left, right in pairwise(islice(signs, bool(re.match(r"eq\w*\s*=(?=.*=)", piece.text)), None)):
            cut = _gap_between(piece, left, right)
            yield piece.part(start, cut)
            start = cut + 1
        if piece.text and not re.fullmatch(r"\(\d+\)", piece.text):
            yield piece.part(start)


def _gap_between(piece: Span, left: re.Match[str], right: re.Match[str]) -> int:
    """Where one equation ends and the next starts: at the only comma between two =, or the only wide gap."""
    between = piece.text[left.end() : right.start()]
    for gap in (",", r"(?<=[\w)])(?:\s{2,}|\t)(?=[\w(])"):
        if len(found := [match.start() for match in re.finditer(gap, between)]) == 1:
            return left.end() + found[0]
    raise piece.part(*right.span()).refusal("equations-run-together")


def _equation(text: Span, declared: Collection[str]) -> Entry:
    if relation := re.search(r"[<>≤≥≠⩽⩾]|!=", text.text):
        raise text.part(*relation.span()).refusal("inequality")
    if label := re.search(_LABEL_OR_FACTOR, text.text):
        mark = text.part(*label.span()).strip()
        raise mark.refusal("label-or-factor", entry=mark.quoted)
    if indexed := re.search(rf"(?<!{LETTER})(?<!\\){LETTER}\(\d+\)", text.text):
        raise text.part(*indexed.span()).refusal("index-or-product", entry=indexed[0])
    sign = re.search("==?", text.text)
    if not sign:
        parse(text, declared)  # a more exact complaint, if there is one
        raise text.refusal("no-equals-sign")
    left, right = text.part(0, sign.start()).strip(), text.part(sign.end()).strip()
    if not left.text or not right.text:
        raise text.part(*sign.span()).refusal("empty-side")
    return Entry(Sum((parse(left, declared), negated(parse(right, declared), right))), text)


def _refuse_doubtful_exponents(equations: list[Entry]) -> None:
    """Among the unknowns d, e and f, 2e+3 is no power of ten."""
    if any(name == "d" or name[0] == "e" for name in set(letters_in(equations))):
        for _, span in equations:
            if found := re.search(r"(?<![\w.])([\d.]+)e([-+]?\d+)", span.text):
                first, second = f"{found[1]}*10^{found[2].lstrip('+')}", f"{found[1]}*e{found[2]}"
                raise span.part(*found.span()).refusal("two-readings", first=first, second=second)


def unknowns_in(equations: list[Entry], others: Collection[str]) -> tuple[str, ...]:
    """In the order in which they are written if the equations agree on one, and else in natural order."""
    written = [[name for name in letters_in([equation]) if name not in others] for equation in equations]
    found = sorted({name for order in written for name in order}, key=natural_order)
    graph: TopologicalSorter[str] = TopologicalSorter(dict.fromkeys(found, ()))
    for order in written:
        for earlier, later in pairwise(order):
            graph.add(later, earlier)
    try:
        graph.prepare()
    except CycleError:
        return tuple(found)
    ready: list[tuple[tuple[str, int], str]] = []
    agreed: list[str] = []
    while graph.is_active():
        for name in graph.get_ready():
            heapq.heappush(ready, (natural_order(name), name))
        agreed.append(heapq.heappop(ready)[1])
        graph.done(agreed[-1])
    return tuple(agreed)
