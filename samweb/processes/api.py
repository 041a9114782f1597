"""/api/v1/processes/"""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import status
from rest_framework.mixins import ListModelMixin
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from samweb.accounts.access import visible_to
from samweb.accounts.authentication import caller
from samweb.api.parsers import BoundedJSONParser
from samweb.api.requests import validated
from samweb.api.schema import SEARCH
from samweb.listing import search
from samweb.processes import documents, saving, serializers
from samweb.processes.models import Process
from samweb.processes.serializers import ProcessSerializer


@extend_schema_view(list=extend_schema(parameters=[SEARCH]))
class ProcessViewSet(ListModelMixin, GenericViewSet[Process]):
    """The caller's processes, the last changed first."""

    queryset = Process.objects.all()
    serializer_class = serializers.ProcessSummarySerializer
    parser_classes = (BoundedJSONParser, MultiPartParser)
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Process]:
        visible = visible_to(caller(self.request), super().get_queryset())
        return search(self.request, visible, "name")

    @extend_schema(responses=ProcessSerializer)
    def retrieve(self, request: Request, pk: int) -> Response:
        """The process at its latest revision."""
        return Response(ProcessSerializer(self.get_object()).data)

    @extend_schema(
        request=serializers.NewProcessSerializer,
        responses={201: serializers.CreatedProcessSerializer},
    )
    def create(self, request: Request) -> Response:
        """Make a private process from `xml`, from a `file`, or with one empty step."""
        given = validated(serializers.NewProcessSerializer, request)
        if "file" in given:
            document = documents.read_file(given["file"])
        elif "xml" in given:
            document = documents.read_text(given["xml"])
        else:
            document = documents.blank_document()
        process = saving.create_process(caller(request), given["name"], given["model"], document)
        body = {**ProcessSerializer(process).data, "warnings": document.warnings}
        return Response(body, status.HTTP_201_CREATED)

    @extend_schema(
        request=serializers.RevisionSerializer,
        responses={200: ProcessSerializer, 409: serializers.ConflictSerializer},
    )
    def update(self, request: Request, pk: int) -> Response:
        """Save a revision. If the base is stale, the answer is 409 with what is stored now."""
        process = self.get_object()
        given = validated(serializers.RevisionSerializer, request)
        document = documents.read_text(given["xml"])
        try:
            saving.save_revision(process, caller(request), given["base_revision"], document)
        except saving.StaleBaseError as error:
            body = {"detail": str(error), **ProcessSerializer(process).data}
            return Response(body, status.HTTP_409_CONFLICT)
        return Response(ProcessSerializer(process).data)

    @extend_schema(request=serializers.DetailsSerializer, responses=ProcessSerializer)
    def partial_update(self, request: Request, pk: int) -> Response:
        """Rename the process, or give it a model if it has none."""
        process = self.get_object()
        saving.change_details(process, **validated(serializers.DetailsSerializer, request))
        return Response(ProcessSerializer(process).data)
