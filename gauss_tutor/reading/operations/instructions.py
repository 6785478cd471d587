"""The operations that a label states, before their numbers are in a field."""

import re
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from gauss_tutor import limits
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.operations import lines
from gauss_tutor.reading.operations.lines import has_line, line, rewritten, shape
from gauss_tutor.reading.operations.phrases import clauses
from gauss_tutor.reading.syntax.parser import parse
from gauss_tutor.reading.syntax.tokens import (
    ARROWS,
    LETTERS,
    Token,
    Tokens,
    grouped,
    has,
    inside,
    is_decimal_comma,
    kind_at,
    leaves,
    opening,
    parts,
    trimmed,
    without,
)
from gauss_tutor.reading.syntax.trees import Entry, Name, degrees, letters_in

ROW, COLUMN = "Ř", "Č"  # letters that no problem uses
LINE_NAMES = frozenset(f"{mark}{k}" for mark in (ROW, COLUMN) for k in range(limits.COLUMNS + 1))
LONGEST_LABEL = 400  # tokens
_NUMBERING = r"(?i)(?:step|шаг|krok)\s*\d+\s*[.:)]?|\d{1,2}[.)]|[*>]"
_SIGNS = {"⇒": "→", "⇔": "↔", "≤": "←", "~": ";", "─": ";"}


class Instruction(NamedTuple):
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
        return degrees(self.value.tree, LINE_NAMES)

    @property
    def is_idle(self) -> bool:
        """Whether it only names a line."""
        return isinstance(self.value.tree, Name) and self.kind == "set" and self.target in (None, *self.lines)


def names_a_line(tokens: Tokens, taken: Collection[str] = ()) -> bool:
    """Other than by a number in brackets."""
    some = tokens[:LONGEST_LABEL]
    return has(list(leaves(some)), (*LETTERS, "word", "line")) and has_line(lines.with_lines(_bare(some), taken))


def read_instructions(
    tokens: Tokens, taken: Collection[str] = (), row: int | None = None, is_on_arrow: bool = False
) -> list[Instruction] | None:
    """None if the label cannot be read. `row` is the one in whose margin it stands."""
    if len(tokens) > LONGEST_LABEL:
        return None
    bare = _bare(tokens)
    if (numbered := opening(bare, _NUMBERING, 3)) and numbered[1] and numbered[1][0].gap and row is None:
        bare = list(numbered[1])
    marked = lines.with_lines(bare, taken)
    if not has_line(marked) and (is_on_arrow or _changes_itself(bare)):
        marked = lines.with_lines(bare, taken, any_stem=True)
    if not has_line(marked) and not re.match(r"\|?[*/:]|W", shape(marked)):
        marked = lines.with_bracketed_lines(marked)
    if "x" not in taken:
        marked = [
            token.made("*") if token.text in ("x", "х") and not token.sub and k else token
            for k, token in enumerate(marked)
        ]
    marked = rewritten(marked, r"(?<=[Lgn])aL(?![^;,a])", _into)
    marked = [token.made(";") if _parts_two(marked, k) else token for k, token in enumerate(marked)]
    try:
        pieces = (piece for clause in clauses(marked) for piece in _pieces(clause, row is not None))
        return [_instruction(piece, row) for piece in pieces] or None
    except Refusal:
        return None


def _into(part: Tokens) -> Tokens:
    """In any language, a word between an expression and a last line says where the result goes."""
    return [part[0].made("→"), part[1]] if part[0].kind == "word" else part


def _parts_two(tokens: Tokens, k: int) -> bool:
    """Whether the token stands between two operations. Any word there counts as "and"."""
    ends_one = kind_at(tokens, k - 1) in ("line", "number", "group") and has_line(tokens[:k])
    return tokens[k].kind == "word" and ends_one and has_line(tokens[k + 1 : k + 5]) and len(tokens) > k + 2


def _bare(tokens: Tokens) -> list[Token]:
    """The tokens without markup and primes, and with the rows of a stack one after another."""
    found: list[Token] = []
    for token in without(tokens, ("edge", "'")):
        if token.grid:
            found += (part for row in token.grid.rows for part in (*_bare(without(row, "&")), token.made("newline")))
        elif token.kind in ARROWS and token.inner:  # one arrow set under another
            found += [*_bare(token.inner), token.made("newline")]
        elif (
            kind_at(found, len(found) - 1) == "^"
            and kind_at(found, len(found) - 2) in LETTERS
            and not token.text.isdigit()
        ):
            found.pop()  # R2^{new}
        else:
            token = token._replace(inner=_bare(token.inner)) if token.kind == "group" else token
            found.append(token.made(_SIGNS[token.kind]) if token.kind in _SIGNS else token)
    return found


def _changes_itself(tokens: Tokens) -> bool:
    """`M2 = M2 − 2·M1` or `A[0], A[1] = A[1], A[0]` can only speak of rows, whatever they are called."""
    if not (flat := list(leaves(tokens))):
        return False
    first, *rest = flat
    if first.kind not in LETTERS or not first.sub.isdecimal() or first.text in "xy":
        return False
    is_assigned = kind_at(tokens, 1) in ("=", "←", "→") or (kind_at(tokens, 1), kind_at(tokens, 3)) == (",", "=")
    is_repeated = any((token.text[-1:], token.sub) == (first.text, first.sub) for token in rest)
    return kind_at(tokens, 1) == "↔" or ((is_assigned or kind_at(tokens, 5) == "=") and is_repeated and len(tokens) > 3)


