"""What is open at a place of a LaTeX text, and what it turns into when it is closed."""

import re
from dataclasses import dataclass, field

from gauss_tutor import limits
from gauss_tutor.reading.formats import commands, packages
from gauss_tutor.reading.formats.constructs import fraction
from gauss_tutor.reading.formats.environments import ROW_END, arranged
from gauss_tutor.reading.syntax.brackets import pair_brackets
from gauss_tutor.reading.syntax.tokens import (
    OPERATORS,
    RELATIONS,
    WIDE,
    Token,
    Tokens,
    has,
)

FORMULAS = {"\\(": "\\)", "\\[": "\\]", "$": "$", "$$": "$$"}


@dataclass
class Frame:
    """Something that is open: braces, a formula or an environment."""

    name: str
    first: Token | None
    is_math: bool
    found: list[Token] = field(default_factory=list)
    layout: str = ""
    items: int = 0
    axis: str = ""  # in a gmatrix, once its operations have begun
    operations: list[Token] = field(default_factory=list)


class Frames:
    """The stack of open braces, formulas and environments. With `is_strict`, all of the text is TeX."""

    def __init__(self, is_strict: bool) -> None:
        self.is_strict = is_strict
        self.frames = [Frame("", None, False)]
        self.gap = ""  # the space before a command that gave no token, which the next token takes over

    @property
    def frame(self) -> Frame:
        return self.frames[-1]

    def put(self, *tokens: Token) -> None:
        if tokens and len(self.gap) > len(tokens[0].gap):
            tokens = (tokens[0]._replace(gap=self.gap), *tokens[1:])
        self.gap = "" if tokens else self.gap
        self.frames[-1].found += tokens

    def _open(self, frame: Frame) -> None:
        if len(self.frames) > limits.LINES and frame.first:
            raise frame.first.span.refusal("too-deep", most=limits.BRACKET_DEPTH)
        self.frames.append(frame)

    def _formula(self, token: Token, mark: str) -> None:
        opened = [
            k
            for k, frame in enumerate(self.frames[-9:], max(0, len(self.frames) - 9))
            if FORMULAS.get(frame.name) == mark
        ]
        is_in_cell = self.frame.is_math and self.frame.name not in FORMULAS and mark == "$" and not opened
        if opened:
            self._close_to(opened[-1] + 1)
            self._close(token)
        elif self.frame.is_math and (mark == "\\)" or (mark == "\\(" and self._ends_in_name(token))):
            self.put(token.made(mark[1]))  # as in rank\(A\), where people have made a macro of it
        elif mark in FORMULAS and not is_in_cell:
            self._open(Frame(mark, token, True))

    def _ends_in_name(self, following: Token) -> bool:
        return has(self.frame.found[-1:], ("name",)) and not following.gap

    def _leave_formula(self) -> None:
        """Close a formula that was left open, so that it costs no more than its own paragraph."""
        self._close_to(next((k for k, frame in enumerate(self.frames) if k and frame.is_math), len(self.frames)))

    def _close_to(self, count: int) -> None:
        while len(self.frames) > count:
            self._close(None)

    def _close(self, last: Token | None) -> None:
        frame = self.frames.pop()
        first, found, name = frame.first, frame.found, frame.name
        assert first
        if name in FORMULAS:
            self.put(first.made("edge", "$"), *self._lines(found), (last or first).made("edge", "$"))
        elif name == "{" and has(found, ("over",)):
            k = next(k for k, token in enumerate(found) if token.kind == "over")
            self.put(
                fraction(pair_brackets(found[:k]), pair_brackets(found[k + 1 :]), first._replace(gap=found[0].gap))
            )
        elif name.startswith("{") or not (frame.is_math or name == "tabular"):
            self.frame.found += found
        elif last is None and "matrix" in name.lower() + "matrix" * (name == "array"):
            self.put(first.made("unended", name))
        else:
            self._close_environment(frame, first, last or first)

    def _close_environment(self, frame: Frame, first: Token, last: Token) -> None:
        self.gap = ""  # the indent of the \end lies inside
        is_display = frame.name in commands.DISPLAYS
        body = self._lines(frame.found, keeps_cells=True) if is_display else _unindented(frame.found)
        found = arranged(body, first, last, frame.layout, may_be_matrix=not is_display and "cases" not in frame.name)
        if re.match("v(?:mat|small|Nice)", frame.name, re.IGNORECASE) or (frame.name, frame.layout) == ("gmatrix", "v"):
            found = packages.as_determinant(found)
        if frame.operations:
            found.append(frame.operations[0].made("label", "", frame.operations).through(last))
        self.put(*([first.made("edge", "$"), *found, last.made("edge", "$")] if is_display else found))

    def _lines(self, body: Tokens, keeps_cells: bool = False) -> list[Token]:
        """In a formula a line end means nothing. But outside a document, people do part equations so."""
        found: list[Token] = []
        has_equation, gap = False, ""
        for k, token in enumerate(_unindented(body)):
            if token.kind == "newline" and token.text != ROW_END:
                beside = [*found[-1:], *body[k + 1 : k + 2]]
                is_end = has_equation and not self.is_strict and not has(beside, {*OPERATORS, *RELATIONS, "grid", "&"})
                ends_statement = not k and not self.is_strict and len(body) > 2 and body[2].kind == ":"  # Maxima's $
                if not (ends_statement or (is_end and _starts_equation(body[k + 1 : k + 200]))):
                    gap = max(" ", token.gap, gap, key=len)
                    continue
                token = token._replace(text=ROW_END)
            elif token.kind == "&" and not keeps_cells:
                gap = WIDE
                continue
            has_equation = token.kind == "=" or (has_equation and token.kind not in ("newline", "grid"))
            found.append(token._replace(gap=gap) if len(gap) > len(token.gap) else token)
            gap = ""
        return found


def _unindented(body: Tokens) -> list[Token]:
    """A bracket or a matrix at the start of a line of the source is still printed right after its factor."""
    found = list(body)
    is_right_side = False
    for k in range(2, len(body)):
        before, end, token = body[k - 2 : k + 1]
        is_right_side = before.kind == "=" or (is_right_side and before.text != ROW_END)
        if end.kind != "newline" or end.text == ROW_END or token.kind not in ("(", "⟨", "grid"):
            continue
        is_factor = before.kind in ("number", "group") or (is_right_side and before.kind == token.kind == "grid")
        if is_factor and not token.page.text[end.start : token.start].strip():
            found[k] = token._replace(gap=" ")
    return found


def _starts_equation(tokens: Tokens) -> bool:
    """Mere numbers in brackets before the = go on with the factor that the line before ends in."""
    end = next((k for k, token in enumerate(tokens) if token.kind in ("=", "newline", "grid")), 0)
    is_factor = has(tokens[:1], "(⟨") and has(tokens[:end][-1:], ")⟩") and not has(tokens[:end], ("name",))
    return has(tokens[end : end + 1], "=") and not is_factor
