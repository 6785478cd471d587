"""LaTeX: a whole document, or the pieces of it that stand in another format."""

import re

from gauss_tutor import limits
from gauss_tutor.reading.formats import commands, packages
from gauss_tutor.reading.formats.constructs import accented, fraction, labelled, stacked
from gauss_tutor.reading.formats.environments import ROW_END
from gauss_tutor.reading.formats.files import included, printed
from gauss_tutor.reading.formats.frames import FORMULAS, Frame, Frames
from gauss_tutor.reading.formats.macros import Macros, Stream
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.brackets import pair_brackets
from gauss_tutor.reading.syntax.lexer import lex
from gauss_tutor.reading.syntax.names import GREEK
from gauss_tutor.reading.syntax.pages import Page, masked
from gauss_tutor.reading.syntax.tokens import (
    WIDE,
    Token,
    Tokens,
    grouped,
    has,
    opening,
    spelt,
    trimmed,
)
from gauss_tutor.reading.words import meanings_of

_LENGTH = r"=? ?-?[\d.]+ ?(?:pt|[cm]m|e[mx]|mu|in)(?: plus [\d.]+pt)?"
ITEM_DEPTH = 10  # of the outermost list: below every heading


def read(source: Source) -> list[Token]:
    """A file with no markup in it is plain text, whatever its name."""
    if "\\" not in source.text and "$" not in source.text:
        from gauss_tutor.reading.formats import plain

        return plain.read(source)
    return Reader(printed(Page(source)), Macros(), is_strict=True, home=source.name).read()


def read_loosely(page: Page, text: str, macros: Macros | None = None, marks: Tokens = ()) -> list[Token]:
    """Outside its formulas the text is not TeX, so that braces, ~ and & are what they seem."""
    if "\\" in text:
        text = masked(text, r"(?<![\\(\d])%(?!i|pi\b|e\b)[^$\n]*")
    tokens = sorted([*marks, *lex(page, text)], key=lambda token: token.start) if marks else lex(page, text)
    return Reader(tokens, macros or Macros(), is_strict=False).read()


