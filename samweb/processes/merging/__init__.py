"""Merging and comparing BPMN documents by element and field. Nothing here imports Django.

`base` is the common ancestor, `theirs` is what was saved since, and `mine` is the later edit.
"""

from samweb.processes.merging.changes import Change, ChangeKind, changes_between
from samweb.processes.merging.conflicts import Conflict, Side
from samweb.processes.merging.merge import Merged, merge

__all__ = ["Change", "ChangeKind", "Conflict", "Merged", "Side", "changes_between", "merge"]
