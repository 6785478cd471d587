"""A problem as it was read: numbers in a field, and what they stand for."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal, NamedTuple

from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Number

if TYPE_CHECKING:
    from gauss_tutor.expressions import Expression

Presentation = Literal["matrix", "equations", "ker", "im", "span", "formula", "images"]
Need = Literal["matrix", "square", "system", "space", "factor", "expression", "map"]  # what a command takes


class Elements(NamedTuple):
    """What the vectors stand for: polynomials in `letter` by rising powers, or else matrices of a `width`, by rows."""

    letter: str = ""
    width: int = 0


class Problem(NamedTuple):
    matrix: Matrix
    field: Field
    source: str = ""
    form: Presentation = "matrix"
    unknowns: tuple[str, ...] = ()
    title: str = ""
    values: Mapping[str, Number] = {}  # the values that --set gives to free unknowns
    sides: "tuple[Expression, ...]" = ()  # an expression to calculate, or the two of a matrix equation
    map_name: str = ""  # if the matrix is that of a map which was given by its formula or its images
    elements: Elements | None = None

    def over(self, field: Field) -> "Problem":
        """The same problem with its numbers carried into another field."""
        values = {name: field.adopt(x) for name, x in self.values.items()}
        return self._replace(matrix=self.matrix.map(field.adopt), field=field, values=values)


def default_unknowns(count: int, letter: str = "x") -> tuple[str, ...]:
    return tuple(f"{letter}{j + 1}" for j in range(count))
