"""Processes in the API."""

from typing import Any, NoReturn

from django.http import Http404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from samweb.accounts.access import role_of
from samweb.accounts.models import Role, Team
from samweb.catalog.serializers import ModelField
from samweb.processes.models import LONGEST_NAME, Process, Status


class TeamField(serializers.PrimaryKeyRelatedField[Team]):
    """The id of a team, or null for none. One that is missing answers like one that is hidden."""

    def __init__(self, **kwargs: Any) -> None:
        kwargs.update(queryset=Team.objects.all(), pk_field=serializers.IntegerField())
        super().__init__(allow_null=True, required=False, **kwargs)

    def fail(self, key: str, **kwargs: Any) -> NoReturn:
        if key == "does_not_exist":
            raise Http404(f"There is no team {kwargs['pk_value']}.")
        super().fail(key, **kwargs)


class ProcessSummarySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    model = serializers.IntegerField(source="model_id", allow_null=True)
    team = serializers.IntegerField(source="team_id", allow_null=True)
    archived = serializers.BooleanField()
    revision = serializers.IntegerField()
    status = serializers.ChoiceField(Status.values)
    updated = serializers.DateTimeField()


class ProcessSerializer(ProcessSummarySerializer):
    xml = serializers.CharField()
    role = serializers.SerializerMethodField(help_text="The caller's.")

    @extend_schema_field(serializers.ChoiceField(Role.choices))
    def get_role(self, process: Process) -> Role | None:
        return role_of(self.context["request"].user, process)


class CreatedProcessSerializer(ProcessSerializer):
    warnings = serializers.ListField(child=serializers.CharField(), read_only=True)


class ConflictSerializer(ProcessSerializer):
    detail = serializers.CharField()


class DetailsSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=LONGEST_NAME, required=False)
    archived = serializers.BooleanField(required=False)
    team = TeamField()
    model = ModelField(required=False)


class DuplicateSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=LONGEST_NAME, required=False)
    team = TeamField()


class NewProcessSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=LONGEST_NAME)
    model = ModelField(allow_null=True, default=None)
    team = TeamField()
    xml = serializers.CharField(required=False, trim_whitespace=False)
    file = serializers.FileField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "xml" in attrs and "file" in attrs:
            raise serializers.ValidationError({"file": "Send either xml or a file, not both."})
        return attrs


class RevisionSerializer(serializers.Serializer[Any]):
    base_revision = serializers.IntegerField(min_value=1)
    xml = serializers.CharField(trim_whitespace=False)
