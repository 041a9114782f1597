"""What has been drawn, filed by place, so that new lines and labels can keep clear of it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple, TypeAlias

from planner.bpmn.layout.geometry import Box, Point

Ends: TypeAlias = tuple[str, str] | None
"""The names of a line's source and target. Lines that share one may run on each other."""

_CELL = 200
_MOST_CELLS = 2500
_SHAPE_CLEARANCE = 10
_LINE_CLEARANCE = 8
_THROUGH_SHAPE, _ON_LINE, _CROSSING = 2000, 400, 70


class Mark(NamedTuple):
    box: Box
    is_shape: bool
    ends: Ends = None


class Obstacles:
    def __init__(self) -> None:
        self._cells: dict[Point, list[Mark]] = defaultdict(list)
        self._marks: list[Mark] = []
        self._huge: list[Mark] = []
        self.effort = 0
        """How many marks have been looked at, and a few more for each look."""

    def add_shape(self, box: Box) -> None:
        self._add(Mark(box, is_shape=True))

    def add_line(self, points: Sequence[Point], ends: Ends = None) -> None:
        for start, end in pairwise(points):
            self._add(Mark(Box.between(start, end), is_shape=False, ends=ends))

    def add_frame(self, box: Box) -> None:
        corner, right, bottom = (box.x, box.y), box.right, box.bottom
        self.add_line([corner, (right, box.y), (right, bottom), (box.x, bottom), corner])

    def near(self, area: Box) -> set[Mark]:
        cells = _cells(area)
        lists = [self._marks] if cells is None else [self._cells.get(at, []) for at in cells]
        self.effort += 10 + sum(map(len, lists))
        return set(self._huge).union(*lists)

    def is_free(self, area: Box, within: Box | None) -> bool:
        return not any(self._in_the_way(area, within))

    def clutter(self, area: Box, within: Box) -> int:
        return sum(3 if mark.is_shape else 1 for mark in self._in_the_way(area, within.grown(1)))

    def cost(self, line: Box, ends: Ends, anchors: Sequence[Box]) -> int:
        """How bad a level or upright line is. It may run in the shapes around its `anchors`."""
        total = 0
        wide, narrow = line.grown(_SHAPE_CLEARANCE), line.grown(_LINE_CLEARANCE)
        for box, is_shape, others in self.near(wide):
            if not wide.meets(box):
                continue
            if is_shape:
                total += 0 if any(box.holds(each) for each in anchors) else _THROUGH_SHAPE
            elif ends and others and (ends[0] == others[0] or ends[1] == others[1]):
                # Labels stand beside level lines, and must belong to one flow.
                total += line.width // 2 if ends[0] == others[0] and narrow.meets(box) else 0
            elif (box.height == 0) == (line.height == 0):
                total += _ON_LINE * narrow.meets(box)
            else:
                total += _CROSSING * line.grown(1).meets(box)
        return total

    def _in_the_way(self, area: Box, within: Box | None) -> Iterator[Mark]:
        for mark in self.near(area):
            if area.meets(mark.box) and not (within and mark.is_shape and mark.box.holds(within)):
                yield mark

    def _add(self, mark: Mark) -> None:
        self._marks.append(mark)
        cells = _cells(mark.box)
        if cells is None:
            self._huge.append(mark)
        for cell in cells or ():
            self._cells[cell].append(mark)


def _cells(box: Box) -> Iterator[Point] | None:
    """None if they are too many to go through."""
    if (box.width // _CELL + 1) * (box.height // _CELL + 1) > _MOST_CELLS:
        return None
    columns = range(box.x // _CELL, box.right // _CELL + 1)
    return product(columns, range(box.y // _CELL, box.bottom // _CELL + 1))
