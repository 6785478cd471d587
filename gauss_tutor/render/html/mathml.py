"""Mathematics as MathML Core, which browsers draw with no script and no download."""

from collections.abc import Iterable, Sequence
from html import escape

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Math
from gauss_tutor.lesson.blocks import Text
from gauss_tutor.render import harmless
from gauss_tutor.render.breaking import is_kind, items_of, pieces
from gauss_tutor.render.measure import is_tall, width

NARROW = 12  # ems that fit any screen
_FENCES = {"(": ("round", "(", ")"), "|": ("straight", "|", "|")}
# In ems, on each side. They are stated because a sign at the start of a piece would otherwise get none.
_SPACES = {"operator": (0.22, 0.22), "relation": (0.28, 0.28), "comma": (0, 0.25)}
_SIGNS = {"*": "∗", "~": "∼", "·": "⋅"}


def escaped(text: str) -> str:
    return escape(harmless(text))


def math(node: Math, display: bool = False) -> str:
    """A <math> element. A wide one states its width, with which the style sheet shrinks it to a narrow screen."""
    size = width(node)
    attributes = ' displaystyle="true"' * display + f' style="--width:{size:.0f}"' * (size > NARROW)
    return f"<math{attributes}>{spell(node)}</math>"


def prose(text: Text) -> str:
    """A sentence, whose long formulas may break as its words do."""
    written: list[str] = []
    for part in text:
        if not isinstance(part, str):
            written += [item for piece in parts_of(part, False) for item in ("<wbr>", piece)][1:]
            continue
        if part.startswith(tuple(".,:;)?")) and written and written[-1].startswith("<math"):
            written[-1], part = f'<span class="whole">{written[-1]}{part[0]}</span>', part[1:]
        written.append(escaped(part).replace("  ", "&emsp;"))
    return "".join(written)


def parts_of(node: Math, display: bool) -> list[str]:
    """The pieces of a formula, each as a <math> of its own, since browsers do not break a formula."""
    found = []
    for body, caption in pieces(node):
        if caption is not None:
            found.append(f'<span class="caption">{escaped(caption) + ":" * bool(caption)}</span>')
        first, *rest = items_of(body) or [f.NOTHING]
        if isinstance(first, f.Arrow) and rest:  # only a narrow screen parts an arrow from its matrix
            found.append(f'<span class="pair">{math(first, display)}{math(f.seq(*rest), display)}</span>')
        else:
            found.append(math(body, display))
    return found


def spell(node: Math) -> str:
    """A node as exactly one element of MathML."""
    match node:
        case f.Atom():
            return _atom(node)
        case f.Seq(items):
            return _sequence(items)
        case f.Frac(top, bottom):
            return f"<mfrac>{spell(top)}{spell(bottom)}</mfrac>"
        case f.Root(radicand):
            return f"<msqrt>{spell(radicand)}</msqrt>"
        case f.Script(base, sub, sup):
            tag = "msup" if sub is None else "msub" if sup is None else "msubsup"
            return f"<{tag}>{''.join(spell(part) for part in (base, sub, sup) if part is not None)}</{tag}>"
        case f.Fenced(left, body, right):
            opening = '<mo stretchy="true">' if is_tall(body) else '<mo stretchy="false">'
            return f"<mrow>{opening}{escaped(left)}</mo>{spell(body)}{opening}{escaped(right)}</mo></mrow>"
        case f.Arrow(labels, sign):
            above = _table(([f"<mtd>{spell(label)}</mtd>"] for label in labels), "operations", "left")
            return f'<mover class="arrow">{_atom(f.Atom("relation", sign))}{above}</mover>'
    return _grid(node)


def _sequence(items: Sequence[Math]) -> str:
    """A row of items. Between equations a comma gets a space, or it would look like a decimal comma."""
    gap = spell(f.SPACE) * any(is_kind(item, "relation") for item in items)
    return f"<mrow>{''.join(spell(item) + gap * is_kind(item, 'comma') for item in items)}</mrow>"


def _atom(atom: f.Atom) -> str:
    kind, text = atom
    match kind:
        case "number":
            return f"<mn>{escaped(text).replace('-', '−')}</mn>"
        case "letter":
            return f"<mi>{escaped(text)}</mi>"
        case "word":  # an <mtext> would count as a space, and a sign between two of them would lose its own
            return f"""<mi mathvariant="normal">{escaped(text).replace(" ", "&#160;")}</mi>"""
        case "space":
            return '<mspace width="0.3em"></mspace>'
        case "times":
            return '<mo lspace="0" rspace="0">&#8290;</mo>'
    if text in ("✓", "✗"):
        return f'<mtext class="{"good" if text == "✓" else "bad"}">{text}</mtext>'
    left, right = _SPACES.get(kind, (0.12, 0.12) if text == "·" else (0, 0))
    return f'<mo lspace="{left}em" rspace="{right}em" stretchy="false">{escaped(_SIGNS.get(text, text))}</mo>'


def _grid(grid: Grid) -> str:
    rows = ([_cell(grid, i, j) for j in range(len(row))] for i, row in enumerate(grid.cells))
    if grid.fence == "{":
        return f'<mrow><mo stretchy="true">{{</mo>{_table(rows, "system", "right")}</mrow>'
    body = _table(rows, "matrix", "right")
    if grid.fence:
        style, left, right = _FENCES[grid.fence]
        body = f'<mrow class="{style}"><mo>{left}</mo>{body}<mo>{right}</mo></mrow>'
    return f"<mrow>{_labels(grid)}{body}</mrow>" if grid.labels else body


def _cell(grid: Grid, i: int, j: int) -> str:
    entry = spell(grid.cells[i][j])
    if is_kind(grid.cells[i][j], "operator", "relation"):  # a sign is spaced only between neighbours
        entry = f"<mi></mi>{entry}<mi></mi>"
    if mark := grid.marks.get((i, j)):
        entry = f'<mrow class="{mark}">{entry}</mrow>'
    lines = " ".join(["bar"] * (j == grid.bar) + ["rule"] * (i == grid.rule))
    return f'<mtd class="{lines}">{entry}</mtd>' if lines else f"<mtd>{entry}</mtd>"


def _labels(grid: Grid) -> str:
    """The names of the rows, as a table of their own. Each has an unseen copy of what makes its row tall."""

    def cell(label: Math, row: Iterable[Math]) -> str:
        strut = "".join(spell(entry) for entry in row if not is_kind(entry, "number"))
        unseen = f'<mpadded width="0"><mphantom><mn>0</mn>{strut}</mphantom></mpadded>'
        return f'<mtd>{unseen}<mrow class="label">{spell(label)}</mrow></mtd>'

    return _table(([cell(label, row)] for label, row in zip(grid.labels, grid.cells)), "matrix labels", "right")


def _table(rows: Iterable[Iterable[str]], style: str, side: str) -> str:
    body = "".join(f"<mtr>{''.join(row)}</mtr>" for row in rows)
    return f'<mtable class="{style}" columnalign="{side}">{body}</mtable>'
