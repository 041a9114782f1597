"""Gives each track a row, so that tracks in one row share no layer and few lines cross."""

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


class _Place(NamedTuple):
    row: int
    new: bool
    """Whether to open a new row here, which moves this row and all below it down."""


def assign_rows(graph: Graph) -> Rows:
    """Tracks are placed greedily. If lines cross, some other orders of the tracks are tried."""
    grid = _Grid(graph, tracks_of(graph))
    for seed in range(min(_MOST_RETRIES, _RETRY_BUDGET // (len(graph.edges) + 1))):
        if not grid.crossings:
            break
        other = _Grid(graph, tracks_of(graph, Random(seed)))
        if other.crossings < grid.crossings:
            grid = other
    rows = Rows([0] * len(graph.nodes), [0] * len(graph.edges))
    for track, row in zip(grid.tracks, grid.track_rows, strict=True):
        for node in track.nodes:
            rows.of_node[node] = row
        for edge in track.edges:
            rows.of_edge[edge] = row
    return rows


class _Grid:
    """The lines drawn so far. Each layer has a bit set of rows for each direction of line."""

    def __init__(self, graph: Graph, tracks: list[Track]) -> None:
        self._layers = graph.layers
        count = max(graph.layers, default=0) + 1
        self._horizontal = [0] * count
        self._vertical = [0] * count
        """Bit `row` says that a line runs between that row and the one above it."""
        self._tracks_of_nodes: dict[int, int] = {}
        self.tracks = tracks
        self.track_rows: list[int] = []
        self.crossings = 0
        for track in tracks:
            self._add(track)

    def _add(self, track: Track) -> None:
        ends = [node for node in (track.first, track.last) if node in self._tracks_of_nodes]
        span = range(self._layers[track.first], self._layers[track.last] + 1)
        (row, new), crossings = self._best_place(ends, span)
        self.crossings += crossings
        if new:
            self._open_row(row)
        for layer in span:
            self._horizontal[layer] |= 1 << row
        for node in ends:
            top, bottom = sorted((self._row_of(node), row))
            self._vertical[self._layers[node]] |= _between(top, bottom + 1)
        self._tracks_of_nodes.update(dict.fromkeys(track.nodes, len(self.track_rows)))
        self.track_rows.append(row)

    def _row_of(self, node: int) -> int:
        return self.track_rows[self._tracks_of_nodes[node]]

    def _best_place(self, ends: list[int], span: range) -> tuple[_Place, int]:
        busy = reduce(or_, self._horizontal[span.start : span.stop])
        if not ends:
            return _Place(busy.bit_length(), new=False), 0
        costs = {}
        for place in _places(busy, [self._row_of(node) for node in ends]):
            costs[place] = self._crossings(place, ends, span)
            if not costs[place]:
                break
        return min(costs.items(), key=lambda each: each[1])

    def _crossings(self, place: _Place, ends: list[int], span: range) -> int:
        row, new = place
        passing = 1 << row if new else 3 << row
        inner = self._vertical[span.start + 1 : span.stop - 1]
        count = sum(lines & passing == passing for lines in inner)
        for node in ends:
            layer, own = self._layers[node], self._row_of(node)
            passed = _between(own, row) if own < row else _between(row - new, own)
            # Lines that meet this node's vertical line join it and do not cross it.
            through = self._horizontal[layer]
            for beside in (layer - 1, layer + 1):
                through &= self._horizontal[beside] if 0 <= beside < len(self._horizontal) else 0
            count += (passed & through).bit_count()
        return count

    def _open_row(self, row: int) -> None:
        above = (1 << row) - 1
        self._horizontal = [bits & above | (bits & ~above) << 1 for bits in self._horizontal]
        self._vertical = [
            bits & (above | 1 << row) | (bits & ~above) << 1 for bits in self._vertical
        ]
        self.track_rows = [each + (each >= row) for each in self.track_rows]


def _places(busy: int, end_rows: list[int]) -> Iterator[_Place]:
    """Places worth trying for a track with ends in these rows, the better looking ones first."""
    for row in end_rows:
        free = ~busy >> row
        yield _Place(row + (free & -free).bit_length() - 1, new=False)
    yield _Place(busy.bit_length(), new=False)
    for row in end_rows:
        if free := ~busy & (1 << row) - 1:
            yield _Place(free.bit_length() - 1, new=False)
    for row in end_rows:
        yield _Place(row + 1, new=True)
        yield _Place(row, new=True)
    yield _Place((busy & -busy).bit_length() - 1, new=True)


def _between(top: int, bottom: int) -> int:
    """The bit set of the rows strictly between two."""
    return (1 << bottom) - (1 << top + 1)
