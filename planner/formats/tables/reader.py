"""Reads a table through a `sam-model/1` document, whose checks it then shares."""

from planner.errors import InputError
from planner.formats.document import FORMAT, DocumentError, read_document
from planner.formats.naming import title_of_file
from planner.formats.source import Imported, UnknownFormatError
from planner.formats.tables.builder import Builder
from planner.formats.tables.headings import Section
from planner.formats.tables.records import Table, read_records
from planner.formats.tables.rows import Spreadsheet
from planner.formats.tables.template import drop_leftovers
from planner.limits import Limits
from planner.names import as_name, some_of

_HEADER = "header such as 'Action, Precondition, Effect'"


def read_table(book: Spreadsheet, limits: Limits) -> Imported:
    table = read_records(book, limits)
    _check_has_content(table, book)
    if table.unread_sheets:
        sheets = some_of(table.unread_sheets)
        book.omissions.append(f"Sheets without a {_HEADER} were left out: {sheets}.")
    if drop_leftovers(table):
        book.warnings.append("The template's example, 'Order', was left out.")
    name = table.name or title_of_file(book.file)
    builder = Builder(book, as_name(name, "Object"))
    document = {"format": FORMAT, "name": name, "objects": builder.build(table.records)}
    try:
        model = read_document(document, name, limits).model
    except DocumentError as error:
        for place, cause in error.faults:
            builder.blame(place, cause)
    book.raise_faults()
    if not model.actions:
        book.warnings.append(f"The model has no actions: no rows stand under a {_HEADER}.")
    return Imported(model, None, (*book.omissions, *book.warnings, *_ignored(table, book.file)))


def _check_has_content(table: Table, book: Spreadsheet) -> None:
    if table.is_misaligned:
        book.raise_faults()
    if table.records[Section.ACTIONS]:
        return
    if table.stray_rows:
        book.fault(table.stray_rows[0], None, f"facts stand under no {_HEADER}")
        book.raise_faults()
    if not table.records[Section.VARIABLES]:
        book.raise_faults()
        error = book.refusal(InputError(f"found no rows under a {_HEADER} or 'From, Action, To'"))
        raise UnknownFormatError(error.cause, more=error.more)


def _ignored(table: Table, file: str) -> list[str]:
    notices = []
    if strays := [row for row in table.stray_rows if row.sheet not in table.unread_sheets]:
        places = "; ".join(row.place() for row in strays[:10])
        cause = f"facts stand under no {_HEADER}, and were ignored: {places}"
        notices.append(f"{InputError(cause, file, strays[0].line)}.")
    if table.ignored_columns:
        notices.append(f"Unknown columns were ignored: {some_of(table.ignored_columns)}.")
    return notices
