"""What is a step, what is an answer, and what is neither. The numbers decide, in any language."""

import pytest
from support import ask, check_file, having, m, run

A, AB, REDUCED = m("1 2; 3 -1"), m("1 2 | 5; 3 -1 | 1"), m("1 2 | 5; 0 -7 | -14")
LINE = rf"\[{m('1 1 0 | 0; 1 2 1 | 0')} \sim {m('1 1 0 | 0; 0 1 1 | 0')}\]"
KERNEL = rf"\[B = {m('1 2 0 1; 2 4 1 5')} \sim {m('1 2 0 1; 0 0 1 3')}\]"
# Each is right as it stands, and wrong with the first text replaced by the second.
WORK = {
    "A and b before (A|b)": (rf"Sei $A={A}$ und $b={m('5; 1')}$. Dann ist \[{AB} \sim {REDUCED}\]", "-14", "14"),
    "a product": (rf"\[{A}{m('x; y')} = {m('5; 1')}\] Entonces \[{AB} \to {REDUCED}\]", "-14", "-13"),
    "only words between": (rf"\[{AB}\] Teraz upravíme druhý riadok: \[{REDUCED}\]", "-14", "-16"),
    "a chain of systems": (
        r"\[\begin{cases}x+2y=5\\3x-y=1\end{cases}\Leftrightarrow\begin{cases}x+2y=5\\-7y=-14\end{cases}\]",
        "-14",
        "-4",
    ),
    "numbers in a sentence": (rf"\[{AB} \sim {REDUCED}\] Unter (1, -7) stehen nur Zahlen = 0.", "-14", "14"),
    "a quoted row": (rf"\[{AB}\] The pivot row is ${m('1 2 | 5')}$, so \[{REDUCED}\]", "-14", "14"),
    "a column of unknowns": (rf"\[{AB}\] \[{m('x; y')} = {m('1; 2')}\]", r"1\\2", r"1\\3"),
    "only the bound unknowns": (rf"{LINE} \[{m('x_1; x_2')} = {m('1; -1')} x_3\]", r"1\\-1", r"1\\1"),
    "a set": (LINE + r"\[S = \{(s, -s, s) : s \in \mathbb{R}\}\]", "-s, s", "-s, -s"),
    "rescaled directions": (rf"{LINE} \[x = t{m('1/2; -1/2; 1/2')} = t{m('1; -1; 1')}\]", r"1\\-1\\1", r"1\\-1\\2"),
    "a factor before a matrix": (rf"$A={A}$, $A^{{-1}} = \frac17{m('1 2; 3 -1')}$", r"\frac17", r"-\frac17"),
    "only the end of an inversion": (rf"Invert ${m('2 1; 5 3')}$. \[{m('1 0 | 3 -1; 0 1 | -5 2')}\]", "-5", "5"),
    "a value and its decimal": (rf"\[{m('3 0 | 1; 0 1 | 2')}\] $x = \frac13 \approx 0.33$, $y = 2$", "0.33", "0.43"),
    "a check that hides nothing": (
        rf"$A={m('2 1; 5 3')}$. Check that $A^{{-1}} = {m('3 -1; -5 2')}$.",
        "-5",
        "5",
    ),
    "brackets for bars": (rf"Find the determinant. \[{m('0 2; 3 1')} \to -{m('3 1; 0 2')} \to -6\]", "-6", "6"),
    "a basis": (rf"{KERNEL} Una base del núcleo: ${m('-2; 1; 0; 0')}, {m('-1; 0; -3; 1')}$", "-3", "3"),
    "a basis that is too short": (rf"{KERNEL} Basis of the kernel: $(-2,1,0,0), (1,0,3,-1)$", ", (1,0,3,-1)", ""),
    "vectors copied into a matrix": (
        rf"$v_1=(1,0,2,1)$, $v_2=(2,1,0,3)$ \[{m('1 0 2 1; 2 1 0 3')} \sim {m('1 0 2 1; 0 1 -4 1')}\]",
        "(1,0,2,1)",
        "(1,0,5,1)",
    ),
    "U and L in turn": (
        rf"$U={m('1 1 2 1; 2 5 8 3; 3 6 9 5')} \sim {m('1 1 2 1; 0 3 4 1; 0 3 3 2')}$ "
        rf"and $L={m('1 0 0; 2 1 0; 3 0 1')}$. "
        rf"Subtract row 2 from row 3: $U={m('1 1 2 1; 0 3 4 1; 0 0 -1 1')}$",
        "0&0&-1",
        "0&0&7",
    ),
    "a row of zeros read off": (
        rf"\[{m('1 1 | 1; 2 2 | 3')} \sim {m('1 1 | 1; 0 0 | 1')}\] $0.x+0.y=1$",
        "0&|&1",
        "0&|&0",
    ),
    "exchanged unknowns": (
        rf"\[{m('0 1 | 2; 1 3 | 7')} \xrightarrow{{k_1 \leftrightarrow k_2}} {m('1 0 | 2; 3 1 | 7')}\]",
        "3&1&|&7",
        "3&2&|&7",
    ),
    "a modulus in a heading": (
        rf"\section{{Over $\mathbb{{Z}}_7$}} \[{m('2 3 1; 4 1 0')} \sim {m('2 3 1; 0 2 5')}\]",
        "2&5",
        "2&4",
    ),
}


