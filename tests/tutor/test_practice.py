"""A practice session, from a pipe and through a real pseudo-terminal."""

import os
import re
import select
import signal
import subprocess
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import PROGRAM, ROOT, SAMPLES, as_text, ask, run

from gauss_tutor.commands import practised, tasks
from gauss_tutor.options import Options
from gauss_tutor.reading.source import Source
from gauss_tutor.tutor.desk import Brief
from gauss_tutor.tutor.practice.opening import open_sources
from gauss_tutor.tutor.steps.stated import Effect

TASKS = practised()
SYSTEM = "x+2y=5, 3x-y=1"
INVERSE = ["2 4; 1 5", "--task", "inverse"]


def practise(lines, *arguments):
    return run("practice", *arguments, stdin=lines.replace(" // ", "\n") + "\n")


def test_the_goal_brings_the_answer_and_a_comparison():
    done = practise("R1 <-> R2 // subtract twice row 1 from row 2 // II : (-6) // w1 - 5w2", *INVERSE)
    assert done.status == 0
    assert "A⁻¹ = ⎛  5/6  −2/3 ⎞" in done.out
    assert (
        "Your route: operations 4, digits to write 39. The friendly route: operations 4, digits to write 39."
        in done.said
    )


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("0*II", "cannot be undone"),
        ("II - II", "cannot be undone"),
        ("I * II", "cannot be multiplied"),
        ("II + 1", "A number cannot be added"),
        ("R2 = R1", "overwrites row II"),
        ("C1 + C2", "changes the unknowns"),
        ("III - I", "There is no row 3"),
        ("II/0", "cannot be read"),
        ("II - q*I", "q"),
        ("II * 9^900", "limit of 500 characters"),
        ("good morning", "cannot be read"),
    ],
)
def test_a_bad_operation_gets_a_reason_and_changes_nothing(line, reason):
    done = practise(f"{line} // II - 3I // II/-7 // I - 2II", SYSTEM)
    assert reason in done.said.partition(line)[2].partition("> II - 3I")[0]
    assert "x = 1, y = 2 Your route: operations 3," in done.said


def test_a_step_back_is_applied_with_a_remark_and_can_be_undone():
    done = practise("II - 3I // II + I // undo // undo // undo", SYSTEM)
    assert done.said.count("row II has lost its 0 in column 1") == 1
    assert done.said.count("The last step is taken back.") == 2
    assert "There is no step to take back." in done.said


def test_each_hint_gives_more_and_starts_from_the_current_matrix():
    replies = practise("hint // hint // hint // II - 3I // hint", SYSTEM).said.split("> hint")[1:]
    assert "zeros under the pivot in column 1" in replies[0] and "II − 3·I" not in replies[0] + replies[1]
    assert "[1]" in replies[1]
    assert "Try II − 3·I." in replies[2]
    assert "column 2" in replies[3]


def test_show_finishes_from_here():
    shown = practise("II - 3I // show // II/-7", SYSTEM).said.partition("> show")[2]
    assert "II − 3·I" not in shown and "(−1/7)·II" in shown and shown.endswith("x = 1, y = 2")


def test_by_hand_a_slip_is_explained_as_in_check():
    done = practise("II - 3I // 0 -7 // 0 -7 | 14 // II/-7 // 0 1 2 // I - 2II // 1 0 1", SYSTEM, "--by-hand")
    assert "The number of entries is 2, but it has to be 3." in done.said
    assert "Row II, column 3: 1 − 3·5 = −14, but you wrote 14. This looks like a sign slip." in done.said
    assert done.said.count("✓") == 2 and "x = 1, y = 2" in done.said


def test_a_determinant_is_read_off_with_its_factors():
    done = practise("I/2 // swap I,II // II - I", "2 4; 1 5", "--task", "det")
    assert "det A = −2·1·(−3) det A = 6" in done.said


