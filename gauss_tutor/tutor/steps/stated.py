"""Carry out the operations that a student states, in the way that they were most likely meant."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, islice, product
from typing import Literal, NamedTuple, TypeAlias

from gauss_tutor.engine.operations import Add, Combine, Operation, Scale, Swap, combine, terms
from gauss_tutor.engine.recorder import Recorder
from gauss_tutor.engine.reduction import reduce, whole_width
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Position, combination
from gauss_tutor.options import Axis, Options
from gauss_tutor.reading.operations.moves import Exchange, Forbidden, Meanings, Move, Replace

# One entry worked out: pairs of a factor and the entry that it multiplies.
Calculation: TypeAlias = tuple[tuple[Number, Number], ...]
Fault = Literal["product", "constant", "mixed", "zero", "lost", "no-unit", "column", "row"]
MOST_READINGS = 100


class Effect(NamedTuple):
    """What a step's operations give. With a `fault` they are not legal, and may give nothing."""

    matrix: Matrix | None
    operations: tuple[Operation, ...]
    gain: Number  # what the determinant was multiplied by
    fault: Fault | None = None
    at_once: tuple[Replace, ...] = ()  # if each of them reads the matrix as it was before the step

    def within(self, axes: Collection[Axis]) -> "Effect":
        """An operation along any other axis is the fault that counts."""
        foreign = [operation.axis for operation in self.operations if operation.axis not in axes]
        return self._replace(fault=foreign[0]) if foreign else self


def along(matrix: Matrix, axis: Axis) -> Matrix:
    """The matrix with its lines along that axis as its rows."""
    return matrix if axis == "row" else matrix.transposed()


def operations_of(move: Exchange | Replace, field: Field) -> list[Operation]:
    """A line that takes several others takes them one by one."""
    if isinstance(move, Exchange):
        return [Swap(move.target, move.source, axis=move.axis)] * (move.target != move.source)
    own = next((c for c, i in move.terms if i == move.target), field.zero)
    others = [(c, i) for c, i in move.terms if c and i != move.target]
    if not others:
        return [Scale(move.target, own, axis=move.axis)]
    first = combine(move.target, others[0][1], own, others[0][0], field).along(move.axis)
    return [first, *(Add(move.target, i, c, axis=move.axis) for c, i in others[1:])]


def _fault(operation: Operation, field: Field) -> Fault | None:
    scale = operation.determinant(field)
    if not scale:
        return "lost" if isinstance(operation, Combine) else "zero"
    return None if field.is_unit(scale) else "no-unit"


def in_order(moves: Sequence[Move], before: Matrix, field: Field) -> Effect:
    if forbidden := [move for move in moves if isinstance(move, Forbidden)]:
        return Effect(None, (), field.one, forbidden[0].reason)
    operations = [step for move in moves if not isinstance(move, Forbidden) for step in operations_of(move, field)]
    recorder = Recorder(before, field, keep=False)
    for operation in operations:
        recorder.apply(operation)
    fault = next(filter(None, (_fault(operation, field) for operation in operations)), None)
    return Effect(recorder.matrix, tuple(operations), recorder.gain, fault)


def all_at_once(moves: Sequence[Move], before: Matrix, field: Field) -> Effect | None:
    """Each line is made from the old lines. That is legal if it can be undone."""
    parts = [part for move in moves for part in _as_replacements(move, field)]
    if len(moves) < 2 or len({part.axis for part in parts}) != 1 or len({part.target for part in parts}) < len(parts):
        return None
    if any(isinstance(move, Forbidden) for move in moves):
        return None
    axis = parts[0].axis
    lines = along(before, axis)
    unit = field.identity(lines.height).rows
    change = {part.target: combination(*zip(*((c, unit[i]) for c, i in part.terms))) for part in parts if part.terms}
    transform = Matrix.of(change.get(i, row) for i, row in enumerate(unit))
    undoing = reduce(transform, field, whole_width(transform), Options(strategy="textbook"))
    if len(change) < len(parts) or undoing.matrix.rows != unit or not undoing.trace:
        return None
    stated = in_order(moves, before, field)
    steps = (step.operation.inverse(field).along(axis) for step in reversed(undoing.trace.steps))
    result = lines.with_rows((transform @ lines).rows)
    operations = tuple(steps) if stated.fault else stated.operations
    return Effect(along(result, axis), operations, field.one / undoing.gain, at_once=tuple(parts))


