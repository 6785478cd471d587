"""Runs inside Pyodide, whose Python alone can write its own bytecode. It makes the files that the worker loads."""

import gzip
import importlib.util
import io
import json
import marshal
import re
import sys
import warnings
import zipfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

PACKAGE, LIBRARIES, DIST = Path("/source/gauss_tutor"), Path("/libraries"), Path("/dist")
PACKS = {
    "core": [PACKAGE, *(LIBRARIES / name for name in ("click", "markdown_it", "mdurl"))],
    "sympy": [LIBRARIES / "sympy", LIBRARIES / "mpmath"],
}
LEFT_OUT = {"tests", "benchmarks", "__pycache__"}
# What these import of the libraries is shipped as bytecode. The rest is smaller as source.
REHEARSED = [
    {"command": "solve", "values": {"input": "x+ty=1, tx+y=1"}},
    {"command": "solve", "values": {"input": "x+2y=5, 3x-y=1", "steps": "1"}},
    {"command": "check", "values": {"input": "1 2\n3 4\ndet = -2", "file": "work.md"}},
    {"command": "practice", "values": {}},
    {"command": "generate", "values": {"task": "det"}},
]


def bytecode(source: bytes, name: str) -> bytes:
    """With no source beside it, the stamp in its header is not looked at. Pyodide and SymPy use their docstrings."""
    level = 0 if re.match("_?pyodide|sympy|mpmath", name) else 2
    code = compile(source, name, "exec", dont_inherit=True, optimize=level)
    return importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)


@cache
def loaded() -> frozenset[str]:
    return frozenset(getattr(module, "__file__", None) or "" for module in list(sys.modules.values()))


def files_of(root: Path) -> Iterator[tuple[str, bytes]]:
    for path in sorted(root.rglob("*")):
        name, is_own = str(path.relative_to(root.parent)), root == PACKAGE
        if not path.is_file() or not LEFT_OUT.isdisjoint(path.parts):
            continue
        if path.suffix == ".py" and (is_own or str(path) in loaded()):
            yield f"{name}c", bytecode(path.read_bytes(), name)
        elif path.suffix == ".py" or (is_own and path.suffix != ".po"):
            yield name, path.read_bytes()


def write_pack(name: str) -> None:
    files = [file for root in PACKS[name] for file in files_of(root)]
    index = json.dumps([(path, len(data)) for path, data in files]).encode()
    (DIST / f"{name}.pack").write_bytes(gzip.compress(b"".join([index, b"\n", *(data for _, data in files)]), mtime=0))


def imported_by(source: bytes, indent: bytes = b"") -> set[str]:
    return {name.decode() for name in re.findall(rb"(?m)^%b(?:import|from) (\w+)" % indent, source)}


def needed_of(library: dict[str, bytes], used: set[str]) -> set[str]:
    """The top-level modules that our package may import at any time, and all that they import as they load."""
    own = (imported_by(path.read_bytes(), b" *") for root in PACKS["core"] for path in root.rglob("*.py"))
    found, waiting = set(), set(map(top_of, used)).union(*own)
    while waiting:
        found |= waiting
        waiting = set().union(*(imported_by(data) for name, data in library.items() if top_of(name) in waiting)) - found
    return found


def top_of(name: str) -> str:
    return name.partition("/")[0].removesuffix(".py")


def write_standard_library(archive: str) -> None:
    with zipfile.ZipFile(archive) as old:
        library = {name: old.read(name) for name in old.namelist()}
    used = {name for name in library if f"{archive}/{name}" in loaded()}
    needed = needed_of(library, used)
    stored = io.BytesIO()
    with zipfile.ZipFile(stored, "w") as new:
        for name, data in library.items():
            if top_of(name) in needed or name.startswith("_sysconfig"):
                entry, kept = (f"{name}c", bytecode(data, name)) if name in used else (name, data)
                new.writestr(zipfile.ZipInfo(entry), kept)
    (DIST / "pyodide/python_stdlib.zip.pack").write_bytes(gzip.compress(stored.getvalue(), mtime=0))


def main() -> str:
    """The catalogue of the page's words and forms."""
    sys.dont_write_bytecode = True
    sys.path[:0] = [str(PACKAGE.parent), str(LIBRARIES)]
    warnings.simplefilter("ignore", SyntaxWarning)  # of the libraries' docstrings
    from gauss_tutor.site.forms import catalogue
    from gauss_tutor.site.replies import reply

    for wish in REHEARSED:
        if error := json.loads(reply(json.dumps({"action": "show", "lang": "ru", **wish}))).get("error"):
            raise RuntimeError(error)
    write_standard_library(next(path for path in sys.path if path.endswith(".zip")))
    for name in PACKS:
        write_pack(name)
    return json.dumps(catalogue())
