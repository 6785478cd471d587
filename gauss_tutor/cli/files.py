"""Writing to the file that -o names, so that nothing is lost or half written."""

import os
import re
from contextlib import suppress

from gauss_tutor.cli import console
from gauss_tutor.messages import Place, Refusal

# Their programs would call a file with our text in it damaged.
FOREIGN_SUFFIXES = """.doc .docx .odt .rtf .pages .xls .xlsx .xlsm .ods .ppt .pptx .odp .pdf .ps .dvi .djvu .epub .ipynb
    .png .jpg .jpeg .gif .webp .bmp .tif .tiff .svg .zip .gz .7z .rar .exe"""
MOST_LINKS = 40


def refuse_misnamed(path: str | None) -> None:
    if path is None:
        return
    if os.path.basename(path) in ("", ".", "..") or os.path.isdir(path):
        raise Refusal("output-is-folder", Place(path))
    if (suffix := os.path.splitext(path)[1].lower()) in FOREIGN_SUFFIXES.split():
        raise Refusal("foreign-suffix", Place(path), suffix=suffix)


def save(path: str, text: str) -> None:
    """Write beside the file and then rename, so that a failure leaves the old file whole."""
    if path == "-":
        console.write(text, "utf-8")
        return
    try:
        if _is_descriptor(path) or (os.path.exists(path) and not os.path.isfile(path)):
            with open(path, "a", encoding="utf-8", errors="replace") as stream:  # only a regular file is replaced
                stream.write(text)
        else:
            _replace(os.path.realpath(path), text)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Refusal("unwritable", Place(path), reason=error.strerror) from None


def _is_descriptor(path: str) -> bool:
    """As /dev/stdout is, which may lead on to a log that is being added to."""
    for _ in range(MOST_LINKS):
        if re.fullmatch(r"/dev/fd|/proc/\d+(?:/task/\d+)?/fd", os.path.realpath(os.path.dirname(path))):
            return True
        if not os.path.islink(path):
            break
        path = os.path.join(os.path.dirname(path), os.readlink(path))
    return False


def _replace(target: str, text: str) -> None:
    exists = os.path.exists(target)
    if exists:
        open(target, "ab").close()  # a rename would get round a read-only file
    draft = os.path.join(os.path.dirname(target), f".gauss-tutor-{os.urandom(6).hex()}")
    try:
        with open(draft, "x", encoding="utf-8", errors="replace") as stream:
            stream.write(text)
            stream.flush()
            os.fsync(stream.fileno())
        if exists:
            os.chmod(draft, os.stat(target).st_mode)
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.remove(draft)
