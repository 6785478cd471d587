"""Written work, cut into passages, with each finding beside the lines that it speaks of."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from gauss_tutor.cli.check import brief_of
from gauss_tutor.lesson.blocks import Block, Lesson, Style
from gauss_tutor.lesson.language import _, current
from gauss_tutor.lesson.tutoring.findings import span_of, tell_findings
from gauss_tutor.lesson.tutoring.review import lesson_of, overview, report
from gauss_tutor.render.html import article
from gauss_tutor.site.replies import Asked, Reply
from gauss_tutor.tutor.checking import check
from gauss_tutor.tutor.findings import Finding

BY_WEIGHT = ("right", "unchecked", "doubtful", "wrong")


def reply(asked: Asked) -> Reply:
    source = asked.sources[0]
    checked = check(source, brief_of(asked.given), asked.options())
    whole = asked.shown(lesson_of(report(checked, asked.style)), checked.notes)
    if asked.format != "html":
        return whole
    passages: list[Reply] = []
    for cell, group in groupby(checked.whole.findings, lambda found: found.span.page.cell):
        findings = list(group)
        text = findings[0].span.page.shown if cell else source.text
        title = _("cell {cell}").format(cell=cell) if cell else ""
        passages += (passage | {"title": title} for passage in _passages(text, findings, asked.style))
    return whole | {"passages": passages, "verdict": _html(overview(checked))}


def _html(blocks: Sequence[Block]) -> str:
    return article(Lesson("", blocks, False, current())) if blocks else ""


def _mark(found: Finding) -> str:
    """A wrong answer that only follows from a slip is no further mistake, but it gets no tick."""
    return "wrong" if found.is_wrong else found.status


def _passages(text: str, findings: Sequence[Finding], style: Style) -> Iterator[Reply]:
    """A passage ends with the last line of what is remarked on."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n").split("\n")
    marks = {span_of(f).line: _mark(f) for f in sorted(findings, key=lambda f: BY_WEIGHT.index(_mark(f)))}

    def passage(first: int, last: int, told: Sequence[Finding] = ()) -> Reply:
        numbered = [[k, lines[k - 1], marks.get(k, "")] for k in range(first, min(last, len(lines)) + 1)]
        blocks = tell_findings(told, style, style.detail == "steps")
        return {"lines": numbered, "html": _html(blocks), "isSlip": any(found.status == "wrong" for found in told)}

    remarks = [found for found in findings if _mark(found) != "right" or style.detail == "steps"]
    done = 0
    for last, group in groupby(sorted(remarks, key=lambda f: f.span.last_line), lambda f: f.span.last_line):
        told = list(group)
        first = max(done + 1, min(found.span.line for found in told))
        yield from [passage(done + 1, first - 1)] if first > done + 1 else []
        yield passage(first, last, told)
        done = last
    yield from [passage(done + 1, len(lines))] if done < len(lines) else []
