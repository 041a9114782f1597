"""In which role's lane each element of a process stands."""

from collections import defaultdict

from planner.bpmn.generate.process import Kind, Process
from planner.graphs import reverse_postorder


def lanes_of(process: Process) -> dict[str, str]:
    """The role of each element by its id, in the order of the work, or nothing if no task has one.

    Tasks without a role share the role "". Gateways and events stay with the tasks beside them.
    """
    roles = {each.id: each.role for each in process.elements if each.step or each.content}
    if not any(roles.values()):
        return {}
    before: defaultdict[str, list[str]] = defaultdict(list)
    after: defaultdict[str, list[str]] = defaultdict(list)
    for flow in process.flows:
        before[flow.target].append(flow.source)
        after[flow.source].append(flow.target)

    def nearest(element: str, neighbours: dict[str, list[str]]) -> list[str]:
        reached = reverse_postorder(element, lambda at: () if at in roles else neighbours[at])
        return list(dict.fromkeys(roles[each] for each in reached if each in roles))

    ranks = {
        at: n for n, at in enumerate(reverse_postorder(process.elements[0].id, after.__getitem__))
    }
    loops = {flow.target for flow in process.flows if ranks[flow.target] < ranks[flow.source]}
    lanes = {at: roles[at] for at in ranks if at in roles}
    for element in process.elements:
        if element.kind in (Kind.XOR, Kind.PARALLEL):
            earlier, later = nearest(element.id, before), nearest(element.id, after)
            splits = len(after[element.id]) > 1
            branches, trunk = (later, earlier) if splits else (earlier, later)
            # A decision stays with the task that makes it, and a loop with the task that begins it.
            bound = element.kind is Kind.XOR if splits else element.id in loops
            stays = len(branches) == 1 and not bound
            lanes[element.id] = (branches if stays else trunk or branches)[0]
    for element in process.elements:
        if element.id not in lanes:
            lanes[element.id] = lanes[(after[element.id] or before[element.id])[0]]
    return lanes
