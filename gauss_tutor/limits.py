"""How large a problem may be. Past any of these the answer is a refusal that names the limit."""

INPUT_BYTES = 1_000_000
ROWS = 200
COLUMNS = 400
LINES = 5_000

ENTRY_CHARACTERS = 1_000
EQUATION_TOKENS = 10_000
BRACKET_DEPTH = 50
ENTRY_DIGITS = 10_000
INPUT_DIGITS = 2_000_000

SHOWN_ROWS = 20
SHOWN_COLUMNS = 40
RECORDED_DIGITS = 60_000_000  # in all the matrices of the working, as estimated before it starts
SHOWN_CHARACTERS = 10_000_000  # in all the matrices of a lesson; a web page takes five times as much for each
DRAWN_NUMBER = 10**6  # beyond it a drawing shows nothing, and is left out
COFACTOR_SIZE = 8
DETERMINANT_FIRST = 4  # with parameters; the minors of a larger matrix are no shorter than more cases
EIGEN_SIZE = 8
EIGEN_DIGITS = 50  # of one entry
FIT_DEGREE = 10
SHAPES = 1_000

STEPS = 200
MACRO_TOKENS = 150_000  # that the macros of one file may put out
INCLUDED_FILES = 100
MATRIX_POWER = 100
STATEMENTS = 100
EXERCISES = 1_000
EXERCISE_SIZE = 8

PARAMETERS = 12
DEGREE = 20
CASES = 200
TERMS = 2_000

RADICAND = 10**9
ROOTS = 5
ROOTS_WITH_PARAMETERS = 3
MODULUS_DIGITS = 18
ROUNDING_DIGITS = 100

# Work is counted and not timed, so that a problem is either always solved or always refused.
HEAVIEST = 4 * 10**13  # row operations times the squared digits of a minor, which takes a few minutes
HEAVIEST_WITH_ROOTS = 2 * 10**6  # products of two terms
ARITHMETIC_WORK = 4_000_000  # products of two small terms of polynomials, in one problem
BASIS_WORK = 400_000  # comparisons of monomials, in one Gröbner basis


def is_shown(height: int, width: int) -> bool:
    """Whether working of this size is shown and checked."""
    return height <= SHOWN_ROWS and width <= SHOWN_COLUMNS