def _as_replacements(move: Move, field: Field) -> list[Replace]:
    if isinstance(move, Exchange):
        pairs = {(move.target, move.source), (move.source, move.target)}
        return [Replace(move.axis, a, ((field.one, b),)) for a, b in sorted(pairs)]
    return [move] if isinstance(move, Replace) else []


def readings(moves: Sequence[Meanings], before: Matrix, written: Matrix | None, field: Field) -> Iterator[Effect]:
    """The likeliest first. Where no target is named, it is a line that changed."""
    narrowed = [[move for move in found if _fits(move, before, written)] or list(found) for found in moves]
    # A swap in the same step moves a line after it has changed, and then the places that changed tell nothing.
    named = [[move for move in found if _keeps_target(move)] or list(found) for found in moves]
    choices = [narrowed] if named == narrowed else [narrowed, named]
    for chosen in (chosen for lists in choices for chosen in islice(product(*lists), MOST_READINGS)):
        yield in_order(chosen, before, field)
        if together := all_at_once(chosen, before, field):
            yield together


def _keeps_target(move: Move) -> bool:
    return not isinstance(move, Replace) or any(i == move.target for _, i in move.terms)


def _fits(move: Move, before: Matrix, written: Matrix | None) -> bool:
    if not isinstance(move, Replace) or written is None or written.height != before.height:
        return True
    old, new = (along(matrix, move.axis).rows for matrix in (before, written))
    return old[move.target] != new[move.target]


def differences(expected: Matrix, written: Matrix) -> list[Position]:
    pairs = enumerate(zip(expected.rows, written.rows))
    return [(i, j) for i, (a, b) in pairs if a != b for j, (x, y) in enumerate(zip(a, b)) if x != y]


def kept_rows(expected: Matrix, written: Matrix) -> tuple[int, ...]:
    """Which rows the student kept, if some were left out."""

    def misfit(kept: tuple[int, ...]) -> int:
        return len(differences(Matrix.of(expected.rows[i] for i in kept), written))

    zero_last = sorted(range(expected.height), key=lambda i: not any(expected.rows[i]))
    choices = (tuple(sorted(kept)) for kept in combinations(zero_last, written.height))
    return min(islice(choices, MOST_READINGS), key=misfit)


def history(outcome: Effect, before: Matrix, place: Position, field: Field) -> tuple[Calculation, ...]:
    """The calculations that lead to one entry, in their order. There are none if it is only copied."""
    for part in outcome.at_once:
        i, k = place if part.axis == "row" else place[::-1]
        lines = along(before, part.axis).rows
        if part.target == i and (len(part.terms) > 1 or part.terms[0][0] != field.one):
            return (tuple((c, lines[source][k]) for c, source in part.terms),)
    recorder = Recorder(before, field)
    for operation in () if outcome.at_once else outcome.operations:
        recorder.apply(operation)
    found: list[Calculation] = []
    for step in reversed(recorder.steps):
        operation, by_rows = step.operation, step.operation.axis == "row"
        i, k = place if by_rows else place[::-1]
        if isinstance(operation, Swap):
            i = {operation.target: operation.source, operation.source: operation.target}.get(i, i)
            place = (i, k) if by_rows else (k, i)
        elif operation.target == i:
            lines = along(step.before, operation.axis).rows
            found.append(tuple((c, lines[source][k]) for c, source in terms(operation, field)))
    return tuple(reversed(found))
