"""The Python API."""

import json
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
import sympy
from rich.console import Console
from support import ROOT, SAMPLES, ask, run

import gauss_tutor
from gauss_tutor.commands import named, names

INVERSE = [[Fraction(5, 6), Fraction(-2, 3)], [Fraction(-1, 6), Fraction(1, 3)]]


@pytest.mark.parametrize(
    "given",
    [
        "2 4; 1 5",
        ["2 4", "1 5"],
        [[2, 4], [1, 5]],
        ((2.0, "8/2"), (Fraction(1), Decimal(5))),
        numpy.array([[2, 4], [1, 5]]),
        numpy.array([[2, 4], [1, 5]], dtype=numpy.float32),
        list(numpy.array([[2, 4], [1, 5]])),
        sympy.Matrix([[2, 4], [1, 5]]),
        SAMPLES / "inverse-2x2.txt",
    ],
)
def test_each_kind_of_argument(given):
    result = gauss_tutor.inverse(given)
    assert result.answer.inverse.tolist() == INVERSE
    assert result.trace.replay().right.tolist() == INVERSE


@pytest.mark.parametrize(
    ("rows", "determinant"),
    [
        ([[0.1, 0], [0, 1e-20]], "1/1000000000000000000000"),
        ([[1 + 2j, 0], [0, 1j]], "-2+i"),
        (sympy.Matrix([[sympy.sqrt(2) / 2, 0], [0, sympy.I]]), "i*sqrt(2)/2"),
        (sympy.Matrix([[sympy.Symbol("t") ** 2, 1], [0, sympy.Rational(1, 2)]]), "t^2/2"),
        ([[7]], "7"),
    ],
)
def test_numbers_stay_exact(rows, determinant):
    document = json.loads(gauss_tutor.det(rows).render("json"))
    assert document.get("cases", [document])[0]["result"]["determinant"] == determinant


@pytest.mark.parametrize("command", sorted(names() - {"shapes"}))
def test_each_function_gives_what_its_command_gives(command):
    second = {"coordinates": "1 1", "transition": "1 1; 2 3"}.get(command, "1 1; 2 2")
    problems = ["[1 2; 3 4]", second][: len(named(command).inputs)]
    name = {"sum": "subspace_sum", "map": "linear_map"}.get(command, command.replace("-", "_"))
    settings, options = ({}, []) if command in ("gram-schmidt", "least-squares") else ({"mod": 7}, ["--mod", 7])
    result = getattr(gauss_tutor, name)(*problems, **settings)
    assert name in gauss_tutor.__all__
    assert json.loads(result.render("json")) == ask(command, *problems, *options)
    assert (
        result.render(steps=True, notation="r") == run(command, *problems, *options, "--steps", "--notation", "r").out
    )


def test_further_inputs_give_what_the_command_gives():
    for result, arguments in (
        (gauss_tutor.linear_map("1 2; 3 4", basis=[[1, 1], [0, 1]]), ["map", "1 2; 3 4", "--basis", "1 1; 0 1"]),
        (gauss_tutor.least_squares([(0, 1), (1, 3), (2, 4)], fit=1), ["least-squares", "0 1; 1 3; 2 4", "--fit", 1]),
        (gauss_tutor.subspace_sum("1 0 0", "0 1 0", [[1, 1, 0]]), ["sum", "1 0 0", "0 1 0", "1 1 0"]),
    ):
        assert json.loads(result.render("json")) == ask(*arguments)


def test_a_result_can_be_handed_on():
    inverse = gauss_tutor.inverse("1+i 2; sqrt(2) 3").answer.inverse
    assert (
        gauss_tutor.multiply("1+i 2; sqrt(2) 3", inverse).render(answer=True).split()[-7:]
        == run("multiply", "1 0; 0 1", "1 0; 0 1", "--answer").out.split()[-7:]
    )


def test_with_parameters_the_answer_comes_in_cases():
    result = gauss_tutor.rank("1 t; t 1")
    assert {(case.zero, case.answer.rank) for case in result.cases} == {((), 2), (("t-1",), 1), (("t+1",), 1)}
    with pytest.raises(ValueError, match="depends on the parameters"):
        _ = result.answer


@pytest.mark.parametrize(
    ("given", "settings", "said"),
    [
        ([[1, 2], [3]], {}, "line 2"),
        ([[1, 2, 3], [4, 5, 6]], {}, "2x3"),
        ([[float("nan")]], {}, "nan"),
        ([[None]], {}, "list of rows"),
        (7, {}, "list of rows"),
        ([], {}, "empty"),
        ([["__import__('os')"]], {}, "line 1"),
        ("1", {"strategy": "quick"}, "friendly"),
        ("1", {"mod": 1}, "mod"),
    ],
)
def test_bad_input_raises_input_error(given, settings, said):
    with pytest.raises(gauss_tutor.InputError, match=said):
        gauss_tutor.det(given, **settings)


def test_an_option_of_another_command_is_a_type_error():
    with pytest.raises(TypeError, match="vectors"):
        gauss_tutor.det("1", vectors="rows")


def test_a_result_shows_as_a_lesson_in_a_notebook_and_with_rich():
    result = gauss_tutor.inverse("2 4; 1 5")
    assert result._repr_markdown_() == run("inverse", "2 4; 1 5", "--format", "markdown", "--fragment").out
    console = Console(width=80, color_system=None, _environ={})
    with console.capture() as captured:
        console.print(result)
    assert str(result) == run("inverse", "2 4; 1 5").out
    assert [line.rstrip() for line in captured.get().splitlines()] == str(result).splitlines()


def test_plain_lists_import_neither_numpy_nor_sympy():
    code = (
        "import sys, gauss_tutor; gauss_tutor.solve([[1, 2, 3]]); print({'numpy', 'sympy', 'click'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True).stdout == "set()\n"


def test_an_echelon_result_keeps_its_released_fields():
    for function in (gauss_tutor.rref, gauss_tutor.rank):
        assert function("1 2; 3 4").answer._fields == ("task", "matrix", "pivots", "reduction")


def test_check_gives_what_its_command_gives(tmp_path):
    work = "1 2 | 3\n2 5 | 8\nII - 2I\n1 2 | 3\n0 1 | 8\n"
    (path := tmp_path / "work.txt").write_text(work)
    marking = gauss_tutor.check(path, task="solve")
    assert json.loads(marking.render("json")) == ask("check", path, "--task", "solve")
    assert (bool(marking), marking.correct, marking.complete) == (False, False, True)
    assert [(found.status, found.kind) for found in marking.findings] == [("wrong", "step")]
    assert "you wrote" in marking._repr_markdown_() and gauss_tutor.check(work.replace("1 | 8", "1 | 2"))
    with pytest.raises(gauss_tutor.InputError, match="nothing to check"):
        gauss_tutor.check("Hello there")


def test_generate_gives_what_its_command_gives():
    sheet = gauss_tutor.generate("kernel", size=(2, 4), count=2, seed=5, key=True)
    assert str(sheet) == run("generate", "kernel", "--size", "2x4", "--count", 2, "--seed", 5, "--key").out
    for (matrix,), solution in sheet.exercises:
        assert solution.answer.space == gauss_tutor.kernel(matrix.tolist()).answer.space
    assert "$$" in sheet._repr_markdown_()
    with pytest.raises(gauss_tutor.InputError):
        gauss_tutor.generate("kernel", count=0)
