"""Rows of text, whichever kind of file they come from, and what was noticed in them."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple

from planner.errors import MOST_ERRORS, InputError, all_of

NO_VARIABLE = "(none)"
"""Stands in the column of variables for an object that has none."""

_LINE_BREAK = re.compile(r"[\n\r\v\u2028]\s*")
_ODD_SPACE = re.compile(r"\t[^\S\n]*|\xa0")


class Row(NamedTuple):
    cells: list[str]
    line: int
    sheet: str = ""
    number: int = 0
    """The row that a spreadsheet shows it in, where that is not `line`."""
    spans: Mapping[int, int] = MappingProxyType({})
    """For each column that is merged with one to its left, that column."""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def cell(self, column: int | None) -> str:
        at = None if column is None else self.spans.get(column, column)
        return self.cells[at] if at is not None and at < len(self.cells) else ""

    def place(self, column: int | None = None) -> str:
        """Such as "sheet 'Actions', cell C3"."""
        number = self.number or self.line
        spot = f"row {number}" if column is None else f"cell {_letters(column)}{number}"
        return f"sheet '{self.sheet}', {spot}" if self.sheet else spot


@dataclass
class Spreadsheet:
    """A file's rows. It collects their faults, so that all are reported at once."""

    file: str
    rows: list[Row] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    omissions: list[str] = field(default_factory=list)
    """Warnings about what was left out, which may be the reason for a fault."""
    _faults: dict[tuple[str, int, int, str], InputError] = field(default_factory=dict)

    @property
    def sheets(self) -> dict[str, list[Row]]:
        sheets: dict[str, list[Row]] = {}
        for row in self.rows:
            sheets.setdefault(row.sheet, []).append(row)
        return sheets

    def fault(self, row: Row, column: int | None, cause: str) -> None:
        error = InputError(f"{row.place(column)}: {cause}", self.file, row.line)
        self._faults[row.sheet, row.line, column or 0, cause] = error
        if len(self._faults) > MOST_ERRORS:
            self.raise_faults()

    def warn(self, row: Row, column: int | None, cause: str) -> None:
        self.warnings.append(f"{InputError(f'{row.place(column)}: {cause}', self.file, row.line)}.")

    @contextmanager
    def blaming(self, row: Row, column: int | None) -> Iterator[None]:
        """Records an error from inside the block as that cell's fault, and goes on after it."""
        try:
            yield
        except InputError as error:
            if error.file:
                raise
            self.fault(row, column, error.cause)

    def raise_faults(self) -> None:
        if self._faults:
            order = {title: index for index, title in enumerate(self.sheets)}
            keys = sorted(self._faults, key=lambda key: (order.get(key[0], 0), *key[1:3]))
            raise self.refusal(*(self._faults[key] for key in keys))

    def refusal(self, *errors: InputError) -> InputError:
        notes = (InputError(each.removesuffix("."), self.file) for each in self.omissions)
        return all_of([*errors, *notes])


def tidy(cells: list[str]) -> list[str]:
    """The cells without blanks around them or empty cells at the end. Lines end in a line feed."""
    cells = [cell.strip() if cell.isprintable() else _plainly_spaced(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def flat(cell: str) -> str:
    return cell.replace("\n", " ")


def _plainly_spaced(cell: str) -> str:
    return _ODD_SPACE.sub(" ", _LINE_BREAK.sub("\n", cell.strip(" \u200b\ufeff").strip()))


def _letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)
