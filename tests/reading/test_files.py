"""Bytes, and what an argument stands for."""

import pytest
from support import SAMPLES, ask, run


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("Задача 1", "cp1251"),
        ("Rozwiąż układ równań", "cp1250"),
        ("Übung für Anfänger", "cp1252"),
        *(("Задача 1", name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
    ],
)
def test_encodings(title, encoding):
    done = run("det", "-", stdin=f"{title}\r\n1\xa02\r\n3 –4\r\n".encode(encoding))
    assert done.out.startswith(title) and "det A = −10" in done.said


@pytest.mark.parametrize("name", ["system", "inverse-3x3", "two-right-sides", "seven-unknowns", "matrix"])
@pytest.mark.parametrize(("encoding", "end"), [("utf-16", "\r\n"), ("cp1251", "\r")])
def test_samples_saved_again(name, encoding, end):
    path = SAMPLES / f"{name}.txt"
    saved = ("Задача 1\n" + path.read_text(encoding="utf-8")).replace("\n", end).encode(encoding, "replace")
    assert ask("rref", "-", stdin=saved)["input"]["matrix"] == ask("rref", path)["input"]["matrix"]


@pytest.mark.parametrize(
    ("data", "remedy"),
    [
        (b"PK\x03\x04\x14\x00", "Save the cells as"),
        (b"%PDF-1.7\n", "Copy the problem out of it"),
        (b"\x89PNG\r\n", "This is a picture"),
        (b"\x7fELF" + bytes(60), "not plain text"),
        (b"\n\n", "empty"),
    ],
)
def test_other_kinds_of_file(data, remedy):
    done = run("rank", "-", stdin=data)
    assert done.status == 2 and remedy in done.said


def test_a_folder(tmp_path):
    assert "Name a text file in it" in run("rank", tmp_path).said


@pytest.mark.parametrize("name", ["matrix.txt", "hw1", "my matrix (2).csv", "sheets/a", "C:\\My files\\a", "задача"])
def test_a_mistyped_name_is_no_matrix(name):
    done = run("rank", name)
    assert done.status == 2 and "No such file" in done.said


@pytest.mark.parametrize("text", ["5", "1e3", "2i", "a b", "Matrix([[1, 2]]).T", "-1/2"])
def test_a_problem_is_no_file_name(text):
    assert run("rank", text).status == 0
