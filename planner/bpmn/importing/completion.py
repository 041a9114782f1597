"""Draws what the file's diagrams leave out. What is drawn moves only to make room."""

from collections import defaultdict
from functools import cached_property

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import Box, Point, Size
from planner.bpmn.importing.arrangement import BOUNDARY_PITCH, Arrangement, Block
from planner.bpmn.importing.groups import draw_groups
from planner.bpmn.importing.lines import draw_connections, draw_labels
from planner.bpmn.importing.planes import add_pool
from planner.bpmn.importing.relations import Relations
from planner.bpmn.importing.sheet import Sheet, new_plane
from planner.bpmn.importing.sizes import HEADER, shape_size
from planner.bpmn.importing.tree import Tree, parent_of
from planner.bpmn.vocabulary import Element
from planner.graphs import connected_groups

_BLACK_BOX = Size(600, 70)
_POOL_GAP = 80
_STEP = 50
_MOST_GROUPS = 40
_ESSENTIAL = v.FLOW_NODES | {v.ANNOTATION}
_MISSED = _ESSENTIAL | {v.FLOW, v.MESSAGE_FLOW}


def complete_diagrams(tree: Tree) -> None:
    _Completion(tree).run()


class _Completion:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._sheets = [Sheet(tree, each) for each in tree.root.iterfind(f"{v.DIAGRAM}/{v.PLANE}")]
        self._clear_bare_frames()
        self._drawn = {each: sheet for sheet in reversed(self._sheets) for each in sheet.shown}

    def run(self) -> None:
        tree = self._tree
        for collaboration in tree.root.findall(v.COLLABORATION):
            self._draw_pools(collaboration)
        owners = v.CONTAINERS | {v.COLLABORATION}
        for container in [each for each in tree.by_id.values() if each.tag in owners]:
            if self._lacks_shapes(container):
                self._complete(container)
        if not self._sheets:
            tree.warnings.append("The file has no diagram and nothing to draw.")
            self._sheet_for(tree.first_process())
        for sheet in self._sheets:
            self._draw_boundary_events(sheet)
            draw_connections(tree, sheet, self._drawn)
            draw_labels(sheet)
        draw_groups(tree, self._sheets, self._drawn)
        for element in tree.by_id.values():
            if element.tag in _MISSED and element not in self._drawn:
                tree.warn(element, "cannot be drawn in any of the diagrams. It stays in the file")

    @cached_property
    def _relations(self) -> Relations:
        return Relations(self._tree, self._drawn)

    def _clear_bare_frames(self) -> None:
        """Pools and lanes are drawn anew if the file gives a place to nothing in them."""
        shown = [each for sheet in self._sheets for each in sheet.shown]
        has_nodes = any(each.tag in v.FLOW_NODES for each in self._tree.by_id.values())
        if has_nodes and not any(each.tag in v.FLOW_NODES for each in shown):
            for sheet in self._sheets:
                while sheet.shown:
                    self._tree.remove(sheet.shown.popitem()[1])

    def _lacks_shapes(self, container: Element) -> bool:
        nodes = v.children(container, _ESSENTIAL - {v.BOUNDARY})
        return any(node not in self._drawn for node in nodes)

    def _sheet_of_content(self, container: Element) -> Sheet | None:
        nodes = v.children(container, v.FLOW_NODES | {v.POOL})
        return next((self._drawn[node] for node in nodes if node in self._drawn), None)

    def _sheet_for(self, subject: Element) -> Sheet:
        sheet = next((each for each in self._sheets if each.subject is subject), None)
        if sheet is None:
            self._sheets.append(sheet := Sheet(self._tree, new_plane(self._tree, subject)))
        return sheet

    def _draw_pools(self, collaboration: Element) -> None:
        flows = collaboration.findall(v.MESSAGE_FLOW)
        addressed = {flow.get(end) for flow in flows for end in ("sourceRef", "targetRef")}
        self._add_lacking_pools(collaboration, addressed)
        pools = {pool: self._content(pool) for pool in collaboration.findall(v.POOL)}
        is_new = not any(pool in self._drawn for pool in pools) and (
            not self._drawn or any(process is not None for process in pools.values())
        )
        wanted = {
            pool: process
            for pool, process in pools.items()
            if pool not in self._drawn
            and (is_new or process is not None or pool.get("id") in addressed)
        }
        if not wanted:
            return
        sheet = self._sheet_for(collaboration)
        arrange = Arrangement(self._relations).of_container
        widths = [arrange(process).width for process in wanted.values() if process is not None]
        width = max(widths, default=_BLACK_BOX.width)
        x, y = sheet.below_all()
        for pool, process in wanted.items():
            is_open = process is not None and self._sheet_of_content(process) is None
            inner = arrange(process, width) if process is not None and is_open else None
            inner = inner or Block(width, _BLACK_BOX.height)
            block = Block(0, 0, {pool: Box(0, 0, HEADER + width, inner.height)})
            block.put(inner, HEADER, 0)
            self._draw(sheet, block, Point(x, y))
            self._tree.warn(pool, "had no diagram, and was laid out")
            y += inner.height + _POOL_GAP

    def _add_lacking_pools(self, collaboration: Element, addressed: set[str | None]) -> None:
        """Messages can only be drawn between processes in one diagram."""
        members = {pool.get("processRef") for pool in collaboration.iter(v.POOL)}
        for process in self._tree.root.findall(v.PROCESS):
            nodes = [node for node in process.iter(*v.FLOW_NODES) if node.get("id") in addressed]
            if nodes and process.get("id") not in members and not self._sheet_of_content(process):
                add_pool(self._tree, collaboration, process)

    def _content(self, pool: Element) -> Element | None:
        """The pool's process, if that is still to be drawn."""
        process = self._tree.follow(pool, "processRef")
        if process is None or self._sheet_of_content(process) or not self._lacks_shapes(process):
            return None
        return process

    def _complete(self, container: Element) -> None:
        sheet = self._sheet_of_content(container)
        outer = self._drawn.get(container)
        sheet = sheet or (outer if outer and outer.is_expanded(container) else None)
        if sheet is None:
            sheet = self._sheet_for(container)
            block = Arrangement(self._relations).of_container(container)
            self._draw(sheet, block, sheet.below_all())
            self._tree.warn(container, "had no diagram, and was laid out")
            return
        for nodes in self._groups(self._relations.loose_nodes(container)):
            block = Arrangement(self._relations).of_nodes(nodes)
            size = Size(block.width, block.height)
            wish = self._wish(sheet, nodes, size)
            self._draw(sheet, block, sheet.find_room(size, wish, self._frame(sheet, nodes[0])))
            for node in block.boxes:
                self._tree.warn(node, "had no place in the diagram, and was given one")

    def _groups(self, nodes: list[Element]) -> list[list[Element]]:
        """Nodes that are connected, and in one lane, are placed together. So are very many."""
        among, lanes = set(nodes), self._relations.lanes

        def neighbours(node: Element) -> list[Element]:
            others = self._relations.neighbours[node]
            return [each for each in others if each in among and lanes.get(each) is lanes.get(node)]

        groups = list(connected_groups(nodes, neighbours))
        if len(groups) <= _MOST_GROUPS:
            return groups
        by_lane = defaultdict(list)
        for node in nodes:
            by_lane[lanes.get(node)].append(node)
        return list(by_lane.values())

    def _wish(self, sheet: Sheet, nodes: list[Element], size: Size) -> Point | None:
        """Between the drawn neighbours, or beside the only one."""
        others = [other for node in nodes for other in self._relations.neighbours[node]]
        others = [other for other in dict.fromkeys(others) if other in sheet.shown]
        if not others:
            return None
        boxes = [sheet.box(other) for other in others]
        x, y = (sum(axis) // len(boxes) for axis in zip(*(b.centre for b in boxes), strict=True))
        if len(boxes) == 1:
            follows = any(target in nodes for _, target in self._relations.leaving[others[0]])
            x += (1 if follows else -1) * ((boxes[0].width + size.width) // 2 + _STEP)
        return Point(x - size.width // 2, y - size.height // 2)

    def _frame(self, sheet: Sheet, node: Element) -> Element | None:
        container = parent_of(node)
        pools = (each for each in sheet.shown if self._tree.follow(each, "processRef") is container)
        inner = container if sheet.is_expanded(container) else next(pools, None)
        lane = self._relations.lanes.get(node)
        return lane if lane in sheet.shown else inner

    def _draw(self, sheet: Sheet, block: Block, corner: Point) -> None:
        for element, box in block.boxes.items():
            expanded = any(node in block.boxes for node in v.children(element, v.FLOW_NODES))
            sheet.draw(element, box.moved(*corner), expanded=expanded)
            self._drawn[element] = sheet

    def _draw_boundary_events(self, sheet: Sheet) -> None:
        for event in self._tree.root.iter(v.BOUNDARY):
            host = self._tree.follow(event, "attachedToRef")
            if event in self._drawn or host is None or host not in sheet.shown:
                continue
            around, size = sheet.box(host), shape_size(event)
            taken = [
                sheet.box(each) for each in self._relations.attached[host] if each in sheet.shown
            ]
            xs = range(int(around.right) - 30, int(around.x) - 1, -BOUNDARY_PITCH)
            spots = [
                Box(x - size.width // 2, y - size.height // 2, *size)
                for y in (around.bottom, around.y)
                for x in xs or [around.x]
            ]
            free = (spot for spot in spots if not any(spot.meets(box) for box in taken))
            self._draw(sheet, Block(*size, {event: next(free, spots[0])}), Point())
            if host not in sheet.added:
                self._tree.warn(event, "had no place in the diagram, and was given one")
