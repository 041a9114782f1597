"""Improving a plan that heuristic search found, for as long as a budget lasts."""

from contextlib import suppress

from planner.budget import Budget, CutOff
from planner.engines.heuristic.ao_star import REACHABLE, STRONG
from planner.engines.heuristic.solver import Solver
from planner.engines.space import State
from planner.plan import FAIL, STOP, Next
from planner.recursion import Recursive, evaluate


def polish(solver: Solver, tree: Next, state: State, budget: Budget) -> Next:
    """The tree without needless steps, and with no FAIL below a state that has a strong plan."""
    for strengthen in (False, True):
        tree = evaluate(_Polisher(solver, strengthen, budget).improved(tree, state))
    return tree


class _Polisher:
    def __init__(self, solver: Solver, strengthen: bool, budget: Budget) -> None:
        self._solver = solver
        self._builder = solver.builder
        self._operators = {operator.action: operator for operator in solver.space.operators}
        self._strengthen = strengthen
        self._budget = budget
        self._improved: dict[tuple[Next, State], Next] = {}

    def improved(self, tree: Next, state: State) -> Recursive[Next]:
        if not isinstance(tree, int) or self._budget.remaining <= 0:
            return tree
        if (tree, state) not in self._improved:
            node = self._builder.nodes[tree]
            successors = self._operators[node.action].successors(state)
            following = []
            for child, successor in zip(node.next, successors, strict=True):
                following.append((yield self.improved(child, successor)))
            rebuilt = self._builder.add(node.action, following)
            better = self._replacement(rebuilt, state)
            self._improved[tree, state] = (
                rebuilt if better is None else (yield self.improved(better, state))
            )
        return self._improved[tree, state]

    def _replacement(self, tree: int, state: State) -> Next | None:
        with suppress(CutOff):
            smaller: list[Next] = [STOP, *self._builder.subtrees(tree)[:-1]]
            for subtree in smaller:
                if self._is_solution(subtree, state):
                    return subtree
            if self._strengthen and tree in self._builder.failing:
                strong = self._solver.tree(state, STRONG, self._budget)
                return None if strong == FAIL else strong
        return None

    def _is_solution(self, tree: Next, state: State) -> bool:
        pending = [(tree, state)]
        seen = set(pending)
        failed = []
        while pending:
            self._budget.check()
            tree, state = pending.pop()
            if tree == FAIL:
                failed.append(state)
            elif tree == STOP:
                if not self._solver.goal.holds(state):
                    return False
            else:
                node = self._builder.nodes[tree]
                operator = self._operators[node.action]
                if not operator.pre.holds(state):
                    return False
                visits = set(zip(node.next, operator.successors(state), strict=True)) - seen
                seen |= visits
                pending += visits
        return not any(self._solver.solve(each, REACHABLE, self._budget) for each in failed)
