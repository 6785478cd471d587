"""How a lesson looks. Each format of text is a module with a function `render(lesson, fragment)`."""

import re

FORMATS = ("terminal", "latex", "markdown", "html", "typst", "pdf", "json")
WITH_PICTURES = ("html", "typst", "pdf")
SUFFIXES = {
    ".tex": "latex",
    ".md": "markdown",
    ".markdown": "markdown",
    ".html": "html",
    ".htm": "html",
    ".typ": "typst",
    ".pdf": "pdf",
    ".json": "json",
}


def harmless(text: str) -> str:
    """Replace what a terminal would obey, or what would reorder or hide the text round it."""
    if text.isprintable():  # as nearly all is, which saves compiling the pattern
        return text
    return re.sub("[\x00-\x1f\x7f-\x9f\u061c\u200b-\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]", "?", text)
