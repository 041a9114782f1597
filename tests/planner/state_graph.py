"""The rules for repeatable and exceptional actions, read literally on a task's whole state graph.

Shares no search code with the planner, and neither prunes actions nor splits the task.
"""

from collections import defaultdict
from math import inf

from planner.formula import holds
from planner.plan import FAIL, STOP


class StateGraph:
    """A state is (statuses as a frozenset of items, the once-only actions that were used)."""

    def __init__(self, task):
        self.start = (frozenset(task.statuses.items()), frozenset())
        self.goals, self.moves = set(), {}
        pending = [self.start]
        while pending:
            state = pending.pop()
            if state in self.moves:
                continue
            statuses, used = dict(state[0]), state[1]
            if all(holds(condition, statuses) for condition in task.goal):
                self.goals.add(state)
            self.moves[state] = {}
            for action in task.model.actions:
                if action not in used | task.excluded and holds(action.pre, statuses):
                    once = len(action.outcomes) > 1 and not action.repeatable
                    children = self.moves[state][action] = [
                        (
                            frozenset((statuses | dict(each)).items()),
                            used | {action} if once else used,
                        )
                        for each in action.outcomes
                    ]
                    pending += children
        self._parents = defaultdict(list)
        for state, moves in self.moves.items():
            for action, children in moves.items():
                for child in children:
                    self._parents[child].append((state, action))
        self.cost = self._fewest_exceptional()
        self.without_loop = self._grown(lambda children, found: found.issuperset(children))
        self.without_fail = set(self.moves)
        while (kept := self._grown(self._stays)) != self.without_fail:
            self.without_fail = kept

    def _fewest_exceptional(self):
        cost = {state: 0 if state in self.goals else inf for state in self.moves}
        pending = list(self.goals)
        for child in pending:
            for state, action in self._parents[child]:
                if cost[child] + action.exceptional < cost[state]:
                    cost[state] = cost[child] + action.exceptional
                    pending.append(state)
        return cost

    def allows(self, state, action):
        children = self.moves[state].get(action, ())
        return any(self.cost[x] + action.exceptional == self.cost[state] < inf for x in children)

    def _stays(self, children, _):
        return self.without_fail.issuperset(children)

    def _grown(self, suffices):
        found, pending = set(self.goals), list(self.goals)
        for child in pending:
            for state, action in self._parents[child]:
                children = self.moves[state][action]
                if state not in found and self.allows(state, action) and suffices(children, found):
                    found.add(state)
                    pending.append(state)
        return found

    def best(self, state=None):
        """The kind of the best plan."""
        state = state or self.start
        if state in self.without_fail:
            return "strong" if state in self.without_loop else "looping"
        return "weak" if self.cost[state] < inf else "unsolvable"

    def visits(self, parts):
        """Each (part, node, state) of the parts run one after the other, and those that follow it.

        None if some step is not allowed or some leaf is wrong.
        """

        def arrive(number, following, state):
            if following == STOP and number + 1 < len(parts):
                return number + 1, parts[number + 1].root, state
            return number, following, state

        found, pending = {}, [arrive(-1, STOP, self.start)]
        for visit in pending:
            number, place, state = visit
            if visit in found:
                continue
            found[visit] = []
            if place in (STOP, FAIL):
                if not (state in self.goals if place == STOP else self.cost[state] == inf):
                    return None
                continue
            node = parts[number].nodes[place]
            if not self.allows(state, node.action):
                return None
            pairs = zip(node.next, self.moves[state][node.action], strict=True)
            found[visit] = [arrive(number, *pair) for pair in pairs]
            pending += found[visit]
        return found

    def is_plan(self, parts):
        visits = self.visits(parts)
        if visits is None:
            return False
        waiting = {visit for visit in visits if visit[1] not in (STOP, FAIL)}
        ending = {visit for visit in visits if visit[1] == STOP}
        while more := {visit for visit in waiting if not ending.isdisjoint(visits[visit])}:
            ending |= more
            waiting -= more
        return not waiting


def kind_of(result):
    return "looping" if result.verdict == "strong" and result.loops else result.verdict.value
