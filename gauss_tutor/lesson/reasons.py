"""Why a step was taken, in a sentence that a student can use next time, and its arithmetic."""

from collections.abc import Iterator
from fractions import Fraction

from gauss_tutor import formula as f
from gauss_tutor.engine.operations import Add, Combine, Operation, Scale, Swap, terms
from gauss_tutor.engine.trace import Purpose, Step
from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Text
from gauss_tutor.lesson.language import N_, _, text
from gauss_tutor.lesson.notation import ABOUT, Notation, times
from gauss_tutor.matrix import Matrix, Number, Vector

SENTENCES = {
    Purpose.RAISE_ONE: N_(
        "A pivot of {unit} needs no division, so bring one up if you can. The swap brings {pivot} to the pivot's place."
    ),
    Purpose.RAISE_NONZERO: N_("A pivot cannot be 0, so the swap brings {pivot} to its place."),
    Purpose.RAISE_EASY: N_(
        "Take the simplest entry that you can as the pivot: the swap brings {pivot} to the place of {entry}."
    ),
    Purpose.RAISE_LARGEST: N_("Of the possible pivots, {pivot} has the largest absolute value, so it takes the place."),
    Purpose.RAISE_CERTAIN: N_(
        "The entry {entry} may be 0. The swap makes {pivot} the pivot, because that cannot be 0."
    ),
    Purpose.MAKE_ONE: N_(
        "Where no possible pivot is {unit}, look for two that give one in a single step. {operation} turns {entry}"
        " into {result}, so no fractions are needed."
    ),
}
MODULAR_SENTENCES = {
    Purpose.RAISE_CERTAIN: N_(
        "The entry {entry} has no inverse modulo {modulus}. The swap makes {pivot} the pivot, because that has one."
    ),
    Purpose.SHRINK: N_(
        "No possible pivot has an inverse modulo {modulus}. "
        "So {operation} takes the remainder {result} of {entry}, as in Euclid's algorithm."
    ),
}
PARAMETRIC_SENTENCES = {
    Purpose.SHRINK: N_("Each possible pivot may be 0. {operation} turns {entry} into {result} without any division."),
}
# These name a line, so each has a sentence for rows and one for columns.
LINE_SENTENCES = {
    "cancel": (
        N_("Every entry of row {target} is divisible by {divisor}. Dividing it out keeps the numbers small."),
        N_("Every entry of column {target} is divisible by {divisor}. Dividing it out keeps the numbers small."),
    ),
    "cancel_in_case": (
        N_("Here {divisor} is not 0, and it is a factor of every entry of row {target}. So divide it out."),
        N_("Here {divisor} is not 0, and it is a factor of every entry of column {target}. So divide it out."),
    ),
    "make_whole": (
        N_("Multiplying row {target} by {factor} gets rid of its fractions."),
        N_("Multiplying column {target} by {factor} gets rid of its fractions."),
    ),
    "normalise": (
        N_("Dividing row {target} by {pivot} makes its pivot 1."),
        N_("Dividing column {target} by {pivot} makes its pivot 1."),
    ),
    "normalise_in_case": (
        N_("Here {pivot} is not 0, so we may divide row {target} by it. That makes its pivot 1."),
        N_("Here {pivot} is not 0, so we may divide column {target} by it. That makes its pivot 1."),
    ),
    "rationalise": (
        N_("Dividing row {target} by {pivot} makes its pivot 1. With a rational denominator, the factor is {factor}."),
        N_(
            "Dividing column {target} by {pivot} makes its pivot 1. "
            "With a rational denominator, the factor is {factor}."
        ),
    ),
    "invert": (
        N_("Multiplying row {target} by {factor}, the inverse of {pivot}, makes its pivot 1."),
        N_("Multiplying column {target} by {factor}, the inverse of {pivot}, makes its pivot 1."),
    ),
    "clear_by_ratio": (
        N_("Row {source} has the pivot {pivot}, and {ratio}. So {operation} turns the {entry} in row {target} into 0."),
        N_(
            "Column {source} has the pivot {pivot}, and {ratio}. "
            "So {operation} turns the {entry} in column {target} into 0."
        ),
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
}
DIVIDED_BY = f.Atom("operator", "÷")


def lines_of(matrix: Matrix, operation: Operation) -> tuple[Vector, ...]:
    return matrix.rows if operation.axis == "row" else matrix.columns


def reason(step: Step, n: Notation) -> Text:
    """The sentence that says why a step was taken. It is empty for the student's own operation."""
    operation, (purpose, pivot) = step.operation, step.reason
    if purpose is Purpose.GIVEN:
        return ()
    parts = {"operation": n.operation(operation), "target": n.line(operation.target, operation.axis)}
    if isinstance(operation, Scale):
        parts |= {"factor": n.number(operation.factor), "divisor": n.number(n.field.reciprocal(operation.factor))}
    elif isinstance(operation, Swap | Add | Combine):
        parts["source"] = n.line(operation.source, operation.axis)
    if pivot:
        old, new = (line[pivot[operation.axis == "row"]] for line in _target(step))
        parts |= {"pivot": n.number(step.before[pivot]), "entry": n.number(old), "result": n.number(new)}
        if isinstance(operation, Add):
            parts["ratio"] = _ratio(old, step.before[pivot], -operation.factor, n)
    return text(_(_sentence(step, n)), modulus=n.field.modulus or 0, unit=f.seq(f.Atom("symbol", "±"), f.ONE), **parts)


def _target(step: Step) -> tuple[Vector, Vector]:
    """The line that the step changes, before and after."""
    operation = step.operation
    return lines_of(step.before, operation)[operation.target], lines_of(step.matrix, operation)[operation.target]


def _ratio(entry: Number, pivot: Number, multiplier: Number, n: Notation) -> Math:
    worked = _divided(entry, pivot, n)
    if not n.field.exact and _real(multiplier, n) * _real(pivot, n) == _real(entry, n):
        return f.equation(worked, n.number(multiplier))
    return n.computed(worked, n.field.signed(multiplier) if n.field.modulus else n.number(multiplier))


def _sentence(step: Step, n: Notation) -> str:
    field = n.field
    special = MODULAR_SENTENCES if field.has_zero_divisors else PARAMETRIC_SENTENCES if field.parameters else {}
    if step.reason.purpose in special:
        return special[step.reason.purpose]
    if (key := _key(step, n)) in LINE_SENTENCES:
        return LINE_SENTENCES[key][step.operation.axis == "column"]
    return SENTENCES[step.reason.purpose]


def _key(step: Step, n: Notation) -> str:
    """The key in LINE_SENTENCES that fits the step, or else the name of its purpose."""
    (purpose, place), field = step.reason, n.field
    pivot = step.before[place] if place else field.one
    if isinstance(step.operation, Combine):
        return "combine"
    if purpose is Purpose.CANCEL and isinstance(step.operation, Scale) and not field.is_constant(step.operation.factor):
        return "cancel_in_case"
    if purpose is Purpose.NORMALISE:
        if not field.is_constant(pivot):
            return "normalise_in_case"
        if field.degree > 1 and not field.is_sign(pivot / field.content([pivot])):
            return "rationalise"
        return "invert" if field.modulus else "negate" if pivot == -field.one else "normalise"
    if purpose is Purpose.CLEAR and not field.is_sign(pivot) and field.is_unit(pivot):
        return "clear_by_ratio"
    return purpose.name.lower()


def _divided(x: Number, divisor: Number, n: Notation) -> Math:
    top, bottom = n.number(x), n.number(divisor)
    is_fraction = isinstance(f.split_sign(top)[1], f.Frac)
    return f.seq(f.brackets(top) if is_fraction else f.grouped(top), DIVIDED_BY, f.divisor(bottom))


def calculation(operation: Operation, before: Matrix, k: int, n: Notation) -> Math:
    """How the k-th entry of the changed line is worked out: 3 − 3·1."""
    lines = lines_of(before, operation)
    if isinstance(operation, Scale):
        entry, divisor = lines[operation.target][k], n.field.reciprocal(operation.factor)
        if n.field.is_whole(divisor) and not n.field.is_whole(operation.factor):
            return _divided(entry, divisor, n)
        factor = n.number(operation.factor)
        return times(f.brackets(factor) if isinstance(factor, f.Frac) else f.operand(factor), n.operand(entry))
    (scale, target), (factor, source) = terms(operation, n.field)
    first = lines[target][k]
    start = n.number(first) if scale == n.field.one else _multiple(scale, first, n)
    return f.sum_of([start, _multiple(factor, lines[source][k], n)])


def _multiple(coefficient: Number, entry: Number, n: Notation) -> Math:
    return f.multiple(n.factor(coefficient), n.operand(entry), f.DOT)


def arithmetic(step: Step, n: Notation) -> Iterator[Math]:
    """The calculation of each entry that the step changes."""
    operation = step.operation
    if isinstance(operation, Swap):
        return
    used = [lines_of(step.before, operation)[i] for _c, i in terms(operation, n.field)][isinstance(operation, Add) :]
    for k, new in enumerate(_target(step)[1]):
        if any(line[k] for line in used):
            sides = calculation(operation, step.before, k, n), n.number(new)
            if n.field.exact:
                yield n.computed(*sides)
            else:
                yield f.joined(f.EQUALS if _unrounded(step, k, n) == _real(new, n) else ABOUT, sides)


def _real(x: Number, n: Notation) -> Fraction:
    return n.field.real(x) or Fraction(0)


def _unrounded(step: Step, k: int, n: Notation) -> Fraction:
    """What the calculation of an entry comes to exactly, so that ≈ stands only where something was lost."""
    operation, lines = step.operation, lines_of(step.before, step.operation)
    if isinstance(operation, Scale) and not n.field.is_whole(operation.factor):
        return _real(lines[operation.target][k], n) / _real(n.field.reciprocal(operation.factor), n)
    return sum((_real(c, n) * _real(lines[i][k], n) for c, i in terms(operation, n.field)), Fraction(0))
