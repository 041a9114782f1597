"""Edits that cannot both stand."""

from dataclasses import dataclass
from enum import StrEnum

from planner.bpmn.merging import schema, words
from planner.bpmn.merging.tree import Key, Tree, Versions


class Side(StrEnum):
    MINE = "mine"
    THEIRS = "theirs"


@dataclass(frozen=True)
class Conflict:
    element: str | None
    """Its id."""
    message: str
    """Addressed to the author of `mine`."""


def both_changed(versions: Versions, key: Key, field: str) -> Conflict:
    mine, theirs = versions.mine, versions.theirs
    if field in schema.ENDS and key in versions.base:
        step = versions.base[key].reference(field)
        if step in versions.base and step not in mine and step not in theirs:
            return both_replaced(versions.base, step)
    tree = mine if key in mine else theirs
    owner = words.owner_of(tree, key)
    element = words.element_words(versions.base if owner in versions.base else tree, owner)
    message = f"You both changed the {words.field_words(tree, key, field)} of {element}"
    values = [words.value_words(side, key, field) for side in (mine, theirs)]
    if None not in values and values[0] != values[1]:
        message += f": yours is {values[0] or 'empty'}, theirs is {values[1] or 'empty'}"
    return Conflict(tree[owner].fields.get("id"), f"{message}.")


def deleted_and_used(base: Tree, key: Key, deleter: Side, use: str) -> Conflict:
    owner = words.owner_of(base, key)
    element = words.element_words(base, owner)
    if owner != key:
        element = f"the {words.field_words(base, key, '')} of {element}"
    who, other = ("You", "they") if deleter is Side.MINE else ("They", "you")
    return Conflict(base[owner].fields.get("id"), f"{who} removed {element}, which {other} {use}.")


def both_replaced(base: Tree, key: Key) -> Conflict:
    """That of a flow is shown at its source, since neither side has the flow."""
    message = f"You both replaced {words.element_words(base, key)}, in different ways."
    return Conflict(base[key].reference("sourceRef") or base[key].fields.get("id"), message)


def both_connected(tree: Tree, flow: Key) -> Conflict:
    message = f"You both drew a flow {words.ends_words(tree, flow)}."
    return Conflict(tree[flow].reference("sourceRef"), message)


def misplaced(tree: Tree, key: Key) -> Conflict:
    element = words.element_words(tree, key)
    message = f"Your changes and theirs disagree about the sub-process in which {element} lies."
    return Conflict(tree[key].fields.get("id"), message)
