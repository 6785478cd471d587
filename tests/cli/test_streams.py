"""Files, pipes and code pages, with the program in a process of its own."""

import os
import subprocess
import sys
from random import Random

import pytest
from support import as_text, run

PROGRAM = [sys.executable, "-m", "gauss_tutor"]
RANK = ["rank", "1 2; 3 4"]
posix = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs the devices of Linux")


def started(arguments, environment=None, **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return subprocess.run([*PROGRAM, *arguments], env=os.environ | (environment or {}), timeout=60, **streams)


@posix
def test_a_log_behind_standard_output_is_added_to(tmp_path):
    log = tmp_path / "log"
    log.write_text("before\n")
    with log.open("a") as stream:
        assert started([*RANK, "--answer", "-o", "/dev/stdout"], stdout=stream).returncode == 0
    assert log.read_text() == "before\nrank A = 2\n"


def test_a_dash_is_standard_output(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(*RANK, "--answer", "-o", "-").out == "rank A = 2\n"
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("name", "words"), [("new/", "names a folder"), ("a.docx", ".docx"), ("a.XLSX", ".xlsx")])
def test_a_false_name_is_refused(tmp_path, name, words):
    done = run(*RANK, "-o", f"{tmp_path}/{name}")
    assert done.status == 2 and words in done.said and not list(tmp_path.iterdir())


@posix
@pytest.mark.parametrize("failure", ["full", "closed", "pipe"])
@pytest.mark.parametrize(
    ("arguments", "environment"),
    [(RANK, {}), (RANK, {"FORCE_COLOR": "1"}), (["--help"], {}), (["solve", "--help"], {}), (["--version"], {})],
)
def test_a_failing_output_is_no_mistake_in_the_homework(arguments, environment, failure):
    reading, writing = os.pipe()
    os.close(reading)
    with open("/dev/full", "w") as full, open(writing, "w") as pipe:
        streams = {"full": {"stdout": full}, "pipe": {"stdout": pipe}, "closed": {"preexec_fn": lambda: os.close(1)}}
        done = started(arguments, environment, **streams[failure])
    assert done.returncode == (141 if failure == "pipe" else 2)
    assert b"Traceback" not in done.stderr and b"Exception" not in done.stderr


@posix
def test_a_note_that_cannot_be_printed_does_not_cost_the_answer():
    with open("/dev/full", "w") as full:
        done = started(["det", "a 1; 1 1", "--answer", "--ascii"], stderr=full)
    assert (done.returncode, done.stdout) == (0, b"det A = a - 1\n")


@pytest.mark.parametrize("arguments", [RANK, ["--help"], ["rank", "1 2; 3"]])
def test_redirected_russian_survives_a_western_code_page(arguments):
    done = started([*arguments, "--lang", "ru"], {"PYTHONIOENCODING": "cp1252"})
    said = (done.stdout + done.stderr).decode("utf-8")
    assert "??" not in said and "и" in said


def test_a_code_page_that_has_the_letters_is_kept():
    done = started([*RANK, "--lang", "ru"], {"PYTHONIOENCODING": "cp1251"})
    assert "ранг" in done.stdout.decode("cp1251")


@pytest.mark.parametrize(("digits", "options"), [(50, ["--steps"]), (3, ["--steps", "--format", "html"])])
def test_endless_working_gives_way_to_the_answer(digits, options):
    chance = Random(1)
    rows = [[chance.randrange(10**digits) for _ in range(20)] for _ in range(20)]
    done = run("inverse", as_text(rows), *options)
    assert done.status == 0 and "too long to read" in done.said and len(done.out) < 10**7


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["det", "a √2 √3; √5 b 1; 1 √3 c"], "abc − a√3 − b√3 − c√10 + √2 + 3√5"),
        (["rank", "a^4+√2 √3; √5 b^4+1"], "rank A = 1"),
        (["det", "a √2; √2 a"], "(a + √2)(a − √2)"),
    ],
)
def test_roots_with_parameters_are_factored_only_where_that_is_quick(arguments, words):
    assert words in run(*arguments, "--answer").said
