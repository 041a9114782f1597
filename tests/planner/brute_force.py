"""Definitions 5 and 6 of the paper, read literally. Shares no search code with the planner."""

from functools import cache

from planner.formula import holds
from planner.plan import FAIL, STOP


class BruteForce:
    """A search state is (statuses as a frozenset of items, the used non-deterministic actions)."""

    def __init__(self, task):
        self.task = task
        self.actions = [action for action in task.model.actions if action not in task.excluded]
        self.start = (frozenset(task.statuses.items()), frozenset())
        self.solvable = cache(self._solvable)

    def is_goal(self, state):
        return all(holds(condition, dict(state[0])) for condition in self.task.goal)

    def applicable(self, state, action):
        return action not in state[1] and holds(action.pre, dict(state[0]))

    def children(self, state, action):
        used = state[1] if len(action.outcomes) == 1 else state[1] | {action}
        return [
            (frozenset((dict(state[0]) | dict(outcome)).items()), used)
            for outcome in action.outcomes
        ]

    def _solvable(self, state, combine):
        """With `all`, whether the state has a strong solution; with `any`, a weak one."""
        seen, pending = {state}, [state]
        while pending:
            current = pending.pop()
            if self.is_goal(current):
                return True
            for action in self.actions:
                if not self.applicable(current, action):
                    continue
                children = self.children(current, action)
                if len(children) > 1:
                    if combine(self.solvable(child, combine) for child in children):
                        return True
                elif children[0] not in seen:
                    seen.add(children[0])
                    pending.append(children[0])
        return False

    def tree(self, parts):
        """The parts, one after the other, as nested (action, subtrees) pairs."""

        @cache
        def subtree(number, following):
            if following == FAIL:
                return FAIL
            if following == STOP:
                last = number + 1 == len(parts)
                return STOP if last else subtree(number + 1, parts[number + 1].root)
            node = parts[number].nodes[following]
            return node.action, tuple(subtree(number, child) for child in node.next)

        return subtree(-1, STOP)

    def is_solution(self, tree, state):
        if tree in (STOP, FAIL):
            return tree == STOP and self.is_goal(state)
        action, subtrees = tree
        if action not in self.actions or not self.applicable(state, action):
            return False
        children = self.children(state, action)
        return (
            len(subtrees) == len(children)
            and any(subtree != FAIL for subtree in subtrees)
            and all(
                not self.solvable(child, any)
                if subtree == FAIL
                else self.is_solution(subtree, child)
                for subtree, child in zip(subtrees, children, strict=True)
            )
        )

    def visits(self, tree, state):
        """Each inner subtree with the state in which a run reaches it."""
        if tree not in (STOP, FAIL):
            yield tree, state
            for subtree, child in zip(tree[1], self.children(state, tree[0]), strict=True):
                yield from self.visits(subtree, child)


def has_fail(tree):
    return tree == FAIL or (tree != STOP and any(map(has_fail, tree[1])))


brute_force = cache(BruteForce)
"""Every engine and mode is held against the same search, which takes longer than they do."""


def verdict(task):
    search = brute_force(task)
    if search.solvable(search.start, all):
        return "strong"
    return "weak" if search.solvable(search.start, any) else "unsolvable"
