"""Checking a process against its own model."""

from planner.conformance import Report, check_process
from planner.model import Model
from samweb.catalog.loading import load_model
from samweb.processes.models import Process


def model_of(process: Process) -> Model:
    """A process without a model is held to an empty one, so its flow is still checked."""
    return load_model(process.model) if process.model else Model("", ())


def check(process: Process, xml: str | None = None) -> Report:
    """Check the latest revision, or other XML in its place."""
    return check_process(model_of(process), process.xml if xml is None else xml)
