"""Lessons as LaTeX, for pdfLaTeX, LuaLaTeX and XeLaTeX. TeX fills the lines, so a fragment suits any width of page."""

from collections.abc import Iterable, Iterator, Sequence

from gauss_tutor import formula as f
from gauss_tutor.formula import Grid, Mark, Math
from gauss_tutor.lesson.blocks import (
    Block,
    Formula,
    Formulas,
    Lesson,
    Listing,
    PageBreak,
    Paragraph,
    Section,
    Text,
    Tone,
)
from gauss_tutor.lesson.language import speaking
from gauss_tutor.render.assets import asset
from gauss_tutor.render.breaking import PHRASE, ends_in_comma, is_kind, is_large, is_short, items_of, pieces
from gauss_tutor.render.latex.text import CYRILLIC, escaped
from gauss_tutor.render.measure import text_width
from gauss_tutor.render.tex import Tex

_BABEL = {"ru": ("russianb.ldf", "russian"), "pl": ("polish.ldf", "polish")}
_PACKAGES = r"\usepackage{amsmath,amssymb,graphicx,color}"
# With Cyrillic letters, the best first: those of TeX distributions, then of Linux, then of Windows and macOS.
_UNICODE_FONTS = ("CMU Serif", "Liberation Serif", "DejaVu Serif", "Times New Roman")
_BOLD = r"\bfseries\boldmath"
_COLOURS = {"good": r"\gtgood", "bad": r"\gtbad", "warning": r"\gtwarning"}
_SETTINGS = r"\raggedright \parindent=0pt \parskip=4pt plus 2pt \arraycolsep=4.5pt \renewcommand{\arraystretch}{1.25}"


def render(lesson: Lesson, fragment: bool) -> str:
    page = _Page(lesson.language)
    with speaking(lesson.language):
        title = [rf"\section*{{{page.text((lesson.title,))}}}"] if lesson.shows_title or not fragment else []
        body = "\n\n".join([*title, *page.blocks(lesson.blocks, 0)])
    has_cyrillic, macros = bool(CYRILLIC.search(body)), asset("macros.tex")
    encodings = _encodings(lesson.language, has_cyrillic)
    if fragment:
        needs = f"% The preamble needs:\n%   {_PACKAGES}\n%   {encodings}\n"
        other = "% For LuaLaTeX or XeLaTeX, leave out fontenc, and choose a font that has your letters.\n"
        return f"{needs}{other}{macros}\\begingroup\n{_SETTINGS}\n\n{body}\n\n\\endgroup\n"
    preamble = [
        r"\documentclass[11pt,a4paper]{article}",
        r"\usepackage[margin=2cm]{geometry}",
        _PACKAGES,
        r"\ifdefined\Umathcode",
        *(f"  {line}" for line in _unicode_fonts(has_cyrillic)),
        r"\else",
        r"  \usepackage[utf8]{inputenc}",
        r"  \IfFileExists{cmap.sty}{\usepackage{cmap}}{}",  # lets Cyrillic be searched and copied
        *(f"  {line}" for line in (encodings, *_comforts(lesson.language))),
        r"\fi",
    ]
    return "\n".join([*preamble, macros, r"\begin{document}", _SETTINGS, "", body, "", r"\end{document}", ""])


def _encodings(language: str, has_cyrillic: bool) -> str:
    encodings = "T1,T2A" if language == "ru" else "T2A,T1" if has_cyrillic else "T1"  # the last is the main one
    return rf"\usepackage[{encodings}]{{fontenc}}"


def _unicode_fonts(has_cyrillic: bool) -> Iterator[str]:
    """The lines that choose a font for LuaLaTeX and XeLaTeX. Their own font lacks only Cyrillic."""
    yield r"\usepackage{fontspec}"
    if has_cyrillic:
        yield from (rf"\IfFontExistsTF{{{font}}}{{\setmainfont{{{font}}}}}{{%" for font in _UNICODE_FONTS)
        yield "}" * len(_UNICODE_FONTS)


def _comforts(language: str) -> Iterator[str]:
    """The lines that load Latin Modern and babel where they are installed. Latin Modern has no Cyrillic."""
    if language != "ru":
        yield r"\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}"
    if language in _BABEL:
        file, name = _BABEL[language]
        yield rf"\IfFileExists{{{file}}}{{\usepackage[{name}]{{babel}}}}{{}}"


