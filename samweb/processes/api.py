"""/api/v1/processes/"""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from samweb.accounts.access import Ability, require, visible_to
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
        return Response(self._shown(self.get_object()))

    @extend_schema(
        request=serializers.NewProcessSerializer,
        responses={201: serializers.CreatedProcessSerializer},
    )
    def create(self, request: Request) -> Response:
        """Make a process from `xml`, from a `file`, or with one empty step."""
        given = validated(serializers.NewProcessSerializer, request)
        if "file" in given:
            document = documents.read_file(given["file"])
        elif "xml" in given:
            document = documents.read_text(given["xml"])
        else:
            document = documents.blank_document()
        process = saving.create_process(
            caller(request), given["name"], given["model"], document, given.get("team")
        )
        body = {**self._shown(process), "warnings": document.warnings}
        return Response(body, status.HTTP_201_CREATED)

    @extend_schema(
        request=serializers.RevisionSerializer,
        responses={200: ProcessSerializer, 409: serializers.ConflictSerializer},
    )
    def update(self, request: Request, pk: int) -> Response:
        """Save a revision. If the base is stale, the answer is 409 with what is stored now."""
        process = self._editable()
        given = validated(serializers.RevisionSerializer, request)
        document = documents.read_text(given["xml"])
        try:
            saving.save_revision(process, caller(request), given["base_revision"], document)
        except saving.StaleBaseError as error:
            body = {"detail": str(error), **self._shown(process)}
            return Response(body, status.HTTP_409_CONFLICT)
        return Response(self._shown(process))

    @extend_schema(request=serializers.DetailsSerializer, responses=ProcessSerializer)
    def partial_update(self, request: Request, pk: int) -> Response:
        """Rename, archive or move the process, or change its model's version."""
        process = self._editable()
        details = validated(serializers.DetailsSerializer, request)
        saving.change_details(process, caller(request), **details)
        return Response(self._shown(process))

    @extend_schema(responses={204: None})
    def destroy(self, request: Request, pk: int) -> Response:
        """Delete the process with all of its history."""
        saving.delete_process(self.get_object(), caller(request))
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(request=serializers.DuplicateSerializer, responses={201: ProcessSerializer})
    @action(detail=True, methods=["post"])
    def duplicate(self, request: Request, pk: int) -> Response:
        """Copy the latest revision into a new process, which is private unless given a team."""
        process = self.get_object()
        given = validated(serializers.DuplicateSerializer, request)
        copy = saving.duplicate(process, caller(request), **given)
        return Response(self._shown(copy), status.HTTP_201_CREATED)

    def _editable(self) -> Process:
        process = self.get_object()
        require(caller(self.request), Ability.EDIT, process)
        return process

    def _shown(self, process: Process) -> dict[str, Any]:
        return ProcessSerializer(process, context={"request": self.request}).data
