"""Routes level and upright lines between shapes that have their places.

One of the plainest lines serves if nothing is in its way. Otherwise A* search finds one.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import islice, pairwise
from typing import NamedTuple, TypeAlias

from planner.bpmn.geometry import DOWN, LEFT, RIGHT, UP, Box, Line, Point, segments
from planner.bpmn.layout.obstacles import Ends, Obstacles

_STUB = 20
_BEND = 50
_DETOUR = 140
_GREEDS = (1.2, 3, 12)
"""How much the remaining distance counts, in one try after another."""
_STEPS_PER_TRY = 1500
_PLAIN_TRIES = 3
_SEARCH_EFFORT, _MOST_EFFORT = 1_000_000, 1_500_000
"""Past the first, nothing more is searched. Past the second, obstacles are ignored."""

_ARRIVED = Point()
_OPPOSITE = {RIGHT: LEFT, LEFT: RIGHT, UP: DOWN, DOWN: UP}

_State: TypeAlias = tuple[Point, Point]
"""A place and a heading."""


class Port(NamedTuple):
    """A place on a shape's border where a line may end."""

    point: Point
    outward: Point
    cost: int
    shape: Box

    @property
    def stub(self) -> Point:
        """Where a line from here may first bend."""
        (x, y), (dx, dy) = self.point, self.outward
        return Point(x + _STUB * dx, y + _STUB * dy)


def route(obstacles: Obstacles, starts: Sequence[Port], goals: Sequence[Port], ends: Ends) -> Line:
    """The effort for one drawing is bounded, so the last lines of a huge one may cross shapes."""
    shapes = starts[0].shape, goals[0].shape
    tried: list[tuple[float, Line]] = []
    lowest = None
    for cost, line in islice(_plain_lines(starts, goals), _PLAIN_TRIES):
        if obstacles.effort > _MOST_EFFORT:
            return line
        lowest = cost if lowest is None else lowest
        trouble = sum(obstacles.cost(each, ends, shapes) for each in segments(line))
        if not trouble and cost <= lowest + _BEND:
            return line
        tried.append((cost + trouble, line))
    if obstacles.effort < _SEARCH_EFFORT:
        search = _Search(obstacles, starts, goals, ends)
        if found := next(filter(None, map(search.run, _GREEDS)), None):
            return found
    return min(tried)[1] if tried else (starts[0].point, goals[0].point)


def _plain_lines(starts: Sequence[Port], goals: Sequence[Port]) -> Iterator[tuple[float, Line]]:
    """Lines between the two shapes with their costs if nothing else were drawn, cheapest first."""
    pairs = sorted((_least_cost(start, goal), start, goal) for start in starts for goal in goals)
    found: list[tuple[float, Line]] = []
    for least, start, goal in pairs:
        while found and found[0][0] <= least:
            yield heappop(found)
        for line in _short_ways(start, goal):
            if len(line) < 4 or not (_enters(line, start.shape) or _enters(line, goal.shape)):
                length = sum(map(Point.distance, line, line[1:]))
                heappush(found, (start.cost + goal.cost + length + _BEND * (len(line) - 2), line))
    yield from sorted(found)


def _least_cost(start: Port, goal: Port) -> float:
    """A line from a level side to an upright one bends once. Others are straight or bend twice."""
    (x1, y1), (x2, y2) = start.point, goal.point
    is_corner = bool(start.outward.x) != bool(goal.outward.x)
    bends = 1 if is_corner else 0 if x1 == x2 or y1 == y2 else 2
    return start.cost + goal.cost + abs(x2 - x1) + abs(y2 - y1) + _BEND * bends


def _short_ways(start: Port, goal: Port) -> Iterator[Line]:
    """Those with at most one bend between the stubs, and none that turns back on itself."""
    if _heading(start.point, goal.point) == start.outward == _OPPOSITE[goal.outward]:
        yield start.point, goal.point
        return
    leave, arrive = start.stub, goal.stub
    for bend in {Point(leave.x, arrive.y), Point(arrive.x, leave.y)}:
        points = list(dict.fromkeys([start.point, leave, bend, arrive, goal.point]))
        headings = [_heading(*pair) for pair in pairwise(points)]
        if points[-1] == goal.point and all(
            _OPPOSITE.get(one, other) != other for one, other in pairwise(headings)
        ):
            yield _corners(points)


def _enters(line: Line, shape: Box) -> bool:
    return any(map(shape.grown(-1).meets, segments(line)))


