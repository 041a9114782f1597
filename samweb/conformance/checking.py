"""Checking a process against its own model."""

from django.conf import settings

from planner.conformance import PossibleStatuses, Report, check_normalized, statuses_at
from planner.model import Model
from samweb.catalog.loading import load_model
from samweb.processes.models import Process


def check(process: Process, xml: str) -> Report:
    """Check a stored or normalized document against the process's model."""
    return check_normalized(_model_of(process), xml, limits=settings.LIMITS)


def statuses(process: Process, xml: str, element: str) -> PossibleStatuses:
    return statuses_at(_model_of(process), xml, element, limits=settings.LIMITS)


def _model_of(process: Process) -> Model:
    """A process without a model is held to an empty one, so its flow is still checked."""
    return load_model(process.model) if process.model else Model("", ())
