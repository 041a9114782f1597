"""Other plans for a task, found by doing without actions of the plans so far."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace

from planner.model import Action
from planner.result import Result
from planner.task import Task

MAX_ATTEMPTS = 200


def other_plans(
    task: Task, best: Result, solve: Callable[[Task], Result], is_valid: Callable[[Result], bool]
) -> Iterator[Result]:
    """Plans that each do without some action of every earlier one.

    Another order of the same actions, or the same actions and more, is no real alternative.
    Nor is a plan that gives up where an action that it does without would have gone on; that is
    no plan for the task, and `is_valid` rejects it.
    """
    found = [_actions(best)]
    pending = deque(task.excluded | {action} for action in found[0])
    seen = set(pending)
    for _ in range(MAX_ATTEMPTS):
        if not pending:
            return
        excluded = pending.popleft()
        result = solve(replace(task, excluded=excluded))
        if not result.has_plan:
            continue
        actions = _actions(result)
        repeated = next((each for each in found if each.keys() <= actions.keys()), None)
        if repeated is None and is_valid(result):
            found.append(actions)
            yield result
        for action in repeated or actions:
            if (more := excluded | {action}) not in seen:
                seen.add(more)
                pending.append(more)


def _actions(result: Result) -> dict[Action, None]:
    return dict.fromkeys(node.action for part in result.parts for node in part.nodes)
