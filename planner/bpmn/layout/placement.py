"""Coordinates for nodes, edges and labels, once each has its row."""

from collections.abc import Sequence
from itertools import pairwise

from planner.bpmn.geometry import Box, Line, Point
from planner.bpmn.layout.graph import Graph
from planner.bpmn.layout.parts import PlacedNode, Route
from planner.bpmn.layout.rows import Rows

_MARGIN = 80.0
_ROW_GAP = 30
_CLEARANCE = 20
_LABEL_GAP = 6.0
_LANE_HEADER = 30
_LANE_PADDING = 20


class Placement:
    """A node claims a strip of every row that its vertical lines pass.

    Strips are claimed layer by layer, each to the right of all earlier ones in its rows. So no
    vertical line can meet a foreign shape, label or vertical line, whatever the rows are.
    """

    def __init__(self, graph: Graph, rows: Rows, lanes: Sequence[float], gap: int) -> None:
        self._gap = gap
        self._graph = graph
        self._rows = rows
        self._spans = [self._span(node) for node in range(len(graph.nodes))]
        self._labels = [self._label_offset(node) for node in range(len(graph.nodes))]
        self._row_count = len(rows.lanes)
        self._ys, self._borders = self._place_rows(lanes)
        self._xs = self._place_nodes(_MARGIN + (_LANE_HEADER + _LANE_PADDING if lanes else 0))

    def node(self, node: int) -> PlacedNode:
        x, y = self._centre(node)
        width, height = self._graph.nodes[node].size
        label = self._labels[node]
        return PlacedNode(
            Box(x - width // 2, y - height // 2, width, height),
            label and label.moved(x, y),
        )

    def route(self, path: list[int]) -> Route:
        """The line along some edges of the graph, of which one may have a label."""
        points: list[Point] = []
        box = None
        for edge in path:
            left, right, label, _ = self._graph.edges[edge]
            y = self._ys[self._rows.of_edge[edge]]
            piece = self._docking(left, y, 1) + self._docking(right, y, -1)[::-1]
            leftward = edge in self._graph.leftward
            points += piece[::-1] if leftward else piece
            if label:
                if leftward:
                    x = self._xs[right] - self._reach(right)[0] - _LABEL_GAP - label.width
                else:
                    x = self._xs[left] + self._reach(left)[1] + _LABEL_GAP
                box = Box(x, y - _LABEL_GAP - label.height, *label)
        return Route(_straightened(points) if len(path) > 1 else tuple(points), box)

    def lanes(self) -> list[Box]:
        if not self._borders:
            return []
        rights = (x + self._reach(node)[1] for node, x in enumerate(self._xs))
        width = _snapped(max(rights, default=_MARGIN) + _LANE_PADDING - _MARGIN)
        return [Box(_MARGIN, top, width, bottom - top) for top, bottom in pairwise(self._borders)]

    def _centre(self, node: int) -> Point:
        return Point(self._xs[node], self._ys[self._rows.of_node[node]])

    def _docking(self, node: int, y: float, side: int) -> list[Point]:
        """The way from the node's border to the horizontal line at `y`; `side` 1 is its right."""
        x, own_y = self._centre(node)
        width, height = self._graph.nodes[node].size
        if y == own_y:
            return [Point(x + side * (width // 2), y)]
        border = own_y + height // 2 if y > own_y else own_y - height // 2
        return [Point(x, border), Point(x, y)]

    def _span(self, node: int) -> range:
        """The rows that the node and its vertical lines touch."""
        edges = self._graph.incoming[node] + self._graph.outgoing[node]
        rows = [self._rows.of_node[node], *(self._rows.of_edge[edge] for edge in edges)]
        return range(min(rows), max(rows) + 1)

    def _label_offset(self, node: int) -> Box | None:
        """The label's box as seen from the node's centre, on a side where no line leaves."""
        size, label, prefers_above, _ = self._graph.nodes[node]
        if not label:
            return None
        row, span = self._rows.of_node[node], self._spans[node]
        free_above, free_below = row == span[0], row == span[-1]
        distance = size.height // 2 + _LABEL_GAP
        if free_below and not (free_above and prefers_above):
            return Box(-(label.width // 2), distance, *label)
        x = -(label.width // 2) if free_above else -label.width - _LABEL_GAP
        return Box(x, -distance - label.height, *label)

    def _reach(self, node: int) -> tuple[float, float]:
        """How far the node and its label extend to the left and to the right of its centre."""
        half = self._graph.nodes[node].size.width // 2
        label = self._labels[node]
        return (max(half, -label.x), max(half, label.right)) if label else (half, half)

    def _place_rows(self, lanes: Sequence[float]) -> tuple[list[float], list[float]]:
        """The middle of each row, and the borders of the lanes."""
        above, below = [_LABEL_GAP] * self._row_count, [_LABEL_GAP] * self._row_count
        for node, row, label in zip(
            self._graph.nodes, self._rows.of_node, self._labels, strict=True
        ):
            half = node.size.height // 2
            above[row] = max(above[row], half, -label.y if label else 0)
            below[row] = max(below[row], half, label.bottom if label else 0)
        for edge, row in zip(self._graph.edges, self._rows.of_edge, strict=True):
            if edge.label:
                above[row] = max(above[row], edge.label.height + _LABEL_GAP)
        ys: list[float] = []
        borders = [_MARGIN]
        padding = _LANE_PADDING if lanes else 0
        for lane, least_height in enumerate(lanes or [0]):
            first, top = len(ys), borders[-1] + padding
            while len(ys) < self._row_count and self._rows.lanes[len(ys)] == lane:
                ys.append(_snapped(top + above[len(ys)]))
                top = ys[-1] + below[len(ys) - 1] + _ROW_GAP
            bottom = _snapped(top - _ROW_GAP + padding)
            spare = _snapped(max(borders[-1] + least_height - bottom, 0) / 2)
            ys[first:] = [y + spare for y in ys[first:]]
            borders.append(bottom + 2 * spare)
        return ys, borders if lanes else []

    def _place_nodes(self, margin: float) -> list[float]:
        graph = self._graph
        xs = [0.0] * len(graph.nodes)
        earliest = [0.0] * len(graph.nodes)
        free_from = [margin] * self._row_count
        for node in graph.order:
            span, (left, right) = self._spans[node], self._reach(node)
            half = graph.nodes[node].size.width // 2
            for edge in graph.incoming[node]:
                if edge in graph.leftward and (label := graph.edges[edge].label):
                    free_from[self._rows.of_edge[edge]] += label.width + _LABEL_GAP
            free = max(free_from[span.start : span.stop])
            xs[node] = x = _snapped(max(earliest[node] + half, free + left))
            free_from[span.start : span.stop] = [x + _CLEARANCE] * len(span)
            free_from[self._rows.of_node[node]] = x + right + _CLEARANCE
            edges = graph.outgoing[node]
            # All branches leave room for the widest label, so that their first nodes line up.
            labels = (graph.edges[edge].label for edge in edges if edge not in graph.leftward)
            widest = max((label.width + _LABEL_GAP for label in labels if label), default=0)
            clear = x + right + widest + _CLEARANCE
            for edge in edges:
                target = graph.edges[edge].target
                bends = graph.is_point(node) or graph.is_point(target)
                length = self._gap // 2 if bends else self._gap
                earliest[target] = max(earliest[target], x + half + length, clear)
                if widest:
                    free_from[self._rows.of_edge[edge]] = clear
        return xs


def _straightened(points: list[Point]) -> Line:
    """Without the points at which the line does not bend."""
    kept = points[:1]
    for point, following in pairwise(points[1:]):
        if not (kept[-1].x == point.x == following.x or kept[-1].y == point.y == following.y):
            kept.append(point)
    return (*kept, points[-1])


def _snapped(coordinate: float) -> float:
    """Rounded up to the grid to which editors snap the centres of shapes."""
    return coordinate + -coordinate % 10
