"""The short way for bare tables of whole numbers reads what the general reader would."""

from random import Random
from typing import get_args

from gauss_tutor.options import Options
from gauss_tutor.problem import Need
from gauss_tutor.reading.laid_out import laid_out
from gauss_tutor.reading.layout.bulk import whole_table
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.pages import Page


def cells(table):
    return [[(entry.tree, entry.span.start, entry.span.end, entry.places) for entry in row] for row in table.rows]


def test_both_ways_agree():
    chance, taken = Random(0), 0
    for _ in range(1500):
        height, width, need = chance.randint(1, 5), chance.randint(1, 5), chance.choice(get_args(Need))
        numbers = chance.choice([range(5), range(-4, 5), (1, 2, 100, -250, 1000)])
        rows = [chance.choices(numbers, k=width) for _ in range(height)]
        if chance.random() < 0.2:  # as if the rows or the columns were numbered
            rows = chance.choice([[range(1, width + 1), *rows], [[k, *row] for k, row in enumerate(rows, 1)]])
        space, end = chance.choice([" ", "  "]), chance.choice(["\n", "; ", ";", " \n "])
        source = Source(end.join(space.join(map(str, row)) for row in rows) + chance.choice(["", "\n"]))
        if table := whole_table(Page(source), need == "square"):
            general = laid_out(source, "plain", need, Options())
            assert (cells(general.table), general.table.bar) == (cells(table), None), source.text
            assert (general.form, general.header, general.notes) == ("matrix", (), []), source.text
            taken += 1
    assert taken > 500
