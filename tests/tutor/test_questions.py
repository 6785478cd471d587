"""Answers to the wider questions are judged by what defines them."""

import pytest
from support import check_file, run

EIGEN = """Find the eigenvalues and eigenvectors of
A = [4 1; 2 3]
det(A - λI) = (4-λ)(3-λ) - 2 = λ^2 - 7λ + 10 = 0
λ1 = 2, λ2 = 5
For λ = 2: A - 2I = [2 1; 2 1] ~ [2 1; 0 0], so v1 = (1, -2)
For λ = 5: A - 5I = [-1 1; 2 -2] ~ [1 -1; 0 0], so v2 = (1, 1)
P = [1 1; -2 1]
D = [2 0; 0 5]
"""
RUSSIAN = """Найти собственные значения и собственные векторы.
|2-λ 1; 1 2-λ| = λ^2 - 4λ + 3
λ_{1,2} = 2 ± 1
Собственные векторы: (1, -1), (1, 1)
"""
POLISH = """Wyznacz wartości własne macierzy A = [1 1; 1 0].
λ = (1 ± √5)/2
Wektory własne: v1 = (1 + √5, 2), v2 = (1 - √5, 2)
"""
PROCESS = """Apply Gram-Schmidt to v1 = (1,1,0), v2 = (1,0,1).
u1 = v1 = (1,1,0)
⟨v2, u1⟩ = 1
u2 = v2 - (v2·u1)/(u1·u1) u1 = (1,0,1) - 1/2 (1,1,0) = (1/2,-1/2,1)
e1 = 1/√2 (1,1,0)
e2 = 1/√6 (1,-1,2)
"""
SQUARES = """Find the least squares solution for A = [1 1; -1 1; 2 1], b = (0, 2, 1).
A^T A = [6 2; 2 3], A^T b = (0, 3)
x = (-3/7, 9/7)
"""
FIT = "Find the line of best fit through (1, 0), (-1, 2), (2, 1).\ny = 9/7 - 3/7 x\n"
COORDINATES = """Find the coordinates of v = (3,4) in the basis b1 = (1,1), b2 = (1,2).
The coordinates are (2, 1).
"""
TRANSITION = """Find the transition matrix from e1 = (1,1), e2 = (1,2) to f1 = (3,4), f2 = (0,1).
[1 1 | 3 0; 1 2 | 4 1] ~ [1 0 | 2 -1; 0 1 | 1 1]
C = [2 -1; 1 1]
"""
MAP = "Find the matrix of the map with T(1,2) = (3,0), T(1,1) = (1,1).\nA = [-1 2; 2 -1]\nT(3,0) = (-3,6)\n"
FORMULA = "T(x,y,z) = (z - x, 5x + y)\nA = [-1 0 1; 5 1 0]\n"
COMPLEMENT = "Let U = span{(1,1,1)}.\nU^⊥ = span{(-1,1,0), (-1,0,1)}\n"


def lines(result, status):
    return [found["line"] for found in result["findings"] if found["status"] == status]


@pytest.mark.parametrize(
    ("work", "task"),
    [
        (EIGEN, "eigen"),
        (RUSSIAN, "eigen"),
        (POLISH, "eigen"),
        (PROCESS, "gram-schmidt"),
        (SQUARES, "least-squares"),
        (FIT, "least-squares"),
        (COORDINATES, "coordinates"),
        (TRANSITION, "transition"),
        (TRANSITION.replace("C = [2 -1; 1 1]", "C = [1/3 1/3; -1/3 2/3]"), "transition"),
        (MAP, "map"),
        (FORMULA, "map"),
        (COMPLEMENT, None),
    ],
)
def test_right_work_is_confirmed(work, task, tmp_path):
    result = check_file(tmp_path / "work.txt", work)
    assert (result["correct"], result["complete"], result["answer"], result["task"]) == (True, True, "right", task)


