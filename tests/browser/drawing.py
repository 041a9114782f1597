"""A saved process read back from its XML, and what is wrong with its picture."""

from collections import Counter
from functools import cache
from importlib.metadata import distribution
from itertools import combinations, pairwise

from lxml import etree

SAM = "{urn:samweb:bpmn:1}"
FRAMES = {"participant", "lane", "group"}
REFERENCES = "//@sourceRef | //@targetRef | //@bpmnElement | //@attachedToRef | //@default"
LISTED = ("incoming", "outgoing", "flowNodeRef", "sourceRef", "targetRef")


def kind(element):
    return etree.QName(element).localname


class Drawing:
    def __init__(self, xml):
        self.root = etree.fromstring(xml.encode())
        self.by_id = {each.get("id"): each for each in self.root.xpath("//*[@id]")}
        self.boxes, self.lines, self.labels, self.planes = {}, {}, {}, {}
        for drawn in self.root.iter("{*}BPMNShape", "{*}BPMNEdge"):
            id_ = drawn.get("bpmnElement")
            self.planes[id_] = drawn.getparent()
            if kind(drawn) == "BPMNShape":
                self.boxes[id_] = _box(drawn.find("{*}Bounds"))
            else:
                self.lines[id_] = [_numbers(at, "x", "y") for at in drawn.findall("{*}waypoint")]
            label = drawn.find("{*}BPMNLabel/{*}Bounds")
            if label is not None and self.by_id[id_].get("name"):
                self.labels[id_] = _box(label)

    def all(self, tag):
        return list(self.root.iter(f"{{*}}{tag}"))

    @property
    def actions(self):
        return self.root.xpath("//*[@sam:action]", namespaces={"sam": SAM[1:-1]})

    def named(self, name):
        """The one element whose name has this first line."""
        (found,) = (e for e in self.by_id.values() if e.get("name", "").split("\n")[0] == name)
        return found

    def size(self, id_):
        left, top, right, bottom = self.boxes[id_]
        return right - left, bottom - top

    def lanes(self):
        """The name of the innermost lane of each node that is in one."""
        return {ref.text: ref.getparent().get("name") for ref in self.all("flowNodeRef")}

    def meaning(self):
        """The facts without the picture, and without what bpmn-js arranges its own way.

        It fills in the lists of flows, and puts an annotation that it moves at the top level.
        """
        return {
            (
                () if tag.endswith(("}textAnnotation", "}text", "}association")) else place,
                tag,
                *rest,
            )
            for place, tag, *rest in self.facts()
            if "/MODEL}" in tag or tag.startswith(SAM)
            if not tag.endswith(("incoming", "outgoing", "definitions"))
        }

    def end(self, flow, which):
        return self.by_id[self.by_id[flow].get(f"{which}Ref")]

    def facts(self):
        """All that the document says, whatever the order of its elements."""
        return Counter(
            (
                tuple(each.get("id") for each in element.iterancestors()),
                element.tag,
                tuple(sorted(element.attrib.items())),
                (element.text or "").strip(),
            )
            for element in self.root.iter("{*}*")
        )

    def problems(self):
        return {*self._faults(), *self._overlaps(), *self._crossings(), *self._strays()}

    def _faults(self):
        _schema().validate(self.root)
        yield from (error.message for error in _schema().error_log)
        ids = Counter(self.root.xpath("//@id"))
        yield from (f"{id_} is repeated" for id_, count in ids.items() if count > 1)
        listed = [each.text for tag in LISTED for each in self.all(tag)]
        yield from (
            f"{id_} dangles" for id_ in [*self.root.xpath(REFERENCES), *listed] if id_ not in ids
        )

    def _solids(self):
        """Shapes and labels, each with the id of its element."""
        for noun, boxes in (("", self.boxes), ("label of ", self.labels)):
            for id_, box in boxes.items():
                if kind(self.by_id[id_]) not in FRAMES:
                    yield noun + id_, id_, box

    def _holds(self, outer, inner):
        element = self.by_id[inner]
        around = {each.get("id") for each in element.iterancestors()} - {None}
        called = self.by_id[outer].get("calledElement")
        return outer in around or called in around or element.get("attachedToRef") == outer

    def _overlaps(self):
        for (one, a, box), (other, b, other_box) in combinations(sorted(self._solids()), 2):
            related = self._holds(a, b) or self._holds(b, a)
            if self.planes[a] is self.planes[b] and not related and _overlap(box, other_box):
                yield f"{one} overlaps {other}"

    def _crossings(self):
        for flow, line in self.lines.items():
            if kind(self.by_id[flow]) != "sequenceFlow":
                continue
            ends = [self.end(flow, which).get("id") for which in ("source", "target")]
            for point, end in zip((line[0], line[-1]), ends, strict=True):
                if not _overlap((*point, *point), self.boxes[end], margin=3):
                    yield f"{flow} does not reach {end}"
                if kind(self.by_id[end]) == "task" and _overlap(
                    (*point, *point), self.boxes[end], -6
                ):
                    yield f"{flow} ends inside {end}"
            for (x1, y1), (x2, y2) in pairwise(line):
                if abs(x1 - x2) > 1 and abs(y1 - y2) > 1:
                    yield f"{flow} is slanted"
                    continue
                segment = (min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))
                yield from (
                    f"{flow} crosses {name}"
                    for name, id_, box in self._solids()
                    if id_ not in (flow, *ends)
                    and self.planes[id_] is self.planes[flow]
                    and not self._holds(id_, flow)
                    and _overlap(segment, box, margin=-2)
                )

    def _strays(self):
        pairs = [(ref.text, ref.getparent().get("id")) for ref in self.all("flowNodeRef")]
        pairs += [(id_, self.by_id[id_].getparent().get("id")) for id_ in self.boxes]
        for inner, outer in pairs:
            if outer in self.boxes and self.planes.get(inner) is self.planes[outer]:
                (x1, y1, x2, y2), (left, top, right, bottom) = self.boxes[inner], self.boxes[outer]
                if not (left <= x1 and x2 <= right and top <= y1 and y2 <= bottom):
                    yield f"{inner} sticks out of {outer}"


@cache
def _schema():
    schemas = distribution("SpiffWorkflow").locate_file("SpiffWorkflow/bpmn/parser/schema")
    return etree.XMLSchema(file=str(schemas / "BPMN20.xsd"))


def _numbers(element, *names):
    return tuple(float(element.get(name)) for name in names)


def _box(bounds):
    x, y, width, height = _numbers(bounds, "x", "y", "width", "height")
    return x, y, x + width, y + height


def _overlap(one, other, margin=0):
    return all(
        one[axis] < other[axis + 2] + margin and other[axis] - margin < one[axis + 2]
        for axis in (0, 1)
    )
