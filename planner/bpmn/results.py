"""A result's BPMN."""

from dataclasses import replace
from time import perf_counter

from planner.bpmn import plan_to_bpmn
from planner.result import Result
from planner.task import Task


def drawn(task: Task, result: Result) -> tuple[Result, str]:
    """The result with the time of drawing added to its `seconds`, and its plan's XML."""
    started = perf_counter()
    xml = plan_to_bpmn(task.model, result.parts, task=task)
    return replace(result, seconds=result.seconds + perf_counter() - started), xml
