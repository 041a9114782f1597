"""Gives the reviews of release 0.1.0 a content and a team, and leaves every status as it was.

That release did not note where a review was held, so each counts in its process's present team.
"""

from typing import Any

from django.db import migrations

from planner.bpmn.merging import digests_of
from samweb.processes import deltas


def describe_reviews(apps: Any, _: Any) -> None:
    for process in apps.get_model("processes", "Process").objects.exclude(reviews=None).iterator():
        verdicts: dict[object, list[int]] = {}
        last_approved = 0
        for review in process.reviews.order_by("id"):
            _describe(review, process)
            edited = process.revisions.filter(number__range=(last_approved + 1, review.revision))
            review.reviewers.filter(user__in=edited.values("author")).update(is_author=True)
            if review.stage in ("approved", "changes_requested"):
                content = review.meaning, review.drawing, review.document_id
                earlier = verdicts.get(content, [])
                verdicts[content] = [*earlier, review.revision] if review.approved_at else []
            if review.approved_at:
                last_approved = review.revision
        approved = [number for numbers in verdicts.values() for number in numbers]
        process.revisions.filter(number__in=approved).update(approved=True)


def _describe(review: Any, process: Any) -> None:
    chain = process.revisions.filter(number__in=deltas.chain(review.revision)).order_by("number")
    review.meaning, review.drawing = digests_of(deltas.unpack(each.delta for each in chain))
    review.team, review.team_name = process.team, process.team.name if process.team else ""
    # A process that was a draft stays one, also where it has a reviewed content again.
    same = (review.revision, review.model_id) == (process.revision, process.model_id)
    review.is_current = same and process.status != "draft"
    if review.stage == "approved":
        review.approved_at = max(review.reviewers.values_list("decisions__created", flat=True))
    review.save()


class Migration(migrations.Migration):
    dependencies = [
        ("processes", "0002_revision_approval"),
        ("reviews", "0002_content_and_team"),
    ]

    operations = [migrations.RunPython(describe_reviews, migrations.RunPython.noop)]
