"""Workflows in spreadsheets: the moves that any sheet's layout gives, as machines."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from planner.formats.bounds import check_actions
from planner.formats.naming import title_of_file
from planner.formats.tables.records import is_comment
from planner.formats.tables.rows import Row, Spreadsheet
from planner.formats.workflows.machine import Machine, Transition, Workflows, any_of
from planner.formats.workflows.moves import SEVERAL, Move
from planner.formats.workflows.status_matrix import find_matrix
from planner.formats.workflows.transition_table import find_table
from planner.formats.workflows.wording import Spellings, one_line
from planner.limits import Limits
from planner.names import some_of

_ANY = ("*", "any", "(any)", "all", "any status", "alle", "beliebig")
_NONE = ("[*]", "(start)", "(end)", "(none)")
_EXCEL_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A")


def recognizes(rows: list[Row]) -> bool:
    return bool(find_table(rows) or find_matrix(rows))


def read(book: Spreadsheet, limits: Limits) -> Workflows:
    sheets = {
        title: kept
        for title, rows in book.sheets.items()
        if (kept := [row for row in rows if not is_comment(row)])
    }
    layouts = {title: find_table(rows) or find_matrix(rows) for title, rows in sheets.items()}
    if unread := [title for title, layout in layouts.items() if not layout]:
        header = "header such as 'From, Action, To'"
        book.omissions.append(f"Sheets without a {header} were left out: {some_of(unread)}.")
    by_subject: dict[str, list[Move]] = defaultdict(list)
    spellings = Spellings()
    for title, layout in layouts.items():
        default = title if len(layouts) - len(unread) > 1 else title_of_file(book.file)
        for move in layout.moves(book) if layout else ():
            by_subject[spellings.of(move.subject or default)].append(move)
    check_actions(sum(map(len, by_subject.values())), limits)
    machines = [_Subject(book, moves).machine(name) for name, moves in by_subject.items()]
    book.raise_faults()
    return Workflows(book.file, machines, [*book.omissions, *book.warnings])


@dataclass
class _Subject:
    book: Spreadsheet
    moves: list[Move]
    _spellings: Spellings = field(default_factory=Spellings)
    _lists: list[str] = field(default_factory=list)

    def machine(self, name: str) -> Machine:
        sources = {one_line(move.source).casefold() for move in self.moves}
        whole = sources & {one_line(move.target).casefold() for move in self.moves}
        initial: list[str] = []
        transitions = []
        for move in self.moves:
            is_global = move.source.casefold() in _ANY
            froms = [] if is_global else self._statuses(move.source, whole)
            targets = self._statuses(move.target, whole)
            if any(map(_EXCEL_ERROR.fullmatch, [move.source, move.name, move.target])):
                self.book.fault(move.row, move.column, "a formula in this row ends in an error")
            elif not (froms or is_global):
                initial += targets
            elif targets:
                code = (f"Only if {move.guard}",) if move.guard else ()
                ends = any_of(froms), any_of(targets)
                transitions.append(
                    Transition(move.name, *ends, move.role, move.note, code, is_global)
                )
        if self._lists:
            self.book.warnings.append(f"Read as several statuses: {some_of(self._lists)}.")
        return Machine(
            name, tuple(transitions), (*self._spellings.first.values(),), (*initial[:1],)
        )

    def _statuses(self, cell: str, whole: set[str]) -> list[str]:
        """Those that the cell lists, each as it was first spelt."""
        parts = [cell] if one_line(cell).casefold() in whole else SEVERAL.split(cell)
        names = [name for name in map(one_line, parts) if name and name.casefold() not in _NONE]
        if len(names) > 1:
            self._lists.append(one_line(cell))
        return list(map(self._spellings.of, names))
