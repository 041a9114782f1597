"""/api/v1/processes/ID/revisions/, history/, comparison/ and original/"""

from itertools import islice
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.views import APIView

from samweb.accounts.access import Ability
from samweb.accounts.authentication import caller
from samweb.api.requests import validated
from samweb.processes import editing, history
from samweb.processes.api import history_serializers as serializers
from samweb.processes.api.serializers import ProcessSerializer, shown
from samweb.processes.models import Process, Revision
from samweb.processes.moves import moves_of
from samweb.processes.visible import process_for

_SITTINGS_PER_PAGE = 50
_BPMN = "application/bpmn+xml"
_FILE = {(200, _BPMN): OpenApiTypes.BINARY}


class History(APIView):
    @extend_schema(
        parameters=[serializers.HistoryQuerySerializer], responses=serializers.HistorySerializer
    )
    def get(self, request: Request, pk: int) -> Response:
        """The revisions in groups that were saved without a long pause, the latest first."""
        process = process_for(request, pk)
        query = _query(serializers.HistoryQuerySerializer, request)
        page = list(islice(history.sittings(process, query.get("before")), _SITTINGS_PER_PAGE))
        oldest = page[-1].first.number if page else 1
        body = {"results": page, "before": oldest if oldest > 1 else None}
        return Response(serializers.HistorySerializer(body).data)


@extend_schema(parameters=[serializers.RangeSerializer])
class RevisionList(ListAPIView[Revision]):
    """Every revision, the latest first."""

    queryset = Revision.objects.none()
    serializer_class = serializers.RevisionSummarySerializer

    def get_queryset(self) -> Any:
        process = process_for(self.request, self.kwargs["pk"])
        query = _query(serializers.RangeSerializer, self.request)
        numbers = (query.get("first", 1), query.get("last", process.revision))
        return history.revisions_of(process).filter(number__range=numbers)


class RevisionDetail(APIView):
    @extend_schema(responses=serializers.RevisionSerializer)
    def get(self, request: Request, pk: int, number: int) -> Response:
        """One revision with its diagram."""
        revision = _revision(process_for(request, pk), number)
        return Response(serializers.RevisionSerializer(revision).data)

    @extend_schema(
        request=serializers.VersionNameSerializer, responses=serializers.RevisionSummarySerializer
    )
    def patch(self, request: Request, pk: int, number: int) -> Response:
        """Name the revision as a version, or take its name away with an empty one."""
        revision = _revision(process_for(request, pk, Ability.EDIT), number)
        name = validated(serializers.VersionNameSerializer, request).get("name", revision.name)
        history.name_version(revision, caller(request), name)
        return Response(serializers.RevisionSummarySerializer(revision).data)


class MoveList(APIView):
    @extend_schema(responses=serializers.MoveSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """The process's moves between versions of its model, the latest first."""
        moves = moves_of(process_for(request, pk))
        return Response(serializers.MoveSerializer(moves, many=True).data)


class Restoration(APIView):
    @extend_schema(request=None, responses=ProcessSerializer)
    def post(self, request: Request, pk: int, number: int) -> Response:
        """Save the revision again, as the latest, under the version of the model that it had."""
        process = process_for(request, pk, Ability.EDIT)
        editing.restore(process, caller(request), _revision(process, number).number)
        return Response(shown(request, process))


class Comparison(APIView):
    @extend_schema(
        parameters=[serializers.PairSerializer], responses=serializers.ComparisonSerializer
    )
    def get(self, request: Request, pk: int) -> Response:
        """What changed from one revision to another."""
        process = process_for(request, pk)
        query = _query(serializers.PairSerializer, request)
        old, new = (_revision(process, query[name]) for name in ("old", "new"))
        body = {"old": old, "new": new, "changes": history.compare(process, old.number, new.number)}
        return Response(serializers.ComparisonSerializer(body).data)


class _Download(APIView):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that asks for BPMN gets it, although errors are JSON."""
        return super().perform_content_negotiation(request, force=True)


class RevisionFile(_Download):
    @extend_schema(responses=_FILE)
    def get(self, request: Request, pk: int, number: int) -> HttpResponse:
        """The revision as a BPMN file."""
        process = process_for(request, pk)
        revision = _revision(process, number)
        version = revision.name or f"revision {number}"
        return _attachment(revision.xml.encode(), f"{process.name} ({version})")


class OriginalFile(_Download):
    @extend_schema(responses=_FILE)
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The file from which the process was made, byte for byte."""
        process = process_for(request, pk)
        original = _revision(process, 1).original
        if original is None:
            raise Http404("This process was not made from a file.")
        return _attachment(bytes(original), f"{process.name} (original)")


def _revision(process: Process, number: int) -> Revision:
    return get_object_or_404(history.revisions_of(process), number=number)


def _query(shape: type[Serializer[Any]], request: Request) -> dict[str, int]:
    serializer = shape(data=request.query_params)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def _attachment(data: bytes, name: str) -> HttpResponse:
    name = "".join(each if each.isprintable() and each not in "/\\" else " " for each in name)
    disposition = content_disposition_header(True, f"{name}.bpmn")
    return HttpResponse(data, _BPMN, headers={"Content-Disposition": disposition})
