"""Problems as the sheets of a course write them."""

import pytest
from support import ask, refusal, run

A = "A=[1 2;3 4]"
F = f"{A}, f(x) = x^2 - 5x + 3"
AX = f"{A}, B=[3 5;5 9], AX=B"
IMAGES = "T(1,2)=(3,0),T(1,1)=(1,1)"
POINTS = "(1,0), (2,1), (3,3)"
# Each beside a plainer spelling of the same problem.
SAME = [
    (("det", "ctg(b) 0; 0 1"), ("det", "cot(b) 0; 0 1")),
    (("det", "ctg(30°) 0; 0 1"), ("det", "sqrt(3) 0; 0 1")),
    (("det", "cos t 0; 0 t+2", "--set", "t=0"), ("det", "1 0; 0 2")),
    (("det", "sin(t) 0; 0 cos(2t)", "--set", "t=30°"), ("det", "1/2 0; 0 1/2")),
    (("det", "sin(t) 0; 0 1", "--set", "t=pi/6"), ("det", "1/2 0; 0 1")),
    (("solve", "x + cos(t) = t"), ("solve", "x + cos(t) = t", "--params", "t")),
    *(
        (("map", f"{head} = (x2+x3, 2x1+x3, 3x1-x2+x3)"), ("map", "0 1 1; 2 0 1; 3 -1 1"))
        for head in ("Ax", "A(x)", "φ(x)", "φx", "Ах", "x = (x1, x2, x3), Ax")
    ),
    (("map", "Ax = {x2, x1}"), ("map", "0 1; 1 0")),
    (("map", "Ax = (x2, x1, 0)"), ("map", "0 1 0; 1 0 0; 0 0 0")),
    (("kernel", "x = (x1, x2, x3), Ax = (x2, x1)"), ("kernel", "0 1 0; 1 0 0")),
    (("map", "T(x, y) = (ax, y)"), ("map", "a 0; 0 1")),
    (("map", "T(e1) = (1,2), T(e2) = (3,4)"), ("map", "1 3; 2 4")),
    (("map", "T(e1) = e1+2e2, T(e2) = 0"), ("map", "1 0; 2 0")),
    (("map", "Ae1 = e1+2e2, Ae2 = 3e1"), ("map", "1 3; 2 0")),
    (("map", "T(e1+e2) = f1+f3, T(2e2) = 2f2"), ("map", "1 0; -1 1; 1 0")),
    (("map", IMAGES, "--basis", "e1+e2, 2e2"), ("map", IMAGES, "--basis", "1 1; 0 2")),
    (("transition", "e1, e2", "e1+e2, e1-e2"), ("transition", "1 0; 0 1", "1 1; 1 -1")),
    (("transition", "a1, a2", "a1+a2, a1-a2"), ("transition", "1 0; 0 1", "1 1; 1 -1")),
    (("transition", "e1, e2", "e1'=2e1+e2, e2'=3e2"), ("transition", "1 0; 0 1", "2 1; 0 3")),
    (("transition", "e1, e2", "2e1+e2, 3e2", "--vectors", "columns"), ("transition", "1 0; 0 1", "2 1; 0 3")),
    (("transition", "e1=(1,2), e2=(2,3)", "e1+e2, 2e2"), ("transition", "1 2; 2 3", "3 5; 4 6")),
    (("transition", "e1=(1,2), e2=(2,3)", "e1'=(3,1), e2'=(5,2)"), ("transition", "1 2; 2 3", "3 1; 5 2")),
    (("span", "2e1, 3e2"), ("span", "20 300")),
    (("calc", f"{A}, A^2-5A-2I"), ("calc", "[0 0; 0 0]")),
    (("calc", f"{A}, A-2I"), ("calc", "[-1 2; 3 2]")),
    (("calc", "[1 2;3 4] - 2I"), ("calc", "[-1 2; 3 2]")),
    (("calc", f"{A}, 2A - I"), ("calc", "[1 4; 6 7]")),
    (("calc", f"{A}, C=A+E, k=3, kC - I"), ("calc", "[5 6; 9 14]")),
    (("calc", f"{A}, C=A-2I, 2C"), ("calc", "[-2 4; 6 4]")),
    (("calc", f"{A}, A^2 = ?"), ("calc", "[7 10; 15 22]")),
    (("calc", f"{F}, f(A)"), ("calc", "[5 0; 0 5]")),
    (("calc", f"{F}, A - f(A)^2"), ("calc", f"{A}, A - 25E")),
    (("calc", f"{F}, f(A^2)"), ("calc", f"{A}, A^4 - 5A^2 + 3E")),
    (("calc", f"{F}, 2f(2A)"), ("calc", f"{A}, 8A^2 - 20A + 6E")),
    (("calc", f"Find f(A) if f(x) = (x - 1)(x + 2) and {A}"), ("calc", f"{A}, A^2 + A - 2E")),
    (("solve", f"{A}, B=[3 5;5 9], АХ=В"), ("solve", AX)),
    (("solve", f"{A}, B=[0 1;1 1], X = AB"), ("solve", "X - [2 3; 4 7] = 0")),
    (("solve", AX, "--method", "inverse"), ("solve", AX)),
]


