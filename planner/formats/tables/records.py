"""Sorts the rows of a table into sections, and their cells into named columns."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import chain, pairwise, zip_longest
from typing import NamedTuple

from planner.errors import InputError
from planner.formats.bounds import check_actions
from planner.formats.formula_syntax import NOTHING
from planner.formats.tables.formulas import listed_values
from planner.formats.tables.headings import Section, column_of, english_column_of, section_of
from planner.formats.tables.rows import Row, Spreadsheet, flat
from planner.limits import Limits

COMMENT = "# "
"""A row that is one cell with this start is not read."""

_FACT = re.compile(r"[^\W\d]\d*+(:| ?= ?)\w")
_EXTRAS = ("role", "repeatable", "exceptional", "note")
_COLUMNS = {
    Section.ACTIONS: ("object", "action", "pre", "effect", "label", "initial", *_EXTRAS),
    Section.VARIABLES: ("object", "variable", "values", "initial", "label"),
    Section.INITIAL_FACTS: ("object", "initial"),
    Section.LABELS: ("item", "label"),
}


class Record(NamedTuple):
    row: Row
    cells: dict[str, str]
    columns: dict[str, int]

    def cell(self, column: str) -> str:
        return flat(self.lines(column))

    def lines(self, column: str) -> str:
        return self.cells.get(column, "")

    def spot(self, column: str) -> tuple[Row, int | None]:
        return self.row, self.columns.get(column)


@dataclass
class Table:
    name: str = ""
    records: dict[Section, list[Record]] = field(default_factory=lambda: defaultdict(list))
    ignored_columns: dict[str, None] = field(default_factory=dict)
    stray_rows: list[Row] = field(default_factory=list)
    """Those that hold facts but stand under no header."""
    unread_sheets: list[str] = field(default_factory=list)
    is_misaligned: bool = False
    """Some columns cannot be told, so that further faults would only follow from that."""


class _Header(NamedTuple):
    section: Section
    columns: dict[str, int]
    headings: list[str]

    def cells_of(self, row: Row) -> dict[str, str]:
        return {name: row.cell(at) for name, at in self.columns.items()}

    def fits(self, row: Row) -> bool:
        """Whether the row is plainly data, though it may hold names such as Item and Label."""
        cells = self.cells_of(row)
        effect, values = cells.get("effect", ""), listed_values(cells.get("values", ""))
        has_initial = len(values) > 1 and cells.get("initial") in values
        return has_initial or effect.upper() == NOTHING or _FACT.search(effect) is not None


def is_comment(row: Row) -> bool:
    return len(row.filled) == 1 and row.filled[0].startswith(COMMENT)


def read_records(book: Spreadsheet, limits: Limits) -> Table:
    table = Table()
    for title, all_rows in book.sheets.items():
        rows = [row for row in all_rows if not is_comment(row)]
        header = _Header(Section.INITIAL_FACTS, {}, []) if section_of([title]) else None
        is_read = not rows
        for row, following in pairwise(chain(rows, [Row([], 0)])):
            filled, section = row.filled, section_of(row.cells)
            if section and not (header and header.fits(row)):
                header = _header(section, row, table, book)
            elif column_of(filled[0]) == "model" and header is None:
                table.name, is_read = flat("".join(filled[1:2])), True
            elif _lists_initial_facts(filled):
                record = Record(row, {"initial": "\n".join(filled[1:])}, {})
                table.records[Section.INITIAL_FACTS].append(record)
                is_read = True
            elif header and not _is_title(filled, following):
                _add(header, row, table, book)
            elif any(map(_FACT.search, filled)):
                table.stray_rows.append(row)
        if title and not (header or is_read):
            table.unread_sheets.append(title)
    if len(actions := table.records[Section.ACTIONS]) > limits.actions:
        try:
            check_actions(len(actions), limits)
        except InputError as error:
            raise error.at(None, actions[limits.actions].row.line) from None
    return table


def _header(section: Section, row: Row, table: Table, book: Spreadsheet) -> _Header:
    columns: dict[str, int] = {}
    english = {english_column_of(cell): cell for cell in reversed(row.cells)}
    for index, cell in enumerate(row.cells):
        column = column_of(cell)
        if column in _COLUMNS[section] and column in english and not english_column_of(cell):
            cause = f"the column '{flat(cell)}' was ignored, and '{flat(english[column])}' used"
            book.warn(row, index, cause)
        elif column in columns and column not in _EXTRAS:
            table.is_misaligned = True
            book.fault(row, index, f"the header has the column '{flat(cell)}' twice")
        elif column and column in _COLUMNS[section] and column not in columns:
            columns[column] = index
        elif cell:
            table.ignored_columns[flat(cell[:60])] = None
    for column, heading in [("pre", "Precondition"), ("effect", "Effect")]:
        if section is Section.ACTIONS and column not in columns:
            table.is_misaligned = True
            book.fault(row, None, f"the header has no column '{heading}'")
    return _Header(section, columns, row.cells)


def _lists_initial_facts(filled: list[str]) -> bool:
    """Whether the row is "Initial statuses" and then facts. An action may be named "Initial"."""
    is_heading = " " in filled[0] or filled[0].lower().startswith("anfangs")
    if len(filled) < 2 or column_of(filled[0]) != "initial" or not is_heading:
        return False
    return all(":" in cell or "=" in cell for cell in filled[1:])


def _is_title(filled: list[str], following: Row) -> bool:
    """A lone cell above a header."""
    is_lone = len(filled) == 1 and not re.search("[:=]", filled[0].rstrip(":"))
    return is_lone and section_of(following.cells) is not None


def _add(header: _Header, row: Row, table: Table, book: Spreadsheet) -> None:
    records = table.records[header.section]
    if header.section is Section.INITIAL_FACTS and "object" not in header.columns:
        column = {"initial": row.cells.index(row.filled[0])}
        records.append(Record(row, {"initial": "\n".join(row.cells)}, column))
        return
    # A column without a heading may number the rows, but facts in it would be lost.
    for at, (cell, heading) in enumerate(zip_longest(row.cells, header.headings)):
        if cell and not heading and (heading is None or _FACT.search(cell)):
            hint = "" if row.sheet else "; a cell that holds the delimiter needs quotes around it"
            book.fault(row, at, f"{cell[:200]!r} stands under no heading{hint}")
            table.is_misaligned |= header.section is Section.VARIABLES and not row.sheet
            break
    cells = header.cells_of(row)
    if header.section is Section.ACTIONS and records and cells.get("object") == "":
        cells["object"] = records[-1].cell("object")
    records.append(Record(row, cells, header.columns))
