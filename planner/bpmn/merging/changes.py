"""What differs between two versions of a document, in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from planner.bpmn import vocabulary as v
from planner.bpmn.merging import schema, words
from planner.bpmn.merging.reading import read_versions
from planner.bpmn.merging.tree import ROOT, TEXT, Key, Node, Tree

_IGNORED = ("id", "exporter", "exporterVersion", v.XSI_TYPE)
_ABSENT = Node({})


class ChangeKind(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    CHANGED = "changed"
    MOVED = "moved"
    """Only its drawing differs."""


@dataclass(frozen=True)
class Change:
    kind: ChangeKind
    element: str | None
    """Its id, which for a removed element is found in the old version only."""
    message: str


def changes_between(old: str, new: str) -> list[Change]:
    """Shapes come first, then connections, each as added, removed and changed. Moves are last."""
    before, after = read_versions(old, new)
    places = {key: place for place, key in enumerate(after.subtree(ROOT))}
    edits = [*_edits(before, after), *_lane_changes(before, after)]
    changes = [
        *_only_in(after, before, ChangeKind.ADDED),
        *_only_in(before, after, ChangeKind.REMOVED),
        *sorted(edits, key=lambda edit: places[edit.element or ROOT]),
    ]
    changes.sort(key=lambda change: _is_connection(change.element, before, after))
    named = {change.element for change in changes}
    changes += (move for move in _moves(before, after) if move.element not in named)
    return list(dict.fromkeys(changes))


def _only_in(tree: Tree, other: Tree, kind: ChangeKind) -> Iterator[Change]:
    for key in tree.subtree(ROOT):
        if key not in other and words.is_element(tree, key):
            yield Change(kind, key, f"{kind.capitalize()} {words.element_words(tree, key)}.")


def _is_connection(element: Key | None, *trees: Tree) -> bool:
    return any("sourceRef" in tree.get(element or ROOT, _ABSENT).fields for tree in trees)


def _edits(before: Tree, after: Tree) -> Iterator[Change]:
    for key in after | before:
        tree = after if key in after else before
        old, new = before.get(key, _ABSENT).fields, after.get(key, _ABSENT).fields
        owner = words.owner_of(tree, key)
        if old == new or owner not in before or owner not in after:
            continue
        fields = [
            name
            for name in new | old
            if old.get(name) != new.get(name) and name not in _IGNORED
            if words.is_colour(name) or tree[key].says_something
        ]
        if key != owner and not tree[key].drawn and fields:
            if _is_only_a_wrapper(tree[key]):
                continue
            fields = [TEXT]
        for field in fields:
            message = _edit_words(before, after, key, field)
            yield Change(ChangeKind.CHANGED, None if owner == ROOT else owner, message)


def _is_only_a_wrapper(node: Node) -> bool:
    """Its children, or the elements that use it, tell the story."""
    return v.local_name(node.tag) in ("extensionElements", "laneSet", "childLaneSet", "category")


def _edit_words(before: Tree, after: Tree, key: Key, field: str) -> str:
    tree = after if key in after else before
    owner = words.owner_of(tree, key)
    old, new = (words.value_words(each, key, field) for each in (before, after))
    if field == "name" and old and new:
        return f"Renamed {words.element_words(before, owner)} to {new}."
    element = words.element_words(before if field in ("name", *schema.ENDS) else after, owner)
    what = f"the {words.field_words(tree, key, field)} of {element}"
    if key not in after or (new == "" and old != ""):
        return f"Removed {what}."
    if key not in before or (old == "" and new != ""):
        return f"Set {what} to {new}." if new else f"Set {what}."
    return f"Changed {what}: it is now {new}." if new and new != old else f"Changed {what}."


def _lane_changes(before: Tree, after: Tree) -> Iterator[Change]:
    for key, node in after.items():
        if node.tag == schema.LANE_MEMBER and key not in before:
            member = node.reference(TEXT)
            if member in before and member in after:
                element, lane = (words.element_words(after, each) for each in (member, node.parent))
                yield Change(ChangeKind.CHANGED, member, f"Put {element} into {lane}.")


def _moves(before: Tree, after: Tree) -> Iterator[Change]:
    for key, node in after.items():
        old = before.get(key, node)
        if (old.box, old.line) != (node.box, node.line):
            owner = words.owner_of(after, key)
            yield Change(ChangeKind.MOVED, owner, f"Moved {words.element_words(after, owner)}.")
