"""From a job's question, as the API took it, to what the composer is asked."""

from planner.errors import InputError
from planner.model import Model
from planner.request import Request
from samweb.planning.questions import Question, excluded_names
from samweb.processes.models import Process
from samweb.processes.moves import revision_for_present_version


def request_of(model: Model, question: Question) -> Request | None:
    if (given := question["request"]) is None:
        return None
    return Request.parse(
        model, given["goal"], given["start"], excluded_names(given), given["fresh"]
    )


def document_of(question: Question) -> str:
    """A job that is about a saved revision holds only its number."""
    if "xml" in question:
        return str(question["xml"])
    process = Process.objects.filter(pk=question["process"]).first()
    if process is None:
        raise InputError("the process has been deleted")
    return revision_for_present_version(process, question["revision"])
