"""From a report to a whole lesson."""

from gauss_tutor import formula as f
from gauss_tutor import limits
from gauss_tutor.lesson.blocks import Lesson, Style
from gauss_tutor.lesson.language import _, current, ngettext
from gauss_tutor.lesson.narrator import Narrator, learn_about, tell
from gauss_tutor.questions import Report


def compose(report: Report, style: Style) -> Lesson:
    for case in report.cases:
        learn_about(case.outcome)
    is_too_long = _is_too_long(report, style)
    n = Narrator(report.cases[0].field, style, report.cases[0].problems, report.options.record and not is_too_long)
    if is_too_long:
        n.say(_("The working would be too long to read, so here is only the answer."), "warning")
    if not n.is_brief:
        _introduce(report, n)
    if report.field.parameters:
        from gauss_tutor.lesson.cases import tell_cases

        tell_cases(report, n)
    else:
        tell(report.cases[0].outcome, n)
    if report.exact:
        from gauss_tutor.lesson.rounding import compare_with_exact

        compare_with_exact(report.cases[0], report.exact, n)
    own = report.problems[0].title if report.problems else ""
    return Lesson(own or _(report.command.title), n.blocks, bool(own) and not n.is_brief, current())


def _is_too_long(report: Report, style: Style) -> bool:
    """Whether the working would pass the limit on characters.

    With --steps each operation prints a matrix. In a chain, one is printed for about half a column of operations.
    """
    if style.detail == "answer" or not report.cases[0].field.is_rational:
        return False
    total = 0
    for trace in report.cases[0].outcome.traces:
        shown = trace.steps[:: 1 if style.detail == "steps" else max(1, trace.start.height // 2)]
        bits = (x.numerator.bit_length() + x.denominator.bit_length() + 20 for s in shown for x in s.matrix.entries)
        total += sum(bits) * 3 // 10
    return total * (5 if style.pictures else 1) > limits.SHOWN_CHARACTERS


def _introduce(report: Report, n: Narrator) -> None:
    options = report.options
    if options.modulus and report.problems:
        n.say(_("All arithmetic is modulo {modulus}."), modulus=options.modulus)
    elif options.digits:
        sentence = ngettext(
            "Each operation is rounded to {count} significant digit.",
            "Each operation is rounded to {count} significant digits.",
            options.digits,
        )
        n.say(sentence, count=options.digits)
    elif options.double:
        n.say(_("Each operation is done in binary floating point, with about 16 significant digits."))
    if report.field.has_relations:
        squares = (f.power(f.word(name), 2) for name in ("cos", "sin"))
        n.say(_("Products are simplified with {identity}."), identity=f.equation(f.sum_of(squares), f.ONE))
    if options.rounds and options.strategy == "friendly" and report.cases[0].outcome.traces:
        n.say(_("Each pivot is the entry of largest absolute value, which keeps the errors small."))
    if n.problems and (n.problem.elements or (n.problem.map_name and report.command.need != "map")):
        from gauss_tutor.lesson.descriptions import state_elements, state_map

        state_elements(n) if n.problem.elements else state_map(n.problem, n)
    if report.command.need == "matrix" and options.record and any(p.form == "equations" for p in report.problems):
        n.show(n.system(n.problem.matrix.rows, [f.name(name) for name in n.problem.unknowns]))
