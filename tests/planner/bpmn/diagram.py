"""Generated BPMN read back from its XML, with no code of `planner.bpmn`."""

from dataclasses import dataclass, field
from graphlib import TopologicalSorter

from lxml import etree

BPMN = "{http://www.omg.org/spec/BPMN/20100524/MODEL}"
BPMNDI = "{http://www.omg.org/spec/BPMN/20100524/DI}"
SAM = "{urn:samweb:bpmn:1}"


@dataclass(eq=False)
class Item:
    """A flow node or a sequence flow."""

    xml: etree._Element
    incoming: list = field(default_factory=list, repr=False)
    outgoing: list = field(default_factory=list, repr=False)
    source: "Item | None" = field(default=None, repr=False)
    target: "Item | None" = field(default=None, repr=False)

    def __post_init__(self):
        self.id = self.xml.get("id")
        self.kind = self.xml.tag.removeprefix(BPMN)
        self.name = self.xml.get("name", "")
        self.documentation = self.xml.findtext(f"{BPMN}documentation", "")
        self.condition = self.xml.findtext(f"{BPMN}conditionExpression")
        self.action = (self.xml.get(f"{SAM}object"), self.xml.get(f"{SAM}action"))
        self.fails = [int(each) for each in self.xml.get(f"{SAM}fails", "").split()]
        self.outcomes = [int(each) for each in self.xml.get(f"{SAM}outcomes", "").split()]


class Diagram:
    def __init__(self, xml):
        self.root = etree.fromstring(xml.encode())
        items = [Item(each) for each in self.root.find(f"{BPMN}process")]
        self.nodes = {item.id: item for item in items if item.kind != "sequenceFlow"}
        self.flows = [item for item in items if item.kind == "sequenceFlow"]
        for flow in self.flows:
            flow.source = self.nodes.get(flow.xml.get("sourceRef"))
            flow.target = self.nodes.get(flow.xml.get("targetRef"))
            if flow.source and flow.target:
                flow.source.outgoing.append(flow)
                flow.target.incoming.append(flow)
        plane = self.root.find(f"{BPMNDI}BPMNDiagram/{BPMNDI}BPMNPlane")
        self.depictions = {each.get("bpmnElement"): each for each in plane}

    def of_kind(self, kind):
        return [node for node in self.nodes.values() if node.kind == kind]

    def in_order(self):
        """Each node before all that follow it. Raises `graphlib.CycleError`."""
        sources = {node: [flow.source for flow in node.incoming] for node in self.nodes.values()}
        return list(TopologicalSorter(sources).static_order())
