"""Eigenvalues, eigenspaces and the diagonal form."""

import re
import subprocess
import sys
from itertools import product

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from problems import COMPLEX, PRIMES, RATIONAL, WHOLE, bracketed, exact, matrices, modulo, number, rank_of, vanishes
from support import ROOT, ask, refusal, run

T = sympy.Symbol("t")
SMALL = st.sampled_from([0, 1, -1, 2])
FEW = settings(max_examples=20)


def eigen(matrix, *options):
    return ask("eigen", bracketed(matrix.tolist()).replace("I", "i"), *options)["result"]


def polynomial(coefficients):
    return sympy.Poly(list(map(number, coefficients)), T).as_expr()


def factors_of(result):
    linear = [(T - number(space["value"])) ** space["multiplicity"] for space in result["eigenvalues"]]
    return sympy.prod([*linear, *map(polynomial, result["unsolved"])])


def assert_eigensystem(result, a):
    wanted = a.charpoly(T).as_expr()
    assert (polynomial(result["polynomial"]) - wanted).expand() == (factors_of(result) - wanted).expand() == 0
    assert len({number(space["value"]) for space in result["eigenvalues"]}) == len(result["eigenvalues"])
    for space in result["eigenvalues"]:
        shifted, basis = a - number(space["value"]) * sympy.eye(a.rows), exact(space["basis"])
        assert vanishes(shifted * basis.T)
        assert basis.rows == rank_of(basis) == a.rows - rank_of(shifted)
    vectors = [v for space in result["eigenvalues"] for v in space["basis"]]
    assert (result["P"] is None) == (result["D"] is None) == (len(vectors) < a.rows)
    if result["P"]:
        p, d = exact(result["P"]), exact(result["D"])
        assert d.is_diagonal() and vanishes(a * p - p * d) and abs(p.evalf().det()) > 1e-9


@st.composite
def similar_to_triangular(draw):
    """Random matrices seldom have whole eigenvalues, and hardly ever repeated ones."""
    upper = exact(draw(matrices(SMALL, heights=st.integers(2, 4), square=True))).upper_triangular()
    change = sympy.Matrix(*upper.shape, lambda i, j: draw(SMALL) if i > j else int(i == j))
    return change * upper * change.inv()


@FEW
@given(matrices(RATIONAL, square=True))
def test_a_rational_matrix_agrees_with_sympy(rows):
    result = eigen(exact(rows))
    assert_eigensystem(result, exact(rows))
    assert all(len(factor) > 3 and polynomial(factor).as_poly().is_irreducible for factor in result["unsolved"])


@FEW
@given(similar_to_triangular())
def test_both_multiplicities_agree_with_sympy(a):
    result = eigen(a)
    assert_eigensystem(result, a)
    found = [(number(space["value"]), space["multiplicity"], len(space["basis"])) for space in result["eigenvalues"]]
    assert found == sorted((value, count, len(basis)) for value, count, basis in a.eigenvects())


@FEW
@given(matrices(COMPLEX, heights=st.integers(1, 2), square=True))
def test_a_complex_matrix_agrees_with_sympy(rows):
    assert_eigensystem(eigen(exact(rows)), exact(rows))


