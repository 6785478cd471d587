"""Matrices and systems in LaTeX and in Word's linear format."""

import re
from collections.abc import Iterator

from gauss_tutor.reading.layout import Block, Item, lines_around
from gauss_tutor.reading.text import Span

_ENVIRONMENT = r"\\(begin|end) ?\{((?:[a-zA-Z]{0,6}[mM]atrix|[amv]?mat|array|tabular|NiceArray)\*?)\}"
_ARGUMENTS = r"\s*(?:\[([^\]\n]{0,80})\])?(?:\s*\{((?:[^{}]|\{[^{}]{0,40}\}){1,800})\})?"
_SIZED = r"(?:\\(?:left|right|middle|[bB]igg?[lr]?) ?)"
_NEW_ROW = r"\\\\(?:\[[-\d.]+[a-z]{2}\])?|\\cr\b"
_NOISE = (
    r"(?m)(?<![\\(])%(?!i).*|(?<!\\)\\[,;:! \[\]()]|\$|\\(?:[hv]?phantom|[hv]space|label|tag|color|textcolor)\*?\{[^{}]*\}"
    r"|\\(?:hline|noindent|nonumber|notag|displaystyle|allowbreak|item|maketitle)\b"
)
_SYSTEM_NOISE = r"\\begin\{(?:array|alignat|alignedat)\*?\}\{[^{}]*\}|\\(?:begin|end)\{[\w*]+\}|\\left\\\{|\\right\.|&"


def find_markup(text: Span) -> list[Item]:
    """The blocks, and between them the rest of the text with its markup taken out."""
    if not re.search(r"[\\■█⒨ⓢ⒱$]", text.text):
        return [text]
    body = re.search(r"\\begin\{document\}", text.text)
    text = (text.part(body.end()) if body else text).blanked(_NOISE)
    blocks = sorted([*_latex(text), *_word(text)], key=lambda block: block.span.start)
    items = lines_around(text, [(start, end, [block]) for start, end, block in _fenced(blocks, text)])
    return [item if isinstance(item, Block) else _unmarked(item) for item in items]


def _is_system(body: str) -> bool:
    return "=" in body and bool(re.search(r"[^\W\d_]", re.sub(r"\\[a-z]+", "", body)))


def _latex(text: Span) -> Iterator[Block]:
    """The innermost environments that hold a matrix."""
    begin = None
    for found in re.finditer(_ENVIRONMENT, text.text):
        if found[1] == "end" and begin and (block := _environment(text, begin, found)):
            yield block
        begin = found if found[1] == "begin" else None


def _environment(text: Span, begin: re.Match[str], end: re.Match[str]) -> Block | None:
    name, body, bar = begin[2], text.part(begin.end(), end.start()), None
    arguments = re.match(_ARGUMENTS, body.text)
    assert arguments
    if arguments[2] and name.lower().endswith(("array", "tabular", "amat", "amatrix")):
        layout, body = arguments[2], body.part(arguments.end())
    elif arguments[1] and re.fullmatch(r"[lcr|:\s*{}\d]+", arguments[1]) and not arguments[1].isdigit():
        layout, body = arguments[1], body.part(arguments.end(1) + 1)
    else:
        layout = ""
    if _is_system(body.text) or (
        re.search(r"\\(?:left)?(?:right)?arrow|\\to\b|[RrwL]_", body.text) and "&" not in body.text
    ):
        return None
    layout = re.sub(r"\*\{(\d\d?)\}\{(\w)\}", lambda found: found[2] * int(found[1]), layout)
    parts = [len(re.findall("[lcr]", part)) for part in re.split(r"[|:]", re.sub(r"@\{[^}]*\}", "", layout))]
    if layout.isdecimal():
        bar = int(layout[:3])
    elif len(widths := list(filter(None, parts))) == 2:
        bar = widths[0]
    body = body.blanked(rf"{_SIZED}?(?:\\(?:vert|mid|vdots|vline|aug)\b|\|)", "|")
    rows = [row for row in body.split(_NEW_ROW) if row.text.strip()]
    return (
        Block(text.part(begin.start(), end.end()), rows, bar=bar, is_determinant=name.startswith("v")) if rows else None
    )


def _word(text: Span) -> Iterator[Block]:
    for found in re.finditer(r"[■⒨ⓢ⒱]8?\(((?:[^()■⒨ⓢ⒱]|\((?:[^()]|\([^()]{0,99}\)){0,99}\))*)\)", text.text):
        rows = [row for row in text.part(*found.span(1)).split("@") if row.text.strip()]
        if rows and not _is_system(found[1]):
            yield Block(text.part(*found.span()), rows)


def _fenced(blocks: list[Block], text: Span) -> Iterator[tuple[int, int, Block]]:
    """Join two halves with a bar between them, and take in the brackets round each matrix."""
    joined: list[tuple[int, int, Block]] = []
    for block in blocks:
        start, end = block.span.start - text.start, block.span.end - text.start
        if joined and start < joined[-1][1]:
            continue
        gap = text.text[joined[-1][1] : start] if joined else ""
        if re.fullmatch(
            rf"(?:\\(?:left|right)\.|\s)*{_SIZED}?(?:\||\\vert|\\mid)(?:\\(?:left|right)\.|\s)*", gap[:200]
        ):
            first, _, left = joined.pop()
            start, block = first, left.continued(block, barred=True)
        joined.append((start, end, block))
    taken = 0
    for start, end, block in joined:
        before = re.search(rf"{_SIZED}?([(\[|]|\\[lr]?vert)\s*$", text.text[max(taken, start - 40) : start])
        after = re.match(rf"\s*{_SIZED}?(?:[)\]|]|\\[lr]?vert)", text.text[end : end + 40])
        if before and after:
            start, end = start - len(before[0]), end + after.end()
            block = block._replace(is_determinant=before[1] not in "([")
        taken = end
        yield text.start + start, text.start + end, block._replace(span=text.part(start, end))


def _unmarked(text: Span) -> Span:
    """What is left is prose, operations or equations. LaTeX's line ends become real ones."""
    if re.search(r"[█■]", text.text):
        text = text.blanked(r"\{?[█■]8?\(|\)(?=\s*$)").blanked("@", "\n")
    if re.search(r"\\begin\{(?:cases|align|array|eqnarray|gather|split)", text.text) and re.search(_NEW_ROW, text.text):
        text = text.blanked(r"\n(?=[ \t]*&?[ \t]*[-+=])")
    text = text.blanked(_NEW_ROW, "\n").blanked(r"\\q?quad\b", " ").blanked(_SYSTEM_NOISE)
    return text.rewritten(
        re.sub(r"\\(?:text\w*|mbox|operatorname|(?:sub)?section\*?|emph)\{([^{}]*)\}", _content, text.text)
    )


def _content(command: re.Match[str]) -> str:
    return command[1].rjust(len(command[0]) - 1) + " "
