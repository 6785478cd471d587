"""Input that cannot be read for certain is refused, at the place that is at fault."""

import pytest
from reading.reader import refusal
from support import run

from gauss_tutor.lesson.messages import cause


@pytest.mark.parametrize(
    ("text", "need", "code", "line", "column"),
    [
        ("1 2 3\n4 5\n6 7 8", "matrix", "ragged", 2, 1),
        ("1 2\n3 4 5\n6 7 8", "matrix", "ragged", 1, 1),
        ("7\n1 2\n3 4", "matrix", "ragged", 1, 1),
        ("[1 2 3; 4 5]", "matrix", "ragged", 1, 9),
        ("[[1, 2, 3], [4, 5]]", "matrix", "ragged", 1, 14),
        ("1,2,3\n4,5", "matrix", "ragged", 2, 1),
        ("1;2;3\n4;5", "matrix", "ragged", 2, 1),
        ("1,,3\n4,5,6", "matrix", "empty-cell", 1, 3),
        ("1;2;3\n;5;6", "matrix", "empty-cell", 2, 1),
        ("1\t\t3\n4\t5\t6", "matrix", "empty-cell", 1, 3),
        ("1\t\t3\n4\t5\t", "matrix", "empty-cell", 1, 3),
        ("| 1 |   | 3 |\n| 4 | 5 | 6 |", "matrix", "empty-cell", 1, 6),
        ("1 2 | 3\n4 | 5 6", "system", "bars-out-of-line", 2, 1),
        ("1 2 | 3\n4 5 6", "system", "bars-out-of-line", 2, 1),
        ("1 2 | 3 4 | 5\n1 2 | 3 4 | 5", "matrix", "two-bars", 1, 13),
        ("1 2/0\n3 4", "matrix", "zero-denominator", 1, 4),
        ("1 2 3\n4 five 6\n7 8 9", "matrix", "unknown-word", 2, 3),
        ("1 2 3\nfour 5 6\n7 8 9", "matrix", "text-between-rows", 2, 1),
        ("1 2 3\nfour five six\n7 8 9", "matrix", "text-between-rows", 2, 1),
        ("one 2 3\n4 5 6", "matrix", "row-or-title", 1, 1),
        ("1 2\nnan nan", "matrix", "function", 2, 1),
        ("1 2\n3 4\nabcd 5", "matrix", "row-or-title", 3, 1),
        ("1,2\n#N/A,4", "matrix", "stray-character", 2, 1),
        ("1;2\n01.lut;4\n5;6", "matrix", "text-between-rows", 2, 1),
        ("1 ln(2)\n3 4", "matrix", "function", 1, 3),
        ("1 sin(2)\n3 4", "matrix", "angle", 1, 3),
        ("1 2.3.4\n3 4", "matrix", "stray-character", 1, 6),
        ("1 2?\n3 4", "matrix", "stray-character", 1, 4),
        ("1 \xad2\n3 4", "matrix", "unreadable-character", 1, 3),
        ("1 (2\n3 4", "matrix", "unmatched-bracket", 1, 3),
        ("[[1, 2], [3, 4]", "matrix", "unmatched-bracket", 1, 1),
        ("[1 2; 3 4", "matrix", "unmatched-bracket", 1, 1),
        ("1 000 2\n3 000 4", "matrix", "leading-zero", 1, 3),
        ("1,234 2\n3 4", "matrix", "two-readings", 1, 1),
        ("1 - 2 3\n4 - 5 6", "matrix", "two-readings", 1, 1),
        ("[[1 2 ... 9]\n [3 4 ... 9]]", "matrix", "elided", 1, 7),
        ("⎡ 2   ⎤\n⎢a   1⎥\n⎢     ⎥\n⎣3   4⎦", "matrix", "drawn-in-two-dimensions", 1, 1),
        ("⎡a   ⎤\n⎢─  1⎥\n⎢2   ⎥\n⎢    ⎥\n⎣3  4⎦", "matrix", "drawn-in-two-dimensions", 1, 1),
        ("[ 1  1 ]\n[ -  - ]\n[ 2  3 ]\n[      ]\n[ 3  4 ]", "matrix", "drawn-in-two-dimensions", 1, 1),
        ("[1 2; 3 4]\n[5 6; 7 8]", "matrix", "several-matrices", 2, 1),
        ("[1 2; 3 4]\n5 6", "matrix", "stray-row", 2, 1),
        ("[1 2; 3 4]^2", "matrix", "stray-text", 1, 11),
        ("[1 2; 3 4] / 2", "matrix", "stray-text", 1, 12),
        ("[1 2; 3 4] - lambda*eye(2)", "matrix", "stray-text", 1, 12),
        ("Transpose[{{1, 2}, {3, 4}}]", "matrix", "stray-text", 1, 1),
        ("matrix(GF(5), [[1, 2], [3, 4]])", "matrix", "other-field", 1, 8),
        ("Please solve my homework", "system", "prose", 1, 1),
        ("1 2 3\n4 5 6", "square", "not-square", 1, 1),
        ("ker 1 2; 3 4", "matrix", "keyword-not-here", 0, 0),
        ("x + y = 1", "space", "not-homogeneous", 1, 1),
        ("x + y <= 1\nx - y = 0", "system", "inequality", 1, 7),
        ("x + y = 1\nx ≥ 0", "system", "inequality", 2, 3),
        ("x + y = 1\nx \\geq 0", "system", "inequality", 2, 3),
        ("x + y = 1\nx - y != 0", "system", "inequality", 2, 7),
        ("x + xy = 1", "system", "not-linear", 1, 5),
        ("x² + y = 1", "system", "not-linear", 1, 1),
        ("1/x + y = 1", "system", "not-linear", 1, 2),
        ("ln(x) + y = 1", "system", "function", 1, 1),
        ("x+y=12x-y=0", "system", "equations-run-together", 1, 10),
        ("x + y = 1\nx - y", "system", "no-equals-sign", 2, 1),
        ("x + y = 1\nx - y =", "system", "empty-side", 2, 7),
        ("x + y = 1 (1)\nx - y = 2", "system", "label-or-factor", 1, 11),
        ("x + y = 1\nx - y = 2 apples", "system", "unknown-word", 2, 11),
        ("x + y = 1\napples = pears\nx - y = 2", "system", "text-between-rows", 2, 1),
        ("x + y = 1\nand also x = 2", "system", "equation-in-text", 2, 1),
        ("1 3\n4 5 6", "matrix", "ragged", 2, 1),
        ("2 2\n1 2 3\n4 5 6", "matrix", "ragged", 1, 1),
        ("3x3\n1 2 3\n4 5 6", "matrix", "wrong-size", 1, 1),
        ("A = 3×3\n1 2\n4 5", "matrix", "wrong-size", 1, 1),
        ("1 2\n⋮ ⋮\n3 4", "matrix", "elided", 2, 1),
        ("[[1 2]\n ...\n [3 4]]", "matrix", "elided", 2, 2),
        ("1 2 3\n4 5 6\nTotal: 5 7 9", "matrix", "row-or-title", 3, 1),
        ("First row: 1 2 3\nSecond row: 4 5 6", "matrix", "row-or-title", 2, 1),
        ("A =\n1 2\n3 4\nB =\n5 6\n7 8", "matrix", "several-matrices", 5, 1),
        ("2−1 0\n−1 2−1\n0−1 2", "matrix", "two-readings", 1, 1),
        ("1.250 2\n3,5 4", "matrix", "two-readings", 1, 1),
        ("1 2 3 / 4 5 6", "matrix", "slash-between-rows", 1, 7),
        ("1 n/a\n3 4", "matrix", "no-value", 1, 3),
        ("[[1;2],[3;4]]", "matrix", "rows-or-columns", 1, 2),
        ("[1 2i; 3 4]'", "matrix", "conjugate-or-transpose", 1, 12),
        ("Find the rank of 2 [1 2; 3 4]", "matrix", "stray-text", 1, 1),
        ("Find the transpose of [1 2; 3 4]", "matrix", "stray-text", 1, 1),
        ("{{1, 2}, {3, 4}} // Transpose", "matrix", "stray-text", 1, 18),
        ("1 2 3\n3 4 5\nmod 5", "matrix", "other-field", 3, 1),
        (r"\begin{pmatrix}1&2\\3&4", "matrix", "unended-environment", 1, 1),
        ("x(1) + x(2) = 3", "system", "index-or-product", 1, 1),
        ("x + y = 3    *2\nx - y = 1", "system", "label-or-factor", 1, 14),
        ("2. x + y = 1\nx - y = 3", "system", "label-or-factor", 1, 1),
        ("x + y = 1,000\nx - y = 2", "system", "two-readings", 1, 9),
        ("2e1 + e2 = 3\ne1 - e2 = 1", "system", "two-readings", 1, 1),
        ("(1; 2; 5), ()3; -1; 1)", "matrix", "stray-row", 1, 14),
        (",0,1,2\nx", "matrix", "empty-cell", 1, 1),
        ("2d+2e+3f=1", "system", "two-readings", 1, 4),
    ],
)
def test_place_and_cause(text, need, code, line, column):
    found = refusal(text, need)
    assert (found.code, found.place.line, found.place.column) == (code, line, column)
    assert cause(found).endswith(".")


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("1,(2)\n3,4", "bracketed-negative"),
        ("x,y,b", "only-header"),
        ("Jan-02,2,1\nMar-04,4,1", "prose"),
        ("1;#ДЕЛ/0!\n3;4", "unknown-word"),
        ("1;2;####\n3;4;####", "stray-character"),
    ],
)
def test_what_a_spreadsheet_has_spoilt(text, code):
    assert refusal(text, name="sheet.csv").code == code


def test_the_message_names_the_file_and_points_at_the_place(tmp_path):
    path = tmp_path / "a.txt"
    path.write_text("1 2 3\n4 five 6\n")
    done = run("rank", path)
    assert (done.status, done.out) == (2, "")
    assert "a.txt, line 2, column 3: 'five' is not a number. Correct it" in done.said
    assert done.err.endswith("  4 five 6\n    ^^^^\n")
