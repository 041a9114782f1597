"""The graph to be drawn, in layers."""

from collections import Counter
from collections.abc import Sequence

from planner.bpmn.geometry import Size
from planner.bpmn.layout.parts import Edge, Node


class Graph:
    """Nodes and edges are known by their positions in `nodes` and `edges`.

    Edges reach and leave a node by vertical lines through its middle. Where a node both joins and
    splits, those lines would coincide, so its edges leave from an added point just after it.
    """

    def __init__(self, nodes: Sequence[Node], edges: Sequence[Edge]) -> None:
        self.nodes = list(nodes)
        self.edges = list(edges)
        self.owners: dict[int, int] = {}
        """The node that each added point belongs to."""
        self._add_points()
        self.outgoing: list[list[int]] = [[] for _ in self.nodes]
        self.incoming: list[list[int]] = [[] for _ in self.nodes]
        for number, edge in enumerate(self.edges):
            self.outgoing[edge.source].append(number)
            self.incoming[edge.target].append(number)
        self.layers = [0] * len(self.nodes)
        self.order = self._fill_layers()
        """Every node, layer by layer."""

    def _add_points(self) -> None:
        entering = Counter(edge.target for edge in self.edges)
        leaving = Counter(edge.source for edge in self.edges)
        both = [node for node in leaving if leaving[node] > 1 and entering[node] > 1]
        points = {node: point for point, node in enumerate(both, len(self.nodes))}
        self.nodes += [Node(Size(0, 0))] * len(points)
        for number, edge in enumerate(self.edges):
            if edge.source in points:
                self.edges[number] = edge._replace(source=points[edge.source])
        self.edges += [Edge(node, point) for node, point in points.items()]
        self.owners = {point: node for node, point in points.items()}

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
        if len(order) < len(self.nodes):
            raise ValueError("a graph with a cycle cannot be laid out in layers")
        # Splits get a layer of their own, so that it is known on which side of the joins beside
        # them they will stand, and hence which lines cross.
        for node, edges in enumerate(self.outgoing):
            self.layers[node] = 2 * self.layers[node] + (len(edges) > 1)
        return sorted(order, key=self.layers.__getitem__)
