"""Take out what other programs and chats put round the mathematics: prompts, types, module names, emphasis."""

import re
from typing import NamedTuple

from gauss_tutor.reading.text import Span


class Rewrite(NamedTuple):
    """A pattern that is overwritten, and the marks without which it need not even be compiled."""

    marks: tuple[str, ...]
    pattern: str
    by: str = ""


_LINE_START = r"(?m)^[ \t]*"
_REWRITES = (
    # Prompts, and the > of a quotation
    Rewrite((">>>",), _LINE_START + r"\.\.\.(?= |$)"),
    Rewrite((">",), _LINE_START + r"(?:>>>?|>(?= )|(?:octave:\d+|julia)>)"),
    Rewrite(("sage:", "(%"), _LINE_START + r"(?:sage:|\.{4}:|\(%[io]\d+\))"),
    Rewrite(("In", "Out"), _LINE_START + r"(?:In|Out) ?\[\d+\](?://\w+)?(?::=|[:=])"),
    Rewrite(("matrix(",), _LINE_START + r"\(\w{1,20}\)(?=\s{1,9}matrix\()"),
    Rewrite(("[,1]",), r"\[,\d+\]"),
    # How the numbers are stored or shown
    Rewrite(("Form",), r"// ?(?:Matrix|Table)Form"),
    Rewrite(("dtype",), r""", ?dtype ?= ?[\w.'"]+"""),
    Rewrite(("float)", "int)", "complex)"), r"(?<=[\])]), ?(?:float|int|complex)(?=\))"),
    Rewrite(("QQ", "ZZ", "RR", "SR", "RDF", "CC"), r"(?<=\() ?(?:QQ|QQbar|ZZ|RR|SR|RDF|CC) ?,"),
    Rewrite((".sqrt", ".Rational", ".S(", ".I", "np."), r"\b(?:np|numpy|sp|sym|sympy|c?math)\.(?=[sRSIfic])"),
    Rewrite(("S(", "float", "int", "Integer"), r"\b(?:S|Integer|(?:float|int|complex)\d{2,3})(?=\([-+\d.ej]+\))"),
    # Chats
    Rewrite(("`",), r"`+(?![`\d]*\d\.)"),
    Rewrite(("\\n",), r"\\n(?![A-Za-z]{2}|[eu]\b)", "\n"),
    # A span in angle brackets
    Rewrite(("<",), r"<(?= ?[(\[][^<>=]*[)\]] ?>)", "{"),
)


def plain(text: Span) -> Span:
    """The same text, with its length kept."""
    for marks, pattern, by in _REWRITES:
        if any(mark in text.text for mark in marks):
            text = text.blanked(pattern, by)
    if ">" in text.text and "<" in text.shown:
        text = text.blanked(r"(?m)(?:(?<=[)\]])|(?<=[)\]] ))>(?=[ .,;]{0,9}$)", "}")
    if "**" in text.text:
        text = text.rewritten(re.sub(r"(?<![\w)])\*\*([^\s*][^*\n]*)\*\*(?![\w(])", r"  \1  ", text.text))
    return text
