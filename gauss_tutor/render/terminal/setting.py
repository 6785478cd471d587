"""One formula as lines of characters, broken where it is too long for the terminal."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.render import harmless
from gauss_tutor.render.terminal.boxes import Box, Run, Strip, flow, length, padded, stacked, word
from gauss_tutor.render.terminal.characters import Speller
from gauss_tutor.render.terminal.grids import GridDrawer, equations_of

NARROWEST = 20
ROOM_TO_INDENT = 8


def _listed(node: Math) -> list[Math]:
    """The items of a list, each with its comma."""
    if not isinstance(node, f.Seq):
        return [node]
    ends = [k + 1 for k, item in enumerate(node.items[:-1]) if isinstance(item, f.Atom) and item.kind == "comma"]
    return [f.Seq(node.items[start:end]) for start, end in pairwise([0, *ends, len(node.items)])]


def _sides(node: Math) -> list[Math]:
    """The sides of an equation or the links of a chain, each with the sign before it."""
    if not isinstance(node, f.Seq):
        return [node]
    signs = (isinstance(item, f.Arrow) or (isinstance(item, f.Atom) and item.kind == "relation") for item in node.items)
    starts = [k for k, is_sign in enumerate(signs) if is_sign and k]
    return [f.Seq(node.items[start:end]) for start, end in pairwise([0, *starts, len(node.items)])]


def _is_flat(node: Math) -> bool:
    """Whether a formula is one line high."""
    if isinstance(node, f.Seq):
        return all(map(_is_flat, node.items))
    if isinstance(node, f.Fenced | f.Script):
        return _is_flat(node.body if isinstance(node, f.Fenced) else node.base)
    return not isinstance(node, (f.Grid, f.Arrow))


def _welded(runs: Sequence[Run]) -> Run:
    return Run([box for run in runs for box in (word(" " * run.gap), *run.boxes)])


class FormulaSetter:
    def __init__(self, ascii: bool) -> None:
        self.speller = Speller(ascii)
        self.grids = GridDrawer(self.speller)

    def formula(self, body: Math, style: str, width: int) -> list[Strip]:
        if isinstance(body, f.Grid) and self.is_wide_system(body, width):
            return [line for equation in equations_of(body) for line in self.formula(equation, style, width)]
        runs = self.runs(body, style, width)
        is_named = (
            len(runs) > 1
            and not _listed(body)[1:]
            and all(len(box.lines) == 1 for box in runs[0].boxes)
            and runs[0].width < 12
        )
        return flow(runs, width, runs[0].width + 1 if is_named else 2)

    def is_wide_system(self, node: Math, width: int) -> bool:
        return isinstance(node, f.Grid) and node.fence == "{" and not self.grids.draw(node, width)

    def unbroken(self, node: Math, style: str, width: int) -> Run | None:
        parts = [] if self.is_wide_system(node, width) else self.whole(node, style, width)
        return parts[0] if len(parts) == 1 else None

    def whole(self, node: Math, style: str, width: int) -> list[Run]:
        """A formula as one run, if it fits on a line."""
        if _is_flat(node) and len(spelt := self.speller.spell(node).strip()) <= width:
            return [Run([word(spelt, style)])]
        runs = self.pieced(node, style, width)
        if sum(run.gap + run.width for run in runs) > width:
            return self.runs(node, style, width)
        return [_welded(runs)]

    def runs(self, node: Math, style: str, width: int) -> list[Run]:
        """A formula as runs. A list such as x = 1, y = 2 breaks between its items rather than inside one."""
        items = _listed(node)
        if len(items) == 1:
            return self.by_sides(node, style, width)
        runs: list[Run] = []
        for item in items:
            first, *rest = self.whole(item, style, width)
            runs += [first._replace(gap=int(bool(runs))), *rest]
        return runs

    def by_sides(self, node: Math, style: str, width: int) -> list[Run]:
        """An equation as runs. It breaks at = rather than inside a side."""
        runs: list[Run] = []
        for side in _sides(node):
            parts = self.pieced(side, style, width)
            if parts[1:] and sum(run.gap + run.width for run in parts) <= width - ROOM_TO_INDENT:
                parts = [_welded(parts)]
            runs += [parts[0]._replace(gap=int(bool(runs))), *parts[1:]]
        return runs

    def pieced(self, node: Math, style: str, width: int) -> list[Run]:
        """Break before a sign, so that each new line starts with the sign that joins it on."""
        runs = [Run([])]
        for piece, gap in self.pieces(node, style, width):
            last = runs[-1]
            if not last.boxes or (gap is None and last.width + piece.width <= width):
                last.boxes.append(piece)
            else:
                runs.append(Run([piece], gap or 0))
        return runs

    def pieces(self, node: Math, style: str, width: int) -> Iterator[tuple[Box, int | None]]:
        """Each box of a formula, with the number of spaces before it if a line may break there, and else None."""
        follows_comma = False
        for item in self.items(node, width):
            gap = 1 if follows_comma else None
            follows_comma = isinstance(item, f.Atom) and item.kind == "comma"
            match item:
                case f.Grid():
                    yield self.grids.draw(item, width) or stacked(self.formula(item, style, width)), gap
                case f.Arrow():
                    yield self.arrow(item, width), 1
                case f.Atom("operator" | "relation", sign):
                    yield word(self.speller.sign(sign) + " ", style), 1
                case f.Atom("comma", sign):
                    yield word(sign, style), None
                case f.Atom("word", words) if len(words) > NARROWEST:
                    yield from ((word(part, style), 1 if k else gap) for k, part in enumerate(harmless(words).split()))
                case _:
                    yield word(self.speller.spell(item), style), gap

    def items(self, node: Math, width: int) -> Iterator[Math]:
        """Open up sequences, and the brackets that are too long or too high for a line."""
        if isinstance(node, f.Seq):
            for item in self.speller.separated(node.items):
                yield from self.items(item, width)
        elif isinstance(node, f.Frac) and len(self.speller.spell(node)) > width - ROOM_TO_INDENT:
            yield from [node] if all(isinstance(part, f.Atom) for part in node) else self.items(f.slashed(node), width)
        elif isinstance(node, f.Script) and not _is_flat(node):
            yield from (*self.items(node.base, width), node._replace(base=f.Seq(())))
        elif isinstance(node, f.Fenced) and (
            not _is_flat(node) or len(self.speller.spell(node)) > width - ROOM_TO_INDENT
        ):
            yield from (f.Atom("symbol", node.left), *self.items(node.body, width), f.Atom("symbol", node.right))
        else:
            yield node

    def arrow(self, arrow: f.Arrow, width: int) -> Box:
        labels: list[Strip] = []
        for label in arrow.labels:
            spelt = self.speller.spell(label)
            labels += [((spelt, "operation"),)] if len(spelt) < width else self.formula(label, "operation", width - 1)
        sign = self.speller.sign(arrow.sign)
        size = max([len(sign), *map(length, labels)])
        # An = stays on the line of its terms, or a label would run into the factor before a determinant.
        above = len(labels) if arrow.sign == "~" else min(len(labels), max(1, len(labels) // 2))
        lines = [*labels[:above], ((" " * (size // 2) + sign, ""),), *labels[above:]]
        return Box([padded(line, size + 1) for line in lines], size + 1, above, sinks=arrow.sign == "~")
