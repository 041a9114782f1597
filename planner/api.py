"""The public Python names, as docs/library.md describes them. Every other module is internal."""

from planner.bpmn import plan_to_bpmn
from planner.conformance import check_process
from planner.errors import InputError
from planner.formats import Source, read_model
from planner.options import Mode, Options
from planner.result import Result, Verdict
from planner.solve import Planner
from planner.task import Task

__all__ = [
    "InputError",
    "Mode",
    "Options",
    "Planner",
    "Result",
    "Source",
    "Task",
    "Verdict",
    "check_process",
    "plan_to_bpmn",
    "read_model",
]
