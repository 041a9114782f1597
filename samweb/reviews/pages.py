"""The inbox, the page on which a review is read and decided, and the approved revision."""

from contextlib import suppress

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from samweb.accounts.authentication import caller
from samweb.listing import page_context
from samweb.processes.models import Status
from samweb.processes.visible import process_for
from samweb.reviews import inbox
from samweb.reviews.status import last_approval, standing_review
from samweb.reviews.visible import review_for


@require_safe
def inbox_page(request: HttpRequest) -> HttpResponse:
    context = page_context(request, inbox.items_of(caller(request)), "process__name")
    return render(request, "reviews/inbox.html", context)


@require_POST
def dismiss(request: HttpRequest, pk: int) -> HttpResponse:
    # The item may have gone since the page was shown, which is just what the user wants.
    with suppress(Http404):
        inbox.dismiss(caller(request), pk)
    return redirect(reverse("inbox", query=request.GET))


@require_safe
def review_page(request: HttpRequest, pk: int) -> HttpResponse:
    return render(request, "reviews/review.html", {"review": review_for(request, pk)})


@require_safe
def approved_page(request: HttpRequest, pk: int) -> HttpResponse:
    """The approved revision, for those who work by it. Without one, it leads to the draft."""
    process = process_for(request, pk)
    is_approved = process.status == Status.APPROVED
    if approval := standing_review(process) if is_approved else last_approval(process):
        return render(request, "reviews/review.html", {"review": approval, "for_use": True})
    return redirect(reverse("process-editor", args=[pk], query={"draft": 1}))
