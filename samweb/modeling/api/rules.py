"""/api/v1/models/ID/rules/"""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from samweb.accounts.access import may_delete_rule
from samweb.accounts.authentication import caller
from samweb.api.requests import validated
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelVersion
from samweb.modeling.api.serializers import SavedRuleSerializer
from samweb.modeling.models import SavedRule
from samweb.modeling.rules import describe_rule, rules_of, save_rule


class RuleViewSet(GenericViewSet[SavedRule]):
    """Statuses that must stay reachable, or unreachable. All versions of a model share them."""

    queryset = SavedRule.objects.all()
    serializer_class = SavedRuleSerializer
    pagination_class = None
    lookup_value_converter = "int"

    def list(self, request: Request, model: int) -> Response:
        version = get_object_or_404(ModelVersion, pk=model)
        return Response([self._shown(each, version) for each in rules_of(version)])

    def create(self, request: Request, model: int) -> Response:
        version = get_object_or_404(ModelVersion, pk=model)
        saved = save_rule(caller(request), version, **validated(SavedRuleSerializer, request))
        return Response(self._shown(saved, version), status.HTTP_201_CREATED)

    def destroy(self, request: Request, model: int, pk: int) -> Response:
        saved = get_object_or_404(get_object_or_404(ModelVersion, pk=model).family.rules, pk=pk)
        if not may_delete_rule(caller(request), saved.author_id):
            raise PermissionDenied("Only its author or an admin may delete a rule.")
        saved.delete()
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _shown(self, saved: SavedRule, version: ModelVersion) -> dict[str, Any]:
        deletable = may_delete_rule(caller(self.request), saved.author_id)
        return describe_rule(saved, load_model(version)) | {"deletable": deletable}
