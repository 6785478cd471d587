import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from problems import WHOLE, exact, literal, matrices, outcome, parse
from support import SAMPLES, ask, run
from sympy import Matrix

B = parse("7 3 1 0; 4 2 2 -1; 0 2 10 -7; 5 1 -5 4")
IN_SPACE = matrices(WHOLE, heights=st.integers(1, 3), widths=st.just(4))
FORMS = st.sampled_from(["span", "ker"])


def same_span(first, second):
    return first.rank() == second.rank() == first.col_join(second).rank()


def assert_describes(result, vectors):
    """The result of a command is a basis and independent equations for the span of these rows."""
    basis, equations = (exact(result[key], vectors.cols) for key in ("basis", "equations"))
    assert same_span(basis, vectors)
    assert result["dimension"] == basis.rows == basis.rank() == vectors.cols - equations.rows
    assert equations.rank() == equations.rows
    assert (equations * basis.T).is_zero_matrix


def null_rows(matrix):
    return exact([list(u) for u in matrix.nullspace()], matrix.cols)


def vectors_of(form, rows):
    return exact(rows) if form == "span" else null_rows(exact(rows))


@given(matrices())
def test_kernel_and_image_agree_with_sympy(rows):
    both = outcome("kernel-image", rows)
    for name, vectors in (("kernel", null_rows(exact(rows))), ("image", exact(rows).T)):
        alone = outcome(name, rows).summary()
        assert_describes(alone, vectors)
        assert_describes(both.summary()[name], vectors)
        assert all(x.denominator == 1 for line in alone["basis"] + alone["equations"] for x in line)
    simplest = exact(both.Q).T.inv() * exact(rows) * exact(both.P).T
    assert exact(both.P).det() != 0
    assert simplest.todok() == {(k, k): 1 for k in range(exact(rows).rank())}


@given(matrices(), st.booleans())
def test_span_and_quotient_agree_with_sympy(rows, record):
    span, (reduced, pivots) = outcome("span", rows, record=record), exact(rows).rref()
    assert_describes(span.summary(), exact(rows))
    assert (span.type, span.independent) == (pivots, len(pivots) == len(rows))
    assert exact(span.reduced_basis, reduced.cols) == reduced[: len(pivots), :]
    backwards = exact(rows)[:, ::-1].rref()[0][: len(pivots), :]
    assert exact(span.standard_basis, reduced.cols) == backwards[::-1, ::-1]
    assert (exact(span.summary()["relations"], len(rows)) * exact(rows)).is_zero_matrix
    classes = exact(outcome("quotient", rows, record=record).basis, reduced.cols)
    assert classes.rows + len(pivots) == classes.col_join(exact(rows)).rank() == reduced.cols


@given(FORMS, IN_SPACE, FORMS, IN_SPACE)
def test_two_subspaces_agree_with_sympy(first_form, first, second_form, second):
    inputs = [f"{first_form} {literal(first)}", f"{second_form} {literal(second)}"]
    u, v = vectors_of(first_form, first), vectors_of(second_form, second)
    assert_describes(ask("sum", *inputs)["result"], u.col_join(v))
    assert_describes(ask("intersect", *inputs)["result"], null_rows(null_rows(u).col_join(null_rows(v))))
    inside, contains = (u.col_join(v).rank() == space.rank() for space in (v, u))
    relation = "equal" if inside and contains else "inside" if inside else "contains" if contains else "neither"
    assert ask("compare", *inputs)["result"]["relation"] == relation


@given(IN_SPACE, IN_SPACE, st.sampled_from(["sum", "intersect"]))
def test_two_subspaces_without_working_give_the_same(first, second, command):
    shown, quiet = (outcome(command, first, second, record=record, strategy="gauss") for record in (True, False))
    assert_describes(quiet.summary(), exact(shown.space.basis, 4))
    assert_describes(outcome(command, first, second).summary(), exact(shown.space.basis, 4))
    assert quiet.other_dimension == shown.other_dimension


@settings(max_examples=25)
@given(st.lists(st.tuples(FORMS, IN_SPACE), min_size=3, max_size=4))
def test_more_subspaces_agree_with_sympy(spaces):
    inputs, vectors = [f"{form} {literal(rows)}" for form, rows in spaces], [vectors_of(*space) for space in spaces]
    assert_describes(ask("sum", *inputs)["result"], Matrix.vstack(*vectors))
    assert_describes(ask("intersect", *inputs)["result"], null_rows(Matrix.vstack(*map(null_rows, vectors))))


def test_the_two_descriptions_of_the_notes():
    image, kernel = outcome("image", B).space, outcome("kernel", B).space
    assert image.basis == ((1, 0, -4, 3), (0, 1, 7, -4))
    assert image.equations == ((4, -7, 1, 0), (3, -4, 0, -1))
    assert kernel.basis == ((2, -5, 1, 0), (-3, 7, 0, 2))


def test_own_pivots_choose_the_bound_unknowns_of_a_kernel():
    assert outcome("kernel", parse("2 3 1"), pivots=((0, 2),)).space.basis == ((1, 0, -2), (0, 1, -3))


def test_the_span_of_the_notes():
    span = ask("span", SAMPLES / "span.txt")["result"]
    assert exact(span["basis"]) == exact(parse("1 0 -2 -1 0; 0 1 1 -1 0; 0 0 0 0 1"))
    assert span["type"] == [1, 2, 5]
    assert exact(ask("quotient", SAMPLES / "span.txt")["result"]["basis"]) == exact(parse("0 0 1 0 0; 0 0 0 1 0"))


def test_the_standard_basis_of_the_notes():
    result = outcome("span", parse("1 5; 2 4; 5 3; 3 2"), vectors="column")
    assert result.standard_basis == ((-13, -8, 1, 0), (22, 14, 0, 1))


def test_the_intersection_and_the_sum_of_the_notes():
    inputs = SAMPLES / "subspace-u.txt", SAMPLES / "subspace-v.txt"
    assert_describes(ask("intersect", *inputs)["result"], exact(parse("1 2 0 -1 2; 0 -4 3 4 -5")))
    assert ask("sum", *inputs)["result"]["equations"] == [["2", "1", "-3", "2", "-1"]]


def test_the_kernel_and_the_image_of_the_notes():
    result = outcome("kernel-image", parse("1 2 3 4; 2 3 4 5; 3 4 5 6"))
    assert result.image.basis == ((1, 2, 3), (0, 1, 2))
    assert result.kernel.basis == ((1, -2, 1, 0), (2, -3, 0, 1))


def test_one_vector_gets_its_coefficients():
    assert ask("compare", "6 9 12", "1 2 3; 4 5 6")["result"]["coefficients"] == ["2", "1"]


def test_the_shapes_of_the_notes():
    result = ask("shapes", 2, 4, "--mod", 2)["result"]
    assert ([shape["free"] for shape in result["shapes"]], result["count"]) == ([4, 3, 2, 2, 1, 0], 35)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["shapes", 10, 20], ["1000"]),
        (["sum", "1 2", "1 2 3"], ["2", "3"]),
        (["intersect", "1 2", "0 1", "1 2 3"], ["2", "3"]),
    ],
)
def test_refusals_name_the_sizes(arguments, named):
    done = run(*arguments)
    assert done.status == 2
    assert all(size in done.said for size in named)
