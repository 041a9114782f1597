"""Checking and converting a process with its own model."""

from django.conf import settings

from planner.bpmn.convert import Conversion, convert_process
from planner.conformance import PossibleStatuses, Report, check_normalized, statuses_at
from planner.model import Model
from samweb.catalog.loading import load_model
from samweb.processes.models import Process


def check(process: Process, xml: str) -> Report:
    """Check a stored or normalized document against the process's model."""
    return check_normalized(_model_of(process), xml, limits=settings.LIMITS)


def statuses(process: Process, xml: str, element: str) -> PossibleStatuses:
    return statuses_at(_model_of(process), xml, element, limits=settings.LIMITS)


def convert(process: Process, xml: str, engine: str) -> Conversion:
    return convert_process(_model_of(process), xml, engine, limits=settings.LIMITS)


def _model_of(process: Process) -> Model:
    """A process without a model is held to an empty one, so its flow is still checked."""
    return load_model(process.model) if process.model else Model("", ())
