"""Questions about a model, and their answers."""

from typing import Any

from rest_framework import serializers

from planner.analysis.rules import Must, Standing
from samweb.catalog.models import LONGEST_NAME
from samweb.catalog.serializers import ModelField, NamedSerializer
from samweb.planning.serializers import ConditionSerializer, JobSerializer


def _statuses() -> serializers.ListField:
    return serializers.ListField(
        child=serializers.CharField(), help_text="Facts, or formulas such as `NOT FACT`."
    )


class ModelQuestionSerializer(serializers.Serializer[Any]):
    model = ModelField()


class FindingsQuestionSerializer(ModelQuestionSerializer):
    object = serializers.CharField(required=False, help_text="Default: all objects.")


class ObjectFindingsSerializer(serializers.Serializer[Any]):
    object = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    unreached = ConditionSerializer(many=True)
    dead_actions = NamedSerializer(many=True)
    complete = serializers.BooleanField()


class FindingsSerializer(JobSerializer):
    objects = ObjectFindingsSerializer(source="answer.objects", many=True, default=list)


class OccurrenceQuestionSerializer(ModelQuestionSerializer):
    statuses = _statuses()


class PathStepSerializer(serializers.Serializer[Any]):
    object = serializers.CharField()
    action = serializers.CharField()
    outcome = serializers.IntegerField()
    label = serializers.CharField()  # type: ignore[assignment]
    object_label = serializers.CharField()
    words = serializers.CharField()


class OccurrenceSerializer(JobSerializer):
    possible = serializers.BooleanField(source="answer.possible", allow_null=True)
    path = PathStepSerializer(source="answer.path", many=True, default=list)
    conflict = ConditionSerializer(source="answer.conflict", many=True, default=list)


class RuleSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    name = serializers.CharField(max_length=LONGEST_NAME, allow_blank=True, default="")
    must = serializers.ChoiceField([each.value for each in Must])
    statuses = _statuses()
    words = serializers.CharField(read_only=True)


class SavedRuleSerializer(RuleSerializer):
    deletable = serializers.BooleanField(read_only=True)


class JudgementSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    standing = serializers.ChoiceField([each.value for each in Standing])
    possible = serializers.BooleanField(allow_null=True)
    path = PathStepSerializer(many=True)
    conflict = ConditionSerializer(many=True)


class RuleCheckSerializer(JobSerializer):
    rules = JudgementSerializer(source="answer.rules", many=True, default=list)
