"""Matrices and systems in LaTeX and in Word's linear format."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from gauss_tutor import limits
from gauss_tutor.reading.layout import Block, Item, lines_around
from gauss_tutor.reading.text import Span

_ENVIRONMENT = r"\\(begin|end) ?\{((?:[a-zA-Z]{0,6}[mM]atrix|[amv]?mat|array|tabular|NiceArray)\*?)\}"
_ARGUMENTS = r"""(?x) \s* (?: \[ ([^\]\n]{0,80}) \] )?
    (?: \s* \{ ( (?:[^{}]|\{[^{}]{0,40}\}){1,800} ) \} )?"""
_SIZED = r"(?:\\(?:left|right|middle|[bB]igg?[lr]?) ?)"
_NO_FENCE = r"(?:\\(?:left|right)\.|\s)*"
_NEW_ROW = r"\\\\(?:\[[-\d.]+[a-z]{2}\])?|\\cr\b"
_NOISE = r"""(?mx) (?<![\\(]) %(?!i|pi\b|e\b).*            # a comment
    | (?<!\\) \\(?!\[[A-Z][a-z]+\]) [,;:!\ \[\]()] | \$      # spaces, and the ends of a formula
    | \\(?:[hv]?phantom|[hv]space|label|tag|color|textcolor) \*? \{[^{}]*\}
    | \\(?:hline|noindent|nonumber|notag|displaystyle|allowbreak|item|maketitle)\b
    | \\(?:raggedright|centering|bfseries|boldmath|par)\b    # the layout of a page
    | \\[a-z]{1,20}=[\d.]+pt (?:\ plus\ \d+pt)? | \\renewcommand\{[^{}]*\}\{[^{}]*\}"""
_SYSTEM_NOISE = r"""(?x) \\begin\{(?:array|alignat|alignedat)\*?\}\{[^{}]*\} | \\(?:begin|end)\{[\w*]+\}
    | \\left\\\{ | \\right(?:\.|\\\}) | &"""
_TEXT = r"\\(?:text\w{0,6}|mbox|operatorname|math(?:bf|rm|it|bb)|boldsymbol|vec|(?:sub)?section\*?|emph)\{([^{}]*)\}"
# Word's ■(1&2@3&4), with two levels of brackets inside, and plain TeX's \pmatrix{1&2\cr 3&4}.
_WORD_MATRIX = r"""(?x) (?:[■⒨ⓢ⒱]8?|\\[pbv]?matrix)
    \( ( (?: [^()■⒨ⓢ⒱] | \( (?:[^()]|\([^()]{0,99}\)){0,99} \) )* ) \)"""
_TEX_MATRIX = r"\\[pb]?matrix ?\{((?:[^{}]|\{(?:[^{}]|\{[^{}]{0,99}\}){0,99}\})*)\}"


def find_markup(text: Span) -> list[Item]:
    """The blocks, and between them the rest of the text with its markup taken out."""
    body = re.search(r"\\begin\{document\}", text.text)
    text = _flattened((text.part(body.end()) if body else text).blanked(_NOISE))
    blocks = list(islice(chain(_latex(text), _linear(text)), limits.LINES + 1))
    if len(blocks) > limits.LINES:
        raise blocks[limits.ROWS].span.refusal("too-many-rows", most=limits.ROWS)
    blocks.sort(key=lambda block: block.span.start)
    items = lines_around(text, [(start, end, [block]) for start, end, block in _fenced(blocks, text)])
    return [item if isinstance(item, Block) else _unmarked(item) for item in items]


def _flattened(text: Span) -> Span:
    """Word builds a wide matrix from small ones. Those of one row can be dissolved into their cells."""
    if not re.search(r"■8?\(■", text.text):
        return text
    return text.rewritten(re.sub(r"(?<=[(&@])■8?\(([^()@■]*)\)(?=[)&@])", _content, text.text))


def _is_system(body: str) -> bool:
    return "=" in body and bool(re.search(r"[^\W\d_]", re.sub(r"\\[a-z]+", "", body)))


def _latex(text: Span) -> Iterator[Block]:
    """The innermost environments that hold a matrix."""
    begin = None
    for found in re.finditer(_ENVIRONMENT, text.text):
        if found[1] == "end" and begin and (block := _environment(text, begin, found)):
            yield block
        begin = found if found[1] == "begin" else None
    if begin:
        raise text.part(*begin.span()).refusal("unended-environment")


def _environment(text: Span, begin: re.Match[str], end: re.Match[str]) -> Block | None:
    layout, body = _column_layout(begin[2], text.part(begin.end(), end.start()))
    holds_operations = "&" not in body.text and re.search(r"\\(?:left)?(?:right)?arrow|\\to\b|[RrwL]_", body.text)
    if _is_system(body.text) or holds_operations:
        return None
    body = body.blanked(rf"{_SIZED}?(?:\\(?:vert|mid|vdots|vline|aug)\b|\|)", "|").blanked("~")
    body = body.rewritten(re.sub(r"\{([^{}]{1,99})\\over\b([^{}]{1,99})\}", r"(\1)/(\2)  ", body.text))
    rows = _rows(body, _NEW_ROW)
    span = text.part(begin.start(), end.end())
    return Block(span, rows, bar=_bar_in(layout), is_determinant=begin[2].startswith("v")) if rows else None


def _rows(body: Span, separator: str) -> list[Span]:
    return list(islice((row for row in body.split(f"(?:{separator})+") if row.text.strip()), limits.ROWS + 1))


def _column_layout(environment: str, body: Span) -> tuple[str, Span]:
    """The {cc|c} or [cc|c] that an environment starts with, and the rest of it."""
    found = re.match(_ARGUMENTS, body.text)
    assert found
    optional, required = found.groups()
    if required and environment.lower().endswith(("array", "tabular", "amat", "amatrix")):
        return required, body.part(found.end())
    if optional and re.fullmatch(r"[lcr|:\s*{}\d]+", optional) and not optional.isdigit():
        return optional, body.part(found.end(1) + 1)
    return "", body


def _bar_in(layout: str) -> int | None:
    """One inner line is a bar. More of them are the lines of a table."""
    if layout.isdecimal():
        return int(layout[:3])
    layout = re.sub(r"\*\{(\d\d?)\}\{(\w)\}", lambda found: found[2] * int(found[1]), layout)
    parts = re.split(r"[|:]", re.sub(r"@\{[^}]*\}", "", layout))
    widths = [width for part in parts if (width := len(re.findall("[lcr]", part)))]
    return widths[0] if len(widths) == 2 else None


def _linear(text: Span) -> Iterator[Block]:
    """Matrices that are written as one command with an argument."""
    for pattern, separator in ((_WORD_MATRIX, "@"), (_TEX_MATRIX, _NEW_ROW)):
        for found in re.finditer(pattern, text.text):
            rows = _rows(text.part(*found.span(1)), separator)
            if rows and not _is_system(found[1]):
                yield Block(text.part(*found.span()), rows, is_determinant=found[0].startswith(("⒱", "\\v")))


def _joined(blocks: list[Block], text: Span) -> list[tuple[int, int, Block]]:
    """Two halves with a bar between them are one matrix."""
    joined: list[tuple[int, int, Block]] = []
    for block in blocks:
        start, end = block.span.start - text.start, block.span.end - text.start
        if joined and start < joined[-1][1]:
            continue
        gap = text.text[joined[-1][1] : start] if joined else ""
        if len(gap) < 200 and re.fullmatch(rf"{_NO_FENCE}{_SIZED}?(?:\||\\vert|\\mid){_NO_FENCE}", gap):
            start, _, left = joined.pop()
            block = left.continued(block, barred=True)
        joined.append((start, end, block))
    return joined


def _fenced(blocks: list[Block], text: Span) -> Iterator[tuple[int, int, Block]]:
    """Take in the brackets round each matrix."""
    taken = 0
    for start, end, block in _joined(blocks, text):
        opening = rf"{_SIZED}?([(\[|]|\\[lr]?vert){_NO_FENCE}$"
        before = re.search(opening, text.text[max(taken, start - 40) : start])
        after = re.match(rf"{_NO_FENCE}{_SIZED}?(?:[)\]|]|\\[lr]?vert)", text.text[end : end + 40])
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
        text = text.blanked(r"\n(?=[ \t&]*[-+=])(?<!\\\\\n)")
    text = text.blanked(_NEW_ROW, "\n").blanked(r"\\q?quad\b", " ").blanked(_SYSTEM_NOISE)
    text = text.blanked(r"\\(?:left|right)(?=[()\[\]]|\\[lr]angle)|\\(?:boxed|gtmath)?(?=[{}])")
    text = text.blanked(r"\\langle\b", "{").blanked(r"\\rangle\b", "}")
    return text.rewritten(re.sub(_TEXT, _content, text.text))


def _content(command: re.Match[str]) -> str:
    """Keep the argument where it stands. A single letter moves up to what follows, which may be its index."""
    width = len(command[0])
    return command[1].rjust(width) if len(command[1]) == 1 else command[1].rjust(width - 1) + " "
