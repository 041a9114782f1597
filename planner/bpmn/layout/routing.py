"""Routes level and upright lines between shapes that have their places, by A* search."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import reduce
from heapq import heappop, heappush
from itertools import product
from typing import NamedTuple, TypeAlias

from planner.bpmn.layout.geometry import Box, Point
from planner.bpmn.layout.obstacles import Ends, Obstacles

RIGHT, DOWN, LEFT, UP = (1, 0), (0, 1), (-1, 0), (0, -1)

_STUB = 20
_BEND = 50
_DETOUR = 140
_GREEDS = (1.2, 3, 12)
"""How much the remaining distance counts, in one try after another."""
_STEPS_PER_TRY = 1500
_MOST_EFFORT = 3_000_000
"""Past this, lines take a short way and may cross shapes, so that no file takes long."""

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
        return self.point[0] + _STUB * self.outward[0], self.point[1] + _STUB * self.outward[1]


class Router:
    def __init__(self, obstacles: Obstacles) -> None:
        self._obstacles = obstacles
        self._effort_limit = obstacles.effort + _MOST_EFFORT

    def route(self, starts: Sequence[Port], goals: Sequence[Port], ends: Ends) -> list[Point]:
        pairs = sorted(product(starts, goals), key=_plain_cost)
        start, goal = pairs[0]
        straight = Box.between(start.point, goal.point)
        faces = _heading(start.point, goal.point) == start.outward == _opposite(goal.outward)
        if faces and not self._obstacles.cost(straight, ends, (start.shape, goal.shape)):
            return [start.point, goal.point]
        for greed in _GREEDS if self._obstacles.effort < self._effort_limit else ():
            if points := _Search(self._obstacles, starts, goals, ends, greed).run():
                return _corners(points)
        bend = start.stub[0], goal.stub[1]
        return _corners([start.point, start.stub, bend, goal.stub, goal.point])


class _Search:
    """Lines run beside the things that are drawn, so only those coordinates are tried."""

    def __init__(
        self,
        obstacles: Obstacles,
        starts: Sequence[Port],
        goals: Sequence[Port],
        ends: Ends,
        greed: float,
    ) -> None:
        self._greed = greed
        self._obstacles, self._starts, self._ends = obstacles, starts, ends
        self._goals = {goal.stub: goal for goal in goals}
        self._target = goals[0].shape.grown(_STUB)
        self._shapes = starts[0].shape, goals[0].shape
        self._anchors = [shape.grown(1) for shape in self._shapes]
        stubs = [port.stub for port in (*starts, *goals)]
        window = reduce(Box.joined, (Box(*stub, 0, 0) for stub in stubs)).grown(_DETOUR)
        beside = [
            mark.box.grown(_STUB + (0 if mark.is_shape else -5)) for mark in obstacles.near(window)
        ]
        xs = {_coarse(x) for box in beside for x in (box.x, box.right)}
        ys = {_coarse(y) for box in beside for y in (box.y, box.bottom)}
        self._axes = (sorted(xs | {x for x, _ in stubs}), sorted(ys | {y for _, y in stubs}))

    def run(self) -> list[Point] | None:
        queue: list[tuple[float, int, _State, _State | None]] = []
        for start in self._starts:
            cost = self._port_cost(start)
            heappush(
                queue, (cost + self._estimate(start.stub), cost, (start.stub, start.outward), None)
            )
        before: dict[_State, _State | None] = {}
        while queue and len(before) < _STEPS_PER_TRY:
            _, cost, state, previous = heappop(queue)
            if state in before:
                continue
            before[state] = previous
            if state[1] == (0, 0):
                return self._way(state, before)
            for extra, following in self._moves(*state):
                if following not in before:
                    total = cost + extra
                    heappush(queue, (total + self._estimate(following[0]), total, following, state))
        return None

    def _moves(self, point: Point, heading: Point) -> Iterator[tuple[int, _State]]:
        """Arriving is a move to a state with no heading."""
        goal = self._goals.get(point)
        if goal and heading != goal.outward:
            bend = _BEND * (heading != _opposite(goal.outward))
            yield bend + self._port_cost(goal), (goal.point, (0, 0))
        for turn in (RIGHT, DOWN, LEFT, UP):
            axis = 0 if turn[0] else 1
            index = bisect_left(self._axes[axis], point[axis]) + turn[axis]
            if turn != _opposite(heading) and 0 <= index < len(self._axes[axis]):
                value = self._axes[axis][index]
                following = (point[0], value) if axis else (value, point[1])
                line = Box.between(point, following)
                trouble = self._obstacles.cost(line, self._ends, self._anchors)
                bend = _BEND * (turn != heading)
                yield line.width + line.height + bend + trouble, (following, turn)

    def _port_cost(self, port: Port) -> int:
        stub = Box.between(port.point, port.stub)
        return port.cost + self._obstacles.cost(stub, self._ends, self._shapes)

    def _estimate(self, point: Point) -> float:
        box, (x, y) = self._target, point
        return self._greed * (max(box.x - x, 0, x - box.right) + max(box.y - y, 0, y - box.bottom))

    def _way(self, last: _State, before: dict[_State, _State | None]) -> list[Point]:
        states = [last]
        while previous := before[states[-1]]:
            states.append(previous)
        start = next(port for port in self._starts if (port.stub, port.outward) == states[-1])
        return [start.point, *(point for point, _ in reversed(states))]


def _coarse(coordinate: int) -> int:
    return round(coordinate / 10) * 10


def _plain_cost(ports: tuple[Port, Port]) -> int:
    start, goal = ports
    span = Box.between(start.point, goal.point)
    return span.width + span.height + start.cost + goal.cost


def _opposite(heading: Point) -> Point:
    return -heading[0], -heading[1]


def _heading(start: Point, end: Point) -> Point:
    return (end[0] > start[0]) - (end[0] < start[0]), (end[1] > start[1]) - (end[1] < start[1])


def _corners(points: list[Point]) -> list[Point]:
    kept = points[:1]
    for point in points[1:]:
        if len(kept) > 1 and any(
            kept[-2][axis] == kept[-1][axis] == point[axis] for axis in (0, 1)
        ):
            kept.pop()
        kept.append(point)
    return kept
