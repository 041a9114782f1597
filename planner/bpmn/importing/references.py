"""References to elements that the file does not have."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from planner.bpmn import vocabulary as v
from planner.bpmn.importing.tree import Tree, parent_of
from planner.bpmn.vocabulary import BPMN, Element

_FLOWS = v.CONNECTIONS - v.DATA_ASSOCIATIONS
_ENDS = {"sourceRef": f"{BPMN}outgoing", "targetRef": f"{BPMN}incoming"}


class Reference(NamedTuple):
    """An attribute of the element or, without one, its text."""

    element: Element
    attribute: str = ""

    @property
    def value(self) -> str:
        return self.element.get(self.attribute, "") if self.attribute else self.element.text or ""

    def point_at(self, id_: str) -> None:
        if self.attribute:
            self.element.set(self.attribute, id_)
        else:
            self.element.text = id_


def references_in(elements: list[Element]) -> list[Reference]:
    found = []
    for element in elements:
        if element.tag in v.REFERENCE_TAGS:
            found.append(Reference(element))
        for name in filter(v.REFERENCE_ATTRIBUTES.__contains__, element.keys()):
            if name != "type" or element.tag != f"{BPMN}relationship":
                found.append(Reference(element, name))
    return found


def mend_connections(tree: Tree) -> None:
    for event in list(tree.root.iter(v.BOUNDARY)):
        host = tree.follow(event, "attachedToRef")
        if _is_known(tree, event) and (host is None or host.tag not in v.ACTIVITIES):
            tree.note_change(event, "was attached to no step, and became an event of its own")
            event.tag = f"{BPMN}intermediateCatchEvent"
            for name in ("attachedToRef", "cancelActivity"):
                event.attrib.pop(name, "")
    listing = {(each.tag, each.text): parent_of(each) for each in tree.root.iter(*_ENDS.values())}
    # Associations come last, since they may end at a flow that is set aside.
    for flow in sorted(tree.root.iter(*_FLOWS), key=lambda each: each.tag in v.ARTIFACTS):
        if _is_known(tree, flow):
            _mend_ends(tree, flow, listing)


def remove_dangling(tree: Tree, unmatched: list[Reference]) -> None:
    """In a tree that nothing has changed, only those can dangle that matched no id at first."""
    for reference in references_in(tree.elements()) if tree.changed else unmatched:
        if reference.value not in tree.by_id and reference.attribute != "bpmnElement":
            _remove(tree, reference)


def _is_known(tree: Tree, element: Element) -> bool:
    """Elements inside extensions are not."""
    return tree.follow(element, "id") is element


def _mend_ends(tree: Tree, flow: Element, listing: Mapping[Any, Element]) -> None:
    """`listing` has the node that names a flow, by the tag and the flow's id."""
    unfit = v.DEPICTIONS if flow.tag in v.ARTIFACTS else v.DEPICTIONS | v.CONNECTIONS
    for attribute, tag in _ENDS.items():
        named = tree.follow(flow, attribute)
        if named is not None and named.tag not in unfit:
            continue
        end = attribute.removesuffix("Ref")
        node = listing.get((tag, flow.get("id")))
        if node is None or node.tag not in v.FLOW_NODES or not _is_known(tree, node):
            is_named = flow.get(attribute, "").strip() and named is None
            fault = f"has a {end} that is not in the file"
            tree.set_aside(flow, fault if is_named else f"is unconnected: it has no {end}")
            tree.loose_ids.add(flow.attrib["id"])
            return
        flow.set(attribute, node.attrib["id"])
        tree.note_change(flow, f"had no {end}, and was joined to the element that lists it")


def _remove(tree: Tree, reference: Reference) -> None:
    element, attribute = reference
    missing = reference.value.strip()
    owner = element if attribute else parent_of(element)
    if attribute:
        del element.attrib[attribute]
    else:
        owner.remove(element)
    tree.changed = True
    if missing and missing not in tree.loose_ids:
        tree.warn(owner, f"referred to {missing}, which is not in the file; that was taken out")
