"""Typst source and the PDF made of it. What a page says is read back with pdftotext."""

import io
import re
import shlex
import subprocess
import sys
from contextlib import redirect_stdout

import pytest
from support import PROGRAM, SAMPLES, check_file, refusal, run

import gauss_tutor
from gauss_tutor.cli.program import run as run_program
from gauss_tutor.commands import every
from gauss_tutor.render import pdf, typst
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
from tests.render.programs import program

MARKUP = [
    '#panic("ran") #read("/no/such/file")',
    '" + panic() + "',
    '\\" ] #panic() [ \\',
    '#import "@preview/none:0.0.0"',
    "= a *b* _c_ `d` $e$ @f <g> // h /* i",
]
DRAWN = [SYSTEM, 'solve "x+y+z=1, x-y=2, 2x+z=3"', 'eigen "2 1; 1 2"', 'least-squares "(1, 0), (2, 1), (3, 3)" --fit 1']
LESSONS = [*commands(), 'ref "1 2; 3 4"']
A4, MARGIN = 595.3, 56.7  # in points


def read(document, *options):
    command = [program("pdftotext"), *(options or ["-raw"]), "-enc", "UTF-8", "-", "-"]
    return subprocess.run(command, input=document, capture_output=True, check=True).stdout.decode()


def printed(command, *options):
    return read(pdf.compiled(exported(command, "typst", *options)))


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", text)


def assert_within_margins(document):
    ends = re.findall(r'xMax="([\d.]+)"', read(document, "-bbox"))
    assert max(map(float, ends)) < A4 - MARGIN + 3  # a comma may hang over the edge


@pytest.mark.parametrize("command", LESSONS)
def test_every_lesson_is_set_within_the_margins(command):
    assert_within_margins(pdf.compiled(exported(command, "typst")))


def test_those_lessons_hold_every_command():
    assert {command.name for command in every()} <= {line.split()[0] for line in LESSONS}


@pytest.mark.parametrize(("language", "words"), [("ru", "Ведущий элемент"), ("pl", "Układ równań")])
def test_letters_of_each_language_are_on_the_page(language, words):
    assert words in printed(SYSTEM, "--steps", "--lang", language)


@pytest.mark.parametrize("text", [*TRAPS, *MARKUP, "Zażółć ёж"])
def test_text_stays_text(text):
    page = squeezed(read(pdf.render(everywhere(text))))
    assert page.count(squeezed(text)) >= 5


def test_a_title_from_a_file_stays_text_for_typst_and_for_check(tmp_path):
    title = 'Sheet *one* _two_ @three ( /* "b" «a» c'
    (tmp_path / "a.txt").write_text(f"{title}\n2 4\n1 5\n", encoding="utf-8")
    source = run("inverse", tmp_path / "a.txt", "--format", "typst").out
    assert squeezed(title) in squeezed(read(pdf.compiled(source)))
    result = check_file(tmp_path / "a.typ", source)
    assert result["correct"] and result["complete"] and result["steps"]


def test_a_letter_that_the_fonts_lack_is_not_dropped():
    assert "a[U+4E2D]" in read(pdf.render(everywhere("a中")))


def test_control_characters_are_replaced():
    assert "a?[31mb?c?d?e" in read(pdf.render(everywhere(CONTROLS)))


def test_no_entry_of_an_oversized_matrix_is_lost():
    document = pdf.render(oversized())
    assert_within_margins(document)
    entries = [100000 + 100 * i + j for i in range(3) for j in range(30)] + [200000 + i for i in range(70)]
    page = squeezed(read(document))
    assert all(str(entry) in page for entry in entries) and page.count("1234567890") == 30


def test_marks_are_drawn_and_the_key_starts_a_page():
    source = typst.render(marked_work(), fragment=False)
    assert all(part in source for part in ("gtpivot(1)", "gtwrong(-2)", "augment: #2"))
    assert read(pdf.compiled(source)).split("\f")[1].startswith("Key")


@pytest.mark.parametrize("command", DRAWN)
def test_pictures_have_the_colours_of_the_web_page(command):
    source = exported(command, "typst")
    assert "#gtfigure(" in source and ".row0 { color: #" in source and "var(" not in source
    assert_within_margins(pdf.compiled(source))


def test_fragments_shrink_into_a_narrow_document():
    fragments = [exported(command, "typst", "--fragment") for command in (INVERSE, f"{SYSTEM} --steps")]
    assert not any("#set page" in fragment for fragment in fragments)
    document = pdf.compiled("#set page(margin: (left: 13cm, right: 2cm))\n" + "".join(fragments))
    assert_within_margins(document)


def test_a_worksheet_is_read_back_exercise_by_exercise(tmp_path):
    (tmp_path / "a.typ").write_text(exported("generate det --seed 1 --count 3", "typst"), encoding="utf-8")
    (tmp_path / "a.tex").write_text(exported("generate det --seed 1 --count 3", "latex"), encoding="utf-8")
    ours, other = (run("det", tmp_path / name, "--exercise", "2", "--answer") for name in ("a.typ", "a.tex"))
    assert ours.status == 0 and ours.out.split()[-1] == other.out.split()[-1]


def test_the_suffix_picks_the_format(tmp_path):
    for name in ("a.pdf", "a.typ"):
        assert run(*shlex.split(SYSTEM), "-o", tmp_path / name).status == 0
    assert (tmp_path / "a.pdf").read_bytes() == pdf.compiled((tmp_path / "a.typ").read_text(encoding="utf-8"))


def test_a_report_keeps_its_status(tmp_path, monkeypatch):
    monkeypatch.chdir(SAMPLES / "work")  # a long path may be broken anywhere
    assert run("check", "sheet.tex", "-o", tmp_path / "a.pdf").status == 1
    assert "sheet.tex" in read((tmp_path / "a.pdf").read_bytes())


def test_a_pipe_gets_what_the_api_gives():
    piped = subprocess.check_output([*PROGRAM, "inverse", "2 4; 1 5", "--steps", "--format", "pdf"])
    assert piped.startswith(b"%PDF") and piped == gauss_tutor.inverse("2 4; 1 5").pdf(steps=True)


def test_a_terminal_gets_no_pdf(capsys):
    screen = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    screen.isatty = lambda: True
    with redirect_stdout(screen):
        assert run_program(["rank", "1 2", "--format", "pdf"]) == 2
    assert not screen.buffer.getvalue() and "lesson.pdf" in capsys.readouterr().err


def test_without_the_extra_the_old_file_stays(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    (tmp_path / "a.pdf").write_text("old")
    assert 'pip install "gauss-tutor[pdf]"' in refusal("rank", "1 2", "-o", tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_text() == "old"
    assert run("rank", "1 2", "-o", tmp_path / "a.typ").status == 0


def test_a_lesson_of_too_many_pages_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "LONGEST_SOURCE", 1000)
    assert "--answer" in refusal("rank", "1 2", "-o", tmp_path / "a.pdf")


def test_text_is_not_written_under_the_name_of_a_pdf(tmp_path):
    assert "--format" in refusal("rank", "1 2", "--format", "latex", "-o", tmp_path / "a.PDF")
    assert not list(tmp_path.iterdir())
