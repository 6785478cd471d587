"""What an input consists of: lines, and blocks of rows that belong together."""

from typing import NamedTuple, TypeAlias

from gauss_tutor.reading.text import Span


class Block(NamedTuple):
    """The rows of one matrix, not yet cut into cells."""

    span: Span
    rows: list[Span]
    enclosed: bool = True  # by brackets or markup, so that it is certain where each row ends
    bar: int | None = None
    sequels: tuple[tuple["Block", bool], ...] = ()  # further columns, and whether a bar stands before them
    margins: tuple[tuple[int, Span], ...] = ()  # what is written to the right of a row
    is_determinant: bool = False
    is_transposed: bool = False  # by a sign after it. `read_table` gives the rows as they are written

    def continued(self, sequel: "Block", barred: bool) -> "Block":
        return self._replace(sequels=(*self.sequels, (sequel, barred)))


Item: TypeAlias = Span | Block


def lines_around(text: Span, found: list[tuple[int, int, list[Item]]]) -> list[Item]:
    """Put items, each group standing for a stretch of the text, among the rest of that text."""
    items: list[Item] = []
    position = 0
    for start, end, group in found:
        items += [text.part(position, start - text.start), *group]
        position = end - text.start
    return [*items, text.part(position)]
