"""Plays tokens through a process, along all outcomes and interleavings.

Two reductions keep wide parallel blocks affordable. Both rest on `concurrency_problems` finding
nothing: then tasks that can be enabled together commute. So one interleaving stands for all, and
the unconnected branches of an outermost block can be played apart. Besides, a run forgets what no
step ahead of it asks for.
"""

from collections import ChainMap, defaultdict
from typing import NamedTuple

from planner.formats.formula_syntax import parse_precondition
from planner.formula import holds, variables_of
from planner.limits import Limits
from tests.planner.bpmn.concurrency import concurrency_problems
from tests.planner.bpmn.diagram import reached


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
        self.conditions = {
            flow: parse_precondition(flow.when, task.model.fact, Limits())
            for flow in diagram.flows
            if flow.when
        }
        self.start = task.statuses
        self.first = diagram.of_kind("startEvent")[0].outgoing[0]
        self.last = diagram.of_kind("endEvent")[0].incoming[0]
        self.ranks = {node: rank for rank, node in enumerate(diagram.in_order())}
        self.found = set()
        self.successes = set()
        """The changes with which runs reach the end."""
        self.failures = set()
        """The statuses and used actions in which runs with a failed task come to rest."""

    def problems(self):
        """What can go wrong, found with the reductions."""
        if found := sorted(set(concurrency_problems(self.diagram, self.actions))):
            return found
        self._find_what_lies_ahead()
        for game in self._independent_games():
            self._play(game, every_order=False)
        return sorted(self.found)

    def problems_without_reduction(self):
        self._play(Game({self.first}, {self.last}, self.task.goal), every_order=True)
        return sorted(self.found)

    def _find_what_lies_ahead(self):
        """For each node, a bit set of the variables read and the actions taken from it on."""
        self.bits = bits = defaultdict(lambda: 1 << len(bits))
        goal = {key for condition in self.task.goal for key in variables_of(condition)}
        self.ahead = dict.fromkeys(self.ranks, sum(bits[key] for key in goal))
        for node, action in self.actions.items():
            self.ahead[node] |= sum(bits[key] for key in (action, *action.reads))
        for flow, condition in self.conditions.items():
            self.ahead[flow.source] |= sum(bits[key] for key in variables_of(condition))
        before = None
        while before != self.ahead:
            before = dict(self.ahead)
            for node in reversed(self.ranks):
                for flow in node.outgoing:
                    self.ahead[node] |= self.ahead[flow.target]

    def _forgetting(self, state):
        ahead = 0
        for flow, _ in state.tokens:
            ahead |= self.ahead[flow.target]
        return state._replace(
            changes=frozenset(fact for fact in state.changes if self.bits[fact[0]] & ahead),
            used=frozenset(action for action in state.used if self.bits[action] & ahead),
        )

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
        sources, pending, ends = {first: set()}, [first], []
        while pending:
            state = pending.pop()
            enabled = sorted(_enabled(state, game), key=self.ranks.__getitem__)
            if not enabled:
                self._judge_end(state, game)
                ends += [] if state.failed else [state]
            for node in enabled if every_order else enabled[:1]:
                following = self._fire(node, state)
                if not every_order:
                    following = (self._forgetting(each) for each in following if not each.failed)
                for each in following:
                    pending += [] if each in sources else [each]
                    sources.setdefault(each, set()).add(state)
        endless = sources.keys() - reached(ends, sources.__getitem__)
        if not self.found and not all(state.failed for state in endless):
            self.found.add("a run can never end")

    def _judge_end(self, state, game):
        marked = {flow for flow, _ in state.tokens}
        statuses = ChainMap(dict(state.changes), self.start)
        if state.failed:
            self.failures.add((state.changes, state.used))
        elif marked != game.last:
            self.found.add(f"deadlock at {min(flow.target.id for flow in marked ^ game.last)}")
        elif not all(holds(condition, statuses) for condition in game.goal):
            self.found.add("a run ends short of the goal")
        else:
            self.successes.add(state.changes)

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
            flows = [flow for flow in flows if self._takes(flow, arrived[0][1], state)]
            if len(flows) != 1:
                self.found.add(f"outcome {arrived[0][1]} takes {len(flows)} flows of {node.id}")
                return
        yield state._replace(tokens=others | {(flow, None) for flow in flows})

    def _takes(self, flow, outcome, state):
        if flow.when is None:
            return outcome in flow.outcomes
        return holds(self.conditions[flow], ChainMap(dict(state.changes), self.start))

    def _perform(self, node, state):
        action, changes, (flow,) = self.actions[node], dict(state.changes), node.outgoing
        if not holds(action.pre, ChainMap(changes, self.start)):
            self.found.add(f"the precondition of {node.id} can fail")
            return
        if action in state.used or action in self.task.excluded:
            self.found.add(f"{node.id} performs an action that is used up or excluded")
        again = len(action.outcomes) == 1 or action.repeatable
        used = state.used if again else state.used | {action}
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
    return [
        node
        for node in {flow.target for flow in marked - game.last}
        if node.kind != "parallelGateway" or marked.issuperset(node.incoming)
    ]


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
