"""The closed list of slips. One is named only where it explains the value that was written."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number, Position, dot
from gauss_tutor.tutor.steps.stated import Calculation
from gauss_tutor.tutor.steps.written import Written

Slip = Literal[
    "sign",
    "arithmetic",
    "miscopied",
    "right-side-forgotten",
    "wished-zero",
    "rounded",
    "illegal-operation",
    "equations-miscopied",
]


class Cell(NamedTuple):
    """An entry that differs from what the operations give."""

    place: Position
    written: Number
    expected: Number
    history: tuple[Calculation, ...] = ()
    slip: Slip | None = None


def name_slips(cells: Sequence[Cell], before: Matrix, expected: Matrix, step: Written, field: Field) -> list[Cell]:
    forgotten = set(_forgotten_rows(cells, before, expected))
    named: list[Cell] = []
    for cell in cells:
        i, j = cell.place
        slip: Slip | None
        if i in forgotten and j >= (before.bar or 0):
            slip = "right-side-forgotten"
        elif is_cut(cell, step.decimals.get(cell.place), field):
            slip = "rounded"
        elif not cell.history:
            slip = "equations-miscopied" if step.is_copy else "miscopied"
        else:
            slip = _in_calculation(cell, step.matrix, field)
        named.append(cell._replace(slip=slip))
    return [_unless_another_operation(cell, named, before.width) for cell in named]


def _forgotten_rows(cells: Sequence[Cell], before: Matrix, expected: Matrix) -> Iterator[int]:
    """The rows whose right side should have changed, and stands as it stood."""
    if before.bar is None or before.height != expected.height:
        return
    written = {cell.place: cell.written for cell in cells}
    for i in {i for i, j in written if j >= before.bar}:
        side = tuple(written.get((i, j), expected[i, j]) for j in range(before.bar, before.width))
        if side == before.rows[i][before.bar :]:
            yield i


def is_cut(cell: Cell, places: int | None, field: Field) -> bool:
    """Whether the entry is right to the decimal places that it is written with."""
    written, expected = field.real(cell.written), field.real(cell.expected)
    if places is None or written is None or expected is None:
        return False
    return abs(written - expected) < Fraction(1, 10**places)


def _in_calculation(cell: Cell, written: Matrix, field: Field) -> Slip:
    i, j = cell.place
    is_in_front = not any(written.rows[i][:j]) and j < (written.bar or written.width - 1)
    if not cell.written and is_in_front:
        return "wished-zero"
    if cell.written == -cell.expected or any(cell.written == value for value in _with_one_sign_wrong(cell.history)):
        return "sign"
    is_beside_pivot = any(not any(row[:j]) and row[j] for row in written.rows) and j < (written.bar or written.width)
    return "wished-zero" if not cell.written and is_beside_pivot else "arithmetic"


def _with_one_sign_wrong(history: Sequence[Calculation]) -> Iterator[Number]:
    """The first term of each calculation is the result of the one before it."""
    for n, wrong in enumerate(history):
        for k in range(len(wrong)):
            value = dot([-c if m == k else c for m, (c, _) in enumerate(wrong)], [x for _, x in wrong])
            for later in history[n + 1 :]:
                value = dot([c for c, _ in later], [value, *(x for _, x in later[1:])])
            yield value


def _unless_another_operation(cell: Cell, cells: Sequence[Cell], width: int) -> Cell:
    """Where most of a row is off for no reason that shows, it was not the arithmetic that went wrong."""
    unexplained = sum(other.place[0] == cell.place[0] and other.slip in ("arithmetic", "miscopied") for other in cells)
    return cell._replace(slip=None) if unexplained > max(1, width // 2) else cell
