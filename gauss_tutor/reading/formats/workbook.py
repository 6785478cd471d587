"""The cells of an .xlsx or .ods workbook, as the text that pasting them would give."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

from gauss_tutor import limits
from gauss_tutor.messages import Note, Refusal, note

Cells = dict[tuple[int, int], str]  # those that are not blank
LAST_ROW, LAST_COLUMN = 2 * limits.ROWS, 2 * limits.COLUMNS  # a matrix need not start in the corner


def workbook_text(data: bytes) -> tuple[str, tuple[Note, ...]]:
    """Of the first sheet that holds anything. Its rows keep their numbers as lines."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that the libraries do not know
            sheets = [(name, cells) for name, cells in _sheets(data) if cells]
    except ImportError:
        raise Refusal("workbook-extra") from None
    except Refusal:
        raise
    except Exception:  # a damaged file may fail anywhere in the archive, the XML or the library
        raise Refusal("workbook") from None
    if not sheets:
        raise Refusal("empty")
    name, cells = sheets[0]
    return _as_text(cells), (note("first-sheet", name=name[:50]),) if sheets[1:] else ()


def _sheets(data: bytes) -> Iterator[tuple[str, Cells]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:  # it never gives more than the sizes that it states
        names, size = archive.namelist(), sum(member.file_size for member in archive.infolist())
        is_open = "mimetype" in names and size <= limits.INPUT_BYTES and b"spreadsheet" in archive.read("mimetype")
    if size > limits.INPUT_BYTES and ("mimetype" in names or "xl/workbook.xml" in names):
        raise Refusal("too-large", megabytes=limits.INPUT_BYTES // 10**6)
    if not is_open and "xl/workbook.xml" not in names:
        raise Refusal("workbook")
    return _open_sheets(data) if is_open else _excel_sheets(data)


def _as_text(cells: Cells) -> str:
    columns = range(min(j for _, j in cells), max(j for _, j in cells) + 1)
    lines = ("\t".join(" ".join(cells.get((i, j), "").split()) for j in columns) for i in range(max(cells)[0] + 1))
    return "\n".join(line.rstrip("\t") for line in lines)


def _put(cells: Cells, i: int, j: int, text: str) -> None:
    if i >= LAST_ROW:
        raise Refusal("too-many-rows", most=limits.ROWS)
    if j >= LAST_COLUMN:
        raise Refusal("too-many-columns", most=limits.COLUMNS)
    if len(text) > limits.ENTRY_CHARACTERS:
        raise Refusal("entry-too-long", most=limits.ENTRY_CHARACTERS)
    if len(cells) * (len(text) + 1) > 10 * limits.INPUT_BYTES:  # a cell may be stored once and repeated
        raise Refusal("too-large", megabytes=limits.INPUT_BYTES // 10**6)
    cells[i, j] = text


def _number(value: float, is_fraction: bool) -> str:
    """To the 15 digits that a spreadsheet shows. A cell that is formatted as a fraction holds that fraction."""
    fraction = Fraction(value).limit_denominator(9999)
    return str(fraction) if is_fraction and abs(fraction - Fraction(value)) < 1e-13 else f"{value:.15g}"


def _excel_sheets(data: bytes) -> Iterator[tuple[str, Cells]]:
    from openpyxl import load_workbook

    for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        if sheet.sheet_state == "visible":
            yield sheet.title, _excel_cells(sheet)


def _excel_cells(sheet: Any) -> Cells:
    cells: Cells = {}
    sheet.reset_dimensions()  # the stated ones are often wrong
    for i, row in enumerate(sheet.iter_rows()):
        for j, cell in enumerate(row):
            if type(cell.value) in (int, float):
                _put(cells, i, j, _number(cell.value, "?/" in cell.number_format))
            elif cell.value is not None and str(cell.value).strip():
                _put(cells, i, j, str(cell.value).removesuffix(" 00:00:00"))
    return cells


def _open_sheets(data: bytes) -> Iterator[tuple[str, Cells]]:
    from odf.opendocument import load
    from odf.table import Table, TableRow

    for sheet in load(io.BytesIO(data)).getElementsByType(Table):
        cells: Cells = {}
        for rows, row in _repeated(sheet.getElementsByType(TableRow), "number-rows-repeated"):
            children = (node for node in row.childNodes if node.nodeType == node.ELEMENT_NODE)
            for columns, cell in _repeated(children, "number-columns-repeated"):
                for i in rows if (text := _open_cell(cell)) else ():
                    for j in columns:
                        _put(cells, i, j, text)
        yield _attribute(sheet, "name"), cells


def _attribute(element: Any, name: str) -> str:
    return next((str(value) for (_space, key), value in element.attributes.items() if key == name), "")


def _repeated(elements: Iterable[Any], attribute: str) -> Iterator[tuple[range, Any]]:
    start = 0
    for element in elements:
        end = start + max(1, int(_attribute(element, attribute) or 1))
        yield range(start, end), element
        start = end


def _open_cell(cell: Any) -> str:
    shown = " ".join(str(node) for node in cell.childNodes if getattr(node, "tagName", "") == "text:p").strip()
    value = _attribute(cell, "value")
    if value and not shown.startswith(("#", "Err:")):  # an error has the value 0
        return _number(float(value), "/" in shown)
    return _attribute(cell, "date-value")[:10] or shown
