"""A process while it is rewritten for another version of its model."""

from collections.abc import Iterable
from dataclasses import dataclass

from planner.bpmn.geometry import Box
from planner.bpmn.importing import parse
from planner.bpmn.markup import read_box, xml_text
from planner.bpmn.sizes import label_size
from planner.bpmn.vocabulary import BOUNDS, BPMN, EDGE, FRAGMENT, LABEL, SAM, SHAPE, Element
from planner.conformance.diagram import Fragment, Node, read_diagram
from planner.conformance.wording import sentence
from planner.limits import Limits

Wordings = Iterable[tuple[str, str]]
"""Texts that samweb may have written, each with what it would write now."""


@dataclass(frozen=True)
class Loss:
    """Something that could not be carried over, and that an editor should look at."""

    element: str
    message: str


class Document:
    """The XML, and in `diagram` its control flow as it was before any change."""

    def __init__(self, xml: str, limits: Limits) -> None:
        self.diagram = read_diagram(xml, limits.nesting)
        self.losses: list[Loss] = []
        self._text, self._root = xml, parse(xml, limits.nesting)
        self._retold: set[tuple[str, str]] = set()
        self._unchanged = xml_text(self._root)
        self.elements = {each.get("id", ""): each for each in self._root.iter(f"{BPMN}*", FRAGMENT)}
        self.drawings = {each.get("bpmnElement"): each for each in self._root.iter(SHAPE, EDGE)}

    @property
    def xml(self) -> str:
        """The very text that came in, if nothing has changed."""
        text = xml_text(self._root)
        return self._text if text == self._unchanged else text

    @property
    def holders(self) -> list[Node | Fragment]:
        """All that can hold a request."""
        nodes = list(self.diagram.nodes())
        return [*nodes, *(fragment for node in nodes for fragment in node.fragments)]

    def put(self, element: str, attribute: str, value: str) -> None:
        """Sets one of our attributes. An empty value removes it."""
        found = self.elements[element]
        bare = found.tag == FRAGMENT and SAM + attribute not in found.attrib
        key = attribute if bare else SAM + attribute
        if not value:
            found.attrib.pop(key, None)
        elif found.get(key) != value:
            found.set(key, value)

    def lose(self, element: str, message: str) -> None:
        self.losses.append(Loss(element, sentence(message)))

    def rename(self, element: str, wordings: Wordings) -> None:
        """A name that is none of the wordings is a user's, and stays."""
        found = self.elements[element]
        name = found.get("name", "").split()
        now = next((now for was, now in wordings if was.split() == name), "")
        if name and now and self._is_first(element, "name") and now.split() != name:
            found.set("name", now)
            self._fit_label(element, now)

    def redescribe(self, element: str, was: str, now: str) -> None:
        """Replaces a generated description. What a user wrote after it stays."""
        found = self.elements[element]
        for note in found.findall(f"{BPMN}documentation") if was else ():
            if f"{note.text}\n".startswith(f"{was}\n") and self._is_first(element, "description"):
                note.text = (now + (note.text or "").removeprefix(was)).lstrip("\n")
                if not note.text:
                    found.remove(note)

    def _is_first(self, element: str, text: str) -> bool:
        """A text is replaced only once, since the new one may be another item's old one."""
        first = (element, text) not in self._retold
        self._retold.add((element, text))
        return first

    def _fit_label(self, element: str, name: str) -> None:
        """The label keeps its middle, and the edge that is nearest to what it names."""
        drawing = self.drawings.get(element)
        bounds = None if drawing is None else drawing.find(f"{LABEL}/{BOUNDS}")
        if drawing is None or bounds is None:
            return
        was, (width, height) = read_box(bounds), label_size(name)
        y = was.y if _stands_below(was, drawing) else was.y + was.height - height
        box = Box(round(was.x + (was.width - width) / 2), y, width, height)
        bounds.attrib.update({key: f"{value:.15g}" for key, value in box._asdict().items()})


def _stands_below(label: Box, drawing: Element) -> bool:
    shape = drawing.find(BOUNDS)
    return shape is not None and label.y > read_box(shape).y
