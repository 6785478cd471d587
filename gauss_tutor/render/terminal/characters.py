"""Mathematics on one line of characters, in Unicode or in ASCII."""

import re
import unicodedata

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.reading.syntax.names import FUNCTIONS, is_word
from gauss_tutor.render import harmless

_SUB = str.maketrans("0123456789k", "₀₁₂₃₄₅₆₇₈₉ₖ")
_SUPER = str.maketrans("0123456789+−TH", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵀᴴ")
_ASCII = str.maketrans(
    {"−": "-", "·": "*", "÷": "/", "≠": "!=", "≈": "~=", "≡": "=", "←": "<-", "↔": "<->", "→": "->", "±": "+-"}
    | {
        "✓": "[ok]",
        "✗": "[wrong]",
        "⟨": "<",
        "⟩": ">",
        "∩": "cap",
        "…": "...",
        "×": "x",
        "–": "-",
        "⊥": "perp",
        "‖": "||",
    }
)


def _spelt(letter: str) -> str:
    """The name of a Greek letter: lambda for λ."""
    words = unicodedata.name(letter, "?").replace("LAMDA", "LAMBDA").split()
    return words[-1].capitalize() if "CAPITAL" in words else words[-1].lower()


class Speller:
    def __init__(self, ascii: bool) -> None:
        self.ascii = ascii

    def spell(self, node: Math, tight: bool = False) -> str:
        """A formula as one line. A `tight` one has no spaces, so it stays one entry when a matrix is read back."""
        if isinstance(node, f.Atom):  # by far the commonest, and this is quicker than a pattern
            return node.text if node.kind == "number" else self.atom(node, tight)
        match node:
            case f.Seq(items):
                return "".join([self.spell(item, tight) for item in self.separated(items)])
            case f.Frac():
                return self.spell(f.slashed(node), tight)
            case f.Fenced(left, body, right):
                return self.sign(left) + self.spell(body, tight) + self.sign(right)
            case f.Root(radicand):
                return (
                    f"sqrt({self.spell(radicand, True)})"
                    if self.ascii
                    else f"√{self.spell(f.operand(radicand), tight)}"
                )
            case f.Script(base, sub, sup):
                return self.spell(base, tight) + self.lowered(sub) + self.raised(sup)
        raise TypeError(f"more than one line: {node!r}")

    def separated(self, items: tuple[Math, ...]) -> tuple[Math, ...]:
        """The items, with a dot between factors that would run together into something else."""
        if f.TIMES not in items:
            return items
        return tuple(
            f.DOT if item == f.TIMES and self._run_together(items, k) else item for k, item in enumerate(items)
        )

    def _run_together(self, items: tuple[Math, ...], k: int) -> bool:
        """Whether the factors round the k-th item would be misread, as in pi, lambdax, 2e+1, isqrt(2) and t^2x."""
        left, right = items[k - 1], items[k + 1]
        if not self._name(left):
            return isinstance(left, f.Atom) and left.kind == "number" and self._name(right) in ("e", "E")
        if not self._name(right):
            return self.ascii and isinstance(right, f.Root)
        if isinstance(left, f.Script) and any(c in self.spell(left) for c in "_^"):
            return True
        start, end = k - 1, k + 1
        while start > 1 and items[start - 1] == f.TIMES:
            start -= 2
        while end + 2 < len(items) and items[end + 1] == f.TIMES:
            end += 2
        names = list(map(self._name, items[start : end + 1 : 2]))
        letters = "".join(names)
        return max(map(len, names)) > 1 or is_word(letters) or bool(re.search(FUNCTIONS, letters))

    def _name(self, item: Math) -> str:
        base = item.base if isinstance(item, f.Script) else item
        return self.atom(base, True) if isinstance(base, f.Atom) and base.kind in ("letter", "word") else ""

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
        if not self.ascii:
            return text.translate(_SUPER)
        return f"^({text})" if node and f.is_sum(node) else f"^{text}"
