"""Roughly how much room typeset mathematics takes. It errs on the wide side, and only decides where to break."""

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Math
from gauss_tutor.lesson.blocks import Text

# In ems, for each character.
_ATOMS = {"number": 0.5, "letter": 0.65, "word": 0.52, "symbol": 0.65, "operator": 1.25, "relation": 1.35}
_SMALL = 0.75  # an index, or a fraction in a matrix
FENCES, COLUMN_GAP = 1.6, 0.9


def width(node: Math | None, in_cell: bool = False) -> float:
    """The width of a node in ems."""
    if isinstance(node, f.Atom):  # by far the commonest, and this is quicker than a pattern
        return _ATOMS.get(node.kind, 0.45) * len(node.text)
    match node:
        case f.Seq(items):
            return sum(width(item, in_cell) for item in items)
        case f.Frac(top, bottom):
            return max(width(top), width(bottom)) * (_SMALL if in_cell else 1) + 0.3
        case f.Script(base, sub, sup):
            return width(base, in_cell) + _SMALL * max(width(sub), width(sup))
        case f.Root(body) | f.Fenced(_, body, _):
            return width(body, in_cell) + 0.9
        case f.Arrow(labels):
            return max((0.9 * width(label, True) for label in labels), default=1) + 1
        case Grid():
            return margin(node) + sum(column_widths(node))
    return 0


def text_width(text: Text) -> float:
    return sum(width(f.word(part) if isinstance(part, str) else part) for part in text)


def margin(grid: Grid) -> float:
    """What stands beside the columns: the brackets and the names of the rows."""
    return FENCES + max((width(label) + 0.5 for label in grid.labels), default=0)


def column_widths(grid: Grid) -> list[float]:
    gap = 0 if grid.fence == "{" else COLUMN_GAP
    return [max(width(cell, True) for cell in column) + gap for column in zip(*grid.cells)]


def is_tall(node: Math) -> bool:
    """Whether it rises above a line of text, so that brackets round it must grow."""
    match node:
        case f.Seq(items):
            return any(map(is_tall, items))
        case f.Root(body) | f.Fenced(_, body, _) | f.Script(body):
            return is_tall(body)
    return not isinstance(node, f.Atom)


def has_grid(node: Math | str) -> bool:
    match node:
        case f.Seq(items):
            return any(map(has_grid, items))
        case f.Fenced(_, body, _) | f.Script(body):
            return has_grid(body)
    return isinstance(node, Grid)
