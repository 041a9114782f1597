"""Processes in the API."""

from typing import Any

from rest_framework import serializers

from samweb.catalog.serializers import ModelField
from samweb.processes.models import LONGEST_NAME, Status


class ProcessSummarySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    model = serializers.IntegerField(source="model_id", allow_null=True)
    revision = serializers.IntegerField()
    status = serializers.ChoiceField(Status.values)
    updated = serializers.DateTimeField()


class ProcessSerializer(ProcessSummarySerializer):
    xml = serializers.CharField()


class CreatedProcessSerializer(ProcessSerializer):
    warnings = serializers.ListField(child=serializers.CharField(), read_only=True)


class ConflictSerializer(ProcessSerializer):
    detail = serializers.CharField()


class DetailsSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=LONGEST_NAME, required=False)
    model = ModelField(required=False)


class NewProcessSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=LONGEST_NAME)
    model = ModelField(allow_null=True, default=None)
    xml = serializers.CharField(required=False, trim_whitespace=False)
    file = serializers.FileField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "xml" in attrs and "file" in attrs:
            raise serializers.ValidationError({"file": "Send either xml or a file, not both."})
        return attrs


class RevisionSerializer(serializers.Serializer[Any]):
    base_revision = serializers.IntegerField(min_value=1)
    xml = serializers.CharField(trim_whitespace=False)
