"""Revisions and their differences in the API."""

from typing import Any

from rest_framework import serializers

from planner.bpmn.merging import ChangeKind
from samweb.processes.api.serializers import RevisionField
from samweb.processes.models import LONGEST_NAME, Revision


class RemarkSerializer(serializers.Serializer[Any]):
    element = serializers.CharField()
    message = serializers.CharField()


class MoveSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(source="revision.number")
    author = serializers.CharField(source="revision.author.username", allow_null=True)
    source = serializers.IntegerField(  # type: ignore[assignment]
        source="source_id",
        allow_null=True,
        help_text="The id of the version, unless it is deleted.",
    )
    from_version = serializers.IntegerField()
    to_version = serializers.IntegerField()
    losses = RemarkSerializer(many=True, help_text="What could not be carried over.")


class RevisionSummarySerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    author = serializers.CharField(source="author.username", allow_null=True)
    created = serializers.DateTimeField()
    name = serializers.CharField(help_text="Empty unless it is a named version.")
    restored_from = serializers.IntegerField(allow_null=True)
    approved = serializers.BooleanField(help_text="In the team that has the process now.")
    move = MoveSerializer(allow_null=True, help_text="If it changed the model's version.")
    uploaded = serializers.SerializerMethodField()

    def get_uploaded(self, revision: Revision) -> bool:
        return revision.number == 1 and revision.original is not None


class RevisionSerializer(RevisionSummarySerializer):
    xml = serializers.CharField()


class VersionNameSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=LONGEST_NAME, allow_blank=True, required=False)


class RangeSerializer(serializers.Serializer[Any]):
    first = RevisionField(required=False)
    last = RevisionField(required=False)


class SittingSerializer(serializers.Serializer[Any]):
    first = serializers.IntegerField(source="first.number")
    last = RevisionSummarySerializer()
    authors = serializers.ListField(child=serializers.CharField())


class HistoryQuerySerializer(serializers.Serializer[Any]):
    before = RevisionField(required=False, help_text="Only revisions below this number.")


class HistorySerializer(serializers.Serializer[Any]):
    results = SittingSerializer(many=True)
    before = serializers.IntegerField(allow_null=True, help_text="Asks for the next page.")


class PairSerializer(serializers.Serializer[Any]):
    old = RevisionField()
    new = RevisionField()


class DiagramChangeSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField(help_text=f"One of: {', '.join(ChangeKind)}.")
    element = serializers.CharField(allow_null=True)
    message = serializers.CharField()


class ComparisonSerializer(serializers.Serializer[Any]):
    old = RevisionSerializer()
    new = RevisionSerializer()
    changes = DiagramChangeSerializer(many=True)
