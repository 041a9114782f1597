"""One plane of the file, as something to draw on."""

from functools import cached_property
from itertools import product

from lxml import etree

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import Box, Line, Point, Size
from planner.bpmn.importing.sizes import HEADER
from planner.bpmn.importing.tree import Tree
from planner.bpmn.layout.obstacles import Obstacles
from planner.bpmn.markup import read_box, read_point, write_bounds, write_waypoints
from planner.bpmn.vocabulary import NAMESPACES, Element

_GAP = 20
_MOST_TRIES = 200
_ORIGIN = Box(160, 20, 0, 0)
_NEARBY = sorted(product(range(-400, 401, 20), repeat=2), key=lambda at: at[0] ** 2 + at[1] ** 2)


def new_plane(tree: Tree, subject: Element) -> Element:
    prefixes = {prefix: NAMESPACES[prefix] for prefix in ("bpmndi", "dc", "di")}
    diagram = etree.Element(v.DIAGRAM, id=tree.new_id("Diagram"), nsmap=prefixes)
    plane = tree.create(v.PLANE, "Plane", bpmnElement=subject.attrib["id"])
    diagram.append(plane)
    later = tree.root.find(f"{v.BPMN}relationship")
    tree.root.insert(len(tree.root) if later is None else tree.root.index(later), diagram)
    return plane


def box_of(shape: Element) -> Box:
    return read_box(next(shape.iterchildren(v.BOUNDS)))


def _lies_well_inside(box: Box, frame: Box) -> bool:
    """Clear of the frame's border, and of its name on the left."""
    return frame.holds(Box.covering([box, box.moved(-HEADER, 0)]).grown(10))


class Sheet:
    def __init__(self, tree: Tree, plane: Element) -> None:
        self._tree = tree
        self.plane = plane
        self.subject = tree.by_id[plane.attrib["bpmnElement"]]
        self.shown = {
            tree.by_id[each.attrib["bpmnElement"]]: each
            for each in plane.iterchildren(v.SHAPE, v.EDGE)
        }
        self.added: list[Element] = []
        self._boxes: dict[Element, Box] = {}

    def box(self, element: Element) -> Box:
        """A connection counts as the middle of its line."""
        if self.shown[element].tag == v.EDGE:
            line = self.line(element)
            middle = Box.between(*line[len(line) // 2 - 1 : len(line) // 2 + 1]).centre
            return Box(*middle, 0, 0)
        if element not in self._boxes:
            self._boxes[element] = box_of(self.shown[element])
        return self._boxes[element]

    def line(self, connection: Element) -> Line:
        return tuple(map(read_point, self.shown[connection].iterchildren(v.WAYPOINT)))

    def is_expanded(self, element: Element) -> bool:
        return element in self.shown and self.shown[element].get("isExpanded") == "true"

    @cached_property
    def obstacles(self) -> Obstacles:
        obstacles = Obstacles()
        for element, depiction in self.shown.items():
            self._register(obstacles, element)
            for bounds in depiction.iterfind(f"{v.LABEL}/{v.BOUNDS}"):
                if element.get("name") and element.tag not in v.ACTIVITIES | v.FRAMES:
                    obstacles.add_shape(read_box(bounds))
        return obstacles

    def draw(self, element: Element, box: Box, *, expanded: bool = False) -> None:
        shape = self._depict(v.SHAPE, element)
        if element.tag in (v.POOL, v.LANE):
            shape.set("isHorizontal", "true")
        elif element.tag in v.SUB_PROCESSES:
            shape.set("isExpanded", str(expanded).lower())
        elif element.tag == f"{v.BPMN}exclusiveGateway":
            shape.set("isMarkerVisible", "true")
        write_bounds(shape, box)
        self._register(self.obstacles, element)

    def connect(self, connection: Element, line: Line) -> None:
        write_waypoints(self._depict(v.EDGE, connection), line)
        self._register(self.obstacles, connection)

    def label(self, element: Element, box: Box) -> None:
        write_bounds(etree.SubElement(self.shown[element], v.LABEL), box)
        self.obstacles.add_shape(box)

    def erase(self, connection: Element) -> Element:
        """Take a line off the plane, and give it. It stays an obstacle until `refresh`."""
        self.plane.remove(line := self.shown.pop(connection))
        return line

    def refresh(self) -> None:
        """To be called when depictions have moved."""
        self._boxes.clear()
        self.__dict__.pop("obstacles", None)

    def below_all(self) -> Point:
        boxes = [self.box(element) for element in self.shown] or [_ORIGIN]
        extent = Box.covering(boxes)
        return Point(extent.x, extent.bottom + 3 * _GAP)

    def find_room(self, size: Size, wish: Point | None, frame: Element | None) -> Point:
        """A free top left corner near the wish. The frame grows if it has none."""
        inside = None if frame is None else self.box(frame)
        for box in (Box(*wish, *size).moved(*way) for way in _NEARBY) if wish else ():
            fits = not inside or _lies_well_inside(box, inside)
            if fits and self.obstacles.is_free(box.grown(_GAP), within=inside):
                return box.corner
        return self._grow(inside, size, wish) if inside else self.below_all()

    def _grow(self, frame: Box, size: Size, wish: Point | None) -> Point:
        """Add a strip at the bottom, and find a place in it that no line runs through."""
        self._open_strip("y", "height", frame.bottom - 1, size.height + 2 * _GAP)
        left, y = frame.x + HEADER + _GAP, frame.bottom + _GAP
        stride = max(_GAP, int(frame.width) // _MOST_TRIES)
        xs = range(int(left), int(frame.right - _GAP - size.width), stride)
        for x in sorted(xs, key=lambda x: abs(x - wish.x) if wish else x):
            if self.obstacles.is_free(Box(x, y, *size).grown(_GAP // 2), within=frame):
                return Point(x, y)
        self._open_strip("x", "width", frame.right - 1, size.width + 2 * _GAP)
        return Point(frame.right + _GAP, y)

    def _open_strip(self, axis: str, extent: str, cut: float, amount: float) -> None:
        """Move everything past the cut on, and stretch the frames that it runs through."""
        for element, depiction in self.shown.items():
            is_frame = element.tag in v.FRAMES or self.is_expanded(element)
            for part in depiction.iter(v.BOUNDS, v.WAYPOINT):
                start, length = float(part.attrib[axis]), float(part.get(extent, 0))
                if is_frame and start < cut <= start + length:
                    part.set(extent, str(round(length + amount)))
                elif start + length / 2 >= cut:
                    part.set(axis, str(round(start + amount)))
        self.refresh()

    def _depict(self, tag: str, element: Element) -> Element:
        # The obstacles are gathered before a depiction is there that has no geometry yet.
        _ = self.obstacles
        id_ = element.attrib["id"]
        depiction = self._tree.create(tag, f"{id_}_di", bpmnElement=id_)
        depiction.tail = "\n"
        self.plane.append(depiction)
        self.shown[element] = depiction
        self.added.append(element)
        return depiction

    def _register(self, obstacles: Obstacles, element: Element) -> None:
        if self.shown[element].tag == v.EDGE:
            ends = (element.get("sourceRef", ""), element.get("targetRef", ""))
            obstacles.add_line(self.line(element), ends if element.tag == v.FLOW else None)
            return
        if element.tag in v.FRAMES or self.is_expanded(element):
            obstacles.add_frame(self.box(element))
        if element.tag not in v.FRAMES:
            obstacles.add_shape(self.box(element))
