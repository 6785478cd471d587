"""Every promise of `generate`, over many seeds."""

import re
from collections import Counter
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from support import as_text, ask, run

from gauss_tutor.commands import named
from gauss_tutor.engine.effort import effort
from gauss_tutor.fields import RATIONALS
from gauss_tutor.matrix import is_echelon
from gauss_tutor.options import Options
from gauss_tutor.questions import ask as work_out
from gauss_tutor.reading.source import Source

TASKS = ("solve", "inverse", "rref", "ref", "rank", "det", "kernel")  # of one matrix, with whole results

LARGEST = 20
KINDS = {"none": "none", "one": "unique", "many": "infinite"}


def exercises(*arguments):
    return ask("generate", *arguments)["result"]["exercises"]


def numbers(value):
    """All the numbers in a result, which are the strings that are no words."""
    if isinstance(value, dict | list):
        return [x for item in (value.values() if isinstance(value, dict) else value) for x in numbers(item)]
    return [Fraction(value)] if isinstance(value, str) and not value[0].isalpha() else []


@st.composite
def requests(draw):
    task, height = draw(st.sampled_from(TASKS)), draw(st.integers(2, 5))
    width = height if task in ("inverse", "det") else draw(st.integers(2, 5))
    rank = draw(st.none() | st.integers(1, min(height, width)))
    possible = {"none": rank != height, "one": (rank or height) >= width, "many": rank != width}
    kind = draw(st.sampled_from([None, *(kind for kind in KINDS if possible[kind] and task == "solve")]))
    options = ["--size", f"{height}x{width}", "--level", draw(st.sampled_from(["easy", "medium", "hard"]))]
    options += ["--rank", rank] * bool(rank) + ["--solutions", kind] * bool(kind)
    return task, (height, width), rank, kind, [*options, "--seed", draw(st.integers(0, 10**6)), "--count", 4]


@settings(max_examples=80)
@given(requests())
def test_every_promise(request):
    task, size, rank, kind, options = request
    batch, efforts = exercises(task, *options), []
    assert len({as_text(exercise["matrix"]) for exercise in batch}) == 4
    for exercise in batch:
        text = as_text(exercise["matrix"], exercise["bar"])
        left = [list(map(int, row[: exercise["bar"]])) for row in exercise["matrix"]]
        assert (len(left), len(left[0])) == size and all(map(any, left)) and not is_echelon(left)
        assert all(abs(x) <= LARGEST for x in numbers(exercise["matrix"]))
        assert all(x.denominator == 1 for x in numbers(exercise["result"]))
        assert task == "kernel" or all(abs(x) <= 3 * LARGEST for x in numbers(exercise["result"]))
        assert rank in (None, sympy.Matrix(left).rank())
        assert not kind or exercise["result"]["solutions"][0]["kind"] == KINDS[kind]
        names = ["--unknowns", ",".join("xyz"[: size[1]])] * (task == "solve" and size[1] <= 3)
        assert ask(task, "-", *names, stdin=text)["result"] == exercise["result"]
        steps = work_out(named(task), [Source(text)], Options()).cases[0].outcome.traces[0].steps
        assert all(x.denominator == 1 for step in steps for row in step.matrix.rows for x in row)
        efforts.append(effort(steps, RATIONALS))
    assert max(efforts) <= 1.5 * min(efforts)


@pytest.mark.parametrize("task", TASKS)
@pytest.mark.parametrize(
    "options", [[], ["--size", 2], ["--size", 8, "--level", "hard"], ["--ascii"], ["--lang", "ru"], ["--lang", "pl"]]
)
def test_one_exercise_is_valid_input_to_its_command(task, options):
    for seed in (3, 123456):
        sheet = run("generate", task, "--seed", seed, *options).out
        (exercise,) = exercises(task, "--seed", seed, *options)
        solved = ask(task, "-", stdin=sheet)
        assert (solved["input"]["matrix"], solved["result"]) == (exercise["matrix"], exercise["result"])


def test_the_seed_is_printed_and_gives_the_batch_again():
    first = run("generate", "inverse", "--count", 3).out
    seed = first.partition("(Seed ")[2].partition(")")[0]
    assert run("generate", "inverse", "--count", 3, "--seed", seed).out == first
    assert exercises("inverse", "--seed", seed) != exercises("inverse", "--seed", int(seed) + 1)


def test_harder_levels_take_more_effort():
    batches = [exercises("solve", "--level", level, "--seed", 1, "--count", 10) for level in ("easy", "medium", "hard")]
    easy, medium, hard = (sum(exercise["effort"] for exercise in batch) for batch in batches)
    assert easy < medium < hard


