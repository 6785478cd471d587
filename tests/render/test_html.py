import base64
import os
import re
import subprocess
import sys

import pytest

from gauss_tutor.render.html import render
from tests.render.browser import chromium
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
from tests.render.programs import program

PHONE = 360
SCROLLS = "e.scrollWidth > e.clientWidth + 1"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    if os.name == "nt":
        pytest.skip("the pipe to Chromium needs a POSIX shell")
    with chromium(program("chromium", "google-chrome"), tmp_path_factory.mktemp("browser")) as browser:
        yield browser


def brightness(browser, property):
    (colour,) = browser.each("article", f"getComputedStyle(e).{property}")
    return sum(map(int, re.findall(r"\d+", colour))) / 3


def test_page_asks_for_nothing_and_raises_no_error(browser):
    browser.open(exported(SYSTEM, "html", "--steps"))
    assert len(browser.seen("Network.requestWillBeSent")) == 1  # the page itself
    assert browser.seen("Runtime.exceptionThrown") == []
    assert browser.visible("math mtable") and browser.visible("figure")


def test_everything_is_seen_without_scripts(browser):
    browser.open(exported(SYSTEM, "html", "--steps"), scripts=False)
    assert (browser.visible(".step"), browser.visible(".result"), browser.visible("button")) == (3, 1, 0)


def test_buttons_reveal_the_steps_and_the_answer_comes_last(browser):
    browser.open(exported(SYSTEM, "html", "--steps"))
    seen = []
    for name in ["start", "next", "next", "back", "next", "next", "next", "back", "all"]:
        browser.click(f"button[name={name}]")
        seen.append((browser.visible(".step"), browser.visible(".result")))
    assert seen == [(0, 0), (1, 0), (2, 0), (1, 0), (2, 0), (3, 1), (3, 1), (2, 0), (3, 1)]


def test_arrow_keys_reveal_the_links_of_a_chain(browser):
    browser.open(exported('inverse "2 4; 1 5"', "html"))
    seen = []
    for key in ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]:
        browser.press(key)
        seen.append(browser.visible(".arrow"))
    assert seen == [0, 1, 2, 1]
    assert browser.each("output", "e.value") == ["1 of 4"]


def test_paper_shows_hidden_steps_in_dark_ink_and_no_buttons(browser):
    browser.open(exported(SYSTEM, "html", "--steps"), scheme="dark", media="print")
    browser.press("ArrowRight")
    assert (browser.visible(".step"), browser.visible("button")) == (3, 0)
    assert brightness(browser, "color") < 60


def test_key_is_printed_on_a_new_sheet(browser):
    browser.open(render(marked_work(), False), media="print")
    pdf = base64.b64decode(browser.ask("Page.printToPDF")["data"])
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 2


def test_dark_mode_is_light_on_dark(browser):
    browser.open(exported(SYSTEM, "html"), scheme="dark")
    assert brightness(browser, "backgroundColor") < 60 and brightness(browser, "color") > 200


def test_every_command_fits_a_phone(browser):
    for command in [*commands(), INVERSE]:
        browser.open(exported(command, "html"), width=PHONE)
        assert not any(browser.each("html, div.formula, div.formulas, p", SCROLLS)), command


def test_a_huge_matrix_scrolls_by_itself_and_loses_nothing(browser):
    browser.open(render(oversized(), False), width=PHONE)
    assert browser.each("html", SCROLLS) == [False]
    assert {str(100000 + 100 * i + j) for i in range(3) for j in range(30)} <= set(browser.each("mn", "e.textContent"))


def test_names_of_rows_stand_level_with_their_rows(browser):
    browser.open(exported('rref "1/2 1/3 1; 2 3 4; 5 6 7/9" --steps', "html"))
    names, rows = (
        browser.each(f".step:first-of-type {table} mtr", "e.getBoundingClientRect().top")[:3]
        for table in (".labels", ".round")
    )
    assert len(names) == 3 and names == pytest.approx(rows, abs=2)


def test_marks_do_not_rest_on_colour_alone(browser):
    browser.open(render(marked_work(), False))
    assert browser.each(".wrong", "[e.textContent, getComputedStyle(e).borderBottomStyle]") == [["−2", "double"]]
    assert browser.each(".pivot", "getComputedStyle(e).borderTopStyle") == ["solid"]


@pytest.mark.parametrize("text", TRAPS)
def test_text_stays_text(browser, text):
    browser.open(render(everywhere(text), False))
    assert browser.each("title, h1, h2, dt, article > p.plain", "e.textContent") == [text] * 5
    assert browser.each("script, img, a", "e.localName") == ["script"]  # our own


def test_control_characters_are_replaced():
    assert "<h1>a?[31mb?c?d?e</h1>" in render(everywhere(CONTROLS), False)


def test_fragments_on_one_page_step_by_themselves(browser):
    fragment = exported(SYSTEM, "html", "--steps", "--fragment")
    assert "<html" not in fragment
    browser.open(f"<!DOCTYPE html><meta charset=utf-8>{fragment}{fragment}")
    browser.click("article:first-of-type button[name=start]")
    browser.press("ArrowRight")
    assert browser.visible(".step") == 1 + 3


def test_the_terminal_loads_none_of_the_other_formats():
    script = "import sys; from gauss_tutor.cli.program import run; run(['solve', 'x+y=3, x-y=1']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script]).decode(errors="replace")
    assert "gauss_tutor.render.terminal" in loaded
    assert re.findall(r"gauss_tutor\.render\.(?:latex|markdown|html|mathml|tex|pictures|assets)\b", loaded) == []
