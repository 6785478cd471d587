"""From lines to equations, each as one expression that equals zero."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from gauss_tutor import limits
from gauss_tutor.messages import Note, note
from gauss_tutor.reading.layout import cells
from gauss_tutor.reading.layout.captions import without_labels, without_problem_number, without_tags
from gauss_tutor.reading.layout.entries import doubts
from gauss_tutor.reading.layout.prose import RELATION
from gauss_tutor.reading.syntax.names import LETTER, as_name
from gauss_tutor.reading.syntax.parser import parse
from gauss_tutor.reading.syntax.tokens import (
    INEQUALITIES,
    LETTERS,
    Token,
    Tokens,
    closing,
    has,
    is_decimal_comma,
    kind_at,
    leaves,
    opening,
    parts,
    span_of,
    spelt,
    trimmed,
    without,
)
from gauss_tutor.reading.syntax.trees import Entry, difference, digits_in, letters_in

Lines = Sequence[Tokens]
_LABEL_BEFORE = {r"[(\[]\d+[)\]]": r"\s+[^\s*/+-]", r"\d+\.": r"\s(?!.*\d\.(?:\s|$))"}  # (1) x + y = 5   2. x + y = 5
_LABEL_AFTER = {
    r"\s+[(\[]\w{1,4}(?:\.\d+)?[)\]]": r"[\w).]",  # x + y = 5 (1)
    r"\s{2,}(?:[^\W\d]\w{0,3}|[*/(][^=]{1,12})|\s[*/][^\s=]{1,12}": r"\d",  # x + y = 5   II    or an operation
}


def are_equations(lines: Lines) -> bool:
    """`t 1 = 2` is a row whose bar is an equals sign, and `x + 2y = 5` is an equation."""
    related = [line for line in lines if has(list(leaves(line)), {"=", *INEQUALITIES})]
    related = [line for line in related if re.search(RELATION, re.sub(r"<[^\s<>]+>", "", spelt(line)))]
    if not related or _is_header(related, lines):
        return False
    bare = without_labels(related) or related
    if not any(token.kind in LETTERS and token.text != "sqrt" for line in bare for token in leaves(line)):
        return False
    lefts = [re.sub(r"^\W*\w+[).:]", "", spelt(line[:200]).partition("=")[0]) for line in bare]
    is_spaced = any(re.search(r"[\w)]\s+\d", left) for left in lefts)
    return not is_spaced or any(re.search(r"\s[-+]\s", left) for left in lefts)


def _is_header(related: Lines, lines: Lines) -> bool:
    """Whether a line such as `x y = b` only names the columns of the rows of numbers under it."""
    is_alone = len(lines) > 1 and len(related) == 1 and related[0] is lines[0]
    return is_alone and not any(has(row, LETTERS) for row in lines[1:]) and not has(lines[0], "-+*/")


def read_equations(lines: Lines, declared: Collection[str]) -> tuple[list[Entry], list[Note]]:
    pieces = [piece for line in _continued(_unwrapped(lines)) for piece in _separated(line)]
    if len(pieces) > limits.ROWS:
        raise span_of(pieces[limits.ROWS]).refusal("too-many-rows", most=limits.ROWS)
    if not pieces:
        raise span_of(lines[0]).refusal("no-unknowns")
    bare = without_labels(pieces) or without_tags(pieces, are_equations=True) or without_problem_number(pieces)
    equations: list[Entry] = []
    letters: set[str] = set()
    digits = 0.0
    for piece in bare or pieces:
        equations.append(_equation(piece, declared))
        letters |= set(letters_in(equations[-1:])).difference(declared, "iI")
        if len(letters) >= limits.COLUMNS:
            raise span_of(piece).refusal("too-many-columns", most=limits.COLUMNS)
        digits += digits_in(equations[-1].tree)
        if digits > limits.INPUT_DIGITS:
            raise span_of(piece).refusal("too-many-digits-in-all", most=limits.INPUT_DIGITS)
    if any(name == "d" or name[0] == "e" for name in letters):
        _refuse_doubtful_exponents(bare or pieces)
    notes = [note("labels")] if bare else []
    if len(pieces) > 1 and all(span_of(piece).shown.startswith("- ") for piece in pieces):
        notes.append(note("dashes"))
    return equations, [*notes, *doubts(bare or pieces), *_two_cases(letters)]


def _two_cases(letters: Collection[str]) -> list[Note]:
    """A phone or Word makes a capital of the letter that starts a line."""
    capitals = sorted(name for name in letters if name != name.lower() and name.lower() in letters)
    return [note("two-cases", first=name.lower(), second=name) for name in capitals[:1]]


def refuse_lost_equations(prose: Lines, equations: list[Entry]) -> None:
    """A line of text is not skipped if it gives an equation in the problem's own letters."""
    if related := [line for line in prose if has(list(leaves(line)), ("=",))]:
        used = set(letters_in(equations))
        for line in related:
            if used.intersection(map(as_name, re.findall(rf"(?<!{LETTER})({LETTER}\d{{0,9}}) ?=", spelt(line)))):
                raise span_of(line).refusal("equation-in-text")


def read_expressions(rows: Lines, declared: Collection[str], parameters: Collection[str]) -> list[Entry] | None:
    """A list of expressions that equal zero, if that is what the rows are."""
    if any(has(row, "|&") or not has(list(leaves(row)), LETTERS) for row in rows):
        return None
    lists = [_listed(row) for row in rows]
    items = [item for found in lists for item in found]
    texts = list(map(spelt, items))
    is_table = (len(lists) > 1 and len(items) > len(lists)) or (has(rows[0], (",",)) and has(rows[0], (";",)))
    if is_table or len(items) > limits.ROWS or not any(re.search(r"\w\s*[-+]", text) for text in texts):
        return None
    if any(
        re.search(r"[\w)]\s+(?:\d|[-+]\S)", text) and len(cells.at_spaces(item)) > 1 for item, text in zip(items, texts)
    ):
        return None
    entries = [parse(item, declared) for item in items]
    return entries if all(set(letters_in([entry])) - {"i", *parameters} for entry in entries) else None


