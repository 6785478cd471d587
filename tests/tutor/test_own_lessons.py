"""A test that needs no labels: what we export is right and complete for `check`, until an entry is changed."""

import re
from random import Random

import pytest
from support import as_text, check_file, run

from gauss_tutor import commands
from gauss_tutor.lesson.language import LANGUAGES

SUFFIXES = {"latex": ".tex", "markdown": ".md", "typst": ".typ"}
# Not any matrix is a problem for these.
POSED = {
    "calc": [["A = [1 2; 3 5], B = [2 1; 4 3], A B^T - 2A"]],
    "coordinates": [["1 2 3; 2 5 3; 1 1 8", "3 4 5"]],
    "transition": [["1 2; 3 5", "3 4; 2 1"]],
    "map": [["T(1, 2) = (3, 5), T(2, 3) = (1, 4)"]],
    "eigen": [["5 6 -3; -1 0 1; 1 2 1"], ["4 -5 2; 5 -7 3; 6 -9 4"], ["1 2; -1 3"]],
    "gram-schmidt": [["1 1 0; 1 0 1; 0 1 1"]],
    "least-squares": [["x + y = 1, x - y = 2, 2x + 3y = 1"], ["(1, 0), (-1, 2), (2, 1)", "--fit", "1"]],
}
# Only `shapes` is left out: its matrices are patterns, with no problem that they could be checked against.
VARIANTS = [
    *([command.name] for command in commands.every() if command.inputs and command.name not in POSED),
    *([command.name, "--method", method] for command in commands.every() for method in command.other_methods),
    *([command.name, "--by", "columns"] for command in commands.every() if "by" in command.options.split()),
]
ENTRY = r"(?<=& )-?\d+(?= *(?:&|\\\\|\\cr|\\end))|(?<=\d, )-?\d+(?=[,;)])"
TYPST_MATRIX = r"(?<![.\w])mat\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"
MATRIX = r"\\left(?:\(|\\vert|\|)\\begin\{array\}.*?\\end\{array\}|" + TYPST_MATRIX


def in_turns(variants):
    """Each variant meets each format and each language once, and the pairs of the two change from one to the next."""
    cases = [
        (variant, format, LANGUAGES[(k + j) % len(LANGUAGES)])
        for k, variant in enumerate(variants)
        for j, format in enumerate(SUFFIXES)
    ]
    return pytest.mark.parametrize(
        ("variant", "format", "language"), cases, ids=lambda x: x if type(x) is str else x[0]
    )


def problem(command, chance):
    """No entry is 0, so that there is work to do."""
    size = 4 if command.need == "system" or len(command.inputs) > 1 else 3
    shapes = (
        [(2, size), (size, 2) if command.need == "factor" else (2, size)] if len(command.inputs) > 1 else [(3, size)]
    )
    entries = [-4, -3, -2, -1, 1, 2, 3, 5, 6]
    return [as_text([chance.choices(entries, k=width) for _ in range(height)]) for height, width in shapes]


def with_entry_changed(text, chance, place=1):
    """An entry of the second matrix, since some changes of the first only pose another problem."""
    matrix = [found for found in re.finditer(MATRIX, text, re.DOTALL) if re.search(ENTRY, found[0])][place]
    entry = chance.choice(list(re.finditer(ENTRY, matrix[0])))
    start, end = matrix.start() + entry.start(), matrix.start() + entry.end()
    return text[:start] + str(int(entry[0]) + 17) + text[end:]


def passes(result):
    return result["correct"] and {found["status"] for found in result["findings"]} == {"right"}


@in_turns(VARIANTS)
def test_a_lesson_passes_until_an_entry_is_changed(variant, format, language, tmp_path):
    chance, path = Random(f"{variant} {format} {language}"), tmp_path / f"lesson{SUFFIXES[format]}"
    arguments = [*variant, *problem(commands.named(variant[0]), chance), *chance.choice([[], ["--steps"]])]
    lesson = run(*arguments, "--format", format, "--lang", language).out
    result = check_file(path, lesson)
    assert result["correct"] and result["complete"] and result["findings"], arguments
    assert not passes(check_file(path, with_entry_changed(lesson, chance))), arguments


@in_turns([name, *given] for name in POSED for given in POSED[name])
def test_a_lesson_on_a_wider_question_passes_until_an_entry_is_changed(variant, format, language, tmp_path):
    chance, path = Random(f"{variant} {format} {language}"), tmp_path / f"lesson{SUFFIXES[format]}"
    lesson = run(*variant, "--format", format, "--lang", language).out
    assert passes(check_file(path, lesson))
    assert not passes(check_file(path, with_entry_changed(lesson, chance, -1)))


@in_turns([["solve", "x+ty=1, tx+y=1"], ["rank", "1 t; t 1"], ["solve", "2x+3y=1, x+y=4", "--mod", 5]])
def test_a_lesson_with_other_numbers_passes(variant, format, language, tmp_path):
    lesson = run(*variant, "--format", format, "--lang", language).out
    assert passes(check_file(tmp_path / f"lesson{SUFFIXES[format]}", lesson))
