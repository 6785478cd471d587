"""Writing to the file that -o names, so that nothing is lost or half written."""

import os
import re
import sys
from contextlib import suppress
from typing import IO, Any

from gauss_tutor.cli import console
from gauss_tutor.messages import Place, Refusal

# Their programs would call a file with our text in it damaged.
FOREIGN_SUFFIXES = """.doc .docx .odt .rtf .pages .xls .xlsx .xlsm .ods .ppt .pptx .odp .ps .dvi .djvu .epub .ipynb
    .png .jpg .jpeg .gif .webp .bmp .tif .tiff .svg .zip .gz .7z .rar .exe"""
MOST_LINKS = 40


def refuse_misnamed(path: str | None) -> None:
    if path is None:
        return
    if os.path.basename(path) in ("", ".", "..") or os.path.isdir(path):
        raise Refusal("output-is-folder", Place(path))
    if (suffix := os.path.splitext(path)[1].lower()) in FOREIGN_SUFFIXES.split():
        raise Refusal("foreign-suffix", Place(path), suffix=suffix)


def save(path: str, content: str | bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves the old file whole."""
    if path == "-":
        _print(content)
        return
    try:
        if _is_descriptor(path) or (os.path.exists(path) and not os.path.isfile(path)):
            with _opened(path, "a", content) as stream:  # only a regular file is replaced
                _spare_terminal(stream, content)
                stream.write(content)
        else:
            _replace(os.path.realpath(path), content)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Refusal("unwritable", Place(path), reason=error.strerror) from None


def _print(content: str | bytes) -> None:
    if isinstance(content, str):
        console.write(content, "utf-8")
        return
    _spare_terminal(sys.stdout, content)
    with console.guarded_output():
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()


def _spare_terminal(stream: IO[Any], content: str | bytes) -> None:
    if isinstance(content, bytes) and stream.isatty():
        raise Refusal("pdf-on-terminal")


def _opened(path: str, mode: str, content: str | bytes) -> IO[Any]:
    if isinstance(content, bytes):
        return open(path, mode + "b")
    return open(path, mode, encoding="utf-8", errors="replace")


def _is_descriptor(path: str) -> bool:
    """Whether the path names an open stream, as /dev/stdout does. That may lead to a log that is being added to."""
    for _ in range(MOST_LINKS):
        if re.fullmatch(r"/dev/fd|/proc/\d+(?:/task/\d+)?/fd", os.path.realpath(os.path.dirname(path))):
            return True
        if not os.path.islink(path):
            break
        path = os.path.join(os.path.dirname(path), os.readlink(path))
    return False


def _replace(target: str, content: str | bytes) -> None:
    exists = os.path.exists(target)
    if exists:
        open(target, "ab").close()  # a rename would get round a read-only file
    draft = os.path.join(os.path.dirname(target), f".gauss-tutor-{os.urandom(6).hex()}")
    try:
        with _opened(draft, "x", content) as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if exists:
            os.chmod(draft, os.stat(target).st_mode)
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.remove(draft)