@pytest.mark.parametrize(
    ("rows", "values"),
    [
        ([[1, 1], [1, 0]], ["1/2-sqrt(5)/2", "1/2+sqrt(5)/2"]),
        ([[1, 2], [-1, 3]], ["2+i", "2-i"]),
        ([[0, 2, 0, 0], [1, 0, 0, 0], [1, 1, 0, 3], [1, 1, 1, 0]], ["-sqrt(3)", "-sqrt(2)", "sqrt(2)", "sqrt(3)"]),
        ([[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [-4, 0, 4, 0]], ["-sqrt(2)", "sqrt(2)"]),
        ([["sqrt(2)", 1], [0, "sqrt(3)"]], ["sqrt(2)", "sqrt(3)"]),
    ],
)
def test_roots_stay_exact_and_are_in_order(rows, values):
    result = eigen(exact(rows))
    assert_eigensystem(result, exact(rows))
    assert [space["value"] for space in result["eigenvalues"]] == values


@FEW
@given(matrices(WHOLE, square=True), PRIMES)
def test_residues_agree_with_sympy(rows, prime):
    a = exact(rows)
    result, wanted = eigen(a, "--mod", prime), a.charpoly(T).as_expr()
    for found in (polynomial(result["polynomial"]), factors_of(result)):
        assert sympy.Poly(found - wanted, T, modulus=prime).is_zero
    nullities = {x: a.rows - modulo(a - x * sympy.eye(a.rows), prime).rank() for x in range(prime)}
    spaces = {int(space["value"]): exact(space["basis"]) for space in result["eigenvalues"]}
    assert {x: modulo(basis, prime).rank() for x, basis in spaces.items()} == {x: k for x, k in nullities.items() if k}
    assert all(modulo(a * basis.T - x * basis.T, prime).is_zero_matrix for x, basis in spaces.items())
    assert bool(result["P"]) == (sum(nullities.values()) == a.rows)


@FEW
@given(matrices(SMALL | COMPLEX, heights=st.integers(1, 3), square=True))
def test_a_hermitian_matrix_gets_orthogonal_eigenvectors(rows):
    a = exact(rows) + exact(rows).H
    result = eigen(a, "--orthogonal")
    assert_eigensystem(result, a)
    assert result["P"] or result["unsolved"]
    vectors = exact([v for space in result["eigenvalues"] for v in space["basis"]], a.cols)
    assert (vectors * vectors.H).expand().is_diagonal()


@FEW
@given(st.lists(st.sampled_from([1, -1, 2, "i"]), min_size=2, max_size=4), SMALL)
def test_an_eigenspace_of_several_dimensions_is_made_orthonormal(vector, shift):
    a = (exact([vector]).H * exact([vector])).expand() + shift * sympy.eye(len(vector))
    result = eigen(a, "--orthogonal")
    p = exact(result["P"])
    assert vanishes(p.H * p - sympy.eye(a.rows)) and vanishes(p * exact(result["D"]) * p.H - a)


def at(value, point):
    """A result with numbers for its parameters."""
    if isinstance(value, dict):
        return {key: at(item, point) for key, item in value.items()}
    if isinstance(value, list):
        return [at(item, point) for item in value]
    return number(value).subs(point) if isinstance(value, str) else value


@pytest.mark.parametrize(
    "text", ["1 a; 0 b", "a 1; 1 a", "0 a^2; 1 0", "1 a 0; 0 1 b; 0 0 a", "a b b; b a b; b b a", "a 1-a; b 1-b"]
)
def test_each_value_of_the_parameters_falls_in_one_case_that_holds(text):
    a, cases = exact([row.split() for row in text.split(";")]), ask("eigen", text)["cases"]
    for values in product((-1, 0, 1), repeat=len(a.free_symbols)):
        point = dict(zip(sorted(a.free_symbols, key=str), values))
        (case,) = (case for case in cases if not any(at(case["zero"], point)) and all(at(case["nonzero"], point)))
        assert_eigensystem(at(case["result"], point), a.subs(point))


@pytest.mark.parametrize(
    "text", ["1 2 3; 0 4 1; 5 1 1", "0 1 0; 0 0 1; 2 0 0", "0 1 0 0; 0 0 1 0; 0 0 0 1; -1 1 0 0", "0 1 0; 0 0 1; 3 3 0"]
)
def test_roots_that_are_not_found_exactly_are_marked_as_approximate(text):
    said = run("eigen", text, "--answer").said.replace("−", "-").replace(" ", "").replace("·", "")
    shown = [complex(z.replace("i", "j")) for z in re.findall(r"≈([-+.\di]+)", said)]
    wanted = list(map(complex, exact([row.split() for row in text.split(";")]).charpoly().nroots()))
    assert len(shown) == len(wanted) and "notfoundexactly" in said
    assert all(min(abs(z - root) for z in shown) < 1e-4 * abs(root) for root in wanted)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["1 2 3; 4 5 6"], "2x3, and only a square one"),
        (["T(x, y) = (x, y, x + y)"], "3x2, and only a square one"),
        (["1 2; 3 4", "--orthogonal"], "symmetric"),
        (["1 i; i 1", "--orthogonal"], "Hermitian"),
        (["1 2; 2 1", "--orthogonal", "--mod", 5], "need numbers"),
        (["1 a; 1 0"], "must split into linear factors"),
        ([bracketed(sympy.eye(9).tolist())], "8x8"),
    ],
)
def test_refusals(arguments, said):
    assert said in refusal("eigen", *arguments)


def test_the_largest_size_is_worked():
    assert_eigensystem(eigen(sympy.ones(8)), sympy.ones(8))


def test_whole_eigenvalues_do_not_import_sympy():
    code = """
import sys
from gauss_tutor.cli.program import run
statuses = [run(["eigen", text, "--steps"]) for text in ("5 6 -3; -1 0 1; 1 2 1", "1 -3 4; 4 -7 8; 6 -7 7")]
statuses.append(run(["eigen", "2 1 1; 1 2 1; 1 1 2", "--orthogonal"]))
print(statuses, "sympy" in sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, encoding="utf-8")
    assert done.stdout.endswith("[0, 0, 0] False\n")
