"""Drafts in the API."""

from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from samweb.catalog import serializers as catalog
from samweb.catalog.models import LONGEST_NAME
from samweb.catalog.versions import latest_version
from samweb.modeling.drafts.integrity import check_condition
from samweb.modeling.models import Draft
from samweb.planning.serializers import JobSerializer, PlanQuestionSerializer


def _exact(**options: Any) -> serializers.CharField:
    return serializers.CharField(trim_whitespace=False, **options)


class DraftSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="pk")
    name = serializers.CharField(allow_blank=True)
    revision = serializers.IntegerField()
    editor = serializers.CharField(source="last_editor", help_text="Who changed it last.")
    file = serializers.CharField(allow_blank=True, help_text="The name of the imported file.")
    reading = JobSerializer(source="job", help_text="It can be edited once this is done.")
    based_on = serializers.IntegerField(source="based_on_id", allow_null=True)
    warnings = serializers.ListField(child=serializers.CharField())
    proposals = catalog.ProposalSerializer(many=True)
    replaces = serializers.SerializerMethodField(help_text="The newest version of its name.")

    @extend_schema_field(catalog.ModelSerializer(allow_null=True))
    def get_replaces(self, draft: Draft) -> dict[str, Any] | None:
        latest = latest_version(draft.name)
        return catalog.ModelSerializer(latest).data if latest else None


class NewDraftSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(
        required=False, max_length=LONGEST_NAME, help_text="To start from nothing."
    )
    model = catalog.ModelField(required=False, help_text="To start from this version.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if len(attrs) != 1:
            raise serializers.ValidationError("Give either name or model.")
        return attrs


class DraftChangeSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(required=False, max_length=LONGEST_NAME)
    labels = serializers.DictField(
        child=serializers.CharField(allow_blank=True, max_length=LONGEST_NAME),
        required=False,
        help_text="By item. An empty label removes the item's own.",
    )
    rejected = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="All proposals not to apply."
    )
    renames = serializers.DictField(
        child=_exact(), required=False, help_text="All new names, by the newest version's item."
    )


class PublicationSerializer(serializers.Serializer[Any]):
    replaces = serializers.IntegerField(
        required=False, allow_null=True, help_text="Publish only if this version is the newest."
    )
    revision = serializers.IntegerField(
        required=False, help_text="Publish only if the draft is at this revision."
    )


@extend_schema_field(OpenApiTypes.OBJECT)
class ConditionField(serializers.JSONField):
    """`{join, parts, negated}`. A part is another such group, or `{statuses, negated}`."""

    def to_internal_value(self, data: Any) -> Any:
        check_condition(data)
        return data


class EntrySerializer(serializers.Serializer[Any]):
    id = _exact()
    name = _exact()
    label = _exact()  # type: ignore[assignment]


class VariableEntrySerializer(EntrySerializer):
    initial = _exact()
    statuses = EntrySerializer(many=True)


class ActionEntrySerializer(EntrySerializer):
    pre = ConditionField()
    outcomes = serializers.ListField(child=serializers.ListField(child=_exact()), allow_empty=False)
    role = serializers.CharField(allow_blank=True)
    repeatable = serializers.BooleanField()
    exceptional = serializers.BooleanField()
    note = serializers.CharField(allow_blank=True)


class ObjectEntrySerializer(EntrySerializer):
    variables = VariableEntrySerializer(many=True)
    actions = ActionEntrySerializer(many=True)


class DraftContentSerializer(DraftSerializer):
    objects = ObjectEntrySerializer(many=True)


class EditSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text="The revision that was edited.")
    changed = serializers.ListField(
        child=ObjectEntrySerializer(), help_text="The new and changed objects, each whole."
    )
    order = serializers.ListField(
        child=_exact(), required=False, help_text="The ids of all objects that stay."
    )


class FormulasSerializer(serializers.Serializer[Any]):
    object = serializers.CharField(help_text="The name of the action's object.")
    pre = serializers.CharField(required=False, allow_blank=True)
    effect = serializers.CharField(required=False, allow_blank=True)


class ReadFormulasSerializer(serializers.Serializer[Any]):
    pre = ConditionField(required=False)
    outcomes = serializers.ListField(child=serializers.ListField(child=_exact()), required=False)


class DraftQuestionSerializer(serializers.Serializer[Any]):
    draft = serializers.IntegerField()


class DraftPlanQuestionSerializer(DraftQuestionSerializer, PlanQuestionSerializer):
    model = None  # type: ignore[assignment]


class EntryFindingsSerializer(serializers.Serializer[Any]):
    object = serializers.CharField()
    unreached = serializers.ListField(child=serializers.CharField())
    dead_actions = serializers.ListField(child=serializers.CharField())
    complete = serializers.BooleanField()


class DraftFindingsSerializer(JobSerializer):
    revision = serializers.IntegerField(source="answer.revision", allow_null=True)
    objects = EntryFindingsSerializer(source="answer.objects", many=True, default=list)
    judged = serializers.IntegerField(
        source="answer.judged", default=0, help_text="How many objects had to be judged anew."
    )
    pending = serializers.IntegerField(
        source="answer.pending", default=0, help_text="How many are left for the next such job."
    )
