"""What all nodes of a net share: how tokens enter and leave them, and how they are cut short."""

from dataclasses import replace
from itertools import product

from planner.conformance.diagram import Kind, Node
from planner.conformance.gates import spots_of
from planner.conformance.meaning import Meanings
from planner.conformance.messages import Pools
from planner.conformance.net import Check, Draft, Net, Remark, Transition
from planner.conformance.outcomes import splits_by_outcome
from planner.conformance.report import Fault
from planner.conformance.wiring import Ticket, Wiring
from planner.conformance.wording import title
from planner.formula import And

THROWN = ("error", "escalation", "cancel")


class Moves:
    """Adds transitions to a net. `caught` has the boundary events that something throws to."""

    def __init__(self, pools: Pools, meanings: Meanings) -> None:
        self.net = Net(pools.processes)
        self.meanings = meanings
        self.wiring = Wiring(self.net, meanings)
        self.caught: set[Node] = set()
        self._pools = pools
        self._receiving = {each for targets in pools.receivers.values() for each in targets}

    def awaited(self, node: Node) -> tuple[int, ...]:
        """The node's mailbox, if it waits for a message."""
        return (self.net.mailbox(node),) if node in self._receiving else ()

    def starting(self, transition: Transition) -> Transition:
        """The transition, as the one at which its node's start facts are due."""
        meaning = self.meanings[transition.node]
        check = Check(Fault.START, transition.node, And(meaning.start)) if meaning.start else None
        return replace(transition, check=check, assumes=meaning.chosen)

    def leave(self, transition: Transition, ticket: Ticket = None) -> None:
        """Add the transition once for each way that tokens can leave its node."""
        node = transition.node
        if ticket is None and splits_by_outcome(node):
            message = f"The branches of {title(node)} follow outcomes that no step before it has."
            transition = replace(transition, remark=Remark(message, Fault.OUTCOME))
        sent = () if node in self._pools.asking else self._sent(node)
        for gives in self.wiring.departures(node, ticket):
            self.net.add(replace(transition, gives=transition.gives + gives + sent))
        if node.repeats and not transition.remark:
            again = self.net.place(node, ("again", ticket))
            self.net.add(replace(transition, gives=(again, *sent)))

    def interrupt(self, cause: Transition, handler: Node) -> None:
        """End the activity that the boundary event is on, and go on from the event."""
        host = handler.host
        assert host
        self.caught.add(handler)
        if host.children and host.kind is Kind.SUB_PROCESS:
            running = self.net.place(host, "running")
            takes = tuple(dict.fromkeys([*cause.takes, running]))
            cause = replace(cause, takes=takes, clears=spots_of(host.descendants()))
        for gives in self.wiring.departures(handler):
            self.net.add(replace(cause, gives=gives))

    def may_be_interrupted(
        self, node: Node, place: int, *, red: bool = False, draft: Draft | None = None
    ) -> None:
        """Boundary events that nothing in the diagram triggers may happen at any time.

        The error event of a `red` step waits for that step to fail.
        """
        for event in node.boundaries:
            interrupts = not red if event.trigger == "error" else event.interrupts
            if interrupts and event.trigger != "compensate" and event not in self.caught:
                takes = (place, *self.awaited(event))
                self.interrupt(Transition(event, takes, (), performs=True, draft=draft), event)
                self.caught.remove(event)

    def started(self, node: Node) -> list[tuple[int, Ticket]]:
        """The places of an activity about to do its work, once side branches may have begun."""
        arrivals = list(self.wiring.arrivals(node))
        tickets = dict.fromkeys(ticket for _, ticket in arrivals)
        if node.may_be_skipped:
            for (place, _), gives in product(arrivals, self.wiring.departures(node)):
                self.net.add(Transition(node, (place,), gives))
        for event in node.boundaries:
            if event.interrupts or event.trigger == "error" or _is_thrown_inside(event):
                continue
            for place, ticket in arrivals:
                then, takes = self.net.place(node, (event, ticket)), (place, *self.awaited(event))
                self.net.add(Transition(node, (place,), (then,)))
                for gives in self.wiring.departures(event):
                    self.net.add(Transition(event, takes, (then, *gives), performs=True))
            arrivals = [(self.net.place(node, (event, ticket)), ticket) for ticket in tickets]
        if node.repeats:
            tickets |= dict.fromkeys(self.wiring.issued.get(node, ()))
            arrivals += [(self.net.place(node, ("again", ticket)), ticket) for ticket in tickets]
        if node in self._pools.asking:
            arrivals = self.stage(arrivals, "asked", Transition(node, (), self._sent(node)))
        if mailbox := self.awaited(node):
            for place, _ in arrivals:
                self.net.waiting[place] = node
                self._may_stop_waiting(node, place)
            arrivals = self.stage(arrivals, "received", Transition(node, mailbox, ()))
        if fresh := self.meanings[node].fresh:
            arrivals = self.stage(arrivals, "fresh", Transition(node, (), (), sets=dict(fresh)))
        return arrivals

    def stage(
        self, arrivals: list[tuple[int, Ticket]], name: str, move: Transition
    ) -> list[tuple[int, Ticket]]:
        """Lets each token make a move within its node, and gives the places after that."""
        onward = {}
        for place, ticket in arrivals:
            onward[ticket] = then = self.net.place(move.node, (name, ticket))
            self.net.add(replace(move, takes=(place, *move.takes), gives=(then, *move.gives)))
        return [(place, ticket) for ticket, place in onward.items()]

    def _may_stop_waiting(self, node: Node, place: int) -> None:
        for event in node.boundaries:
            if event.interrupts and event.trigger not in (*THROWN, "compensate"):
                takes = (place, *self.awaited(event))
                for gives in self.wiring.departures(event):
                    self.net.add(Transition(event, takes, gives, performs=True))

    def _sent(self, node: Node) -> tuple[int, ...]:
        return tuple(map(self.net.mailbox, self._pools.receivers.get(node, ())))


def _is_thrown_inside(event: Node) -> bool:
    assert event.host
    return event.trigger in THROWN and any(
        node.kind in (Kind.END, Kind.THROW) and node.trigger == event.trigger
        for node in event.host.descendants()
    )
