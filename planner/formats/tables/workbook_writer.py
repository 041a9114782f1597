"""Rows to an Excel workbook."""

import io
from collections.abc import Mapping

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from planner.errors import InputError
from planner.formats.tables.headings import section_of

_LONGEST_CELL = 32_767
_WIDEST_COLUMN = 70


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
