"""One piece of work, laid out in many ways, is read as the same steps."""

import pytest
from support import ask, run

# x + 2y = 5, 3x − y = 1. The 14 should be −14, and the rest follows from it.
LAYOUTS = {
    "between": "1 2 | 5\n3 -1 | 1\n\nII - 3I\n\n1 2 | 5\n0 -7 | 14\n\nII/(-7)\n\n1 2 | 5\n0 1 | -2\n",
    "no blank lines": "1 2 | 5\n3 -1 | 1\nII - 3I\n1 2 | 5\n0 -7 | 14\nII/(-7)\n1 2 | 5\n0 1 | -2\n",
    "no labels": "1 2 | 5\n3 -1 | 1\n\n1 2 | 5\n0 -7 | 14\n\n1 2 | 5\n0 1 | -2\n",
    "signs": "1 2 | 5\n3 -1 | 1 ~\n1 2 | 5\n0 -7 | 14\n~\n1 2 | 5\n0 1 | -2\n",
    "double spaced": "1 2 | 5\n\n3 -1 | 1\n\nII - 3I\n\n1 2 | 5\n\n0 -7 | 14\n\n~\n\n1 2 | 5\n\n0 1 | -2\n",
    "margin ahead": "1 2 | 5\n3 -1 | 1   II - 3I\n\n1 2 | 5\n0 -7 | 14   II : (-7)\n\n1 2 | 5\n0 1 | -2\n",
    "margin behind": "1 2 | 5\n3 -1 | 1\n\n1 2 | 5\n0 -7 | 14 R2-3R1\n\n1 2 | 5\n0 1 | -2 <- R2/-7\n",
    "short margin": "1 2 | 5\n3 -1 | 1 | -3·I\n\n1 2 | 5\n0 -7 | 14 | :(-7)\n\n1 2 | 5\n0 1 | -2\n",
    "bracketed margin": "1 2 | 5\n3 -1 | 1\n\n1 2 | 5\n0 -7 | 14 (R2 - 3R1)\n\n1 2 | 5\n0 1 | -2  (-R2/7)\n",
    "left margin": "I  1 2 | 5\nII  3 -1 | 1\n\nI  1 2 | 5\nII-3I  0 -7 | 14\n\nI: 1 2 | 5\nII: 0 1 | -2\n",
    "drawn margin": "(1 2 | 5)\n(3 -1 | 1) -3I\n\n(1 2 | 5)\n(0 -7 | 14) /(-7)\n\n(1 2 | 5)\n(0 1 | -2)\n",
    "one line each": "1 2 5; 3 -1 1\n1 2 5; 0 -7 14\n1 2 5; 0 1 -2\n",
    "one line": "1 2 5; 3 -1 1 ~ 1 2 5; 0 -7 14 ~ 1 2 5; 0 1 -2",
    "matlab": "A = [1 2 5; 3 -1 1]\nR2 = R2 - 3*R1\nA = [1 2 5; 0 -7 14] -> [1 2 5; 0 1 -2]",
    "lists": "[[1, 2, 5], [3, -1, 1]] --(R2 - 3R1)--> [[1, 2, 5], [0, -7, 14]] ~ [[1, 2, 5], [0, 1, -2]]",
    "spreadsheet": "1;2;5\n3;-1;1\n;;\n1;2;5\n0;-7;14\n;;\n1;2;5\n0;1;-2\n",
    "pipes": "| 1 2 | 5 |\n| 3 -1 | 1 |\nR2 - 3R1\n| 1 2 | 5 |\n| 0 -7 | 14 |\n\n| 1 2 | 5 |\n| 0 1 | -2 |\n",
    "prose": "Homework 3\nProblem 1.\n\n1 2 | 5\n3 -1 | 1\nFirst subtract 3 times row 1 from row 2:\n"
    "1 2 | 5\n0 -7 | 14\n"
    "Now we get\n1 2 | 5\n0 1 | -2\n# handed in on Monday\n",
    "sums on the way": "1 2 | 5\n3 -1 | 1\nR2 - 3R1 = (3 -1 1) - (3 6 15) = (0 -7 14)\n1 2 | 5\n0 -7 | 14\n\n"
    "1 2 | 5\n0 1 | -2\n",
    "scratch rows": "1 2 | 5\n3 -1 | 1\nR2 - 3R1\n3 -1 1\n-3 -6 -15\n---------\n0 -7 14\n\n1 2 | 5\n0 -7 | 14\n\n"
    "1 2 | 5\n0 1 | -2\n",
    "names": "[A | b] =\n1 2 | 5\n3 -1 | 1\n\n(B|I) =\n1 2 | 5\n0 -7 | 14\n\nC = 1 2 | 5\n    0 1 | -2\n",
    "arithmetic": "1 2 | 5\n3 -1 | 1\n\n1 2 | 5\n0 -7 | 14\n\n1 2 | 5\n0 1 | -2\n\n9 + 2*(-2) = 5\n3*9 - (-2) = 1\n",
    "numbered margin": "1 2 | 5\n3 -1 | 1\n\n1 2 | 5\n0 -7 | 14   (2) - 3(1)\n\n1 2 | 5\n0 1 | -2   (2)/(-7)\n",
    "cases": r"""\begin{cases} x+2y=5 \\ 3x-y=1 \end{cases} \iff \begin{cases} x+2y=5 \\ -7y=14 \end{cases}
\implies \begin{cases} x+2y=5 \\ y=-2 \end{cases}""",
    "german": "I x + 2y = 5\nII 3x - y = 1 | II - 3I\n\nI x + 2y = 5\nIIa -7y = 14 | :(-7)\n\nI x + 2y = 5\nIIb y = -2",
    "polish": "1 2 | 5\n3 -1 | 1\n\n1 2 | 5\n0 -7 | 14 /·(-1/7)\n\n1 2 | 5\n0 1 | -2\n",
    "chat": "1 2 | 5\n3 -1 | 1\nThen I did R2 - 3R1 and got\n1 2 | 5\n0 -7 | 14\nCheck the next step please\n"
    "I wrote:\n1 2 | 5\n0 1 | -2\n",
    "word": "(■(1&2&5@3&-1&1)) →┴(R_2-3R_1) (■(1&2&5@0&-7&14)) ~ (■(1&2&5@0&1&-2))",
    "latex margins": r"""\begin{align*} &\begin{pmatrix}1&2&|&5\\3&-1&|&1\end{pmatrix}
\begin{matrix}\\R_2-3R_1\end{matrix}\\
\sim&\begin{pmatrix}1&2&|&5\\0&-7&|&14\end{pmatrix}\sim\begin{pmatrix}1&2&|&5\\0&1&|&-2\end{pmatrix}\end{align*}""",
    "systems": "x + 2y = 5\n3x - y = 1\n\n(2) - 3(1)\n\nx + 2y = 5\n-7y = 14\n\n(2)/(-7)\n\nx + 2y = 5\ny = -2\n",
    "numbered systems": "(1) x + 2y = 5\n(2) 3x - y = 1\n\n(1) x + 2y = 5\n(2) -7y = 14\n\n"
    "(1) x + 2y = 5\n(2) y = -2\n",
    "systems with margins": "I: x + 2y = 5\nII: 3x - y = 1 | -3I\n\nx + 2y = 5\n-7y = 14  | :(-7)\n\n"
    "x + 2y = 5\ny = -2\n",
    "indexed unknowns": "c1 + 2c2 = 5\n3c1 - c2 = 1\nR2 - 3R1\nc1 + 2c2 = 5\n-7c2 = 14\nR2/-7\nc1 + 2c2 = 5\nc2 = -2\n",
    "side by side": "⎛ [1]   2 │ 5 ⎞ II − 3·I ⎛ 1    2  │  5 ⎞ (−1/7)·II ⎛ 1  2 │  5 ⎞\n"
    "⎝  3   −1 │ 1 ⎠    ~     ⎝ 0  [−7] │ 14 ⎠     ~     ⎝ 0  1 │ −2 ⎠\n",
    "latex": r"""\documentclass{article}\begin{document}\section*{Problem 1}
\begin{align*}
\left[\begin{array}{cc|c} 1 & 2 & 5 \\ 3 & -1 & 1 \end{array}\right]
&\xrightarrow{R_2 \to R_2 - 3R_1} \left[\begin{array}{cc|c} 1 & 2 & 5 \\ 0 & -7 & 14 \end{array}\right] \\
&\overset{-\frac{1}{7}R_2}{\sim} \begin{bmatrix} 1 & 2 & 5 \\ 0 & 1 & -2 \end{bmatrix}.
\end{align*}\end{document}""",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_slip_is_found_in_any_layout(layout):
    result = ask("check", "-", "--task", "solve", stdin=LAYOUTS[layout])["result"]
    assert [step["verdict"] for step in result["steps"]] == ["wrong", "right"]
    assert result["steps"][0]["cells"] == [{"row": 2, "column": 3, "written": "14", "expected": "-14"}]
    assert [len(step["operations"]) for step in result["steps"]] == [1, 1]
    assert not any(step["unreadable_label"] for step in result["steps"])


def test_margins_beside_two_columns():
    work = "1 5\n3 1   R2 - 3R1\n~\n1 5\n0 -14   (-1/14)R2\n~\n1 5\n0 1"
    assert [step["verdict"] for step in ask("check", "-", stdin=work)["result"]["steps"]] == ["right", "right"]


@pytest.mark.parametrize(
    "rows", [["[1 2 | 1 0; 0 1 | 0 1]"], ["(1 2 | 1 0)", "(0 1 | 0 1)"], ["[1 2 | 1 0]", "[0 1 | 0 1]"]]
)
def test_the_bars_of_matrices_side_by_side_are_no_determinants(rows):
    result = ask("check", "-", stdin="\n".join("   ".join([row] * 4) for row in rows))["result"]
    assert (result["task"], len(result["steps"]), result["correct"]) == ("inverse", 3, True)


@pytest.mark.parametrize("encoding", ["utf-16", "cp1251", "utf-8-sig"])
def test_other_encodings_and_line_ends(encoding):
    text = "Задача 2\r\n2 4\r\n1 5\r\nпереставим I и II\r\n1 5\r\n2 4\r\nопределитель равен 6\r\n"
    result = ask("check", "-", stdin=text.encode(encoding))["result"]
    assert (result["task"], result["answer"], result["steps"][0]["verdict"]) == ("det", "right", "right")


@pytest.mark.parametrize(
    "command",
    [
        ["inverse", "6 3 -2 1; 1 4 1 1; 1 1 3 -1; -1 0 -2 1"],
        ["inverse", "2 4; 1 5", "--notation", "r"],
        ["inverse", "2 4; 1 5", "--ascii"],
        ["rref", "2 4 1 3; 1 5 0 2; 3 1 1 1", "--notation", "w"],
        ["solve", "x+2y-z=5, 3x-y=1"],
        ["solve", "x+2y-z=5, 3x-y=1", "--lang", "ru"],
        ["solve", "x+y=5, 2x+2y=1"],
        ["det", "2 4 1; 1 5 3; 0 2 7", "--strategy", "gauss"],
        ["det", "2 4 6; 1 5 3; 3 2 7", "--strategy", "textbook"],
        ["rank", "1 2 3; 4 5 6; 7 8 9"],
    ],
)
def test_our_own_lessons_are_right_work(command):
    result = ask("check", "-", stdin=run(*command).out)["result"]
    assert result["correct"] and result["finished"]
    assert {step["verdict"] for step in result["steps"]} == {"right"}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "empty"),
        ("Nothing but words here", "nothing to check"),
        ("1 2 3\n4 5 6\n\n1 2\n0 -3\n", "line 4, column 1: This matrix is 2x2, but 2x3 is due"),
        ("1 2 3\n4 5 6\n\n1 2 3\n0 -3\n", "line 5"),
        ("1 2 3\n4 5 6\n\n1 2 3\n0 -3 -6\n1 2 3\n0 1 2\n", "4x3"),
        ("1 2 | 3\n4 5 | 6\n\nx = (1, 2, 3)", "not as many entries"),
        ("1 2 3 | 3\n4 5 6 | 6\n\nm = 1\nq = 2", "--unknowns"),
        ("1 2\n3 4\n~\n" * 300, "limit of 200"),
    ],
)
def test_a_file_with_nothing_that_can_be_checked_is_refused(text, said):
    done = run("check", "-", stdin=text)
    assert (done.status, done.out) == (2, "")
    assert said in done.said
