"""Merging and comparing BPMN documents by element and field.

`base` is the common ancestor, `theirs` is what was saved since, and `mine` is the later edit.
"""

from planner.bpmn.merging.changes import Change, ChangeKind, changes_between
from planner.bpmn.merging.conflicts import Conflict, Side
from planner.bpmn.merging.digests import digests_of
from planner.bpmn.merging.merge import Merged, merge
from planner.bpmn.merging.words import element_in_words

__all__ = [
    "Change",
    "ChangeKind",
    "Conflict",
    "Merged",
    "Side",
    "changes_between",
    "digests_of",
    "element_in_words",
    "merge",
]
