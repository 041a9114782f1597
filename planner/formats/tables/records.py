"""Sorts the rows of a table into sections, and their cells into named columns."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from planner.errors import InputError
from planner.formats.bounds import check_actions
from planner.formats.tables.rows import Row, Section, column_of, section_of
from planner.limits import Limits

_FACT = re.compile(r"[^\W\d]\d*+:\w")
_COLUMNS = {
    Section.ACTIONS: ("object", "action", "pre", "effect", "label", "initial"),
    Section.VARIABLES: ("object", "variable", "values", "initial", "label"),
    Section.INITIAL_FACTS: ("object", "initial"),
    Section.LABELS: ("item", "label"),
}


class Record(NamedTuple):
    row: Row
    cells: dict[str, str]

    def cell(self, column: str) -> str:
        return self.cells.get(column, "")


@dataclass
class Table:
    name: str = ""
    records: dict[Section, list[Record]] = field(default_factory=lambda: defaultdict(list))
    ignored_columns: dict[str, None] = field(default_factory=dict)
    stray_row: Row | None = None
    """The first row that holds facts but stands under no header."""


class _Header(NamedTuple):
    section: Section
    columns: dict[str, int]
    width: int


def read_records(rows: Iterable[Row], limits: Limits) -> Table:
    table = Table()
    for title, sheet_rows in groupby(rows, key=lambda row: row.sheet):
        header = _Header(Section.INITIAL_FACTS, {}, 0) if section_of([title]) else None
        for row, following in pairwise(chain(sheet_rows, [Row([], 0)])):
            filled = [cell for cell in row.cells if cell]
            if section := section_of(row.cells):
                header = _header(section, row, table)
            elif len(filled) > 1 and column_of(filled[0]) == "model" and header is None:
                table.name = filled[1]
            elif _lists_initial_facts(filled):
                record = Record(row, {"initial": " ".join(filled[1:])})
                table.records[Section.INITIAL_FACTS].append(record)
            elif header and not _is_title(filled, following):
                _add(header, row, table, limits)
            elif not table.stray_row and any(map(_FACT.search, filled)):
                table.stray_row = row
    return table


def _header(section: Section, row: Row, table: Table) -> _Header:
    columns: dict[str, int] = {}
    for index, cell in enumerate(row.cells):
        column = column_of(cell)
        if column in columns:
            raise row.error(f"the header has the column '{cell}' twice")
        if column and column in _COLUMNS[section]:
            columns[column] = index
        elif cell:
            table.ignored_columns[cell[:60]] = None
    for column, heading in [("pre", "Precondition"), ("effect", "Effect")]:
        if section is Section.ACTIONS and column not in columns:
            raise row.error(f"the header has no column '{heading}'")
    return _Header(section, columns, len(row.cells))


def _lists_initial_facts(filled: list[str]) -> bool:
    """Whether the row is "Initial statuses" and then facts. An action may be named "Initial"."""
    if len(filled) < 2 or column_of(filled[0]) != "initial" or " " not in filled[0]:
        return False
    return all(":" in cell for cell in filled[1:])


def _is_title(filled: list[str], following: Row) -> bool:
    """A lone cell above a header."""
    is_lone = len(filled) == 1 and ":" not in filled[0].rstrip(":")
    return is_lone and section_of(following.cells) is not None


def _add(header: _Header, row: Row, table: Table, limits: Limits) -> None:
    cells = {name: row.cells[at] for name, at in header.columns.items() if at < len(row.cells)}
    if header.section is Section.INITIAL_FACTS and "object" not in header.columns:
        cells = {"initial": " ".join(row.cells)}
    elif len(row.cells) > header.width:
        raise row.error(
            f"'{row.cells[-1][:200]}' stands under no heading; a cell that holds the delimiter "
            "needs quotes around it"
        )
    records = table.records[header.section]
    records.append(Record(row, cells))
    try:
        check_actions(len(records) if header.section is Section.ACTIONS else 0, limits)
    except InputError as error:
        raise row.error(error.cause) from None
