"""Asking for a review, deciding and withdrawing. Each locks the process, as saving does."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.db import transaction

from planner.errors import InputError
from samweb.accounts import audit
from samweb.accounts.access import Ability, may, require
from samweb.accounts.models import User
from samweb.accounts.names import named
from samweb.processes.models import Process
from samweb.reviews.inbox import notify
from samweb.reviews.models import Choice, Decision, InboxItem, Reason, Review, Stage
from samweb.reviews.people import people_who_may
from samweb.reviews.status import standing_review, update_status


class ReviewEndedError(Exception):
    """The request was in order, but came too late."""


@transaction.atomic
def request_review(process: Process, user: User, names: Iterable[str], note: str = "") -> Review:
    """It takes the place of any review that is still undecided."""
    process.lock()
    require(user, Ability.EDIT, process)
    if process.archived:
        raise InputError("This process is archived. Restore it to have it reviewed.")
    reviewers = _reviewers(process, user, names)
    process.reviews.filter(stage=Stage.IN_REVIEW).update(stage=Stage.REPLACED)
    InboxItem.objects.filter(review__process=process).delete()
    review = process.reviews.create(
        user=user,
        user_name=user.username,
        revision=process.revision,
        model=process.model,
        document_id=process.model.document_id if process.model else None,
        model_name=str(process.model or ""),
        note=note,
    )
    for each in reviewers:
        review.reviewers.create(user=each, user_name=each.username)
    notify(reviewers, Reason.REVIEW, user, review, note)
    asked = ", ".join(each.username for each in reviewers)
    audit.record(user, "review", f"Asked {asked} to review {review}.", process.team)
    update_status(process)
    return review


@transaction.atomic
def decide(review: Review, user: User, choice: Choice, comment: str = "") -> Decision:
    """One request for changes outweighs any approvals. An approval takes every reviewer."""
    _lock(review)
    if refusal := why_not_decide(review, user):
        raise refusal
    decision = review.reviewers.get(user=user).decisions.create(choice=choice, comment=comment)
    earlier, review.stage = review.stage, _combined(review)
    review.save(update_fields=["stage"])
    _tell_requester(review, user, decision, earlier)
    did = "Approved" if choice == Choice.APPROVE else "Requested changes to"
    audit.record(user, "decision", f"{did} {review}.", review.process.team)
    update_status(review.process)
    return decision


@transaction.atomic
def withdraw(review: Review, user: User) -> None:
    _lock(review)
    if refusal := why_not_withdraw(review, user):
        raise refusal
    review.stage = Stage.WITHDRAWN
    review.save(update_fields=["stage"])
    review.items.all().delete()
    audit.record(user, "review", f"Withdrew the review of {review}.", review.process.team)
    update_status(review.process)


def why_not_decide(review: Review, user: User) -> Exception | None:
    if review.user_id == user.pk:
        return PermissionDenied("You asked for this review, so others decide on it.")
    if not may(user, Ability.REVIEW, review.process):
        return PermissionDenied("Your role does not let you review this process.")
    if not review.reviewers.filter(user=user).exists():
        return PermissionDenied("Only those who were asked may decide on this review.")
    if review.stage == Stage.WITHDRAWN:
        return ReviewEndedError("This review was withdrawn.")
    if review != standing_review(review.process):
        return ReviewEndedError("A later review has taken the place of this one.")
    return None


def why_not_withdraw(review: Review, user: User) -> Exception | None:
    if not may(user, Ability.EDIT if review.user_id == user.pk else Ability.MANAGE, review.process):
        return PermissionDenied("Only the editor who asked, or an owner, may withdraw a review.")
    if review.stage != Stage.IN_REVIEW:
        return ReviewEndedError("Only a review that is still undecided can be withdrawn.")
    return None


def _reviewers(process: Process, user: User, names: Iterable[str]) -> list[User]:
    if process.team_id is None:
        raise InputError("This process is private. Move it to a team to have it reviewed.")
    able, reviewers = people_who_may(Ability.REVIEW, process), []
    for name in names:
        # One message for strangers and for unknown names, so that it reveals no account.
        if (reviewer := named(name, able)) is None:
            raise InputError(f"“{name}” is not a reviewer, editor or owner in this team.")
        if reviewer == user:
            raise InputError("You cannot review your own request. Name someone else.")
        reviewers.append(reviewer)
    return list(dict.fromkeys(reviewers))


def _lock(review: Review) -> None:
    review.process.lock()
    review.refresh_from_db(fields=["stage"])


def _combined(review: Review) -> Stage:
    choices = {each.choice for each in review.reviewers.prefetch_related("decisions")}
    if Choice.REQUEST_CHANGES in choices:
        return Stage.CHANGES_REQUESTED
    return Stage.IN_REVIEW if None in choices else Stage.APPROVED


def _tell_requester(review: Review, user: User, decision: Decision, earlier: str) -> None:
    """Of each request for changes, and of the approval that completes the review."""
    review.items.filter(recipient=user).delete()
    if review.stage != earlier:
        review.items.exclude(reason=Reason.REVIEW).delete()
    if decision.choice == Choice.REQUEST_CHANGES:
        notify([review.user], Reason.CHANGES_REQUESTED, user, review, decision.comment)
    elif review.stage == Stage.APPROVED != earlier:
        notify([review.user], Reason.APPROVED, user, review, decision.comment)
