"""The document while it is mended, and the warnings about it."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import count

from lxml import etree

from planner.bpmn.vocabulary import (
    BPMN,
    DI_EXTENSION,
    DIAGRAM,
    EDGE,
    EXTENSIONS,
    FLOW_NODES,
    LABEL,
    PLANE,
    POOL,
    PROCESS,
    SHAPE,
    Element,
    local_name,
    tags,
)

_KEPT = "urn:samweb:kept:1"
_EXTENSIBLE = FLOW_NODES | tags(
    "process collaboration participant lane laneSet sequenceFlow messageFlow textAnnotation"
)
_OPAQUE = (EXTENSIONS, DI_EXTENSION)


class Tree:
    def __init__(self, root: Element, warnings: list[str]) -> None:
        self.root = root
        self.warnings = warnings
        self.changed = False
        self.by_id: dict[str, Element] = {}
        """Filled once the ids are unique."""
        self.loose_ids: set[str] = set()
        """Of the flows that were set aside. What mentions them goes without another warning."""
        self._numbers = count(1)

    def elements(self) -> list[Element]:
        """In document order, without the content of extensions."""
        foreign = {each for holder in self.root.iter(*_OPAQUE) for each in holder.iterdescendants()}
        return [each for each in self.root.iter(etree.Element) if each not in foreign]

    def follow(self, element: Element, attribute: str) -> Element | None:
        return self.by_id.get(element.get(attribute, ""))

    def warn(self, element: Element, predicate: str) -> None:
        subject = described(element)
        self.warnings.append(f"{subject[0].upper()}{subject[1:]} {predicate}.")

    def note_change(self, element: Element, predicate: str) -> None:
        self.warn(element, predicate)
        self.changed = True

    def new_id(self, stem: str) -> str:
        candidate = stem
        while candidate in self._taken:
            candidate = f"{stem}_{next(self._numbers)}"
        self._taken.add(candidate)
        return candidate

    def create(self, tag: str, stem: str, **attributes: str) -> Element:
        element = etree.Element(tag, id=self.new_id(stem), attrib=attributes)
        self.by_id[element.attrib["id"]] = element
        self.changed = True
        return element

    def first_process(self) -> Element:
        """One is added if there is none."""
        process = self.root.find(PROCESS)
        if process is None:
            process = self.create(PROCESS, "Process")
            self.add_root_element(process)
        return process

    def add_root_element(self, element: Element) -> None:
        later = next(self.root.iterchildren(DIAGRAM, f"{BPMN}relationship"), None)
        self.root.insert(len(self.root) if later is None else self.root.index(later), element)

    def extensions_near(self, element: Element) -> Element:
        """Where extensions of the element go, or of the nearest one around it that takes any."""
        around = (element, *element.iterancestors())
        drawn = (PLANE, SHAPE, EDGE, LABEL)
        owner = next(
            (each for each in around if each.tag in _EXTENSIBLE or each.tag in drawn), None
        )
        owner = self.first_process() if owner is None else owner
        tag = DI_EXTENSION if owner.tag in drawn else EXTENSIONS
        holder = owner.find(tag)
        if holder is None:
            holder = etree.Element(tag)
            owner.insert(len(owner.findall(f"{BPMN}documentation")), holder)
        return holder

    def keep_text(self, near: Element, text: str) -> None:
        holder = self.extensions_near(near)
        etree.SubElement(holder, f"{{{_KEPT}}}content", nsmap={"kept": _KEPT}).text = text

    def set_aside(self, element: Element, reason: str) -> None:
        self.note_change(element, f"{reason}. It is not shown, but stays in the file as a note")
        self.keep_as_note(element)

    def keep_as_note(self, element: Element) -> None:
        """Turn the element into the text of an extension, which every tool passes on."""
        parent = parent_of(element)
        text = etree.tostring(element, encoding="unicode", with_tail=False)
        self.remove(element)
        self.keep_text(parent, text)

    def remove(self, element: Element) -> None:
        for each in element.iter(etree.Element):
            if self.by_id.get(each.get("id", "")) is each:
                del self.by_id[each.attrib["id"]]
        parent_of(element).remove(element)
        self.changed = True

    @cached_property
    def _taken(self) -> set[str]:
        return {each.get("id", "") for each in self.root.iter(etree.Element)}


def parent_of(element: Element) -> Element:
    parent = element.getparent()
    return element if parent is None else parent


def lineage(element: Element) -> Iterator[Element]:
    yield element
    yield from element.iterancestors()


def described(element: Element) -> str:
    """Such as: the user task “Approve” (Task_1)."""
    kind = re.sub("(?<=[a-z])(?=[A-Z])", " ", local_name(element).removeprefix("BPMN")).lower()
    kind = "pool" if element.tag == POOL else kind
    name = " ".join(element.get("name", "").split())
    place = element.get("id") or f"line {element.sourceline}"
    return f"the {kind} “{name}” ({place})" if name else f"the {kind} ({place})"
