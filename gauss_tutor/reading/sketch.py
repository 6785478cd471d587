"""One input, read as far as that is possible before the number system is known."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple

from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Form
from gauss_tutor.reading import equations
from gauss_tutor.reading.assembly import Parts, completed, parts_of
from gauss_tutor.reading.expression import Entry
from gauss_tutor.reading.headers import read_headed, split_titles
from gauss_tutor.reading.outline import Outline, outline
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.table import Fits, Table, any_size
from gauss_tutor.reading.text import Span, normalise

Need = Literal["matrix", "square", "system", "space", "factor"]
FITS: dict[Need, Fits] = {"square": int.__eq__, "factor": lambda height, width: True}
FORMS: dict[str, Form] = {"ker": "ker", "im": "im", "span": "span"}
TITLE_LENGTH = 200


class Sketch(NamedTuple):
    """Either `table` or `equations` holds the problem."""

    name: str
    form: Form
    table: Table | None
    equations: list[Entry]
    header: tuple[str, ...]  # the names that the input gives to the columns, or lists as its unknowns
    title: str
    notes: list[Note]

    @property
    def entries(self) -> list[Entry]:
        return self.table.entries if self.table else self.equations


def declared_names(options: Options) -> frozenset[str]:
    return frozenset((*options.parameters, *options.unknowns, *(name for name, _ in options.values)))


def sketch(source: Source, need: Need, options: Options) -> Sketch:
    opening = source.text.lstrip("\ufeff \t\r\n")[:200]
    if opening.startswith("{") and re.match(r'\{\s*"\w+"\s*:', opening):
        return _from_json(source, need, options)
    declared = declared_names(options)
    text, unknowns, notes = _unwrapped(normalise(source), declared, options.modulus)
    found = outline(text, declared)
    parts = parts_of(found, need == "system", need == "space")
    read = _as_equations(parts, found, need, options) or _as_table(parts, found, need, options)
    header = read.header or (() if read.table else unknowns)
    return read._replace(name=source.name, header=header, notes=[*source.notes, *notes, *read.notes])


def _unwrapped(text: Span, declared: frozenset[str], modulus: int | None) -> tuple[Span, tuple[str, ...], list[Note]]:
    """The rare stages, each imported only if the text has its marks."""
    unknowns: tuple[str, ...] = ()
    notes: list[Note] = []
    if any(mark in text.text for mark in ("mod", "Mod", "модулю", "GF(", "Integers(", "over ", "≡", "equiv")):
        from gauss_tutor.reading.moduli import without_modulus

        text, notes = without_modulus(text, modulus)
    if any(mark in text.text for mark in ("olve(", "olve[", "Eq(", "{")):
        from gauss_tutor.reading.calls import without_wrapping

        text, unknowns = without_wrapping(text)
    may_name_rows = any(map(str.isalpha, set(text.text))) or text.text.startswith((",", ";", "\t"))
    if may_name_rows and "\n" in text.text.strip() and any(separator in text.text for separator in ",;\t|"):
        from gauss_tutor.reading.sheets import without_row_names

        if bare := without_row_names(text, declared):
            text, notes = bare, [*notes, note("labels")]
    return text, unknowns, notes


def _as_equations(parts: Parts, found: Outline, need: Need, options: Options) -> Sketch | None:
    block, declared, prose = parts.block, declared_names(options), found.prose
    if not block.enclosed and equations.are_equations(block.rows):
        titles, lines = split_titles(block.rows)
        prose = sorted([*prose, *titles], key=lambda line: line.start)
        system, notes = equations.read_equations(lines, declared)
    elif need == "system" and (listed := equations.read_expressions(block.rows, declared, options.parameters)):
        system, notes = listed, [note("expressions")]
    else:
        return None
    if extra := found.factor or found.size or (parts.right_side and parts.right_side.span):
        raise extra.strip().refusal("stray-row")
    equations.refuse_lost_equations(prose, system)
    title, skipped = _title(prose, system[0].span)
    return Sketch("", "equations", None, system, (), title, [*notes, *skipped, *_gaps([span for _, span in system])])


def _as_table(parts: Parts, found: Outline, need: Need, options: Options) -> Sketch:
    block, declared = parts.block, declared_names(options)
    fits = FITS["factor"] if parts.are_vectors and not block.is_transposed else FITS.get(need, any_size)
    # Markdown needs a first row above its rule, so that one may be a row which makes the matrix square.
    is_square = need == "square" and len(block.rows) == block.rows[0].text.strip(" |").count("|") + 1
    takes_header = need == "system" or (found.has_ruled_header and not is_square)
    table, header, prose = read_headed(block, found.prose, declared, options.parameters, fits, takes_header)
    title, skipped = _title(prose, table.rows[0][0].span)
    # Column vectors span the image of the matrix that they make, whatever --vectors says.
    form = "im" if parts.are_vectors and need == "space" and found.keyword != "ker" else found.keyword or "matrix"
    table = completed(table, parts, found, declared)
    notes = [*skipped, *table.notes, *_gaps(block.rows)]
    return Sketch("", form, table, [], header or parts.unknowns, title, notes)


def _title(prose: list[Span], content: Span) -> tuple[str, list[Note]]:
    """The first line of prose is the title, if it stands above the problem. A note tells of each line."""
    lines = [line.strip(' \t,;"') for line in prose]
    has_title = bool(lines) and lines[0].start < content.start
    notes = [note("skipped", line=line.line, text=line.quoted) for line in lines[has_title:][:5]]
    if len(lines) > has_title + 5:
        notes.append(note("skipped-more", count=len(lines) - has_title - 5))
    if not has_title:
        return "", notes
    title = " ".join(lines[0].shown[: 5 * TITLE_LENGTH].split()).rstrip(":")[:TITLE_LENGTH]
    return title, [note("title", line=lines[0].line), *notes]


def _gaps(rows: list[Span]) -> list[Note]:
    """Groups of rows with a blank line between them might have been meant as several matrices."""
    shown = rows[0].document.shown
    blank = [bool(re.search(r"\n[ \t]*\n", shown[a.end : b.start])) for a, b in pairwise(rows)]
    return [note("groups-joined", count=len(rows))] if any(blank) and not all(blank) else []


def _from_json(source: Source, need: Need, options: Options) -> Sketch:
    from gauss_tutor.reading.documents import stored_problem

    stored = stored_problem(source)
    found = sketch(Source(stored.text, source.name), "factor", options)
    if not found.table or not (stored.bar is None or 0 < stored.bar < found.table.size[1]):
        raise Refusal("json", Place(source.name))
    notes = [note("json")]
    if stored.field.startswith(("GF", "Z/")) and not options.modulus:
        notes.append(note("json-field", field=normalise(Source(stored.field[:40])).quoted))
    form = "ker" if stored.form == "equations" and need == "space" else FORMS.get(stored.form, "matrix")
    return found._replace(table=found.table._replace(bar=stored.bar), header=stored.unknowns, form=form, notes=notes)
