"""From a job's question, as the API took it, to the planner's task."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from planner.model import Model
from planner.task import Task, parse_facts

Question: TypeAlias = Mapping[str, Any]


def plan_task(model: Model, question: Question) -> Task:
    return Task.parse(model, question["goal"], question["start"], excluded_names(question))


def menu_task(model: Model, question: Question) -> tuple[Task, str]:
    """The task so far, whose goal may be empty, and the name of the menu's object."""
    task = Task(
        model,
        parse_facts(model, question["goal"], "goal"),
        parse_facts(model, question["start"], "start"),
        frozenset(model.action(*names) for names in excluded_names(question)),
    )
    return task, model.object(question["object"]).name


def excluded_names(question: Question) -> list[tuple[str, str]]:
    return [(each["object"], each["action"]) for each in question["exclude"]]
