"""Matrices that brackets hold together: nested lists, MATLAB rows, and rows drawn one under another."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.reading import cells, programs
from gauss_tutor.reading.layout import Block, Item, lines_around
from gauss_tutor.reading.text import BRACKET_PIECES, LETTER, OPENING, Span

# Functions that make a matrix, or ask what one of our commands asks.
_WRAPPER = r"""(?x) (?<![\w.]) (?:\w+\.){0,2}
    (?: (?:as)?array | (?:Immutable)?(?:Dense)?[Mm]atrix | mat | tensor | vector | sym | MatrixForm
      | RowReduce | rref | MatrixRank | (?:matrix_)?rank | [Ii]nverse | inv | [Dd]et | determinant ) $"""
TRANSPOSED = r"""(?x: \^\ ?(?:[Tt]|\\top|\\intercal) | \^\{(?:[Tt]|\\top|\\intercal|\\math[a-z]{2}\{T\})\}
    | ᵀ | \.?' | \.T | \.transpose\(\) )(?![\w(])"""
MARKUP_SIGNS = "\\■█⒨ⓢ⒱$"
MOST_GROUPS = 20 * limits.ROWS


class Group(NamedTuple):
    """An outermost pair of brackets, with the name of a function that makes a matrix if one stands before it."""

    span: Span
    body: Span
    wrapper: str

    @property
    def bracket(self) -> str:
        return self.span.text[len(self.wrapper)]


def find_items(text: Span, is_prose: Callable[[str], object] = lambda text: False) -> list[Item]:
    """Cut a text into blocks and lines. `is_prose` keeps brackets with such content from being a matrix."""
    _refuse_long_runs(text)
    text = programs.plain(text)
    marked: list[Item] = [text]
    if any(sign in text.text for sign in MARKUP_SIGNS):
        from gauss_tutor.reading.markup import find_markup

        marked = find_markup(text)
    if not any(bracket in text.text for bracket in OPENING):
        return [part for item in marked for part in ([item] if isinstance(item, Block) else item.lines())]
    items: list[Item] = []
    for item in marked:
        for piece in [item] if isinstance(item, Block) else _lists(item, is_prose):
            items += [piece] if isinstance(piece, Block) else _drawings(piece, is_prose)
    return items


def _refuse_long_runs(text: Span) -> None:
    """More brackets side by side than a matrix has rows or columns. To pair them all first would take seconds."""
    if sum(map(text.text.count, OPENING)) > MOST_GROUPS:
        for run in re.finditer(r"(?:[(\[{][^()\[\]{}\n]{0,20}[)\]}][ ,]{0,9}){1,1000}", text.text):
            if sum(map(run[0].count, OPENING)) == 1000:
                raise text.part(*run.span()).refusal("too-many-columns", most=limits.COLUMNS)


def pair_brackets(text: Span) -> tuple[list[tuple[int, int]], list[int]]:
    """Where the outermost pairs start and end, and where the opening brackets without a partner stand."""
    opened: list[int] = []
    pairs: list[tuple[int, int]] = []
    for found in re.finditer(r"[()\[\]{}]", text.text):
        if found[0] in OPENING:
            opened.append(found.start())
            if len(opened) > limits.BRACKET_DEPTH + 3 and _is_nested(text, opened):
                raise text.part(*found.span()).refusal("too-deep", most=limits.BRACKET_DEPTH)
        elif opened and text.text[opened[-1]] + found[0] in ("()", "[]", "{}"):
            start = opened.pop()
            while pairs and pairs[-1][0] > start:
                pairs.pop()
            pairs.append((start, found.end()))
    return pairs, opened


def _is_nested(text: Span, opened: list[int]) -> bool:
    """A long system with a brace before each line is not."""
    return len(opened) > limits.LINES or text.text[opened[-1] - 1] != "\n" or text.text[opened[-1]] != "{"


def _groups(text: Span) -> Iterator[Group]:
    """Brackets without a partner are passed over: they may end a label like 1) or open a system."""
    for start, end in pair_brackets(text)[0]:
        is_called = start > 2 and text.text[start - 2 : start].isalpha()
        called = is_called and re.search(_WRAPPER, text.text[max(0, start - 30) : start])
        wrapper = called[0] if called else ""
        yield Group(text.part(start - len(wrapper), end), text.part(start + 1, end - 1), wrapper)


def _lists(text: Span, is_prose: Callable[[str], object]) -> list[Item]:
    found: list[tuple[int, int, list[Item]]] = []
    for group in _groups(text):
        may_hold_rows = group.wrapper or re.search(r"[;\n(\[{]", group.body.text)
        if may_hold_rows and not _is_system(group.body) and not is_prose(group.body.text) and (rows := _rows(group)):
            found.append((group.span.start, group.span.end, [Block(group.span, rows)]))
            if len(found) > MOST_GROUPS:
                raise group.span.refusal("too-many-rows", most=limits.ROWS)
    return lines_around(text, found)


def _is_system(body: Span) -> bool:
    return "=" in body.text and bool(re.search(LETTER, body.text))


def _rows(group: Group) -> list[Span]:
    """The rows that the brackets hold, or none if they hold no more than a row."""
    if group.wrapper and (sized := re.match(r"\s*(\d{1,3})\s*,\s*(?:\d{1,3}\s*,)?", group.body.text)):
        return _reshaped(group.body.part(sized.end()), int(sized[1]))
    return _inner_lists(group) or _separated_rows(group)


def _inner_lists(group: Group) -> list[Span]:
    """The rows of [[1, 2], [3, 4]]."""
    if elided := re.search(r"(?m)^ +(\.\.\.),?$", group.body.text):  # as NumPy prints a large array
        raise group.body.part(*elided.span(1)).refusal("elided")
    body = group.body.blanked(TRANSPOSED) if group.bracket == "{" else group.body  # a set of column vectors
    children = list(islice(_groups(body), limits.COLUMNS + 2))
    around = lines_around(body, [(child.span.start, child.span.end, []) for child in children])
    gaps = [item.text for item in around if isinstance(item, Span)]
    if len(children) > limits.COLUMNS + 1 and not "".join(gaps[:-1]).strip(" \t\n,;"):
        raise children[limits.ROWS].span.refusal("too-many-rows", most=limits.ROWS)
    if not children or "".join(gaps).strip(" \t\n,;"):
        return []
    first = children[0]
    if len(children) == 1 and (group.wrapper or first.wrapper):
        is_column = group.wrapper.endswith("Matrix")  # SymPy's Matrix([1, 2, 3])
        return _rows(first) or (cells.at(",")(first.body) if is_column else [first.body])
    is_wrapped_row = first.bracket == "[" and ",\n" in first.body.text
    if len(children) == 1 and group.bracket != "{" and not is_wrapped_row and (rows := _rows(first)):
        return rows  # a second pair round the same matrix, or a tall bracket that a PDF gave in pieces
    if group.bracket == first.bracket == "[" and ";" in first.body.text and not set("".join(gaps)) & set(";\n"):
        raise first.span.refusal("rows-or-columns")  # MATLAB puts these side by side
    is_listed = group.bracket == first.bracket != "(" and " " not in gaps[1:-1]
    if is_listed or group.wrapper or any(cells.holds_several(child.body) for child in children[:3]):
        return [child.body for child in children]
    return []


def _separated_rows(group: Group) -> list[Span]:
    """The rows of [1 2; 3 4]."""
    body = group.body.blanked(r"\.\.\.[ \t]*\n")
    rows = list(islice((row for row in body.split(r"[;\n]+") if row.text.strip()), limits.COLUMNS + 1))
    is_vector = group.bracket == "(" and "\n" not in body.text and _are_coordinates(rows)
    return rows if len(rows) > 1 and group.bracket != "{" and not is_vector else []


def _are_coordinates(parts: list[Span]) -> bool:
    """Where the comma is decimal, a vector is written (0,5; 1; 2)."""
    are_numbers = all(re.fullmatch(r"-?\d+(?:,\d+)?", part.text.strip()) for part in parts)
    return (are_numbers and not all("," in part.text for part in parts)) or not any(map(cells.holds_several, parts[:3]))


def _reshaped(entries: Span, height: int) -> list[Span]:
    """The rows of Matrix(2, 3, [1, 2, 3, 4, 5, 6])."""
    flat = entries.inside()
    if not flat or not height:
        return []
    if flat.text.lstrip().startswith("["):
        return [child.body for child in _groups(flat)]
    found = list(islice(flat.split(","), limits.ROWS * limits.COLUMNS + limits.ROWS))
    width = -(-len(found) // height)
    runs = [found[k : k + width] for k in range(0, len(found), width)]
    return [flat.part(run[0].start - flat.start, run[-1].end - flat.start) for run in runs]


def _drawings(text: Span, is_prose: Callable[[str], object]) -> list[Item]:
    """Lines with as many bracketed rows each, one under another, are that many matrices side by side."""
    drawn: list[tuple[int, Span, list[Group]]] = []
    band = 0
    for line in text.lines():
        rows = (group for group in _groups(line) if _is_row(group, line) and not is_prose(group.body.text))
        groups = list(islice(rows, limits.COLUMNS + 1))
        if len(groups) > limits.COLUMNS:
            raise groups[limits.ROWS].span.refusal("too-many-rows", most=limits.ROWS)
        follows = drawn and drawn[-1][1].end + 1 == line.start and len(drawn[-1][2]) == len(groups)
        band += not follows or bool(groups and groups[0].span.shown[0] in "⎛⎡")
        drawn.append((band, line, groups))
    return [item for _, lines in groupby(drawn, lambda d: d[0]) for item in _band([d[1:] for d in lines])]


def _is_row(group: Group, line: Span) -> bool:
    if group.span.shown[0] in BRACKET_PIECES or not group.body.text.strip():
        return True
    offset = group.span.start - line.start
    if re.match(r"[\w\\^}]", line.text[offset - 1 : offset]) or _is_system(group.body):
        return False
    return cells.holds_several(group.body) or bool(
        re.fullmatch(r"\( +\S+ +\)|\[ [- ]+ \]|\( ?-{3}[-+]* ?\)", group.span.text)
    )


def _band(lines: list[tuple[Span, list[Group]]]) -> Iterator[Item]:
    """The matrices of one band from left to right, each after the text that stands before it."""
    count = len(lines[0][1])
    if not count:
        yield from (line for line, _ in lines)
    for k in range(count):
        for line, groups in lines:
            before = line.part(groups[k - 1].span.end - line.start if k else 0, groups[k].span.start - line.start)
            yield from [before] if before.text.strip() else []
        yield from _drawn([(line, groups[k]) for line, groups in lines], is_last=k == count - 1)


def _drawn(lines: list[tuple[Span, Group]], is_last: bool) -> Iterator[Item]:
    """One matrix. Text to the right of the last is a margin if it stands by a row, and else a line of its own."""
    _refuse_tall_entries([group.body for _, group in lines])
    rows: list[Group] = []
    margins: list[tuple[int, Span]] = []
    loose: list[Span] = []
    for line, group in lines:
        after = line.part(group.span.end - line.start if is_last else len(line.text))
        has_text = bool(after.text.strip(" \t,;."))
        if group.body.text.strip(" |─┼") and not re.fullmatch(r" *-{3}[-+]* *", group.body.text[:999]):
            margins += [(len(rows), after)] if has_text else []
            rows.append(group)
        elif has_text:
            loose.append(after)
    if rows:
        yield Block(rows[0].span, [row.body for row in rows], margins=tuple(margins))
    yield from loose


def _refuse_tall_entries(bodies: list[Span]) -> None:
    """SymPy and Maxima leave a line empty between rows. Two full lines together are then a power or a fraction."""
    if any(not body.text.strip() for body in bodies[1:-1]):
        for upper, lower in pairwise(bodies):
            if upper.text.strip() and lower.text.strip():
                raise upper.refusal("drawn-in-two-dimensions")
