"""Fuzz one reader with atheris, starting from our own samples, tests and lessons.

    python tests/fuzz.py TARGET FOLDER [-max_total_time=600] [other flags of libFuzzer]

Any input has to end in a result or a refusal. One that raises, takes too long or fills the memory is
saved in FOLDER with its command and traceback, once for each place in the code, and the run goes on.
"""

import ast
import json
import re
import resource
import signal
import sys
import traceback
from functools import cache
from importlib import import_module
from io import BytesIO
from pathlib import Path
from pkgutil import walk_packages
from random import Random
from tempfile import TemporaryDirectory
from zipfile import ZipFile

import atheris

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
# The program imports most modules on first use. Instrumenting one then would be timed as a hang.
with atheris.instrument_imports(include=["gauss_tutor"], exclude=["gauss_tutor.lesson", "gauss_tutor.render"]):
    for layer in ("reading", "tutor", "methods", "fields", "engine", "commands"):
        for module in walk_packages(import_module(f"gauss_tutor.{layer}").__path__, f"gauss_tutor.{layer}."):
            import_module(module.name)

from support import ROOT, SAMPLES, run

# The suffix of each target's file, and how its seeds are known. A text goes to the first that it suits.
TARGETS = {
    "notebook": (".ipynb", r'"cell_type"'),
    "json": (".json", r'\A\{\s*"'),
    "market": (".mtx", r"%MatrixMarket"),
    "rst": (".rst", r"\.\. \w+::|:math:"),
    "typst": (".typ", r"\b(?:mat|vec|cases)\(|#let"),
    "markdown": (".md", r"(?m)```|\$\$|^#+ |\|-+\|"),
    "latex": (".tex", r"\\[a-z]{2}"),
    "csv": (".csv", r"\d[,;\t]\S.*\n.*[,;\t]"),
    "parser": ("", r"\A[^\n;=]*(?:[\^/√*]|sqrt|cos)[^\n;=]*\Z"),
    "operations": ("", r"\A[^\n]{0,20}\b(?:I+|[RCwk]_?\d)\b[^\n]{0,30}\Z"),
    "plain": (".txt", r"\d[^a-z]+\d|="),
    "workbook": (".xlsx", r"\A<worksheet"),
}
# The first two bytes of an input pick a command and options, so that these are explored too.
COMMANDS = ["check", "solve", "calc", "map", "rref", "check --steps", "det", "span", "kernel", "check --task inverse"]
OPTIONS = ["", "", "", "--mod 7", "--params t", "--exercise 1", "--format json", "--format latex --lang ru"]
LESSONS = [("solve", "x+2y=5, 3x-y=1"), ("inverse", "2 4; 1 5"), ("det", "1 t; t 1"), ("kernel", "1 2; 2 4")]
LESSONS += [("calc", "A = [1 2; 3 4], A^2 - A^T"), ("map", "T(x, y) = (x + y, 2x)"), ("eigen", "2 1; 1 2")]
MOST_SEEDS, MOST_BYTES, MOST_SECONDS, MOST_KILOBYTES = 300, 2000, 10, 1_000_000


class Hang(BaseException):
    """No handler of the program may take it for bad input."""


@cache
def workbooks():
    """The members of an .xlsx and an .ods file, by the name of the one that holds the cells."""
    helpers = import_module("reading.test_workbooks")
    with TemporaryDirectory() as folder:
        paths = {
            "xl/worksheets/sheet1.xml": helpers.excel(Path(folder, "a.xlsx"), [["u", "v"], [1, 0.5], ["2/7", -3]]),
            "content.xml": helpers.open_document(Path(folder, "a.ods"), [[1], [-2.5]], repeats=2),
        }
        archives = {sheet: ZipFile(BytesIO(path.read_bytes())) for sheet, path in paths.items()}
    return {sheet: {name: book.read(name) for name in book.namelist()} for sheet, book in archives.items()}


def zipped(cells):
    """Only the cells are mutated, since a changed archive would fail at its checksum."""
    sheet, members = list(workbooks().items())[b"office:" in cells]
    with ZipFile(stream := BytesIO(), "w") as archive:
        for name, content in (members | {sheet: cells}).items():
            archive.writestr(name, content)
    return stream.getvalue()


