"""Draws any directed acyclic graph from left to right. It knows nothing of plans or BPMN.

The graph is cut into paths, each drawn straight (`tracks`). Each track gets a row (`rows`). Then
every node moves as far left as it can (`placement`), and the edges follow their rows.

For other graphs, `loops` finds the edges to leave out, and `routing` draws any edge round the
`obstacles` once the nodes have their places.
"""

from collections.abc import Sequence

from planner.bpmn.layout.graph import Graph
from planner.bpmn.layout.parts import Edge, Layout, Node
from planner.bpmn.layout.placement import Placement
from planner.bpmn.layout.rows import assign_rows

__all__ = ["Edge", "Layout", "Node", "lay_out"]


def lay_out(nodes: Sequence[Node], edges: Sequence[Edge]) -> Layout:
    """Raises `ValueError` if the edges form a cycle."""
    graph = Graph(nodes, edges)
    placement = Placement(graph, assign_rows(graph))
    return Layout(
        [placement.node(node) for node in range(len(nodes))],
        [placement.route(edge) for edge in range(len(edges))],
    )
