"""AO* and SAM-AO* (the paper's Figure 3), which differ only in how they aggregate outcomes.

Two things go beyond the figure. Both rest on the fact that each non-deterministic action leaves
fewer actions available, so that no state below it can equal one above it:

- The status of its outcome does not depend on the path to it, so equal outcomes share a node.
- Below an outcome lies a stretch of deterministic actions, and only the top of a stretch can
  become a FAIL leaf. So a duplicate anywhere in the stretch is pruned, not only a predecessor
  as in is-direct-duplicate.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum
from math import inf
from typing import NamedTuple

from planner.budget import Budget
from planner.engines.heuristic.evaluator import Evaluator
from planner.engines.space import Operator, Space, State

WEIGHT = 5


class Status(Enum):
    UNKNOWN = "unknown"
    SOLVED = "solved"
    FAILED = "failed"


UNKNOWN, SOLVED, FAILED = Status.UNKNOWN, Status.SOLVED, Status.FAILED


@dataclass(slots=True, eq=False)
class StateNode:
    """An OR node, N_s. Its state also says which non-deterministic actions are available."""

    state: State
    stretch: set[State]
    """The states of all nodes in its stretch, which share this one set."""
    status: Status
    f: float
    children: "list[ActionNode] | None" = None
    """None until the node is expanded."""
    best: "ActionNode | None" = None


@dataclass(slots=True, eq=False)
class ActionNode:
    """An AND node, N_a, with a child for each outcome."""

    operator: Operator
    children: list[StateNode]
    status: Status = UNKNOWN
    f: float = 0


def and_aggregate(statuses: Sequence[Status]) -> Status:
    if FAILED in statuses:
        return FAILED
    return UNKNOWN if UNKNOWN in statuses else SOLVED


def sam_aggregate(statuses: Sequence[Status]) -> Status:
    if UNKNOWN in statuses:
        return UNKNOWN
    return SOLVED if SOLVED in statuses else FAILED


def or_aggregate(statuses: Sequence[Status]) -> Status:
    if SOLVED in statuses:
        return SOLVED
    return UNKNOWN if UNKNOWN in statuses else FAILED


class Semantics(NamedTuple):
    aggregate: Callable[[Sequence[Status]], Status]
    """An action's status, from those of its outcomes."""
    pick: Callable[..., StateNode]
    """`max` or `min`: the outcome that gives an action its f-value, and is searched next."""


STRONG = Semantics(and_aggregate, max)
"""AO*, for Definition 5."""
WEAK = Semantics(sam_aggregate, max)
"""SAM-AO*, for Definition 6."""
REACHABLE = Semantics(or_aggregate, min)
"""Solves the same states as WEAK, but stops at the first path to the goal, without a plan."""


class AOStar:
    """With `helpful_only`, FAILED is no proof, and a solution may lack solvable branches."""

    def __init__(
        self, space: Space, evaluator: Evaluator, semantics: Semantics, helpful_only: bool
    ) -> None:
        self._space = space
        self._evaluator = evaluator
        self._semantics = semantics
        self._helpful_only = helpful_only
        self._outcomes: dict[State, StateNode] = {}

    def search(self, state: State, budget: Budget) -> StateNode:
        """The loop of Figure 3. Gives N_I, solved or failed; `Solver.tree` reads its plan."""
        root = self._outcome_node(state)
        while root.status is UNKNOWN:
            budget.check()
            path = self._select_open_node(root)
            if path[-1].children is None:
                self._expand(path[-1], budget)
            self._propagate_status_updates(path)
        return root

    def _select_open_node(self, root: StateNode) -> list[StateNode]:
        """The path along best actions. It ends early at a node that another path made stale."""
        path = [root]
        while action := path[-1].best:
            open_nodes = [child for child in action.children if child.status is UNKNOWN]
            if not open_nodes:
                break
            path.append(self._semantics.pick(open_nodes, key=_f_value))
        return path

    def _expand(self, node: StateNode, budget: Budget) -> None:
        if self._helpful_only:
            operators: Sequence[Operator] = self._evaluator.estimate(node.state).helpful
        else:
            operators = [each for each in self._space.operators if each.pre.holds(node.state)]
        actions = []
        generated: set[State] = set()
        for operator in operators:
            budget.check()
            successors = operator.successors(node.state)
            if not operator.action.deterministic:
                actions.append(ActionNode(operator, [*map(self._outcome_node, successors)]))
                continue
            (state,) = successors
            is_duplicate = state in node.stretch or state in generated
            if not is_duplicate:
                generated.add(state)
                actions.append(ActionNode(operator, [self._node(state, node.stretch)]))
        # Last, so that a cut-off above leaves the node as it was.
        node.stretch |= generated
        node.children = actions

    def _propagate_status_updates(self, path: list[StateNode]) -> None:
        for node in reversed(path):
            actions = node.children or []
            changed = actions if node is path[-1] or node.best is None else [node.best]
            for action in changed:
                self._update(action)
            node.status = or_aggregate([action.status for action in actions])
            if node.status is FAILED:
                node.best, node.f, node.children = None, inf, []
            else:
                node.best = min(
                    (action for action in actions if action.status is node.status), key=_f_value
                )
                node.f = node.best.f + 1

    def _update(self, action: ActionNode) -> None:
        action.status = self._semantics.aggregate([child.status for child in action.children])
        if action.status is not FAILED:
            alive = [child for child in action.children if child.status is not FAILED]
            action.f = self._semantics.pick(alive, key=_f_value).f

    def _outcome_node(self, state: State) -> StateNode:
        if state not in self._outcomes:
            self._outcomes[state] = self._node(state, {state})
        return self._outcomes[state]

    def _node(self, state: State, stretch: set[State]) -> StateNode:
        distance = self._evaluator.estimate(state).distance
        status = SOLVED if distance == 0 else FAILED if distance == inf else UNKNOWN
        return StateNode(state, stretch, status, WEIGHT * distance)


def _f_value(node: StateNode | ActionNode) -> float:
    return node.f
