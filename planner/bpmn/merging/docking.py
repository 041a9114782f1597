"""Leading a connection to shapes that are no longer where its author saw them."""

from itertools import pairwise

from planner.bpmn.geometry import Line, Point


def stretched(line: Line, start: Point, end: Point) -> Line:
    """The same route between other ends. Segments that were level or upright stay so."""
    if (shift := start.minus(line[0])) == end.minus(line[-1]):
        return tuple(point.plus(shift) for point in line)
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


def is_orthogonal(line: Line) -> bool:
    return not any(_is_slanted(*segment) for segment in pairwise(line))


def _is_slanted(one: Point, other: Point) -> bool:
    return abs(one.x - other.x) > 1 and abs(one.y - other.y) > 1


def _stepped(start: Point, end: Point, level: bool) -> Line:
    x, y = round((start.x + end.x) / 2), round((start.y + end.y) / 2)
    if level:
        return start, Point(x, start.y), Point(x, end.y), end
    return start, Point(start.x, y), Point(end.x, y), end