class _Math(Tex):
    def __init__(self, language: str) -> None:
        self.language = language

    def words(self, text: str, italic: bool = False) -> str:
        return (r"\textit{" if italic else r"\text{") + escaped(text, self.language) + "}"

    def marked(self, entry: str, mark: Mark) -> str:
        return rf"\gt{mark}{{{entry}}}" if mark in ("pivot", "wrong") else entry

    def arrow(self, labels: Sequence[str], sign: str) -> str:
        return rf" \gtstep{{{_stacked(labels)}}}{{{sign}}} " if labels else f" {sign} "

    def system(self, rows: Sequence[str], count: int) -> str:
        return _array("r@{}" * (count - 1) + "l", rows)

    def matrix(self, grid: Grid) -> str:
        count = max(map(len, grid.cells), default=1)
        columns = "".join("|r" if j == grid.bar else "r" for j in range(count))
        rows = [r"\hline " * (i == grid.rule) + " & ".join(row) for i, row in enumerate(self.entries(grid))]
        return _array(columns, rows)

    def grid(self, grid: Grid) -> str:
        return (self.labels(grid) if grid.labels else "") + super().grid(grid)

    def labels(self, grid: Grid) -> str:
        """The names of the rows, as an array of their own. Each has an unseen copy of what makes its row tall."""
        rows = []
        for label, row in zip(grid.labels, self.entries(grid)):
            tall = " ".join(entry for entry in row if "\\" in entry or "^" in entry)
            rows.append(rf"{{\scriptstyle {self.spell(label)}}}" + rf"\vphantom{{{tall}}}" * bool(tall))
        return _array("r", rows)


def _stacked(rows: Sequence[str]) -> str:
    """Join rows, with more space between them if they hold fractions, which would touch."""
    return (r" \\[3pt] " if any(r"\frac" in row for row in rows) else r" \\ ").join(rows)


def _array(columns: str, rows: Sequence[str]) -> str:
    return rf"\begin{{array}}{{@{{\;}}{columns}@{{\;}}}} {_stacked(rows)} \end{{array}}"


class _Page:
    def __init__(self, language: str) -> None:
        self.language = language
        self.math = _Math(language)

    def blocks(self, blocks: Sequence[Block], depth: int) -> Iterator[str]:
        for block in blocks:
            match block:
                case Paragraph(text, tone):
                    style = _BOLD * (tone in ("answer", "bad")) + _COLOURS.get(tone, "")
                    yield rf"{{\leavevmode{style}{{}}{self.text(text)}}}" if style else self.text(text)
                case Formula(body, tone):
                    yield _lines(self.formula(body), tone)
                case Formulas():
                    yield _lines(self.formulas(block), block.tone)
                case Section(heading, inner, is_step, tone):
                    command = "subsubsection" if depth or is_step else "subsection"
                    words = rf"\boldmath{_COLOURS.get(tone, '')} {self.text(heading)}"
                    # After a heading TeX allows no break, so a run of bare headings would run off the page.
                    yield rf"\{command}*{{{words}}}" + r"\penalty0" * (not inner)
                    yield from self.blocks(inner, depth + 1)
                case Listing(rows) if rows:
                    yield self.table(block, depth)
                case PageBreak():
                    yield r"\newpage"

    def text(self, text: Text) -> str:
        return "".join(self.words(part) if isinstance(part, str) else self.inline(part) for part in text)

    def words(self, text: str) -> str:
        return escaped(text, self.language).replace("  ", r"\quad ")

    def inline(self, node: Math) -> str:
        if is_large(node):
            return "%\n".join(self.formula(node)) + "{}"
        return f"${spelt}$" if (spelt := self.math.spell(node)) else ""

    def formula(self, node: Math) -> list[str]:
        """The source lines of a formula. The terms of a sum share one, so that `check` reads them as one expression."""
        lines: list[str] = []
        for body, caption in pieces(node):
            if caption is not None:
                lines.append(rf"\gtcaption{{{self.words(caption)}:}}" if caption else r"\par")
            gap = r"\ " * ends_in_comma(body)
            piece = rf"\gtmath{{{self.math.piece(body)}{gap}}}"
            if lines and caption is None and is_kind([*items_of(body), f.NOTHING][0], "operator"):
                lines[-1] += piece
            else:
                lines.append(piece)
        return lines

    def formulas(self, block: Formulas) -> Iterator[str]:
        if block.lead:
            yield self.text(block.lead) + r"\quad"
        for k, item in enumerate(block.items):
            if k:
                yield r"\qquad"
            if is_short(item):
                yield rf"\gtmath{{{self.math.piece(item)}}}"
            else:
                yield from self.formula(item)

    def table(self, table: Listing, depth: int) -> str:
        widest = max(text_width(label) for label, _blocks in table.rows)
        is_beside = widest < PHRASE
        rows = []
        for label, blocks in table.rows:
            if is_beside:
                start = rf"\item[{{{self.text(label)}}}]"
            else:
                start = rf"\item\hspace*{{-2em}}{self.text(label)}\par\nopagebreak"
            rows.append(start + "\n" + "\n\n".join(self.blocks(blocks, depth + 1)))
        return "\n".join([rf"\begin{{gttable}}{{{widest if is_beside else 1:.1f}em}}", *rows, r"\end{gttable}"])


def _lines(lines: Iterable[str], tone: Tone) -> str:
    return "\n  ".join([r"\begin{gtlines}" + _BOLD * (tone == "answer"), *lines]) + "\n\\end{gtlines}"
