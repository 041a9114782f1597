"""Edits to any BPMN file, made as an editor would make them."""

import copy
import re
from collections import Counter

from lxml import etree

MODEL = "{http://www.omg.org/spec/BPMN/20100524/MODEL}"
SAM = "{urn:samweb:bpmn:1}"
DI = "{http://www.omg.org/spec/BPMN/20100524/DI}"
BOUNDS = "{http://www.omg.org/spec/DD/20100524/DC}Bounds"
WAYPOINT = "{http://www.omg.org/spec/DD/20100524/DI}waypoint"
REFERENCES = (
    "//@sourceRef | //@targetRef | //@bpmnElement | //@attachedToRef | //@default"
    " | //m:incoming/text() | //m:outgoing/text() | //m:flowNodeRef/text()"
    " | //m:sourceRef/text() | //m:targetRef/text()"
)


class Sketch:
    def __init__(self, xml):
        self.root = etree.fromstring(xml.encode())

    def __getitem__(self, id_):
        return next(iter(self.root.xpath("//*[@id=$id]", id=id_)), None)

    @property
    def xml(self):
        return etree.tostring(self.root, encoding="unicode")

    @property
    def tasks(self):
        named = (each for each in self.root.iter(f"{MODEL}*") if re.search("[tT]ask$", each.tag))
        return [each.get("id") for each in named if self.drawing(each.get("id")) is not None]

    def drawing(self, id_):
        return next(iter(self.root.xpath("//*[@bpmnElement=$id]", id=id_)), None)

    def box(self, id_):
        bounds = self.drawing(id_).find(BOUNDS)
        return tuple(float(bounds.get(name)) for name in ("x", "y", "width", "height"))

    def dangling(self):
        ids = self.root.xpath(
            "//m:*/@id | //di:*/@id", namespaces={"m": MODEL[1:-1], "di": DI[1:-1]}
        )
        found = {each.strip().rpartition(":")[2] for each in self._references()}
        return (found - set(ids)) | {each for each, count in Counter(ids).items() if count > 1}

    def set(self, id_, name, value):
        self[id_].set(name, value)
        return self

    def describe(self, id_, text):
        for old in self[id_].findall(f"{MODEL}documentation"):
            self[id_].remove(old)
        self[id_].insert(0, etree.SubElement(self[id_], f"{MODEL}documentation"))
        self[id_][0].text = text
        return self

    def extend(self, id_, name, value="1"):
        etree.SubElement(self._extensions(id_), "{urn:other}property", name=name, value=value)
        return self

    def _extensions(self, id_):
        extensions = self[id_].find(f"{MODEL}extensionElements")
        if extensions is None:
            extensions = etree.SubElement(self[id_], f"{MODEL}extensionElements")
            self[id_].insert(len(self[id_].findall(f"{MODEL}documentation")), extensions)
        return extensions

    def move(self, id_, x, y):
        self.drawing(id_).find(BOUNDS).attrib.update({"x": str(x), "y": str(y)})
        return self

    def add(self, id_, beside, box=(0, 900, 100, 80)):
        self[beside].addnext(etree.SubElement(self[beside], f"{MODEL}task", id=id_, name=id_))
        shape = self._draw("BPMNShape", id_, beside)
        sizes = zip(("x", "y", "width", "height"), map(str, box), strict=True)
        etree.SubElement(shape, BOUNDS, dict(sizes))
        return self

    def connect(self, id_, source, target):
        ends = {"sourceRef": source, "targetRef": target}
        self[source].addnext(etree.SubElement(self[source], f"{MODEL}sequenceFlow", ends, id=id_))
        edge = self._draw("BPMNEdge", id_, source)
        for end, across in ((source, 1), (target, 0)):
            x, y, width, height = self.box(end)
            etree.SubElement(edge, WAYPOINT, x=str(x + across * width), y=str(y + height / 2))
        return self

    def delete(self, id_):
        """With all that refers to it."""
        element = self[id_]
        if element is None:
            return self
        gone = set(element.xpath(".//@id"))
        element.getparent().remove(element)
        for reference in self._references():
            holder = reference.getparent()
            if reference.strip() not in gone:
                continue
            if reference.attrname == "default":
                del holder.attrib["default"]
            elif holder.get("id"):
                self.delete(holder.get("id"))
            elif holder.getparent() is not None:
                holder.getparent().remove(holder)
        return self

    def splice(self, step, name, rows=1):
        """Replaces a step by two in a row, and `rows - 1` more above and below, making room."""
        x, y, width, height = self.box(step)
        rise = 100 * (rows - 1)
        self._make_room((x, y, width, height), right=width + 50, apart=max(0, rise - 60))
        self.add(f"{name}1", step, (x, y, width, height))
        self.add(f"{name}2", step, (x + width + 50, y, width, height))
        self.connect(f"{name}Flow", f"{name}1", f"{name}2")
        for index, level in enumerate((y - rise, y + rise) if rise else ()):
            self.add(f"{name}Side{index}", step, (x + width + 50, level, width, height))
            self.connect(f"{name}Branch{index}", f"{name}1", f"{name}Side{index}")
            edge = self.drawing(f"{name}Branch{index}")
            edge.insert(1, copy.copy(edge[1]))
            edge[0].set("y", str(y + index * height))
            for point in edge[:2]:
                point.set("x", str(x + width / 2))
        for flow in self.root.iter(f"{MODEL}sequenceFlow"):
            for end, new in (("targetRef", f"{name}1"), ("sourceRef", f"{name}2")):
                if flow.get(end) == step:
                    flow.set(end, new)
        around = self[step].getparent().get("id")
        etree.SubElement(self._extensions(around), f"{SAM}fragment", id=f"{name}Record")
        for part in (f"{name}1", f"{name}2"):
            self.set(part, f"{SAM}partOf", f"{name}Record")
        return self.delete(step)

    def _make_room(self, box, right, apart):
        x, y, width, height = box

        def shift(point, at_x, at_y):
            vertical = apart * ((at_y > y + height) - (at_y < y))
            point.set("x", str(float(point.get("x")) + right * (at_x > x + width / 2)))
            point.set("y", str(float(point.get("y")) + vertical))

        for shape in self.root.iter(f"{DI}BPMNShape"):
            left, top, across, down = self.box(shape.get("bpmnElement"))
            for bounds in shape.iter(BOUNDS):
                shift(bounds, left + across / 2, top + down / 2)
        for edge in self.root.iter(f"{DI}BPMNEdge"):
            for point in edge.iter(WAYPOINT, BOUNDS):
                shift(point, float(point.get("x")), float(point.get("y")))

    def _draw(self, kind, id_, beside):
        plane = self.drawing(beside).getparent()
        return etree.SubElement(plane, DI + kind, id=f"{id_}_di", bpmnElement=id_)

    def _references(self):
        return self.root.xpath(REFERENCES, namespaces={"m": MODEL[1:-1]})
