"""Routes the connections that have no line, and finds free places for new labels."""

from collections.abc import Iterator
from itertools import pairwise

from planner.bpmn import vocabulary as v
from planner.bpmn.importing.relations import ends_of
from planner.bpmn.importing.sheet import Sheet
from planner.bpmn.importing.sizes import outer_label_size
from planner.bpmn.importing.tree import Tree
from planner.bpmn.layout import Box, Size
from planner.bpmn.layout.geometry import Point
from planner.bpmn.layout.routing import DOWN, LEFT, RIGHT, UP, Port, Router
from planner.bpmn.vocabulary import Element

_GAP = 6
_OFF_CENTRE = 25
_UNUSUAL, _AWKWARD = 30, 150
_ORDER = (v.FLOW, v.MESSAGE_FLOW)


def draw_connections(tree: Tree, sheet: Sheet, drawn: dict[Element, Sheet]) -> None:
    """Flows that run straight come first, so that the others go round them."""
    missing = {
        element: ends
        for element in tree.by_id.values()
        if element.tag in v.CONNECTIONS
        and element not in drawn
        and (ends := ends_of(tree, element))
    }
    if not missing:
        return
    router, new = Router(sheet.obstacles), set(sheet.added)

    def urgency(connection: Element) -> tuple[int, bool, int]:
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
            starts = list(_ports(sheet, source, target, RIGHT if is_flow else None))
            goals = list(_ports(sheet, target, source, LEFT if is_flow else None))
            names = (source.attrib["id"], target.attrib["id"]) if is_flow else None
            sheet.connect(connection, router.route(starts, goals, names))
            drawn[connection] = sheet
            if not is_new:
                tree.warn(connection, "had no line in the diagram, and was given one")


def _ports(sheet: Sheet, element: Element, other: Element, usual: Point | None) -> Iterator[Port]:
    """Sequence flows have a `usual` side. Other lines prefer the top and the bottom."""
    box = sheet.box(element)
    x, y = box.centre
    offsets = (0, _OFF_CENTRE, -_OFF_CENTRE) if element.tag in v.ACTIVITIES else (0,)
    if element.tag == v.POOL:
        x = min(max(sheet.box(other).centre[0], box.x + 60), box.right - 30)
        offsets = (0, _OFF_CENTRE, -_OFF_CENTRE)
    for offset in offsets:
        cost = _UNUSUAL * (bool(usual and element.tag not in v.GATEWAYS) + bool(offset))
        yield Port((x + offset, box.bottom), DOWN, cost, box)
        yield Port((x + offset, box.y), UP, cost + 1, box)
    if element.tag not in (v.POOL, v.BOUNDARY):
        for side, edge in ((RIGHT, box.right), (LEFT, box.x)):
            yield Port((edge, y), side, 0 if side == usual else _AWKWARD, box)


def draw_labels(sheet: Sheet) -> None:
    for element in sheet.added:
        size = outer_label_size(element)
        if not size.width:
            continue
        if element.tag in v.CONNECTIONS:
            spots = list(_along(sheet.points(element), size))
        else:
            spots = _around(sheet.box(element), size, above=element.tag not in v.EVENTS)
        around = sheet.box(element)
        sheet.label(element, min(spots, key=lambda spot: sheet.obstacles.clutter(spot, around)))


def _around(box: Box, size: Size, *, above: bool) -> list[Box]:
    x, y = box.centre
    ys = [box.y - _GAP - size.height, box.bottom + _GAP]
    xs = [x - size.width // 2, x + _GAP, x - _GAP - size.width]
    corners = [(left, top) for left in xs for top in (ys if above else ys[::-1])]
    beside = [
        (left, y - size.height // 2) for left in (box.right + _GAP, box.x - _GAP - size.width)
    ]
    return [Box(*corner, *size) for corner in corners + beside]


def _along(points: list[Point], size: Size) -> Iterator[Box]:
    """Beside the level stretches first, then beside the upright ones."""
    for (x1, y1), (x2, y2) in sorted(pairwise(points), key=lambda ends: ends[0][1] != ends[1][1]):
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
