"""Where a result goes, and what is left of a file when writing fails."""

import errno
import json
import os
import subprocess
import sys
from unittest import mock

import pytest
from support import PROGRAM, ROOT, run

INVERSE = ["inverse", "2 4; 1 5"]


@pytest.mark.parametrize(
    ("name", "mark"),
    [("a.tex", r"\documentclass"), ("a.md", "$$"), ("a.HTML", "<math"), ("a.json", '"schema"'), ("a.txt", "⎛")],
)
def test_the_suffix_picks_the_format(tmp_path, name, mark):
    assert run(*INVERSE, "-o", tmp_path / name) == (0, "", "")
    assert mark in (tmp_path / name).read_text(encoding="utf-8")
    assert os.listdir(tmp_path) == [name]


def test_format_overrules_the_suffix(tmp_path):
    run(*INVERSE, "-o", tmp_path / "a.tex", "--format", "json")
    assert json.loads((tmp_path / "a.tex").read_text())["result"]["invertible"]


@pytest.fixture
def old_file(tmp_path):
    """A file that has to come out whole, and with nothing left beside it."""
    path = tmp_path / "old.txt"
    path.write_text("1 2\n3 4\n")
    yield path
    assert (path.read_text(), os.listdir(tmp_path)) == ("1 2\n3 4\n", ["old.txt"])


def test_bad_input_leaves_the_old_file(old_file):
    assert run("inverse", "1 2; 3", "-o", old_file).status == 2


def test_a_full_disk_leaves_the_old_file(old_file):
    with mock.patch("os.fsync", side_effect=OSError(errno.ENOSPC, "No space left on device")):
        done = run(*INVERSE, "-o", old_file)
    assert done.status == 2 and "No space left on device" in done.said


def test_a_write_that_is_cut_short_leaves_the_old_file(old_file):
    resource = pytest.importorskip("resource")
    done = subprocess.run(
        [*PROGRAM, *INVERSE, "-o", old_file],
        cwd=ROOT,
        capture_output=True,
        text=True,
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert done.returncode == 2 and "cannot be written" in " ".join(done.stderr.split())


def test_ctrl_c_in_the_middle_of_a_write_leaves_the_old_file(old_file):
    with mock.patch("os.fsync", side_effect=KeyboardInterrupt), pytest.raises(KeyboardInterrupt):
        run(*INVERSE, "-o", old_file)


@pytest.mark.parametrize("command", ["det", "check", "practice"])
def test_an_input_is_never_overwritten(old_file, command):
    done = run(command, old_file, "-o", f"{old_file.parent}/./{old_file.name}")
    assert done.status == 2 and "would overwrite an input" in done.said


@pytest.mark.parametrize("name", ["no/such/folder.txt", "."])
def test_an_unwritable_place_is_refused(tmp_path, name):
    done = run(*INVERSE, "-o", tmp_path / name)
    assert done.status == 2 and ("cannot be written" in done.said or "names a folder" in done.said)
    assert os.listdir(tmp_path) == []


def test_a_closed_pipe_ends_the_program_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*PROGRAM, *INVERSE], cwd=ROOT, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_ctrl_c_ends_the_program_quietly():
    code = "import gauss_tutor.cli as c, gauss_tutor.cli.questions as q, signal\n"
    code += "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    code += "q.ask = lambda *_: signal.raise_signal(signal.SIGINT)\nc.main()"
    done = subprocess.run([sys.executable, "-c", code, *INVERSE], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr.strip()) == (130, "", "")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp1251"])
def test_a_console_without_our_characters_gets_ascii(encoding):
    environment = {**os.environ, "PYTHONIOENCODING": encoding}
    done = subprocess.run([*PROGRAM, *INVERSE], cwd=ROOT, capture_output=True, env=environment)
    assert done.stdout.decode("ascii").replace("\r", "") == run(*INVERSE, "--ascii").out


@pytest.mark.parametrize(
    ("variables", "is_coloured"),
    [({"FORCE_COLOR": "1"}, True), ({"FORCE_COLOR": "1", "NO_COLOR": "1"}, False), ({}, False)],
)
def test_colour(monkeypatch, variables, is_coloured):
    monkeypatch.delenv("NO_COLOR", raising=False)
    for name, value in {"TERM": "xterm", **variables}.items():
        monkeypatch.setenv(name, value)
    assert ("\x1b[" in run(*INVERSE).out) == is_coloured
