"""From a source to tokens. Each format is imported when a source turns out to be in it."""

import re
from importlib import import_module
from typing import TYPE_CHECKING

from gauss_tutor.reading.source import Source

if TYPE_CHECKING:
    from gauss_tutor.reading.syntax.tokens import Token

BY_SUFFIX = {
    ".tex": "latex",
    ".ltx": "latex",
    ".latex": "latex",
    ".md": "markdown",
    ".markdown": "markdown",
    ".mdx": "markdown",
    ".rmd": "markdown",
    ".qmd": "markdown",
    ".ipynb": "notebook",
    ".typ": "typst",
    ".rst": "rst",
}


def format_of(source: Source) -> str:
    """The suffix tells, and else the text."""
    if source.suffix in BY_SUFFIX:
        return BY_SUFFIX[source.suffix]
    if "\\begin{document}" in source.text:
        return "latex"
    if '"cell_type"' in source.text and source.text.lstrip("\ufeff \t\r\n").startswith("{"):
        return "notebook"
    if "mat(" in source.text and re.search(r"\$[^$]{0,200}\bmat\(", source.text):
        return "typst"
    return "rst" if ".. math::" in source.text or ":math:`" in source.text else "plain"


def tokens_of(source: Source) -> "list[Token]":
    """The tokens of a source in its own format. The markup is obeyed, and the brackets are not yet paired."""
    tokens: list[Token] = import_module(f"gauss_tutor.reading.formats.{format_of(source)}").read(source)
    return tokens
