"""Lessons say what a first-year class needs to hear, in the order in which it needs it."""

import re

import pytest
from support import refusal, run

POLYNOMIALS = ["1, x, x^2", "--vectors", "polynomials", "--answer"]


@pytest.mark.parametrize(
    ("arguments", "wanted"),
    [
        (["eigen", "3 1; 2 2"], "λ = (5 ± √9)/2 = (5 ± 3)/2 So the eigenvalues are λ₁ = 1, λ₂ = 4."),
        (["eigen", "3 1; 2 2"], "the non-zero vectors of the kernel of A − 4E."),
        (["eigen", "3 1; 2 2"], "Eigenvector: (1, 1)"),
        (["eigen", "2 1; 0 2"], "So the only eigenvalue is λ = 2."),
        (["eigen", "1 1; -2 4"], "λ = (5 ± 1)/2 So"),
        (["eigen", "4 -5 2; 5 -7 3; 6 -9 4"], "get rid of the fractions: (1, 2, 3)"),
        (["eigen", "1 a; 0 b"], "A − E = ⎛ 0 0 ⎞ ⎝ 0 0 ⎠ There is no pivot"),
        (["eigen", "1 1; 1 0", "--orthogonal"], "the orthogonal matrix Q, with A = Q·D·Qᵀ: Q = ⎛ (1−√5)/√(10−2√5)"),
        (["gram-schmidt", *POLYNOMIALS], "not an integral. Orthogonal basis: u₁ = 1 u₂ = x u₃ = x²"),
        (["gram-schmidt", "1+x, x", *POLYNOMIALS[1:]], "e₁ = (1/√2)·(x + 1)"),
        (["complement", "1, x + x^2", *POLYNOMIALS[1:]], "not an integral"),
        (["rank", "1 2; 3 6", "--steps"], "in row I and column 1. It is the single entry 1, which is not 0."),
        (["rank", "1 0; 2 0; 0 1"], "in rows I, III and columns 1, 2."),
        (["transition", "1 1; 1 2", "3 4; 0 1"], "To find C⁻¹, exchange the two bases and reduce again. ⎛"),
        (["least-squares", "(0,5),(1,3),(2,1)", "--fit", "1"], "y = −2x + 5"),
    ],
)
def test_a_lesson_says(arguments, wanted):
    assert wanted in run(*arguments).said


@pytest.mark.parametrize(
    ("matrix", "value"),
    [
        ("cot(b) 0; 0 tan(b)", "1"),
        ("tg x 1; -1 tg x", "1/cos(x)²"),
        ("cot(x) 1; -1 cot(x)", "1/sin(x)²"),
        ("1/a 0; 0 a*b", "b"),
        ("1/a 0; 0 b", "b/a"),
    ],
)
def test_a_determinant_is_in_lowest_terms(matrix, value):
    assert run("det", matrix).said.endswith(f"det A = {value}")


def test_a_refusal_shows_no_program_text():
    said = refusal("eigen", "cos t -sin t; sin t cos t")
    assert "a factor of degree 2" in said and "^" not in said


@pytest.mark.parametrize(
    ("task", "inputs", "question", "answer"),
    [
        ("transition", ["1 1; 1 2", "3 4; 0 1"], "Find the transition matrix", "C = ⎛ 2 −1 ⎞"),
        ("coordinates", ["1 1; 1 -1", "5 1"], "Find the coordinates", "Coordinates: (3, 2)"),
        ("least-squares", ["x=1, y=1, x+y=5"], "Solve the system by least squares.", "x = 2, y = 2"),
        ("complement", ["x+y+z=0, x-y=0"], "Find a basis of the orthogonal", "complement: (1, 1, 1)"),
        ("complement", ["1 2 0; 2 4 1"], "Find a basis of the orthogonal", "complement: (−2, 1, 0)"),
    ],
)
def test_practice_asks_and_answers_the_question(task, inputs, question, answer):
    said = run("practice", *inputs, "--task", task, stdin="show\n").said
    assert question in said and answer in said


@pytest.mark.parametrize("given", ["x+y+z=0", "2 4"])
def test_one_row_leaves_nothing_to_practise(given):
    assert "The command 'complement' shows the answer" in refusal("practice", given, "--task", "complement")


def test_a_fit_fills_its_picture_whatever_the_units(tmp_path):
    run("least-squares", "(1,100),(2,210),(3,290),(4,420)", "--fit", "1", "-o", tmp_path / "fit.html")
    page = (tmp_path / "fit.html").read_text(encoding="utf-8")
    dots = re.findall(r'<circle class="solution" cx="(\d+\.\d)" cy="(\d+\.\d)"', page)
    for axis in zip(*dots):
        assert max(map(float, axis)) - min(map(float, axis)) > 100
    assert re.search(r'<path class="trace row0" d="M[^"]*(L[^"L]*){20}', page)
