"""Matrices, determinants and systems, drawn in characters."""

from collections.abc import Iterable, Iterator
from itertools import pairwise, repeat
from typing import NamedTuple

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Math
from gauss_tutor.render.terminal.boxes import Box, Strip, length, padded
from gauss_tutor.render.terminal.characters import Speller

# The pieces of a fence: for a single row, and for the top, middle and bottom of several.
_PIECES = {"(": ("(⎛⎜⎝", ")⎞⎟⎠"), "|": ("││││", "││││"), "{": ("{⎧⎪⎩", "    "), "": ("    ", "    ")}
_ASCII_PIECES = {**_PIECES, "(": ("((((", "))))"), "|": ("||||", "||||"), "{": ("{{{{", "    ")}
GAP = 2
ROWS_REMEMBERED = 100  # more than a matrix has whose working is shown


class _Frame(NamedTuple):
    """What stands before and after each line of a grid."""

    labels: list[tuple[str, str]]
    openings: list[str]
    closings: list[str]

    @property
    def width(self) -> int:
        return length(self.around_pieces(0, []))

    def widened(self, spaces: int) -> "_Frame":
        padding = " " * spaces
        return _Frame(self.labels, self.openings, [closing + padding for closing in self.closings])

    def around(self, texts: list[str]) -> list[Strip]:
        pieces = zip(map("".join, zip(self.openings, texts, self.closings)), repeat(""))
        return list(zip(self.labels, pieces) if self.labels else zip(pieces))

    def around_pieces(self, y: int, pieces: Iterable[tuple[str, str]]) -> Strip:
        return (*self.labels[y : y + 1], (self.openings[y], ""), *pieces, (self.closings[y], ""))


