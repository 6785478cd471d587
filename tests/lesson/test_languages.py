"""The catalogues match the source, and what is printed in each language can be read again.

After a change to a message, `python tests/translations.py` lists what is to be translated.
"""

import ast
import gettext
import re
from string import Formatter

import pytest
from support import SAMPLES, as_text, ask, run
from translations import PACKAGE, TRANSLATED, in_source, is_translated, path_of, stored

from gauss_tutor.commands import tasks
from gauss_tutor.lesson.language import _, ngettext, speaking
from gauss_tutor.lesson.tutoring.answers import KINDS
from gauss_tutor.lesson.wording import methods, notes, reading, tutor
from gauss_tutor.reading.decoding import SIGNATURES

each_language = pytest.mark.parametrize("language", TRANSLATED)
WORDINGS = {"refusal": reading.REFUSALS | methods.REFUSALS | tutor.REFUSALS, "note": notes.NOTES | tutor.NOTES}
# These reach their call through a variable, so reading the calls does not find them.
COMPUTED_CODES = {
    "refusal": {
        *SIGNATURES.values(),
        *("missing-operator", "misplaced-sign", "no-such-row", "no-such-column", "unreadable-character"),
        *("not-certain", "side-work"),
    },
    "note": {"mixed-number", "grouped-digits"},
}


def forms(value):
    return [value] if isinstance(value, str) else list(value)


def placeholders(template):
    return {name for _text, name, _spec, _conversion in Formatter().parse(template) if name is not None}


def messages(catalogue):
    return [message for message in catalogue if message.id]


@pytest.fixture(scope="module")
def source():
    return {tuple(forms(message.id)) for message in messages(in_source())}


@pytest.fixture(scope="module")
def calls():
    """The kind, the code and the names of the details, wherever a refusal or a note is made."""
    found = []
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args:
                kind = getattr(node.func, "id", getattr(node.func, "attr", "")).lower()
                details = {keyword.arg for keyword in node.keywords}
                found += [(kind, code, details) for code in literals(node.args[0]) if kind in WORDINGS]
                if kind == "set_aside" or (kind == "leave" and len(node.args) == 3):
                    found += [("refusal", code, set()) for code in literals(node.args[-1])]
    return found


def literals(node):
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) else []


@each_language
def test_every_message_is_translated(language, source):
    done = {tuple(forms(message.id)) for message in messages(stored(language)) if is_translated(message)}
    assert source - done == set()


@each_language
def test_no_message_is_obsolete(language, source):
    catalogue = stored(language)
    assert {tuple(forms(message.id)) for message in messages(catalogue)} - source == set()
    assert not catalogue.obsolete


@each_language
def test_translations_keep_placeholders_options_and_commands(language):
    def fixed(template):
        return placeholders(template), set(re.findall(r"--[a-z]+|\b(?:undo|quit)\b", template))

    for message in messages(stored(language)):
        for translation in forms(message.string):
            assert fixed(translation) == fixed(forms(message.id)[-1]), translation


