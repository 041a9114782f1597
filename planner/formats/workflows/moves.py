"""What every layout of a workflow in a spreadsheet is read into."""

import re
from typing import NamedTuple

from planner.formats.tables.rows import Row

BLANKS = ("", "-", "\N{EN DASH}", "\N{EM DASH}")
SEVERAL = re.compile(r"[,;|\n]| (?:/|or|oder) ", re.IGNORECASE)
"""What stands between the statuses of a cell that lists several."""


class Move(NamedTuple):
    """One transition as typed. Without a source, it only says where the workflow starts."""

    row: Row
    column: int | None
    subject: str
    source: str
    name: str
    target: str
    role: str = ""
    note: str = ""
    guard: str = ""
