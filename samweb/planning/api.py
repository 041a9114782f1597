"""/api/v1/plans/ and /api/v1/menus/"""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.exceptions import Throttled
from rest_framework.mixins import RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.viewsets import GenericViewSet

from samweb.accounts.access import owned_by
from samweb.accounts.authentication import caller
from samweb.api.requests import validated
from samweb.planning import jobs, serializers
from samweb.planning.models import Job, Kind


class JobViewSet(RetrieveModelMixin, GenericViewSet[Job]):
    kind: Kind
    question: type[Serializer[Any]]
    queryset = Job.objects.all()
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Job]:
        return owned_by(caller(self.request), Job.objects.filter(kind=self.kind))

    def create(self, request: Request) -> Response:
        """Queue a job. Poll it until its state is `done`, `cancelled` or `error`."""
        question = validated(self.question, request)
        try:
            job = jobs.submit(caller(request), self.kind, question.pop("model"), question)
        except jobs.TooManyJobsError as error:
            raise Throttled(detail=str(error)) from error
        return Response(serializers.JobSerializer(job).data, status.HTTP_202_ACCEPTED)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: int) -> Response:
        """Stop the job. One that has finished stays as it is."""
        job = self.get_object()
        jobs.cancel(job)
        return Response(self.get_serializer(job).data)


_QUEUED = {202: serializers.JobSerializer}


@extend_schema_view(
    create=extend_schema(request=serializers.PlanQuestionSerializer, responses=_QUEUED)
)
class PlanViewSet(JobViewSet):
    """A plan for a goal, with its BPMN, or the reason why there is none."""

    kind = Kind.PLAN
    question = serializers.PlanQuestionSerializer
    serializer_class = serializers.PlanSerializer


@extend_schema_view(
    create=extend_schema(request=serializers.MenuQuestionSerializer, responses=_QUEUED)
)
class MenuViewSet(JobViewSet):
    """The values of an object that cannot be reached together with the goals chosen so far."""

    kind = Kind.MENU
    question = serializers.MenuQuestionSerializer
    serializer_class = serializers.MenuSerializer
