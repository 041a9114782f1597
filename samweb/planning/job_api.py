"""What the routes of every kind of job share."""

from collections.abc import Callable
from typing import Any, TypeVar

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
from samweb.accounts.models import User
from samweb.api.requests import validated
from samweb.planning import jobs
from samweb.planning.kinds import Kind
from samweb.planning.models import Job
from samweb.planning.serializers import JobSerializer


class JobViewSet(RetrieveModelMixin, GenericViewSet[Job]):
    kinds: tuple[Kind, ...]
    question: type[Serializer[Any]]
    queryset = Job.objects.all()
    lookup_value_converter = "int"

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        """A question that does not fit its model raises `InputError`."""
        raise NotImplementedError

    def get_queryset(self) -> QuerySet[Job]:
        names = [kind.name for kind in self.kinds]
        return owned_by(caller(self.request), Job.objects.filter(kind__in=names))

    def create(self, request: Request) -> Response:
        """Queue a job. Poll it until its state is `done`, `cancelled` or `error`."""
        try:
            job = self.submit(caller(request), validated(self.question, request))
        except jobs.TooManyJobsError as error:
            raise Throttled(detail=str(error)) from error
        return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: int) -> Response:
        """Stop the job. One that has finished stays as it is."""
        job = self.get_object()
        jobs.cancel(job)
        return Response(self.get_serializer(job).data)


View = TypeVar("View", bound=type[JobViewSet])


def asking(question: type[Serializer[Any]]) -> Callable[[View], View]:
    """Gives a view its question's shape, for validation and for the schema."""

    def decorate(view: View) -> View:
        view.question = question
        creation = extend_schema(request=question, responses={202: JobSerializer})
        return extend_schema_view(create=creation)(view)

    return decorate
