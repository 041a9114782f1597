"""Plays tokens through a process, along all outcomes and interleavings.

Two reductions keep wide parallel blocks affordable. Both rest on `block_problems` finding nothing:
then blocks are properly nested, and tasks that can be enabled together commute. So one
interleaving stands for all, and the branches of an outermost block can be played apart.
"""

from collections import ChainMap, defaultdict
from typing import NamedTuple

from planner.formula import holds, variables_of


class State(NamedTuple):
    tokens: frozenset
    """Pairs of a flow and, on the way into an XOR split, the outcome that the token carries."""
    changes: frozenset
    """The facts in which the statuses differ from those at the start."""
    used: frozenset


class TokenPlay:
    def __init__(self, diagram, task):
        self.diagram, self.task = diagram, task
        self.actions = {node: task.model.action(*node.action) for node in diagram.of_kind("task")}
        self.start = task.statuses
        self.found = set()
        self.failures = set()
        """The statuses and used actions after each failing outcome that was played."""
        self._branch_writes = defaultdict(set)

    def problems(self):
        """What can go wrong, found with the reductions."""
        if found := sorted(set(self.block_problems())):
            return found
        for flows, last, goal in self._independent_games():
            self._play(flows, last, goal, every_order=False)
        return sorted(self.found)

    def problems_without_reduction(self):
        (start,), (end,) = self.diagram.of_kind("startEvent"), self.diagram.of_kind("endEvent")
        self._play(start.outgoing, end, self.task.goal, every_order=True)
        return sorted(self.found)

    def block_problems(self):
        inside = {}
        writers, users = defaultdict(set), defaultdict(set)
        for node in self.diagram.in_order():
            arriving = [inside[flow] for flow in node.incoming] or [()]
            branches = arriving[0]
            if node.kind == "parallelGateway" and len(arriving) > 1:
                opened = branches[-1].source.outgoing if branches else []
                if len(opened) != len(arriving) or set(arriving) != {
                    (*branches[:-1], flow) for flow in opened
                }:
                    yield f"{node.id} can deadlock: it does not join the branches of one split"
                branches = branches[:-1]
            elif len(set(arriving)) > 1 or (node.kind == "endEvent" and branches):
                yield f"{node.id} can be reached by several tokens"
            forks = node.kind == "parallelGateway" and len(node.outgoing) > 1
            inside |= {flow: (*branches, flow) if forks else branches for flow in node.outgoing}
            for flow in branches if node in self.actions else ():
                action = self.actions[node]
                self._branch_writes[flow] |= action.writes
                for variable in action.reads | action.writes:
                    users[flow.source, variable].add(flow)
                    writers[flow.source, variable] |= {flow} if variable in action.writes else set()
        for (split, variable), flows in users.items():
            if len(flows) > 1 and writers[split, variable]:
                yield f"branches of {split.id} interfere on {variable}"

    def _independent_games(self):
        """Triples of the flows to start from, the node to reach, and the conditions to meet."""
        (start,), (end,) = self.diagram.of_kind("startEvent"), self.diagram.of_kind("endEvent")
        split, join = start.outgoing[0].target, end.incoming[0].source
        if not _encloses(split, join):
            return [(start.outgoing, end, self.task.goal)]
        writer = {key: flow for flow in split.outgoing for key in self._branch_writes[flow]}
        goals = {frozenset([flow]): [] for flow in split.outgoing}
        for condition in self.task.goal:
            flows = frozenset(writer[key] for key in variables_of(condition) if key in writer)
            goals.setdefault(flows, []).append(condition)
        return [(flows, join, goal) for flows, goal in goals.items()]

    def _play(self, flows, last, goal, every_order):
        first = State(frozenset((flow, None) for flow in flows), frozenset(), frozenset())
        seen, pending = {first}, [first]
        while pending:
            state = pending.pop()
            enabled = _enabled(state, last)
            if not enabled:
                self._judge_end(state, last, goal, len(flows))
            for node in enabled if every_order else enabled[:1]:
                following = set(self._fire(node, state)) - seen
                seen |= following
                pending += following

    def _judge_end(self, state, last, goal, tokens):
        if waiting := [flow.target.id for flow, _ in state.tokens if flow.target is not last]:
            self.found.add(f"deadlock at {min(waiting)}")
        elif len(state.tokens) != tokens:
            self.found.add(f"{len(state.tokens)} tokens reach {last.id}")
        elif not all(holds(each, ChainMap(dict(state.changes), self.start)) for each in goal):
            self.found.add("a run ends short of the goal")

    def _fire(self, node, state):
        arrived = [token for token in state.tokens if token[0].target is node]
        if node.kind != "parallelGateway" and len(arrived) > 1:
            self.found.add(f"{node.id} can be reached by several tokens")
        others = state.tokens.difference(arrived)
        if node.kind == "task":
            yield from self._perform(node, state._replace(tokens=others))
            return
        flows = node.outgoing
        if node.kind == "exclusiveGateway" and len(flows) > 1:
            flows = [flow for flow in flows if arrived[0][1] in flow.outcomes]
            if len(flows) != 1:
                self.found.add(f"outcome {arrived[0][1]} takes {len(flows)} flows of {node.id}")
                return
        yield state._replace(tokens=others | {(flow, None) for flow in flows})

    def _perform(self, node, state):
        action, changes, (flow,) = self.actions[node], dict(state.changes), node.outgoing
        if not holds(action.pre, ChainMap(changes, self.start)):
            self.found.add(f"the precondition of {node.id} can fail")
            return
        if action in state.used or action in self.task.excluded:
            self.found.add(f"{node.id} performs an action that is used up or excluded")
        used = state.used if len(action.outcomes) == 1 else state.used | {action}
        for number, outcome in enumerate(action.outcomes):
            after = (changes | dict(outcome)).items()
            changed = frozenset(fact for fact in after if self.start[fact[0]] != fact[1])
            if number in node.fails:
                self.failures.add((changed, used))
            else:
                carried = number if flow.target.kind == "exclusiveGateway" else None
                yield State(state.tokens | {(flow, carried)}, changed, used)


def _enabled(state, last):
    marked = {flow for flow, _ in state.tokens}
    nodes = [
        node
        for node in {flow.target for flow in marked} - {last}
        if node.kind != "parallelGateway" or marked.issuperset(node.incoming)
    ]
    return sorted(nodes, key=lambda node: node.id)


def _encloses(split, join):
    """Whether the two are the gateways of one parallel block."""
    if not split.kind == join.kind == "parallelGateway":
        return False
    node, depth = split, 1
    while depth:
        node = node.outgoing[0].target
        if node.kind == "parallelGateway":
            depth += 1 if len(node.outgoing) > 1 else -1
    return node is join
