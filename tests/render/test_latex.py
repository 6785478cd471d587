import re
import subprocess
from typing import NamedTuple

import pytest
from support import run

from gauss_tutor.render.latex import render
from tests.render.lessons import (
    CONTROLS,
    INVERSE,
    SYSTEM,
    TRAPS,
    commands,
    everywhere,
    exported,
    marked_work,
    oversized,
)
from tests.render.programs import lacking, program

RUSSIAN, POLISH = "Ведущий элемент, ёж и щука", "Zażółć gęślą jaźń"


class Printed(NamedTuple):
    complaints: list[str]
    pages: list[str]

    @property
    def text(self):
        return tight("".join(self.pages))


def tight(text):
    return "".join(text.split())


def need(*files):
    for file in files:
        if subprocess.run([program("kpsewhich"), file], capture_output=True).returncode:
            lacking(f"TeX's {file}")


@pytest.fixture
def typeset(tmp_path):
    pdftotext = program("pdftotext")
    need("lmodern.sty")  # without it, the text cannot be read back

    def typeset(source, engine="pdflatex"):
        (tmp_path / "lesson.tex").write_text(source, encoding="utf-8")
        command = [program(engine), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "lesson.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=300)
        log = (tmp_path / "lesson.log").read_text(encoding="utf-8", errors="replace")
        assert done.returncode == 0, log[-2000:]
        text = subprocess.check_output([pdftotext, "-raw", "-enc", "UTF-8", "lesson.pdf", "-"], cwd=tmp_path)
        complaints = re.findall("(?m)^(?:Overfull|Missing character|LaTeX Warning: Command).*", log)
        return Printed(complaints, text.decode().split("\f")[:-1])

    return typeset


def together(documents):
    """One run of pdflatex for many lessons."""
    parts = [document.removesuffix("\\end{document}\n").split("\\begin{document}\n", 1) for document in documents]
    return parts[0][0] + "\\begin{document}\n" + "".join(body for _preamble, body in parts) + "\\end{document}\n"


def unshrunk(source):
    """A piece that is too wide would be scaled down. Let it overflow, so that TeX reports it."""
    return source.replace("\\begin{document}\n", "\\renewcommand{\\resizebox}[3]{#3}\n\\begin{document}\n", 1)


def test_operation_stands_over_the_sign_and_the_pivot_is_boxed():
    source = exported(SYSTEM, "latex")
    assert r"\gtpivot{1} & 2 & 5 \\ 3 & -1 & 1" in source
    assert r"\gtstep{\text{II}-3\cdot\text{I}}{\sim}" in tight(source)


@pytest.mark.parametrize("options", ["", "--steps", "--strategy textbook", "--strategy textbook --steps"])
def test_inverse_of_four_by_four_fits_the_page_at_full_size(typeset, options):
    printed = typeset(unshrunk(exported(f"{INVERSE} {options}", "latex")))
    assert printed.complaints == []
    assert "725552−493−142" in printed.text


def test_every_command_compiles(typeset):
    assert typeset(together(exported(command, "latex") for command in commands())).complaints == []


def test_a_matrix_larger_than_the_page_is_split_and_loses_nothing(typeset):
    printed = typeset(unshrunk(render(oversized(), False)))
    assert printed.complaints == []
    assert all(printed.text.count(str(100000 + 100 * i + j)) == 2 for i in range(3) for j in range(30))
    assert all(str(200000 + i) in printed.text for i in range(70))
    assert "1234567890" * 30 in printed.text


def test_text_is_printed_and_never_obeyed(typeset):
    printed = typeset(together(render(everywhere(text), False) for text in [*TRAPS, CONTROLS, "中😀", "x" * 300]))
    assert printed.complaints == []
    for text in [*TRAPS, "a?[31mb?c?d?e", "[U+4E2D][U+1F600]"]:
        assert printed.text.count(tight(text)) >= 7, text


@pytest.mark.parametrize("language", ["en", "ru", "pl"])
def test_both_alphabets_compile_in_each_language(typeset, language):
    need("t2aenc.def", "cmap.sty")
    printed = typeset(render(everywhere(f"{RUSSIAN} {POLISH}", language), False))
    assert printed.complaints == []
    assert tight(RUSSIAN) in printed.text and tight(POLISH) in printed.text


def test_key_starts_a_new_page(typeset):
    first, second = typeset(render(marked_work(), False)).pages
    assert "sign slip" in first and second.startswith("Key")


def test_wrong_entry_is_marked():
    assert r"\gtwrong{-2}" in render(marked_work(), True)


def test_fragments_go_into_a_narrow_document_with_the_packages_that_they_name(typeset):
    fragments = [exported(command, "latex", "--fragment") for command in (INVERSE, f"{SYSTEM} --steps")]
    assert not any(r"\documentclass" in fragment for fragment in fragments)
    packages = "".join(re.findall(r"(?m)^% +(\\usepackage.*\n)", fragments[0]))
    preamble = "\\documentclass[twocolumn]{article}\n\\usepackage{lmodern}\n" + packages
    printed = typeset(preamble + "\\begin{document}\n" + "".join(fragments) + "\\end{document}\n")
    assert printed.complaints == []
    assert "x=1,y=2" in printed.text


@pytest.mark.parametrize("engine", ["lualatex", "xelatex"])
@pytest.mark.parametrize(("language", "word"), [("ru", "Проверка"), ("pl", "rozwiązanie")])
def test_the_unicode_engines_lose_no_letter(typeset, engine, language, word):
    source = run("solve", f"{RUSSIAN} {POLISH}\nx+y=3\nx-y=1", "--format", "latex", "--lang", language).out
    printed = typeset(source, engine)
    assert not printed.complaints
    assert all(tight(words) in printed.text for words in (RUSSIAN, POLISH, word))
