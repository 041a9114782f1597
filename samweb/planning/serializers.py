"""Plan and menu jobs in the API."""

from typing import Any

from rest_framework import serializers

from planner.options import Mode
from planner.result import Verdict
from samweb.catalog.serializers import ModelField
from samweb.planning import jobs
from samweb.planning.models import Job, State


class ExclusionSerializer(serializers.Serializer[Any]):
    object = serializers.CharField()
    action = serializers.CharField(trim_whitespace=False)


class QuestionSerializer(serializers.Serializer[Any]):
    model = ModelField()
    goal = serializers.ListField(child=serializers.CharField(), default=list)
    start = serializers.ListField(child=serializers.CharField(), default=list, allow_null=True)
    exclude = serializers.ListField(child=ExclusionSerializer(), default=list, allow_null=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """Null counts as absent."""
        return attrs | {name: attrs[name] or [] for name in ("start", "exclude")}


class PlanQuestionSerializer(QuestionSerializer):
    goal = serializers.ListField(child=serializers.CharField())
    mode = serializers.ChoiceField([mode.value for mode in Mode], default="auto", allow_null=True)
    alternatives = serializers.BooleanField(default=False)

    def validate_mode(self, mode: str | None) -> str:
        return mode or Mode.AUTO.value


class MenuQuestionSerializer(QuestionSerializer):
    object = serializers.CharField()


class JobSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    state = serializers.ChoiceField(State.values)
    phase = serializers.CharField(allow_blank=True)
    error = serializers.CharField(allow_blank=True)
    notice = serializers.SerializerMethodField()

    def get_notice(self, job: Job) -> str:
        return jobs.notice(job)


class ConditionSerializer(serializers.Serializer[Any]):
    fact = serializers.CharField()
    words = serializers.CharField()


class ResultSerializer(serializers.Serializer[Any]):
    verdict = serializers.ChoiceField([verdict.value for verdict in Verdict])
    seconds = serializers.FloatField()
    parts = serializers.ListField(child=serializers.DictField())
    conflict = serializers.ListField(child=serializers.CharField(), required=False)

    def to_representation(self, instance: dict[str, Any]) -> dict[str, Any]:
        """The planner owns this format; the fields above only describe it for the schema."""
        return instance


class AlternativeSerializer(serializers.Serializer[Any]):
    result = ResultSerializer()
    bpmn = serializers.CharField()
    bpmn_flat = serializers.CharField(required=False)
    bpmn_phases = serializers.CharField(required=False)
    bpmn_phases_flat = serializers.CharField(required=False)
    steps = serializers.IntegerField()
    red_tasks = serializers.IntegerField()


class PlanSerializer(JobSerializer):
    result = ResultSerializer(source="answer.result", allow_null=True)
    bpmn = serializers.CharField(source="answer.bpmn", allow_null=True)
    bpmn_flat = serializers.CharField(source="answer.bpmn_flat", required=False)
    bpmn_phases = serializers.CharField(source="answer.bpmn_phases", required=False)
    bpmn_phases_flat = serializers.CharField(source="answer.bpmn_phases_flat", required=False)
    steps = serializers.IntegerField(source="answer.steps", allow_null=True)
    red_tasks = serializers.IntegerField(source="answer.red_tasks", allow_null=True)
    conflict = ConditionSerializer(source="answer.conflict", many=True, default=list)
    alternatives = AlternativeSerializer(source="answer.alternatives", many=True, default=list)


class BlockedSerializer(serializers.Serializer[Any]):
    fact = serializers.CharField()
    conflicts_with = ConditionSerializer(many=True)


class MenuSerializer(JobSerializer):
    complete = serializers.BooleanField(source="answer.complete", default=False)
    blocked = BlockedSerializer(source="answer.blocked", many=True, default=list)
