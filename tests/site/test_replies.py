"""What the web page is told. The page itself is tested in a browser, from `web/`."""

import json
from base64 import b64encode

import pytest

from gauss_tutor import commands
from gauss_tutor.lesson.language import LANGUAGES
from gauss_tutor.site.forms import WORK_EXAMPLE, catalogue
from gauss_tutor.site.replies import reply

CATALOGUE = catalogue()
QUESTIONS = {form["name"]: form for form in CATALOGUE["en"]["forms"] if form["heading"]}


def ask(command, values, action="show", lang="en", lines=()):
    wish = {"action": action, "command": command, "values": values, "lang": lang, "lines": lines}
    return json.loads(reply(json.dumps(wish)))


def test_every_command_has_a_form_in_every_language():
    assert QUESTIONS.keys() == commands.names()
    assert len({CATALOGUE[language]["words"]["checkGo"] for language in LANGUAGES}) == len(LANGUAGES)


@pytest.mark.parametrize("name", QUESTIONS)
def test_an_example_is_read_solved_and_downloaded(name):
    example = QUESTIONS[name]["example"]
    assert "<math" in ask(name, example)["html"]
    assert ask(name, example, "latex")["text"].count("\\end{document}") == 1
    assert "input" not in example or "<math" in ask(name, example, "preview")["html"]


def test_an_input_is_text_and_never_a_file(tmp_path):
    path = tmp_path / "matrix.txt"
    path.write_text("1 2; 3 4")
    assert "error" in ask("det", {"input": str(path)})
    assert "html" in ask("det", {"input": "1 2; 3 4", "output": str(path)})
    assert path.read_text() == "1 2; 3 4"


@pytest.mark.parametrize("values", [{"mod": "1"}, {"mod": "--help"}, {"strategy": "best"}])
def test_a_bad_option_is_named(values):
    assert ask("rank", {"input": "1 2; 3 4", **values})["error"][0].startswith("This field does not take")


def test_a_refusal_points_at_its_place():
    cause, line, mark = ask("det", {"input": "1 2; 3 4$%"}, lang="pl")["error"]
    assert "linia 1" in cause and line.strip() == "1 2; 3 4$%" and "^" in mark


def test_each_line_of_the_work_is_shown_once_and_a_wrong_answer_has_no_tick():
    passages = ask("check", {"input": WORK_EXAMPLE})["passages"]
    lines = [line for passage in passages for line in passage["lines"]]
    assert [text for _, text, _ in lines] == WORK_EXAMPLE.split("\n")
    assert {number: mark for number, _, mark in lines if mark} == {4: "right", 8: "wrong", 9: "wrong"}
    assert ["but you wrote" in passage["html"] for passage in passages if passage["isSlip"]] == [True]


def test_the_lines_of_a_notebook_are_those_of_its_cells():
    cells = [{"cell_type": "markdown", "source": [text]} for text in ("# Sheet", "A = [1 2; 3 4]\n\ndet A = 2")]
    passages = ask("check", {"input": json.dumps({"cells": cells}), "file": "work.ipynb"})["passages"]
    assert [(found["title"], found["lines"]) for found in passages if found["isSlip"]] == [
        ("cell 2", [[3, "det A = 2", "wrong"]])
    ]


def test_a_file_is_decoded():
    data = b64encode("\ufeffответ".encode("utf-16-le")).decode()
    assert ask("check", {"file": "work.txt", "data": data}, "upload")["text"].lstrip("\ufeff") == "ответ"


def test_a_practice_is_the_same_line_by_line_and_all_at_once():
    values, lines = {"input": "1 2; 3 4", "task": "rank"}, ["hint", "II - 2I", "undo", "II - 3I"]
    by_lines = [ask("practice", values, lines=lines[:k]) for k in range(len(lines) + 1)]
    ask("practice", {})
    assert ask("practice", values, lines=lines) == by_lines[-1]
    assert [len(found["rows"]) for found in by_lines] == [2, 2, 2, 2, 0]


def test_the_seed_of_a_sheet_gives_it_again():
    sheet = ask("generate", {"task": "det", "count": "3"})
    assert ask("generate", {"task": "det", "count": "3", "seed": sheet["seed"]}) == sheet
