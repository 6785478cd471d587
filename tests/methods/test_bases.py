"""Coordinates, transition matrices and maps, and polynomials and matrices as vectors."""

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from problems import COMPLEX, PRIMES, RATIONAL, WHOLE, bracketed, exact, literal, matrices, modulo, rank_of, vanishes
from support import ask, refusal, run

UP_TO_3 = st.integers(1, 3)
FEW = settings(max_examples=20)


def shaped(height, width, entries=RATIONAL):
    return matrices(entries, st.just(height), st.just(width))


def bases(height, width, entries=RATIONAL):
    return shaped(height, width, entries).filter(lambda rows: rank_of(exact(rows)) == height)


def listed(vector):
    return f"({', '.join(map(str, vector))})"


def formula(rows):
    names = "xyz"[: len(rows[0])]
    return f"T{listed(names)} = " + listed(" + ".join(f"({c})*{name}" for c, name in zip(row, names)) for row in rows)


@settings(max_examples=30)
@given(st.data(), UP_TO_3, UP_TO_3, st.sampled_from([RATIONAL, COMPLEX]))
def test_coordinates_agree_with_sympy(data, count, size, entries):
    basis, vector = data.draw(shaped(count, size, entries)), data.draw(shaped(1, size, entries))
    arguments = "coordinates", literal(basis), literal(vector)
    if rank_of(exact(basis)) < count:
        assert "no basis" in refusal(*arguments)
    elif rank_of(exact(basis + vector)) > count:
        assert ask(*arguments)["result"] == {"coordinates": None}
    else:
        assert vanishes(exact([ask(*arguments)["result"]["coordinates"]]) * exact(basis) - exact(vector))


@FEW
@given(st.data(), UP_TO_3, st.integers(0, 1))
def test_the_columns_of_a_transition_matrix_are_the_new_vectors(data, count, spare):
    old, change = (exact(data.draw(bases(count, width))) for width in (count + spare, count))
    result = ask("transition", literal(old.tolist()), literal((change.T * old).tolist()))["result"]
    assert (exact(result["matrix"]), exact(result["inverse"])) == (change, change.inv())


@FEW
@given(shaped(2, 2, WHOLE), shaped(2, 2, WHOLE), PRIMES)
def test_bases_modulo_a_prime(old, new, prime):
    arguments = "transition", literal(old), literal(new), "--mod", prime
    if exact(old).det() * exact(new).det() % prime == 0:
        assert run(*arguments).status == 2
        return
    wanted = exact(old).T.inv_mod(prime) * exact(new).T
    assert modulo(exact(ask(*arguments)["result"]["matrix"]) - wanted, prime).is_zero_matrix
    found = ask("coordinates", literal(old), literal(new[:1]), "--mod", prime)["result"]["coordinates"]
    assert modulo(exact([found]).T - wanted[:, 0], prime).is_zero_matrix


def test_a_list_with_a_parameter_is_a_basis_in_some_cases():
    cases = ask("coordinates", "1 1; 1 t", "2 t+1")["cases"]
    assert [(case["zero"], case["result"]["coordinates"]) for case in cases] == [([], ["1", "1"]), (["t-1"], None)]


@settings(max_examples=30)
@given(st.data(), UP_TO_3, UP_TO_3, st.booleans(), st.booleans())
def test_a_formula_in_other_bases_agrees_with_sympy(data, height, width, has_basis, has_target):
    rows, options = data.draw(shaped(height, width)), []
    basis, target = sympy.eye(width), sympy.eye(height)
    if has_basis:
        basis = exact(data.draw(bases(width, width)))
        target = basis if height == width else target
        options += ["--basis", literal(basis.tolist())]
    if has_target:
        target = exact(data.draw(bases(height, height)))
        options += ["--target-basis", literal(target.tolist())]
    for text in (formula(rows), literal(rows)):
        assert exact(ask("map", text, *options)["result"]["matrix"]) == target.T.inv() * exact(rows) * basis.T


