"""Draws in what BPMN only implies and engines refuse: start events, end events and gateways."""

from collections import defaultdict

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.document import Document, id_of
from planner.bpmn.geometry import LEFT, RIGHT
from planner.bpmn.vocabulary import BPMN, SAM, Element

_START, _END = f"{BPMN}startEvent", f"{BPMN}endEvent"
_SCOPES = v.tags("process subProcess transaction")


def make_explicit(document: Document) -> None:
    for scope in list(document.root.iter(*_SCOPES)):
        if v.children(scope, v.FLOW_NODES):
            _add_start(document, scope)
            _add_ends(document, scope)
            _add_gateways(document, scope)
        elif scope.tag != v.PROCESS:
            _add_content(document, scope)


def _add_content(document: Document, scope: Element) -> None:
    """An empty sub-process gets one task, which takes over its action or its goal."""
    start = document.add_inside(scope, "startEvent", "start")
    task = document.add_inside(scope, "task", "task", scope.get("name", ""))
    end = document.add_inside(scope, "endEvent", "end")
    for key in (SAM + name for name in ("object", "action", "fails", "goal", "role")):
        if key in scope.attrib:
            task.set(key, scope.attrib[key])
    document.connect(start, task)
    document.connect(task, end)
    document.drawing.fill(scope, [start, task, end])


def _add_start(document: Document, scope: Element) -> None:
    first = [
        node
        for node in _without_flow(scope, "targetRef")
        if node.tag != v.BOUNDARY and scope.find(_START) is None
    ]
    if first:
        start = document.add_beside(first[0], "startEvent", "start")
        document.drawing.put_near(start, first[0], LEFT)
        for node in first:
            document.connect(start, node)


def _add_ends(document: Document, scope: Element) -> None:
    for node in _without_flow(scope, "sourceRef"):
        if node.tag != _END:
            end = document.add_beside(node, "endEvent", "end")
            document.drawing.put_near(end, node, RIGHT)
            document.connect(node, end)


def _without_flow(scope: Element, end: str) -> list[Element]:
    """The nodes that are not this end of any flow, though they could be."""
    linked = {flow.get(end) for flow in scope.iterchildren(v.FLOW)}
    return [
        node
        for node in v.children(scope, v.FLOW_NODES)
        if node.get("id") not in linked
        and {"true", "1"}.isdisjoint(map(node.get, ("triggeredByEvent", "isForCompensation")))
        and node.find(f"{BPMN}linkEventDefinition") is None
        and not (
            node.tag == v.BOUNDARY and node.find(f"{BPMN}compensateEventDefinition") is not None
        )
    ]


def _add_gateways(document: Document, scope: Element) -> None:
    """Only gateways may split, or have conditions on their flows."""
    outgoing = defaultdict(list)
    for flow in scope.iterchildren(v.FLOW):
        outgoing[document[flow.attrib["sourceRef"]]].append(flow)
    for node, flows in outgoing.items():
        if node.tag in v.GATEWAYS or not (kind := _implied_gateway(flows)):
            continue
        gateway = document.add_beside(node, kind, "split")
        document.drawing.put_near(gateway, node, RIGHT)
        if (default := node.attrib.pop("default", None)) and kind != "parallelGateway":
            gateway.set("default", default)
        for flow in flows:
            flow.set("sourceRef", id_of(gateway))
            document.drawing.route(flow)
        document.connect(node, gateway)


def _implied_gateway(flows: list[Element]) -> str:
    if any(flow.get(f"{SAM}outcomes", "").strip() for flow in flows):
        return "exclusiveGateway"
    if any(
        flow.get(f"{SAM}when", "").strip() or flow.find(f"{BPMN}conditionExpression") is not None
        for flow in flows
    ):
        return "inclusiveGateway"
    return "parallelGateway" if flows[1:] else ""
