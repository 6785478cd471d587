"""Each finding in words, under the file and the line where it stands."""

import os
import re
from collections.abc import Sequence

from gauss_tutor.lesson.blocks import Block, Paragraph, Style
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.messages import cause
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import CROSS, QUESTION
from gauss_tutor.lesson.tutoring.answers import hint_at_flaw, tell_conclusion
from gauss_tutor.lesson.tutoring.evidence import tell_evidence
from gauss_tutor.lesson.tutoring.steps import tell_step
from gauss_tutor.matrix import Number
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.tutor.findings import (
    BadBasis,
    BadEquations,
    BadFactors,
    Finding,
    OfAnswer,
    OfStep,
    Unmet,
)

MOST_LINES = 5  # in one list
LONGEST_QUOTE = 120


def place_of(span: Span) -> str:
    """The place as file:line, which editors and terminals can follow."""
    name = span.page.name or _("input")
    cell = _("cell {cell}").format(cell=span.page.cell) + ":" if span.page.cell else ""
    return f"{name}:{cell}{span.line}"


def span_of(found: Finding) -> Span:
    return found.evidence.place if isinstance(found.evidence, OfStep) else found.span


def lines_of(findings: Sequence[Finding]) -> str:
    spans = list(map(span_of, findings))
    if any(span.page.cell or span.page.is_included for span in spans):
        places = list(
            dict.fromkeys(
                place_of(span).removeprefix(os.path.join(os.path.dirname(span.page.name), "")) for span in spans
            )
        )
        return ", ".join(places[:MOST_LINES]) + ", …" * (len(places) > MOST_LINES)
    lines = sorted({span.line for span in spans})
    shown = ", ".join(map(str, lines[:MOST_LINES])) + (", …" if len(lines) > MOST_LINES else "")
    return (_("line {lines}") if len(lines) == 1 else _("lines {lines}")).format(lines=shown)


def tell_findings(findings: Sequence[Finding], style: Style, tells_right_steps: bool) -> list[Block]:
    """The blocks for the findings. A right answer is told only if it is the last, and all the others are right."""
    blocks: list[Block] = []
    answers = [found for found in findings if isinstance(found.evidence, OfAnswer)]
    is_flawed = any(found.answer == "wrong" or found.status != "right" for found in answers)
    for found in findings:
        evidence, place = found.evidence, place_of(span_of(found))
        n = _narrator(found, style)
        if found.is_wrong and (zeros := found.field.conditions()[0]):
            _say_case(zeros, n)
        if isinstance(evidence, OfStep):
            if tells_right_steps or found.status != "right":
                tell_step(evidence.number, evidence.step, evidence.risks, evidence.rules, place, n)
        elif isinstance(evidence, OfAnswer):
            is_final = tells_right_steps and found is answers[-1] and not is_flawed
            if is_final or found.status != "right" or found.is_wrong:
                tell_conclusion(evidence.conclusion, place, found.status, n)
        elif found.status != "right" or found.answer == "wrong":
            _tell(found, place, n)
        blocks += n.blocks
    return blocks


def _narrator(found: Finding, style: Style) -> Narrator:
    return Narrator(found.field, style, (found.evidence.problem,) if isinstance(found.evidence, OfAnswer) else ())


def _say_case(zeros: Sequence[Number], n: Narrator) -> None:
    from gauss_tutor.lesson.conditions import vanishing

    n.say(_("In the case {condition}:"), condition=vanishing(zeros))


def without_spoiling(found: Finding, style: Style) -> list[Block]:
    """Why an answer is wrong, where that can be said without giving the right one."""
    evidence = found.evidence
    n = _narrator(found, style)
    if isinstance(evidence, OfAnswer):
        hint_at_flaw(evidence.conclusion, n)
    elif isinstance(evidence, BadBasis) and evidence.flaw == "missing":
        n.say(_("A vector is missing."), "bad")
    elif isinstance(evidence, BadBasis | BadFactors):
        tell_evidence(evidence, n)
    return n.blocks


def _tell(found: Finding, place: str, n: Narrator) -> None:
    evidence = found.evidence
    with n.section((place, "  ", CROSS if found.is_wrong else QUESTION), tone="bad" if found.is_wrong else "warning"):
        if isinstance(evidence, Refusal | Unmet):
            n.blocks.append(Paragraph((_quoted(found.span),)))
        if isinstance(evidence, Refusal):
            n.say(_("Not checked. {reason}"), "warning", reason=cause(evidence))
        else:
            tell_evidence(evidence, n)
        if found.status == "doubtful" and found.kind not in ("copy", "cases"):
            n.say(_("That is near, and may come from rounding on the way."), "warning")
        elif found.status == "right" and isinstance(evidence, BadFactors | BadEquations | Unmet):
            n.say(_("It may come from the slip before it, so it is not counted as a further mistake."))
        elif found.status == "right":
            n.say(_("It does follow from your last matrix, so it is no further mistake."))


def _quoted(span: Span) -> str:
    """The text of a span, shortened. If it starts inside a LaTeX command, the name of that is put back."""
    lead = re.search(r"(?:\\[A-Za-z]+[{(\[]?)*$", span.page.shown[max(0, span.start - 30) : span.start])
    quote = " ".join(((lead[0] if lead else "") + span.shown[: 10 * LONGEST_QUOTE]).split())
    return quote if len(quote) <= LONGEST_QUOTE else quote[: LONGEST_QUOTE - 3] + "..."
