"""How large the elements of a file are drawn."""

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import Size
from planner.bpmn.sizes import EVENT, GATEWAY, label_size, task_size
from planner.bpmn.text import text_size
from planner.bpmn.vocabulary import BPMN, Element

HEADER = 30
"""The width of the name of a pool or lane."""
_FIXED = {
    **dict.fromkeys(v.EVENTS, EVENT),
    **dict.fromkeys(v.GATEWAYS, GATEWAY),
    f"{BPMN}dataObjectReference": Size(36, 50),
    f"{BPMN}dataStoreReference": Size(50, 50),
    f"{BPMN}group": Size(160, 100),
}
_NOTE_WIDTH = 160
_NOTE_PADDING = 8


def shape_size(element: Element) -> Size:
    """A sub-process counts as collapsed."""
    if element.tag == v.ANNOTATION:
        text = text_size(element.findtext(f"{BPMN}text") or "", 12, _NOTE_WIDTH - 2 * _NOTE_PADDING)
        return Size(max(text.width, 40) + 3 * _NOTE_PADDING, text.height + 2 * _NOTE_PADDING)
    return _FIXED.get(str(element.tag)) or task_size(element.get("name", ""))


def outer_label_size(element: Element) -> Size:
    """Nought by nought where the name is inside the shape, or missing."""
    name = element.get("name", "").strip()
    outside = element.tag in _FIXED or element.tag in (v.FLOW, v.MESSAGE_FLOW)
    return label_size(name) if name and outside else Size(0, 0)
