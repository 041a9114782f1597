"""Tells whether a spreadsheet holds a model's own tables or those of workflows."""

from planner.formats.source import Imported, Source
from planner.formats.tables.csv_file import find_delimiter, read_csv
from planner.formats.tables.headings import heads_model, section_of
from planner.formats.tables.reader import read_table
from planner.formats.tables.rows import Row, Spreadsheet
from planner.formats.text import Text
from planner.formats.workflows import sheets
from planner.formats.workflows.machine import Workflows
from planner.limits import Limits


def is_csv(content: str) -> bool:
    return not content.lstrip().startswith("{") and _delimiter(content) is not None


def read_csv_text(text: Text, limits: Limits) -> Imported | Workflows:
    return _read(read_csv(text, _delimiter(text.content) or ","), limits)


def read_xlsx(source: Source, limits: Limits) -> Imported | Workflows:
    # openpyxl takes longer to import than most plans take to find.
    from planner.formats.tables.workbook import read_workbook

    return _read(read_workbook(source), limits)


def _delimiter(content: str) -> str | None:
    return find_delimiter(content, _has_section, sheets.recognizes)


def _has_section(rows: list[Row]) -> bool:
    return any(section_of(row.cells) for row in rows)


def _read(book: Spreadsheet, limits: Limits) -> Imported | Workflows:
    is_model = any(heads_model(row.cells) for row in book.rows)
    if not is_model and any(map(sheets.recognizes, book.sheets.values())):
        return sheets.read(book, limits)
    return read_table(book, limits)
