"""BPMN without a drawing, from a few words.

In `Sketch("start > a > xor > end; xor [1]> a", a="CQ.Archive CQ")` a node's id tells its kind, and
`[1]>` is a flow for outcome 1; `[if]>` has a condition and `[else]>` is the default. A label
with facts is a `sam:when`. A keyword gives a node its action, a nested sketch, or attributes.
"""

import re
from copy import deepcopy

from lxml import etree

from planner.bpmn.vocabulary import BPMN, NAMESPACES, SAM

TAGS = {
    "start": "startEvent",
    "end": "endEvent",
    "catch": "intermediateCatchEvent",
    "throw": "intermediateThrowEvent",
    "on": "boundaryEvent",
    "xor": "exclusiveGateway",
    "race": "eventBasedGateway",
    "and": "parallelGateway",
    "or": "inclusiveGateway",
    "complex": "complexGateway",
    "sub": "subProcess",
    "call": "callActivity",
}
OURS = ("object", "action", "fails", "start", "goal", "partOf", "filled", "fresh", "accepted")


class Sketch:
    def __init__(self, chains, /, process=(), fragment=(), **details):
        self.process = etree.Element(f"{BPMN}process", id="process")
        self.nodes = {}
        self._describe(self.process, dict(process))
        if fragment:
            extensions = etree.SubElement(self.process, f"{BPMN}extensionElements")
            etree.SubElement(extensions, f"{SAM}fragment", fragment)
        for chain in filter(str.strip, chains.split(";")):
            first, *rest = re.split(r"\s*(?:\[(.*?)\])?>\s*", chain.strip())
            source = self._node(first)
            for label, name in zip(rest[::2], rest[1::2], strict=True):
                self._flow(source, source := self._node(name), label)
        for name, detail in details.items():
            self._describe(self.nodes[name], detail)

    @property
    def xml(self):
        return document(self.process)

    def _node(self, name):
        if name not in self.nodes:
            tag = TAGS.get(re.match("[a-z]*", name)[0], "task")
            self.nodes[name] = etree.SubElement(self.process, BPMN + tag, id=name)
        return self.nodes[name]

    def _flow(self, source, target, label):
        ends = {"sourceRef": source.get("id"), "targetRef": target.get("id")}
        flow = etree.SubElement(
            self.process, f"{BPMN}sequenceFlow", ends, id="-".join(ends.values())
        )
        if label == "else":
            source.set("default", flow.get("id"))
        elif label == "if":
            etree.SubElement(flow, f"{BPMN}conditionExpression").text = "some condition"
        elif label:
            flow.set(SAM + ("when" if ":" in label else "outcomes"), label)

    def _describe(self, element, detail):
        if isinstance(detail, Sketch):
            element.extend(deepcopy(child) for child in detail.process)
            element.attrib.update({k: v for k, v in detail.process.items() if k != "id"})
            return
        for key, value in ({"does": detail} if isinstance(detail, str) else detail).items():
            if key == "does":
                self._describe(element, dict(zip(OURS, value.split(".", 1), strict=False)))
            elif key == "trigger":
                etree.SubElement(element, f"{BPMN}{value}EventDefinition")
            elif key == "marker":
                etree.SubElement(element, f"{BPMN}{value}LoopCharacteristics")
            else:
                element.set(SAM + key if key in OURS else key, value)


def pools(*sketches, messages):
    """A document with a pool for each sketch, and messages such as `"a > b; c > d"`."""
    collaboration = etree.Element(f"{BPMN}collaboration", id="collaboration")
    for number, sketch in enumerate(sketches):
        sketch.process.set("id", process := f"process{number}")
        etree.SubElement(
            collaboration, f"{BPMN}participant", id=f"pool{number}", processRef=process
        )
    for message in filter(str.strip, messages.split(";")):
        source, target = map(str.strip, message.split(">"))
        ends = {"sourceRef": source, "targetRef": target}
        etree.SubElement(collaboration, f"{BPMN}messageFlow", ends, id=f"to-{target}-from-{source}")
    return document(collaboration, *(sketch.process for sketch in sketches))


def document(*children):
    root = etree.Element(
        f"{BPMN}definitions", id="definitions", targetNamespace="test", nsmap=NAMESPACES
    )
    root.extend(map(deepcopy, children))
    return etree.tostring(root, encoding="unicode")
