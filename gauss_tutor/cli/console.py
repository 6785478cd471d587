"""What goes to the terminal: lessons on standard output, and errors, notes and progress on standard error."""

import errno
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TextIO

from gauss_tutor.lesson.blocks import Lesson
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.messages import note_text, refusal_lines
from gauss_tutor.messages import Note, Refusal
from gauss_tutor.options import Progress
from gauss_tutor.render import harmless, terminal
from gauss_tutor.render.terminal.boxes import Strip

CLOSED_PIPE = 141  # as for a program that the signal ends
USUAL_WIDTH, ENDLESS = 80, 10_000  # columns
PATIENCE = 1.0  # seconds before a progress bar appears


def width() -> int:
    """As `shutil` finds it, whose import brings three compression libraries along."""
    with suppress(KeyError, ValueError):
        if (columns := int(os.environ["COLUMNS"])) > 0:
            return columns
    with suppress(OSError):
        return os.get_terminal_size(1).columns or USUAL_WIDTH
    return USUAL_WIDTH


def _can_encode(stream: TextIO, text: str) -> bool:
    try:
        text.encode(stream.encoding or "ascii")
    except (UnicodeError, LookupError):
        return False
    return True


def prepare_streams() -> None:
    """Python leaves a closed stream as None. Writing to a closed output should fail, and errors may go unheard."""
    if sys.stdout is None:
        sys.stdout = open(os.open(os.devnull, os.O_RDONLY), "w")  # noqa: SIM115
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115


def prepare_for(sample: str) -> None:
    """Settle the encoding before the first write, for text like this that click is going to print."""
    _fit(sys.stdout, sample)


def _fit(stream: TextIO, text: str, encoding: str | None = None) -> TextIO:
    """A file or a pipe gets UTF-8 if its code page lacks a letter, as Russian on a Western Windows would become ????.

    A terminal cannot be told so, and there a letter that it lacks must not stop the lesson.
    """
    if isinstance(stream, io.TextIOWrapper):
        if not encoding and not stream.isatty() and not _can_encode(stream, text):
            encoding = "utf-8"
        stream.reconfigure(encoding=encoding, errors="replace")
    return stream


def write(text: str, encoding: str | None = None) -> None:
    with guarded_output():
        _fit(sys.stdout, text, encoding).write(text)
        sys.stdout.flush()


@contextmanager
def guarded_output() -> Iterator[None]:
    """Leave with a status of its own if standard output fails. Status 1 would say that the homework has a mistake."""
    try:
        yield
    except OSError as error:
        _abandon(sys.stdout)
        if error.errno == errno.EPIPE or (os.name == "nt" and error.errno == errno.EINVAL):
            sys.exit(CLOSED_PIPE)
        report_refusal(Refusal("unwritable", reason=error.strerror))
        sys.exit(2)


def _abandon(stream: TextIO) -> None:
    """Send what is still buffered nowhere, or Python complains on its way out."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def tell(text: str, end: str = "\n") -> None:
    """Write to standard error. If that fails, the answer is still worth giving."""
    try:
        print(text, end=end, file=_fit(sys.stderr, text), flush=True)
    except OSError:
        _abandon(sys.stderr)


def show(lesson: Lesson, ascii: bool, wraps: bool = True) -> None:
    lines = terminal.lines_of(lesson, width() if wraps else ENDLESS, ascii or not _can_encode(sys.stdout, "⎛⁻✓"))
    if not _has_colour():
        write(terminal.as_text(lines))
    elif os.name != "nt":
        write(terminal.as_coloured_text(lines))  # importing rich would take a third of the whole run
    else:
        _paint_on_windows(lines)


def _has_colour() -> bool:
    is_refused = os.environ.get("NO_COLOR") or os.environ.get("TERM") in ("dumb", "unknown")
    return not is_refused and bool(sys.stdout.isatty() or os.environ.get("FORCE_COLOR"))


def _paint_on_windows(lines: Iterable[Strip]) -> None:
    """rich knows whether the console takes codes in the text, or has to be coloured by calls."""
    from rich.console import Console

    painter = Console(file=sys.stdout)
    if painter.legacy_windows:
        with guarded_output():
            painter.print(terminal.as_segments(lines), crop=False, end="")
    else:
        write(terminal.as_coloured_text(lines))


def _tell(label: str, message: str, *rest: str) -> None:
    """Wrap a message. The lines under it quote the input, and stay as they are."""
    import textwrap

    lines = textwrap.wrap(
        f"{label} {harmless(message)}", max(40, width()), break_long_words=False, break_on_hyphens=False
    )
    tell("\n".join([*lines, *map(harmless, rest)]))


def report_refusal(refusal: Refusal) -> None:
    _tell(_("Error:"), *refusal_lines(refusal))


def report_notes(notes: Iterable[Note]) -> None:
    for note in notes:
        _tell(_("Note:"), note_text(note))


@contextmanager
def progress() -> Iterator[Progress | None]:
    """A bar that appears once the work has lasted a while, even if that cannot say how far it has come."""
    if not sys.stderr.isatty():
        yield None
        return
    import threading

    bars: list[Progress] = []
    with ExitStack() as stack:
        timer = threading.Timer(PATIENCE, lambda: bars.append(stack.enter_context(_bar(working))))
        working = _("Working")  # the timer's thread does not know the language
        timer.start()
        try:
            yield lambda done, total: bars[0](done, total) if bars else None
        finally:
            timer.cancel()
            timer.join()


@contextmanager
def _bar(label: str) -> Iterator[Progress]:
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)  # or the busy thread would make this import wait at each file, for seconds in all
    from rich.console import Console
    from rich.progress import Progress as Bar

    sys.setswitchinterval(interval)
    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
