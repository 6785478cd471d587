"""Take out what other programs and chats put round the mathematics: prompts, types, module names, emphasis."""

import re
from typing import NamedTuple

from gauss_tutor.reading.syntax.pages import masked


class Mask(NamedTuple):
    """A pattern that is masked, and the marks without which it need not even be compiled."""

    marks: tuple[str, ...]
    pattern: str
    by: str = ""


_LINE_START = r"(?m)^[ \t]*"
_JULIA_TYPE = _LINE_START + r"(?:\d+\*\d+|\d+-element) [A-Z][\w.]*\{[^\n]{1,200}\}(?: with [^\n]{1,80})?:$"
_QUOTED_EQUATION = r"""(?<=[\[(,])(\s{0,99})(['"])([^'"\n=,]{1,999}={1,2}[^'"\n=,]{1,999})\2(?=\s{0,99}[\]),])"""
_MAPLE = r"(?m)(?:^|=|\()\s{0,9}(?=<\s{0,9}<[-\w\s]|<[-\w ][^<>=]{0,9999}[|;][^<>=]{0,9999}>)"
_MASKS = (
    # Prompts, and the > of a quotation
    Mask((">>>",), _LINE_START + r"\.\.\.(?= |$)"),
    Mask((">",), _LINE_START + r"(?:>>>?|>(?= )|(?:octave:\d+|julia)>)"),
    Mask(("sage:", "(%"), _LINE_START + r"(?:sage:|\.{4}:|\(%[io]\d+\))"),
    Mask(("In", "Out"), _LINE_START + r"(?:In|Out) ?\[\d+\](?://\w+)?(?::=|[:=])"),
    Mask(("matrix(",), _LINE_START + r"\(\w{1,20}\)(?=\s{1,9}matrix\()"),
    Mask(("[,1]",), r"\[,\d+\]"),
    Mask(("var ", "const "), _LINE_START + r"(?:var|const)(?= +\w+ *=)"),
    # How the numbers are stored or shown
    Mask(("Vector[",), r"(?<=Vector)\[(?:row|column)\](?=\()"),
    Mask(("}:", "}}"), _JULIA_TYPE),
    Mask(("Form",), r"// ?(?:Matrix|Table)Form"),
    Mask(("dtype",), r""", ?dtype ?= ?[\w.'"]+"""),
    Mask(("float)", "int)", "complex)"), r"(?<=[\])]), ?(?:float|int|complex)(?=\))"),
    Mask(("QQ", "ZZ", "RR", "SR", "RDF", "CC"), r"(?<=\() ?(?:QQ|QQbar|ZZ|RR|SR|RDF|CC) ?,"),
    Mask((".sqrt", ".Rational", ".S(", ".I", "np."), r"\b(?:np|numpy|sp|sym|sympy|c?math)\.(?=[sRSIfic])"),
    Mask(("S(", "float", "int", "Integer"), r"\b(?:S|Integer|(?:float|int|complex)\d{2,3})(?=\([-+\d.ej]+\))"),
    Mask(("%i",), r"%(?=i\b)"),
    # Chats and forums
    Mask(("[/",), r"(?i)\[/?(?:i?tex|latex|math|code|quote|pre)(?:=[\w\"]{1,30})?\]"),
    Mask(("`",), r"`+(?![`\d]*\d\.)"),
    Mask(("\\n",), r"\\n(?![A-Za-z]{2}|[eu]\b)", "\n"),
    # A span in angle brackets
    Mask(("<",), r"<(?= ?[(\[][^<>=]*[)\]] ?>)", "⟨"),
)


def plain(text: str) -> str:
    if "}:" in text and re.search(_JULIA_TYPE, text):
        text = re.sub(r"(?m)(?<= )\*(?= {2}| *$)", "0", text)  # its dot for a zero that is not stored
    if "'" in text or '"' in text:
        text = re.sub(_QUOTED_EQUATION, r"\1 \3 ", text)
    for marks, pattern, by in _MASKS:
        if any(mark in text for mark in marks):
            text = masked(text, pattern, by)
    if "<" in text and (found := re.search(_MAPLE, text)):
        text = text[: found.end()] + re.sub("<(?!- )", "⟨", text[found.end() :]).replace(">", "⟩")
    if ">" in text and "⟨" in text:
        text = re.sub(r"(⟨[^<>=⟨⟩\n]*[)\]] ?)>", r"\1⟩", text)
        text = masked(text, r"(?m)(?:(?<=[)\]])|(?<=[)\]] ))>(?=[ .,;]{0,9}$)", "⟩")
    return without_emphasis(text)


def without_emphasis(text: str) -> str:
    """Two stars that follow a value are a power."""
    return re.sub(r"(?<![\w)])\*\*([^\s*][^*\n]*)\*\*(?![\w(])", r"  \1  ", text) if "**" in text else text