def texts_of(target):
    if target == "workbook":
        return [members[sheet].decode() for sheet, members in workbooks().items()]
    texts = {path.read_text(encoding="utf-8") for path in SAMPLES.rglob("*.*")}
    for path in (ROOT / "tests").rglob("test_*.py"):
        nodes = ast.walk(ast.parse(path.read_bytes()))
        texts |= {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}
    sorts = {text: next((name for name, (_, mark) in TARGETS.items() if re.search(mark, text)), "") for text in texts}
    own, formulas = (sorted(text for text in texts if sorts[text] == name) for name in (target, "latex"))
    for text in Random(0).sample(formulas, 40):  # few tests spell these formats out
        wrapped = {
            "notebook": json.dumps({"cells": [{"cell_type": "markdown", "source": [f"$${text}$$"]}]}),
            "rst": ".. math::\n\n   " + text.replace("\n", "\n   "),
        }
        own += [wrapped[target]] if target in wrapped else []
    own = Random(0).sample(own, min(len(own), MOST_SEEDS))
    if target in ("latex", "markdown", "typst", "json", "plain"):
        flags = ["--fragment", "--format", "terminal" if target == "plain" else target]
        own += [run(*lesson, *flags).out for lesson in LESSONS]
    return own


def arguments_of(target, path, data):
    first, second, body = *data[:2].ljust(2, b"\0"), data[2:]
    options, text = OPTIONS[second % len(OPTIONS)].split(), body.decode(errors="replace")
    if target == "operations":
        return ["practice", "2 1 -1; 4 0 3; 1 5 2", "--task", ("rref", "det", "inverse")[first % 3]], body
    if target == "parser":
        posed = [("det", f"[[{text}, 1], [2, 3]]"), ("solve", f"{text} = 1"), ("calc", f"A = [1 2; 3 4], {text}")]
        return [posed[first % 3][0], "-", *options], posed[first % 3][1]
    path.write_bytes(zipped(body) if target == "workbook" else body)
    return [*COMMANDS[first % len(COMMANDS)].split(), str(path), *options], b""


def try_one(target, folder, data):
    arguments, typed = arguments_of(target, folder / f"input{TARGETS[target][0]}", data)
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)  # of the processor, which a busy machine does not stretch
    try:
        run(*arguments, stdin=typed)
        if resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before > MOST_KILOBYTES:
            raise MemoryError
    except (Exception, Hang) as error:
        signal.setitimer(signal.ITIMER_PROF, 0)
        frames = traceback.extract_tb(error.__traceback__)
        last = next((frame for frame in reversed(frames) if "gauss_tutor" in frame.filename), frames[-1])
        found = folder / f"{type(error).__name__}-{Path(last.filename).stem}-{last.lineno}"
        if not found.exists() or len(data) - 2 < found.stat().st_size:
            found.write_bytes(data[2:])
            found.with_suffix(".log").write_text(f"{arguments} {typed!r}\n{traceback.format_exc()}", "utf-8", "replace")
    signal.setitimer(signal.ITIMER_PROF, 0)


def hang(*_):
    raise Hang


def main():
    if len(sys.argv) < 3 or sys.argv[1] not in TARGETS:
        sys.exit(f"{__doc__}\nThe targets are {', '.join(TARGETS)}.")
    target, folder = sys.argv[1], Path(sys.argv[2])
    (corpus := folder / "corpus").mkdir(parents=True, exist_ok=True)
    for k, text in enumerate(texts_of(target)):
        for command in (0, 1 + k % 4):  # as work, and as a problem
            (corpus / f"seed-{k}-{command}").write_bytes(bytes([command, 0]) + text.encode(errors="replace"))
    signal.signal(signal.SIGPROF, hang)
    flags = ["-max_total_time=600", f"-max_len={MOST_BYTES}", f"-artifact_prefix={folder}/", "-print_final_stats=1"]
    atheris.Setup([sys.argv[0], *flags, *sys.argv[3:], str(corpus)], lambda data: try_one(target, folder, data))
    atheris.Fuzz()


if __name__ == "__main__":
    main()
