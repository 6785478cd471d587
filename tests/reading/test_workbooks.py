import datetime
import sys
import zipfile

import openpyxl
import pytest
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P
from support import ask, run


def excel(path, rows, corner=(1, 1), formats=None):
    book = openpyxl.Workbook()
    for i, row in enumerate(rows):
        for j, x in enumerate(row):
            book.active.cell(corner[0] + i, corner[1] + j, x).number_format = (formats or {}).get((i, j), "General")
    book.save(path)
    return path


def open_document(path, rows, repeats=1):
    book, table = OpenDocumentSpreadsheet(), Table(name="First")
    for row in rows:
        line = TableRow()
        for x in row:
            cell = TableCell(valuetype="float", value=x, numbercolumnsrepeated=repeats)
            cell.addElement(P(text=str(x)))
            line.addElement(cell)
        line.addElement(TableCell(numbercolumnsrepeated=16000))
        table.addElement(line)
    table.addElement(TableRow(numberrowsrepeated=1_000_000))
    book.spreadsheet.addElement(table)
    book.save(str(path))
    return path


def matrix(path, command="rank"):
    return ask(command, path)["input"]["matrix"]


def test_a_sheet_is_read_wherever_its_cells_stand(tmp_path):
    path = excel(tmp_path / "a.xlsx", [[1, 0.1 + 0.2], ["2/7", 1 / 3]], (3, 2), {(1, 1): "# ?/?"})
    assert matrix(path) == [["1", "3/10"], ["2/7", "1/3"]]


def test_a_header_names_the_unknowns(tmp_path):
    path = excel(tmp_path / "a.xlsx", [["u", "v", "b"], [1, 1, 3], [1, -1, 1]])
    assert "u = 2, v = 1" in run("solve", path).out


def test_repeated_cells_are_unfolded(tmp_path):
    assert matrix(open_document(tmp_path / "a.ods", [[1], [-2.5]], repeats=2)) == [["1", "1"], ["-5/2", "-5/2"]]


@pytest.mark.parametrize(("cell", "words"), [(datetime.date(2026, 1, 2), "is a date"), (None, "empty")])
def test_a_cell_without_a_number_is_refused(tmp_path, cell, words):
    path = excel(tmp_path / "a.xlsx", [[1, cell, 2], [3, 4, 5]], formats={(0, 1): "yyyy-mm-dd"})
    done = run("rank", path)
    assert done.status == 2 and words in done.said


def test_the_limits_hold_once_it_is_unpacked(tmp_path):
    assert "400" in run("rank", open_document(tmp_path / "wide.ods", [[1]], repeats=10**9)).said
    path = excel(tmp_path / "a.xlsx", [[1, 2]])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", " " * 2_000_000)
    assert "1 MB" in run("rank", path).said


def test_a_damaged_file_and_a_missing_extra_are_told_apart(tmp_path, monkeypatch):
    path = excel(tmp_path / "a.xlsx", [[1, 2]])
    (tmp_path / "cut.xlsx").write_bytes(path.read_bytes()[:500])
    assert "cannot be read" in run("rank", tmp_path / "cut.xlsx").said
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert "[sheets]" in run("rank", path).said
