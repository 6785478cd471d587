"""A test that needs no labels: what we export is right and complete for `check`, until an entry is changed."""

import re
from itertools import product
from random import Random

import pytest
from support import as_text, check_file, run

from gauss_tutor import commands
from gauss_tutor.lesson.language import LANGUAGES

SUFFIXES = {"latex": ".tex", "markdown": ".md"}
# Only `shapes` is left out: its matrices are patterns, with no problem that they could be checked against.
VARIANTS = [
    *([command.name] for command in commands.every() if command.inputs),
    *([command.name, "--method", method] for command in commands.every() for method in command.other_methods),
    *([command.name, "--by", "columns"] for command in commands.every() if "by" in command.options.split()),
]
ENTRY = r"(?<=& )-?\d+(?= *(?:&|\\\\|\\cr|\\end))"
MATRIX = r"\\left(?:\(|\\vert|\|)\\begin\{array\}.*?\\end\{array\}"


def problem(command, chance):
    """No entry is 0, so that there is work to do."""
    size = 4 if command.need == "system" or len(command.inputs) > 1 else 3
    shapes = (
        [(2, size), (size, 2) if command.need == "factor" else (2, size)] if len(command.inputs) > 1 else [(3, size)]
    )
    entries = [-4, -3, -2, -1, 1, 2, 3, 5, 6]
    return [as_text([chance.choices(entries, k=width) for _ in range(height)]) for height, width in shapes]


def with_entry_changed(text, chance):
    """Of the second matrix, since some changes of the first only pose another problem with the same working."""
    matrix = list(re.finditer(MATRIX, text, re.DOTALL))[1]
    entry = chance.choice(list(re.finditer(ENTRY, matrix[0])))
    start, end = matrix.start() + entry.start(), matrix.start() + entry.end()
    return text[:start] + str(int(entry[0]) + 17) + text[end:]


def passes(result):
    return result["correct"] and {found["status"] for found in result["findings"]} == {"right"}


@pytest.mark.parametrize(("format", "language"), list(product(SUFFIXES, LANGUAGES)))
@pytest.mark.parametrize("variant", VARIANTS, ids=" ".join)
def test_a_lesson_passes_until_an_entry_is_changed(variant, format, language, tmp_path):
    chance, path = Random(f"{variant} {format} {language}"), tmp_path / f"lesson{SUFFIXES[format]}"
    arguments = [*variant, *problem(commands.named(variant[0]), chance), *chance.choice([[], ["--steps"]])]
    lesson = run(*arguments, "--format", format, "--lang", language).out
    result = check_file(path, lesson)
    assert result["correct"] and result["complete"] and result["findings"], arguments
    assert not passes(check_file(path, with_entry_changed(lesson, chance))), arguments


@pytest.mark.parametrize(("format", "language"), list(product(SUFFIXES, LANGUAGES)))
@pytest.mark.parametrize(
    "arguments", [["solve", "x+ty=1, tx+y=1"], ["rank", "1 t; t 1"], ["solve", "2x+3y=1, x+y=4", "--mod", 5]]
)
def test_a_lesson_with_other_numbers_passes(arguments, format, language, tmp_path):
    lesson = run(*arguments, "--format", format, "--lang", language).out
    assert passes(check_file(tmp_path / f"lesson{SUFFIXES[format]}", lesson))
