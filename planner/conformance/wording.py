"""Elements and cut-offs in plain words. What has no name is called after a neighbour that has."""

from collections.abc import Callable, Iterable

from planner.budget import CutOff, TooLarge
from planner.conformance.diagram import Flow, Fragment, Kind, Node
from planner.conformance.paths import after, before

_NOUNS = {
    Kind.SUB_PROCESS: "sub-process",
    Kind.START: "start",
    Kind.END: "end",
    **dict.fromkeys([Kind.XOR, Kind.AND, Kind.OR, Kind.COMPLEX], "gateway"),
    **dict.fromkeys([Kind.CATCH, Kind.THROW, Kind.BOUNDARY], "event"),
}


def title(element: Node | Fragment) -> str:
    """Such as “Ship goods”, with its quotes, or: the gateway after “Ship goods”."""
    if isinstance(element, Fragment):
        return f"“{element.name}”" if element.name else "the composed steps"
    if element.kind is Kind.PROCESS:
        return "the process"
    if name := _name(element):
        return f"“{name}”"
    noun = _NOUNS.get(element.kind, "step")
    for word, onward in (("on" if element.host else "after", before), ("before", after)):
        if name := _nearest_name(element, onward):
            return f"the {noun} {word} “{name}”"
    return f"the first {noun}" if _is_first(element) else f"this {noun}"


def flow_title(flow: Flow) -> str:
    return f"the flow “{flow.name}”" if flow.name else f"the flow to {title(flow.target)}"


def _name(node: Node) -> str:
    return node.name or node.sam.get("action", "")


def _nearest_name(node: Node, onward: Callable[[Node], Iterable[Node]]) -> str:
    found, seen = [node], {node}
    for each in found:
        if name := _name(each):
            return name
        found += (fresh := [other for other in onward(each) if other not in seen])
        seen.update(fresh)
    return ""


def _is_first(node: Node) -> bool:
    return any(each.kind is Kind.START for each in before(node))


def cut_off_words(cut_off: CutOff) -> str:
    if isinstance(cut_off, TooLarge):
        return str(cut_off)
    return f"The check ran out of {cut_off.resource} before it was done."


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
