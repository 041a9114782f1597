"""From a plan to a drawn BPMN process (the paper's section 7.1)."""

from collections.abc import Sequence

from planner.bpmn.document import process_xml
from planner.bpmn.drawing import draw
from planner.bpmn.translation import translate
from planner.model import Model
from planner.plan import Part
from planner.task import Task

__all__ = ["plan_to_bpmn"]


def plan_to_bpmn(
    model: Model, parts: Sequence[Part], name: str = "", *, task: Task | None = None
) -> str:
    """The XML of a whole process, with its diagram, that carries out the plan.

    Given the task, the process records its start and goal, so that it can be checked against them.
    """
    process = translate(model, parts)
    return process_xml(process, draw(process), name, task)
