"""LaTeX puts operations over and under a sign. Here they become lines of their own."""

import re
from itertools import islice

from gauss_tutor import limits
from gauss_tutor.reading.text import Span

_COMMAND = (
    r"\\(?:x(?:long)?(?:right|Right|leftright|Leftright)arrow|xmapsto|xlongequal|grstep|"
    r"(?P<two>overset|underset|stackrel)|substack|shortstack|mathrel|mathop|mathclap|smash)(?![a-zA-Z])\s*"
)
_STACK = r"\\begin\{(smallmatrix|matrix|array|subarray|aligned|gathered)\}(?:\{[lcr]\})?|\\end\{\w+\}|\\atop\b"
_SIGN = r"(?:\\(?:sim|to|(?:long)?rightarrow|Rightarrow)|~)\s*(?:\\limits)?\s*(?=[_^]\{)"
_BETWEEN_SYSTEMS = (
    r"\\(?:iff|implies|sim|to|(?:[Ll]ong)?(?:[Ll]eft)?[Rr]ightarrow)"
    r"(?=(?:[\s&$]|\\q?quad|\\\\){0,40}\\(?:begin\{cases|left\\\{))"
)
LONGEST = 2000  # characters in an argument
COMMANDS_IN_A_STEP = 10


def unwrap_arrows(text: Span) -> Span:
    """The length stays, as in every stage."""
    if "\\" not in text.text:
        return text
    text = text.blanked(_BETWEEN_SYSTEMS, "\n~\n")
    pieces: list[str] = []
    done = 0
    for count, found in enumerate(re.finditer(rf"{_COMMAND}|{_SIGN}", text.text)):
        if count > COMMANDS_IN_A_STEP * limits.STEPS:
            raise text.part(*found.span()).refusal("too-many-steps", most=limits.STEPS)
        if found.start() >= done and (end := _arguments_end(text.text, found)):
            pieces += [text.text[done : found.start()], _as_lines(text.text[found.start() : end])]
            done = end
    return text.rewritten("".join(pieces) + text.text[done:])


def without_boxes(text: Span) -> Span:
    """A box round an answer or a pivot changes nothing."""
    characters = list(text.text) if "\\boxed" in text.text else []
    for found in islice(re.finditer(r"\\boxed\s?\{", text.text), COMMANDS_IN_A_STEP * limits.STEPS):
        if end := _closing(text.text, found.end() - 1):
            characters[found.start() : found.end()] = " " * len(found[0])
            characters[end - 1] = " "
    return text.rewritten("".join(characters)) if characters else text


def _closing(text: str, start: int) -> int | None:
    """Where the group that opens at `start` ends."""
    depth = 0
    for found in re.finditer(r"[{}\[\]]", text[start : start + LONGEST]):
        depth += 1 if found[0] in "{[" else -1
        if not depth:
            return start + found.end()
    return None


def _arguments_end(text: str, command: re.Match[str]) -> int | None:
    end, needed = command.end(), 2 if command["two"] else 1
    while opening := re.match(r"\s*[_^][{]" if needed <= 0 else r"\s*[_^]?[{\[]", text[end : end + 20]):
        if (closed := _closing(text, end + opening.end() - 1)) is None:
            return None
        end, needed = closed, needed - opening[0].endswith("{")
    return end if end > command.end() else None


def _as_lines(arrow: str) -> str:
    command = re.match(rf"{_COMMAND}|{_SIGN}", arrow)
    assert command
    groups: list[tuple[bool, str]] = []
    start = command.end()
    while opening := re.search(r"[{\[]", arrow[start:]):
        begin = start + opening.start()
        start = _closing(arrow, begin) or len(arrow)
        is_below = opening[0] == "[" or arrow[begin - 1] == "_" or (not groups and command["two"] == "underset")
        groups.append((is_below, arrow[begin + 1 : start - 1]))
    lines = [_inner(body) for _, body in sorted(groups, key=lambda group: group[0])]  # what is above comes first
    return "\n".join(["~", *lines]).ljust(len(arrow) - 1)[: len(arrow) - 1] + "\n"


def _inner(body: str) -> str:
    """Stacks and further arrows inside an argument. Its nesting is bounded by its length."""
    body = re.sub(_STACK, "\n", body).replace("\\\\", "\n").replace("&", "")
    command = re.search(rf"{_COMMAND}|{_SIGN}", body)
    end = command and _arguments_end(body, command)
    if not command or not end:
        return body
    return body[: command.start()] + _as_lines(body[command.start() : end]).rstrip() + "\n" + _inner(body[end:])
