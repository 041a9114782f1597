"""Shapes and lines for what a conversion adds. What is drawn moves only to make room."""

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.strips import open_strip
from planner.bpmn.geometry import Box, Point
from planner.bpmn.importing.lines import draw_connections, draw_labels
from planner.bpmn.importing.sheet import Sheet, new_plane
from planner.bpmn.importing.sizes import outer_label_size, shape_size
from planner.bpmn.importing.tree import Tree
from planner.bpmn.vocabulary import Element

_GAP, _DROP = 50, 25
_MOST_SHOWN = 1000
"""Making room takes time for each shape and line, so in a larger diagram new shapes may overlap."""
_DOCKING = ("sourceElement", "targetElement")
_ROW = Point(160, 160)
"""Where the middle line of a new diagram begins."""


class Drawing:
    """A node beside one that the file does not draw stays undrawn too."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        sheets = [Sheet(tree, plane) for plane in tree.root.iterfind(f"{v.DIAGRAM}/{v.PLANE}")]
        self._planes = {sheet.subject: sheet for sheet in sheets}
        self._drawn = {each: sheet for sheet in reversed(sheets) for each in sheet.shown}
        self._unrouted: dict[Element, Element | None] = {}
        """Each flow that needs a line, with the one that it had."""

    def route(self, flow: Element) -> None:
        """Have a line found for the flow, once all shapes are placed."""
        line = self._drawn.pop(flow).erase(flow) if flow in self._drawn else None
        self._unrouted.setdefault(flow, line)

    def put_near(self, node: Element, neighbour: Element, way: Point) -> None:
        """At the free place that is nearest to the one beside the neighbour, in that direction."""
        if sheet := self._drawn.get(neighbour):
            box, size = sheet.box(neighbour), shape_size(node)
            x = box.centre.x + way.x * ((box.width + size.width) // 2 + _GAP) - size.width // 2
            y = box.centre.y + way.y * ((box.height + size.height) // 2 + _GAP) - size.height // 2
            corner = Point(x, y)
            if _makes_room(sheet):
                corner = sheet.find_room(size, corner, _frame_around(sheet, box))
            self._draw(sheet, node, Box(*corner, *size))

    def put_between(self, node: Element, source: Element, target: Element) -> None:
        """In a column of its own, which opens before the target."""
        if sheet := self._drawn.get(target):
            box, size = sheet.box(target), shape_size(node)
            beside = (
                _makes_room(sheet) and source in sheet.shown and sheet.box(source).right <= box.x
            )
            if beside:
                open_strip(self._tree, sheet, "x", box.x - 1, size.width + _GAP)
            wish = Box(box.x, box.centre.y - size.height // 2, *size)
            if not beside or any(wish.meets(other) for other in _solid_boxes(sheet)):
                return self.put_near(node, target, Point(-1, 0))
            self._draw(sheet, node, wish)
        return None

    def put_below(self, end: Element, event: Element) -> None:
        """Straight below a boundary event, in a row that opens if there is no room."""
        if not (sheet := self._drawn.get(event)):
            return
        box, size = sheet.box(event), shape_size(end)
        host = sheet.box(self._tree.by_id[event.attrib["attachedToRef"]])
        if box.centre.y < host.centre.y:
            self.put_near(end, event, Point(0, -1))
            return
        room = Box(box.x - 15, box.bottom + 1, box.width + 30, _DROP + size.height + _DROP)
        if _makes_room(sheet) and not _is_free(sheet, room, _frame_around(sheet, host)):
            open_strip(self._tree, sheet, "y", host.bottom + 1, room.height + box.height)
        self._draw(sheet, end, Box(box.x, box.bottom + _DROP, *size))

    def move_into(self, block: Element, content: list[Element]) -> None:
        """Shapes and lines go to a new sub-process's diagram, and it stands where the first was."""
        if not (outer := self._drawn.get(content[0])):
            return
        first, size = outer.box(content[0]), shape_size(block)
        self._planes[block] = inner = Sheet(self._tree, new_plane(self._tree, block))
        for element in [each for part in content for each in part.iter() if each in outer.shown]:
            inner.plane.append(inner.shown.setdefault(element, outer.shown.pop(element)))
            self._drawn[element] = inner
        outer.refresh()
        self._draw(outer, block, Box(first.x, first.centre.y - size.height // 2, *size))

    def attach(self, event: Element, host: Element) -> None:
        """On the lower edge of the host, clear of the events that are there."""
        if sheet := self._drawn.get(host):
            box, size = sheet.box(host), shape_size(event)
            xs = range(int(box.right) - 20, int(box.x), -int(size.width) - 4)
            spots = [
                Box(x - size.width // 2, y - size.height // 2, *size)
                for y in (box.bottom, box.y)
                for x in xs or [box.x]
            ]
            near = sheet.obstacles.near(box.grown(1))
            taken = [mark.box for mark in near if mark.is_shape and mark.box.size == size]
            free = (spot for spot in spots if not any(map(spot.meets, taken)))
            self._draw(sheet, event, next(free, spots[0]))

    def replace(self, task: Element, wrapper: Element) -> None:
        """The task's shape becomes that of a collapsed sub-process."""
        if sheet := self._drawn.pop(task, None):
            self._drawn[wrapper] = sheet
            sheet.shown[wrapper] = shape = sheet.shown.pop(task)
            shape.attrib.update({"bpmnElement": wrapper.attrib["id"], "isExpanded": "false"})
            sheet.added = [each for each in sheet.added if each is not task]

    def fill(self, scope: Element, row: list[Element], below: Element | None = None) -> None:
        """Draw all that a sub-process holds: a row, and one node below its last but one."""
        if scope not in self._drawn:
            return
        if (outer := self._drawn[scope]).is_expanded(scope):
            outer.shown[scope].set("isExpanded", "false")
        if scope not in self._planes:
            self._planes[scope] = Sheet(self._tree, new_plane(self._tree, scope))
        sheet, x = self._planes[scope], _ROW.x
        for node in row:
            size = shape_size(node)
            self._draw(sheet, node, Box(x, _ROW.y - size.height // 2, *size))
            x += size.width + _GAP + outer_label_size(node).width // 2
        if below is not None:
            self._draw(sheet, below, sheet.box(row[-1]).moved(0, 2 * _GAP))

    def finish(self) -> None:
        by_sheet: dict[Sheet, list[Element]] = {}
        for flow in self._unrouted:
            if sheet := self._drawn.get(self._tree.by_id[flow.attrib["targetRef"]]):
                by_sheet.setdefault(sheet, []).append(flow)
        for sheet, flows in by_sheet.items():
            sheet.refresh()
            draw_connections(self._tree, sheet, self._drawn, flows)
            draw_labels(sheet)
            sheet.added.clear()
            for flow in flows:
                if (former := self._unrouted[flow]) is not None and flow in sheet.shown:
                    _take_over(sheet.shown[flow], former)
        self._unrouted.clear()

    def _draw(self, sheet: Sheet, node: Element, box: Box) -> None:
        sheet.draw(node, box)
        self._drawn[node] = sheet


def _take_over(line: Element, former: Element) -> None:
    """A new line keeps the ids and colours of the former one."""
    line.attrib.update({k: x for k, x in former.items() if k not in _DOCKING})
    if (label := former.find(v.LABEL)) is not None:
        if (placed := line.find(v.LABEL)) is None:
            line.append(label)
        else:
            placed.attrib.update(dict(label.items()))


def _makes_room(sheet: Sheet) -> bool:
    return len(sheet.shown) <= _MOST_SHOWN


def _is_free(sheet: Sheet, room: Box, frame: Element | None) -> bool:
    within = None if frame is None else sheet.box(frame)
    return sheet.obstacles.is_free(room, within) and (not within or within.holds(room))


def _is_frame(sheet: Sheet, element: Element) -> bool:
    return element.tag in v.FRAMES or sheet.is_expanded(element)


def _solid_boxes(sheet: Sheet) -> list[Box]:
    shapes = (each for each, depiction in sheet.shown.items() if depiction.tag == v.SHAPE)
    return [sheet.box(each) for each in shapes if not _is_frame(sheet, each)]


def _frame_around(sheet: Sheet, box: Box) -> Element | None:
    """The smallest lane, pool or expanded sub-process that holds the box."""
    frames = (
        each
        for each in sheet.shown
        if _is_frame(sheet, each) and each.tag != f"{v.BPMN}group" and sheet.box(each) != box
    )
    around = [each for each in frames if sheet.box(each).holds(Box(*box.centre, 0, 0))]
    return min(
        around, key=lambda each: sheet.box(each).width * sheet.box(each).height, default=None
    )
