"""Reviews and their findings. The context's `user` is the caller."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from samweb.accounts.access import Ability
from samweb.accounts.policy import MOST_REVIEWERS
from samweb.accounts.serializers import PolicySerializer
from samweb.conformance.serializers import ReportSerializer
from samweb.processes.models import Status
from samweb.reviews import reviewing
from samweb.reviews.findings import Strength
from samweb.reviews.models import LONGEST_TEXT, Choice, Decision, Review, Reviewer, Stage
from samweb.reviews.objections import objections_to
from samweb.reviews.people import people_who_may
from samweb.reviews.policy import unmet_rules
from samweb.reviews.status import last_approval, standing_review


class NewReviewSerializer(serializers.Serializer[Any]):
    reviewers = serializers.ListField(
        child=serializers.CharField(max_length=150), min_length=1, max_length=MOST_REVIEWERS
    )
    note = serializers.CharField(max_length=LONGEST_TEXT, allow_blank=True, default="")


class DecisionSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    decision = serializers.ChoiceField(Choice.values, source="choice")
    comment = serializers.CharField(
        max_length=LONGEST_TEXT, allow_blank=True, allow_null=True, default=""
    )
    reviewer = serializers.CharField(source="reviewer.user_name", read_only=True)
    created = serializers.DateTimeField(read_only=True)

    def validate_comment(self, comment: str | None) -> str:
        return comment or ""


class ReviewerSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="user_name")
    decision = serializers.ChoiceField(Choice.values, source="choice", allow_null=True)
    author = serializers.BooleanField(
        source="is_author", help_text="Whether they edited since the last approval."
    )
    able = serializers.SerializerMethodField(help_text="False if they have lost the role.")
    _able: set[int] | None = None

    def get_able(self, reviewer: Reviewer) -> bool:
        # One serializer only ever shows the reviews of one process.
        if self._able is None:
            people = people_who_may(Ability.REVIEW, reviewer.review.process)
            self._able = {user.pk for user in people}
        return reviewer.user_id in self._able


class ReviewSummarySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    process = serializers.IntegerField(source="process_id")
    revision = serializers.IntegerField()
    model_name = serializers.CharField(allow_blank=True)
    stage = serializers.ChoiceField(Stage.values)
    current = serializers.BooleanField(
        source="is_current", help_text="Whether the process has this content and team now."
    )
    team_name = serializers.CharField(allow_blank=True, help_text="Where it was held.")
    approved_at = serializers.DateTimeField(allow_null=True)
    policy = serializers.CharField(allow_blank=True, help_text="What it was approved under.")
    requester = serializers.CharField(source="user_name")
    note = serializers.CharField(allow_blank=True)
    created = serializers.DateTimeField()
    reviewers = ReviewerSerializer(many=True)


class ObjectionSerializer(serializers.Serializer[Any]):
    reviewer = serializers.CharField(source="reviewer.user_name")
    review = serializers.IntegerField(source="reviewer.review_id")
    process = serializers.IntegerField(source="reviewer.review.process_id")
    process_name = serializers.CharField(source="reviewer.review.process.name")
    revision = serializers.IntegerField(source="reviewer.review.revision")
    comment = serializers.CharField(source="decision.comment", allow_blank=True)
    created = serializers.DateTimeField(source="decision.created")
    same_content = serializers.BooleanField(help_text="The layout and the model aside.")
    lifted = serializers.BooleanField(help_text="Whether its author has approved since.")


class ReviewSerializer(ReviewSummarySerializer):
    decisions = serializers.SerializerMethodField()
    since = serializers.SerializerMethodField(help_text="The last approval before this review.")
    standing = serializers.SerializerMethodField(help_text="The review that now counts.")
    objections = serializers.SerializerMethodField(help_text="Those made in earlier reviews.")
    unmet = serializers.SerializerMethodField(help_text="What the team's policy now misses.")
    ended = serializers.SerializerMethodField(help_text="Why it takes no decisions, or empty.")
    may_decide = serializers.SerializerMethodField()
    may_withdraw = serializers.SerializerMethodField()

    @extend_schema_field(DecisionSerializer(many=True))
    def get_decisions(self, review: Review) -> Any:
        decisions = Decision.objects.filter(reviewer__review=review).select_related("reviewer")
        return DecisionSerializer(decisions, many=True).data

    @extend_schema_field(ReviewSummarySerializer(allow_null=True))
    def get_since(self, review: Review) -> Any:
        approval = last_approval(review.process, before=review)
        return approval and ReviewSummarySerializer(approval).data

    def get_standing(self, review: Review) -> int | None:
        standing = standing_review(review.process)
        return standing.pk if standing else None

    @extend_schema_field(ObjectionSerializer(many=True))
    def get_objections(self, review: Review) -> Any:
        return ObjectionSerializer(objections_to(review), many=True).data

    def get_unmet(self, review: Review) -> list[str]:
        return unmet_rules(review) if review.stage == Stage.IN_REVIEW else []

    def get_ended(self, review: Review) -> str:
        return reviewing.why_ended(review)

    def get_may_decide(self, review: Review) -> bool:
        return not reviewing.why_not_decide(review, self.context["user"])

    def get_may_withdraw(self, review: Review) -> bool:
        return not reviewing.why_not_withdraw(review, self.context["user"])


class ReviewStatusSerializer(serializers.Serializer[Any]):
    status = serializers.ChoiceField(Status.values)
    standing = ReviewSerializer(allow_null=True, help_text="The review that now counts.")
    approved = ReviewSummarySerializer(allow_null=True, help_text="The last approval.")
    may_request = serializers.BooleanField()
    policy = PolicySerializer(allow_null=True, help_text="Null for a private process.")
    authors = serializers.ListField(
        child=serializers.CharField(), help_text="Who has edited since the last approval."
    )


class FragmentRequestSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(allow_blank=True)
    elements = serializers.ListField(child=serializers.CharField(allow_blank=True))
    fresh = serializers.ListField(child=serializers.CharField())
    start = serializers.ListField(child=serializers.CharField())
    goal = serializers.ListField(child=serializers.CharField())
    without = serializers.ListField(child=serializers.CharField())
    strength = serializers.ChoiceField([each.value for each in Strength])
    loops = serializers.BooleanField()


class ReviewFindingsSerializer(serializers.Serializer[Any]):
    fragments = FragmentRequestSerializer(many=True)
    check = ReportSerializer()


class DetailEntrySerializer(serializers.Serializer[Any]):
    term = serializers.CharField()
    texts = serializers.ListField(child=serializers.CharField())


class ReviewElementsSerializer(serializers.Serializer[Any]):
    elements = serializers.DictField(child=DetailEntrySerializer(many=True), help_text="By id.")
