"""What the routes of every kind of job share."""

import re
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from django.db import Error as DatabaseError
from django.db.models import QuerySet
from django.http import HttpResponseBase, StreamingHttpResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.exceptions import Throttled
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.viewsets import GenericViewSet

from samweb.accounts.access import owned_by
from samweb.accounts.authentication import caller
from samweb.accounts.models import User
from samweb.api.requests import validated
from samweb.planning import endings, jobs
from samweb.planning.kinds import Kind
from samweb.planning.models import UNFINISHED, Job
from samweb.planning.serializers import JobSerializer
from samweb.threads import in_thread

_PREFER = OpenApiParameter(
    "Prefer",
    location=OpenApiParameter.HEADER,
    description=f"`wait=N` holds the answer until the job ends, for N seconds at most "
    f"and never more than {endings.LONGEST_WAIT}.",
)


class JobViewSet(GenericViewSet[Job]):
    kinds: tuple[Kind, ...]
    question: type[Serializer[Any]]
    serializer_class: type[JobSerializer]
    queryset = Job.objects.all()
    lookup_value_converter = "int"

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        """A question that does not fit its model raises `InputError`."""
        raise NotImplementedError

    def get_queryset(self) -> QuerySet[Job]:
        names = [kind.name for kind in self.kinds]
        return owned_by(caller(self.request), Job.objects.filter(kind__in=names))

    def create(self, request: Request) -> HttpResponseBase:
        """Queue a job. It has ended once its state is `done`, `cancelled` or `error`."""
        try:
            job = self.submit(caller(request), validated(self.question, request))
        except jobs.TooManyJobsError as error:
            raise Throttled(detail=str(error)) from error
        return self._answer(job, status.HTTP_202_ACCEPTED)

    @extend_schema(parameters=[_PREFER])
    def retrieve(self, request: Request, pk: int) -> HttpResponseBase:
        return self._answer(self.get_object(), status.HTTP_200_OK)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: int) -> Response:
        """Stop the job. One that has finished stays as it is."""
        job = self.get_object()
        jobs.cancel(job)
        return Response(self.get_serializer(job).data)

    def _answer(self, job: Job, code: int) -> HttpResponseBase:
        seconds = _seconds_to_wait(self.request)
        if not (seconds and job.state in UNFINISHED):
            return Response(self.get_serializer(job).data, code)
        body = self._after_waiting(job, seconds)
        return StreamingHttpResponse(body, status=code, content_type=JSONRenderer.media_type)

    async def _after_waiting(self, job: Job, seconds: int) -> AsyncIterator[bytes]:
        """It waits in the event loop, and so holds no thread and no database connection."""
        await endings.wait(job.pk, seconds, partial(in_thread, _has_ended, job))
        yield await in_thread(self._latest, job)

    def _latest(self, job: Job) -> bytes:
        """The status has been sent, so a failure to look again is left to the next request."""
        with suppress(DatabaseError, Job.DoesNotExist):
            job = self.get_queryset().get(pk=job.pk)
        return bytes(JSONRenderer().render(self.get_serializer(job).data))


def _has_ended(job: Job) -> bool:
    with suppress(DatabaseError):
        return not Job.objects.filter(pk=job.pk, state__in=UNFINISHED).exists()
    return False


def _seconds_to_wait(request: Request) -> int:
    """RFC 7240. A preference that is not understood is ignored."""
    wait = re.search(r"(?:^|,) *wait *= *([0-9]{1,9})\b", request.headers.get("Prefer", ""), re.I)
    return min(int(wait[1]), endings.LONGEST_WAIT) if wait else 0


View = TypeVar("View", bound=type[JobViewSet])


def asking(question: type[Serializer[Any]]) -> Callable[[View], View]:
    """Gives a view its question's shape, for validation and for the schema."""

    def decorate(view: View) -> View:
        view.question = question
        answer = {202: view.serializer_class}
        creation = extend_schema(request=question, parameters=[_PREFER], responses=answer)
        return extend_schema_view(create=creation)(view)

    return decorate
