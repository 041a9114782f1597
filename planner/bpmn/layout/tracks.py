"""Cuts a graph into tracks: paths that are each drawn on one horizontal line."""

from random import Random
from typing import NamedTuple

from planner.bpmn.layout.graph import Graph


class Track(NamedTuple):
    """A path that leaves an earlier track at `first` and meets one at `last`, if it can.

    Those two nodes belong to the earlier tracks, and `nodes` are the track's own.
    """

    first: int
    last: int
    nodes: list[int]
    edges: list[int]


def tracks_of(graph: Graph, chance: Random | None = None) -> list[Track]:
    """The longest path, then the detours from it, inner ones before those that enclose them.

    With `chance`, detours are sometimes taken in another order.
    """
    return _Walk(graph, chance).tracks()


class _Walk:
    def __init__(self, graph: Graph, chance: Random | None) -> None:
        self._graph = graph
        self._chance = chance
        self._taken = [False] * len(graph.nodes)
        self._remaining = [0] * len(graph.nodes)
        self._onward: dict[int, int] = {}
        for node in reversed(graph.order):
            edges = graph.outgoing[node]
            for edge in [each for each in edges if not graph.edges[each].aside] or edges:
                length = self._remaining[graph.edges[edge].target] + 1
                if length > self._remaining[node]:
                    self._remaining[node], self._onward[node] = length, edge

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
            if self._taken[last]:
                break
            nodes.append(last)
            edge = self._onward.get(last)
        return Track(first, last, nodes, edges)
