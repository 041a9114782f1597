"""What can go wrong with the tokens themselves: they get stuck, circle for ever, or are lost."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.explanation import holder_of, visits
from planner.conformance.meaning import PLAIN, Meanings
from planner.conformance.messages import Pools
from planner.conformance.net import Transition
from planner.conformance.outcomes import splits_with_lost_outcomes
from planner.conformance.paths import after, before, may_repeat
from planner.conformance.reach import Reach
from planner.conformance.report import Fault, Problem, Unjudged, finding_id
from planner.conformance.states import UNKNOWN, States
from planner.conformance.wording import sentence, title
from planner.formula import Fact
from planner.graphs import closure
from planner.words import outcome_words

_UNSURE = "What happens at {} depends on statuses that are not known yet."
_UNREACHED = "No run reaches {}, so it is not checked."
_NO_MESSAGE = "In some runs {} waits for a message that is never sent. They are followed that far."
_CIRCLING = "Some runs go round at {} until a boundary event ends them."
_OVERTAKEN = "Messages for {} can pile up. Runs in which they do are not all followed."


def lost_runs(reach: Reach) -> Iterator[Unjudged]:
    """Where some runs are not followed further."""
    net = reach.runs.net
    for transition in reach.runs.fired_at:
        remark = transition.remark
        if remark and not remark.fault and reach.firing(transition):
            yield Unjudged(transition.node.id, remark.message)
        for mailbox in net.mailboxes.keys() & transition.gives:
            receiver, firing = net.mailboxes[mailbox], reach.firing(transition)
            full = any(mailbox in reach.runs.markings[marking] for marking in firing)
            restarts = net.place(receiver.process, "ready") in net.idle
            if full and (restarts or may_repeat(receiver)):
                yield Unjudged(receiver.id, _OVERTAKEN.format(title(receiver)))


def _may_be_cut_short(node: Node) -> bool:
    return any(around.boundaries for around in node.outwards() if around is not node)


class FlowFaults:
    """Reads the `problems` of the flow, and what is `unjudged` about it, off one graph of runs."""

    def __init__(self, reach: Reach, pools: Pools, meanings: Meanings) -> None:
        self._reach = reach
        self._net = reach.runs.net
        self._pools = pools
        self._meanings = meanings
        self._found: dict[tuple[Node, Fault], tuple[str, list[Transition]]] = {}
        self._details: defaultdict[tuple[Node, Fault], set[str]] = defaultdict(set)
        self._first_at: dict[Node, tuple[int, States]] = {}
        self.unjudged = list(lost_runs(reach))
        self.complete = not self.unjudged
        for transition in reach.runs.fired_at:
            for marking, states in reach.firing(transition).items():
                self._first_at.setdefault(transition.node, (marking, states))
                self._judge_remark(transition, marking, states)
        for marking in reach.runs.deadlocks:
            if reach.at[marking]:
                self._judge_deadlock(marking)
        for process in pools.processes:
            self._judge_shape(process)
        if reach.runs.complete:
            self._judge_loops_on_statuses()
        self.problems = [self._problem(*key) for key in self._found]

    def _report(self, node: Node, fault: Fault, message: str, marking: int, states: States) -> None:
        if not (certain := self._reach.certain(states)):
            self.unjudged.append(Unjudged(node.id, _UNSURE.format(title(node))))
        elif (node, fault) not in self._found:
            self._found[node, fault] = (sentence(message), self._reach.run_to(marking, certain))

    def _problem(self, node: Node, fault: Fault) -> Problem:
        message, run = self._found[node, fault]
        shown = visits(run, self._net, self._meanings)
        finding = finding_id(fault, node.id, *self._details[node, fault])
        replan = holder_of(node, self._meanings)
        return Problem(node.id, fault, message, shown, finding=finding, replan=replan)

    def _judge_remark(self, transition: Transition, marking: int, states: States) -> None:
        remark, node, sets = transition.remark, transition.node, self._reach.sets
        if not (remark and remark.fault):
            return
        message, details = remark.message, [str(transition.outcome)]
        if transition.guard is not None:
            sure = sets.where(self._reach.certain(states), transition.guard)
            if not sure or not self._pools.shared_at(node).isdisjoint(transition.reads):
                self.unjudged.append(Unjudged(node.id, _UNSURE.format(title(node))))
                return
            keys = sorted(transition.reads)
            values, state = sets.values(sure), sets.first(sure)
            details = [f"{key}:{each}" for key in keys for each in values.get(key, [""])]
            facts = (Fact(key, state.get(key, sets.initial(key))) for key in keys)
            known = tuple(fact for fact in facts if fact.value != UNKNOWN)
            message += f" when {outcome_words(sets.model, known)}." if known else "."
            states = sets.having(sure, state)
        self._details[node, remark.fault].update(details)
        self._report(node, remark.fault, message, marking, states)

    def _judge_deadlock(self, marking: int) -> None:
        net, places = self._net, self._reach.runs.markings[marking]
        if waiting := [net.waiting[place] for place in places if place in net.waiting]:
            # After an event-based gateway, a run waits only for the event that does come.
            if not any(each.event_based for node in waiting for each in before(node)):
                self.unjudged += [Unjudged(n.id, _NO_MESSAGE.format(title(n))) for n in waiting]
            return
        spots = (net.spots[place] for place in places)
        joins = (spot.target for spot in spots if isinstance(spot, Flow))
        join = min(joins, key=net.rank.__getitem__, default=net.processes[0])
        message = f"The process can get stuck: {title(join)} waits for a flow that never comes."
        self._report(join, Fault.DEADLOCK, message, marking, self._reach.at[marking])

    def _judge_shape(self, process: Node) -> None:
        for node in self._endless_loops(process):
            if node in self._first_at:
                message = f"A run that reaches {title(node)} never ends: its loop has no way out."
                self._report(node, Fault.ENDLESS, message, *self._first_at[node])
        for split in splits_with_lost_outcomes(process, self._meanings):
            if split in self._first_at:
                message = f"A branch of {title(split)} is for an outcome that cannot occur."
                self._report(split, Fault.OUTCOME, message, *self._first_at[split])
        for node in process.descendants() if self._reach.runs.complete else ():
            if node not in self._first_at and self._is_step(node):
                self.unjudged.append(Unjudged(node.id, _UNREACHED.format(title(node))))

    def _judge_loops_on_statuses(self) -> None:
        runs = self._reach.runs
        if not self._net.steering or any(fault is Fault.ENDLESS for _, fault in self._found):
            return
        if not (guards := [each for each in runs.looping if each.guard is not None]):
            return
        endless = self._reach.endless()
        # The last gateway on a run that cannot end is the one that keeps sending it back.
        for transition in sorted(guards, key=lambda each: -self._net.rank[each.node]):
            for marking, states in self._reach.firing(transition).items():
                if circling := self._reach.sets.intersection(states, endless.get(marking, 0)):
                    node = transition.node
                    message = f"Some runs never end: {title(node)} sends them round for ever."
                    if _may_be_cut_short(node):
                        self.unjudged.append(Unjudged(node.id, _CIRCLING.format(title(node))))
                    else:
                        self._report(node, Fault.ENDLESS, message, marking, circling)
                    return

    def _is_step(self, node: Node) -> bool:
        """Those inside what has a caveat of its own are left out."""
        unfollowed = (Kind.AD_HOC, Kind.EVENT_SUB_PROCESS)
        return self._meanings[node] != PLAIN and all(
            each.kind not in unfollowed for each in node.outwards()
        )

    def _endless_loops(self, process: Node) -> Iterable[Node]:
        """The first node of each, if they keep a goal from being reached."""
        if not self._meanings.uses_model(process):
            return
        nodes = [node for node in self._net.rank if node.process is process]
        ending = closure((node for node in nodes if node.kind in (Kind.END, Kind.PROCESS)), before)
        for node in nodes:
            if node not in ending and node in (ahead := closure(after(node), after)):
                if not _may_be_cut_short(node):
                    yield node
                ending |= ahead
