"""What a label says. One grammar serves the work files and the practice prompt."""

import re
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from gauss_tutor.messages import Refusal
from gauss_tutor.reading.expression import Entry, Name, Power, Product, Sum, Tree, letters_in, parse
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.text import LETTER, normalise
from gauss_tutor.reading.work.phrases import in_signs
from gauss_tutor.reading.work.spelling import LINE, LINE_NAMES, ROW, respell, with_bracketed_lines

LONGEST_LABEL = 500
_BARE = rf"[(\[{{ ]*({LINE})[)\]}} ]*"
_NUMBERING = r"(?i)^\s*(?:(?:step|шаг|krok)\s*\d+\s*[.:)]?|\d{1,2}[.)](?=\s)|[*>](?=\s))"


class Statement(NamedTuple):
    """`value` is the new line, or for a swap the other line.

    With "either", `R1 → R2` may be a swap or a copy in either direction. With "added", the value may
    be what is added to a line, as `−2·I` is in the margin.
    """

    kind: Literal["set", "swap", "either", "added"]
    target: str | None
    value: Entry

    @property
    def lines(self) -> list[str]:
        return [name for name in letters_in([self.value]) if name in LINE_NAMES]

    @property
    def degrees(self) -> set[int]:
        """How many lines are multiplied in each term. In a legal operation it is always one."""
        return _degrees(self.value.tree)

    @property
    def is_idle(self) -> bool:
        """Whether it only names a line."""
        return isinstance(self.value.tree, Name) and self.kind == "set" and self.target in (None, *self.lines)


def _degrees(tree: Tree) -> set[int]:
    match tree:
        case Name(name):
            return {int(name in LINE_NAMES)}
        case Sum(terms):
            return {degree for term in terms for degree in _degrees(term)}
        case Product(factors):
            found = {0}
            for factor in factors:
                found = {a + b if min(a, b) >= 0 and a + b < 3 else -1 for a in found for b in _degrees(factor)}
            return found
        case Power(base, exponent):
            return {degree if exponent == 1 or not degree else -1 for degree in _degrees(base)}
    return {0}


def names_a_line(text: str, taken: Collection[str] = ()) -> bool:
    """Whether a line is named other than by a number in brackets."""
    text = text[:LONGEST_LABEL]
    return bool(re.search(LETTER, text) and re.search(LINE, in_signs(respell(text, taken))))


def read_statements(text: str, taken: Collection[str] = (), row: int | None = None) -> list[Statement] | None:
    """The statements of a label, or None if it cannot be read. `row` is the one in whose margin it stands."""
    if len(text) > LONGEST_LABEL:
        return None
    text = in_signs(_with_all_lines(respell(re.sub(_NUMBERING, "", text), taken)))
    if "x" not in taken:
        text = re.sub(r"(?<=[\d)\s])[xх](?=[-\s\d(ŘČ])", "*", text)
    try:
        found = [_statement(piece, row) for piece in _pieces(text, row is not None)]
    except (Refusal, ValueError):
        return None
    return found or None


def _with_all_lines(text: str) -> str:
    return text if re.search(LINE, in_signs(text)) or re.match(r"[\s|]*[*/:]", text) else with_bracketed_lines(text)


def _pieces(text: str, in_margin: bool) -> Iterator[str]:
    for clause in re.split(r"[;\n]|,(?!\d)|(?<!\d),|(?<=[ŘČ]\d),", text):
        clause = _unwrapped(clause, in_margin)
        if clause:
            yield from _run_together(clause)


def _unwrapped(clause: str, in_margin: bool) -> str:
    """Take off the brackets, pipes and arrows that only join a label to its matrices."""
    clause = re.sub(r"^(?:[\s|→←=]|-{2,})+|(?:[\s|→=.:]|-(?=-)|(?<=-)-(?!-))+$", "", clause)
    if not in_margin:
        clause = re.sub(r"^[\s↔]+|\|", "", clause)
    inner = normalise(Source(clause)).inside()
    return _unwrapped(inner.text, in_margin) if inner and re.search(LINE, clause) else clause


def _run_together(clause: str) -> Iterator[str]:
    """Cut `Ř2-2Ř1 Ř3-Ř1`: after a term that has its line, a space and another operand start a new statement."""
    start = term = depth = 0
    for found in re.finditer(r"[(\[{]|[)\]}]|(?<=[\w)\]}])(?:\s+(?=[ŘČ\d])|\s{2,}(?=\(|-\S))|[-+=→←↔:]", clause):
        depth += (found[0] in "([{") - (found[0] in ")]}")
        if depth or found[0] in ")]}":
            continue
        if not found[0].isspace():
            term = term if clause[: found.start()].rstrip().endswith(("*", "/")) or found[0] == ":" else found.end()
            term = found.end() if found[0] == ":" and re.search(LINE, clause[found.end() :][:12]) else term
        elif re.search(LINE, clause[term : found.start()]):
            yield clause[start : found.start()]
            start = term = found.end()
    yield clause[start:]


def _statement(piece: str, row: int | None) -> Statement:
    home = None if row is None else f"{ROW}{row + 1}"
    if home and piece[0] in "*/:↔":
        piece = home + re.sub(r"^/\s*(?=[*:])", "", piece)  # the slash of /·3 only sets the margin off
    if found := re.fullmatch(rf"{_BARE}↔{_BARE}", piece):
        return Statement("swap", found[1], _value(found[2]))
    if found := re.fullmatch(rf"{_BARE}([-+*/])=(.+)", piece):
        return Statement("set", found[1], _value(f"{found[1]}{found[2]}({found[3]})"))
    if found := re.fullmatch(rf"{_BARE}:(?=.*{LINE}|\s*[*/:])\s*(.+)", piece):
        return _statement(found[2], int(found[1][1:]) - 1) if found[1][0] == ROW else _statement(found[2], None)
    if found := re.fullmatch(r"([^=→←↔]+)([=→←↔])([^=→←↔]+)", piece):
        return _assignment(*found.groups())
    statement = Statement("set", None, _value(piece))
    if not statement.lines:
        raise ValueError("no line is named")
    if piece.lstrip("(")[0] in "+-" and home not in statement.lines and (home or len(statement.lines) == 1):
        return Statement("added", home, statement.value)
    return statement


def _assignment(left: str, sign: str, right: str) -> Statement:
    first, second = re.fullmatch(_BARE, left), re.fullmatch(_BARE, right)
    if first:
        return Statement("either" if second and sign == "→" else "set", first[1], _value(right))
    if second:
        return Statement("set", second[1], _value(left))
    raise ValueError("neither side is a line")


def _value(text: str) -> Entry:
    text = re.sub(r":\s*(-?[\d.,]+/\d+)", r"/(\1)", text).replace(":", "/")
    span = normalise(Source(re.sub(LINE, r"(\g<0>)", text))).strip()
    return Entry(parse(span, LINE_NAMES), span)
