"""Rows from and to Excel workbooks."""

import io
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from planner.errors import InputError
from planner.formats.tables.rows import Row, section_of, tidy

_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 64
_LONGEST_CELL = 32_767
_WIDEST_COLUMN = 70


def read_rows(data: bytes) -> list[Row]:
    try:
        with warnings.catch_warnings(action="ignore"):
            cells = [
                (sheet, line, row)
                for sheet, line, row in _cells(data, computed=False)
                if any(cell.value is not None for cell in row)
            ]
            if any(_is_formula(cell) for _, _, row in cells for cell in row):
                cells = _computed(data, cells)
    except InputError:
        raise
    except Exception as error:
        # openpyxl lets the errors of its zip, XML and number parsers through as they come.
        raise InputError("the Excel workbook is damaged and cannot be read") from error
    rows = (Row(tidy(list(map(_text, row))), line, sheet) for sheet, line, row in cells)
    return [row for row in rows if row.cells]


def write_sheets(sheets: Mapping[str, list[list[str]]]) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    wrapped, bold = Alignment(wrap_text=True, vertical="top"), Font(bold=True)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        widths: dict[int, int] = {}
        for line, row in enumerate(rows, 1):
            is_header = section_of(row) is not None
            for column, text in enumerate(row, 1):
                if len(text) > _LONGEST_CELL:
                    raise InputError(f"'{text[:60]}...' is too long for an Excel cell")
                cell = sheet.cell(line, column, text)
                cell.data_type, cell.number_format, cell.alignment = "s", "@", wrapped
                if is_header:
                    cell.font, sheet.freeze_panes = bold, f"A{line + 1}"
                widths[column] = max(widths.get(column, 12), len(text) + 2)
        for column, width in widths.items():
            sheet.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST_COLUMN)
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


_SheetRow = tuple[str, int, list[Any]]


def _cells(data: bytes, computed: bool) -> Iterator[_SheetRow]:
    workbook: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
    for sheet in workbook.worksheets:
        # Some programs write wrong dimensions, and rows beyond them would be dropped.
        sheet.reset_dimensions()
        for line, row in enumerate(sheet.iter_rows(max_row=_MOST_ROWS), 1):
            if row:
                yield sheet.title, line, list(row[:_MOST_COLUMNS])


def _computed(data: bytes, written: list[_SheetRow]) -> list[_SheetRow]:
    """A formula without a stored result must not pass for an empty precondition."""
    places = {row[:2] for row in written}
    computed = [row for row in _cells(data, computed=True) if row[:2] in places]
    for (sheet, line, cells), (_, _, results) in zip(written, computed, strict=True):
        for cell, result in zip(cells, results, strict=True):
            if _is_formula(cell) and result.value is None and result.data_type == "n":
                cause = f"the formula in {cell.coordinate} has no result; save the file in Excel"
                raise Row([], line, sheet).error(cause)
    return computed


def _is_formula(cell: Any) -> bool:
    return bool(cell.data_type == "f")


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)
