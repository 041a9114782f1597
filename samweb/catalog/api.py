"""/api/v1/models/"""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ReadOnlyModelViewSet

from planner.errors import InputError
from samweb.accounts.access import require_model_import
from samweb.accounts.authentication import caller
from samweb.api.requests import validated
from samweb.api.schema import SEARCH
from samweb.catalog import serializers
from samweb.catalog.describing import describe_object, summarize_object
from samweb.catalog.importing import import_model
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelVersion
from samweb.listing import search


@extend_schema_view(list=extend_schema(parameters=[SEARCH]))
class ModelViewSet(ReadOnlyModelViewSet[ModelVersion]):
    """Immutable model versions, the newest first."""

    queryset = ModelVersion.objects.select_related("family")
    serializer_class = serializers.ModelSerializer
    parser_classes = (MultiPartParser,)
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[ModelVersion]:
        return search(self.request, super().get_queryset(), "family__name")

    @extend_schema(
        request=serializers.ModelUploadSerializer,
        responses={201: serializers.ImportedModelSerializer},
    )
    def create(self, request: Request) -> Response:
        """Import a model (admins only). A name that is known already gets its next version."""
        require_model_import(caller(request))
        files = validated(serializers.ModelUploadSerializer, request)
        version, warnings = import_model(caller(request), **files)
        body = {**self.get_serializer(version).data, "warnings": warnings}
        return Response(body, status.HTTP_201_CREATED)

    @extend_schema(responses=serializers.ObjectSummarySerializer(many=True))
    @action(detail=True, url_path="objects", pagination_class=None)
    def business_objects(self, request: Request, pk: int) -> Response:
        """All of the model's business objects."""
        return Response([summarize_object(each) for each in load_model(self.get_object()).objects])

    @extend_schema(responses=serializers.ObjectSerializer)
    @action(detail=True, url_path="objects/<str:name>")
    def business_object(self, request: Request, pk: int, name: str) -> Response:
        """One business object, with its status variables and actions."""
        model = load_model(self.get_object())
        try:
            return Response(describe_object(model, model.object(name)))
        except InputError as error:
            raise NotFound(str(error)) from error
