from itertools import product

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from problems import exact, literal, matrices, number
from support import SAMPLES, ask, run

from gauss_tutor import limits

ENTRIES = st.sampled_from(["a", "1", "0", "b", "a-1", "2", "a+b", "-1", "a*a"])
SIZES = st.integers(2, 3)
VALUES = [dict(zip(sympy.symbols("a b"), pair)) for pair in product((-1, 0, 1, 2), repeat=2)]


def holds(case, values):
    return all(number(p).subs(values).expand() == 0 for p in case["zero"]) and all(
        number(p).subs(values).expand() != 0 for p in case["nonzero"]
    )


def results(document, points=VALUES):
    """The result for each choice of values, which must lie in exactly one case."""
    cases = document.get("cases") or [{"zero": [], "nonzero": [], **document}]
    cases = [case | {key: list(map(number, case[key])) for key in ("zero", "nonzero")} for case in cases]
    for values in points:
        (case,) = (case for case in cases if holds(case, values))
        yield values, case["result"]


@settings(max_examples=25)
@given(matrices(ENTRIES, SIZES, st.integers(3, 4)), st.sampled_from(["friendly", "textbook", "gauss", "fraction-free"]))
def test_each_case_of_a_system_agrees_with_a_direct_solution(rows, strategy):
    whole = exact(rows)
    for values, result in results(ask("solve", literal(rows, whole.cols - 1), "--strategy", strategy)):
        (solution,), system = result["solutions"], whole.subs(values)
        a, b = system[:, :-1], system[:, -1]
        assert (solution["kind"] == "none") == (system.rank() > a.rank())
        if solution["kind"] != "none":
            directions = exact(solution["directions"], a.cols).subs(values)
            assert a * exact([solution["particular"]]).subs(values).T == b
            assert (a * directions.T).is_zero_matrix
            assert directions.rows == directions.rank() == a.cols - a.rank()


@settings(max_examples=40)
@given(matrices(ENTRIES, SIZES, square=True), st.sampled_from(["rank", "inverse", "det", "kernel", "rref"]))
def test_each_case_of_a_matrix_agrees_with_a_direct_calculation(rows, command):
    whole = exact(rows)
    for values, result in results(ask(command, literal(rows))):
        a = whole.subs(values)
        if command == "det":
            assert number(result["determinant"]).subs(values) == a.det()
        elif command == "inverse":
            assert (result["inverse"] and exact(result["inverse"]).subs(values)) == (a.inv() if a.det() else None)
        elif command == "kernel":
            basis = exact(result["basis"], a.cols).subs(values)
            assert (a * basis.T).is_zero_matrix
            assert basis.rows == basis.rank() == a.cols - a.rank()
        else:
            assert result["rank"] == a.rank()
            assert command == "rank" or exact(result["matrix"]).subs(values) == a.rref()[0]


@pytest.mark.parametrize("options", [[], ["--method", "cramer"]])
@pytest.mark.parametrize(
    ("sample", "general"),
    [
        ("parameter-2x2.txt", ["(t^2+t+1)/(t+1)", "-t/(t+1)"]),
        ("parameter-3x3.txt", ["(t^2+t+2)/(t+1)", "-1", "(t-1)/(t+1)"]),
    ],
)
def test_the_systems_of_the_notes(sample, general, options):
    document = ask("solve", SAMPLES / sample, "--params", "t", *options)
    found = [result["solutions"][0] for _values, result in results(document, [{"t": t} for t in (5, 1, -1)])]
    assert [(s["kind"], len(s["free"])) for s in found] == [("unique", 0), ("infinite", 1), ("none", 0)]
    assert found[0]["particular"] == general


@pytest.mark.parametrize(("matrix", "root"), [("t 2; 1 t", sympy.sqrt(2)), ("t -1; 1 t", sympy.I)])
def test_irrational_and_complex_roots_are_cases_too(matrix, root):
    found = results(ask("rank", matrix), [{"t": t} for t in (root, -root, 1)])
    assert [result["rank"] for _values, result in found] == [1, 1, 2]


@pytest.mark.parametrize(("command", "matrix"), [("rank", "t 1"), ("kernel", "t 1"), ("det", "t 1; 1 t")])
def test_no_split_where_a_safe_pivot_exists(command, matrix):
    assert len(ask(command, matrix)["cases"]) == 1


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["rank", "t -1; 1 t"], "t = ±i (no real values)"),
        (["rank", "1/a 1; 1 1"], "defined only for a ≠ 0"),
        (["det", "a 1 1; 1 a 1; 1 1 a"], "(a + 2)(a − 1)²"),
        (["inverse", "a 1; 1 a"], "a = 1 or a = −1: A is singular"),
        (["inverse", "a 1; 1 a"], "1 − a² = (a + 1)(1 − a)"),
        (["det", "t 1; 1 t", "--set", "t=2"], "det A = 3"),
        (["span", "a b b"], "Summary"),
        (["solve", "x+ty=1, tx+y=1", "--params", "t", "--method", "cramer"], "Cramer's rule does not apply"),
    ],
)
def test_what_the_lesson_says(arguments, said):
    assert said in run(*arguments).said


def test_a_check_holds_where_two_quotients_agree_only_at_the_points_of_the_case():
    done = run("solve", "1 a+b 2 | 1\na+b b a | 1\nb a+b a+b | 2", "--method", "cramer", "--mod", 3)
    assert "✓" in done.out
    assert "✗" not in done.out


def test_too_many_cases_are_refused_and_the_general_one_is_not_shown(monkeypatch):
    monkeypatch.setattr(limits, "CASES", 2)
    done = run("rank", "a 0; 0 b")
    assert (done.status, done.out) == (2, "")
    assert "limit of 2 cases at the condition b = 0" in done.said
