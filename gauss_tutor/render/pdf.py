"""Lessons as PDF, which Typst sets inside this process."""

import re
from tempfile import TemporaryDirectory

from gauss_tutor.lesson.blocks import Lesson
from gauss_tutor.messages import Refusal
from gauss_tutor.render.typst import render as source_of

LONGEST_SOURCE = 1_000_000  # characters: some 500 pages, for which Typst takes a gigabyte
# Typst would leave a blank for what its fonts lack. They have Latin, Greek, Cyrillic, punctuation and mathematics.
_UNPRINTABLE = re.compile(r"[^\x00-\u052f\u1d00-\u2bff\U0001d400-\U0001d7ff]")


def render(lesson: Lesson) -> bytes:
    source = source_of(lesson, fragment=False)
    if len(source) > LONGEST_SOURCE:
        raise Refusal("pdf-too-long")
    return compiled(_UNPRINTABLE.sub(lambda found: f"[U+{ord(found[0]):04X}]", source))  # only strings hold any


def compiled(source: str) -> bytes:
    """Compile Typst source. It gets only Typst's own fonts, so a page is the same everywhere, and an empty folder."""
    try:
        import typst
    except ImportError:
        raise Refusal("pdf-extra") from None
    try:
        with TemporaryDirectory() as empty:
            compiler = typst.Compiler(source.encode(), root=empty, ignore_system_fonts=True)
            document = compiler.compile(format="pdf")
    except (typst.TypstError, OSError) as error:
        raise Refusal("pdf-failed", reason=str(error)) from None
    assert isinstance(document, bytes)
    return document
