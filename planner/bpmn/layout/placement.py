"""Coordinates for nodes, edges and labels, once each has its row."""

from planner.bpmn.geometry import Box, Point
from planner.bpmn.layout.graph import Graph
from planner.bpmn.layout.parts import PlacedNode, Route
from planner.bpmn.layout.rows import Rows

_MARGIN = 80.0
_EDGE_LENGTH = 50
_ROW_GAP = 30
_CLEARANCE = 20
_LABEL_GAP = 6.0


class Placement:
    """A node claims a strip of every row that its vertical lines pass.

    Strips are claimed layer by layer, each to the right of all earlier ones in its rows. So no
    vertical line can meet a foreign shape, label or vertical line, whatever the rows are.
    """

    def __init__(self, graph: Graph, rows: Rows) -> None:
        self._graph = graph
        self._rows = rows
        self._spans = [self._span(node) for node in range(len(graph.nodes))]
        self._labels = [self._label_offset(node) for node in range(len(graph.nodes))]
        self._row_count = max(rows.of_node + rows.of_edge, default=0) + 1
        self._ys = self._place_rows()
        self._xs = self._place_nodes()

    def node(self, node: int) -> PlacedNode:
        x, y = self._centre(node)
        width, height = self._graph.nodes[node].size
        label = self._labels[node]
        return PlacedNode(
            Box(x - width // 2, y - height // 2, width, height),
            label and label.moved(x, y),
        )

    def route(self, edge: int) -> Route:
        source, target, label, _ = self._graph.edges[edge]
        y = self._ys[self._rows.of_edge[edge]]
        points = self._docking(source, y, 1) + self._docking(target, y, -1)[::-1]
        if source in self._graph.owners:
            exit_point = self._docking(self._graph.owners[source], self._centre(source).y, 1)
            points = exit_point + (points[1:] if points[0].y == y else points)
        if not label:
            return Route(tuple(points), None)
        x = self._xs[source] + self._reach(source)[1] + _LABEL_GAP
        return Route(tuple(points), Box(x, y - _LABEL_GAP - label.height, *label))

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
        size, label, prefers_above = self._graph.nodes[node]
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

    def _place_rows(self) -> list[float]:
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
        ys, top = [], _MARGIN
        for row in range(self._row_count):
            ys.append(_snapped(top + above[row]))
            top = ys[-1] + below[row] + _ROW_GAP
        return ys

    def _place_nodes(self) -> list[float]:
        graph = self._graph
        xs = [0.0] * len(graph.nodes)
        earliest = [0.0] * len(graph.nodes)
        free_from = [_MARGIN] * self._row_count
        for node in graph.order:
            span, (left, right) = self._spans[node], self._reach(node)
            half = graph.nodes[node].size.width // 2
            free = max(free_from[span.start : span.stop])
            xs[node] = x = _snapped(max(earliest[node] + half, free + left))
            free_from[span.start : span.stop] = [x + _CLEARANCE] * len(span)
            free_from[self._rows.of_node[node]] = x + right + _CLEARANCE
            edges = graph.outgoing[node]
            # All branches leave room for the widest label, so that their first nodes line up.
            labels = (graph.edges[edge].label for edge in edges)
            widest = max((label.width + _LABEL_GAP for label in labels if label), default=0)
            clear = x + right + widest + _CLEARANCE
            for edge in edges:
                target = graph.edges[edge].target
                earliest[target] = max(earliest[target], x + half + _EDGE_LENGTH, clear)
                if widest:
                    free_from[self._rows.of_edge[edge]] = clear
        return xs


def _snapped(coordinate: float) -> float:
    """Rounded up to the grid to which editors snap the centres of shapes."""
    return coordinate + -coordinate % 10
