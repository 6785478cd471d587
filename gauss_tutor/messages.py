"""Refusals and notes as data. Their sentences stand in `lesson/`, under the same codes."""

from collections.abc import Mapping
from typing import NamedTuple


class Place(NamedTuple):
    """A spot in an input. Lines and columns count from 1, and 0 means the input as a whole."""

    source: str
    line: int = 0
    column: int = 0
    text: str = ""
    length: int = 1


class Note(NamedTuple):
    """Something the user should know about a choice that was made for them."""

    code: str
    details: Mapping[str, object]


def note(code: str, **details: object) -> Note:
    return Note(code, details)


class Refusal(Exception):
    """Bad input, or a request that cannot be met."""

    def __init__(self, code: str, place: Place | None = None, **details: object) -> None:
        super().__init__(code)
        self.code = code
        self.place = place
        self.details = details

    def at(self, place: Place) -> "Refusal":
        """Supply the place, unless a more exact one is known already."""
        self.place = self.place or place
        return self