@settings(max_examples=30)
@given(st.data(), UP_TO_3, UP_TO_3, UP_TO_3)
def test_images_give_a_map_or_the_reason_why_not(data, count, height, width):
    vectors, images = (exact(data.draw(shaped(count, size))) for size in (width, height))
    text = ", ".join(f"T{listed(v)} = {listed(w)}" for v, w in zip(vectors.tolist(), images.tolist()))
    result = ask("map", text)["result"]
    if vectors.row_join(images).rank() > vectors.rank():
        assert result == {"kind": "contradictory", "matrix": None}
    elif vectors.rank() < width:
        assert result == {"kind": "undetermined", "matrix": None}
    else:
        assert result["kind"] == "unique" and exact(result["matrix"]) * vectors.T == images.T


@pytest.mark.parametrize(
    ("text", "said"), [("T(1, 2) = (3, 0), T(2, 4) = (1, 1)", "contradict"), ("T(1, 2) = (3, 0)", "do not determine")]
)
def test_images_that_give_no_map_are_an_answer_and_no_error(text, said):
    done = run("map", text, "--answer")
    assert done.status == 0 and said in done.said


@FEW
@given(matrices(heights=UP_TO_3, widths=UP_TO_3), st.sampled_from(["kernel", "image", "kernel-image"]))
def test_a_formula_stands_for_its_matrix(rows, command):
    assert ask(command, formula(rows))["result"] == ask(command, literal(rows))["result"]


def test_a_matrix_that_depends_on_a_letter_is_no_map_of_that_letter():
    assert "'A(t) =' stands beside the matrix" in refusal("kernel", "A(t) = [1 t; t 1]")


def as_polynomials(rows):
    return ", ".join(" + ".join(f"({c})*x^{k}" for k, c in enumerate(row)) for row in rows)


def as_matrices(rows):
    return ", ".join(bracketed([row[:2], row[2:]]) for row in rows)


@FEW
@given(
    st.sampled_from([("polynomials", as_polynomials), ("matrices", as_matrices)]),
    st.sampled_from(["span", "quotient", "sum", "intersect", "compare"]),
    matrices(heights=UP_TO_3, widths=st.just(4)),
    matrices(heights=UP_TO_3, widths=st.just(4)),
)
def test_polynomials_and_matrices_stand_for_their_coordinates(kind, command, first, second):
    (name, written), lists = kind, [first, second][: 1 if command in ("span", "quotient") else 2]
    assume(any(row[-1] for row in first))  # the highest degree decides the space
    assert (
        ask(command, *map(written, lists), "--vectors", name)["result"] == ask(command, *map(literal, lists))["result"]
    )


@FEW
@given(st.lists(RATIONAL, min_size=4, max_size=4), WHOLE)
def test_coordinates_in_powers_of_a_difference_are_those_of_taylor(terms, centre):
    basis, x = ", ".join(f"(x - ({centre}))^{k}" for k in range(4)), sympy.Symbol("x")
    found = ask("coordinates", basis, as_polynomials([terms]), "--vectors", "polynomials")["result"]["coordinates"]
    shifted = sympy.Poly(list(exact([terms[::-1]])), x).shift(centre)
    assert list(exact([found])) == [shifted.nth(k) for k in range(4)]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["coordinates", "1 2; 2 4", "1 2"], "no basis"),
        (["coordinates", "1 0; 0 1", "1 2 3"], "same number of coordinates"),
        (["coordinates", "1 0; 0 1", "1 2; 3 4"], "one vector"),
        (["transition", "1 0; 0 1", "1 2; 2 4"], "no basis"),
        (["transition", "1 0 0; 0 1 0", "1 0 0; 0 0 1"], "not two bases of one space"),
        (["transition", "1 0; 0 1", "1 0 0; 0 1 0"], "same number of coordinates"),
        (["map", "T(x, y) = (x + 1, y)"], "linear"),
        (["map", "T(x, y) = (x*y, y)"], "not linear"),
        (["map", "T(1, 2) = (3, 0), T(1, 1, 1) = (1, 1)"], "same number of coordinates"),
        (["map", "T(x, y) = (y, x)", "--basis", "1 2; 2 4"], "no basis"),
        (["map", "T(x, y) = (y, x)", "--target-basis", "1 0 0; 0 1 0; 0 0 1"], "size 2"),
        (["span", "1, 1/x", "--vectors", "polynomials"], "polynomial"),
        (["span", "[1 0; 0 1], [1 2 3]", "--vectors", "matrices"], "same size"),
    ],
)
def test_refusals(arguments, said):
    assert said in refusal(*arguments)
