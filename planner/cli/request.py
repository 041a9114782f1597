"""A task as a JSON object: a line of a batch, or the top of a stored plan."""

import difflib
from functools import lru_cache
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


def misspelt_keys(request: object) -> dict[str, str]:
    """The unknown keys that look like known ones, each with the nearest. Others are the user's."""
    unknown = [key for key in request if key not in KEYS] if isinstance(request, dict) else []
    return {key: meant for key in unknown if (meant := _nearest_key(key[:200].strip().lower()))}


def request_of(task: Task, goal_given: bool) -> dict[str, list[str]]:
    """In the model's spelling. A PDDL problem's goal may be no list of facts, so it is left out."""
    texts = (
        [str(fact) for fact in task.goal if goal_given],
        [str(fact) for fact in task.start],
        sorted(f"{action.object}.{action.name}" for action in task.excluded),
    )
    return {key: each for key, each in zip(KEYS, texts, strict=True) if each}


@lru_cache(maxsize=256)
def _nearest_key(typed: str) -> str | None:
    alike = [key for key in KEYS if typed.startswith(key)]
    return next(iter(alike or difflib.get_close_matches(typed, KEYS, n=1, cutoff=0.75)), None)


def _texts(request: dict[str, Any], key: str) -> list[str] | None:
    texts = request.get(key)
    if texts is None or (isinstance(texts, list) and all(isinstance(each, str) for each in texts)):
        return texts
    raise InputError(f"'{key}' must be a list of texts")
