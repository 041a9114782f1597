"""From XML to a tree. Elements without an id are told apart by their place and content."""

import hashlib
from collections import defaultdict
from typing import TypeAlias

from lxml import etree

from planner.bpmn import vocabulary as v
from planner.bpmn.importing import parse
from planner.bpmn.markup import read_box, read_point
from planner.bpmn.merging import schema
from planner.bpmn.merging.tree import (
    COMMENT,
    INSTRUCTION,
    PARENT,
    ROOT,
    TAG,
    TAIL,
    TEXT,
    Key,
    Node,
    Tree,
    drawing_key,
)

_IDENTIFYING = ("id", "key", "name", "target")
_Item: TypeAlias = tuple[etree._Element, Node]


def read_versions(*documents: str) -> list[Tree]:
    """The first document is the one from which the others descend."""
    earlier: dict[str, dict[Key, str]] = {}
    return [_Reader(earlier, index == 0).read(xml) for index, xml in enumerate(documents)]


class _Reader:
    def __init__(self, earlier: dict[str, dict[Key, str]], is_base: bool) -> None:
        self.tree = Tree()
        # For each set of siblings that look alike in the base: their keys and contents.
        self.earlier = earlier
        self.is_base = is_base

    def read(self, xml: str) -> Tree:
        root = parse(xml, nesting=None)
        self.tree[ROOT] = _node(root)
        self._descend(ROOT, root)
        return self.tree

    def _descend(self, parent: Key, element: etree._Element) -> None:
        above = self.tree[parent]
        items = [(child, _node(child)) for child in element if not _place(above, child)]
        keys: dict[etree._Element, Key] = {}
        alike: dict[str, list[_Item]] = defaultdict(list)
        for child, node in items:
            node.drawn = above.drawn or node.tag == v.DIAGRAM
            if (key := _own_key(node)) and key not in self.tree:
                keys[child] = key
                self.tree[key] = node
            else:
                alike[f"{parent}/{_look(node)}"].append((child, node))
        for look, siblings in alike.items():
            for (child, node), key in zip(siblings, self._match(look, siblings), strict=True):
                keys[child] = key
                self.tree[key] = node
        is_prose = _is_prose(element)
        for child, node in items:
            node.fields[PARENT] = parent
            if is_prose and child.tail:
                node.fields[TAIL] = child.tail
            above.children.append(keys[child])
            self._descend(keys[child], child)

    def _match(self, look: str, siblings: list[_Item]) -> list[Key]:
        """Equal content decides first, then the order of those that are left."""
        if len(siblings) == 1 and not self.is_base and len(self.earlier.get(look, ())) <= 1:
            return [f"{look}/0"]
        contents = [_content(child) for child, _ in siblings]
        if self.is_base:
            self.earlier[look] = {f"{look}/{at}": each for at, each in enumerate(contents)}
            return list(self.earlier[look])
        free = dict(self.earlier.get(look, {}))
        equal = [_take(free, content) for content in contents]
        return [
            key or _take(free) or f"{look}/{content}{contents[:at].count(content)}"
            for at, (key, content) in enumerate(zip(equal, contents, strict=True))
        ]


def _take(free: dict[Key, str], content: str | None = None) -> Key | None:
    key = next((key for key, each in free.items() if content in (None, each)), None)
    if key:
        del free[key]
    return key


def _own_key(node: Node) -> Key | None:
    if node.tag in (v.SHAPE, v.EDGE) and node.reference("bpmnElement"):
        return drawing_key(node.reference("bpmnElement"))
    known = node.tag.startswith((v.BPMN, v.BPMNDI, v.FRAGMENT))
    if known and node.tag not in schema.SINGLE and node.tag != v.LABEL:
        return node.fields.get("id")
    return None


def _look(node: Node) -> str:
    if node.tag in schema.SINGLE or node.tag == v.LABEL:
        return node.tag
    names = (node.fields[name] for name in _IDENTIFYING if name in node.fields)
    return f"{node.tag}{node.references().get(TEXT) or next(names, '')!r}"


def _content(element: etree._Element) -> str:
    parts = [sorted(_node(each).fields.items()) for each in element.iter()]
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def _node(element: etree._Element) -> Node:
    parent = element.getparent()
    node = Node(_fields(element))
    if element.text and (element.text.strip() or _is_prose(element)):
        node.fields[TEXT] = element.text
    inherited = {} if parent is None else parent.nsmap
    node.namespaces = dict(element.nsmap.items() - inherited.items())
    return node


def _fields(element: etree._Element) -> dict[str, str]:
    if isinstance(element, etree._ProcessingInstruction):
        return {TAG: INSTRUCTION, "name": element.target}
    if isinstance(element, etree._Comment):
        return {TAG: COMMENT}
    tag = str(element.tag)
    defaults = schema.DEFAULTS if tag.startswith(v.BPMN) else {}
    fields = {name: value for name, value in element.items() if defaults.get(name) != value}
    prefix, _, kind = fields.get(v.XSI_TYPE, "").rpartition(":")
    if kind and (namespace := element.nsmap.get(prefix or None)):
        fields[v.XSI_TYPE] = f"{{{namespace}}}{kind}"
    return {TAG: tag, **fields}


def _is_prose(element: etree._Element) -> bool:
    """Whether text and elements alternate in it, so that its spaces count."""
    texts = [element.text, *(child.tail for child in element)]
    return any(text and text.strip() for text in texts)


def _place(node: Node, child: etree._Element) -> bool:
    """Coordinates become part of their node. Those that are no numbers stay plain XML."""
    if not node.drawn or child.tag not in (v.BOUNDS, v.WAYPOINT):
        return False
    try:
        if child.tag == v.BOUNDS:
            node.box = read_box(child)
        else:
            node.line += (read_point(child),)
    except ValueError:
        return False
    return True
