"""Text in plain characters, cut into spans that know where they stand.

Every later stage keeps the length of what it rewrites, so an offset always leads back to the line
and column that the user sees.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.messages import Place, Refusal
from gauss_tutor.reading.source import Source

OPENING, CLOSING = "([{", ")]}"
BRACKET_PIECES = "⎛⎜⎝⎡⎢⎣"
UNREADABLE = "\ufffd"
LETTER = r"[^\W\d_⁰¹²³⁴-⁹₀-₉¼-¾⅐-⅟ⁿᵀ]"

_PLAIN = {
    "-": "−–—‐‑‒―﹣➖",
    "*": "×·∙⋅∗•✕⨯",
    "/": "⁄∕÷",
    "|": "│┃║∣¦┆┊‖⎮⋮",
    "(": BRACKET_PIECES + "‹〖",
    ")": "⎞⎟⎠⎤⎥⎦›〗",
    "{": "⟨〈",
    "}": "⟩〉",
    '"': "“”„«»",
    "'": "‘’′",
    "~": "∼˜≃≅",
    "─": "┬┴",
    " ": "⎧⎨⎩⎪⎫⎬⎭├┤┌┐└┘╭╮╰╯",
}
# What a PDF gives for the pieces of tall brackets, in the private codes of the Symbol font.
_PDF_PIECES = dict(zip(map(chr, range(0xF8EB, 0xF8FF)), "⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⎮⎞⎟⎠⎤⎥⎦⎫⎬⎭"))
_LOOK_ALIKE = {ord(fancy): plain for plain, fancies in _PLAIN.items() for fancy in fancies}
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# Each kind of comment, under a mark without which it need not be looked for.
_COMMENTS = {
    # `#N/A`, `#ЗНАЧ!` and `####` are a spreadsheet's errors, which must not pass for comments.
    "#": r"(?m)#(?![A-ZА-ЯĄ-Ż/0]{3,12}[!?]|N/A|Н/Д|N/D)(?!#{2,99}(?:[,;\t]|$))(?<!##).*",
    # Maxima has %i and %pi, and Wolfram has `// Transpose`.
    "%": r"(?m)^%(?![io]\d|i\b|pi\b|e\b).*|(?<=[\s;])%+ +[^\W\d_]{2}.*",
    "//": r"(?m)^//.*|(?<=\s)// ?[a-zа-я]{2}.*",
    "(*": r"\(\* [^*\n]* \*\)",
    "```": r"(?m)^```\w*[ \t]*$",
    "sep=": r"(?m)^sep=.$",
}


class Document(NamedTuple):
    name: str
    shown: str  # as typed, less whatever a terminal would obey
    is_spreadsheet: bool


class Span(NamedTuple):
    text: str
    start: int
    document: Document

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def shown(self) -> str:
        return self.document.shown[self.start : self.end]

    @property
    def quoted(self) -> str:
        """Short enough to stand in a message."""
        text = " ".join(self.shown.split())
        return text if len(text) <= 50 else text[:47] + "..."

    @property
    def line(self) -> int:
        return self.document.shown.count("\n", 0, self.start) + 1

    def part(self, start: int, end: int | None = None) -> "Span":
        return Span(self.text[start:end], self.start + start, self.document)

    def rewritten(self, text: str) -> "Span":
        return Span(text, self.start, self.document)

    def strip(self, characters: str = " \t\n") -> "Span":
        rest = self.text.lstrip(characters)
        return Span(rest.rstrip(characters), self.end - len(rest), self.document)

    def blanked(self, pattern: str, by: str = "") -> "Span":
        """Overwrite each match with `by` and spaces."""
        return self.rewritten(re.sub(pattern, lambda found: by.ljust(len(found[0])), self.text))

    def without(self, start: int, end: int) -> "Span":
        """Overwrite a stretch with spaces."""
        return self.rewritten(self.text[:start] + " " * (end - start) + self.text[end:])

    def joined(self, later: "Span") -> "Span":
        return self.rewritten(self.text.ljust(later.start - self.start) + later.text)

    def lines(self) -> list["Span"]:
        """The lines that are not blank."""
        return [self.part(*found.span()) for found in re.finditer(r"[^\n]+", self.text) if not found[0].isspace()]

    def split(self, separator: str) -> Iterator["Span"]:
        """Cut at a pattern, but not inside brackets or quotes."""
        depth = start = 0
        for found in re.finditer(rf'(?P<cut>{separator})|"[^"\n]*"|[()\[\]{{}}]', self.text):
            if found["cut"] is None:
                depth = max(0, depth + (found[0] in OPENING) - (found[0] in CLOSING))
            elif not depth:
                yield self.part(start, found.start())
                start = found.end()
        yield self.part(start)

    def inside(self) -> "Span | None":
        """What stands between the outer brackets, if one pair holds everything."""
        whole, depth = self.strip(), 0
        if not whole.text.startswith(tuple(OPENING)):
            return None
        for found in re.finditer(r"[()\[\]{}]", whole.text):
            depth += 1 if found[0] in OPENING else -1
            if not depth:
                return whole.part(1, -1) if found.end() == len(whole.text) else None
        return None

    def place(self) -> Place:
        shown = self.document.shown
        first = shown.rfind("\n", 0, self.start) + 1
        line = shown[first:].partition("\n")[0]
        return Place(self.document.name, self.line, self.start - first + 1, line, max(1, len(self.text)))

    def refusal(self, code: str, **details: object) -> Refusal:
        return Refusal(code, self.place(), **details)


def normalise(source: Source) -> Span:
    """The whole input, with one spelling for each sign and with its comments blanked."""
    if len(source.text) > limits.INPUT_BYTES:
        raise Refusal("too-large", Place(source.name), megabytes=limits.INPUT_BYTES // 10**6)
    shown = _shown(source.text)
    text = shown.translate({ord(c): _plain(c) for c in set(shown)})
    if not text.isascii():
        text = re.sub(rf"(?<={LETTER})[₀-₉]+", lambda found: found[0].translate(_SUBSCRIPTS), text)
    whole = Span(text, 0, Document(source.name, shown, source.is_spreadsheet))
    if text.count("\n") > limits.LINES and len(re.findall(r"\S[^\n]*", text)) > limits.LINES:
        raise Refusal("too-many-lines", Place(source.name), most=limits.LINES, rows=limits.ROWS)
    for mark, comment in _COMMENTS.items():
        whole = whole.blanked(comment) if mark in text else whole
    return whole


def _shown(typed: str) -> str:
    """One kind of line end, no colour codes, and nothing else that a terminal would obey."""
    if typed.isascii() and typed.replace("\n", "").replace("\t", "").isprintable():
        return typed
    # Composing sorts each run of accents, which takes quadratic time, so it is done in pieces.
    shown = "".join(unicodedata.normalize("NFC", typed[k : k + 500]) for k in range(0, len(typed), 500))
    shown = re.sub(r"\x1b\[[0-9;]*m|\x1a$", "", shown)
    shown = re.sub("\r\r?\n|[\r\x0b\x0c\x85\u2028\u2029]", "\n", shown)
    return shown.translate({ord(c): _harmless(c) for c in set(shown)})


def _harmless(character: str) -> str:
    category = unicodedata.category(character)
    if character in "\t\n":
        return character
    if character in _PDF_PIECES:
        return _PDF_PIECES[character]
    # A PDF gives a soft hyphen for a minus, and Word has an invisible plus. To drop those would change a number.
    if category in ("Cc", "Cs", "Co") or character in "\xad\u2063\u2064":
        return UNREADABLE
    if "Ⅰ" <= character <= "Ⅻ":
        return unicodedata.normalize("NFKC", character)
    return {"Cf": "", "Zs": " "}.get(category, character)


def _plain(character: str) -> str:
    """Italic and full-width letters become plain. NFKC as a whole would turn x² into x2."""
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>")) or character in "ϵϕµ":
        character = unicodedata.normalize("NFKC", character)[0]
    return _LOOK_ALIKE.get(ord(character), character)
