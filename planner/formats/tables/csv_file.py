"""Rows from and to CSV."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from itertools import islice

from planner.errors import InputError
from planner.formats.tables.rows import Row, Spreadsheet, tidy
from planner.formats.text import Text

_DELIMITERS = ",;\t|"
_LINES_SEARCHED = 200
# A spreadsheet would run such a cell as a formula, unless an apostrophe stands before it.
_FORMULA_LIKE = re.compile(r"'*\s*[=+\-@]")


def find_delimiter(content: str, has_header: Callable[[list[Row]], bool]) -> str | None:
    """The delimiter with which the first lines have a header. One of several cells is preferred."""
    lines = (line[:2000] for line in io.StringIO(content) if line.strip(_DELIMITERS + " \n"))
    start = list(islice(lines, _LINES_SEARCHED))
    fitting = {}
    for delimiter in _DELIMITERS:
        split = (
            tidy([cell.strip().strip('"') for cell in line.split(delimiter)]) for line in start
        )
        fitting[delimiter] = [Row(cells, 0) for cells in split if cells]
    for least in (2, 1):
        for delimiter, rows in fitting.items():
            if has_header([row for row in rows if len(row.filled) >= least]):
                return delimiter
    return None


def read_csv(text: Text, delimiter: str) -> Spreadsheet:
    # A cell may be as long as its file, and the module has only this one setting for all readers.
    csv.field_size_limit(max(csv.field_size_limit(), len(text.content)))
    reader = csv.reader(
        io.StringIO(text.content), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    book, line = Spreadsheet(text.name), 1
    try:
        for number, cells in enumerate(reader, 1):
            if cells := tidy(cells):
                book.rows.append(Row([_unguarded(cell) for cell in cells], line, number=number))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"the CSV is broken ({error}); check the quotes", None, line) from None
    return book


def write_rows(rows: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    guarded = ([f"'{cell}" if _FORMULA_LIKE.match(cell) else cell for cell in row] for row in rows)
    csv.writer(text).writerows(guarded)
    # Excel takes a CSV file for UTF-8 only if it has a byte-order mark.
    return text.getvalue().encode("utf-8-sig")


def _unguarded(cell: str) -> str:
    return cell.removeprefix("'") if _FORMULA_LIKE.match(cell) else cell