def _unwrapped(lines: Lines) -> list[Tokens]:
    """The lines without the brackets round a list of equations, or the brace before it."""
    found: list[Tokens] = []
    for line in lines:
        bare = trimmed(line, ";.")
        is_list = bare and bare[-1].kind == "group" and has(list(leaves(bare[-1].inner)), ("=",))
        if is_list and re.fullmatch(r"(?:\w+\s*:?[=:])?", spelt(bare[:-1])):
            found += parts(bare[-1].inner, ("newline",))
        else:
            is_braced = line[0].kind in "{[(" or (line[0].text in ("|", "/", "\\") and line[1:2] and line[1].gap)
            found.append(line[1:] if is_braced else line)
    return [line for line in found if line]


def _continued(lines: Lines) -> list[list[Token]]:
    """Join a line that breaks off after a sign to the next, where only one of the two has an =."""
    joined: list[list[Token]] = []
    has_equals = False
    for line in lines:
        is_broken = joined and (joined[-1][-1].kind in "+-=" or line[0].kind in "=+")
        if is_broken and not (has_equals and has(line, ("=",))):
            joined[-1] += line
            has_equals = has_equals or has(line, ("=",))
        else:
            joined.append(list(line))
            has_equals = has(line, ("=",))
    return joined


def _listed(line: Tokens) -> list[Tokens]:
    def separates(k: int) -> bool:
        token = line[k]
        is_and = token.text in ("and", "и", "oraz") or (token.kind == "&" == kind_at(line, k + 1))
        return is_and or token.kind in ";∧" or (token.kind == "," and not is_decimal_comma(line, k))

    return parts([token.made(";") if separates(k) else token for k, token in enumerate(line)], (";",))


def _separated(line: Tokens) -> Iterator[Tokens]:
    """The equations on one line. A label after a comma, as in `x + y = 1,  (1)`, is left out."""
    if (tag := closing(line, r"\s+\(\d+\)", 1)) and has(tag[1][-1:], ",;."):
        line = tag[1]
    for listed in _listed(line):
        piece = without(trimmed(listed, '"'), ("&",))
        piece = piece[:-1] if has(piece[-1:], (".",)) else piece
        signs = [k for k, token in enumerate(piece) if token.kind == "="]
        start = 0
        for left, right in pairwise(signs[bool(signs[1:] and signs[0] == 1 and piece[0].text.startswith("eq")) :]):
            cut = _cut_between(piece, left, right)
            yield trimmed(piece[start:cut], (",",))
            start = cut
        if piece and not re.fullmatch(r"\(\d+\)", spelt(piece[:2])):
            yield trimmed(piece[start:], (",",))


def _cut_between(piece: Tokens, left: int, right: int) -> int:
    """Where one equation ends and the next starts: at the only comma between two =, or the only wide gap."""
    between, values = range(left + 2, right), (*LETTERS, "number", "group")
    commas = [k for k in between if piece[k].kind == ","]
    gaps = [
        k for k in between if piece[k].gap not in ("", " ") and piece[k].kind in values and piece[k - 1].kind in values
    ]
    for found in (commas, gaps):
        if len(found) == 1:
            return found[0]
    raise piece[right].span.refusal("equations-run-together")


def _equation(tokens: Tokens, declared: Collection[str]) -> Entry:
    if relation := next((token for token in tokens if token.kind in INEQUALITIES), None):
        raise relation.span.refusal("inequality")
    if label := _label_or_factor(tokens):
        raise span_of(label).refusal("label-or-factor", entry=span_of(label).quoted)
    for letter, group in pairwise(tokens):
        is_letter = len(letter.text) == 1 and letter.kind in LETTERS and not letter.sub
        if is_letter and group.text == "()" and not group.gap and spelt(group.inner).isdigit():
            raise letter.through(group).span.refusal("index-or-product", entry=spelt([letter, group]))
    k = next((k for k, token in enumerate(tokens) if token.kind == "="), None)
    if k is None:
        parse(tokens, declared)  # a more exact complaint, if there is one
        raise span_of(tokens).refusal("no-equals-sign")
    if k in (0, len(tokens) - 1):
        raise tokens[k].span.refusal("empty-side")
    return difference(parse(tokens[:k], declared), parse(tokens[k + 1 :], declared))


def _label_or_factor(tokens: Tokens) -> Tokens:
    for pattern, follows in _LABEL_BEFORE.items():
        if (found := opening(tokens, pattern, 2)) and re.compile(follows).match(spelt(tokens[:200]), found[0].end()):
            return tokens[: len(tokens) - len(found[1])]
    for pattern, precedes in _LABEL_AFTER.items():
        if (found := closing(tokens, pattern, 8)) and re.fullmatch(precedes, spelt(found[1][-1:])[-1:]):
            return tokens[len(found[1]) :]
    return ()


def _refuse_doubtful_exponents(equations: Lines) -> None:
    """Among the unknowns d, e and f, 2e+3 is no power of ten."""
    for token in (token for equation in equations for token in leaves(equation) if token.kind == "number"):
        if found := re.fullmatch(r"([\d.]+)e([-+]?\d+)", token.text):
            first, second = f"{found[1]}*10^{found[2].lstrip('+')}", f"{found[1]}*e{found[2]}"
            raise token.span.refusal("two-readings", first=first, second=second)
