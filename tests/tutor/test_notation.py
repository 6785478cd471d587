"""Habits of writing that look like a slip and are none. A real slip in the same place is still found."""

import pytest
from support import ask, check_file, having, run


def m(rows, kind="pmatrix"):
    return rf"\begin{{{kind}}}" + r"\\".join("&".join(row.split()) for row in rows.split(";")) + rf"\end{{{kind}}}"


def indented(rows):
    return m(rows).replace("}", "}\n        ", 1).replace(r"\end", "\n    \\end")


A, B = m("1 2; 3 4"), m("0 1; 1 0")
# Each is right as it stands, and wrong with the first text replaced by the second.
WORK = {
    "= 0 on each line": (
        rf"$A = {m('2 1; 1 2')}$ \begin{{align*}} \det(A - t I) &= {m('2-t 1; 1 2-t', 'vmatrix')} &= 0 \\"
        r"&= (2-t)^2 - 1 &= 0 \\ &= t^2 - 4t + 3 &= 0 \end{align*}",
        "4t",
        "5t",
    ),
    "products in a factor": (
        rf"$$v = {m('0; 2')} - \frac{{0(1) + 2(1)}}{{1^2 + 1^2}}" + f"\n    {m('1; 1')} = {m('-1; 1')}$$",
        "2(1)",
        "4(1)",
    ),
    "indented factors": (f"$${indented('1 2; 3 4')} {indented('0 1; 1 0')} = {m('2 1; 4 3')}$$", "2&1", "2&2"),
    "a factor on the next line": (f"$${m('2 1; 4 3')} = {A}\n     {B}$$", "2&1", "2&2"),
    "a plus between formulas": (f"${A}$ + ${B} = {m('1 3; 4 4')}$", "4&4", "4&5"),
    "a minus between formulas": (f"${A}$ - ${B} = {m('1 1; 2 4')}$", "2&4", "2&5"),
    "brackets with backslashes": (rf"$$\operatorname{{rank}}\({m('1 1 0; 1 1 1; 2 2 1')}\) = 2$$", "= 2", "= 3"),
    "a function that is not known": (
        rf"$A = {m('a b; c d')} = {m('2 1; 5 3')}$. $\text{{Cofactor}}(A) = {m('3 -5; -1 2')}$. "
        rf"$A^{{-1}} = {m('3 -1; -5 2')}$",
        "-5&2",
        "5&2",
    ),
    "a new question with the same rows": (
        f"$$ {m('1 2 3; 4 5 6; 7 8 9', 'vmatrix')} = 0$$\n\n__2*.__ Find the rank of the matrix:\n\n"
        rf"$${m('1 2 3; 1 1 1; 2 3 4')} \sim {m('1 2 3; 1 1 1')} \sim {m('1 2 3; 0 1 2')}$$",
        "0&1&2",
        "0&0&0",
    ),
    "a second determinant of the same name": (
        rf"a) $\det B = {m('1 2; 3 4', 'vmatrix')} = -2$" "\n\n" rf"b) $\det B = {m('5 0; 7 6', 'vmatrix')} = 30$",
        "30",
        "31",
    ),
    "a line in t": (
        "Find the least squares line through (0, 1), (1, 3), (2, 2).\n\n$y = 3/2 + t/2$",
        "t/2",
        "t/3",
    ),
}
NO_SLIP = {
    "four unknowns without a bar": "1 1 2 3\n1 2 3 5\n\n1 0 1 1\n0 1 1 2\n\nx = -t - s\ny = -t - 2s\nz = t\nw = s",
    "two elementary matrices": f"Swap columns 1 and 2. $${m('0 1 0; 1 0 0; 0 0 1')}$$ "
    f"Multiply the 3rd column by 4. $${m('1 0 0; 0 1 0; 0 0 4')}$$",
    "a coefficient": f"$${A} \\sim {m('1 2; 0 -2')}$$\n\n# Problem 2\n\nFind the coefficient of $x$ in "
    f"${m('x 1; 2 x+3', 'vmatrix')}$.\n\nAnswer: $3$",
    "what is still to be found": f"$A = {m('1 2; 2 4')}$, $B = {m('2; 4')}$, $C = {m('1 2')}$. Find $C$ with $A = BC$."
    f"\n\n# Problem 2\n\n$${A} \\sim {m('1 2; 0 -2')}$$",
    "a basis that completes one vector": f"Find an orthogonal basis with ${m('1; 1')}$ in it, by Gram-Schmidt."
    f" Take $w = {m('0; 1')}$ as well.\n\nAn orthogonal basis is $\\{{{m('1; 1')}, {m('1; -1')}\\}}$.",
}


@pytest.mark.parametrize("name", WORK)
def test_it_is_right_and_a_slip_in_it_is_found(name, tmp_path):
    text, right, wrong = WORK[name]
    result = check_file(tmp_path / "work.md", text)
    assert having(result, "right") and not having(result, "wrong")
    assert having(check_file(tmp_path / "work.md", text.replace(right, wrong)), "wrong")


@pytest.mark.parametrize("name", NO_SLIP)
def test_it_is_not_blamed(name, tmp_path):
    assert not having(check_file(tmp_path / "work.md", NO_SLIP[name]), "wrong")


def test_typst_may_give_mat_another_name(tmp_path):
    text = "#let amat = math.mat.with(augment: -1)\n$ amat(1, 2, 5; 3, -1, 1) ~ amat(1, 2, 5; 0, -7, -14) $"
    result = check_file(tmp_path / "work.typ", text)
    assert (result["task"], result["correct"], result["complete"]) == ("solve", True, True)


def test_a_matrix_of_typst_needs_no_dollars():
    assert ask("det", "mat(1, 2; 3, 4)")["result"]["determinant"] == "-2"


@pytest.mark.parametrize("work", ["1 2\n3 4\nII - 3I\n1 2\n0 2", "1 2 | 1\n2 4 | 5\nII - 2I\n1 2 | 1\n0 0 | 4"])
def test_a_slip_is_not_called_sound_where_any_would_be(work):
    out = run("check", "-", stdin=work).out
    assert "✗" in out and "sound" not in out
