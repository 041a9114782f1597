"""A handbook's steps as an Excel list, one row each."""

import math
from collections.abc import Sequence
from io import BytesIO

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from planner.handbook.document import Entry, Field, Handbook, printable

_LONGEST_CELL = 32_767
_CUT = "… (cut short: a cell holds no more)"
_WIDEST_COLUMN = 40
_LINE_HEIGHT, _TALLEST_ROW = 15, 409
_LEADING = (Field.WHO, Field.NEEDS, Field.ENDINGS, Field.NEXT, Field.FAILURE)
_FIELDS = tuple(dict.fromkeys((*_LEADING, *Field)))
_HEADINGS = ("No.", "Step", *_FIELDS, "May fail", "Kind", "Part of")
_TOP = Alignment(vertical="top", wrap_text=True)
_BOLD = Font(name="Calibri", size=11, bold=True)
_SHADED = PatternFill("solid", fgColor="EDF2FE")


def write_excel(handbook: Handbook) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    cover = handbook.cover
    workbook.properties.title = printable(cover.title)
    workbook.properties.creator = "samweb"

    parents = {
        step.number: parent
        for parent in (*handbook.processes, *handbook.steps)
        for step in parent.steps
    }
    steps = workbook.create_sheet("Steps")
    _fill(steps, [_HEADINGS, *(_row(step, parents[step.number]) for step in handbook.steps)])
    for row, step in enumerate(handbook.steps, 2):
        for cell in steps[row][:2] if step.steps else ():
            cell.font = _BOLD
    for column in steps.columns if handbook.steps else ():
        is_empty = not any(cell.value for cell in column[1:])
        steps.column_dimensions[get_column_letter(column[0].column or 1)].hidden = is_empty
    steps.freeze_panes, steps.auto_filter.ref = "C2", steps.dimensions
    steps.page_setup.orientation, steps.print_title_rows = "landscape", "1:1"

    about = [("Process", cover.title), *cover.facts, *(("Note", each) for each in cover.warnings)]
    _fill(workbook.create_sheet("About"), about)
    file = BytesIO()
    workbook.save(file)
    return file.getvalue()


def _row(step: Entry, parent: Entry) -> Sequence[str]:
    may_fail = "Yes" if step.may_fail else ""
    return (step.number, step.name, *map(step.text, _FIELDS), may_fail, step.kind, str(parent.link))


def _fill(sheet: Worksheet, rows: Sequence[Sequence[str]]) -> None:
    """Every cell is text, so that neither "=1+1" is a formula nor step 1.10 a number."""
    widths = [
        min(max(len(line) for text in column for line in text.split("\n")) + 4, _WIDEST_COLUMN)
        for column in zip(*rows, strict=True)
    ]
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    for row, texts in enumerate(rows, 1):
        for column, text in enumerate(texts, 1):
            cell = sheet.cell(row, column, _fitted(text) or None)
            cell.number_format, cell.alignment = "@", _TOP
            if text:
                cell.data_type = "s"
            if row == 1:
                cell.font, cell.fill = _BOLD, _SHADED
        lines = max(map(_line_count, texts, widths))
        sheet.row_dimensions[row].height = min(lines * _LINE_HEIGHT + 3, _TALLEST_ROW)


def _fitted(text: str) -> str:
    """Excel counts a character outside the basic plane twice."""
    units = printable(text).encode("utf-16-le")
    if len(units) <= 2 * _LONGEST_CELL:
        return printable(text)
    return units[: 2 * (_LONGEST_CELL - len(_CUT))].decode("utf-16-le", "ignore") + _CUT


def _line_count(text: str, width: int) -> int:
    return sum(math.ceil(len(line) / (width - 2)) or 1 for line in text.split("\n"))
