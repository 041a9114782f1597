"""An Excel workbook as the rows that its author sees. Whatever is left out is named."""

import io
import re
import zipfile
from bisect import bisect_left
from collections import defaultdict

from planner.errors import InputError
from planner.formats.source import Source
from planner.formats.tables.headings import column_of
from planner.formats.tables.rows import Row, Spreadsheet, flat, tidy
from planner.formats.tables.workbook_cells import Cell, Sheet, read_sheets
from planner.names import some_of

_MOST_COLUMNS = 256
_MOST_MERGED = 1_000_000
_FLOATING = re.compile(r"xl/(comments|threadedComments|drawings/drawing)")
_NOTICES = {
    "hidden sheet": "Hidden sheets were left out",
    "hidden row": "Hidden rows were left out",
    "struck row": "Rows that are struck through were left out",
    "struck text": "Text that is struck through was left out",
    "far cell": f"Cells beyond the first {_MOST_COLUMNS} columns were left out",
    "folded row": "Rows that a filter or a collapsed group hides were read all the same",
    "hidden column": "Hidden columns were read all the same",
}


def read_workbook(source: Source) -> Spreadsheet:
    book = Spreadsheet(source.name)
    noticed: dict[str, list[str]] = defaultdict(list)
    for sheet in read_sheets(source.data):
        _SheetReader(sheet, book, noticed).read()
    for kind, words in _NOTICES.items():
        if places := noticed.get(kind):
            more = f"; and {len(places) - 20:,} more" if len(places) > 20 else ""
            notices = book.omissions if words.endswith("left out") else book.warnings
            notices.append(f"{words}: {'; '.join(places[:20])}{more}.")
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        if any(map(_FLOATING.match, archive.namelist())):
            book.warnings.append("The workbook's comments, text boxes and pictures were not read.")
    return book


class _SheetReader:
    def __init__(self, sheet: Sheet, book: Spreadsheet, noticed: dict[str, list[str]]) -> None:
        self._sheet, self._book, self._noticed = sheet, book, noticed
        self._spans: dict[int, dict[int, int]] = defaultdict(dict)
        self._columns: dict[str | None, int] = {}
        """By the last header, which column is which."""
        self._lost_object = ""
        """The object of rows that were left out, which an empty cell below them still means."""

    def read(self) -> None:
        sheet = self._sheet
        own = {line: set(cells) for line, cells in sheet.cells.items()}
        self._unmerge()
        names = []
        for line, cells in sorted(sheet.cells.items()):
            whole = self._row(line, {at: cell.text + cell.struck for at, cell in cells.items()})
            if not whole.cells:
                continue
            is_header = self._note_header(whole)
            if sheet.is_hidden:
                names += [] if is_header else [self._name(whole)]
            elif line in sheet.hidden_rows and not is_header:
                self._leave_out("hidden row", whole)
            elif self._is_struck({at: cells[at] for at in own[line]}):
                self._leave_out("struck row", whole)
            else:
                self._keep(line, cells)
        if names:
            self._noticed["hidden sheet"].append(f"'{sheet.title}', with {some_of(names)}")
        elif not sheet.is_hidden:
            self._note_hidden_columns()

    def _unmerge(self) -> None:
        """A merged cell counts for each row and column that it spans."""
        lines, count = sorted(self._sheet.cells), 0
        for rows, columns in self._sheet.merged:
            first = self._sheet.cells.get(rows.start, {}).get(columns.start)
            spanned = lines[bisect_left(lines, rows.start) : bisect_left(lines, rows.stop)]
            others = range(columns.start + 1, min(columns.stop, _MOST_COLUMNS))
            if (count := count + len(spanned) * (len(others) + 1)) > _MOST_MERGED:
                raise InputError(f"more cells are merged than the limit of {_MOST_MERGED:,}")
            for line in spanned if first else ():
                cells = self._sheet.cells[line]
                cells.update({at: Cell("") for at in others if at in cells})
                cells[columns.start] = first or Cell("")
                self._spans[line].update(dict.fromkeys(others, columns.start))

    def _row(self, line: int, texts: dict[int, str]) -> Row:
        width = min(max(texts) + 1, _MOST_COLUMNS)
        row = Row(tidy([texts.get(at, "") for at in range(width)]), line, self._sheet.title)
        # A lone cell across several columns is a title.
        return row._replace(spans=self._spans[line]) if len(row.filled) > 1 else row

    def _note_header(self, row: Row) -> bool:
        columns = {column_of(cell): at for at, cell in enumerate(row.cells)}
        if is_header := len(row.filled) > 1 and bool(columns.keys() & {"action", "variable"}):
            self._columns, self._lost_object = columns, ""
        return is_header

    @property
    def _name_column(self) -> int | None:
        return self._columns.get("action", self._columns.get("variable"))

    def _name(self, row: Row) -> str:
        return flat(row.cell(self._name_column) or row.filled[0])

    def _is_struck(self, cells: dict[int, Cell]) -> bool:
        """Whether the whole row is struck through, or the name of what it defines."""
        name = [cell for at, cell in cells.items() if at == self._name_column]
        return any(
            any(cell.struck for cell in some) and not any(cell.text.strip() for cell in some)
            for some in (name, list(cells.values()))
        )

    def _leave_out(self, kind: str, row: Row) -> None:
        self._noticed[kind].append(f"{some_of([self._name(row)])} ({row.place()})")
        self._lost_object = row.cell(self._columns.get("object")) or self._lost_object

    def _keep(self, line: int, cells: dict[int, Cell]) -> None:
        texts = {at: cell.text for at, cell in cells.items()}
        at = self._columns.get("object")
        if self._lost_object and at is not None and not texts.get(at, "").strip():
            texts[at] = self._lost_object
        self._lost_object = ""
        row = self._row(line, texts)
        for at, cell in cells.items():
            if cell.lacks_result:
                self._book.fault(row, at, "the formula has no result; save the file in Excel")
            if cell.struck:
                self._noticed["struck text"].append(f"{some_of([cell.struck])} ({row.place(at)})")
            if at >= _MOST_COLUMNS and cell.text.strip():
                self._noticed["far cell"].append(row.place(at))
        if line in self._sheet.folded_rows and row.cells:
            self._noticed["folded row"].append(f"{some_of([self._name(row)])} ({row.place()})")
        if row.cells:
            self._book.rows.append(row)

    def _note_hidden_columns(self) -> None:
        tops: dict[int, int] = {}
        for line, cells in sorted(self._sheet.cells.items(), reverse=True):
            tops.update({at: line for at, cell in cells.items() if cell.text.strip()})
        for at, line in sorted(tops.items()):
            if any(at in columns for columns in self._sheet.hidden_columns):
                heading, row = self._sheet.cells[line][at].text, Row([], line, self._sheet.title)
                self._noticed["hidden column"].append(f"{some_of([heading])} ({row.place(at)})")
