"""A problem with parameters: the common working, each case, and a table of the outcomes."""

import re
from collections.abc import Mapping, Sequence
from functools import reduce

from gauss_tutor import formula as f
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields.parametric import Parametric
from gauss_tutor.fields.polynomials import TooMuchWork
from gauss_tutor.fields.quotients import Quotient
from gauss_tutor.fields.regions import Region, merge
from gauss_tutor.lesson.blocks import Block, Listing, Paragraph, Section, Text
from gauss_tutor.lesson.conditions import condition, is_always_real, is_never_real, relations
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, introduce, preface, tell
from gauss_tutor.lesson.notation import listed
from gauss_tutor.lesson.topics.cofactors import DET_A, show_expansion, state_determinant
from gauss_tutor.lesson.topics.pairs import tell_shared_subspaces
from gauss_tutor.lesson.working import Look, shared_steps, show_trace, steps_told
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.cofactors import Adjugate, BeyondCramer, Cramer, RankOfSquare
from gauss_tutor.questions import Case, Report

BY_DETERMINANT = (Adjugate, BeyondCramer, Cramer, RankOfSquare)


def _field(case: Case) -> Parametric:
    assert isinstance(case.field, Parametric)
    return case.field


def tell_cases(report: Report, n: Narrator) -> None:
    assert isinstance(report.field, Parametric)
    whole = report.field.region
    if whole.nonzero:
        defined = listed(relations(whole.nonzero, f.UNEQUAL, whole.algebra))
        n.say(_("The entries are defined only for {condition}, so all other values are excluded."), condition=defined)
    if len(report.cases) == 1:
        tell(report.cases[0].outcome, n)
        return
    if n.is_brief or not n.shows_working:
        n.blocks.append(_summary(report.cases, whole, n))
        return
    are_apart = preface(report.cases[0].outcome, n)
    if not are_apart:
        _tell_common(report.cases, n)
    _Branches(n, whole, are_apart).tell(report.cases, 0)
    n.blocks.append(Section(text(_("Summary")), [_summary(report.cases, whole, n)]))


def _tell_common(cases: Sequence[Case], n: Narrator) -> None:
    outcome = cases[0].outcome
    if isinstance(outcome, Cramer | BeyondCramer):
        state_determinant(outcome.main, n)
    elif isinstance(outcome, Adjugate | RankOfSquare):
        show_expansion(outcome.expansion if isinstance(outcome, Adjugate) else outcome.main, n, DET_A)
    elif not tell_shared_subspaces([case.outcome for case in cases], n):
        _tell_steps(_common_steps(cases, n), Look(introduce(outcome, n)), n)


def _common_steps(cases: Sequence[Case], n: Narrator) -> Trace:
    first, *others = (case.outcome.traces[0] for case in cases)
    steps = first.steps[: min(shared_steps(first.steps, other.steps, n) for other in others)]
    return Trace(first.start, steps, steps[-1].matrix if steps else first.start)


def _tell_steps(trace: Trace, look: Look, n: Narrator) -> None:
    style, n.options = n.options, n.options._replace(elementary=False)
    show_trace(n, trace, look)
    n.options = style


