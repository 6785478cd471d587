"""Run the program inside the test's own process."""

import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from gauss_tutor.cli.program import run as run_program

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "sample_problems"
PROGRAM = [sys.executable, "-m", "gauss_tutor"]


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def said(self):
        """Everything that was printed, with line breaks and runs of spaces made single spaces."""
        return " ".join((self.err + self.out).split())


def run(*arguments, stdin=""):
    data = stdin if isinstance(stdin, bytes) else stdin.encode()
    given = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8")
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True) for _ in range(2))
    with redirect_stdout(out), redirect_stderr(err), mock.patch("sys.stdin", given):
        status = run_program(list(map(str, arguments)))
    printed = out.buffer.getvalue()
    return Run(
        status, printed.decode("latin-1" if printed.startswith(b"%PDF") else "utf-8"), err.buffer.getvalue().decode()
    )


def ask(*arguments, stdin=""):
    """The JSON document that a command prints."""
    done = run(*arguments, "--format", "json", stdin=stdin)
    assert done.status in (0, 1), done.err
    return json.loads(done.out)


def as_text(rows, bar=None):
    lines = (row if bar is None else [*row[:bar], "|", *row[bar:]] for row in rows)
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def check_file(path, text, *options):
    """The result of `check` on a file with this text."""
    path.write_text(text, encoding="utf-8")
    return ask("check", path, *options)["result"]


def having(result, status):
    """The lines that the findings of this status start on."""
    return [found["line"] for found in result["findings"] if found["status"] == status]


def refusal(*arguments):
    """What is said of bad input."""
    done = run(*arguments)
    assert (done.status, done.out) == (2, "")
    return done.said


def m(rows, kind="pmatrix"):
    """The matrix `1 2; 3 4` in LaTeX."""
    return rf"\begin{{{kind}}}" + r"\\".join("&".join(row.split()) for row in rows.split(";")) + rf"\end{{{kind}}}"
