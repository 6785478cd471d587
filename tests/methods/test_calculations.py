"""Expressions in matrices, and equations for a matrix."""

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from problems import COMPLEX, PRIMES, RATIONAL, WHOLE, bracketed, exact, literal, matrices, modulo, number, vanishes
from support import ask, refusal, run

SIDES = st.integers(2, 3)
FEW = settings(max_examples=4)
EXPRESSIONS = {
    "(A + B)^2 - AB": lambda a, b: (a + b) ** 2 - a * b,
    "-2A^T B + 3E": lambda a, b: -2 * a.T * b + 3 * a**0,
    "(A - I)(B + 2I) - A^5": lambda a, b: (a - a**0) * (b + 2 * a**0) - a**5,
    "det(A) B - tr(AB) A^0": lambda a, b: a.det() * b - (a * b).trace() * a**0,
    "(AB)^T - (A - (B - A))": lambda a, b: (a * b).T - 2 * a + b,
}
# Each as what it says is zero, with the sizes of A, B, C and X.
EQUATIONS = {
    "AX = C": (lambda a, b, c, x: a * x - c, "km kk kn mn"),
    "X*B = C": (lambda a, b, c, x: x * b - c, "kk nk mk mn"),
    "AXB = C": (lambda a, b, c, x: a * x * b - c, "km nk kk mn"),
    "C = -2AXB": (lambda a, b, c, x: c + 2 * a * x * b, "mm nn mn mn"),
    "AX = XA": (lambda a, b, c, x: a * x - x * a, "mm kk kk mm"),
    "AX + C = 2X": (lambda a, b, c, x: a * x + c - 2 * x, "mm kk mn mn"),
    "AX + XB = C": (lambda a, b, c, x: a * x + x * b - c, "mm nn mn mn"),
    "(X - C)B = X": (lambda a, b, c, x: (x - c) * b - x, "kk nn mn mn"),
    "(AX)^T = C": (lambda a, b, c, x: (a * x).T - c, "km kk nk mn"),
    "X^T = C": (lambda a, b, c, x: x.T - c, "kk kk nm mn"),
    "X + X^T = A + B": (lambda a, b, c, x: x + x.T - a - b, "mm mm kk mm"),
    "AX = E": (lambda a, b, c, x: a * x - sympy.eye(a.rows), "km kk kk mk"),
}


def shaped(height, width, entries=RATIONAL):
    return matrices(entries, st.just(height), st.just(width))


def defined(question, *given):
    return ", ".join([*(f"{name} = {bracketed(rows)}" for name, rows in zip("ABC", given)), question])


@pytest.mark.parametrize("text", EXPRESSIONS)
@FEW
@given(st.data(), SIDES, PRIMES)
def test_an_expression_agrees_with_sympy(text, data, size, prime):
    for entries, options in ((RATIONAL, []), (COMPLEX, []), (WHOLE, ["--mod", prime])):
        a, b = (data.draw(shaped(size, size, entries)) for _ in range(2))
        found = exact(ask("calc", defined(text, a, b), *options)["result"]["matrix"])
        error = found - EXPRESSIONS[text](exact(a), exact(b))
        assert modulo(error, prime).is_zero_matrix if options else vanishes(error)


@settings(max_examples=25)
@given(matrices(widths=SIDES), st.integers(1, 3))
def test_a_negative_power_is_undefined_where_the_matrix_is_singular(rows, exponent):
    found, square = ask("calc", defined(f"(A A^T)^-{exponent}", rows))["result"]["matrix"], exact(rows) * exact(rows).T
    assert exact(found) == square**-exponent if square.det() else found is None


@settings(max_examples=20)
@given(matrices(widths=SIDES))
def test_a_number_agrees_with_sympy(rows):
    found, a = ask("calc", defined("rank(A) + det(A^T A) - tr(A A^T)/2", rows))["result"], exact(rows)
    assert number(found["value"]) == a.rank() + (a.T * a).det() - (a * a.T).trace() / 2


@pytest.mark.parametrize("text", EQUATIONS)
@settings(max_examples=6)
@given(st.data(), SIDES, SIDES, SIDES, st.none() | PRIMES)
def test_a_matrix_equation_agrees_with_sympy(text, data, k, m, n, prime):
    difference, shapes = EQUATIONS[text]
    *sizes, size = ([{"k": k, "m": m, "n": n}[letter] for letter in shape] for shape in shapes.split())
    given_rows = [data.draw(shaped(*shape, WHOLE if prime else RATIONAL)) for shape in sizes]
    found = ask("solve", defined(text, *given_rows), *["--mod", prime] * bool(prime))["result"]["unknown_matrix"]

    def rank(matrix):
        return (modulo(matrix, prime) if prime else matrix.to_DM()).rank()

    x = sympy.Matrix(*size, sympy.symbols(f"x:{size[0] * size[1]}"))
    left, right = sympy.linear_eq_to_matrix(list(difference(*map(exact, given_rows), x)), list(x))
    if rank(left.row_join(right)) > rank(left):
        assert found == {"kind": "none", "particular": None, "directions": []}
        return
    directions = exact([list(exact(rows)) for rows in found["directions"]], len(x))
    assert (
        found["kind"] == ("infinite" if directions.rows else "unique") and exact(found["particular"]).shape == x.shape
    )
    assert rank(left * exact(found["particular"]).reshape(len(x), 1) - right) == rank(left * directions.T) == 0
    assert directions.rows == rank(directions) == len(x) - rank(left)


