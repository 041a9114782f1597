"""Digests of a document's content, which stay the same when a tool only writes it differently."""

import hashlib
from math import floor
from typing import NamedTuple

from planner.bpmn import vocabulary as v
from planner.bpmn.merging import schema
from planner.bpmn.merging.reading import read_versions
from planner.bpmn.merging.tree import COMMENT, PARENT, ROOT, TEXT, Key, Node, Tree
from planner.bpmn.merging.words import is_colour

_ABOUT_THE_FILE = ("exporter", "exporterVersion", f"{v.XSI}schemaLocation")
# The editor fills in the flow lists when it touches an element, and an undo leaves them there.
_NO_CONTENT = frozenset([*schema.FLOW_LISTS, v.DIAGRAM, COMMENT])
_WRAPPERS = (v.EXTENSIONS, f"{v.BPMN}laneSet")


class Digests(NamedTuple):
    meaning: str
    """Of the elements and all that they say."""
    drawing: str
    """Of their places, to the pixel, and their colours. Labels and fonts are left out."""


def digests_of(xml: str) -> Digests:
    """Prefixes, indentation, spelt-out defaults and the order of elements make no difference."""
    [tree] = read_versions(xml)
    figures = (_figure(tree, node) for node in tree.values() if node.tag in (v.SHAPE, v.EDGE))
    return Digests(_meaning(tree, ROOT), _hash(sorted(figures)))


def _meaning(tree: Tree, key: Key) -> str:
    node = tree[key]
    parts = [each for each in node.children if _is_content(tree[each])]
    if node.tag.startswith(v.BPMN) and node.tag not in v.TEXTS:
        parts.sort(key=lambda each: _rank(tree[each]))
    return _hash([_fields(node), [_meaning(tree, each) for each in parts]])


def _is_content(node: Node) -> bool:
    is_empty = node.tag in _WRAPPERS and not node.children and "name" not in node.fields
    return node.tag not in _NO_CONTENT and not is_empty


def _rank(node: Node) -> tuple[str, str]:
    """Siblings of equal rank, such as descriptions and other tools' elements, keep their order."""
    if node.tag == schema.LANE_MEMBER:
        return node.tag, node.reference(TEXT)
    is_named = node.tag.startswith((v.BPMN, v.FRAGMENT)) and node.tag not in v.TEXTS
    return node.tag, node.fields.get("id", "") if is_named else ""


def _fields(node: Node) -> list[tuple[str, str]]:
    fields = {name: value for name, value in node.fields.items() if name != PARENT}
    if node.tag == f"{v.BPMN}definitions":
        fields = {name: value for name, value in fields.items() if name not in _ABOUT_THE_FILE}
    if "name" in fields:
        fields["name"] = " ".join(fields["name"].split())
    return sorted(fields.items())


def _figure(tree: Tree, node: Node) -> str:
    fields = node.fields
    return repr(
        [
            [each.reference("bpmnElement") for each in (tree[node.parent], node)],
            [[floor(number + 0.5) for number in each] for each in (node.box or (), *node.line)],
            [fields.get("isExpanded") == "true", fields.get("isHorizontal") == "false"],
            sorted(each for each in fields.items() if is_colour(each[0])),
        ]
    )


def _hash(content: object) -> str:
    return hashlib.sha256(repr(content).encode()).hexdigest()
