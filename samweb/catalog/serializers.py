"""Models and their business objects in the API."""

from typing import Any

from rest_framework import serializers

from samweb.catalog.models import LONGEST_NAME, ModelVersion


class ModelField(serializers.PrimaryKeyRelatedField[ModelVersion]):
    """The id of a model version."""

    default_error_messages = {"does_not_exist": "There is no model {pk_value}."}

    def __init__(self, **kwargs: Any) -> None:
        kwargs.update(queryset=ModelVersion.objects.all(), pk_field=serializers.IntegerField())
        super().__init__(**kwargs)


class ModelUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(help_text="A model file, table, workflow, PDDL or archive.")
    problem = serializers.FileField(required=False, help_text="The domain's PDDL problem.")
    name = serializers.CharField(
        required=False, max_length=LONGEST_NAME, help_text="In place of the file's own name."
    )
    as_written = serializers.BooleanField(required=False, help_text="Apply no proposal.")
    rejected = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="Ids of proposals not to apply."
    )


class PublishedUploadSerializer(ModelUploadSerializer):
    renames = serializers.JSONField(
        required=False, help_text="A JSON object: items of the newest version, and their new names."
    )

    def validate_renames(self, given: Any) -> dict[str, str]:
        names: dict[str, str] = serializers.DictField(child=serializers.CharField()).run_validation(
            given
        )
        return names


class ProposalSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    subject = serializers.CharField()
    text = serializers.CharField()
    applied = serializers.BooleanField()


class ModelSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    version = serializers.IntegerField()
    latest = serializers.IntegerField(help_text="The id of this model's newest version.")
    objects = serializers.IntegerField(source="object_count")
    variables = serializers.IntegerField(source="variable_count")
    actions = serializers.IntegerField(source="action_count")
    created = serializers.DateTimeField()


class ImportedModelSerializer(ModelSerializer):
    warnings = serializers.ListField(child=serializers.CharField(), read_only=True)
    proposals = ProposalSerializer(many=True, read_only=True)


class NamedSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]


class ObjectSummarySerializer(NamedSerializer):
    variables = serializers.ListField(child=serializers.CharField())
    actions = serializers.IntegerField()


class ValueSerializer(NamedSerializer):
    fact = serializers.CharField()


class VariableSerializer(NamedSerializer):
    initial = serializers.CharField()
    values = ValueSerializer(many=True)


class ActionSerializer(NamedSerializer):
    precondition = serializers.CharField()
    reads = serializers.ListField(child=serializers.CharField())
    outcomes = serializers.ListField(child=serializers.CharField())
    role = serializers.CharField(allow_blank=True)
    repeatable = serializers.BooleanField()
    exceptional = serializers.BooleanField()
    note = serializers.CharField(allow_blank=True)


class FoundActionSerializer(ActionSerializer):
    object = serializers.CharField()
    object_label = serializers.CharField()


class FoundActionsSerializer(serializers.Serializer[Any]):
    count = serializers.IntegerField()
    results = FoundActionSerializer(many=True)


class ObjectSerializer(NamedSerializer):
    variables = VariableSerializer(many=True)
    actions = ActionSerializer(many=True)


class TransitionSerializer(serializers.Serializer[Any]):
    source = serializers.CharField(allow_null=True, help_text="Null stands for any value.")  # type: ignore[assignment]
    target = serializers.CharField()
    actions = serializers.ListField(child=serializers.CharField())


class LifeCycleSerializer(VariableSerializer):
    transitions = TransitionSerializer(many=True)
