"""Any text as a Typst string. Markup would run the code after a #, and a string runs nothing."""

import re
import unicodedata

from gauss_tutor.render import harmless

LONGEST_WORD = 30
# Only the first two could end a string. The rest are spelt out for editors and for `check`, which do not run Typst.
_SPECIAL = re.compile(r'["\\$`\u200b]|/(?=[/*])')


def quoted(text: str) -> str:
    return '"' + _SPECIAL.sub(lambda found: f"\\u{{{ord(found[0]):x}}}", text) + '"'


def string(text: str) -> str:
    return quoted(unicodedata.normalize("NFC", harmless(text)))


def words(text: str) -> str:
    """Text as markup. A word that could be longer than a line gets places to break."""
    text = unicodedata.normalize("NFC", harmless(text)).replace("  ", "\u2003")
    return "#" + quoted(re.sub(rf"\S{{{LONGEST_WORD}}}(?=\S)", "\\g<0>\u200b", text)) if text else ""
