"""What has been drawn, filed by place, so that new lines and labels can keep clear of it."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from planner.bpmn.geometry import Box, Line, Point, segments

Ends: TypeAlias = tuple[str, str] | None
"""The names of a line's source and target. Lines that share just one may run on each other."""

_Pair: TypeAlias = tuple[int, int]

_CELL = 200
_COARSER = 16
_SHAPE_CLEARANCE = 10
_LINE_CLEARANCE = 8
_THROUGH_SHAPE, _ON_LINE, _CROSSING = 2000, 400, 70


class Mark(NamedTuple):
    box: Box
    is_shape: bool
    ends: Ends = None


class Obstacles:
    def __init__(self) -> None:
        self._grids: dict[_Pair, dict[_Pair, list[Mark]]] = {}
        """By the size of their cells. A long mark is filed in long cells, so that it is in few."""
        self.effort = 0
        """How many marks have been looked at, and a few more for each look."""

    def add_shape(self, box: Box) -> None:
        self._add(Mark(box, is_shape=True))

    def add_line(self, line: Line, ends: Ends = None) -> None:
        for segment in segments(line):
            self._add(Mark(segment, is_shape=False, ends=ends))

    def add_frame(self, box: Box) -> None:
        xs, ys = (box.x, box.right, box.right, box.x), (box.y, box.y, box.bottom, box.bottom)
        self.add_line((*map(Point, xs, ys), box.corner))

    def near(self, area: Box) -> set[Mark]:
        """All marks that meet the area, and some others."""
        lists: list[list[Mark]] = []
        for size, grid in self._grids.items():
            columns, rows = _cells(area, size)
            if (columns.stop - columns.start) * (rows.stop - rows.start) > len(grid):
                lists += [grid[at] for at in grid if at[0] in columns and at[1] in rows]
                self.effort += len(grid)
            else:
                lists += filter(None, map(grid.get, product(columns, rows)))
        self.effort += 20 + sum(map(len, lists))
        return set[Mark]().union(*lists)

    def is_free(self, area: Box, within: Box | None) -> bool:
        return not any(self._in_the_way(area, within))

    def clearest(self, spots: Sequence[Box], around: Box) -> Box:
        """The first of the spots with the least in their way, but for shapes `around` a box."""
        clutter = {}
        for spot in spots:
            marks = self._in_the_way(spot, around.grown(1))
            clutter[spot] = sum(3 if mark.is_shape else 1 for mark in marks)
            if not clutter[spot]:
                break
        return min(clutter, key=clutter.__getitem__)

    def cost(self, line: Box, ends: Ends, anchors: Sequence[Box]) -> float:
        """How bad a level or upright line is. It may run in the shapes around its `anchors`."""
        total = 0.0
        wide, narrow = line.grown(_SHAPE_CLEARANCE), line.grown(_LINE_CLEARANCE)
        for box, is_shape, others in self.near(wide):
            if not wide.meets(box):
                continue
            if is_shape:
                total += 0 if any(box.holds(each) for each in anchors) else _THROUGH_SHAPE
            elif ends and others and (ends[0] == others[0]) != (ends[1] == others[1]):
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
        size = _cell_length(mark.box.width), _cell_length(mark.box.height)
        grid = self._grids.setdefault(size, {})
        for cell in product(*_cells(mark.box, size)):
            grid.setdefault(cell, []).append(mark)


def _cell_length(extent: float) -> int:
    length = _CELL
    while length * _COARSER < extent:
        length *= _COARSER
    return length


def _cells(box: Box, size: _Pair) -> tuple[range, range]:
    """The columns and the rows that the box touches."""
    (x, y, width, height), (across, down) = box, size
    return (
        range(int(x // across), int((x + width) // across) + 1),
        range(int(y // down), int((y + height) // down) + 1),
    )
