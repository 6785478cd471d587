"""Mathematics in Typst's notation."""

import re
from collections.abc import Iterable, Sequence

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Math
from gauss_tutor.render.breaking import is_kind, items_of
from gauss_tutor.render.typst.text import string

_NAMED = {"−": "-", "·": "dot", "~": "tilde", "*": "ast", "✗": '"✗"'}
_BARE = "+-=,×÷±…≠≈≡≤≥←↔→⇒∩∪∈⊂⊆⊕✓∞⊥|"
_ESCAPED = "()[]{}⟨⟩‖/.:;!?<>'√"  # or they would pair up, divide, or part arguments
_PAIRS = ("()", "[]", "{}")
_DELIMITERS = {"|": ['delim: "|"'], "": ["delim: #none"]}


def spell(node: Math) -> str:
    match node:
        case f.Atom():
            return _atom(node)
        case f.Seq():
            return _sequence(items_of(node))
        case f.Frac(top, bottom):
            return _call("frac", top, bottom)
        case f.Root(radicand):
            return _call("sqrt", radicand)
        case f.Script():
            return _script(node)
        case f.Fenced(left, body, right):
            if left + right in _PAIRS:
                return left + spell(body) + right
            return f"lr({_joined([_sign(left), _argument(body), _sign(right)])})"
        case f.Arrow(labels, sign):
            return f" {_call('gtstep', f.Atom('symbol', sign), *labels) if labels else _sign(sign)} "
    return _system(node) if node.fence == "{" else _matrix(node)


def _atom(atom: f.Atom) -> str:
    kind, text = atom
    if kind == "number" and re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
        return text
    if kind == "letter":
        return text if re.fullmatch("[A-Za-zΑ-Ωα-ωϑϕϵ]", text) else f"italic({string(text)})"
    if kind in ("number", "word"):
        return string(text)
    if kind == "space":
        return "space"
    return f" {_sign(text)} " if kind in ("operator", "relation") else _sign(text) + " " * (kind == "comma")


def _sign(text: str) -> str:
    return _joined(
        _NAMED.get(sign) or (sign if sign in _BARE else "\\" + sign if sign in _ESCAPED else string(sign))
        for sign in text
    )


def _sequence(items: Sequence[Math], comma: str = ",") -> str:
    """A row of items, spaced so that no comma looks like a decimal one, nor a sign after a word like a subtraction."""
    after_comma = " space" if any(is_kind(item, "relation") for item in items) else " "
    parts = []
    for before, item in zip([f.NOTHING, *items], items):
        if isinstance(item, f.Atom) and item.text == "," and item.kind != "word":
            parts.append(comma + after_comma * (item.kind == "comma"))
        elif item == f.NEGATIVE and is_kind(before, "space", "word"):
            parts.append("gtminus")
        else:
            parts.append(spell(item))
    return _joined(parts)


def _joined(parts: Iterable[str]) -> str:
    """Join parts, with a space only where two would run together, since Typst prints one beside a string."""
    joined: list[str] = []
    for part in filter(None, parts):
        last = joined[-1][-1] if joined else " "
        runs_on = (last.isalnum() and (part[0].isalnum() or part[0] in "([{")) or (last == "|" and part[0] in "|-=")
        joined.append(" " + part if runs_on else part.lstrip(" ") or part if last == " " and joined else part)
    return "".join(joined)


def _argument(node: Math) -> str:
    return _sequence(items_of(node), comma="\\,").strip() or '""'


def _call(name: str, *arguments: Math) -> str:
    return f"{name}({', '.join(map(_argument, arguments))})"


def _script(node: f.Script) -> str:
    base = spell(node.base) if isinstance(node.base, f.Atom | f.Fenced | Grid) else _call("scripts", node.base)
    scripts = ((sign, _argument(script)) for sign, script in (("_", node.sub), ("^", node.sup)) if script is not None)
    return (base.strip() or '""') + "".join(sign + (text if text.isdigit() else f"({text})") for sign, text in scripts)


def _system(grid: Grid) -> str:
    rows = (", ".join(map(_term, row)) for row in grid.cells)
    return f"gtsystem({'; '.join(rows)})"


def _term(cell: Math) -> str:
    """A cell of a system. A sign gets empty strings as neighbours, since Typst spaces it by them."""
    return f'""{_argument(cell)}""' if is_kind(cell, "operator", "relation") else _argument(cell)


def _matrix(grid: Grid) -> str:
    rows = (", ".join(_entry(grid, i, j) for j in range(len(row))) for i, row in enumerate(grid.cells))
    matrix = "mat(" + ", ".join([*_DELIMITERS.get(grid.fence, ()), *_lines(grid), "; ".join(rows)]) + ")"
    return f"gtnamed({matrix}, {', '.join(map(_argument, grid.labels))})" if grid.labels else matrix


def _lines(grid: Grid) -> list[str]:
    """The argument that draws the bar and the rule. Typst refuses a line that is not between columns or rows."""
    bar = grid.bar if grid.cells and grid.bar in range(1, len(grid.cells[0])) else None
    if grid.rule in range(1, len(grid.cells)):
        return [f"augment: #({f'vline: {bar}, ' if bar else ''}hline: {grid.rule})"]
    return [f"augment: #{bar}"] if bar else []


def _entry(grid: Grid, i: int, j: int) -> str:
    entry, mark = _argument(grid.cells[i][j]), grid.marks.get((i, j))
    return f"gt{mark}({entry})" if mark in ("pivot", "wrong") else entry
