"""Markdown, with the formulas of GitHub, Obsidian and Jupyter."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.token import Token as Block

from gauss_tutor.reading.formats import programs
from gauss_tutor.reading.formats.latex import ITEM_DEPTH, read_loosely
from gauss_tutor.reading.formats.macros import Macros
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.lexer import lex
from gauss_tutor.reading.syntax.pages import Page, masked
from gauss_tutor.reading.syntax.tokens import Token
from gauss_tutor.reading.words import meanings_of

_FORMULA = r"(?s)\$\$(?:(?!\n#+ ).){1,9999}?\$\$|\\begin\{(\w+\*?)\}.{1,9999}?\\end\{\1\}"
_UNPRINTED = r"(?s)<script\b.*?(?:</script>|\Z)|<!--.*?(?:-->|\Z)|\A---\n\w+:.*?\n---|(?<!\\)%%.{0,9999}?%%"
_DECORATION = (
    r"(?m)^[ \t]*(?:> ?)+(?:\[![\w-]+\][-+]?)?"  # a quotation, or one of Obsidian's callouts
    r"|^:{3,}(?: ?\{[^}\n]*\})?|^:\w+:.*"  # a directive and its options
    r"|!\[[^\]\n]*\]\([^)\n]*\)|(?<=[^\W\d]\])\([^)\s]*[./#][^)\s]*\)"  # a picture, and where a link leads
    r"|</?(?:br|p|b|i|u|hr|div|span|center|font|img|details|summary|strong|em|article|code|Callout|li|ul|ol|h\d)\b[^<>\n]*>|&nbsp;|&emsp;"
)
# MyST puts prose in fences too, as in ```{example}.
_CODE_DIRECTIVE = r"(?i)\{(?:math|code|r\b|python|julia|sage|octave|matlab|bash|raw|figure|image|tikz|eval|\.)"
_STATEMENT = r"^\s*(?:import|def|for|return)\b.*[:\w]$|[a-z]\.[a-z_]{2,}\("
_CONTAINER = r"""(?m)^(?:[:`]{3,9} ?\{(?:\w+:)?(\w+)\}|> ?\[!(\w+)\]|<\w+ (?:class|type)=["'](\w+))"""
_PLAIN_FENCES = ("", "text", "txt", "plain", "plaintext", "latex", "tex")


def read(source: Source) -> list[Token]:
    return read_page(Page(source), Macros())


def read_page(page: Page, macros: Macros) -> list[Token]:
    text = masked(page.text, _UNPRINTED)
    headings = list(_other_headings(text, page))
    text = masked(text, _DECORATION)
    lines = text.split("\n")
    # The lines of a formula may start with - or =, which must not be taken for lists and headings.
    outline = re.sub(_FORMULA, lambda found: re.sub(r"\S", "x", found[0]), text)
    for block in MarkdownIt("commonmark").disable(["inline", "html_block", "code", "reference"]).parse(outline):
        if block.map and block.map[0] < len(lines):
            headings += _obey(block, block.map[0], min(block.map[1], len(lines)), lines, page)
    text = masked(programs.without_emphasis("\n".join(lines)), r"`+|\*\*(?!\d)|(?<!\w)__|__(?!\w)")
    return read_loosely(page, text, macros, headings)


def _other_headings(text: str, page: Page) -> Iterator[Token]:
    """The headings of HTML, and the directives and callouts that hold an exercise."""
    for found in re.finditer(r"<h([1-6])\b[^<>\n]*>", text):
        yield Token("heading", "section", found.end() - 1, found.end(), page, sub=found[1])
    for found in re.finditer(_CONTAINER, text):
        if "EXERCISE" in meanings_of(found[found.lastindex or 0]):
            yield Token("heading", "exercise", found.start(), found.start() + 1, page, sub="6")


def _obey(block: Block, first: int, end: int, lines: list[str], page: Page) -> list[Token]:
    """Mask the marks of one block, and give the heading that it is, if it is one."""
    start = page.line_start(first + 1)
    place = Token("heading", "section", start, start + 1, page)
    if block.type == "fence":
        is_prose = block.info.startswith("{") and not re.match(_CODE_DIRECTIVE, block.info)
        _obey_fence("" if is_prose else block.info.strip(" {}").lower(), first, end, lines)
    elif block.type == "heading_open" and block.markup[0] == "#":
        lines[first] = masked(lines[first], r"^\s*#+|#+\s*$")
        return [place._replace(sub=block.tag[1])]
    elif block.type == "heading_open" and end == first + 2 and re.match(r"\W*[^\W\d]{3}", lines[first]):
        lines[end - 1] = " " * len(lines[end - 1])
        return [place._replace(sub=block.tag[1])]
    elif block.type == "list_item_open" and block.info and (number := re.match(r"\s*\d+[.)]", lines[first])):
        lines[first] = " " * number.end() + lines[first][number.end() :]
        title = [token._replace(start=start, end=start + number.end()) for token in lex(page, block.info)]
        return [place._replace(text="item", sub=str(ITEM_DEPTH + block.level), inner=title)]
    elif block.type == "list_item_open" and not re.match(r"\s*- [\d.]+\s+-?\d", lines[first]):
        lines[first] = masked(lines[first], r"^\s*[-+*](?= )")
    return []


def _obey_fence(language: str, first: int, end: int, lines: list[str]) -> None:
    """A program is not the student's working."""
    fences = [k for k in (first, end - 1) if re.match(r"\s*(?:[-*]|\d+\.)?\s*(?:```|~~~)", lines[k])]
    is_program = sum(bool(re.search(_STATEMENT, line)) for line in lines[first:end]) > 1
    for k in fences if language in (*_PLAIN_FENCES, "math") and not is_program else range(first, end):
        lines[k] = ("$$" if language == "math" else "").ljust(len(lines[k]))
