"""The order in which a handbook tells a process, and the number of each step.

The user's own steps are 1, 2, 3. What a fragment or sub-process consists of is 2.1, 2.2.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count

from planner.conformance.diagram import Diagram, Flow, Fragment, Kind, Node
from planner.conformance.paths import after, before, starts
from planner.graphs import closure, connected_groups, reverse_postorder

ACTIVITIES = (Kind.TASK, Kind.CALL, Kind.SUB_PROCESS, Kind.AD_HOC, Kind.EVENT_SUB_PROCESS)
CHOICES = (Kind.XOR, Kind.OR, Kind.COMPLEX)
_LARGEST_LOOP = 100


@dataclass(eq=False, repr=False)
class Item:
    """A process, fragment or flow node in the outline. Only steps have numbers."""

    element: Node | Fragment
    parent: "Item | None" = None
    number: str = ""
    children: list["Item"] = field(default_factory=list)

    @property
    def steps(self) -> list["Item"]:
        return [child for child in self.children if child.number]

    @property
    def nodes(self) -> list[Node]:
        """What stands for it in the flow: itself, or the members of a fragment."""
        members = [self] if isinstance(self.element, Node) else self.children
        return [each.element for each in members if isinstance(each.element, Node)]

    def descendants(self) -> Iterator["Item"]:
        for child in self.children:
            yield child
            yield from child.descendants()


class Outline:
    """Numbers run on from one pool to the next, so that each names one step."""

    def __init__(self, diagram: Diagram) -> None:
        self._items: dict[Node, Item] = {}
        self._places: dict[Node, int] = {}
        self.unreached: set[Node] = set()
        self.processes = [self._item(each, None) for each in diagram.processes if each.children]
        numbers = count(1)
        for process in self.processes:
            _number(process, numbers)

    def __getitem__(self, node: Node) -> Item:
        return self._items[node]

    def leads_back(self, flow: Flow) -> bool:
        return self._places[flow.target] <= self._places[flow.source]

    def nearest(self, node: Node, onward: Callable[[Node], Iterable[Node]]) -> list[Node]:
        """The node if it is a step, or else the first steps or dead ends in that direction."""
        passed = closure([node], lambda each: () if self[each].number else onward(each))
        found = (each for each in passed if self[each].number or not any(onward(each)))
        return sorted(found, key=self._places.__getitem__)

    def _item(self, node: Node, parent: Item | None) -> Item:
        item = self._items[node] = Item(node, parent)
        _join_links(node)
        order = _in_order(node)
        self._places |= {each: place for place, each in enumerate(order)}
        if firsts := starts(node):
            self.unreached |= set(order) - closure(firsts, after)
        owners = _fragment_members(node)
        fragments: dict[Fragment, Item] = {}
        for child in order:
            fragment = owners.get(child)
            if fragment and fragment not in fragments:
                item.children.append(fragments.setdefault(fragment, Item(fragment, item)))
            holder = fragments[fragment] if fragment else item
            holder.children.append(self._item(child, holder))
        return item


def splits_by_outcome(node: Node) -> bool:
    """Whether it only sorts the outcomes of the task before it, so that nobody has to decide."""
    return (
        node.kind is Kind.XOR
        and len(node.incoming) == 1
        and "action" in (task := node.incoming[0].source).sam
        and len(task.outgoing) == 1
        and any(flow.outcomes for flow in node.outgoing)
        and not any(flow.when for flow in node.outgoing)
    )


def beginnings(scope: Node) -> list[Node]:
    """Its start events, or without any, the nodes that nothing leads to."""
    loose = (each for each in scope.children if not before(each))
    return starts(scope) or [each for each in loose if each.kind is not Kind.EVENT_SUB_PROCESS]


def _is_step(element: Node | Fragment) -> bool:
    if isinstance(element, Fragment) or element.kind in ACTIVITIES:
        return True
    if element.kind in CHOICES:
        decides = len(element.outgoing) > 1 or any(flow.when for flow in element.outgoing)
        return decides and not splits_by_outcome(element)
    is_event = element.kind in (Kind.CATCH, Kind.THROW)
    return is_event and element.trigger != "link" and bool(element.name or element.trigger)


def _number(item: Item, numbers: Iterator[int]) -> None:
    for child in item.children:
        if _is_step(child.element):
            child.number = f"{item.number}.{next(numbers)}".lstrip(".")
            _number(child, count(1))


def _join_links(scope: Node) -> None:
    links = [node for node in scope.children if node.trigger == "link"]
    catches = {node.code: node for node in links if node.kind is Kind.CATCH}
    for node in links:
        if node.kind is Kind.THROW and node.code in catches:
            Flow("", node, catches[node.code]).connect()


def _in_order(scope: Node) -> list[Node]:
    """A branch at a time. Handlers and rework stand right after the step that calls for them."""
    order: dict[Node, None] = {}

    def onward(node: Node) -> list[Node]:
        targets = beginnings(scope) if node is scope else [flow.target for flow in node.outgoing]
        if len(targets) > 1 and node.kind in CHOICES:
            targets.sort(key=lambda target: _distance(target, node))
        handlers = [] if node is scope else node.boundaries
        return [each for each in handlers + targets if each not in order]

    order |= dict.fromkeys(reverse_postorder(scope, onward)[1:])
    for node in sorted(scope.children, key=lambda each: bool(before(each))):
        if node not in order:
            order |= dict.fromkeys(reverse_postorder(node, onward))
    return list(order)


def _distance(source: Node, target: Node) -> int:
    """In flows, as far as a short search can tell."""
    distances, pending = {source: 0}, deque([source])
    while pending and target not in distances and len(distances) < _LARGEST_LOOP:
        for each in after(node := pending.popleft()):
            if each not in distances:
                distances[each] = distances[node] + 1
                pending.append(each)
    return distances.get(target, _LARGEST_LOOP)


def _fragment_members(scope: Node) -> dict[Node, Fragment]:
    """The marked nodes, and what a user has drawn wholly among those of one fragment."""
    fragments = {fragment.id: fragment for fragment in scope.fragments}
    marks = {node: (node.host or node).sam.get("partOf", "") for node in scope.children}
    owners = {node: fragments[mark] for node, mark in marks.items() if mark in fragments}
    free = [node for node in scope.children if node not in owners]

    def neighbours(node: Node) -> list[Node]:
        return [each for each in before(node) + after(node) if each not in owners]

    for group in list(connected_groups(free, neighbours)) if owners else ():
        entering = [each for node in group for each in before(node) if each in owners]
        leaving = [each for node in group for each in after(node) if each in owners]
        handles = all(each.kind is Kind.BOUNDARY for each in entering)
        kinds = {node.kind for node in group}
        detours = leaving and Kind.END not in kinds
        around = {owners[each] for each in entering + leaving}
        if entering and len(around) == 1 and Kind.START not in kinds and (handles or detours):
            owners |= dict.fromkeys(group, around.pop())
    return owners
