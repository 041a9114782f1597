"""Digests of a document's content, which stay the same when a tool only writes it differently."""

import hashlib
from math import floor
from typing import NamedTuple

from planner.bpmn import vocabulary as v
from planner.bpmn.merging import schema
from planner.bpmn.merging.reading import read_versions
from planner.bpmn.merging.tree import COMMENT, PARENT, ROOT, TEXT, Key, Node, Tree

_ABOUT_THE_FILE = ("exporter", "exporterVersion", f"{v.XSI}schemaLocation")
# The editor fills in the flow lists and a label's place when it touches an element, and an undo
# leaves them there.
_NO_CONTENT = frozenset([*schema.FLOW_LISTS, v.LABEL, f"{v.BPMNDI}BPMNLabelStyle", COMMENT])
_WRAPPERS = (v.EXTENSIONS, f"{v.BPMN}laneSet")


class Digests(NamedTuple):
    meaning: str
    """Of the elements and all that they say."""
    drawing: str
    """Of their places, to the pixel, and their colours."""


def digests_of(xml: str) -> Digests:
    """Prefixes, indentation, spelt-out defaults and the order of elements make no difference."""
    [tree] = read_versions(xml)
    diagrams = [_digest(tree, key) for key in tree[ROOT].children if tree[key].drawn]
    return Digests(_digest(tree, ROOT), _hash(sorted(diagrams)))


def _digest(tree: Tree, key: Key) -> str:
    node = tree[key]
    parts = [each for each in node.children if _is_part(tree[each], node)]
    if node.tag.startswith((v.BPMN, v.BPMNDI)) and node.tag not in v.TEXTS:
        parts.sort(key=lambda each: _rank(tree[each]))
    figures = [node.box or (), *node.line]
    pixels = [[floor(number + 0.5) for number in figure] for figure in figures]
    return _hash([_fields(node), pixels, [_digest(tree, each) for each in parts]])


def _is_part(child: Node, parent: Node) -> bool:
    is_empty = child.tag in _WRAPPERS and not child.children and "name" not in child.fields
    return child.drawn == parent.drawn and child.tag not in _NO_CONTENT and not is_empty


def _rank(node: Node) -> tuple[str, str]:
    """Siblings of equal rank, such as descriptions and other tools' elements, keep their order."""
    if node.drawn:
        return node.tag, node.reference("bpmnElement")
    if node.tag == schema.LANE_MEMBER:
        return node.tag, node.reference(TEXT)
    is_named = node.tag.startswith((v.BPMN, v.FRAGMENT)) and node.tag not in v.TEXTS
    return node.tag, node.fields.get("id", "") if is_named else ""


def _fields(node: Node) -> list[tuple[str, str]]:
    fields = {name: value for name, value in node.fields.items() if name != PARENT}
    if node.drawn:
        fields.pop("id", None)
        fields.setdefault("isHorizontal", "true")
    if node.tag == f"{v.BPMN}definitions":
        fields = {name: value for name, value in fields.items() if name not in _ABOUT_THE_FILE}
    return sorted(fields.items())


def _hash(content: object) -> str:
    return hashlib.sha256(repr(content).encode()).hexdigest()
