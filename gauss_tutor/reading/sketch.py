"""One input, read as far as that is possible before the number system is known."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple

from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Form
from gauss_tutor.reading import equations
from gauss_tutor.reading.expression import Entry, Product, parse
from gauss_tutor.reading.headers import read_headed
from gauss_tutor.reading.outline import Outline, outline
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.table import Fits, Table, any_size, read_table
from gauss_tutor.reading.text import Span, normalise

Need = Literal["matrix", "square", "system", "space", "factor"]
FITS: dict[Need, Fits] = {"square": int.__eq__, "factor": lambda height, width: True}
FORMS: dict[str | None, Form] = {"ker": "ker", "im": "im", "span": "span"}
TITLE_LENGTH = 200


class Sketch(NamedTuple):
    """Either `table` or `equations` holds the problem."""

    name: str
    form: Form
    table: Table | None
    equations: list[Entry]
    header: tuple[str, ...]
    title: str
    notes: list[Note]

    @property
    def entries(self) -> list[Entry]:
        return self.table.entries if self.table else self.equations


def declared_names(options: Options) -> frozenset[str]:
    return frozenset((*options.parameters, *options.unknowns, *(name for name, _ in options.values)))


def sketch(source: Source, need: Need, options: Options) -> Sketch:
    if re.match(r'\s*\{\s*"[a-z_]+"\s*:', source.text.lstrip("\ufeff")):
        return _from_json(source, need, options)
    declared = declared_names(options)
    found = outline(normalise(source), declared)
    block, notes = found.block, list(source.notes)
    system = None
    if not block.enclosed and equations.are_equations(block.rows):
        system, more = equations.read_equations(block.rows, declared)
        notes += more
    elif need == "system" and (system := equations.read_expressions(block.rows, declared, options.parameters)):
        notes.append(note("expressions"))
    if system:
        if found.right_side or found.factor:
            raise (found.factor or block.span).strip().refusal("stray-row")
        title, skipped = _title(found.prose, block.span)
        return Sketch(source.name, "equations", None, system, (), title, notes + skipped)
    fits = FITS.get(need, any_size)
    table, header, prose = read_headed(block, found.prose, declared, options.parameters, fits, need == "system")
    table = _completed(table, found, declared)
    title, skipped = _title(prose, table.rows[0][0].span)
    notes += [*skipped, *table.notes, *_gaps(block.rows)]
    return Sketch(source.name, FORMS.get(found.keyword, "matrix"), table, [], header, title, notes)


def _completed(table: Table, found: Outline, declared: frozenset[str]) -> Table:
    """Take in a factor before the matrix, and a right side that was given by itself."""
    if found.factor:
        factor = parse(found.factor.rewritten("-1") if found.factor.text == "-" else found.factor)
        rows = [[Entry(Product((factor, tree), span), span) for tree, span in row] for row in table.rows]
        table = Table(rows, table.bar, (*table.notes, note("factor", factor=found.factor.quoted)))
    if found.right_side:
        right = read_table(found.right_side, declared, FITS["factor"])
        if right.size[0] == 1:
            right = right._replace(rows=[[entry] for entry in right.rows[0]])
        table = table.beside(right._replace(notes=(*right.notes, note("right-side"))), barred=True)
    return table


def _title(prose: list[Span], content: Span) -> tuple[str, list[Note]]:
    """The first line of prose is the title, if it stands above the problem. A note tells of each line."""
    lines = [line.strip(' \t,;"') for line in prose]
    has_title = bool(lines) and lines[0].start < content.start
    notes = [note("skipped", line=line.line, text=line.quoted) for line in lines[has_title:][:5]]
    if len(lines) > has_title + 5:
        notes.append(note("skipped-more", count=len(lines) - has_title - 5))
    if not has_title:
        return "", notes
    title = " ".join(lines[0].shown.split()).rstrip(":")[:TITLE_LENGTH]
    return title, [note("title", line=lines[0].line), *notes]


def _gaps(rows: list[Span]) -> list[Note]:
    """Groups of rows with a blank line between them might have been meant as several matrices."""
    shown = rows[0].document.shown
    blank = [bool(re.search(r"\n[ \t]*\n", shown[a.end : b.start])) for a, b in pairwise(rows)]
    return [note("groups-joined", count=len(rows))] if any(blank) and not all(blank) else []


def _from_json(source: Source, need: Need, options: Options) -> Sketch:
    """The problem in a document that `--format json` wrote, or in a plain {"matrix": …}."""
    import json

    try:
        document = json.loads(source.text.lstrip("\ufeff"), parse_float=str, parse_int=str)
        problem = document.get("input", document)
        rows, bar, unknowns = problem["matrix"], problem.get("bar"), tuple(problem.get("unknowns") or ())
        text = "[" + ",\n".join("[" + " & ".join(row) + "]" for row in rows if isinstance(row, list)) + "]"
        bar, form = None if bar is None else int(bar), problem.get("form")
        if not all(isinstance(row, list) for row in rows) or not all(isinstance(name, str) for name in unknowns):
            raise TypeError
        field = str(document.get("field", ""))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise Refusal("json", Place(source.name)) from None
    found = sketch(Source(text, source.name), "factor", options)
    if not found.table or not (bar is None or 0 < bar < found.table.size[1]):
        raise Refusal("json", Place(source.name))
    notes = [note("json")] + [note("json-field", field=field[:40])] * bool(
        re.match(r"GF|Z/", field) and not options.modulus
    )
    is_kernel = form == "equations" and need == "space"
    kind = "ker" if is_kernel else FORMS.get(form if isinstance(form, str) else None, "matrix")
    return found._replace(table=found.table._replace(bar=bar), header=unknowns, form=kind, notes=notes)
