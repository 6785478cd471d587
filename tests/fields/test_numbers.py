from decimal import Decimal
from itertools import product
from math import gcd

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from problems import WHOLE, exact, literal, matrices, number, outcome
from support import SAMPLES, ask, run

from gauss_tutor.fields.residues import Residues

SMALL = st.integers(1, 3)
SURDS = st.sampled_from(["0", "1", "2", "i", "1+i", "sqrt(2)", "sqrt(3)/2", "1-sqrt(6)", "i*sqrt(2)"])
ROUTES = st.sampled_from([{"strategy": name} for name in ("friendly", "textbook", "gauss", "fraction-free")])


@given(matrices(WHOLE, square=True), st.sampled_from([2, 7, 12, 26]), ROUTES, st.booleans())
def test_determinant_and_inverse_modulo_any_number(rows, modulus, route, record):
    options = {"field": Residues(modulus), "record": record, **route}
    determinant = int(exact(rows).det()) % modulus
    assert outcome("det", rows, **options).determinant == determinant
    inverse = outcome("inverse", rows, **options).inverse
    if gcd(determinant, modulus) == 1:
        assert (exact(rows) * exact(inverse.map(int))) % modulus == sympy.eye(len(rows))
    else:
        assert inverse is None


@given(matrices(WHOLE, SMALL, st.integers(2, 4)), st.sampled_from([2, 3, 5]), ROUTES)
def test_solutions_modulo_a_prime_are_those_found_by_trial(rows, p, route):
    (solution,) = outcome("solve", rows, field=Residues(p), **route).solutions
    points = product(range(p), repeat=len(rows[0]) - 1)
    by_trial = {x for x in points if all(sum(map(int.__mul__, row, (*x, -1))) % p == 0 for row in rows)}
    vectors = [solution.particular, *solution.directions]
    weights = product(range(p), repeat=len(solution.directions)) if solution.particular else ()
    found = {tuple(sum(c * int(x) for c, x in zip((1, *w), line)) % p for line in zip(*vectors)) for w in weights}
    assert found == by_trial


def test_an_inverse_exists_although_no_entry_is_a_unit():
    assert ask("inverse", "2 13; 13 2", "--mod", 26)["result"]["inverse"] == [["20", "13"], ["13", "20"]]


def test_the_last_pivot_of_a_determinant_need_not_be_a_unit():
    assert ask("det", "2 4; 3 1", "--mod", 26)["result"]["determinant"] == "16"


@given(matrices(SURDS, SMALL, square=True))
def test_roots_and_i_agree_with_sympy(rows):
    determinant = sympy.expand(exact(rows).det(method="berkowitz"))
    assert sympy.expand(number(ask("det", literal(rows))["result"]["determinant"]) - determinant) == 0
    inverse = ask("inverse", literal(rows))["result"]["inverse"]
    assert (inverse and (exact(rows) * exact(inverse)).expand()) == (sympy.eye(len(rows)) if determinant else None)


def test_a_hidden_zero_is_recognised():
    assert ask("rank", "sqrt(2)+sqrt(3) 1; 1 sqrt(3)-sqrt(2)")["result"]["rank"] == 1


@pytest.mark.parametrize(
    ("equation", "shown"),
    [("(1+i)x=1", "x = (1 − i)/2"), ("sqrt(2)x=1", "x = √2/2"), ("x-sqrt(5)x=-2", "(1 + √5)/2")],
)
def test_denominators_are_rationalised(equation, shown):
    assert shown in run("solve", equation, "--answer").out


@pytest.mark.parametrize(("strategy", "x"), [("textbook", "0"), ("partial-pivot", "1"), ("friendly", "1")])
def test_the_first_pivot_decides_the_rounded_answer(strategy, x):
    document = ask("solve", SAMPLES / "small-pivot.txt", "--digits", 3, "--strategy", strategy)
    assert document["result"]["solutions"][0]["particular"] == [x, "1"]
    assert document["exact"]["solutions"][0]["particular"] == ["10000/9999", "9998/9999"]


@given(matrices(), st.integers(1, 4))
def test_every_rounded_entry_keeps_to_its_digits(rows, digits):
    (trace,) = ask("rref", literal(rows), "--digits", digits)["traces"]
    entries = [x for step in trace["steps"] for row in step["matrix"] for x in row]
    assert all(len(Decimal(x).normalize().as_tuple().digits) <= digits for x in entries)


def test_doubles_come_close_to_the_ten_unknowns():
    document = ask("solve", SAMPLES / "ten-unknowns.txt", "--float")
    rounded, true = (exact([document[key]["solutions"][0]["particular"]]) for key in ("result", "exact"))
    assert max(abs(rounded - true)) < 1e-10


def test_a_changed_rank_is_pointed_out():
    assert "rounding has changed the rank" in run("rank", "0.1 0.2 0.3; 0.4 0.5 0.6; 0.7 0.8 0.9", "--float").said


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["rank", "1 2; 3 4", "--mod", 26], "26 is not a prime"),
        (["det", "1/2 2; 3 4", "--mod", 26], "2 has no inverse modulo 26"),
        (["det", "1 2; 3 4", "--mod", 7, "--float"], "only one of"),
        (["det", "i 2; 3 4", "--digits", 3], "needs real numbers"),
        (["det", "1 2; 3 4", "--mod", 7, "--strategy", "partial-pivot"], "no absolute value"),
        (["det", "pi 2; 3 4"], "pi"),
    ],
)
def test_a_number_system_that_does_not_fit_is_refused(arguments, reason):
    done = run(*arguments)
    assert done.status == 2
    assert reason in done.said
