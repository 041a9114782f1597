"""Which pools run together, and which of their messages the runs can be followed along."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from planner.conformance.diagram import Diagram, Kind, Message, Node
from planner.conformance.meaning import Meanings
from planner.conformance.paths import after, in_order, starts
from planner.graphs import closure, connected_groups

_ACTIVITIES = (Kind.TASK, Kind.CALL, Kind.SUB_PROCESS, Kind.AD_HOC)
_UNFOLLOWED = (Kind.EVENT_SUB_PROCESS, Kind.AD_HOC)


@dataclass
class Pools:
    """Processes that share their statuses, because messages put their steps in order.

    An activity first waits for a message, then works, then sends. One that is `asking` sends first,
    since it waits for the reply. `loose` messages put nothing in order. `shared` has, for each
    process, the variables that others may write at times that cannot be told.
    """

    processes: list[Node]
    receivers: dict[Node, list[Node]] = field(default_factory=dict)
    asking: set[Node] = field(default_factory=set)
    loose: list[Message] = field(default_factory=list)
    shared: dict[Node, set[str]] = field(default_factory=dict)

    def shared_at(self, node: Node) -> set[str]:
        return self.shared.get(node.process, set())


def pools_of(diagram: Diagram, meanings: Meanings, focus: Node | None = None) -> list[Pools]:
    """The groups of processes. That of `focus` counts as using the model even if it does not."""
    users = {each for each in diagram.processes if meanings.uses_model(each)}
    users.update([focus.process] if focus else ())
    followed, asking = _followed(diagram, meanings)
    partners = defaultdict(list)
    for source, target in followed:
        partners[source.process].append(target.process)
        partners[target.process].append(source.process)
    groups = []
    for group in connected_groups(diagram.processes, partners.__getitem__):
        if len(users.intersection(group)) < 2:
            groups += [Pools([process]) for process in group]
            continue
        groups.append(pools := Pools(sorted(group, key=diagram.processes.index), asking=asking))
        for source, target in followed:
            if source.process in group:
                pools.receivers.setdefault(source, []).append(target)
    _add_shared(groups, diagram, set(followed), meanings, users)
    return groups


def _add_shared(
    groups: list[Pools],
    diagram: Diagram,
    followed: set[tuple[Node, Node]],
    meanings: Meanings,
    users: set[Node],
) -> None:
    touching = diagram.in_touch & users
    writes = {process: meanings.may_change(process) for process in touching}
    for pools in groups:
        for process in touching.intersection(pools.processes):
            others = touching.difference(pools.processes)
            for message in diagram.messages:
                source, target = message.source, message.target
                if source and target and (source, target) not in followed:
                    ends = {source.process, target.process}
                    if process in ends and ends <= users:
                        others |= ends - {process}
                        pools.loose += [message] * (target.process is process)
            pools.shared[process] = set().union(*(writes[other] for other in others))


def _followed(diagram: Diagram, meanings: Meanings) -> tuple[list[tuple[Node, Node]], set[Node]]:
    """A receiver waits for any one of its messages, so all of them must be followed, or none."""
    senders = defaultdict(list)
    for message in diagram.messages:
        if message.target and _can_receive(message.target):
            senders[message.target].append(message.source)
    pairs = [
        (source, target)
        for target, sources in senders.items()
        if all(each and _can_send(each) and each.process is not target.process for each in sources)
        for source in dict.fromkeys(sources)
        if source
    ]
    asking, unclear = _round_trips(pairs, meanings.uses_model)
    barred = {target for source, target in pairs if source in unclear} | unclear
    return [(source, target) for source, target in pairs if target not in barred], asking - barred


def _round_trips(
    pairs: list[tuple[Node, Node]], uses_model: Callable[[Node], bool]
) -> tuple[set[Node], set[Node]]:
    """The activities that wait for the reply to their own message, and those that may."""
    receivers = defaultdict(list)
    for source, target in pairs:
        receivers[source].append(target)
    two_way = {target for _, target in pairs if target in receivers and target.kind in _ACTIVITIES}
    scopes = {node.parent for pair in pairs for each in pair for node in each.outwards()}
    orders = (in_order(scope) for scope in scopes if scope and two_way)
    rank = {node: number for order in orders for number, node in enumerate(order)}

    def onward(node: Node) -> Iterator[Node]:
        yield from receivers.get(node, ())
        yield from starts(node)
        for around in node.outwards():
            yield from (each for each in after(around) if rank.get(each, 0) > rank.get(around, 0))

    circular = {node for node in two_way if node in closure(receivers[node], onward)}
    partners = {a: {b for b in receivers[a] if a in receivers.get(b, ())} for a in circular}
    plain = {node for node in circular if not uses_model(node)}
    asking = {node for node in plain if not partners[node] & plain}
    return asking, {node for node in circular - asking if not partners[node] & asking}


def _is_followed(node: Node) -> bool:
    return all(each.kind not in _UNFOLLOWED for each in node.outwards() if each is not node)


def _can_send(node: Node) -> bool:
    event = node.kind in (Kind.THROW, Kind.END) and node.trigger in ("", "message", "signal")
    return (event or node.kind in _ACTIVITIES) and _is_followed(node)


def _can_receive(node: Node) -> bool:
    first = node.kind is Kind.START and node.parent is node.process
    event = node.kind in (Kind.CATCH, Kind.BOUNDARY) and node.trigger != "error"
    return (first or event or node.kind in _ACTIVITIES) and _is_followed(node)
