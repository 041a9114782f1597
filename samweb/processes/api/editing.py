"""/api/v1/processes/ID/submissions/ and undo/"""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from planner.bpmn.merging import Side
from samweb.accounts.access import Ability
from samweb.accounts.authentication import caller
from samweb.api.requests import validated
from samweb.processes import documents, editing
from samweb.processes.api import serializers
from samweb.processes.api.serializers import shown
from samweb.processes.models import Process, Submission
from samweb.processes.visible import process_for

SAVED_OR_KEPT = {200: serializers.SavedProcessSerializer, 409: serializers.KeptSerializer}


def saved_or_kept(
    request: Request, process: Process, kept: Submission | None, warnings: tuple[str, ...] = ()
) -> Response:
    if kept is None:
        return Response({**shown(request, process), "warnings": warnings})
    body = {
        **shown(request, process),
        "detail": " ".join(conflict["message"] for conflict in kept.conflicts),
        "submission": serializers.SubmissionSummarySerializer(kept).data,
    }
    return Response(body, status.HTTP_409_CONFLICT)


class SubmissionList(APIView):
    @extend_schema(
        operation_id="processes_submissions_list",
        responses=serializers.SubmissionSummarySerializer(many=True),
    )
    def get(self, request: Request, pk: int) -> Response:
        """The caller's edits that conflicted, and that wait for their choice."""
        waiting = process_for(request, pk).submissions.filter(author=caller(request), choice="")
        return Response(serializers.SubmissionSummarySerializer(waiting, many=True).data)


class SubmissionDetail(APIView):
    @extend_schema(responses=serializers.SubmissionSerializer)
    def get(self, request: Request, pk: int, submission: int) -> Response:
        """One of the caller's edits that conflicted, as it was sent."""
        kept = _own(request, process_for(request, pk), submission)
        return Response(serializers.SubmissionSerializer(kept).data)


class Choice(APIView):
    @extend_schema(request=serializers.ChoiceSerializer, responses=SAVED_OR_KEPT)
    def post(self, request: Request, pk: int, submission: int) -> Response:
        """Save a submission with one side winning its conflicts. New conflicts answer 409."""
        process = process_for(request, pk, Ability.EDIT)
        kept = _own(request, process, submission)
        keep = Side(validated(serializers.ChoiceSerializer, request)["keep"])
        settled = editing.choose(process, kept, caller(request), keep)
        return saved_or_kept(request, process, None if settled else kept)


class Undo(APIView):
    @extend_schema(request=serializers.UndoSerializer, responses=serializers.ProcessSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Take back one change and keep all later ones. If they conflict, the answer is 409."""
        process = process_for(request, pk, Ability.EDIT)
        given = validated(serializers.UndoSerializer, request)
        before, after = (documents.read_text(given[name]).xml for name in ("before", "after"))
        if conflicts := editing.take_back(process, caller(request), before, after):
            detail = " ".join(conflict.message for conflict in conflicts)
            return Response({"detail": detail}, status.HTTP_409_CONFLICT)
        return Response(shown(request, process))


def _own(request: Request, process: Process, submission: int) -> Submission:
    return get_object_or_404(process.submissions, pk=submission, author=caller(request))
