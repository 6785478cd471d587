"""Why a step was taken, in a sentence that a student can use next time, and its arithmetic."""

from collections.abc import Iterator

from gauss_tutor import formula as f
from gauss_tutor.engine.operations import Add, Combine, Operation, Scale, Swap, terms
from gauss_tutor.engine.trace import Purpose, Step
from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Text
from gauss_tutor.lesson.language import N_, _, text
from gauss_tutor.lesson.notation import Notation, times
from gauss_tutor.matrix import Matrix, Number, Vector

SENTENCES = {
    Purpose.RAISE_ONE: N_("The swap brings {pivot} to the pivot's place, so no division is needed."),
    Purpose.RAISE_NONZERO: N_("A pivot cannot be 0, so the swap brings {pivot} to its place."),
    Purpose.RAISE_EASY: N_("The swap makes this {pivot} the pivot, because that leaves less to calculate."),
    Purpose.RAISE_LARGEST: N_("Of the possible pivots, {pivot} has the largest absolute value, so it takes the place."),
    Purpose.RAISE_CERTAIN: N_("The swap makes {pivot} the pivot, because it is certain that we can divide by it."),
    Purpose.MAKE_ONE: N_("{operation} makes a {result} here, so no fractions are needed."),
    Purpose.MAKE_DIVISOR: N_(
        "{operation} makes a {result} here. It divides the other entries, so no fractions are needed."
    ),
    Purpose.SHRINK: N_("{operation} turns {entry} into {result}, which leaves simpler entries to work with."),
}
# These name a line, so each has a sentence for rows and one for columns.
LINE_SENTENCES = {
    "cancel": (
        N_("Every entry of row {target} is divisible by {divisor}. Dividing it out keeps the numbers small."),
        N_("Every entry of column {target} is divisible by {divisor}. Dividing it out keeps the numbers small."),
    ),
    "make_whole": (
        N_("Multiplying row {target} by {factor} gets rid of its fractions."),
        N_("Multiplying column {target} by {factor} gets rid of its fractions."),
    ),
    "normalise": (
        N_("Dividing row {target} by {pivot} makes its pivot 1."),
        N_("Dividing column {target} by {pivot} makes its pivot 1."),
    ),
    "negate": (
        N_("Changing the signs in row {target} makes its pivot 1."),
        N_("Changing the signs in column {target} makes its pivot 1."),
    ),
    "clear": (
        N_("Row {source} has the pivot {pivot}. {operation} turns the {entry} in row {target} into 0."),
        N_("Column {source} has the pivot {pivot}. {operation} turns the {entry} in column {target} into 0."),
    ),
    "combine": (
        N_(
            "The pivot {pivot} does not divide the {entry} in row {target}. "
            "{operation} turns that into 0 without fractions."
        ),
        N_(
            "The pivot {pivot} does not divide the {entry} in column {target}. "
            "{operation} turns that into 0 without fractions."
        ),
    ),
    "clear_by_neighbour": (
        N_(
            "The {entry} in row {target} is easier to clear with row {source} than with the pivot: {operation} turns "
            "it into 0."
        ),
        N_(
            "The {entry} in column {target} is easier to clear with column {source} than with the pivot: {operation} "
            "turns it into 0."
        ),
    ),
}


def lines_of(matrix: Matrix, operation: Operation) -> tuple[Vector, ...]:
    return matrix.rows if operation.axis == "row" else matrix.columns


def reason(step: Step, n: Notation) -> Text:
    operation, (purpose, pivot) = step.operation, step.reason
    if purpose is Purpose.GIVEN:
        return ()
    parts = {"operation": n.operation(operation), "target": n.line(operation.target, operation.axis)}
    if isinstance(operation, Scale):
        parts |= {"factor": n.number(operation.factor), "divisor": n.number(n.field.reciprocal(operation.factor))}
    elif isinstance(operation, Swap | Add | Combine):
        parts["source"] = n.line(operation.source, operation.axis)
    if pivot:
        k = pivot[operation.axis == "row"]
        parts["pivot"] = n.number(step.before[pivot])
        parts["entry"] = n.number(lines_of(step.before, operation)[operation.target][k])
        parts["result"] = n.number(lines_of(step.matrix, operation)[operation.target][k])
    return text(_sentence(step, n), **parts)


def _sentence(step: Step, n: Notation) -> str:
    (purpose, pivot), operation = step.reason, step.operation
    if purpose in SENTENCES:
        return _(SENTENCES[purpose])
    key = "combine" if isinstance(operation, Combine) else purpose.name.lower()
    if purpose is Purpose.NORMALISE and pivot and step.before[pivot] == -n.field.one and not n.field.modulus:
        key = "negate"
    return _(LINE_SENTENCES[key][operation.axis == "column"])


def calculation(operation: Operation, before: Matrix, k: int, n: Notation) -> Math:
    """How the k-th entry of the changed line is worked out: 3 − 3·1."""
    lines = lines_of(before, operation)
    if isinstance(operation, Scale):
        entry, divisor = lines[operation.target][k], n.field.reciprocal(operation.factor)
        if n.field.is_whole(divisor) and not n.field.is_whole(operation.factor):
            return f.seq(f.grouped(n.number(entry)), f.Atom("operator", "÷"), n.operand(divisor))
        return times(n.operand(operation.factor), n.operand(entry))
    (scale, target), (factor, source) = terms(operation, n.field)
    first = lines[target][k]
    start = n.number(first) if scale == n.field.one else _multiple(scale, first, n)
    return f.sum_of([start, _multiple(factor, lines[source][k], n)])


def _multiple(coefficient: Number, entry: Number, n: Notation) -> Math:
    shown = n.field.signed(coefficient)
    negative, size = f.split_sign(shown)
    if isinstance(size, f.Frac):
        shown = f.seq(*[f.NEGATIVE] * negative, f.brackets(size))
    return f.multiple(shown, n.operand(entry), f.DOT)


def arithmetic(step: Step, n: Notation) -> Iterator[Math]:
    """The calculation of each entry that the step changes."""
    operation = step.operation
    if isinstance(operation, Swap):
        return
    old, new = (lines_of(matrix, operation)[operation.target] for matrix in (step.before, step.matrix))
    used = [lines_of(step.before, operation)[i] for _c, i in terms(operation, n.field)][isinstance(operation, Add) :]
    for k in range(len(old)):
        if any(line[k] for line in used):
            sign = f.Atom("relation", "≡" if n.field.modulus else "=" if n.field.exact else "≈")
            yield f.seq(calculation(operation, step.before, k, n), sign, n.number(new[k]))
