"""The determinant as one chain of equalities."""

from random import Random

import pytest
import sympy
from support import as_text, ask, check_file, run

LETTERS = ["a", "1", "0", "a+1", "b", "2", "-a", "a-b", "a^2"]
ENTRIES = {
    "small": [str(k) for k in range(-4, 7)],
    "sparse": ["0", "0", "0", "1", "2", "-3", "6"],
    "large": [str(k) for k in range(100, 1000, 6)],
    "fractions": ["1/2", "2/3", "1", "-3/4", "5", "0"],
    "letters": LETTERS,
}


def said(*arguments):
    return " ".join(run("det", *arguments).out.split())


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", ENTRIES)
def test_the_value_is_right_and_check_finds_no_false_equality(kind, seed, tmp_path):
    chance = Random(f"{kind} {seed}")
    size = chance.choice([2, 3, 3, 4])
    rows = [chance.choices(ENTRIES[kind], k=size) for _ in range(size)]
    document = ask("det", as_text(rows))
    found = document.get("cases", [document])[0]["result"]["determinant"]
    assert sympy.expand(sympy.sympify(found) - sympy.Matrix(sympy.sympify(rows)).det()) == 0
    detail = ["--steps"] if seed % 2 else []
    assert run("det", as_text(rows), *detail).status == 0
    result = check_file(tmp_path / "lesson.tex", run("det", as_text(rows), *detail, "--format", "latex").out)
    assert result["correct"] and result["findings"]


@pytest.mark.parametrize(
    ("matrix", "words"),
    [
        ("3 8; 4 6", "3·6 − 8·4 = −14"),
        ("5 0 0 2; 1 3 0 4; 2 7 -1 6; 3 0 0 1", "Expand along column 3."),
        ("1 a a^2; 1 b b^2; 1 c c^2", "Take the common factor b − a out of row I."),
        ("1 a a^2; 1 b b^2; 1 c c^2", "det A = (b − a)(c − a)(c − b)"),
        ("a 1 1; 1 a 1; 1 1 a", "All rows have the same sum."),
        ("1 2 3; 4 5 6; 7 8 9", "Make zeros in column 1 with the 1 in it."),
        ("246 427 327; 1014 543 443; -342 721 621", "det A = −29400000"),
    ],
)
def test_what_the_board_shows(matrix, words):
    assert words in said(matrix)


def test_a_sparse_matrix_needs_no_operation():
    assert [trace["steps"] for trace in ask("det", "5 0 0 2; 1 3 0 4; 2 7 -1 6; 3 0 0 1")["traces"]] == [[]]


def test_the_terminal_chain_with_its_smaller_minors_reads_back():
    result = ask("check", "-", stdin=run("det", "2 -5 4 3; 3 -4 7 5; 4 -9 8 5; -3 2 -5 3").out)["result"]
    assert result["correct"] and result["complete"]
