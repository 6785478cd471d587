"""Matrices that brackets hold together: nested lists, MATLAB rows, and rows drawn one under another."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.reading import cells
from gauss_tutor.reading.layout import Block, Item, lines_around
from gauss_tutor.reading.markup import find_markup
from gauss_tutor.reading.text import BRACKET_PIECES, LETTER, OPENING, Span

_WRAPPER = re.compile(
    r"(?<![\w.])(?:\w+\.)?(?:(?:as)?array|(?:Immutable)?[Mm]atrix|mat|tensor|vector|MatrixForm|RowReduce|"
    r"[Ii]nverse|inv|[Dd]et|rref|rank)$"
)
_PROMPTS = (
    r"(?m)^[ \t]*(?:>>>?|sage:|octave:\d+>|\(%[io]\d+\)|(?:In|Out) ?\[\d+\](?://\w+)?(?::=|[:=]))|//\s*MatrixForm"
)
_ARGUMENTS = r",\s*dtype\s*=\s*[\w.'\"]+|(?<=\()\s*(?:QQ|ZZ|RR|SR|RDF)\s*,"


class Group(NamedTuple):
    """An outermost pair of brackets, with the name of a function that makes a matrix if one stands before it."""

    span: Span
    body: Span
    wrapper: str


def find_items(text: Span, is_prose: Callable[[str], object] = lambda text: False) -> list[Item]:
    """Cut a text into blocks and lines. `is_prose` keeps brackets with such content from being a matrix."""
    items: list[Item] = []
    for item in find_markup(text.blanked(_PROMPTS)):
        for piece in [item] if isinstance(item, Block) else _lists(item.blanked(_ARGUMENTS), is_prose):
            items += [piece] if isinstance(piece, Block) else _drawings(piece, is_prose)
    return items


def _groups(text: Span) -> Iterator[Group]:
    """Brackets without a partner are passed over: they may end a label like 1) or open a system."""
    opened: list[int] = []
    pairs: list[tuple[int, int]] = []
    for found in re.finditer(r"[()\[\]{}]", text.text):
        if found[0] in OPENING:
            opened.append(found.start())
            if len(opened) > limits.BRACKET_DEPTH + 3:
                raise text.part(*found.span()).refusal("too-deep", most=limits.BRACKET_DEPTH)
        elif opened and text.text[opened[-1]] + found[0] in ("()", "[]", "{}"):
            start = opened.pop()
            while pairs and pairs[-1][0] > start:
                pairs.pop()
            pairs.append((start, found.end()))
    for start, end in pairs:
        called = text.text[start - 1 : start].isalpha() and _WRAPPER.search(text.text[max(0, start - 30) : start])
        wrapper = called[0] if called else ""
        yield Group(text.part(start - len(wrapper), end), text.part(start + 1, end - 1), wrapper)


def _lists(text: Span, is_prose: Callable[[str], object]) -> list[Item]:
    found: list[tuple[int, int, list[Item]]] = []
    for group in _groups(text):
        may_hold_rows = group.wrapper or re.search(r"[;\n(\[{]", group.body.text)
        if may_hold_rows and not _is_system(group.body) and not is_prose(group.body.text) and (rows := _rows(group)):
            found.append((group.span.start, group.span.end, [Block(group.span, rows)]))
    return lines_around(text, found)


def _is_system(body: Span) -> bool:
    return "=" in body.text and bool(re.search(LETTER, body.text))


def _rows(group: Group) -> list[Span]:
    body, bracket = group.body, group.span.text[len(group.wrapper)]
    if group.wrapper and (sized := re.match(r"\s*(\d{1,3})\s*,\s*(?:\d{1,3}\s*,)?", body.text)):
        return _reshaped(body.part(sized.end()), int(sized[1]))
    children = list(_groups(body))
    gaps = [
        item.text
        for item in lines_around(body, [(c.span.start, c.span.end, []) for c in children])
        if isinstance(item, Span)
    ]
    if children and not "".join(gaps).strip(" \t\n,;"):
        if len(children) == 1 and (group.wrapper or children[0].wrapper):
            child = children[0]
            is_column = group.wrapper.endswith("Matrix")  # SymPy's Matrix([1, 2, 3])
            return _rows(child) or (cells.at(",")(child.body) if is_column else [child.body])
        is_listed = bracket != "(" and children[0].span.text[0] == bracket and all(gap != " " for gap in gaps[1:-1])
        if is_listed or group.wrapper or any(cells.holds_several(child.body) for child in children[:3]):
            return [child.body for child in children]
    rows = [row for row in body.blanked(r"\.\.\.\s*\n").split(r"[;\n]") if row.text.strip()]
    is_vector = bracket == "(" and "\n" not in body.text and not any(map(cells.holds_several, rows[:3]))
    return rows if len(rows) > 1 and bracket != "{" and not is_vector else []


def _reshaped(entries: Span, height: int) -> list[Span]:
    """The rows of Matrix(2, 3, [1, 2, 3, 4, 5, 6])."""
    flat = entries.inside()
    if not flat or not height:
        return []
    if flat.text.lstrip().startswith("["):
        return [child.body for child in _groups(flat)]
    found = list(flat.split(","))
    width = -(-len(found) // height)
    runs = [found[k : k + width] for k in range(0, len(found), width)]
    return [flat.part(run[0].start - flat.start, run[-1].end - flat.start) for run in runs]


def _drawings(text: Span, is_prose: Callable[[str], object]) -> list[Item]:
    """Lines with as many bracketed rows each, one under another, are that many matrices side by side."""
    drawn: list[tuple[int, Span, list[Group]]] = []
    band = 0
    for line in text.lines():
        groups = [group for group in _groups(line) if _is_row(group, line) and not is_prose(group.body.text)]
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
    return cells.holds_several(group.body) or bool(re.fullmatch(r"\( +\S+ +\)", group.span.text))


def _band(lines: list[tuple[Span, list[Group]]]) -> Iterator[Item]:
    count = len(lines[0][1])
    if not count:
        yield from (line for line, _ in lines)
        return
    for k in range(count):
        before = [
            line.part(groups[k - 1].span.end - line.start if k else 0, groups[k].span.start - line.start)
            for line, groups in lines
        ]
        yield from (text for text in before if text.text.strip())
        filled = [(line, groups[k]) for line, groups in lines if groups[k].body.text.strip(" |─┼")]
        after = [(i, line.part(group.span.end - line.start)) for i, (line, group) in enumerate(filled)]
        margins = tuple((i, text) for i, text in after if text.text.strip(" \t,;.")) if k == count - 1 else ()
        if filled:
            yield Block(filled[0][1].span, [group.body for _, group in filled], margins=margins)
