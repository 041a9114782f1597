"""Elements and their fields as a business reader would name them."""

import re

from planner.bpmn import vocabulary as v
from planner.bpmn.merging import schema
from planner.bpmn.merging.reading import read_versions
from planner.bpmn.merging.tree import PARENT, ROOT, TAG, TEXT, Key, Tree, drawing_key

_LONGEST_QUOTE = 80
_KINDS = {
    "definitions": "file",
    "participant": "pool",
    "sequenceFlow": "flow",
    "subProcess": "sub-process",
    "textAnnotation": "note",
    "dataObjectReference": "data object",
    "dataStoreReference": "data store",
    "categoryValue": "group title",
    "fragment": "plan",
}
_FIELDS = {
    TAG: "type",
    PARENT: "place",
    "sourceRef": "start",
    "targetRef": "end",
    "default": "default flow",
    "attachedToRef": "host",
    "isExecutable": "executable setting",
    f"{v.BPMN}documentation": "description",
    f"{v.BPMN}conditionExpression": "condition",
}
_OUR_FIELDS = {
    "start": "starting statuses",
    "filled": "starting statuses",
    "object": "business object",
    "fails": "outcomes that may fail",
    "exclude": "excluded actions",
    "verdict": "planner's verdict",
    "step": "original step",
    "partOf": "plan",
}
_OWNERS = {v.BPMN + name for name in ("process", "lane", "participant", "categoryValue")}


def owner_of(tree: Tree, key: Key) -> Key:
    """The element that a user sees, and of which this node is a part."""
    for each in tree.ancestry(key):
        node = tree[each]
        if node.drawn and node.reference("bpmnElement") in tree:
            return node.reference("bpmnElement")
        if is_element(tree, each):
            return each
    return ROOT


def is_element(tree: Tree, key: Key) -> bool:
    node = tree[key]
    if node.drawn or node.fields.get("id") != key:
        return False
    name = v.local_name(node.tag).lower()
    return (
        drawing_key(key) in tree
        or node.tag in (*_OWNERS, v.FRAGMENT)
        or (node.parent == ROOT and "name" in node.fields)
        or name.endswith(("task", "event", "gateway", "flow", "subprocess", "activity"))
    )


def element_in_words(xml: str, element: str) -> str | None:
    """None if the document has no element with this id."""
    [tree] = read_versions(xml)
    found = element in tree and tree[element].fields.get("id") == element
    return element_words(tree, element) if found else None


def element_words(tree: Tree, key: Key) -> str:
    """Such as: the task “Ship”."""
    node = tree[key]
    kind = kind_words(node.tag)
    named = f"the {kind} {quoted(name)}" if (name := _name(tree, key)) else ""
    if ends := ends_words(tree, key):
        return f"{named or f'the {kind}'} {ends}"
    return named or (f"the {kind}" if kind in ("process", "file") else _some(kind))


def ends_words(tree: Tree, key: Key) -> str:
    """Such as: from “Pack” to “Ship”. Empty for what is no connection."""
    ends = [tree[key].reference(end) for end in schema.ENDS]
    if not all(end in tree for end in ends):
        return ""
    source, target = (_short_words(tree, end) for end in ends)
    return f"from {source} to {target}"


def field_words(tree: Tree, key: Key, field: str) -> str:
    """What the field of a node is to the element that owns the node."""
    node = tree[key]
    if node.drawn:
        return "colour" if is_colour(field) else "drawing"
    path = list(tree.ancestry(key))
    parts = [tree[each].tag for each in path[: path.index(owner_of(tree, key))]]
    parts = [tag for tag in parts if tag != v.EXTENSIONS] or parts
    name = parts[-1] if parts else field
    if name == v.EXTENSIONS:
        return "settings"
    if name.startswith(v.SAM) or node.tag == v.FRAGMENT:
        name = _OUR_FIELDS.get(v.local_name(name), name)
    return _FIELDS.get(name) or _spaced(name).removesuffix(" ref")


def value_words(tree: Tree, key: Key, field: str) -> str | None:
    """None where the value would mean nothing to a reader, and empty where there is none."""
    value = tree[key].fields.get(field, "") if key in tree else ""
    if not value:
        return ""
    if field == TAG:
        return kind_words(value)
    if field == PARENT or field in tree[key].references():
        target = value if field == PARENT else tree[key].reference(field)
        return _short_words(tree, target) if target in tree else None
    return quoted(value) if field in ("name", TEXT, f"{v.SAM}action") else None


def kind_words(tag: str) -> str:
    return _KINDS.get(v.local_name(tag)) or _spaced(tag)


def is_colour(field: str) -> bool:
    return field.startswith("{") and field.endswith(("color", "}fill", "}stroke"))


def quoted(text: str) -> str:
    text = " ".join(text.split())
    return f"“{text[: _LONGEST_QUOTE - 1]}…”" if len(text) > _LONGEST_QUOTE else f"“{text}”"


def _short_words(tree: Tree, key: Key) -> str:
    name = _name(tree, key)
    return quoted(name) if name else _some(kind_words(tree[key].tag))


def _name(tree: Tree, key: Key) -> str:
    fields = tree[key].fields
    text = tree.child(key, f"{v.BPMN}text")
    return (
        text.fields.get(TEXT, "") if text else fields.get("name", fields.get("value", ""))
    ).strip()


def _some(kind: str) -> str:
    return f"an {kind}" if kind[0] in "aeio" else f"a {kind}"


def _spaced(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|[_#-]", " ", v.local_name(name)).lower().strip()
