"""Requests for changes that were made before a review, and that its readers should know of."""

from dataclasses import dataclass

from django.db.models import Q

from samweb.reviews.models import Choice, Decision, Review, Reviewer
from samweb.reviews.status import last_approval


@dataclass(frozen=True)
class Objection:
    reviewer: Reviewer
    decision: Decision
    same_content: bool
    """Whether the diagrams differ in their layout at most."""
    lifted: bool
    """Whether the same person has since approved that diagram, or the one under review."""


def objections_to(review: Review) -> list[Objection]:
    """The latest first: all since the last approval, and older ones to the same content.

    The same content counts in the team's other processes too, or a copy would shed them.
    """
    since = last_approval(review.process, before=review)
    related = Q(process=review.process, pk__gt=since.pk if since else 0)
    same_readers = Q(process=review.process)
    if team := review.process.team_id:
        same_readers |= Q(process__team=team)
    related |= Q(meaning=review.meaning) & same_readers
    reviews = Review.objects.filter(related, pk__lte=review.pk)
    reviewers = Reviewer.objects.filter(review__in=reviews).select_related("review__process")
    objections, approved = [], set()
    for each in reviewers.prefetch_related("decisions").order_by("-review_id", "id"):
        meaning = each.review.meaning
        if each.choice == Choice.APPROVE and each.user_id:
            approved.add((each.user_id, meaning))
        elif each.choice == Choice.REQUEST_CHANGES and each.review != review:
            *_, decision = each.decisions.all()
            lifted = bool(approved & {(each.user_id, meaning), (each.user_id, review.meaning)})
            objections.append(Objection(each, decision, meaning == review.meaning, lifted))
    return objections
