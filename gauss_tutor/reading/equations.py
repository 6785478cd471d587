"""From lines of text to equations, each as one expression that equals zero."""

import heapq
import re
from collections.abc import Collection, Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import islice, pairwise

from gauss_tutor import limits
from gauss_tutor.messages import Note, note
from gauss_tutor.reading import cells
from gauss_tutor.reading.expression import Entry, Sum, digits_in, names_in, negated, parse
from gauss_tutor.reading.labels import without_labels
from gauss_tutor.reading.names import natural_order
from gauss_tutor.reading.text import LETTER, Span

RELATION = r"[=<>≤≥≠⩽⩾]|\\[lg]eq?\b|\\neq?\b"
_SEPARATOR = r";|,(?!\d)|(?<!\d),|&&|∧|\s(?:and|и|oraz)\s"


def are_equations(lines: list[Span]) -> bool:
    """`t 1 = 2` is a row whose bar is an equals sign, and `x + 2y = 5` is an equation."""
    related = [line for line in lines if re.search(RELATION, re.sub(r"<[^\s<>]+>", "", line.text))]
    texts = [re.sub(r"\\[a-z]*frac|\\?sqrt|\de[-+]?\d", "", line.text) for line in without_labels(related) or related]
    if not any(re.search(LETTER, text) for text in texts):
        return False
    lefts = [re.sub(r"^\W*\w+[).:]", "", text.partition("=")[0]) for text in texts]
    is_spaced = any(re.search(r"[\w)]\s+\d", left) for left in lefts)
    return not is_spaced or any(re.search(r"\s[-+]\s", left) for left in lefts)


def read_equations(lines: list[Span], declared: Collection[str]) -> tuple[list[Entry], list[Note]]:
    pieces = list(islice((piece for line in _unwrapped(lines) for piece in _separated(line)), limits.ROWS + 1))
    if len(pieces) > limits.ROWS:
        raise pieces[-1].refusal("too-many-rows", most=limits.ROWS)
    bare = without_labels(pieces) or _without_tags(pieces)
    equations: list[Entry] = []
    digits = 0.0
    for piece in bare or pieces:
        equations.append(_equation(piece.strip(), declared))
        digits += digits_in(equations[-1].tree)
        if digits > limits.INPUT_DIGITS:
            raise piece.refusal("too-many-digits-in-all", most=limits.INPUT_DIGITS)
    _refuse_doubtful_exponents(equations)
    return equations, [note("labels")] if bare else []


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
    has_unknown = all({node.name for node in names_in(entry.tree)} - {"i", *parameters} for entry in entries)
    return entries if has_unknown else None


def _unwrapped(lines: list[Span]) -> list[Span]:
    """Blank the brackets round a list of equations, or the brace before it."""
    first, last = lines[0], lines[-1]
    opening = re.match(r"\s*(?:\w+\s*:?[=:]\s*(?=\[))?[\[{(]", first.text)
    rest = first.part(opening.end()) if opening else first
    if opening and "=" in next(rest.split(r"[)\]}]")).text:
        closing = re.search(r"[)\]}][\s;.]{0,9}$", last.text)
        lines = [rest, *lines[1:]]
        if closing and sum(map(_unclosed, lines)) < 0:
            lines[-1] = lines[-1].part(0, last.start + closing.start() - lines[-1].start)
    return [line.blanked(r"^\s*(?:\{(?![^{}]*\})|[|/](?=\s)|\\(?=\s))") for line in lines]


def _unclosed(line: Span) -> int:
    return sum(map(line.text.count, "([{")) - sum(map(line.text.count, ")]}"))


def _separated(line: Span) -> Iterator[Span]:
    for piece in line.split(_SEPARATOR):
        piece = piece.strip(' \t\n"')
        piece = piece.part(0, -1) if piece.text.endswith(".") else piece
        labelled = re.match(r"eq\w*\s*=(?=.*=)", piece.text)
        signs = list(re.finditer("==?", piece.text))[bool(labelled) :]
        start = 0
        for left, right in pairwise(signs):
            between = piece.part(left.end(), right.start())
            if between.text.count(",") != 1:
                raise piece.part(*right.span()).refusal("equations-run-together")
            cut = left.end() + between.text.index(",")
            yield piece.part(start, cut)
            start = cut + 1
        if piece.text:
            if re.fullmatch(r"\(\d+\)", piece.text):
                continue  # the label in "x + y = 1,  (1)"
            yield piece.part(start)


def _without_tags(pieces: list[Span]) -> list[Span] | None:
    """Take off labels that follow the equations, as in `x + y = 5   (1)`."""
    tags = [found for piece in pieces if (found := re.search(r"(?<=\s)\((?:\d+(?:\.\d+)?|[IVX]+)\)$", piece.text))]
    if len(tags) < len(pieces) or len({tag[0] for tag in tags}) < len(pieces):
        return None
    return [piece.part(0, tag.start()).strip(" \t,.") for piece, tag in zip(pieces, tags)]


def _equation(text: Span, declared: Collection[str]) -> Entry:
    if relation := re.search(r"[<>≤≥≠⩽⩾]|!=", text.text):
        raise text.part(*relation.span()).refusal("inequality")
    if label := re.search(r"^\(\d+\)(?=\s+[^\s*/])|(?<=[\w)]\s)\(\d+\)$|(?<=\s\s)\(\d+\)$", text.text):
        raise text.part(*label.span()).refusal("label-or-factor", entry=label[0])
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
    if {"d", "e"} & {node.name for equation in equations for node in names_in(equation.tree)}:
        for _, span in equations:
            if found := re.search(r"(?<![\w.])([\d.]+)e([-+]\d+)", span.text):
                first, second = f"{found[1]}*10^{found[2].lstrip('+')}", f"{found[1]}*e {found[2]}"
                raise span.part(*found.span()).refusal("two-readings", first=first, second=second)


def unknowns_in(equations: list[Entry], others: Collection[str]) -> tuple[str, ...]:
    """In the order in which they are written if the equations agree on one, and else in natural order."""
    written = [
        list(dict.fromkeys(node.name for node in names_in(equation.tree) if node.name not in others))
        for equation in equations
    ]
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
