"""What fuzzing found. Each input ends in a result or a refusal."""

import pytest
from support import ask, run


@pytest.mark.parametrize("command", ["check", "rank", "map"])
@pytest.mark.parametrize("text", [r"\end{", r"\end{}", r"\end{*}"])
def test_an_end_without_a_name_closes_nothing(command, text):
    assert run(command, "-", stdin=text).status == 2


@pytest.mark.parametrize("text", [r"-\frac0.5", r"\frac1.5e3", r"\frac1e3", r"\def\a#1{#1.5e} \a1 & 2", r"\frac¹/₂"])
def test_a_piece_of_a_number_is_no_number(text):
    assert run("rank", rf"\begin{{pmatrix}}{text}\end{{pmatrix}} \\").status == 2


@pytest.mark.parametrize("command", ["check", "solve"])
@pytest.mark.parametrize("body", [")", "]", r") \\ )"])
def test_a_matrix_of_stray_brackets_is_empty(command, body):
    assert run(command, "-", stdin=rf"$$A = \begin{{pmatrix}}{body}\end{{pmatrix}}$$").status == 2


def test_a_comma_before_a_mixed_number_is_not_decimal():
    assert run("rank", "1,1; 3\n7,8½; 4").status == 2
    assert ask("det", "1,2\n7,8½")["result"]["determinant"] == "-11/2"


@pytest.mark.parametrize("typed", ["[]", "(())", "{}", "II - I, ()"])
def test_empty_brackets_are_no_operation(typed):
    assert "cannot be read" in run("practice", "2 1; 4 3", stdin=typed).out


def test_a_slash_inside_brackets_parts_no_rows():
    assert ask("rank", "1 (4 / 2) 3")["input"]["matrix"] == [["1", "2", "3"]]


def test_a_problem_without_work_has_json_too():
    assert ask("check", "X [1 1; 2 4] = [1 2; 3 t]")["result"]["findings"] == []


@pytest.mark.parametrize(
    "text",
    [
        r"\begin{bmatrix}\unknown{}\end{bmatrix}",
        "$u_1 = (1,0,0)$, $u_2 = (0,1,0)$, $w_1 = (0,0,1)$, $w_2 = (1,1)$. So $u_1, u_2, w_1, w_2$ are independent.",
    ],
)
def test_work_that_cannot_be_judged_is_refused(text):
    assert run("check", text).status == 2


def test_an_expanded_determinant_is_no_system():
    work = "1 2 3\n2 4 7\n1 5 9\nII - 2I, III - I\n1 2 3\n0 0 1\n0 3 6\n\n0 1\n3 6\n\ndet = -3\nx = 2 + z, y = 1 - 2z"
    assert ask("check", work)["result"]["task"] == "det"
