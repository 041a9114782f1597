"""The diagrams of a step that has steps, drawn anew from top to bottom to fit A4 pages.

What is too large for one page is cut where few flows cross. Connectors name the steps beyond.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.paths import after, before
from planner.handbook.document import Picture
from planner.handbook.naming import Naming
from planner.handbook.outline import ACTIVITIES, CHOICES, Item
from planner.handbook.svg import Arrow, Figure, Shape, draw

_PAGE_WIDTH, _PAGE_HEIGHT = 680, 800
"""The room for a diagram on A4, in CSS pixels."""
_SMALLEST_SCALE, _LARGEST_SCALE = 0.78, 0.85
_MOST_ITEMS = 45
_MOST_CONNECTORS = 3
_MOST_NUMBERS = 3
_MARKS = {Kind.XOR: "×", Kind.AND: "+", Kind.OR: "o", Kind.COMPLEX: "*"}  # noqa: RUF001


class _Connection(NamedTuple):
    """A flow as the diagram of a group has it. An end outside of the group has no item."""

    flow: Flow
    source: Item | None
    target: Item | None


def flowcharts(naming: Naming, group: Item) -> dict[Item, list[Picture]]:
    """By where they stand: the first with the group, and the others before their first steps.

    The overview of a process stays together.
    """
    pictures: defaultdict[Item, list[Picture]] = defaultdict(list)
    place = group
    items = [each for each in group.children if not any(node.host for node in each.nodes[:1])]
    if not group.steps:
        return pictures
    pages = list(_pages(naming, items))
    title = f"step {group.number}" if group.number else "the process"
    for page, (shown, svg, width, height) in enumerate(pages, 1):
        caption = f"Diagram of {title}"
        if len(pages) > 1:
            numbers = [each.number for each in shown if each.number]
            span = " to ".join(dict.fromkeys(numbers[:1] + numbers[-1:]))
            caption += f", part {page} of {len(pages)}" + (f": {span}" if span else "")
        if page > 1 and group.number:
            place = next((each for each in shown if each.number), place)
        pictures[place].append(Picture(svg, width, height, caption))
    return pictures


def _pages(naming: Naming, items: list[Item]) -> Iterator[tuple[list[Item], str, int, int]]:
    connections = _connections(items)
    if len(items) <= _MOST_ITEMS:
        svg, (width, height) = draw(*_chart(naming, items, connections))
        scale = min(_LARGEST_SCALE, _PAGE_WIDTH / width, _PAGE_HEIGHT / height)
        if scale >= _SMALLEST_SCALE or len(items) == 1:
            yield items, svg, round(width * scale), round(height * scale)
            return
    cut = _best_cut(items, connections)
    yield from _pages(naming, items[:cut])
    yield from _pages(naming, items[cut:])


def _connections(items: list[Item]) -> list[_Connection]:
    """A boundary event is not drawn: its flows leave its host."""
    owners = {n: item for item in items for node in item.nodes for n in (node, *node.boundaries)}
    flows = dict.fromkeys(flow for node in owners for flow in node.incoming + node.outgoing)
    found = (_Connection(flow, owners.get(flow.source), owners.get(flow.target)) for flow in flows)
    return [
        each
        for each in found
        if each.source is not each.target or (each.source and isinstance(each.source.element, Node))
    ]


def _best_cut(items: list[Item], connections: list[_Connection]) -> int:
    """Near the middle, across few flows, and if possible just before a step."""
    places = {item: place for place, item in enumerate(items)}
    opened = [0] * (len(items) + 1)
    for _, source, target in connections:
        if source and target:
            first, last = sorted((places[source], places[target]))
            opened[first + 1] += 1
            opened[last + 1] -= 1
    crossing = list(accumulate(opened))

    def cost(cut: int) -> float:
        return crossing[cut] + 0.9 * (not items[cut].number) + 6 * abs(cut / len(items) - 0.5)

    return min(range(max(1, len(items) // 4), len(items) - len(items) // 4), key=cost)


def _chart(
    naming: Naming, items: list[Item], connections: list[_Connection]
) -> tuple[list[Figure], list[Arrow]]:
    objects = {naming.object(each) for each in (items[0].parent or items[0]).children} - {""}
    name = naming.name_with_object if len(objects) > 1 else naming.name
    figures = [_figure(naming, item, name(item)) for item in items]
    places: dict[object, int] = {item: place for place, item in enumerate(items)}
    arrows: dict[Arrow, None] = {}

    def connector(word: str, nodes: list[Node]) -> int:
        onward = after if word == "to" else before
        beyond = dict.fromkeys(n for node in nodes for n in naming.outline.nearest(node, onward))
        names = [naming.outline[each].number or _end_word(each) for each in beyond]
        names = list(dict.fromkeys(names))
        text = f"{word} {', '.join(names[:_MOST_NUMBERS])}{' …' * (len(names) > _MOST_NUMBERS)}"
        if (key := (word, nodes[0])) not in places:
            places[key] = len(figures)
            figures.append(Figure(Shape.CONNECTOR, text))
        return places[key]

    leaving: dict[Item, list[Flow]] = {item: [] for item in items}
    entering: dict[Item, list[Flow]] = {item: [] for item in items}
    for flow, source, target in connections:
        if source and target:
            arrows[_arrow(naming, flow, source, places[source], places[target])] = None
        elif source:
            leaving[source].append(flow)
        elif target:
            entering[target].append(flow)
    for item in items:
        if flows := entering[item]:
            arrows[Arrow(connector("from", [f.source for f in flows]), places[item])] = None
        if len(flows := leaving[item]) > _MOST_CONNECTORS:
            arrows[Arrow(places[item], connector("to", [f.target for f in flows]))] = None
            continue
        for flow in flows:
            arrows[_arrow(naming, flow, item, places[item], connector("to", [flow.target]))] = None
    return figures, list(arrows)


def _end_word(node: Node) -> str:
    return "the start" if node.outgoing else "the end"


def _arrow(naming: Naming, flow: Flow, item: Item, source: int, target: int) -> Arrow:
    if flow.source.host:
        failure = flow.source.trigger == "error"
        return Arrow(source, target, naming.event(flow.source), failure, aside=True)
    # Which outcome leaves a fragment is told in the fragment's own diagram.
    is_hidden = flow.outcomes and item.element is not flow.source
    action = naming.meanings[flow.target].action
    label = flow.name if flow.source.event_based else flow.name or naming.branch(flow)
    return Arrow(
        source, target, "" if is_hidden else label, aside=bool(action and action.exceptional)
    )


def _figure(naming: Naming, item: Item, name: str) -> Figure:
    element = item.element
    if not isinstance(element, Node) or element.kind in ACTIVITIES:
        performers = naming.performers(item)
        who = ", ".join(performers) if len(performers) < 3 else "Several roles"
        red = any(each.element.sam.get("fails", "").strip() for each in (item, *item.descendants()))
        return Figure(Shape.GROUP if item.steps else Shape.TASK, name, item.number, who, red)
    if element.kind in (*CHOICES, Kind.AND):
        return Figure(Shape.GATEWAY, name, item.number, mark=_MARKS[element.kind])
    if element.kind is Kind.END:
        return Figure(Shape.STOP if element.trigger == "terminate" else Shape.END, name)
    return Figure(Shape.START if element.kind is Kind.START else Shape.EVENT, name, item.number)
