"""After a change that is meant, write the golden files anew: UPDATE_GOLDEN=1 pytest tests/render/test_terminal.py"""

import os
import re
import shlex
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from problems import matrices, parse, problem
from support import ROOT, run

from gauss_tutor.commands import named
from gauss_tutor.lesson.blocks import Style
from gauss_tutor.lesson.compose import compose
from gauss_tutor.options import Options
from gauss_tutor.questions import answer
from gauss_tutor.render.terminal import as_text, lines_of

GOLDEN = Path(__file__).parent / "golden"
COMMANDS = {
    "inverse": 'inverse "2 4; 1 5"',
    "inverse-ascii": 'inverse "2 4; 1 5" --ascii --notation r',
    "inverse-columns": 'inverse "2 4; 1 5" --by columns --elementary --notation w',
    "adjugate": "inverse sample_problems/adjugate-3x3.txt --method adjugate",
    "solve-steps": 'solve "x+2y=5, 3x-y=1" --steps',
    "right-sides": "solve sample_problems/two-right-sides.txt",
    "back-substitution": "solve sample_problems/plane-of-solutions.txt --strategy gauss",
    "determinant": 'det "0 2 4; 3 1 5; 1 2 7"',
    "lu": 'lu "1 2 3; 2 4 7; 3 1 1"',
    "span": 'span "1 2 3; 4 5 6; 7 8 9"',
    "intersect": 'intersect "1 0 1; 0 1 1" "x+y+z=0"',
    "parameter": "solve sample_problems/parameter-2x2.txt --params t",
    "modulo": 'inverse "2 13; 13 2" --mod 26 --steps',
    "rounding": "solve sample_problems/small-pivot.txt --digits 3 --strategy textbook",
    "narrow": 'solve "1000x+2000y+3001z+4000u+5000v+6000w=7, x+2y+3z+4u+5v+6w=8"',
}


def lesson(command, rows, detail="chain"):
    bar = len(rows[0]) - 1 if command == "solve" else None
    return compose(answer(named(command), [problem(rows, bar=bar)], Options()), Style(detail))


def numbers(text):
    return Counter(re.findall(r"[0-9]+", re.sub(r"columns? [0-9]+(.[0-9]+)?(, after the bar)?:", "", text)))


@pytest.mark.parametrize("name", COMMANDS)
def test_the_output_is_that_of_the_golden_file(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("COLUMNS", "40" if name == "narrow" else "80")
    printed, path = run(*shlex.split(COMMANDS[name])).out, GOLDEN / f"terminal-{name}.txt"
    if os.environ.get("UPDATE_GOLDEN"):
        path.write_text(printed, encoding="utf-8")
    assert printed == path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", COMMANDS)
def test_a_narrow_ascii_terminal_holds_every_line(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("COLUMNS", "40")
    printed = run(*shlex.split(COMMANDS[name]), "--ascii").out
    assert printed.isascii()
    assert max(map(len, printed.splitlines())) <= 40


@given(
    matrices(st.integers(-999, 999), st.integers(1, 3), st.integers(2, 8)),
    st.sampled_from(["solve", "rref", "kernel"]),
    st.sampled_from(["chain", "steps"]),
    st.integers(40, 100),
)
def test_no_digit_is_cut_at_any_width(rows, command, detail, width):
    told = lesson(command, rows, detail)
    narrow, wide = (as_text(lines_of(told, columns)) for columns in (width, 10_000))
    assert max(map(len, narrow.splitlines())) <= width
    assert numbers(narrow) == numbers(wide)


def test_a_number_longer_than_the_line_stays_whole():
    assert str(10**60 + 1) in as_text(lines_of(lesson("det", [[10**60 + 1]]), 40))


def test_the_pivot_the_changed_row_and_its_new_zero_are_highlighted():
    pieces = {(text.strip(), style) for line in lines_of(lesson("ref", parse("1 2; 3 4")), 80) for text, style in line}
    assert {("[1]", "pivot"), ("0", "zero"), ("−2", "changed")} <= pieces


def test_an_equation_breaks_at_its_sign():
    lines = run("det", "1 2 3; 1 3 6; 2 4 5", "--method", "cofactor").out.splitlines()
    assert any("= −9 − 2·(−7) + 3·(−2)" in line for line in lines)
