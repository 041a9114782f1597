"""Leading a connection to shapes that are no longer where its author saw them."""

from collections.abc import Iterator
from itertools import pairwise

from planner.bpmn.merging.geometry import Box, Line, Point

_DETOUR = 25


def stretched(line: Line, start: Point, end: Point) -> Line:
    """The same route between other ends. Segments that were level or upright stay so."""
    if start - line[0] == end - line[-1]:
        return tuple(point + (start - line[0]) for point in line)
    if len(line) == 2:
        if _is_slanted(*line) or not _is_slanted(start, end):
            return start, end
        return _stepped(start, end, level=abs(line[0].y - line[1].y) <= 1)
    points = [start, *line[1:-1], end]
    for tip, bend in ((0, 1), (-1, -2)):
        if line[tip].x == line[bend].x:
            points[bend] = Point(points[tip].x, points[bend].y)
        if line[tip].y == line[bend].y:
            points[bend] = Point(points[bend].x, points[tip].y)
    return tuple(points)


def fresh_routes(source: Box, target: Box, obstacles: list[Box]) -> Iterator[Line]:
    """Between the middles of the shapes' sides, the simplest first."""
    (_, top, right, bottom), (left, their_top, _, their_bottom) = _docks(source), _docks(target)
    if right.y == left.y:
        yield right, left
    for dock in (top, bottom):
        yield dock, Point(dock.x, left.y), left
    for dock in (their_top, their_bottom):
        yield right, Point(dock.x, right.y), dock
    for x in (right.x + _DETOUR, left.x - _DETOUR):
        yield right, Point(x, right.y), Point(x, left.y), left
    edges = {y for box in obstacles for y in (box.corner.y - _DETOUR, box.far_corner.y + _DETOUR)}
    leave, arrive = right.x + _DETOUR, left.x - _DETOUR
    for y in sorted(edges, key=lambda y: (abs(y - right.y) + abs(y - left.y), y))[:20]:
        bends = [(leave, right.y), (leave, y), (arrive, y), (arrive, left.y)]
        yield right, *(Point(*bend) for bend in bends), left


def is_orthogonal(line: Line) -> bool:
    return not any(_is_slanted(*segment) for segment in pairwise(line))


def crossed(line: Line, obstacles: dict[str, Box]) -> set[str]:
    segments = [Box.around(segment) for segment in pairwise(line)]
    return {
        key for each in segments for key, box in obstacles.items() if each.overlaps(box, margin=-3)
    }


def _is_slanted(one: Point, other: Point) -> bool:
    return abs(one.x - other.x) > 1 and abs(one.y - other.y) > 1


def _stepped(start: Point, end: Point, level: bool) -> Line:
    x, y = round((start.x + end.x) / 2), round((start.y + end.y) / 2)
    if level:
        return start, Point(x, start.y), Point(x, end.y), end
    return start, Point(start.x, y), Point(end.x, y), end


def _docks(box: Box) -> tuple[Point, Point, Point, Point]:
    """Left, top, right and bottom."""
    (near, far), centre = (box.corner, box.far_corner), box.centre
    return (
        Point(near.x, centre.y),
        Point(centre.x, near.y),
        Point(far.x, centre.y),
        Point(centre.x, far.y),
    )
