"""Elements and cut-offs in plain words."""

from planner.budget import CutOff
from planner.conformance.diagram import Fragment, Kind, Node

_UNNAMED = {
    Kind.PROCESS: "the process",
    Kind.SUB_PROCESS: "this sub-process",
    **dict.fromkeys([Kind.XOR, Kind.AND, Kind.OR, Kind.COMPLEX], "this gateway"),
    **dict.fromkeys([Kind.START, Kind.END, Kind.CATCH, Kind.THROW, Kind.BOUNDARY], "this event"),
}


def title(element: Node | Fragment) -> str:
    if isinstance(element, Fragment):
        return f"“{element.name}”" if element.name else "the composed steps"
    name = element.name or element.sam.get("action")
    if name and element.kind is not Kind.PROCESS:
        return f"“{name}”"
    return _UNNAMED.get(element.kind, "this step")


def cut_off_words(cut_off: CutOff) -> str:
    return f"The check ran out of {cut_off.resource} before it was done."


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