class _Branches:
    """Tells the cases in the order in which their questions came up, with the special value first at each."""

    def __init__(self, n: Narrator, whole: Region, are_apart: bool) -> None:
        self.n, self.whole = n, whole
        self.are_apart = are_apart  # each case has all of its own working
        self.count = 0

    def tell(self, cases: Sequence[Case], depth: int) -> None:
        """Tell of cases that gave the same answers to the first `depth` questions."""
        if len(cases) == 1:
            self.case(cases[0])
            return
        if (doubt := _field(cases[0]).doubts.get(depth)) is not None and not self.are_apart:
            if depth:
                self.go_on(cases, depth)
            self.ask(doubt)
        for is_zero in (True, False):
            self.tell([case for case in cases if _field(case).asked[depth][1] == is_zero], depth + 1)

    def ask(self, doubt: Quotient) -> None:
        n = self.n
        expanded, factored = n.field.expanded(doubt), n.field.factored(doubt)
        if [exponent for _factor, exponent in n.field.factors(doubt)] == [1] or not f.is_sum(expanded):
            n.say(_("What comes next depends on whether {expression} is 0."), expression=expanded)
        else:
            n.say(_("What comes next depends on whether this is 0:"))
            n.show(f.equation(expanded, factored))

    def go_on(self, cases: Sequence[Case], depth: int) -> None:
        """State what is assumed by now, and show the further steps that these cases share."""
        n, region = self.n, self.whole
        for polynomial, is_zero in _field(cases[0]).asked[:depth]:
            region = region.where(polynomial, is_zero)
        n.blocks.append(Paragraph(_filled(_("Now let {condition}."), condition=_label([region], self.whole))))
        is_under_way = not n.subspaces_told and not isinstance(cases[0].outcome, BY_DETERMINANT)
        if is_under_way and all(case.outcome.traces for case in cases):
            shared = _common_steps(cases, n)
            if len(shared.steps) > steps_told(n, shared):
                _tell_steps(shared, Look(), n)

    def case(self, case: Case) -> None:
        own = self.n.for_case(case.field, case.problems)
        own.told = [] if self.are_apart else own.told
        tell(case.outcome, own)
        self.n.steps_told = own.steps_told
        self.count += 1
        label = _label([_field(case).tidy_region()], self.whole)
        heading = _filled(_("Case {number}: {condition}"), number=(str(self.count),), condition=label)
        self.n.blocks.append(Section(heading, own.blocks))


def _filled(template: str, **parts: Text) -> Text:
    """Fill the {names} of a sentence with other texts."""
    pieces = re.split(r"\{(\w+)\}", template)
    return tuple(part for k, piece in enumerate(pieces) if piece for part in (parts[piece] if k % 2 else (piece,)))


def _label(regions: Sequence[Region], whole: Region) -> Text:
    def label(region: Region) -> Text:
        if (holds := condition(region, whole)) is None:
            return text(_("any value"))
        if is_never_real(region):
            return text(_("{condition} (no real values)"), condition=holds)
        return text(_("{condition} (all real values)"), condition=holds) if is_always_real(region, whole) else (holds,)

    return reduce(lambda a, b: _filled(_("{first} or {second}"), first=a, second=b), map(label, regions))


def _summary(cases: Sequence[Case], whole: Region, n: Narrator) -> Listing:
    """The table of outcomes. Cases with the same result share a row."""
    groups: list[list[Case]] = []
    for case in cases:
        for group in groups:
            if _agrees(group[0].outcome.summary(), case.outcome.summary(), _field(case)):
                group.append(case)
                break
        else:
            groups.append([case])
    rows: list[tuple[Text, Sequence[Block]]] = []
    for group in groups:
        regions = [_field(case).region for case in group]
        try:
            regions = merge(
                regions, [_field(case).region for other in groups if other is not group for case in other], whole
            )
        except TooMuchWork:
            regions = [_field(case).tidy_region() for case in group]
        own = Narrator(group[0].field, n.options._replace(detail="answer"), group[0].problems)
        conclude(group[0].outcome, own)
        rows.append(((*_label(regions, whole), ":"), own.blocks))
    return Listing(rows)


def _agrees(first: object, second: object, special: Parametric) -> bool:
    """Whether the result of one case, with the values of another put in, is the result of that one."""
    if isinstance(first, Matrix) and isinstance(second, Matrix):
        first, second = first.rows, second.rows
    if isinstance(first, Mapping) and isinstance(second, Mapping):
        first, second = ([item for item in side.items() if item[0] != "minor"] for side in (first, second))
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(_agrees(a, b, special) for a, b in zip(first, second))
    if isinstance(first, Quotient) and isinstance(second, Quotient):
        return special.is_unit(special.polynomial(first.bottom)) and second == first
    return type(first) is type(second) and first == second
