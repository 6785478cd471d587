"""Pivots from any column, where the answer is a subspace and no particular echelon form."""

from collections.abc import Sequence

from gauss_tutor.fields import Field
from gauss_tutor.matrix import Vector


def easiest_order(rows: Sequence[Vector], columns: Sequence[int], field: Field) -> list[int]:
    """Row by row, the column whose entry is easiest to divide by and has the least to clear. Then the other columns."""
    lines, order = list(rows), []
    for i in range(len(lines)):
        row = field.primitive(lines[i])
        if candidates := [j for j in columns if row[j]]:
            j = min(candidates, key=lambda j: (field.magnitude(row[j]), sum(bool(line[j]) for line in lines)))
            order.append(j)
            lines = [line if k == i else _cleared(line, row, j) for k, line in enumerate(lines)]
    return order + [j for j in columns if j not in order]


def _cleared(line: Vector, row: Vector, j: int) -> Vector:
    factor = line[j] / row[j]
    return tuple(x - factor * y for x, y in zip(line, row)) if factor else line


def order_if_reduced(rows: Sequence[Vector], columns: Sequence[int], field: Field) -> list[int] | None:
    """The columns with the pivots first, if each non-zero row has a 1 or a −1 that is alone in its column."""
    alone = [j for j in columns if sum(bool(row[j]) for row in rows) == 1]
    order = []
    for row in filter(any, rows):
        if not (own := [j for j in alone if field.is_sign(row[j])]):
            return None
        order.append(next((j for j in own if row[j] == field.one), own[0]))
    return order + [j for j in columns if j not in order]
