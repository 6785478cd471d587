"""What a line is that holds no mathematics of the problem: prose, a rule, a size, a name or a command."""

import re
from collections.abc import Collection

from gauss_tutor.reading import cells, names
from gauss_tutor.reading.equations import RELATION
from gauss_tutor.reading.text import LETTER, Span

# A name for a matrix, as in "A =", "A⁻¹ =", "A·B =", "det A =", "(A|E) =" or "v1 :=".
NAME = rf"""(?x: (?:(?:\\?det|let|Let)\s{{0,9}})?
    (?: [(\[]?\w{{1,20}}\ ?\|\ ?\w{{1,20}}[)\]] | \|\w\| | [A-Z]\*[A-Z]
      | \(?{LETTER}[\w.{{}}]{{0,20}}\)? (?: ⁻¹ | \^[-(){{}}1]+ | [ᵀ*] )? )
    \s{{0,20}} (?: :?= | : | <- ) )"""
_RULE_SIGNS = frozenset(" \t-=─━_*┼+|:")
_PUNCTUATION = frozenset(' \t,;|"()[]{}.')
_MATRIX_EQUATION = r"\b[A-Z] ?\*? ?[xX] ?= ?[bB0]\b"  # "Solve Ax = b" is a title
_LABEL_WORD = r"(?i)\s*(?:row|eqn?|equation|wiersz|równanie|строка|уравнение)"
_SIZE = r"""(?x) (?: [A-Za-z]{1,3} \ ?=\ ? | [A-Z]\ (?=\() ) \(? (\d{1,3}) \ ?[x*х]\ ? (\d{1,3}) \)? :?  # A = 2×3
    | (\d{1,3}) [x*х] (\d{1,3}) \ [A-Za-z]{3} .*                                                   # 2×3 int32 matrix
    | [mn] \ ?=\ ? (\d{1,3}) (?: [,;\ ]{1,3} [mn] \ ?=\ ? (\d{1,3}) )?                            # m = 2, n = 3"""
# A line of a program that only passes the matrix on, such as rref([A b]) or x = A\b.
_COMMAND = r"""(?x) (?:\w+\ ?=\ ?)?
    (?: (?:[\w.]*\.)? (?:print|pprint|disp|rref|rank|matrix_rank|det|inv|inverse|(?:lin)?solve) \( [A-Za-z,\ \[\]]* \)
      | [A-Za-z] \ ?\\\ ? [A-Za-z] ) ;?"""


def is_rule(line: str) -> bool:
    """A line drawn across, or one with nothing but punctuation."""
    signs = set(line)
    if signs <= _PUNCTUATION:
        return True
    return signs <= _RULE_SIGNS and bool(re.search(r"[-=─━_*]{3}|-:? ?\| ?:?-", line))


def is_elision(line: Span) -> bool:
    """Dots that stand for rows that were left out."""
    return not line.shown.strip(" \t,;|()[].…⋮⋯⋱") and any(dots in line.shown for dots in ("...", "…", "⋮", "⋯"))


def size_in(line: str) -> tuple[int, ...]:
    """The numbers of a line that only says how large the matrix is."""
    found = len(line) < 99 and any(sign in line for sign in "=x*х") and re.fullmatch(_SIZE, line)
    return tuple(int(number) for number in found.groups() if number) if found else ()


def is_size(line: Span) -> bool:
    """Whether the line gives the size of a matrix below it. `n = 2` above equations is one of them."""
    below = line.document.shown[line.end : line.end + 2000]
    if not size_in(line.text.strip()) or not below.strip():
        return False
    return not re.search(rf"[^\W\d_A-Z].{{0,200}}=|= ?{LETTER}", below)


def is_command(line: str) -> bool:
    return len(line) < 99 and ("(" in line or "\\" in line) and bool(re.fullmatch(_COMMAND, line))


def is_prose(line: Span, declared: Collection[str]) -> bool:
    """A line is prose if it starts with a word. With a word further on, it may be a row with a typo."""
    text = line.text.strip()[:2000]
    if not names.has_word(text, declared) or re.match(rf"{_LABEL_WORD}\.? ?_?\d+\W[^:]*\d", text):
        return False
    tokens = re.findall(r"[^\s,;|]+", text)[:50]
    # Program text, such as f(x).g(), holds words but is none.
    words = [names.has_word(token, declared) and not re.search(r"^_|\w\(", token) for token in tokens]
    if re.search(RELATION, re.sub(_MATRIX_EQUATION, "", text)):
        return sum(words) > 1 and not re.search(rf"[-+]\s{{0,9}}\d{{0,99}}{LETTER}[^=]{{0,99}}=", text)
    is_numbered = re.fullmatch(r"\d[\d.]*[.)]|[a-z]\)", tokens[0]) and words[1:2] == [True]
    return words[0] or bool(is_numbered) or 2 * sum(words) > len(words) or (sum(words) > 1 and tokens[0].isalpha())


def split_heading(line: Span, declared: Collection[str]) -> tuple[Span | None, Span]:
    """Split "Solve: x + y = 1" into its heading and its content."""
    end = line.text.find(":", 0, 500)
    if end < 0 and "=" in line.text and not re.search(_MATRIX_EQUATION, line.text):
        verb = re.match(r"\s{0,80}(?i:solve|реши\w{0,2}|rozwiąż)(?: [^\W\d_]{3,20}){0,5}(?= )", line.text)
        end = verb.end() if verb else end
    if end < 0 or not names.has_word(line.text[:end], declared) or re.match(_LABEL_WORD, line.text):
        return None, line
    content = line.part(end + 1)
    if names.has_word(content.text, declared) or not ("=" in content.text or cells.holds_several(content)):
        return None, line
    return line.part(0, end), content


def without_asides(text: Span, declared: Collection[str]) -> Span:
    """Hide the brackets in "Exercise 2 (5 points)" or "Problem 1 (a, b)", which would pass for a row."""
    if "(" not in text.text or not re.search("[A-Za-zА-я]{3}", text.text):
        return text

    def hidden(found: re.Match[str]) -> str:
        title, aside = found.groups()
        lists_parts = re.search(r"\d[. ]*$", title) and re.fullmatch(r"[a-z](?:, ?[a-z])+", aside)
        is_aside = names.has_word(title, declared) and (lists_parts or names.has_word(aside, declared))
        return f"{title} {aside} " if is_aside else found[0]

    return text.rewritten(re.sub(r"(?m)^([^\n(\[{=]{2,200} )\(([^\n()\[\];=]{1,200})\)", hidden, text.text))
