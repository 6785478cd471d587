import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from problems import COMPLEX, RATIONAL, bracketed, literal, matrices, number, parse, problem
from support import ROOT, run

from gauss_tutor.commands import named, names
from gauss_tutor.lesson.blocks import Style
from gauss_tutor.lesson.compose import compose
from gauss_tutor.lesson.wording import methods, reading
from gauss_tutor.options import Options
from gauss_tutor.questions import answer
from gauss_tutor.render.terminal import as_text, lines_of

NUMBERS = st.sampled_from(
    [
        (RATIONAL, []),
        (st.integers(0, 6), ["--mod", 7]),
        (st.sampled_from(["0", "1", "i", "sqrt(2)", "1+i"]), []),
        (st.sampled_from(["0", "1", "t", "t-1", "2"]), []),
    ]
)


@pytest.mark.parametrize("command", sorted(names() - {"shapes"}))
@settings(max_examples=15)
@given(data=st.data())
def test_every_lesson_can_be_told_and_its_checks_hold(command, data):
    entries, options = data.draw(NUMBERS)
    if command in ("gram-schmidt", "least-squares"):  # lengths need real or complex numbers
        entries, options = data.draw(st.sampled_from([RATIONAL, COMPLEX])), []
    squares = matrices(entries, st.integers(1 + (command == "calc"), 3), square=True)
    rows, question = data.draw(squares), named(command)
    inputs = [literal(rows)]
    if command in ("solve", "least-squares"):
        inputs = [literal([[*row, data.draw(entries)] for row in rows], len(rows))]
    elif command == "eigen" and "t" in inputs[0]:  # with a parameter the polynomial must split
        inputs = [literal([[*[0] * k, *row[k:]] for k, row in enumerate(rows)])]
    elif command == "calc":
        inputs = [f"A = {bracketed(rows)}, det(A) A^-1 - 2A^T A + rank(A) E"]
    elif command in ("coordinates", "transition"):
        basis = [[*[0] * k, 1, *row[k + 1 :]] for k, row in enumerate(rows)]
        inputs = [literal(basis), literal(rows[:1] if command == "coordinates" else list(zip(*basis)))]
    elif len(question.inputs) > 1:
        inputs.append(literal(data.draw(matrices(entries, st.just(len(rows)), square=True))))
    options = options + ["--elementary"] * ("elementary" in question.options)
    done = run(command, *inputs, *options, *data.draw(st.sampled_from([[], ["--steps"], ["--answer"]])))
    assert done.status == 0, done.err
    assert done.out and "✗" not in done.out


@given(matrices(), st.sampled_from(["friendly", "textbook", "fraction-free"]))
def test_the_arithmetic_under_each_step_is_true(rows, strategy):
    out = run("rref", literal(rows), "--steps", "--strategy", strategy).out
    sums = [part for line in re.findall(r"(?m)^  ([-−\d(][\d −+·÷/()=]*)$", out) for part in line.split("    ")]
    assert bool(sums) == bool(re.search(r"Step \d+  (?!swap)", out))
    for worked in sums:
        left, right = worked.translate(str.maketrans("−·÷", "-*/")).split("=")
        assert number(left.strip()) == number(right.strip()), worked


