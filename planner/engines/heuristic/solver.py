"""The paper's planner, with the repair of its section 5.2.3."""

from planner.budget import Budget, CutOff
from planner.engines.heuristic.ao_star import SOLVED, AOStar, Semantics, StateNode
from planner.engines.heuristic.evaluator import Evaluator, Heuristic
from planner.engines.heuristic.ff import ff
from planner.engines.space import Condition, Space, State
from planner.plan import FAIL, STOP, Next, PartBuilder
from planner.recursion import Recursive, evaluate


class Solver:
    """Solves any state of a space for one goal. Its searches share their heuristic values."""

    def __init__(self, space: Space, goal: Condition, heuristic: Heuristic = ff) -> None:
        self.space = space
        self.goal = goal
        self.builder = PartBuilder()
        self.evaluator = Evaluator(space, goal, heuristic)
        self._searches: dict[tuple[Semantics, bool], AOStar] = {}
        self._trees: dict[StateNode, Next] = {}

    def search(
        self, state: State, semantics: Semantics, helpful_only: bool, budget: Budget
    ) -> StateNode:
        key = semantics, helpful_only
        if key not in self._searches:
            self._searches[key] = AOStar(self.space, self.evaluator, *key)
        try:
            return self._searches[key].search(state, budget)
        except CutOff as cut_off:
            if cut_off.resource == "memory":
                self._searches.clear()
                self._trees.clear()
                self.evaluator.clear()
            raise

    def solve(self, state: State, semantics: Semantics, budget: Budget) -> StateNode | None:
        """A solved node, or None once a search without pruning has failed too."""
        for helpful_only in (True, False):
            node = self.search(state, semantics, helpful_only, budget)
            if node.status is SOLVED:
                return node
        return None

    def tree(self, state: State, semantics: Semantics, budget: Budget) -> Next:
        """A solution for the state, added to `builder`. FAIL if there is none."""
        return evaluate(self._tree(self.solve(state, semantics, budget), semantics, budget))

    def _tree(
        self, node: StateNode | None, semantics: Semantics, budget: Budget
    ) -> Recursive[Next]:
        if node is None:
            return FAIL
        if node.best is None:
            return STOP
        if node not in self._trees:
            following = []
            for child in node.best.children:
                # The repair: an outcome that failed under pruning may still have a solution.
                solved = (
                    child if child.status is SOLVED else self.solve(child.state, semantics, budget)
                )
                following.append((yield self._tree(solved, semantics, budget)))
            self._trees[node] = self.builder.add(node.best.operator.action, following)
        return self._trees[node]
