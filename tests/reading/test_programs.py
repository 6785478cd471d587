"""What other programs print and take, and what must not be read as something else."""

import pytest
from support import ask, run

SQUARE = "1 2; 3 4"


def read(command, text):
    return "; ".join(" ".join(row) for row in ask(command, "-", stdin=text)["input"]["matrix"])


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("matrix(c(1, 3, 2, 4), 2)", SQUARE),
        ("A <- matrix(c(1, 2, 3, 4), ncol = 2, byrow = TRUE)", SQUARE),
        ("> m<-matrix(data=c(1,2,\n  3,4), byrow=T, nrow=2)", SQUARE),
        ("matrix(1:6, nrow=2)", "1 3 5; 2 4 6"),
        ("rbind(c(1, 2), c(3, 4))", SQUARE),
        ("A = cbind(a=c(1, 3), b=c(2, 4))", SQUARE),
        ("[1//2 0; -3//4 2]", "1/2 0; -3/4 2"),
        ("2×2 Matrix{Rational{Int64}}:\n 1//2  2//1\n 3//1  4//1", "1/2 2; 3 4"),
        ("julia> A = [1 2; 3 4]\n2×2 Matrix{Int64}:\n 1  2\n 3  4", SQUARE),
        ("2×2 UpperTriangular{Int64, Matrix{Int64}}:\n 1  2\n ⋅  4", "1 2; 0 4"),
        ("<<1,3>|<2,4>>", SQUARE),
        ("> A := <<1|2>, <3|4>>;", SQUARE),
        ("A := <1, 2; 3, 4>:", SQUARE),
        ("<<-1, 3> | <2, -4>>", "-1 2; 3 -4"),
        ("Matrix(2, 2, {(1, 1) = 1, (1, 2) = 2, (2, 2) = 4})", "1 2; 0 4"),
        ("const m = [[1, 2], [3, 4]];", SQUARE),
        ("let m = math.matrix ([[1, 2], [3, 4]]);", SQUARE),
        ("octave:1> A = [1/3 2; 3 4]\nA =\n\n   0.3333   2.0000\n   3.0000   4.0000", "1/3 2; 3 4"),
        ("[tex]\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}[/tex]", SQUARE),
        ("1 2\nA = 3 4 .\n5 6", "1 2; 3 4; 5 6"),
        ("\uf8ee    \uf8f9\n  1 2\nA = \uf8f03 4 \uf8fb\n  5 6", "1 2; 3 4; 5 6"),
        ("[ 2 a  3 ]\n[        ]\n[ 4    b ]", "2*a 3; 4 b"),
        ("1 x 1\n2 y 4\n0 z 5", "1 x 1; 2 y 4; 0 z 5"),
        ("2 x 3\n1 2 3\n4 5 6", "1 2 3; 4 5 6"),
        ("mat(1, 2; 3, 4; augment: #1)", SQUARE),
        ("[1, 2,\n 3, 4]", SQUARE),
        ("rank(rref([1 2; 3 4]))", SQUARE),
        ("%%MatrixMarket matrix array real general\n% a remark\n2 2\n1\n3\n2\n4\n", SQUARE),
        ("%%MatrixMarket matrix array real skew-symmetric\n2 2\n-1.5\n", "0 3/2; -3/2 0"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", "0 1; 1 0"),
        ("%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 3 0\n2 1 1 2\n", "3 1-2*i; 1+2*i 0"),
    ],
)
def test_a_matrix_is_read(text, matrix):
    assert read("rank", text) == matrix


@pytest.mark.parametrize(
    "text",
    [
        "var m = [[1, 2], [3, 4]];\nvar v = [5, 6];",
        "M <- matrix(c(1, 3, 2, 4), 2, 2)\nrhs <- c(5, 6)\nsolve(M, rhs)",
        "M1 = matrix([[1, 2], [3, 4]])\nw = vector([5, 6])\nM1.solve_right(w)",
        "A := <<1,3>|<2,4>>;\nb := <5, 6>;",
        "A := Matrix([[1, 2], [3, 4]]):\nv := Vector([5, 6]):",
        "[1 2] [x] = [5]\n[3 4] [y]   [6]",
        "[ 1 2 ]   [ x ]   [ 5 ]\n[ 3 4 ] * [ y ] = [ 6 ]",
        "nerdamer.solveEquations(['x+2*y=5', '3*x+4*y=6']);",
        '["x+2y=5", "3x+4y=6"]',
        "[x+2*y-5,\n 3*x+4*y-6]",
        "cases(x+2y=5, 3x+4y=6)",
    ],
)
def test_a_system_is_read(text):
    assert read("solve", text) == "1 2 5; 3 4 6"


def test_a_wrapped_list_of_expressions_is_no_matrix():
    assert read("solve", "[x+y-1, x-y,\n y+z-1, x+2*z-3]") == "1 1 0 1; 1 -1 0 0; 0 1 1 1; 1 0 2 3"


def test_sums_in_a_typeset_matrix_are_entries():
    assert read("solve", r"\begin{bmatrix} 1 & k+1 & 2 \\ k-1 & 1 & 3 \end{bmatrix}") == "1 k+1 2; k-1 1 3"


@pytest.mark.parametrize(
    ("command", "text", "words"),
    [
        ("det", "inv([1 2; 3 4])", "asks for something else"),
        ("det", "det(inv([1 2; 3 4]))", "asks for something else"),
        ("det", "Det[RowReduce[{{1, 2}, {3, 4}}]]", "asks for something else"),
        ("det", "Matrix([[1, 2], [3, 4]]).inv()", "asks for something else"),
        ("inverse", "inv(inv([1 2; 3 4]))", "asks for something else"),
        ("image", "rref([1 2; 2 4])", "asks for something else"),
        ("det", "1/2/2026,2\n3,4", "is a date"),
        ("det", "5,2026-01-02\n3,4", "is a date"),
        ("rank", "matrix(c(1, 2, 3), 2, 2)", "do not fill"),
        ("rank", "matrix(c(1, 2, 3, 4), nrow=n)", "might change it"),
        ("rank", "<<1,3>|<2>>", "same length"),
        ("rank", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 5\n", "MatrixMarket"),
        ("rank", "%%MatrixMarket matrix coordinate real general\n2 2 1\n3 1 5\n", "MatrixMarket"),
        ("rank", "%%MatrixMarket matrix coordinate real general\n99999 99999 1\n1 1 5\n", "200"),
        ("solve", "A = [1 2; 3 4]\nx = [5, 6]", "Error"),
    ],
)
def test_what_would_be_misread_is_refused(command, text, words):
    done = run(command, "-", stdin=text)
    assert done.status == 2 and words in done.said


@pytest.mark.parametrize(
    ("command", "text", "words"),
    [
        ("rank", "0.3333 0.6667; 1.0000 2.0000", "0.3333 ~ 1/3, 0.6667 ~ 2/3"),
        ("rank", "1 2 3 4 5 6 7 8 9", "For a 3x3 matrix"),
        ("span", "1, x-2, (x-2)^2", "If they are polynomials"),
    ],
)
def test_a_doubtful_reading_gets_a_note(command, text, words):
    done = run(command, text)
    assert done.status == 0 and words in done.said


@pytest.mark.parametrize("text", ["0.125 0.25; 1.5 0.375", "0.143 5.291; 2.718 3.142", "1 2 3 4"])
def test_ordinary_numbers_get_none(text):
    assert not run("rank", text).err