@pytest.mark.parametrize(
    ("command", "asked", "other"),
    [("solve", "1 2 5; 3 -1 1", "9 2 5; 3 -1 1"), ("inverse", "1 2; 3 4", "9 2; 3 4")]
    + [(command, "1 2; 2 4", "1 7; 3 21") for command in ("lu", "kernel", "image", "kernel-image", "span")],
)
def test_a_check_fails_on_the_result_of_another_problem(command, asked, other):
    bar = 2 if command == "solve" else None
    right, other = (answer(named(command), [problem(parse(text), bar=bar)], Options()) for text in (asked, other))
    (case,), (wrong,) = right.cases, other.cases
    outcome = wrong.outcome
    if command in ("kernel", "image"):
        outcome = outcome._replace(given=case.outcome.given)
    elif command == "span":
        outcome = outcome._replace(description=case.outcome.description)
    assert "✗" not in as_text(lines_of(compose(right, Style()), 80))
    assert "✗" in as_text(lines_of(compose(right._replace(cases=(case._replace(outcome=outcome),)), Style()), 80))


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["solve", "x+y=1, x+y=2"], "Row II says 0 = 1, which is impossible"),
        (["solve", "x+y+z=1, y+z=2"], "whose columns have a pivot: x, y. Free unknowns: z."),
        (["solve", "2x+y=1, 6x+5y=2", "--steps"], "Row I has the pivot 2, and 6 ÷ 2 = 3."),
        (["solve", "3x+2y=5, 6x+4y=3", "--mod", 7], "There are 7 solutions"),
        (["solve", "3x+2y=5, 5x+4y=3", "--mod", 7], "3·0 + 2·6 ≡ 5 ✓"),
        (["solve", "3x+y=1, x+y=2", "--digits", 2, "--steps"], "1 − 0.33·1 = 0.67"),
        (["inverse", "1 1; 2 2"], "rows I and II are proportional"),
        (
            ["inverse", "7 0; 0 1", "--mod", 26],
            "1 = 5 − 2·2 = 3·5 − 2·7 = 3·26 − 11·7. So the inverse of 7 is −11 ≡ 15",
        ),
        (["inverse", "2 0; 0 1", "--mod", 26], "A has no inverse modulo 26."),
        (["inverse", "1 -3; 2 4", "--method", "adjugate"], "A₂₁ = (−1)²⁺¹·(−3) = 3"),
        (["det", "0 1; 2 3", "--mod", 26], "det A ≡ −(2·1)"),
        (["det", "1 2; 2 4", "--strategy", "gauss"], "Row II holds only zeros, so the determinant is 0."),
        (["lu", "1 2 3; 2 4 7; 3 1 1", "--steps"], "Step 2, III − 3·I, gives l₂₁ = 3, as a later swap moves that row."),
        (["lu", "3 1; 1 7", "--digits", 2], "residual P·A − L·U is 0.03"),
        (["solve", "x+y=1", "--set", "y=2", "--digits", 3], "rounded exact error x −1 −1 0 y 2 2 0"),
        (
            ["rank", "1 t; t 1", "--pivots", "1,1"],
            "t = 1 Put this into the matrix that we have reached: ⎛ 1 1 ⎞ ⎝ 0 0 ⎠",
        ),
        (["kernel", "1 0; 0 1"], "only the zero vector, so its basis is empty"),
        (["image", "1 0; 0 1"], "the whole space, so it needs no equation"),
        (["span", "1 2; 2 4", "--steps"], "v₂ = 2v₁"),
        (["compare", "5 7 8", "1 2 3; 4 5 6"], "The vector (5, 7, 8) is not in V."),
        (["intersect", "0 0", "1 2"], "U holds only the zero vector, and so does the intersection."),
    ],
)
def test_what_a_lesson_says(arguments, said):
    assert said in run(*arguments).said


def test_an_inverse_modulo_n_is_explained_once():
    assert run("inverse", "3 0; 0 3", "--mod", 7, "--steps").said.count("To divide by 3") == 1


def test_what_all_cases_share_is_told_once():
    said = run("intersect", "1 t 0; 0 1 1", "t 1 0").said
    assert (said.count("The subspace U"), said.count("The subspace V"), said.count("Case ")) == (1, 1, 3)


def test_every_refusal_of_the_mathematics_has_its_sentence():
    package = ROOT / "gauss_tutor"
    files = [
        package / "questions.py",
        *(f for p in ("engine", "fields", "methods") for f in (package / p).rglob("*.py")),
    ]
    calls = re.findall(
        r'Refusal\(\s*"([\w-]+)"(?: if .* else "([\w-]+)")?', "".join(f.read_text("utf-8") for f in files)
    )
    assert {code for codes in calls for code in codes if code} <= {*methods.REFUSALS, *reading.REFUSALS}
