"""Where each outcome of a task goes: on, down a branch, to a handler, or nowhere."""

from planner.conformance.conditions import guarded_ways, truth
from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.meaning import PLAIN, Meanings
from planner.conformance.paths import after
from planner.formula import TRUE, variables_of
from planner.graphs import closure

_PASSED = (Kind.TASK, Kind.CALL, Kind.CATCH, Kind.THROW, Kind.XOR)


def splits_by_outcome(node: Node) -> bool:
    return any(flow.outcomes for flow in node.outgoing)


def way_to_split(task: Node, meanings: Meanings) -> list[Flow] | None:
    """The flows from a task to the split that reads its outcome, if there is such a split.

    Users may put steps between the two, as long as these have no outcomes of their own.
    """
    way: dict[Flow, None] = {}
    node, own = task, meanings[task].action
    while not splits_by_outcome(node):
        if len(node.outgoing) != 1 or node.outgoing[0] in way:
            return None
        way[node.outgoing[0]] = None
        node = node.outgoing[0].target
        meaning = meanings[node]
        hides = meaning.action and (not meaning.action.deterministic or (own and own.deterministic))
        decides = meaning.lost or hides
        if decides or not (
            node.kind in _PASSED or (node.kind is Kind.OR and not node.incoming[1:])
        ):
            return None
    return list(way)


def branches(task: Node, split: Node, meanings: Meanings) -> list[tuple[Flow, ...]]:
    """For each outcome of the task, the flows out of the split that it may take.

    Flows that name no outcome take the outcomes that no flow names, the failing ones only if no
    other is left. With none left at all, they are a choice of the user's that is always open.
    """
    meaning = meanings[task]
    assert meaning.action
    numbers = range(len(meaning.action.outcomes))
    named = [tuple(flow for flow in split.outgoing if str(n) in flow.outcomes) for n in numbers]
    others = tuple(flow for flow in split.outgoing if not flow.outcomes)
    left = {number for number in numbers if not named[number]}
    taken = left - meaning.fails or (set() if error_handlers(task) else left)
    if taken:
        return [others if number in taken else named[number] for number in numbers]
    free = tuple(flow for flow in others if not flow.default)
    return [flows and flows + free for flows in named]


def status_branches(task: Node, meanings: Meanings) -> dict[int, list[Flow]]:
    """For the failing outcomes that a user's gateway on statuses provides for: their own flows.

    It must follow the task with no other step of the model between, and ask what the outcome sets.
    Its unmarked flows provide for a failure only if no error event does.
    """
    meaning, node, seen = meanings[task], task, set()
    while meaning.fails and not meanings.splits_by_status(node):
        if len(node.outgoing) != 1 or node in seen:
            return {}
        seen.add(node)
        node = node.outgoing[0].target
        if node.kind not in _PASSED or meanings[node] != PLAIN:
            return {}
    if not (meaning.action and meaning.fails) or "partOf" in node.sam or splits_by_outcome(node):
        return {}
    ways = [(way, guard or TRUE) for way, guard in guarded_ways(node, None, meanings.when)]
    possible = [
        {
            flow
            for way, guard in ways
            for flow in way
            if truth(guard, dict(outcome)) is not False
            and not variables_of(guard).isdisjoint(dict(outcome))
            and (flow in meanings.when or not error_handlers(task))
        }
        for outcome in meaning.action.outcomes
    ]
    usual = [flows for number, flows in enumerate(possible) if number not in meaning.fails]
    return {n: list(possible[n].difference(*usual)) for n in meaning.fails if possible[n]}


def splits_with_lost_outcomes(process: Node, meanings: Meanings) -> list[Node]:
    """Those with a branch for an outcome that none of the tasks before them has."""
    possible: dict[Node, set[str]] = {}
    for task in process.descendants():
        action, lost = meanings[task].action, meanings[task].lost
        if (action or lost) and (way := way_to_split(task, meanings)) is not None:
            split = way[-1].target if way else task
            numbers = map(str, range(len(action.outcomes))) if action else _named(split)
            possible.setdefault(split, set()).update(numbers)
    return [split for split, numbers in possible.items() if _named(split) - numbers]


def _named(split: Node) -> set[str]:
    return {number for flow in split.outgoing for number in flow.outcomes}


def error_handlers(node: Node, trigger: str = "error", code: str = "") -> list[Node]:
    """The boundary events, on the node or else on the nearest one around it, that catch this."""
    for host in node.outwards():
        events = [event for event in host.boundaries if event.trigger == trigger]
        exact = [event for event in events if code and event.code == code]
        if catching := exact or [event for event in events if not (code and event.code)]:
            return catching
    return []


def has_error_sub_process(scope: Node) -> bool:
    return any(
        event.kind is Kind.START and event.trigger == "error"
        for child in scope.children
        if child.kind is Kind.EVENT_SUB_PROCESS
        for event in child.children
    )


def checks_again(handler: Node, meanings: Meanings) -> bool:
    """Whether this boundary event leads back to its task, and to no other step of the model."""
    task = handler.host
    ahead = closure([handler], lambda node: [] if node is task else after(node))
    return task in ahead and not any(meanings.uses_model(node) for node in ahead - {task} if node)
