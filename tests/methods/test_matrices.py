import pytest
from hypothesis import given
from hypothesis import strategies as st
from problems import WHOLE, exact, literal, matrices, modulo, outcome, parse
from support import ask, run

from gauss_tutor.matrix import is_echelon
from gauss_tutor.options import STRATEGIES

ROUTES = [{"strategy": name} for name in STRATEGIES] + [{"axis": "column"}]
INVERSES = {
    "2 4; 1 5": "5/6 -2/3; -1/6 1/3",
    "1 2 3; 3 4 2; 1 2 4": "-6 1 4; 5 -1/2 -7/2; -1 0 1",
    "1 2; 3 4": "-2 1; 3/2 -1/2",
    "1 2 3; 1 3 6; 2 4 5": "9 -2 -3; -7 1 3; 2 0 -1",
    "6 3 -2 1; 1 4 1 1; 1 1 3 -1; -1 0 -2 1": "1 -3 9 11; -2 7 -21 -26; 2 -7 22 27; 5 -17 53 66",
    "-5 2; -17 7": "-7 2; -17 5",
    "3 1 4; 5 2 1; 6 2 7": "-12 -1 7; 29 3 -17; 2 0 -1",
    "2 3 4; 3 5 6; 1 2 1": "7 -5 2; -3 2 0; -1 1 -1",
    "1 1; 2 2": None,
    "1 2 3; 4 5 6; 7 8 9": None,
}


@pytest.mark.parametrize(("matrix", "inverse"), INVERSES.items())
def test_the_inverses_of_the_notes_by_every_route(matrix, inverse):
    for options in [*ROUTES, {"method": "adjugate"}, {"pivots": ((0, 1),)}]:
        found = outcome("inverse", parse(matrix), **options).inverse
        assert (found and found.tolist()) == (inverse and parse(inverse)), options


@pytest.mark.parametrize(
    ("matrix", "determinant", "cofactors"),
    [("1 2; 3 4", -2, "4 -3; -2 1"), ("1 2 3; 1 3 6; 2 4 5", -1, "-9 7 -2; 2 -1 0; 3 -3 1")],
)
def test_the_cofactors_of_the_notes(matrix, determinant, cofactors):
    result = outcome("inverse", parse(matrix), method="adjugate")
    assert (result.expansion.value, result.cofactors.tolist()) == (determinant, parse(cofactors))


@given(matrices(square=True), st.sampled_from([*ROUTES, {"method": "adjugate"}]))
def test_the_inverse_agrees_with_sympy(rows, options):
    found = outcome("inverse", rows, **options).inverse
    assert (found and exact(found)) == (exact(rows).inv() if exact(rows).det() else None)


@given(matrices(square=True), st.sampled_from([*ROUTES, {"method": "cofactor"}]))
def test_the_determinant_agrees_with_sympy(rows, options):
    assert outcome("det", rows, **options).determinant == exact(rows).det()


@pytest.mark.parametrize(
    ("command", "matrix", "count"), [("inverse", "1 1; 2 2", 0), ("det", "1 2 3; 2 4 6; 1 0 1", 1)]
)
def test_the_work_stops_once_the_matrix_shows_itself_singular(command, matrix, count):
    assert len(outcome(command, parse(matrix), strategy="gauss").traces[0].steps) == count


def test_cofactors_go_along_the_line_with_the_most_zeros():
    expansion = outcome("det", parse("1 2 0; 3 4 5; 6 7 0"), method="cofactor")
    assert (expansion.axis, expansion.line, len(expansion.terms)) == ("column", 2, 1)


@given(matrices(), st.sampled_from(["friendly", "textbook", "partial-pivot"]), st.booleans())
def test_lu_factorises_any_matrix(rows, strategy, record):
    result = outcome("lu", rows, strategy=strategy, record=record)
    p, lower, upper = map(exact, (result.P, result.L, result.U))
    assert p * exact(rows) == lower * upper
    assert sorted(result.P.rows) == sorted(map(tuple, (p * p.T).tolist()))
    assert lower.is_lower and set(lower.diagonal()) == {1}
    assert is_echelon(result.U.rows)


def test_a_product_goes_row_times_column():
    assert outcome("multiply", parse("1 2; -4 6; 5 -3"), parse("4; 3")).matrix.tolist() == [[10], [2], [11]]


def test_sizes_that_do_not_fit_are_named():
    done = run("multiply", "1 2 3", "1 2; 3 4")
    assert done.status == 2
    assert "1x3" in done.said and "2x2" in done.said


@given(matrices(WHOLE), st.sampled_from(["rows", "columns"]), st.sampled_from([None, 2, 3]))
def test_a_basis_minor_is_as_large_as_the_rank_and_is_not_zero(rows, axis, prime):
    result = ask("rank", literal(rows), "--by", axis, *["--mod", prime] * bool(prime))["result"]
    chosen = [[k - 1 for k in result["minor"][key]] for key in ("rows", "columns")]
    rank = (modulo(exact(rows), prime) if prime else exact(rows)).rank()
    determinant = exact(rows).extract(*chosen).det()
    assert list(map(len, chosen)) == [rank, rank] and (determinant % prime if prime else determinant) != 0


def test_the_elementary_factors_undo_the_steps_in_their_order():
    said = run("inverse", "0 2; 1 1", "--elementary").said
    assert "⎛ 0 2 ⎞ = ⎛ 0 1 ⎞·⎛ 1 0 ⎞·⎛ 1 1 ⎞ ✓ ⎝ 1 1 ⎠ ⎝ 1 0 ⎠ ⎝ 0 2 ⎠ ⎝ 0 1 ⎠" in said
