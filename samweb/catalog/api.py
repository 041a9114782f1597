"""/api/v1/models/"""

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ReadOnlyModelViewSet

from planner.analysis.description import (
    describe_life_cycles,
    describe_object,
    search_actions,
    search_objects,
)
from planner.errors import InputError
from planner.formats import table_template
from planner.model import BusinessObject, Model
from samweb.accounts.access import require_model_deletion, require_model_import
from samweb.accounts.authentication import caller
from samweb.api.requests import validated
from samweb.api.schema import SEARCH
from samweb.catalog import serializers
from samweb.catalog.exporting import FORMATS, TEMPLATE_FORMATS, download, export
from samweb.catalog.importing import import_model
from samweb.catalog.loading import load_model
from samweb.catalog.models import LONGEST_NAME, ModelVersion
from samweb.catalog.versions import VersionInUseError, delete_version
from samweb.listing import search

_MOST_ACTIONS = 30
_FILE = {(200, "*/*"): OpenApiTypes.BINARY}
_FILE_OR_JSON = {(200, "application/json"): OpenApiTypes.OBJECT, **_FILE}


def _format_among(names: tuple[str, ...]) -> list[OpenApiParameter]:
    return [OpenApiParameter("kind", str, OpenApiParameter.PATH, enum=names)]


@extend_schema_view(list=extend_schema(parameters=[SEARCH]))
class ModelViewSet(ReadOnlyModelViewSet[ModelVersion]):
    """Immutable model versions, the newest first."""

    queryset = ModelVersion.objects.with_latest()
    serializer_class = serializers.ModelSerializer
    parser_classes = (MultiPartParser,)
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[ModelVersion]:
        versions = super().get_queryset()
        return versions if self.detail else search(self.request, versions, "family__name")

    @extend_schema(
        request=serializers.PublishedUploadSerializer,
        responses={201: serializers.ImportedModelSerializer},
    )
    def create(self, request: Request) -> Response:
        """Import a model (admins only). A name that is known already gets its next version."""
        require_model_import(caller(request))
        files = validated(serializers.PublishedUploadSerializer, request)
        version, imported = import_model(caller(request), **files)
        body = {
            **self.get_serializer(self.queryset.get(pk=version.pk)).data,
            "warnings": imported.warnings,
            "proposals": serializers.ProposalSerializer(imported.proposals, many=True).data,
        }
        return Response(body, status.HTTP_201_CREATED)

    def destroy(self, request: Request, pk: int) -> Response:
        """Delete a version (admins only). If a process uses it, the answer is 409."""
        require_model_deletion(caller(request))
        try:
            delete_version(caller(request), self.get_object())
        except VersionInUseError as error:
            return Response({"detail": str(error)}, status.HTTP_409_CONFLICT)
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(parameters=[SEARCH], responses=serializers.ObjectSummarySerializer(many=True))
    @action(detail=True, url_path="objects", pagination_class=None)
    def business_objects(self, request: Request, pk: int) -> Response:
        """All of the model's business objects that match."""
        return Response(search_objects(load_model(self.get_object()), _query(request)))

    @extend_schema(responses=serializers.ObjectSerializer)
    @action(detail=True, url_path="objects/<str:name>")
    def business_object(self, request: Request, pk: int, name: str) -> Response:
        """One business object, with its status variables and actions."""
        model = load_model(self.get_object())
        return Response(describe_object(model, object_or_404(model, name)))

    @extend_schema(responses=serializers.LifeCycleSerializer(many=True))
    @action(detail=True, url_path="objects/<str:name>/life-cycles", pagination_class=None)
    def life_cycles(self, request: Request, pk: int, name: str) -> Response:
        """For each status variable of the object, the actions that move it."""
        model = load_model(self.get_object())
        return Response(describe_life_cycles(model, object_or_404(model, name)))

    @extend_schema(parameters=[SEARCH], responses=serializers.FoundActionsSerializer)
    @action(detail=True, url_path="actions")
    def matching_actions(self, request: Request, pk: int) -> Response:
        """The first 30 actions, of any object, that match."""
        return Response(
            search_actions(load_model(self.get_object()), _query(request), _MOST_ACTIONS)
        )

    @extend_schema(parameters=_format_among(FORMATS), responses=_FILE_OR_JSON)
    @action(detail=True, url_path="export/<str:kind>")
    def export(self, request: Request, pk: int, kind: str) -> HttpResponse:
        """The model as a file. PDDL comes as a zip with the domain and a problem."""
        if kind not in FORMATS:
            raise NotFound(f"The formats are {', '.join(FORMATS)}.")
        return download(export(self.get_object(), kind))

    @extend_schema(parameters=_format_among(TEMPLATE_FORMATS), responses=_FILE)
    @action(detail=False, url_path="template/<str:kind>")
    def template(self, request: Request, kind: str) -> HttpResponse:
        """A small model as a table, to overwrite in a spreadsheet."""
        if kind not in TEMPLATE_FORMATS:
            raise NotFound(f"The formats are {', '.join(TEMPLATE_FORMATS)}.")
        return download(table_template(kind))


def object_or_404(model: Model, name: str) -> BusinessObject:
    try:
        return model.object(name)
    except InputError as error:
        raise NotFound(str(error)) from error


def _query(request: Request) -> str:
    return request.GET.get("q", "")[:LONGEST_NAME]
