"""Processes in the API."""

from typing import Any, NoReturn

from django.db.models.functions import Length
from django.http import Http404
from django.urls import reverse
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request

from planner.bpmn.merging import Side
from samweb.accounts.access import role_of
from samweb.accounts.models import Role, Team
from samweb.catalog.serializers import ModelField
from samweb.processes.models import LONGEST_NAME, Process, Status


class RevisionField(serializers.IntegerField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(min_value=1, max_value=2**31 - 1, **kwargs)


class XmlField(serializers.CharField):
    """The XML reader finds faulty characters. The usual check would take longer than it does."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(trim_whitespace=False, **kwargs)
        self.validators = []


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


class ImportSerializer(serializers.Serializer[Any]):
    warnings = serializers.ListField(child=serializers.CharField())
    original = serializers.CharField(allow_null=True, help_text="Where to download the file.")


class ProcessSerializer(ProcessSummarySerializer):
    xml = serializers.CharField()
    role = serializers.SerializerMethodField(help_text="The caller's.")
    imported = serializers.SerializerMethodField()

    @extend_schema_field(ImportSerializer(allow_null=True))
    def get_imported(self, process: Process) -> dict[str, Any] | None:
        first = process.revisions.values_list("warnings", Length("original"))
        warnings, size = first.get(number=1)
        original = reverse("api-process-original", args=[process.pk]) if size else None
        return {"warnings": warnings, "original": original} if warnings or original else None

    @extend_schema_field(serializers.ChoiceField(Role.choices))
    def get_role(self, process: Process) -> Role | None:
        return role_of(self.context["request"].user, process)


def shown(request: Request, process: Process) -> dict[str, Any]:
    return ProcessSerializer(process, context={"request": request}).data


class SavedProcessSerializer(ProcessSerializer):
    warnings = serializers.ListField(child=serializers.CharField(), read_only=True)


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
    xml = XmlField(required=False)
    file = serializers.FileField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "xml" in attrs and "file" in attrs:
            raise serializers.ValidationError({"file": "Send either xml or a file, not both."})
        return attrs


class EditSerializer(serializers.Serializer[Any]):
    base_revision = RevisionField()
    xml = XmlField()
    base_xml = XmlField(
        required=False,
        help_text="What the edit started from, if that is not the text of the base revision.",
    )
    earlier_xml = XmlField(
        required=False,
        help_text="The text of a request with the same base that has not been answered.",
    )
    model = serializers.IntegerField(
        min_value=1,
        max_value=2**63 - 1,
        required=False,
        allow_null=True,
        help_text="The version whose names the texts use, if that is not the base revision's.",
    )
    replaces = serializers.IntegerField(
        min_value=1, required=False, help_text="A submission that this edit continues."
    )


class UndoSerializer(serializers.Serializer[Any]):
    before = XmlField()
    after = XmlField()


class EditConflictSerializer(serializers.Serializer[Any]):
    element = serializers.CharField(allow_null=True)
    message = serializers.CharField()


class SubmissionSummarySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    base_revision = serializers.IntegerField()
    updated = serializers.DateTimeField()
    conflicts = EditConflictSerializer(many=True)


class SubmissionSerializer(SubmissionSummarySerializer):
    xml = serializers.CharField()
    choice = serializers.CharField(help_text="The side that was kept; empty until one is chosen.")


class KeptSerializer(ProcessSerializer):
    detail = serializers.CharField()
    submission = SubmissionSummarySerializer()


class ChoiceSerializer(serializers.Serializer[Any]):
    keep = serializers.ChoiceField([side.value for side in Side])
