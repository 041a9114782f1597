"""Plays tokens through a process, along all outcomes and interleavings.

Two reductions keep wide parallel blocks affordable. Both rest on `concurrency_problems` finding
nothing: then tasks that can be enabled together commute. So one interleaving stands for all, and
the unconnected branches of an outermost block can be played apart.
"""

from collections import ChainMap
from typing import NamedTuple

from planner.formula import holds, variables_of
from tests.planner.bpmn.concurrency import concurrency_problems


class State(NamedTuple):
    tokens: frozenset
    """Pairs of a flow and, on the way into an XOR split, the outcome that the token carries."""
    changes: frozenset
    """The facts in which the statuses differ from those at the start."""
    used: frozenset
    failed: bool = False


class Game(NamedTuple):
    """Tokens start on the flows `first`, and must come to rest on the flows `last`."""

    first: set
    last: set
    goal: tuple


class TokenPlay:
    def __init__(self, diagram, task):
        self.diagram, self.task = diagram, task
        self.actions = {node: task.model.action(*node.action) for node in diagram.of_kind("task")}
        self.start = task.statuses
        self.first = diagram.of_kind("startEvent")[0].outgoing[0]
        self.last = diagram.of_kind("endEvent")[0].incoming[0]
        self.found = set()
        self.failures = set()
        """The statuses and used actions in which runs with a failed task come to rest."""

    def problems(self):
        """What can go wrong, found with the reductions."""
        if found := sorted(set(concurrency_problems(self.diagram, self.actions))):
            return found
        for game in self._independent_games():
            self._play(game, every_order=False)
        return sorted(self.found)

    def problems_without_reduction(self):
        self._play(Game({self.first}, {self.last}, self.task.goal), every_order=True)
        return sorted(self.found)

    def _independent_games(self):
        split, join = self.first.target, self.last.source
        if not split.kind == join.kind == "parallelGateway":
            return [Game({self.first}, {self.last}, self.task.goal)]
        branches = list(_connected_between(split, join))
        writer = {
            variable: branch
            for branch in branches
            for node in branch & self.actions.keys()
            for variable in self.actions[node].writes
        }
        goals = {frozenset([branch]): [] for branch in branches}
        for condition in self.task.goal:
            needed = frozenset(writer[key] for key in variables_of(condition) if key in writer)
            goals.setdefault(needed, []).append(condition)
        return [_game(frozenset().union(*each), split, join, goal) for each, goal in goals.items()]

    def _play(self, game, every_order):
        first = State(frozenset((flow, None) for flow in game.first), frozenset(), frozenset())
        seen, pending = {first}, [first]
        while pending:
            state = pending.pop()
            enabled = _enabled(state, game)
            if not enabled:
                self._judge_end(state, game)
            for node in enabled if every_order else enabled[:1]:
                following = set(self._fire(node, state)) - seen
                if not every_order:
                    following = {each for each in following if not each.failed}
                seen |= following
                pending += following

    def _judge_end(self, state, game):
        marked = {flow for flow, _ in state.tokens}
        statuses = ChainMap(dict(state.changes), self.start)
        if state.failed:
            self.failures.add((state.changes, state.used))
        elif marked != game.last:
            self.found.add(f"deadlock at {min(flow.target.id for flow in marked ^ game.last)}")
        elif not all(holds(condition, statuses) for condition in game.goal):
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
                yield State(state.tokens, changed, used, failed=True)
            else:
                carried = number if flow.target.kind == "exclusiveGateway" else None
                yield State(state.tokens | {(flow, carried)}, changed, used, state.failed)


def _enabled(state, game):
    marked = {flow for flow, _ in state.tokens}
    nodes = [
        node
        for node in {flow.target for flow in marked - game.last}
        if node.kind != "parallelGateway" or marked.issuperset(node.incoming)
    ]
    return sorted(nodes, key=lambda node: node.id)


def _connected_between(split, join):
    seen = {split, join}
    for flow in split.outgoing:
        nodes, pending = set(), [flow.target]
        while pending:
            if (node := pending.pop()) not in seen:
                seen.add(node)
                nodes.add(node)
                pending += [each.source for each in node.incoming]
                pending += [each.target for each in node.outgoing]
        if nodes:
            yield frozenset(nodes)


def _game(nodes, split, join, goal):
    first = {flow for node in nodes for flow in node.incoming if flow.source is split}
    last = {flow for node in nodes for flow in node.outgoing if flow.target is join}
    return Game(first, last, goal)
