"""The cells of an Excel workbook, with the formatting that changes what they mean."""

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.utils.cell import range_boundaries

# The public reader either drops merged and hidden cells, or builds every cell of a merged range.
from openpyxl.worksheet._reader import WorkSheetParser

from planner.errors import InputError

_ESCAPED_BLANK = re.compile(r"_x00(0[9ABD])_", re.IGNORECASE)
_TRUE = ("1", "true")


class Cell(NamedTuple):
    text: str
    struck: str = ""
    """What is struck through, which is not in `text`."""
    lacks_result: bool = False
    """It is a formula that Excel has never computed."""


@dataclass
class Sheet:
    """Rows count from 1, as in Excel, and columns from 0."""

    title: str
    is_hidden: bool
    cells: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merged: list[tuple[range, range]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    folded_rows: set[int] = field(default_factory=set)
    """Those that are hidden only by a filter or a collapsed group."""
    hidden_columns: list[range] = field(default_factory=list)


def read_sheets(data: bytes) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(io.BytesIO(data), read_only=True, rich_text=True)
            return [_sheet(each) for each in workbook.worksheets]
    except Exception as error:
        # openpyxl lets the errors of its zip, XML and number parsers through as they come.
        raise InputError("the Excel workbook is damaged and cannot be read") from error


def _sheet(source: Any) -> Sheet:
    sheet = Sheet(source.title, source.sheet_state != "visible")
    parser, formulas = _parser(source, computed=False), set()
    for cell in _cells(source, parser):
        if cell.data_type == "f":
            formulas.add(cell.coordinate)
        elif cell.value is not None:
            sheet.cells.setdefault(cell.row, {})[cell.column - 1] = _content(cell)
    for cell in _cells(source, _parser(source, computed=True)) if formulas else ():
        if cell.coordinate in formulas:
            lacks_result = cell.value is None and cell.data_type == "n"
            content = _content(cell)._replace(lacks_result=lacks_result)
            sheet.cells.setdefault(cell.row, {})[cell.column - 1] = content
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        sheet.merged.append(_ranges(merged.ref))
    _find_hidden(sheet, parser)
    return sheet


def _parser(source: Any, computed: bool) -> Any:
    return WorkSheetParser(
        source._get_source(),
        source._shared_strings,
        data_only=computed,
        epoch=source.parent.epoch,
        date_formats=source.parent._date_formats,
        rich_text=True,
    )


def _cells(source: Any, parser: Any) -> Iterator[Any]:
    with parser.source:
        for _, row in parser.parse():
            yield from (ReadOnlyCell(source, **cell) for cell in row)


def _content(cell: Any) -> Cell:
    value, is_struck = cell.value, bool(cell.font.strike)
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    texts = {False: "", True: ""}
    for run in value if isinstance(value, CellRichText) else [value]:
        struck = bool(run.font.strike) if isinstance(run, TextBlock) else is_struck
        texts[struck] += "" if run is None else str(run)
    kept, gone = (
        _ESCAPED_BLANK.sub(lambda found: chr(int(found[1], 16)), text) for text in texts.values()
    )
    return Cell(kept, gone.strip())


def _find_hidden(sheet: Sheet, parser: Any) -> None:
    shown = getattr(parser, "auto_filter", None)
    filtered = _ranges(shown.ref)[0] if shown and shown.ref else range(0)
    in_table = bool(parser.tables and parser.tables.tablePart)
    for number, row in parser.row_dimensions.items():
        if row.get("hidden") in _TRUE:
            is_view = in_table or int(number) in filtered or row.get("outlineLevel", "0") != "0"
            (sheet.folded_rows if is_view else sheet.hidden_rows).add(int(number))
    for column in parser.column_dimensions.values():
        if column.get("hidden") in _TRUE:
            sheet.hidden_columns.append(range(int(column["min"]) - 1, int(column["max"])))


def _ranges(reference: str) -> tuple[range, range]:
    left, top, right, bottom = range_boundaries(reference)
    return range(top or 1, (bottom or 1_048_576) + 1), range((left or 1) - 1, right or 16_384)
