import html
import re

import pytest
from markdown_it import MarkdownIt  # rich depends on it

from gauss_tutor.render.markdown import render
from tests.render.lessons import (
    CONTROLS,
    INVERSE,
    SYSTEM,
    TRAPS,
    commands,
    everywhere,
    exported,
    marked_work,
    oversized,
)

FORMULA = re.compile(r"(?m)^\$\$\n(.*)\n\$\$$|(?<!\\)\$([^$\n]+)\$")
READER = MarkdownIt("commonmark").enable(["table", "strikethrough"])
# Both MathJax and KaTeX know these, and GitHub allows them. Try a new one in all three before adding it.
KNOWN = """alpha approx ast begin big boxed cap cdot checkmark color cr div dots end equiv frac hline lambda langle
lbrace lbrack left leftarrow leftrightarrow mathrm ne over overset pm qquad rangle rbrace rbrack right sim sqrt text
textit textstyle underline vert boldsymbol times Delta perp Vert"""


def formulas(page):
    return [display or inline for display, inline in FORMULA.findall(page)]


def words_of(page):
    return html.unescape(re.sub("<.*?>", "", READER.render(page)))


def assert_portable(page):
    """GitHub reads the Markdown first, and looks for formulas in what is left."""
    read = words_of(page)
    for formula in formulas(page):
        assert formula in read
        assert formula == formula.strip() and formula.count("{") == formula.count("}")
        assert set(re.findall(r"\\([a-zA-Z]+)", formula)) <= set(KNOWN.split())
    assert page.count("$$") == 2 * len(re.findall(r"(?<![^\n]\n)\$\$\n.+\n\$\$\n(?!.)", page))


@pytest.mark.parametrize("command", commands())
def test_formulas_of_every_command_survive_markdown(command):
    page = exported(command, "markdown")
    assert formulas(page)
    assert_portable(page)


@pytest.mark.parametrize("lesson", [marked_work(), oversized()], ids=lambda lesson: lesson.title)
def test_formulas_of_other_lessons_survive_markdown(lesson):
    assert_portable(render(lesson, False))


def test_chain_has_its_pivot_bar_and_operation():
    page = exported(SYSTEM, "markdown")
    assert r"\boxed{1} & 2 & \big\vert & 5 \cr 3 & -1 & \big\vert & 1" in page
    assert r"\overset{\textstyle \text{II} - 3\cdot \text{I}}\sim" in page


def test_a_minus_that_starts_a_formula_is_not_spaced_as_a_subtraction():
    assert r"= 0 \qquad {-}1 - 3\cdot 2 = -7" in exported(SYSTEM, "markdown", "--steps")


@pytest.mark.parametrize("strategy", ["friendly", "textbook"])
def test_steps_of_a_four_by_four_inverse_stay_within_what_github_typesets(strategy):
    page = exported(INVERSE, "markdown", "--steps", "--strategy", strategy)
    assert sum(formula.count("{") + 1 for formula in formulas(page)) < 2000


@pytest.mark.parametrize("text", [*TRAPS, "1. first", "- item", "# heading", "=== x"])
def test_text_stays_text(text):
    page = render(everywhere(text), False)
    assert set(re.findall(r"<(\w+)", READER.render(page))) <= {"h1", "h3", "p", "strong", "span"}
    assert words_of(page).splitlines()[:2] == [text, text]
    assert_portable(page)


def test_control_characters_are_replaced():
    assert words_of(render(everywhere(CONTROLS), False)).startswith("a?[31mb?c?d?e\n")


def test_report_marks_the_wrong_entry_and_breaks_the_page_before_the_key():
    work, key = render(marked_work(), False).split("break-after: page")
    assert r"\underline{\underline{-2}}" in work and "**2**. Find the rank." in work
    assert "## Key" in key


def test_fragment_has_no_title():
    assert exported(SYSTEM, "markdown").startswith("# ")
    assert exported(SYSTEM, "markdown", "--fragment").startswith("$$\n")
