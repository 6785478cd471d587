"""From a report to a whole lesson."""

from gauss_tutor import formula as f
from gauss_tutor.lesson.blocks import Lesson, Style
from gauss_tutor.lesson.language import N_, _, current, ngettext
from gauss_tutor.lesson.narrator import Narrator, learn_about, tell
from gauss_tutor.questions import Report

TITLES = {
    "solve": N_("A system of linear equations"),
    "inverse": N_("The inverse of a matrix"),
    "rref": N_("The reduced echelon form"),
    "ref": N_("An echelon form"),
    "rank": N_("The rank of a matrix"),
    "det": N_("The determinant"),
    "lu": N_("The LU factorisation"),
    "multiply": N_("A product of matrices"),
    "kernel": N_("The kernel"),
    "image": N_("The image"),
    "kernel-image": N_("The kernel and the image"),
    "span": N_("The span of vectors"),
    "quotient": N_("A quotient space"),
    "intersect": N_("The intersection of subspaces"),
    "sum": N_("The sum of subspaces"),
    "compare": N_("Two subspaces compared"),
    "shapes": N_("The shapes of reduced matrices"),
}


def compose(report: Report, style: Style) -> Lesson:
    for case in report.cases:
        learn_about(case.outcome)
    n = Narrator(report.cases[0].field, style, report.cases[0].problems, report.options.record)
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
    return Lesson(own or _(TITLES[report.command]), n.blocks, bool(own) and not n.is_brief, current())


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
    if options.rounds and options.strategy == "friendly" and report.cases[0].outcome.traces:
        n.say(_("Each pivot is the entry of largest absolute value, which keeps the errors small."))
    if report.command in ("rref", "ref", "rank", "lu") and n.problem.form == "equations" and options.record:
        n.show(n.system(n.problem.matrix.rows, [f.name(name) for name in n.problem.unknowns]))
