"""What the check takes on trust, and which red tasks have a handler."""

from collections.abc import Iterator

from planner.conformance.diagram import Diagram, Kind, Node
from planner.conformance.meaning import Meanings
from planner.conformance.messages import Pools
from planner.conformance.outcomes import (
    branches,
    checks_again,
    error_handlers,
    has_error_sub_process,
    status_branches,
    way_to_split,
)
from planner.conformance.paths import may_repeat
from planner.conformance.report import RedTask, Unjudged
from planner.conformance.wording import sentence, title
from planner.words import action_words, outcome_words

_ACTIVITIES = (Kind.TASK, Kind.CALL, Kind.SUB_PROCESS, Kind.EVENT_SUB_PROCESS, Kind.AD_HOC)


def caveats(diagram: Diagram, groups: list[Pools], meanings: Meanings) -> Iterator[Unjudged]:
    if meanings.model.objects and not any(map(meanings.uses_model, diagram.processes)):
        first = diagram.processes[0].id if diagram.processes else ""
        yield Unjudged(first, "No step uses the model, so only the flow is checked.")
    for node in diagram.nodes():
        if node.kind is not Kind.PROCESS and (message := _caveat(node, meanings)):
            yield Unjudged(node.id, sentence(message.replace("{}", title(node))))
        elif node.host and node.trigger == "error" and _takes_back(node, node.host, meanings):
            yield Unjudged(
                node.id,
                f"By the model alone, {title(node.host)} cannot be taken again once it has failed. "
                "The check trusts that correcting the data takes back its failed outcome.",
            )
    for pools in groups:
        yield from message_caveats(pools)


def message_caveats(pools: Pools) -> Iterator[Unjudged]:
    for message in pools.loose:
        assert message.target
        yield Unjudged(
            message.id,
            f"Statuses cannot be followed along the message to {title(message.target)}. "
            "Let it lead from one step that sends it to one that waits for it.",
        )
    for sender, receivers in pools.receivers.items():
        for start in receivers:
            if start.kind is Kind.START and may_repeat(sender):
                yield Unjudged(
                    start.id,
                    f"The pool that begins at {title(start)} can be started more than once. "
                    "Its runs are followed one after another, on the same objects.",
                )


def _caveat(node: Node, meanings: Meanings) -> str:
    """With braces where the node's title belongs."""
    meaning = meanings[node]
    has_request = any(node.sam.get(role, "").strip() for role in ("start", "goal"))
    if has_request and meaning.action:
        return "{} performs an action, so its own start and goal are not checked."
    if has_request and node.kind not in _ACTIVITIES:
        return "Only steps and processes have a start and a goal, so those of {} are not checked."
    if node.kind is Kind.AND and any(flow.when for flow in node.outgoing):
        return "{} takes all of its flows, so their conditions on statuses have no effect."
    if meaning.goal and not node.children:
        return "{} is not composed yet. The check trusts that it reaches its goal."
    if node.kind is Kind.CALL and not meaning.action:
        return "{} calls another process. The check trusts that it changes no status."
    if node.kind is Kind.EVENT_SUB_PROCESS:
        return "An event sub-process can start at any time. Its runs are not followed."
    if node.kind is Kind.AD_HOC:
        return "The steps of an ad hoc sub-process have no order, so they are not checked."
    if node.multi_instance and meanings.uses_model(node):
        return "{} runs once for each of several items. The check follows one of them."
    return ""


def _takes_back(handler: Node, task: Node, meanings: Meanings) -> bool:
    action, fails = meanings[task].action, meanings[task].fails
    written = {fact.variable for number in fails if action for fact in action.outcomes[number]}
    return bool(action and written & action.reads) and checks_again(handler, meanings)


def red_tasks(diagram: Diagram, meanings: Meanings) -> Iterator[RedTask]:
    guarded = set(filter(has_error_sub_process, diagram.nodes()))
    for task in diagram.nodes():
        action, fails = meanings[task].action, sorted(meanings[task].fails)
        if action and fails:
            words = (
                outcome_words(meanings.model, action.outcomes[n], action.object) for n in fails
            )
            name = task.name or action_words(action)
            handled = _is_handled(task, meanings) or not guarded.isdisjoint(task.outwards())
            yield RedTask(task.id, name, tuple(words), handled)


def _is_handled(task: Node, meanings: Meanings) -> bool:
    if error_handlers(task):
        return True
    if (way := way_to_split(task, meanings)) is None:
        return meanings[task].fails <= status_branches(task, meanings).keys()
    taken = branches(task, way[-1].target if way else task, meanings)
    return all(taken[number] for number in meanings[task].fails)
