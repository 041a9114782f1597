"""The public Python names, as docs/library.md describes them. Every other module is internal."""

from planner.bpmn import plan_to_bpmn
from planner.composition import Composition, compose_process
from planner.conformance import Report, check_process
from planner.errors import InputError
from planner.formats import Imported, Proposal, Source, read_model
from planner.limits import Limits
from planner.model import Model
from planner.options import Engine, Mode, Options
from planner.result import Result, Verdict
from planner.solve import Planner
from planner.task import Task

__all__ = [
    "Composition",
    "Engine",
    "Imported",
    "InputError",
    "Limits",
    "Mode",
    "Model",
    "Options",
    "Planner",
    "Proposal",
    "Report",
    "Result",
    "Source",
    "Task",
    "Verdict",
    "check_process",
    "compose_process",
    "plan_to_bpmn",
    "read_model",
]