@each_language
def test_the_compiled_catalogue_is_up_to_date(language):
    catalogue = stored(language)
    with path_of(language, ".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    written = {}
    for message in messages(catalogue):
        if message.pluralizable:
            assert len(message.string) == catalogue.num_plurals
            written |= {(message.id[0], k): form for k, form in enumerate(message.string)}
        else:
            written[message.id] = message.string
    assert {key: value for key, value in compiled._catalog.items() if key} == written
    assert compiled.info()["plural-forms"] == catalogue.plural_forms


@each_language
def test_a_catalogue_has_no_dates_or_locations(language):
    assert not re.search(r"(?m)^#: |-Date:", path_of(language, ".po").read_text(encoding="utf-8"))


@pytest.mark.parametrize("kind", WORDINGS)
def test_each_code_has_a_wording_and_each_wording_is_used(kind, calls):
    assert {code for made, code, _details in calls if made == kind} | COMPUTED_CODES[kind] == set(WORDINGS[kind])


def test_each_call_gives_the_details_that_its_wording_needs(calls):
    for kind, code, details in calls:
        assert placeholders(forms(WORDINGS[kind][code])[-1]) <= details, code


@pytest.mark.parametrize(
    ("language", "counts", "ending"),
    [
        ("ru", (1, 21, 101), "тип."),
        ("ru", (2, 4, 22), "типа."),
        ("ru", (0, 5, 11, 12, 111), "типов."),
        ("pl", (1,), "postać."),
        ("pl", (2, 4, 22), "postacie."),
        ("pl", (0, 5, 12, 21, 112), "postaci."),
    ],
)
def test_plurals(language, counts, ending):
    with speaking(language):
        said = {ngettext("There is {count} shape.", "There are {count} shapes.", count) for count in counts}
    assert {sentence.split()[-1] for sentence in said} == {ending}


def test_russian_tells_one_from_twenty_one():
    def said(count):
        return run("kernel", " ".join("1" * (count + 1)), "--lang", "ru").said

    assert "1 свободная неизвестная. Придаём ей" in said(1)
    assert "21 свободная неизвестная. По очереди" in said(21)


@pytest.mark.parametrize(
    ("environment", "options", "word"),
    [
        ({}, [], "Check:"),
        ({"LANG": "ru_RU.UTF-8"}, [], "Проверка:"),
        ({"LANG": "de_DE.UTF-8"}, [], "Check:"),
        ({"LANG": "ru_RU.UTF-8", "LC_MESSAGES": "pl_PL.UTF-8"}, [], "Sprawdzenie:"),
        ({"LANG": "ru_RU.UTF-8", "LC_ALL": "C"}, [], "Check:"),
        ({"LC_ALL": "ru_RU.UTF-8", "LANGUAGE": "de:pl:en"}, [], "Sprawdzenie:"),
        ({"LC_ALL": "ru_RU.UTF-8", "GAUSS_TUTOR_LANG": "pl"}, [], "Sprawdzenie:"),
        ({"GAUSS_TUTOR_LANG": "pl"}, ["--lang", "ru"], "Проверка:"),
    ],
)
def test_the_choice_of_language(environment, options, word, monkeypatch):
    for name in ("LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert word in run("inverse", "2 4; 1 5", *options).out


@pytest.mark.parametrize(
    ("arguments", "stdin"),
    [
        (["solve", "x+ty=1, tx+y=t^2", "--params", "t", "--steps"], ""),
        (["inverse", "0 4; 1 5", "--steps", "--elementary", "--mod", "7"], ""),
        (["solve", "0.0001x+y=1, x+y=2", "--digits", "3"], ""),
        (["det", "1 2; 3"], ""),
        (["check", "-"], "1 2\n3 4\nII - 3*I\n1 2\n0 2\n"),
        (["practice", "2 4; 1 5", "--task", "rank"], "help\nhint\nhint\nhint\nII*0\nundo\nshow\n"),
        (["generate", "inverse", "--key"], ""),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_no_english_is_left_in_russian(arguments, stdin):
    said = run(*arguments, "--lang", "ru", stdin=stdin).said
    assert re.search("[а-я]", said)
    words = set(re.findall(r"(?<!-)\b[A-Za-z][a-z]{2,}", said))
    assert words <= {"rang", "det", "hint", "undo", "show", "help", "quit", "swap"}


def test_the_reason_that_the_system_gives_is_translated(tmp_path):
    done = run("det", "1 2; 3 4", "-o", tmp_path / "missing" / "lesson.tex", "--lang", "pl")
    assert "Nie można zapisać wyniku: nie ma takiego pliku ani folderu." in done.said


@each_language
def test_json_differs_only_in_its_notes(language):
    work = SAMPLES / "work" / "sign-slip.txt"
    translated, english = ask("check", work, "--lang", language), ask("check", work)
    assert translated.pop("notes") != english.pop("notes")
    assert translated == english


@each_language
@pytest.mark.parametrize(("axis", "after"), [("rows", "1 5\n0 4"), ("columns", "4 0\n5 1")])
def test_check_reads_a_printed_swap(language, axis, after):
    label = run("rank", "0 4; 1 5", "--by", axis, "--strategy", "textbook", "--lang", language).out
    label = re.search(r"⎞ +(\S.*?) +⎛", label)[1]
    work = f"0 4\n1 5\n{label}\n{after}\n"
    (step,) = ask("check", "-", "--task", "rank", stdin=work)["result"]["steps"]
    assert step["verdict"] == "right"
    # Unless the label is understood, the step is judged by the matrices alone, and this one is right too.
    (step,) = ask("check", "-", "--task", "rank", stdin=f"0 4\n1 5\n{label}\n0 4\n1 5\n")["result"]["steps"]
    assert step["verdict"] != "right" and [operation["kind"] for operation in step["operations"]] == ["swap"]


@each_language
@pytest.mark.parametrize(
    ("task", "problem", "other"),
    [
        ("rank", "1 2\n2 4\n", "1 2\n2 5\n"),
        ("det", "1 2\n3 4\n", "1 2\n3 5\n"),
        ("inverse", "1 2\n2 4\n", "1 2\n2 5\n"),
        ("solve", "x + y = 1\nx + y = 2\n", "x + y = 1\nx - y = 2\n"),
        ("solve", "x + y = 3\nx - y = 1\n", "x + y = 3\nx - y = 2\n"),
        ("solve", "x + y = 1\n2x + 2y = 2\n", "x + y = 1\nx - y = 2\n"),
    ],
    ids=["rank", "det", "singular", "none", "unique", "infinite"],
)
def test_check_reads_a_printed_answer(language, task, problem, other):
    answer = run(task, "-", "--answer", "--lang", language, stdin=problem).out
    assert ask("check", "-", "--task", task, stdin=f"{problem}\n{answer}")["result"]["answer"] == "right"
    assert ask("check", "-", "--task", task, stdin=f"{other}\n{answer}")["result"]["answer"] == "wrong"


@each_language
@pytest.mark.parametrize(
    ("kind", "task", "problem"),
    [
        ("none", "solve", "1 1 | 1\n1 1 | 2"),
        ("unique", "solve", "1 1 | 1\n1 2 | 2"),
        ("infinite", "solve", "1 1 | 1\n2 2 | 2"),
        ("singular", "inverse", "1 1\n2 2"),
    ],
)
def test_check_reads_its_own_name_for_an_answer(language, kind, task, problem):
    with speaking(language):
        work = f"{problem}\n\n{_(KINDS[kind])}\n"
    assert ask("check", "-", "--task", task, stdin=work)["result"]["answer"] == "right"


@each_language
@pytest.mark.parametrize("task", [name for name, task in tasks().items() if task.word and not task.factorises])
def test_check_infers_the_task_from_a_printed_request(language, task):
    with speaking(language):
        request = _(tasks()[task].request)
    work = f"{request}\n1 2\n3 4\nII - 3*I\n1 2\n0 -2\n"
    assert run("check", "-", "--lang", language, stdin=work).out.startswith(request)


@each_language
@pytest.mark.parametrize("bar", [None, 11])
def test_a_split_matrix_reads_back(language, bar, monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    problem = as_text([[1, 0, *range(1000, 1010)], [0, 1, *range(2000, 2010)]], bar)
    printed = run("rref", "-", "--answer", "--lang", language, stdin=problem).out
    assert re.search(r"(?:столбцы|kolumny) 1–", printed)
    assert ask("rref", "-", stdin=printed)["input"] == ask("rref", "-", stdin=problem)["input"]


@each_language
@pytest.mark.parametrize("task", ["solve", "inverse"])
def test_a_generated_exercise_reads_back(language, task):
    sheet = run("generate", task, "--seed", 1, "--lang", language).out
    (exercise,) = ask("generate", task, "--seed", 1)["result"]["exercises"]
    assert ask(task, "-", stdin=sheet)["input"]["matrix"] == exercise["matrix"]
