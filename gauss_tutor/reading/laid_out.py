"""A problem in any layout: its tokens are unwrapped, and read as equations or as a table."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from gauss_tutor import limits
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Need, Presentation
from gauss_tutor.reading.formats import plain, tokens_of
from gauss_tutor.reading.layout import equations, prose, wrappings
from gauss_tutor.reading.layout.assembly import Parts, completed, parts_of
from gauss_tutor.reading.layout.calls import refuse_other_questions
from gauss_tutor.reading.layout.drawings import lines_of, with_drawings
from gauss_tutor.reading.layout.headers import read_headed, split_titles
from gauss_tutor.reading.layout.lists import with_lists
from gauss_tutor.reading.layout.surroundings import Surroundings
from gauss_tutor.reading.layout.table import Fits, any_size, several_columns
from gauss_tutor.reading.posed import Posed
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.brackets import pair_brackets
from gauss_tutor.reading.syntax.pages import Page, Span
from gauss_tutor.reading.syntax.tokens import Token, Tokens, count, has, span_of, spelt, trimmed, without

FITS: dict[Need, Fits] = {"square": int.__eq__, "factor": any_size, "map": any_size}
TITLE_LENGTH = 200
WORD_MARKS = "■█⒨ⓢ⒱"

# NumPy's `mat` takes a string or a list.
_TYPST_FORMULA = r"""(?s)\s*(?:\w+ *= *)?(?:cases\(|mat\((?:.*\b(?:augment|delim):|[^\["',]*,[^\["']*;))"""


def laid_out(source: Source, format: str, need: Need, options: Options) -> Posed:
    notes = list(source.notes)
    tokens, keyword, unknowns = _unwrapped(_tokens(source, format, options, notes), options, notes)
    found = Surroundings(with_drawings(with_lists(tokens)), options.declared)
    if not found.blocks:
        raise span_of(found.prose[0]).refusal("prose") if found.prose else Refusal("empty", Place(source.name))
    parts = parts_of(found, need == "system", need == "space", keyword == "span")
    read = _as_equations(parts, found, need, options) or _as_table(parts, found, keyword, need, options)
    return read._replace(
        name=source.name, header=read.header or (() if read.table else unknowns), notes=notes + read.notes
    )


def _tokens(source: Source, format: str, options: Options, notes: list[Note]) -> Tokens:
    """The dashes and the code of a Markdown file that holds one problem are part of that problem."""
    is_document = re.search(r"\\begin\{document|\\input" if format == "latex" else r"\$|math", source.text)
    if format not in ("plain", "markdown") and is_document:
        return tokens_of(source)
    if re.match(_TYPST_FORMULA, source.text):
        from gauss_tutor.reading.formats.typst import read_formula

        return read_formula(source)
    page = Page(source)
    if page.text.count("\n") > limits.LINES and len(re.findall(r"\S[^\n]*", page.text)) > limits.LINES:
        raise Refusal("too-many-lines", Place(source.name), most=limits.LINES, rows=limits.ROWS)
    text = plain.without_comments(page.text)
    may_name_rows = any(map(str.isalpha, set(text))) or text.startswith((",", ";", "\t"))
    if may_name_rows and "\n" in text.strip() and any(separator in text for separator in ",;\t|"):
        from gauss_tutor.reading.formats.spreadsheet import without_row_names

        if bare := without_row_names(text, options.declared):
            text = bare
            notes.append(note("labels"))
    return plain.read_text(page, text)


def _unwrapped(
    tokens: Tokens, options: Options, notes: list[Note]
) -> tuple[Tokens, Presentation | None, tuple[str, ...]]:
    kinds = {token.kind for token in tokens}
    if kinds & {"edge", "heading", "stack", "field", "label"} or ("newline" in kinds and "\\" in tokens[0].page.text):
        tokens = without(list(_as_lines(tokens)), ("edge", "label"))
    if kinds.isdisjoint(("letters", "name", "stack", "≡", *WORD_MARKS)):
        return _constructed(pair_brackets(tokens)), None, ()
    if re.search("mod|Mod|модулю|GF|Integers|over |≡|equiv", tokens[0].page.text):
        tokens, more = wrappings.without_modulus(tokens, options.modulus)
        notes += more
    tokens, keyword = wrappings.without_keyword(tokens)
    tokens = pair_brackets(tokens)
    if options.command:
        refuse_other_questions(tokens, options.command)
    tokens = _constructed(tokens)
    if not kinds.isdisjoint(WORD_MARKS):
        from gauss_tutor.reading.formats.word import with_word_matrices

        tokens = list(_as_lines(with_word_matrices(tokens)))
    tokens = [part for token in tokens for part in (token.inner if has(token.inner, ("grid",)) else [token])]
    tokens, unknowns = wrappings.without_call(tokens)
    lines = (token for line, end in lines_of(tokens) for token in (*prose.without_aside(line, options.declared), *end))
    return list(lines), keyword, unknowns


def _constructed(tokens: Tokens) -> Tokens:
    if not tokens or not re.search(r"[Mm]atrix\(|bind\(|[-=] ?c\(|[<⟨]", tokens[0].page.text):
        return tokens
    from gauss_tutor.reading.formats.constructors import with_constructed

    return with_constructed(tokens)


def _as_lines(tokens: Tokens) -> Iterator[Token]:
    for token in tokens:
        end = token.made("newline", "\n")
        if token.kind == "stack" and token.grid:
            yield from (part for row in token.grid.rows for part in (end, *_as_lines(row)))
            yield end
        elif token.kind == "heading":
            yield from (end, *token.inner, end) if token.text == "section" else (end,)
        else:
            yield end if token.text == "\\\\" else token._replace(kind="name") if token.kind == "field" else token


def _as_equations(parts: Parts, found: Surroundings, need: Need, options: Options) -> Posed | None:
    rows, skipped = parts.grid.rows, found.prose
    if not parts.grid.is_enclosed and equations.are_equations(rows):
        titles, lines = split_titles(rows)
        skipped = sorted([*skipped, *titles], key=lambda line: line[0].start)
        system, notes = equations.read_equations(lines, options.declared)
    elif (
        need == "system"
        and not parts.grid.is_typeset
        and (listed := equations.read_expressions(rows, options.declared, options.parameters))
    ):
        system, notes = listed, [note("expressions")]
    else:
        return None
    if found.factor or found.size or parts.right_side:
        raise (parts.right_side.span if parts.right_side else span_of(found.factor or found.size)).refusal("stray-row")
    equations.refuse_lost_equations(skipped, system)
    title, more = _title(skipped, system[0].span)
    return Posed("", "equations", None, system, (), title, [*notes, *more, *_gaps([entry.span for entry in system])])


def _as_table(parts: Parts, found: Surroundings, keyword: Presentation | None, need: Need, options: Options) -> Posed:
    grid = parts.grid
    fits = any_size if parts.are_vectors and not grid.is_transposed else FITS.get(need, several_columns)
    # Markdown needs a first row above its rule, so that one may be a row which makes the matrix square.
    is_ruled = re.search(r"-[ :]*\|", grid.rows[0][0].page.text[: grid.rows[-1][0].start][:9999])
    is_square = need == "square" and len(grid.rows) == count(trimmed(grid.rows[0], ("|",)), "|") + 1
    takes_header = need == "system" or (bool(is_ruled) and not is_square)
    table, header, skipped = read_headed(grid, found.prose, options.declared, options.parameters, fits, takes_header)
    title, more = _title(skipped, table.rows[0][0].span)
    # Column vectors span the image of the matrix that they make, whatever --vectors says.
    form = "im" if parts.are_vectors and need == "space" and keyword != "ker" else keyword or "matrix"
    table = completed(table, parts, found, options.declared)
    gaps = [] if grid.is_typeset else _gaps(list(map(span_of, grid.rows)))
    return Posed("", form, table, [], header or parts.unknowns, title, [*more, *table.notes, *gaps])


def _title(skipped: Sequence[Tokens], content: Span) -> tuple[str, list[Note]]:
    """The first line of prose is the title, if it stands above the problem. A note tells of each line."""
    lines = [trimmed(line, ',;"') or line for line in skipped]
    has_title = bool(lines) and lines[0][0].start < content.start
    notes = [note("skipped", line=span.line, text=span.quoted) for span in map(span_of, lines[has_title:][:5])]
    if len(lines) > has_title + 5:
        notes.append(note("skipped-more", count=len(lines) - has_title - 5))
    if not has_title:
        return "", notes
    first = span_of(lines[0])
    text = spelt(lines[0]) if has(lines[0], ("name",)) or "\\" in first.shown else first.shown
    return " ".join(text[: 5 * TITLE_LENGTH].split()).rstrip(":")[:TITLE_LENGTH], [
        note("title", line=first.line),
        *notes,
    ]


def _gaps(rows: list[Span]) -> list[Note]:
    """Groups of rows with a blank line between them might have been meant as several matrices."""
    blank = [bool(re.search(r"\n[ \t]*\n", a.page.shown[a.end : b.start])) for a, b in pairwise(rows)]
    return [note("groups-joined", count=len(rows))] if any(blank) and not all(blank) else []
