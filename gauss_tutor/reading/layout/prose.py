"""What a line is that holds no mathematics of the problem: prose, a rule, a size, a name or a command."""

import re
from collections.abc import Collection

from gauss_tutor.reading.layout import cells
from gauss_tutor.reading.syntax import names
from gauss_tutor.reading.syntax.names import LETTER
from gauss_tutor.reading.syntax.tokens import Token, Tokens, has, opening, span_of, spelt

# A name for a matrix, as in "A =", "A⁻¹ =", "A·B =", "det A =", "(A|E) =" or "v1 :=".
NAME = rf"""(?x: (?:(?:det|let|Let)\s{{0,9}})?
    (?: [(\[]?\w{{1,20}}\ ?\|\ ?\w{{1,20}}[)\]] | \|\w\| | [A-Z]\*[A-Z]
      | \(?{LETTER}[\w.'{{}}]{{0,20}}\)? (?: ⁻¹ | \^[-(){{}}1]+ | [ᵀ*] )? )
    \s{{0,20}} (?: :?= | : | <- ) )"""
RELATION = r"[=<>≤≥≠]"
_RULE_SIGNS = frozenset(" \t-=─━_*┼+|:")
_PUNCTUATION = frozenset(' \t,;|"()[]{}.')
_MATRIX_EQUATION = r"\b[A-Z] ?\*? ?[xX] ?= ?[bB0]\b"  # "Solve Ax = b" is a title
_LABEL_WORD = r"(?i)\s*(?:row|eqn?|equation|wiersz|równanie|строка|уравнение)"
_SIZE = r"""(?x) (?: [A-Za-z]{1,3} \ ?=\ ? | [A-Z]\ (?=\() ) \(? (\d{1,3}) \ ?[x*х]\ ? (\d{1,3}) \)? :?  # A = 2×3
    | (\d{1,3}) [x*х] (\d{1,3}) \ [A-Za-z]{3} .*                                                   # 2×3 int32 matrix
    | [mn] \ ?=\ ? (\d{1,3}) (?: [,;\ ]{1,3} [mn] \ ?=\ ? (\d{1,3}) )?                            # m = 2, n = 3"""
# A line of a program that only passes the matrix on, such as rref([A b]) or x = A\b.
_COMMAND = r"""(?x) (?:\w+\ ?=\ ?)?
    (?: (?:[\w.]*\.)? (?:print|pprint|disp|rref|rank|matrix_rank|det|inv|inverse|(?:lin|lu|Linear)?[Ss]olve(?:_?right)?)
        \( (?:[,\ \[\]]|[A-Za-z]\d*)* \)
      | [A-Za-z]\w* \ ?\\\ ? [A-Za-z]\w* ) ;?"""


def is_rule(line: str) -> bool:
    """A line drawn across, or one with nothing but punctuation."""
    signs = set(line)
    if signs <= _PUNCTUATION:
        return True
    return signs <= _RULE_SIGNS and bool(re.search(r"[-=─━_*]{3}|-:? ?\| ?:?-", line))


def is_elision(line: Tokens) -> bool:
    """Dots that stand for rows that were left out."""
    shown = span_of(line).shown
    return not shown.strip(" \t,;|()[].…⋮⋯⋱") and any(dots in shown for dots in ("...", "…", "⋮", "⋯"))


def size_in(line: str) -> tuple[int, ...]:
    """The numbers of a line that only says how large the matrix is."""
    found = len(line) < 99 and any(sign in line for sign in "=x*х") and re.fullmatch(_SIZE, line)
    return tuple(int(number) for number in found.groups() if number) if found else ()


def is_size(line: Tokens) -> bool:
    """Whether the line gives the size of a matrix below it. `n = 2` above equations is one of them."""
    below = line[-1].page.shown[line[-1].end : line[-1].end + 2000]
    if not size_in(spelt(line[:50])) or not below.strip():
        return False
    return not re.search(rf"[^\W\d_A-Z].{{0,200}}=|= ?{LETTER}", below)


def is_command(line: str) -> bool:
    return len(line) < 99 and ("(" in line or "\\" in line) and bool(re.fullmatch(_COMMAND, line))


def is_prose(line: Tokens, declared: Collection[str]) -> bool:
    """A line is prose if it starts with a word. With a word further on, it may be a row with a typo."""
    text = spelt(line[:1000])[:2000]
    if not names.has_word(text, declared) or re.match(rf"{_LABEL_WORD}\.? ?_?\d+\W[^:]*\d", text):
        return False
    tokens = re.findall(r"[^\s,;|]+", text)[:50]
    # Program text, such as f(x).g(), holds words but is none.
    words = [names.has_word(token, declared) and not re.search(r"^_|\w\(", token) for token in tokens]
    if re.search(RELATION, re.sub(_MATRIX_EQUATION, "", text)):
        return sum(words) > 1 and not re.search(rf"[-+]\s{{0,9}}\d{{0,99}}{LETTER}[^=]{{0,99}}=", text)
    is_numbered = re.fullmatch(r"\d[\d.]*[.)]|[a-z]\)", tokens[0]) and words[1:2] == [True]
    return words[0] or bool(is_numbered) or 2 * sum(words) > len(words) or (sum(words) > 1 and tokens[0].isalpha())


def split_heading(line: Tokens, declared: Collection[str]) -> tuple[Tokens, Tokens]:
    """Split "Solve: x + y = 1" into its heading and its content."""
    end = next((k for k, token in enumerate(line[:200]) if token.kind == ":"), 0)
    content = line[end + 1 :]
    if not end and has(line, ("=",)) and not re.search(_MATRIX_EQUATION, spelt(line)):
        verb = opening(line, r"(?i:solve|реши\w{0,2}|rozwiąż)(?: [^\W\d_]{3,20}){0,5}")
        end, content = (len(line) - len(verb[1]), verb[1]) if verb else (0, line)
    if not end or not names.has_word(spelt(line[:end]), declared) or re.match(_LABEL_WORD, spelt(line[:1])):
        return (), line
    if names.has_word(spelt(content), declared) or not ("=" in spelt(content) or cells.holds_several(content)):
        return (), line
    return line[:end], content


def without_aside(line: Tokens, declared: Collection[str]) -> Tokens:
    """Open the brackets in "Exercise 2 (5 points)" or "Problem 1 (a, b)", which would pass for a row."""
    k = next((k for k, token in enumerate(line[:100]) if token.kind in ("group", "=")), 0)
    if not k or line[k].text != "()" or not line[k].gap or has(line[k].inner, ("group", ";", "=", "newline")):
        return line
    title, aside = spelt(line[:k]), spelt(line[k].inner)
    lists_parts = re.search(r"\d[. ]*$", title) and re.fullmatch(r"[a-z](?:, ?[a-z])+", aside)
    if not (names.has_word(title, declared) and (lists_parts or names.has_word(aside, declared))):
        return line
    words: Token = line[k].made("word", aside)
    return [*line[:k], words, *line[k + 1 :]]
