import pytest
from hypothesis import given
from hypothesis import strategies as st
from problems import exact, matrices, outcome
from support import SAMPLES, ask, run

from gauss_tutor.options import STRATEGIES


def solutions(*arguments):
    return ask("solve", *arguments)["result"]["solutions"]


@given(matrices(widths=st.integers(2, 5)), st.sampled_from(STRATEGIES))
def test_solutions_agree_with_sympy(rows, strategy):
    (solution,) = outcome("solve", rows, strategy=strategy).solutions
    a, b = exact(rows)[:, :-1], exact(rows)[:, -1]
    freedom = a.cols - a.rank()
    assert solution.kind == ("none" if exact(rows).rank() > a.rank() else "infinite" if freedom else "unique")
    if solution.kind != "none":
        assert a * exact([solution.particular]).T == b
        assert [exact([u]).T for u in solution.directions] == a.nullspace()


@pytest.mark.parametrize("options", [["--strategy", name] for name in STRATEGIES] + [["--method", "cramer"]])
@pytest.mark.parametrize(
    ("sample", "point"), [("expressions.txt", "-1/6 1/6 17/6"), ("system.txt", "3/7 -19/28 -23/28")]
)
def test_the_regular_systems_of_the_notes(sample, point, options):
    assert solutions(SAMPLES / sample, *options)[0]["particular"] == point.split()


@pytest.mark.parametrize(
    ("sample", "point", "directions"),
    [
        (
            "seven-unknowns.txt",
            "-1 0 -1 0 0 3 0",
            ["-2 1 0 0 0 0 0", "3 0 -2 1 0 0 0", "-3 0 -1 0 1 0 0", "-2 0 -2 0 0 2 1"],
        ),
        ("line-of-solutions.txt", "-1 3 -4 0", ["1 1 -5 1"]),
        ("plane-of-solutions.txt", "0 1/2 0 0", ["3/2 3/4 1 0", "-1 0 0 1"]),
    ],
)
def test_the_general_solutions_of_the_notes(sample, point, directions):
    (solution,) = solutions(SAMPLES / sample)
    assert solution["particular"] == point.split()
    assert solution["directions"] == [u.split() for u in directions]


def test_the_ten_unknowns_of_the_notes():
    point = solutions(SAMPLES / "ten-unknowns.txt")[0]["particular"]
    assert (point[0], point[9]) == ("141225295009/11632479276", "68817960677/15509972368")


def test_several_right_sides_share_one_reduction():
    document = ask("solve", SAMPLES / "two-right-sides.txt")
    first, second = document["result"]["solutions"]
    assert len(document["traces"]) == 1
    assert (first["kind"], second["particular"], second["directions"]) == ("none", ["2", "1", "0"], [["1", "1", "1"]])


def test_values_for_the_free_unknowns_give_a_particular_solution():
    (solution,) = solutions(SAMPLES / "plane-of-solutions.txt", "--set", "x2=1,x3=2")
    assert solution["particular"] == ["-1/2", "5/4", "1", "2"]


def test_the_order_of_the_unknowns_and_the_pivots_decide_which_are_free():
    assert solutions("x+y=1")[0]["free"] == ["y"]
    assert solutions("x+y=1", "--unknowns", "y,x")[0]["free"] == ["x"]
    assert solutions("x+y=1", "--pivots", "1,2")[0]["free"] == ["x"]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["x+y=1", "--method", "cramer"], "as many equations as unknowns"),
        (["x+y=1, 2x+2y=2", "--method", "cramer"], "The determinant is 0"),
        (["x+y=1, x+1.001y=2", "--method", "cramer", "--digits", "2"], "The rounded determinant is 0"),
        (["x+y=1", "--set", "x=1"], "x is a bound unknown"),
    ],
)
def test_what_does_not_apply_is_refused_with_the_reason(arguments, reason):
    done = run("solve", *arguments)
    assert done.status == 2
    assert reason in done.said