class Reader(Frames):
    """Obeys each command, and puts the tokens that it stands for into the open frame."""

    def __init__(self, tokens: Tokens, macros: Macros, is_strict: bool, home: str = "", depth: int = 0) -> None:
        super().__init__(is_strict)
        self.stream, self.macros = Stream(tokens, macros), macros
        self.home, self.depth = home, depth
        self.follows_command = False

    def read(self) -> list[Token]:
        while token := self.stream.next():
            follows_command, self.follows_command = self.follows_command, token.kind == "command"
            if token.kind == "command":
                self.gap = self.gap or token.gap
                self._command(token)
            elif token.kind in ("{", "}"):
                self._brace(token, follows_command)
            else:
                self._character(token)
        self._close_to(1)
        return self.frame.found

    def nested(self, tokens: Tokens, is_math: bool = True) -> list[Token]:
        if self.depth + len(self.frames) > 2 * limits.BRACKET_DEPTH and tokens:
            raise tokens[0].span.refusal("too-deep", most=limits.BRACKET_DEPTH)
        reader = Reader(tokens, self.macros, self.is_strict, self.home, self.depth + 2)
        reader.frame.is_math = is_math
        return reader.read()

    def _argument(self) -> list[Token]:
        return pair_brackets(trimmed(self.nested(self.stream.argument()), ("newline",)))

    def _character(self, token: Token) -> None:
        kind, frame = token.kind, self.frames[-1]
        if kind == "letters" and frame.is_math:
            self.put(token._replace(kind="name"))
        elif kind == "$":
            is_double = frame.name != "$" and self.stream.sees("$") and not self.stream.waiting[-1].gap
            self._formula(token, "$$" if is_double and self.stream.next() else "$")
        elif (
            kind in ("^", "_")
            and token.text == kind
            and (self.stream.sees("{") or has(self.stream.ahead(1), ("command",)))
        ):
            self.put(token, grouped(self._argument(), token).through(self.stream.last or token)._replace(gap=""))
        elif token.text == "~" and (frame.is_math or self.is_strict):
            self.gap += " "
        elif kind == "heading" or (token.text == "\n\n" and frame.name == "$"):
            self._leave_formula()
            self.put(token)
        else:
            self.put(token)

    def _brace(self, token: Token, follows_command: bool) -> None:
        if token.kind == "{" and [later.text for later in self.stream.ahead(2)] == [",", "}"]:  # 0{,}5
            self.put(self.stream.until("}")[0]._replace(gap=""))
        elif token.kind == "{":
            is_shown = not (self.frame.is_math or self.is_strict or follows_command)
            self.gap = self.gap or token.gap
            self.put(*[token] if is_shown else [])
            self._open(Frame("{ shown" if is_shown else "{", token, self.frame.is_math))
        elif self.frame.name == "{ shown":
            self.put(token)
            self._close(token)
        elif self.frame.name == "{":
            self._close(token)
        elif not (self.frame.is_math or self.is_strict):
            self.put(token)

    def _command(self, token: Token) -> None:
        name = token.text[1:]
        if (macro := self.macros.defined.get(token.text)) and not token.sub:
            if "EXERCISE" in meanings_of(name) and not self.frame.is_math:
                self._heading(token, "exercise", commands.SECTIONS["paragraph"], ())
            self.stream.expand(macro, token)
        elif token.text in (*FORMULAS, *FORMULAS.values()):
            self._formula(token, token.text)
        elif not (self._symbol(name, token) or self._structure(name, token) or self._directive(name, token)):
            self._unknown(name, token)

    def _symbol(self, name: str, token: Token) -> bool:
        """The commands that stand for one token, or for none."""
        if name in ("\\", "cr", "newline", "linebreak", "atop", "par"):
            self._new_row(token)
        elif name in commands.SPACES or name in ("quad", "qquad"):
            self.gap += WIDE if "quad" in name else " "
        elif name in commands.IDLE and not (name == "overrightarrow" and has(self.frame.found[-2:], ("grid",))):
            self._pass_over(name)
        elif name in commands.SIGNS:
            self.put(token.made(commands.SIGNS[name]))
        elif (
            letter := commands.NAMES.get(name) or GREEK.get(name) or (name[0] == "[" and GREEK.get(name[1:-1].lower()))
        ):
            self.put(token.made("name", letter))
            self.gap = " " * (letter == "mod")
        elif name in commands.SKIPPING:
            self.gap += WIDE if name == "hspace" else ""
            self.stream.accept("*")
            self.stream.optional()
            for _ in range(commands.SKIPPING[name]):
                self.stream.argument()
        else:
            return False
        return True

    def _pass_over(self, name: str) -> None:
        if name.endswith(("left", "right")) and not self.stream.accept("."):
            self.stream.accept(ROW_END)
        elif name == "operatorname":
            self.stream.accept("*")

    def _new_row(self, token: Token) -> None:
        ahead = self.stream.ahead(8)
        if ahead and (length := opening(ahead, rf"\*?\[{_LENGTH}\]")):
            del self.stream.waiting[len(length[1]) - len(ahead) :]
        self.put(token.made("newline", "\n\n" if token.text == "\\par" else ROW_END))

    def _structure(self, name: str, token: Token) -> bool:
        """The commands that build something from their arguments."""
        stream = self.stream
        if name in commands.FRACTIONS:
            self.put(fraction(self._argument(), self._argument(), token).through(stream.last or token))
        elif name in ("sqrt", "surd"):
            is_square = stream.optional() is None
            root = token.made("√") if is_square else token.made("unknown", "\\sqrt[...]")
            self.put(root, grouped(self._argument(), token)._replace(gap=""))
        elif name in commands.TEXTS:
            self.put(*self.nested(stream.argument(), is_math=False))
        elif name in commands.ACCENTS or name in ("mathbb", "Bbb", "mathds"):
            self.put(*accented(self._argument(), name, token))
        elif name in commands.ARROWS:
            below, above = self.nested(stream.optional() or ()), self._argument()
            lines = [below, above] if name == "grstep" else [above, below]
            self.put(
                labelled(token.made(commands.ARROWS[name]), *map(pair_brackets, lines)).through(stream.last or token)
            )
        elif name in ("overset", "underset", "stackrel", "gtstep"):
            self.put(
                *stacked(self._argument(), self._argument(), name == "underset", token.through(stream.last or token))
            )
        elif name in ("underbrace", "overbrace"):
            self.put(*self.nested(stream.argument()))
            if stream.accept("_") or stream.accept("^"):
                stream.argument()
        elif name == "not" and (stream.accept("=") or stream.accept("\\equiv")):
            self.put(token.made("≠"))
        else:
            return self._package(name, token)
        return True

    def _package(self, name: str, token: Token) -> bool:
        if name in ("rowops", "colops"):
            self.frame.axis = "row" if name == "rowops" else "column"
        elif name in packages.OPERATIONS and self.frame.axis:
            label = packages.operation(name, token, self.frame.axis, self.stream, self.nested)
            self.frame.operations += [*label, token.made(";")]
        elif name in packages.MATRICES and name != "mqty" and self.stream.sees("("):
            self.put(token.made("■"))
        elif name in packages.MATRICES:
            self.put(*packages.matrix(name, token, self.stream, self.nested))
        elif name == "systeme":
            self.put(*packages.system(token, self.stream, self.nested))
        elif name.startswith("spalign"):
            self.put(*packages.spaced(name, token, self.stream, self.nested))
        elif name == "CodeBefore":
            self.stream.until("\\Body")
        elif name == "CodeAfter":
            self.stream.push([token._replace(text="\\end")] if self.stream.until("\\end") else [])
        else:
            return False
        return True

    def _directive(self, name: str, token: Token) -> bool:
        """The commands that define, choose or divide."""
        stream = self.stream
        if name in ("begin", "end"):
            (self._begin if name == "begin" else self._end)(stream.name(), token)
        elif name in ("newcommand", "renewcommand", "providecommand", "DeclareRobustCommand"):
            stream.define_command()
        elif name in _DEFINITIONS:
            _DEFINITIONS[name](stream)
        elif name == "newtheorem":
            stream.accept("*")
            environment, _, title = stream.name(), stream.optional(), stream.name()
            self.macros.exercises |= {environment} if "EXERCISE" in meanings_of(title) else set()
        elif name in ("iffalse", "else") or (name == "ifdefined" and not self._is_defined(stream.name())):
            stream.skip_branch()
        elif name in ("input", "include", "subfile"):
            self._include(stream.name(), token)
        elif name in commands.SECTIONS:
            stream.accept("*")
            stream.optional()
            self._heading(token, "section", commands.SECTIONS[name], self.nested(stream.argument(), is_math=False))
        elif name == "item" or (name in ("question", "part", "subpart", "task") and self._lists()):
            self._item(token)
        else:
            return name == "ifdefined"
        return True

    def _is_defined(self, command: str) -> bool:
        return command in self.macros.defined or command[1:] in commands.IDLE

    def _unknown(self, name: str, token: Token) -> None:
        ahead = self.stream.ahead(9)
        if ahead and (length := opening(ahead, _LENGTH)):
            del self.stream.waiting[len(length[1]) - len(ahead) :]
        elif self.frame.is_math and re.search("(?i)arrow|sim$", name):
            self.put(labelled(token.made("→"), self._argument() if self.stream.sees("{") else ()))
        elif self.frame.is_math:
            self.put(token.made("unknown", token.text)._replace(sub="applied" if self.stream.sees("{") else ""))
        elif "EXERCISE" in meanings_of(name):
            self._heading(token, "exercise", commands.SECTIONS["paragraph"], ())
        elif not self.is_strict:
            self.put(token)

    def _heading(self, token: Token, kind: str, depth: int, title: Tokens) -> None:
        self._leave_formula()
        self.put(token.made("heading", kind, pair_brackets(title))._replace(sub=str(depth)))

    def _lists(self) -> list[Frame]:
        return [frame for frame in self.frames if frame.name in commands.LISTS]

    def _item(self, token: Token) -> None:
        label, lists = self.stream.optional(), self._lists()
        frame = lists[-1] if lists else self.frames[0]
        if label is None and lists and frame.name not in commands.NUMBERED:
            self.put(token.made("newline", "\n\n"))
            return
        frame.items += 1
        is_inner = sum(outer.name in commands.NUMBERED for outer in lists) == 2 and frame.items <= 26
        counted = (
            token.made("word", chr(ord("a") + frame.items - 1)) if is_inner else token.made("number", str(frame.items))
        )
        title = self.nested(label, is_math=False) if label and token.text == "\\item" else [counted]
        self._heading(token, "item", ITEM_DEPTH + len(lists), title)

    def _begin(self, written: str, token: Token) -> None:
        name, stream = written.rstrip("*"), self.stream
        words = re.findall("[A-Z]?[a-z]+", name)
        if name in self.macros.exercises or (
            name not in commands.LISTS and words and "EXERCISE" in meanings_of(words[-1])
        ):
            self._heading(token, "exercise", commands.SECTIONS["paragraph"] + 1, ())
        if name == "document":
            self.frames = [Frame("", None, False)]
        elif macro := self.macros.defined.get(f"begin {written}"):
            stream.expand(macro, token)
        else:
            is_rows = re.search("(?i)matrix|array|cases|aligned|gathered|split|mat$", name)
            is_math = self.frame.is_math or bool(is_rows) or name in commands.DISPLAYS
            self._open(Frame(name, token.through(stream.last or token), is_math, layout=self._layout(name, is_math)))

    def _layout(self, name: str, is_math: bool) -> str:
        """The {cc|c} or [cc|c] that an environment starts with. A [1] there is a boxed entry."""
        stream, layout = self.stream, ""
        is_nice = "Nice" in name
        if (option := stream.optional()) is not None:
            layout = spelt(option)
            if (
                is_math
                and not is_nice
                and not re.fullmatch(r"[lcrtbpvBV|:\s*{}\d@]*(?<!^\d)|\d?\.\d+", layout)
                and option
            ):
                stream.push([option[0].made("["), *option, option[-1].made("]")])
                layout = ""
        if name in commands.LAID_OUT or name.endswith("NiceArray"):
            layout = spelt(stream.argument()) if stream.sees("{") else layout
            if is_nice:
                stream.optional()
        return "" if name in ("alignat", "alignedat", "linsys") or name.endswith("NiceMatrix") else layout

    def _end(self, written: str, token: Token) -> None:
        name, last = written.rstrip("*"), token.through(self.stream.last or token)
        opened = [k for k, frame in enumerate(self.frames) if k and frame.name == name]  # the first is never closed
        if name == "document":
            self.stream.waiting.clear()
        elif macro := self.macros.defined.get(f"end {written}"):
            self.stream.expand(macro, last)
        elif opened:
            self._close_to(opened[-1] + 1)
            self._close(last)
        elif self.frame.is_math and self.frame.name.isalpha():  # \begin{pmatrix} … \end{bmatrix}
            self._close(last)

    def _include(self, name: str, token: Token) -> None:
        self.macros.files += 1
        tokens = included(name, self.home) if self.macros.files <= limits.INCLUDED_FILES else None
        if tokens is None:
            self.put(token.made("unfollowed", name).through(self.stream.last or token))
        else:
            self.macros.spend(len(tokens) / 2, token)
            self.stream.push(tokens)


_DEFINITIONS = {
    **dict.fromkeys(("newenvironment", "renewenvironment"), Stream.define_environment),
    **dict.fromkeys(("def", "gdef", "edef"), Stream.define_with_pattern),
    "DeclareMathOperator": Stream.define_operator,
    "let": Stream.define_alias,
}
