"""A process's status, which follows from its reviews."""

from typing import Any

from django.dispatch import receiver

from samweb.live.events import push
from samweb.processes.models import Process, Status
from samweb.processes.signals import details_changed, revision_saved
from samweb.reviews.models import Review, Stage


def standing_review(process: Process) -> Review | None:
    """The one review that counts, and that takes decisions."""
    ended = (Stage.WITHDRAWN, Stage.REPLACED)
    return process.reviews.exclude(stage__in=ended).first()


def last_approval(process: Process, before: Review | None = None) -> Review | None:
    approvals = process.reviews.filter(stage=Stage.APPROVED)
    return (approvals.filter(pk__lt=before.pk) if before else approvals).first()


def update_status(process: Process) -> None:
    """For a caller who holds the process's lock."""
    review = standing_review(process)
    process.status = review.stage if review and review.is_current else Status.DRAFT
    process.save(update_fields=["status"])
    push(process.pk, "review")


@receiver(revision_saved)
def _revision_saved(process: Process, **_: Any) -> None:
    if process.status != Status.DRAFT:
        update_status(process)


@receiver(details_changed)
def _details_changed(process: Process, before: dict[str, Any], **_: Any) -> None:
    if before.keys() & {"model", "team"}:
        update_status(process)
