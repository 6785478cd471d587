"""Matrices, determinants and systems, drawn in characters."""

from collections.abc import Iterator
from itertools import pairwise
from operator import add

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Math
from gauss_tutor.render.boxes import Box, Line, length, piled, word
from gauss_tutor.render.characters import Speller

# The pieces of a fence: for a single row, and for the top, middle and bottom of several.
_PIECES = {"(": ("(⎛⎜⎝", ")⎞⎟⎠"), "|": ("││││", "││││"), "{": ("{⎧⎪⎩", "    "), "": ("    ", "    ")}
_ASCII_PIECES = {**_PIECES, "(": ("((((", "))))"), "|": ("||||", "||||"), "{": ("{{{{", "    ")}
GAP = 2
ROWS_REMEMBERED = 100  # more than a matrix has whose working is shown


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
        texts = self._aligned(grid)
        cuts = list(self._cuts(grid, texts[0], width))
        return self._part(grid, texts, *cuts) if len(cuts) == 2 else self._split(grid, texts, cuts)

    def _texts(self, row: tuple[Math, ...]) -> list[str]:
        """A chain repeats most of its rows, so each is spelt once."""
        if id(row) not in self._spelt:
            if len(self._spelt) >= ROWS_REMEMBERED:
                self._spelt.clear()
            self._spelt[id(row)] = row, [self.speller.spell(cell, tight=True) for cell in row]
        return self._spelt[id(row)][1]

    def _aligned(self, grid: Grid) -> list[list[str]]:
        """Digits line up on the right, and the brackets round a pivot stand out beyond them."""
        texts = [self._texts(row)[:] for row in grid.cells]
        boxed = {place: self.brackets[mark] for place, mark in grid.marks.items() if mark in self.brackets}
        for j in {j for _i, j in boxed}:
            for i, row in enumerate(texts):
                row[j] = row[j].join(boxed[i, j]) if (i, j) in boxed else row[j] + " "
        widths = [max(map(len, column)) for column in zip(*texts)]
        for row in texts:  # in place, as a second copy of a large answer would take as much memory again
            row[:] = map(str.rjust, row, widths)
        return texts

    def _gap(self, grid: Grid, j: int) -> str:
        return f" {self.bar} " if j == grid.bar else " " * GAP

    def _part(self, grid: Grid, texts: list[list[str]], start: int, end: int) -> Box:
        gaps = ["", *(self._gap(grid, j) for j in range(start + 1, end))]
        # A row without marks is one piece, or the working of a large matrix would take millions of them.
        lines: list[Line] = [[("".join(map(add, gaps, row[start:end])), "")] for row in texts]
        for i in {i for i, j in grid.marks if start <= j < end}:
            cells = ((texts[i][j], grid.marks.get((i, j), "")) for j in range(start, end))
            lines[i] = [piece for gap, cell in zip(gaps, cells) for piece in ((gap, ""), cell)]
        if grid.rule is not None:
            rule = "".join(gap + " " * len(text) for gap, text in zip(gaps, texts[0][start:end]))
            lines.insert(grid.rule, [(rule.replace(" ", self.rule).replace(self.bar, self.cross), "")])
        return self._fenced(grid, lines)

    def _system(self, grid: Grid) -> list[Line]:
        texts = [[self.speller.spell(cell).strip() for cell in row] for row in grid.cells]
        widths = [max(map(len, column)) for column in zip(*texts)]
        padded = ([text.rjust(width) for text, width in zip(row[:-1], widths) if width] for row in texts)
        return [[(" ".join([*left, row[-1].ljust(widths[-1])]), "")] for left, row in zip(padded, texts)]

    def _fenced(self, grid: Grid, lines: list[Line]) -> Box:
        """The lines are equally long, and stay so."""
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
        return Box(fenced, length(fenced[0]), (height - 1) // 2)

    def _split(self, grid: Grid, texts: list[list[str]], cuts: list[int]) -> Box:
        from gauss_tutor.lesson.page import part_of_matrix

        parts: list[Box] = []
        for start, end in pairwise(cuts):
            caption = part_of_matrix(None, range(start, end), start == grid.bar)
            parts += [word(""), word(self.speller.sign(f"{caption}:"), "label"), self._part(grid, texts, start, end)]
        return piled(parts[1:])

    def _cuts(self, grid: Grid, row: list[str], width: int) -> Iterator[int]:
        """Where the blocks of columns start and end."""
        frame = self._fenced(grid._replace(rule=None), [[]] * len(grid.cells)).width
        yield 0
        used = frame + len(row[0])
        for j, text in enumerate(row[1:], 1):
            used += len(self._gap(grid, j)) + len(text)
            if used > width:
                used = frame + len(text)
                yield j
        yield len(row)


def equations_of(system: Grid) -> list[Math]:
    """A system's rows as plain equations, for where its columns do not fit."""
    return [f.seq(*row) for row in system.cells]
