"""The problem that one input poses, read as far as that is possible before the number system is known."""

import re
from contextlib import suppress
from typing import NamedTuple

from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Need, Presentation
from gauss_tutor.reading.formats import format_of
from gauss_tutor.reading.layout.bulk import whole_table
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.pages import Page
from gauss_tutor.reading.syntax.trees import Entry, Table

FORMS: dict[str, Presentation] = {"ker": "ker", "im": "im", "span": "span"}


class Posed(NamedTuple):
    """Either `table` or `equations` holds the problem."""

    name: str
    form: Presentation
    table: Table | None
    equations: list[Entry]
    header: tuple[str, ...]  # the names that the input gives to the columns, or lists as its unknowns
    title: str
    notes: list[Note]
    map_name: str = ""

    @property
    def entries(self) -> list[Entry]:
        return self.table.entries if self.table else self.equations

    def space_size(self, options: Options) -> int:
        """How many coordinates the vectors of a subspace have, or 0 if the input does not tell."""
        if not self.table:
            return len(self.header)
        height, width = self.table.size
        if self.table.bar is not None and self.form != "im":
            return self.table.bar
        return width if self.form == "ker" or (self.form != "im" and options.vectors == "row") else height


def posed(source: Source, need: Need, options: Options) -> Posed:
    """An input is one problem, unless an exercise of it is asked for."""
    if isinstance(source.built, Table):
        return Posed("", "matrix", source.built, [], (), "", [])
    if source.built:
        return Posed("", "equations", None, source.built, (), "", [])
    format = format_of(source)
    if options.exercise or format == "notebook":
        from gauss_tutor.reading.work.picking import picked

        return picked(source, need, options)
    try:
        return _whole(source, format, need, options)
    except Refusal as refusal:
        if format != "plain" and refusal.code in ("stray-text", "stray-row", "several-matrices"):
            from gauss_tutor.reading.work.picking import refuse_several

            refuse_several(source, options)
        if bare := _without_bracket_pieces(source.text):
            with suppress(Refusal):
                return _whole(source._replace(text=bare), format, need, options)
        raise


def _without_bracket_pieces(text: str) -> str | None:
    """A PDF may give the pieces of one pair of tall brackets on other lines than their rows."""
    tops, pieces = "[\uf8eb\uf8ee]", "[\uf8eb-\uf8f0\uf8f6-\uf8fb]"
    return None if text.isascii() or len(re.findall(tops, text)) != 1 else re.sub(pieces, " ", text)


def _whole(source: Source, format: str, need: Need, options: Options) -> Posed:
    if source.is_json:
        return _from_json(source, need, options)
    notes = list(source.notes)
    if "%" in source.text and re.match(r"(?i)\s*%%?MatrixMarket", source.text):
        from gauss_tutor.reading.formats.market import read_market

        return Posed(source.name, "matrix", read_market(Page(source)), [], (), "", notes)
    if format == "plain" and not source.is_spreadsheet and (table := whole_table(Page(source), need == "square")):
        return Posed(source.name, "matrix", table, [], (), "", notes)
    from gauss_tutor.reading.laid_out import laid_out

    return laid_out(source, format, need, options)


def _from_json(source: Source, need: Need, options: Options) -> Posed:
    from gauss_tutor.reading.formats.stored import refuse_other_problem, stored_problem

    stored = stored_problem(source)
    refuse_other_problem(stored, need, Place(source.name))
    found = posed(Source(stored.text, source.name), "factor", options)
    if not found.table or not (stored.bar is None or 0 < stored.bar < found.table.size[1]):
        raise Refusal("json", Place(source.name))
    notes = [note("json")]
    if stored.field.startswith(("GF", "Z/")) and not options.modulus:
        notes.append(note("json-field", field=Page(Source(stored.field[:40])).shown))
    form = "ker" if stored.form == "equations" and need == "space" else FORMS.get(stored.form, "matrix")
    found = found._replace(table=found.table._replace(bar=stored.bar), header=stored.unknowns, form=form, notes=notes)
    return found._replace(form="images", map_name="T") if stored.form == "images" else found
