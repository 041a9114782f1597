"""A table with a row for each transition: From, Action, To, and perhaps Object and Role."""

from collections.abc import Iterator
from dataclasses import dataclass

from planner.formats.tables.headings import column_of, heading_key
from planner.formats.tables.rows import Row, Spreadsheet
from planner.formats.workflows.moves import BLANKS, Move
from planner.names import some_of

STATUS_WORDS = ("status", "state", "zustand")
_ENDS = {
    "from": "from source current old start von ausgangs aktueller alter vor",
    "to": "to target next new end destination nach zu ziel folge neuer",
}
_HEADINGS = {
    heading: column
    for column, words in _ENDS.items()
    for word in words.split()
    for status in STATUS_WORDS
    for heading in (word + status, status + word)
} | {
    heading: column
    for column, headings in {
        "from": "from source von",
        "to": "to target destination nach zu ziel",
        "action": "transition event trigger übergang ereignis",
        "object": "document documenttype doctype entity workflow beleg",
        "role": "actor who allowed performedby responsible wer",
        "pre": "guard",
    }.items()
    for heading in headings.split()
}
_COLUMNS = ("object", "from", "action", "to", "role", "note", "pre")


@dataclass(frozen=True)
class TransitionTable:
    rows: list[Row]
    """From its first header on."""

    def moves(self, book: Spreadsheet) -> Iterator[Move]:
        columns: dict[str, int] = {}
        subject, source, title = "", "", None
        ignored, continued = [], []
        for row in self.rows:
            if not "".join(row.cells).strip("-: "):
                continue
            if header := _header(row):
                columns, source, title = header, "", None
                ignored += [cell for at, cell in enumerate(row.cells) if at not in header.values()]
                width = len(row.cells)
                continue
            if title:
                book.fault(title, columns["to"], "the row has no 'To' status")
            cell = {name: row.cell(columns.get(name)) for name in _COLUMNS}
            if cell["object"] and cell["object"] != subject:
                subject, source = cell["object"], ""
            # A lone cell is a title if a header follows, or if it names the object.
            title = row if len(row.filled) == 1 and not cell["object"] else None
            if len(row.cells) > width:
                book.fault(row, width, f"{row.filled[-1][:200]!r} stands under no heading")
            elif cell["to"] not in BLANKS:
                continued += [row.place()] if source and not cell["from"] else []
                source = cell["from"] or source
                move = (subject, "" if source in BLANKS else source, cell["action"], cell["to"])
                yield Move(row, columns["to"], *move, cell["role"], cell["note"], cell["pre"])
                title = None
            elif len(row.filled) > 1:
                book.fault(row, columns["to"], "the row has no 'To' status")
        if title:
            book.warnings.append(
                f"The last row is no transition, and was ignored: {title.place()}."
            )
        if continued:
            places = "; ".join(continued[:10])
            book.warnings.append(f"An empty 'From' cell was read as the one above it: {places}.")
        if any(ignored):
            book.warnings.append(f"Unknown columns were ignored: {some_of(filter(None, ignored))}.")


def find_table(rows: list[Row]) -> TransitionTable | None:
    start = next((index for index, row in enumerate(rows) if _header(row)), None)
    return None if start is None else TransitionTable(rows[start:])


def _header(row: Row) -> dict[str, int] | None:
    """The place of each column, if the row is a header."""
    keys = [heading_key(cell) for cell in row.cells]
    columns: dict[str, int] = {}
    for at, (key, cell) in enumerate(zip(keys, row.cells, strict=True)):
        if (column := _HEADINGS.get(key) or column_of(cell)) in _COLUMNS:
            columns.setdefault(str(column), at)
    if "from" not in columns and (plain := set(keys).intersection(STATUS_WORDS)):
        columns["from"] = min(map(keys.index, plain))
    if not columns.keys() >= {"from", "to"}:
        return None
    # Mails and trips have a From and a To as well.
    is_of_statuses = keys[columns["to"]].endswith(STATUS_WORDS) or len(row.filled) == 2
    return columns if "action" in columns or is_of_statuses else None