@pytest.mark.parametrize(
    ("work", "right", "wrong", "line", "told"),
    [
        (EIGEN, "λ2 = 5", "λ2 = 4", 4, "4 is no eigenvalue"),
        (EIGEN, "7λ", "6λ", 3, "The left side"),
        (EIGEN, "v1 = (1, -2)", "v1 = (1, 2)", 5, "sends it to (6, 8)"),
        (EIGEN, "v1 = (1, -2)", "v1 = (1, 1)", 5, "another eigenvalue than 2"),
        (EIGEN, "[2 0; 0 5]", "[5 0; 0 2]", 8, "another order"),
        (EIGEN, "[2 0; 0 5]", "[2 0; 0 2]", 8, "too often"),
        (EIGEN, "[1 1; -2 1]", "[1 2; 1 2]", 7, "dependent"),
        (RUSSIAN, "(1, -1)", "(1, -2)", 4, "no eigenvector"),
        (POLISH, "(1 ± √5)/2", "(2 ± √5)/2", None, "Not checked"),
        (PROCESS, "= 1\n", "= 2\n", 3, "The left side is 1"),
        (PROCESS, "1/√6", "1/√5", 6, "does not have length 1"),
        (PROCESS, "(1,-1,2)", "(1,1,2)", 6, "not orthogonal"),
        (PROCESS, "(1,-1,2)", "(1,-1,-2)", 6, "does not lie in the subspace"),
        (SQUARES, "9/7", "8/7", 3, "normal equations"),
        (FIT, "9/7", "8/7", 2, "not the best line"),
        (COORDINATES, "(2, 1)", "(1, 3)", 2, "gives (4, 7), and not (3, 4)"),
        (TRANSITION, "C = [2 -1", "C = [2 -3", 3, "neither direction"),
        (MAP, "2 -1]", "2 1]", 2, "but the map sends it to (3, 0)"),
        (MAP, "(-3,6)", "(3,6)", 3, "does not send (3, 0)"),
        (FORMULA, "5 1 0", "5 0 1", 2, "sends (0, 1, 0)"),
        (COMPLEMENT, "(-1,0,1)", "(1,0,1)", 2, "(1, 0, 1)"),
    ],
)
def test_a_slip_is_found_at_its_line_and_explained(work, right, wrong, line, told, tmp_path):
    path = tmp_path / "work.txt"
    assert lines(check_file(path, work.replace(right, wrong)), "wrong") == [line] * bool(line)
    assert told in " ".join(run("check", path).out.split())


@pytest.mark.parametrize(
    "work",
    [
        "Find the eigenvalues of A = [4 1; 2 3].\nTry λ = 1.\nλ1 = 2, λ2 = 5",
        "A = [4 1; 2 3] has eigenvalues λ1 = 2, λ2 = 5.\nThe eigenvalues of A^2 are λ1 = 4, λ2 = 25.",
        "A = [4 1; 2 3], λ1 = 2 is an eigenvalue.\nThe vector (1, 0) is not an eigenvector.",
        "Eigenvalues:\n|-1-λ -6; 2 6-λ| = λ^2 - 5λ + 6\nD = 25 - 24 = 1\nλ1 = 2, λ2 = 3",
        "Eigenvalues:\n|2-λ 0; 1 1-λ| = 0\nFor λ = 1 we get (0, 1).\nAnother one:\n|3-λ 1; 1 3-λ| = (3-λ)^2 - 1 = 0",
        "Gram-Schmidt: v1 = (1,1), v2 = (3,1)\nu1 = (2,2)\n⟨v2, u1⟩ = 2⟨(3,1), (1,1)⟩ = 8",
        "Find the Jordan form of A = [2 1; 0 2].\nThe eigenvalue is λ = 2.\nThe generalized eigenvector is v2 = (0, 1)",
        "Apply Gram-Schmidt to v1 = (1,0), v2 = (0,1) with a weighted inner product.\nu1 = (1,0)\nu2 = (-1,2)",
        "Apply Gram-Schmidt to v1 = (1,1), v2 = (0,1).\nu1 = (1,1)\np2 = (1/2,1/2)\nu2 = (-1,1)",
        "T(1,0) = (1,2), T(0,1) = (3,4).\nA = [1 3; 2 4]\nIn the other basis\nB = [4 2; 3 1]",
    ],
)
def test_what_may_speak_of_something_else_is_no_mistake(work, tmp_path):
    result = check_file(tmp_path / "work.txt", work)
    assert result["correct"] and lines(result, "right")


def test_some_of_the_eigenvectors_are_not_the_answer(tmp_path):
    result = check_file(tmp_path / "work.txt", EIGEN[: EIGEN.index("For λ = 5")])
    assert result["correct"] and result["answer"] is None and not result["finished"]


def test_an_elementary_matrix_is_no_step(tmp_path):
    work = "[2 1; 4 3] ~ [2 1; 0 1]\nR2 - 2R1: S2 = [1 0; -2 1]\n"
    result = check_file(tmp_path / "work.txt", work)
    assert [(found["status"], found["kind"]) for found in result["findings"]] == [
        ("right", "step"),
        ("right", "equality"),
    ]


@pytest.mark.parametrize("format", ["terminal", "latex", "markdown", "html"])
@pytest.mark.parametrize(
    "line", ["[1 2; 3 4]^T = [1 2; 2 4]", "([1 2; 3 4] + [1 0; 0 1])^2 = [1 2; 3 4]", "2⟨[1; 2], [3; 4]⟩ = 5"]
)
def test_a_matrix_in_brackets_or_with_a_power_is_shown(line, format, tmp_path):
    path = tmp_path / "work.txt"
    path.write_text(line, encoding="utf-8")
    assert run("check", path, "--format", format).status == 1


def test_the_indentation_of_a_source_parts_no_formula(tmp_path):
    work = r"Let $A = \begin{pmatrix}1&2\\3&4\end{pmatrix}$. $$\det A = \frac{1}{2}" + "\n        (8 - 12) = -2$$"
    assert lines(check_file(tmp_path / "work.tex", work), "wrong") == []
