"""/api/v1/threads/ID/, comments/ID/, and the threads of a process"""

from itertools import chain, pairwise
from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from samweb.accounts.access import Ability, may, require
from samweb.accounts.authentication import caller
from samweb.api.requests import validated
from samweb.processes.api.serializers import RevisionField
from samweb.processes.visible import process_for
from samweb.reviews import commenting
from samweb.reviews.models import LONGEST_TEXT, Comment
from samweb.reviews.people import people_who_may
from samweb.reviews.visible import comment_for, thread_for


class CommentTextSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=LONGEST_TEXT)


class NewThreadSerializer(CommentTextSerializer):
    element = serializers.CharField(required=False, allow_blank=True, max_length=1000)
    revision = RevisionField(required=False, help_text="Where the element is; else the latest.")


class ResolutionSerializer(serializers.Serializer[Any]):
    resolved = serializers.BooleanField()


class CommentSerializer(CommentTextSerializer):
    id = serializers.IntegerField()
    author = serializers.CharField(source="user_name")
    created = serializers.DateTimeField()
    edited = serializers.BooleanField()
    parts = serializers.SerializerMethodField(help_text="Plain text and mentions in turn.")

    @extend_schema_field(serializers.ListField(child=serializers.CharField(allow_blank=True)))
    def get_parts(self, comment: Comment) -> list[str]:
        cuts = [0, *chain.from_iterable(comment.mentions), len(comment.text)]
        return [comment.text[start:end] for start, end in pairwise(cuts)]


class ThreadSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    element = serializers.CharField(allow_blank=True, help_text="Empty for the whole process.")
    subject = serializers.CharField(help_text="The element in words, as it was at first.")
    revision = serializers.IntegerField()
    resolved_by = serializers.CharField(allow_blank=True, help_text="Empty while it is open.")
    comments = CommentSerializer(many=True)


class DiscussionSerializer(serializers.Serializer[Any]):
    threads = ThreadSerializer(many=True)
    may_comment = serializers.BooleanField()
    may_moderate = serializers.BooleanField(help_text="May delete others' comments.")


class ColleagueSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    may_review = serializers.BooleanField()
    is_caller = serializers.BooleanField()


class People(APIView):
    @extend_schema(responses=ColleagueSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """Those who see the process, and so can be mentioned."""
        process, user = process_for(request, pk), caller(request)
        reviewers = set(people_who_may(Ability.REVIEW, process))
        people = [
            {"name": each.username, "may_review": each in reviewers, "is_caller": each == user}
            for each in people_who_may(Ability.VIEW, process)
        ]
        return Response(ColleagueSerializer(people, many=True).data)


class ThreadList(APIView):
    @extend_schema(responses=DiscussionSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Every thread, the latest first."""
        process, user = process_for(request, pk), caller(request)
        body = {
            "threads": process.threads.prefetch_related("comments"),
            "may_comment": may(user, Ability.COMMENT, process),
            "may_moderate": may(user, Ability.MANAGE, process),
        }
        return Response(DiscussionSerializer(body).data)

    @extend_schema(request=NewThreadSerializer, responses={201: ThreadSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Start a thread on an element, or on the whole process."""
        process = process_for(request, pk, Ability.COMMENT)
        given = validated(NewThreadSerializer, request)
        thread = commenting.start_thread(process, caller(request), **given)
        return Response(ThreadSerializer(thread).data, status.HTTP_201_CREATED)


class ThreadDetail(APIView):
    @extend_schema(request=ResolutionSerializer, responses=ThreadSerializer)
    def put(self, request: Request, pk: int) -> Response:
        """Resolve the thread, or open it again."""
        thread = thread_for(request, pk)
        require(caller(request), Ability.COMMENT, thread.process)
        commenting.set_resolved(thread, caller(request), **validated(ResolutionSerializer, request))
        return Response(ThreadSerializer(thread).data)


class Replies(APIView):
    @extend_schema(request=CommentTextSerializer, responses={201: ThreadSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Add a comment. A resolved thread opens again."""
        thread = thread_for(request, pk)
        require(caller(request), Ability.COMMENT, thread.process)
        commenting.reply(thread, caller(request), **validated(CommentTextSerializer, request))
        return Response(ThreadSerializer(thread).data, status.HTTP_201_CREATED)


class CommentDetail(APIView):
    @extend_schema(request=CommentTextSerializer, responses=CommentSerializer)
    def put(self, request: Request, pk: int) -> Response:
        """Change a comment of your own."""
        comment = comment_for(request, pk)
        given = validated(CommentTextSerializer, request)
        commenting.edit_comment(comment, caller(request), **given)
        return Response(CommentSerializer(comment).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Delete a comment. A thread goes with its last one."""
        commenting.delete_comment(comment_for(request, pk), caller(request))
        return Response(status=status.HTTP_204_NO_CONTENT)
