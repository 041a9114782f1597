"""What the layout takes and gives, in pixels. The y axis points down."""

from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[int, int]


class Size(NamedTuple):
    width: int
    height: int


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int


class Node(NamedTuple):
    size: Size
    label: Size | None = None
    """A label outside the node."""
    label_above: bool = False
    """Where the label goes if no edge is in its way."""


class Edge(NamedTuple):
    """`source` and `target` are positions in the list of nodes."""

    source: int
    target: int
    label: Size | None = None


class PlacedNode(NamedTuple):
    box: Box
    label: Box | None


class Route(NamedTuple):
    points: list[Point]
    label: Box | None


class Layout(NamedTuple):
    """Nodes and edges in the order in which they were given."""

    nodes: list[PlacedNode]
    edges: list[Route]
