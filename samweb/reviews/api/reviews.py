"""/api/v1/reviews/ID/, and the reviews of a process"""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from samweb.accounts.access import Ability, may, require
from samweb.accounts.authentication import caller
from samweb.accounts.models import User
from samweb.accounts.policy import policy_of
from samweb.api.requests import validated
from samweb.processes.visible import process_for
from samweb.reviews import reviewing
from samweb.reviews.api import serializers
from samweb.reviews.details import element_details
from samweb.reviews.findings import findings
from samweb.reviews.models import Review
from samweb.reviews.policy import authors_of
from samweb.reviews.status import last_approval, standing_review
from samweb.reviews.visible import review_for


class ReviewList(ListAPIView[Review]):
    """The reviews of a process, the latest first."""

    queryset = Review.objects.none()
    serializer_class = serializers.ReviewSummarySerializer

    def get_queryset(self) -> QuerySet[Review]:
        process = process_for(self.request, self.kwargs["pk"])
        return process.reviews.prefetch_related("reviewers__decisions")

    @extend_schema(
        request=serializers.NewReviewSerializer, responses={201: serializers.ReviewSerializer}
    )
    def post(self, request: Request, pk: int) -> Response:
        """Ask for a review of the present revision."""
        process = process_for(request, pk, Ability.EDIT)
        given = validated(serializers.NewReviewSerializer, request)
        review = reviewing.request_review(
            process, caller(request), given["reviewers"], given["note"]
        )
        return Response(_shown(request, review), status.HTTP_201_CREATED)


class ReviewStatus(APIView):
    @extend_schema(responses=serializers.ReviewStatusSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The process's status, with the reviews behind it."""
        process, user = process_for(request, pk), caller(request)
        authors = User.objects.filter(pk__in=authors_of(process))
        body = {
            "status": process.status,
            "standing": standing_review(process),
            "approved": last_approval(process),
            "may_request": may(user, Ability.EDIT, process),
            "policy": process.team and policy_of(process.team),
            "authors": sorted(authors.values_list("username", flat=True)),
        }
        return Response(serializers.ReviewStatusSerializer(body, context={"user": user}).data)


class ReviewDetail(APIView):
    @extend_schema(responses=serializers.ReviewSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """One review with its decisions."""
        return Response(_shown(request, review_for(request, pk)))


class ReviewFindings(APIView):
    @extend_schema(responses=serializers.ReviewFindingsSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The reviewed revision's fragments, and its check against the model of that time."""
        found = findings(review_for(request, pk))
        return Response(serializers.ReviewFindingsSerializer(found).data)


class ReviewElements(APIView):
    @extend_schema(responses=serializers.ReviewElementsSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The details of each element of the reviewed revision, in words."""
        body = {"elements": element_details(review_for(request, pk))}
        return Response(serializers.ReviewElementsSerializer(body).data)


class _Change(APIView):
    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, reviewing.ReviewEndedError):
            return Response({"detail": str(exc)}, status.HTTP_409_CONFLICT)
        return super().handle_exception(exc)


class Decisions(_Change):
    @extend_schema(
        request=serializers.DecisionSerializer, responses={201: serializers.DecisionSerializer}
    )
    def post(self, request: Request, pk: int) -> Response:
        """Approve or request changes. 409 if the review has ended."""
        review = review_for(request, pk)
        require(caller(request), Ability.REVIEW, review.process)
        given = validated(serializers.DecisionSerializer, request)
        decision = reviewing.decide(review, caller(request), **given)
        return Response(serializers.DecisionSerializer(decision).data, status.HTTP_201_CREATED)


class Withdrawal(_Change):
    @extend_schema(request=None, responses=serializers.ReviewSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Take back a review that is still undecided. 409 for any other."""
        review = review_for(request, pk)
        reviewing.withdraw(review, caller(request))
        return Response(_shown(request, review))


def _shown(request: Request, review: Review) -> dict[str, Any]:
    return serializers.ReviewSerializer(review, context={"user": caller(request)}).data
