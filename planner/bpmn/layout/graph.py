"""The graph to be drawn, with every edge turned from left to right, in layers."""

from collections import Counter
from collections.abc import Sequence

from planner.bpmn.geometry import Size
from planner.bpmn.layout.directions import LEFTWARD, RIGHTWARD, Stand, stands
from planner.bpmn.layout.parts import Edge, Node


class Graph:
    """Nodes and edges are known by their positions in `nodes` and `edges`.

    The only edge into or out of a node runs in the node's row. Where there are several, they use
    a vertical line through its middle. Added points, which are nodes of no size, do the rest: an
    edge turns round or changes lanes at one, and a node that both joins and splits splits at one.
    """

    def __init__(self, nodes: Sequence[Node], edges: Sequence[Edge]) -> None:
        self.nodes = list(nodes)
        self.has_lanes = any(node.lane for node in nodes)
        self.edges: list[Edge] = []
        self.leftward: set[int] = set()
        """The edges whose arrows point from their target to their source."""
        self.left_edges: dict[int, int] = {}
        self.right_edges: dict[int, int] = {}
        """For a node, the edge on that side which must run in its row."""
        self._given = len(nodes)
        self.paths = self._add_edges(edges)
        """For each edge that was given, the edges that draw it."""
        self.outgoing: list[list[int]] = [[] for _ in self.nodes]
        self.incoming: list[list[int]] = [[] for _ in self.nodes]
        for number, edge in enumerate(self.edges):
            self.outgoing[edge.source].append(number)
            self.incoming[edge.target].append(number)
        self.layers = [0] * len(self.nodes)
        self.order = self._fill_layers()
        """Every node, layer by layer."""

    def is_point(self, node: int) -> bool:
        return node >= self._given

    def _add_edges(self, given: Sequence[Edge]) -> list[list[int]]:
        entering = Counter(edge.target for edge in given)
        leaving = Counter(edge.source for edge in given)
        both = [node for node in leaving if leaving[node] > 1 and entering[node] > 1]
        points = {node: self._add_point(node) for node in both}
        edges = [Edge(points.get(edge.source, edge.source), *edge[1:]) for edge in given]
        edges += [Edge(node, point) for node, point in points.items()]
        entering.update(points.values())
        successors: list[list[int]] = [[] for _ in self.nodes]
        for edge in edges:
            successors[edge.source].append(edge.target)
        placed = stands(successors)
        paths = [
            self._add_path(
                edge, placed, len(successors[edge.source]) == 1, entering[edge.target] == 1
            )
            for edge in edges
        ]
        links = dict(zip(points, paths[len(given) :], strict=True))
        return [links.get(edge.source, []) + path for edge, path in zip(given, paths, strict=False)]

    def _add_path(
        self, edge: Edge, placed: list[Stand], only_out: bool, only_in: bool
    ) -> list[int]:
        source, target, label, aside = edge
        (start, leaving), (end, arriving) = placed[source], placed[target]
        heading = RIGHTWARD if start < end else LEFTWARD
        if source == target:
            heading = -leaving
        turns_out, turns_in = only_out and heading != leaving, only_in and heading != arriving
        changes_lane = only_out and only_in and self.nodes[source].lane != self.nodes[target].lane
        path = []
        if turns_out or (changes_lane and not turns_in):
            point = self._add_point(source)
            path.append(self._add_edge(Edge(source, point, label, aside), leaving, True, True))
            source, label, only_out = point, None, False
        if turns_in:
            point = self._add_point(target)
            path.append(self._add_edge(Edge(source, point, label, aside), heading, only_out, False))
            source, label, only_out, heading = point, None, True, arriving
        path.append(self._add_edge(Edge(source, target, label, aside), heading, only_out, only_in))
        return path

    def _add_edge(self, edge: Edge, heading: int, only_out: bool, only_in: bool) -> int:
        number = len(self.edges)
        if heading == LEFTWARD:
            edge = edge._replace(source=edge.target, target=edge.source)
            only_out, only_in = only_in, only_out
            self.leftward.add(number)
        self.edges.append(edge)
        if only_out:
            self.right_edges[edge.source] = number
        if only_in:
            self.left_edges[edge.target] = number
        return number

    def _add_point(self, beside: int) -> int:
        self.nodes.append(Node(Size(0, 0), lane=self.nodes[beside].lane))
        return len(self.nodes) - 1

    def _fill_layers(self) -> list[int]:
        waiting = [len(edges) for edges in self.incoming]
        order = [node for node, count in enumerate(waiting) if not count]
        for node in order:
            for edge in self.outgoing[node]:
                target = self.edges[edge].target
                waiting[target] -= 1
                if not waiting[target]:
                    self.layers[target] = self.layers[node] + 1
                    order.append(target)
        # Splits get a layer of their own, so that it is known on which side of the joins beside
        # them they will stand, and hence which lines cross.
        for node, edges in enumerate(self.outgoing):
            self.layers[node] = 2 * self.layers[node] + (len(edges) > 1)
        return sorted(order, key=self.layers.__getitem__)
