"""/api/v1/impacts/"""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from planner.analysis.differences import Change
from planner.errors import InputError
from samweb.accounts.access import Ability, abilities_by_team, visible_to
from samweb.accounts.models import User
from samweb.catalog.models import ModelVersion
from samweb.catalog.serializers import ModelField
from samweb.catalog.versions import latest_version
from samweb.modeling import drafts
from samweb.modeling.api.moves import RescueSerializer
from samweb.modeling.api.serializers import JudgementSerializer, RuleSerializer
from samweb.modeling.kinds import IMPACT
from samweb.planning import jobs
from samweb.planning.job_api import JobViewSet, asking
from samweb.planning.models import Job
from samweb.planning.serializers import JobSerializer
from samweb.processes.api.history_serializers import RemarkSerializer
from samweb.processes.models import Process, Status


class ImpactQuestionSerializer(serializers.Serializer[Any]):
    draft = serializers.IntegerField(
        required=False, help_text="The id of an import, to hold against the newest version."
    )
    model = ModelField(required=False, help_text="A version, to hold against the one before it.")
    process = serializers.IntegerField(
        required=False, help_text="With `model`: hold that against this process's version alone."
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if set(attrs) not in ({"draft"}, {"model"}, {"model", "process"}):
            raise serializers.ValidationError("Give draft, or model, or model and process.")
        return attrs


class DifferenceSerializer(serializers.Serializer[Any]):
    object = serializers.CharField()
    change = serializers.ChoiceField([each.value for each in Change])
    subject = serializers.CharField()
    before = serializers.CharField(allow_blank=True)
    after = serializers.CharField(allow_blank=True)


class FlippedRuleSerializer(RuleSerializer, JudgementSerializer):
    before = serializers.CharField(help_text="Its standing in the older version.")


class BrokenProcessSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    version = serializers.IntegerField(help_text="The number of the version that it uses.")
    problems = RemarkSerializer(many=True)


class ForeseenMoveSerializer(BrokenProcessSerializer):
    losses = RemarkSerializer(many=True, help_text="What cannot be carried over.")
    complete = serializers.BooleanField(help_text="Whether all of its runs were checked.")
    status = serializers.ChoiceField(Status.values)
    movable = serializers.BooleanField(help_text="The caller may change it; it is not archived.")


class RenameOptionSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    words = serializers.CharField()


class RenameChoiceSerializer(serializers.Serializer[Any]):
    item = serializers.CharField()
    kind = serializers.CharField(help_text="One of: object, variable, value, action.")
    words = serializers.CharField()
    place = serializers.ListField(child=serializers.CharField())
    name = serializers.CharField(allow_blank=True, help_text="Empty if it counts as removed.")
    suggested = serializers.CharField(allow_blank=True)
    options = RenameOptionSerializer(many=True)


class ImpactSerializer(JobSerializer):
    differences = DifferenceSerializer(source="answer.differences", many=True, default=list)
    difference_count = serializers.IntegerField(source="answer.difference_count", default=0)
    rules = FlippedRuleSerializer(source="answer.rules", many=True, default=list)
    renames = RenameChoiceSerializer(source="answer.renames", many=True, default=list)
    rescues = RescueSerializer(source="answer.rescues", many=True, default=list)
    moves = serializers.SerializerMethodField()
    processes = serializers.SerializerMethodField()
    hidden_processes = serializers.SerializerMethodField()
    unchecked_processes = serializers.IntegerField(source="answer.unchecked_processes", default=0)

    @extend_schema_field(ForeseenMoveSerializer(many=True))
    def get_moves(self, job: Job) -> list[dict[str, Any]]:
        abilities = abilities_by_team(job.owner)
        return [
            found
            | {"name": process.name, "status": process.status}
            | {"movable": Ability.EDIT in abilities[process.team_id] and not process.archived}
            for process, found in _visible(job, "moves")
        ]

    @extend_schema_field(BrokenProcessSerializer(many=True))
    def get_processes(self, job: Job) -> list[dict[str, Any]]:
        return [found | {"name": process.name} for process, found in _visible(job, "processes")]

    def get_hidden_processes(self, job: Job) -> int:
        return len(job.answer.get("processes", ())) - len(self.get_processes(job))


def _visible(job: Job, key: str) -> list[tuple[Process, dict[str, Any]]]:
    """Access is decided now, since it may have ended after the job ran."""
    found = {each["id"]: each for each in job.answer.get(key, ())}
    visible = visible_to(job.owner, Process.objects.filter(pk__in=found))
    return [(process, found[process.pk]) for process in visible]


@asking(ImpactQuestionSerializer)
class ImpactViewSet(JobViewSet):
    """What a version changes: its differences, the rules that flip and the processes that break."""

    kinds = (IMPACT,)
    serializer_class = ImpactSerializer

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        old = _replaced(user, question)
        if old is None:
            raise InputError("there is no earlier version to compare with")
        if "model" in question:
            question["model"] = question["model"].pk
        return jobs.submit(user, IMPACT, old, question)


def _replaced(user: User, question: dict[str, Any]) -> ModelVersion | None:
    if "draft" in question:
        draft = drafts.draft_or_404(user, question["draft"])
        return latest_version(drafts.model_of(draft).name)
    new: ModelVersion = question["model"]
    if "process" not in question:
        return new.family.versions.filter(pk__lt=new.pk).first()
    process = get_object_or_404(visible_to(user, Process.objects.all()), pk=question["process"])
    if process.model is None or process.model.family_id != new.family_id:
        raise InputError(f"the process does not use a version of {new.name}")
    return process.model
