"""A modulus that is written in the input. Only --mod sets one, so the two must agree."""

import re

from gauss_tutor.messages import Note, note
from gauss_tutor.reading.text import Span

_MODULUS = r"""(?x) \(? (?: \\[pb]?mod | \b(?i:mod|modulo) | по\ модулю ) \ {0,9} \{? (\d{1,18}) \}? \)?
    | \b(?:GF|Zmod|Integers) \( (\d{1,18}) \) ,?
    | (?<=over\ ) (?:[ZF]|\\mathbb\{[ZF]\}) [_/]? \{? (\d{1,18}) \}?"""


def without_modulus(text: Span, modulus: int | None) -> tuple[Span, list[Note]]:
    """In a line of words another modulus earns a note. Beside the mathematics it is refused."""
    notes: list[Note] = []
    pieces, position = [], 0
    for found in re.finditer(_MODULUS, text.text):
        written = int(found[1] or found[2] or found[3])
        before = text.text[max(0, found.start() - 200) : found.start()].rpartition("\n")[2]
        if re.search(r"[^\W\d]{3}", before) and not re.search(r"[=≡(\[{]", before):
            notes = [] if written == modulus else [note("modulus-in-text", modulus=written)]
        elif written == modulus:
            pieces += [text.text[position : found.start()], " " * len(found[0])]
            position = found.end()
        else:
            raise text.part(*found.span()).refusal("other-field", modulus=written)
    text = text.rewritten("".join(pieces) + text.text[position:])
    return (text.blanked(r"≡|\\equiv\b", "=") if modulus else text), notes