class GridDrawer:
    def __init__(self, speller: Speller) -> None:
        self.speller = speller
        self.bar, self.rule, self.cross = "|-+" if speller.ascii else "│─┼"
        self.brackets = {"pivot": "[]", "wrong": "<>" if speller.ascii else "‹›"}
        self._spelt: dict[int, tuple[tuple[Math, ...], list[str]]] = {}

    def draw(self, grid: Grid, width: int) -> Box | None:
        """The grid as one box. If that is wider than `width`, a matrix is split, and a system gives None."""
        frame = self._frame(grid)
        if grid.fence == "{":
            lines = frame.around(self._system(grid))
        else:
            columns = self._aligned(grid)
            cuts = list(self._cuts(grid, columns, width - self._margins(grid, frame)))
            if len(cuts) > 2:
                return self._split(grid, frame, columns, cuts)
            lines = self._part(grid, frame, columns, *cuts)
        box = Box(lines, length(lines[0]), (len(lines) - 1) // 2)
        return None if grid.fence == "{" and box.width > width else box

    def _spell(self, row: tuple[Math, ...]) -> list[str]:
        return [self.speller.spell(cell, tight=True) for cell in row]

    def _texts(self, row: tuple[Math, ...]) -> list[str]:
        """The texts of a row's cells, cached because a chain repeats most of its rows."""
        if id(row) not in self._spelt:
            if len(self._spelt) >= ROWS_REMEMBERED:
                self._spelt.clear()
            self._spelt[id(row)] = row, self._spell(row)
        return self._spelt[id(row)][1]

    def _aligned(self, grid: Grid) -> list[list[str]]:
        """The columns. Digits line up on the right, and the brackets round a pivot stand out beyond them."""
        spelt = self._texts if len(grid.cells) < ROWS_REMEMBERED else self._spell
        columns = list(map(list, zip(*map(spelt, grid.cells))))
        boxed = {place: self.brackets[mark] for place, mark in grid.marks.items() if mark in self.brackets}
        for j in {j for _i, j in boxed}:
            columns[j] = [x.join(boxed[i, j]) if (i, j) in boxed else x + " " for i, x in enumerate(columns[j])]
        for column in columns:  # in place, as a second copy of a large answer would take as much memory again
            column[:] = map(str.rjust, column, repeat(max(map(len, column))))
        return columns

    def _gap(self, grid: Grid, j: int) -> str:
        return f" {self.bar} " if j == grid.bar else " " * GAP

    def _part(self, grid: Grid, frame: _Frame, columns: list[list[str]], start: int, end: int) -> list[Strip]:
        """The lines for the columns from `start` to `end`.

        A row without marks is one piece of text, or the working of a large matrix would take millions of pieces.
        """
        gaps = ["", *(self._gap(grid, j) for j in range(start + 1, end))]
        template = "%s".join([*gaps, ""])
        texts = list(map(template.__mod__, zip(*columns[start:end])))
        if grid.rule is not None:
            rule = template % tuple(" " * len(column[0]) for column in columns[start:end])
            texts.insert(grid.rule, rule.replace(" ", self.rule).replace(self.bar, self.cross))
        lines = frame.around(texts)
        for i in {i for i, j in grid.marks if start <= j < end}:
            y = i + (grid.rule is not None and i >= grid.rule)
            cells = ((columns[j][i], grid.marks.get((i, j), "")) for j in range(start, end))
            lines[y] = frame.around_pieces(y, [piece for gap, cell in zip(gaps, cells) for piece in ((gap, ""), cell)])
        return lines

    def _system(self, grid: Grid) -> list[str]:
        texts = [[self.speller.spell(cell).strip() for cell in row] for row in grid.cells]
        widths = [max(map(len, column)) for column in zip(*texts)]
        lefts = ([text.rjust(width) for text, width in zip(row[:-1], widths) if width] for row in texts)
        return [" ".join([*left, row[-1].ljust(widths[-1])]) for left, row in zip(lefts, texts)]

    def _frame(self, grid: Grid) -> _Frame:
        left, right = (_ASCII_PIECES if self.speller.ascii else _PIECES)[grid.fence]
        height = len(grid.cells) + (grid.rule is not None)
        places = [0] if height == 1 else [1, *[2] * (height - 2), 3]
        openings = ["⎨" if left[k] == "⎪" and y == height // 2 else left[k] for y, k in enumerate(places)]
        return _Frame(
            self._labels(grid) if grid.rule is None else [],
            [f"{opening} ".lstrip() for opening in openings],
            [f" {right[k]}".rstrip() for k in places],
        )

    def _labels(self, grid: Grid) -> list[tuple[str, str]]:
        labels = [self.speller.spell(label) + " " for label in grid.labels]
        margin = max(map(len, labels), default=0)
        return [(label.rjust(margin), "label") for label in labels]

    def _margins(self, grid: Grid, frame: _Frame) -> int:
        """The room that is kept for the labels and the fence."""
        return (frame if grid.rule is None else self._frame(grid._replace(rule=None))).width

    def _split(self, grid: Grid, frame: _Frame, columns: list[list[str]], cuts: list[int]) -> Box:
        from gauss_tutor.lesson.page import part_of_matrix

        parts = list(pairwise(cuts))
        captions = [self.speller.sign(f"{part_of_matrix(None, range(*part), part[0] == grid.bar)}:") for part in parts]
        widths = [frame.width + self._width(grid, columns, *part) for part in parts]
        width = max(*widths, *map(len, captions))
        lines: list[Strip] = []
        for part, caption, used in zip(parts, captions, widths):
            lines += padded((), width), padded(((caption, "label"),), width)
            lines += self._part(grid, frame.widened(width - used), columns, *part)
        return Box(lines[1:], width)

    def _width(self, grid: Grid, columns: list[list[str]], start: int, end: int) -> int:
        gaps = sum(len(self._gap(grid, j)) for j in range(start + 1, end))
        return gaps + sum(len(column[0]) for column in columns[start:end])

    def _cuts(self, grid: Grid, columns: list[list[str]], room: int) -> Iterator[int]:
        """Where the blocks of columns start and end."""
        yield 0
        used = len(columns[0][0])
        for j, column in enumerate(columns[1:], 1):
            used += len(self._gap(grid, j)) + len(column[0])
            if used > room:
                used = len(column[0])
                yield j
        yield len(columns)


def equations_of(system: Grid) -> list[Math]:
    """A system's rows as plain equations, for where its columns do not fit."""
    return [f.seq(*row) for row in system.cells]