class _Search:
    """Lines run beside the things that are drawn, so only those coordinates are tried."""

    def __init__(
        self, obstacles: Obstacles, starts: Sequence[Port], goals: Sequence[Port], ends: Ends
    ) -> None:
        self._obstacles, self._ends = obstacles, ends
        self._starts = {(start.stub, start.outward): start for start in starts}
        self._goals = {goal.stub: goal for goal in goals}
        self._target = goals[0].shape.grown(_STUB)
        self._shapes = starts[0].shape, goals[0].shape
        self._anchors = [shape.grown(1) for shape in self._shapes]
        window = Box.covering(self._shapes).grown(_STUB + _DETOUR)
        xs, ys = map(set, zip(*(port.stub for port in (*starts, *goals)), strict=True))
        for mark in obstacles.near(window):
            x, y, width, height = mark.box.grown(_STUB if mark.is_shape else _STUB - 5)
            xs.update((round(x, -1), round(x + width, -1)))
            ys.update((round(y, -1), round(y + height, -1)))
        self._axes: tuple[list[float], list[float]] = sorted(xs), sorted(ys)

    def run(self, greed: float) -> Line | None:
        """Most moves are never taken, so what is in the way of one counts only once it is due."""
        queue: list[tuple[float, float, _State, _State | None, bool]] = []
        for state, start in self._starts.items():
            cost: float = self._port_cost(start)
            queue.append((cost + greed * self._estimate(*state), cost, state, None, True))
        heapify(queue)
        before: dict[_State, _State | None] = {}
        while queue and len(before) < _STEPS_PER_TRY:
            rank, cost, state, previous, is_counted = heappop(queue)
            if state in before:
                continue
            if previous and not is_counted and (trouble := self._trouble(previous[0], state)):
                heappush(queue, (rank + trouble, cost + trouble, state, previous, True))
                continue
            before[state] = previous
            if state[1] == _ARRIVED:
                return self._way(state, before)
            for extra, following in self._moves(*state):
                if following not in before:
                    total = cost + extra
                    rank = total + greed * self._estimate(*following)
                    heappush(queue, (rank, total, following, state, False))
        return None

    def _moves(self, point: Point, heading: Point) -> Iterator[tuple[float, _State]]:
        goal = self._goals.get(point)
        if goal and heading != goal.outward:
            yield _BEND * (heading != _OPPOSITE[goal.outward]), (goal.point, _ARRIVED)
        for turn, back in _OPPOSITE.items():
            axis = 0 if turn.x else 1
            values = self._axes[axis]
            index = bisect_left(values, point[axis]) + int(turn[axis])
            if back != heading and 0 <= index < len(values):
                value = values[index]
                following = Point(point.x, value) if axis else Point(value, point.y)
                yield abs(value - point[axis]) + _BEND * (turn != heading), (following, turn)

    def _trouble(self, origin: Point, state: _State) -> float:
        if state[1] == _ARRIVED:
            return self._port_cost(self._goals[origin])
        return self._obstacles.cost(Box.between(origin, state[0]), self._ends, self._anchors)

    def _port_cost(self, port: Port) -> float:
        stub = Box.between(port.point, port.stub)
        return port.cost + self._obstacles.cost(stub, self._ends, self._shapes)

    def _estimate(self, point: Point, heading: Point) -> float:
        """The distance to the target, and a bend for each direction that is still to be taken."""
        (left, top, width, height), (x, y) = self._target, point
        dx = left - x if x < left else min(left + width - x, 0)
        dy = top - y if y < top else min(top + height - y, 0)
        bends = (dx != 0 and dx * heading.x <= 0) + (dy != 0 and dy * heading.y <= 0)
        return abs(dx) + abs(dy) + _BEND * bends

    def _way(self, last: _State, before: dict[_State, _State | None]) -> Line:
        states = [last]
        while previous := before[states[-1]]:
            states.append(previous)
        return _corners([self._starts[states[-1]].point, *(at for at, _ in reversed(states))])


def _heading(start: Point, end: Point) -> Point:
    (x1, y1), (x2, y2) = start, end
    return Point((x2 > x1) - (x2 < x1), (y2 > y1) - (y2 < y1))


def _corners(points: list[Point]) -> Line:
    kept = points[:2]
    for point in points[2:]:
        if kept[-2].x == kept[-1].x == point.x or kept[-2].y == kept[-1].y == point.y:
            kept.pop()
        kept.append(point)
    return tuple(kept)
