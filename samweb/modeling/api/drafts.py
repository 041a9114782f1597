"""/api/v1/drafts/, /api/v1/draft-findings/ and /api/v1/draft-plans/"""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from samweb.accounts.access import require_model_editing
from samweb.accounts.authentication import caller
from samweb.accounts.models import User
from samweb.api.requests import validated
from samweb.catalog.models import ModelVersion
from samweb.catalog.serializers import ModelSerializer
from samweb.modeling import drafts, kinds
from samweb.modeling.api import draft_serializers as shapes
from samweb.modeling.drafts import editing
from samweb.modeling.drafts.formulas import read_formulas
from samweb.modeling.drafts.store import content_of, whole_draft_or_404
from samweb.modeling.models import Draft
from samweb.planning import jobs
from samweb.planning.job_api import JobViewSet, asking
from samweb.planning.models import Job
from samweb.planning.serializers import PlanSerializer


class DraftViewSet(ListModelMixin, RetrieveModelMixin, GenericViewSet[Draft]):
    """Models that are not published yet. All who may edit models share them."""

    queryset = Draft.objects.none()
    serializer_class = shapes.DraftSerializer
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Draft]:
        return drafts.drafts_for(caller(self.request))

    def get_object(self) -> Draft:
        return drafts.draft_or_404(caller(self.request), self.kwargs["pk"])

    @extend_schema(request=shapes.NewDraftSerializer, responses={201: shapes.DraftSerializer})
    def create(self, request: Request) -> Response:
        """Start from nothing, or from a version. A version's draft is shared if it has one."""
        require_model_editing(user := caller(request))
        given = validated(shapes.NewDraftSerializer, request)
        if "model" in given:
            draft = editing.start_from(user, given["model"])
        else:
            draft = editing.start_empty(user, given["name"])
        return Response(self.get_serializer(draft).data, status.HTTP_201_CREATED)

    @extend_schema(request=shapes.DraftChangeSerializer)
    def partial_update(self, request: Request, pk: int) -> Response:
        """Name the model, reject proposals, or say what was renamed."""
        draft = self.get_object()
        editing.change(caller(request), draft, **validated(shapes.DraftChangeSerializer, request))
        return Response(self.get_serializer(draft).data)

    def destroy(self, request: Request, pk: int) -> Response:
        """Discard the draft."""
        drafts.discard(self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(responses=shapes.DraftContentSerializer)
    @action(detail=True)
    def content(self, request: Request, pk: int) -> Response:
        """The draft with all its business objects."""
        draft = whole_draft_or_404(caller(request), pk)
        return Response({**self.get_serializer(draft).data, "objects": content_of(draft)})

    @extend_schema(request=shapes.EditSerializer)
    @content.mapping.patch
    def save(self, request: Request, pk: int) -> Response:
        """Save edits. If the draft is no longer at their revision, the answer is 409."""
        draft = whole_draft_or_404(caller(request), pk)
        try:
            editing.save(caller(request), draft, **validated(shapes.EditSerializer, request))
        except drafts.OvertakenError as error:
            return Response({"detail": str(error)}, status.HTTP_409_CONFLICT)
        return Response(self.get_serializer(draft).data)

    @extend_schema(request=shapes.FormulasSerializer, responses=shapes.ReadFormulasSerializer)
    @action(detail=True, methods=["post"])
    def formulas(self, request: Request, pk: int) -> Response:
        """Read a typed precondition or effect. Nothing is stored."""
        draft = self.get_object()
        return Response(read_formulas(draft, **validated(shapes.FormulasSerializer, request)))

    @extend_schema(request=shapes.PublicationSerializer, responses={201: ModelSerializer})
    @action(detail=True, methods=["post"])
    def publish(self, request: Request, pk: int) -> Response:
        """Make it the next version of its name. If what was seen is stale, the answer is 409."""
        return published(request, pk)


def published(request: Request, pk: int) -> Response:
    """Publishes the draft as the request asks."""
    draft = whole_draft_or_404(caller(request), pk)
    expected = validated(shapes.PublicationSerializer, request)
    try:
        version = drafts.publish(caller(request), draft, **expected)
    except drafts.OvertakenError as error:
        return Response({"detail": str(error)}, status.HTTP_409_CONFLICT)
    body = ModelSerializer(ModelVersion.objects.with_latest().get(pk=version.pk)).data
    return Response(body, status.HTTP_201_CREATED)


class DraftJobViewSet(JobViewSet):
    def submit(self, user: User, question: dict[str, Any]) -> Job:
        drafts.draft_or_404(user, question["draft"])
        return jobs.submit(user, self.kinds[0], None, question)


@asking(shapes.DraftQuestionSerializer)
class DraftFindingsViewSet(DraftJobViewSet):
    """The ids of a draft's statuses that are never reached and actions that never apply."""

    kinds = (kinds.DRAFT_FINDINGS,)
    serializer_class = shapes.DraftFindingsSerializer


@asking(shapes.DraftPlanQuestionSerializer)
class DraftPlanViewSet(DraftJobViewSet):
    """A plan with a draft as it stands."""

    kinds = (kinds.DRAFT_PLAN,)
    serializer_class = PlanSerializer
