"""Asking for a review, deciding and withdrawing. Each locks the process, as saving does."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.dispatch import receiver
from django.utils import timezone

from planner.bpmn.merging import digests_of
from planner.errors import InputError
from samweb.accounts import audit
from samweb.accounts.access import Ability, may, require
from samweb.accounts.models import Team, User
from samweb.accounts.names import named
from samweb.accounts.policy import policy_changed, policy_of
from samweb.processes.models import Process
from samweb.reviews.inbox import notify
from samweb.reviews.models import Choice, Decision, InboxItem, Reason, Review, Stage
from samweb.reviews.objections import objections_to
from samweb.reviews.people import people_who_may
from samweb.reviews.policy import authors_of, unmet_rules
from samweb.reviews.status import reviews_changed, standing_review, team_reviews


class ReviewEndedError(Exception):
    """The request was in order, but came too late."""


@transaction.atomic
def request_review(process: Process, user: User, names: Iterable[str], note: str = "") -> Review:
    """It takes the place of any review in this team that is still undecided."""
    process.lock()
    require(user, Ability.EDIT, process)
    if process.archived:
        raise InputError("This process is archived. Restore it to have it reviewed.")
    if process.team is None:
        raise InputError("This process is private. Move it to a team to have it reviewed.")
    reviewers, authors = _reviewers(process, user, names), authors_of(process)
    team_reviews(process).filter(stage=Stage.IN_REVIEW).update(stage=Stage.REPLACED)
    _news(InboxItem.objects.filter(review__in=team_reviews(process))).delete()
    review = process.reviews.create(
        user=user,
        user_name=user.username,
        revision=process.revision,
        **digests_of(process.xml)._asdict(),
        team=process.team,
        team_name=process.team.name,
        model=process.model,
        document_id=process.model.document_id if process.model else None,
        model_name=str(process.model or ""),
        note=note,
    )
    for each in reviewers:
        review.reviewers.create(user=each, user_name=each.username, is_author=each.pk in authors)
    if unmet := unmet_rules(review):
        raise InputError(" ".join(["This does not meet the team's review policy.", *unmet]))
    notify(reviewers, Reason.REVIEW, user, review, note)
    _tell_objectors(review, user, reviewers)
    asked = ", ".join(each.username for each in reviewers)
    audit.record(user, "review", f"Asked {asked} to review {review}.", process.team)
    reviews_changed(process)
    return review


@transaction.atomic
def decide(review: Review, user: User, choice: Choice, comment: str = "") -> Decision:
    """One request for changes outweighs any approvals. An approval takes every reviewer."""
    _lock(review)
    if refusal := why_not_decide(review, user):
        raise refusal
    reviewer = review.reviewers.get(user=user)
    decision = reviewer.decisions.create(choice=choice, comment=comment)
    review.items.filter(recipient=user).delete()
    if _settle(review):
        notify([review.user], Reason.APPROVED, user, review, comment)
    elif choice == Choice.REQUEST_CHANGES:
        notify([review.user], Reason.CHANGES_REQUESTED, user, review, comment)
    did = "Approved" if choice == Choice.APPROVE else "Requested changes to"
    as_author = ", as one of its authors" if reviewer.is_author else ""
    audit.record(user, "decision", f"{did} {review}{as_author}.", review.process.team)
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
    reviews_changed(review.process)


@receiver(policy_changed)
def _policy_changed(team: Team, user: User, **_: Any) -> None:
    """A review that lacked nothing but what the policy no longer asks for is now approved."""
    undecided = Review.objects.filter(team=team, process__team=team, stage=Stage.IN_REVIEW)
    for review in undecided.order_by("process"):
        _lock(review)
        if review.stage == Stage.IN_REVIEW and _settle(review):
            if approver := next((each.user for each in review.reviewers.all() if each.user), None):
                notify([review.user], Reason.APPROVED, approver, review, "")
            audit.record(
                user, "decision", f"The new policy completes the approval of {review}.", team
            )


def why_not_decide(review: Review, user: User) -> Exception | None:
    if review.user_id == user.pk:
        return PermissionDenied("You asked for this review, so others decide on it.")
    if not may(user, Ability.REVIEW, review.process):
        return PermissionDenied("Your role does not let you review this process.")
    if not review.reviewers.filter(user=user).exists():
        return PermissionDenied("Only those who were asked may decide on this review.")
    ended = why_ended(review)
    return ReviewEndedError(ended) if ended else None


def why_ended(review: Review) -> str:
    """Empty for the team's latest review, and for the one that gives the process its status."""
    reviews = team_reviews(review.process)
    if review.stage == Stage.WITHDRAWN:
        return "This review was withdrawn."
    if not reviews.filter(pk=review.pk).exists():
        return "This review was held in another team, so it does not count here."
    if review not in (reviews.in_force().first(), standing_review(review.process)):
        return "A later review has taken the place of this one."
    return ""


def why_not_withdraw(review: Review, user: User) -> Exception | None:
    if not may(user, Ability.EDIT if review.user_id == user.pk else Ability.MANAGE, review.process):
        return PermissionDenied("Only the editor who asked, or an owner, may withdraw a review.")
    if review.stage != Stage.IN_REVIEW:
        return ReviewEndedError("Only a review that is still undecided can be withdrawn.")
    ended = why_ended(review)
    return ReviewEndedError(ended) if ended else None


def _reviewers(process: Process, user: User, names: Iterable[str]) -> list[User]:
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
    review.refresh_from_db(fields=["stage", "team"])


def _settle(review: Review) -> bool:
    """Gives the review the stage that its decisions make. Tells whether that just approved it."""
    stage, earlier = _combined(review), review.stage
    if stage != earlier:
        review.stage, review.approved_at, review.policy = stage, None, ""
        _news(review.items.exclude(reason=Reason.REVIEW)).delete()
        if stage == Stage.APPROVED:
            assert review.team is not None
            review.approved_at, review.policy = timezone.now(), str(policy_of(review.team))
        review.save(update_fields=["stage", "approved_at", "policy"])
    reviews_changed(review.process)
    return stage == Stage.APPROVED != earlier


def _combined(review: Review) -> Stage:
    """A policy that grows stricter holds up undecided reviews, and takes no approval away."""
    choices = {each.choice for each in review.reviewers.prefetch_related("decisions")}
    if Choice.REQUEST_CHANGES in choices:
        return Stage.CHANGES_REQUESTED
    if None in choices or (review.stage != Stage.APPROVED and unmet_rules(review)):
        return Stage.IN_REVIEW
    return Stage.APPROVED


def _news(items: QuerySet[InboxItem]) -> QuerySet[InboxItem]:
    """Those that later events make stale. Only its reader puts away word of being passed over."""
    return items.exclude(reason=Reason.PASSED_OVER)


def _tell_objectors(review: Review, user: User, asked: list[User]) -> None:
    objectors = {each.reviewer.user for each in objections_to(review) if not each.lifted}
    told = InboxItem.objects.filter(process=review.process, reason=Reason.PASSED_OVER)
    told.filter(recipient__in=objectors - {None}).delete()
    text = f"Now asked: {', '.join(each.username for each in asked)}."
    notify(objectors.difference(asked), Reason.PASSED_OVER, user, review, text)
