"""/api/v1/moves/ and rescues/"""

from typing import Any

from rest_framework import serializers

from planner.errors import InputError
from samweb.accounts.models import User
from samweb.catalog.serializers import ModelField
from samweb.modeling.kinds import MOVE, RESCUE
from samweb.planning import jobs
from samweb.planning.job_api import JobViewSet, asking
from samweb.planning.models import Job
from samweb.planning.serializers import JobSerializer
from samweb.processes.moves import movable_to
from samweb.processes.visible import process_for


class MovesQuestionSerializer(serializers.Serializer[Any]):
    model = ModelField(help_text="The version to move to.")
    processes = serializers.ListField(
        child=serializers.IntegerField(),
        required=False,
        help_text="By default, all that the caller may change and that use an earlier version.",
    )


class MovesSerializer(JobSerializer):
    moved = serializers.ListField(
        child=serializers.IntegerField(), source="answer.moved", default=list
    )
    left = serializers.ListField(
        child=serializers.IntegerField(), source="answer.left", default=list
    )


@asking(MovesQuestionSerializer)
class MovesViewSet(JobViewSet):
    """Moving, at once, all processes that a version does not affect."""

    kinds = (MOVE,)
    serializer_class = MovesSerializer

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        movable = set(movable_to(question["model"], user).values_list("pk", flat=True))
        chosen = sorted(movable.intersection(question.get("processes", movable)))
        return jobs.submit(user, MOVE, question["model"], {"processes": chosen})


class RescuesQuestionSerializer(serializers.Serializer[Any]):
    process = serializers.IntegerField()


class RescueSerializer(serializers.Serializer[Any]):
    element = serializers.CharField()
    message = serializers.CharField()
    replan = serializers.CharField(allow_blank=True, help_text="The fragment to plan again.")


class RescuesSerializer(JobSerializer):
    rescues = RescueSerializer(source="answer.rescues", many=True, default=list)


@asking(RescuesQuestionSerializer)
class RescuesViewSet(JobViewSet):
    """The red tasks of a process whose failures planning again would avoid."""

    kinds = (RESCUE,)
    serializer_class = RescuesSerializer

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        process = process_for(self.request, question["process"])
        if process.model is None:
            raise InputError("the process has no model")
        return jobs.submit(user, RESCUE, process.model, question)
