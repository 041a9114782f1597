"""A small model to overwrite in a spreadsheet, with its own instructions."""

import re

from planner.formats.source import Source
from planner.formats.tables.headings import Section
from planner.formats.tables.records import COMMENT, Record, Table
from planner.formats.tables.writer import Sheets, csv_of, xlsx_of

_OBJECT = "Order"
_MENTION = re.compile(rf"^{_OBJECT}$|\b{_OBJECT}\.\w", re.IGNORECASE)
_VARIABLES = [
    ["Completeness", "Incomplete, Complete", "Incomplete"],
    ["Approval", "Open, Granted, Not necessary, Rejected", "Open"],
    ["Dispatch", "Not sent, Sent, Cancelled", "Not sent"],
]
_ACTIONS = [
    [
        "Check order",
        "Completeness = Incomplete",
        "Completeness = Complete OR Completeness = Incomplete",
        "Clerk",
        "yes",
    ],
    [
        "Decide approval",
        "Completeness = Complete AND Approval = Open",
        "Approval = Granted OR Approval = Not necessary OR Approval = Rejected",
        "Manager",
    ],
    [
        "Send order",
        "Dispatch = Not sent AND (Approval = Granted OR Approval = Not necessary)",
        "Dispatch = Sent",
        "Clerk",
    ],
    ["Cancel order", "NOT Dispatch = Sent", "Dispatch = Cancelled", "Clerk", "", "yes"],
]
_INSTRUCTIONS = [
    "Overwrite the example, or add your own objects below it. An example that you leave as it is "
    "will be left out, and so will every row that is one cell starting with #.",
    "Statuses: one row for each status variable of a business object. List its values with commas "
    "between them, and say which one a new object has. Names may hold blanks.",
    "Actions: one row for each thing that can be done. An empty Object cell means the one above.",
    "Precondition: when the action is possible. Join statuses with AND, OR, NOT and parentheses, "
    "or leave it empty for always. For a status of another object write Invoice.Payment = Paid.",
    "Effect: the statuses afterwards. Write AND between those that change together, and OR "
    "between the outcomes of a check or decision.",
    "Role: who performs the action. Each role gets a lane.",
    "Repeatable: yes if a check or decision may be taken again, as after rework.",
    "Exceptional: yes for a last resort, such as cancelling.",
    "Model name: left empty, it is the name of the file.",
    "If each object has only one status, a table with the columns From, Action and To will do.",
]


def table_template(format_name: str = "xlsx") -> Source:
    """The template as `xlsx` or `csv`."""
    columns = ["Precondition", "Effect", "Role", "Repeatable", "Exceptional", "Note"]
    sheets: Sheets = {
        "How to fill in": [[COMMENT + line] for line in _INSTRUCTIONS],
        "Actions": [
            ["Model name"],
            [],
            ["Object", "Action", *columns],
            *([_OBJECT, *row] for row in _ACTIONS),
        ],
        "Statuses": [
            ["Object", "Variable", "Values", "Initial status"],
            *([_OBJECT, *row] for row in _VARIABLES),
        ],
    }
    return {"csv": csv_of, "xlsx": xlsx_of}[format_name](sheets, "Model template")


def drop_leftovers(table: Table) -> bool:
    """Removes the example if it is unchanged, and stands beside objects that do not use it."""
    records = [record for own in table.records.values() for record in own]
    others = [record for record in records if not _is_example(record)]
    texts = (text for record in others for text in record.cells.values())
    is_used = any(_MENTION.search(text) for text in texts)
    declares = any(record.cell("object") and record.cell("initial") for record in others)
    if len(others) == len(records) or is_used or not declares:
        return False
    for section in (Section.ACTIONS, Section.VARIABLES):
        table.records[section] = [each for each in table.records[section] if not _is_example(each)]
    return True


def _is_example(record: Record) -> bool:
    action = [record.cell(column) for column in ("action", "pre", "effect")]
    variable = [record.cell(column) for column in ("variable", "values", "initial")]
    is_unchanged = variable in _VARIABLES or any(action == row[:3] for row in _ACTIONS)
    return record.cell("object") == _OBJECT and is_unchanged
