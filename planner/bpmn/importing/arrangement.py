"""Places the nodes of a process, with its lanes, sub-processes and what belongs to each node.

The flows without their loops give columns and rows. The lines are routed afterwards.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import Box, Size
from planner.bpmn.importing.relations import Relations
from planner.bpmn.importing.sizes import HEADER, outer_label_size, shape_size
from planner.bpmn.layout import Edge, Node, lay_out
from planner.bpmn.layout.loops import without_loops
from planner.bpmn.vocabulary import Element

BOUNDARY_PITCH = 50
_PADDING = 40
_ROW_GAP = 50
_SATELLITE_GAP = 40
_EMPTY_BAND = 100


@dataclass
class Block:
    """Shapes, as seen from the top left corner. Those behind come first."""

    width: float
    height: float
    boxes: dict[Element, Box] = field(default_factory=dict)

    def put(self, other: "Block", x: float, y: float) -> None:
        self.boxes.update((element, box.moved(x, y)) for element, box in other.boxes.items())


class _Cell(NamedTuple):
    """A node with its content, and with its data and annotations above it. Its centre is 0, 0."""

    block: Block
    above: float
    below: float


class Arrangement:
    def __init__(self, relations: Relations) -> None:
        self._relations = relations

    def of_container(self, container: Element, least_width: float = 0) -> Block:
        """All of a process or sub-process, with a margin."""
        nodes = self._relations.loose_nodes(container)
        lanes = _lanes(container)
        leaves = [lane for top in lanes for lane in top.iter(v.LANE) if not _lanes(lane)]
        content, heights = self._bands(
            nodes, self._relations.bands(nodes, leaves), len(leaves) or 1
        )
        depth = max((len(list(lane.iterancestors(v.LANE))) + 1 for lane in leaves), default=0)
        left = depth * HEADER + _PADDING
        block = Block(max(least_width, left + content.width + _PADDING), content.height)
        _put_lanes(block, lanes, dict(zip(leaves, heights, strict=False)), 0, 0)
        block.put(content, left, 0)
        return block

    def of_nodes(self, nodes: list[Element]) -> Block:
        """Some nodes of one lane, without a margin."""
        content, _ = self._bands(nodes, [0] * len(nodes), 1)
        top = min(box.y for box in content.boxes.values())
        block = Block(content.width, max(box.bottom for box in content.boxes.values()) - top)
        block.put(content, 0, -top)
        return block

    def _bands(
        self, nodes: list[Element], bands: list[int], count: int
    ) -> tuple[Block, list[float]]:
        cells = [self._cell(node) for node in nodes]
        columns = self._columns(nodes, cells)
        left = min((box.x for box in columns), default=0)
        block = Block(max((box.right for box in columns), default=_EMPTY_BAND) - left, 0)
        spans = self._spans(nodes, bands, columns)
        heights = []
        for band in range(count):
            y = block.height + _PADDING
            members = [number for number, own in enumerate(bands) if own == band]
            for row in _rows(members, spans, pack=count > 1):
                y += max(cells[number].above for number in row)
                for number in row:
                    block.put(cells[number].block, columns[number].centre.x - left, y)
                y += max(cells[number].below for number in row) + _ROW_GAP
            heights.append(max(_EMPTY_BAND, y - _ROW_GAP + _PADDING - block.height))
            block.height += heights[-1]
        return block, heights

    def _spans(self, nodes: list[Element], bands: list[int], columns: list[Box]) -> list[Box]:
        """Each node's column, widened by the lines to its neighbours in the same lane."""
        numbers = {node: number for number, node in enumerate(nodes)}
        spans = list(columns)
        for number, node in enumerate(nodes):
            for other in map(numbers.get, self._relations.neighbours[node]):
                if other is not None and bands[other] == bands[number]:
                    beside = columns[other]._replace(y=spans[number].y)
                    spans[number] = Box.covering([spans[number], beside])
        return spans

    def _columns(self, nodes: list[Element], cells: list[_Cell]) -> list[Box]:
        numbers = {node: number for number, node in enumerate(nodes)}
        edges = []
        for number, node in enumerate(nodes):
            for origin in (node, *self._relations.attached[node]):
                for flow, target in self._relations.leaving[origin]:
                    if target in numbers:
                        label = outer_label_size(flow)
                        size = label if label.width else None
                        edges.append(Edge(number, numbers[target], size, aside=origin is not node))
        starts = [number for node, number in numbers.items() if node.tag == f"{v.BPMN}startEvent"]
        sized = [Node(Size(cell.block.width, 0)) for cell in cells]
        layout = lay_out(sized, without_loops(len(nodes), edges, starts))
        return [placed.box for placed in layout.nodes]

    def _cell(self, node: Element) -> _Cell:
        events = self._relations.attached[node]
        is_open = node.tag in v.SUB_PROCESSES and v.children(node, v.FLOW_NODES)
        inner = self.of_container(node) if is_open else Block(*shape_size(node))
        width = max(inner.width, BOUNDARY_PITCH * len(events) + 20 if events else 0)
        box = Box(-(width // 2), -(inner.height // 2), width, inner.height)
        label = outer_label_size(node)
        block = Block(max(width, label.width), 0, {node: box})
        block.put(inner, box.x, box.y)
        above, below = label.height - box.y, label.height + box.bottom
        if events:
            below += 20 + max(outer_label_size(event).height for event in events)
        if satellites := self._relations.satellites[node]:
            above += _SATELLITE_GAP
            above += _put_in_a_row(block, satellites, -above)
        return _Cell(block, above, below)


def _put_in_a_row(block: Block, satellites: list[Element], bottom: float) -> float:
    """Gives the height of the row."""
    sizes = [(shape_size(each), outer_label_size(each)) for each in satellites]
    slots = [max(shape.width, label.width) + 20 for shape, label in sizes]
    block.width = max(block.width, sum(slots))
    x = -(sum(slots) // 2)
    for satellite, (shape, _), slot in zip(satellites, sizes, slots, strict=True):
        block.boxes[satellite] = Box(x + (slot - shape.width) // 2, bottom - shape.height, *shape)
        x += slot
    return max(shape.height + label.height for shape, label in sizes)


def _rows(members: list[int], columns: list[Box], *, pack: bool) -> list[list[int]]:
    """To `pack` is to join a row to the one above it where they share no column."""
    by_height = defaultdict(list)
    for number in members:
        by_height[columns[number].y].append(number)
    rows: list[list[int]] = []
    taken_from = taken_to = 0.0
    for _, row in sorted(by_height.items()):
        left, right = min(columns[n].x for n in row), max(columns[n].right for n in row) + _PADDING
        if pack and rows and (left >= taken_to or taken_from >= right):
            rows[-1] += row
            taken_from, taken_to = min(left, taken_from), max(right, taken_to)
        else:
            rows.append(row)
            taken_from, taken_to = left, right
    return rows


def _lanes(owner: Element) -> list[Element]:
    sets = v.children(owner, v.tags("laneSet childLaneSet"))
    return sets[0].findall(v.LANE) if sets else []


def _put_lanes(
    block: Block, lanes: list[Element], heights: dict[Element, float], x: float, y: float
) -> None:
    for lane in lanes:
        height = sum(heights.get(each, 0) for each in lane.iter(v.LANE))
        block.boxes[lane] = Box(x, y, block.width - x, height)
        _put_lanes(block, _lanes(lane), heights, x + HEADER, y)
        y += height