def _pieces(tokens: Tokens, in_margin: bool) -> Iterator[Tokens]:
    for clause in parts(tokens, (";", "newline")):
        found = re.fullmatch(r"(L(?:,L)+)=(L(?:,L)+)[,:.→]*", shape(clause))
        if found and len(found[1]) == len(found[2]):  # as a program exchanges them
            targets, sources = clause[: found.end(1) : 2], clause[found.start(2) : found.end(2) : 2]
            if len(targets) == 2:
                yield [targets[0], clause[0].made("↔"), targets[1]]
            else:
                yield from ([a, a.made("="), b] for a, b in zip(targets, sources))
            continue
        cut = [
            token.made(";") if token.kind == "," and not is_decimal_comma(clause, k) else token
            for k, token in enumerate(clause)
        ]
        for piece in parts(cut, (";",)):
            bare = _unwrapped(piece, in_margin)
            inner = inside(bare)
            yield from _pieces(inner, in_margin) if inner and has_line(inner) else _run_together(bare)


def _unwrapped(clause: Tokens, in_margin: bool) -> Tokens:
    """Take off the pipes and arrows that only join a label to its matrices."""
    clause = clause if in_margin else without(clause, "|{}")
    codes = re.sub("-{2,}", lambda dashes: "|" * len(dashes[0]), shape(clause))
    start = len(codes) - len(codes.lstrip("|→←=" if in_margin else "|→←=↔"))
    return clause[start : len(codes.rstrip("|→=.:"))]


def _run_together(clause: Tokens) -> Iterator[Tokens]:
    """Cut `R2-2R1 R3-R1`: after a term that has its line, a space and another operand start a new instruction."""
    start = term = 0
    for k, token in enumerate(clause):
        is_operand = token.kind in ("line", "number") or (
            len(token.gap) > 1
            and (token.kind == "group" or (token.kind == "-" and k + 1 < len(clause) and not clause[k + 1].gap))
        )
        if (
            token.gap
            and is_operand
            and kind_at(clause, k - 1) in ("line", "number", "group")
            and has_line(clause[term:k])
        ):
            yield clause[start:k]
            start = term = k
        is_sign = token.kind in "+-=→←↔" and kind_at(clause, k - 1) not in ("*", "/", ":")
        if is_sign or (token.kind == ":" and has_line(clause[k + 1 : k + 5])):
            term = k + 1
    if clause:
        yield clause[start:]


def _lone_line(tokens: Tokens) -> Token | None:
    while len(tokens) == 1 and tokens[0].kind == "group":
        tokens = tokens[0].inner
    return tokens[0] if len(tokens) == 1 and tokens[0].kind == "line" else None


def _name(found: Token) -> str:
    return (ROW if found.text == "row" else COLUMN) + found.sub


def _instruction(piece: Tokens, row: int | None) -> Instruction:
    home = None if row is None else line(piece[0], row + 1)
    if home and piece[0].kind in "*/:↔":
        piece = [home, *piece[bool(re.match("/[*:]", shape(piece))) :]]  # the slash of /·3 only sets the margin off
    first, codes = _lone_line(piece[:1]), shape(piece)
    if first and re.match(r".[-+*/]=.", codes):
        return Instruction("set", _name(first), _value([first, piece[1], grouped(piece[3:], piece[2])]))
    if first and codes[1:2] == ":" and (has_line(piece[2:]) or codes[2:3] in ("*", "/", ":")):
        return _instruction(piece[2:], int(first.sub) - 1 if first.text == "row" else None)
    if found := re.fullmatch(r"([^=→←↔]+)([=→←↔])[^=→←↔]+", codes):
        return _assignment(piece[: found.end(1)], piece[found.end(1)], piece[found.end(2) :])
    instruction = Instruction("set", None, _value(piece))
    if not instruction.lines:
        raise Refusal("unreadable-operation")
    is_signed = has(list(leaves(piece))[:1], ("+", "-"))
    if is_signed and not (home and _name(home) in instruction.lines) and (home or len(instruction.lines) == 1):
        return Instruction("added", _name(home) if home else None, instruction.value)
    return instruction


def _assignment(left: Tokens, sign: Token, right: Tokens) -> Instruction:
    first, second = _lone_line(left), _lone_line(right)
    if first and second and sign.kind in "↔→":
        return Instruction("swap" if sign.kind == "↔" else "either", _name(first), _value(right))
    if first and has_line(right):
        return Instruction("set", _name(first), _value(right))
    if second and has_line(left):
        return Instruction("set", _name(second), _value(left))
    raise Refusal("unreadable-operation")


def _value(tokens: Tokens) -> Entry:
    def plain(tokens: Tokens) -> list[Token]:
        divided = rewritten(tokens, ":-?n/n", lambda part: [part[0], grouped(part[1:], part[0])])
        return [
            token._replace(kind="name", text=_name(token)[0])
            if token.kind == "line"
            else token.made("/")
            if token.kind == ":"
            else token._replace(inner=plain(token.inner))
            for token in divided
        ]

    found = rewritten(
        plain(trimmed(tokens, "+" if len(tokens) > 1 else "")) or tokens,
        "[ag]n",
        lambda part: [part[0], part[1].made("*"), part[1]],
    )
    return parse(found, LINE_NAMES)