@pytest.mark.parametrize("name", WORK)
def test_right_work_passes_whole_and_a_slip_does_not(name, tmp_path):
    text, old, new = WORK[name]
    right = check_file(tmp_path / "a.tex", text)
    assert {found["status"] for found in right["findings"]} == {"right"}
    head, _, tail = text.rpartition(old)
    assert having(check_file(tmp_path / "a.tex", head + new + tail), "wrong")


WORKED = rf"\[{AB} \sim {REDUCED}\]" + "\n\n"


@pytest.mark.parametrize(
    "sequel",
    [
        rf"With another number it would be \[{m('1 2 | 5; 3 6 | 1')} \sim {m('1 2 | 5; 0 0 | -14')}\]",
        rf"Of the matrices ${m('1 0 1; 0 1 1')}$ and ${m('1 0 1; 0 2 1')}$ only one is reduced.",
        r"\[\begin{cases} 2x + y = 7 \\ x - 3y = 9 \end{cases}\]",
        "Words that lead far away from it. " * 9 + "Such a system is inconsistent.",
        r"Prove that $(AB)^T = B^T A^T$. In general $\begin{vmatrix}a&b\\c&d\end{vmatrix} = ad - bc$.",
        r"\section{Limits} $\lim_{n \to \infty} \frac1n = 0$, and $2 + 2 = 5$ is false.",
    ],
)
def test_what_speaks_of_something_else_is_not_blamed(sequel, tmp_path):
    result = check_file(tmp_path / "a.tex", WORKED + sequel)
    assert result["correct"] and having(result, "right")[0] == 1


def test_a_piece_that_cannot_be_read_costs_only_itself(tmp_path):
    lines = [AB, m(r"1 2 | 5; 0 \sin7 | -14"), m("1 2 | 5; 0 1 | 2"), m("1 0 | 9; 0 1 | 2")]
    result = check_file(tmp_path / "a.tex", "\\[" + "\n\\sim".join(lines) + "\\]")
    assert (having(result, "unchecked"), having(result, "wrong"), result["complete"]) == ([2], [4], False)


def test_right_is_said_only_when_nothing_is_unchecked(tmp_path):
    check_file(tmp_path / "a.tex", WORKED + rf"\[\sim {m('1 2 | 5; 0 1 | ?')}\] $x = 1$, $y = 2$")
    done = run("check", tmp_path / "a.tex", "--answer")
    assert (done.status, done.out.strip()) == (0, "? no mistake, but not checked: line 3")
    assert run("check", tmp_path / "a.tex", "--strict").status == 1


def test_with_several_moduli_only_what_fails_for_all_is_wrong(tmp_path):
    work = r"Solve over $\mathbb{Z}_5$ and over $\mathbb{Z}_7$."
    work += rf"\[{AB} \sim {REDUCED} \sim {m('1 2 | 5; 0 1 | LAST')}\]"
    assert having(check_file(tmp_path / "a.tex", work.replace("LAST", "7")), "unchecked")
    assert having(check_file(tmp_path / "a.tex", work.replace("LAST", "3")), "wrong")


def test_a_letter_that_multiplies_unknowns_is_a_parameter():
    assert ask("solve", "x + ky = 1, kx + y = 1")["field"] == "Q(k)"
    assert "k was read as a parameter." in run("solve", "x + ky = 1, kx + y = 1").err
    assert run("solve", "x + xy = 1").status == 2


def test_the_homogeneous_system_is_a_problem_of_its_own(tmp_path):
    work = "x + y + z = 3\nx - y + 2z = 2\nx = 1, y = 1, z = 1\nWith zeros:\nx + y + z = 0\nx - y + 2z = 0\n"
    right, wrong = (check_file(tmp_path / "work.txt", f"{work}x = {x}t, y = t, z = 2t") for x in (-3, 3))
    assert [found["line"] for found in right["findings"] if found["status"] == "wrong" and found["line"] > 3] == []
    assert [found["line"] for found in wrong["findings"] if found["status"] == "wrong" and found["line"] > 3] == [7]