@pytest.mark.parametrize("text", ["A^-1 X = B", "A^{-1}X = B", "A^(-1)*X = B", "A⁻¹X = B", "B = A^-1 X"])
def test_an_equation_may_start_with_an_inverse(text):
    a, b = [[1, 2], [3, 4]], [[0, 1], [1, 1]]
    assert exact(ask("solve", defined(text, a, b))["result"]["unknown_matrix"]["particular"]) == exact(a) * exact(b)


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        *((text, (1, 2)) for text in ("[1 2]", "[1, 2]", "[-1, 2]", "[[1, 2]]", "(1 2)", "[1; 2]^T")),
        *((text, (2, 1)) for text in ("[1; 2]", "[1 2]^T", "[1, 2]'", "(1, 2)", "(1, 2)^T", "(1; 2)")),
    ],
)
def test_one_line_keeps_the_shape_that_it_is_typed_in_and_a_point_is_a_column(text, shape):
    assert exact(ask("calc", f"A = {text}, 2A")["result"]["matrix"]).shape == shape


@pytest.mark.parametrize("method", ["inverse", "lu"])
@settings(max_examples=25)
@given(st.data(), st.integers(1, 4), st.integers(1, 2), st.none() | PRIMES)
def test_another_method_gives_the_solution_or_says_that_the_matrix_is_singular(method, data, size, sides, prime):
    rows = data.draw(shaped(size, size + sides, WHOLE if prime else RATIONAL))
    a, b = exact(rows)[:, :size], exact(rows)[:, size:]
    arguments = "solve", literal(rows, size), "--method", method, *["--mod", prime] * bool(prime)
    if (a.det() % prime if prime else a.det()) == 0:
        assert "singular" in refusal(*arguments)
        return
    error = a * exact([solution["particular"] for solution in ask(*arguments)["result"]["solutions"]]).T - b
    assert (modulo(error, prime) if prime else error).is_zero_matrix


@pytest.mark.parametrize("method", ["inverse", "lu"])
def test_another_method_leaves_the_singular_cases_to_elimination(method):
    cases = ask("solve", "x + t*y = 1, t*x + y = 1", "--method", method)["cases"]
    kinds = {tuple(case["zero"]): case["result"]["solutions"][0]["kind"] for case in cases}
    assert kinds == {(): "unique", ("t-1",): "infinite", ("t+1",): "none"}


@pytest.mark.parametrize(
    ("command", "question", "said"),
    [
        ("calc", "BA", "A 2x3 matrix cannot be multiplied by a 2x2 one"),
        ("calc", "A + B", "one is 2x2 and another 2x3"),
        ("calc", "B^2", "square"),
        ("calc", "det(B)", "square"),
        ("calc", "A + 1", "A number cannot be added to a matrix"),
        ("calc", "A + F", "F"),
        ("solve", "XA = B", "No size of X fits"),
        ("solve", "XAX = A", "linear"),
        ("solve", "X^-1 = A", "linear"),
    ],
)
def test_refusals(command, question, said):
    assert said in refusal(command, f"A = [1 2; 3 4], B = [1 2 3; 4 5 6], {question}")


@pytest.mark.parametrize("method", ["inverse", "lu"])
def test_another_method_needs_a_square_system(method):
    assert "1x2" in refusal("solve", "x + y = 1", "--method", method)


@pytest.mark.parametrize("method", ["elimination", "cramer", "inverse", "lu"])
def test_no_method_ignores_a_value_for_a_bound_unknown(method):
    assert "no free unknowns" in refusal("solve", "x + y = 2, x - y = 0", "--method", method, "--set", "x=5")


@pytest.mark.parametrize("options", [[], ["--mod", 2]])
@pytest.mark.parametrize(
    ("command", "question"), [("calc", "det(A) A^-1"), ("solve", "B = [1 0; 0 1], A X = det(A) B")]
)
def test_a_determinant_is_worked_with_the_value_that_a_later_step_gives_the_parameter(command, question, options):
    done = run(command, f"A = [1 t; t 1], {question}", *options)
    assert done.status == 0
    special = next(case for case in done.said.split("Case ") if ": t = 1 " in case)
    assert "det(A) = │ 1 1 │" in special
