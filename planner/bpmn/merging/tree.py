"""A document as a table of nodes, whose keys mean the same element in each of its versions."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from planner.bpmn.geometry import Box, Line
from planner.bpmn.merging.schema import DERIVED, names_an_element
from planner.bpmn.vocabulary import BPMN, BPMNDI, PART_OF, local_name, referenced_id

# An id, or for an element without one, a text that no id can be.
Key: TypeAlias = str

ROOT = "/"
# Fields that are no attributes.
TAG, PARENT, TEXT, TAIL = "#tag", "#parent", "#text", "#tail"
COMMENT, INSTRUCTION = "#comment", "#instruction"


@dataclass
class Node:
    fields: dict[str, str]
    children: list[Key] = field(default_factory=list)
    namespaces: dict[str | None, str] = field(default_factory=dict)
    drawn: bool = False
    """Whether it is part of a diagram, and so only shows what other nodes say."""
    box: Box | None = None
    line: Line = ()

    @property
    def tag(self) -> str:
        return self.fields[TAG]

    @property
    def parent(self) -> Key:
        return self.fields.get(PARENT, "")

    @property
    def says_something(self) -> bool:
        return not self.drawn and self.tag not in DERIVED and self.tag != COMMENT

    def reference(self, name: str) -> Key:
        return referenced_id(self.fields.get(name, ""))

    def references(self) -> dict[str, Key]:
        if not self.tag.startswith((BPMN, BPMNDI)):
            return {}
        names = [name for name in self.fields if name[0] != "{" and names_an_element(name)]
        if PART_OF in self.fields:
            names.append(PART_OF)
        if TEXT in self.fields and (self.tag in DERIVED or names_an_element(local_name(self.tag))):
            names.append(TEXT)
        return {name: self.reference(name) for name in names}


class Tree(dict[Key, Node]):
    def ancestry(self, key: Key) -> Iterator[Key]:
        """The node itself, then upwards until a parent is missing or repeats."""
        seen = set()
        while key in self and key not in seen:
            seen.add(key)
            yield key
            key = self[key].parent

    def subtree(self, key: Key) -> Iterator[Key]:
        yield key
        for child in self[key].children:
            yield from self.subtree(child)

    def child(self, key: Key, tag: str) -> Node | None:
        children = (self[each] for each in self[key].children if each in self)
        return next((child for child in children if child.tag == tag), None)


def drawing_key(element: Key) -> Key:
    """The key of the element's shape or edge."""
    return f"/drawing/{element}"


@dataclass(frozen=True)
class Versions:
    base: Tree
    theirs: Tree
    mine: Tree