@pytest.mark.parametrize(
    ("arguments", "first", "rest", "answer"),
    [
        ([SYSTEM], "II - 3I", "II/-7 // I - 2II", "x = 1, y = 2"),
        (["2 3 1; 1 1 4", "--task", "solve", "--mod", "5"], "3*I // II - I", "3*II // I + II", "x₁ = 1, x₂ = 3"),
        (["1 2 1 0; 3 4 0 1", "--task", "rank"], "R1 = R1 + R2, R2 = R2 + 2R1", "show", "rank A = 2"),
        (["1 i; 2 1/2", "--task", "det"], "(1+i)*II", "show", "det A = (1 − 4i)/2"),
        (["1 t; t 1", "--task", "rref"], "II - tI", "II/(1-t^2) // I - t*II", "t ≠ ±1"),
    ],
)
def test_saved_work_is_accepted_by_check_and_can_be_taken_up(tmp_path, arguments, first, rest, answer):
    path = tmp_path / "work.txt"
    practise(first, *arguments, "-o", path)
    result = ask("check", path)["result"]
    assert [step["verdict"] for step in result["steps"]] == ["right"] * len(first.split("//"))
    assert not result["finished"]
    assert answer in practise(rest, path).said


def test_work_with_a_mistake_is_taken_up_before_it():
    done = practise("quit", SAMPLES / "work" / "unlabelled.txt")
    assert "Step 2 is wrong" in done.said and "II ⎜ 0  −2  −7 │ −3  1  0 ⎟" in done.out


def test_the_input_is_never_overwritten(tmp_path):
    path = tmp_path / "work.txt"
    path.write_text("1 2\n3 4\n")
    assert practise("II - 3I", path, "-o", path).status == 2
    assert path.read_text() == "1 2\n3 4\n"


@pytest.mark.parametrize("task", TASKS)
def test_without_input_an_exercise_is_made_up(task):
    first, second = (practise("show", "--task", task, "--seed", 5) for _ in range(2))
    assert first == second and first.status == 0
    assert "The seed is 5." in first.err and "~" in first.out


@given(st.data(), st.sampled_from(TASKS), st.integers(2, 4), st.sampled_from([None, None, 5]))
def test_following_the_hints_leads_to_the_goal(data, task, size, modulus):
    width = size + (task not in ("det", "inverse"))
    entries = st.sampled_from([Fraction(k) for k in range(-6, 7)] + [Fraction(1, 2)])
    rows = data.draw(st.lists(st.lists(entries, min_size=width, max_size=width), min_size=size, max_size=size))
    inputs = [rows, rows[-1:] if task == "coordinates" else rows[1:]][: tasks()[task].inputs]
    session, _ = open_sources(
        [Source(as_text(lines)) for lines in inputs],
        Brief(tasks(), tasks()[task]),
        Options(modulus=None if task == "least-squares" else modulus),
    )
    session.apply(session.consider(data.draw(st.sampled_from(["I + II", "II - 3I", "swap I,II"]))))
    for _ in range(len(session.plan())):
        step = session.plan()[0]
        session.apply(Effect(step.matrix, (step.operation,), step.operation.determinant(session.rules.field)))
        assert session.setback() is None
    assert session.is_finished
    result = ask("check", "-", stdin=session.as_text())["result"]
    assert result["finished"] and {step["verdict"] for step in result["steps"]} == {"right"}


class Terminal:
    """The program, on the far side of a pseudo-terminal."""

    def __init__(self, *arguments):
        pty = pytest.importorskip("pty")
        self.near, far = pty.openpty()
        environment = {**os.environ, "TERM": "xterm", "INPUTRC": os.devnull}
        self.process = subprocess.Popen(
            [*PROGRAM, "practice", *map(str, arguments)],
            **dict.fromkeys(("stdin", "stdout", "stderr"), far),
            cwd=ROOT,
            env=environment,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
        )
        os.close(far)

    def type(self, keys, until="\n> "):
        os.write(self.near, keys.encode())
        seen = b""
        while until not in (text := re.sub(r"\x1b\[[\d;?]*\w|\r", "", seen.decode(errors="ignore"))):
            assert select.select([self.near], [], [], 60)[0], text
            seen += os.read(self.near, 4096)
        return text

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.kill()
        self.process.wait()
        os.close(self.near)


def test_a_terminal_has_line_editing_and_history():
    pytest.importorskip("readline")
    with Terminal(SYSTEM) as terminal:
        terminal.type("")
        assert "II ⎝ 2  −3 │ −4 ⎠" in terminal.type("II - 9\x7fI\r")
        assert "II ⎝ 1  −5 │ −9 ⎠" in terminal.type("\x1b[A\r")
        terminal.type("show\r", until="x = 1, y = 2")
        assert terminal.process.wait(60) == 0


