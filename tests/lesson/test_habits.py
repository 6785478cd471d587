"""What a teacher would put on the board."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from problems import WHOLE, matrices, outcome
from support import ask, run

from gauss_tutor.engine.operations import Add, Combine, Swap
from gauss_tutor.engine.trace import Purpose


@given(matrices(WHOLE, heights=st.integers(2, 5), widths=st.integers(2, 6)))
def test_each_move_is_a_habit(rows):
    for step in outcome("rref", rows).traces[0].steps:
        operation, (purpose, pivot) = step.operation, step.reason
        if isinstance(operation, Swap):
            old = step.before[operation.target, pivot[1]]
            assert not old or abs(step.before[pivot]) < abs(old)
        elif purpose is Purpose.MAKE_ONE:
            assert abs(step.matrix[pivot]) == 1
        elif isinstance(operation, Add | Combine):
            assert operation.source == pivot[0] and not step.matrix[operation.target, pivot[1]]
            assert operation.target > pivot[0] or step.before[pivot] == 1


@pytest.mark.parametrize(
    ("command", "text", "cases"),
    [
        ("inverse", "a b; c d", 2),
        ("span", "ker [1, a, b, c]", 1),
        ("rank", "1 a -1 2; 2 -1 a 5; 1 10 -6 1", 2),
        ("solve", "a 1 1 | 1; 1 a 1 | a; 1 1 a | a^2", 3),
        ("solve", "ax+by=1, bx+ay=0", 3),
    ],
)
def test_no_needless_case(command, text, cases):
    assert len(ask(command, text)["cases"]) == cases


@pytest.mark.parametrize("text", ["3 7 1 0; -5 2 0 1", "5 1 -8 7 0; 3 0 -5 5 1"])
@pytest.mark.parametrize("options", [[], ["--mod", 11]])
def test_what_is_reduced_already_is_left_alone(text, options):
    assert ask("kernel", text, *options)["traces"][0]["steps"] == []


def test_a_special_value_is_settled_before_the_work_goes_on():
    said = run("solve", "a 1 1 | 1; 1 a 1 | a; 1 1 a | a^2").said
    places = [said.index(words) for words in ("Case 1: a = 1", "Now let a ≠ 1", "(1/(1 − a))·III", "Case 2: a = −2")]
    assert places == sorted(places)


def test_further_descriptions_are_worked_only_step_by_step():
    brief, full = (run("span", "1 2 3; 4 5 6; 7 8 9", *flags).said for flags in ([], ["--steps"]))
    assert "Standard basis:" in brief and "Relations between the vectors" not in brief
    assert full.index("dim U = 2") < full.index("Relations between the vectors")


def test_polish_lessons_have_their_own_notation():
    said = run("inverse", "1 2; 3 4", "--lang", "pl").said
    assert "[A|I]" in said and "w₂ − 3w₁" in said
    assert "II − 3·I" in run("inverse", "1 2; 3 4", "--lang", "pl", "--notation", "roman").said


@pytest.mark.parametrize(("language", "word"), [("ru", "Параметры:"), ("pl", "Opcje:")])
@pytest.mark.parametrize("command", [[], ["solve"], ["check"], ["practice"], ["generate"]])
def test_the_help_is_translated(command, language, word):
    said = run(*command, "--help", "--lang", language).said
    assert word in said and " the " not in said


def test_a_pivot_that_an_equation_has_changed_still_becomes_one():
    for case in ask("rref", "b, -1, -1; a, -a, -1; 1-a, a^2-1, 1-a")["cases"]:
        assert all(case["result"]["matrix"][i - 1][j - 1] == "1" for i, j in case["result"]["pivots"])