def results(document):
    return [case["result"] for case in document.get("cases", [document])]


@pytest.mark.parametrize(("written", "plain"), SAME, ids=lambda arguments: " ".join(arguments))
def test_a_spelling_means_the_same(written, plain):
    assert results(ask(*written)) == results(ask(*plain))


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("det", "acos(t) 0; 0 1"), "not supported"),
        (("det", "cos t 0; 0 1", "--set", "t=1"), "no exact value"),
        (("solve", "sin(x) + y = 1"), "'sin(x)' is not linear"),
        (("map", "T(x,y) = (sin(x), y)"), "not linear"),
        (("map", "T(x,y) = (xy, y)"), "not linear"),
        (("map", "T(e1) = e2, T(e2) = e1 + 1"), "one vector of the basis"),
        (("solve", f"{A}, X^2 = A"), "not linear"),
        (("calc", f"{F}, f(2)A"), "could not be understood"),
        (("transition", "e1=(1,2), e2=(2,3)", "e1, e3"), "e3 is not defined"),
        (("coordinates", "1, x-2, (x-2)^2", "2x^2+3"), "--vectors polynomials"),
        (("solve", "A=[1 2;2 4], B=[3 5;5 9], AX=B", "--method", "inverse"), "singular"),
    ],
)
def test_refusals(arguments, said):
    assert said in refusal(*arguments)


@pytest.mark.parametrize("arguments", [("map", IMAGES), ("solve", AX), ("least-squares", POINTS, "--fit", "1")])
def test_json_is_the_same_problem_again(arguments):
    command, _, *options = arguments
    document = run(*arguments, "--format", "json").out
    assert (
        ask(command, "-", *options, stdin=document)["result"]["kind" if command == "map" else "solutions"]
        == (ask(*arguments)["result"]["kind" if command == "map" else "solutions"])
    )
    assert ask(command, "-", *options, stdin=document)["input"] == ask(*arguments)["input"]


@pytest.mark.parametrize(
    ("arguments", "command", "said"),
    [
        (("solve", f"{A}, XA=A"), "solve", "whole problem"),
        (("calc", f"{A}, A^2"), "calc", "whole problem"),
        (("calc", f"{A}, A^2"), "det", "whole problem"),
        (("map", IMAGES, "--basis", "1 1; 0 1"), "map", "whole problem"),
        (("map", IMAGES), "kernel", "these images"),
        (("least-squares", POINTS, "--fit", "1"), "least-squares", "--fit"),
    ],
)
def test_json_never_becomes_another_problem(arguments, command, said):
    done = run(command, "-", stdin=run(*arguments, "--format", "json").out)
    assert done.status == 2 and said in done.said


def test_points_without_fit_get_a_note():
    assert "--fit 1" in run("least-squares", POINTS).err
    assert not run("least-squares", POINTS, "--fit", "1").err


def test_the_inverse_method_answers_with_the_matrix():
    assert "X = A⁻¹·B" in run("solve", AX, "--method", "inverse", "--steps").said
    cases = ask("solve", "A=[1 2;2 t], B=[1 0;2 0], AX=B", "--method", "inverse")["cases"]
    assert {case["result"]["unknown_matrix"]["kind"] for case in cases} == {"unique", "infinite"}
