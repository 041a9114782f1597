"""A process with its lanes and its layout."""

from typing import NamedTuple

from planner.bpmn import sizes
from planner.bpmn.generate.lanes import lanes_of
from planner.bpmn.generate.process import Element, Kind, Process
from planner.bpmn.layout import Edge, Layout, Node, lay_out

UNASSIGNED = "Unassigned"


class Drawing(NamedTuple):
    """The layout has the process's elements and flows, and the lanes, in their order."""

    process: Process
    layout: Layout
    lanes: dict[str, list[str]]
    """The ids of the elements in the lane of each role."""


def draw(process: Process, lanes: bool) -> Drawing:
    """A process with phases is an overview, and is drawn compactly to fit one screen."""
    compact = any(element.content for element in process.elements)
    roles = lanes_of(process) if lanes else {}
    places = {role: place for place, role in enumerate(dict.fromkeys(roles.values()))}
    members: dict[str, list[str]] = {role: [] for role in places}
    nodes = []
    for element in process.elements:
        nodes.append(_node(element, places[roles[element.id]] if roles else 0))
        if roles:
            members[roles[element.id]].append(element.id)
    numbers = {element.id: number for number, element in enumerate(process.elements)}
    last_resorts = {
        each.id for each in process.elements if each.step and each.step.action.exceptional
    }
    edges = [
        Edge(
            numbers[flow.source],
            numbers[flow.target],
            sizes.label_size(flow.branch.name, compact) if flow.branch else None,
            aside=flow.target in last_resorts,
        )
        for flow in process.flows
    ]
    heights = [sizes.lane_height(role or UNASSIGNED) for role in places]
    return Drawing(process, lay_out(nodes, edges, heights, compact), members)


def _node(element: Element, lane: int) -> Node:
    if element.kind is Kind.TASK:
        return Node(sizes.task_size(element.name), lane=lane)
    if element.kind is Kind.PHASE:
        return Node(sizes.collapsed_size(element.name), lane=lane)
    label = sizes.label_size(element.name) if element.name else None
    if element.kind in (Kind.START, Kind.END):
        return Node(sizes.EVENT, label, lane=lane)
    return Node(sizes.GATEWAY, label, label_above=True, lane=lane)
