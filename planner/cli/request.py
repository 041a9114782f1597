"""A task as a JSON object: a line of a batch, or the top of a stored plan."""

from typing import Any

from planner.cli.arguments import task_of
from planner.errors import InputError
from planner.formats import Imported
from planner.task import Task

KEYS = ("goal", "start", "exclude")


def task_of_request(imported: Imported, request: object) -> Task:
    if not isinstance(request, dict):
        raise InputError('a task must be a JSON object such as {"goal": ["CQ.approval:granted"]}')
    return task_of(imported, *(_texts(request, key) for key in KEYS))


def request_of(task: Task, goal_given: bool) -> dict[str, list[str]]:
    """In the model's spelling. A PDDL problem's goal may be no list of facts, so it is left out."""
    texts = (
        [str(fact) for fact in task.goal if goal_given],
        [str(fact) for fact in task.start],
        sorted(f"{action.object}.{action.name}" for action in task.excluded),
    )
    return {key: each for key, each in zip(KEYS, texts, strict=True) if each}


def _texts(request: dict[str, Any], key: str) -> list[str] | None:
    texts = request.get(key)
    if texts is None or (isinstance(texts, list) and all(isinstance(each, str) for each in texts)):
        return texts
    raise InputError(f"'{key}' must be a list of texts")
