"""Every example in the manual is run.

In a `console` block, `$ gauss-tutor …` must print what follows it (notes and errors first), where a
line `...` stands for any lines. `$ cat NAME` shows a file of the project, or else makes that file.
A command may end in `< NAME`. `pycon` blocks are doctests.
"""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest
from support import ROOT, SAMPLES, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, kind):
    return re.findall(rf"(?ms)^```{kind}\n(.*?)^```$", page.read_text(encoding="utf-8"))


def pages_with(kind):
    return [pytest.param(page, id=page.name) for page in PAGES if blocks(page, kind)]


def assert_shows(command, shown, printed):
    lines = (r"(?:.*\n)*?" if line == "..." else re.escape(line) + "\n" for line in shown.strip("\n").splitlines())
    if not re.fullmatch("".join(lines), printed.strip("\n") + "\n" * bool(printed)):
        assert f"$ {command}\n{printed}" == f"$ {command}\n{shown}"


@pytest.fixture
def in_scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / SAMPLES.name)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", pages_with("console"))
def test_commands_print_what_the_page_shows(page, in_scratch_folder):
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block):
            program, *arguments = shlex.split(command)
            if program == "cat" and not Path(arguments[0]).exists():
                Path(arguments[0]).write_text(shown.rstrip("\n") + "\n", encoding="utf-8")
            elif program == "cat":
                assert_shows(command, shown, Path(arguments[0]).read_text(encoding="utf-8"))
            else:
                assert program == "gauss-tutor"
                piped = arguments[-2:-1] == ["<"]
                done = run(*arguments[: -2 if piped else None], stdin=Path(arguments[-1]).read_bytes() if piped else "")
                assert_shows(command, shown, done.err + done.out)


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python_examples(page, in_scratch_folder):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+\.(?:md|png|svg|tex|txt|py))", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_a_section_find_its_heading(page):
    for name, section in re.findall(r"\]\(((?!https?:)[^)#\s]+\.md)?#([^)\s]+)\)", page.read_text(encoding="utf-8")):
        headings = re.findall(r"(?m)^#+ (.*)", (page.parent / (name or page.name)).read_text(encoding="utf-8"))
        assert section in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
