"""From a tree to XML."""

from lxml import etree

from planner.bpmn import vocabulary as v
from planner.bpmn.markup import write_bounds, write_waypoints, xml_text
from planner.bpmn.merging.tree import COMMENT, INSTRUCTION, ROOT, TAIL, TEXT, Key, Node, Tree


def write(tree: Tree) -> str:
    root = etree.Element(tree[ROOT].tag, nsmap=tree[ROOT].namespaces)
    _fill(root, tree, ROOT, "\n")
    return xml_text(root)


def _fill(element: etree._Element, tree: Tree, key: Key, indent: str) -> None:
    node = tree[key]
    for name, value in node.fields.items():
        if not name.startswith("#"):
            element.set(name, _prefixed(value, element) if name == v.XSI_TYPE else value)
    element.text = node.fields.get(TEXT)
    for child in node.children:
        _append(element, tree, child, f"{indent}  ")
    _add_coordinates(element, node)
    if len(element) and not element.text and not any(child.tail for child in element):
        element.text = f"{indent}  "
        for each in element:
            each.tail = element.text
        element[-1].tail = indent


def _append(parent: etree._Element, tree: Tree, key: Key, indent: str) -> None:
    node = tree[key]
    if node.tag == COMMENT:
        parent.append(etree.Comment(node.fields.get(TEXT)))
    elif node.tag == INSTRUCTION:
        parent.append(etree.ProcessingInstruction(node.fields["name"], node.fields.get(TEXT)))
    else:
        _fill(etree.SubElement(parent, node.tag, nsmap=_declared(node, parent)), tree, key, indent)
    parent[-1].tail = node.fields.get(TAIL)


def _declared(node: Node, parent: etree._Element) -> dict[str | None, str]:
    """The versions may use one prefix for two things, or disagree about the default namespace."""
    namespaces = dict(node.namespaces)
    if not node.tag.startswith("{") and parent.nsmap.get(None):
        namespaces[None] = ""
    kind = node.fields.get(v.XSI_TYPE, "")
    namespace = kind[1:].partition("}")[0]
    if kind.startswith("{") and namespace not in (parent.nsmap | namespaces).values():
        namespaces["type"] = namespace
    return namespaces


def _prefixed(kind: str, element: etree._Element) -> str:
    for prefix, namespace in element.nsmap.items():
        if kind.startswith(f"{{{namespace}}}"):
            return ":".join(filter(None, [prefix, v.local_name(kind)]))
    return kind


def _add_coordinates(element: etree._Element, node: Node) -> None:
    """They go before the label, and after any extensions."""
    added = write_waypoints(element, node.line)
    if node.box:
        added.append(write_bounds(element, node.box))
    if added:
        for index, child in enumerate(added, len(element.findall(v.DI_EXTENSION))):
            element.insert(index, child)
