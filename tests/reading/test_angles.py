"""Sines and cosines."""

import pytest
import sympy
from problems import exact, number
from support import ask, refusal

DEGREES = sorted({*range(-90, 391, 30), *range(-45, 361, 45)})


def agree_on_the_circle(found, wanted):
    return not any(sympy.expand_trig(x).rewrite(sympy.exp).expand() for x in found - wanted)


def read(*entries):
    return exact(ask("rank", f"[{', '.join(entries)}]")["input"]["matrix"])


@pytest.mark.parametrize("function", ["sin", "cos"])
def test_the_exact_values_agree_with_sympy(function):
    wanted = sympy.Matrix([[getattr(sympy, function)(sympy.rad(angle)) for angle in DEGREES]])
    assert read(*(f"{function}({angle}°)" for angle in DEGREES)) == wanted
    assert read(*(f"{function}({angle}*pi/180)" for angle in DEGREES)) == wanted


@pytest.mark.parametrize("entry", ["sin(2*a)", "cos(3*a)", "cos(a - b)", "sin(-a)", "sin(a + pi/3)", "tan(pi/6)"])
def test_the_addition_formulas_agree_with_sympy(entry):
    assert agree_on_the_circle(read(entry, "1"), sympy.Matrix([[number(entry), 1]]))


@pytest.mark.parametrize(
    "text",
    [
        "cos(t) -sin(t); sin(t) cos(t)",
        "cos(2*t) -sin(2*t); sin(2*t) cos(2*t)",
        "cos(a) -sin(a)*cos(b) sin(a)*sin(b); sin(a) cos(a)*cos(b) -cos(a)*sin(b); 0 sin(b) cos(b)",
    ],
)
def test_a_rotation_has_determinant_1_and_an_inverse_without_cases(text):
    (determinant,), (inverse,) = (ask(command, text)["cases"] for command in ("det", "inverse"))
    assert determinant["result"]["determinant"] == "1" and not inverse["nonzero"]
    assert agree_on_the_circle(exact(inverse["result"]["inverse"]), exact([row.split() for row in text.split(";")]).T)


@pytest.mark.parametrize(
    ("entry", "said"),
    [("sin(1)", "30"), ("cos(20°)", "30"), ("sin(t/2)", "30"), ("sin(t^2)", "30"), ("tan(90°)", "zero")],
)
def test_refusals(entry, said):
    assert said in refusal("det", f"{entry} 0; 0 1")
