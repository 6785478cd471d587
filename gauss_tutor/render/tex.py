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
}
_FENCES = {"(": ("(", ")"), "|": (r"\vert", r"\vert"), "{": (r"\lbrace", ".")}


class Tex(ABC):
    """What differs between LaTeX and Markdown is left to a subclass."""

    row_end: str
    edge = ""  # in the column types of an array, where no space is wanted

    @abstractmethod
    def words(self, text: str, italic: bool = False) -> str:
        """Any text at all, inside mathematics."""

    @abstractmethod
    def marked(self, entry: str, mark: Mark) -> str: ...

    @abstractmethod
    def arrow(self, labels: Sequence[str], sign: str) -> str: ...

    @abstractmethod
    def system(self, rows: Sequence[Sequence[Math]]) -> str:
        """What stands after the brace."""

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
                return rf"\frac{{{self.spell(top)}}}{{{self.spell(bottom)}}}"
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
        # Without braces, TeX would space the minus of a negative number after a word as a subtraction.
        return _joined(
            "{-}" if item == f.NEGATIVE and k and is_kind(items[k - 1], "space", "word") else self.spell(item)
            for k, item in enumerate(items)
        )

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
        sub = "" if node.sub is None else f"{lower}{{{self.spell(node.sub)}}}"
        return base + sub + ("" if node.sup is None else f"^{{{self.spell(node.sup)}}}")

    def grid(self, grid: Grid) -> str:
        body = self.system(grid.cells) if grid.fence == "{" else self.matrix(grid)
        if grid.fence:
            left, right = _FENCES[grid.fence]
            body = rf"\left{left}{body}\right{right}"
        return self.labels(grid) + body if grid.labels else body

    def matrix(self, grid: Grid) -> str:
        count = max(map(len, grid.cells), default=1)
        columns = "".join("|r" if j == grid.bar else "r" for j in range(count))
        rows = [" & ".join(self.entry(grid, i, j) for j in range(len(row))) for i, row in enumerate(grid.cells)]
        return self.array(columns, [r"\hline " * (i == grid.rule) + row for i, row in enumerate(rows)])

    def entry(self, grid: Grid, i: int, j: int) -> str:
        entry = self.spell(grid.cells[i][j])
        return self.marked(entry, grid.marks[i, j]) if (i, j) in grid.marks else entry

    def labels(self, grid: Grid) -> str:
        """The names stand in an array of their own, so each needs an unseen copy of what makes its row tall."""
        rows = []
        for i, (label, row) in enumerate(zip(grid.labels, grid.cells)):
            tall = [j for j, cell in enumerate(row) if is_tall(cell) or grid.marks.get((i, j)) in ("pivot", "wrong")]
            strut = rf"\vphantom{{{' '.join(self.entry(grid, i, j) for j in tall)}}}" if tall else ""
            rows.append(rf"{{\scriptstyle {self.spell(label)}}}{strut}")
        return self.array("r", rows)

    def array(self, columns: str, rows: Iterable[str]) -> str:
        return rf"\begin{{array}}{{{self.edge}{columns}{self.edge}}} {self.row_end.join(rows)} \end{{array}}"


def _joined(parts: Iterable[str]) -> str:
    """A command must not run into a letter after it."""
    return "".join(part + " " if part[-1:].isalpha() and "\\" in part else part for part in parts)
