"""Which steps of a plan must keep their order."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cached_property

from planner.bpmn.process import Step
from planner.formula import Fact, literals
from planner.model import Action, Model


class Precedence:
    """Two steps keep their order if their actions interfere, or to keep a red step truthful.

    An outcome that is hopeless after some step may be curable before it, since that step may
    close the way round. So a red step overtakes only steps that provably close no way.
    """

    def __init__(self, model: Model, actions: Collection[Action]) -> None:
        self._model = model
        self._actions = actions

    def earlier(self, steps: Sequence[Step]) -> list[int]:
        """For each step, all that must stand before it, as a bit set of positions."""
        found: list[int] = []
        # Each of these bit sets includes whatever must stand before its steps.
        writers: defaultdict[str, int] = defaultdict(int)
        users: defaultdict[str, int] = defaultdict(int)
        closers = 0
        last_red = max((place for place, step in enumerate(steps) if step.fails), default=0)
        for place, step in enumerate(steps):
            before = closers if step.fails else 0
            for variable in step.action.reads:
                before |= writers[variable]
            for variable in step.action.writes:
                before |= users[variable]
            found.append(before)
            through = before | 1 << place
            for variable in step.action.reads:
                users[variable] |= through
            for variable in step.action.writes:
                writers[variable] = users[variable] = through
            if place < last_red and not self._closes_no_way(step):
                closers |= through
        return found

    def _closes_no_way(self, step: Step) -> bool:
        """Whether each way to the goal from before the step also works, less the step, after it.

        That holds if the step alone writes its variables, and its values suit every other
        action's precondition at least as well as any other values. They suit the goal too, as the
        plan reaches the goal with them.
        """
        action = step.action
        surviving = [each for at, each in enumerate(action.outcomes) if at not in step.fails]
        return all(len(outcome) == len(action.writes) for outcome in surviving) and all(
            other is action or _welcomes(other, fact)
            for outcome in surviving
            for fact in outcome
            for other in self._users[fact.variable]
        )

    @cached_property
    def _users(self) -> dict[str, list[Action]]:
        """The model's actions that read or write each variable that the plan writes."""
        users: dict[str, list[Action]] = {key: [] for each in self._actions for key in each.writes}
        written = frozenset(users)
        for action in self._model.actions:
            if not (written.isdisjoint(action.reads) and written.isdisjoint(action.writes)):
                for variable in written & (action.reads | action.writes):
                    users[variable].append(action)
        return users


def _welcomes(action: Action, fact: Fact) -> bool:
    return fact.variable not in action.writes and all(
        (wanted == fact) == positive
        for wanted, positive in literals(action.pre)
        if wanted.variable == fact.variable
    )
