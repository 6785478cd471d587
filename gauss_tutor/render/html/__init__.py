"""Lessons as one web page that needs no network. The script only hides steps, so without it all are seen."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from gauss_tutor.formula import Math
from gauss_tutor.lesson import page
from gauss_tutor.lesson.blocks import (
    Block,
    Formula,
    Formulas,
    Lesson,
    Listing,
    Paragraph,
    Picture,
    Plot,
    Section,
    is_answer,
)
from gauss_tutor.lesson.language import speaking
from gauss_tutor.render.assets import asset
from gauss_tutor.render.breaking import links
from gauss_tutor.render.html.mathml import escaped, parts_of, prose
from gauss_tutor.render.measure import text_width

SHORT_LABEL = 2.5  # ems: it stands beside its row even on a phone
STEP = " data-step"
_DOCUMENT = """<!DOCTYPE html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{title}</title>
<style>
body {{ margin: 0; }}
{style}</style>
</head>
<body class="gauss-tutor-page">
<main>
{article}
</main>
</body>
</html>
"""


def render(lesson: Lesson, fragment: bool) -> str:
    title, language, style = escaped(lesson.title), escaped(lesson.language), asset("page.css")
    script = (
        f'<script>\n{{\n{asset("steps.js")}revealSteps(document.currentScript.closest(".gauss-tutor"));\n}}\n</script>'
    )
    body = article(lesson._replace(shows_title=lesson.shows_title or not fragment), script)
    if fragment:
        return f"<style>\n{style}</style>\n{body}\n"
    return _DOCUMENT.format(language=language, title=title, style=style, article=body)


def article(lesson: Lesson, script: str | None = None) -> str:
    """The lesson as an <article>.

    With a `script`, even an empty one, it has buttons for its steps. They are hidden until a script shows them.
    """
    with speaking(lesson.language):
        parts = list(_Page().blocks(lesson.blocks, 2, False))
        if script is not None and any(f"{STEP}>" in part for part in parts):
            parts = [*_with_controls(parts), script]
    heading = [f"<h1>{escaped(lesson.title)}</h1>"] * lesson.shows_title
    return "\n".join(
        [f'<article class="gauss-tutor" lang="{escaped(lesson.language)}">', *heading, *parts, "</article>"]
    )


def _with_controls(parts: Sequence[str]) -> list[str]:
    words = page.Controls(*map(escaped, page.controls()))
    start = f'<button type="button" name="start" hidden>{words.start}</button>'
    controls = (
        '<nav class="controls" hidden>'
        f'<button type="button" name="back">← {words.back}</button>'
        f'<output data-words="{words.progress}"></output>'
        f'<button type="button" name="next">{words.next} →</button>'
        f'<button type="button" name="all">{words.all}</button>'
        "</nav>"
    )
    return [start, *parts, controls]


class _Page:
    def __init__(self) -> None:
        self.last_picture: Picture | None = None

    def blocks(self, blocks: Sequence[Block], level: int, in_step: bool) -> Iterator[str]:
        for is_framed, run in groupby(blocks, is_answer):
            drawn = "\n".join(self.block(block, level, in_step) for block in run)
            yield f'<div class="result">\n{drawn}\n</div>' if is_framed else drawn

    def block(self, block: Block, level: int, in_step: bool) -> str:
        match block:
            case Paragraph(text, tone):
                return f'<p class="{tone}">{prose(text)}</p>'
            case Formula(body, tone):
                return f'<div class="formula {tone}">{_chain(body, in_step)}</div>'
            case Formulas(items, lead, tone):
                cells = [f'<span class="lead">{prose(lead)}</span>'] * bool(lead)
                cells += [f'<span class="formula">{_chain(item, True)}</span>' for item in items]
                return f'<div class="formulas {tone}">{"".join(cells)}</div>'
            case Section():
                return self.section(block, level, in_step)
            case Listing(rows):
                entries = (
                    f"<dt>{prose(label)}</dt>\n<dd>{''.join(self.blocks(inner, level, in_step))}</dd>"
                    for label, inner in rows
                )
                is_short = all(text_width(label) < SHORT_LABEL for label, _inner in rows)
                return "\n".join(['<dl class="short">' if is_short else "<dl>", *entries, "</dl>"])
            case Picture():
                return self.picture(block)
            case Plot():
                from gauss_tutor.render.pictures.plots import plot

                return plot(block)
        return '<hr class="page-break">'

    def section(self, section: Section, level: int, in_step: bool) -> str:
        tag, is_step = f"h{min(level, 6)}", section.is_step
        opening = f'<section class="{"step " * is_step}{section.tone}"{STEP * is_step}>'
        inner = self.blocks(section.blocks, level + 1, in_step or is_step)
        return "\n".join([opening, f"<{tag}>{prose(section.heading)}</{tag}>", *inner, "</section>"])

    def picture(self, picture: Picture) -> str:
        from gauss_tutor.render.pictures.figure import figure

        last, self.last_picture = self.last_picture, picture
        return figure(picture, picture.rows_before(last))


def _chain(body: Math, in_step: bool) -> str:
    """A chain of matrices. Each link is revealed as a step of its own, unless the chain is inside a step."""
    start, *rest = ("".join(parts_of(link, True)) for link in links(body))
    return start + "".join(f'\n<span class="link"{STEP * (not in_step)}>{link}</span>' for link in rest)
