"""Compositions and step menus in the API."""

from typing import Any

from rest_framework import serializers

from planner.result import Verdict
from samweb.conformance.serializers import (
    PossibleValuesSerializer,
    RevisionField,
    VisitSerializer,
)
from samweb.planning.serializers import (
    AlternativeSerializer,
    BlockedSerializer,
    ConditionSerializer,
    ExclusionSerializer,
    JobSerializer,
)


def _texts(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)


class StepRequestSerializer(serializers.Serializer[Any]):
    start = _texts(default=list)
    goal = _texts(default=list)
    exclude = serializers.ListField(child=ExclusionSerializer(), default=list)
    fresh = _texts(default=list)


class PlaceInProcessSerializer(serializers.Serializer[Any]):
    process = serializers.IntegerField(min_value=0, max_value=2**63 - 1)
    revision = RevisionField(required=False)
    xml = serializers.CharField(trim_whitespace=False, required=False)
    request = StepRequestSerializer(default=None, allow_null=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "xml" in attrs and "revision" in attrs:
            raise serializers.ValidationError({"xml": "Give either a revision or XML, not both."})
        return attrs


class CompositionQuestionSerializer(PlaceInProcessSerializer):
    element = serializers.CharField(default="", allow_blank=True)
    repair = serializers.CharField(default="", allow_blank=True)
    alternatives = serializers.BooleanField(default=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["element"] and attrs["repair"]:
            raise serializers.ValidationError({"repair": "A repair finds its own element."})
        if attrs["request"] and not attrs["element"]:
            raise serializers.ValidationError({"request": "A request needs its element."})
        return super().validate(attrs)


class StepMenuQuestionSerializer(PlaceInProcessSerializer):
    element = serializers.CharField()

    def get_fields(self) -> dict[str, "serializers.Field[Any, Any, Any, Any]"]:
        name = serializers.CharField(default="", allow_blank=True, allow_null=True)
        return super().get_fields() | {"object": name}


class CaseSerializer(serializers.Serializer[Any]):
    when = serializers.CharField()
    words = serializers.CharField()
    steps = serializers.IntegerField()


class StepPlanSerializer(AlternativeSerializer):
    verdict = serializers.ChoiceField([verdict.value for verdict in Verdict])
    bpmn = serializers.CharField(allow_null=True)
    actions = _texts()
    cases = CaseSerializer(many=True)
    filled = _texts()


class StuckSerializer(serializers.Serializer[Any]):
    statuses = ConditionSerializer(many=True)
    run = VisitSerializer(many=True)


class ComposedStepSerializer(StepPlanSerializer):
    element = serializers.CharField()
    name = serializers.CharField()
    request = StepRequestSerializer()
    objects = _texts()
    reason = serializers.CharField(allow_blank=True)
    conflict = ConditionSerializer(many=True)
    stuck = StuckSerializer(allow_null=True)
    notes = _texts()
    alternatives = StepPlanSerializer(many=True)


class CompositionSerializer(JobSerializer):
    steps = ComposedStepSerializer(source="answer.steps", many=True, default=list)
    complete = serializers.BooleanField(source="answer.complete", default=False)


class BlockedAtStepSerializer(BlockedSerializer):
    partly = serializers.BooleanField()


class StepMenuSerializer(JobSerializer):
    statuses = PossibleValuesSerializer(source="answer.statuses", many=True, default=list)
    blocked = BlockedAtStepSerializer(source="answer.blocked", many=True, default=list)
    complete = serializers.BooleanField(source="answer.complete", default=False)
