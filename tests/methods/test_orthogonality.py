"""Gram–Schmidt, the orthogonal complement and least squares, with the Hermitian product."""

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from problems import COMPLEX, PRIMES, RATIONAL, WHOLE, bracketed, exact, literal, matrices, modulo, rank_of, vanishes
from support import ask, refusal

UP_TO_3 = st.integers(1, 3)
VECTORS = matrices() | matrices(COMPLEX, UP_TO_3, UP_TO_3)
FEW = settings(max_examples=30)


@FEW
@given(VECTORS)
def test_gram_schmidt_agrees_with_sympy(rows):
    result, a = ask("gram-schmidt", literal(rows))["result"], exact(rows).T
    kept = [j for j in range(a.cols) if rank_of(a[:, : j + 1]) > rank_of(a[:, :j])]
    orthogonal = exact(result["orthogonal"], a.rows).T
    assert orthogonal.cols == len(kept) and (orthogonal.H * orthogonal).expand().is_diagonal()
    assert all(rank_of(a[:, : j + 1].row_join(orthogonal[:, k])) == k + 1 for k, j in enumerate(kept))
    if result["R"]:
        q, r = exact(result["orthonormal"]).T, exact(result["R"])
        assert vanishes(q.H * q - sympy.eye(q.cols)) and vanishes(q * r - a)
        assert r[:, kept].is_upper and all(x > 0 for x in r[:, kept].diagonal())


def test_qr_is_that_of_sympy():
    rows = [[1, 1, 0], [1, 0, 1], [0, 1, 1]]
    result = ask("gram-schmidt", literal(rows))["result"]
    assert (exact(result["orthonormal"]).T, exact(result["R"])) == exact(rows).T.QRdecomposition()


@FEW
@given(VECTORS, st.sampled_from(["span", "ker"]))
def test_the_complement_agrees_with_sympy(rows, form):
    result, given_rows = ask("complement", f"{form} {literal(rows)}")["result"], exact(rows)
    basis, equations = (exact(result[key], given_rows.cols) for key in ("basis", "equations"))
    vectors = given_rows if form == "span" else exact([list(u) for u in given_rows.nullspace(True)], given_rows.cols)
    assert result["dimension"] == basis.rows == rank_of(basis) == vectors.cols - rank_of(vectors)
    assert vanishes(vectors * basis.H) and vanishes(equations * basis.T)
    assert rank_of(equations) == equations.rows == basis.cols - basis.rows


@FEW
@given(matrices(WHOLE), PRIMES)
def test_the_complement_modulo_a_prime(rows, prime):
    basis = exact(ask("complement", literal(rows), "--mod", prime)["result"]["basis"], len(rows[0]))
    assert basis.rows == modulo(basis, prime).rank() == basis.cols - modulo(exact(rows), prime).rank()
    assert modulo(exact(rows) * basis.T, prime).is_zero_matrix


def assert_least_squares(result, a, b):
    (solution,) = result["solutions"]
    x, directions = exact([solution["particular"]]).T, exact(solution["directions"], a.cols)
    projection, residual = (exact([result[key]]).T for key in ("projection", "residual"))
    assert vanishes(a * x - projection) and vanishes(b - projection - residual) and vanishes(a.H * residual)
    assert vanishes(a * directions.T) and rank_of(directions) == a.cols - rank_of(a)
    assert solution["kind"] == ("infinite" if directions.rows else "unique")


@FEW
@given(st.sampled_from([RATIONAL, COMPLEX]).flatmap(lambda entries: matrices(entries, widths=st.integers(2, 4))))
def test_least_squares_agree_with_sympy(rows):
    assert_least_squares(ask("least-squares", literal(rows))["result"], exact(rows)[:, :-1], exact(rows)[:, -1])


@FEW
@given(matrices(heights=st.integers(1, 5), widths=st.just(2)), st.integers(0, 3))
def test_a_fit_agrees_with_sympy(points, degree):
    result = ask("least-squares", ", ".join(f"({x}, {y})" for x, y in points), "--fit", degree)["result"]
    a, b = exact([[x**k for k in range(degree, -1, -1)] for x, _ in points]), exact(points)[:, 1]
    assert_least_squares(result, a, b)
    assert a * exact([result["coefficients"]]).T == a * a.pinv() * b


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["gram-schmidt", "1 t; 0 1"], "need numbers"),
        (["gram-schmidt", "x + y = 0"], "vectors"),
        (["gram-schmidt", bracketed(sympy.eye(40).tolist())], "20 vectors"),
        (["complement", "1 i t"], "need numbers"),
        (["least-squares", "1 t | 2; 1 1 | 0"], "need numbers"),
        (["least-squares", "1 | 2 3; 4 | 5 6"], "one right side"),
        (["least-squares", "1 2 3; 4 5 6; 7 8 9", "--fit", 1], "points"),
    ],
)
def test_refusals(arguments, said):
    assert said in refusal(*arguments)
