"""Routes the connections that have no line, and finds free places for new labels."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import LEFT, RIGHT, Box, Line, Size
from planner.bpmn.importing.relations import ends_of
from planner.bpmn.importing.sheet import Sheet
from planner.bpmn.importing.sizes import outer_label_size
from planner.bpmn.importing.tree import Tree
from planner.bpmn.layout.routing import route
from planner.bpmn.ports import ports
from planner.bpmn.vocabulary import Element

_GAP = 6
_ORDER = (v.FLOW, v.MESSAGE_FLOW)


def draw_connections(
    tree: Tree, sheet: Sheet, drawn: dict[Element, Sheet], among: Iterable[Element] | None = None
) -> None:
    """Flows that run straight come first, so that the others go round them."""
    missing = {
        element: ends
        for element in (tree.by_id.values() if among is None else among)
        if element.tag in v.CONNECTIONS
        and element not in drawn
        and (ends := ends_of(tree, element))
    }
    if not missing:
        return
    new = set(sheet.added)
    # Finding room for shapes must not use up the effort that lines may take.
    sheet.obstacles.effort = 0

    def urgency(connection: Element) -> tuple[int, bool, float]:
        if not all(end in sheet.shown for end in missing[connection]):
            return len(_ORDER) + 1, False, 0
        (x1, y1), (x2, y2) = (sheet.box(end).centre for end in missing[connection])
        kind = _ORDER.index(connection.tag) if connection.tag in _ORDER else len(_ORDER)
        return kind, x2 <= x1, abs(x2 - x1) + 10 * abs(y2 - y1)

    for connection in sorted(missing, key=urgency):
        source, target = ends = missing[connection]
        is_new = bool(new.intersection(ends))
        # Tools leave data associations undrawn on purpose.
        if all(end in sheet.shown for end in ends) and (
            is_new or connection.tag not in v.DATA_ASSOCIATIONS
        ):
            is_flow = connection.tag == v.FLOW
            start, goal = sheet.box(source), sheet.box(target)
            starts = ports(str(source.tag), start, goal, RIGHT if is_flow else None)
            goals = ports(str(target.tag), goal, start, LEFT if is_flow else None)
            names = (source.attrib["id"], target.attrib["id"]) if is_flow else None
            sheet.connect(connection, route(sheet.obstacles, starts, goals, names))
            drawn[connection] = sheet
            if not is_new:
                tree.warn(connection, "had no line in the diagram, and was given one")


def draw_labels(sheet: Sheet) -> None:
    for element in sheet.added:
        size = outer_label_size(element)
        if not size.width:
            continue
        if element.tag in v.CONNECTIONS:
            spots = list(_along(sheet.line(element), size))
        else:
            spots = _around(sheet.box(element), size, above=element.tag not in v.EVENTS)
        sheet.label(element, sheet.obstacles.clearest(spots, around=sheet.box(element)))


def _around(box: Box, size: Size, *, above: bool) -> list[Box]:
    x, y = box.centre
    ys = [box.y - _GAP - size.height, box.bottom + _GAP]
    xs = [x - size.width // 2, x + _GAP, x - _GAP - size.width]
    corners = [(left, top) for left in xs for top in (ys if above else ys[::-1])]
    beside = [
        (left, y - size.height // 2) for left in (box.right + _GAP, box.x - _GAP - size.width)
    ]
    return [Box(*corner, *size) for corner in corners + beside]


def _along(line: Line, size: Size) -> Iterator[Box]:
    """Beside the level stretches first, then beside the upright ones."""
    for (x1, y1), (x2, y2) in sorted(pairwise(line), key=lambda ends: ends[0].y != ends[1].y):
        if y1 == y2:
            start = x1 + 2 * _GAP if x1 < x2 else x1 - 2 * _GAP - size.width
            for x in (start, (x1 + x2 - size.width) // 2):
                yield Box(x, y1 - _GAP - size.height, *size)
                yield Box(x, y1 + _GAP, *size)
        else:
            for share in (2, 1, 3):
                y = y1 + (y2 - y1) * share // 4 - size.height // 2
                yield Box(x1 + _GAP, y, *size)
                yield Box(x1 - _GAP - size.width, y, *size)
