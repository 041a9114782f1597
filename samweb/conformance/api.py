"""/api/v1/processes/ID/check/, statuses/ and convert/"""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.viewsets import GenericViewSet

from planner.formula import Fact
from samweb.api.requests import validated
from samweb.conformance import checking, serializers
from samweb.conformance.serializers import ConversionSerializer, ReportSerializer
from samweb.processes import documents
from samweb.processes.models import Process, Revision
from samweb.processes.moves import revision_for_present_version
from samweb.processes.visible import visible_processes


class ConformanceViewSet(GenericViewSet[Process]):
    """Nothing here stores anything, so whoever sees the process may ask."""

    queryset = Process.objects.all()
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Process]:
        return visible_processes(self.request).select_related("model")

    @extend_schema(parameters=[serializers.RevisionQuerySerializer], responses=ReportSerializer)
    @action(detail=True)
    def check(self, request: Request, pk: int) -> Response:
        """Check a saved revision against the process's model."""
        process = self.get_object()
        xml = _saved_xml(process, _query(serializers.RevisionQuerySerializer, request))
        return Response(ReportSerializer(checking.check(process, xml)).data)

    @extend_schema(request=serializers.DraftSerializer, responses=ReportSerializer)
    @check.mapping.post
    def check_draft(self, request: Request, pk: int) -> Response:
        """Check unsaved work against the process's model."""
        process = self.get_object()
        document = documents.read_text(validated(serializers.DraftSerializer, request)["xml"])
        return Response(ReportSerializer(checking.check(process, document.xml)).data)

    @extend_schema(
        request=serializers.PlaceSerializer, responses=serializers.PossibleStatusesSerializer
    )
    @action(detail=True, methods=["post"])
    def statuses(self, request: Request, pk: int) -> Response:
        """The statuses that earlier steps may have left when a run reaches an element."""
        process = self.get_object()
        given = validated(serializers.PlaceSerializer, request)
        found = checking.statuses(process, documents.read_text(given["xml"]).xml, given["element"])
        statuses = [
            {"variable": key, "values": [str(Fact(key, value)) for value in values]}
            for key, values in found.values.items()
        ]
        return Response({"statuses": statuses, "complete": found.complete})

    @extend_schema(parameters=[serializers.EngineQuerySerializer], responses=ConversionSerializer)
    @action(detail=True)
    def convert(self, request: Request, pk: int) -> Response:
        """A saved revision in the form in which a workflow engine runs it."""
        process = self.get_object()
        query = _query(serializers.EngineQuerySerializer, request)
        conversion = checking.convert(process, _saved_xml(process, query), query["engine"])
        return Response(ConversionSerializer(conversion).data)

    @extend_schema(request=serializers.EngineDraftSerializer, responses=ConversionSerializer)
    @convert.mapping.post
    def convert_draft(self, request: Request, pk: int) -> Response:
        """Unsaved work in the form in which a workflow engine runs it."""
        process = self.get_object()
        given = validated(serializers.EngineDraftSerializer, request)
        xml = documents.read_text(given["xml"]).xml
        return Response(ConversionSerializer(checking.convert(process, xml, given["engine"])).data)


def _query(serializer: type[Serializer[Any]], request: Request) -> dict[str, Any]:
    (query := serializer(data=request.query_params)).is_valid(raise_exception=True)
    return dict(query.validated_data)


def _saved_xml(process: Process, query: dict[str, Any]) -> str:
    try:
        return revision_for_present_version(process, query.get("revision", process.revision))
    except Revision.DoesNotExist:
        raise Http404 from None