@pytest.mark.parametrize(("key", "status"), [("ctrl-d", 0), ("ctrl-c", 130)])
def test_the_work_is_saved_however_the_session_ends(tmp_path, key, status):
    with Terminal(SYSTEM, "-o", tmp_path / "work.txt") as terminal:
        terminal.type("")
        terminal.type("II - 3I\r")
        assert (tmp_path / "work.txt").exists()
        while key == "ctrl-c" and not select.select([terminal.near], [], [], 1)[0]:
            terminal.process.send_signal(signal.SIGINT)  # again, if it came before the prompt was listening
        said = terminal.type("\x04" * (key == "ctrl-d"), until="Your work is in")
        assert terminal.process.wait(60) == status and "Traceback" not in said
    assert [step["verdict"] for step in ask("check", tmp_path / "work.txt")["result"]["steps"]] == ["right"]


PLANES = ["1 0 1; 0 1 1", "1 1 0; 0 0 1"]


@pytest.mark.parametrize(
    ("arguments", "wrong", "right"),
    [
        ([SYSTEM], "x=1,y=3", "x=1,y=2"),
        ([SYSTEM], "no solution", "x=1 // y=2"),
        (["x+y=1, 2x+2y=3"], "(1, 0)", "no solution"),
        (INVERSE, "[1 2; 3 4]", "[5/6 -2/3; -1/6 1/3]"),
        (["2 4; 1 5", "--task", "det"], "-6", "det A = 6"),
        (["1 2 3; 4 5 6", "--task", "rank"], "1", "2"),
        (["1 2 3; 4 5 6", "--task", "rref"], "[1 0 -1; 0 1 3]", "[1 0 -1; 0 1 2]"),
        (["1 2 3; 4 5 6", "--task", "kernel"], "(1,-2,1), (2,-4,2)", "(1,-2,1)"),
        (["1 2; 2 4", "--task", "kernel"], "ker A = span{(2,1)}", "ker A = span{(-2,1)}"),
        (["1 2; 2 4", "--task", "kernel-image"], "im A = <(1,0)>", "ker A = <(-2,1)>, im A = <(1,2)>"),
        (["1 2 3; 4 5 6", "--task", "image"], "(1,4)", "(1,0), (0,1)"),
        (["1 2 3; 4 5 6", "--task", "span"], "(1,2,3), (0,1,3)", "(1,2,3), (0,1,2)"),
        (["1 2 3; 4 5 6", "--task", "kernel-image"], "kernel: (1,1,1)", "kernel: (1,-2,1) // image: (1,0), (0,1)"),
        ([*PLANES, "--task", "intersect"], "(1,1,1)", "(1,1,2)"),
        ([*PLANES, "--task", "sum"], "(1,0,0), (0,1,0)", "(1,0,0), (0,1,0), (0,0,1)"),
        (["2 1; 4 5", "--task", "lu"], "L = [1 0; 3 1], U = [2 1; 0 3]", "L = [1 0; 2 1] // U = [2 1; 0 3]"),
    ],
)
def test_the_answer_may_be_given_at_any_time(arguments, wrong, right):
    said = practise(f"{wrong} // {right} // hint", *arguments).said
    assert said.count("That is not the answer.") == 1 and said.rstrip().endswith("That is the right answer. ✓")


def test_an_operation_with_the_wrong_sign_gets_a_remark():
    assert "With the other sign, II − 3·I makes a 0 there." in practise("II + 3I", SYSTEM).said
    assert "other sign" not in practise("II - 3I // II + I", SYSTEM).said


def test_a_hint_helps_with_the_row_and_keeps_the_step():
    said = practise("II - 3I // hint // hint // 0 -7 -14", SYSTEM, "--by-hand").said
    assert "Column 2: −1 − 3·2 Column 3" in said and "−1 − 3·2 = −7" in said
    assert "dropped" not in said and "0 −7 │ −14" in said


def test_the_factors_are_those_of_the_own_route():
    said = practise("II/2 // swap I,II // II - 1/2*I", "2 1; 4 5", "--task", "lu").said
    assert "That does not fit into L and P." in said and "⎝ 1/2 1 ⎠" in said


def test_two_subspaces_are_needed_for_an_intersection():
    assert "takes two subspaces" in practise("quit", PLANES[0], "--task", "intersect").err
