"""Finds the edges that lead back, without which a graph can be laid out in layers."""

from collections.abc import Sequence

from planner.bpmn.layout.parts import Edge


def without_loops(count: int, edges: Sequence[Edge], starts: Sequence[int]) -> list[Edge]:
    """Leaves out each edge that returns to a node on the way from a start."""
    outgoing: list[list[Edge]] = [[] for _ in range(count)]
    for edge in edges:
        outgoing[edge.source].append(edge)
    entered = {edge.target for edge in edges}
    on_the_way: dict[int, bool] = {}
    kept = []
    for start in (*starts, *sorted(range(count), key=entered.__contains__)):
        way = [] if start in on_the_way else [(start, iter(outgoing[start]))]
        while way:
            node, onward = way[-1]
            step = next(onward, None)
            on_the_way[node] = step is not None
            if step is None:
                way.pop()
            elif not on_the_way.get(step.target):
                kept.append(step)
                if step.target not in on_the_way:
                    way.append((step.target, iter(outgoing[step.target])))
    # A detour that only leads back must not be taken for the main path.
    leading_on = {edge.source for edge in kept}
    returning = {node for node in range(count) if outgoing[node] and node not in leading_on}
    for edge in reversed(kept):
        if edge.target in returning and len(outgoing[edge.source]) == 1:
            returning.add(edge.source)
    return [
        edge._replace(aside=True)
        if edge.target in returning and edge.source not in returning
        else edge
        for edge in kept
    ]
