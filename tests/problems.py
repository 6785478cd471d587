"""Random problems, and their way to SymPy and to the methods."""

from fractions import Fraction

import sympy
from hypothesis import strategies as st
from sympy.polys.matrices import DomainMatrix

from gauss_tutor.commands import named
from gauss_tutor.fields import RATIONALS
from gauss_tutor.matrix import Matrix
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem, default_unknowns
from gauss_tutor.questions import answer

WHOLE = st.sampled_from([0, 0, 1, -1, 2, -2, 3, 4, -5, 6, 7, -9, 12])
RATIONAL = st.one_of(WHOLE, WHOLE, st.builds(Fraction, WHOLE, st.integers(2, 4)))
COMPLEX = st.sampled_from([0, 1, -1, 2, "i", "-i", "1+i", "2-i", "1/2"])
PRIMES = st.sampled_from([2, 3, 5, 7])
SIZES = st.integers(1, 4)


@st.composite
def matrices(draw, entries=RATIONAL, heights=SIZES, widths=SIZES, square=False):
    """Lists of rows. The last row is often a repetition, as random rows are seldom dependent."""
    height = draw(heights)
    width = height if square else draw(widths)
    rows = [[draw(entries) for _ in range(width)] for _ in range(height)]
    if height > 1 and draw(st.integers(0, 3)) == 3:
        rows[-1] = rows[0][:]
    return rows


def problem(rows, field=RATIONALS, bar=None):
    matrix = Matrix.of(([field.rational(Fraction(x)) for x in row] for row in rows), bar)
    return Problem(matrix, field, unknowns=default_unknowns(bar or 0))


def outcome(command, *inputs, field=RATIONALS, **options):
    problems = [problem(rows, field, len(rows[0]) - 1 if command == "solve" else None) for rows in inputs]
    (case,) = answer(named(command), problems, Options(**options)).cases
    return case.outcome


def exact(rows, width=0):
    """SymPy's matrix of a `Matrix`, of lists of numbers, or of the strings in a JSON document."""
    rows = getattr(rows, "rows", rows)
    return sympy.Matrix([list(map(number, row)) for row in rows]) if rows else sympy.zeros(0, width)


def number(x):
    return sympy.sympify(x, locals={"i": sympy.I})


def literal(rows, bar=None):
    """The rows as they are typed, in brackets so that a lone letter is no file name."""
    lines = (row if bar is None else [*row[:bar], "|", *row[bar:]] for row in rows)
    return "".join(f"[ {' '.join(map(str, line))} ]\n" for line in lines)


def parse(text):
    return [[Fraction(x) for x in row.split()] for row in text.split(";")]


def bracketed(rows):
    """The rows on one line, as they stand in a definition."""
    return "[" + "; ".join(", ".join(map(str, row)) for row in rows) + "]"


def vanishes(matrix):
    """Products of roots and of i are only seen to cancel once they are multiplied out."""
    return not any(matrix.expand())


def rank_of(matrix):
    """Exactly, whatever roots the entries have."""
    return DomainMatrix.from_Matrix(matrix.expand(), extension=True).to_field().rank()


def modulo(matrix, prime):
    return DomainMatrix.from_Matrix(matrix).convert_to(sympy.GF(prime))
