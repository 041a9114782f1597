"""Gives each track a row, so that tracks in one row share no layer and few lines cross."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import reduce
from operator import or_
from random import Random
from typing import NamedTuple

from planner.bpmn.layout.graph import Graph
from planner.bpmn.layout.tracks import Track, tracks_of

_MOST_RETRIES = 20
_RETRY_BUDGET = 2000
"""How many edges all retries together may place, so that large graphs stay quick."""


class Rows(NamedTuple):
    """Rows are numbered from 0 at the top."""

    of_node: list[int]
    of_edge: list[int]
    lanes: list[int]
    """The lane of each row."""


class _Place(NamedTuple):
    row: int
    new: bool
    """Whether to open a new row here, which moves this row and all below it down."""
    lane: int


class _Anchor(NamedTuple):
    """A node or edge of an earlier track, to which a vertical line leads in this layer."""

    layer: int
    row: int


def assign_rows(graph: Graph) -> Rows:
    """Tracks are placed greedily. If lines cross, some other orders of the tracks are tried."""
    grid = _Grid(graph, tracks_of(graph))
    for seed in range(min(_MOST_RETRIES, _RETRY_BUDGET // (len(graph.edges) + 1))):
        if not grid.crossings:
            break
        other = _Grid(graph, tracks_of(graph, Random(seed)))
        if other.crossings < grid.crossings:
            grid = other
    used = {row: number for number, row in enumerate(sorted(set(grid.track_rows)))}
    rows = Rows([0] * len(graph.nodes), [0] * len(graph.edges), [grid.lanes[row] for row in used])
    for track, row in zip(grid.tracks, map(used.__getitem__, grid.track_rows), strict=True):
        for node in track.nodes:
            rows.of_node[node] = row
        for edge in track.edges:
            rows.of_edge[edge] = row
    return rows


class _Grid:
    """The lines drawn so far. Each layer has a bit set of rows for each direction of line."""

    def __init__(self, graph: Graph, tracks: list[Track]) -> None:
        self._graph = graph
        count = max(graph.layers, default=0) + 1
        self._horizontal = [0] * count
        self._vertical = [0] * count
        """Bit `row` says that a line runs between that row and the one above it."""
        self._tracks_of_nodes: dict[int, int] = {}
        self._tracks_of_edges: dict[int, int] = {}
        self.lanes = list(range(max((node.lane for node in graph.nodes), default=0) + 1))
        self._main_rows = list(self.lanes)
        self.tracks = tracks
        self.track_rows: list[int] = []
        self.crossings = 0
        for track in tracks:
            self._add(track)

    def _add(self, track: Track) -> None:
        layers = self._graph.layers
        span = range(layers[track.first], layers[track.last] + 1)
        anchors = self._anchors(track)
        (row, new, lane), crossings = self._best_place(track, anchors, span)
        self.crossings += crossings
        if new:
            self._open_row(row, lane)
        for layer in span:
            self._horizontal[layer] |= 1 << row
        for layer, other in anchors:
            top, bottom = sorted((other + (new and other >= row), row))
            self._vertical[layer] |= _between(top, bottom + 1)
        self._tracks_of_nodes.update(dict.fromkeys(track.nodes, len(self.track_rows)))
        self._tracks_of_edges.update(dict.fromkeys(track.edges, len(self.track_rows)))
        self.track_rows.append(row)

    def _anchors(self, track: Track) -> list[_Anchor]:
        graph = self._graph
        ties = [(node, self._tracks_of_nodes.get(node)) for node in (track.first, track.last)]
        if self._tracks_of_edges:
            ties += [
                (node, self._tracks_of_edges.get(edge))
                for node in track.nodes
                for edge in graph.incoming[node] + graph.outgoing[node]
            ]
        return [
            _Anchor(graph.layers[node], self.track_rows[other])
            for node, other in ties
            if other is not None
        ]

    def _best_place(self, track: Track, anchors: list[_Anchor], span: range) -> tuple[_Place, int]:
        busy = self._busy_rows(track, span)
        costs = {}
        for place in self._places(track, busy, [row for _, row in anchors]):
            if place not in costs:
                costs[place] = self._crossings(place, anchors, span) if anchors else 0
                if not costs[place]:
                    break
        return min(costs.items(), key=lambda each: each[1])

    def _busy_rows(self, track: Track, span: range) -> int:
        """The row of a track's end is not busy if nothing else leaves that side of the node."""
        layers = self._horizontal[span.start : span.stop]
        for place, node in ((0, track.first), (-1, track.last)) if len(span) > 2 else ():
            if node in self._tracks_of_nodes:
                layers[place] &= ~(1 << self.track_rows[self._tracks_of_nodes[node]])
        return reduce(or_, layers)

    def _places(self, track: Track, busy: int, rows: list[int]) -> Iterator[_Place]:
        """Places worth trying for a track with anchors in these rows, the better looking first.

        Detours belong below, and ways back above. A bare line may run in the lane of either end.
        """
        nodes = self._graph.nodes
        leads_back = bool(track.edges) and track.edges[0] in self._graph.leftward
        lanes = dict.fromkeys(nodes[at].lane for at in track.nodes[:1] or (track.first, track.last))
        for lane in sorted(lanes, reverse=not leads_back):
            band = range(bisect_left(self.lanes, lane), bisect_right(self.lanes, lane))
            near = [row for row in rows if row in band] or [self._main_rows[lane]]
            free = ~busy & (1 << band.stop) - (1 << band.start)
            for row, new in _rows_to_try(band, free, near, leads_back, apart=not rows):
                yield _Place(row, new, lane)

    def _crossings(self, place: _Place, anchors: list[_Anchor], span: range) -> int:
        row, new, _ = place
        passing = 1 << row if new else 3 << row
        inner = self._vertical[span.start + 1 : span.stop - 1]
        count = sum(lines & passing == passing for lines in inner)
        for layer, own in anchors:
            if own == row and not new:
                continue
            passed = _between(own, row) if own < row else _between(row - new, own)
            # Lines that meet this node's vertical line join it and do not cross it.
            through = self._horizontal[layer]
            for beside in (layer - 1, layer + 1):
                through &= self._horizontal[beside] if 0 <= beside < len(self._horizontal) else 0
            count += (passed & through).bit_count()
        return count

    def _open_row(self, row: int, lane: int) -> None:
        above = (1 << row) - 1
        self._horizontal = [bits & above | (bits & ~above) << 1 for bits in self._horizontal]
        self._vertical = [
            bits & (above | 1 << row) | (bits & ~above) << 1 for bits in self._vertical
        ]
        self.track_rows = [each + (each >= row) for each in self.track_rows]
        self._main_rows = [each + (each >= row) for each in self._main_rows]
        self.lanes.insert(row, lane)


def _rows_to_try(
    band: range, free: int, near: list[int], above: bool, apart: bool
) -> Iterator[tuple[int, bool]]:
    """Rows of one lane, each with whether it is new. `free` is the bit set of those with room."""
    busy = ~free & (1 << band.stop) - (1 << band.start)
    bottom = max(busy.bit_length(), near[0])
    top = (busy & -busy).bit_length() - 1 if busy else band.start
    downward, upward = [], []
    for row in near:
        lower, higher = free >> row, free & (2 << row) - 1
        downward.append((row + (lower & -lower).bit_length() - 1, False) if lower else None)
        upward.append((higher.bit_length() - 1, False) if higher else None)
    below_all, above_all = (bottom, bottom == band.stop), (top, True)
    if apart:
        yield below_all
    if above:
        yield from (each or above_all for each in upward)
    yield from (each or below_all for each in downward)
    yield below_all
    yield from filter(None, upward)
    for row in near:
        yield from ((row + 1, True), (row, True))
    yield above_all


def _between(top: int, bottom: int) -> int:
    """The bit set of the rows strictly between two."""
    return (1 << bottom) - (1 << top + 1)
