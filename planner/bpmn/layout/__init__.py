"""Draws any directed graph from left to right, in lanes. It knows nothing of plans or BPMN.

Ways back are turned round (`directions`), which leaves a `graph` without cycles. That is cut into
paths, each drawn straight (`tracks`). Each track gets a row in its lane (`rows`). Then every node
moves as far left as it can (`placement`), and the edges follow their rows.

For shapes that are placed in another way, `loops` finds the edges to leave out, and `routing` draws
any edge round the `obstacles`.
"""

from collections.abc import Sequence

from planner.bpmn.layout.graph import Graph
from planner.bpmn.layout.parts import Edge, Layout, Node
from planner.bpmn.layout.placement import Placement
from planner.bpmn.layout.rows import assign_rows

__all__ = ["Edge", "Layout", "Node", "lay_out"]

_GAP, _COMPACT_GAP = 50, 30


def lay_out(
    nodes: Sequence[Node], edges: Sequence[Edge], lanes: Sequence[float] = (), compact: bool = False
) -> Layout:
    """Places for the nodes, edges and lanes. `lanes` has the least height of each, from the top."""
    graph = Graph(nodes, edges)
    placement = Placement(graph, assign_rows(graph), lanes, _COMPACT_GAP if compact else _GAP)
    return Layout(
        [placement.node(node) for node in range(len(nodes))],
        [placement.route(path) for path in graph.paths],
        placement.lanes(),
    )
