"""What the layout takes and gives."""

from typing import NamedTuple

from planner.bpmn.geometry import Box, Line, Size


class Node(NamedTuple):
    size: Size
    label: Size | None = None
    """A label outside the node."""
    label_above: bool = False
    """Where the label goes if no edge is in its way."""
    lane: int = 0


class Edge(NamedTuple):
    """`source` and `target` are positions in the list of nodes."""

    source: int
    target: int
    label: Size | None = None
    aside: bool = False
    """Whether it leads off the main path, however long the way is that it starts."""


class PlacedNode(NamedTuple):
    box: Box
    label: Box | None


class Route(NamedTuple):
    points: Line
    label: Box | None


class Layout(NamedTuple):
    """Nodes, edges and lanes in the order in which they were given."""

    nodes: list[PlacedNode]
    edges: list[Route]
    lanes: list[Box]
