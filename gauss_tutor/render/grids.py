"""Matrices, determinants and systems, drawn in characters."""

from collections.abc import Iterator
from itertools import pairwise

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Math
from gauss_tutor.lesson.language import _
from gauss_tutor.render.boxes import Box, Line, stacked
from gauss_tutor.render.characters import Speller

# The pieces of a fence: for a single row, and for the top, middle and bottom of several.
_PIECES = {"(": ("(⎛⎜⎝", ")⎞⎟⎠"), "|": ("││││", "││││"), "{": ("{⎧⎪⎩", "    "), "": ("    ", "    ")}
_ASCII_PIECES = {**_PIECES, "(": ("((((", "))))"), "|": ("||||", "||||"), "{": ("{{{{", "    ")}
GAP = 2


class GridDrawer:
    def __init__(self, speller: Speller) -> None:
        self.speller = speller
        self.bar, self.rule, self.cross = "|-+" if speller.ascii else "│─┼"
        self.brackets = {"pivot": "[]", "wrong": "<>" if speller.ascii else "‹›"}
        self._spelt: dict[int, tuple[tuple[Math, ...], list[str]]] = {}

    def draw(self, grid: Grid, width: int) -> Box | None:
        """The grid as one box. If that is wider than `width`, a matrix is split, and a system gives None."""
        if grid.fence == "{":
            box = self._fenced(grid, self._system(grid))
            return box if box.width <= width else None
        cells = self._cells(grid)
        box = self._part(grid, cells, 0, len(cells[0]))
        return box if box.width <= width or len(cells[0]) == 1 else self._split(grid, cells, width)

    def _texts(self, row: tuple[Math, ...]) -> list[str]:
        """A chain repeats most of its rows, so each is spelt once."""
        if id(row) not in self._spelt:
            self._spelt[id(row)] = row, [self.speller.spell(cell, tight=True) for cell in row]
        return self._spelt[id(row)][1]

    def _cells(self, grid: Grid) -> list[list[tuple[str, str]]]:
        """Digits line up on the right, and the brackets round a pivot stand out beyond them."""
        texts = [self._texts(row)[:] for row in grid.cells]
        boxed = {place: self.brackets[mark] for place, mark in grid.marks.items() if mark in self.brackets}
        for j in {j for _i, j in boxed}:
            for i, row in enumerate(texts):
                row[j] = row[j].join(boxed[i, j]) if (i, j) in boxed else row[j] + " "
        widths = [max(map(len, column)) for column in zip(*texts)]
        return [
            [(text.rjust(widths[j]), grid.marks.get((i, j), "")) for j, text in enumerate(row)]
            for i, row in enumerate(texts)
        ]

    def _part(self, grid: Grid, cells: list[list[tuple[str, str]]], start: int, end: int) -> Box:
        gaps = [(f" {self.bar} " if j == grid.bar else " " * GAP, "") for j in range(start, end)]
        lines = [[piece for pair in zip(gaps, row[start:end]) for piece in pair][1:] for row in cells]
        if grid.rule is not None:
            rule = "".join(text if self.bar in text else " " * len(text) for text, _style in lines[0])
            lines.insert(grid.rule, [(rule.replace(" ", self.rule).replace(self.bar, self.cross), "")])
        return self._fenced(grid, lines)

    def _system(self, grid: Grid) -> list[Line]:
        texts = [[self.speller.spell(cell).strip() for cell in row] for row in grid.cells]
        widths = [max(map(len, column)) for column in zip(*texts)]
        padded = ([text.rjust(width) for text, width in zip(row[:-1], widths) if width] for row in texts)
        return [[(" ".join([*left, row[-1].ljust(widths[-1])]), "")] for left, row in zip(padded, texts)]

    def _fenced(self, grid: Grid, lines: list[Line]) -> Box:
        left, right = (_ASCII_PIECES if self.speller.ascii else _PIECES)[grid.fence]
        height = len(lines)
        labels = [self.speller.spell(label) + " " for label in grid.labels] if grid.rule is None else []
        margin = max(map(len, labels), default=0)
        fenced: list[Line] = []
        for y, line in enumerate(lines):
            k = 0 if height == 1 else 1 if y == 0 else 3 if y == height - 1 else 2
            opening = "⎨" if left[k] == "⎪" and y == height // 2 else left[k]
            label = [(labels[y].rjust(margin), "label")] if labels else []
            fenced.append([*label, (f"{opening} ".lstrip(), ""), *line, (f" {right[k]}".rstrip(), "")])
        return stacked(fenced, (height - 1) // 2)

    def _split(self, grid: Grid, cells: list[list[tuple[str, str]]], width: int) -> Box:
        lines: list[Line] = []
        first_row = grid._replace(
            rule=None, labels=(max(grid.labels, key=lambda x: len(self.speller.spell(x))),) if grid.labels else ()
        )
        for start, end in pairwise(self._cuts(first_row, cells[:1], width)):
            if end - start == 1:
                caption = _("column {first}").format(first=end)
            else:
                caption = _("columns {first}-{last}").format(first=start + 1, last=end)
            if start == grid.bar:
                caption = _("{columns}, after the bar").format(columns=caption)
            lines += [[], [(f"{caption}:", "label")], *self._part(grid, cells, start, end).lines]
        return stacked(lines[1:])

    def _cuts(self, grid: Grid, cells: list[list[tuple[str, str]]], width: int) -> Iterator[int]:
        start, count = 0, len(cells[0])
        yield start
        for end in range(2, count + 1):
            if end - start > 1 and self._part(grid, cells, start, end).width > width:
                start = end - 1
                yield start
        yield count


def equations_of(system: Grid) -> list[Math]:
    """A system's rows as plain equations, for where its columns do not fit."""
    return [f.seq(*row) for row in system.cells]
