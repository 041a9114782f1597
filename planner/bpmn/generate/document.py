"""A drawn process as BPMN 2.0 XML."""

import re
from collections import defaultdict
from itertools import count

from lxml import etree

from planner.bpmn.generate.drawing import UNASSIGNED, Drawing, draw
from planner.bpmn.generate.process import Branch, Element, Flow, Kind, Process
from planner.bpmn.geometry import Box
from planner.bpmn.markup import write_bounds, write_waypoints, xml_text
from planner.bpmn.vocabulary import (
    BIOC,
    BPMN,
    BPMNDI,
    COLOR,
    NAMESPACES,
    SAM,
    TARGET_NAMESPACE,
    XSI_TYPE,
)
from planner.formula import Fact, formula_text
from planner.task import Task

_RED_STROKE, _RED_FILL = "#831311", "#ffcdd2"
_RED = {
    f"{BIOC}stroke": _RED_STROKE,
    f"{BIOC}fill": _RED_FILL,
    f"{COLOR}border-color": _RED_STROKE,
    f"{COLOR}background-color": _RED_FILL,
}
_PROCESS_ID = "Process_1"
_ILLEGAL_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def process_xml(process: Process, name: str, task: Task | None, lanes: bool) -> str:
    """With `lanes`, roles get theirs, and so they do inside any phase that has several."""
    root = etree.Element(
        f"{BPMN}definitions",
        id="Definitions_1",
        targetNamespace=TARGET_NAMESPACE,
        exporter="samweb",
        nsmap=NAMESPACES,
    )
    parent = _described(root, "process", _PROCESS_ID, name)
    parent.set("isExecutable", "true")
    for key, conditions in (("start", task.start), ("goal", task.goal)) if task else ():
        if facts := [str(each) for each in conditions if isinstance(each, Fact)]:
            parent.set(SAM + key, " ".join(facts))
    planes = [(parent, draw(process, lanes))]
    lane_ids = (f"Lane_{number}" for number in count(1))
    for number, (container, drawing) in enumerate(planes, 1):
        lanes_by_id = {next(lane_ids): role for role in drawing.lanes}
        _write_lanes(container, number, drawing, lanes_by_id)
        for written, content in _write_content(container, drawing.process):
            roles = {each.role for each in content.elements if each.step}
            planes.append((written, draw(content, lanes=len(roles) > 1)))
        _write_diagram(root, number, container.attrib["id"], drawing, list(lanes_by_id))
    etree.indent(root)
    return xml_text(root)


def _write_lanes(
    parent: etree._Element, number: int, drawing: Drawing, roles: dict[str, str]
) -> None:
    if not roles:
        return
    lane_set = etree.SubElement(parent, f"{BPMN}laneSet", id=f"LaneSet_{number}")
    for id_, role in roles.items():
        lane = _described(lane_set, "lane", id_, role or UNASSIGNED)
        if role:
            lane.set(f"{SAM}role", _legal(role))
        for member in drawing.lanes[role]:
            etree.SubElement(lane, f"{BPMN}flowNodeRef").text = member


def _write_content(
    parent: etree._Element, process: Process
) -> list[tuple[etree._Element, Process]]:
    """Gives the phases, which are still empty, each with what belongs inside."""
    incoming, outgoing = defaultdict(list), defaultdict(list)
    for flow in process.flows:
        incoming[flow.target].append(flow.id)
        outgoing[flow.source].append(flow.id)
    phases = []
    for element in process.elements:
        written = _write_element(parent, element, incoming[element.id], outgoing[element.id])
        if element.content:
            phases.append((written, element.content))
    for flow in process.flows:
        _write_flow(parent, flow)
    return phases


def _write_element(
    parent: etree._Element, element: Element, incoming: list[str], outgoing: list[str]
) -> etree._Element:
    written = _described(parent, element.kind, element.id, element.name, element.documentation)
    if step := element.step:
        written.set(f"{SAM}object", _legal(step.action.object))
        written.set(f"{SAM}action", _legal(step.action.name))
        if step.fails:
            written.set(f"{SAM}fails", " ".join(map(str, step.fails)))
    elif element.content:
        written.set(f"{SAM}phase", _legal(element.steps[0].action.object))
    if role := element.role:
        written.set(f"{SAM}role", _legal(role))
    if element.kind in (Kind.XOR, Kind.PARALLEL):
        written.set("gatewayDirection", "Diverging" if len(outgoing) > 1 else "Converging")
    for tag, flows in (("incoming", incoming), ("outgoing", outgoing)):
        for flow in flows:
            etree.SubElement(written, BPMN + tag).text = flow
    return written


def _write_flow(parent: etree._Element, flow: Flow) -> None:
    branch = flow.branch or Branch("")
    written = _described(parent, "sequenceFlow", flow.id, branch.name, branch.documentation)
    written.set("sourceRef", flow.source)
    written.set("targetRef", flow.target)
    if branch.when is not None:
        written.set(f"{SAM}when", formula_text(branch.when))
    elif branch.numbers:
        written.set(f"{SAM}outcomes", " ".join(map(str, branch.numbers)))
        condition = etree.SubElement(written, f"{BPMN}conditionExpression")
        condition.set(XSI_TYPE, "bpmn:tFormalExpression")
        condition.text = f"outcome in {list(branch.numbers)}"


def _described(
    parent: etree._Element, tag: str, id_: str, name: str, documentation: str = ""
) -> etree._Element:
    written = etree.SubElement(parent, BPMN + tag)
    written.set("id", id_)
    if name:
        written.set("name", _legal(name))
    if documentation:
        etree.SubElement(written, f"{BPMN}documentation").text = _legal(documentation)
    return written


def _legal(text: str) -> str:
    return _ILLEGAL_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def _write_diagram(
    root: etree._Element, number: int, shown: str, drawing: Drawing, lane_ids: list[str]
) -> None:
    process, layout, _ = drawing
    diagram = etree.SubElement(root, f"{BPMNDI}BPMNDiagram", id=f"Diagram_{number}")
    plane = etree.SubElement(diagram, f"{BPMNDI}BPMNPlane", id=f"Plane_{number}", bpmnElement=shown)
    for id_, box in zip(lane_ids, layout.lanes, strict=True):
        shape = _depiction(plane, "BPMNShape", id_)
        shape.set("isHorizontal", "true")
        write_bounds(shape, box)
    for element, placed in zip(process.elements, layout.nodes, strict=True):
        shape = _depiction(plane, "BPMNShape", element.id)
        if element.kind is Kind.XOR:
            shape.set("isMarkerVisible", "true")
        if element.content:
            shape.set("isExpanded", "false")
        if any(step.fails for step in element.steps):
            shape.attrib.update(_RED)
        write_bounds(shape, placed.box)
        _write_label(shape, placed.label)
    for flow, route in zip(process.flows, layout.edges, strict=True):
        edge = _depiction(plane, "BPMNEdge", flow.id)
        write_waypoints(edge, route.points)
        _write_label(edge, route.label)


def _depiction(plane: etree._Element, tag: str, id_: str) -> etree._Element:
    depiction = etree.SubElement(plane, BPMNDI + tag)
    depiction.set("id", f"{id_}_di")
    depiction.set("bpmnElement", id_)
    return depiction


def _write_label(parent: etree._Element, box: Box | None) -> None:
    if box:
        write_bounds(etree.SubElement(parent, f"{BPMNDI}BPMNLabel"), box)
