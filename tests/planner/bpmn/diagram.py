"""Generated BPMN read back from its XML, with no code of `planner.bpmn`."""

from collections import Counter
from dataclasses import dataclass, field

from lxml import etree

BPMN = "{http://www.omg.org/spec/BPMN/20100524/MODEL}"
BPMNDI = "{http://www.omg.org/spec/BPMN/20100524/DI}"
SAM = "{urn:samweb:bpmn:1}"
LANE_SET = f"{BPMN}laneSet"
SIGNS = {"parallelGateway": "+", "exclusiveGateway": "x", "startEvent": "(", "endEvent": ")"}


@dataclass(eq=False)
class Item:
    """A flow node, a lane or a sequence flow."""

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
        self.when = self.xml.get(f"{SAM}when")
        self.role = self.xml.get(f"{SAM}role", "")


class Diagram:
    """The process, or the inside of its sub-process `container`."""

    def __init__(self, xml, container=None):
        self.root = etree.fromstring(xml.encode()) if container is None else xml
        if container is None:
            container = self.root.find(f"{BPMN}process")
        items = [Item(each) for each in container if each.get("id") and each.tag != LANE_SET]
        self.lanes = [Item(each) for each in container.findall(f"{LANE_SET}/{BPMN}lane")]
        self.nodes = {item.id: item for item in items if item.kind != "sequenceFlow"}
        self.flows = [item for item in items if item.kind == "sequenceFlow"]
        for flow in self.flows:
            flow.source = self.nodes.get(flow.xml.get("sourceRef"))
            flow.target = self.nodes.get(flow.xml.get("targetRef"))
            if flow.source and flow.target:
                flow.source.outgoing.append(flow)
                flow.target.incoming.append(flow)
        plane = self.root.find(f"*/{BPMNDI}BPMNPlane[@bpmnElement='{container.get('id')}']")
        self.depictions = {} if plane is None else {each.get("bpmnElement"): each for each in plane}
        self.phases = {each: Diagram(self.root, each.xml) for each in self.of_kind("subProcess")}

    def dissolve_phases(self):
        """Put the content of each sub-process in its place, without its start and end."""
        for phase, inside in self.phases.items():
            (start,), (end,) = inside.of_kind("startEvent"), inside.of_kind("endEvent")
            self.flows += inside.flows
            self.nodes |= inside.nodes
            for flow, dropped in (
                (phase.incoming[0], start.outgoing[0]),
                (end.incoming[0], phase.outgoing[0]),
            ):
                flow.target = dropped.target
                flow.target.incoming[flow.target.incoming.index(dropped)] = flow
                self.flows.remove(dropped)
            for node in (phase, start, end):
                del self.nodes[node.id]
        self.phases = {}
        return self

    def of_kind(self, kind):
        return [node for node in self.nodes.values() if node.kind == kind]

    def in_order(self):
        """The nodes that the start leads to, each before those that follow it, but for loops."""
        finished, seen = [], set()
        pending = [(node, False) for node in self.of_kind("startEvent")]
        while pending:
            node, leaving = pending.pop()
            if leaving:
                finished.append(node)
            elif node not in seen:
                seen.add(node)
                pending += [(node, True), *((flow.target, False) for flow in node.outgoing)]
        return finished[::-1]

    def arrows(self):
        """The flows as text, with `+` and `x` for gateways, and a phase's name in brackets."""

        def sign(node):
            return SIGNS.get(node.kind) or node.action[1] or f"[{node.name.replace(' ', '')}]"

        return Counter(f"{sign(flow.source)}>{sign(flow.target)}" for flow in self.flows)

    def longest_way(self):
        """The most tasks on a way from the start that takes no loop."""
        ways = {}
        for node in self.in_order():
            before = max((ways.get(flow.source, 0) for flow in node.incoming), default=0)
            ways[node] = before + (node.kind == "task")
        return max(ways.values())


def reached(seeds, neighbours):
    found, pending = set(seeds), list(seeds)
    while pending:
        new = set(neighbours(pending.pop())) - found
        found |= new
        pending += new
    return found
