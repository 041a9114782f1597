"""Cuts a graph into tracks: paths that are each drawn on one horizontal line."""

from itertools import groupby
from random import Random
from typing import NamedTuple

from planner.bpmn.layout.graph import Graph


class Track(NamedTuple):
    """A path from the node `first` to the node `last`, within one lane.

    Those two may belong to other tracks, and `nodes` are the track's own.
    """

    first: int
    last: int
    nodes: list[int]
    edges: list[int]


def tracks_of(graph: Graph, chance: Random | None = None) -> list[Track]:
    """The longest path, then the detours from it, inner ones before those that enclose them.

    A path that changes lanes gives one track for each stretch. With `chance`, detours are
    sometimes taken in another order.
    """
    return [track for path in _Walk(graph, chance).tracks() for track in _by_lane(graph, path)]


def _by_lane(graph: Graph, path: Track) -> list[Track]:
    if not graph.has_lanes or not path.nodes:
        return [path]
    own = set(path.nodes)
    # A node comes with no edge, and an edge with the node whose lane it shares.
    items: list[tuple[int, int | None]] = [(path.first, None)] if path.first in own else []
    for edge in path.edges:
        source, target, *_ = graph.edges[edge]
        follows_target = source not in own or graph.left_edges.get(target) == edge
        items.append((target if follows_target else source, edge))
        if target in own:
            items.append((target, None))
    tracks = []
    for _, group in groupby(items, key=lambda item: graph.nodes[item[0]].lane):
        stretch = list(group)
        (first, entering), (last, leaving) = stretch[0], stretch[-1]
        tracks.append(
            Track(
                first if entering is None else graph.edges[entering].source,
                last if leaving is None else graph.edges[leaving].target,
                [node for node, edge in stretch if edge is None],
                [edge for _, edge in stretch if edge is not None],
            )
        )
    return tracks


class _Walk:
    def __init__(self, graph: Graph, chance: Random | None) -> None:
        self._graph = graph
        self._chance = chance
        self._taken = [False] * len(graph.nodes)
        self._remaining = [0] * len(graph.nodes)
        self._onward: dict[int, int] = {}
        for node in reversed(graph.order):
            edges = [graph.right_edges[node]] if node in graph.right_edges else graph.outgoing[node]
            longest = -1
            for edge in [each for each in edges if not graph.edges[each].aside] or edges:
                target = graph.edges[edge].target
                length = self._remaining[target] if self._leads_through(edge) else 0
                length += not graph.is_point(target)
                if length > longest:
                    longest = self._remaining[node] = length
                    self._onward[node] = edge

    def _leads_through(self, edge: int) -> bool:
        """Whether the edge may share a row with its target."""
        return self._graph.left_edges.get(self._graph.edges[edge].target, edge) == edge

    def tracks(self) -> list[Track]:
        graph = self._graph
        sources = [node for node in graph.order if not graph.incoming[node]]
        tracks = []
        for source in sorted(sources, key=lambda node: -self._remaining[node]):
            pending: list[tuple[int, int | None]] = [(source, self._onward.get(source))]
            while pending:
                track = self._follow(*pending.pop())
                tracks.append(track)
                for node in track.nodes:
                    self._taken[node] = True
                pending += reversed(self._detours(track))
        return tracks

    def _detours(self, track: Track) -> list[tuple[int, int]]:
        """Nodes and edges that leave the track: the last first, then those that rejoin soonest."""
        detours = []
        for node in reversed(track.nodes):
            edges = [edge for edge in self._graph.outgoing[node] if edge != self._onward[node]]
            if len(edges) > 1:
                edges.sort(key=lambda edge: self._graph.layers[self._follow(node, edge).last])
            detours += [(node, edge) for edge in edges]
        if self._chance and self._chance.random() < 0.5:
            self._chance.shuffle(detours)
        return detours

    def _follow(self, first: int, edge: int | None) -> Track:
        nodes = [] if self._taken[first] else [first]
        edges = []
        last = first
        while edge is not None:
            edges.append(edge)
            last = self._graph.edges[edge].target
            if self._taken[last] or not self._leads_through(edge):
                break
            nodes.append(last)
            edge = self._onward.get(last)
        return Track(first, last, nodes, edges)
