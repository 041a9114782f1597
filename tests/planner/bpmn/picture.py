"""Whether shapes, labels and lines are cleanly drawn."""

from collections import defaultdict
from itertools import combinations, pairwise, product
from typing import NamedTuple

from tests.planner.bpmn.diagram import reached

CELL = 200
LANE_HEADER = 30


class Mark(NamedTuple):
    """A rectangle of ink. A straight piece of a line has no width or no height."""

    kind: str
    owner: object
    left: float
    top: float
    right: float
    bottom: float


class Picture:
    """Boxes are (x, y, width, height). Lines are (source, target, points)."""

    def __init__(self, shapes, labels, lines):
        self.shapes, self.lines = shapes, lines
        self._successors = defaultdict(list)
        for source, target, _ in lines.values():
            self._successors[source].append(target)
        self.marks = [
            Mark(kind, owner, x, y, x + width, y + height)
            for kind, boxes in (("shape", shapes), ("label", labels))
            for owner, (x, y, width, height) in boxes.items()
        ]
        self.marks += [
            Mark("line", owner, min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))
            for owner, (_, _, points) in lines.items()
            for (x1, y1), (x2, y2) in pairwise(points)
        ]

    def problems(self):
        found = [
            f"line {owner} {fault}"
            for owner, line in self.lines.items()
            for fault in self._line_faults(*line)
        ]
        found += [
            f"{one.kind} {one.owner} collides with {other.kind} {other.owner}"
            for one, other in self._touching()
            if not self._may_touch(one, other)
        ]
        return sorted(set(found))

    def lane_problems(self, lanes):
        """`lanes` are pairs of a box and the owners of the shapes in it, from the top."""
        for (above, _), (below, _) in pairwise(lanes):
            if (above[0], above[1] + above[3], above[2]) != below[:3]:
                yield "the lanes are not stacked"
        (left, top, width, _), (_, y, _, height) = lanes[0][0], lanes[-1][0]
        borders = [top, *(box[1] + box[3] for box, _ in lanes)]
        homes = {owner: box for box, owners in lanes for owner in owners}
        for mark in self.marks:
            home = homes.get(mark.owner) if mark.kind == "shape" else None
            low, high = (home[1], home[1] + home[3]) if home else (top, y + height)
            within = left + LANE_HEADER < mark.left <= mark.right < left + width
            if not (within and low < mark.top <= mark.bottom < high):
                yield f"{mark.kind} {mark.owner} is outside its lane"
            vertical = mark.kind == "line" and mark.top < mark.bottom
            if not vertical and any(mark.top <= border <= mark.bottom for border in borders):
                yield f"{mark.kind} {mark.owner} lies on the border of a lane"

    def crossings(self):
        """The points at which lines cross."""
        return {
            (max(one.left, other.left), max(one.top, other.top))
            for one, other in self._touching()
            if one.kind == other.kind == "line" and (_cross(one, other) or _cross(other, one))
        }

    def _line_faults(self, source, target, points):
        if len(points) < 2 or any((a[0] == b[0]) == (a[1] == b[1]) for a, b in pairwise(points)):
            yield "is not orthogonal"
        elif points[0] not in _ports(self.shapes[source]):
            yield "does not start at the middle of a side of its source"
        elif points[-1] not in _ports(self.shapes[target]):
            yield "does not end at the middle of a side of its target"
        if any(a[0] > b[0] for a, b in pairwise(points)) and not self._in_loop(source, target):
            yield "runs backwards"

    def _in_loop(self, source, target):
        return source in reached([target], self._successors.__getitem__)

    def _touching(self):
        # Pieces that lie on each other count once per cell and pair of ends, or the 404 lines
        # out of one gateway would make this quadratic.
        cells = defaultdict(dict)
        for mark in self.marks:
            columns = range(int(mark.left // CELL), int(mark.right // CELL) + 1)
            rows = range(int(mark.top // CELL), int(mark.bottom // CELL) + 1)
            ends = self.lines[mark.owner][:2] if mark.kind == "line" else None
            for column, row in product(columns, rows):
                through = ends and rows[0] < row < rows[-1]
                key = (mark.left, self._trunk_of(mark, ends)) if through else mark
                cells[column, row].setdefault(key, mark)
        for marks in cells.values():
            for one, other in combinations(marks.values(), 2):
                if min(_overlap(one, other)) >= 0:
                    yield one, other

    def _trunk_of(self, mark, ends):
        """The shape from whose middle a vertical piece hangs, or else the piece itself."""
        return next((end for end in ends if _ports(self.shapes[end])[0][0] == mark.left), mark)

    def _may_touch(self, one, other):
        if one.kind == other.kind == "line":
            return self._related(one, other) or _cross(one, other) or _cross(other, one)
        if (one.kind, other.kind) == ("shape", "line"):
            return one.owner in self.lines[other.owner][:2] and not _enters(other, one)
        return False

    def _related(self, one, other):
        first, second = self.lines[one.owner], self.lines[other.owner]
        return first[0] == second[0] or first[1] == second[1]


def _ports(box):
    x, y, width, height = box
    middle, centre = x + width / 2, y + height / 2
    return [(middle, y), (middle, y + height), (x, centre), (x + width, centre)]


def _overlap(one, other):
    return (
        min(one.right, other.right) - max(one.left, other.left),
        min(one.bottom, other.bottom) - max(one.top, other.top),
    )


def _enters(line, shape):
    return max(_overlap(line, shape)) > 0


def _cross(level, upright):
    return level.left < upright.left == upright.right < level.right and (
        upright.top < level.top == level.bottom < upright.bottom
    )
