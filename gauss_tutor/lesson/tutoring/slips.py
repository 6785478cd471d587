"""A wrong entry or an illegal operation in words, with how to avoid it."""

from collections.abc import Iterator, Sequence

from gauss_tutor import formula as f
from gauss_tutor.engine.operations import Operation, Swap
from gauss_tutor.formula import Math
from gauss_tutor.lesson.language import N_, _, ngettext
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import listed
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.steps.slips import Cell
from gauss_tutor.tutor.steps.stated import Calculation

MOST_CELLS = 6
SLIPS = {
    "sign": N_("This looks like a sign slip. Watch whether you add or subtract, and put negative numbers in brackets."),
    "arithmetic": N_(
        "This looks like a slip in the arithmetic. Write the multiple of the other row out before you add it."
    ),
    "miscopied": N_("This looks like a slip in copying. Copy what does not change first, and calculate afterwards."),
    "right-side-forgotten": N_(
        "The right side stands as it stood. An operation acts on the whole row, so go on past the bar."
    ),
    "wished-zero": N_("This looks like a zero that was wished for. Work out the entry that you want to clear as well."),
    "rounded": N_("This value was rounded. Keep the fraction, since a small error grows with each step."),
    "equations-miscopied": N_(
        "The matrix does not say what the equations say. Bring the unknowns to the left, in the same order in "
        "each equation, and write 0 for one that is missing."
    ),
}
FAULTS = {
    "product": N_("Rows cannot be multiplied or divided by each other. Multiply a row only by a number."),
    "constant": N_("A number cannot be added to a row. Add a multiple of another row."),
    "mixed": N_("One operation cannot mix rows with columns. Use rows alone."),
    "zero": N_(
        "This makes row {row} zero whatever it held, which cannot be undone. "
        "Never multiply a row by 0, or subtract it from itself."
    ),
    "lost": N_(
        "This overwrites row {row} with other rows, so what it said is lost. The row that changes must be in the sum."
    ),
    "no-unit": N_("This factor has no inverse modulo {modulus}, so the step cannot be undone. Use one that has."),
    "row": N_("With A over E the work is done on columns. A row operation would change which matrix is inverted."),
    "row-dropped": N_("A row was left out. That is legal only for a row of zeros, or for a multiple of another row."),
}


def say_fault(fault: str, operations: Sequence[Operation], rules: Rules, n: Narrator) -> None:
    swaps_only = all(isinstance(operation, Swap) for operation in operations if operation.axis == "column")
    if fault == "column" and rules.task.is_system and swaps_only:
        sentence = _("Swapping columns swaps their unknowns, and the matrix does not show it. Work on the rows.")
    elif fault == "row-dropped" and not rules.may_drop_rows:
        sentence = _("A row was left out. In this task every row has to stay, also a row of zeros.")
    else:
        sentence = _(rules.task.column_fault) if fault == "column" else _(FAULTS[fault])
    lost = next((n.line(op.target, op.axis) for op in operations if not op.determinant(n.field)), "")
    n.say(sentence, "bad", modulus=n.field.modulus or 0, row=lost)


def say_cells(cells: Sequence[Cell], n: Narrator, is_certain: bool = True) -> None:
    """Say which entries are wrong. Each slip is named once, after the last of the entries that it explains."""
    shown = cells[:MOST_CELLS]
    for k, cell in enumerate(shown):
        if cell.history:
            sentence = _("Row {row}, column {column}: {calculation}, but you wrote {written}.")
        else:
            sentence = _("Row {row}, column {column} should be {expected}, but you wrote {written}.")
        n.say(
            sentence,
            "bad" if is_certain else "plain",
            row=n.line(cell.place[0]),
            column=cell.place[1] + 1,
            calculation=listed(worked(cell.history, n)),
            expected=n.number(cell.expected),
            written=n.number(cell.written),
        )
        if is_certain and cell.slip and all(later.slip != cell.slip for later in shown[k + 1 :]):
            n.say(_(SLIPS[cell.slip]))
    if (rest := len(cells) - MOST_CELLS) > 0:
        n.say(ngettext("{count} more entry differs.", "{count} more entries differ.", rest), count=rest)


def worked(history: Sequence[Calculation], n: Narrator, with_result: bool = True) -> Iterator[Math]:
    for calculation in history:
        (scale, first), *rest = calculation
        value = sum((c * x for c, x in rest), scale * first)
        terms = [f.multiple(n.factor(c), n.operand(x), f.DOT) for c, x in calculation]
        if scale == n.field.one:
            terms[0] = n.number(first)
        yield n.computed(f.sum_of(terms), n.number(value)) if with_result else f.sum_of(terms)
