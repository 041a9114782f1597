"""Rows from and to CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from planner.errors import InputError
from planner.formats.tables.rows import Row, section_of, tidy

_DELIMITERS = ",;\t|"
_LINES_SEARCHED = 200
# A spreadsheet would run such a cell as a formula, unless an apostrophe stands before it.
_FORMULA_LIKE = re.compile(r"'*\s*[=+\-@]")


def find_delimiter(content: str) -> str | None:
    """The delimiter with which one of the first lines is a header."""
    lines = (line for line in io.StringIO(content) if line.strip(_DELIMITERS + " \n"))
    found = None
    for line in islice(lines, _LINES_SEARCHED):
        for delimiter in _DELIMITERS:
            cells = [cell.strip().strip('"') for cell in line[:2000].split(delimiter)]
            if section_of(cells):
                if sum(map(bool, cells)) > 1:
                    return delimiter
                found = found or delimiter
    return found


def read_rows(content: str, delimiter: str) -> Iterator[Row]:
    # A cell may be as long as its file, and the module has only this one setting for all readers.
    csv.field_size_limit(max(csv.field_size_limit(), len(content)))
    reader = csv.reader(
        io.StringIO(content), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    line = 1
    try:
        for cells in reader:
            if cells := tidy(cells):
                yield Row([_unguarded(cell) for cell in cells], line)
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"the CSV is broken ({error}); check the quotes", None, line) from None


def write_rows(rows: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    guarded = ([f"'{cell}" if _FORMULA_LIKE.match(cell) else cell for cell in row] for row in rows)
    csv.writer(text).writerows(guarded)
    # Excel takes a CSV file for UTF-8 only if it has a byte-order mark.
    return text.getvalue().encode("utf-8-sig")


def _unguarded(cell: str) -> str:
    return cell.removeprefix("'") if _FORMULA_LIKE.match(cell) else cell
