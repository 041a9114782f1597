"""The handbook of a stored revision, with a cover that says how far it can be relied on."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from django.conf import settings
from django.http import Http404, HttpRequest
from django.utils import dateformat, timezone

from planner.conformance import Problem, check_normalized
from planner.handbook import Cover, Handbook, build_handbook
from planner.model import Model
from samweb.catalog.loading import load_document
from samweb.processes.models import Process, Revision, Status
from samweb.processes.moves import first_move_after
from samweb.reviews.status import RevisionStatus, last_approval, revision_status

_MOST_PROBLEMS = 5


def revision_for(request: HttpRequest, process: Process) -> Revision:
    """The one that `?revision=` names, by default the latest. Answers 404 if there is none."""
    asked = request.GET.get("revision", str(process.revision))
    number = int(asked) if asked.isascii() and asked.isdigit() and len(asked) < 10 else 0
    if revision := process.revisions.defer("delta", "original").filter(number=number).first():
        return revision
    raise Http404("The process has no such revision.")


def handbook_of(revision: Revision) -> Handbook:
    process = revision.process
    status = revision_status(process, revision.number)
    model_name, digest = _model_of(revision, status)
    model = load_document(digest) if digest else Model("", ())
    problems = check_normalized(model, revision.xml, limits=settings.LIMITS).problems
    words = Status(status.status).label.capitalize()
    facts = {
        "Status": words,
        "Revision": f"{revision.number}{f' ({revision.name})' if revision.name else ''}, "
        f"saved on {_day(revision.created)}",
        "Approved by": ", ".join(status.approvers),
        "Approved on": _day(status.date) if status.date else "",
        "Team": process.team.name if process.team else "",
        "Model": model_name,
        "Issued on": _day(timezone.now()),
    }
    cover = Cover(
        process.name,
        f"{words}, revision {revision.number}",
        tuple((label, text) for label, text in facts.items() if text),
        (*_caveats(revision, status), *_problem_words(problems)),
    )
    return build_handbook(model, revision.xml, cover, problems, settings.LIMITS)


def _model_of(revision: Revision, status: RevisionStatus) -> tuple[str, str | None]:
    """The name and document of the model that it was reviewed under, or else saved under."""
    if status.review:
        return status.review.model_name, status.review.document_id
    version = revision.process.model
    if version and (move := first_move_after(revision.process, revision.number)):
        return f"{version.name}, version {move.from_version}", move.document_id
    return (str(version), version.document_id) if version else ("", None)


def _caveats(revision: Revision, status: RevisionStatus) -> Iterator[str]:
    process = revision.process
    approval = last_approval(process)
    if status.status != Status.APPROVED:
        other = f" The approved revision is {approval.revision}." if approval else ""
        yield f"This revision is not approved.{other}"
    elif approval and status.review and approval.content != status.review.content:
        yield f"Revision {approval.revision} has been approved since."
    if process.archived:
        yield "This process is archived."


def _problem_words(problems: Sequence[Problem]) -> Iterator[str]:
    for problem in problems[:_MOST_PROBLEMS]:
        yield f"The check finds a problem. {problem.message}"
    if more := len(problems[_MOST_PROBLEMS:]):
        yield f"The check finds {more} more, which the editor lists."


def _day(moment: datetime) -> str:
    return dateformat.format(timezone.localtime(moment), "j F Y")
