"""The pictures of the web page, inside a Typst source."""

import re
from collections.abc import Iterator

from gauss_tutor.render.assets import asset
from gauss_tutor.render.pictures.figure import Figure
from gauss_tutor.render.typst.prose import prose
from gauss_tutor.render.typst.text import quoted, string

_PAINT = re.compile(r"\bsvg\b[^>]*$|\.row\d")
# On paper a picture is smaller, so its letters are larger.
_LETTERS = (
    "svg text { font-family: 'New Computer Modern'; font-size: 14px } "
    "svg text.name, svg text.unknown { font-family: 'New Computer Modern'; font-size: 18px } "
    "svg tspan { stroke-dasharray: none }"
)


def figure_macros() -> str:
    return f"#let gtstyle = {quoted(' '.join([*_rules(asset('page.css')), _LETTERS]))}\n{asset('figures.typ')}"


def _rules(sheet: str) -> Iterator[str]:
    """The light-mode rules for drawings from page.css, without the variables and :is() that Typst cannot read."""
    sheet = re.sub(r"(?s)/\*.*?\*/|@media[^{]*\{(?:[^{}]*\{[^{}]*\})*\s*\}", "", sheet)
    colours = dict(re.findall(r"--([\w-]+): (#\w+)", sheet))
    yield f"svg {{ color: {colours['ink']} }}"
    for selector, body in re.findall(r"([^{}]+)\{([^{}]*)\}", sheet):
        if "fig" not in selector and (_PAINT.search(selector) or re.search(r"\b(?:fill|stroke)\b", body)):
            body = re.sub(r"var\(--([\w-]+)\)", lambda found: colours[found[1]], " ".join(body.split()))
            yield f"{_expanded(selector.strip().removeprefix('.gauss-tutor '))} {{ {body} }}"


def _expanded(selector: str) -> str:
    if found := re.fullmatch(r"(.*):is\((.*)\)", selector):
        return ", ".join(found[1] + choice for choice in found[2].split(", "))
    return selector


def framed(figure: Figure) -> str:
    keys = [*figure.keys, *([figure.outcome] if figure.outcome else [])]
    arguments = [
        f"{string(figure.name)}, {string(figure.canvas.frame())}",
        _markup("".join(map(_legible, figure.canvas.elements))),
        *(f"({_markup(swatch)}, [{prose(text)}], [{prose(note)}])" for swatch, text, note in keys),
    ]
    return "#gtfigure(\n" + "".join(f"  {argument},\n" for argument in arguments) + ")"


def _legible(element: str) -> str:
    """Typst paints the halo of a name over the name, so the name is written once more without it."""
    if not element.startswith('<text class="name"'):
        return element
    return element + element.replace("<text", '<text style="stroke: none"', 1)


def _markup(elements: str) -> str:
    """SVG as a Typst string. Its attributes can take single quotes, since those in its text are entities."""
    return string(elements.replace('"', "'"))
