"""Mathematics in TeX's notation, as far as pdflatex, MathJax and KaTeX agree on it."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Mark, Math
from gauss_tutor.render.breaking import is_kind, items_of
from gauss_tutor.render.measure import is_tall

_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau upsilon "
    "varphi chi psi omega phi epsilon vartheta Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
GREEK = {
    **{letter: f"\\{name}" for letter, name in zip("αβγδεζηθικλμνξπρςστυφχψωϕϵϑΓΔΘΛΞΠΣΥΦΨΩ", _GREEK_NAMES.split())},
    **dict(zip("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "oABEZHIKMNOPTX")),  # TeX has no names for those that look Latin
}
# Spelt in letters, because Markdown gives a meaning of its own to most punctuation.
SIGNS = {
    **{sign: sign for sign in "+-=,.:;/()!?"},
    **{"−": "-", "·": r"\cdot", "×": r"\times", "÷": r"\div", "±": r"\pm", "*": r"\ast", "…": r"\dots"},
    **{"≠": r"\ne", "≈": r"\approx", "≡": r"\equiv", "~": r"\sim", "≤": r"\le", "≥": r"\ge"},
    **{"←": r"\leftarrow", "↔": r"\leftrightarrow", "→": r"\rightarrow", "⇒": r"\Rightarrow"},
    **{"∩": r"\cap", "∪": r"\cup", "∈": r"\in", "⊂": r"\subset", "⊆": r"\subseteq", "⊕": r"\oplus"},
    **{"⟨": r"\langle", "⟩": r"\rangle", "[": r"\lbrack", "]": r"\rbrack", "{": r"\lbrace", "}": r"\rbrace"},
    **{"|": r"\vert", "✓": r"\checkmark", "✗": r"\boldsymbol{\times}", "√": r"\surd", "∞": r"\infty"},
    **{"⊥": r"\perp", "‖": r"\Vert"},
}
_FENCES = {"(": ("(", ")"), "|": (r"\vert", r"\vert"), "{": (r"\lbrace", ".")}


class Tex(ABC):
    """What differs between LaTeX and Markdown is left to a subclass."""

    @abstractmethod
    def words(self, text: str, italic: bool = False) -> str:
        """Any text at all, inside mathematics."""

    @abstractmethod
    def marked(self, entry: str, mark: Mark) -> str: ...

    @abstractmethod
    def arrow(self, labels: Sequence[str], sign: str) -> str: ...

    @abstractmethod
    def system(self, rows: Sequence[str], count: int) -> str:
        """What stands after the brace, from rows of `count` cells."""

    @abstractmethod
    def matrix(self, grid: Grid) -> str:
        """What stands between the brackets."""

    def fraction(self, top: str, bottom: str) -> str:
        return rf"\frac{{{top}}}{{{bottom}}}"

    def piece(self, node: Math) -> str:
        """Part of a formula. TeX spaces a sign by its neighbours, so a missing neighbour is stood in for."""
        items = items_of(node)
        joins_on = items and (is_kind(items[0], "operator", "relation") or isinstance(items[0], f.Arrow))
        return "{}" * bool(joins_on) + self.spell(node)

    def spell(self, node: Math) -> str:
        match node:
            case f.Atom():
                return self.atom(node)
            case f.Seq(items):
                return self.sequence(items)
            case f.Frac(top, bottom):
                return self.fraction(self.spell(top), self.spell(bottom))
            case f.Root(radicand):
                return rf"\sqrt{{{self.spell(radicand)}}}"
            case f.Script():
                return self.script(node)
            case f.Fenced(left, body, right):
                opening, closing = (r"\left", r"\right") if is_tall(body) else ("", "")
                return _joined([opening + self.sign(left), self.spell(body), closing + self.sign(right)])
            case f.Arrow(labels, sign):
                return self.arrow([self.spell(label) for label in labels], self.sign(sign))
        return self.grid(node)

    def sequence(self, items: Sequence[Math]) -> str:
        parts = [self.spell(item) for item in items]
        for k, item in enumerate(items):
            if item == f.NEGATIVE and k and is_kind(items[k - 1], "space", "word"):
                parts[k] = "{-}"  # or TeX would space it as a subtraction
            elif is_kind(item, "comma") and any(is_kind(other, "relation") for other in items):
                parts[k] += r"\ "  # x = 1, y = 2 must not look like a decimal comma
        return _joined(parts)

    def atom(self, atom: f.Atom) -> str:
        kind, text = atom
        if kind == "number" and re.fullmatch(r"[0-9.,]+(e-?[0-9]+)?", text):
            return re.sub("e(.*)", r"\\mathrm{e}{\1}", text.replace(",", "{,}"))
        if kind == "letter":
            return text if text.isascii() and text.isalpha() else GREEK.get(text) or self.words(text, italic=True)
        if kind in ("number", "word"):
            return self.words(text)
        if kind == "space":
            return r"\ "
        if kind in ("operator", "relation"):
            return f" {self.sign(text)} "
        return {",": ", ", ":": "{:}"}.get(text) or self.sign(text)

    def sign(self, text: str) -> str:
        return _joined(SIGNS.get(character) or self.words(character) for character in text)

    def script(self, node: f.Script) -> str:
        base = self.spell(node.base)
        base = base if isinstance(node.base, f.Atom | f.Fenced | Grid) else f"{{{base}}}"
        lower = "_" if base[-1:].isalnum() else " _ "  # Markdown would start emphasis at }_{
        sub = "" if node.sub is None else lower + _argument(self.spell(node.sub))
        return base + sub + ("" if node.sup is None else "^" + _argument(self.spell(node.sup)))

    def grid(self, grid: Grid) -> str:
        if grid.fence == "{":
            body = self.system([" & ".join(map(self.term, row)) for row in grid.cells], len(grid.cells[0]))
        else:
            body = self.matrix(grid)
        if not grid.fence:
            return body
        left, right = _FENCES[grid.fence]
        return rf"\left{left}{body}\right{right} "

    def term(self, cell: Math) -> str:
        return f"{{}}{self.spell(cell)}{{}}" if is_kind(cell, "operator", "relation") else self.spell(cell)

    def entries(self, grid: Grid) -> list[list[str]]:
        return [[self.entry(grid, i, j) for j in range(len(row))] for i, row in enumerate(grid.cells)]

    def entry(self, grid: Grid, i: int, j: int) -> str:
        entry = self.spell(grid.cells[i][j])
        return self.marked(entry, grid.marks[i, j]) if (i, j) in grid.marks else entry


def _argument(tex: str) -> str:
    return tex if len(tex) == 1 and tex.isdigit() else f"{{{tex}}}"


def _joined(parts: Iterable[str]) -> str:
    """A command must not run into a letter after it."""
    return "".join(part + " " if part[-1:].isalpha() and "\\" in part else part for part in parts)
