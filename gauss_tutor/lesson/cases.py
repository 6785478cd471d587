"""A problem with parameters: the common working, each case, and a table of the outcomes."""

from collections.abc import Mapping, Sequence

from gauss_tutor import formula as f
from gauss_tutor.engine.reduction import Reduction
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields.parametric import Parametric, Quotient
from gauss_tutor.fields.polynomials import TooMuchWork
from gauss_tutor.fields.regions import Region, merge
from gauss_tutor.lesson.blocks import Block, Section, Table, Text
from gauss_tutor.lesson.conditions import condition, is_never_real, relations
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, tell
from gauss_tutor.lesson.notation import listed
from gauss_tutor.lesson.topics.systems import state_system
from gauss_tutor.lesson.working import shared_steps, show_reduction
from gauss_tutor.matrix import Matrix
from gauss_tutor.questions import Case, Report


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
    _tell_common(report, n)
    for k, case in enumerate(report.cases):
        own = Narrator(case.field, n.options, case.problems)
        own.told, own.steps_told = n.told, n.steps_told
        tell(case.outcome, own)
        n.steps_told = own.steps_told
        label = _label([_field(case).tidy_region()], whole)
        n.blocks.append(Section((*text(_("Case {number}"), number=k + 1), ": ", *label), own.blocks))
    n.blocks.append(Section(text(_("Summary")), [_summary(report.cases, whole, n)]))


def _tell_common(report: Report, n: Narrator) -> None:
    traces = [case.outcome.traces for case in report.cases]
    if report.command == "solve" and all(traces):
        state_system(n, with_matrix=n.is_detailed)
    if all(traces):
        first = traces[0][0]
        steps = first.steps[: min(shared_steps(first.steps, other[0].steps, n) for other in traces)]
        end = steps[-1].matrix if steps else first.start
        style, n.options = n.options, n.options._replace(elementary=False)
        show_reduction(n, Reduction(end, (), n.field.one, Trace(first.start, steps, end)))
        n.options = style
    general = _field(report.cases[0])
    doubts = listed(general.algebra.show(p) for p, _is_zero in general.asked)
    n.say(
        _("What follows depends on which of these is 0: {expressions}. So we take the cases one by one."),
        expressions=doubts,
    )


def _label(regions: Sequence[Region], whole: Region) -> Text:
    parts: list[str | f.Math] = []
    for region in regions:
        holds = condition(region, whole)
        parts += [f" {_('or')} "] * bool(parts) + [holds or _("any value")]
        parts += [" " + _("(no real values)")] * is_never_real(region)
    return tuple(parts)


def _summary(cases: Sequence[Case], whole: Region, n: Narrator) -> Table:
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
    return Table(rows)


def _agrees(first: object, second: object, special: Parametric) -> bool:
    """Whether the result of one case, with the values of another put in, is the result of that one."""
    if isinstance(first, Matrix) and isinstance(second, Matrix):
        first, second = first.rows, second.rows
    if isinstance(first, Mapping) and isinstance(second, Mapping):
        first, second = list(first.items()), list(second.items())
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(_agrees(a, b, special) for a, b in zip(first, second))
    if isinstance(first, Quotient) and isinstance(second, Quotient):
        return special.is_unit(special.polynomial(first.bottom)) and second == first
    return type(first) is type(second) and first == second
