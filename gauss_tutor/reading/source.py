"""Where an input comes from: a file, a stream, or text given directly."""

import os
import re
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from gauss_tutor import limits
from gauss_tutor.messages import Note, Place, Refusal
from gauss_tutor.reading.decoding import decode

if TYPE_CHECKING:
    from gauss_tutor.reading.syntax.trees import Entry, Table

SPREADSHEET_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".ods")


class Source(NamedTuple):
    text: str
    name: str = ""
    notes: tuple[Note, ...] = ()
    built: "Table | list[Entry] | None" = (
        None  # a matrix or equations made from objects, of which `text` is a print-out
    )
    symbols: tuple[str, ...] = ()  # the names in them that are variables for certain, even i

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.name)[1].lower()

    @property
    def is_json(self) -> bool:
        """Whether it is an object. A list of lists is read as any other matrix is."""
        return bool(re.match(r'\{\s*"\w+"\s*:', self.text.lstrip("\ufeff \t\r\n")[:200]))

    @property
    def is_spreadsheet(self) -> bool:
        return self.suffix in SPREADSHEET_SUFFIXES


def from_stream(stream: BinaryIO, name: str) -> Source:
    data = stream.read(limits.INPUT_BYTES + 1)  # and no more, so that an endless pipe ends
    try:
        if len(data) > limits.INPUT_BYTES:
            decode(data[:16])  # a large picture is better refused as a picture
            raise Refusal("too-large", megabytes=limits.INPUT_BYTES // 10**6)
        text, notes = _unpacked(data) if data.startswith(b"PK\x03\x04") else decode(data)
    except Refusal as refusal:
        raise refusal.at(Place(name)) from None
    return Source(text, name, notes)


def _unpacked(data: bytes) -> tuple[str, tuple[Note, ...]]:
    from gauss_tutor.reading.formats.workbook import workbook_text

    return workbook_text(data)


def from_file(path: str) -> Source:
    if os.path.isdir(path):
        raise Refusal("folder", Place(path))
    try:
        with open(path, "rb") as stream:
            return from_stream(stream, path)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise Refusal("no-such-file", Place(path)) from None
    except OSError as error:
        raise Refusal("unreadable-file", Place(path), reason=error.strerror) from None
