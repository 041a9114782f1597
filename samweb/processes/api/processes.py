"""/api/v1/processes/"""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from samweb.accounts.access import Ability
from samweb.accounts.authentication import caller
from samweb.api.parsers import BoundedJSONParser
from samweb.api.requests import validated
from samweb.api.schema import SEARCH
from samweb.listing import search
from samweb.processes import documents, editing, saving
from samweb.processes.api import serializers
from samweb.processes.api.editing import SAVED_OR_KEPT, saved_or_kept
from samweb.processes.api.serializers import ProcessSerializer, shown
from samweb.processes.models import Process
from samweb.processes.visible import process_for, visible_processes


@extend_schema_view(list=extend_schema(parameters=[SEARCH]))
class ProcessViewSet(ListModelMixin, GenericViewSet[Process]):
    """The caller's processes, the last changed first."""

    queryset = Process.objects.all()
    serializer_class = serializers.ProcessSummarySerializer
    parser_classes = (BoundedJSONParser, MultiPartParser)
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Process]:
        return search(self.request, visible_processes(self.request), "name")

    @extend_schema(responses=ProcessSerializer)
    def retrieve(self, request: Request, pk: int) -> Response:
        """The process at its latest revision."""
        return Response(shown(request, process_for(request, pk)))

    @extend_schema(
        request=serializers.NewProcessSerializer,
        responses={201: serializers.SavedProcessSerializer},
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
        body = {**shown(request, process), "warnings": document.warnings}
        return Response(body, status.HTTP_201_CREATED)

    @extend_schema(request=serializers.EditSerializer, responses=SAVED_OR_KEPT)
    def update(self, request: Request, pk: int) -> Response:
        """Save an edit, merged with what was saved since its base. On a conflict it is kept."""
        process = process_for(request, pk, Ability.EDIT)
        given = validated(serializers.EditSerializer, request)
        document = documents.read_text(given["xml"])
        base, earlier = (
            documents.read_text(given[name]).xml if name in given else ""
            for name in ("base_xml", "earlier_xml")
        )
        edit = editing.Edit(given["base_revision"], document.xml, base, earlier, given.get("model"))
        kept = editing.save_edit(process, caller(request), edit, given.get("replaces"))
        return saved_or_kept(request, process, kept, document.warnings)

    @extend_schema(request=serializers.DetailsSerializer, responses=ProcessSerializer)
    def partial_update(self, request: Request, pk: int) -> Response:
        """Rename, archive or move the process, or move it to another version of its model."""
        process = process_for(request, pk, Ability.EDIT)
        details = validated(serializers.DetailsSerializer, request)
        saving.change_details(process, caller(request), **details)
        return Response(shown(request, process))

    @extend_schema(responses={204: None})
    def destroy(self, request: Request, pk: int) -> Response:
        """Delete the process with all of its history."""
        saving.delete_process(process_for(request, pk), caller(request))
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(request=serializers.DuplicateSerializer, responses={201: ProcessSerializer})
    @action(detail=True, methods=["post"])
    def duplicate(self, request: Request, pk: int) -> Response:
        """Copy the latest revision into a new process, which is private unless given a team."""
        process = process_for(request, pk)
        given = validated(serializers.DuplicateSerializer, request)
        copy = saving.duplicate(process, caller(request), **given)
        return Response(shown(request, copy), status.HTTP_201_CREATED)