def test_the_key_follows_the_exercises():
    arguments = ["generate", "det", "--seed", 1, "--count", 2]
    sheet, answers, worked = (run(*arguments, *more).out for more in ([], ["--key"], ["--key", "--steps"]))
    assert answers.startswith(sheet) and worked.startswith(sheet)
    for exercise in exercises(*arguments[1:]):
        value = f"det A = {exercise['result']['determinant']}".replace("-", "−")
        assert value not in sheet and value in answers and value in worked
    assert "Step 1" in worked and "Step 1" not in answers


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("rank --size 3 --rank 5", "at most 3"),
        ("rank --rank 0", "at least 1"),
        ("inverse --size 3x4", "square"),
        ("solve --size 2x3 --solutions one", "One solution needs rank 3"),
        ("solve --rank 3 --solutions many", "rank below 3"),
        ("solve --rank 3 --solutions none", "rank below 3"),
        ("det --solutions one", "solve alone"),
        ("eigen --size 3x4", "square"),
        ("least-squares --size 2x3", "no exercises of size 2x3"),
        ("det --size 1", "at least 2 rows"),
        ("det --size 9", "at most 8"),
        ("det --size three", "3x4"),
        ("det --count 1001", "1000"),
        ("inverse --size 2 --level easy --count 1000", "of the 1000 exercises could be made distinct"),
    ],
)
def test_an_impossible_request_is_refused(arguments, said):
    done = run("generate", *arguments.split())
    assert (done.status, done.out) == (2, "") and said in done.said


@pytest.mark.parametrize("task", ["lu", "image", "kernel-image", "span", "intersect", "sum"])
@pytest.mark.parametrize("options", [[], ["--mod", 5]])
def test_the_key_is_what_the_command_gives(task, options):
    for exercise in exercises(task, "--seed", 2, "--count", 3, *options):
        inputs = [as_text(exercise[key]) for key in ("matrix", "second") if key in exercise]
        assert ask(task, *inputs, *options)["result"] == exercise["result"]
        assert exercise["result"].get("dimension") != 0


@pytest.mark.parametrize(
    ("task", "whole"),
    [
        *((task, "matrix") for task in ("calc", "transition", "map")),
        ("coordinates", "coordinates"),
        ("eigen", "P"),
        ("eigen", "D"),
        ("gram-schmidt", "orthogonal"),
        ("complement", "basis"),
        ("least-squares", "solutions"),
    ],
)
@pytest.mark.parametrize("level", ["easy", "hard"])
def test_a_further_question_has_a_whole_answer(task, whole, level):
    batch = exercises(task, "--seed", 3, "--count", 3, "--level", level)
    assert len({str(exercise) for exercise in batch}) == 3
    for exercise in batch:
        assert {x.denominator for x in numbers(exercise["result"][whole])} == {1}


@pytest.mark.parametrize("task", ["calc", "map", "eigen", "gram-schmidt", "complement", "least-squares"])
def test_the_sheet_of_a_further_question_is_input_to_its_command(task):
    (exercise,) = exercises(task, "--seed", 3)
    assert ask(task, "-", stdin=run("generate", task, "--seed", 3).out)["result"] == exercise["result"]


@pytest.mark.parametrize("task", ["coordinates", "transition"])
def test_the_key_of_a_question_on_bases_is_what_the_command_gives(task):
    for exercise in exercises(task, "--seed", 2, "--count", 3):
        assert ask(task, as_text(exercise["matrix"]), as_text(exercise["second"]))["result"] == exercise["result"]


@pytest.mark.parametrize("modulus", [2, 3, 7])
@pytest.mark.parametrize("kind", KINDS)
def test_the_kind_of_a_system_holds_modulo_a_prime(kind, modulus):
    batch = exercises("solve", "--solutions", kind, "--mod", modulus, "--seed", 1, "--count", 3)
    assert {exercise["result"]["solutions"][0]["kind"] for exercise in batch} == {KINDS[kind]}


def test_a_mixed_batch_has_as_many_of_each_kind():
    batch = exercises("solve", "--solutions", "mixed", "--count", 6, "--seed", 4)
    assert sorted(exercise["result"]["solutions"][0]["kind"] for exercise in batch) == sorted(2 * [*KINDS.values()])


@pytest.mark.parametrize("level", ["easy", "hard"])
def test_the_special_values_of_a_parameter_are_whole(level):
    for exercise in exercises("solve", "--params", "a", "--level", level, "--count", 4, "--seed", 8):
        zeros = [zero for case in exercise["cases"] for zero in case["zero"]]
        assert zeros and all(re.fullmatch(r"a([-+]\d+)?", zero) for zero in zeros)


def test_answers_vary():
    found = Counter(exercise["result"]["determinant"] for exercise in exercises("det", "--count", 30, "--seed", 9))
    assert max(found.values()) <= 3


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["det", "--params", "t"], "One parameter can be put into a system"),
        (["solve", "--params", "x"], "cannot be the parameter"),
        (["solve", "--mod", 6], "prime"),
        (["intersect", "--size", "3x3"], "fewer vectors than coordinates"),
        (["solve", "--solutions", "mixed", "--rank", 3], "the same number of solutions"),
    ],
)
def test_what_cannot_be_made_is_refused(arguments, reason):
    done = run("generate", *arguments)
    assert done.status == 2 and reason in " ".join(done.err.split())
