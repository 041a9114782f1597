"""/api/v1/inbox/"""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from samweb.accounts.authentication import caller
from samweb.reviews import inbox
from samweb.reviews.models import InboxItem, Reason


class InboxItemSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    reason = serializers.ChoiceField(Reason.values)
    sender = serializers.CharField()
    text = serializers.CharField(allow_blank=True)
    process = serializers.IntegerField(source="process_id", allow_null=True)
    model = serializers.IntegerField(source="version_id", allow_null=True)
    review = serializers.IntegerField(source="review_id", allow_null=True)
    thread = serializers.IntegerField(source="comment.thread_id", allow_null=True)
    created = serializers.DateTimeField()


class Inbox(ListAPIView[InboxItem]):
    """What waits for the caller, the latest first."""

    queryset = InboxItem.objects.none()
    serializer_class = InboxItemSerializer

    def get_queryset(self) -> QuerySet[InboxItem]:
        return inbox.items_of(caller(self.request))


class Dismissal(APIView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Mark an item as done. A request for a review takes a decision instead."""
        inbox.dismiss(caller(request), pk)
        return Response(status=status.HTTP_204_NO_CONTENT)
