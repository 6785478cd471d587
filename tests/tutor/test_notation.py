"""Habits of writing that look like a slip and are none. A real slip in the same place is still found."""

import pytest
from support import ask, check_file, having, m, run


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
    "a dot between formulas": (f"${A}$ $\\cdot$\n${B} = {m('2 1; 4 3')}$", "4&3", "4&2"),
    "a quad between determinants": (
        rf"$${m('1 2; 3 4', 'vmatrix')} = -2 \neq 0 \quad {m('2 1; 1 3', 'vmatrix')} = 5 \neq 0$$",
        "= 5",
        "= 7",
    ),
    "minors over several lines": (
        rf"$$\begin{{split}} \det{m('2 1 1; 1 3 1; 0 0 1')} &= 2 \det{m('3 1; 0 1')} \\"
        rf"& - 1 \det{m('1 1; 0 1')} \\ &= 5 \end{{split}}$$",
        "= 5",
        "= 6",
    ),
    "a second U": (
        rf"Find the determinants. $$A = {A} \to {m('1 2; 0 -2')} = U$$"
        rf" Next, $$B = {m('1 1; 2 7')} \to {m('1 1; 0 5')} = U$$"
        r" so $\det B = 5$",
        "B = 5",
        "B = 4",
    ),
    "a jump to decimals": (rf"$${m('1 12 4; 0 -47 -8')} \sim {m('1 0 1.957; 0 1 0.170')}$$", "1.957", "1.857"),
    "decimals in a long step": (
        rf"$${m('1 12 3 | 19; 0 -43 -6 | -52; 0 -29 -7 | -53')}"
        rf"\sim {m('1 0 1.325 | 4.488; 0 1 0.139 | 1.209; 0 0 -2.953 | -17.93')}$$",
        "2.953",
        "3.953",
    ),
    "a number before the next =": (
        f"$${m('3 5; 6 20', 'vmatrix')}$$\nTake $3$ out of col 1 and $5$ out of col 2:\n"
        f"$$= 15 {m('1 1; 2 4', 'vmatrix')} = 30$$",
        "30",
        "45",
    ),
    "a question around its matrix": (
        f"Check if the matrix\n\n$$H = {m('1 2; 2 4')}$$\n\nis invertible.\n\nIt is singular.",
        "singular",
        "invertible",
    ),
    "a consequence beside an equation": (
        r"$$\begin{cases} x + y + z = 2 \\ y - z = 1 \implies y = z + 1 \\ x + 2z = 5 \end{cases}$$ No solution.",
        "= 5",
        "= 1",
    ),
    "systems for an eigenvector": (
        rf"Find the eigenvectors of $A = {m('4 2; 1 3')}$. $\lambda_1 = 2$"
        "\n\n"
        rf"${m('4 2; 1 3')}{m('x_1; x_2')} = 2{m('x_1; x_2')}$"
        "\n\n"
        r"$\begin{cases} 4x_1+2x_2 = 2x_1 \\ x_1+3x_2 = 2x_2 \end{cases} \iff"
        r"\begin{cases} x_2 = -x_1 \\ -x_1 = x_2 \end{cases}$",
        "x_2 = -x_1",
        "x_2 = x_1",
    ),
    "a line in t": (
        "Find the least squares line through (0, 1), (1, 3), (2, 2).\n\n$y = 3/2 + t/2$",
        "t/2",
        "t/3",
    ),
}
STEP = f"\n\n# Problem 9\n\n$${A} \\sim {m('1 2; 0 -2')}$$"  # so that there is something to check
NO_SLIP = {
    "a word as the left side": rf"$P = {m('3 4; 4 -3')}$" "\n\nLength $= \\sqrt{9 + 16} = 5$" + STEP,
    "det A for the polynomial": rf"$A = {m('2 1; 1 2')}$, $\det A = {m('2-λ 1; 1 2-λ', 'vmatrix')} = λ^2 - 4λ + 3$",
    "a value that is put in": f"$A = {m('a 1; 1 2')}$, $tr(A) = a + 2 = 3 + 2 = 5$",
    "a bracket that is not closed": rf"$$\det {m('2 0 0; 0 1 2; 0 3 4')} = 2 \left({m('1 2; 3 4', 'matrix')}\right|$$"
    + STEP,
    "a supposition around its formula": f"$A = {m('1 2; 2 4')}$. That would require\n\n$$rank(A) = 2.$$" + STEP,
    "a heading of a case": r"$$\begin{cases} x + ty = 1 \\ x + y = 2 \end{cases}$$ If $t \neq 1$ it has one solution."
    "\n\nNo solution for:\n$$t = 1$$" + STEP,
    "the next eigenvalue": rf"Find the eigenvectors of $A = {m('4 2; 1 3')}$."
    "\n\n"
    r"$\begin{cases} 4x+2y = 2x \\ x+3y = 2y \end{cases}$"
    "\n\n"
    r"$\to \begin{cases} 4x+2y = 5x \\ x+3y = 5y \end{cases}$",
    "images of vectors": f"$A = {A}$\n\n$\\varphi(e_1)=$ ${m('1; 3')}$ $\\varphi(e_2)=$ ${m('2; 4')}$" + STEP,
    "a capital Greek name": rf"$$A = {m('3 1; 0 0')} \\ \Lambda = {m('3 0; 0 0')}$$" + STEP,
    "the rank of another matrix": f"Given $A = {m('5 1; 0 5')}$, we see that $A - 5I$ has rank 1." + STEP,
    "a matrix that is not A": rf"$A - 3I = {m('-1 1; 1 -1')}$, and $(1,1)^T \in \ker(A - 3I)$." + STEP,
    "talk of a swap": f"$${m('1 2 1; 0 0 3; 0 0 1')}$$ The other one needs a row swap. So the vectors are "
    f"$${m('-1 0 1; 0 0 0; 1 0 -1')}$$" + STEP,
    "two pairs": "$u_1 = (1,0,0)$, $u_2 = (0,1,0)$, $w_1 = (0,0,1)$, $w_2 = (1,1,1)$. "
    "So $u_1, u_2$ and $w_1, w_2$ are independent." + STEP,
    "a proof by contradiction": r"Then $a = 2$. This is a contradiction; recall that $a \neq 2$." + STEP,
    "what does not follow": rf"$A = {A}$, $\det A = -2$. This does not imply that $\det A = 1$.",
    "a diagonal form": f"The eigenvalues are $2$ and $0$, so its diagonal form is ${m('2 0; 0 0')}$, "
    r"and a basis of eigenvectors is $\{(1,1),(1,-1)\}$.",
    "A as an answer": rf"Find $T^{{-1}}$: $${m('1 2 | 1 0; 0 1 | 0 1')} \sim {m('1 0 | 1 -2; 0 1 | 0 1')}$$"
    f"\n\nAnswer: a) ${m('1 2; 0 1')}$",
    "four unknowns without a bar": "1 1 2 3\n1 2 3 5\n\n1 0 1 1\n0 1 1 2\n\nx = -t - s\ny = -t - 2s\nz = t\nw = s",
    "two elementary matrices": f"Swap columns 1 and 2. $${m('0 1 0; 1 0 0; 0 0 1')}$$ "
    f"Multiply the 3rd column by 4. $${m('1 0 0; 0 1 0; 0 0 4')}$$",
    "a coefficient": f"Find the coefficient of $x$ in ${m('x 1; 2 x+3', 'vmatrix')}$.\n\nAnswer: $3$" + STEP,
    "what is still to be found": f"$A = {m('1 2; 2 4')}$, $B = {m('2; 4')}$, $C = {m('1 2')}$. Find $C$ with $A = BC$."
    + STEP,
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


def test_a_macro_of_the_author_may_start_an_exercise(tmp_path):
    text = rf"\newcommand\question[2]{{\textbf{{#1: #2}}}} \question{{7}}{{${A}$}} $\det = -2$ \question{{8}}{{${B}$}}"
    exercises = check_file(tmp_path / "work.tex", text + r" $\det = -1$")["exercises"]
    assert [(found["label"], found["answer"]) for found in exercises] == [("7", "right"), ("8", "right")]


@pytest.mark.parametrize(
    ("entry", "value"),
    [(r"\cos\pi/3", "1/2"), (r"\cos{2\pi\frac{1}{2}}", "-1"), (r"\sin\pi\cdot\frac16", "1/2"), (r"2\cos\pi + 1", "-1")],
)
def test_the_factors_after_pi_belong_to_the_angle(entry, value):
    assert ask("det", rf"\begin{{pmatrix}}{entry} & 0 \\ 0 & 1\end{{pmatrix}}")["result"]["determinant"] == value


def test_a_lone_matrix_gets_a_verdict():
    assert "no work to check" in run("check", "1 0; 0 1").out


def test_a_sum_beside_a_determinant_is_not_all_of_the_work():
    assert "so far" in run("check", f"Compute the determinant. $${m('2 1; 0 3', 'vmatrix')}$$ $2*4=8$").out


def test_the_matrix_itself_is_a_wrong_inverse():
    work = "Find the inverse.\n1 2 | 1 0\n0 1 | 0 1\nI - 2II\n1 0 | 1 -2\n0 1 | 0 1\n\nAnswer: [1 2; 0 1]"
    assert ask("check", work)["result"]["answer"] == "wrong"
