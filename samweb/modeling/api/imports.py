"""/api/v1/imports/"""

from dataclasses import replace
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from planner.analysis.description import describe_object, search_objects
from planner.labels import labels_of
from samweb.accounts.access import require_model_editing
from samweb.accounts.authentication import caller
from samweb.accounts.models import User
from samweb.api.parsers import BoundedJSONParser
from samweb.api.requests import validated
from samweb.catalog import serializers as catalog
from samweb.catalog.api import object_or_404
from samweb.catalog.importing import sources
from samweb.catalog.versions import latest_version
from samweb.modeling import drafts
from samweb.modeling.api.draft_serializers import DraftChangeSerializer, PublicationSerializer
from samweb.modeling.api.drafts import published
from samweb.modeling.drafts import editing, importing
from samweb.modeling.kinds import IMPORT
from samweb.planning.job_api import JobViewSet, asking
from samweb.planning.models import Job
from samweb.planning.serializers import JobSerializer


class FoundSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    objects = serializers.IntegerField()
    variables = serializers.IntegerField()
    actions = serializers.IntegerField()
    warnings = serializers.ListField(child=serializers.CharField())
    proposals = catalog.ProposalSerializer(many=True)
    replaces = catalog.ModelSerializer(allow_null=True, help_text="The newest of that name.")


class ImportJobSerializer(JobSerializer):
    file = serializers.CharField(source="question.file")
    found = serializers.SerializerMethodField()

    @extend_schema_field(FoundSerializer(allow_null=True))
    def get_found(self, job: Job) -> dict[str, Any] | None:
        draft = job.draft
        if not draft.is_read:
            return None
        model = drafts.model_of(draft)
        counts = {key: len(getattr(model, key)) for key in ("objects", "variables", "actions")}
        found = {"name": draft.name, "warnings": draft.warnings, "proposals": draft.proposals}
        return FoundSerializer(found | counts | {"replaces": latest_version(draft.name)}).data


class LabelledObjectSerializer(catalog.ObjectSerializer):
    labels = serializers.DictField(child=serializers.CharField(allow_blank=True))


@asking(catalog.ModelUploadSerializer)
class ImportViewSet(JobViewSet):
    """A file that a worker reads into a draft of the same id."""

    kinds = (IMPORT,)
    serializer_class = ImportJobSerializer
    parser_classes = (BoundedJSONParser, MultiPartParser)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if not self.detail:
            require_model_editing(caller(request))

    def get_queryset(self) -> QuerySet[Job]:
        shared = drafts.drafts_for(caller(self.request))
        return super().get_queryset().filter(pk__in=shared.values("pk")).select_related("draft")

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        files = sources(question.pop("file"), question.pop("problem", None))
        return importing.start(user, *files, **question).job

    @extend_schema(request=DraftChangeSerializer)
    def partial_update(self, request: Request, pk: int) -> Response:
        """Name the model, label some of its items, or reject proposals."""
        draft = self.get_object().draft
        editing.change(caller(request), draft, **validated(DraftChangeSerializer, request))
        return Response(self.get_serializer(self.get_object()).data)

    def destroy(self, request: Request, pk: int) -> Response:
        """Discard the import."""
        drafts.discard(self.get_object().draft)
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(request=PublicationSerializer, responses={201: catalog.ModelSerializer})
    @action(detail=True, methods=["post"])
    def publish(self, request: Request, pk: int) -> Response:
        """Make it the next version of its name. If `replaces` is stale, the answer is 409."""
        return published(request, self.get_object().pk)

    @extend_schema(responses=catalog.ObjectSummarySerializer(many=True))
    @action(detail=True, url_path="objects", pagination_class=None)
    def business_objects(self, request: Request, pk: int) -> Response:
        """All business objects that were found."""
        return Response(search_objects(drafts.model_of(self.get_object().draft)))

    @extend_schema(responses=LabelledObjectSerializer)
    @action(detail=True, url_path="objects/<str:name>")
    def business_object(self, request: Request, pk: int, name: str) -> Response:
        """One business object, with the label of each of its items."""
        model = drafts.model_of(self.get_object().draft)
        owner = object_or_404(model, name)
        labels = labels_of(replace(model, objects=(owner,)))
        return Response(describe_object(model, owner) | {"labels": labels})
