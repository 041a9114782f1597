"""Rows from and to CSV."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from itertools import islice, product

from planner.errors import InputError
from planner.formats.tables.rows import Row, Spreadsheet, tidy
from planner.formats.text import Text

_DELIMITERS = ",;\t|"
_LINES_SEARCHED = 200
# A spreadsheet would run such a cell as a formula, unless an apostrophe stands before it.
_FORMULA_LIKE = re.compile(r"'*\s*[=+\-@]")


def find_delimiter(content: str, *header_tests: Callable[[list[Row]], bool]) -> str | None:
    """The delimiter with which the first lines pass a test, in rows of several cells first."""
    lines = (line[:2000] for line in io.StringIO(content) if line.strip(_DELIMITERS + " \n"))
    start = list(islice(lines, _LINES_SEARCHED))
    rows = {}
    for mark in [mark for mark in _DELIMITERS if any(mark in line for line in start)] or [","]:
        split = (tidy([cell.strip().strip('"') for cell in line.split(mark)]) for line in start)
        rows[mark] = [Row(cells, 0) for cells in split if cells]
    for has_header, least, mark in product(header_tests, (2, 1), rows):
        if has_header([row for row in rows[mark] if len(row.filled) >= least]):
            return mark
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
