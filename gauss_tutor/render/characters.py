"""Mathematics on one line of characters, in Unicode or in ASCII."""

import unicodedata

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.reading.names import FUNCTIONS, is_word
from gauss_tutor.render import harmless

_SUB = str.maketrans("0123456789k", "₀₁₂₃₄₅₆₇₈₉ₖ")
_SUPER = str.maketrans("0123456789−T", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀ")
_ASCII = str.maketrans(
    {"−": "-", "·": "*", "÷": "/", "≠": "!=", "≈": "~=", "≡": "=", "←": "<-", "↔": "<->", "→": "->", "±": "+-"}
    | {"✓": "[ok]", "✗": "[wrong]", "⟨": "<", "⟩": ">", "∩": "cap", "…": "...", "×": "x"}
)


def _spelt(letter: str) -> str:
    """λ is lambda."""
    words = unicodedata.name(letter, "?").replace("LAMDA", "LAMBDA").split()
    return words[-1].capitalize() if "CAPITAL" in words else words[-1].lower()


class Speller:
    def __init__(self, ascii: bool) -> None:
        self.ascii = ascii

    def spell(self, node: Math, tight: bool = False) -> str:
        """A `tight` formula has no spaces in it, so that it stays one entry when a matrix is read back."""
        match node:
            case f.Atom():
                return self.atom(node, tight)
            case f.Seq(items):
                return "".join(self.spell(item, tight) for item in self.separated(items))
            case f.Frac():
                return self.spell(f.slashed(node), tight)
            case f.Fenced(left, body, right):
                return self.sign(left) + self.spell(body, tight) + self.sign(right)
            case f.Root(radicand):
                return f"sqrt({self.spell(radicand, True)})" if self.ascii else f"√{self.spell(f.operand(radicand))}"
            case f.Script(base, sub, sup):
                return self.spell(base, tight) + self.lowered(sub) + self.raised(sup)
        raise TypeError(f"more than one line: {node!r}")

    def separated(self, items: tuple[Math, ...]) -> tuple[Math, ...]:
        """Letters that would run together into a word, as p and i do, get a dot between them."""
        if f.TIMES not in items:
            return items
        bases = [item.base if isinstance(item, f.Script) else item for item in items]
        names = [
            self.atom(item, True) if isinstance(item, f.Atom) and item.kind in ("letter", "word") else ""
            for item in bases
        ]
        runs = "".join(name or " " * (item != f.TIMES) for name, item in zip(names, items)).split()
        if all(len(name) < 2 for name in names) and not any(is_word(run) or FUNCTIONS.search(run) for run in runs):
            return items
        return tuple(
            f.DOT if item == f.TIMES and names[k - 1] and names[k + 1] else item for k, item in enumerate(items)
        )

    def atom(self, atom: f.Atom, tight: bool) -> str:
        kind, text = atom
        if kind == "number":
            return text
        if kind == "word":
            return harmless(text)
        if kind == "letter":
            return _spelt(text) if self.ascii and not text.isascii() else text
        text = self.sign(text)
        if tight:
            return text
        return f" {text} " if kind in ("operator", "relation") else f"{text} " if kind == "comma" else text

    def sign(self, text: str) -> str:
        return text.translate(_ASCII) if self.ascii else text

    def lowered(self, node: Math | None) -> str:
        text = "" if node is None else self.spell(node, True)
        if self.ascii or not (text.isdigit() or text == "k"):
            return text if text.isdigit() or not text else f"_{text}" if text.isalnum() else f"_({text})"
        return text.translate(_SUB)

    def raised(self, node: Math | None) -> str:
        text = "" if node is None else self.spell(node, True)
        if text in ("", "*"):
            return text
        return f"^{text}" if self.ascii else text.translate(_SUPER)
