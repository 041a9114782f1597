"""A process's status, which is the stage of the latest review of its content in its team."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.dispatch import receiver

from planner.bpmn.merging import digests_of
from samweb.accounts import audit
from samweb.accounts.models import User
from samweb.live.events import push
from samweb.processes.models import Process, Revision, Status
from samweb.processes.signals import details_changed, revision_saved
from samweb.reviews.models import Review, ReviewQuerySet, Stage


@dataclass(frozen=True)
class RevisionStatus:
    """Where a revision stands. Only an approved one has approvers and a date."""

    status: Status
    approvers: list[str]
    date: datetime | None
    review: Review | None
    """The one that gives the status. It names the team, and the model that was reviewed."""


def revision_status(process: Process, number: int | None = None) -> RevisionStatus:
    """The status in the process's present team, by default of the latest revision."""
    reviews = team_reviews(process).in_force()
    if number in (None, process.revision):
        review = reviews.filter(is_current=True).first()
    else:
        pinned = reviews.filter(revision=number).first()
        review = pinned and _verdicts(reviews)[pinned.content]
    if review and review.stage == Stage.APPROVED:
        return RevisionStatus(Status.APPROVED, review.approvers, review.approved_at, review)
    return RevisionStatus(Status(review.stage) if review else Status.DRAFT, [], None, review)


def team_reviews(process: Process) -> ReviewQuerySet:
    """Those that were held in the team that has the process now, the latest first."""
    return Review.objects.filter(process=process).of_team(process.team_id)


def standing_review(process: Process) -> Review | None:
    """The review that gives the process its status, or for a draft the latest one."""
    return team_reviews(process).in_force().order_by("-is_current", "-id").first()


def approvals(process: Process, before: Review | None = None) -> list[Review]:
    """The latest first, without those whose content a later review has objected to."""
    reviews = team_reviews(process)
    if before:
        reviews = Review.objects.filter(process=process, pk__lt=before.pk).of_team(before.team_id)
    decided = reviews.filter(stage__in=(Stage.APPROVED, Stage.CHANGES_REQUESTED))
    verdicts = _verdicts(decided)
    return [each for each in decided if each.stage == verdicts[each.content].stage == "approved"]


def last_approval(process: Process, before: Review | None = None) -> Review | None:
    return next(iter(approvals(process, before)), None)


def reviews_changed(process: Process) -> None:
    """Brings the status and the history's marks up to date, for a caller who holds the lock."""
    numbers = {each.revision for each in approvals(process)}
    process.revisions.filter(approved=True).exclude(number__in=numbers).update(approved=False)
    process.revisions.filter(number__in=numbers).update(approved=True)
    _update_status(process)
    push(process.pk, "review")


def _verdicts(reviews: ReviewQuerySet) -> dict[object, Review]:
    """The latest of them for each content."""
    return {each.content: each for each in reversed(reviews)}


def _update_status(process: Process) -> bool:
    """Tells whether other reviews cover the process now than before."""
    content = (*digests_of(process.xml), process.model.document_id if process.model else None)
    covering = [each.pk for each in team_reviews(process) if each.content == content]
    reviews = process.reviews.all()
    changed = reviews.filter(is_current=True).exclude(pk__in=covering).update(is_current=False)
    changed += reviews.filter(is_current=False, pk__in=covering).update(is_current=True)
    if (status := revision_status(process).status) != process.status:
        process.status = status
        process.save(update_fields=["status"])
    return changed > 0


def _content_changed(process: Process, user: User | None) -> None:
    if not (team_reviews(process).exists() and _update_status(process)):
        return
    push(process.pk, "review")
    if process.status == Status.APPROVED:
        again, latest = standing_review(process), last_approval(process)
        if again and latest and again != latest:
            text = f"Went back to the approved {again}, from revision {latest.revision}."
            audit.record(user, "review", text, process.team)


@receiver(revision_saved)
def _revision_saved(process: Process, revision: Revision, **_: Any) -> None:
    _content_changed(process, revision.author)


@receiver(details_changed)
def _details_changed(process: Process, user: User, before: dict[str, Any], **_: Any) -> None:
    if "team" in before and process.reviews.exists():
        reviews_changed(process)
    elif "model" in before:
        _content_changed(process, user)
