"""A matrix with a row for each status and a column for each action. A cell is the next status.

It may also have its actions in rows, or statuses on both sides and actions in the cells.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from planner.formats.tables.headings import column_of, heading_key
from planner.formats.tables.rows import Row, Spreadsheet
from planner.formats.workflows.moves import BLANKS, SEVERAL, Move
from planner.formats.workflows.transition_table import STATUS_WORDS
from planner.formats.workflows.wording import one_line

_CORNERS = {
    before + status + after
    for before in ("", "from", "current", "von", "aktueller")
    for status in ("", *STATUS_WORDS)
    for after in ("", "action", "event", "aktion", "ereignis", "to", "nach")
    if status or before in ("from", "von")
}
_REMARKS = ("remark", "remarks", "comments", "description", "beschreibung")
_MARKS = ("x", "yes", "ja", "1", "\N{CHECK MARK}")
_NO_MOVE = (*BLANKS, "n/a", "no", "nein", "0")


@dataclass(frozen=True)
class StatusMatrix:
    header: Row
    corner: int
    """The column whose cells head the rows."""
    body: list[Row]

    def moves(self, book: Spreadsheet) -> Iterator[Move]:
        is_square, is_transposed = self.is_square, self.is_transposed
        others = {_detail(cell): at for at, cell in enumerate(self.header.cells)}
        subject = ""
        for row in self.body:
            subject, side = row.cell(others.get("object")) or subject, row.cell(self.corner)
            role, note = (row.cell(others.get(column)) for column in ("role", "note"))
            for at, cell in self._cells(row):
                top = self.header.cell(at)
                if not (side and top):
                    book.fault(
                        row, at, f"{cell[:200]!r} has no heading above it, or none beside it"
                    )
                elif is_square:
                    name = "" if cell.lower() in _MARKS else cell
                    yield Move(row, at, subject, side, name, top, role, note)
                elif cell.lower() in _MARKS:
                    book.fault(row, at, f"write the status that follows in place of '{cell}'")
                else:
                    source, name = (top, side) if is_transposed else (side, top)
                    yield Move(row, at, subject, source, name, cell, role, note)

    @property
    def is_square(self) -> bool:
        sides, tops, cells = self._words
        return len(sides & tops) > max(len(sides & cells), len(tops & cells))

    @property
    def is_transposed(self) -> bool:
        sides, tops, cells = self._words
        corner = self.header.cell(self.corner)
        is_open = not corner and len(tops & cells) > len(sides & cells)
        return is_open or column_of(corner) == "action"

    @property
    def is_plausible(self) -> bool:
        """Whether its cells name its own statuses, unlike those of any other table."""
        sides, tops, cells = self._words
        if heading_key(self.header.cell(self.corner)) in _CORNERS and len(self.body) == 1:
            return bool(cells) and not any(cell[:1].isdigit() for cell in cells)
        statuses = tops if self.is_transposed else sides
        return self.is_square or not statuses.isdisjoint(
            part.strip() for cell in cells for part in [cell, *SEVERAL.split(cell)]
        )

    @property
    def _words(self) -> tuple[set[str], set[str], set[str]]:
        """What heads the rows, what heads the columns, and what the cells hold."""
        rows = self.body[:200]
        sides = [row.cell(self.corner) for row in rows]
        tops = [cell for at, cell in enumerate(self.header.cells) if at != self.corner]
        cells = [cell for row in rows for _, cell in self._cells(row)]
        return _folded(sides), _folded(tops), _folded(cells)

    def _cells(self, row: Row) -> Iterator[tuple[int, str]]:
        for at in range(max(len(row.cells), len(self.header.cells))):
            heading = self.header.cell(at)
            numbers_rows = at < self.corner and heading_key(heading) in ("", "no", "nr", "id")
            is_action = at != self.corner and not (numbers_rows or _detail(heading))
            if is_action and row.cell(at).lower() not in _NO_MOVE:
                yield at, row.cell(at)


def find_matrix(rows: list[Row]) -> StatusMatrix | None:
    """Its header is among the first rows of several cells, since titles may stand above it."""
    wide = [index for index, row in enumerate(rows) if len(row.filled) > 1]
    for index in wide[:5]:
        header, body = rows[index], rows[index + 1 :]
        first = header.cells.index(header.filled[0])
        named = (at for at, cell in enumerate(header.cells) if heading_key(cell) in _CORNERS)
        corner = next(named, first if column_of(header.cells[first]) == "action" else first - 1)
        if corner >= 0 and (matrix := StatusMatrix(header, corner, body)).is_plausible:
            return matrix
    return None


def _detail(heading: str) -> str | None:
    """What a column holds if it is no action."""
    column = "note" if heading_key(heading) in _REMARKS else column_of(heading)
    return column if column in ("object", "role", "note") else None


def _folded(texts: list[str]) -> set[str]:
    return {one_line(text).casefold() for text in texts} - {""}
