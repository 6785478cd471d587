"""Single lines, as they are typed at the practice prompt."""

from gauss_tutor import limits
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.layout import Block
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.table import read_table
from gauss_tutor.reading.text import normalise
from gauss_tutor.reading.work.arrows import unwrap_arrows
from gauss_tutor.reading.work.files import Work, decimals_in
from gauss_tutor.reading.work.moves import Meanings, meanings
from gauss_tutor.reading.work.statements import read_statements


def read_operations(text: str, matrix: Matrix, work: Work) -> list[Meanings]:
    statements = read_statements(unwrap_arrows(normalise(Source(text))).text.replace("$", " "), work.taken) or []
    if len(statements) > limits.STATEMENTS:
        raise Refusal("too-many-operations", most=limits.STATEMENTS)
    if not (found := meanings(statements, matrix, work.evaluator)):
        raise Refusal("unreadable-operation")
    return found


def read_row(text: str, width: int, work: Work) -> tuple[Vector, dict[int, int]]:
    """The entries, and the decimal places of those that were typed so."""
    line = normalise(Source(text)).strip()
    line = line.inside() or line
    table = read_table(Block(line, [line]), work.taken, lambda *size: size == (1, width))
    if table.size != (1, width):
        raise Refusal("row-length", count=len(table.entries), expected=width)
    return tuple(map(work.evaluator.number, table.entries)), {j: k for (_, j), k in decimals_in(table).items()}
