"""TeX's input: a stream of tokens, in which the author's macros are expanded. Nothing is executed."""

from dataclasses import dataclass, field
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.reading.syntax.lexer import lex
from gauss_tutor.reading.syntax.tokens import Token, Tokens, kind_at

# To pass an argument on once is far less work than to read what a body puts out.
_ARGUMENT_COST = 1 / 8
_DRAWING = ("\\tikz", "\\node", "\\textcircled")


class Macro(NamedTuple):
    body: Tokens
    arity: int = 0
    default: "Tokens | None" = None  # of the first argument, which is then optional
    ends: tuple[str, ...] = ()  # for a \def, what closes each argument
    start: Tokens = ()  # and what stands before the first


@dataclass
class Macros:
    """What a document has defined. An environment x is the two macros `begin x` and `end x`."""

    defined: dict[str, Macro] = field(default_factory=dict)
    exercises: set[str] = field(default_factory=set)  # the environments that hold one
    spent: float = 0
    files: int = 0

    def spend(self, tokens: float, place: Token) -> None:
        self.spent += tokens
        if self.spent > limits.MACRO_TOKENS:
            raise place.span.refusal("macros-too-long", most=limits.MACRO_TOKENS)


class Stream:
    def __init__(self, tokens: Tokens, macros: Macros) -> None:
        self.waiting = list(reversed(tokens))
        self.macros = macros
        self.last = tokens[0] if tokens else None

    def next(self) -> Token | None:
        if not self.waiting:
            return None
        self.last = self.waiting.pop()
        return self.last

    def push(self, tokens: Tokens) -> None:
        self.waiting += reversed(tokens)

    def ahead(self, count: int) -> Tokens:
        return self.waiting[: -count - 1 : -1]

    def sees(self, text: str) -> bool:
        """Whether it comes next, perhaps on the next line."""
        while len(self.waiting) > 1 and self.waiting[-1].text == "\n" and self.waiting[-2].text == text:
            self.waiting.pop()
        return bool(self.waiting) and self.waiting[-1].text == text

    def accept(self, text: str) -> bool:
        return self.sees(text) and bool(self.next())

    def until(self, end: str) -> list[Token]:
        """The tokens before the next `end` that is outside braces. If there is none, nothing is taken."""
        found: list[Token] = []
        depth = 0
        while token := self.next():
            if token.text == end and not depth:
                return found
            depth += (token.kind == "{") - (token.kind == "}")
            found.append(token)
            if depth < 0:
                break
        if found:
            self.macros.spend(len(found) * _ARGUMENT_COST, found[0])
        self.push(found)
        return []

    def argument(self) -> list[Token]:
        """What stands in braces, or else one character or command."""
        if self.accept("{"):
            return self.until("}")
        while self.waiting and self.waiting[-1].text == "\n":
            self.waiting.pop()
        if not self.waiting or self.waiting[-1].kind in ("}", "heading") or not (token := self.next()):
            return []
        if token.kind not in ("number", "letters") or len(token.text + token.sub) == 1:
            return [token]
        rest = token._replace(text=token.text[1:], start=min(token.start + 1, token.end), gap="")
        self.push(_lexed_anew(rest))
        self.last = _lexed_anew(token._replace(text=token.text[0], end=rest.start, sub=""))[0]
        return [self.last]

    def optional(self) -> list[Token] | None:
        return self.until("]") if self.accept("[") else None

    def name(self) -> str:
        return "".join(token.text + token.sub for token in self.argument())

    def expand(self, macro: Macro, call: Token) -> None:
        """The body stands where the call does, and each argument where it was written."""
        arguments = self._arguments(macro)
        place = call.through(self.last or call)
        found: list[Token] = []
        used: set[int] = set()
        cost = len(macro.body) + 1.0
        for token in macro.body:
            if token.kind != "argument":
                found.append(Token(token.kind, token.text, place.start, place.end, place.page, token.gap, token.sub))
            elif (k := int(token.text) - 1) < len(arguments):
                cost += len(arguments[k]) * (1 if k in used else _ARGUMENT_COST)
                used.add(k)
                found += arguments[k] if cost < limits.MACRO_TOKENS else ()
        self.macros.spend(cost, call)
        self.push([found[0]._replace(gap=call.gap), *found[1:]] if found else ())

    def _arguments(self, macro: Macro) -> list[Tokens]:
        for token in macro.start:
            self.accept(token.text)
        if macro.ends:
            return [self.until(end) if end else self.argument() for end in macro.ends]
        if macro.default is None:
            return [self.argument() for _ in range(macro.arity)]
        first = self.optional()
        return [macro.default if first is None else first, *(self.argument() for _ in range(macro.arity - 1))]

    def define_command(self) -> None:
        r"""After \newcommand."""
        self.accept("*")
        name = self._defined_name()
        self.macros.defined[name] = self._macro()

    def define_environment(self) -> str:
        self.accept("*")
        name = self.name()
        self.macros.defined[f"begin {name}"] = self._macro()
        self.macros.defined[f"end {name}"] = Macro(self.argument())
        return name

    def define_operator(self) -> None:
        r"""After \DeclareMathOperator."""
        self.accept("*")
        name = self.name()
        self.macros.defined[name] = Macro(self.argument())

    def define_with_pattern(self) -> None:
        r"""After \def, as in \def\pair(#1,#2){…}."""
        name = self._defined_name()
        pattern: list[Token] = []
        while self.waiting and not self.sees("{") and len(pattern) < 99 and (token := self.next()):
            pattern.append(token)
        pattern = _with_arguments(pattern)
        places = [k for k, token in enumerate(pattern) if token.kind == "argument"]
        ends = tuple("" if kind_at(pattern, k + 1) in ("", "argument") else pattern[k + 1].text for k in places)
        start = pattern[: places[0]] if places else pattern
        self.macros.defined[name] = Macro(_with_arguments(self.argument()), ends=ends, start=start)

    def define_alias(self) -> None:
        r"""After \let. The old meaning stays, also when the old name gets a new one."""
        name = self._defined_name()
        self.accept("=")
        if old := self.next():
            self.macros.defined[name] = self.macros.defined.get(old.text) or Macro([old._replace(sub="built in")])

    def _defined_name(self) -> str:
        """A package's own names have an @ in them."""
        name = self.name()
        while self.waiting and not self.waiting[-1].gap and self.waiting[-1].kind in ("@", "letters"):
            name += self.waiting.pop().text
        return name

    def _macro(self) -> Macro:
        digits = "".join(token.text for token in self.optional() or ())
        default = self.optional()
        count = int(digits) if len(digits) == 1 and digits.isdecimal() else 0
        body = _with_arguments(self.argument())
        if any(token.text in _DRAWING for token in body):  # a circle or a box round the last argument
            body = [token for token in body if token.kind == "argument" and token.text == str(count)][:1]
        return Macro(body, count, default)

    def skip_branch(self) -> None:
        r"""Skip to the \else or \fi that belongs to the condition."""
        depth = 0
        while token := self.next():
            if token.text == "\\fi" or (token.text == "\\else" and not depth):
                if not depth:
                    return
                depth -= 1
            depth += token.text.startswith("\\if") and token.text not in ("\\iff", "\\ifthenelse")


def _lexed_anew(piece: Token) -> list[Token]:
    """The tokens of a piece that TeX cuts off a number or a name. A piece of 0.5 or 1e3 need not be a number."""
    lexed = lex(piece.page, piece.text + piece.sub)
    return [token._replace(start=piece.start, end=piece.end, gap=piece.gap) for token in lexed]


def _with_arguments(tokens: Tokens) -> list[Token]:
    """#1 becomes one token, and ## becomes the # of an inner definition."""
    found: list[Token] = []
    is_marked = False
    for token in tokens:
        if is_marked and token.kind == "number" and token.text[0] in "123456789":
            found[-1] = found[-1].made("argument", token.text[0])
            found += _lexed_anew(token._replace(text=token.text[1:]))
        elif not (is_marked and token.kind == "#"):
            found.append(token)
        is_marked = token.kind == "#" and not is_marked
    return found
