"""What goes to the terminal: lessons on standard output, and errors, notes and progress on standard error."""

import io
import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TextIO

from gauss_tutor.lesson.blocks import Lesson
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.messages import note_text, refusal_lines
from gauss_tutor.messages import Note, Refusal
from gauss_tutor.options import Progress
from gauss_tutor.render import harmless, terminal

ENDLESS = 10_000  # columns
PATIENCE = 1.0  # seconds before a progress bar appears


def width() -> int:
    return shutil.get_terminal_size().columns


def _draws_unicode(stream: TextIO) -> bool:
    try:
        "⎛⁻✓".encode(stream.encoding or "ascii")
    except (UnicodeError, LookupError):
        return False
    return True


def _never_fails(stream: TextIO, encoding: str | None = None) -> TextIO:
    """A title in a script that the console lacks must not stop the lesson."""
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding=encoding, errors="replace")
    return stream


def write(text: str, encoding: str | None = None) -> None:
    try:
        _never_fails(sys.stdout, encoding).write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        sys.exit(_leave_pipe())
    except OSError as error:
        _leave_pipe()
        raise Refusal("unwritable", reason=error.strerror) from None


def _leave_pipe() -> int:
    """Send what is still buffered nowhere, or Python complains on its way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 141


def show(lesson: Lesson, ascii: bool, wraps: bool = True) -> None:
    lines = terminal.lines_of(lesson, width() if wraps else ENDLESS, ascii or not _draws_unicode(sys.stdout))
    if os.environ.get("NO_COLOR") or not (sys.stdout.isatty() or os.environ.get("FORCE_COLOR")):
        write(terminal.as_text(lines))
        return
    from rich.console import Console

    Console(file=_never_fails(sys.stdout)).print(terminal.as_segments(lines), crop=False, end="")


def _tell(label: str, message: str, *rest: str) -> None:
    """Wrap a message. The lines under it quote the input, and stay as they are."""
    import textwrap

    lines = textwrap.wrap(
        f"{label} {harmless(message)}", max(40, width()), break_long_words=False, break_on_hyphens=False
    )
    print(*lines, *map(harmless, rest), sep="\n", file=_never_fails(sys.stderr))


def report_refusal(refusal: Refusal) -> None:
    _tell(_("Error:"), *refusal_lines(refusal))


def report_notes(notes: Iterable[Note]) -> None:
    for note in notes:
        _tell(_("Note:"), note_text(note))


@contextmanager
def progress() -> Iterator[Progress | None]:
    """A bar that appears once the work has lasted a while."""
    if not sys.stderr.isatty():
        yield None
        return
    started = time.monotonic()
    with ExitStack() as stack:
        bars: list[Progress] = []

        def advance(done: int, total: int) -> None:
            if not bars and time.monotonic() - started > PATIENCE:
                bars.append(stack.enter_context(_bar()))
            if bars:
                bars[0](done, total)

        yield advance


@contextmanager
def _bar() -> Iterator[Progress]:
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(_("Working"))
        yield lambda done, total: bar.update(task, completed=done, total=total)
