"""Sorts the rows of a table into sections, and their cells into named columns."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain, groupby, pairwise, zip_longest
from typing import NamedTuple

from planner.formats.bounds import check_actions
from planner.formats.formula_syntax import NOTHING
from planner.formats.tables.rows import Row, Section, column_of, listed, section_of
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
    headings: list[str]

    def cells_of(self, row: Row) -> dict[str, str]:
        return {name: row.cells[at] for name, at in self.columns.items() if at < len(row.cells)}

    def fits(self, row: Row) -> bool:
        """Whether the row is plainly data, though it may hold names such as Item and Label."""
        cells = self.cells_of(row)
        effect, values = cells.get("effect", ""), listed(cells.get("values", ""))
        has_initial = len(values) > 1 and cells.get("initial") in values
        return has_initial or effect.upper() == NOTHING or _FACT.search(effect) is not None


def read_records(rows: Iterable[Row], limits: Limits) -> Table:
    table = Table()
    for title, sheet_rows in groupby(rows, key=lambda row: row.sheet):
        header = _Header(Section.INITIAL_FACTS, {}, []) if section_of([title]) else None
        for row, following in pairwise(chain(sheet_rows, [Row([], 0)])):
            filled = [cell for cell in row.cells if cell]
            section = section_of(row.cells)
            if section and not (header and header.fits(row)):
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
    return _Header(section, columns, row.cells)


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
    records = table.records[header.section]
    if header.section is Section.INITIAL_FACTS and "object" not in header.columns:
        records.append(Record(row, {"initial": " ".join(row.cells)}))
        return
    _check_headed(header, row)
    cells = header.cells_of(row)
    if header.section is Section.ACTIONS:
        with row.blamed():
            check_actions(len(records) + 1, limits)
        if records and "object" in header.columns and not cells.get("object"):
            cells["object"] = records[-1].cell("object")
    records.append(Record(row, cells))


def _check_headed(header: _Header, row: Row) -> None:
    """A column without a heading may number the rows, but facts in it would be lost."""
    for cell, heading in zip_longest(row.cells, header.headings):
        if cell and not heading and (heading is None or _FACT.search(cell)):
            raise row.error(
                f"'{cell[:200]}' stands under no heading; a cell that holds the delimiter "
                "needs quotes around it"
            )
