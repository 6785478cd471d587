"""Where an exercise starts, and how one is picked."""

import subprocess
import sys

import pytest
from support import ROOT, SAMPLES, ask, check_file, run

SHEET = SAMPLES / "work" / "sheet.tex"
RIGHT = r"$\begin{vmatrix} 1 & 2 \\ 3 & 4 \end{vmatrix} = -2$"
WRONG = r"$\begin{vmatrix} 2 & 1 \\ 1 & 5 \end{vmatrix} = 11$"


@pytest.mark.parametrize(
    ("name", "text", "labels"),
    [
        ("a.tex", rf"\section{{Problem 3}} {RIGHT} \section*{{Problem 4}} {WRONG}", ["3", "4"]),
        ("a.tex", rf"\begin{{enumerate}} \item {RIGHT} \item {WRONG} \end{{enumerate}}", ["1", "2"]),
        ("a.tex", rf"\begin{{aufgabe}} {RIGHT} \end{{aufgabe}} \begin{{aufgabe}} {WRONG} \end{{aufgabe}}", ["1", "2"]),
        (
            "a.tex",
            rf"\newtheorem{{zad}}{{Zadanie}}\begin{{zad}}{RIGHT}\end{{zad}}\begin{{zad}}{WRONG}\end{{zad}}",
            ["1", "2"],
        ),
        ("a.md", f"## Exercise 1\n### Solution\n{RIGHT}\n## Exercise 2\n{WRONG}", ["1", "2"]),
        ("a.md", f"1. {RIGHT}\n2. {WRONG}", ["1", "2"]),
        ("a.md", f"**problem 7**\n\n{RIGHT}\n\n**problem 8**\n\n{WRONG}", ["7", "8"]),
        ("a.txt", "2 а)\n1 2\n3 4\ndet = -2\n\n2 б)\n2 1\n1 5\ndet = 11", ["2 а", "2 б"]),
        ("a.txt", "Задача 5\na) |1 2; 3 4| = -2\nb) |2 1; 1 5| = 11\n", ["5 a", "5 b"]),
        ("a.typ", '= Task 1\n$det mat(1, 2; 3, 4) = -2$\n= Task 2\n$mat(delim: "|", 2, 1; 1, 5) = 11$', ["1", "2"]),
    ],
)
def test_each_exercise_has_its_own_verdict(name, text, labels, tmp_path):
    exercises = check_file(tmp_path / name, text)["exercises"]
    assert [(found["label"], found["answer"]) for found in exercises] == list(zip(labels, ["right", "wrong"]))


def test_the_sample_sheet():
    result = ask("check", SHEET)["result"]
    assert [(found["label"], found["task"], found["answer"]) for found in result["exercises"]] == [
        ("1", "solve", "right"),
        ("2 a", "det", "wrong"),
        ("2 b", "kernel", "wrong"),
        ("3", None, None),
        ("4", "inverse", "right"),
    ]
    assert [(found["exercise"], found["line"]) for found in result["findings"] if found["status"] != "right"] == [
        (2, 37),
        (3, 45),
    ]


@pytest.mark.parametrize("form", ["terminal", "latex", "markdown", "html"])
def test_each_format_names_the_file_and_the_line(form, monkeypatch):
    monkeypatch.chdir(SHEET.parent)  # a long path may be broken anywhere
    assert "sheet.tex:37" in run("check", SHEET.name, "--format", form).out


def test_two_chains_in_a_row_are_two():
    result = ask("check", "-", stdin="[1 2; 3 4] ~ [1 2; 0 -2]\n\n[2 4 1; 6 1 1] ~ [2 4 1; 0 -11 -2]")["result"]
    assert [step["verdict"] for step in result["steps"]] == ["right", "right"] and result["complete"]


def test_numbered_steps_are_no_exercises():
    work = "1 2 | 5\n3 -1 | 1\n\n1. R2 - 3R1\n\n1 2 | 5\n0 -7 | -14\n\n2. R2/(-7)\n\n1 2 | 5\n0 1 | 2\n\nx = 1, y = 2"
    result = ask("check", "-", stdin=work)["result"]
    assert (len(result["exercises"]), len(result["steps"]), result["answer"]) == (1, 2, "right")


@pytest.mark.parametrize(
    ("wanted", "status", "count"), [("1", 0, 1), ("2b", 1, 1), ("2 (a)", 1, 1), ("2", 1, 2), ("5", 0, 1)]
)
def test_an_exercise_is_picked_by_its_label_or_else_by_its_position(wanted, status, count):
    assert run("check", SHEET, "--exercise", wanted).status == status
    assert len(ask("check", SHEET, "--exercise", wanted)["result"]["exercises"]) == count


@pytest.mark.parametrize(
    ("command", "wanted", "answer"),
    [
        ("solve", "1", "x = 0, y = 2, z = 1"),
        ("det", "2a", "det A = −6"),
        ("rank", "2b", "rank A = 2"),
        ("det", "4", "= 1"),
    ],
)
def test_every_command_works_a_problem_from_a_sheet(command, wanted, answer):
    assert answer in run(command, SHEET, "--exercise", wanted, "--answer").said


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ([], "--exercise"),
        (["--exercise", "9"], "There are: 1, 2 a, 2 b, 3, 4."),
        (["--exercise", "3"], "has no matrix"),
    ],
)
def test_a_sheet_needs_an_exercise_with_a_problem(options, said):
    done = run("rank", SHEET, *options)
    assert done.status == 2 and said in done.said


def test_a_plain_problem_loads_no_reader_of_documents():
    script = """
import sys
from gauss_tutor.cli.program import run
run(["inverse", "sample_problems/matrix.txt"])
print([name for name in sys.modules if any(part in name for part in ("reading.work", "formats.latex", "markdown"))])
"""
    done = subprocess.run([sys.executable, "-X", "utf8", "-c", script], cwd=ROOT, capture_output=True, check=True)
    assert done.stdout.split()[-1] == b"[]"
