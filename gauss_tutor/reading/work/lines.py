"""What one line of a work file is, if it is no label: a sign between matrices, a row, or a remark."""

import re
from collections.abc import Collection

from gauss_tutor.reading import cells
from gauss_tutor.reading.equations import are_equations
from gauss_tutor.reading.names import has_word
from gauss_tutor.reading.text import LETTER, Span
from gauss_tutor.reading.work import vocabulary
from gauss_tutor.reading.work.statements import names_a_line

_ARROW = r"~|[-=]{1,9}>|<[-=]{1,9}>|[→⟶⇒⟹⇔⟺↓≈]"
_NAME = r"(?:det\s?)?(?:[(\[] ?\w+ ?\| ?[\w⁻¹^{}-]+ ?[)\]]|\|\w\||\(?[A-ZΔ]\w?\)?|det)"
# Two numbers or more. The bars of two matrices also have numbers between them, but brackets as well.
_BETWEEN_PIPES = r"\|(?= *\[?-?\d+\]? +\[?-?\d)(?:[^|\n;()\[\]~=]|\[[^\]|\s]+\])*\|"
_COMMAND = r"\\(?!.?frac|sqrt|cdot|rho)[a-zA-Z]+(?:\{document\})?"


def with_bracketed_determinants(text: Span) -> Span:
    """Where determinants stand side by side, their pipes become brackets, which tell where each one ends."""
    if not re.search(rf"{_BETWEEN_PIPES}[^|\n]*{_BETWEEN_PIPES}", text.text):
        return text
    return text.rewritten(re.sub(r"(?<!\w)\|(?!\s?[A-Z]\s?\|)([^|\n]*)\|", r"(\1)", text.text))


def is_sign(line: Span) -> bool:
    """Whether it holds only arrows, rules, brackets and LaTeX commands."""
    return not re.sub(_COMMAND, "", line.text).strip(" \t\n~<>→⟶⇒⟹⇔⟺↓≈-=_*|.,;:+─━(){}[]\\")


def is_name(text: Span) -> bool:
    """As `[A | I] =` is, where I is no row."""
    return bool(re.fullmatch(rf"[\s~=]*{_NAME}[\s~=.]*", text.text[:200]))


def one_line_matrices(line: Span) -> list[Span]:
    """The parts of `1 2; 3 4 ~ 1 2; 0 -2`, or nothing if the line is not of that kind."""
    parts = [part for part in line.split(r"~|[-=]>(?=[-\d\s]{0,999};)") if part.text.strip()]
    if len(parts) < 2:
        return []
    if any(";" in part.text for part in parts):
        return parts
    if all(re.match(r"[\s|]*-?\d\S*\s+-?\d", part.text) for part in parts):
        raise parts[1].strip().refusal("side-by-side")
    return []


def without_arrows(line: Span) -> tuple[Span, bool, bool]:
    """The line, and whether an arrow stood before it and after it."""
    line = line.strip()
    before, after = re.match(_ARROW, line.text), re.search(rf"(?:{_ARROW})$", line.text[-20:])
    inner = line.part(before.end() if before else 0, len(line.text) - len(after[0]) if after else None)
    return inner.blanked("~"), bool(before), bool(after)


def lead_length(line: Span, taken: Collection[str]) -> int:
    """How much of the line is a lead-in, such as "A =", "A⁻¹ = 1/6 *", "= -2" or "Solve:"."""
    start = line.text[:200]
    scalar = r"(?:\s*-?[\d/()]*\s*(?:\*|(?=\|)))?"
    if lead := re.match(rf"\s*(?:(?P<inverse>{vocabulary.INVERSE})|(?:{_NAME}\s?:?\s*)?=(?![>=])){scalar}", start):
        rest = line.text[lead.end() :].strip()
        if "=" not in rest and not re.search(r"\s[-+]\s", rest) and (not rest or re.search(r"[\s;]", rest)):
            return lead.end()
        if lead["inverse"]:
            return len(line.text)  # a factor, with the matrix under it
    heading, colon, rest = start.partition(":")
    is_heading = colon and "=" not in heading + rest[:1] and re.search(rf"{LETTER}{{4}}", heading)
    return len(heading) + 1 if is_heading and not names_a_line(heading, taken) and not has_word(rest, taken) else 0


def is_row(line: Span, taken: Collection[str], is_past_problem: bool) -> bool:
    """A line that starts as a row does is one, so that a typo in it is refused and not skipped."""
    text = line.text.strip()
    if has_word(text, taken):
        words = text.split()
        numbers = sum(bool(re.fullmatch(r"[-+]?[\d./]+|\|", word)) for word in words)
        starts_as_row = re.match(r"(?:[-+]?[\d./]+[\s,|]+){2}|[-+]?\d\w{0,9}\s*[-+][^=]*=", text[:999])
        return bool(starts_as_row) or (len(words) > 2 and numbers >= len(words) - 1)
    if text.startswith("=") or (is_past_problem and names_a_line(text, taken)):
        return False
    if is_past_problem and "=" in text and not re.search(LETTER, text) and not is_equation(line, False):
        return len(cells.at_spaces(line.part(0, line.text.index("=")))) > 1  # 1 + 2·2 = 5 is only arithmetic
    is_short_title = re.fullmatch(r"[A-Z]\w?\.? \d+[.:)]?", text) and text[0] not in taken  # as "Ex 2" is
    return "=" in text or "|" in text or (cells.holds_several(line) and not is_short_title)


def is_equation(row: Span, is_problem: bool) -> bool:
    return are_equations([row]) or (not is_problem and bool(re.fullmatch(r"[-\d/]+ *= *[-\d/]+\W*", row.text.strip())))


def is_whole_matrix(row: Span) -> bool:
    """In `1 2; 3 4` a semicolon stands between rows, and in `1;2;3` between entries."""
    parts = list(row.strip(" \t;").blanked(r"(?<=\d),(?=\d+(?:;|$))|\|", "0").split(";"))
    return len(parts) > 1 and any(map(cells.holds_several, parts[:3]))


def is_garbled(line: Span, taken: Collection[str]) -> bool:
    """Whether it is neither words nor numbers, and so perhaps a label."""
    return len(line.text.strip()) > 3 and not has_word(line.text, taken) and not re.search(r"\d", line.text)
