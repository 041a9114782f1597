"""The handbook as a page to read and to print."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from planner.handbook.document import KEY
from samweb.handbook.revisions import handbook_of, revision_for
from samweb.processes.visible import process_for
from samweb.reviews.status import last_approval


@require_safe
def handbook_page(request: HttpRequest, pk: int) -> HttpResponse:
    process = process_for(request, pk)
    revision = revision_for(request, process)
    context = {
        "process": process,
        "revision": revision.number,
        "approval": last_approval(process),
        "handbook": handbook_of(revision),
        "key": KEY,
    }
    return render(request, "handbook/page.html", context)
