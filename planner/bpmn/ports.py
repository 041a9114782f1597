"""Where lines may end on BPMN's shapes, and how well each place looks."""

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import DOWN, LEFT, RIGHT, UP, Box, Point
from planner.bpmn.layout.routing import Port

_OFF_CENTRE = 25
_UNUSUAL, _AWKWARD = 30, 150


def ports(tag: str, box: Box, other_end: Box, usual: Point | None) -> list[Port]:
    """Sequence flows have a `usual` side. Other lines prefer the top and the bottom."""
    x, y = box.centre
    if tag == v.POOL:
        x = min(max(other_end.centre.x, box.x + 60), box.right - 30)
    is_broad = tag in v.ACTIVITIES or tag == v.POOL
    found = []
    for offset in (0, _OFF_CENTRE, -_OFF_CENTRE) if is_broad else (0,):
        cost = _UNUSUAL * (bool(usual and tag not in v.GATEWAYS) + bool(offset))
        found.append(Port(Point(x + offset, box.bottom), DOWN, cost, box))
        found.append(Port(Point(x + offset, box.y), UP, cost + 1, box))
    if tag not in (v.POOL, v.BOUNDARY):
        for side, edge in ((RIGHT, box.right), (LEFT, box.x)):
            found.append(Port(Point(edge, y), side, 0 if side == usual else _AWKWARD, box))
    return found
