"""Checks, statuses and conversions in the API."""

from typing import Any

from rest_framework import serializers

from planner.bpmn.convert import ENGINES
from planner.conformance.report import Fault


class RevisionField(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=2**31 - 1, **options)


class RevisionQuerySerializer(serializers.Serializer[Any]):
    revision = RevisionField(required=False, help_text="The latest, unless another is given.")


class DraftSerializer(serializers.Serializer[Any]):
    xml = serializers.CharField(trim_whitespace=False)


class PlaceSerializer(DraftSerializer):
    element = serializers.CharField()


class VisitSerializer(serializers.Serializer[Any]):
    element = serializers.CharField()
    name = serializers.CharField(allow_blank=True)
    outcome = serializers.CharField(allow_blank=True)


class RepairSerializer(serializers.Serializer[Any]):
    flow = serializers.CharField()
    start = serializers.ListField(child=serializers.CharField())
    goals = serializers.ListField(child=serializers.ListField(child=serializers.CharField()))
    part_of = serializers.CharField(allow_blank=True)


class NoteSerializer(serializers.Serializer[Any]):
    element = serializers.CharField(allow_blank=True)
    message = serializers.CharField()


class UnjudgedSerializer(NoteSerializer):
    kind = serializers.CharField(allow_blank=True, help_text="`believed`, or empty.")


class StaleSerializer(NoteSerializer):
    replan = serializers.CharField(allow_blank=True)


class FlowConditionSerializer(serializers.Serializer[Any]):
    element = serializers.CharField()
    words = serializers.CharField()


class ProblemSerializer(NoteSerializer):
    kind = serializers.ChoiceField([fault.value for fault in Fault])
    run = VisitSerializer(many=True)
    repair = RepairSerializer(allow_null=True)
    finding = serializers.CharField()
    replan = serializers.CharField(allow_blank=True)


class AcceptedSerializer(ProblemSerializer):
    reason = serializers.CharField()


class RedTaskSerializer(serializers.Serializer[Any]):
    element = serializers.CharField(allow_blank=True)
    name = serializers.CharField()
    failures = serializers.ListField(child=serializers.CharField())
    handled = serializers.BooleanField()


class ReportSerializer(serializers.Serializer[Any]):
    problems = ProblemSerializer(many=True)
    unjudged = UnjudgedSerializer(many=True)
    accepted = AcceptedSerializer(many=True)
    stale = StaleSerializer(many=True)
    conditions = FlowConditionSerializer(many=True)
    red_tasks = RedTaskSerializer(many=True)
    complete = serializers.BooleanField()


class PossibleValuesSerializer(serializers.Serializer[Any]):
    variable = serializers.CharField()
    values = serializers.ListField(child=serializers.CharField())


class PossibleStatusesSerializer(serializers.Serializer[Any]):
    statuses = PossibleValuesSerializer(many=True)
    complete = serializers.BooleanField()


class EngineQuerySerializer(RevisionQuerySerializer):
    engine = serializers.ChoiceField(list(ENGINES))


class EngineDraftSerializer(DraftSerializer):
    engine = serializers.ChoiceField(list(ENGINES))


class ConversionSerializer(serializers.Serializer[Any]):
    xml = serializers.CharField()
    obstacles = NoteSerializer(many=True, help_text="What will not run as it is drawn.")
